//! The field operations and comparison, on every kind of number.

use std::cmp::Ordering;

use num_traits::One;

use super::{Number, Rounding, View};
use crate::real::{Operation, Real};
use crate::{Context, Error, Result, kernel};

impl Number {
    pub fn add(&self, other: &Self, context: &Context) -> Result<Self> {
        self.sum(other, false, context)
    }

    pub fn subtract(&self, other: &Self, context: &Context) -> Result<Self> {
        self.sum(other, true, context)
    }

    pub fn negate(&self, context: &Context) -> Result<Self> {
        Self::ZERO.subtract(self, context)
    }

    fn sum(&self, other: &Self, subtract: bool, context: &Context) -> Result<Self> {
        let (left, right) = (self.plain(context)?, other.plain(context)?);
        if let (Some(left), Some(right)) = (left.parts(), right.parts()) {
            return left.add(&right, subtract, context);
        }
        let operation = match (left, right) {
            (_, Self::Small(0)) => return Ok(left.clone()),
            (Self::Small(0), _) if !subtract => return Ok(right.clone()),
            _ if subtract && left.is_same_real(right) => return Ok(Self::ZERO),
            _ if subtract => Operation::Subtract,
            _ => Operation::Add,
        };
        Real::build(operation, left.clone(), right.clone(), context)
    }

    pub fn multiply(&self, other: &Self, context: &Context) -> Result<Self> {
        let (left, right) = (self.plain(context)?, other.plain(context)?);
        // The square of a fraction is in lowest terms already, and a gcd costs far more than it.
        if let (Self::Fraction(first), Self::Fraction(second)) = (left, right)
            && first.numer() == second.numer()
            && first.denom() == second.denom()
        {
            return left.integer_power(&2.into(), context);
        }
        if let (Some(left), Some(right)) = (left.parts(), right.parts()) {
            return left.multiply(&right, context);
        }
        match (left, right) {
            (Self::Small(0), _) | (_, Self::Small(0)) => Ok(Self::ZERO),
            (Self::Small(1), only) | (only, Self::Small(1)) => Ok(only.clone()),
            _ if left.is_same_real(right) => left.integer_power(&2.into(), context),
            _ => Real::build(Operation::Multiply, left.clone(), right.clone(), context),
        }
    }

    pub fn divide(&self, other: &Self, context: &Context) -> Result<Self> {
        if other.sign(context)?.is_eq() {
            return Err(Error::DivisionByZero);
        }
        let (left, right) = (self.plain(context)?, other.plain(context)?);
        if let (Some(left), Some(right)) = (left.parts(), right.parts()) {
            return left.multiply(&right.reciprocal(), context);
        }
        match (left, right) {
            (Self::Small(0), _) | (_, Self::Small(1)) => Ok(left.clone()),
            _ if left.is_same_real(right) => Ok(Self::ONE),
            _ => Real::build(Operation::Divide, left.clone(), right.clone(), context),
        }
    }

    fn is_same_real(&self, other: &Self) -> bool {
        matches!((self, other), (Self::Real(left), Self::Real(right)) if left.is(right))
    }

    /// `(self // other, self % other)`, if both are plainly integers.
    fn divide_integers(&self, other: &Self, context: &Context) -> Result<Option<(Self, Self)>> {
        let (View::Rational(left), View::Rational(right)) =
            (self.view(context)?, other.view(context)?)
        else {
            return Ok(None);
        };
        if !left.denominator.is_one() || !right.denominator.is_one() || right.sign().is_eq() {
            return Ok(None);
        }
        let (quotient, remainder) = kernel::divide_floor(&left.numerator, &right.numerator);
        Ok(Some((quotient.into(), remainder.into())))
    }

    pub fn floor_divide(&self, other: &Self, context: &Context) -> Result<Self> {
        match self.divide_integers(other, context)? {
            Some((quotient, _)) => Ok(quotient),
            None => self.divide(other, context)?.round(Rounding::Floor, context),
        }
    }

    pub fn modulo(&self, other: &Self, context: &Context) -> Result<Self> {
        if let Some((_, remainder)) = self.divide_integers(other, context)? {
            return Ok(remainder);
        }
        let multiple = self
            .floor_divide(other, context)?
            .multiply(other, context)?;
        self.subtract(&multiple, context)
    }

    pub fn sign(&self, context: &Context) -> Result<Ordering> {
        match self.view(context)? {
            View::Rational(parts) => Ok(parts.sign()),
            View::Real(real) => real.sign(context),
        }
    }

    pub fn absolute(&self, context: &Context) -> Result<Self> {
        match self.sign(context)? {
            Ordering::Less => self.negate(context),
            _ => self.plain(context).cloned(),
        }
    }

    pub fn compare(&self, other: &Self, context: &Context) -> Result<Ordering> {
        let (left, right) = (self.plain(context)?, other.plain(context)?);
        match (left.view_plain(), right.view_plain()) {
            (View::Rational(left), View::Rational(right)) => Ok(left.compare(&right)),
            (View::Real(real), _) => real.compare(right, context),
            (_, View::Real(real)) => Ok(real.compare(left, context)?.reverse()),
        }
    }
}
