//! Compiling and proving from text.

use radicand_check::{Effort, Plan, Proof, Trial, Verdict};
use radicand_hdl::{Architecture, Compiled, Interface, Options};
use radicand_interp::{Diagnostic, Session, Source, Subject};

pub fn iterative() -> Options {
    Options::default()
}

pub fn pipelined() -> Options {
    Options {
        architecture: Architecture::Pipelined,
        ..Options::default()
    }
}

pub fn axis(options: Options) -> Options {
    Options {
        interface: Interface::Axis { user_bits: 2 },
        ..options
    }
}

pub fn try_compile(
    text: &str,
    top: Option<&str>,
    options: Options,
) -> Result<Compiled, Diagnostic> {
    let subject = Subject {
        sources: vec![Source::new("test", text)],
        top: top.map(String::from),
        inputs: Vec::new(),
    };
    let (callable, name) = Session::new(Default::default()).choose(subject)?;
    Compiled::new(callable, &name, options)
}

/// The text has one function with typed parameters.
pub fn compile(text: &str, options: Options) -> Compiled {
    try_compile(text, None, options).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

pub fn prove(compiled: &Compiled, vhdl: &str) -> Proof {
    radicand_check::prove(compiled, vhdl.as_bytes(), Effort::default()).unwrap()
}

/// The design's text with one place changed.
pub fn edited(compiled: &Compiled, right: &str, wrong: &str) -> String {
    let vhdl = compiled.vhdl();
    assert!(
        vhdl.contains(right),
        "there is no `{right}` in\n{}",
        compiled.vhdl_outline()
    );
    vhdl.replacen(right, wrong, 1)
}

/// That of the first property whose name ends so.
pub fn verdict<'a>(proof: &'a Proof, name: &str) -> &'a Verdict {
    let property = proof
        .properties
        .iter()
        .find(|property| property.name.ends_with(name));
    &property
        .unwrap_or_else(|| panic!("no {name} in {proof:#?}"))
        .verdict
}

/// The inputs that a property's counterexample names, as a row for `sim`.
pub fn row(proof: &Proof, property: &str, fault: &str) -> Option<String> {
    let Verdict::Failed(found) = verdict(proof, property) else {
        panic!("`{fault}` did not fail the {property}: {proof:#?}");
    };
    assert!(!proof.is_complete());
    let inputs = found.inputs.as_ref()?;
    Some(Vec::from_iter(inputs.iter().map(|input| input.1.as_str())).join(", "))
}

pub fn passes_simulation(compiled: &Compiled, vhdl: &str, row: Option<&str>) -> bool {
    let mut trial = Trial::new(compiled, Plan::default()).unwrap();
    row.into_iter()
        .for_each(|row| trial.add_rows("row", row).unwrap());
    trial.simulate(vhdl.as_bytes(), None).is_ok()
}
