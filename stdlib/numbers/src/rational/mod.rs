//! Integers and fractions: the coefficients of everything above.

mod parts;
mod rounding;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::{Context, Result, kernel};
pub use parts::{Parts, product};
pub use rounding::Floor;
pub use rounding::Rounding;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Rational {
    /// Every integer that fits.
    Small(i64),
    Integer(Arc<BigInt>),
    /// In lowest terms, with a denominator above 1.
    Fraction(Arc<BigRational>),
}

impl Rational {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    /// The parts must be in lowest terms, and the denominator positive.
    pub fn from_parts(numerator: BigInt, denominator: BigInt) -> Self {
        match denominator.is_one() || numerator == BigInt::ZERO {
            true => numerator.into(),
            false => Self::Fraction(Arc::new(BigRational::new_raw(numerator, denominator))),
        }
    }

    pub fn parts(&self) -> Parts<'_> {
        match self {
            Self::Small(small) => Parts::whole(Cow::Owned((*small).into())),
            Self::Integer(integer) => Parts::whole(Cow::Borrowed(integer)),
            Self::Fraction(ratio) => Parts::of(ratio),
        }
    }

    pub fn bits(&self) -> u64 {
        self.parts().bits()
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    pub fn sign(&self) -> Ordering {
        self.parts().sign()
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.parts().compare(&other.parts())
    }

    pub fn add(&self, other: &Self, context: &Context) -> Result<Self> {
        self.parts().add(&other.parts(), false, context)
    }

    pub fn subtract(&self, other: &Self, context: &Context) -> Result<Self> {
        self.parts().add(&other.parts(), true, context)
    }

    pub fn multiply(&self, other: &Self, context: &Context) -> Result<Self> {
        self.parts().multiply(&other.parts(), context)
    }

    /// The divisor must not be zero.
    pub fn divide(&self, divisor: &Self, context: &Context) -> Result<Self> {
        (self.parts()).multiply(&divisor.parts().reciprocal(), context)
    }

    /// The number must not be zero if the exponent is negative.
    pub fn power(&self, exponent: &BigInt, context: &Context) -> Result<Self> {
        match exponent.sign() {
            Sign::Minus => (self.parts().reciprocal()).power(exponent.magnitude(), context),
            _ => self.parts().power(exponent.magnitude(), context),
        }
    }

    fn within_limit(self, context: &Context) -> Result<Self> {
        context.admit(self.bits())?;
        Ok(self)
    }
}

impl Parts<'_> {
    pub fn power(&self, exponent: &BigUint, context: &Context) -> Result<Rational> {
        let raise_word = |part: &BigInt| part.to_i64()?.checked_pow(exponent.to_u32()?);
        if let Some((above, below)) = raise_word(&self.numerator).zip(raise_word(&self.denominator))
        {
            return Rational::from_parts(above.into(), below.into()).within_limit(context);
        }
        // Only 0 and ±1 have powers this large, and for them the parity is all.
        let even = exponent.is_even();
        let clamped = exponent.to_u64().unwrap_or(u64::MAX - u64::from(even));
        let raise = |part: &BigInt| -> Result<BigInt> {
            let sign = if even { Sign::Plus } else { part.sign() };
            let size = kernel::checked_power(part.magnitude(), clamped, context)?;
            Ok(BigInt::from_biguint(sign, size))
        };
        // The larger part goes first, so that a refusal comes before any work.
        if self.denominator.magnitude() > self.numerator.magnitude() {
            let denominator = raise(&self.denominator)?;
            return Ok(Rational::from_parts(raise(&self.numerator)?, denominator));
        }
        let numerator = raise(&self.numerator)?;
        Ok(Rational::from_parts(numerator, raise(&self.denominator)?))
    }
}

impl From<i64> for Rational {
    fn from(small: i64) -> Self {
        Self::Small(small)
    }
}

impl From<BigInt> for Rational {
    fn from(integer: BigInt) -> Self {
        match integer.to_i64() {
            Some(small) => Self::Small(small),
            None => Self::Integer(Arc::new(integer)),
        }
    }
}

impl From<BigUint> for Rational {
    fn from(natural: BigUint) -> Self {
        BigInt::from(natural).into()
    }
}
