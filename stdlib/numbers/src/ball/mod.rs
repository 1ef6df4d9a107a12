//! Interval arithmetic on balls, each a long midpoint and a short radius. Every result encloses the
//! true value. An operation takes three steps:
//!
//! 1. Apply it to the midpoints, cut to the precision that is asked for.
//! 2. Bound how far the operands' radii can move the result, rounding up.
//! 3. Add what the cut lost to that radius.
//!
//! The design is that of Johansson, "Arb: efficient arbitrary-precision midpoint-radius interval
//! arithmetic", IEEE Trans. Computers 66 (2017).

mod magnitude;
mod root;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use crate::{Context, Result, kernel};
use magnitude::Magnitude;

/// Exponents stay within this, far past any size limit, so that they never overflow.
const EXPONENT_RANGE: i64 = 1 << 56;
const _: () = assert!(
    EXPONENT_RANGE < i64::MAX / 16,
    "sums of exponents must stay above that of `Magnitude::ZERO`"
);
/// The bits of a midpoint below its radius say nothing, so only this many of them are kept.
const NOISE_BITS: i64 = 24;
/// With these bits past the last place, a floor needs a proof only where the number is whole.
pub const FLOOR_GUARD: u64 = 48;

/// The numbers within `radius` of `middle · 2^exponent`.
#[derive(Clone, Debug)]
pub struct Ball {
    middle: BigInt,
    exponent: i64,
    radius: Magnitude,
}

impl Ball {
    /// Every number: what is left when the precision was too low to tell anything.
    const WHOLE: Self = Self::around_zero(Magnitude::power_of_two(EXPONENT_RANGE));

    const fn around_zero(radius: Magnitude) -> Self {
        Self {
            middle: BigInt::ZERO,
            exponent: 0,
            radius,
        }
    }

    /// The numbers that are at most `radius` in size.
    pub fn within(radius: &BigUint) -> Self {
        Self::around_zero(Magnitude::above(radius, 0))
    }

    pub fn exact(value: BigInt) -> Self {
        Self::new(value, 0, Magnitude::ZERO, u64::MAX)
    }

    /// A natural number, cut to `precision` bits.
    pub fn natural(value: &BigUint, precision: u64) -> Self {
        let dropped = value.bits().saturating_sub(precision) as i64;
        let error = match value.trailing_zeros() {
            Some(zeros) if (zeros as i64) < dropped => Magnitude::power_of_two(dropped),
            _ => Magnitude::ZERO,
        };
        Self::new((value >> dropped).into(), dropped, error, precision)
    }

    pub fn integer(value: &BigInt, precision: u64) -> Self {
        let size = Self::natural(value.magnitude(), precision);
        if value.sign() == Sign::Minus {
            size.negate()
        } else {
            size
        }
    }

    fn new(mut middle: BigInt, mut exponent: i64, mut radius: Magnitude, precision: u64) -> Self {
        let top = exponent + middle.bits() as i64;
        if radius.top > EXPONENT_RANGE || top > EXPONENT_RANGE {
            return Self::WHOLE;
        }
        if middle.is_zero() || top < -EXPONENT_RANGE {
            let radius = radius.add_up(Magnitude::above(middle.magnitude(), exponent));
            let least = Magnitude::power_of_two(-EXPONENT_RANGE);
            return Self::around_zero(if radius.is_zero() {
                radius
            } else {
                radius.max(least)
            });
        }
        let excess = middle.bits().saturating_sub(precision) as i64;
        let dropped = excess.max(radius.top - NOISE_BITS - exponent);
        let zeros = middle.trailing_zeros().unwrap_or(0) as i64;
        if dropped > zeros {
            radius = radius.add_up(Magnitude::power_of_two(exponent + dropped));
        }
        // Exact values lose their trailing zeros, so that a divisor of 2 is only a shift.
        let shift = if radius.is_zero() { zeros } else { dropped };
        if shift > 0 {
            let (sign, size) = middle.into_parts();
            middle = BigInt::from_biguint(sign, size >> shift);
            exponent += shift;
        }
        Self {
            middle,
            exponent,
            radius,
        }
    }

    pub fn is_bounded(&self) -> bool {
        self.radius.top <= EXPONENT_RANGE
    }

    fn middle_above(&self) -> Magnitude {
        Magnitude::above(self.middle.magnitude(), self.exponent)
    }

    fn largest(&self) -> Magnitude {
        self.middle_above().add_up(self.radius)
    }

    fn smallest(&self) -> Magnitude {
        Magnitude::below(self.middle.magnitude(), self.exponent).subtract_down(self.radius)
    }

    /// Every member is below 2^this in size.
    pub fn upper_bits(&self) -> i64 {
        self.largest().top
    }

    /// Every member is at least 2^this in size, unless zero may be one.
    pub fn lower_bits(&self) -> Option<i64> {
        let smallest = self.smallest();
        (!smallest.is_zero()).then_some(smallest.top - 1)
    }

    /// The radius is below 2^this.
    pub fn radius_bits(&self) -> i64 {
        self.radius.top
    }

    /// How many leading bits of the midpoint mean something.
    fn accuracy(&self) -> u64 {
        (self.middle_above().top - self.radius.top).max(0) as u64
    }

    /// The sign that all members share, if they do.
    pub fn sign(&self) -> Option<Ordering> {
        match self.middle.sign() {
            Sign::NoSign => self.radius.is_zero().then_some(Ordering::Equal),
            _ if self.smallest().is_zero() => None,
            Sign::Minus => Some(Ordering::Less),
            Sign::Plus => Some(Ordering::Greater),
        }
    }

    /// An estimate of the midpoint's logarithm, as a whole part and a small rest.
    pub fn log2(&self) -> (i64, f64) {
        let leading = kernel::leading_word(self.middle.magnitude()).max(1);
        let whole = self.exponent + self.middle.bits() as i64 - 1;
        (
            whole,
            (leading as f64 / (1u64 << leading.ilog2()) as f64).log2(),
        )
    }

    /// `(low, slack)`: every member times 2^places lies in `low ..= low + slack`.
    pub fn fixed_point(&self, places: u64) -> (BigInt, u128) {
        debug_assert!(self.radius_bits() <= 64 - places as i64);
        let unit = -(places as i64);
        let (middle, error) = shift_down(&self.middle, self.exponent, unit);
        let radius = self.radius.add_up(error).in_units(unit);
        (middle - radius, 2 * radius)
    }

    /// The greatest floor of a member times `scale`, and whether every such product is above it.
    /// `None` if the products may be 1 or more apart.
    pub fn floor_scaled(&self, scale: &BigUint) -> Option<(BigInt, bool)> {
        let precision = self.upper_bits().max(0) as u64 + scale.bits() + FLOOR_GUARD + 8;
        let scaled = self.multiply(&Self::natural(scale, precision), precision);
        if scaled.radius_bits() > -2 {
            return None;
        }
        let (low, slack) = scaled.fixed_point(FLOOR_GUARD);
        let floor = (&low + slack) >> FLOOR_GUARD;
        let is_certain = low > &floor << FLOOR_GUARD;
        Some((floor, is_certain))
    }

    pub fn negate(mut self) -> Self {
        self.middle = -self.middle;
        self
    }

    pub fn add(&self, other: &Self, precision: u64) -> Self {
        self.combine(other, precision, false)
    }

    pub fn subtract(&self, other: &Self, precision: u64) -> Self {
        self.combine(other, precision, true)
    }

    fn combine(&self, other: &Self, precision: u64, is_difference: bool) -> Self {
        let nonzero = [self, other]
            .into_iter()
            .filter(|ball| !ball.middle.is_zero());
        let finest = nonzero.map(|ball| ball.exponent).min().unwrap_or(0);
        let top = self.middle_above().top.max(other.middle_above().top);
        let unit = finest.max(top - precision as i64 - 2);
        let (left, left_error) = self.in_units(unit);
        let (right, right_error) = other.in_units(unit);
        let radius = self.radius.add_up(other.radius);
        let radius = radius.add_up(left_error).add_up(right_error);
        let middle = match (left, right, is_difference) {
            (Cow::Borrowed(left), Cow::Owned(right), false) => left + right,
            (Cow::Borrowed(left), Cow::Owned(right), true) => left - right,
            (left, right, false) => left.into_owned() + &*right,
            (left, right, true) => left.into_owned() - &*right,
        };
        Self::new(middle, unit, radius, precision)
    }

    /// The midpoint in units of 2^unit, with a bound on what that loses.
    fn in_units(&self, unit: i64) -> (Cow<'_, BigInt>, Magnitude) {
        if unit == self.exponent {
            return (Cow::Borrowed(&self.middle), Magnitude::ZERO);
        }
        let (middle, error) = shift_down(&self.middle, self.exponent, unit);
        (Cow::Owned(middle), error)
    }

    /// Cuts an operand that is longer than the result needs.
    fn shortened(&self, precision: u64) -> Option<Self> {
        let dropped = self.middle.bits().checked_sub(precision + 64)? as i64 + 56;
        let (middle, error) = shift_down(&self.middle, self.exponent, self.exponent + dropped);
        let radius = self.radius.add_up(error);
        Some(Self::new(middle, self.exponent + dropped, radius, u64::MAX))
    }

    pub fn multiply(&self, other: &Self, precision: u64) -> Self {
        if !self.is_bounded() || !other.is_bounded() {
            return Self::WHOLE;
        }
        let precision = precision.min(self.accuracy().min(other.accuracy()) + 32);
        let (short_left, short_right) = (self.shortened(precision), other.shortened(precision));
        let left = short_left.as_ref().unwrap_or(self);
        let right = match std::ptr::eq(self, other) {
            true => left,
            false => short_right.as_ref().unwrap_or(other),
        };
        let radius = (left.largest().multiply_up(right.radius))
            .add_up(right.middle_above().multiply_up(left.radius));
        let middle = kernel::multiply_signed(&left.middle, &right.middle);
        Self::new(middle, left.exponent + right.exponent, radius, precision)
    }

    pub fn divide(&self, divisor: &Self, precision: u64) -> Self {
        let precision = precision.min(self.accuracy().min(divisor.accuracy()) + 32);
        let short = divisor.shortened(precision);
        let divisor = short.as_ref().unwrap_or(divisor);
        let smallest = divisor.smallest();
        if !self.is_bounded() || smallest.is_zero() {
            return Self::WHOLE;
        }
        let (mut radius, mut unit) = (self.radius, self.exponent);
        let magnitude = if divisor.middle.bits() == 1 {
            self.middle.magnitude().clone()
        } else {
            unit += self.middle.bits() as i64 - (precision + divisor.middle.bits() + 2) as i64;
            let (dividend, error) = shift_down(&self.middle, self.exponent, unit);
            // What the quotient leaves over is less than one divisor.
            let rest = Magnitude::above(divisor.middle.magnitude(), unit);
            radius = radius.add_up(error);
            if !dividend.is_zero() {
                radius = radius.add_up(rest);
            }
            kernel::quotient(dividend.magnitude(), divisor.middle.magnitude())
        };
        let exponent = unit - divisor.exponent;
        // a/b − q = (a − q·b)/b, and b may be anywhere in its ball.
        let spread = Magnitude::above(&magnitude, exponent).multiply_up(divisor.radius);
        let middle = BigInt::from_biguint(self.middle.sign() * divisor.middle.sign(), magnitude);
        Self::new(
            middle,
            exponent,
            radius.add_up(spread).divide_up(smallest),
            precision,
        )
    }

    /// Fails once the power is known to be out of all range.
    pub fn power(&self, exponent: &BigUint, precision: u64, context: &Context) -> Result<Self> {
        debug_assert!(!exponent.is_zero());
        let mut result = self.clone();
        for bit in (0..exponent.bits() - 1).rev() {
            context.check()?;
            result = result.multiply(&result, precision);
            if exponent.bit(bit) {
                result = result.multiply(self, precision);
            }
            if result.is_beyond(EXPONENT_RANGE as u64 / 8) {
                return Err(context.too_large());
            }
        }
        Ok(result)
    }

    /// Is every member above 2^bits in size, or every member non-zero and below 2^−bits?
    pub fn is_beyond(&self, bits: u64) -> bool {
        let bits = bits.min(EXPONENT_RANGE as u64) as i64;
        self.lower_bits()
            .is_some_and(|lower| lower >= bits || self.upper_bits() < -bits)
    }
}

/// Drops low bits, toward zero.
fn truncate(value: &BigInt, bits: i64) -> BigInt {
    BigInt::from_biguint(value.sign(), value.magnitude() >> bits)
}

/// `value · 2^exponent` in units of 2^unit, with a bound on what that loses.
fn shift_down(value: &BigInt, exponent: i64, unit: i64) -> (BigInt, Magnitude) {
    let Some(zeros) = value.trailing_zeros() else {
        return (BigInt::ZERO, Magnitude::ZERO);
    };
    match unit - exponent {
        shift @ ..=0 => (value << -shift, Magnitude::ZERO),
        shift if shift <= zeros as i64 => (truncate(value, shift), Magnitude::ZERO),
        shift => (truncate(value, shift), Magnitude::power_of_two(unit)),
    }
}
