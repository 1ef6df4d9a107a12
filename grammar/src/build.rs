//! The parser's actions: they build the tree, and refuse what the grammar alone lets through.

use lalrpop_util::ParseError;

use crate::ast::{BinaryOperator, Expression, Kind, Link, Name, Pattern, UnaryOperator};
use crate::error::{SyntaxError, SyntaxErrorKind};
use crate::literals::{superscript_digits, unquote};
use crate::token::Token;
use crate::{SourceId, Span, with_stack};

/// Leaves room for every level of precedence inside each of the brackets allowed.
pub const MAX_DEPTH: u32 = 20_000;

pub type Failure<'text> = ParseError<usize, Token<'text>, SyntaxError>;
type Built<T> = Result<T, Failure<'static>>;

pub struct Builder {
    pub source: SourceId,
}

fn refuse(kind: SyntaxErrorKind, span: Span) -> Failure<'static> {
    SyntaxError::new(kind, span).into()
}

pub fn node(kind: Kind, span: Span) -> Built<Expression> {
    let deepest = kind.children().iter().map(|child| child.depth).max();
    match deepest.unwrap_or(0) + 1 {
        depth @ ..=MAX_DEPTH => Ok(Expression { kind, span, depth }),
        _ => Err(refuse(SyntaxErrorKind::OperatorsTooDeep, span)),
    }
}

pub fn text(literal: &str, span: Span) -> Built<String> {
    unquote(literal).map_err(|kind| refuse(kind, span))
}

pub fn arithmetic(
    first: Expression,
    links: Vec<Link<BinaryOperator>>,
    span: Span,
) -> Built<Expression> {
    use BinaryOperator::{Divide, FloorDivide, Modulo};
    for pair in links.windows(2) {
        let implied = pair[1].span.range().is_empty();
        if implied && matches!(pair[0].operator, Divide | FloorDivide | Modulo) {
            let span = pair[0].span.to(pair[1].operand.span);
            return Err(refuse(SyntaxErrorKind::AmbiguousRadical, span));
        }
    }
    node(Kind::Arithmetic(Box::new(first), links), span)
}

pub fn superscript(base: Expression, raised: &str, at: Span, span: Span) -> Built<Expression> {
    let mut operand = node(Kind::Number(superscript_digits(raised)), at)?;
    if raised.starts_with('⁻') {
        operand = node(Kind::Unary(UnaryOperator::Negate, Box::new(operand)), at)?;
    }
    let link = Link {
        operator: BinaryOperator::Power,
        span: at,
        operand,
    };
    arithmetic(base, vec![link], span)
}

pub fn assign(target: &Expression, value: Expression, span: Span) -> Built<Expression> {
    node(Kind::Assign(pattern(target)?, Box::new(value)), span)
}

/// `x += 1` is `x = x + 1`.
pub fn update(target: Expression, link: Link<BinaryOperator>, span: Span) -> Built<Expression> {
    let pattern = pattern(&target)?;
    let value = arithmetic(target, vec![link], span)?;
    node(Kind::Assign(pattern, Box::new(value)), span)
}

fn pattern(target: &Expression) -> Built<Pattern> {
    let span = target.span;
    match &target.kind {
        Kind::Name(text) => Ok(Pattern::Name(Name {
            text: text.clone(),
            span,
        })),
        Kind::Tuple(items) => {
            let items: Built<_> = with_stack(|| items.iter().map(pattern).collect());
            Ok(Pattern::Tuple(items?, span))
        }
        Kind::Call(..) => Err(refuse(SyntaxErrorKind::AssignToCall, span)),
        Kind::Index(..) => Err(refuse(SyntaxErrorKind::AssignToItem, span)),
        _ => Err(refuse(SyntaxErrorKind::AssignToValue, span)),
    }
}
