//! What can be answered without the exact number, where the estimate alone has failed.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::replay::BALL_BITS;
use super::{Deferred, Estimate};
use crate::{Context, Result};

/// A shorter formula is worked out exactly nearly as fast as its ball, and a tie then costs nothing extra.
const FEWEST_STEPS_FOR_BALL: u8 = 24;

impl Deferred {
    fn is_long(&self) -> bool {
        self.0.steps >= FEWEST_STEPS_FOR_BALL && self.known().is_none()
    }

    /// True only with a proof; false tells nothing.
    pub fn is_evidently_irrational(&self, context: &Context) -> Result<bool> {
        Ok(self.0.shape.is_irrational()
            || self.is_long() && self.differs_from_its_conjugate(context)?)
    }

    /// The floor of `self · scale`, if that product can be seen not to be whole.
    pub fn floor_scaled(&self, scale: &BigUint, context: &Context) -> Result<Option<BigInt>> {
        let scaled = |word| self.estimate().multiply(Estimate::of_word(word));
        if let Some(floor) = scale.to_i64().and_then(scaled).and_then(Estimate::floor) {
            return Ok(Some(floor.into()));
        }
        if !self.is_long() || scale.bits() >= BALL_BITS {
            return Ok(None);
        }
        let found = self.ball(context)?.floor_scaled(scale);
        Ok(found.and_then(|(floor, is_certain)| is_certain.then_some(floor)))
    }

    /// The order of two numbers whose estimates overlap.
    pub fn compare(&self, other: &Self, context: &Context) -> Result<Option<Ordering>> {
        if self.is(other) {
            return Ok(Some(Ordering::Equal));
        }
        // Like roots are in the order of their radicands. Equal distances come this way.
        if let (Some((left, index)), Some((right, other_index))) =
            (self.0.as_radical(), other.0.as_radical())
            && index == other_index
        {
            return Ok(Some(left.compare(right)));
        }
        if !self.is_long() && !other.is_long() {
            return Ok(None);
        }
        let (left, right) = (self.ball(context)?, other.ball(context)?);
        Ok(left.subtract(&right, BALL_BITS).sign())
    }
}
