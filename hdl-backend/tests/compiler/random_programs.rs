//! Random programs must do the same in the interpreter, in GHDL and as an exported netlist.

use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Digits, Options, Plan};

use crate::generator::program;
use crate::support::{both, try_compile};

const DIGITS: [Digits; 6] = [
    Digits::AsOperand,
    Digits::AsOperand,
    Digits::AsOperand,
    Digits::Decimal,
    Digits::Binary(Radix::Four, Trials::Sequential),
    Digits::Binary(Radix::Sixteen, Trials::Parallel),
];

/// False if the program gives an error for every input, which the compiler rightly refuses.
fn check(seed: u64) -> bool {
    let text = program(seed);
    let [iterative, pipelined] = both();
    let digits = DIGITS[seed as usize % DIGITS.len()];
    for options in [
        Options {
            digits,
            ..iterative
        },
        pipelined,
    ] {
        let compiled = match try_compile(&text, options) {
            Ok(compiled) => compiled,
            Err(error) => {
                let certain = [
                    "every input",
                    "division by zero",
                    "an even root",
                    "assertion",
                    "no item",
                ];
                let values = ["expected an integer, found", "expected a whole number"];
                let message = error.to_string();
                assert!(
                    certain
                        .iter()
                        .chain(&values)
                        .any(|start| message.contains(start)),
                    "seed {seed}:\n{text}\n{error}"
                );
                return false;
            }
        };
        let plan = Plan {
            random: 30,
            seed,
            exhaustive: false,
        };
        let outcome = compiled.simulate(compiled.vhdl().as_bytes(), plan, None);
        if let Err(error) = outcome.and_then(|_| compiled.check_netlist(plan)) {
            panic!("seed {seed}, {options:?}:\n{text}\n{error}");
        }
    }
    true
}

/// `RADICAND_RANDOM_PROGRAMS` sets how many programs the two halves simulate between them.
fn check_half(half: u64) {
    let wanted =
        std::env::var("RADICAND_RANDOM_PROGRAMS").map_or(48, |count| count.parse().unwrap());
    let seeds = (0..wanted as u64).map(|position| 2 * position + half);
    let simulated = seeds.filter(|&seed| check(seed)).take(wanted / 2).count();
    assert_eq!(simulated, wanted / 2, "too many programs always fail");
}

#[test]
fn even_seeds_agree_with_the_interpreter() {
    check_half(0);
}

#[test]
fn odd_seeds_agree_with_the_interpreter() {
    check_half(1);
}
