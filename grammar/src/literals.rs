//! Where number and text literals end, and what a text literal says.

use logos::{Lexer, Logos};

use crate::error::SyntaxErrorKind;

/// Finds the end of a number. Its value, and any bad digit, is a matter for the number reader.
pub fn scan_number<'text, T: Logos<'text, Source = str>>(
    lexer: &mut Lexer<'text, T>,
) -> &'text str {
    let rest = lexer.remainder().as_bytes();
    let marker = rest.first().map(u8::to_ascii_lowercase);
    let prefixed = lexer.slice() == "0" && matches!(marker, Some(b'x' | b'o' | b'b'));
    let hexadecimal = prefixed && marker == Some(b'x');
    let is_digit = |at: usize| {
        rest.get(at)
            .is_some_and(|byte| byte.is_ascii_digit() || hexadecimal && byte.is_ascii_hexdigit())
    };
    let skip_digits = |mut at: usize| {
        while is_digit(at) || rest.get(at) == Some(&b'_') {
            at += 1;
        }
        at
    };

    let mut end = skip_digits(usize::from(prefixed));
    // A second point makes a range: `1..5`.
    let point = rest.get(end) == Some(&b'.') && rest.get(end + 1) != Some(&b'.');
    if point && !lexer.slice().starts_with('.') {
        end = skip_digits(end + 1);
    }
    let letter = rest.get(end).map(u8::to_ascii_lowercase);
    if !prefixed && letter == Some(b'e') || hexadecimal && letter == Some(b'p') {
        let sign = ["+", "-", "−"]
            .iter()
            .find(|sign| rest[end + 1..].starts_with(sign.as_bytes()));
        let digits = end + 1 + sign.map_or(0, |sign| sign.len());
        if is_digit(digits) {
            end = skip_digits(digits);
        }
    }
    lexer.bump(end);
    lexer.slice()
}

/// How a text literal began.
#[derive(Clone, Copy)]
pub struct Quoting {
    opening: char,
    /// After an `r`, a backslash stands for itself.
    pub is_raw: bool,
}

impl Quoting {
    /// With what follows the opening quote.
    pub fn of(literal: &str) -> (Self, &str) {
        let quoted = literal.trim_start_matches(['r', 'R', 'f', 'F']);
        let is_raw = literal[..literal.len() - quoted.len()].contains(['r', 'R']);
        let mut characters = quoted.chars();
        let opening = characters.next().unwrap_or('"');
        (Self { opening, is_raw }, characters.as_str())
    }

    /// Word processors curl quotes either way round, so a curly quote closes with any of its kind.
    pub fn is_closed_by(self, character: char) -> bool {
        match self.opening {
            '"' | '\'' => character == self.opening,
            '‘' | '’' => matches!(character, '‘' | '’' | '\''),
            _ => matches!(character, '“' | '”' | '"'),
        }
    }

    /// The bytes before the closing quote, the end of the line or one of `stops`. As in Python, a
    /// quote after a backslash closes no text, not even a raw one.
    pub fn length_before(self, rest: &str, stops: &[char]) -> usize {
        let mut escaped = false;
        let end = rest.find(|character| {
            let closes = !escaped && self.is_closed_by(character);
            let is_stop = (!escaped || self.is_raw) && stops.contains(&character);
            escaped = !escaped && character == '\\';
            closes || is_stop || matches!(character, '\r' | '\n')
        });
        end.unwrap_or(rest.len())
    }

    pub fn is_unclosed(literal: &str) -> bool {
        unquote(literal) == Err(SyntaxErrorKind::UnclosedText)
    }
}

/// Finds the end of a text: its closing quote, or else the end of the line.
pub fn scan_text<'text, T: Logos<'text, Source = str>>(lexer: &mut Lexer<'text, T>) -> &'text str {
    let (quoting, rest) = (Quoting::of(lexer.slice()).0, lexer.remainder());
    let length = quoting.length_before(rest, &[]);
    let quote = (rest[length..].chars().next()).filter(|&next| quoting.is_closed_by(next));
    lexer.bump(length + quote.map_or(0, char::len_utf8));
    lexer.slice()
}

/// Strips the quotes and resolves the escapes.
pub fn unquote(literal: &str) -> Result<String, SyntaxErrorKind> {
    let (quoting, rest) = Quoting::of(literal);
    let length = quoting.length_before(rest, &[]);
    let text = unescape(&rest[..length], quoting.is_raw)?;
    match length < rest.len() {
        true => Ok(text),
        false => Err(SyntaxErrorKind::UnclosedText),
    }
}

pub fn unescape(written: &str, is_raw: bool) -> Result<String, SyntaxErrorKind> {
    let (mut characters, mut text) = (written.chars(), String::new());
    while let Some(character) = characters.next() {
        text.push(match character {
            '\\' if !is_raw => match characters.next() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(literal @ ('\\' | '"' | '\'')) => literal,
                Some(other) => return Err(SyntaxErrorKind::UnknownEscape(other)),
                None => return Err(SyntaxErrorKind::UnclosedText),
            },
            _ => character,
        });
    }
    Ok(text)
}

/// The digits of a superscript as ordinary digits, without its sign.
pub fn superscript_digits(superscript: &str) -> String {
    superscript
        .chars()
        .filter_map(|raised| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == raised))
        .map(|digit| char::from(b'0' + digit as u8))
        .collect()
}

/// The start of a token, for a message.
pub fn shorten(text: &str) -> String {
    match text.char_indices().nth(30) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}
