//! Laws that hold for every real, on random ones.

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;
use radicand::BigUint;

use crate::support::{mantissa, printed, seeded};

/// An expression above zero, so that it can be a divisor or a radicand.
fn positive() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (1..50u32, 1..9u32).prop_map(|(above, below)| format!("({above}/{below})")),
        (2..50u32, 2..4u32).prop_map(|(radicand, index)| format!("root({radicand}, {index})")),
    ];
    leaf.prop_recursive(2, 4, 2, |inner| {
        prop_oneof![
            (inner.clone(), "[+*/]", inner.clone())
                .prop_map(|(left, operator, right)| format!("({left} {operator} {right})")),
            (inner, 2..4u32).prop_map(|(radicand, index)| format!("root({radicand}, {index})")),
        ]
    })
}

fn real() -> impl Strategy<Value = String> {
    (positive(), positive()).prop_map(|(left, right)| format!("({left} - {right})"))
}

/// `floor(10^places · radicand^(1/index))`, from num-bigint's own root, with its inequality checked.
fn scaled_root(radicand: u32, index: u32, places: u32) -> BigInt {
    let scaled = BigInt::from(10u8).pow(places * index) * radicand;
    let root = scaled.nth_root(index);
    assert!(root.pow(index) <= scaled && scaled < (&root + 1u8).pow(index));
    root
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_field_identities_hold(a in real(), b in real(), c in positive()) {
        printed(&format!(
            "a = {a}; b = {b}; c = {c}
            assert(a + b == b + a and a * b == b * a)
            assert((a + b) + c == a + (b + c) and (a * b) * c == a * (b * c))
            assert(a * (b + c) == a*b + a*c)
            assert(a + -a == 0 and c * (1/c) == 1 and a / c * c == a)
            assert((a + b) * (a - b) == a^2 - b^2)
            assert(a * (b + c) < a*b + a*c + 1e-300)
            assert(a // c * c + a % c == a and 0 <= a % c < c)"
        ));
    }

    #[test]
    fn a_power_undoes_a_root(x in positive(), y in real(), index in 1..8u32) {
        printed(&format!(
            "x = {x}; y = {y}; e = {index}
            assert(root(x, e)^e == x and root(x^e, e) == x)
            assert(root(y, 2*e + 1)^(2*e + 1) == y and sqrt(y^2) == abs(y))
            assert(root(x, e) * root(2, e) == root(2*x, e))"
        ));
    }

    #[test]
    fn more_digits_only_add_digits(x in positive(), short in 1..500usize, more in 1..500usize) {
        let text = printed(&format!("x = {x}; digits(x, {short}); digits(x, {short} + {more})"));
        let (few, many) = text.split_once('\n').unwrap();
        prop_assert_eq!(few, &many[..many.len() - more]);
    }

    #[test]
    fn a_hidden_tie_rounds_by_its_rule(x in positive(), units in -999..999i64, places in 0..30u32) {
        let (down, up, negative) = (units, units + 1, units < 0);
        let rules = [
            ("floor", down),
            ("ceil", up),
            ("trunc", if negative { up } else { down }),
            ("nearest", if negative { down } else { up }),
            ("even", if down % 2 == 0 { down } else { up }),
        ];
        for (rule, expected) in rules {
            let rounded = printed(&format!(
                "x = {x}; tie = ({units} + (x + 1)^2 - x^2 - 2*x - 1/2) / 10^{places}
                digits(tie, {places}, round=\"{rule}\") * 10^{places}"
            ));
            prop_assert_eq!(rounded, expected.to_string(), "{}", rule);
        }
    }

    #[test]
    fn a_root_satisfies_the_integer_inequality(
        above in 1..u64::MAX, below in 1..1000u32, index in 1..12u32, places in 0..600u32,
    ) {
        let root = mantissa(&printed(&format!("root({above}/{below}, {index}, digits={places})")));
        let scaled = BigUint::from(10u8).pow(places * index) * above;
        prop_assert!(root.pow(index) * below <= scaled);
        prop_assert!(scaled < (root + 1u8).pow(index) * below);
    }

    #[test]
    fn a_sum_of_roots_lies_between_integer_bounds(
        terms in prop::collection::vec((-9..9i32, 2..200u32, 2..6u32), 1..8), places in 0..450u32,
    ) {
        let written = terms.iter().map(|(times, radicand, index)| {
            format!("{times} * root({radicand}, {index})")
        });
        let sum = Vec::from_iter(written).join(" + ");
        let found: BigInt = printed(&format!("floor(({sum}) * 10^{places})")).parse().unwrap();
        let middle: BigInt = (terms.iter())
            .map(|&(times, radicand, index)| scaled_root(radicand, index, places + 30) * times)
            .sum();
        let guard = BigInt::from(10u8).pow(30);
        let (low, high) = (&middle - 100u8, middle + 100u8);
        prop_assert!((low.div_floor(&guard)..=high.div_floor(&guard)).contains(&found));
    }

    #[test]
    fn output_reads_back_as_the_same_value(
        x in real(), places in 0..40u32, base in prop::sample::select(&[2, 8, 10, 16][..]),
        above: i64, below in 1..5000u32,
    ) {
        let value = format!("(digits({x}, {places}, base={base}), {above}/{below})");
        prop_assert_eq!(printed(&format!("{} == {value}", printed(&value))), "true");
    }
}
