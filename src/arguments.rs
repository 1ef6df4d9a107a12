//! The command line.

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::script::Script;
use crate::settings::Settings;
use crate::{batch, hardware};

const EXAMPLES: &str = "\
Examples:
  radicand                                    Start the REPL
  radicand -e 'root(2, 7, digits=10)'         1.1040895136
  radicand -e 'sqrt(8) == 2*sqrt(2)'          true, and proved so
  radicand check.root -D N=2^128+1            Run a script with N set
  radicand stream 'cbrt(2)' | head -c 1000    Digits for as long as you read
  radicand filter 'is_power(n)' moduli.txt    The lines that are perfect powers
  radicand hdl -e 'isqrt(N)' --input N:u32    A square root in VHDL

Exit status: 0 success, 1 an error in the program or its data, 2 wrong usage, 130 interrupted.";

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
    #[command(flatten)]
    Hardware(Box<hardware::Command>),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Arguments {
    /// Exits with status 2 on wrong usage.
    pub fn read() -> Self {
        let arguments = Self::parse();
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
}
