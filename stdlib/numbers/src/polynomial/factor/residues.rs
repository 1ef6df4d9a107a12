//! Polynomials whose coefficients are residues, lowest power first, with no zero at the end.
//!
//! Each coefficient of a product or a quotient is one sum of products, which is reduced only once.

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive, Zero};

use crate::kernel;

/// Up to this size, 2^16 products of two residues add up within 128 bits.
const SHORT_MODULUS_BITS: u64 = 56;
/// Up to this size, products are added up in place, by the schoolbook method.
const SCHOOLBOOK_WORDS: usize = 32;

pub trait Residues {
    type Residue: Clone + Zero + One + From<u32>;

    /// The first of `left` times the last of `right`, plus the second times the last but one, and so on.
    fn convolve(&self, left: &[Self::Residue], right: &[Self::Residue]) -> Self::Residue;

    fn minus(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;

    fn times(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        self.convolve(std::slice::from_ref(left), std::slice::from_ref(right))
    }

    /// One coefficient of the product.
    fn coefficient(
        &self,
        left: &[Self::Residue],
        right: &[Self::Residue],
        power: usize,
    ) -> Self::Residue {
        let start = (power + 1).saturating_sub(right.len());
        let end = left.len().min(power + 1);
        match start < end {
            true => self.convolve(&left[start..end], &right[power + 1 - end..=power - start]),
            false => Zero::zero(),
        }
    }

    fn multiply(&self, left: &[Self::Residue], right: &[Self::Residue]) -> Vec<Self::Residue> {
        let powers = 0..(left.len() + right.len()).saturating_sub(1);
        trimmed(powers.map(|power| self.coefficient(left, right, power)))
    }

    fn subtract(&self, left: &[Self::Residue], right: &[Self::Residue]) -> Vec<Self::Residue> {
        let zero = Zero::zero();
        trimmed((0..left.len().max(right.len())).map(|power| {
            let [left, right] = [left, right].map(|side| side.get(power).unwrap_or(&zero));
            self.minus(left, right)
        }))
    }

    fn derivative(&self, polynomial: &[Self::Residue]) -> Vec<Self::Residue> {
        let terms = polynomial.iter().zip(0u32..).skip(1);
        trimmed(terms.map(|(each, power)| self.times(each, &power.into())))
    }

    /// The quotient and the remainder. The leading coefficient of the divisor must be 1.
    fn divide(
        &self,
        dividend: &[Self::Residue],
        divisor: &[Self::Residue],
    ) -> (Vec<Self::Residue>, Vec<Self::Residue>) {
        let degree = divisor.len() - 1;
        let (low, high) = dividend.split_at(degree.min(dividend.len()));
        let mut quotient = high.to_vec();
        for power in (0..quotient.len()).rev() {
            let taken = self.coefficient(&quotient, &divisor[..degree], power + degree);
            quotient[power] = self.minus(&quotient[power], &taken);
        }
        let rest = (low.iter().enumerate())
            .map(|(power, each)| self.minus(each, &self.coefficient(&quotient, divisor, power)));
        let rest = trimmed(rest);
        (quotient, rest)
    }

    fn multiply_modulo(
        &self,
        left: &[Self::Residue],
        right: &[Self::Residue],
        divisor: &[Self::Residue],
    ) -> Vec<Self::Residue> {
        self.divide(&self.multiply(left, right), divisor).1
    }
}

pub fn trimmed<T: Zero>(coefficients: impl Iterator<Item = T>) -> Vec<T> {
    let mut coefficients = Vec::from_iter(coefficients);
    while coefficients.pop_if(|last| last.is_zero()).is_some() {}
    coefficients
}

/// An odd prime, so small that no sum of products passes 64 bits.
#[derive(Clone, Copy)]
pub struct Prime(pub u32);

impl Residues for Prime {
    type Residue = u32;

    #[inline]
    fn convolve(&self, left: &[u32], right: &[u32]) -> u32 {
        let pairs = left.iter().zip(right.iter().rev());
        let products = pairs.map(|(&left, &right)| u64::from(left) * u64::from(right));
        (products.fold(0, u64::wrapping_add) % u64::from(self.0)) as u32
    }

    #[inline]
    fn minus(&self, left: &u32, right: &u32) -> u32 {
        left + if left < right { self.0 } else { 0 } - right
    }
}

pub struct PrimePower(pub BigUint);

impl PrimePower {
    pub fn reduce(&self, number: &BigUint) -> BigUint {
        kernel::divide(number, &self.0).1
    }

    pub fn residues(&self, coefficients: &[BigInt]) -> Vec<BigUint> {
        let modulus = BigInt::from(self.0.clone());
        let residue = |each| kernel::divide_floor(each, &modulus).1.into_parts().1;
        trimmed(coefficients.iter().map(residue))
    }

    /// The integer nearest zero that has this residue.
    pub fn centred(&self, residue: BigUint) -> BigInt {
        match &residue << 1u8 > self.0 {
            true => -BigInt::from(&self.0 - residue),
            false => residue.into(),
        }
    }
}

impl Residues for PrimePower {
    type Residue = BigUint;

    fn convolve(&self, left: &[BigUint], right: &[BigUint]) -> BigUint {
        let pairs = left.iter().zip(right.iter().rev());
        let words = self.0.iter_u64_digits().len();
        if self.0.bits() <= SHORT_MODULUS_BITS {
            let word = |number: &BigUint| u128::from(number.to_u64().unwrap_or(0));
            let sum: u128 = pairs.map(|(left, right)| word(left) * word(right)).sum();
            return ((sum % word(&self.0)) as u64).into();
        }
        if words > SCHOOLBOOK_WORDS {
            let products = pairs.map(|(left, right)| kernel::multiply(left, right));
            return self.reduce(&products.sum());
        }
        let sum = &mut [0; 2 * SCHOOLBOOK_WORDS + 1][..=2 * words];
        pairs.for_each(|(left, right)| add_product(sum, left, right));
        self.reduce(&kernel::from_words(sum))
    }

    fn minus(&self, left: &BigUint, right: &BigUint) -> BigUint {
        match left < right {
            true => &self.0 - right + left,
            false => left - right,
        }
    }
}

fn add_product(sum: &mut [u64], left: &BigUint, right: &BigUint) {
    for (start, factor) in left.iter_u64_digits().enumerate() {
        let (mut place, mut carry) = (start, 0);
        for word in right.iter_u64_digits() {
            (sum[place], carry) = word.carrying_mul_add(factor, sum[place], carry);
            place += 1;
        }
        while carry != 0 {
            let (word, overflows) = sum[place].overflowing_add(carry);
            (sum[place], carry) = (word, overflows.into());
            place += 1;
        }
    }
}
