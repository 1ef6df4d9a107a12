//! Compiling and simulating from text.

use radicand_check::{Measured, Plan, Trial};
use radicand_hdl::{Architecture, Compiled, Options};
use radicand_interp::{Callable, Diagnostic, Session, Source, Subject};

pub fn both() -> [Options; 2] {
    [Architecture::Iterative, Architecture::Pipelined].map(|architecture| Options {
        architecture,
        ..Options::default()
    })
}

/// `RADICAND_RANDOM_PROGRAMS` sets how many random programs are tried, or which, as in `200..300`.
pub fn seeds(usual_count: u64) -> std::ops::Range<u64> {
    let wanted = std::env::var("RADICAND_RANDOM_PROGRAMS").unwrap_or(usual_count.to_string());
    let (start, end) = wanted.split_once("..").unwrap_or(("0", &wanted));
    start.parse().unwrap()..end.parse().unwrap()
}

/// The last function of the text is the top one.
pub fn top_function(text: &str) -> Result<(Callable, String), Diagnostic> {
    let last = text.rsplit("fn ").next().unwrap();
    let subject = Subject {
        sources: vec![Source::new("test", text)],
        top: last.split('(').next().map(String::from),
        inputs: Vec::new(),
    };
    Session::new(Default::default()).choose(subject)
}

pub fn try_compile(text: &str, options: Options) -> Result<Compiled, Diagnostic> {
    let (callable, name) = top_function(text)?;
    Compiled::new(callable, &name, options)
}

pub fn compile(text: &str, options: Options) -> Compiled {
    try_compile(text, options).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

pub fn signature(compiled: &Compiled) -> serde_json::Value {
    serde_json::from_str(&compiled.signature()).unwrap()
}

/// Every input if there are few, and otherwise the corners and a sample.
pub fn trial(compiled: &Compiled) -> Trial<'_> {
    let signature = signature(compiled);
    let inputs = signature["inputs"].as_array().unwrap().iter();
    let bits: u64 = inputs.map(|port| port["width"].as_u64().unwrap()).sum();
    let plan = Plan {
        random: 24,
        exhaustive: bits <= 10,
        ..Plan::default()
    };
    Trial::new(compiled, plan).unwrap()
}

pub fn simulate(text: &str, options: Options) -> (Compiled, Measured) {
    let compiled = compile(text, options);
    match trial(&compiled).simulate(compiled.vhdl().as_bytes(), None) {
        Ok(measured) => (compiled, measured),
        Err(error) => panic!("{text}\n{options:?}\n{error}"),
    }
}

/// Each function must equal the interpreter in both architectures.
pub fn check(texts: &[&str]) {
    for text in texts {
        for options in both() {
            simulate(text, options);
        }
    }
}

/// [`check`], and the same for the netlist that GHDL exports.
pub fn check_with_netlist(texts: &[&str]) {
    for text in texts {
        for options in both() {
            let (compiled, _) = simulate(text, options);
            if let Err(error) = trial(&compiled).check_netlist() {
                panic!("{text}\n{options:?}\n{error}");
            }
        }
    }
}
