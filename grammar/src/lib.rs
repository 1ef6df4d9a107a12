//! Radicand's lexer and parser (internal; use the radicand crate).

pub mod ast;
mod build;
pub mod commas;
mod error;
mod explain;
mod habits;
mod layout;
mod literals;
mod span;
mod token;

pub use error::{SyntaxError, SyntaxErrorKind};
pub use span::{SourceId, Span};
pub use token::{KEYWORDS, TokenClass, classify, is_name};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    parser
);

/// The deepest that brackets and blocks may nest.
pub const MAX_NESTING: usize = 1_000;

/// Parses a script. Spans in the tree and in the error carry `source`.
pub fn parse(text: &str, source: SourceId) -> Result<Vec<ast::Item>, SyntaxError> {
    let tokens = layout::tokenize(text, source)?;
    let stream = tokens.iter().copied().map(Ok);
    parser::ScriptParser::new()
        .parse(&build::Builder { text, source }, stream)
        .map_err(|error| explain::explain(error, &tokens, text, source))
}

/// Runs one level of a recursive walk, on a new piece of stack if this one is nearly used up.
#[inline]
pub fn with_stack<T>(step: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, step)
}
