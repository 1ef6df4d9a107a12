//! Which steps the filter records, and which comparisons it answers.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::ToPrimitive;

use super::Number;
use crate::filter::{Deferred, Estimate, Input, LARGEST_EXPONENT, Operation};
use crate::rational::Rational;
use crate::real::Exact;
use crate::roots::{Method, exact_word_root};
use crate::{Context, Result};

impl Number {
    #[inline]
    fn input(&self) -> Option<Input> {
        match self {
            Self::Small(word) => Input::rational(Rational::Small(*word)),
            Self::Integer(integer) => Input::rational(Rational::Integer(integer.clone())),
            Self::Fraction(ratio) => Input::rational(Rational::Fraction(ratio.clone())),
            Self::Deferred(deferred) => Input::deferred(deferred),
            Self::Fixed(_) | Self::Real(_) => None,
        }
    }

    #[inline]
    fn estimate(&self) -> Option<Estimate> {
        match self {
            Self::Small(word) => Some(Estimate::of_word(*word)),
            Self::Integer(integer) => Estimate::of_ratio(integer, &BigInt::ONE),
            Self::Fraction(ratio) => Estimate::of_ratio(ratio.numer(), ratio.denom()),
            Self::Deferred(deferred) => Some(deferred.estimate()),
            Self::Fixed(_) | Self::Real(_) => None,
        }
    }

    /// A float near the number, if one is at hand. It may guide a search, but decides nothing.
    pub fn hint(&self) -> Option<f64> {
        self.estimate().map(Estimate::centre)
    }

    #[inline]
    fn record(
        &self,
        operation: Operation,
        other: &Self,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (Some(left), Some(right)) = (self.input(), other.input()) else {
            return Ok(None);
        };
        Ok(Deferred::record(operation, left, right, context)?.map(Self::Deferred))
    }

    /// One of the four operations, if an operand is deferred and the result can be.
    #[inline]
    pub(super) fn defer(
        &self,
        operation: Operation,
        other: &Self,
        context: &Context,
    ) -> Result<Option<Self>> {
        if self.is_plainly_rational() && other.is_plainly_rational() {
            return Ok(None);
        }
        let is_same = matches!((self, other), (Self::Deferred(left), Self::Deferred(right)) if left.is(right));
        let has_zero = self.is_plainly_zero() || other.is_plainly_zero();
        match operation {
            Operation::Multiply if is_same => self.defer_power(&2.into(), context),
            Operation::Multiply if matches!(self, Self::Small(1)) => Ok(Some(other.clone())),
            // Zero has no useful estimate, and these need no exact work to show it.
            Operation::Multiply if has_zero => Ok(Some(Self::ZERO)),
            Operation::Subtract if is_same => Ok(Some(Self::ZERO)),
            _ => self.record(operation, other, context),
        }
    }

    pub(super) fn defer_power(&self, exponent: &BigInt, context: &Context) -> Result<Option<Self>> {
        let (Self::Deferred(base), Some(size)) = (self, small(exponent.magnitude())) else {
            return Ok(None);
        };
        // The square of a square root is its radicand, and a loop on that should be on rationals.
        if self.is_plainly_rational() || base.root_index().is_some_and(|index| size % index == 0) {
            return Ok(None);
        }
        let power = |base: &Self| base.record(Operation::Power(size), &Self::ONE, context);
        match exponent.sign() {
            Sign::Minus => match Self::ONE.defer(Operation::Divide, self, context)? {
                Some(reciprocal) => power(&reciprocal),
                None => Ok(None),
            },
            _ => power(self),
        }
    }

    /// This is where deferring starts: at the first root that is not rational.
    pub(super) fn defer_root(&self, index: &BigUint, context: &Context) -> Result<Option<Self>> {
        let (Some(short), Some(radicand), Some(unused)) =
            (small(index), self.input(), Self::ONE.input())
        else {
            return Ok(None);
        };
        let exact = match radicand.as_rational() {
            Some(&Rational::Small(word @ 1..)) => {
                exact_word_root(word as u64, short.into()).map(|root| Rational::Small(root as i64))
            }
            Some(rational) if rational.sign().is_gt() => {
                rational.parts().exact_root(index, Method::Auto, context)?
            }
            Some(_) => return Ok(None),
            None => None,
        };
        if let Some(root) = exact {
            return Ok(Some(root.into()));
        }
        let recorded = Deferred::record(Operation::Root(short), radicand, unused, context)?;
        Ok(recorded.map(Self::Deferred))
    }

    /// The order of two numbers, if one is deferred and no exact work is needed.
    #[inline]
    pub(super) fn filtered_order(
        &self,
        other: &Self,
        context: &Context,
    ) -> Result<Option<Ordering>> {
        let (Some(left), Some(right)) = (self.estimate(), other.estimate()) else {
            return Ok(None);
        };
        match (left.compare(right), self, other) {
            (None, Self::Deferred(left), Self::Deferred(right)) => left.compare(right, context),
            (order, ..) => Ok(order),
        }
    }

    /// Is this a deferred number that can be proved irrational without the algebra?
    pub(crate) fn is_evidently_irrational(&self, context: &Context) -> Result<bool> {
        match self {
            Self::Deferred(deferred) => deferred.is_evidently_irrational(context),
            _ => Ok(false),
        }
    }

    /// Is this plainly an integer, a fraction or a result of `digits`? A number that is not may
    /// still be one in disguise.
    #[inline]
    pub fn is_plainly_rational(&self) -> bool {
        match self {
            Self::Deferred(deferred) => matches!(deferred.known(), Some(Exact::Rational(_))),
            other => !matches!(other, Self::Real(_)),
        }
    }
}

/// An exponent or an index that the filter takes.
fn small(count: &BigUint) -> Option<u16> {
    (count.to_u16()).filter(|count| (2..=LARGEST_EXPONENT).contains(count))
}
