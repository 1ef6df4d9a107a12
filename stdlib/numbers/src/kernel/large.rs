//! Large operands through malachite. No other file names it: it is LGPL, and optional.

use malachite_base::num::arithmetic::traits::{Gcd, ModInverse, ModPow};
use malachite_nz::natural::Natural;
use num_bigint::BigUint;

use super::{from_words, to_words};

/// The library cannot be stopped, so it gets only gcds that end within a moment.
pub const LONGEST_GCD: u64 = 1 << 20;

fn import(value: &BigUint) -> Natural {
    Natural::from_owned_limbs_asc(to_words(value))
}

fn export(value: Natural) -> BigUint {
    from_words(value.as_limbs_asc())
}

pub fn gcd(left: &BigUint, right: &BigUint) -> BigUint {
    export(import(left).gcd(import(right)))
}

pub fn inverse(value: &BigUint, modulus: &BigUint) -> Option<BigUint> {
    import(value).mod_inverse(import(modulus)).map(export)
}

pub fn power_modulo(base: &BigUint, exponent: &BigUint, modulus: &BigUint) -> BigUint {
    export(import(base).mod_pow(import(exponent), import(modulus)))
}

pub fn to_decimal(value: &BigUint) -> String {
    import(value).to_string()
}
