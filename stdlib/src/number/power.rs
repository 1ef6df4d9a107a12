//! Powers, roots and logarithms of every kind of number.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::{Number, View};
use crate::ball::Ball;
use crate::real::{self, Operation, Real};
use crate::roots::Method;
use crate::{Context, Error, Result, kernel};

/// The first guess at a root is a float, which must hold the index and its reciprocal.
const MAX_INDEX_BITS: u64 = 900;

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
        match exponent.sign() {
            Sign::NoSign => Ok(Self::ONE),
            Sign::Plus => self.natural_power(exponent.magnitude(), context),
            Sign::Minus => {
                (Self::ONE.divide(self, context)?).natural_power(exponent.magnitude(), context)
            }
        }
    }

    fn natural_power(&self, exponent: &BigUint, context: &Context) -> Result<Self> {
        let base = self.plain(context)?;
        if exponent.is_one() {
            return Ok(base.clone());
        }
        match base.view_plain() {
            View::Rational(parts) => {
                // Only 0 and ±1 have powers this large, and for them the parity is all.
                let clamped = exponent
                    .to_u64()
                    .unwrap_or(u64::MAX - u64::from(exponent.is_even()));
                let raise = |part: &BigInt| -> Result<BigInt> {
                    let sign = if exponent.is_even() {
                        Sign::Plus
                    } else {
                        part.sign()
                    };
                    let size = kernel::checked_power(part.magnitude(), clamped, context)?;
                    Ok(BigInt::from_biguint(sign, size))
                };
                // The larger part goes first, so that a refusal comes before any work.
                if parts.denominator.magnitude() > parts.numerator.magnitude() {
                    let denominator = raise(&parts.denominator)?;
                    return Ok(Self::from_parts(raise(&parts.numerator)?, denominator));
                }
                Ok(Self::from_parts(
                    raise(&parts.numerator)?,
                    raise(&parts.denominator)?,
                ))
            }
            View::Real(real) => match real.as_root() {
                Some((radicand, index)) if exponent.is_multiple_of(index) => {
                    stacker::maybe_grow(64 << 10, 1 << 20, || {
                        radicand.natural_power(&(exponent / index), context)
                    })
                }
                _ => Real::build(
                    Operation::Power(exponent.clone()),
                    base.clone(),
                    Self::ZERO,
                    context,
                ),
            },
        }
    }

    /// The real root. The index is at least 1.
    pub(crate) fn root(&self, index: &BigUint, context: &Context) -> Result<Self> {
        if index.is_one() {
            return self.plain(context).cloned();
        }
        match self.sign(context)? {
            Ordering::Equal => return Ok(Self::ZERO),
            Ordering::Less if index.is_even() => return Err(Error::EvenRootOfNegative),
            Ordering::Less => return self.negate(context)?.root(index, context)?.negate(context),
            Ordering::Greater => {}
        }
        if let View::Rational(parts) = self.view(context)?
            && let Some(root) = parts.exact_root(index, Method::Auto, context)?
        {
            return Ok(root);
        }
        if let View::Real(real) = self.view(context)?
            && let Some((base, exponent)) = real.as_power()
            && exponent.is_multiple_of(index)
        {
            return (base.absolute(context)?).natural_power(&(exponent / index), context);
        }
        if index.bits() > MAX_INDEX_BITS {
            return Err(Error::Limit {
                what: "the index of this root has a number of bits",
                limit: MAX_INDEX_BITS,
            });
        }
        let radicand = self.plain(context)?.clone();
        Real::build(
            Operation::Root(index.clone()),
            radicand,
            Self::ZERO,
            context,
        )
    }

    /// The greatest n with base^n ≤ self, for a positive number and a base above 1.
    pub(crate) fn floor_log(&self, base: &BigUint, context: &Context) -> Result<i64> {
        let ball = real::enclose_relative(self.plain(context)?, 16, context)?;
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
