//! The search for a prime exponent p of N: refuse cheaply, and take a root only of what survives.
//!
//! 1. Look for a small prime factor. If there is one, p divides its multiplicity, which is nearly
//!    always 1. Try only the primes that divide it.
//! 2. Otherwise every factor is above some 2^k, so p ≤ bits(N)/k.
//! 3. For each p whose root would be long, test N modulo a few primes (`Witnesses`).
//! 4. For each p whose root would be short, test the lowest word of N (`LowRoots`).
//! 5. For a p that passes, take the root and raise it to the power exactly.
//!
//! Steps 1 to 3 follow Bach and Sorenson, "Sieve algorithms for perfect power testing", Algorithmica 9
//! (1993). Step 4 is the 2-adic root of Bernstein, "Detecting perfect powers in essentially linear
//! time", Math. Comp. 67 (1998), on one word.

use std::borrow::Cow;
use std::sync::LazyLock;

use num_bigint::BigUint;

use super::exact::exact_root;
use super::primes::{prime_factors, primes_up_to};
use super::residues::{LowRoots, Witnesses};
use super::trial::{SmallFactors, try_small_primes};
use crate::roots::{Method, exact_word_root};
use crate::{Context, Result, kernel};

/// A root with its prime exponent.
pub type PrimeRoot<T> = Option<(T, u64)>;

/// So many exponents' witnesses share one long division of the number.
const BATCH: usize = 256;
const TABLED_PRIMES: u64 = 1 << 10;

/// The least prime exponent from `least` on, for a word above 1.
pub fn in_word(number: u64, least: u64) -> PrimeRoot<u64> {
    debug_assert!(number > 1);
    let try_exponent = |exponent| Some((exact_word_root(number, exponent)?, exponent));
    let multiplicity = |prime: u64| {
        let quotients = std::iter::successors(Some(number), |rest| Some(rest / prime));
        quotients
            .take_while(|rest| rest.is_multiple_of(prime))
            .count() as u64
    };
    let mut common = u64::from(number.trailing_zeros());
    for prime in [3, 5, 7, 11, 13] {
        if common == 1 {
            return None;
        }
        common = num_integer::gcd(common, multiplicity(prime));
    }
    // Without a small factor, a root is at least 17.
    let exponents = [2, 3, 5, 7, 11, 13].into_iter();
    match common {
        0 => (exponents.take_while(|&exponent| number >> (4 * exponent) != 0))
            .filter(|&exponent| exponent >= least)
            .find_map(try_exponent),
        _ => (prime_factors(common).filter(|&exponent| exponent >= least)).find_map(try_exponent),
    }
}

/// The least prime exponent from `least` on, for a number above 1.
pub fn in_number(number: &BigUint, least: u64, context: &Context) -> Result<PrimeRoot<BigUint>> {
    let multiplicity = match number.trailing_zeros() {
        Some(twos @ 1..) => twos,
        _ => {
            let words = kernel::to_words(number);
            match try_small_primes(number, &words) {
                SmallFactors::Multiplicity(multiplicity) => multiplicity,
                SmallFactors::FactorsAbove(bits) => {
                    return without_small_factors(
                        number,
                        &words,
                        least,
                        number.bits() / bits,
                        context,
                    );
                }
            }
        }
    };
    let exponents = prime_factors(multiplicity).filter(|&exponent| exponent >= least);
    first_exact(number, exponents, context)
}

/// Steps 3 to 5, for the prime exponents from `least` to `most`. `words` are those of the number.
fn without_small_factors(
    number: &BigUint,
    words: &[u64],
    least: u64,
    most: u64,
    context: &Context,
) -> Result<PrimeRoot<BigUint>> {
    debug_assert!(number.bit(0));
    static TABLE: LazyLock<Vec<u64>> = LazyLock::new(|| primes_up_to(TABLED_PRIMES));
    let primes = match most <= TABLED_PRIMES {
        true => Cow::Borrowed(&TABLE[..TABLE.partition_point(|&prime| prime <= most)]),
        false => Cow::Owned(primes_up_to(most)),
    };
    let primes = &primes[primes.partition_point(|&prime| prime < least)..];
    let bits = number.bits();
    let is_long = |exponent: u64| exponent == 2 || exponent * LowRoots::LONGEST_ROOT < bits;
    let (long_roots, short_roots) =
        primes.split_at(primes.partition_point(|&prime| is_long(prime)));
    let (single, batched) = long_roots.split_at(long_roots.partition_point(|&prime| prime < 128));

    let allowed = single
        .iter()
        .filter(|&&prime| Witnesses::allow_exponent(words, prime));
    if let Some(found) = first_exact(number, allowed.copied(), context)? {
        return Ok(Some(found));
    }
    for batch in batched.chunks(BATCH) {
        let sets: Vec<_> = batch
            .iter()
            .map(|&prime| Witnesses::new(prime, 2))
            .collect();
        let factor = |position: u64| sets[position as usize].product.into();
        let product = kernel::product(0..sets.len() as u64, &factor, context)?;
        let rest = kernel::to_words(&kernel::divide(number, &product).1);
        let allowed = batch.iter().zip(&sets).filter(|(_, set)| set.allow(&rest));
        if let Some(found) = first_exact(number, allowed.map(|(&prime, _)| prime), context)? {
            return Ok(Some(found));
        }
    }
    let low_roots = LowRoots::new(words[0]);
    let allowed = short_roots
        .iter()
        .filter(|&&prime| low_roots.allow(prime, bits.div_ceil(prime)));
    first_exact(number, allowed.copied(), context)
}

fn first_exact(
    number: &BigUint,
    exponents: impl Iterator<Item = u64>,
    context: &Context,
) -> Result<PrimeRoot<BigUint>> {
    for exponent in exponents {
        if let Some(root) = exact_root(number, exponent, Method::Auto, context)? {
            return Ok(Some((root, exponent)));
        }
    }
    Ok(None)
}
