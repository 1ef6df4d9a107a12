//! The built-in functions. Each is declared once, and that entry feeds argument binding, help,
//! completion and the reference page. Those in `library` are written in Radicand.

mod call;
mod counting;
mod equations;
mod files;
mod fit;
mod floats;
mod forms;
mod general;
mod hardware;
mod integers;
mod library;
mod powers;
mod primes;
mod roots;
mod rounding;
mod sequences;
mod steps;
mod table;
mod template;
mod text;

use std::io::Write;

use radicand_numbers::floats::FloatFormat;
use radicand_numbers::rational::Rounding;
use radicand_numbers::real::Style;
use radicand_numbers::roots::Method;
use radicand_numbers::{Context, Result};

use crate::Value;
use call::Call;
pub use equations::UNKNOWN;
pub use hardware::Hardware;
pub use library::{LIBRARY, in_library};
pub use sequences::{IN, SLICE};
pub use table::{all, entry, find, names, reference};
pub use template::{FIELD, TEMPLATE};

pub struct Builtin {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub help: &'static str,
    /// A call, and what it prints.
    pub example: (&'static str, &'static str),
    /// `None` if a circuit can call it only with constants.
    pub hardware: Option<Hardware>,
    function: fn(&mut Call) -> Result<Value>,
}

/// What help, completion and the reference say of a built-in, whichever language it is written in.
#[derive(Clone)]
pub struct Entry {
    pub name: &'static str,
    /// Such as `ilog(x, base=10)`. Square brackets mark what may be left out.
    pub signature: String,
    /// The parameters that may be left out.
    pub options: Vec<&'static str>,
    pub help: String,
    /// A call, and what it prints.
    pub example: (&'static str, &'static str),
}

impl Entry {
    /// The hint for a call that is wrong.
    pub fn usage(&self) -> String {
        format!("{}\n{}", self.signature, self.help)
    }
}

pub struct Parameter {
    pub name: &'static str,
    pub presence: Presence,
    /// It says how to work, as `round` does, and hardware cannot change that as it runs.
    pub is_option: bool,
}

impl Parameter {
    const fn new(name: &'static str, presence: Presence) -> Self {
        Self {
            name,
            presence,
            is_option: false,
        }
    }

    const fn option(self) -> Self {
        Self {
            is_option: true,
            ..self
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    /// Optional, with this default as it is written.
    Default(&'static str),
    /// Like `Default`, but given only by name. These come first in a list, and show last.
    Named(&'static str),
    /// Last in a list: any number of further arguments.
    Repeated,
}

const fn required(name: &'static str) -> Parameter {
    Parameter::new(name, Presence::Required)
}

const fn optional(name: &'static str) -> Parameter {
    Parameter::new(name, Presence::Optional)
}

const fn default(name: &'static str, written: &'static str) -> Parameter {
    Parameter::new(name, Presence::Default(written))
}

const fn named(name: &'static str, written: &'static str) -> Parameter {
    Parameter::new(name, Presence::Named(written))
}

const MORE: Parameter = Parameter::new("…", Presence::Repeated);
const X: Parameter = required("x");
const BASE: Parameter = default("base", "10").option();
const ROUND: Parameter = default("round", "\"trunc\"").option();
const METHOD: Parameter = default("method", "\"auto\"").option();

/// A script that defines one of these names still gets the built-in in the lines above its
/// definition. Any other name is the script's from its first line. Never add to this list: that
/// way a new built-in changes no script.
#[rustfmt::skip]
pub const FIRST_NAMES: &[&str] = &[
    "abs", "assert", "bin", "binomial", "bit_length", "cbrt", "ceil", "denom", "digits",
    "factorial", "floor", "gcd", "hex", "ilog", "interval", "iroot", "is_power", "is_square",
    "isqrt", "lcm", "len", "max", "min", "numer", "perfect_power", "powmod", "print", "root",
    "root_rem", "round", "sign", "sqrt", "steps", "trunc", "xor",
];

/// The words that a parameter of this name takes, if it takes words.
pub fn option_words(parameter: &str) -> Option<Vec<&'static str>> {
    match parameter {
        "round" => Some(Rounding::NAMES.iter().map(|entry| entry.0).collect()),
        "overflow" => Some(crate::Overflow::NAMES.iter().map(|entry| entry.0).collect()),
        "style" => Some(Style::NAMES.iter().map(|entry| entry.0).collect()),
        "method" => Some(Method::NAMES.iter().map(|entry| entry.0).collect()),
        "format" => Some(FloatFormat::NAMES.iter().map(|entry| entry.0).collect()),
        _ => None,
    }
}

impl Builtin {
    /// Where the parameter of this name stands.
    pub fn position(&self, name: &str) -> Option<usize> {
        // The `k` of `digits(x, k)` is called `digits` everywhere else.
        let name = if (self.name, name) == ("digits", "digits") {
            "k"
        } else {
            name
        };
        self.parameters
            .iter()
            .position(|parameter| parameter.name == name)
    }

    /// Where the first argument without a name goes.
    pub fn first_positional(&self) -> usize {
        let by_name = |parameter: &&Parameter| matches!(parameter.presence, Presence::Named(_));
        self.parameters.iter().take_while(by_name).count()
    }

    pub fn is_variadic(&self) -> bool {
        self.parameters
            .last()
            .is_some_and(|last| last.presence == Presence::Repeated)
    }

    pub fn entry(&self) -> Entry {
        let is_optional =
            |it: &&Parameter| !matches!(it.presence, Presence::Required | Presence::Repeated);
        let options = self.parameters.iter().filter(is_optional);
        Entry {
            name: self.name,
            signature: self.signature(),
            options: options.map(|parameter| parameter.name).collect(),
            help: self.help.to_owned(),
            example: self.example,
        }
    }

    fn signature(&self) -> String {
        let (by_name, others) = self.parameters.split_at(self.first_positional());
        let written = (others.iter().chain(by_name)).map(|parameter| match parameter.presence {
            Presence::Required | Presence::Repeated => parameter.name.to_owned(),
            Presence::Optional => format!("[{}]", parameter.name),
            Presence::Default(value) | Presence::Named(value) => {
                format!("{}={value}", parameter.name)
            }
        });
        format!("{}({})", self.name, written.collect::<Vec<_>>().join(", "))
    }

    /// Arguments are in parameter order, with [`Value::Nothing`] where one was left out.
    #[inline]
    pub fn call(
        &self,
        arguments: &[Value],
        context: &Context,
        output: &mut dyn Write,
    ) -> Result<Value> {
        (self.function)(&mut Call {
            arguments,
            context,
            output,
        })
    }
}
