//! Splits a text into tokens, those inside a template too.
//!
//! A *template* is a text such as `f"x is {x:.{n}f}"`. It becomes a run of tokens: its start, the
//! piece `x is `, a field with ordinary tokens and a format in it, and its end. So the parser, its
//! errors and the highlighter treat the code in a field like any other.

use std::ops::Range;

use logos::Logos;

use crate::error::SyntaxErrorKind;
use crate::literals::Quoting;
use crate::token::{KEYWORDS, Token};

type Lexed<'text> = (Result<Token<'text>, SyntaxErrorKind>, Range<usize>);

/// It goes on after an error, as the highlighter needs.
pub struct Lexer<'text> {
    code: logos::Lexer<'text, Token<'text>>,
    /// The templates and fields that are open, the innermost last.
    open: Vec<Open>,
}

#[derive(Clone, Copy)]
struct Open {
    part: Part,
    start: usize,
    quoting: Quoting,
}

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Template,
    /// The expression of a field, with the count of brackets that are open in it.
    Expression(usize),
    /// What follows the colon of a field.
    Format,
}

impl<'text> Lexer<'text> {
    pub fn new(text: &'text str) -> Self {
        Self {
            code: Token::lexer(text),
            open: Vec::new(),
        }
    }

    fn offset(&self) -> usize {
        self.code.source().len() - self.code.remainder().len()
    }

    fn take(
        &mut self,
        length: usize,
        token: Result<Token<'text>, SyntaxErrorKind>,
    ) -> Lexed<'text> {
        let start = self.offset();
        self.code.bump(length);
        (token, start..start + length)
    }

    fn enter(&mut self, part: Part, start: usize, quoting: Quoting) {
        self.open.push(Open {
            part,
            start,
            quoting,
        });
    }

    fn unclosed(&mut self, open: Open) -> Lexed<'text> {
        self.open.clear();
        match open.part {
            Part::Template => (
                Err(SyntaxErrorKind::UnclosedText),
                open.start..self.offset(),
            ),
            _ => (
                Err(SyntaxErrorKind::UnclosedField),
                open.start..open.start + 1,
            ),
        }
    }

    fn next_in_code(&mut self) -> Option<Lexed<'text>> {
        let (token, range) = (self.code.next()?, self.code.span());
        let Ok(token) = token else {
            let character = self.code.source()[range.start..].chars().next()?;
            let range = range.start..range.start + character.len_utf8();
            return Some((Err(SyntaxErrorKind::UnknownCharacter(character)), range));
        };
        if token == Token::TemplateStart {
            self.enter(
                Part::Template,
                range.start,
                Quoting::of(self.code.slice()).0,
            );
        }
        Some((Ok(token), range))
    }

    fn next_in_expression(&mut self, field: Open, brackets: usize) -> Lexed<'text> {
        use Token::*;
        let innermost = self.open.len() - 1;
        let (token, range) = match self.next_in_code() {
            None | Some((Ok(Newline | Comment), _)) => return self.unclosed(field),
            // In `f"{x"` the last quote has opened another text.
            Some((Ok(Text(literal)), _)) if Quoting::is_unclosed(literal) => {
                return self.unclosed(field);
            }
            Some((Ok(token), range)) => (token, range),
            Some(error) => return error,
        };
        self.open[innermost].part = match (token, brackets) {
            (CloseBrace, 0) => {
                self.open.pop();
                return (Ok(FieldEnd), range);
            }
            (CloseParenthesis | CloseBracket, 0) => return self.unclosed(field),
            (Colon, 0) => Part::Format,
            (OpenParenthesis | OpenBracket | OpenBrace, _) => Part::Expression(brackets + 1),
            (CloseParenthesis | CloseBracket | CloseBrace, _) => Part::Expression(brackets - 1),
            _ => field.part,
        };
        (Ok(token), range)
    }

    fn next_in_text(&mut self, open: Open) -> Lexed<'text> {
        let (rest, in_format) = (self.code.remainder(), open.part == Part::Format);
        // A doubled brace stands for itself, except in a format: `{x:.{n}}` closes two fields.
        let mut length = 0;
        loop {
            length += open.quoting.length_before(&rest[length..], &['{', '}']);
            match rest[length..].get(..2) {
                Some("{{" | "}}") if !in_format => length += 2,
                _ => break,
            }
        }
        if length > 0 {
            return self.take(
                length,
                Ok(Token::Piece((&rest[..length], open.quoting.is_raw))),
            );
        }
        match rest.chars().next() {
            Some('{') => {
                self.enter(Part::Expression(0), self.offset(), open.quoting);
                self.take(1, Ok(Token::FieldStart))
            }
            Some('}') if in_format => {
                self.open.pop();
                self.take(1, Ok(Token::FieldEnd))
            }
            Some('}') => self.take(1, Err(SyntaxErrorKind::LoneBrace)),
            Some(quote) if !in_format && open.quoting.is_closed_by(quote) => {
                self.open.pop();
                self.take(quote.len_utf8(), Ok(Token::TemplateEnd))
            }
            _ => self.unclosed(open),
        }
    }
}

impl<'text> Iterator for Lexer<'text> {
    type Item = Lexed<'text>;

    fn next(&mut self) -> Option<Self::Item> {
        let Some(&open) = self.open.last() else {
            return self.next_in_code();
        };
        Some(match open.part {
            Part::Expression(brackets) => self.next_in_expression(open, brackets),
            Part::Template | Part::Format => self.next_in_text(open),
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Number,
    Name,
    Text,
    Keyword,
    Comment,
    Other,
}

/// Splits any text, valid or not, for highlighting. The ranges ascend, and do not overlap.
pub fn classify(text: &str) -> impl Iterator<Item = (TokenClass, Range<usize>)> {
    use Token::*;
    Lexer::new(text).filter_map(|(token, range)| {
        let class = match token {
            // These errors point back at tokens that have had their turn.
            Err(SyntaxErrorKind::UnclosedText | SyntaxErrorKind::UnclosedField) => return None,
            Ok(Number(_) | Superscript(_)) => TokenClass::Number,
            Ok(Name(_)) => TokenClass::Name,
            Ok(Text(_) | TemplateStart | Piece(..) | TemplateEnd) => TokenClass::Text,
            Ok(Comment) => TokenClass::Comment,
            _ if KEYWORDS.contains(&&text[range.clone()]) => TokenClass::Keyword,
            _ => TokenClass::Other,
        };
        Some((class, range))
    })
}
