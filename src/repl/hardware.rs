//! `:ir`, `:hdl` and `:sim`: a function or an expression, then the flags of the command line.

use clap::Parser;
use radicand_interp::{Diagnostic, Source, Subject};

use super::state::{Repl, refuse};
use crate::hardware::{self, Command};

#[derive(Parser)]
#[command(no_binary_name = true)]
struct Flags {
    #[command(subcommand)]
    command: Command,
}

/// Flags start at `-o` or at `--` and a letter, neither of which anyone writes in arithmetic.
fn split(text: &str) -> (&str, &str) {
    let starts_flags = |&(at, _): &(usize, &str)| {
        let long = text[at..].strip_prefix(" --");
        text[at..].starts_with(" -o ")
            || long.is_some_and(|rest| rest.starts_with(char::is_alphabetic))
    };
    let found = text.match_indices(" -").find(starts_flags);
    text.split_at(found.map_or(text.len(), |found| found.0))
}

fn parse(name: &str, flags: &str) -> Result<Command, Diagnostic> {
    let wrong =
        |problem: &str| refuse(problem, format!("`radicand {name} --help` lists the flags"));
    let words = shell_words::split(flags).map_err(|error| wrong(&error.to_string()))?;
    let parsed =
        Flags::try_parse_from([name.to_owned()].into_iter().chain(words)).map_err(|error| {
            let text = error.to_string();
            wrong(
                text.lines()
                    .next()
                    .unwrap_or_default()
                    .trim_start_matches("error: "),
            )
        })?;
    if !parsed.command.design().script.is_empty() {
        return Err(wrong(
            "the function or expression comes first, and only flags after it",
        ));
    }
    match parsed.command.conflict() {
        Some(conflict) => Err(wrong(conflict)),
        None => Ok(parsed.command),
    }
}

impl Repl {
    pub(super) fn hardware(&mut self, name: &str, text: &str) -> Result<(), Diagnostic> {
        let (what, flags) = split(text);
        let (what, command) = (what.trim().to_owned(), parse(name, flags)?);
        self.attempt(move |session, output| {
            let design = command.design();
            let is_function = session.definition(&what).is_some();
            if is_function
                && design.inputs.is_empty()
                && matches!(command, Command::Ir { dot: false, .. })
            {
                return Ok(output.write_all(session.function(&what)?.listing().as_bytes())?);
            }
            let subject = Subject {
                sources: Vec::from_iter((!is_function).then(|| Source::new("input", &what))),
                top: is_function.then_some(what),
                inputs: design.inputs.clone(),
            };
            if matches!(command, Command::Hdl { .. }) && design.folder().is_none() {
                let text = hardware::outline(&command, subject, session)?;
                return Ok(output.write_all(text.as_bytes())?);
            }
            hardware::run_on(&command, subject, session, output)
        })
    }
}
