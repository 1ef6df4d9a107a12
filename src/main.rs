//! The `radicand` command.

mod arguments;
mod audit;
mod batch;
mod console;
mod display;
mod files;
mod hardware;
mod help;
mod hints;
mod input;
mod repl;
mod script;
mod settings;
mod signals;
mod supervisor;
mod watch;

use std::io::{IsTerminal, Write};
use std::process::ExitCode;

use clap::CommandFactory;
use radicand_interp::{Diagnostic, Session, Source};
use radicand_numbers::Notation;

use arguments::{Arguments, Command};
use console::Output;
use supervisor::Status;

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let interactive = arguments.command.is_none()
        && arguments.script.is_empty()
        && std::io::stdin().is_terminal();
    signals::survive_full_files();
    if interactive || matches!(arguments.command, Some(Command::Hardware(_))) {
        signals::clean_up_at_the_end(interactive);
    }
    let status = match interactive {
        true => repl::run(&arguments.settings),
        false => supervisor::run(&arguments.settings, |session| execute(&arguments, session)),
    };
    // An entry that was stopped may still have a tool running.
    radicand_check::stop_tools();
    ExitCode::from(status as u8)
}

fn execute(arguments: &Arguments, mut session: Session) -> Result<Status, Diagnostic> {
    match &arguments.command {
        None => {
            let sources = arguments.script.sources()?;
            session.foresee(&sources)?;
            for source in sources {
                let typed = display::IS_TERMINAL.then(|| source.text().to_owned());
                session.run_showing(source, &mut Output, &mut |value, context, output| {
                    display::show(value, typed.as_deref(), context, output)
                })?;
            }
        }
        Some(Command::Stream { expression }) => stream(expression, &session)?,
        Some(Command::Map(batch)) => return batch::run(batch::Mode::Map, batch, &session),
        Some(Command::Filter(batch)) => return batch::run(batch::Mode::Filter, batch, &session),
        Some(Command::Audit(audit)) => return audit::run(audit, &session),
        Some(Command::Hardware(command)) => hardware::run(command, session, &mut Output)?,
        Some(Command::Completions { shell }) => {
            // The generator panics if a write fails, so it never gets the real output.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Arguments::command(), "radicand", &mut script);
            Output.write_all(&script)?;
        }
        Some(Command::Man) => {
            Output.write_all(help::man::page(Arguments::command()).as_bytes())?;
            if std::io::stdout().is_terminal() {
                console::complain("To read this page: radicand man | man -l -\n");
            }
        }
        Some(Command::Topic(text)) => Output.write_all(text.as_bytes())?,
    }
    Ok(Status::Success)
}

fn stream(expression: &str, session: &Session) -> Result<(), Diagnostic> {
    let callable = session.expression(Source::new("expression", expression), &[])?;
    let value = callable.call(&[], &mut Output)?;
    let span = callable.entry().span;
    let number = (value.number()).map_err(|error| callable.diagnose(span, &error, error.hint()))?;
    if matches!(
        session.context.notation,
        Notation::Decimal | Notation::Formatted(_)
    ) {
        return Ok(display::show(&value, None, &session.context, &mut Output)?);
    }
    Ok(radicand_numbers::stream(
        number,
        &mut Output,
        &session.context,
    )?)
}
