//! The values of a polynomial between 0 and 1, by Horner's rule in fixed point.
//!
//! Each step rounds off less than one unit of the last place, and a factor of at most 1 makes no
//! earlier error larger. So a value is off by less than one unit for each degree.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};

use super::Polynomial;
use crate::kernel::multiply_signed;
use crate::{Context, Result};

const GUARD_BITS: u64 = 16;

#[derive(Clone)]
pub(super) struct Evaluator {
    /// It has no rational root, so enough places always show the sign of a value.
    pub polynomial: Arc<Polynomial>,
    /// The further places that earlier values needed. The next starts with as many.
    lost: u64,
}

/// About `mantissa/2^places`, and certainly of that sign.
pub(super) struct Value {
    pub mantissa: BigInt,
    pub places: u64,
}

impl Value {
    pub fn is_negative(&self) -> bool {
        self.mantissa.sign() == Sign::Minus
    }

    /// Its size is about 2^this.
    pub fn exponent(&self) -> i64 {
        self.mantissa.bits() as i64 - self.places as i64
    }
}

impl Evaluator {
    pub fn new(polynomial: Polynomial) -> Self {
        Self {
            polynomial: Arc::new(polynomial),
            lost: 0,
        }
    }

    /// The value at `point/2^depth`, with at least one right bit more than `bits`.
    pub fn at(
        &mut self,
        point: &BigInt,
        depth: u64,
        bits: u64,
        context: &Context,
    ) -> Result<Value> {
        let noise = u64::from(self.polynomial.degree().ilog2()) + 2;
        loop {
            let places = depth + bits + noise + self.lost + GUARD_BITS;
            context.admit(places / 2)?;
            let mantissa = self.horner(point, depth, places, context)?;
            self.lost += match mantissa.bits().saturating_sub(noise) {
                0 => places / 2,
                right if right <= bits => bits - right + GUARD_BITS,
                _ => return Ok(Value { mantissa, places }),
            };
        }
    }

    fn horner(&self, point: &BigInt, depth: u64, places: u64, context: &Context) -> Result<BigInt> {
        let (mut value, mut held) = (self.polynomial.leading().clone(), 0);
        for coefficient in self.polynomial.0.iter().rev().skip(1) {
            context.check()?;
            // The first steps are exact, in fewer places.
            let dropped = (held + depth).saturating_sub(places);
            held += depth - dropped;
            value = multiply_signed(&value, point) >> dropped;
            value += coefficient << held;
        }
        Ok(value << (places - held))
    }
}
