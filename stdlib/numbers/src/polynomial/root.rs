//! One real root of a polynomial, in an interval that holds no other, and narrows on demand.
//!
//! 1. Divide the interval into 2^k equal parts. The secant through its ends proposes one of them.
//! 2. Evaluate the polynomial at the ends of that part, in interval arithmetic.
//! 3. If the signs differ, the part holds the root: keep it, and double k.
//! 4. Otherwise keep what lies beyond the part, on the side of the root, and halve k.
//!
//! So the digits double at each step once the root is near. See Abbott, "Quadratic interval
//! refinement for real roots" (arXiv:1203.1227).

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;

use super::Polynomial;
use super::isolate::Interval;
use crate::ball::Ball;
use crate::kernel::multiply_signed;
use crate::{Context, Result};

/// The right bits that a value needs, beyond those that choose a part.
const SECANT_GUARD: u64 = 4;
const GUARD_BITS: u64 = 32;

/// An irrational real root.
pub struct PolynomialRoot {
    /// Primitive and irreducible.
    pub polynomial: Arc<Polynomial>,
    /// How many of its real roots are smaller.
    pub position: usize,
    interval: Mutex<Interval>,
}

impl PolynomialRoot {
    /// The real roots of a primitive irreducible polynomial of degree 2 or more, ascending.
    pub fn all(polynomial: Polynomial, context: &Context) -> Result<Vec<Self>> {
        let intervals = polynomial.isolate(context)?.into_iter().enumerate();
        let polynomial = Arc::new(polynomial);
        Ok(Vec::from_iter(intervals.map(|(position, interval)| Self {
            polynomial: polynomial.clone(),
            position,
            interval: Mutex::new(interval),
        })))
    }

    fn interval(&self) -> Interval {
        (self.interval.lock().unwrap_or_else(PoisonError::into_inner)).clone()
    }

    /// One end tells, since no interval reaches across zero.
    pub fn is_negative(&self) -> bool {
        self.interval().low < BigInt::ZERO
    }

    /// A ball with `precision` right bits.
    pub fn enclose(&self, precision: u64, context: &Context) -> Result<Ball> {
        let mut interval = self.interval();
        interval.narrow(&self.polynomial, precision, context)?;
        let ball = interval.ball(precision + 8);
        *self.interval.lock().unwrap_or_else(PoisonError::into_inner) = interval;
        Ok(ball)
    }
}

/// The values of a polynomial near one root.
struct Evaluator<'a> {
    polynomial: &'a Polynomial,
    context: &'a Context,
    /// The bits that cancelled in the last value. The next starts with as many extra.
    lost: u64,
}

impl Evaluator<'_> {
    /// The value at a point that is within 2^−near of the root, relative to its size. The ball has
    /// `bits` right bits. No fraction is a root, so enough precision always gives them.
    fn at(&mut self, point: &BigInt, denominator: &BigInt, near: u64, bits: u64) -> Result<Ball> {
        loop {
            let precision = near + bits + self.lost + GUARD_BITS;
            self.context.admit(precision / 2)?;
            let whole = |number| Ball::integer(number, precision);
            let x = whole(point).divide(&whole(denominator), precision);
            let value = self.polynomial.value(&x, precision, self.context)?;
            match value.lower_bits() {
                Some(lower) if lower - value.radius_bits() >= bits as i64 => return Ok(value),
                Some(lower) => self.lost += (value.radius_bits() + bits as i64 - lower) as u64 + 8,
                None => self.lost += precision / 2,
            }
        }
    }
}

impl Interval {
    /// The width is below 2^−this of the size of any member.
    fn accuracy(&self) -> i64 {
        let width = (&self.high - &self.low).bits();
        self.low.bits().min(self.high.bits()) as i64 - width as i64 - 1
    }

    fn ball(&self, precision: u64) -> Ball {
        let width = Ball::within((&self.high - &self.low).magnitude());
        (Ball::integer(&self.low, precision).add(&width, precision))
            .divide(&Ball::integer(&self.denominator, precision), precision)
    }

    /// Narrows the interval until it has this accuracy.
    fn narrow(&mut self, polynomial: &Polynomial, bits: u64, context: &Context) -> Result<()> {
        debug_assert!(self.low < self.high);
        let mut evaluator = Evaluator {
            polynomial,
            context,
            lost: 0,
        };
        let mut stride = (self.accuracy() / 2).max(2) as u64;
        let mut ends: Option<[Ball; 2]> = None;
        while self.accuracy() < bits as i64 {
            let near = self.accuracy().max(0) as u64;
            let missing = (bits as i64 + 1 - self.accuracy()) as u64;
            stride = stride.min(missing);
            let [low, high] = match ends.take() {
                Some(ends) => ends,
                None => {
                    let mut at =
                        |end| evaluator.at(end, &self.denominator, near, stride + SECANT_GUARD);
                    [at(&self.low)?, at(&self.high)?]
                }
            };
            let (width, parts) = (&self.high - &self.low, BigInt::ONE << stride);
            let precision = stride + GUARD_BITS;
            let share = low.divide(&low.subtract(&high, precision), precision);
            let (start, slack) = share.fixed_point(stride + 1);
            let part: BigInt = (start + slack / 2 + 1u8) >> 1;
            let part = part.clamp(BigInt::ONE, parts - 1u8);
            let denominator = &self.denominator << stride;
            let next_bits = (2 * stride).min(missing - stride) + SECANT_GUARD;
            let mut at =
                |point: &BigInt| evaluator.at(point, &denominator, near + stride, next_bits);
            let first = (&self.low << stride) + multiply_signed(&part, &width);
            let first_value = at(&first)?;
            let is_below = first_value.sign() == low.sign();
            let second = if is_below {
                &first + width
            } else {
                &first - width
            };
            let second_value = at(&second)?;
            let is_caught = first_value.sign() != second_value.sign();
            (self.low, self.high) = match (is_below, is_caught) {
                (true, true) => (first, second),
                (false, true) => (second, first),
                (true, false) => (second, &self.high << stride),
                (false, false) => (&self.low << stride, second),
            };
            self.denominator = denominator;
            stride = if is_caught {
                2 * stride
            } else {
                (stride / 2).max(1)
            };
            ends = is_caught.then_some(match is_below {
                true => [first_value, second_value],
                false => [second_value, first_value],
            });
        }
        Ok(())
    }
}
