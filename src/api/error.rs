//! The one error type of the library.

use std::fmt;

use radicand_interp::{Cause, Diagnostic};

/// Why a text could not be run or compiled, or a number worked out. It displays as one message; the
/// alternate form, `{:#}`, adds the source with the place underlined, and the hint.
///
/// ```
/// let error = radicand::evaluate("1 / (sqrt(2) * sqrt(3) - sqrt(6))").unwrap_err();
/// assert_eq!(error.to_string(), "division by zero");
/// assert!(format!("{error:#}").contains("sqrt(6)"));
/// ```
#[derive(Debug)]
pub struct Error(pub(crate) Diagnostic);

impl Error {
    pub(crate) fn of_arithmetic(error: radicand_numbers::Error) -> Self {
        Self(error.into())
    }

    /// What to do about it, where that is known.
    pub fn hint(&self) -> Option<&str> {
        self.0.hint()
    }

    /// Whether a [`Canceller`](crate::Canceller) stopped the work.
    pub fn is_cancelled(&self) -> bool {
        self.0.cause() == Cause::Interrupted
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match formatter.alternate() {
            true => formatter.write_str(&self.0.render(false)),
            false => self.0.fmt(formatter),
        }
    }
}

impl std::error::Error for Error {}
