//! Where warnings go.

use std::collections::HashSet;
use std::sync::{Arc, Mutex, PoisonError};

use crate::Diagnostic;

/// By default they go nowhere.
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

    /// Shows a warning, unless this very one has been shown.
    pub fn raise(&self, warning: Diagnostic) -> Result<(), Diagnostic> {
        if self.strict {
            return Err(warning);
        }
        if let Some(show) = self.show {
            let mut shown = self.shown.lock().unwrap_or_else(PoisonError::into_inner);
            if shown.insert(warning.render(false)) {
                show(&warning.into_warning());
            }
        }
        Ok(())
    }
}
