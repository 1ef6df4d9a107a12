//! The flags that every command takes.

use std::sync::Arc;
use std::time::Duration;

use clap::Args;
use radicand_interp::{Diagnostic, Session, Source, Warnings};
use radicand_numbers::{Context, Notation, Remark, Specification};

#[derive(Args)]
#[command(next_help_heading = "Settings")]
pub struct Settings {
    /// Set a variable first; may be repeated
    #[arg(short = 'D', long = "define", value_name = "NAME=EXPR", global = true, value_parser = definition)]
    definitions: Vec<String>,
    /// Show fractions and irrational numbers to this many places
    #[arg(long, value_name = "N", global = true, value_parser = places)]
    digits: Option<u64>,
    /// Show irrational numbers as exact formulas, such as 2*sqrt(2)
    #[arg(long, global = true, conflicts_with = "digits")]
    exact: bool,
    /// Show every number in a format of Python's, such as .2f, .3e, ",", exact or latex
    #[arg(long, value_name = "FORMAT", global = true, allow_hyphen_values = true, conflicts_with_all = ["digits", "exact"], value_parser = format)]
    format: Option<Specification>,
    /// Make warnings errors; `prove` then leaves nothing to simulation
    #[arg(long, global = true)]
    strict: bool,
    /// The size limit for one number [default: 2^30]
    #[arg(long, value_name = "BITS", global = true, value_parser = |text: &str| count(text, 6, 40))]
    max_bits: Option<u64>,
    /// The work limit for one comparison or factorisation [default: 2^30]
    #[arg(long, value_name = "BITS", global = true, value_parser = |text: &str| count(text, 0, 62))]
    max_work: Option<u64>,
    /// The limit on memory, such as 500M or 4G [default: most of what is free]
    #[arg(long, value_name = "SIZE", global = true, value_parser = size)]
    pub max_memory: Option<u64>,
    /// Stop with an error after this long
    #[arg(long, value_name = "SECONDS", global = true, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N", global = true, value_parser = |text: &str| count(text, 0, 10))]
    jobs: Option<u64>,
}

impl Settings {
    pub fn context(&self) -> Context {
        Context {
            max_bits: self.max_bits.unwrap_or(Context::DEFAULT_MAX_BITS),
            max_work: self.max_work.unwrap_or(Context::DEFAULT_MAX_WORK),
            max_memory: self.max_memory,
            places: self.digits.unwrap_or(Context::DEFAULT_PLACES),
            notation: match self.format {
                Some(format) => Notation::Formatted(format),
                None if self.digits.is_some() => Notation::Decimal,
                None if self.exact => Notation::Exact,
                None => Notation::Usual,
            },
            threads: self.jobs.map(|jobs| jobs as usize),
            ..Context::default()
        }
    }

    /// A session in which the `-D` variables are set.
    pub fn session(&self, context: Context) -> Result<Session, Diagnostic> {
        let mut session = Session::new(context);
        session.warnings = Warnings::new(crate::console::report, self.strict);
        session.context.listener = Some(Arc::new(listener(session.warnings.clone())));
        for definition in &self.definitions {
            session.run_silently(Source::new("-D", definition))?;
        }
        Ok(session)
    }
}

/// Each remark of a built-in is shown once.
fn listener(warnings: Warnings) -> impl Fn(Remark) -> radicand_numbers::Result<()> {
    let notes = Warnings::new(|note| crate::console::complain(&format!("{note}\n")), false);
    move |remark| {
        let (channel, message, hint) = match remark {
            Remark::Note(message) => (&notes, message, String::new()),
            Remark::Warning { message, hint } => (&warnings, message, hint),
        };
        (channel.raise(Diagnostic::plain(&message, Some(hint.clone()))))
            .map_err(|_| radicand_numbers::Error::Reading { message, hint })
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
    let literal = |text| radicand_numbers::Number::parse(text, &context).ok();
    let number = match text.split_once('^') {
        Some((base, exponent)) => (literal(base).zip(literal(exponent)))
            .and_then(|(base, exponent)| base.power(&exponent, &context).ok()),
        None => literal(text),
    };
    let whole = number.and_then(|number| u64::try_from(&*number.integer(&context).ok()?).ok());
    (whole.filter(|whole| (1 << least..=1 << most).contains(whole)))
        .ok_or_else(|| format!("expected a whole number from {} to 2^{most}", 1u64 << least))
}

/// Bytes, or K, M, G or T of 1,024 each, spelt as `ulimit`, Docker or a person would.
fn size(text: &str) -> Result<u64, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_uppercase();
    let unit = unit.trim_end_matches("IB").trim_end_matches('B');
    let steps = ["", "K", "M", "G", "T"].iter().position(|own| *own == unit);
    let number = (number.trim().parse::<f64>().ok())
        .or_else(|| count(number, 0, 62).ok().map(|whole| whole as f64));
    let bytes = (number.zip(steps)).map(|(number, steps)| number * 1024f64.powi(steps as i32));
    (bytes.map(|bytes| bytes as u64))
        .filter(|&bytes| bytes >= 32 << 20)
        .ok_or("expected a size of 32M or more, such as 500M or 4G")
}

fn format(text: &str) -> Result<Specification, String> {
    Specification::parse_for_numbers(text)
        .map_err(|error| format!("{error}; {}", error.hint().unwrap_or_default()))
}

fn places(text: &str) -> Result<u64, &'static str> {
    match text {
        "0" => Ok(0),
        _ => count(text, 0, 40).map_err(|_| "expected a count of places, such as 50 or 10^6"),
    }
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
