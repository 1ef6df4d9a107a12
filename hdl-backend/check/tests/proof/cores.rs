//! Each core by itself, at a few sizes: the least, odd ones, and ones that fill no whole block.

use radicand_check::{Effort, Proof, prove_core};
use radicand_hdl::cores::Core;
use radicand_numbers::Context;

fn proof(core: Core, generics: &str) -> Proof {
    let pairs = generics
        .split_whitespace()
        .filter_map(|pair| pair.split_once('='));
    let generics = Vec::from_iter(pairs.map(|(name, value)| (name.to_owned(), value.to_owned())));
    let vhdl = core.standalone(core.name()).unwrap();
    prove_core(
        (core, core.name()),
        &generics,
        vhdl.as_bytes(),
        Effort::default(),
        &Context::default(),
    )
    .unwrap()
}

fn check(cores: &[Core], sizes: &[&str]) {
    for (&core, generics) in cores
        .iter()
        .flat_map(|core| sizes.iter().map(move |size| (core, size)))
    {
        let proof = proof(core, generics);
        assert!(
            proof.is_complete() && proof.properties.len() >= 3,
            "{core:?} {generics}: {proof:#?}"
        );
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn square_roots() {
    check(
        &[Core::SquareRootIterative, Core::SquareRootPipelined],
        &["WIDTH=1", "WIDTH=7", "WIDTH=34"],
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn roots() {
    let sizes = [
        "WIDTH=2 EXPONENT=3",
        "WIDTH=9 EXPONENT=2",
        "WIDTH=23 EXPONENT=3",
        "WIDTH=13 EXPONENT=4",
        "WIDTH=16 EXPONENT=5",
    ];
    check(&[Core::RootIterative, Core::RootPipelined], &sizes);
    check(&[Core::RootPipelinedStream], &["WIDTH=11 EXPONENT=3"]);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn roots_in_higher_radices() {
    let sizes = [
        "WIDTH=15 EXPONENT=3 RADIX=4",
        "WIDTH=13 EXPONENT=2 RADIX=16",
        "WIDTH=15 EXPONENT=3 RADIX=4 PARALLEL_TRIALS=true",
        "WIDTH=11 EXPONENT=2 RADIX=16 PARALLEL_TRIALS=true",
    ];
    check(&[Core::RootIterative], &sizes);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn roots_with_the_exponent_as_an_input() {
    check(
        &[Core::RootShared],
        &[
            "WIDTH=9 MAX_EXPONENT=4",
            "WIDTH=6 MAX_EXPONENT=3 FACTOR_BITS=1",
        ],
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn roots_of_quotients() {
    let sizes = [
        "DIVIDEND_WIDTH=1 DIVISOR_WIDTH=1 ROOT_WIDTH=1 EXPONENT=2",
        "DIVIDEND_WIDTH=21 DIVISOR_WIDTH=7 ROOT_WIDTH=11 EXPONENT=2",
        "DIVIDEND_WIDTH=19 DIVISOR_WIDTH=12 ROOT_WIDTH=5 EXPONENT=2",
        "DIVIDEND_WIDTH=5 DIVISOR_WIDTH=9 ROOT_WIDTH=4 EXPONENT=3",
        "DIVIDEND_WIDTH=20 DIVISOR_WIDTH=5 ROOT_WIDTH=4 EXPONENT=4",
    ];
    check(
        &[Core::QuotientRootIterative, Core::QuotientRootPipelined],
        &sizes,
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn quotients() {
    let sizes = [
        "DIVIDEND_WIDTH=1 DIVISOR_WIDTH=1",
        "DIVIDEND_WIDTH=17 DIVISOR_WIDTH=5",
        "DIVIDEND_WIDTH=4 DIVISOR_WIDTH=9",
        "DIVIDEND_WIDTH=11 DIVISOR_WIDTH=5 SKIPPED_STEPS=4",
        "DIVIDEND_WIDTH=9 DIVISOR_WIDTH=3 SKIPPED_STEPS=8",
    ];
    check(&[Core::DividerIterative, Core::DividerPipelined], &sizes);
    check(&[Core::DividerPipelinedStream], &[sizes[1], sizes[3]]);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn products() {
    let sizes = [
        "MULTIPLICAND_WIDTH=1 MULTIPLIER_WIDTH=1",
        "MULTIPLICAND_WIDTH=17 MULTIPLIER_WIDTH=6",
        "MULTIPLICAND_WIDTH=3 MULTIPLIER_WIDTH=11",
    ];
    check(
        &[Core::MultiplierIterative, Core::MultiplierPipelined],
        &sizes,
    );
    let sizes = [
        "MULTIPLICAND_WIDTH=9 MULTIPLIER_WIDTH=1 MULTIPLIER_SIGNED=false",
        "MULTIPLICAND_WIDTH=12 MULTIPLIER_WIDTH=21 MULTIPLIER_SIGNED=false",
        "MULTIPLICAND_WIDTH=32 MULTIPLIER_WIDTH=32",
    ];
    check(&[Core::MultiplierPipelined], &sizes);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn squares_with_and_without_a_sign() {
    let sizes = [
        "MULTIPLICAND_WIDTH=1 MULTIPLIER_WIDTH=1 SQUARE=true",
        "MULTIPLICAND_WIDTH=2 MULTIPLIER_WIDTH=1 SQUARE=true",
        "MULTIPLICAND_WIDTH=13 MULTIPLIER_WIDTH=13 SQUARE=true",
        "MULTIPLICAND_WIDTH=19 MULTIPLIER_WIDTH=18 SQUARE=true",
    ];
    check(&[Core::MultiplierPipelined], &sizes);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn decimal_roots() {
    check(&[Core::NthRoot], &["E=2 L_MAX=3"]);
    check(&[Core::DecimalRoot], &["EXPONENT=3 DIGITS=1"]);
    assert!(!proof(Core::DecimalRootBlocks, "").is_complete());
}
