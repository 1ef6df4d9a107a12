//! Against num-bigint, on words that make carries run far and guesses fail.

use num_bigint::BigUint;
use num_integer::Integer;
use proptest::prelude::*;

use super::division::SPLIT_QUOTIENT;
use super::karatsuba::{SPLIT_PRODUCT, SPLIT_SQUARE, TRANSFORM};
use super::rows::Rows;
use crate::kernel::{from_words, in_place};
use crate::testing::cases;

/// Runs of equal words, most of them extreme.
fn words(length: impl Strategy<Value = usize>) -> impl Strategy<Value = Vec<u64>> {
    let extremes = [
        0,
        1,
        1 << 62,
        (1 << 63) - 1,
        1 << 63,
        u64::MAX - 1,
        u64::MAX,
    ];
    let word = prop_oneof![proptest::sample::select(extremes.to_vec()), any::<u64>()];
    let run = (word, prop_oneof![4 => 1..3usize, 1 => 1..60usize]);
    (length, proptest::collection::vec(run, 1..30)).prop_map(|(length, runs)| {
        let words = (runs.iter()).flat_map(|&(word, count)| std::iter::repeat_n(word, count));
        words.cycle().take(length).collect()
    })
}

fn number() -> impl Strategy<Value = BigUint> {
    let thresholds = [SPLIT_PRODUCT, SPLIT_SQUARE, SPLIT_QUOTIENT, TRANSFORM];
    let near = (
        proptest::sample::select(thresholds.to_vec()),
        1..3usize,
        0..4usize,
    )
        .prop_map(|(threshold, times, offset)| threshold * times + offset - 2);
    let length = prop_oneof![3 => 1..14usize, 1 => near, 1 => 1..300usize];
    (words(length), prop_oneof![Just(0), 0..64u32])
        .prop_map(|(words, shift)| (from_words(&words) >> shift).max(BigUint::ONE))
}

fn divide(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    in_place::divide(dividend, divisor, |quotient, rest| {
        (from_words(quotient), from_words(rest))
    })
}

proptest! {
    #![proptest_config(cases(400))]

    #[test]
    fn both_kinds_of_row_are_exact_and_touch_no_other_word(
        (sum, row) in (0..20usize).prop_flat_map(|length| (words(Just(length)), words(Just(length)))),
        others in words(Just(3)),
    ) {
        let [factor, carry, guard] = others[..] else { unreachable!() };
        let (before, product) = (from_words(&sum), from_words(&row) * factor);
        let run = |work: &dyn Fn(&mut [u64]) -> u64| {
            let mut all = [&[guard; 4][..], &sum, &[guard; 4]].concat();
            let above = BigUint::from(work(&mut all[4..])) << (64 * sum.len());
            let after = from_words(&Vec::from_iter(all.drain(4..4 + sum.len())));
            assert_eq!(all, [guard; 8]);
            (after, above)
        };
        for rows in [Rows::quickest(), Rows::default()] {
            let (after, above) = run(&|sum| rows.add(sum, &row, factor, carry));
            prop_assert_eq!(after + above, &before + &product + carry);
            let (after, above) = run(&|sum| rows.subtract(sum, &row, factor));
            prop_assert_eq!(after + &product, &before + above);
        }
    }

    #[test]
    fn products(left in number(), right in number()) {
        prop_assert!(in_place::multiply(&left, &right) == &left * &right);
        prop_assert!(in_place::multiply(&left, &left) == &left * &left);
    }

    #[test]
    fn quotients(whole in number(), divisor in number(), other in number()) {
        let product = &whole * &divisor;
        prop_assert!(in_place::estimate(&product, &divisor).0 == whole);
        for rest in [BigUint::ZERO, &other % &divisor, &divisor - 1u8] {
            let dividend = &product + &rest;
            prop_assert!(in_place::quotient(&dividend, &divisor) == whole);
            prop_assert!(divide(&dividend, &divisor) == (whole.clone(), rest));
        }
        let (short, long) = ((&other).min(&divisor), (&other).max(&divisor));
        let expected = long.div_rem(short);
        prop_assert!(in_place::quotient(long, short) == expected.0);
        prop_assert!(divide(long, short) == expected);
    }

    #[test]
    fn square_roots(number in number()) {
        let root = in_place::square_root(&number);
        prop_assert!(root.pow(2) <= number && number < (root + 1u8).pow(2));
        let square = number.pow(2);
        prop_assert!(in_place::square_root(&(&square - 1u8)) + 1u8 == number);
        prop_assert!(in_place::square_root(&(&square + &number * 2u8)) == number);
        prop_assert!(in_place::square_root(&square) == number);
    }
}
