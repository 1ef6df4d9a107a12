//! The property `meaning`: it is proved of right circuits, refuted of wrong ones, and says so where
//! it is beyond the solver.

use std::time::Duration;

use radicand_check::{Meaning, Verdict, prove_meaning};
use radicand_hdl::circuit::{Node, Operation, Part, Unit};
use radicand_hdl::{Architecture, Compiled, Options, Target};

use crate::support::{compile, iterative, pipelined, prove, verdict};

/// Far more than any of these takes, so that a busy machine fails none.
const LIMIT: Duration = Duration::from_secs(600);

fn meaning(compiled: &Compiled) -> Meaning {
    prove_meaning(compiled, LIMIT).unwrap()
}

/// Each has too many input bits to try them all.
fn assert_proved(texts: &[&str], options: Options) {
    for text in texts {
        let outcome = meaning(&compile(text, options));
        assert!(matches!(outcome, Meaning::Proved(_)), "{text}\n{outcome:?}");
    }
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn every_shape_of_formula_is_proved() {
    let shapes = [
        "fn f(x: s32, y: s32) = isqrt(x^2 + y^2)",
        "fn f(a: s24, b: u24) = round(a/sqrt(b))",
        "fn f(x: u40) = floor(x^(2/3))",
        "fn f(a: s24, b: s24) = round(sqrt(3)/2*b - a/2)",
        "fn f(y: ufix(4, 32)) = round(116*cbrt(y) - 16)",
        "fn f(a: s16, b: s16, d: u32) = floor((-b + sqrt(d))/(2*a))",
        "fn f(x: s20, y: u20) = floor(x/(1 + sqrt(y)))",
        "fn f(a: u20, b: u20) = round(sqrt(a) + sqrt(b))",
        "fn f(x: u20, y: u20) = sqrt(x) + 1 < sqrt(y)",
        "fn f(x: s40) = fit(cbrt(x), sfix(8, 8), round=\"nearest\", overflow=\"saturate\")",
    ];
    assert_proved(&shapes, iterative());
    assert_proved(&shapes[..2], pipelined());
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn errors_arrays_and_library_functions_are_proved() {
    let programs = [
        "fn f(a: s32, b: s16) = (a % b, round(a/b), ceil(a/b), digits(a/b, 3, round=\"even\"))",
        "fn f(x: u32, y: u32) { if x > y { return isqrt(x - y) }; assert(y != 7); y // (x + 1) }",
        "fn f(x: [s12; 4]) = (round(stdev(x)), sort(x))",
        "fn f(a: s20, b: s20) = clamp(round(hypot(a, b)), 5, 100000)",
        "fn f(x: u32, e: u3) = iroot(x, e)",
        "fn f(x: bcd(12)) = isqrt(x)",
    ];
    assert_proved(&programs, iterative());
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn float_roots_are_correctly_rounded_in_every_mode() {
    let root = "fn f(x: u64, m: u3) = float_root(x, 2, \"f64\", round=m, flags=true)";
    assert_proved(&[root], iterative());
    let reciprocal = "fn f(x: u32, m: u3) = float_root(x, -2, round=m, flags=true)";
    assert_proved(&[reciprocal], pipelined());
}

fn on_xc7(architecture: Architecture) -> Options {
    Options {
        architecture,
        target: Target::Xc7,
        ..iterative()
    }
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn the_passes_are_covered() {
    let in_blocks = ["fn f(a: s64, b: s64) = a*b", "fn f(a: u40) = a // 1000"];
    assert_proved(&in_blocks, on_xc7(Architecture::Pipelined));
    let with_rom = "fn f(x: u16, y: u32) = float_root(x, -2, \"bf16\") + y";
    assert_proved(&[with_rom], pipelined());
    let with_table = "fn f(x: u16, y: u32) = isqrt(x << 8) + y";
    assert_proved(&[with_table], on_xc7(Architecture::Interpolated));
}

/// The circuit of one text, said to be that of another.
fn miscompiled(source: &str, built: &str) -> Compiled {
    let mut compiled = compile(built, iterative());
    // The VHDL quotes the source, so that must be long enough.
    let padded = source.to_owned() + &" ".repeat(built.len());
    compiled.callable = compile(&padded, iterative()).callable;
    compiled
}

/// The last node that `change` changes is changed.
fn mutant(text: &str, change: impl Fn(&mut Node) -> bool) -> Compiled {
    let mut compiled = compile(text, iterative());
    let design = &compiled.scheduled.design;
    let mut live = design.live().into_iter();
    let target = live.rfind(|&wire| change(&mut design.circuit[wire].clone()));
    assert!(target.is_some(), "{}", design.listing());
    compiled.scheduled.design = design.rebuilt(|circuit, wires, wire| {
        if Some(wire) == target {
            let mut node = design.circuit[wire].clone();
            change(&mut node);
            node.operands.iter_mut().for_each(|it| *it = wires[it]);
            wires.insert(wire, circuit.push(node));
        }
    });
    compiled
}

/// Its range is false only where y = 511.
fn sum_one_too_narrow() -> Compiled {
    mutant("fn f(x: u40, y: u9) = min(x, 777777) + y", |node| {
        node.range.high -= 1;
        node.operation == Operation::Add
    })
}

fn assert_refuted(compiled: &Compiled, input: &str) {
    match meaning(compiled) {
        Meaning::Failed { description, .. } => {
            assert!(description.contains(input), "{description}")
        }
        outcome => panic!("{outcome:?}"),
    }
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn a_circuit_that_is_wrong_for_few_inputs_is_refuted() {
    #[rustfmt::skip]
    let faults = [
        ("isqrt(x)", "isqrt(x) + (if x == 987654321987 { 1 } else { 0 })", "x = 987654321987"),
        ("isqrt(x)", "{ assert(x != 55555555555); isqrt(x) }", "x = 55555555555"),
        ("round(x/1000006)", "digits(x/1000006, 0, round=\"even\")", "x = "),
        ("ceil(cbrt(x + 99))", "iroot(x + 99, 3) + (if x == 999999999901 { 1 } else { 0 }) \
          + (if is_power(x + 99, 3) { 0 } else { 1 })", "x = 999999999901"),
        ("float_root(x % 2^32, 2)", "float_root(x % 2^32, 2) - (if x == 4242 { 1 } else { 0 })", "x = 4242"),
    ];
    for (source, built, input) in faults {
        let [source, built] = [source, built].map(|body| match body.starts_with('{') {
            true => format!("fn f(x: u40) {body}"),
            false => format!("fn f(x: u40) = {body}"),
        });
        assert_refuted(&miscompiled(&source, &built), input);
    }
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn no_range_and_no_promise_is_assumed() {
    assert_refuted(&sum_one_too_narrow(), "y = 511");
    let short_root = |node: &mut Node| {
        node.range.high -= 1;
        node.operation == Operation::Part(Part::Root)
    };
    assert_refuted(&mutant("fn f(x: u40) = isqrt(x)", short_root), "x = 1099");

    let hasty_divider = |node: &mut Node| match &mut node.operation {
        Operation::Core(Unit::Divider { skipped_steps }) => {
            *skipped_steps += 1;
            true
        }
        _ => false,
    };
    let outcome = meaning(&mutant("fn f(x: u40, y: u9) = x // y", hasty_divider));
    assert!(!matches!(outcome, Meaning::Proved(_)), "{outcome:?}");
}

#[test]
fn few_inputs_are_all_tried_with_no_solver() {
    let right = "fn f(x: u8) = round(sqrt(x))";
    assert!(matches!(
        meaning(&compile(right, iterative())),
        Meaning::Proved(_)
    ));
    let wrong = "fn f(x: u8) = round(sqrt(x + (if x == 210 { 1 } else { 0 })))";
    assert_refuted(&miscompiled(right, wrong), "x = 210");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_fault_of_the_compiler_fails_the_whole_proof_at_the_ports() {
    let built = "fn f(x: u20) = x + (if x == 777777 { 2 } else { 1 })";
    let compiled = miscompiled("fn f(x: u20) = x + 1", built);
    let proof = prove(&compiled, &compiled.vhdl());
    let Verdict::Failed(found) = verdict(&proof, "meaning") else {
        panic!("{proof:#?}");
    };
    assert_eq!(found.inputs, Some(vec![("x".into(), "777777".into())]));
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_false_range_fails_the_whole_proof_though_its_wire_has_enough_bits() {
    let compiled = sum_one_too_narrow();
    let proof = prove(&compiled, &compiled.vhdl());
    let Verdict::Failed(found) = verdict(&proof, "meaning") else {
        panic!("{proof:#?}");
    };
    assert!(found.description.contains("y = 511") && found.inputs.is_none());
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn what_is_beyond_the_solver_is_not_called_proved() {
    let quotient = "fn f(x: u24, y: u24) = x // y";
    let compiled = compile(quotient, on_xc7(Architecture::Interpolated));
    let outcome = prove_meaning(&compiled, Duration::from_secs(1)).unwrap();
    assert!(matches!(outcome, Meaning::Beyond(_)), "{outcome:?}");
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn a_long_model_is_proved_wire_by_wire() {
    let options = Options {
        max_error: Some(1.0),
        ..on_xc7(Architecture::Interpolated)
    };
    let examples = [
        include_str!("../../../../examples/oklab.root"),
        include_str!("../../../../examples/rms_norm.root"),
    ];
    assert_proved(&examples, options);
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn a_wire_that_is_alike_only_on_the_samples_keeps_its_own_value() {
    let with = |length| format!("fn f(x: u40, y: u40) = ((x << 40) >> {length}) + y");
    let built = with("(if x == 987654321987 { 39 } else { bit_length(x) })");
    let compiled = miscompiled(&with("bit_length(x)"), &built);
    assert_refuted(&compiled, "x = 987654321987");
}

#[test]
#[ignore = "needs z3; run tests/run"]
fn a_bound_is_proved_only_with_its_certificate() {
    let options = Options {
        max_error: Some(1.0),
        ..on_xc7(Architecture::Interpolated)
    };
    let mut compiled = compile("fn f(x: s16, y: s16) = isqrt(x^2 + y^2)", options);
    let outcome = meaning(&compiled);
    assert!(
        matches!(&outcome, Meaning::Proved(claim) if claim.contains("certificate")),
        "{outcome:?}"
    );
    compiled.budget.as_mut().unwrap().max_error = "0.501".to_owned();
    assert!(matches!(meaning(&compiled), Meaning::Uncertified(_)));
}
