//! Arithmetic on fractions that takes gcds only of the parts that can share a factor.

use std::borrow::Cow;
use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::Rational;
use crate::kernel::{divide_exactly, gcd, multiply_in, multiply_signed};
use crate::{Context, Result};

/// A rational prints as a decimal if that ends within this many places.
const SHORT_DECIMAL: u32 = 20;

/// In lowest terms, with a positive denominator.
pub struct Parts<'a> {
    pub numerator: Cow<'a, BigInt>,
    pub denominator: Cow<'a, BigInt>,
}

/// Refuses a product that is past the size limit, before it is built.
pub fn product(left: &BigInt, right: &BigInt, context: &Context) -> Result<BigInt> {
    context.admit((left.bits() + right.bits()).saturating_sub(1))?;
    let magnitude = multiply_in(left.magnitude(), right.magnitude(), context)?;
    Ok(BigInt::from_biguint(left.sign() * right.sign(), magnitude))
}

/// [`product`], which copies nothing where a factor is 1, as in most long sums of fractions.
fn times<'a>(left: &'a BigInt, right: &'a BigInt, context: &Context) -> Result<Cow<'a, BigInt>> {
    Ok(match (left.is_one(), right.is_one()) {
        (true, _) => Cow::Borrowed(right),
        (_, true) => Cow::Borrowed(left),
        _ => Cow::Owned(product(left, right, context)?),
    })
}

fn without<'a>(value: &'a BigInt, factor: &BigUint) -> Cow<'a, BigInt> {
    match factor.is_one() {
        true => Cow::Borrowed(value),
        false => Cow::Owned(divide_exactly(value, factor)),
    }
}

/// A fraction of machine words in lowest terms, without the gcds of long numbers.
fn reduced(numerator: Option<i64>, denominator: Option<i64>) -> Option<Rational> {
    let (numerator, denominator) = (numerator?, denominator?);
    let rest = numerator.unsigned_abs() % denominator as u64;
    let common = rest.gcd(&(denominator as u64)) as i64;
    Some(match denominator / common {
        1 => Rational::Small(numerator / common),
        below => Rational::from_parts((numerator / common).into(), below.into()),
    })
}

impl<'a> Parts<'a> {
    /// Both numerators and both denominators, if each fits a word, as those of decimals do.
    #[inline]
    fn words(&self, other: &Parts) -> Option<[i64; 4]> {
        let (own, others) = (self.denominator.to_i64()?, other.denominator.to_i64()?);
        Some([
            self.numerator.to_i64()?,
            own,
            other.numerator.to_i64()?,
            others,
        ])
    }

    fn short_sum(&self, other: &Parts, subtract: bool) -> Option<Rational> {
        let [left, below_left, right, below_right] = self.words(other)?;
        let (left, right) = (
            left.checked_mul(below_right)?,
            right.checked_mul(below_left)?,
        );
        let sum = match subtract {
            true => left.checked_sub(right),
            false => left.checked_add(right),
        };
        reduced(sum, below_left.checked_mul(below_right))
    }

    fn short_product(&self, other: &Parts) -> Option<Rational> {
        let [left, below_left, right, below_right] = self.words(other)?;
        reduced(left.checked_mul(right), below_left.checked_mul(below_right))
    }

    pub fn whole(numerator: Cow<'a, BigInt>) -> Self {
        let denominator = Cow::Owned(BigInt::ONE);
        Self {
            numerator,
            denominator,
        }
    }

    pub fn of(ratio: &'a BigRational) -> Self {
        Self {
            numerator: Cow::Borrowed(ratio.numer()),
            denominator: Cow::Borrowed(ratio.denom()),
        }
    }

    /// The size of the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        self.numerator.bits().max(self.denominator.bits())
    }

    /// How many places the decimal has, if it is short enough to print as one.
    pub fn short_places(&self) -> Option<u32> {
        let denominator = u128::try_from(&*self.denominator).ok()?;
        (0..=SHORT_DECIMAL).find(|&places| 10u128.pow(places).is_multiple_of(denominator))
    }

    pub fn into_owned(self) -> Parts<'static> {
        Parts {
            numerator: Cow::Owned(self.numerator.into_owned()),
            denominator: Cow::Owned(self.denominator.into_owned()),
        }
    }

    pub fn is_whole(&self) -> bool {
        self.denominator.is_one()
    }

    pub fn is_negative(&self) -> bool {
        self.numerator.sign() == Sign::Minus
    }

    pub fn sign(&self) -> Ordering {
        self.numerator.sign().cmp(&Sign::NoSign)
    }

    pub fn add(&self, other: &Parts, subtract: bool, context: &Context) -> Result<Rational> {
        let sum = if let Some(sum) = self.short_sum(other, subtract) {
            sum
        } else if self.denominator.is_one() && other.denominator.is_one() {
            let (left, right) = (&*self.numerator, &*other.numerator);
            Rational::from(if subtract { left - right } else { left + right })
        } else {
            // Whatever cancels from the sum divides the gcd of the denominators (Knuth, 4.5.1).
            let shared = gcd(
                self.denominator.magnitude(),
                other.denominator.magnitude(),
                context,
            )?;
            let own = without(&self.denominator, &shared);
            let others = without(&other.denominator, &shared);
            let left = times(&self.numerator, &others, context)?;
            let right = times(&other.numerator, &own, context)?;
            let (left, right) = (&*left, &*right);
            let mut numerator = if subtract { left - right } else { left + right };
            let common = gcd(numerator.magnitude(), &shared, context)?;
            let denominator = if common.is_one() {
                times(&self.denominator, &others, context)?.into_owned()
            } else {
                numerator = divide_exactly(&numerator, &common);
                product(&own, &without(&other.denominator, &common), context)?
            };
            Rational::from_parts(numerator, denominator)
        };
        sum.within_limit(context)
    }

    pub fn multiply(&self, other: &Parts, context: &Context) -> Result<Rational> {
        if self.numerator.is_zero() || other.numerator.is_zero() {
            return Ok(Rational::ZERO);
        }
        if let Some(product) = self.short_product(other) {
            return product.within_limit(context);
        }
        // The square of a fraction is in lowest terms already, and a gcd costs far more than it.
        if !self.denominator.is_one()
            && self.denominator == other.denominator
            && self.numerator == other.numerator
        {
            return self.power(&2u8.into(), context);
        }
        let first = gcd(
            self.numerator.magnitude(),
            other.denominator.magnitude(),
            context,
        )?;
        let second = gcd(
            other.numerator.magnitude(),
            self.denominator.magnitude(),
            context,
        )?;
        let (left, right) = (
            without(&self.numerator, &first),
            without(&other.numerator, &second),
        );
        let numerator = product(&left, &right, context)?;
        let left = without(&self.denominator, &second);
        let denominator = product(&left, &without(&other.denominator, &first), context)?;
        Rational::from_parts(numerator, denominator).within_limit(context)
    }

    /// The number must not be zero.
    pub fn reciprocal(&self) -> Parts<'_> {
        let (above, below) = (&*self.denominator, &*self.numerator);
        let (numerator, denominator) = match self.is_negative() {
            true => (Cow::Owned(-above), Cow::Owned(-below)),
            false => (Cow::Borrowed(above), Cow::Borrowed(below)),
        };
        Parts {
            numerator,
            denominator,
        }
    }

    pub fn compare(&self, other: &Parts) -> Ordering {
        if self.denominator == other.denominator || self.sign() != other.sign() {
            return self.numerator.cmp(&other.numerator);
        }
        let left = multiply_signed(&self.numerator, &other.denominator);
        left.cmp(&multiply_signed(&other.numerator, &self.denominator))
    }
}
