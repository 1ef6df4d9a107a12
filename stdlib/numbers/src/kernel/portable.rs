//! Large operands through num-bigint alone, for builds without the LGPL library.

use num_bigint::BigUint;
use num_integer::Integer;

/// num-bigint's gcd removes a bit at a time.
pub const LONGEST_GCD: u64 = 128;

pub fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    left.gcd(right)
}

pub fn inverse(value: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    value.modinv(modulus)
}

pub fn power_modulo(base: &BigUint, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    base.modpow(exponent, modulus)
}

pub fn to_decimal(value: &BigUint) -> String {
    value.to_string()
}
