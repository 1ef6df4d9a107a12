//! Small changes to the glue of the examples and of random programs. A mutant that is called proved must
//! pass GHDL's simulator, on every input if there are few, and a row that is blamed must fail there.

use std::time::Duration;

use radicand_check::{Effort, Plan, Trial, Verdict};
use radicand_hdl::{Architecture, Compiled, Options, Target};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::generator::{narrow_program, program};
use crate::support::{
    axis, compile, iterative, passes_simulation, pipelined, row, try_compile, verdict,
};

const MUTANTS_OF_A_DESIGN: usize = 4;
const MOST_EXHAUSTIVE_BITS: u64 = 12;

#[rustfmt::skip]
const SWAPS: &[(&str, &str)] = &[
    (" + ", " - "), (" - ", " + "), (" and ", " or "), (" or ", " and "), (" or ", " xor "),
    (" xor ", " or "), ("not ", ""), ("less(", "equal("), ("equal(", "less("), ("'0'", "'1'"),
    ("'1'", "'0'"), ("0\"", "1\""), ("1\"", "0\""), ("\"0", "\"1"), ("\"1", "\"0"),
    ("unsigned(0,", "unsigned(1,"), (", 0)", ", 1)"), ("1)", "0)"), ("3)", "2)"), ("5)", "4)"),
    ("7)", "6)"), ("1;", "2;"), ("3;", "4;"),
];

/// The lines of the handshake and of the cores' generics, whose faults have tests of their own.
const CONTROL: [&str; 9] = [
    "valid", "ready", "taken", "idle", "enable", "rst", "generic", "signal ", "type ",
];

/// Each change that can be made to the entity's own architecture: where, from what, and to what.
fn changes(vhdl: &str, compiled: &Compiled) -> Vec<(usize, &'static str, &'static str)> {
    let plain = if compiled.stream().is_some() {
        "_plain"
    } else {
        ""
    };
    let head = format!("architecture rtl of {}{plain} is", compiled.entity());
    let (mut start, mut changes) = (vhdl.find(&head).unwrap(), Vec::new());
    let lines = vhdl[start..].split_inclusive('\n');
    for line in lines.take_while(|line| !line.starts_with("end architecture")) {
        let code = line.split("--").next().unwrap();
        if !CONTROL.iter().any(|word| code.contains(word)) {
            for &(old, new) in SWAPS {
                changes.extend(code.match_indices(old).map(|it| (start + it.0, old, new)));
            }
        }
        start += line.len();
    }
    changes
}

/// The examples take turns with random programs, and so do the architectures and the interfaces.
fn design(seed: u64) -> Option<Compiled> {
    let with = |architecture| Options {
        architecture,
        target: Target::Xc7,
        ..iterative()
    };
    let examples = [
        (
            include_str!("../../../../examples/magnitude.root"),
            pipelined(),
        ),
        (include_str!("../../../../examples/rms.root"), iterative()),
        (
            include_str!("../../../../examples/srgb.root"),
            with(Architecture::Table),
        ),
        (
            include_str!("../../../../examples/power_detector.root"),
            iterative(),
        ),
        (
            include_str!("../../../../examples/normalise.root"),
            iterative(),
        ),
        (
            include_str!("../../../../examples/reciprocal_root.root"),
            with(Architecture::Interpolated),
        ),
        (
            include_str!("../../../../examples/float_unit.root"),
            iterative(),
        ),
    ];
    let others = [
        iterative(),
        pipelined(),
        axis(iterative()),
        with(Architecture::Interpolated),
        axis(pipelined()),
    ];
    let (turn, options) = (seed as usize / 4, others[seed as usize % others.len()]);
    let text = match (seed % 4, examples.get(turn)) {
        (0, Some((text, options))) => return Some(compile(text, *options)),
        (1, _) => program(seed),
        _ => narrow_program(seed),
    };
    // The last function is the top one. A program that fails on every input does not compile.
    let top = text.rsplit("fn ").next()?.split('(').next();
    try_compile(&text, top, options).ok()
}

fn passes_thorough_simulation(compiled: &Compiled, vhdl: &str) -> bool {
    let plan = Plan {
        random: 1000,
        exhaustive: compiled.data_widths().0 <= MOST_EXHAUSTIVE_BITS,
        ..Plan::default()
    };
    let trial = Trial::new(compiled, plan).unwrap();
    trial.simulate(vhdl.as_bytes(), None).is_ok()
}

/// `RADICAND_GLUE_MUTANTS` sets how many are tried.
#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn no_mutant_that_changes_a_result_is_proved() {
    let wanted = std::env::var("RADICAND_GLUE_MUTANTS").map_or(8, |it| it.parse().unwrap());
    let effort = Effort {
        limit: Duration::from_secs(60),
        ..Effort::default()
    };
    let (mut refuted, mut harmless, mut open) = (0, 0, 0);
    for (seed, compiled) in (0..).filter_map(|seed| Some((seed, design(seed)?))) {
        let (vhdl, mut random) = (compiled.vhdl(), ChaCha8Rng::seed_from_u64(seed));
        let proof = radicand_check::prove(&compiled, vhdl.as_bytes(), effort).unwrap();
        assert!(proof.is_complete(), "seed {seed}: {proof:#?}");
        assert_eq!(verdict(&proof, "glue"), &Verdict::Proved, "seed {seed}");
        let changes = changes(&vhdl, &compiled);
        for &(at, old, new) in changes.choose_multiple(&mut random, MUTANTS_OF_A_DESIGN) {
            let mutant = [&vhdl[..at], new, &vhdl[at + old.len()..]].concat();
            let line = mutant
                .lines()
                .nth(vhdl[..at].matches('\n').count())
                .unwrap();
            let proof = radicand_check::prove(&compiled, mutant.as_bytes(), effort).unwrap();
            match verdict(&proof, "glue") {
                Verdict::Proved => {
                    assert!(
                        passes_thorough_simulation(&compiled, &mutant),
                        "seed {seed}: {line}"
                    );
                    harmless += 1;
                }
                Verdict::Failed(_) => {
                    let row = row(&proof, "glue", line).unwrap();
                    assert!(
                        !passes_simulation(&compiled, &mutant, Some(&row)),
                        "seed {seed}: {line}"
                    );
                    refuted += 1;
                }
                // The change is no valid VHDL, or has broken the order of the results.
                Verdict::NotProved(reason) if reason.contains("rests on") => {}
                Verdict::NotProved(reason) => {
                    println!("seed {seed}: {line}\n{reason}");
                    open += 1;
                }
            }
        }
        println!(
            "seed {seed}: {refuted} refuted, {harmless} harmless and proved, {open} not proved"
        );
        assert!(open <= 2 + refuted / 10, "too many mutants stay open");
        if refuted + harmless + open >= wanted {
            break;
        }
    }
    assert!(refuted > 0, "no mutant has changed a result");
}
