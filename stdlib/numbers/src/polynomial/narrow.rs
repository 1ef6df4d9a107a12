//! Narrows an interval that holds one root, between 0 and 1.
//!
//! 1. Divide the interval into 2^k equal parts. The secant through its ends proposes one of them.
//! 2. Find the signs of the polynomial at the ends of that part.
//! 3. If they differ, the part holds the root: keep it, and double k.
//! 4. Otherwise keep what lies beyond the part, on the side of the root, and halve k.
//!
//! So the digits double at each step once the root is near. See Abbott, "Quadratic interval
//! refinement for real roots" (arXiv:1203.1227).

use num_bigint::BigInt;

use super::bernstein::Cell;
use super::evaluator::{Evaluator, Value};
use crate::ball::Ball;
use crate::kernel::{self, multiply_signed};
use crate::{Context, Result};

/// The right bits that a value needs, beyond those that choose a part.
const SECANT_GUARD: u64 = 4;

/// The numbers from `low/2^depth` to `high/2^depth`.
#[derive(Clone)]
pub(super) struct Interval {
    low: BigInt,
    high: BigInt,
    depth: u64,
    values: Evaluator,
}

impl Interval {
    pub fn new(cell: Cell, values: Evaluator) -> Self {
        Self {
            high: &cell.index + 1u8,
            low: cell.index,
            depth: cell.depth,
            values,
        }
    }

    /// The width is below 2^−this of the size of any member.
    fn accuracy(&self) -> i64 {
        self.low.bits() as i64 - (&self.high - &self.low).bits() as i64 - 1
    }

    pub fn ball(&self, precision: u64) -> Ball {
        let width = Ball::within((&self.high - &self.low).magnitude());
        (Ball::integer(&self.low, precision).add(&width, precision))
            .divide(&Ball::exact(BigInt::ONE << self.depth), precision)
    }

    /// Narrows the interval until it has this accuracy.
    pub fn narrow(&mut self, bits: u64, context: &Context) -> Result<()> {
        let mut stride = (self.accuracy() / 2).max(2) as u64;
        let mut ends: Option<[Value; 2]> = None;
        while self.accuracy() < bits as i64 {
            // While the interval starts at 0, the root may be any number of places further on.
            let zeros = if self.low.bits() == 0 { self.depth } else { 0 };
            let missing = (bits as i64 + 1 - self.accuracy()) as u64 + zeros;
            stride = stride.min(missing);
            let [low, high] = match ends.take() {
                Some(ends) => ends,
                None => {
                    let bits = stride + SECANT_GUARD;
                    let mut at = |end| self.values.at(end, self.depth, bits, context);
                    [at(&self.low)?, at(&self.high)?]
                }
            };
            let (width, depth) = (&self.high - &self.low, self.depth + stride);
            let next_bits = (2 * stride).min(missing - stride) + SECANT_GUARD;
            let mut at = |point: &BigInt| self.values.at(point, depth, next_bits, context);
            let first =
                (&self.low << stride) + multiply_signed(&secant(&low, &high, stride), &width);
            let first_value = at(&first)?;
            let is_below = first_value.is_negative() == low.is_negative();
            let second = if is_below {
                &first + width
            } else {
                &first - width
            };
            let second_value = at(&second)?;
            let is_caught = first_value.is_negative() != second_value.is_negative();
            (self.low, self.high) = match (is_below, is_caught) {
                (true, true) => (first, second),
                (false, true) => (second, first),
                (true, false) => (second, &self.high << stride),
                (false, false) => (&self.low << stride, second),
            };
            self.depth = depth;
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

/// Of the points between 2^stride parts, the one nearest to where the secant meets zero.
fn secant(low: &Value, high: &Value, stride: u64) -> BigInt {
    let places = low.places.max(high.places);
    let [low, high] = [low, high].map(|end| end.mantissa.magnitude() << (places - end.places));
    let twice = kernel::quotient(&(&low << (stride + 1)), &(low + high));
    BigInt::from((twice + 1u8) >> 1u8).clamp(BigInt::ONE, (BigInt::ONE << stride) - 1u8)
}
