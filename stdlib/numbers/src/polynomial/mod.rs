//! Polynomials over the integers.
//!
//! | Module | Job |
//! |---|---|
//! | `repeats`, `factor` | The irreducible factors |
//! | `evaluator`, `bernstein` | Its values between 0 and 1, and its coefficients on a part of that, in fixed point |
//! | `isolate`, `narrow`, `root` | An interval for each real root of such a factor, which narrows on demand |
//! | `matrix` | The polynomial of a number, from what multiplying by it does |
//!
//! A polynomial is *primitive* if its coefficients are coprime and the leading one is positive.

mod bernstein;
mod evaluator;
mod factor;
mod isolate;
mod matrix;
mod narrow;
mod repeats;
mod root;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Zero};

use crate::ball::Ball;
use crate::kernel::{self, multiply_signed};
use crate::rational::{Rational, product};
use crate::{Context, Result};
pub(crate) use matrix::Matrix;
pub use root::PolynomialRoot;

/// Lowest power first, and the last is not zero.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Polynomial(Vec<BigInt>);

impl Polynomial {
    /// The primitive polynomial with the roots of this one, whose last coefficient is not zero.
    pub fn from_rationals(coefficients: &[Rational], context: &Context) -> Result<Self> {
        Self(over_one_denominator(coefficients, context)?.0).primitive(context)
    }

    fn new(mut coefficients: Vec<BigInt>) -> Self {
        while coefficients.pop_if(|last| last.is_zero()).is_some() {}
        Self(coefficients)
    }

    /// Lowest power first.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    pub fn degree(&self) -> usize {
        self.0.len() - 1
    }

    pub fn leading(&self) -> &BigInt {
        &self.0[self.degree()]
    }

    /// The size of the longest coefficient.
    pub fn bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).max().unwrap_or(0)
    }

    /// Every complex root is below 2^this in size: by Fujiwara's bound, it is at most twice the
    /// greatest |aₙ₋ₖ/aₙ|^(1/k).
    pub fn root_bits(&self) -> i64 {
        let leading = self.leading().bits() as i64;
        let lower = self.0.iter().rev().zip(0i64..).skip(1);
        let bounds = lower
            .filter(|(coefficient, _)| !coefficient.is_zero())
            .map(|(coefficient, gap)| (coefficient.bits() as i64 - leading + gap).div_euclid(gap));
        bounds.max().unwrap_or(0) + 1
    }

    /// Without the roots at zero.
    pub fn without_zeros(&self) -> Self {
        let kept = self.0.iter().skip_while(|each| each.is_zero());
        Self(kept.cloned().collect())
    }

    /// Every root but zero is above 2^−this in size.
    pub fn separation(&self) -> u64 {
        let mut reversed = self.without_zeros();
        reversed.0.reverse();
        reversed.root_bits().max(0) as u64
    }

    /// A ball that holds the value at every member of `x`.
    pub(crate) fn value(&self, x: &Ball, precision: u64, context: &Context) -> Result<Ball> {
        let mut value = Ball::exact(BigInt::ZERO);
        for coefficient in self.0.iter().rev() {
            context.check()?;
            let coefficient = Ball::integer(coefficient, precision);
            value = value.multiply(x, precision).add(&coefficient, precision);
        }
        Ok(value)
    }

    /// With coprime coefficients, the leading one positive.
    fn primitive(mut self, context: &Context) -> Result<Self> {
        let mut content = BigUint::ZERO;
        for coefficient in self.0.iter().rev() {
            content = kernel::gcd(&content, coefficient.magnitude(), context)?;
        }
        let is_negative = self.leading().sign() == Sign::Minus;
        if is_negative || !content.is_one() {
            for coefficient in &mut self.0 {
                let reduced = kernel::divide_exactly(coefficient, &content);
                *coefficient = if is_negative { -reduced } else { reduced };
            }
        }
        Ok(self)
    }

    /// The quotient, if it has integer coefficients and leaves nothing over.
    fn divide(&self, divisor: &Self, context: &Context) -> Result<Option<Self>> {
        let mut rest = self.0.clone();
        let mut quotient = Vec::new();
        // No coefficient of a factor is longer (Mignotte), so a wrong divisor is soon given up.
        let longest = self.bits() + 2 * self.0.len() as u64;
        while rest.len() > divisor.degree() {
            context.check()?;
            let top = rest.pop().unwrap_or_default();
            let (term, left) = kernel::divide_floor(&top, divisor.leading());
            if !left.is_zero() || term.bits() > longest {
                return Ok(None);
            }
            for (target, factor) in rest.iter_mut().rev().zip(divisor.0.iter().rev().skip(1)) {
                *target -= multiply_signed(&term, factor);
            }
            quotient.push(term);
        }
        quotient.reverse();
        Ok(rest.iter().all(BigInt::is_zero).then_some(Self(quotient)))
    }
}

/// The fractions times their least common denominator, and that denominator.
fn over_one_denominator(
    fractions: &[Rational],
    context: &Context,
) -> Result<(Vec<BigInt>, BigInt)> {
    let mut multiple = BigInt::ONE;
    for fraction in fractions {
        let denominator = fraction.parts().denominator;
        let shared = kernel::gcd(multiple.magnitude(), denominator.magnitude(), context)?;
        let missing = kernel::divide_exactly(&denominator, &shared);
        multiple = product(&multiple, &missing, context)?;
    }
    let wholes = fractions.iter().map(Rational::parts).map(|parts| {
        let factor = kernel::divide_exactly(&multiple, parts.denominator.magnitude());
        product(&parts.numerator, &factor, context)
    });
    Ok((wholes.collect::<Result<_>>()?, multiple))
}

/// A number that looks random, and is the same in every run: the last step of SplitMix64.
fn scramble(count: u64) -> u64 {
    let mut word = (count + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    word = (word ^ word >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    word = (word ^ word >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    word ^ word >> 31
}
