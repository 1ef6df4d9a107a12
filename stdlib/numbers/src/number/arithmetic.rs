//! The field operations, comparison and rounding, on every kind of number.

use std::cmp::Ordering;

use num_bigint::BigUint;
use num_traits::{One, Signed};

use super::Number;
use crate::filter::Operation;
use crate::rational::{Floor, Parts, Rational, Rounding};
use crate::real::{Exact, View};
use crate::{Context, Error, Result, kernel};

impl Number {
    pub fn add(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(
            Operation::Add,
            other,
            |left, right| left.add(right, false, context),
            Exact::add,
            context,
        )
    }

    pub fn subtract(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(
            Operation::Subtract,
            other,
            |left, right| left.add(right, true, context),
            Exact::subtract,
            context,
        )
    }

    pub fn negate(&self, context: &Context) -> Result<Self> {
        Self::ZERO.subtract(self, context)
    }

    /// Two rationals are only borrowed, which most arithmetic gains by.
    #[inline]
    fn combine(
        &self,
        operation: Operation,
        other: &Self,
        rationals: impl FnOnce(&Parts, &Parts) -> Result<Rational>,
        reals: impl FnOnce(&Exact, &Exact, &Context) -> Result<Exact>,
        context: &Context,
    ) -> Result<Self> {
        if let Some(deferred) = self.defer(operation, other, context)? {
            return Ok(deferred);
        }
        if let (Some(left), Some(right)) = (self.parts(), other.parts()) {
            return Ok(rationals(&left, &right)?.into());
        }
        Ok(reals(&self.exact(context)?, &other.exact(context)?, context)?.into())
    }

    pub fn multiply(&self, other: &Self, context: &Context) -> Result<Self> {
        self.combine(
            Operation::Multiply,
            other,
            |left, right| left.multiply(right, context),
            Exact::multiply,
            context,
        )
    }

    pub fn divide(&self, other: &Self, context: &Context) -> Result<Self> {
        let rationals = |left: &Parts, right: &Parts| match right.sign() {
            Ordering::Equal => Err(Error::DivisionByZero),
            _ => left.multiply(&right.reciprocal(), context),
        };
        self.combine(Operation::Divide, other, rationals, Exact::divide, context)
    }

    /// `(self // other, self % other)`, if both are plainly integers.
    fn divide_integers(&self, other: &Self, context: &Context) -> Result<Option<(Self, Self)>> {
        if !self.is_plainly_rational() || !other.is_plainly_rational() {
            return Ok(None);
        }
        let (View::Rational(left), View::Rational(right)) =
            (self.view(context)?, other.view(context)?)
        else {
            return Ok(None);
        };
        if !left.denominator.is_one() || !right.denominator.is_one() || right.sign().is_eq() {
            return Ok(None);
        }
        kernel::reserve_scratch(left.bits(), right.bits(), context)?;
        let (quotient, remainder) = kernel::divide_floor(&left.numerator, &right.numerator);
        Ok(Some((quotient.into(), remainder.into())))
    }

    /// The same for two long positive integers, where `part` finds only the result that is wanted.
    #[inline]
    fn divide_naturals(
        &self,
        other: &Self,
        part: fn(&BigUint, &BigUint) -> BigUint,
        context: &Context,
    ) -> Option<Result<Self>> {
        let (Self::Integer(left), Self::Integer(right)) = (self, other) else {
            return None;
        };
        (left.is_positive() && right.is_positive()).then(|| {
            kernel::reserve_scratch(left.bits(), right.bits(), context)?;
            Ok(part(left.magnitude(), right.magnitude()).into())
        })
    }

    pub fn floor_divide(&self, other: &Self, context: &Context) -> Result<Self> {
        if let Some(quotient) = self.divide_naturals(other, kernel::quotient, context) {
            return quotient;
        }
        match self.divide_integers(other, context)? {
            Some((quotient, _)) => Ok(quotient),
            None => self.divide(other, context)?.round(Rounding::Floor, context),
        }
    }

    pub fn modulo(&self, other: &Self, context: &Context) -> Result<Self> {
        if let Some(remainder) = self.divide_naturals(other, kernel::modulo, context) {
            return remainder;
        }
        if let Some((_, remainder)) = self.divide_integers(other, context)? {
            return Ok(remainder);
        }
        let multiple = self
            .floor_divide(other, context)?
            .multiply(other, context)?;
        self.subtract(&multiple, context)
    }

    pub fn sign(&self, context: &Context) -> Result<Ordering> {
        if let Self::Deferred(deferred) = self {
            return Ok(deferred.estimate().sign());
        }
        match self.view(context)? {
            View::Rational(parts) => Ok(parts.sign()),
            View::Real(real) => real.sign(context),
        }
    }

    pub fn absolute(&self, context: &Context) -> Result<Self> {
        match self {
            Self::Deferred(_) if self.sign(context)?.is_lt() => self.negate(context),
            Self::Deferred(_) => Ok(self.clone()),
            _ => Ok(self.exact(context)?.absolute(context)?.into()),
        }
    }

    pub fn compare(&self, other: &Self, context: &Context) -> Result<Ordering> {
        if (matches!(self, Self::Deferred(_)) || matches!(other, Self::Deferred(_)))
            && let Some(order) = self.filtered_order(other, context)?
        {
            return Ok(order);
        }
        match (self.parts(), other.parts()) {
            (Some(left), Some(right)) => Ok(left.compare(&right)),
            _ => (self.exact(context)?).compare(&other.exact(context)?, context),
        }
    }

    /// The floor of `self · scale`.
    pub fn floor_scaled(&self, scale: &BigUint, context: &Context) -> Result<Floor> {
        if let Self::Deferred(deferred) = self
            && let Some(value) = deferred.floor_scaled(scale, context)?
        {
            let exact = false;
            return Ok(Floor { value, exact });
        }
        match self.view(context)? {
            View::Real(real) => real.floor_scaled(scale, context),
            View::Rational(parts) => parts.floor_scaled(scale, context),
        }
    }

    pub fn round(&self, mode: Rounding, context: &Context) -> Result<Self> {
        if let whole @ (Self::Small(_) | Self::Integer(_)) = self {
            return Ok(whole.clone());
        }
        if let (Self::Deferred(deferred), Rounding::Floor) = (self, mode)
            && let Some(floor) = deferred.estimate().floor()
        {
            return Ok(Self::Small(floor));
        }
        let rounded = mode.apply(|factor| self.floor_scaled(&factor.into(), context))?;
        Ok(rounded.into())
    }
}
