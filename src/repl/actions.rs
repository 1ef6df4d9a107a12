//! What an entry does: a statement is evaluated, and a command is carried out.

use std::io::Write;
use std::time::Instant;

use radicand_interp::{Diagnostic, Session, Source, closest, print_value};
use radicand_numbers::{Notation, Specification};

use super::commands::{Action, COMMANDS, Command, parse};
use super::state::{Repl, refuse};
use super::{files, help};
use crate::console::{self, Output};
use crate::display;

pub enum Next {
    Prompt,
    Quit,
}

impl Repl {
    pub(super) fn enter(&mut self, entry: &str) -> Result<Next, Diagnostic> {
        let Some((name, argument)) = parse(entry) else {
            return self.evaluate(entry, self.timing).map(|()| Next::Prompt);
        };
        let Some(command) = COMMANDS.iter().find(|command| command.name == name) else {
            let hint = match closest(name, COMMANDS.iter().map(|command| command.name)) {
                Some(meant) => format!("did you mean `:{meant}`?"),
                None => "`:help` lists the commands".to_owned(),
            };
            return Err(refuse(format!("unknown command `:{name}`"), hint));
        };
        let required = !command.argument.is_empty() && !command.argument.starts_with('[');
        if argument.is_empty() && required || !argument.is_empty() && command.argument.is_empty() {
            let usage = format!("write `:{name} {}", command.argument);
            return Err(refuse(
                format!("wrong use of `:{name}`"),
                format!("{}`", usage.trim_end()),
            ));
        }
        self.perform(command, argument)
    }

    fn perform(&mut self, command: &Command, text: &str) -> Result<Next, Diagnostic> {
        match command.action {
            Action::Help => Output.write_all(help::text(text, &self.session)?.as_bytes())?,
            Action::Variables => self.attempt(list_variables)?,
            Action::Full => {
                let source = Source::new("input", if text.is_empty() { "ans" } else { text });
                self.attempt(|session, output| {
                    session.run_showing(source, output, &mut print_value)
                })?
            }
            Action::Digits => set_places(self, text)?,
            Action::Format => set_format(self, text)?,
            Action::Load => {
                let path = files::path(text);
                self.attempt(move |session, output| files::load(&path, session, output))?
            }
            Action::Save => {
                let path = files::path(text);
                self.attempt(move |session, _| files::save(&path, session))?
            }
            Action::Ir | Action::Hdl | Action::Sim => self.hardware(command.name, text)?,
            Action::Time if text.is_empty() => {
                self.timing = !self.timing;
                let state = if self.timing { "on" } else { "off" };
                console::complain(&format!("Timing is {state}.\n"));
            }
            Action::Time => self.evaluate(text, true)?,
            Action::Reset => self.session = self.initial.clone(),
            Action::Quit => return Ok(Next::Quit),
        }
        Ok(Next::Prompt)
    }

    fn evaluate(&mut self, text: &str, timed: bool) -> Result<(), Diagnostic> {
        let (source, started) = (Source::new("input", text), Instant::now());
        let typed = text.to_owned();
        self.attempt(move |session, output| {
            session.run_showing(source, output, &mut |value, context, output| {
                display::show_in_repl(value, Some(&typed), context, output)
            })
        })?;
        if timed {
            console::complain(&format!("took {:.3?}\n", started.elapsed()));
        }
        Ok(())
    }
}

fn list_variables(session: &mut Session, output: &mut dyn Write) -> Result<(), Diagnostic> {
    for (name, value) in session.variables() {
        let shown = match display::abridge(value, 60, 20, &session.context) {
            Ok((text, None)) => text,
            Ok((text, Some(cut))) => format!("{text} ({cut})"),
            Err(error) => format!("({error})"),
        };
        session.context.check()?;
        writeln!(output, "{name} = {shown}")?;
    }
    for name in session.function_names() {
        let mut lines = session.definition(name).unwrap_or_default().lines();
        let first = lines.next().unwrap_or_default();
        writeln!(output, "{first}{}", lines.next().map_or("", |_| " … }"))?;
    }
    if session.variables().next().is_none() && session.function_names().is_empty() {
        console::complain("Nothing is defined yet.\n");
    }
    Ok(())
}

fn set_format(repl: &mut Repl, text: &str) -> Result<(), Diagnostic> {
    let (notation, manner) = match text {
        "" => (Notation::Usual, "as usual".to_owned()),
        _ => (
            Notation::Formatted(Specification::parse_for_numbers(text)?),
            format!("in the format `{text}`, until `:format` alone"),
        ),
    };
    repl.session.context.notation = notation;
    console::complain(&format!("Numbers show {manner}.\n"));
    Ok(())
}

fn set_places(repl: &mut Repl, text: &str) -> Result<(), Diagnostic> {
    let context = &mut repl.session.context;
    let most = context.max_bits / 4;
    if !text.is_empty() {
        let places = text
            .replace('_', "")
            .parse()
            .ok()
            .filter(|places| (1..=most).contains(places));
        let hint = format!("give a whole number from 1 to {most}");
        context.places =
            places.ok_or_else(|| refuse(format!("cannot show `{text}` places"), hint))?;
        if let Notation::Formatted(_) = context.notation {
            context.notation = Notation::Usual;
        }
    }
    console::complain(&format!(
        "Irrational numbers show {} places.\n",
        context.places
    ));
    Ok(())
}
