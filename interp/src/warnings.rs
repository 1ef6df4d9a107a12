//! Where warnings go.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, PoisonError};

use crate::Diagnostic;

/// Shows warnings, or makes errors of them. The default drops them.
#[derive(Clone, Default)]
pub struct Warnings {
    show: Option<fn(&Diagnostic)>,
    strict: bool,
    shown: Arc<Mutex<HashSet<String>>>,
}

impl Warnings {
    /// If `strict`, every warning is an error instead.
    pub fn new(show: fn(&Diagnostic), strict: bool) -> Self {
        Self {
            show: Some(show),
            strict,
            shown: Arc::default(),
        }
    }

    pub fn is_strict(&self) -> bool {
        self.strict
    }

    pub(crate) fn go_nowhere(&self) -> bool {
        self.show.is_none()
    }

    /// Shows a warning, unless this very one has been shown.
    pub fn raise(&self, warning: Diagnostic) -> Result<(), Diagnostic> {
        match self.strict {
            true => Err(warning),
            false => self.raise_once(warning),
        }
    }

    /// Like [`Self::raise`], but even an error comes only once. It is for a warning about an earlier
    /// entry of the REPL, which would otherwise fail every later one.
    pub(crate) fn raise_once(&self, warning: Diagnostic) -> Result<(), Diagnostic> {
        let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
        match self.show.filter(|_| shown.insert(warning.render(false))) {
            Some(_) if self.strict => return Err(warning),
            Some(show) => show(&warning.into_warning()),
            None => {}
        }
        Ok(())
    }
}
