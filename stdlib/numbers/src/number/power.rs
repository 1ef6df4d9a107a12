//! Powers, roots and logarithms of every kind of number.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::Number;
use crate::ball::Ball;
use crate::{Context, Error, Result, kernel, real};

impl Number {
    /// `x^(p/q)`, in lowest terms, is `root(x, q)^p`.
    pub fn power(&self, exponent: &Self, context: &Context) -> Result<Self> {
        let exponent = exponent
            .rational(context)?
            .ok_or(Error::IrrationalExponent)?;
        let root = self.root(exponent.denominator.magnitude(), context)?;
        root.integer_power(&exponent.numerator, context)
    }

    pub(crate) fn integer_power(&self, exponent: &BigInt, context: &Context) -> Result<Self> {
        match self {
            Self::Deferred(_) if *exponent == BigInt::ONE => return Ok(self.clone()),
            Self::Deferred(_) if *exponent == -BigInt::ONE => {
                return Self::ONE.divide(self, context);
            }
            _ => {}
        }
        if let Some(deferred) = self.defer_power(exponent, context)? {
            return Ok(deferred);
        }
        Ok(self
            .exact(context)?
            .integer_power(exponent, context)?
            .into())
    }

    /// The real root. The index is at least 1.
    pub fn root(&self, index: &BigUint, context: &Context) -> Result<Self> {
        if matches!(self, Self::Deferred(_)) && *index == BigUint::ONE {
            return Ok(self.clone());
        }
        if let Some(root) = self.defer_root(index, context)? {
            return Ok(root);
        }
        Ok(self.exact(context)?.root(index, context)?.into())
    }

    /// The greatest n with base^n ≤ self, for a positive number and a base above 1.
    pub fn floor_log(&self, base: &BigUint, context: &Context) -> Result<i64> {
        if let (Self::Deferred(deferred), Ok(base)) = (self, base.try_into())
            && let Some(floor) = deferred.estimate().floor_log(base)
        {
            return Ok(floor);
        }
        let ball = real::enclose_relative(&self.exact(context)?, 16, context)?;
        let (whole, rest) = ball.log2();
        let mut guess = ((whole as f64 + rest) / kernel::log2(base)).floor() as i64;
        let reaches = |exponent: i64| -> Result<bool> {
            // An enclosure of the power spares building it, which may not even fit the limit.
            if !exponent.is_zero() {
                let size = exponent.unsigned_abs().into();
                let power = Ball::natural(base, 128).power(&size, 128, context)?;
                let gap = match exponent > 0 {
                    true => ball.subtract(&power, 128),
                    false => ball
                        .multiply(&power, 128)
                        .subtract(&Ball::exact(BigInt::ONE), 128),
                };
                if let Some(sign) = gap.sign() {
                    return Ok(sign.is_ge());
                }
            }
            let power = Self::from(base.clone()).integer_power(&exponent.into(), context)?;
            Ok(self.compare(&power, context)?.is_ge())
        };
        while !reaches(guess)? {
            guess -= 1;
        }
        while reaches(guess + 1)? {
            guess += 1;
        }
        Ok(guess)
    }
}
