//! Against num-bigint's own arithmetic, on both sides of every threshold.

use num_bigint::BigInt;
use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::ToPrimitive;
use proptest::prelude::*;

use super::multiplication::{CACHED_BITS, LARGE_PRODUCT_BITS, SLICE_PRODUCT_BITS, TRANSFORM_BITS};
use super::radix::{ONE_THREAD, read::READ_DIRECTLY, write::WRITE_DIRECTLY};
use super::reciprocal::RECIPROCAL_BITS;
use super::transform::tests::executors;
use super::*;
use crate::Context;
use crate::testing::{around, cases, natural, of_bits};

fn operand() -> impl Strategy<Value = BigUint> {
    let thresholds = [
        64,
        128,
        256,
        SLICE_PRODUCT_BITS,
        LARGE_PRODUCT_BITS,
        TRANSFORM_BITS,
    ];
    natural(prop_oneof![around(&thresholds), 1..9_000u64])
}

#[test]
fn decimal_text_is_right_where_the_method_changes() {
    let thresholds = [
        19,
        38,
        READ_DIRECTLY,
        2 * READ_DIRECTLY,
        WRITE_DIRECTLY,
        ONE_THREAD,
        2 * ONE_THREAD + 300,
    ];
    for length in thresholds
        .into_iter()
        .flat_map(|length| length - 1..=length + 1)
    {
        let power = BigUint::from(10u8).pow(length as u32);
        for value in [
            of_bits(power.bits(), 7, false),
            &power - 1u8,
            &power + 1u8,
            power,
        ] {
            let text = value.to_string();
            for threads in [1, 4] {
                let context = Context {
                    threads: Some(threads),
                    ..Context::default()
                };
                assert_eq!(to_digits(&value, 10, &context).unwrap(), text);
                assert_eq!(from_digits(text.as_bytes(), 10, &context).unwrap(), value);
            }
        }
    }
}

#[test]
fn modular_powers_are_right_where_the_library_hands_over() {
    for (bits, exponent_bits) in [
        (1, 9),
        (64, 70),
        (1 << 15, 12),
        ((1 << 15) + 1, 20),
        (90, 5 << 20),
    ] {
        let (modulus, exponent) = (of_bits(bits, 1, false), of_bits(exponent_bits, 2, false));
        let base = of_bits(bits + 9, 3, true) % &modulus;
        let power = power_modulo(&base, &exponent, &modulus, &Context::default()).unwrap();
        assert_eq!(power, base.modpow(&exponent, &modulus), "{bits}");
    }
}

/// Every limb of this width is as far from zero as it can be.
fn of_largest_limbs(words: usize, width: u64) -> BigUint {
    let mut value = BigUint::ZERO;
    for limb in (0..64 * words as u64 / width).rev() {
        value.set_bit(limb * width + width - 1, true);
    }
    value
}

#[test]
fn transformed_products_are_right_with_all_limbs_at_their_maximum() {
    for words in [1, 130, 700, 4_200] {
        let ones = (BigUint::ONE << (64 * words)) - 1u8;
        let worst = (12..=18).map(|width| of_largest_limbs(words, width));
        for left in worst.chain([ones, of_bits(64 * words as u64, 1, false)]) {
            let right = &left >> (64 * (words / 3));
            let (square, product) = (&left * &left, &left * &right);
            let (left, right) = (to_words(&left), to_words(&right));
            for executor in executors() {
                assert_eq!(from_words(&limbs::multiply(&left, &left, executor)), square);
                assert_eq!(
                    from_words(&limbs::multiply(&left, &right, executor)),
                    product
                );
            }
        }
    }
}

#[test]
fn long_products_are_right_in_pieces_and_on_threads() {
    let context = Context {
        threads: Some(3),
        ..Context::default()
    };
    for (long, short) in [
        (CACHED_BITS, TRANSFORM_BITS),
        (CACHED_BITS + 1, TRANSFORM_BITS),
        (3 * CACHED_BITS, CACHED_BITS / 9),
        (CACHED_BITS, CACHED_BITS - 1),
        (CACHED_BITS, CACHED_BITS),
    ] {
        let (left, right) = (of_bits(long, 1, true), of_bits(short, 2, false));
        assert!(
            multiply_in(&left, &right, &context).unwrap() == &left * &right,
            "{long}, {short}"
        );
    }
}

fn long_operand() -> impl Strategy<Value = BigUint> {
    let bits = || {
        prop_oneof![
            around(&[RECIPROCAL_BITS, 2 * RECIPROCAL_BITS - 128]),
            RECIPROCAL_BITS..6 * RECIPROCAL_BITS
        ]
    };
    let near_a_power = (bits(), 0..3u8).prop_map(|(bits, off)| (BigUint::ONE << bits) + off - 1u8);
    prop_oneof![natural(bits()), near_a_power]
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn long_quotients(whole in long_operand(), divisor in long_operand()) {
        let product = &whole * &divisor;
        for rest in [BigUint::ZERO, &divisor / 3u8, &divisor - 1u8] {
            let dividend = &product + &rest;
            prop_assert!(quotient(&dividend, &divisor) == whole);
            prop_assert!(divide(&dividend, &divisor) == (whole.clone(), rest));
        }
    }
}

proptest! {
    #![proptest_config(cases(500))]

    #[test]
    fn products_and_quotients(left in operand(), right in operand()) {
        prop_assert_eq!(multiply(&left, &right), &left * &right);
        prop_assert_eq!(multiply(&left, &left), &left * &left);
        prop_assert_eq!(divide(&left, &right), left.div_rem(&right));
        prop_assert_eq!(quotient(&left, &right), &left / &right);
        prop_assert_eq!(modulo(&left, &right), &left % &right);
        let (left, signed) = (-BigInt::from(left), BigInt::from(right.clone()));
        prop_assert_eq!(divide_floor(&left, &signed), left.div_mod_floor(&signed));
        prop_assert_eq!(divide_floor(&signed, &left), signed.div_mod_floor(&left));
        prop_assert_eq!(divide_exactly(&(&left * signed), &right), left);
    }

    #[test]
    fn products_that_end_in_zeros(left in operand(), right in operand(), zeros in 0..3_000u32) {
        let left = left << zeros;
        prop_assert_eq!(multiply(&left, &right), &left * &right);
        prop_assert_eq!(multiply(&right, &left), &left * &right);
        prop_assert_eq!(multiply(&left, &left), &left * &left);
    }

    #[test]
    fn common_divisors(left in operand(), right in operand(), shared in natural(1..80u64)) {
        let (left, right) = (left * &shared, right * &shared);
        prop_assert_eq!(gcd(&left, &right, &Context::default()).unwrap(), left.gcd(&right));
        prop_assert_eq!(gcd(&left, &shared, &Context::default()).unwrap(), shared);
    }

    #[test]
    fn one_word_against_many(value in operand(), word in natural(prop_oneof![1..=64u64, around(&[61])])) {
        let small = word.to_u64().unwrap();
        prop_assert_eq!(BigUint::from(words::remainder(&value, small)), &value % &word);
        prop_assert_eq!(words::divide_exactly(&(&value * &word), small), value);
    }

    #[test]
    fn text_in_every_base(value in operand(), base in proptest::sample::select(&[2u32, 8, 10, 16])) {
        let (text, context) = (value.to_str_radix(base), Context::default());
        prop_assert_eq!(&to_digits(&value, base, &context).unwrap(), &text);
        prop_assert_eq!(from_digits(text.to_uppercase().as_bytes(), base, &context).unwrap(), value);
    }

    #[test]
    fn ranges_of_bits(value in operand(), start in 0..3_000u64, length in 0..3_000u64) {
        let expected = (&value >> start) % (BigUint::ONE << length);
        prop_assert_eq!(bit_range(&value, start..start + length), expected);
    }

    #[test]
    fn removing_a_factor(rest in natural(1..200u64), count in 0..70u32, most in 0..80u64) {
        let (factor, rest) = (BigUint::from(7u8), rest * 7u8 + 1u8);
        let mut value = &rest * factor.pow(count);
        let removed = most.min(count.into());
        prop_assert_eq!(remove_factor(&mut value, &factor, most), removed);
        prop_assert_eq!(value, rest * factor.pow(count - removed as u32));
    }
}
