//! The root x^(1/e) of a ball: Newton's iteration, which doubles the precision and certifies itself.
//!
//! 1. Guess s from machine floats.
//! 2. Compute the residual r = 1 − s^e/x in interval arithmetic. Then x^(1/e) = s·(1 − r)^(−1/e).
//! 3. For |r| ≤ 1/2, the binomial series gives s·(1 + r/e) with an error below 2·s·r²/e. Add that
//!    error to the radius. The result encloses the root, however s was found.
//! 4. Take its midpoint as the next s, and go back to step 2 at twice the precision.
//!
//! Every number has the length of the result, never e times that.

use num_bigint::{BigInt, BigUint};
use num_traits::{ToPrimitive, float::FloatCore};

use super::{Ball, Magnitude};
use crate::{Context, Result, kernel};

/// Up to this precision, one integer square root is quicker than the iteration.
const SHORT_PRECISION: u64 = 1 << 10;

impl Ball {
    /// The `index`-th root of `numerator / denominator`, both of which must be truly positive.
    /// The index is within the range of a float.
    pub fn root(
        numerator: &Self,
        denominator: &Self,
        index: &BigUint,
        precision: u64,
        context: &Context,
    ) -> Result<Self> {
        debug_assert!(index.bits() >= 2);
        // With fewer right bits, a step could leave the region where it converges.
        let known = numerator.accuracy().min(denominator.accuracy());
        if known < 16 {
            return Ok(Self::WHOLE);
        }
        if precision <= SHORT_PRECISION && index.to_u8() == Some(2) {
            let precision = precision.min(known + 8).max(24);
            return Ok(match denominator.is_one() {
                true => numerator.square_root(precision),
                false => numerator
                    .divide(denominator, precision + 4)
                    .square_root(precision),
            });
        }
        let (mut root, seeded) = seed(numerator, denominator, index);
        // The bits of r that are zero after each step, last step first.
        let mut targets = vec![precision.min(known + 8).max(24)];
        while let Some(half) = targets.last().map(|target| target / 2 + 3) {
            if half <= seeded {
                break;
            }
            targets.push(half);
        }
        let divisor = Self::exact(index.clone().into());
        for &target in targets.iter().rev() {
            let working = target + index.bits() + 6;
            kernel::reserve_scratch(working, working, context)?;
            let guess = Self::exact_part(root);
            let power = guess.power(index, working, context)?;
            let shortfall = numerator.subtract(&power.multiply(denominator, working), working);
            let cancelled = (numerator.upper_bits() - shortfall.upper_bits()).max(0) as u64;
            let rest = working.saturating_sub(cancelled).max(32);
            let residual = shortfall.divide(numerator, rest);
            let size = residual.largest();
            if size > Magnitude::power_of_two(-1) {
                return Ok(Self::WHOLE);
            }
            context.check()?;
            let mut correction = guess.multiply(&residual, rest).divide(&divisor, rest);
            let tail = guess.largest().multiply_up(size).multiply_up(size);
            let tail = tail.divide_up(Magnitude::below(index, -1));
            correction.radius = correction.radius.add_up(tail);
            root = guess.add(&correction, working);
        }
        Ok(root)
    }

    /// To at least 190 bits. The word is not zero.
    pub fn square_root_of_word(word: u64) -> Self {
        let spare = word.leading_zeros() / 2;
        let root = kernel::square_root_of_words([0, 0, 0, 0, 0, word << (2 * spare)]);
        let exponent = -160 - i64::from(spare);
        Self::new(
            root.into(),
            exponent,
            Magnitude::power_of_two(exponent),
            192,
        )
    }

    /// The integer root of the midpoint m. Moving m by r moves its root by at most r/√m.
    fn square_root(&self, precision: u64) -> Self {
        let shift = (2 * precision).saturating_sub(self.middle.bits()) as i64;
        let shift = shift + (self.exponent - shift).rem_euclid(2);
        let root = kernel::square_root(&(self.middle.magnitude() << shift));
        let exponent = (self.exponent - shift) / 2;
        let spread = self.radius.divide_up(Magnitude::below(&root, exponent));
        let radius = spread.add_up(Magnitude::power_of_two(exponent));
        Self::new(root.into(), exponent, radius, precision)
    }

    fn is_one(&self) -> bool {
        self.middle == BigInt::ONE && self.exponent == 0 && self.radius.is_zero()
    }

    fn exact_part(ball: Self) -> Self {
        Self {
            radius: Magnitude::ZERO,
            ..ball
        }
    }
}

/// A first guess from floats, and how many bits of its residual should be zero.
fn seed(numerator: &Ball, denominator: &Ball, index: &BigUint) -> (Ball, u64) {
    let (above, below) = (numerator.log2(), denominator.log2());
    let whole = above.0 - below.0;
    let (exponent, left) = match index.to_i64() {
        Some(index) => (whole / index, whole % index),
        None => (0, whole),
    };
    let logarithm = (left as f64 + above.1 - below.1) / index.to_f64().unwrap_or(f64::MAX);
    // The distance from 1 keeps its precision when a huge index brings the root close to 1.
    let (mantissa, shift, sign) = (logarithm * std::f64::consts::LN_2)
        .exp_m1()
        .integer_decode();
    let distance = BigInt::from(i64::from(sign) * mantissa as i64);
    let distance = Ball::new(distance, shift.into(), Magnitude::ZERO, 64);
    let mut guess = Ball::exact(BigInt::ONE).add(&distance, index.bits() + 56);
    guess.exponent += exponent;
    let lost = u64::from((left.unsigned_abs() + 1).ilog2());
    (guess, 47u64.saturating_sub(lost).max(7))
}
