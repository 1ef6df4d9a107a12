//! The command line.

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use radicand_interp::printable;

use crate::script::Script;
use crate::settings::Settings;
use crate::{audit, batch, console, hardware, help};

/// These words once named scripts, so a file of such a name still runs.
const LATER_COMMANDS: [&str; 2] = ["audit", "man"];

const EXAMPLES: &str = "\
Examples:
  radicand                                    Start the REPL
  radicand help sqrt                          Or: tutorial, syntax, functions, for, …
  radicand -e 'root(2, 7, digits=10)'         1.1040895136
  radicand -e 'sqrt(8) == 2*sqrt(2)'          true, and proved so
  radicand check.root -D N=2^128+1            Run a script with N set
  radicand stream 'cbrt(2)' | head -c 1000    Digits for as long as you read
  radicand filter 'is_power(n)' moduli.txt    The lines that are perfect powers
  radicand audit site.pem authorized_keys     Weak RSA keys
  radicand hdl -e 'isqrt(N)' --input N:u32    A square root in VHDL

Exit status: 0 success, 1 an error in the program or its data, 2 wrong usage, 3 a weak key,
130 interrupted.";

/// Exact arithmetic with roots at its heart: no printed digit is wrong, no comparison is guessed.
#[derive(Parser)]
#[command(name = "radicand", version, after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub script: Script,
    #[command(flatten)]
    pub settings: Settings,
}

#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    /// Print final digits without end, until the pipe closes or the expansion ends
    Stream {
        /// A number, such as 'sqrt(2) + 1'
        #[arg(value_name = "EXPR", allow_hyphen_values = true)]
        expression: String,
    },
    /// Print one result for each input number `n`, in order, on all cores
    Map(batch::Arguments),
    /// Print the input lines whose number `n` makes the expression true
    Filter(batch::Arguments),
    /// Check RSA public keys for weaknesses that let anyone factor them
    Audit(audit::Arguments),
    #[command(flatten)]
    Hardware(Box<hardware::Command>),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Print the manual page; read it with `radicand man | man -l -`
    Man,
    /// The text for `radicand help NAME`, where the name is of the language and not a command.
    #[command(skip)]
    Topic(String),
}

impl Arguments {
    /// Exits with status 2 on wrong usage.
    pub fn read() -> Self {
        let words = with_flags_apart(std::env::args_os().collect());
        let as_script = |name| Self::for_script_named(name, &words);
        let arguments = (LATER_COMMANDS.into_iter().find_map(as_script))
            .map_or_else(|| Self::try_parse_from(&words), Ok)
            .or_else(|error| Self::for_topic(error, &words))
            .unwrap_or_else(|error| leave(&error));
        let conflict = match &arguments.command {
            Some(_) if !arguments.script.is_empty() => {
                Some("a script or -e cannot come before a command")
            }
            Some(Command::Hardware(command)) => command.conflict(),
            _ => None,
        };
        if let Some(message) = conflict {
            Self::command()
                .error(ErrorKind::ArgumentConflict, message)
                .exit();
        }
        arguments
    }

    /// A script keeps its name, where the command line makes sense for a script.
    fn for_script_named(name: &str, words: &[OsString]) -> Option<Self> {
        let position = words.iter().position(|word| word == name)?;
        let (mut words, script) = (words.to_vec(), &*Path::new(".").join(name));
        words[position] = script.is_file().then_some(script)?.into();
        let arguments = Self::try_parse_from(words).ok()?;
        (arguments.command.is_none() && arguments.script.file.as_deref() == Some(script))
            .then_some(arguments)
    }

    /// The parser's own `help` knows only the commands, and refuses `help sqrt`.
    fn for_topic(error: clap::Error, words: &[OsString]) -> Result<Self, clap::Error> {
        let (ErrorKind::InvalidSubcommand, [before @ .., help, topic]) = (error.kind(), words)
        else {
            return Err(error);
        };
        if help != "help" {
            return Err(error);
        }
        let topic = topic.to_string_lossy();
        let Some(text) = help::text(&topic) else {
            let command = Self::command();
            let hint = help::suggest(&topic, command.get_subcommands().map(|it| it.get_name()));
            let message = format!("there is no help on `{topic}`\n\n  tip: {hint}\n");
            return Err(clap::Error::raw(ErrorKind::InvalidSubcommand, message));
        };
        Ok(Self {
            command: Some(Command::Topic(text)),
            ..Self::try_parse_from(before)?
        })
    }
}

/// Prints the help, the version or what is wrong, and exits. Help that cannot be written is a failure.
fn leave(error: &clap::Error) -> ! {
    let mut status = error.exit_code();
    // The message repeats the user's words, which may hold anything.
    let has_controls =
        std::env::args_os().any(|word| word.to_string_lossy().contains(char::is_control));
    if error.use_stderr() && has_controls {
        console::complain(&String::from_iter(
            error.to_string().lines().map(|line| printable(line) + "\n"),
        ));
    } else if let Err(error) = error.print().and_then(|()| std::io::stdout().flush())
        && error.kind() != std::io::ErrorKind::BrokenPipe
        && status == 0
    {
        console::report(&error.into());
        status = 1;
    }
    std::process::exit(status)
}

/// An expression may start with `-`, so the parser would take `-j2` or `-Dk=3` for one.
fn with_flags_apart(words: Vec<OsString>) -> Vec<OsString> {
    let texts = Vec::from_iter(words.iter().map(|word| word.to_str().unwrap_or_default()));
    let is_defined = |name: &str| {
        texts.iter().any(|text| {
            text.split('=')
                .rev()
                .skip(1)
                .any(|left| left.trim_end().ends_with(name))
        })
    };
    let is_flag = |text: &str| match text.split_at_checked(2) {
        Some(("-j", count)) => {
            count.trim_start_matches('=').parse::<u64>().is_ok() && !is_defined(&text[1..])
        }
        Some(("-D", definition)) => (definition.split_once('=')).is_some_and(|(name, value)| {
            radicand_grammar::is_name(name) && !value.starts_with('=')
        }),
        _ => false,
    };
    let command = texts
        .iter()
        .position(|text| ["map", "filter", "stream"].contains(text));
    let end = texts
        .iter()
        .position(|text| *text == "--")
        .unwrap_or(texts.len());
    let mut apart = Vec::new();
    for (position, (word, text)) in words.iter().zip(&texts).enumerate() {
        match command.is_some_and(|command| (command..end).contains(&position)) && is_flag(text) {
            true => {
                apart.extend([&text[..2], text[2..].trim_start_matches('=')].map(OsString::from))
            }
            false => apart.push(word.clone()),
        }
    }
    apart
}
