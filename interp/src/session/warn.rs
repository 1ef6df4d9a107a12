//! Raises the warnings about a text, before any of it runs.

use radicand_grammar::SourceId;
use radicand_grammar::ast::Item;

use super::Session;
use crate::error::{Faulty, Problem, fault};
use crate::lint::{self, Finding};
use crate::{Diagnostic, Source};

impl Session {
    pub(super) fn warn_about(&self, items: &[Item], id: SourceId) -> Faulty<()> {
        if self.warnings.go_nowhere() || self.sources.get(id).is_saved_session() {
            return Ok(());
        }
        for Finding {
            span,
            message,
            hint,
        } in lint::check(items, id, &self.sources, &self.scope)
        {
            let warning = Diagnostic::at(&self.sources, span, &message, Some(hint.clone()));
            if self.warnings.raise(warning).is_err() {
                return Err(fault(Problem::Worded { message, hint }, span));
            }
        }
        Ok(())
    }

    /// Warns of what shows only in a whole program: the texts so far, and these that are to come.
    pub fn foresee(&self, coming: &[Source]) -> Result<(), Diagnostic> {
        let mut all = self.sources.iter().map(|(_, source)| source).chain(coming);
        if self.warnings.go_nowhere() || !all.any(|source| lint::may_set_one(&source.text)) {
            return Ok(());
        }
        let mut sources = self.sources.clone();
        for source in coming {
            sources.add(source.clone());
        }
        for Finding {
            span,
            message,
            hint,
        } in lint::unread_settings(&sources, self.is_dialogue())
        {
            self.warnings
                .raise_once(Diagnostic::at(&sources, span, message, Some(hint)))?;
        }
        Ok(())
    }
}
