//! The tokens.

use logos::Logos;

use crate::ast::BinaryOperator;
use crate::literals::{scan_number, scan_text};

pub const KEYWORDS: &[&str] = &[
    "and", "break", "continue", "else", "false", "fn", "for", "if", "import", "in", "not", "or",
    "return", "true", "while",
];

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\x0c\u{a0}\u{2000}-\u{200b}\u{202f}\u{2060}\u{3000}\u{feff}]+")]
#[rustfmt::skip]
pub enum Token<'text> {
    #[regex(r"[0-9]|\.[0-9]", scan_number)] Number(&'text str),
    #[regex(r"[\p{L}_][\p{L}\p{M}0-9_₀-₉]*")] Name(&'text str),
    /// With its quotes and any `r`; the closing quote is missing if the line ends first.
    #[regex(r#"[rR]?["'“”„‘’]"#, scan_text)] Text(&'text str),
    /// The `f"` of a template. `lexer` finds the four kinds of token below, which follow it.
    #[regex(r#"([fF]|[fF][rR]|[rR][fF])["'“”„‘’]"#)] TemplateStart,
    /// The characters between two fields, or in a format, and whether they are raw.
    Piece((&'text str, bool)),
    FieldStart,
    FieldEnd,
    TemplateEnd,
    #[regex("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")] Superscript(&'text str),
    #[regex(r"#[^\r\n]*", allow_greedy = true)] Comment,
    #[regex(r"\r\n|\r|\n")] Newline,
    #[token(";")] Separator,

    #[token("and")] And,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("else")] Else,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("return")] Return,
    #[token("true")] True,
    #[token("while")] While,
    /// The name `step` where it follows a value. Anywhere else it is a name like any other.
    Step,

    #[token("+")] Plus,
    #[regex("[-−–]")] Minus,
    #[regex("[*×·⋅∗]")] Times,
    /// Stands where `2√3` leaves the sign out.
    ImpliedTimes,
    #[regex("[/÷∕]")] Divide,
    #[token("//")] FloorDivide,
    #[token("%")] Modulo,
    #[token("^")] #[token("**")] Power,
    #[token("<<")] ShiftLeft,
    #[token(">>")] ShiftRight,
    #[token("&")] BitAnd,
    #[token("|")] BitOr,
    #[token("√", |_| 2)] #[token("∛", |_| 3)] #[token("∜", |_| 4)] Radical(u8),
    #[token("!")] Factorial,
    #[token("==")] Equal,
    #[token("!=")] #[token("≠")] NotEqual,
    #[token("<")] Less,
    #[token("<=")] #[token("≤")] LessEqual,
    #[token(">")] Greater,
    #[token(">=")] #[token("≥")] GreaterEqual,
    #[token("=")] Assign,
    #[token("+=", |_| BinaryOperator::Add)]
    #[token("-=", |_| BinaryOperator::Subtract)]
    #[token("*=", |_| BinaryOperator::Multiply)]
    #[token("/=", |_| BinaryOperator::Divide)]
    #[token("//=", |_| BinaryOperator::FloorDivide)]
    #[token("%=", |_| BinaryOperator::Modulo)]
    #[token("^=", |_| BinaryOperator::Power)]
    #[token("**=", |_| BinaryOperator::Power)]
    #[token("<<=", |_| BinaryOperator::ShiftLeft)]
    #[token(">>=", |_| BinaryOperator::ShiftRight)]
    #[token("&=", |_| BinaryOperator::BitAnd)]
    #[token("|=", |_| BinaryOperator::BitOr)]
    Update(BinaryOperator),
    #[token("->")] #[token("→")] Arrow,
    #[token("..")] Range,
    #[token("..=")] RangeInclusive,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("(")] OpenParenthesis,
    #[token(")")] CloseParenthesis,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
}

/// Can `text` name a variable?
pub fn is_name(text: &str) -> bool {
    Token::lexer(text).next() == Some(Ok(Token::Name(text)))
}
