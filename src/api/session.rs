//! Variables and functions that last from one text to the next.

use std::fmt;
use std::io::{self, Write};

use radicand_interp::{Cause, Diagnostic, Show, Source, print_value};
use radicand_numbers::{Cancel, Context};

use super::{Error, Value};

/// Runs texts in the Radicand language, and keeps their variables and functions. A text that fails
/// changes nothing.
///
/// A text can read files, with `import` and `read_numbers`, so do not run one from people whom you do
/// not trust.
///
/// ```
/// use radicand::Session;
///
/// let mut session = Session::new();
/// session.set("side", 3)?;
/// session.evaluate("fn diagonal(s) = hypot(s, s); d = diagonal(side)")?;
/// assert_eq!(session.evaluate("exact(d); d^2")?, "3*sqrt(2)\n18");
///
/// assert!(session.evaluate("d = 0; 1/d").is_err());
/// let diagonal = session.value("d")?.as_number().unwrap();
/// assert_eq!(diagonal.digits(3)?, "4.242");
/// # Ok::<(), radicand::Error>(())
/// ```
pub struct Session(radicand_interp::Session);

/// What a [`Session`] may spend. Past a limit, a text ends with an error.
///
/// ```
/// use radicand::{Limits, Session};
///
/// let mut limits = Limits::default();
/// limits.max_bits = 1_000;
/// let mut session = Session::with_limits(limits);
/// assert!(session.value("2^999").is_ok() && session.value("2^1000").is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// The size of one number or text, in bits. Anything below 64 counts as 64.
    pub max_bits: u64,
    /// The work on one comparison or factorisation, as the command's `--max-work` counts it.
    pub max_work: u64,
    /// The bytes that the whole process may hold. With `None` it is most of what is free.
    pub max_memory: Option<u64>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            max_bits: Context::DEFAULT_MAX_BITS,
            max_work: Context::DEFAULT_MAX_WORK,
            max_memory: None,
        }
    }
}

/// Stops a [`Session`]'s work from another thread. A timer that calls it makes a time limit.
///
/// ```
/// let mut session = radicand::Session::new();
/// let canceller = session.canceller();
/// std::thread::spawn(move || canceller.cancel());
/// assert!(session.evaluate("while true {}").unwrap_err().is_cancelled());
/// assert_eq!(session.evaluate("1 + 1")?, "2");
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Clone)]
pub struct Canceller(Cancel);

impl Canceller {
    /// Makes one text end with an error: the one that is running, or else the next.
    pub fn cancel(&self) {
        self.0.set();
    }
}

impl Session {
    /// A session with no variables, and the default limits.
    pub fn new() -> Self {
        Self::with_limits(Limits::default())
    }

    /// A session with no variables.
    pub fn with_limits(limits: Limits) -> Self {
        Self(radicand_interp::Session::new(Context {
            max_bits: limits.max_bits.max(64),
            max_work: limits.max_work,
            max_memory: limits.max_memory,
            ..Context::default()
        }))
    }

    /// Runs a text, and gives what it prints, without the last newline.
    pub fn evaluate(&mut self, text: &str) -> Result<String, Error> {
        let mut output = Vec::new();
        self.0 = self.after(text, &mut output, &mut print_value)?;
        output.pop_if(|last| *last == b'\n');
        Ok(String::from_utf8(output).expect("values print as UTF-8"))
    }

    /// Runs a text, and gives the last value that [`evaluate`](Self::evaluate) would have printed
    /// for an expression. It is an error if there is none.
    pub fn value(&mut self, text: &str) -> Result<Value, Error> {
        let mut last = None;
        let session = self.after(text, &mut io::sink(), &mut |value, _, _| {
            last = Some(Value(value.clone()));
            Ok(())
        })?;
        let value = last.ok_or_else(|| {
            let hint = "end it with an expression, such as the name of a variable".to_owned();
            Error(Diagnostic::plain("this text gives no value", Some(hint)))
        })?;
        self.0 = session;
        Ok(value)
    }

    /// Gives a variable a value. It is an error if the language does not allow the name.
    pub fn set(&mut self, name: &str, value: impl Into<Value>) -> Result<(), Error> {
        if !radicand_grammar::is_name(name) {
            let message = format!("`{name}` cannot name a variable");
            let hint = "a name has letters, digits and `_`, and is no keyword".to_owned();
            return Err(Error(Diagnostic::plain(message, Some(hint))));
        }
        self.0.assign(name, value.into().0);
        Ok(())
    }

    /// A way to stop this session's work.
    pub fn canceller(&self) -> Canceller {
        Canceller(self.0.context.cancel.clone())
    }

    /// A copy of the session in which the text has run.
    fn after(
        &self,
        text: &str,
        output: &mut dyn Write,
        show: Show,
    ) -> Result<radicand_interp::Session, Error> {
        let mut session = self.0.clone();
        let outcome = (session.context.check().map_err(Diagnostic::from))
            .and_then(|()| session.run_showing(Source::new("script", text), output, show));
        if (outcome.as_ref()).is_err_and(|error| error.cause() == Cause::Interrupted) {
            session.context.cancel.reset();
        }
        session.forget_spent_texts();
        outcome.map(|()| session).map_err(Error)
    }
}

impl Default for Session {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Session").finish_non_exhaustive()
    }
}

impl fmt::Debug for Canceller {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Canceller").finish_non_exhaustive()
    }
}
