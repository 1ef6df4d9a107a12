//! What the algebra can be asked about a real.

use std::cmp::Ordering;

use super::bound::Bounds;
use super::closed::closed_of;
use super::expand::{expand, reduce};
use super::form::{NormalForm, TERM_COST};
use super::polynomial_roots::lower_powers;
use super::simplifier::Simplifier;
use super::symmetry;
use super::translate::translate;
use super::write::{Writer, tidy};
use crate::Result;
use crate::basis::CoprimeBasis;
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted, Outcome, Share, Stop};
use crate::closed::Closed;
use crate::rational::Rational;
use crate::real::notation::{Formula, Style};
use crate::real::schedule::{Operand, Step, schedule};
use crate::real::{Operation, Real};

/// From this many products on, expanding them may be hopeless, so factors are compared first.
const MANY_PRODUCTS: usize = 8;
/// With fewer, one thorough proof of the whole is quick enough.
const MANY_NESTED_ROOTS: usize = 6;
/// Equal factors show in one walk over the graph, or not at all.
const FACTORS_SHARE: Share = Share(1, 16);
/// The rest is for the height, which is needed whether or not the form could be expanded.
const EXPANSION_SHARE: Share = Share(1, 2);

/// Enough for an expression that is symmetric in all roots but one, up to this degree.
const MOST_SHAPES: usize = 64;
/// No budget reaches a separation bound of more bits than one for this much work.
const WORK_PER_SEPARATION_BIT: u64 = 1 << 8;

/// What the form of a number says about its being rational.
pub enum Rationality {
    Rational(Rational),
    Irrational,
    /// If it is rational, its denominator is at most 2 to this power.
    Height(Option<u64>),
}

pub fn has_many_nested_roots(steps: &[Step]) -> bool {
    let is_nested_root = |step: &&Step| {
        matches!(step.real.0.operation, Operation::Root(_))
            && matches!(step.operands[0], Operand::Step(_))
    };
    steps.iter().filter(is_nested_root).count() >= MANY_NESTED_ROOTS
}

fn has_many_products(steps: &[Step]) -> bool {
    let is_product = |step: &&Step| {
        matches!(
            step.real.0.operation,
            Operation::Multiply | Operation::Divide
        ) && matches!(step.operands, [Operand::Step(_), Operand::Step(_)])
    };
    steps.iter().filter(is_product).count() >= MANY_PRODUCTS
}

/// The sign, unless the work runs out.
pub fn sign(real: &Real, budget: &mut Budget) -> Result<Option<Ordering>> {
    let steps = schedule(real, |_| false);
    let simplifier = &mut Simplifier::new(CoprimeBasis::for_proofs(), budget);
    if has_many_products(&steps) && has_equal_factors(simplifier, &steps)?
        || has_many_nested_roots(&steps) && cancels_plainly(simplifier, &steps)?
    {
        return Ok(Some(Ordering::Equal));
    }
    simplifier.allow_searches();
    with_form(simplifier, &steps, |simplifier, form| {
        if form.len() <= 1 || form.len() == 2 && simplifier.ring.atoms.is_flat(&form) {
            // What cancelled here would cost precision in every later enclosure.
            real.simplify_to(simplifier.value(&form)?);
        }
        simplifier.sign(form)
    })
}

/// The sign, if a symmetry in the roots of a polynomial brings the separation bound within reach.
pub fn sign_by_symmetry(real: &Real, budget: &mut Budget) -> Result<Option<Ordering>> {
    let steps = schedule(real, |_| false);
    let bound = budget.with_share(ATTEMPT_SHARE, |it| symmetric_bound(&steps, MOST_SHAPES, it))?;
    match bound.filter(|bound| bound.separation <= budget.left() / WORK_PER_SEPARATION_BIT) {
        Some(bound) => real.sign_by_refining(Some(bound.separation), budget),
        None => Ok(None),
    }
}

/// A bound on the degree, if a symmetry leaves no more than so many shapes for each polynomial.
pub fn degree_by_symmetry(real: &Real, most: usize, budget: &mut Budget) -> Result<Option<u64>> {
    let steps = schedule(real, |_| false);
    if !budget.spend(TERM_COST * steps.len() as u64) {
        return Ok(None);
    }
    Ok(symmetric_bound(&steps, most, budget)?.map(|bound| bound.degree))
}

struct SymmetricBound {
    degree: u64,
    /// The value is zero or at least 2^−this in size. At degree 1, that bounds its denominator too.
    separation: u64,
}

fn symmetric_bound(
    steps: &[Step],
    most_shapes: usize,
    budget: &mut Budget,
) -> Result<Option<SymmetricBound>> {
    let simplifier = &mut Simplifier::new(CoprimeBasis::for_proofs(), budget);
    simplifier.ring.keep_factors = true;
    until_settled(simplifier, |simplifier| {
        let degree = symmetry::degree(&mut simplifier.ring, steps, most_shapes)?;
        let degree = degree.ok_or(Stop::Exhausted)?;
        let form = translate(simplifier, steps)?;
        let separation = Bounds::new(&mut simplifier.ring).separation_at_degree(&form, degree)?;
        let separation = separation.ok_or(Stop::Exhausted)?;
        Ok(SymmetricBound { degree, separation })
    })
}

/// Is the number the difference of two products of the same factors?
fn has_equal_factors(simplifier: &mut Simplifier, steps: &[Step]) -> Result<bool> {
    simplifier.ring.keep_factors = true;
    // Two products may have begun as closed forms of different factors. Once those that they
    // share are gone, few are left to multiply out.
    let is_zero = simplifier.with_share(FACTORS_SHARE, |simplifier| {
        with_form(simplifier, steps, |simplifier, form| {
            Ok(form.is_zero() || form.len() == 2 && reduce(&mut simplifier.ring, form)?.is_zero())
        })
    });
    simplifier.ring.keep_factors = false;
    Ok(is_zero? == Some(true))
}

/// Do all terms cancel without any search for denested roots?
fn cancels_plainly(simplifier: &mut Simplifier, steps: &[Step]) -> Result<bool> {
    let is_zero = simplifier.with_share(ATTEMPT_SHARE, |simplifier| {
        with_form(simplifier, steps, |_, form| Ok(form.is_zero()))
    });
    Ok(is_zero? == Some(true))
}

pub fn rationality(real: &Real, budget: &mut Budget) -> Result<Rationality> {
    let steps = schedule(real, |_| false);
    let bound = budget.with_share(EXPANSION_SHARE, |it| symmetric_bound(&steps, 1, it))?;
    if let Some(bound) = bound.filter(|bound| bound.degree == 1) {
        return Ok(Rationality::Height(Some(bound.separation)));
    }
    let simplifier = &mut Simplifier::new(CoprimeBasis::for_proofs(), budget);
    let found = with_form(simplifier, &steps, |simplifier, form| {
        let ring = &mut simplifier.ring;
        let expanded = ring.attempt_share(EXPANSION_SHARE, |ring| {
            let expanded = expand(ring, form.clone())?;
            lower_powers(ring, expanded)
        })?;
        let form = expanded.unwrap_or(form);
        Ok(match form.as_rational() {
            Some(rational) => Rationality::Rational(rational),
            None if ring.atoms.is_flat(&form) => Rationality::Irrational,
            None => Rationality::Height(Bounds::new(ring).height(&form)?),
        })
    })?;
    Ok(found.unwrap_or(Rationality::Height(None)))
}

/// The closed form, if all nested roots can be removed before the work runs out.
pub fn closed_form(real: &Real, budget: &mut Budget) -> Result<Option<Closed>> {
    let closed = with_tidy_form(real, budget, |simplifier, form| {
        closed_of(&mut simplifier.ring, &form)
    });
    Ok(closed?.flatten())
}

/// The simplest formula that can be found, unless the work runs out.
pub fn formula(real: &Real, style: Style, budget: &mut Budget) -> Result<Option<Formula>> {
    with_tidy_form(real, budget, |simplifier, form| {
        Writer::new(simplifier, style).write(form)
    })
}

fn with_tidy_form<T>(
    real: &Real,
    budget: &mut Budget,
    task: impl Fn(&mut Simplifier, NormalForm) -> Outcome<T>,
) -> Result<Option<T>> {
    let simplifier = &mut Simplifier::new(CoprimeBasis::for_formulas(), budget);
    simplifier.allow_searches();
    with_form(
        simplifier,
        &schedule(real, |_| false),
        |simplifier, form| {
            let form = tidy(simplifier, form)?;
            task(simplifier, form)
        },
    )
}

/// Runs `task` on the form of the last step.
fn with_form<T>(
    simplifier: &mut Simplifier,
    steps: &[Step],
    task: impl Fn(&mut Simplifier, NormalForm) -> Outcome<T>,
) -> Result<Option<T>> {
    until_settled(simplifier, |simplifier| {
        translate(simplifier, steps).and_then(|form| task(simplifier, form))
    })
}

/// Runs `task`, and starts again whenever a base in use is split. `None` if the work runs out.
pub fn until_settled<T>(
    simplifier: &mut Simplifier,
    task: impl Fn(&mut Simplifier) -> Outcome<T>,
) -> Result<Option<T>> {
    loop {
        simplifier.clear();
        match task(simplifier) {
            Ok(result) => return Ok(Some(result)),
            Err(Stop::BaseSplit) => {}
            Err(Stop::Exhausted) => return Ok(None),
            Err(Stop::Failed(error)) => return Err(error),
        }
    }
}
