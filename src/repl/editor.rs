//! The line editor: history, highlighting, completion and the preview.

use std::borrow::Cow;
use std::io;
use std::path::{Path, PathBuf};

use radicand_builtins::builtins;
use radicand_grammar::{TokenClass, classify};
use radicand_interp::Session;
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::{Hint, Hinter};
use rustyline::history::MemHistory;
use rustyline::validate::Validator;
use rustyline::{Behavior, ColorMode, CompletionType, Config, Context, Helper};

use super::{complete, history, preview};
use crate::console;

/// The whole line is coloured anew at each key.
const LONGEST_HIGHLIGHTED: usize = 10_000;

pub struct Editor {
    inner: rustyline::Editor<Assistant, MemHistory>,
    history_file: Option<PathBuf>,
    /// A file that fails is mentioned once, until it works again.
    history_failed: bool,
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
            .max_history_size(history::KEPT_ENTRIES)?
            .completion_type(CompletionType::List)
            .color_mode(if colour {
                ColorMode::Enabled
            } else {
                ColorMode::Disabled
            })
            .behavior(behavior)
            .build();
        let mut editor = Self {
            inner: rustyline::Editor::with_history(
                config.clone(),
                MemHistory::with_config(&config),
            )?,
            history_file: history::path(),
            history_failed: false,
        };
        for entry in editor.with_history(history::load).unwrap_or_default() {
            editor.inner.add_history_entry(entry)?;
        }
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
            self.with_history(|path| history::append(path, entry));
        }
    }

    fn with_history<T>(&mut self, task: impl FnOnce(&Path) -> io::Result<T>) -> Option<T> {
        let path = self.history_file.as_deref()?;
        let outcome = task(path);
        if let (Err(error), false) = (&outcome, self.history_failed) {
            let path = path.display();
            console::complain(&format!("History is not kept: `{path}`: {error}\n"));
        }
        self.history_failed = outcome.is_err();
        outcome.ok()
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
            let is_function = || {
                builtins::names().any(|name| name == word)
                    || self.session.definition(word).is_some()
            };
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
