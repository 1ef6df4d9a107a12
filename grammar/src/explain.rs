//! Turns the parser's failures into messages.

use lalrpop_util::ParseError;

use crate::build::Failure;
use crate::error::{SyntaxError, SyntaxErrorKind};
use crate::habits::RefusedToken;
use crate::layout::Spanned;
use crate::literals::shorten;
use crate::token::Token;
use crate::{SourceId, Span};

pub fn explain(error: Failure, tokens: &[Spanned], text: &str, source: SourceId) -> SyntaxError {
    let (found, expected) = match error {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken { token, expected } => (Some(token), expected),
        ParseError::ExtraToken { token } => (Some(token), Vec::new()),
        ParseError::UnrecognizedEof { expected, .. } => (None, expected),
        ParseError::InvalidToken { .. } => (None, Vec::new()),
    };
    let expected = describe_expected(&expected);
    let Some(found @ (start, _, end)) = found else {
        let range = tokens.last().map_or(0..0, |&(start, _, end)| start..end);
        let hint = hint_at_end(tokens);
        let kind = SyntaxErrorKind::UnexpectedEnd { expected, hint };
        return SyntaxError::new(kind, Span::new(source, range));
    };
    let position = tokens.iter().position(|other| *other == found).unwrap_or(0);
    let kind = SyntaxErrorKind::Unexpected {
        found: match &text[start..end] {
            "" if found.1 == Token::ImpliedTimes => "a root sign".to_owned(),
            "" => "the end of the statement".to_owned(),
            written => format!("`{}`", shorten(written)),
        },
        hint: RefusedToken {
            text,
            tokens,
            position,
        }
        .hint(&expected),
        expected,
    };
    SyntaxError::new(kind, Span::new(source, start..end))
}

fn hint_at_end(tokens: &[Spanned]) -> &'static str {
    use Token::{Minus, Modulo, Plus};
    match tokens {
        [.., (_, Plus, _), (_, Plus, _)] | [.., (_, Minus, _), (_, Minus, _)] => {
            "write `x += 1` or `x -= 1`"
        }
        [.., (_, Modulo, _)] => "`%` is the remainder: write 5% as `5/100`",
        _ => "finish the expression",
    }
}

/// Names the acceptable tokens by kind, not one by one, and never as the grammar calls them.
fn describe_expected(expected: &[String]) -> String {
    let names: Vec<_> = expected.iter().map(|name| name.trim_matches('"')).collect();
    if names.contains(&"true") {
        return "a value".to_owned();
    }
    let operators = [
        "*",
        "and",
        "or",
        "update",
        "implied",
        "superscript",
        "radical",
    ];
    if names.iter().any(|name| operators.contains(name)) {
        return "an operator".to_owned();
    }
    let described = names.iter().map(|&name| match name {
        "name" | "number" => format!("a {name}"),
        "field end" => "`}`".to_owned(),
        "text" => "a file name in quotes".to_owned(),
        ";" if names.contains(&"(") => "`;`".to_owned(),
        ";" => "the end of the statement".to_owned(),
        _ => format!("`{name}`"),
    });
    described.collect::<Vec<_>>().join(" or ")
}
