//! The REPL.

mod actions;
mod commands;
mod complete;
mod editor;
mod entries;
mod files;
mod hardware;
mod help;
mod history;
mod preview;
mod state;
mod worker;

use std::io::Write;

use radicand_interp::{Cause, Diagnostic};
use rustyline::error::ReadlineError;

use crate::console::{self, Output};
use crate::settings::Settings;
use crate::signals;
use crate::supervisor::Status;
use crate::watch::Watch;
use actions::Next;
use editor::Editor;
use state::{CONTINUATION, PROMPT, Repl};

pub fn run(settings: &Settings) -> Status {
    let outcome = settings
        .session(settings.context())
        .and_then(|mut session| {
            session.keep_answer();
            let mut repl = Repl {
                initial: session.clone(),
                session,
                watch: Watch::new(settings),
                timing: false,
            };
            repl.converse()
        });
    signals::yield_to_the_end();
    match outcome {
        Err(error) if error.cause() != Cause::ClosedPipe => {
            console::report(&error);
            Status::Failure
        }
        _ => Status::Success,
    }
}

fn no_terminal(error: ReadlineError) -> Diagnostic {
    Diagnostic::plain(format!("cannot use the terminal: {error}"), None)
}

impl Repl {
    fn converse(&mut self) -> Result<(), Diagnostic> {
        let mut editor = Editor::new().map_err(no_terminal)?;
        let version = env!("CARGO_PKG_VERSION");
        console::complain(&format!(
            "Radicand {version}. Type help for a tour, quit to leave.\n"
        ));
        let mut typed = String::new();
        loop {
            let line = match typed.is_empty() {
                true => editor.read(PROMPT, &self.session, true),
                false => editor.read(CONTINUATION, &self.session, false),
            };
            match line {
                Ok(line) => typed += &line,
                Err(ReadlineError::Interrupted) => typed.clear(),
                Err(ReadlineError::Eof) if !typed.is_empty() => typed.clear(),
                Err(ReadlineError::Eof) => return Ok(()),
                Err(ReadlineError::Io(error))
                    if error.kind() == std::io::ErrorKind::InvalidData =>
                {
                    console::complain("That line was not UTF-8; check the terminal's encoding.\n");
                    typed.clear();
                }
                Err(error) => return Err(no_terminal(error)),
            }
            let Some(entries) = entries::split(&typed) else {
                typed.push('\n');
                continue;
            };
            editor.remember(typed.trim());
            if let Next::Quit = self.enter_all(&entries)? {
                return Ok(());
            }
            typed.clear();
        }
    }

    /// Pasted lines run one by one, up to the first that fails.
    fn enter_all(&mut self, entries: &[&str]) -> Result<Next, Diagnostic> {
        for (position, entry) in entries.iter().enumerate() {
            let outcome = self.enter(entry);
            signals::yield_to_the_end();
            Output.flush()?;
            match outcome {
                Ok(Next::Prompt) => continue,
                Ok(Next::Quit) => return Ok(Next::Quit),
                Err(error) => match error.cause() {
                    Cause::ClosedPipe => return Err(error),
                    Cause::Interrupted => console::complain("\nInterrupted.\n"),
                    Cause::Error => console::report(&error),
                },
            }
            if position + 1 < entries.len() {
                console::complain("The lines after that one were not run.\n");
            }
            break;
        }
        Ok(Next::Prompt)
    }
}
