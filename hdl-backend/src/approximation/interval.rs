//! Interval arithmetic in fixed point. An interval is a `Range` in units of 2^−PLACES.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::circuit::Range;

/// Binary places below the last bit of a table's result.
pub const PLACES: u64 = 40;

pub fn sum(left: &Range, right: &Range) -> Range {
    Range::new(&left.low + &right.low, &left.high + &right.high)
}

pub fn difference(left: &Range, right: &Range) -> Range {
    Range::new(&left.low - &right.high, &left.high - &right.low)
}

/// The interval times a fraction with a positive denominator, rounded outwards.
pub fn scaled(range: &Range, numerator: &BigInt, denominator: &BigInt) -> Range {
    let (low, high) = match numerator.is_negative() {
        true => (&range.high, &range.low),
        false => (&range.low, &range.high),
    };
    Range::new(
        (low * numerator).div_floor(denominator),
        (high * numerator).div_ceil(denominator),
    )
}

/// The interval times any number from 0 to 1.
pub fn up_to(range: &Range) -> Range {
    range.hull(&Range::new(0, 0))
}

/// An interval around `value` / 2^places.
pub fn around(value: &BigInt, places: i64) -> Range {
    match PLACES as i64 - places {
        raised @ 0.. => Range::new(value << raised, value << raised),
        lowered => Range::new(value >> -lowered, (value >> -lowered) + 1),
    }
}
