//! Equations in one unknown: what arithmetic makes of the unknown, and where that is zero.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::error::Unsolvable;
use crate::real::{Exact, ExactPolynomial, View};
use crate::{Context, Error, Number, Result};

/// An expression in the unknown: a polynomial times integer powers of other polynomials.
///
/// Keeping the factors apart gives a sum such as Σ c/(1 + r)^k its least denominator without a gcd.
#[derive(Clone)]
pub struct RationalFunction {
    /// The name of the unknown. Each `solve` has a copy of its own, whose address tells it from others.
    unknown: Arc<str>,
    expanded: ExactPolynomial,
    factors: Vec<Factor>,
}

#[derive(Clone)]
struct Factor {
    /// Monic, and no constant.
    base: Arc<ExactPolynomial>,
    exponent: i64,
    /// Something has been divided by it. So its roots are no solutions, even once it has cancelled.
    is_divisor: bool,
}

const EXPONENT_LIMIT: Error = Error::Limit {
    what: "the power of the unknown is",
    limit: i32::MAX as u64,
};

/// The exponent, if it is so small that sums and products of two such fit a word.
fn bounded(exponent: i64) -> Result<i64> {
    (i32::try_from(exponent).map(i64::from)).map_err(|_| EXPONENT_LIMIT)
}

impl RationalFunction {
    /// A new unknown, which differs from every other of that name.
    pub fn unknown(name: &str) -> Self {
        Self {
            unknown: name.into(),
            expanded: ExactPolynomial::x(),
            factors: Vec::new(),
        }
    }

    /// A number, as an expression in the same unknown.
    pub fn constant(&self, number: &Number, context: &Context) -> Result<Self> {
        Ok(Self {
            unknown: self.unknown.clone(),
            expanded: ExactPolynomial::new(vec![number.exact(context)?], context)?,
            factors: Vec::new(),
        })
    }

    pub fn check_same_unknown(&self, other: &Self) -> Result<()> {
        match Arc::ptr_eq(&self.unknown, &other.unknown) {
            true => Ok(()),
            false => Err(Unsolvable::SecondUnknown.into()),
        }
    }

    /// The factor with this base, which is added to the power 0 if it is new.
    fn factor(&mut self, base: &Arc<ExactPolynomial>, context: &Context) -> Result<usize> {
        for (position, factor) in self.factors.iter().enumerate() {
            if Arc::ptr_eq(&factor.base, base) || factor.base.equals(base, context)? {
                return Ok(position);
            }
        }
        self.factors.push(Factor {
            base: base.clone(),
            exponent: 0,
            is_divisor: false,
        });
        Ok(self.factors.len() - 1)
    }

    /// A copy with the bases of both, and the exponent that each of them has in `other`.
    fn aligned(&self, other: &Self, context: &Context) -> Result<(Self, Vec<i64>)> {
        self.check_same_unknown(other)?;
        let (mut both, mut exponents) = (self.clone(), vec![0; self.factors.len()]);
        both.factors.retain(|it| it.exponent != 0 || it.is_divisor);
        for factor in &other.factors {
            let position = both.factor(&factor.base, context)?;
            both.factors[position].is_divisor |= factor.is_divisor;
            exponents.resize(exponents.len().max(position + 1), 0);
            exponents[position] = factor.exponent;
        }
        Ok((both, exponents))
    }

    /// The same expression, with only a constant outside the factors.
    fn factored(&self, context: &Context) -> Result<Self> {
        let mut factored = self.clone();
        if self.expanded.degree() > 0 {
            let position = factored.factor(&Arc::new(self.expanded.monic(context)?), context)?;
            factored.factors[position].exponent += 1;
            factored.expanded =
                ExactPolynomial::new(vec![self.expanded.leading().clone()], context)?;
        }
        Ok(factored)
    }

    pub fn sum(&self, other: &Self, subtract: bool, context: &Context) -> Result<Self> {
        let (mut sum, exponents) = self.aligned(other, context)?;
        let mut sides = [self.expanded.clone(), other.expanded.clone()];
        for (factor, exponent) in sum.factors.iter_mut().zip(exponents) {
            // Zero is a multiple of anything, so `(x - 1)^9 == 0` needs no multiplying out.
            let shared = match sides.each_ref().map(ExactPolynomial::is_zero) {
                [true, _] => exponent,
                [_, true] => factor.exponent,
                _ => factor.exponent.min(exponent),
            };
            for (side, own) in sides.iter_mut().zip([factor.exponent, exponent]) {
                if own > shared && !side.is_zero() {
                    let power = factor.base.power((own - shared) as usize, context)?;
                    *side = side.multiply(&power, context)?;
                }
            }
            factor.exponent = shared;
        }
        let [left, right] = sides;
        sum.expanded = left.sum(&right, subtract, context)?;
        Ok(sum)
    }

    pub fn multiply(&self, other: &Self, context: &Context) -> Result<Self> {
        if self.expanded.degree() > 0 && other.expanded.degree() > 0 {
            return (self.factored(context)?).multiply(&other.factored(context)?, context);
        }
        let (mut product, exponents) = self.aligned(other, context)?;
        for (factor, exponent) in product.factors.iter_mut().zip(exponents) {
            factor.exponent = bounded(factor.exponent + exponent)?;
        }
        product.expanded = self.expanded.multiply(&other.expanded, context)?;
        Ok(product)
    }

    pub fn power(&self, exponent: &Number, context: &Context) -> Result<Self> {
        let whole = exponent.to_integer(context)?.ok_or(Unsolvable::Root)?;
        let exponent = bounded(whole.to_i64().ok_or(EXPONENT_LIMIT)?)?;
        let mut power = self.factored(context)?;
        let constant = power.expanded.leading().integer_power(&whole, context)?;
        power.expanded = ExactPolynomial::new(vec![constant], context)?;
        for factor in &mut power.factors {
            factor.exponent = bounded(factor.exponent * exponent)?;
            factor.is_divisor |= factor.exponent < 0;
        }
        Ok(power)
    }

    /// The distinct real numbers at which the expression has the value zero, ascending.
    pub fn zeros(&self, context: &Context) -> Result<Vec<Number>> {
        if self.expanded.is_zero() {
            return Err(Unsolvable::Identity(self.unknown.to_string()).into());
        }
        let numerators = (self.factors.iter()).filter(|it| it.exponent > 0 && !it.is_divisor);
        let mut zeros: Vec<Exact> = Vec::new();
        for numerator in numerators.map(|it| &*it.base).chain([&self.expanded]) {
            let mut position = 0;
            for (root, _) in numerator.real_roots(context)? {
                if self.is_undefined_at(&root, context)? {
                    continue;
                }
                // The roots ascend, so each is merged in beyond the one before it.
                loop {
                    let next = zeros.get(position).map(|it| it.compare(&root, context));
                    match next.transpose()? {
                        Some(Ordering::Less) => position += 1,
                        Some(Ordering::Equal) => break,
                        Some(Ordering::Greater) | None => break zeros.insert(position, root),
                    }
                }
                position += 1;
            }
        }
        Ok(zeros.into_iter().map(Number::from).collect())
    }

    fn is_undefined_at(&self, x: &Exact, context: &Context) -> Result<bool> {
        for divisor in self.factors.iter().filter(|factor| factor.is_divisor) {
            if divisor.base.value(x, context)?.sign(context)?.is_eq() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The distinct real roots of a polynomial, ascending, each with its multiplicity. The coefficients
/// come highest power first.
pub fn real_roots(coefficients: &[&Number], context: &Context) -> Result<Vec<(Number, usize)>> {
    let exact = coefficients.iter().rev().map(|each| each.exact(context));
    let polynomial = ExactPolynomial::new(exact.collect::<Result<_>>()?, context)?;
    let roots = polynomial.real_roots(context)?.into_iter();
    Ok(roots.map(|(root, count)| (root.into(), count)).collect())
}

/// The coefficients of the irreducible polynomial that has this root, highest power first. They are
/// coprime, and the first is positive.
pub fn minimal_polynomial(root: &Number, context: &Context) -> Result<Vec<BigInt>> {
    Ok(match root.view(context)? {
        View::Rational(parts) => vec![parts.denominator.into_owned(), -&*parts.numerator],
        View::Real(real) => {
            let polynomial = real.minimal_polynomial(context)?;
            polynomial.coefficients().iter().rev().cloned().collect()
        }
    })
}
