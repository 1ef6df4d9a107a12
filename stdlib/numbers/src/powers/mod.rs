//! Perfect powers: whether a number is R^e for some e > 1, and for which R and e.
//!
//! A power is a power with a prime exponent, so only those are searched for. 2^12 is found as
//! 64², then 8², then 2³.

mod exact;
mod primes;
mod residues;
mod search;
#[cfg(test)]
mod tests;
mod trial;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::roots::Method;
use crate::{Context, Result};
pub use exact::exact_root;
pub use primes::{BASES, is_prime as is_prime_word};
pub use primes::{each_prime, primes_up_to};
pub(crate) use primes::{power_modulo as word_power_modulo, prime_factors};
use search::PrimeRoot;

/// The least prime exponent from `least` on of a number above 1, with the root.
fn prime_root(
    number: &BigUint,
    least: u64,
    method: Method,
    context: &Context,
) -> Result<PrimeRoot<BigUint>> {
    debug_assert!(*number > BigUint::ONE);
    if method == Method::Auto {
        return match number.to_u64() {
            Some(word) => {
                Ok(search::in_word(word, least).map(|(root, prime)| (root.into(), prime)))
            }
            None => search::in_number(number, least, context),
        };
    }
    for prime in primes_up_to(number.bits())
        .into_iter()
        .filter(|&prime| prime >= least)
    {
        if let Some(root) = exact_root(number, prime, method, context)? {
            return Ok(Some((root, prime)));
        }
    }
    Ok(None)
}

/// Is the number a power with an exponent above 1, and an odd one if `odd` is set?
pub fn is_power(number: &BigUint, odd: bool, method: Method, context: &Context) -> Result<bool> {
    let least = if odd { 3 } else { 2 };
    Ok(*number <= BigUint::ONE || prime_root(number, least, method, context)?.is_some())
}

pub fn is_word_power(number: i64) -> bool {
    let least = if number < 0 { 3 } else { 2 };
    number.unsigned_abs() <= 1 || search::in_word(number.unsigned_abs(), least).is_some()
}

/// The base and the greatest exponent of a number above 1.
pub fn decompose(number: &BigUint, method: Method, context: &Context) -> Result<(BigUint, u64)> {
    let (mut base, mut exponent, mut least) = (number.clone(), 1, 2);
    while let Some((root, prime)) = prime_root(&base, least, method, context)? {
        (base, exponent, least) = (root, exponent * prime, prime);
    }
    Ok((base, exponent))
}
