//! Intervals of doubles. Every operation rounds outwards, and only where its result is inexact.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_traits::{FromPrimitive, ToPrimitive};

use crate::circuit::Range;

/// Below this size, the remainder of a product may itself be lost to underflow.
const TINY: f64 = 1e-290;

/// An exponent p/q in lowest terms.
pub type Fraction = num_rational::Ratio<i64>;

/// An end may be infinite, and is never NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    pub low: f64,
    pub high: f64,
}

fn sum_up(left: f64, right: f64) -> f64 {
    let sum = left + right;
    // Knuth's two-sum gives exactly what the addition has lost.
    let taken = sum - left;
    match (left - (sum - taken)) + (right - taken) <= 0.0 {
        true => sum,
        false if sum.is_nan() => f64::INFINITY,
        false => sum.next_up(),
    }
}

fn product_up(left: f64, right: f64) -> f64 {
    let product = left * right;
    if left == 0.0 || right == 0.0 {
        0.0
    } else if product.abs() > TINY && left.mul_add(right, -product) <= 0.0 {
        product
    } else if (left < 0.0) != (right < 0.0) {
        product.next_up().min(0.0)
    } else {
        product.next_up()
    }
}

impl Interval {
    pub const ZERO: Self = Self::point(0.0);
    pub const ONE: Self = Self::point(1.0);
    pub const ALL: Self = Self::within(f64::INFINITY);
    pub const NATURAL: Self = Self::new(0.0, f64::INFINITY);

    pub const fn new(low: f64, high: f64) -> Self {
        Self { low, high }
    }

    pub const fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// From −size to size.
    pub const fn within(size: f64) -> Self {
        Self::new(-size, size)
    }

    pub fn of_integer(value: &BigInt) -> Self {
        let near = value.to_f64().unwrap_or(f64::INFINITY);
        match value.bits() - value.trailing_zeros().unwrap_or(0) {
            ..=53 if near.is_finite() => Self::point(near),
            _ => Self::new(near.next_down(), near.next_up()),
        }
    }

    pub fn of_range(range: &Range) -> Self {
        Self::of_integer(&range.low).hull(Self::of_integer(&range.high))
    }

    /// The integers in it. `None` if there are none, or infinitely many.
    pub fn integers(self) -> Option<Range> {
        let low = BigInt::from_f64(self.low.ceil())?;
        let high = BigInt::from_f64(self.high.floor())?;
        (low <= high).then_some(Range { low, high })
    }

    /// Times 2^count.
    pub fn shifted(mut self, mut count: i64) -> Self {
        count = count.clamp(-2_200, 2_200);
        while count != 0 {
            let step = count.clamp(-1_000, 1_000);
            self = self * Self::point(f64::from_bits(((1_023 + step) as u64) << 52));
            count -= step;
        }
        self
    }

    pub fn holds_zero(self) -> bool {
        self.low <= 0.0 && self.high >= 0.0
    }

    /// The greatest size of a number in it.
    pub fn size(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    pub fn absolute(self) -> Self {
        Self::new(self.low.max(-self.high).max(0.0), self.size())
    }

    pub fn symmetric(self) -> Self {
        Self::within(self.size())
    }

    /// Has no number in it a sign opposite to that of a number in the other?
    pub fn agrees_in_sign(self, other: Self) -> bool {
        self.low.min(other.low) >= 0.0 || self.high.max(other.high) <= 0.0
    }

    pub fn hull(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// Each end moved into the limits. If the two overlap, that is their overlap.
    pub fn clamped(self, limits: Self) -> Self {
        let [low, high] = [self.low, self.high].map(|end| end.max(limits.low).min(limits.high));
        Self::new(low, high)
    }

    /// The interval is not negative.
    pub fn inverse(self) -> Self {
        let (low, high) = (self.high.recip(), self.low.abs().recip());
        let is_below = low > TINY && low.mul_add(self.high, -1.0) <= 0.0;
        let is_above = high > TINY && high.mul_add(self.low, -1.0) >= 0.0;
        Self::new(
            if is_below {
                low
            } else {
                low.next_down().max(0.0)
            },
            if is_above { high } else { high.next_up() },
        )
    }

    /// The interval is not negative.
    pub fn power(self, exponent: Fraction) -> Self {
        let index = *exponent.denom() as u64;
        let root = Self::new(root(self.low, index, -1.0), root(self.high, index, 1.0));
        let raised = root.raised(exponent.numer().unsigned_abs());
        match *exponent.numer() < 0 {
            true => raised.inverse(),
            false => raised,
        }
    }

    fn raised(self, count: u64) -> Self {
        let bits = (0..u64::BITS - count.leading_zeros()).rev();
        bits.fold(Self::ONE, |power, bit| match count >> bit & 1 {
            0 => power * power,
            _ => power * power * self,
        })
    }
}

/// A bound on a root: from above if `direction` is 1, and from below if it is −1. The library's
/// `powf` only gives a guess, which is moved until its power is proved to be on the right side.
fn root(radicand: f64, index: u64, direction: f64) -> f64 {
    if index == 1 || radicand == 0.0 || radicand.is_infinite() {
        return radicand;
    }
    let (mut guess, mut step) = (radicand.powf((index as f64).recip()), f64::EPSILON);
    loop {
        let power = Interval::point(guess).raised(index);
        if direction > 0.0 && power.low >= radicand || direction < 0.0 && power.high <= radicand {
            return guess;
        }
        guess *= 1.0 + direction * step;
        step = (2.0 * step).min(0.5);
    }
}

impl Neg for Interval {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.high, -self.low)
    }
}

impl Add for Interval {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(
            -sum_up(-self.low, -other.low),
            sum_up(self.high, other.high),
        )
    }
}

impl Sub for Interval {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Interval {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let highest = |Self { low, high }: Self| {
            let with = |end| product_up(low, end).max(product_up(high, end));
            with(other.low).max(with(other.high))
        };
        Self::new(-highest(-self), highest(self))
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;
    use rand::{Rng, SeedableRng};

    use super::*;

    #[test]
    fn every_result_holds_the_exact_one() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let exact = |value: f64| BigRational::from_float(value).unwrap();
        for _ in 0..300 {
            let mut any =
                || random.random_range(-1.0..1.0) * 2f64.powi(random.random_range(-60..60));
            let (a, b) = (any(), any());
            let (left, right) = (Interval::point(a), Interval::point(b));
            for (found, wanted) in [
                (left - right, exact(a) - exact(b)),
                (left * right, exact(a) * exact(b)),
                (left.absolute().inverse(), exact(a.abs()).recip()),
            ] {
                assert!(exact(found.low) <= wanted && wanted <= exact(found.high));
            }
            let found = left.absolute().power(Fraction::new(-2, 3));
            let wanted = exact(a).pow(-2);
            assert!(exact(found.low).pow(3) <= wanted && wanted <= exact(found.high).pow(3));
        }
    }
}
