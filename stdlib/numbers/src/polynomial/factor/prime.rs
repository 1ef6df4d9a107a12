//! Factors a polynomial modulo a small prime p, by the method of Cantor and Zassenhaus.
//!
//! 1. The irreducible polynomials whose degree divides d multiply to x^(p^d) − x. So gcds with that,
//!    for d = 1, 2, …, part the factors by their degree.
//! 2. Modulo each factor of degree d, a^((p^d − 1)/2) is 1 for half of all polynomials a. So a gcd
//!    with that power less 1 parts the factors of one degree.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::residues::{Prime, PrimePower, Residues, trimmed};
use crate::budget::{Budget, Outcome, Stop};
use crate::kernel;
use crate::polynomial::{Polynomial, scramble};
use crate::powers::{is_prime_word, word_power_modulo};

/// With no more local factors than this, combining them costs less than trying another prime.
const FEW_FACTORS: usize = 16;
const MOST_PRIMES: usize = 5;
/// Below this, 2^16 products of two residues add up within 64 bits.
const PRIME_LIMIT: u32 = 1 << 24;
/// A gcd costs several products, so this many degrees share one.
const DEGREES_PER_GCD: usize = 8;

/// The product of all the factors of one degree, and that degree.
type Part = (Vec<u32>, usize);

/// A prime that keeps the degree and repeats no factor, and the monic factors modulo it.
pub fn local_factors(whole: &Polynomial, budget: &mut Budget) -> Outcome<(Prime, Vec<Vec<u32>>)> {
    let count = |parts: &[Part]| -> usize {
        let counts = (parts.iter()).map(|(product, degree)| (product.len() - 1) / degree);
        counts.sum()
    };
    let mut tried = Vec::new();
    for (prime, residues) in images(whole) {
        let length = whole.0.len() as u64;
        budget.charge(length * (length + whole.bits() / 64))?;
        if prime.gcd(&residues, &prime.derivative(&residues)).len() > 1 {
            continue;
        }
        let parts = prime.part_by_degree(&prime.monic(&residues), budget)?;
        let is_good = count(&parts) <= FEW_FACTORS;
        tried.push((prime, parts));
        if is_good || tried.len() == MOST_PRIMES {
            break;
        }
    }
    let best = tried.into_iter().min_by_key(|(_, parts)| count(parts));
    let (prime, parts) = best.ok_or(Stop::Exhausted)?;
    Ok((prime, prime.split(parts, budget)?))
}

/// A prime that keeps the degree and repeats no factor of degree 1, and those factors.
pub fn local_linear_factors(
    whole: &Polynomial,
    budget: &mut Budget,
) -> Outcome<(Prime, Vec<[u32; 2]>)> {
    'primes: for (prime, residues) in images(whole) {
        let mut factors = Vec::new();
        for factor in (0..prime.0).map(|constant| [constant, 1]) {
            budget.charge(residues.len() as u64)?;
            let (quotient, rest) = prime.divide(&residues, &factor);
            if rest.is_empty() {
                if prime.divide(&quotient, &factor).1.is_empty() {
                    continue 'primes;
                }
                factors.push(factor);
            }
        }
        return Ok((prime, factors));
    }
    Err(Stop::Exhausted)
}

/// The polynomial modulo each prime that keeps its degree.
fn images(whole: &Polynomial) -> impl Iterator<Item = (Prime, Vec<u32>)> {
    let keeps_degree = |prime: u64| kernel::remainder(whole.leading().magnitude(), prime) != 0;
    let primes =
        (3..PRIME_LIMIT).filter(move |&odd| is_prime_word(odd.into()) && keeps_degree(odd.into()));
    primes.map(|prime| {
        let residues = PrimePower(prime.into()).residues(&whole.0);
        let words = residues.iter().filter_map(BigUint::to_u32);
        (Prime(prime), words.collect())
    })
}

/// In bits of work, for a product modulo this polynomial.
fn product_cost(divisor: &[u32]) -> u64 {
    (divisor.len() as u64 + 16).pow(2) / 2
}

impl Prime {
    fn reciprocal(self, residue: u32) -> u32 {
        word_power_modulo(residue.into(), (self.0 - 2).into(), self.0.into()) as u32
    }

    fn monic(self, polynomial: &[u32]) -> Vec<u32> {
        let scale = polynomial.last().map(|&leading| self.reciprocal(leading));
        self.multiply(polynomial, scale.as_slice())
    }

    /// It is monic.
    fn gcd(self, left: &[u32], right: &[u32]) -> Vec<u32> {
        let (mut left, mut right) = (self.monic(left), self.monic(right));
        while !right.is_empty() {
            let rest = self.monic(&self.divide(&left, &right).1);
            left = std::mem::replace(&mut right, rest);
        }
        left
    }

    /// The inverse of `value` modulo a monic polynomial that shares no factor with it.
    pub fn invert(self, value: &[u32], divisor: &[u32]) -> Vec<u32> {
        // Each pair is a remainder, and what `value` is multiplied by to give it.
        let mut earlier = (divisor.to_vec(), Vec::new());
        let mut later = (self.divide(value, divisor).1, vec![1]);
        while let Some(&leading) = later.0.last() {
            let scale = [self.reciprocal(leading)];
            let monic = (
                self.multiply(&later.0, &scale),
                self.multiply(&later.1, &scale),
            );
            let (quotient, rest) = self.divide(&earlier.0, &monic.0);
            let multiplier = self.subtract(&earlier.1, &self.multiply(&quotient, &monic.1));
            (earlier, later) = (monic, (rest, multiplier));
        }
        earlier.1
    }

    fn power(
        self,
        base: &[u32],
        exponent: &BigUint,
        divisor: &[u32],
        budget: &mut Budget,
    ) -> Outcome<Vec<u32>> {
        let mut power = vec![1];
        for bit in (0..exponent.bits()).rev() {
            budget.charge(2 * product_cost(divisor))?;
            power = self.multiply_modulo(&power, &power, divisor);
            if exponent.bit(bit) {
                power = self.multiply_modulo(&power, base, divisor);
            }
        }
        Ok(power)
    }

    /// The p-th power of a polynomial, given the p-th power of each power of x.
    fn raise(self, polynomial: &[u32], table: &[Vec<u32>]) -> Vec<u32> {
        let mut sums = vec![0u64; table.len()];
        for (&factor, row) in polynomial.iter().zip(table) {
            for (sum, &each) in sums.iter_mut().zip(row) {
                *sum = sum.wrapping_add(u64::from(factor) * u64::from(each));
            }
        }
        trimmed(sums.iter().map(|sum| (sum % u64::from(self.0)) as u32))
    }

    fn part_by_degree(self, whole: &[u32], budget: &mut Budget) -> Outcome<Vec<Part>> {
        const X: [u32; 2] = [0, 1];
        let step = self.power(&X, &self.0.into(), whole, budget)?;
        let mut table = vec![vec![1]];
        for power in 1..whole.len() - 1 {
            budget.charge((step.len() * whole.len()) as u64 / 2)?;
            table.push(self.multiply_modulo(&table[power - 1], &step, whole));
        }
        let (mut rest, mut parts) = (whole.to_vec(), Vec::new());
        let (mut power, mut done) = (X.to_vec(), 0);
        while 2 * (done + 1) < rest.len() {
            let (mut block, mut product) = (Vec::new(), vec![1]);
            // The low degrees come in shorter blocks, since they often take out most of the factors.
            for degree in done + 1..=done + DEGREES_PER_GCD.min(done + 1) {
                budget.charge(2 * product_cost(whole))?;
                power = self.raise(&power, &table);
                let difference = self.divide(&self.subtract(&power, &X), &rest).1;
                product = self.multiply_modulo(&product, &difference, &rest);
                block.push((difference, degree));
            }
            done += block.len();
            let mut common = self.gcd(&rest, &product);
            rest = self.divide(&rest, &common).0;
            for (difference, degree) in block {
                let part = self.gcd(&common, &difference);
                if part.len() > 1 {
                    common = self.divide(&common, &part).0;
                    parts.push((part, degree));
                }
            }
        }
        let degree = rest.len() - 1;
        parts.extend((degree > 0).then_some((rest, degree)));
        Ok(parts)
    }

    fn split(self, mut parts: Vec<Part>, budget: &mut Budget) -> Outcome<Vec<Vec<u32>>> {
        let mut factors = Vec::new();
        let mut random = (0..).map(|count| (scramble(count) % u64::from(self.0)) as u32);
        while let Some((product, degree)) = parts.pop() {
            if product.len() - 1 <= degree {
                factors.extend((product.len() > 1).then_some(product));
                continue;
            }
            let base = trimmed(random.by_ref().take(2 * degree));
            let half = BigUint::from(self.0).pow(degree as u32) >> 1u8;
            let power = self.power(&base, &half, &product, budget)?;
            let common = self.gcd(&product, &self.subtract(&power, &[1]));
            parts.push((self.divide(&product, &common).0, degree));
            parts.push((common, degree));
        }
        Ok(factors)
    }
}
