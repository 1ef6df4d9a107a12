//! Turns Radicand's text into a syntax tree with spans (internal; use the radicand crate).

pub mod ast;
mod build;
pub mod commas;
mod depth;
mod error;
mod explain;
mod habits;
mod layout;
mod lexer;
mod literals;
mod span;
mod token;

pub use depth::{MAX_NESTING, with_stack};
pub use error::{SyntaxError, SyntaxErrorKind};
pub use lexer::{TokenClass, classify};
pub use span::{SourceId, Span};
pub use token::{KEYWORDS, is_name};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    parser
);

/// Parses a script. Spans in the tree and in the error carry `source`.
pub fn parse(text: &str, source: SourceId) -> Result<Vec<ast::Item>, SyntaxError> {
    let tokens = layout::tokenize(text, source)?;
    let stream = tokens.iter().copied().map(Ok);
    parser::ScriptParser::new()
        .parse(&build::Builder { text, source }, stream)
        .map_err(|error| explain::explain(error, &tokens, text, source))
}
