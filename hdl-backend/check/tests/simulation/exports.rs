//! The Verilog and the models must equal the interpreter, and pass their languages' lints.

use std::process::Command;

use radicand_check::{Model, Plan, Trial};
use radicand_hdl::{Compiled, Interface, Options};

use crate::generator::program;
use crate::support::{both, compile, seeds, try_compile};

const PLAN: Plan = Plan {
    random: 20,
    seed: 1,
    exhaustive: false,
};

/// Runs a line of shell beside one file, and wants silence.
fn assert_silent(line: &str, file: &str, text: &str) {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(file), text).unwrap();
    let mut command = Command::new("sh");
    let done = command
        .args(["-c", line, file])
        .current_dir(&folder)
        .output()
        .unwrap();
    let said = String::from_utf8([done.stdout, done.stderr].concat()).unwrap();
    assert!(done.status.success() && said.is_empty(), "{said}\n{text}");
}

fn check_verilog(compiled: &Compiled) {
    let verilog = Trial::new(compiled, PLAN).unwrap().verilog();
    let text = verilog
        .unwrap_or_else(|error| panic!("{error}\n{}", compiled.vhdl_outline()))
        .design;
    assert_eq!(text.matches("\nendmodule").count(), 1);
    // Newer versions of Verilator print a summary. Its warnings go to standard error.
    let readers = "verilator --lint-only -Wall $0 > /dev/null && iverilog -Wall -tnull $0 \
                   && yosys -q -p 'proc; check -assert' $0";
    assert_silent(readers, &format!("{}.v", compiled.entity()), &text);
}

fn check_models(compiled: &Compiled) {
    let trial = Trial::new(compiled, PLAN).unwrap();
    let header = Model::C.text(compiled);
    for model in [Model::Python]
        .into_iter()
        .chain(header.is_ok().then_some(Model::C))
    {
        let outcome = trial.check_model(model);
        outcome.unwrap_or_else(|error| panic!("{error}\n{}", model.text(compiled).unwrap()));
    }
    match header {
        Ok(text) => {
            let line = "cc -std=c99 -Wall -Wextra -pedantic -Wconversion -fsyntax-only $0";
            assert_silent(line, "model.h", &text);
        }
        Err(error) => assert!(error.to_string().contains("at most 128"), "{error}"),
    }
}

fn random_designs(usual_count: u64) -> impl Iterator<Item = Compiled> {
    let build = |seed: u64| {
        let options = Options {
            interface: match seed % 3 {
                0 => Interface::Axis {
                    user_bits: seed % 5,
                },
                _ => Interface::Plain,
            },
            ..both()[seed as usize % 2]
        };
        try_compile(&program(seed), options).ok()
    };
    // Later seeds make up for the programs that do not compile.
    let wanted = seeds(usual_count);
    (wanted.start..).filter_map(build).take(wanted.count())
}

#[test]
#[ignore = "needs GHDL, Icarus, Verilator and Yosys; run tests/run"]
fn the_verilog_of_random_programs_is_right_and_clean() {
    random_designs(10).for_each(|compiled| check_verilog(&compiled));
}

#[test]
#[ignore = "needs cc and python3; run tests/run"]
fn the_models_of_random_programs_are_right_and_clean() {
    random_designs(30).for_each(|compiled| check_models(&compiled));
}

#[test]
#[ignore = "needs cc and python3; run tests/run"]
fn models_hold_at_the_edges_of_a_word() {
    for text in [
        "fn f(a: u64, b: s64) = (a < b, b < a, a == b, b >> 9, iroot(a, 3))",
        "fn f(a: u128, b: s128) = (a < b, b < a, a == b, b >> 99, root_rem(a, 2), a // (2^100 + 1))",
        "fn f(a: s64, b: s64) = (a * b, a % b)",
        "fn f(n: u128, e: u8) = root_rem(n, e)",
        "fn f(n: bcd(32), unused: u3) = (iroot(n, 3), is_square(n))",
        "fn f() = -5",
    ] {
        let compiled = compile(text, both()[0]);
        assert!(Model::C.text(&compiled).is_ok(), "{text}");
        check_models(&compiled);
    }
}

#[test]
#[ignore = "needs python3; run tests/run"]
fn only_python_has_no_limit_on_width() {
    let compiled = compile("fn f(a: u100, b: u100) = isqrt(a * b)", both()[0]);
    let error = Model::C.text(&compiled).unwrap_err();
    assert!(error.to_string().contains("needs 200 bits"), "{error}");
    check_models(&compiled);
}

#[test]
#[ignore = "needs GHDL, Icarus, Verilator, Yosys, cc and python3; run tests/run"]
fn a_name_may_be_a_word_of_another_language() {
    for name in [
        "module",
        "lambda",
        "double",
        "int",
        "remove",
        "show",
        "radicand",
        "total",
        "verilator",
    ] {
        let text = format!("fn {name}(wire: u4) {{ total = isqrt(wire) + 1; total * total }}");
        let compiled = compile(&text, both()[0]);
        check_verilog(&compiled);
        check_models(&compiled);
    }
}

#[test]
#[ignore = "needs GHDL, Yosys, Icarus, Verilator, cc and python3; run tests/run"]
fn a_comment_of_the_source_stays_a_comment_in_every_language() {
    let text = "fn f(x: u4) { # verilator lint_off ??/
        # pragma translate_off
        n1 = x + 1 # */ /* (* `define \"\"\" \\
        n12 = n1 * x # ???/ \\ \t
        # coding: ascii \x0b é \u{2028} ??/ \\
        (n1 + n12, n12) } # ??/";
    let compiled = compile(text, both()[0]);
    let trial = Trial::new(&compiled, PLAN).unwrap();
    trial.simulate(compiled.vhdl().as_bytes(), None).unwrap();
    check_verilog(&compiled);
    check_models(&compiled);
}
