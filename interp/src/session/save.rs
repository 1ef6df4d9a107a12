//! A session as a script. It holds the values themselves, so it depends on no other file.

use radicand_builtins::Transcript;

use super::Session;
use crate::lower::for_assigned;
use crate::{Diagnostic, Source};

const HEADING: &str = "# Radicand session, format ";
const FORMAT: u32 = 2;
/// Starts the second line of a saved session. A long value is saved in parts, under helper names.
const PARTS: &str = "# The parts of long values have names that start with ";
const PARTS_IN_FORMAT_1: &str = "_saved_part_";
const FUNCTIONS: &str = "\n# Functions\n";

impl Source {
    fn session_format(&self) -> Option<&str> {
        self.text.lines().next()?.strip_prefix(HEADING)
    }

    pub fn is_saved_session(&self) -> bool {
        self.session_format().is_some()
    }

    /// The text that gives the values, and how the names of their parts start.
    fn saved_values(&self) -> Result<(&str, Option<&str>), Diagnostic> {
        let format = self.session_format().unwrap_or_default();
        match format.trim().parse() {
            Ok(1) => Ok((&self.text, Some(PARTS_IN_FORMAT_1))),
            Ok(FORMAT) => {
                let parts = (self.text.lines().nth(1)).and_then(|line| line.strip_prefix(PARTS));
                let values = self.text.split(FUNCTIONS).next().unwrap_or_default();
                Ok((values, parts.map(str::trim)))
            }
            _ => Err(Diagnostic::plain(
                format!("`{}` is a session in format {format}", self.name),
                Some(format!(
                    "this release reads formats up to {FORMAT}: upgrade Radicand"
                )),
            )),
        }
    }
}

impl Session {
    /// Fails rather than give a text that would not load.
    pub fn save(&self) -> Result<String, Diagnostic> {
        let mut prefix = "_part_".to_owned();
        while self.variables().any(|(name, _)| name.starts_with(&prefix)) {
            prefix.insert(0, '_');
        }
        let mut transcript = Transcript::new(&prefix);
        for (name, value) in self.variables() {
            transcript.assign(name, value, &self.context)?;
        }
        let values = transcript.text;
        let mut text = format!("{HEADING}{FORMAT}\n{PARTS}{prefix}\n{values}{FUNCTIONS}");
        for definition in &self.scope.definitions {
            text += self.sources.text(definition.span);
            text.push('\n');
        }
        let written = Source::from_reader("the saved session", text.as_bytes())?;
        Self::new(self.context.clone()).restore(written)?;
        Ok(text)
    }

    /// Takes in the values and functions of a saved session.
    pub fn restore(&mut self, source: Source) -> Result<(), Diagnostic> {
        let (values, parts) = source.saved_values()?;
        // Evaluated apart, so that no function, here or in the file, hides a built-in they need.
        let mut saved = Self::new(self.context.clone());
        saved.run_silently(Source {
            path: source.path.clone(),
            ..Source::new(&source.name, values)
        })?;
        for (name, value) in saved.variables() {
            if !parts.is_some_and(|prefix| name.starts_with(prefix)) {
                self.assign(name, value.clone());
            }
        }
        // Statements that a user has added among the functions are run too.
        let end_of_values = values.len();
        let id = self.sources.add(source);
        let rest = self.take_definitions(id).and_then(|mut statements| {
            statements.retain(|statement| statement.span.range().start >= end_of_values);
            statements.iter().try_for_each(|statement| {
                for_assigned(statement, &mut |name| {
                    self.scope.declare_global(name);
                });
                self.execute(statement, &mut std::io::sink()).map(drop)
            })
        });
        rest.map_err(|fault| self.diagnose(*fault))
    }
}
