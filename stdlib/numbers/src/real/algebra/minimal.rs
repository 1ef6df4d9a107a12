//! What the polynomial of a number tells: its minimal polynomial, and whether it is zero.

use std::cmp::Ordering;

use super::form::NormalForm;
use super::questions::until_settled;
use super::simplifier::Simplifier;
use super::tower::{integer_multiple, lowest_form};
use crate::Result;
use crate::basis::CoprimeBasis;
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted, Outcome, Stop};
use crate::polynomial::Polynomial;
use crate::real::{Exact, Real};

/// The precision at which the wrong factors are first looked at.
const FIRST_PLACES: u64 = 64;

/// The primitive irreducible polynomial that has this root, unless the work runs out.
pub fn minimal_polynomial(real: &Real, budget: &mut Budget) -> Result<Option<Polynomial>> {
    let number = Exact::Real(real.clone());
    with_lowest_forms(&[number], budget, |simplifier, forms| {
        let ring = &mut simplifier.ring;
        let polynomial = integer_multiple(ring, &forms)?;
        // Flat monomials are independent, so their first dependency is the least there is.
        if ring.atoms.is_flat(&forms[0]) {
            return Ok(polynomial);
        }
        let factors = polynomial.factors(ring.budget)?.into_iter();
        factor_with_root(factors.map(|factor| factor.0).collect(), real, ring.budget)
    })
}

/// Exactly one of the factors has this root, so narrower intervals rule out all the others.
fn factor_with_root(
    mut factors: Vec<Polynomial>,
    root: &Real,
    budget: &mut Budget,
) -> Outcome<Polynomial> {
    let (context, mut places) = (budget.context, FIRST_PLACES);
    while factors.len() > 1 {
        let ball = root.enclose(places, context)?;
        let precision = places + ball.upper_bits().max(0) as u64;
        for factor in std::mem::take(&mut factors) {
            budget.charge(precision * factor.degree() as u64)?;
            let sign = factor.value(&ball, precision, context)?.sign();
            factors.extend(sign.is_none_or(Ordering::is_eq).then_some(factor));
        }
        places *= 2;
    }
    factors.pop().ok_or(Stop::Exhausted)
}

/// A polynomial over the integers that is a multiple of xⁿ − a₀ − a₁·x − …, given the n numbers aₖ,
/// unless the work runs out.
pub fn multiple_over_integers(
    lower_terms: &[Exact],
    budget: &mut Budget,
) -> Result<Option<Polynomial>> {
    with_lowest_forms(lower_terms, budget, |simplifier, forms| {
        integer_multiple(&mut simplifier.ring, &forms)
    })
}

/// The sign, unless the work runs out. The polynomial says how near zero its other roots can be, and
/// that is far nearer the truth than a separation bound.
pub fn sign_by_polynomial(real: &Real, budget: &mut Budget) -> Result<Option<Ordering>> {
    let number = Exact::Real(real.clone());
    with_lowest_forms(&[number], budget, |simplifier, forms| {
        let plainly = |simplifier: &mut Simplifier| simplifier.sign(forms[0].clone());
        if let Some(sign) = simplifier.attempt_share(ATTEMPT_SHARE, plainly)? {
            return Ok(sign);
        }
        let separation = integer_multiple(&mut simplifier.ring, &forms)?.separation();
        (real.sign_by_refining(Some(separation), simplifier.budget())?).ok_or(Stop::Exhausted)
    })
}

fn with_lowest_forms<T>(
    numbers: &[Exact],
    budget: &mut Budget,
    task: impl Fn(&mut Simplifier, Vec<NormalForm>) -> Outcome<T>,
) -> Result<Option<T>> {
    let simplifier = &mut Simplifier::new(CoprimeBasis::for_proofs(), budget);
    simplifier.allow_searches();
    until_settled(simplifier, |simplifier| {
        let forms = numbers.iter().map(|number| lowest_form(simplifier, number));
        let forms = forms.collect::<Outcome<_>>()?;
        task(simplifier, forms)
    })
}
