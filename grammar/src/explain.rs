//! Turns the parser's failures into messages, and guesses what the writer meant.

use lalrpop_util::ParseError;

use crate::build::Failure;
use crate::error::{SyntaxError, SyntaxErrorKind};
use crate::layout::{Spanned, ends_value};
use crate::token::{KEYWORDS, Token};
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
    let Some(found @ (start, token, end)) = found else {
        let range = tokens.last().map_or(0..0, |&(start, _, end)| start..end);
        let kind = SyntaxErrorKind::UnexpectedEnd { expected };
        return SyntaxError::new(kind, Span::new(source, range));
    };
    let position = tokens.iter().position(|other| *other == found).unwrap_or(0);
    let nearby = |offset| Some(tokens.get(position.checked_add_signed(offset)?)?.1);
    let touching = position > 0 && tokens[position - 1].2 == start;
    let written = &text[start..end];
    let hint = match nearby(-1) {
        Some(previous) => hint_for_pair(previous, token, nearby(1), touching),
        None => None,
    };
    let kind = SyntaxErrorKind::Unexpected {
        found: match written {
            "" => "the end of the statement".to_owned(),
            _ => format!("`{}`", shorten(written)),
        },
        hint: hint.unwrap_or_else(|| hint_for_token(token, written, &expected)),
        expected,
    };
    SyntaxError::new(kind, Span::new(source, start..end))
}

fn shorten(text: &str) -> String {
    match text.char_indices().nth(30) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Names the acceptable tokens by kind, not one by one.
fn describe_expected(expected: &[String]) -> String {
    let names: Vec<_> = expected.iter().map(|name| name.trim_matches('"')).collect();
    if names.contains(&"true") {
        return "a value".to_owned();
    }
    if names.contains(&"*") || names.contains(&"update") {
        return "an operator".to_owned();
    }
    let described = names.iter().map(|&name| match name {
        "name" | "number" => format!("a {name}"),
        "text" => "a file name in quotes".to_owned(),
        ";" => "the end of the statement".to_owned(),
        _ => format!("`{name}`"),
    });
    described.collect::<Vec<_>>().join(" or ")
}

fn hint_for_pair(
    previous: Token,
    found: Token,
    next: Option<Token>,
    touching: bool,
) -> Option<String> {
    use Token::*;
    let hint = match (previous, found) {
        (Name("let" | "var" | "const"), Name(_)) => "assign without a keyword: `x = 1`",
        (Name("def" | "define" | "function" | "fun"), Name(_)) => {
            "define a function with `fn f(x) = …`"
        }
        (Name("elif" | "elsif"), _) => "write `else if`",
        (_, Name("mod")) => "write `a % b` for the remainder",
        (_, Name("xor")) => "write `xor(a, b)`",
        (Number(left), Name(right)) => {
            let (left, right) = (shorten(left), shorten(right));
            return Some(format!("to multiply, write `{left}*{right}`"));
        }
        (Name(left), Number(right) | Name(right) | Text(right)) => {
            let (left, right) = (shorten(left), shorten(right));
            return Some(format!(
                "to call a function, write `{left}({right})`; to multiply, put `*` between them"
            ));
        }
        (Number(_), Comma) if matches!(next, Some(Number(_))) => {
            "numbers have no commas: write `1_000` for a thousand and `1.5` for one and a half; \
             a tuple needs brackets"
        }
        (Number(_), Number(_)) if touching => "a number has at most one point",
        (Number(_), Number(_)) => "put an operator between them, or group digits as in `1_000`",
        (BitAnd, BitAnd) => "write `and`",
        (BitOr, BitOr) => "write `or`",
        (Less, Greater) => "write `!=`",
        (Superscript(_), Radical(_)) => "put `*` before the root sign, or write `root(x, e)`",
        (_, OpenParenthesis | Name(_) | Number(_)) if ends_value(previous) => {
            "to multiply, put `*` between them"
        }
        _ => return None,
    };
    Some(hint.to_owned())
}

fn hint_for_token(found: Token, written: &str, expected: &str) -> String {
    use Token::*;
    match found {
        Assign => "to compare, write `==`",
        Comma if expected == "an operator" => "a tuple needs brackets here: `(a, b)`",
        Factorial => "write `not x` for !x",
        Colon => "a block goes in braces: `if x > 0 { … }`",
        Range | RangeInclusive => "a range belongs in a loop: `for i in 1..=10 { … }`",
        FloorDivide => "a comment starts with `#`",
        BitOr => "write `abs(x)` for |x|",
        Fn | Import => "`fn` and `import` belong at the top level, outside any block",
        Superscript(_) => "write `root(x, e)` for an e-th root",
        _ if expected.starts_with("a name") && KEYWORDS.contains(&written) => {
            "this word is part of the language: choose another name"
        }
        _ => return format!("put {expected} before it, or remove it"),
    }
    .to_owned()
}
