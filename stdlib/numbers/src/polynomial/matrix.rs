//! The polynomial of a number x, from a matrix that says what multiplying by x does to each member
//! of a basis. The first member is 1, so the matrix takes it to x, x², and so on. The polynomial is
//! the first linear dependency among those vectors.
//!
//! 1. Modulo a prime, take one weighted sum of each vector. Berlekamp and Massey's method finds the
//!    shortest recurrence of those sums. This is Wiedemann's method.
//! 2. Join the results of more and more primes, until they look like short fractions.
//! 3. Prove the polynomial, by evaluating it exactly. No shorter one can exist, since it would be a
//!    shorter recurrence modulo each prime too.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::{Polynomial, over_one_denominator, scramble};
use crate::budget::{Budget, Outcome, Stop};
use crate::kernel::{self, multiply_signed};
use crate::powers::{is_prime_word, word_power_modulo};
use crate::rational::Rational;

/// Below 2^this, 2^16 products of two residues add up within 128 bits.
const PRIME_BITS: u32 = 56;
/// A recurrence is taken as found once it has foretold this many more sums.
const SPARE_TERMS: usize = 4;
/// A fraction is taken as found if it is this much shorter than the modulus.
const SPARE_BITS: u64 = 24;
/// In bits of work: reducing a product modulo a prime.
const REDUCTION_COST: u64 = 3;

pub(crate) struct Matrix {
    /// The row and the column of each entry that is not zero.
    places: Vec<(usize, usize)>,
    numerators: Vec<BigInt>,
    denominator: BigInt,
    size: usize,
}

impl Matrix {
    /// Each column lists its entries with their rows.
    pub fn new(columns: Vec<Vec<(usize, Rational)>>, budget: &mut Budget) -> Outcome<Self> {
        let size = columns.len();
        let entries = columns
            .into_iter()
            .enumerate()
            .flat_map(|(column, entries)| {
                (entries.into_iter()).map(move |(row, entry)| ((row, column), entry))
            });
        let (places, entries): (_, Vec<_>) = entries.unzip();
        let (numerators, denominator) = over_one_denominator(&entries, budget.context)?;
        Ok(Self {
            places,
            numerators,
            denominator,
            size,
        })
    }

    /// The primitive polynomial of least degree that takes the first member of the basis to zero.
    pub fn polynomial(&self, budget: &mut Budget) -> Outcome<Polynomial> {
        let (mut residues, mut modulus) = (Vec::new(), BigInt::ONE);
        let mut next_try = 0;
        for prime in (0..1 << PRIME_BITS).rev().filter(|&it| is_prime_word(it)) {
            let recurrence = self.recurrence(prime, budget)?;
            // An unlucky prime gives a recurrence that is too short.
            if recurrence.len() > residues.len() {
                (residues, modulus) = (vec![BigInt::ZERO; recurrence.len()], BigInt::ONE);
            } else if recurrence.len() < residues.len() || recurrence.is_empty() {
                continue;
            }
            budget.charge(residues.len() as u64 * (64 + modulus.bits() / 32))?;
            let scale = reciprocal(residue(&modulus, prime), prime);
            for (known, new) in residues.iter_mut().zip(recurrence) {
                *known += &modulus * times(new + prime - residue(known, prime), scale, prime);
            }
            modulus *= prime;
            if modulus.bits() < next_try {
                continue;
            }
            next_try = modulus.bits() * 5 / 4;
            if let Some(polynomial) = reconstruct(&residues, &modulus, budget)?
                && (self.evaluate(&polynomial.0, budget)?.0.iter()).all(BigInt::is_zero)
            {
                return Ok(polynomial);
            }
        }
        Err(Stop::Exhausted)
    }

    /// The coordinates of a polynomial in x, as numerators and their denominator.
    pub fn evaluate(
        &self,
        coefficients: &[BigInt],
        budget: &mut Budget,
    ) -> Outcome<(Vec<BigInt>, BigInt)> {
        let (mut vector, mut denominator) = (vec![BigInt::ZERO; self.size], BigInt::ONE);
        for coefficient in coefficients.iter().rev() {
            let mut next = vec![BigInt::ZERO; self.size];
            for (&(row, column), entry) in self.places.iter().zip(&self.numerators) {
                if !vector[column].is_zero() {
                    budget
                        .charge(16 + Budget::product_cost(entry.bits(), vector[column].bits()))?;
                    next[row] += multiply_signed(entry, &vector[column]);
                }
            }
            denominator = multiply_signed(&denominator, &self.denominator);
            next[0] += multiply_signed(coefficient, &denominator);
            let mut common = denominator.magnitude().clone();
            for each in next.iter().filter(|each| !each.is_zero()) {
                common = (budget.gcd(&common, each.magnitude())).ok_or(Stop::Exhausted)?;
            }
            for each in next.iter_mut().chain([&mut denominator]) {
                if common != BigUint::ONE && !each.is_zero() {
                    *each = kernel::divide_exactly(each, &common);
                }
            }
            vector = next;
        }
        Ok((vector, denominator))
    }

    /// The monic polynomial modulo a prime, highest power first; empty if the prime divides the
    /// denominator.
    fn recurrence(&self, prime: u64, budget: &mut Budget) -> Outcome<Vec<u64>> {
        let scale = reciprocal(residue(&self.denominator, prime), prime);
        if scale == 0 {
            return Ok(Vec::new());
        }
        budget.charge(self.numerators.iter().map(|it| 16 + it.bits() / 32).sum())?;
        let scaled = |entry| times(residue(entry, prime), scale, prime);
        let entries = Vec::from_iter(self.numerators.iter().map(scaled));
        let weights =
            Vec::from_iter((0..self.size as u64).map(|row| scramble(prime + row) % prime));
        let mut vector = vec![0; self.size];
        vector[0] = 1;
        let mut recurrence = Recurrence::new(prime);
        while recurrence.terms.len() < 2 * recurrence.order + SPARE_TERMS {
            budget.charge(entries.len() as u64 / 2 + 2 * REDUCTION_COST * self.size as u64)?;
            recurrence.push(dot(vector.iter().zip(&weights), prime));
            let mut sums = vec![0u128; self.size];
            for (&(row, column), &entry) in self.places.iter().zip(&entries) {
                sums[row] += u128::from(entry) * u128::from(vector[column]);
            }
            vector = Vec::from_iter(sums.iter().map(|sum| (sum % u128::from(prime)) as u64));
        }
        recurrence.current.resize(recurrence.order + 1, 0);
        Ok(recurrence.current)
    }
}

/// The shortest linear recurrence of the terms so far, by Berlekamp and Massey's method.
struct Recurrence {
    prime: u64,
    terms: Vec<u64>,
    order: usize,
    /// The multipliers of the latest term and those before it, whose sum is zero.
    current: Vec<u64>,
    /// What `current` was before the order last grew, and one over the sum that it then gave.
    previous: (Vec<u64>, u64),
    /// How many terms ago that was.
    gap: usize,
}

impl Recurrence {
    fn new(prime: u64) -> Self {
        Self {
            prime,
            terms: Vec::new(),
            order: 0,
            current: vec![1],
            previous: (vec![1], 1),
            gap: 0,
        }
    }

    fn push(&mut self, term: u64) {
        let prime = self.prime;
        self.terms.push(term);
        self.gap += 1;
        let miss = dot(self.current.iter().zip(self.terms.iter().rev()), prime);
        if miss == 0 {
            return;
        }
        let mut mended = self.current.clone();
        mended.resize(mended.len().max(self.previous.0.len() + self.gap), 0);
        let factor = times(prime - miss, self.previous.1, prime);
        for (own, &other) in mended[self.gap..].iter_mut().zip(&self.previous.0) {
            *own = (*own + times(factor, other, prime)) % prime;
        }
        let replaced = std::mem::replace(&mut self.current, mended);
        if 2 * self.order < self.terms.len() {
            self.order = self.terms.len() - self.order;
            (self.previous, self.gap) = ((replaced, reciprocal(miss, prime)), 0);
        }
    }
}

fn times(left: u64, right: u64, prime: u64) -> u64 {
    (u128::from(left) * u128::from(right) % u128::from(prime)) as u64
}

fn dot<'a>(pairs: impl Iterator<Item = (&'a u64, &'a u64)>, prime: u64) -> u64 {
    let products = pairs.map(|(&left, &right)| u128::from(left) * u128::from(right));
    (products.sum::<u128>() % u128::from(prime)) as u64
}

fn reciprocal(residue: u64, prime: u64) -> u64 {
    word_power_modulo(residue, prime - 2, prime)
}

fn residue(number: &BigInt, prime: u64) -> u64 {
    let residue = number.mod_floor(&prime.into()).to_u64();
    residue.expect("a residue is below its prime")
}

/// The polynomial whose coefficients, over the leading one, are short fractions with these residues.
fn reconstruct(
    residues: &[BigInt],
    modulus: &BigInt,
    budget: &mut Budget,
) -> Outcome<Option<Polynomial>> {
    let (bits, half) = (modulus.bits(), modulus >> 1u8);
    let scaled = |residue: &BigInt, leading: &BigInt| {
        kernel::divide_floor(&(multiply_signed(residue, leading) + &half), modulus).1 - &half
    };
    let mut leading = BigInt::ONE;
    for residue in residues {
        budget.charge(64 + 2 * Budget::product_cost(bits, leading.bits()))?;
        // Euclid's algorithm. Each pair is a remainder, and what the residue is multiplied by to give it.
        let mut earlier = (modulus.clone(), BigInt::ZERO);
        let mut later = (scaled(residue, &leading), BigInt::ONE);
        while later.0.bits() + later.1.bits() + SPARE_BITS > bits {
            budget.charge(64 + bits / 64)?;
            if later.0.is_zero() {
                return Ok(None);
            }
            let (quotient, rest) = earlier.0.div_rem(&later.0);
            let next = (rest, earlier.1 - quotient * &later.1);
            earlier = std::mem::replace(&mut later, next);
        }
        leading *= later.1;
    }
    if leading.bits() + SPARE_BITS > bits {
        return Ok(None);
    }
    let coefficients = residues.iter().rev().map(|each| scaled(each, &leading));
    Ok(Some(
        Polynomial(coefficients.collect()).primitive(budget.context)?,
    ))
}
