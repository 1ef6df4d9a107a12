//! What can be wrong with a text.

use crate::Span;
use crate::depth::{MAX_DEPTH, MAX_NESTING};

#[derive(Clone, Debug, thiserror::Error)]
#[error("{kind}")]
pub struct SyntaxError {
    pub kind: SyntaxErrorKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SyntaxErrorKind {
    #[error("unexpected character `{}`", .0.escape_debug())]
    UnknownCharacter(char),
    #[error("unknown escape `\\{}`", .0.escape_debug())]
    UnknownEscape(char),
    #[error("this text has no closing quote")]
    UnclosedText,
    #[error("this `{{` is not closed within its text")]
    UnclosedField,
    #[error("this `}}` closes no field")]
    LoneBrace,
    #[error("this `{0}` is never closed")]
    Unclosed(char),
    #[error("this `{0}` closes nothing")]
    Unopened(char),
    #[error("expected `{expected}`, found `{found}`")]
    WrongBracket { expected: char, found: char },
    #[error("brackets and blocks nest past the limit of {MAX_NESTING}")]
    BracketsTooDeep,
    #[error("operators nest past the limit of {MAX_DEPTH}")]
    OperatorsTooDeep,
    #[error("the text is past the limit of 4 GiB")]
    TextTooLong,
    #[error("expected {expected}, found {found}")]
    Unexpected {
        expected: String,
        found: String,
        hint: String,
    },
    #[error("expected {expected}, but the text ends")]
    UnexpectedEnd {
        expected: String,
        hint: &'static str,
    },
    #[error("a name cannot follow a `.`")]
    Member { owner: String, member: String },
    #[error("a number cannot hold a comma")]
    CommaInNumber,
    #[error("a number cannot hold a quote")]
    QuoteInNumber,
    #[error("it is unclear whether this root multiplies or divides")]
    AmbiguousRadical,
    #[error("cannot assign to a call")]
    AssignToCall,
    #[error("cannot assign to a slice")]
    AssignToSlice,
    #[error("there is no double factorial")]
    DoubleFactorial,
    #[error("only a variable, or an item of one, can be assigned to")]
    AssignToValue,
}

impl SyntaxError {
    pub(crate) fn new(kind: SyntaxErrorKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// Could more lines make the text valid?
    pub fn is_incomplete(&self) -> bool {
        use SyntaxErrorKind::{Unclosed, UnexpectedEnd};
        matches!(self.kind, Unclosed(_) | UnexpectedEnd { .. })
    }

    pub fn hint(&self) -> String {
        use SyntaxErrorKind::*;
        match &self.kind {
            UnknownCharacter(character) => character_hint(*character),
            UnknownEscape(_) => {
                r#"the escapes are \n, \r, \t, \", \' and \\; in `r"…"` and `rf"…"` a backslash is itself; `chr(n)` gives any character"#
            }
            UnclosedText => "close it on the same line",
            UnclosedField => "end the field with `}` on the same line, or write `{{` for a brace",
            LoneBrace => "write `}}` for a brace",
            Unclosed(bracket) => return format!("add the matching `{}`", closing(*bracket)),
            Unopened(_) => "remove it, or add the opening bracket",
            WrongBracket { .. } => "brackets close in the reverse order of their opening",
            BracketsTooDeep | OperatorsTooDeep => "give the inner parts names of their own",
            TextTooLong => "split it into files, and import them",
            Unexpected { hint, .. } => hint,
            UnexpectedEnd { hint, .. } => hint,
            Member { .. } => "there are no modules or methods: call a function as in `f(x)`",
            CommaInNumber => {
                "write `1_000` for a thousand and `1.5` for one and a half; \
                 put a space after a comma between two numbers"
            }
            QuoteInNumber => "group its digits as in `1_000`",
            AmbiguousRadical => "add brackets: `1/(2√3)` or `(1/2)√3`",
            AssignToCall => "define a function with `fn f(x) = …`, or compare with `==`",
            AssignToSlice => "join the parts, as in `t = t[..1] + new + t[3..]`",
            DoubleFactorial => {
                "for n × (n - 2) × …, write `product(k for k in n..0 step -2)`; \
                 the factorial of a factorial is `(n!)!`"
            }
            AssignToValue => "to compare, write `==`",
        }
        .to_owned()
    }
}

/// The bracket that closes this one.
pub fn closing(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}

fn character_hint(character: char) -> &'static str {
    match character {
        '.' | '…' => {
            "a number has at most one point; without its `...`, a printed number is only approximate"
        }
        '~' => "write `-x - 1` to invert the bits of x",
        '\\' => {
            "if bc wrapped a number here, join its lines; a statement goes on after an operator or \
             inside brackets, with no `\\`; to divide and round down, write `//`"
        }
        '$' | '€' | '£' | '¥' => "a number has no unit, and a variable no `$`: leave it out",
        '\x1b' => "this is a terminal's colour code: save the script again without colours",
        '°' => "angles and their functions are out of scope",
        '±' => "give both values as a tuple: `(a + b, a - b)`",
        '?' => "write `if condition { a } else { b }`; `radicand help NAME` explains a function",
        '\0' => "this looks like binary data, not a script",
        '½' | '¼' | '¾' | '⅓' | '⅔' => "write `(1/2)` for ½, and `(1 + 1/2)` for 1½",
        _ => "it has no meaning here; a text goes in quotes, and a note after `#`",
    }
}
