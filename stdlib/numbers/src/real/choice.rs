//! Chooses among equal formulas for one real.
//!
//! The normal form is the usual choice. A respelling of its square roots replaces it if that is
//! shorter or less nested, and the operations as they were typed if it is much longer than they are.

use std::cmp::Ordering;

use super::notation::{Formula, Style};
use super::square_roots::respellings;
use super::{Exact, Real, algebra};
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted, Share};
use crate::rational::Rational;
use crate::{Context, Result, kernel};

/// A formula is *much longer* than another if it has twice its size, and this much more.
const SLACK: u64 = 24;
/// Once there is a formula, a normal form that takes long to find will not be the shorter one.
const RIVAL_SHARE: Share = Share(1, 64);
const WHOLE_SHARE: Share = Share(1, 1);
/// In bytes. A respelling that was not tidied is worth reading only while it is short.
const LONGEST_SPELLING: usize = 1_000;

impl Real {
    /// The formula that a teacher would want. `None` if simplifying passes the work limit.
    pub(crate) fn simplified_formula(
        &self,
        style: Style,
        context: &Context,
    ) -> Result<Option<Formula>> {
        let budget = &mut Budget::for_proof(context);
        self.settle_symmetric_parts(budget)?;
        let best = match self.simplified().unwrap_or(&Exact::Real(self.clone())) {
            Exact::Real(real) => match real.closed_or_collapsed(budget) {
                Some(closed) => closed_formula(&closed, style, budget)?,
                None => real.nested_formula(style, budget)?,
            },
            rational => normal(rational, style, budget)?,
        };
        let Some(best) = best else {
            return Ok(None);
        };
        let typed = (best.measure.size > SLACK)
            .then(|| self.formula_up_to(best.text.len(), style, context))
            .transpose()?;
        // A radical says more than `real_roots(…)[0]` does, at any length.
        let is_better = |typed: &Formula| {
            is_much_longer(&best, typed)
                && typed.measure.has_polynomial_root <= best.measure.has_polynomial_root
        };
        Ok(Some(typed.flatten().filter(is_better).unwrap_or(best)))
    }

    fn nested_formula(&self, style: Style, budget: &mut Budget) -> Result<Option<Formula>> {
        let numbers = budget.with_share(ATTEMPT_SHARE, |budget| respellings(self, budget))?;
        let mut rivals = Vec::new();
        for number in &numbers {
            rivals
                .extend(budget.with_share(ATTEMPT_SHARE, |budget| normal(number, style, budget))?);
        }
        let share = if rivals.is_empty() {
            WHOLE_SHARE
        } else {
            RIVAL_SHARE
        };
        let usual = budget.with_share(share, |budget| algebra::formula(self, style, budget))?;
        let better = |best, rival| if beats(&rival, &best) { rival } else { best };
        let Some(mut best) = usual.into_iter().chain(rivals).reduce(better) else {
            return Ok(None);
        };
        // The normal form writes one root in terms of another, which can nest it again.
        for number in &numbers {
            if let Exact::Real(real) = number
                && let Some(spelt) = real.formula_up_to(LONGEST_SPELLING, style, budget.context)?
                && spelt.measure.depth < best.measure.depth
            {
                best = better(best, spelt);
            }
        }
        Ok(Some(best))
    }
}

fn normal(number: &Exact, style: Style, budget: &mut Budget) -> Result<Option<Formula>> {
    match number {
        Exact::Rational(rational) => style.rational(&rational.parts(), budget.context).map(Some),
        Exact::Real(real) => algebra::formula(real, style, budget),
    }
}

/// A closed form has forgotten how it was typed. 1/(1 + √2 + √3 + √5 + √7) has 16 terms, so its
/// reciprocal is tried too.
fn closed_formula(closed: &Exact, style: Style, budget: &mut Budget) -> Result<Option<Formula>> {
    let usual = normal(closed, style, budget)?;
    let (Some(long), Exact::Real(real)) = (&usual, closed) else {
        return Ok(usual);
    };
    let context = budget.context;
    let reciprocal = (real.closed(context).filter(|_| long.measure.size > SLACK)).and_then(|own| {
        own.reciprocal_times(&Rational::ONE.parts(), &mut Budget::for_step(context))
    });
    let Some(reciprocal) = reciprocal else {
        return Ok(usual);
    };
    // The numerator clears the denominator of the first term: 4/(1 − r), not 1/((1 − r)/4).
    let (first, denominator) = (reciprocal.terms()[0].0.clone(), reciprocal.denominator());
    let above =
        denominator.magnitude() / kernel::gcd(first.magnitude(), denominator.magnitude(), context)?;
    let below = Exact::from_closed(reciprocal).multiply(&above.clone().into(), context)?;
    let above = Formula::natural(&above, context)?;
    let quotient = normal(&below, style, budget)?.map(|below| style.quotient(above, below));
    Ok(quotient
        .filter(|quotient| is_much_longer(long, quotient))
        .or(usual))
}

fn is_much_longer(formula: &Formula, other: &Formula) -> bool {
    formula.measure.size > 2 * other.measure.size + SLACK
}

/// Less nesting wins, unless it is much longer.
fn beats(rival: &Formula, best: &Formula) -> bool {
    match rival.measure.depth.cmp(&best.measure.depth) {
        Ordering::Less => !is_much_longer(rival, best),
        Ordering::Equal => rival.measure.size < best.measure.size,
        Ordering::Greater => is_much_longer(best, rival),
    }
}
