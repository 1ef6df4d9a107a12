//! Long division by multiplying with a reciprocal.
//!
//! 1. Find the reciprocal of the divisor, to a word more than one *step* of the quotient. Newton's
//!    iteration doubles its precision each time.
//! 2. For each step, highest first, multiply the leading bits of what is left by the reciprocal.
//!    That part of the quotient is then at most 1 off.
//! 3. Find the remainder by a product that wraps around, and correct the part. The last step skips
//!    this if no remainder is wanted and the estimate is not near an integer.

use num_bigint::{BigInt, BigUint, Sign};

use super::multiplication::shortfall;
use super::{bit_range, from_words, in_place, multiply, multiply_signed};

/// From here on, for divisor and quotient alike, this beats division by halves.
pub(super) const RECIPROCAL_BITS: u64 = 64 * 300;
/// A reciprocal has a word more than the part of a quotient that it finds.
const GUARD_BITS: u64 = 64;
const _: () = assert!(
    RECIPROCAL_BITS / 2 + 16 < RECIPROCAL_BITS,
    "each level of Newton's iteration must be shorter"
);

pub(super) fn is_worth_a_reciprocal(divisor_bits: u64, quotient_bits: u64) -> bool {
    divisor_bits.min(quotient_bits) >= RECIPROCAL_BITS
}

/// A divisor that is ready for many dividends.
pub struct Divisor {
    value: BigUint,
    /// The bits of a quotient that are found at a time; whole words.
    step: u64,
    reciprocal: BigUint,
}

impl Divisor {
    /// Best for quotients of about this length.
    pub fn new(value: BigUint, quotient_bits: u64) -> Self {
        debug_assert!(value.bits() > 0);
        // Two steps and a reciprocal of half the length cost less than one and a whole.
        let fewest = if 3 * quotient_bits > value.bits() {
            2
        } else {
            1
        };
        let steps = quotient_bits.div_ceil(value.bits()).max(fewest);
        let step = (quotient_bits + 1).div_ceil(steps).next_multiple_of(64);
        let reciprocal = reciprocal(&value, step + GUARD_BITS);
        Self {
            value,
            step,
            reciprocal,
        }
    }

    pub fn divide(&self, dividend: &BigUint) -> (BigUint, BigUint) {
        self.in_steps(dividend, true)
    }

    pub fn quotient(&self, dividend: &BigUint) -> BigUint {
        self.in_steps(dividend, false).0
    }

    fn in_steps(&self, dividend: &BigUint, needs_remainder: bool) -> (BigUint, BigUint) {
        let (bits, step) = (self.value.bits(), self.step);
        let steps = (dividend.bits() + 1).saturating_sub(bits).div_ceil(step);
        let mut words = vec![0; (steps * step / 64) as usize];
        let mut rest = dividend >> (steps * step);
        for (index, words) in words.chunks_mut(step as usize / 64).enumerate().rev() {
            let start = index as u64 * step;
            let part = (rest << step) | bit_range(dividend, start..start + step);
            // The quotient is below 2^step, so this is within 2^−60 of it, with 32 bits of fraction.
            let dropped = bits.saturating_sub(GUARD_BITS);
            let estimate = multiply(&(&part >> dropped), &self.reciprocal)
                >> (bits - dropped + step + GUARD_BITS - 32);
            let fraction = estimate.iter_u32_digits().next().unwrap_or(0);
            let mut quotient = estimate >> 32u8;
            rest = BigUint::ZERO;
            if needs_remainder || index > 0 || matches!(fraction, 0 | u32::MAX) {
                rest = self.correct(&part, &mut quotient);
            }
            for (word, found) in words.iter_mut().zip(quotient.iter_u64_digits()) {
                *word = found;
            }
        }
        (from_words(&words), rest)
    }

    /// Mends a quotient that is at most 1 off, and gives its remainder.
    fn correct(&self, dividend: &BigUint, quotient: &mut BigUint) -> BigUint {
        match shortfall(dividend, quotient, &self.value, self.value.bits() + 1).into_parts() {
            (Sign::Minus, excess) => {
                *quotient -= 1u8;
                &self.value - excess
            }
            (_, rest) if rest >= self.value => {
                *quotient += 1u8;
                rest - &self.value
            }
            (_, rest) => rest,
        }
    }
}

/// 2^(bits + precision) / value, for a value of so many bits, with an error below 2.
fn reciprocal(value: &BigUint, precision: u64) -> BigUint {
    // Dropping these moves the result by less than 2^−30.
    let value = value >> value.bits().saturating_sub(precision + 32);
    let bits = value.bits();
    if precision < RECIPROCAL_BITS {
        return in_place::quotient(&(BigUint::ONE << (bits + precision)), &value);
    }
    // r·(1 + e) for e = 1 − value·r leaves a relative error of e², which is below 2^−28 of a unit.
    let half = precision / 2 + 16;
    let rough = reciprocal(&value, half);
    let error = shortfall(&(BigUint::ONE << (bits + half)), &value, &rough, bits + 1);
    let dropped = (bits + half).saturating_sub(precision + 8);
    let rough = BigInt::from(rough);
    let change =
        multiply_signed(&rough, &(error >> dropped)) >> (bits + 2 * half - precision - dropped);
    ((rough << (precision - half)) + change).into_parts().1
}
