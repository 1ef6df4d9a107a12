//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueHint};
use radicand_interp::{Diagnostic, Session, Source};
use radicand_stdlib::Context;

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

#[derive(Args)]
pub struct Script {
    /// A script, or - for standard input
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Run this text, after any FILE; may be repeated
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "EXPR",
        allow_hyphen_values = true
    )]
    pub texts: Vec<String>,
}

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// Set a variable first; may be repeated
    #[arg(short = 'D', long = "define", value_name = "NAME=EXPR", global = true, value_parser = definition)]
    definitions: Vec<String>,
    /// The size limit for one number [default: 2^30]
    #[arg(long, value_name = "BITS", global = true, value_parser = |text: &str| count(text, 6, 40))]
    max_bits: Option<u64>,
    /// The work limit for deciding one comparison [default: 2^30]
    #[arg(long, value_name = "BITS", global = true, value_parser = |text: &str| count(text, 0, 62))]
    max_work: Option<u64>,
    /// Stop with an error after this long
    #[arg(long, value_name = "SECONDS", global = true, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N", global = true, value_parser = |text: &str| count(text, 0, 10))]
    jobs: Option<u64>,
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

impl Script {
    pub fn is_empty(&self) -> bool {
        self.file.is_none() && self.texts.is_empty()
    }

    /// The file, or standard input if nothing is given, and then each text.
    pub fn sources(&self) -> Result<Vec<Source>, Diagnostic> {
        let file = self.file_source()?;
        let texts = self.texts.iter().map(|text| Source::new("-e", text));
        Ok(file.into_iter().chain(texts).collect())
    }

    fn file_source(&self) -> Result<Option<Source>, Diagnostic> {
        let source = match &self.file {
            None if !self.texts.is_empty() => return Ok(None),
            Some(path) if path.as_os_str() != "-" => Source::read(path).map_err(|error| {
                let looks_like_text = path.extension().is_none_or(|extension| extension != "root");
                match looks_like_text && !path.exists() {
                    true => error.with_hint(format!(
                        "check the path; to evaluate an expression, write `radicand -e '{}'`",
                        path.display()
                    )),
                    false => error,
                }
            }),
            _ => Source::from_reader("standard input", std::io::stdin()),
        };
        source.map(Some)
    }
}

impl Settings {
    pub fn context(&self) -> Context {
        Context {
            max_bits: self.max_bits.unwrap_or(Context::DEFAULT_MAX_BITS),
            max_work: self.max_work.unwrap_or(Context::DEFAULT_MAX_WORK),
            threads: self.jobs.map(|jobs| jobs as usize),
            ..Context::default()
        }
    }

    /// A session in which the `-D` variables are set.
    pub fn session(&self, context: Context) -> Result<Session, Diagnostic> {
        let mut session = Session::new(context);
        for definition in &self.definitions {
            session.run_silently(Source::new("-D", definition))?;
        }
        Ok(session)
    }
}

fn definition(text: &str) -> Result<String, &'static str> {
    match text.split_once('=') {
        Some((name, value))
            if radicand_grammar::is_name(name.trim()) && !value.starts_with('=') =>
        {
            Ok(text.to_owned())
        }
        _ => Err("expected NAME=EXPR, such as N=2^64"),
    }
}

/// A whole number between two powers of two, written as a literal or as `2^N`.
fn count(text: &str, least: u32, most: u32) -> Result<u64, String> {
    let context = Context {
        max_bits: 64,
        ..Context::default()
    };
    let literal = |text| radicand_stdlib::Number::parse(text, &context).ok();
    let number = match text.split_once('^') {
        Some((base, exponent)) => (literal(base).zip(literal(exponent)))
            .and_then(|(base, exponent)| base.power(&exponent, &context).ok()),
        None => literal(text),
    };
    let whole = number.and_then(|number| u64::try_from(&*number.integer(&context).ok()?).ok());
    (whole.filter(|whole| (1 << least..=1 << most).contains(whole)))
        .ok_or_else(|| format!("expected a whole number from {} to 2^{most}", 1u64 << least))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a number of seconds above 0")
}
