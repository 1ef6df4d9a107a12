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

/// Word processors curl quotes either way round, so a curly quote closes with any of its kind.
fn closes(opening: char, character: char) -> bool {
    match opening {
        '"' | '\'' => character == opening,
        '‘' | '’' => matches!(character, '‘' | '’' | '\''),
        _ => matches!(character, '“' | '”' | '"'),
    }
}

/// Finds the end of a text: its closing quote, or else the end of the line.
pub fn scan_text<'text, T: Logos<'text, Source = str>>(lexer: &mut Lexer<'text, T>) -> &'text str {
    let opening = lexer.slice().chars().next().unwrap_or('"');
    let mut length = 0;
    let mut escaped = false;
    for character in lexer.remainder().chars() {
        if matches!(character, '\r' | '\n') {
            break;
        }
        length += character.len_utf8();
        if !escaped && closes(opening, character) {
            break;
        }
        escaped = !escaped && character == '\\';
    }
    lexer.bump(length);
    lexer.slice()
}

/// Strips the quotes and resolves the escapes.
pub fn unquote(literal: &str) -> Result<String, SyntaxErrorKind> {
    let mut characters = literal.chars();
    let opening = characters.next().unwrap_or('"');
    let mut text = String::new();
    while let Some(character) = characters.next() {
        if closes(opening, character) {
            return Ok(text);
        }
        text.push(match character {
            '\\' => match characters.next() {
                Some('n') => '\n',
                Some('r') => '\r',
                Some('t') => '\t',
                Some(literal @ ('\\' | '"' | '\'')) => literal,
                Some(other) => return Err(SyntaxErrorKind::UnknownEscape(other)),
                None => break,
            },
            _ => character,
        });
    }
    Err(SyntaxErrorKind::UnclosedText)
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
