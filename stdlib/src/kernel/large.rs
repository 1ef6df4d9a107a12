//! Large operands through malachite. No other file names it: it is LGPL, and optional.

use malachite_base::num::arithmetic::traits::{DivRem, Gcd, Square};
use malachite_nz::natural::Natural;
use num_bigint::BigUint;

use super::{from_words, to_words};

fn import(value: &BigUint) -> Natural {
    Natural::from_owned_limbs_asc(to_words(value))
}

fn export(value: Natural) -> BigUint {
    from_words(value.as_limbs_asc())
}

pub fn multiply(left: &BigUint, right: &BigUint) -> BigUint {
    export(import(left) * import(right))
}

pub fn square(value: &BigUint) -> BigUint {
    export(import(value).square())
}

pub fn divide(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    let (quotient, remainder) = import(dividend).div_rem(import(divisor));
    (export(quotient), export(remainder))
}

pub fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    export(import(dividend) / import(divisor))
}

pub fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    export(import(left).gcd(import(right)))
}

pub fn to_decimal(value: &BigUint) -> String {
    import(value).to_string()
}
