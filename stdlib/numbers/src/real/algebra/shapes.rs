//! The *shape* of a number: its formula with the roots of polynomials as unknowns, and with sums and
//! products in a fixed order. (a − b)²·c and c·(b − a)² have one shape. Equal shapes are equal
//! functions of the roots, whatever values those are given.
//!
//! A shape is a normal form over a table of factors of its own. These may have either sign, so
//! nothing here knows the value of anything.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::form::{Exponent, NormalForm, TERM_COST, multiply_monomials, raise_monomial};
use super::ring::Ring;
use crate::budget::{Outcome, Stop};
use crate::closed::Closed;
use crate::polynomial::{Polynomial, PolynomialRoot};
use crate::rational::Rational;
use crate::real::schedule::{Operand, Results, Step};
use crate::real::{Exact, Operation};

#[derive(PartialEq, Eq, Hash)]
enum Factor {
    /// The root of a polynomial at a position.
    Unknown(Arc<Polynomial>, usize),
    /// A product of roots of integers, each as its base, power and index.
    Flat(Vec<(BigUint, u64, u64)>),
    Root(NormalForm, BigUint),
    /// Its coefficients are coprime integers, the first of them positive.
    Sum(NormalForm),
}

/// Puts other roots of one polynomial in place of its own.
pub struct Permutation<'p> {
    pub polynomial: &'p Polynomial,
    pub positions: &'p [usize],
}

pub struct Shapes<'r, 'b, 'a> {
    /// Only for sums and multiples, which do not look at its atoms.
    pub ring: &'r mut Ring<'b, 'a>,
    factors: HashMap<Factor, usize>,
}

impl<'r, 'b, 'a> Shapes<'r, 'b, 'a> {
    pub fn new(ring: &'r mut Ring<'b, 'a>) -> Self {
        let factors = HashMap::new();
        Self { ring, factors }
    }

    /// The shape of the last step.
    pub fn of(&mut self, steps: &[Step], permutation: &Permutation) -> Outcome<NormalForm> {
        let mut results = Results::new();
        for step in steps {
            let operands = step.operands.map(|operand| match operand {
                Operand::Leaf(number) => constant(number),
                Operand::Step(position) => results.take(position),
            });
            results.push(step, self.operate(step, operands, permutation, false)?);
        }
        Ok(results.into_last())
    }

    /// Do two permutations give the same function? Products are multiplied out, which shows more
    /// than [`Self::of`] does. A step on which the two agree becomes one factor, so if they differ
    /// only in an exchange of neighbours, a recurrence over all the roots stays short.
    pub fn agree(&mut self, steps: &[Step], [first, second]: [&Permutation; 2]) -> Outcome<bool> {
        let mut results: Results<[NormalForm; 2]> = Results::new();
        for step in steps {
            let [[left, other_left], [right, other_right]] =
                step.operands.map(|operand| match operand {
                    Operand::Leaf(number) => [constant(number), constant(number)],
                    Operand::Step(position) => results.take(position),
                });
            let mut own = self.operate(step, [left, right], first, true)?;
            let mut other = self.operate(step, [other_left, other_right], second, true)?;
            if own == other {
                own = self.name(own)?;
                other = own.clone();
            }
            results.push(step, [own, other]);
        }
        let [own, other] = results.into_last();
        Ok(own == other)
    }

    /// How many values the roots other than those of polynomials can take together, in the shapes
    /// so far; and whether any of them is nested. `None` if that does not fit a word.
    pub fn branches(&self) -> Option<(u64, bool)> {
        let (mut nested, mut indices) = (1u64, BTreeMap::new());
        for factor in self.factors.keys() {
            match factor {
                Factor::Root(_, index) => nested = nested.checked_mul(index.to_u64()?)?,
                Factor::Flat(radicals) => {
                    for (base, _, index) in radicals {
                        let known: &mut u64 = indices.entry(base).or_insert(1);
                        *known = known.checked_mul(index / known.gcd(index))?;
                    }
                }
                Factor::Unknown(..) | Factor::Sum(_) => {}
            }
        }
        let all = indices.into_values().try_fold(nested, u64::checked_mul)?;
        Some((all, nested > 1))
    }

    fn operate(
        &mut self,
        step: &Step,
        [left, right]: [NormalForm; 2],
        permutation: &Permutation,
        multiplies_out: bool,
    ) -> Outcome<NormalForm> {
        let closed = step.real.closed(self.ring.budget.context);
        let shape = match (closed, &step.real.0.operation) {
            (Some(closed), _) => self.flat(closed)?,
            (None, Operation::Closed) => unreachable!("such a node is made with its closed form"),
            (None, Operation::Add) => self.ring.add(left, right)?,
            (None, Operation::Subtract) => self.ring.subtract(left, right)?,
            (None, Operation::Multiply) => self.product(left, right, multiplies_out)?,
            (None, Operation::Divide) => {
                let reciprocal = self.power(right, &BigInt::from(-1))?;
                self.product(left, reciprocal, multiplies_out)?
            }
            (None, Operation::Power(exponent)) if multiplies_out && left.len() > 1 => {
                let mut factors = 1..exponent.to_u64().ok_or(Stop::Exhausted)?;
                factors.try_fold(left.clone(), |it, _| self.product(it, left.clone(), true))?
            }
            (None, Operation::Power(exponent)) => self.power(left, &exponent.clone().into())?,
            (None, Operation::Root(index)) => self.factor(Factor::Root(left, index.clone())),
            (None, Operation::PolynomialRoot(root)) => self.factor(unknown(root, permutation)),
        };
        let copied = step.uses.saturating_sub(1) * (shape.len() + shape.factors().count());
        (self.ring.budget).charge(TERM_COST + copied as u64 * TERM_COST / 8)?;
        Ok(shape)
    }

    fn factor(&mut self, factor: Factor) -> NormalForm {
        let next = self.factors.len();
        let number = *self.factors.entry(factor).or_insert(next);
        NormalForm::term(vec![(number, Exponent::ONE)], Rational::ONE)
    }

    fn flat(&mut self, closed: &Closed) -> Outcome<NormalForm> {
        let denominator = Rational::from(closed.denominator().clone());
        let mut sum = NormalForm::default();
        for (coordinate, radicals) in closed.terms() {
            let radicals = radicals
                .iter()
                .map(|it| (it.base.clone(), it.power, it.index));
            let term = match Vec::from_iter(radicals) {
                none if none.is_empty() => NormalForm::rational(Rational::ONE),
                radicals => self.factor(Factor::Flat(radicals)),
            };
            let coordinate = Rational::from(coordinate.clone());
            let share = coordinate.divide(&denominator, self.ring.budget.context)?;
            let term = self.ring.scale(term, &share)?;
            sum = self.ring.add(sum, term)?;
        }
        Ok(sum)
    }

    /// The same function as one term at most.
    fn name(&mut self, shape: NormalForm) -> Outcome<NormalForm> {
        if shape.len() <= 1 {
            return Ok(shape);
        }
        let content = self.ring.content(&shape)?;
        let share = Rational::ONE.divide(&content, self.ring.budget.context)?;
        let primitive = self.ring.scale(shape, &share)?;
        let named = self.factor(Factor::Sum(primitive));
        self.ring.scale(named, &content)
    }

    fn product(
        &mut self,
        mut left: NormalForm,
        mut right: NormalForm,
        multiplies_out: bool,
    ) -> Outcome<NormalForm> {
        if !multiplies_out && left.as_rational().is_none() && right.as_rational().is_none() {
            (left, right) = (self.name(left)?, self.name(right)?);
        }
        let mut product = NormalForm::default();
        for (first, first_coefficient) in &left.terms {
            for (second, second_coefficient) in &right.terms {
                let coefficient =
                    (self.ring.budget).times(first_coefficient, second_coefficient)?;
                let term = NormalForm::term(multiply_monomials(first, second)?, coefficient);
                (self.ring.budget).charge(16 * (first.len() + second.len()) as u64)?;
                product = self.ring.add(product, term)?;
            }
        }
        Ok(product)
    }

    fn power(&mut self, base: NormalForm, exponent: &BigInt) -> Outcome<NormalForm> {
        let Some((monomial, coefficient)) = self.name(base)?.terms.pop_first() else {
            return Ok(NormalForm::default());
        };
        let size = exponent.magnitude() * (coefficient.bits() - 1);
        self.ring.budget.charge(size.to_u64().unwrap_or(u64::MAX))?;
        Ok(NormalForm::term(
            raise_monomial(&monomial, &Exponent::from_integer(exponent.clone()))?,
            coefficient.power(exponent, self.ring.budget.context)?,
        ))
    }
}

fn constant(leaf: &Exact) -> NormalForm {
    match leaf {
        Exact::Rational(rational) => NormalForm::rational(rational.clone()),
        Exact::Real(_) => unreachable!("the walk enters every real"),
    }
}

fn unknown(root: &PolynomialRoot, permutation: &Permutation) -> Factor {
    let position = match *root.polynomial == *permutation.polynomial {
        true => permutation.positions[root.position],
        false => root.position,
    };
    Factor::Unknown(root.polynomial.clone(), position)
}
