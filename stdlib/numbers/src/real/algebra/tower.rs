//! Forms with every power as low as it can be, and nothing in a denominator. Only finitely many
//! monomials are then left, so the powers of a number must be linearly dependent. That dependency is
//! a polynomial over the integers, with the number as a root.
//!
//! The monomials need not be independent: a root may hide in the field of the others. Then the
//! polynomial has further factors, but the number is still a root of it.

use std::collections::HashMap;

use num_bigint::BigUint;

use super::closed::form_of;
use super::expand::expand;
use super::form::{Monomial, NormalForm, TERM_COST};
use super::polynomial_roots::lower_by_siblings;
use super::ring::Ring;
use super::simplifier::Simplifier;
use crate::budget::Outcome;
use crate::polynomial::{Matrix, Polynomial};
use crate::rational::Rational;
use crate::real::schedule::{Operand, Results, schedule};
use crate::real::{Exact, Operation};

/// The lowest form of a number. Equal radicands look alike in it, so they get one name.
pub fn lowest_form(simplifier: &mut Simplifier, number: &Exact) -> Outcome<NormalForm> {
    let real = match number.simplest() {
        Exact::Rational(rational) => return Ok(NormalForm::rational(rational.clone())),
        Exact::Real(real) => real,
    };
    let mut results: Results<NormalForm> = Results::new();
    for step in &schedule(real, |_| false) {
        let [left, right] = step.operands.map(|operand| match operand {
            Operand::Leaf(Exact::Rational(rational)) => NormalForm::rational(rational.clone()),
            Operand::Leaf(Exact::Real(_)) => unreachable!("the walk enters every real"),
            Operand::Step(position) => results.take(position),
        });
        let ring = &mut simplifier.ring;
        let form = match &step.real.0.operation {
            Operation::Add => ring.add(left, right)?,
            Operation::Subtract => ring.subtract(left, right)?,
            Operation::Multiply => product(ring, &left, &right)?,
            Operation::Divide => {
                let reciprocal = reciprocal(ring, right)?;
                product(ring, &left, &reciprocal)?
            }
            Operation::Power(exponent) => power(ring, &left, exponent)?,
            Operation::Root(index) => {
                let root = simplifier.root(left, index)?;
                lowered(&mut simplifier.ring, root)?
            }
            Operation::Closed => form_of(ring, step.real.0.coordinates())?,
            Operation::PolynomialRoot(root) => {
                let root = (ring.atoms).name_polynomial_root(step.real, root, ring.budget)?;
                lowered(ring, root)?
            }
        };
        let copied = step.uses.saturating_sub(1) * form.len();
        (simplifier.ring.budget).charge(TERM_COST + copied as u64 * TERM_COST / 4)?;
        results.push(step, form);
    }
    Ok(results.into_last())
}

fn lowered(ring: &mut Ring, form: NormalForm) -> Outcome<NormalForm> {
    let expanded = expand(ring, form)?;
    lower_by_siblings(ring, expanded, &ring.atoms.polynomial_roots())
}

fn product(ring: &mut Ring, left: &NormalForm, right: &NormalForm) -> Outcome<NormalForm> {
    let product = ring.multiply(left, right)?;
    lowered(ring, product)
}

fn power(ring: &mut Ring, base: &NormalForm, exponent: &BigUint) -> Outcome<NormalForm> {
    let mut power = base.clone();
    for bit in (0..exponent.bits() - 1).rev() {
        power = product(ring, &power, &power)?;
        if exponent.bit(bit) {
            power = product(ring, &power, base)?;
        }
    }
    Ok(power)
}

/// If c₀ + c₁·x + c₂·x² + … = 0, then 1/x is −(c₁ + c₂·x + …)/c₀. The value must not be zero.
fn reciprocal(ring: &mut Ring, form: NormalForm) -> Outcome<NormalForm> {
    let (matrix, basis) = multiplication(ring, &[form])?;
    let polynomial = matrix.polynomial(ring.budget)?.without_zeros();
    let coefficients = polynomial.coefficients();
    let (coordinates, denominator) = matrix.evaluate(&coefficients[1..], ring.budget)?;
    let divisor = Rational::from(-denominator * &coefficients[0]);
    let share = Rational::ONE.divide(&divisor, ring.budget.context)?;
    let terms = basis.into_iter().zip(coordinates);
    let terms = terms.filter(|(_, coordinate)| coordinate.bits() > 0);
    let terms = terms.map(|((monomial, _), coordinate)| (monomial, coordinate.into()));
    let terms = terms.collect();
    ring.scale(NormalForm { terms }, &share)
}

/// A polynomial over the integers that is a multiple of xⁿ − a₀ − a₁·x − …, given the n forms aₖ.
pub fn integer_multiple(ring: &mut Ring, lower_terms: &[NormalForm]) -> Outcome<Polynomial> {
    multiplication(ring, lower_terms)?.0.polynomial(ring.budget)
}

/// What multiplying by x does, if xⁿ = a₀ + a₁·x + …; and the basis for it, whose members are each a
/// monomial times a power of x. It has only those that the powers of x reach.
fn multiplication(
    ring: &mut Ring,
    lower_terms: &[NormalForm],
) -> Outcome<(Matrix, Vec<(Monomial, usize)>)> {
    let mut basis = vec![(Monomial::new(), 0)];
    let mut positions = HashMap::from([(basis[0].clone(), 0)]);
    let mut columns = Vec::new();
    while let Some((monomial, power)) = basis.get(columns.len()).cloned() {
        // The polynomial will cost the square of the size, so a hopeless basis is given up early.
        ring.budget.charge(TERM_COST + 16 * basis.len() as u64)?;
        let mut terms = Vec::new();
        if power + 1 < lower_terms.len() {
            terms.push(((monomial, power + 1), Rational::ONE));
        } else {
            let member = NormalForm::term(monomial, Rational::ONE);
            for (power, form) in lower_terms.iter().enumerate() {
                let product = product(ring, &member, form)?.terms.into_iter();
                terms.extend(product.map(|(monomial, entry)| ((monomial, power), entry)));
            }
        }
        let place = |(member, entry): ((Monomial, usize), Rational)| {
            let row = positions.entry(member).or_insert_with_key(|member| {
                basis.push(member.clone());
                basis.len() - 1
            });
            (*row, entry)
        };
        columns.push(terms.into_iter().map(place).collect());
    }
    Ok((Matrix::new(columns, ring.budget)?, basis))
}
