//! The whole part of a logarithm to any base above 1.
//!
//! 1. Square the base until it passes the number: b, b², b⁴, …
//! 2. Going down again, multiply in each square that keeps the product within the number.
//! 3. All of this is done on balls. If one is too wide to compare, start again with twice the bits.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};

use super::Number;
use crate::ball::Ball;
use crate::{Context, Result, real};

const FIRST_PRECISION: u64 = 128;

impl Number {
    /// The greatest n with base^n ≤ self, for a positive number and a base above 1.
    /// [`Self::floor_log`] is quicker for a whole base.
    pub fn floor_log_to(&self, base: &Self, context: &Context) -> Result<BigInt> {
        if self.compare(&Self::ONE, context)?.is_ge() {
            return Ok(greatest_exponent(base, self, Ordering::is_le, context)?.into());
        }
        let inverse = Self::ONE.divide(self, context)?;
        let below = greatest_exponent(base, &inverse, Ordering::is_lt, context)?;
        Ok(-BigInt::from(below) - 1)
    }
}

/// The greatest n for which `fits` accepts the order of base^n and the bound. It accepts n = 0.
fn greatest_exponent(
    base: &Number,
    bound: &Number,
    fits: fn(Ordering) -> bool,
    context: &Context,
) -> Result<BigUint> {
    let mut precision = FIRST_PRECISION / 2;
    'again: loop {
        precision *= 2;
        context.admit(precision)?;
        let enclose = |it: &Number| real::enclose_relative(&it.exact(context)?, precision, context);
        let ceiling = enclose(bound)?;
        // `None` asks for more bits.
        let is_within = |power: &Ball, exponent: &BigUint| -> Result<Option<bool>> {
            context.check()?;
            context.reserve(precision / 8)?;
            // Balls never show that two numbers are equal, so a very close call is made exactly.
            let enough = FIRST_PRECISION + 2 * exponent.bits() + base.bits() + bound.bits();
            Ok(match power.subtract(&ceiling, precision).sign() {
                None if precision > enough => {
                    let power = base.integer_power(&exponent.clone().into(), context)?;
                    Some(fits(power.compare(bound, context)?))
                }
                order => order.map(fits),
            })
        };

        let (mut squares, mut square) = (Vec::new(), (*enclose(base)?).clone());
        loop {
            match is_within(&square, &(BigUint::ONE << squares.len()))? {
                None => continue 'again,
                Some(false) => break,
                Some(true) => {
                    let next = square.multiply(&square, precision);
                    squares.push(std::mem::replace(&mut square, next));
                }
            }
        }
        let (mut power, mut exponent) = (Ball::exact(BigInt::ONE), BigUint::ZERO);
        for (bit, square) in squares.iter().enumerate().rev() {
            let tried = (
                power.multiply(square, precision),
                &exponent + (BigUint::ONE << bit),
            );
            match is_within(&tried.0, &tried.1)? {
                None => continue 'again,
                Some(false) => {}
                Some(true) => (power, exponent) = tried,
            }
        }
        return Ok(exponent);
    }
}
