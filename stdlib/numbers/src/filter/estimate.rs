//! A number's place on the line, as two machine floats: a centre and a radius.
//!
//! **The error bound.** Let x lie within r of the centre a, and y within s of b. Then
//!
//! | Result | Lies within | Of |
//! |---|---|---|
//! | x ± y | r + s | a ± b |
//! | x·y | \|a\|·s + \|b\|·r + r·s | a·b |
//! | x/y | (r + \|a/b\|·s)/(\|b\| − s) | a/b |
//! | √x | r/√a | √a |
//!
//! IEEE 754 rounds the new centre c by at most 2^−53·|c|, which joins the radius. The radius takes
//! fewer than ten roundings of its own, so it is then multiplied by 1 + 2^−48.
//!
//! That holds only without overflow and underflow. So an estimate exists only while its centre is
//! within 2^±400 in size, or is an exact 0. Every radius is then 0 or above 2^−454, and no product
//! or quotient of two such values leaves the normal floats.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};

use crate::kernel::leading_word;
use crate::rational::Rational;

const fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

pub(super) const RANGE_BITS: i64 = 400;
const ROUNDING: f64 = power_of_two(-53);
const ROUND_UP: f64 = 1.0 + power_of_two(-48);
/// An estimate with fewer right bits than this settles too little to be worth keeping.
const LEAST_RIGHT_BITS: i64 = 20;
/// Up to this size, every integer is a float.
const LARGEST_WHOLE: f64 = power_of_two(53);

/// Unless it is an exact 0, every number that it covers has the sign of its centre.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub(super) centre: f64,
    pub(super) radius: f64,
}

impl Estimate {
    /// `centre` is the rounded result, and `spread` is how far the operands' errors can move it.
    #[inline]
    fn rounded(centre: f64, spread: f64) -> Option<Self> {
        let size = centre.abs();
        let radius = (spread + size * ROUNDING) * ROUND_UP;
        let is_useful = (power_of_two(-RANGE_BITS)..=power_of_two(RANGE_BITS)).contains(&size)
            && radius <= size * power_of_two(-LEAST_RIGHT_BITS);
        is_useful.then_some(Self { centre, radius })
    }

    #[inline]
    pub fn of_word(word: i64) -> Self {
        let centre = word as f64;
        let radius = match centre.abs() < LARGEST_WHOLE {
            true => 0.0,
            false => centre.abs() * ROUNDING,
        };
        Self { centre, radius }
    }

    /// The denominator is positive, and the numerator is not zero.
    pub fn of_ratio(numerator: &BigInt, denominator: &BigInt) -> Option<Self> {
        let dropped = |part: &BigInt| part.bits().saturating_sub(64) as i64;
        let shift = dropped(numerator) - dropped(denominator);
        if shift.abs() > RANGE_BITS + 64 {
            return None;
        }
        let leading = |part: &BigInt| leading_word(part.magnitude()) as f64;
        let size = leading(numerator) / leading(denominator) * power_of_two(shift);
        let centre = match numerator.sign() {
            Sign::Minus => -size,
            _ => size,
        };
        // Each part is cut by less than 2^−63 of itself, and then rounded.
        Self::rounded(centre, 3.0 * ROUNDING * size)
    }

    #[inline]
    pub fn of_rational(rational: &Rational) -> Option<Self> {
        match rational {
            Rational::Small(word) => Some(Self::of_word(*word)),
            Rational::Integer(integer) => Self::of_ratio(integer, &BigInt::ONE),
            Rational::Fraction(ratio) => Self::of_ratio(ratio.numer(), ratio.denom()),
        }
    }

    pub fn centre(self) -> f64 {
        self.centre
    }

    #[inline]
    pub fn sign(self) -> Ordering {
        (self.centre > 0.0).cmp(&(self.centre < 0.0))
    }

    pub fn negated_if(self, is_negated: bool) -> Self {
        let centre = if is_negated {
            -self.centre
        } else {
            self.centre
        };
        Self { centre, ..self }
    }

    #[inline]
    pub fn add(self, other: Self) -> Option<Self> {
        Self::rounded(self.centre + other.centre, self.radius + other.radius)
    }

    #[inline]
    pub fn subtract(self, other: Self) -> Option<Self> {
        Self::rounded(self.centre - other.centre, self.radius + other.radius)
    }

    #[inline]
    pub fn multiply(self, other: Self) -> Option<Self> {
        let spread =
            self.centre.abs() * other.radius + (other.centre.abs() + other.radius) * self.radius;
        Self::rounded(self.centre * other.centre, spread)
    }

    /// `None` for a divisor of 0 too, as the centre is then out of range.
    #[inline]
    pub fn divide(self, divisor: Self) -> Option<Self> {
        let centre = self.centre / divisor.centre;
        Self::rounded(centre, 0.0)?;
        let least = divisor.centre.abs() - divisor.radius;
        let spread = (self.radius + centre.abs() * divisor.radius) / least;
        Self::rounded(centre, spread)
    }

    /// The exponent is at least 1.
    pub fn power(self, exponent: u16) -> Option<Self> {
        (0..exponent.ilog2()).rev().try_fold(self, |power, bit| {
            let square = power.multiply(power)?;
            match exponent >> bit & 1 {
                1 => square.multiply(self),
                _ => Some(square),
            }
        })
    }

    /// `None` unless the number is positive. The index is at least 2.
    #[inline]
    pub fn root(self, index: u16) -> Option<Self> {
        if index == 2 {
            let centre = self.centre.sqrt();
            return Self::rounded(centre, self.radius / centre);
        }
        // No standard bounds the error of `powf`, so its result g is only a guess. If x/g^index is
        // within ε of 1, then so is its root, which is root(x)/g.
        let centre = self.centre.powf(1.0 / f64::from(index));
        let guess = Self::rounded(centre, 0.0)?;
        let ratio = self.divide(guess.power(index)?)?;
        Self::rounded(centre, centre * ((ratio.centre - 1.0).abs() + ratio.radius))
    }

    /// The order of two numbers, if their intervals are apart.
    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let gap = self.centre - other.centre;
        (gap.abs() > (self.radius + other.radius) * ROUND_UP).then(|| (gap > 0.0).cmp(&(gap < 0.0)))
    }

    /// The floor of the logarithm of a positive number, if the interval holds no power of the base.
    pub fn floor_log(self, base: i64) -> Option<i64> {
        let base = Self::of_word(base);
        let power = |exponent: i64| match u16::try_from(exponent.abs()).ok()? {
            0 => Some(Self::of_word(1)),
            size if exponent > 0 => base.power(size),
            size => Self::of_word(1).divide(base.power(size)?),
        };
        let guess = self.centre.log(base.centre).floor() as i64;
        let is_inside =
            self.compare(power(guess)?)?.is_gt() && self.compare(power(guess + 1)?)?.is_lt();
        is_inside.then_some(guess)
    }

    /// The floor, if the interval holds no integer.
    #[inline]
    pub fn floor(self) -> Option<i64> {
        if self.centre.abs() >= LARGEST_WHOLE {
            return None;
        }
        let floor = self.centre as i64 - i64::from(self.centre < 0.0);
        let is_inside = self.compare(Self::of_word(floor))?.is_gt()
            && self.compare(Self::of_word(floor + 1))?.is_lt();
        is_inside.then_some(floor)
    }
}
