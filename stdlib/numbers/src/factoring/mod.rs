//! The prime factors of an integer.
//!
//! 1. Divide by the small primes.
//! 2. Stop at a part that is prime, and take the root of one that is a perfect power.
//! 3. Split any other part: with [`rho`] if it has a factor of up to six digits or so, and then with
//!    ever longer work on elliptic [`curves`]. Go back to step 2 with both pieces.

mod curves;
mod residues;
mod rho;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use num_bigint::BigUint;
use num_traits::{ToPrimitive, Zero};

use crate::powers::{decompose, primes_up_to};
use crate::roots::Method;
use crate::{Context, Result, kernel, primality};
use residues::{Montgomery, Plain, Ring, SPARE_BITS};

/// Primes up to here are always tried. A longer number is tried up to its count of bits, which
/// takes a factorial apart.
const LEAST_TRIAL: u64 = 1 << 10;
const MOST_TRIAL: u64 = 1 << 22;

/// The bound of the first curve, and what each further curve adds. So the bound is 2,000 after 36
/// curves and 11,000 after 216, which suits factors of 15 and of 20 digits.
const FIRST_BOUND: u64 = 200;
const BOUND_STEP: u64 = 50;

#[derive(Default)]
pub struct Factors {
    /// Each prime, with its exponent. See [`primality::PROVED_BELOW`] for which are proved.
    pub primes: BTreeMap<BigUint, u64>,
    /// The parts that were not taken apart within the work limit, with their exponents.
    pub rest: Vec<(BigUint, u64)>,
}

/// A divisor of the number, and how much has been tried on it.
struct Part {
    value: BigUint,
    exponent: u64,
    curves: u64,
}

/// The factors of a number above 0.
pub fn factor(number: &BigUint, context: &Context) -> Result<Factors> {
    debug_assert!(!number.is_zero());
    let mut search = Search {
        found: Factors::default(),
        work: context.max_work,
        seed: 0,
        context,
    };
    let mut parts = vec![Part {
        value: search.without_small_primes(number.clone())?,
        exponent: 1,
        curves: 0,
    }];
    while let Some(part) = parts.pop() {
        parts.extend(search.split(part)?);
    }
    Ok(search.found)
}

struct Search<'a> {
    found: Factors,
    /// What is left of the work limit.
    work: u64,
    /// Chooses the next curve.
    seed: u64,
    context: &'a Context,
}

impl Search<'_> {
    fn record(&mut self, prime: BigUint, exponent: u64) {
        if exponent > 0 {
            *self.found.primes.entry(prime).or_default() += exponent;
        }
    }

    /// Takes the work of so many products modulo this number, if that much is left.
    fn afford(&mut self, products: u64, modulus: &BigUint) -> bool {
        // Long products take less than the square of their words.
        let words = modulus.bits().div_ceil(64);
        let cost = products.saturating_mul(words * words.min(256) + 4) / 12;
        let left = self.work.checked_sub(cost);
        self.work = left.unwrap_or(self.work);
        left.is_some()
    }

    fn without_small_primes(&mut self, mut rest: BigUint) -> Result<BigUint> {
        static USUAL: LazyLock<Vec<u64>> = LazyLock::new(|| primes_up_to(LEAST_TRIAL));
        let more = (rest.bits() > LEAST_TRIAL).then(|| primes_up_to(rest.bits().min(MOST_TRIAL)));
        let twos = rest.trailing_zeros().unwrap_or(0);
        rest >>= twos;
        self.record(2u8.into(), twos);
        for &prime in &more.as_ref().unwrap_or(&USUAL)[1..] {
            self.context.check()?;
            let divides = match rest.to_u64() {
                Some(word) if word < prime * prime => break,
                Some(word) => word.is_multiple_of(prime),
                None => kernel::remainder(&rest, prime) == 0,
            };
            if divides {
                let exponent = kernel::remove_factor(&mut rest, &prime.into(), u64::MAX);
                self.record(prime.into(), exponent);
            }
        }
        Ok(rest)
    }

    /// Records the part, or gives the smaller parts that take its place.
    fn split(&mut self, mut part: Part) -> Result<Vec<Part>> {
        if part.value == BigUint::ONE {
            return Ok(Vec::new());
        }
        let (base, power) = decompose(&part.value, Method::Auto, self.context)?;
        (part.value, part.exponent) = (base, part.exponent * power);
        let (value, exponent) = (&part.value, part.exponent);
        // A word takes no time to speak of, so even the least limit lets it be tested.
        let is_tested = value.bits() <= 64 || self.afford(2 * value.bits(), value);
        if is_tested && primality::is_prime(value, self.context)? != Some(false) {
            self.record(part.value, exponent);
            return Ok(Vec::new());
        }
        let curves = &mut part.curves;
        let divisor = match (value.bits() + SPARE_BITS).div_ceil(64) {
            _ if !is_tested => None,
            1 => self.divisor(&Montgomery::<1>::new(value), curves)?,
            2 => self.divisor(&Montgomery::<2>::new(value), curves)?,
            3 => self.divisor(&Montgomery::<3>::new(value), curves)?,
            4 => self.divisor(&Montgomery::<4>::new(value), curves)?,
            5..=6 => self.divisor(&Montgomery::<6>::new(value), curves)?,
            7..=8 => self.divisor(&Montgomery::<8>::new(value), curves)?,
            9..=12 => self.divisor(&Montgomery::<12>::new(value), curves)?,
            13..=16 => self.divisor(&Montgomery::<16>::new(value), curves)?,
            _ => self.divisor(&Plain(value), curves)?,
        };
        let Some(divisor) = divisor else {
            self.found.rest.push((part.value, exponent));
            return Ok(Vec::new());
        };
        let count = kernel::remove_factor(&mut part.value, &divisor, u64::MAX);
        let found = Part {
            value: divisor,
            exponent: exponent * count,
            curves: 0,
        };
        Ok(vec![part, found])
    }

    /// A proper divisor of the modulus, unless the work runs out. `curves` counts those tried.
    fn divisor(&mut self, ring: &impl Ring, curves: &mut u64) -> Result<Option<BigUint>> {
        let (modulus, context) = (ring.modulus(), self.context);
        if *curves == 0 && self.afford(rho::PRODUCTS, modulus) {
            let divisor = rho::search(ring, context)?;
            if divisor != BigUint::ONE && divisor != *modulus {
                return Ok(Some(divisor));
            }
        }
        let activity = context.progress.begin("factoring");
        loop {
            let bound = FIRST_BOUND + BOUND_STEP * *curves;
            if !self.afford(curves::products(bound), modulus) {
                return Ok(None);
            }
            self.seed += 1;
            let bits = modulus.bits();
            activity.update(format!("factoring {bits} bits: curve {}", self.seed));
            match curves::search(ring, self.seed, bound, context)? {
                none if none == BigUint::ONE => *curves += 1,
                // Every prime has shown at once. A lower bound may tell them apart.
                whole if whole == *modulus => *curves /= 2,
                divisor => return Ok(Some(divisor)),
            }
        }
    }
}
