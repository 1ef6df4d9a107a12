//! The one kind of number that users see, in its several representations.

mod arithmetic;
mod deferring;
mod fixed;
mod literal;
mod logarithm;
mod power;

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::One;

use crate::filter::Deferred;
use crate::rational::{Parts, Rational};
use crate::real::{Exact, Real, Recognised, View};
use crate::{Context, Result};
pub use fixed::Fixed;

#[derive(Clone)]
pub enum Number {
    /// Every integer that fits, so that small arithmetic never allocates.
    Small(i64),
    Integer(Arc<BigInt>),
    /// In lowest terms, with a denominator above 1.
    Fraction(Arc<BigRational>),
    /// A result of `digits`: a rational that remembers how it prints.
    Fixed(Arc<Fixed>),
    /// Built with roots. It may still be rational in disguise.
    Real(Real),
    /// The same, with its last steps put off until a question needs them.
    Deferred(Deferred),
}

impl Number {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    /// The same value, never `Fixed`, and in the simplest form found so far.
    pub fn plain(&self, context: &Context) -> Result<Self> {
        Ok(self.exact(context)?.into())
    }

    /// The value as `real` takes it: a rational or a real, with no count of places.
    pub(crate) fn exact(&self, context: &Context) -> Result<Exact> {
        Ok(match self {
            Self::Small(small) => (*small).into(),
            Self::Integer(integer) => Rational::Integer(integer.clone()).into(),
            Self::Fraction(ratio) => Rational::Fraction(ratio.clone()).into(),
            Self::Fixed(fixed) => fixed.value(context)?.exact(context)?,
            Self::Real(real) => {
                (real.simplified().cloned()).unwrap_or_else(|| Exact::Real(real.clone()))
            }
            Self::Deferred(deferred) => deferred.exact(context)?.clone(),
        })
    }

    pub fn simplest(&self) -> Self {
        match self {
            Self::Real(real) if let Some(simpler) = real.simplified() => simpler.clone().into(),
            Self::Deferred(deferred) if let Some(known) = deferred.known() => known.clone().into(),
            other => other.clone(),
        }
    }

    /// The numerator and denominator of a number that is plainly rational.
    pub fn parts(&self) -> Option<Parts<'_>> {
        match self {
            Self::Small(small) => Some(Parts::whole(Cow::Owned((*small).into()))),
            Self::Integer(integer) => Some(Parts::whole(Cow::Borrowed(integer))),
            Self::Fraction(ratio) => Some(Parts::of(ratio)),
            Self::Fixed(_) | Self::Real(_) | Self::Deferred(_) => None,
        }
    }

    /// Another thread may prove a real rational at any moment, so call this once and keep the result.
    pub fn view(&self, context: &Context) -> Result<View<'_>> {
        Ok(match self {
            Self::Fixed(fixed) => fixed.value(context)?.view(context)?,
            Self::Real(real) => real.simplified().map_or(View::Real(real), Exact::view),
            Self::Deferred(deferred) => deferred.exact(context)?.view(),
            other => View::Rational(other.parts().expect("every other kind is a rational")),
        })
    }

    /// The parts must be in lowest terms, and the denominator positive.
    pub fn from_parts(numerator: BigInt, denominator: BigInt) -> Self {
        Rational::from_parts(numerator, denominator).into()
    }

    /// The size of the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        self.parts().map_or(0, |parts| parts.bits())
    }

    pub fn within_limit(self, context: &Context) -> Result<Self> {
        context.admit(self.bits())?;
        Ok(self)
    }

    pub(crate) fn is_plainly_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    /// The numerator and denominator, even of a real such as √2·√8/3; `None` for an irrational number.
    pub fn rational(&self, context: &Context) -> Result<Option<Parts<'_>>> {
        if self.is_evidently_irrational(context)? {
            return Ok(None);
        }
        match self.view(context)? {
            View::Rational(parts) => Ok(Some(parts)),
            View::Real(real) => match real.recognise(context)? {
                Recognised::Rational(number) => Ok(Some(number.parts().into_owned())),
                Recognised::Irrational => Ok(None),
                Recognised::Unknown(reason) => Err(reason),
            },
        }
    }

    /// The value as a fraction; `None` for an irrational number.
    pub fn to_rational(&self, context: &Context) -> Result<Option<BigRational>> {
        Ok(self.rational(context)?.map(|parts| {
            BigRational::new_raw(parts.numerator.into_owned(), parts.denominator.into_owned())
        }))
    }

    /// The value as an integer, even for a real such as √2·√8; `None` if it is not whole.
    pub fn to_integer(&self, context: &Context) -> Result<Option<Cow<'_, BigInt>>> {
        if self.is_evidently_irrational(context)? {
            return Ok(None);
        }
        Ok(match self.view(context)? {
            View::Rational(parts) => parts.denominator.is_one().then_some(parts.numerator),
            View::Real(_) => {
                let floor = self.floor_scaled(&BigUint::ONE, context)?;
                floor.exact.then_some(Cow::Owned(floor.value))
            }
        })
    }
}

impl From<Rational> for Number {
    fn from(rational: Rational) -> Self {
        match rational {
            Rational::Small(small) => Self::Small(small),
            Rational::Integer(integer) => Self::Integer(integer),
            Rational::Fraction(ratio) => Self::Fraction(ratio),
        }
    }
}

impl From<Exact> for Number {
    fn from(exact: Exact) -> Self {
        match exact {
            Exact::Rational(rational) => rational.into(),
            Exact::Real(real) => Self::Real(real),
        }
    }
}

impl From<i64> for Number {
    fn from(small: i64) -> Self {
        Self::Small(small)
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        Rational::from(integer).into()
    }
}

impl From<BigUint> for Number {
    fn from(natural: BigUint) -> Self {
        BigInt::from(natural).into()
    }
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Self {
        let (numerator, denominator) = ratio.into_raw();
        Self::from_parts(numerator, denominator)
    }
}
