//! Digits of roots, against integer inequalities.

use num_bigint::BigUint;
use proptest::prelude::*;

use super::decimal::NEWTON_PLACES;
use super::long::{SPARE_DIGITS, TREE_PLACES};
use super::tree::LEAF_DIGITS;
use super::*;
use crate::testing::{around, cases, is_root, natural};

fn root_digits(
    radicand: &Number,
    index: u64,
    places: u64,
    rounding: Rounding,
    method: Method,
) -> String {
    let format = Format {
        length: Length::Places(places),
        base: 10,
        rounding,
    };
    let context = Context::default();
    let digits = format
        .apply_to_root(radicand, &index.into(), method, &context)
        .unwrap();
    digits.render(&context).unwrap()
}

fn ten_to(exponent: u64) -> BigUint {
    BigUint::from(10u8).pow(exponent as u32)
}

fn is_truncated_root(text: &str, radicand: &BigUint, index: u64, places: u64) -> bool {
    let mantissa = text.replace('.', "").parse().unwrap();
    is_root(&mantissa, &(radicand * ten_to(index * places)), index)
}

#[test]
fn long_expansions_are_right_where_threads_come_in() {
    for (index, places) in [(2, 19_900), (3, 20_100), (2, 99_999), (3, 100_001)] {
        // The first goes by Newton's iteration in decimal, and the second by the tree.
        for radicand in [BigUint::from(5u8), ten_to(20) + 5u8] {
            let text = root_digits(
                &radicand.clone().into(),
                index,
                places,
                Rounding::Truncate,
                Method::Auto,
            );
            assert!(
                is_truncated_root(&text, &radicand, index, places),
                "{index}, {places}"
            );
        }
    }
}

/// √(10^2k ± 1) is 10^k ± 5·10^−(k+1) − …, so runs of nines and zeros cross the leaves.
#[test]
fn runs_of_nines_and_zeros_never_carry_wrongly() {
    for (half, places) in [
        (450, 400),
        (450, 449),
        (450, 450),
        (450, 451),
        (3_500, 3_400),
        (2_000, 7_000),
    ] {
        for radicand in [
            ten_to(2 * half) - 1u8,
            ten_to(2 * half),
            ten_to(2 * half) + 1u8,
        ] {
            let text = root_digits(
                &radicand.clone().into(),
                2,
                places,
                Rounding::Truncate,
                Method::Auto,
            );
            assert!(
                is_truncated_root(&text, &radicand, 2, places),
                "{half}, {places}"
            );
        }
    }
}

#[test]
fn digits_too_near_a_shorter_decimal_are_not_trusted() {
    for (spare, is_trusted) in [
        ("500000000000000000000000", false),
        ("500000000000000000000099", false),
        ("499999999999999999999900", false),
        ("500000000000000000000100", true),
        ("499999999999999999999899", true),
    ] {
        assert_eq!(long::is_settled(spare.as_bytes()), is_trusted, "{spare}");
    }
}

proptest! {
    #![proptest_config(cases(120))]

    #[test]
    fn digits_are_right_on_both_sides_of_the_tree(
        radicand in natural(prop_oneof![1..200u64, around(&[37])]),
        index in 2..6u64,
        places in around(&[2, TREE_PLACES, NEWTON_PLACES, LEAF_DIGITS - SPARE_DIGITS, 2 * LEAF_DIGITS - SPARE_DIGITS]),
    ) {
        let text = root_digits(&radicand.clone().into(), index, places, Rounding::Truncate, Method::Auto);
        prop_assert!(is_truncated_root(&text, &radicand, index, places));
        // A root that is already a value takes other routes.
        let context = Context::default();
        let root = Number::from(radicand).root(&index.into(), &context).unwrap();
        prop_assert_eq!(truncated(&root, places, &context).unwrap().0.render(&context).unwrap(), text);
    }

    #[test]
    fn long_roots_of_fractions_round_as_integer_roots_do(
        (above, below) in (-99_999..99_999i64, 1..99_999i64),
        index in proptest::sample::select(&[3u64, 5]),
        places in around(&[NEWTON_PLACES]),
        (_, rounding) in proptest::sample::select(&Rounding::NAMES),
    ) {
        let radicand = Number::from(above).divide(&below.into(), &Context::default()).unwrap();
        let by = |method| root_digits(&radicand, index, places, rounding, method);
        prop_assert_eq!(by(Method::Auto), by(Method::Newton));
    }

    #[test]
    fn every_method_rounds_alike(
        (above, below) in (-9_999..9_999i64, 1..200i64),
        index in proptest::sample::select(&[3u64, 5, 7]),
        places in prop_oneof![0..12u64, around(&[TREE_PLACES])],
        (_, rounding) in proptest::sample::select(&Rounding::NAMES),
    ) {
        let radicand = Number::from(above).divide(&below.into(), &Context::default()).unwrap();
        let by_hand = root_digits(&radicand, index, places, rounding, Method::Digit);
        for (_, method) in Method::NAMES {
            prop_assert_eq!(&root_digits(&radicand, index, places, rounding, method), &by_hand);
        }
    }
}
