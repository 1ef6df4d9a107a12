//! What the parts of the REPL share.

use radicand_interp::{Diagnostic, Session};

use crate::watch::Watch;

pub const PROMPT: &str = ">>> ";
pub const CONTINUATION: &str = "... ";

pub struct Repl {
    pub session: Session,
    /// What `:reset` goes back to: the `-D` variables and the limits.
    pub initial: Session,
    pub watch: Watch,
    /// Whether each entry reports how long it took.
    pub timing: bool,
}

pub fn refuse(message: impl std::fmt::Display, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::plain(message, Some(hint.into()))
}
