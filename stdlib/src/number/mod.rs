//! The one kind of number that users see, in its several representations.

mod arithmetic;
mod format;
mod fraction;
mod integer;
mod literal;
mod power;
mod rounding;

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};

use crate::digits::Fixed;
use crate::real::{Real, Recognised};
use crate::{Context, Error, Result};
pub(crate) use fraction::{Parts, product};
pub(crate) use rounding::Floor;
pub use rounding::Rounding;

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
}

impl Number {
    pub const ZERO: Self = Self::Small(0);
    pub const ONE: Self = Self::Small(1);

    /// The same value, never `Fixed`, and in the simplest form found so far.
    pub(crate) fn plain(&self, context: &Context) -> Result<&Self> {
        match self {
            Self::Fixed(fixed) => fixed.value(context),
            other => Ok(other.simplest()),
        }
    }

    pub(crate) fn simplest(&self) -> &Self {
        let mut number = self;
        while let Self::Real(real) = number
            && let Some(simpler) = real.simplified()
        {
            number = simpler;
        }
        number
    }

    /// The numerator and denominator of a plain number that is plainly rational.
    pub(crate) fn parts(&self) -> Option<Parts<'_>> {
        let one = Cow::Owned(BigInt::ONE);
        let (numerator, denominator) = match self {
            Self::Small(small) => (Cow::Owned((*small).into()), one),
            Self::Integer(integer) => (Cow::Borrowed(&**integer), one),
            Self::Fraction(ratio) => (Cow::Borrowed(ratio.numer()), Cow::Borrowed(ratio.denom())),
            Self::Fixed(_) | Self::Real(_) => return None,
        };
        Some(Parts {
            numerator,
            denominator,
        })
    }

    pub(crate) fn view(&self, context: &Context) -> Result<View<'_>> {
        Ok(self.plain(context)?.view_plain())
    }

    pub(crate) fn view_plain(&self) -> View<'_> {
        match self {
            Self::Real(real) => View::Real(real),
            other => View::Rational(other.parts().expect("a plain number is never fixed")),
        }
    }

    /// The parts must be in lowest terms, and the denominator positive.
    pub(crate) fn from_parts(numerator: BigInt, denominator: BigInt) -> Self {
        match denominator.is_one() || numerator == BigInt::ZERO {
            true => numerator.into(),
            false => Self::Fraction(Arc::new(BigRational::new_raw(numerator, denominator))),
        }
    }

    /// The size of the longer of numerator and denominator.
    pub(crate) fn bits(&self) -> u64 {
        self.parts().map_or(0, |parts| {
            parts.numerator.bits().max(parts.denominator.bits())
        })
    }

    pub(crate) fn within_limit(self, context: &Context) -> Result<Self> {
        context.admit(self.bits())?;
        Ok(self)
    }

    pub(crate) fn is_plainly_zero(&self) -> bool {
        matches!(self, Self::Small(0))
    }

    /// The numerator and denominator, however well they hide; `None` for an irrational number.
    pub(crate) fn rational(&self, context: &Context) -> Result<Option<Parts<'_>>> {
        match self.view(context)? {
            View::Rational(parts) => Ok(Some(parts)),
            View::Real(real) => match real.recognise(context)? {
                Recognised::Rational(number) => Ok(number.parts().map(Parts::into_owned)),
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

    /// The value as an integer, however well that hides; `None` if it is not whole.
    pub fn to_integer(&self, context: &Context) -> Result<Option<Cow<'_, BigInt>>> {
        Ok(match self.view(context)? {
            View::Rational(parts) => parts.denominator.is_one().then_some(parts.numerator),
            View::Real(_) => {
                let floor = self.floor_scaled(&BigUint::ONE, context)?;
                floor.exact.then_some(Cow::Owned(floor.value))
            }
        })
    }

    /// The value as an integer, or an error that shows what it is instead.
    pub fn integer(&self, context: &Context) -> Result<Cow<'_, BigInt>> {
        self.to_integer(context)?
            .ok_or_else(|| self.unexpected("an integer", context))
    }

    pub(crate) fn unexpected(&self, expected: &'static str, context: &Context) -> Error {
        let found = self.brief(context);
        Error::Expected { expected, found }
    }
}

/// The two ways that arithmetic treats a number.
pub(crate) enum View<'a> {
    Rational(Parts<'a>),
    Real(&'a Real),
}

impl From<i64> for Number {
    fn from(small: i64) -> Self {
        Self::Small(small)
    }
}

impl From<BigInt> for Number {
    fn from(integer: BigInt) -> Self {
        match integer.to_i64() {
            Some(small) => Self::Small(small),
            None => Self::Integer(Arc::new(integer)),
        }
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
