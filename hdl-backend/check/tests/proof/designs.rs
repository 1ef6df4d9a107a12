//! Whole designs, as the compiler writes them.

use std::time::Duration;

use radicand_check::{Effort, Verdict};
use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Architecture, Digits, Options, Pace, Target};

use crate::support::{axis, compile, edited, iterative, pipelined, prove, verdict};

fn check(text: &str, options: Options) {
    let compiled = compile(text, options);
    let proof = prove(&compiled, &compiled.vhdl());
    assert!(proof.is_complete(), "{text}\n{options:?}\n{proof:#?}");
    assert_eq!(verdict(&proof, "glue"), &Verdict::Proved);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn every_shape_of_control_is_proved_with_both_interfaces() {
    for text in [
        "fn f(x: u9) = isqrt(x)",
        "fn f(a: s6, b: u5) = a + b",
        "fn f(a: s10, b: u9) = (iroot(a * b + 1, 3), a // b, b)",
    ] {
        for options in [
            iterative(),
            pipelined(),
            axis(iterative()),
            axis(pipelined()),
        ] {
            check(text, options);
        }
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_latency_that_depends_on_the_operand_is_proved() {
    let digits = Digits::Binary(Radix::Four, Trials::Sequential);
    check(
        "fn f(x: u12, y: u4) = (isqrt(x) + y) // (y + 1)",
        Options {
            digits,
            ..iterative()
        },
    );
    check("fn f(x: u8, e: u2) = iroot(x, e)", iterative());
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn tables_chosen_latencies_and_odd_names_are_proved() {
    let table = Options {
        architecture: Architecture::Table,
        ..iterative()
    };
    check("fn f(x: u8) = gcd(x, 30)", table);
    let pace = Pace::Latency(3);
    check(
        "fn f(a: u9, b: u6) = (isqrt(a * b), a // b, floor(8 / cbrt(b)))",
        Options {
            pace,
            digits: Digits::Binary(Radix::Two, Trials::Sequential),
            ..pipelined()
        },
    );
    check("fn module(Wire: u9) = iroot(Wire, 3)", iterative());
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_interpolated_design_is_proved() {
    let options = Options {
        architecture: Architecture::Interpolated,
        target: Target::Xc7,
        ..iterative()
    };
    check("fn f(x: u20) = isqrt(x)", axis(options));
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_square_and_a_product_of_the_same_widths_each_get_their_own_proof() {
    let text = "fn f(a: s12, b: s12) = (a * a, a * b)";
    for options in [pipelined(), axis(pipelined())] {
        let compiled = compile(text, options);
        let proof = prove(&compiled, &compiled.vhdl());
        assert!(proof.is_complete(), "{proof:#?}");
        for name in ["MULTIPLIER_WIDTH=12) step", "SQUARE=true) step"] {
            assert_eq!(verdict(&proof, name), &Verdict::Proved);
        }
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_tree_of_adders_is_proved_wherever_its_registers_are() {
    for latency in 1..=4 {
        let pace = Pace::Latency(latency);
        check(
            "fn f(a: s14, b: u13) = (a * b, b * b)",
            Options {
                pace,
                ..pipelined()
            },
        );
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_decimal_root_is_proved() {
    let compiled = compile("fn f(x: bcd(2)) = isqrt(x)", iterative());
    let effort = Effort {
        is_strict: true,
        ..Effort::default()
    };
    let proof = radicand_check::prove(&compiled, compiled.vhdl().as_bytes(), effort).unwrap();
    for part in ["step", "recurrence", "control", "glue"] {
        assert_eq!(verdict(&proof, part), &Verdict::Proved);
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_tool_that_runs_out_of_time_proves_nothing() {
    let compiled = compile("fn f(x: u200) = iroot(x, 5)", pipelined());
    let effort = Effort {
        limit: Duration::from_micros(1),
        ..Effort::default()
    };
    let proof = radicand_check::prove(&compiled, compiled.vhdl().as_bytes(), effort).unwrap();
    assert!(
        matches!(verdict(&proof, "step"), Verdict::NotProved(reason) if reason.contains("had not finished"))
    );
    assert!(!proof.is_complete());
}

#[test]
#[ignore = "needs GHDL, Yosys, z3 and Verilator; run tests/run"]
fn trying_every_input_finds_the_one_that_the_glue_gets_wrong() {
    let effort = Effort {
        exhaustive: true,
        ..Effort::default()
    };
    let text = "fn f(a: s9, b: u8) = if a == -77 and b == 200 { 1 } else { a // b }";
    let compiled = compile(text, axis(pipelined()));
    let proof = radicand_check::prove(&compiled, compiled.vhdl().as_bytes(), effort).unwrap();
    assert!(
        proof.is_complete() && proof.only_simulated.is_empty(),
        "{proof:#?}"
    );

    let other = compile(&text.replace("{ 1 }", "{ 2 }"), iterative());
    let proof = radicand_check::prove(&compile(text, iterative()), other.vhdl().as_bytes(), effort)
        .unwrap();
    let Verdict::Failed(found) = verdict(&proof, "function") else {
        panic!("{proof:#?}")
    };
    let inputs =
        [("a", "-77"), ("b", "200")].map(|(name, value)| (name.to_owned(), value.to_owned()));
    assert_eq!(found.inputs.as_deref(), Some(&inputs[..]));
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_edit_that_changes_nothing_is_still_proved() {
    let compiled = compile("fn f(x: u12) = isqrt(x)", iterative());
    let vhdl = edited(
        &compiled,
        "('0' & not_partial) + resize(root & \"01\", BITS + 1)",
        "resize(root & \"00\", BITS + 1) + ('0' & not_partial) + 1",
    );
    assert!(prove(&compiled, &vhdl).is_complete());
}
