//! Between lexer and parser: matches brackets, and decides which line ends end a statement.

use logos::Logos;

use crate::depth::MAX_NESTING;
use crate::error::{SyntaxError, SyntaxErrorKind, closing};
use crate::lexer::Lexer;
use crate::literals::{Quoting, shorten, unescape};
use crate::token::Token;
use crate::{SourceId, Span};

pub type Spanned<'text> = (usize, Token<'text>, usize);

pub fn tokenize(text: &str, source: SourceId) -> Result<Vec<Spanned<'_>>, SyntaxError> {
    let fail = |kind, range| SyntaxError::new(kind, Span::new(source, range));
    if u32::try_from(text.len()).is_err() {
        return Err(fail(SyntaxErrorKind::TextTooLong, 0..0));
    }
    let mut tokens: Vec<Spanned> = Vec::new();
    let mut open: Vec<(char, usize)> = Vec::new();
    let mut line_end = None;
    for (token, range) in Lexer::new(text) {
        let token = token.map_err(|kind| {
            let (kind, range) =
                member(text, range.start, tokens.last()).unwrap_or((kind, range.clone()));
            fail(kind, range)
        })?;
        let character = text[range.start..].chars().next().unwrap_or_default();
        let previous = tokens.last().map(|&(_, token, _)| token);
        let between_statements = open.last().is_none_or(|&(bracket, _)| bracket == '{');
        match token {
            Token::Comment => continue,
            Token::Text(literal)
                if let Some(&(_, Token::Number(_), end)) = tokens.last()
                    && end == range.start
                    && literal[character.len_utf8()..]
                        .starts_with(|next: char| next.is_ascii_digit()) =>
            {
                return Err(fail(
                    SyntaxErrorKind::QuoteInNumber,
                    end..end + character.len_utf8(),
                ));
            }
            // In `f("a)` the open text has swallowed the `)`. Report the quote, not the bracket.
            Token::Text(literal) if Quoting::is_unclosed(literal) => {
                return Err(fail(SyntaxErrorKind::UnclosedText, range));
            }
            // So `f"\frac{}{}"` is told that it needs an `r`, before anything about its braces.
            Token::Piece((written, is_raw)) if let Err(kind) = unescape(written, is_raw) => {
                return Err(fail(kind, range));
            }
            Token::Newline => {
                if between_statements && previous.is_some_and(ends_statement) {
                    line_end.get_or_insert(range.start);
                }
                continue;
            }
            _ => {}
        }

        let implied = match line_end.take() {
            Some(_) if matches!(token, Token::Else | Token::OpenBrace) => None,
            Some(at) => Some((at, Token::Separator, at)),
            None => implied_between(previous, token)
                .filter(|&implied| between_statements || implied != Token::Separator)
                .map(|implied| (range.start, implied, range.start)),
        };
        let token = match token {
            Token::Name("step") if implied.is_none() && previous.is_some_and(ends_value) => {
                Token::Step
            }
            other => other,
        };
        tokens.extend(implied);
        tokens.push((range.start, token, range.end));
        if let Some(range) = comma_in_number(&tokens) {
            return Err(fail(SyntaxErrorKind::CommaInNumber, range));
        }

        match character {
            _ if matches!(
                token,
                Token::Piece(..) | Token::FieldStart | Token::FieldEnd
            ) => {}
            '(' | '[' | '{' if open.len() == MAX_NESTING => {
                return Err(fail(SyntaxErrorKind::BracketsTooDeep, range));
            }
            '(' | '[' | '{' => open.push((character, range.start)),
            ')' | ']' | '}' => match open.pop() {
                Some((opening, _)) if closing(opening) == character => {}
                Some((opening, _)) => {
                    let (expected, found) = (closing(opening), character);
                    return Err(fail(
                        SyntaxErrorKind::WrongBracket { expected, found },
                        range,
                    ));
                }
                None => return Err(fail(SyntaxErrorKind::Unopened(character), range)),
            },
            _ => {}
        }
    }
    match open.pop() {
        Some((bracket, at)) => Err(fail(SyntaxErrorKind::Unclosed(bracket), at..at + 1)),
        None => Ok(tokens),
    }
}

/// The error for `math.sqrt` or `t.append`, if the point at `at` joins two names like that.
fn member(
    text: &str,
    at: usize,
    last: Option<&Spanned>,
) -> Option<(SyntaxErrorKind, std::ops::Range<usize>)> {
    let &(_, previous, _) = last.filter(|last| last.2 == at && ends_value(last.1))?;
    let Token::Name(member) = Token::lexer(text[at..].strip_prefix('.')?).next()?.ok()? else {
        return None;
    };
    let owner = if let Token::Name(name) = previous {
        name
    } else {
        "x"
    };
    let kind = SyntaxErrorKind::Member {
        owner: shorten(owner),
        member: shorten(member),
    };
    Some((kind, at..at + 1))
}

/// `sqrt(1,000)` would parse, as two arguments, but nobody means that by it.
fn comma_in_number(tokens: &[Spanned]) -> Option<std::ops::Range<usize>> {
    let [
        ..,
        (start, Token::Number(high), _),
        (_, Token::Comma, _),
        (_, Token::Number(low), end),
    ] = *tokens
    else {
        return None;
    };
    let digits = high
        .bytes()
        .chain(low.bytes())
        .all(|byte| byte.is_ascii_digit());
    let touching = end - start == high.len() + 1 + low.len();
    let grouped =
        high.len() <= 3 && !high.starts_with('0') && low.len() == 3 && low.starts_with('0');
    (digits && touching && grouped).then_some(start..end)
}

pub fn ends_value(token: Token) -> bool {
    use Token::*;
    matches!(
        token,
        Number(_) | Name(_) | Text(_) | TemplateEnd | Superscript(_)
    ) || matches!(
        token,
        True | False | Factorial | CloseParenthesis | CloseBracket | CloseBrace
    )
}

/// A comma does not go on to the next line: `t = 1,` would swallow the statement below it.
fn ends_statement(token: Token) -> bool {
    use Token::*;
    ends_value(token) || matches!(token, Break | Continue | Return | Comma)
}

/// The token that people leave out on one line: `*` in `2√3`, and `;` in `if a { b } c`.
fn implied_between(previous: Option<Token>, next: Token) -> Option<Token<'static>> {
    use Token::*;
    match (previous?, next) {
        (Number(_) | Name(_) | CloseParenthesis, Radical(_)) => Some(ImpliedTimes),
        (
            CloseBrace,
            Name(_) | Number(_) | Text(_) | TemplateStart | True | False | Not | Fn | For | If
            | Import | While | Return | Break | Continue,
        ) => Some(Separator),
        _ => None,
    }
}
