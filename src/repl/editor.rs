//! The line editor: history, highlighting, completion and the preview.

use std::borrow::Cow;
use std::path::PathBuf;

use radicand_grammar::{TokenClass, classify};
use radicand_interp::Session;
use radicand_stdlib::builtins;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::FileHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Context, Helper};

use super::{complete, preview};
use crate::console;

const HISTORY_ENTRIES: usize = 10_000;
/// The whole line is coloured anew at each key.
const LONGEST_HIGHLIGHTED: usize = 10_000;

pub struct Editor {
    inner: rustyline::Editor<Assistant, FileHistory>,
    /// `None` if there is no place for it, or it has proved unusable.
    history_file: Option<PathBuf>,
}

fn history_file() -> Option<PathBuf> {
    match std::env::var_os("RADICAND_HISTORY") {
        Some(path) => (!path.is_empty()).then(|| path.into()),
        None => Some(
            dirs::state_dir()
                .or_else(dirs::data_local_dir)?
                .join("radicand")
                .join("history"),
        ),
    }
}

impl Editor {
    pub fn new() -> rustyline::Result<Self> {
        use std::io::IsTerminal;
        let colour = console::use_colour(&std::io::stdin());
        // With the output piped, the prompt still belongs on the terminal.
        let behavior = if std::io::stdout().is_terminal() {
            Behavior::Stdio
        } else {
            Behavior::PreferTerm
        };
        let config = Config::builder()
            .max_history_size(HISTORY_ENTRIES)?
            .completion_type(CompletionType::List)
            .color_mode(if colour {
                ColorMode::Enabled
            } else {
                ColorMode::Disabled
            })
            .behavior(behavior);
        let mut editor = Self {
            inner: rustyline::Editor::with_config(config.build())?,
            history_file: history_file(),
        };
        editor.with_history(|inner, path| {
            if path.exists() {
                inner.load_history(path)
            } else {
                Ok(())
            }
        });
        Ok(editor)
    }

    pub fn read(
        &mut self,
        prompt: &str,
        session: &Session,
        previews: bool,
    ) -> rustyline::Result<String> {
        let session = session.clone();
        self.inner.set_helper(Some(Assistant { session, previews }));
        self.inner.readline(prompt)
    }

    /// Saves at once, so that a closed window loses nothing.
    pub fn remember(&mut self, entry: &str) {
        if self.inner.add_history_entry(entry).unwrap_or(false) {
            self.with_history(|inner, path| {
                path.parent().map(std::fs::create_dir_all).transpose()?;
                inner.append_history(path)
            });
        }
    }

    /// A file that fails is mentioned once, and left alone from then on.
    fn with_history(
        &mut self,
        task: impl FnOnce(
            &mut rustyline::Editor<Assistant, FileHistory>,
            &PathBuf,
        ) -> rustyline::Result<()>,
    ) {
        if let Some(path) = &self.history_file
            && let Err(error) = task(&mut self.inner, path)
        {
            console::complain(&format!(
                "History is not kept: `{}`: {error}\n",
                path.display()
            ));
            self.history_file = None;
        }
    }
}

struct Assistant {
    session: Session,
    previews: bool,
}

impl Helper for Assistant {}

impl Validator for Assistant {}

impl Completer for Assistant {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        if [":load ", ":save ", "import "]
            .iter()
            .any(|start| line.starts_with(start))
        {
            return FilenameCompleter::new().complete_path(line, cursor);
        }
        let (start, candidates) = complete::complete(&line[..cursor], &self.session);
        let pair = |replacement: String| Pair {
            display: replacement.trim_end_matches(['(', '"']).to_owned(),
            replacement,
        };
        Ok((start, candidates.into_iter().map(pair).collect()))
    }
}

/// Shown after the line, but never accepted into it.
struct Preview(String);

impl Hint for Preview {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Preview;

    fn hint(&self, line: &str, _: usize, _: &Context) -> Option<Preview> {
        let result = self
            .previews
            .then(|| preview::preview(line, &self.session))??;
        Some(Preview(format!("  → {result}")))
    }
}

impl Highlighter for Assistant {
    fn highlight<'line>(&self, line: &'line str, _: usize) -> Cow<'line, str> {
        if line.len() > LONGEST_HIGHLIGHTED {
            return Cow::Borrowed(line);
        }
        let (mut painted, mut done) = (String::new(), 0);
        for (class, range) in classify(line) {
            let word = &line[range.clone()];
            let is_function =
                || builtins::find(word).is_some() || self.session.definition(word).is_some();
            let style = match class {
                TokenClass::Name if &line[..range.start] == ":" => "35",
                TokenClass::Name if is_function() => "34",
                TokenClass::Number => "36",
                TokenClass::Text => "32",
                TokenClass::Keyword => "35",
                TokenClass::Comment => "2",
                TokenClass::Name | TokenClass::Other => continue,
            };
            painted += &format!("{}\x1b[{style}m{word}\x1b[0m", &line[done..range.start]);
            done = range.end;
        }
        Cow::Owned(painted + &line[done..])
    }

    fn highlight_hint<'hint>(&self, hint: &'hint str) -> Cow<'hint, str> {
        Cow::Owned(format!("\x1b[2m{hint}\x1b[0m"))
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}
