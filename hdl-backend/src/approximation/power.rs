//! The function that a table approximates, and its series on a segment.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::interval::{PLACES, scaled, up_to};
use super::long_exponent::enclosed;
use crate::circuit::{Range, integer_root};

/// A series ends at a term of this many bits, which is 2^−16 of the result's last place.
const NEGLIGIBLE_BITS: u64 = PLACES - 16;
/// It ends anyway this many terms after those that were asked for.
const MOST_FURTHER_TERMS: usize = 12;

/// Past this, the exact power under the root is too long to compute for each line of a table.
const LONGEST_EXACT_EXPONENT: u32 = 64;

/// factor · (scale · x^numerator)^(1/denominator). All but the numerator are positive.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Power {
    pub factor: BigInt,
    pub scale: BigRational,
    pub numerator: i32,
    pub denominator: u32,
}

impl Power {
    /// factor · x^(numerator/denominator), with a positive factor.
    pub fn new(factor: &BigRational, numerator: i32, denominator: u32) -> Self {
        Self {
            factor: BigInt::ONE,
            scale: num_traits::pow(factor.clone(), denominator as usize),
            numerator,
            denominator,
        }
    }

    pub(super) fn exponent(&self) -> f64 {
        f64::from(self.numerator) / f64::from(self.denominator)
    }

    /// About the value at x / 2^octave.
    pub(super) fn roughly(&self, x: &BigInt, octave: u64) -> f64 {
        let scale = logarithm(self.scale.numer()) - logarithm(self.scale.denom());
        let x = logarithm(x) - octave as f64;
        (logarithm(&self.factor) + scale / f64::from(self.denominator) + self.exponent() * x).exp2()
    }

    /// An interval around the value at x / 2^octave.
    pub(super) fn at(&self, x: &BigInt, octave: u64) -> Range {
        let size = self.numerator.unsigned_abs();
        if size.max(self.denominator) > LONGEST_EXACT_EXPONENT {
            return enclosed(self, x, octave);
        }
        let (mut above, mut below) = (x.pow(size), BigInt::ONE << (octave * u64::from(size)));
        if self.numerator < 0 {
            (above, below) = (below, above);
        }
        let exponent = u64::from(self.denominator);
        let above =
            (above * self.scale.numer() * self.factor.pow(self.denominator)) << (PLACES * exponent);
        let low = integer_root(&(above / (below * self.scale.denom())), exponent);
        Range::new(low.clone(), low + 1)
    }

    /// More than `degree + 1` intervals. For each v from 0 to 1, the value at `start + v·length` is
    /// Σ cₙ·vⁿ for some cₙ in them.
    ///
    /// They are the binomial series of (1 + v·length/start)^α. The last is Lagrange's remainder: the
    /// next term times (1 + ξ)^(α − n) for some ξ ≥ 0. That factor is from 0 to 1, once n ≥ α.
    pub(super) fn series(
        &self,
        (octave, start): &(u64, BigInt),
        length: &BigInt,
        degree: usize,
    ) -> Vec<Range> {
        let (above, below) = (i64::from(self.numerator), i64::from(self.denominator));
        let mut terms = vec![self.at(start, *octave)];
        loop {
            let (index, last) = (terms.len() as i64, &terms[terms.len() - 1]);
            let numerator = length * (above - (index - 1) * below);
            let term = scaled(last, &numerator, &(start * (index * below)));
            let is_enough =
                term.low.bits() <= NEGLIGIBLE_BITS || terms.len() >= degree + MOST_FURTHER_TERMS;
            if is_enough && terms.len() > degree && index * below >= above {
                terms.push(up_to(&term));
                return terms;
            }
            terms.push(term);
        }
    }
}

/// About log₂ of a positive integer of any size.
pub(super) fn logarithm(value: &BigInt) -> f64 {
    let cut = value.bits().saturating_sub(64);
    (value >> cut).to_f64().unwrap_or(f64::NAN).log2() + cut as f64
}
