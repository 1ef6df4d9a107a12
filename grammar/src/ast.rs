//! The syntax tree.

use crate::{Span, with_stack};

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
    pub body: Expression,
    pub span: Span,
}

#[derive(Debug)]
pub struct Parameter {
    pub name: Name,
    /// Where the type is written, such as `ufix(8, 8)`.
    pub declared: Option<Span>,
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
    Call(Name, Vec<Argument>),
    If(Vec<(Expression, Expression)>, Option<Box<Expression>>),
    Block(Vec<Expression>),
    Assign(Pattern, Box<Expression>),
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
    },
    Items(Expression),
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
            Self::Assign(_, only) | Self::Return(Some(only)) => vec![only],
            Self::Arithmetic(first, links) => chain(first, links),
            Self::Compare(first, links) => chain(first, links),
            Self::And(all) | Self::Or(all) | Self::Tuple(all) | Self::Block(all) => {
                all.iter().collect()
            }
            Self::Index(first, second) | Self::While(first, second) => vec![first, second],
            Self::Call(_, arguments) => arguments.iter().map(|argument| &argument.value).collect(),
            Self::If(branches, otherwise) => branches
                .iter()
                .flat_map(|(condition, body)| [condition, body])
                .chain(otherwise.as_deref())
                .collect(),
            Self::For(_, sequence, body) => match &**sequence {
                Sequence::Range { start, end, .. } => vec![start, end, body],
                Sequence::Items(items) => vec![items, body],
            },
        }
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        let kind = std::mem::replace(&mut self.kind, Kind::Break);
        with_stack(|| drop(kind));
    }
}
