//! The one IR: a tree with names resolved, named arguments bound and spans kept.
//!
//! The evaluator and the hardware compiler both read it. Long runs of operators are flat lists,
//! but brackets still nest, so a walk over it must recurse through [`crate::with_stack`].

use std::sync::Arc;

use radicand_builtins::Value;
pub use radicand_builtins::builtins::Builtin;
pub use radicand_builtins::{Comparison, DeclaredType, Operator, Type, UnaryOperator, UnknownType};
pub use radicand_grammar::Span;

/// An index into [`Program::functions`].
pub type FunctionId = usize;

/// The functions and global names that expressions refer to by number.
#[derive(Clone, Default)]
pub struct Program {
    pub functions: Vec<Arc<Function>>,
    pub globals: Vec<Arc<str>>,
}

#[derive(Clone)]
pub struct Function {
    pub name: String,
    /// Parameters fill the first local slots.
    pub parameters: Vec<Parameter>,
    pub result: Option<(DeclaredType, Span)>,
    /// The name of every local slot. Each comprehension has slots of its own, so names may repeat.
    pub locals: Vec<String>,
    pub body: Expression,
    /// The whole definition.
    pub span: Span,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    pub declared: Option<DeclaredType>,
    pub span: Span,
}

/// Where a variable lives. Functions read globals but assign only locals.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Local(usize),
    Global(usize),
}

#[derive(Clone)]
pub enum Pattern {
    Place(Place),
    Tuple(Vec<Pattern>, Span),
    /// `t[i][j]`. The indices are evaluated after the value, outermost first.
    Item(Place, Vec<Expression>, Span),
}

/// One operator of a chain with the operand on its right; `span` is the operator's.
#[derive(Clone)]
pub struct Link<T> {
    pub operator: T,
    pub span: Span,
    pub operand: Expression,
}

pub struct Expression {
    pub kind: Kind,
    pub span: Span,
}

/// Statements are expressions whose value is [`Value::Nothing`].
// `repr(u8)` gives the kind a byte of its own, which is quicker to match on than spare bits of a field.
#[derive(Clone)]
#[repr(u8)]
pub enum Kind {
    Constant(Value),
    Variable(Place),
    Unary(UnaryOperator, Box<Expression>),
    /// Applied left to right.
    Arithmetic(Box<Expression>, Vec<Link<Operator>>),
    /// `a < b <= c`: each operand is evaluated once, and the first false link ends the chain.
    Compare(Box<Expression>, Vec<Link<Comparison>>),
    /// Stops at the first false operand.
    And(Vec<Expression>),
    /// Stops at the first true operand.
    Or(Vec<Expression>),
    Tuple(Vec<Expression>),
    Index(Box<Expression>, Box<Expression>),
    /// One argument for each declared parameter, `None` where it was left out. A variadic
    /// built-in has as many as were written.
    Builtin(&'static Builtin, Vec<Option<Expression>>),
    /// Arguments are in parameter order.
    Call(FunctionId, Vec<Expression>),
    /// `(condition, body)` pairs, then the `else` body.
    If(Vec<(Expression, Expression)>, Option<Box<Expression>>),
    /// Has the value of its last expression, and opens no scope.
    Block(Vec<Expression>),
    Assign(Pattern, Box<Expression>),
    While(Box<Expression>, Box<Expression>),
    For(Pattern, Box<Sequence>, Box<Expression>),
    Break,
    Continue,
    Return(Option<Box<Expression>>),
}

/// What a `for` loop runs over.
#[derive(Clone)]
pub enum Sequence {
    Range {
        start: Expression,
        end: Expression,
        inclusive: bool,
        /// With a step the ends may be any numbers, and without one they are integers.
        step: Option<Box<Expression>>,
    },
    Items(Expression),
}

impl Clone for Expression {
    fn clone(&self) -> Self {
        let kind = crate::with_stack(|| self.kind.clone());
        Self {
            kind,
            span: self.span,
        }
    }
}

impl Drop for Expression {
    fn drop(&mut self) {
        let kind = std::mem::replace(&mut self.kind, Kind::Break);
        crate::with_stack(|| drop(kind));
    }
}
