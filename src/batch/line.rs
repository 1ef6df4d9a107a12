//! The number on one line of a list.

use radicand_stdlib::{Context, Error, Number};

#[derive(Debug, thiserror::Error)]
pub enum LineError {
    #[error(
        "`{0}` has a comma, which could be a decimal comma, a thousands separator or a second \
         column; write one number a line, as 1.5 or 1500"
    )]
    Comma(String),
    #[error(
        "`{0}` has several columns or groups of digits; write one number a line, as 1500 or 1_500"
    )]
    Columns(String),
    #[error("`{0}` is not a decimal number; if the list is hexadecimal, add `--hex`")]
    Hexadecimal(String),
    #[error("`{0}` is not a number; if it is a title or a note, start the line with `#`")]
    Words(String),
    #[error("`{0}` is a spreadsheet's error value; if it is a comment, put a space after the `#`")]
    Spreadsheet(String),
    #[error("this `Modulus=` line holds no hexadecimal number; is the key RSA?")]
    NoModulus,
    #[error("the line is longer than any number within `--max-bits`")]
    TooLong,
    #[error(transparent)]
    Number(#[from] Error),
}

fn trim(text: &str) -> &str {
    // A byte-order mark turns up mid-file where files have been joined.
    text.trim_matches(|character: char| {
        character.is_whitespace() || matches!(character, '\u{feff}' | '\u{200b}')
    })
}

fn unquote(text: &str) -> &str {
    const QUOTES: [char; 7] = ['"', '\'', '“', '”', '„', '‘', '’'];
    let inside = text
        .strip_prefix(QUOTES)
        .and_then(|rest| rest.strip_suffix(QUOTES));
    inside.map_or(text, trim)
}

/// Such as `#N/A` or `#DIV/0!`, which must not pass for comments.
fn is_spreadsheet_error(text: &str) -> bool {
    let is_code = |code: &str| {
        let fits = |letter: char| letter.is_uppercase() || "/0_".contains(letter);
        !code.is_empty() && code.chars().all(fits)
    };
    text.strip_prefix('#').is_some_and(|rest| {
        matches!(rest, "N/A" | "NV" | "N/D") || rest.strip_suffix(['!', '?']).is_some_and(is_code)
    })
}

/// The line without its comment, quotes, spaces and empty columns; `None` if that leaves nothing.
pub fn content(line: &str) -> Option<&str> {
    let cell = |text| unquote(trim(trim(text).trim_end_matches([',', ';'])));
    let line = cell(line);
    let content = match memchr::memchr(b'#', line.as_bytes()) {
        Some(comment) if !is_spreadsheet_error(line) => cell(&line[..comment]),
        _ => line,
    };
    (!content.is_empty()).then_some(content)
}

pub fn parse(content: &str, hexadecimal: bool, context: &Context) -> Result<Number, LineError> {
    if let Some(digits) = content.strip_prefix("Modulus=") {
        return Number::parse_hexadecimal(trim(digits), context).map_err(|error| match error {
            Error::NotANumber(_) => LineError::NoModulus,
            other => other.into(),
        });
    }
    let number = match memchr::memchr(b'/', content.as_bytes()) {
        None => signed(content, hexadecimal, context),
        Some(slash) => signed(trim(&content[..slash]), hexadecimal, context).and_then(|above| {
            above.divide(
                &signed(trim(&content[slash + 1..]), hexadecimal, context)?,
                context,
            )
        }),
    };
    number.map_err(|error| match error {
        Error::NotANumber(_) => explain(content),
        other => other.into(),
    })
}

fn signed(text: &str, hexadecimal: bool, context: &Context) -> Result<Number, Error> {
    let negative = text.strip_prefix(['-', '−', '–']);
    let digits = negative.or(text.strip_prefix('+')).unwrap_or(text);
    let size = match hexadecimal && !digits.starts_with("0x") && !digits.starts_with("0X") {
        true => Number::parse_hexadecimal(digits, context)?,
        false => Number::parse(digits, context)?,
    };
    match negative {
        Some(_) => size.negate(context),
        None => Ok(size),
    }
}

fn explain(content: &str) -> LineError {
    let shown = Error::excerpt(content);
    let starts_with_word = content.starts_with(char::is_alphabetic);
    if is_spreadsheet_error(content) {
        LineError::Spreadsheet(shown)
    } else if content.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        LineError::Hexadecimal(shown)
    } else if starts_with_word {
        LineError::Words(shown)
    } else if content.contains(',') {
        LineError::Comma(shown)
    } else if content
        .contains(|character: char| character.is_whitespace() || ";'’".contains(character))
    {
        LineError::Columns(shown)
    } else {
        Error::NotANumber(shown).into()
    }
}
