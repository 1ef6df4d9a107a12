//! The syntax tree.

use crate::Span;
use crate::depth::with_stack;

#[derive(Debug)]
pub enum Item {
    Function(Function),
    Import(String, Span),
    Statement(Expression),
}

#[derive(Debug)]
pub struct Function {
    pub name: Name,
    pub parameters: Vec<Parameter>,
    /// Where the type after `->` is written.
    pub result: Option<Span>,
    pub body: Expression,
    pub span: Span,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Name,
    /// Where the type is written, such as `ufix(8, 8)`.
    pub declared: Option<Span>,
    pub default: Option<Expression>,
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    pub span: Span,
}

#[derive(Debug)]
pub enum Pattern {
    Name(Name),
    Tuple(Vec<Pattern>, Span),
    /// `t[i][j]`, with the outermost index first.
    Item(Name, Vec<Expression>, Span),
}

#[derive(Debug)]
pub struct Argument {
    pub name: Option<Name>,
    pub value: Expression,
}

/// One operator of a chain with the operand on its right; `span` is the operator's.
#[derive(Debug)]
pub struct Link<T> {
    pub operator: T,
    pub span: Span,
    pub operand: Expression,
}

#[derive(Debug)]
pub struct Expression {
    pub kind: Kind,
    pub span: Span,
    pub(crate) depth: u32,
}

/// Runs of operators are flat lists, so that a long sum is not a deep tree.
#[derive(Debug)]
pub enum Kind {
    Number(String),
    Boolean(bool),
    Text(String),
    /// `f"…"`, or the format of one of its fields: texts and fields, to be joined.
    Template(Vec<Expression>),
    Field(Box<Field>),
    Name(String),
    Unary(UnaryOperator, Box<Expression>),
    /// `√`, `∛` or `∜`, with its index.
    Radical(u8, Box<Expression>),
    Arithmetic(Box<Expression>, Vec<Link<BinaryOperator>>),
    Compare(Box<Expression>, Vec<Link<Comparison>>),
    And(Vec<Expression>),
    Or(Vec<Expression>),
    Tuple(Vec<Expression>),
    Index(Box<Expression>, Box<Expression>),
    Slice(Box<Slice>),
    Factorial(Box<Expression>),
    /// `item in sequence`.
    In(Box<Expression>, Box<Expression>),
    /// The item, then clauses of which the first is a `for`.
    Comprehension(Box<Expression>, Vec<Clause>),
    Call(Name, Vec<Argument>),
    If(Vec<(Expression, Expression)>, Option<Box<Expression>>),
    Block(Vec<Expression>),
    Assign(Pattern, Box<Expression>),
    /// `x += 1`.
    Update(Pattern, Box<Link<BinaryOperator>>),
    While(Box<Expression>, Box<Expression>),
    For(Pattern, Box<Sequence>, Box<Expression>),
    Break,
    Continue,
    Return(Option<Box<Expression>>),
}

#[derive(Debug)]
pub enum Sequence {
    Range {
        start: Expression,
        end: Expression,
        inclusive: bool,
        step: Option<Box<Expression>>,
    },
    Items(Expression),
}

#[derive(Debug)]
pub struct Slice {
    pub whole: Expression,
    pub start: Option<Expression>,
    pub end: Option<Expression>,
    pub inclusive: bool,
}

/// `{value}`, `{value:format}` or `{value=}` in a template.
#[derive(Debug)]
pub struct Field {
    pub value: Expression,
    /// The `x = ` of `{x = }`, as it is written.
    pub label: Option<String>,
    /// A template.
    pub format: Option<Expression>,
}

#[derive(Debug)]
pub enum Clause {
    For(Pattern, Box<Sequence>),
    If(Expression),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOperator {
    Negate,
    Plus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOperator {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Kind {
    /// The expressions directly inside this one.
    pub fn children(&self) -> Vec<&Expression> {
        fn chain<'a, T>(first: &'a Expression, links: &'a [Link<T>]) -> Vec<&'a Expression> {
            let rest = links.iter().map(|link| &link.operand);
            std::iter::once(first).chain(rest).collect()
        }
        match self {
            Self::Number(_) | Self::Boolean(_) | Self::Text(_) | Self::Name(_) => Vec::new(),
            Self::Break | Self::Continue | Self::Return(None) => Vec::new(),
            Self::Unary(_, only) | Self::Radical(_, only) => vec![only],
            Self::Factorial(only) | Self::Return(Some(only)) => vec![only],
            Self::Assign(pattern, value) => [pattern.indices(), vec![value]].concat(),
            Self::Update(pattern, link) => [pattern.indices(), vec![&link.operand]].concat(),
            Self::Arithmetic(first, links) => chain(first, links),
            Self::Compare(first, links) => chain(first, links),
            Self::And(all) | Self::Or(all) | Self::Tuple(all) | Self::Block(all) => {
                all.iter().collect()
            }
            Self::Index(first, second) | Self::In(first, second) | Self::While(first, second) => {
                vec![first, second]
            }
            Self::Template(parts) => parts.iter().collect(),
            Self::Field(field) => std::iter::once(&field.value).chain(&field.format).collect(),
            Self::Slice(slice) => {
                let ends = slice.start.iter().chain(&slice.end);
                std::iter::once(&slice.whole).chain(ends).collect()
            }
            Self::Comprehension(item, clauses) => {
                let parts = clauses.iter().flat_map(|clause| match clause {
                    Clause::For(_, sequence) => sequence.children(),
                    Clause::If(condition) => vec![condition],
                });
                std::iter::once(&**item).chain(parts).collect()
            }
            Self::Call(_, arguments) => arguments.iter().map(|argument| &argument.value).collect(),
            Self::If(branches, otherwise) => branches
                .iter()
                .flat_map(|(condition, body)| [condition, body])
                .chain(otherwise.as_deref())
                .collect(),
            Self::For(_, sequence, body) => [sequence.children(), vec![body]].concat(),
        }
    }
}

impl Sequence {
    fn children(&self) -> Vec<&Expression> {
        match self {
            Self::Range {
                start, end, step, ..
            } => [start, end].into_iter().chain(step.as_deref()).collect(),
            Self::Items(items) => vec![items],
        }
    }
}

impl Pattern {
    /// Each variable that is assigned, with the indices after it.
    pub fn targets(&self) -> Vec<(&Name, &[Expression])> {
        let (mut targets, mut pending) = (Vec::new(), vec![self]);
        while let Some(next) = pending.pop() {
            match next {
                Self::Name(name) => targets.push((name, &[][..])),
                Self::Item(name, indices, _) => targets.push((name, indices)),
                Self::Tuple(items, _) => pending.extend(items.iter().rev()),
            }
        }
        targets
    }

    fn indices(&self) -> Vec<&Expression> {
        self.targets()
            .into_iter()
            .flat_map(|target| target.1)
            .collect()
    }
}

impl Expression {
    /// This expression and all inside it, each before its parts.
    pub fn walk(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.kind.children().into_iter().rev());
            Some(next)
        })
    }

    pub(crate) fn into_kind(mut self) -> Kind {
        std::mem::replace(&mut self.kind, Kind::Break)
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        let kind = std::mem::replace(&mut self.kind, Kind::Break);
        with_stack(|| drop(kind));
    }
}
