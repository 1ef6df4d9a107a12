//! The `:` commands. They stay out of the grammar.

use std::io::Write;
use std::time::Instant;

use radicand_interp::{Diagnostic, Session, Source, closest, print_value};

use super::{Next, Repl, display, files, help};
use crate::console::{self, Output};

pub struct Command {
    pub name: &'static str,
    pub argument: &'static str,
    pub help: &'static str,
    run: fn(&mut Repl, &str) -> Result<(), Diagnostic>,
}

pub const COMMANDS: &[Command] = &[
    Command {
        name: "help",
        argument: "[NAME]",
        help: "This tour, or one function or command",
        run: |repl, name| Ok(Output.write_all(help::text(name, &repl.session)?.as_bytes())?),
    },
    Command {
        name: "vars",
        argument: "",
        help: "List the variables and functions",
        run: |repl, _| repl.attempt(list_variables),
    },
    Command {
        name: "full",
        argument: "[EXPR]",
        help: "Print every digit of the last result, or of EXPR",
        run: |repl, text| {
            let source = Source::new("input", if text.is_empty() { "ans" } else { text });
            repl.attempt(|session, output| session.run_showing(source, output, &mut print_value))
        },
    },
    Command {
        name: "digits",
        argument: "[N]",
        help: "Show irrational numbers to N places",
        run: set_places,
    },
    Command {
        name: "load",
        argument: "FILE",
        help: "Run a script, or restore a saved session",
        run: |repl, written| {
            let path = files::path(written);
            repl.attempt(move |session, output| files::load(&path, session, output))
        },
    },
    Command {
        name: "save",
        argument: "FILE",
        help: "Save the variables and functions as a script",
        run: |repl, written| {
            let path = files::path(written);
            repl.attempt(move |session, _| files::save(&path, session))
        },
    },
    Command {
        name: "ir",
        argument: "WHAT",
        help: "The IR of a function or expression",
        run: |repl, text| repl.hardware("ir", text),
    },
    Command {
        name: "hdl",
        argument: "WHAT",
        help: "Its VHDL, as in :hdl isqrt(N) --input N:u32; -o FOLDER writes the files",
        run: |repl, text| repl.hardware("hdl", text),
    },
    Command {
        name: "sim",
        argument: "WHAT",
        help: "Check its VHDL against the interpreter, in GHDL",
        run: |repl, text| repl.hardware("sim", text),
    },
    Command {
        name: "time",
        argument: "[EXPR]",
        help: "Time EXPR, or turn the timing of every entry on or off",
        run: |repl, text| {
            if !text.is_empty() {
                return repl.evaluate(text, true);
            }
            repl.timing = !repl.timing;
            console::complain(if repl.timing {
                "Timing is on.\n"
            } else {
                "Timing is off.\n"
            });
            Ok(())
        },
    },
    Command {
        name: "reset",
        argument: "",
        help: "Forget the variables and functions",
        run: |repl, _| {
            repl.session = repl.initial.clone();
            Ok(())
        },
    },
    Command {
        name: "quit",
        argument: "",
        help: "Leave; so do quit, exit and Ctrl-D",
        run: |_, _| Ok(()),
    },
];

/// The name and the argument, if the entry is a command.
pub fn parse(entry: &str) -> Option<(&str, &str)> {
    let bare = entry.strip_suffix("()").unwrap_or(entry);
    if matches!(bare, "quit" | "exit" | ":exit" | ":q") {
        return Some(("quit", ""));
    }
    // `help = 3` is an assignment, but `help root` and `help(root)` could be nothing else.
    if let Some(rest) = bare.strip_prefix("help").or(bare.strip_prefix('?')) {
        let name = rest.trim().trim_start_matches('(').trim_end_matches(')');
        let apart = bare.starts_with('?') || rest.starts_with([' ', '(']);
        if rest.is_empty() || apart && radicand_grammar::is_name(name.trim_start_matches(':')) {
            return Some(("help", name));
        }
    }
    let command = entry.strip_prefix(':')?;
    let (name, argument) = command
        .split_once(char::is_whitespace)
        .unwrap_or((command, ""));
    Some((name, argument.trim()))
}

pub fn refuse(message: impl std::fmt::Display, hint: impl Into<String>) -> Diagnostic {
    Diagnostic::plain(message, Some(hint.into()))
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
        (command.run)(self, argument)?;
        Ok(if name == "quit" {
            Next::Quit
        } else {
            Next::Prompt
        })
    }

    fn evaluate(&mut self, text: &str, timed: bool) -> Result<(), Diagnostic> {
        let (source, started) = (Source::new("input", text), Instant::now());
        self.attempt(|session, output| session.run_showing(source, output, &mut display::show))?;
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
    }
    console::complain(&format!(
        "Irrational numbers show {} places.\n",
        context.places
    ));
    Ok(())
}
