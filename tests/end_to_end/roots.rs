//! The root functions, and the paper's worked cases.

use radicand::BigUint;

use crate::support::{assert_prints, mantissa, printed};

const METHODS: [&str; 5] = ["auto", "digit", "interval", "bisect", "newton"];

#[test]
fn every_method_gives_the_known_answers() {
    let cases = [
        ("root(2, 7, digits=10", "1.1040895136"),
        ("sqrt(2, digits=30", "1.414213562373095048801688724209"),
        ("cbrt(-2, digits=5, round=\"floor\"", "-1.25993"),
        ("sqrt(6.25, digits=0, round=\"even\"", "2"),
        ("sqrt(2, digits=8, base=16", "0x1.6a09e667"),
        ("sqrt(200, sig=4", "14.14"),
        ("root(8/27, 3", "2/3"),
        ("iroot(-30, 3", "-3"),
        ("iroot(4, 2^63", "1"),
        ("isqrt(12321", "111"),
        ("root_rem(3200001, 5", "(20, 1)"),
        ("is_power(3200000", "true"),
        ("is_power(3200001", "false"),
        ("perfect_power(6^30", "(6, 30)"),
    ];
    for method in METHODS {
        for (call, expected) in cases {
            assert_prints(&[(&format!("{call}, method=\"{method}\")"), expected)]);
        }
    }
}

#[test]
fn perfect_powers_at_the_edges() {
    assert_prints(&[
        ("for x in (0, 1, -1, -8, 4/9) { assert(is_power(x)) }", ""),
        (
            "for x in (-4, 2, 8/9, -1/4) { assert(not is_power(x)) }",
            "",
        ),
        (
            "perfect_power(0); perfect_power(1); perfect_power(-1)",
            "(0, 2)\n(1, 2)\n(-1, 3)",
        ),
        (
            "perfect_power(-4); perfect_power(1/32)",
            "(-4, 1)\n(0.5, 5)",
        ),
        ("is_power(3^1000000 + 2)", "false"),
        ("perfect_power((10^1000+7)^101) == (10^1000+7, 101)", "true"),
        // OEIS A070428.
        (
            "c = 0; for n in 1..=10^6 { if is_power(n) { c += 1 } }; c",
            "1111",
        ),
    ]);
}

#[test]
fn an_interval_holds_its_number() {
    assert_prints(&[
        (
            "interval(root(2, 7), digits=10)",
            "(1.1040895136, 1.1040895137)",
        ),
        ("interval(-sqrt(2), digits=2)", "(-1.42, -1.41)"),
        ("interval(sqrt(2)^2, digits=1)", "(2.0, 2.1)"),
        ("interval(sqrt(2), eps=0.001)", "(1.4142, 1.4143)"),
        ("interval(sqrt(2), eps=0.0011)", "(1.414, 1.415)"),
    ]);
}

/// The cells of the rows that start with a digit.
fn rows(call: &str) -> Vec<String> {
    let table = printed(call);
    let rows = table
        .lines()
        .map(|line| Vec::from_iter(line.split_whitespace()));
    let numeric = |cells: &Vec<&str>| {
        cells.len() > 1
            && cells
                .iter()
                .all(|cell| cell.bytes().all(|byte| byte.is_ascii_digit()))
    };
    rows.filter(numeric).map(|cells| cells.join(" ")).collect()
}

/// Block, scaled remainder, digit, Φ, remainder and root: the paper's cases, corrected.
#[test]
fn steps_gives_the_long_hand_rows() {
    assert_eq!(
        rows("steps(12321, 2)"),
        ["01 1 1 1 0 1", "23 23 1 21 2 11", "21 221 1 221 0 111"]
    );
    assert_eq!(
        rows("steps(2, 2, digits=4)"),
        [
            "02 2 1 1 1 1",
            "00 100 4 96 4 14",
            "00 400 1 281 119 141",
            "00 11900 4 11296 604 1414",
            "00 60400 2 56564 3836 14142",
        ]
    );
    assert_eq!(
        rows("steps(3200000, 5)"),
        ["00032 32 2 32 0 2", "00000 0 0 0 0 20"]
    );
}

#[test]
fn a_hundred_thousand_places_satisfy_the_integer_inequality() {
    for index in [2, 7] {
        let root = mantissa(&printed(&format!("root(2, {index}, digits=100000)")));
        let scaled = BigUint::from(10u8).pow(100_000 * index) * 2u8;
        assert!(root.pow(index) <= scaled && scaled < (root + 1u8).pow(index));
    }
}
