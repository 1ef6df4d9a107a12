//! Large operands through num-bigint alone, for builds without the LGPL library.

use num_bigint::BigUint;
use num_integer::Integer;

pub fn multiply(left: &BigUint, right: &BigUint) -> BigUint {
    left * right
}

pub fn square(value: &BigUint) -> BigUint {
    value * value
}

pub fn divide(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    dividend.div_rem(divisor)
}

pub fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    dividend / divisor
}

pub fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    // num-bigint's gcd removes a bit at a time, so first bring the two to one size.
    let (small, large) = (left.min(right), left.max(right));
    (large % small).gcd(small)
}

pub fn to_decimal(value: &BigUint) -> String {
    value.to_string()
}
