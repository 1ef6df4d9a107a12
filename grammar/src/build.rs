//! The parser's actions: they build the tree, and refuse what the grammar alone lets through.

use lalrpop_util::ParseError;

use crate::ast::{
    BinaryOperator, Clause, Expression, Kind, Link, Name, Pattern, Sequence, UnaryOperator,
};
use crate::commas::Commas;
use crate::depth::{MAX_DEPTH, with_stack};
use crate::error::{SyntaxError, SyntaxErrorKind};
use crate::literals::{superscript_digits, unescape, unquote};
use crate::token::Token;
use crate::{SourceId, Span};

pub type Failure<'text> = ParseError<usize, Token<'text>, SyntaxError>;
type Built<T> = Result<T, Failure<'static>>;

pub struct Builder<'text> {
    pub text: &'text str,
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

/// The characters of a template between its fields.
pub fn piece(written: &str, is_raw: bool, span: Span) -> Built<Kind> {
    let text = unescape(written, is_raw).map_err(|kind| refuse(kind, span))?;
    Ok(Kind::Text(text.replace("{{", "{").replace("}}", "}")))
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

/// `3!!` is a double factorial to a mathematician, and would be `(3!)!` here.
pub fn factorial(operand: Expression, span: Span, builder: &Builder) -> Built<Expression> {
    match builder.text[operand.span.range()].ends_with('!') {
        true => Err(refuse(SyntaxErrorKind::DoubleFactorial, span)),
        false => node(Kind::Factorial(Box::new(operand)), span),
    }
}

pub fn not_in(item: Expression, sequence: Expression, span: Span) -> Built<Kind> {
    let inside = node(Kind::In(Box::new(item), Box::new(sequence)), span)?;
    Ok(Kind::Unary(UnaryOperator::Not, Box::new(inside)))
}

/// `sum(1..=100)` stands for `sum(item for item in 1..=100)`.
pub fn items_of_range(range: Sequence, span: Span) -> Built<Expression> {
    let text = "item".to_owned();
    let item = Box::new(node(Kind::Name(text.clone()), span)?);
    let each = Clause::For(Pattern::Name(Name { text, span }), Box::new(range));
    node(Kind::Comprehension(item, vec![each]), span)
}

/// `x = 1,5` would parse, as a tuple without brackets, but it is far more often one number.
pub fn one_value(value: Expression, builder: &Builder) -> Built<Expression> {
    if let Kind::Tuple(items) = &value.kind
        && items
            .first()
            .is_some_and(|first| first.span.start == value.span.start)
        && Commas::new(builder.text, items.iter().map(|item| item.span)).are_all_in_numbers()
    {
        return Err(refuse(SyntaxErrorKind::CommaInNumber, value.span));
    }
    Ok(value)
}

pub fn assign(
    target: Expression,
    value: Expression,
    span: Span,
    builder: &Builder,
) -> Built<Expression> {
    let pattern = pattern(target)?;
    let value = match pattern {
        Pattern::Tuple(..) => value,
        _ => one_value(value, builder)?,
    };
    node(Kind::Assign(pattern, Box::new(value)), span)
}

pub fn update(
    target: Expression,
    mut link: Link<BinaryOperator>,
    span: Span,
    builder: &Builder,
) -> Built<Expression> {
    link.operand = one_value(link.operand, builder)?;
    node(Kind::Update(pattern(target)?, Box::new(link)), span)
}

fn pattern(mut target: Expression) -> Built<Pattern> {
    let (whole, mut indices) = (target.span, Vec::new());
    loop {
        let span = target.span;
        let refusal = match target.into_kind() {
            Kind::Index(sequence, index) => {
                indices.push(*index);
                target = *sequence;
                continue;
            }
            Kind::Name(text) if indices.is_empty() => {
                return Ok(Pattern::Name(Name { text, span }));
            }
            Kind::Name(text) => {
                indices.reverse();
                return Ok(Pattern::Item(Name { text, span }, indices, whole));
            }
            Kind::Slice(_) => SyntaxErrorKind::AssignToSlice,
            _ if !indices.is_empty() => SyntaxErrorKind::AssignToValue,
            Kind::Tuple(items) => {
                let items: Built<_> = with_stack(|| items.into_iter().map(pattern).collect());
                return Ok(Pattern::Tuple(items?, span));
            }
            Kind::Call(..) => SyntaxErrorKind::AssignToCall,
            _ => SyntaxErrorKind::AssignToValue,
        };
        return Err(refuse(refusal, span));
    }
}
