//! A session as a script. It holds the values themselves, so it depends on no other file.

use radicand_stdlib::Transcript;

use super::Session;
use crate::{Diagnostic, Source};

const HEADING: &str = "# Radicand session, format ";
const FORMAT: u32 = 1;

impl Source {
    fn session_format(&self) -> Option<&str> {
        self.text.lines().next()?.strip_prefix(HEADING)
    }

    pub fn is_saved_session(&self) -> bool {
        self.session_format().is_some()
    }
}

impl Session {
    pub fn save(&self) -> Result<String, Diagnostic> {
        let mut transcript = Transcript::default();
        // Variables go first: a function of the session's may hide a built-in that they need.
        for (name, value) in self.variables() {
            transcript.assign(name, value, &self.context)?;
        }
        let mut text = format!("{HEADING}{FORMAT}\n{}", transcript.text);
        for definition in &self.scope.definitions {
            text += self.sources.text(definition.span);
            text.push('\n');
        }
        Ok(text)
    }

    /// Takes in the values and functions of a saved session.
    pub fn restore(&mut self, source: Source) -> Result<(), Diagnostic> {
        let format = source.session_format().unwrap_or_default();
        if format.trim().parse() != Ok(FORMAT) {
            let message = format!("`{}` is a session in format {format}", source.name);
            let hint = format!("this release reads format {FORMAT}: upgrade Radicand");
            return Err(Diagnostic::plain(message, Some(hint)));
        }
        // Evaluated apart, so that nothing defined here can change what it means.
        let (name, text) = (source.name.clone(), source.text.clone());
        let mut saved = Self::new(self.context.clone());
        saved.run_silently(source)?;
        for (name, value) in saved.variables() {
            let slot = self.scope.declare_global(name);
            self.sized_globals()[slot] = value.clone();
        }
        let id = self.sources.add(Source::new(name, text));
        self.take_definitions(id)
            .map_err(|fault| self.diagnose(*fault))?;
        Ok(())
    }
}
