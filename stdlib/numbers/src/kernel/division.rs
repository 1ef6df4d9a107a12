//! Quotients, each by the fastest route for its size.
//!
//! 1. A divisor of one word, or one that is longer than the dividend: num-bigint.
//! 2. A divisor and a quotient that are both long: a product with the divisor's `reciprocal`.
//! 3. The rest: `slices`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::reciprocal::{Divisor, is_worth_a_reciprocal};
use super::{from_words, in_place, words};

enum Route {
    Plain,
    Reciprocal(Divisor),
    Slices,
}

fn route(dividend: &BigUint, divisor: &BigUint) -> Route {
    debug_assert!(!divisor.is_zero());
    match dividend.bits().checked_sub(divisor.bits()) {
        Some(length) if is_worth_a_reciprocal(divisor.bits(), length) => {
            Route::Reciprocal(Divisor::new(divisor.clone(), length))
        }
        Some(_) if divisor.bits() > 64 => Route::Slices,
        _ => Route::Plain,
    }
}

pub fn divide(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    match route(dividend, divisor) {
        Route::Plain => dividend.div_rem(divisor),
        Route::Reciprocal(divisor) => divisor.divide(dividend),
        Route::Slices => in_place::divide(dividend, divisor, |quotient, rest| {
            (from_words(quotient), from_words(rest))
        }),
    }
}

/// Like [`divide`], but saves the work that finds the remainder.
pub fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    match route(dividend, divisor) {
        Route::Plain => dividend / divisor,
        Route::Reciprocal(divisor) => divisor.quotient(dividend),
        Route::Slices => in_place::quotient(dividend, divisor),
    }
}

pub fn modulo(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    match route(dividend, divisor) {
        Route::Plain => dividend % divisor,
        Route::Reciprocal(divisor) => divisor.divide(dividend).1,
        Route::Slices => in_place::divide(dividend, divisor, |_, rest| from_words(rest)),
    }
}

/// The quotient rounded down, and a remainder with the sign of the divisor.
pub fn divide_floor(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = divide(dividend.magnitude(), divisor.magnitude());
    let quotient = BigInt::from_biguint(dividend.sign() * divisor.sign(), quotient);
    let remainder = BigInt::from_biguint(dividend.sign(), remainder);
    if remainder.is_zero() || dividend.sign() == divisor.sign() {
        (quotient, remainder)
    } else {
        (quotient - 1, remainder + divisor)
    }
}

/// The divisor must divide the dividend.
pub fn divide_exactly(dividend: &BigInt, divisor: &BigUint) -> BigInt {
    let magnitude = match divisor.to_u64() {
        Some(1) => return dividend.clone(),
        Some(word) if dividend.bits() > 256 => words::divide_exactly(dividend.magnitude(), word),
        _ => match route(dividend.magnitude(), divisor) {
            Route::Plain => dividend.magnitude() / divisor,
            Route::Reciprocal(divisor) => divisor.quotient(dividend.magnitude()),
            Route::Slices => in_place::estimate(dividend.magnitude(), divisor).0,
        },
    };
    BigInt::from_biguint(dividend.sign(), magnitude)
}
