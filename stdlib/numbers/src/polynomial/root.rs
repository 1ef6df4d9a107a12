//! One real root of a polynomial, in an interval that holds no other, and narrows on demand.
//!
//! All the work is done between 0 and 1, where no power of the unknown grows. So the root x is kept
//! as the root |x| or 1/|x| of a related polynomial. If that has only powers of xᵏ, it is kept as the
//! k-th power, which lowers the degree. Then x and −x share an interval if k is even.

use std::sync::{Arc, Mutex, PoisonError};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::Polynomial;
use super::evaluator::Evaluator;
use super::isolate::isolate;
use super::narrow::Interval;
use crate::ball::Ball;
use crate::{Context, Result};

/// An irrational real root.
pub struct PolynomialRoot {
    /// One of [`Polynomial::affordable_factors`].
    pub polynomial: Arc<Polynomial>,
    /// How many of its real roots are smaller.
    pub position: usize,
    is_negative: bool,
    /// The k above.
    step: usize,
    size: Size,
}

/// The k-th power of a root's size.
#[derive(Clone)]
struct Size {
    /// It is above 1, so the interval holds its reciprocal.
    is_large: bool,
    interval: Arc<Mutex<Interval>>,
}

impl PolynomialRoot {
    /// The real roots of one of [`Polynomial::affordable_factors`], ascending. It must have three
    /// terms or more.
    pub fn all(polynomial: Polynomial, context: &Context) -> Result<Vec<Self>> {
        // Unless the polynomial is irreducible, the k-th power of a root might be rational.
        let step = match polynomial.is_surely_irreducible() {
            true => (polynomial.0.iter().enumerate())
                .filter(|(_, coefficient)| !coefficient.is_zero())
                .fold(0, |step, (power, _)| power.gcd(&step)),
            false => 1,
        };
        let mut lowered = Polynomial(polynomial.0.iter().step_by(step).cloned().collect());
        let positive = positive_roots(&lowered, context)?;
        let negative = if step.is_even() {
            positive.clone()
        } else {
            for coefficient in lowered.0.iter_mut().skip(1).step_by(2) {
                *coefficient = -std::mem::take(coefficient);
            }
            positive_roots(&lowered, context)?
        };
        let (polynomial, negatives) = (Arc::new(polynomial), negative.len());
        let sizes = negative.into_iter().rev().chain(positive).enumerate();
        Ok(Vec::from_iter(sizes.map(|(position, size)| Self {
            polynomial: polynomial.clone(),
            position,
            is_negative: position < negatives,
            step,
            size,
        })))
    }

    pub fn is_negative(&self) -> bool {
        self.is_negative
    }

    /// A ball with `precision` right bits.
    pub fn enclose(&self, precision: u64, context: &Context) -> Result<Ball> {
        let shared = || (self.size.interval.lock()).unwrap_or_else(PoisonError::into_inner);
        let mut interval = shared().clone();
        interval.narrow(precision + 2, context)?;
        let (precision, one) = (precision + 8, Ball::exact(BigInt::ONE));
        let ball = interval.ball(precision);
        *shared() = interval;
        let size = match (self.step, self.size.is_large) {
            (1, false) => ball,
            (1, true) => one.divide(&ball, precision),
            (step, false) => Ball::root(&ball, &one, &step.into(), precision, context)?,
            (step, true) => Ball::root(&one, &ball, &step.into(), precision, context)?,
        };
        Ok(match self.is_negative {
            true => size.negate(),
            false => size,
        })
    }
}

/// Ascending.
fn positive_roots(polynomial: &Polynomial, context: &Context) -> Result<Vec<Size>> {
    let mut sizes = Vec::new();
    for is_large in [false, true] {
        let mut related = polynomial.clone();
        if is_large {
            related.0.reverse();
        }
        let mut values = Evaluator::new(related);
        // What the tightest cluster needed is too much for the other roots.
        let fresh = values.clone();
        let mut cells = isolate(&mut values, context)?;
        if is_large {
            cells.reverse();
        }
        sizes.extend(cells.into_iter().map(|cell| Size {
            is_large,
            interval: Arc::new(Mutex::new(Interval::new(cell, fresh.clone()))),
        }));
    }
    Ok(sizes)
}
