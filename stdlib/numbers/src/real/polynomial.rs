//! Polynomials whose coefficients are any exact numbers.

use std::cmp::Ordering;

use super::Exact;
use crate::polynomial::Polynomial;
use crate::rational::Rational;
use crate::{Context, Error, Result};

/// Separating a few real roots takes time as the cube of the degree: minutes at this one.
const GREATEST_DEGREE: usize = 20_000;

/// Lowest power first, and the last is not zero. So zero itself has no coefficient.
#[derive(Clone, Default)]
pub(crate) struct ExactPolynomial(Vec<Exact>);

fn admit(degree: usize) -> Result<()> {
    (degree <= GREATEST_DEGREE)
        .then_some(())
        .ok_or(Error::Limit {
            what: "the degree of this polynomial is",
            limit: GREATEST_DEGREE as u64,
        })
}

impl ExactPolynomial {
    pub fn new(mut coefficients: Vec<Exact>, context: &Context) -> Result<Self> {
        while let Some(last) = coefficients.last()
            && last.sign(context)?.is_eq()
        {
            coefficients.pop();
        }
        admit(coefficients.len().saturating_sub(1))?;
        Ok(Self(coefficients))
    }

    pub fn x() -> Self {
        Self(vec![Exact::ZERO, Exact::ONE])
    }

    pub fn coefficients(&self) -> &[Exact] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for any constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn leading(&self) -> &Exact {
        self.0.last().unwrap_or(&Exact::ZERO)
    }

    /// Divided by its leading coefficient.
    pub fn monic(&self, context: &Context) -> Result<Self> {
        let divided = (self.0.iter()).map(|each| each.divide(self.leading(), context));
        Ok(Self(divided.collect::<Result<_>>()?))
    }

    pub fn equals(&self, other: &Self, context: &Context) -> Result<bool> {
        if self.0.len() != other.0.len() {
            return Ok(false);
        }
        for (own, other) in self.0.iter().zip(&other.0) {
            if own.compare(other, context)? != Ordering::Equal {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn sum(mut self, other: &Self, subtract: bool, context: &Context) -> Result<Self> {
        self.0.resize(self.0.len().max(other.0.len()), Exact::ZERO);
        for (own, other) in self.0.iter_mut().zip(&other.0) {
            *own = own.sum(other, subtract, context)?;
        }
        Self::new(self.0, context)
    }

    pub fn multiply(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return Ok(Self::default());
        }
        admit(self.degree() + other.degree())?;
        let mut product = vec![Exact::ZERO; self.0.len() + other.degree()];
        for (power, own) in self.0.iter().enumerate() {
            context.check()?;
            for (sum, other) in product[power..].iter_mut().zip(&other.0) {
                *sum = sum.add(&own.multiply(other, context)?, context)?;
            }
        }
        Ok(Self(product))
    }

    /// A power q of a monic polynomial p. Since q′·p = exponent·p′·q, each coefficient of q follows
    /// from those above it, so (1 + x)^360 takes 360 steps.
    pub fn power(&self, exponent: usize, context: &Context) -> Result<Self> {
        if exponent == 1 {
            return Ok(self.clone());
        }
        admit(self.degree().saturating_mul(exponent))?;
        let mut highest_first = vec![Exact::ONE];
        for place in 1..=(self.degree() * exponent) as i64 {
            context.check()?;
            let mut sum = Exact::ZERO;
            let pairs = self.0.iter().rev().skip(1).zip(highest_first.iter().rev());
            for ((own, known), gap) in pairs.zip(1..) {
                let weight = Exact::from((exponent as i64 + 1) * gap - place);
                let term = own.multiply(&weight, context)?.multiply(known, context)?;
                sum = sum.add(&term, context)?;
            }
            highest_first.push(sum.divide(&place.into(), context)?);
        }
        highest_first.reverse();
        Ok(Self(highest_first))
    }

    pub fn derivative(&self, context: &Context) -> Result<Self> {
        let terms = self.0.iter().zip(0i64..).skip(1);
        let terms = terms.map(|(each, power)| each.multiply(&power.into(), context));
        Ok(Self(terms.collect::<Result<_>>()?))
    }

    pub fn value(&self, x: &Exact, context: &Context) -> Result<Exact> {
        self.0.iter().try_rfold(Exact::ZERO, |value, coefficient| {
            context.check()?;
            value.multiply(x, context)?.add(coefficient, context)
        })
    }

    /// With x + `shift` in place of x.
    pub fn shifted(&self, shift: &Exact, context: &Context) -> Result<Self> {
        let mut shifted = self.0.clone();
        if shift.sign(context)?.is_eq() {
            return Ok(Self(shifted));
        }
        for done in 0..self.degree() {
            context.check()?;
            for power in (done..self.degree()).rev() {
                let carried = shifted[power + 1].multiply(shift, context)?;
                shifted[power] = shifted[power].add(&carried, context)?;
            }
        }
        Ok(Self(shifted))
    }

    /// The primitive polynomial with the same roots, if every coefficient is plainly rational.
    pub fn over_integers(&self, context: &Context) -> Result<Option<Polynomial>> {
        let rationals = self.0.iter().map(|each| match each.simplest() {
            Exact::Rational(rational) => Some(rational.clone()),
            Exact::Real(_) => None,
        });
        (rationals.collect::<Option<Vec<Rational>>>())
            .map(|rationals| Polynomial::from_rationals(&rationals, context))
            .transpose()
    }
}

impl From<&Polynomial> for ExactPolynomial {
    fn from(polynomial: &Polynomial) -> Self {
        let coefficients = polynomial.coefficients().iter().cloned();
        Self(coefficients.map(Exact::from).collect())
    }
}
