//! A real as a closed form, or as the operations that made it.

use num_bigint::BigUint;

use super::algebra;
use super::notation::{Formula, Style};
use super::schedule::{Operand, Results, schedule};
use super::{Exact, Operation, Real};
use crate::budget::{Budget, Budgeted};
use crate::closed::Closed;
use crate::{Context, Error, Result};

/// A part that is used twice is written twice, so a formula can double with each step.
const LONGEST_SHARED_PART: usize = 1 << 26;

impl Real {
    /// The same number, and a closed form or a rational if any means finds it to be one.
    pub(crate) fn flattened(&self, context: &Context) -> Result<Exact> {
        let mut budget = Budget::for_proof(context);
        if let Some(closed) = self.closed_or_collapsed(&mut budget) {
            return Ok(closed);
        }
        Ok(match algebra::closed_form(self, &mut budget)? {
            Some(closed) => Exact::from_closed(closed),
            None => Exact::Real(self.clone()).simplest().clone(),
        })
    }

    pub(super) fn closed_or_collapsed(&self, budget: &mut Budget) -> Option<Exact> {
        let context = budget.context;
        if self.closed(context).is_some() {
            return Some(Exact::Real(self.clone()));
        }
        let steps = self.steps_from_closed_forms(context)?;
        budget.with_share(super::decide::COLLAPSE_SHARE, |budget| {
            self.collapse(&steps, budget)
        })
    }

    /// The operations that made it. `keep` sees each part and how often it is used, and may name it.
    pub fn formula(
        &self,
        style: Style,
        mut keep: impl FnMut(Formula, usize) -> Formula,
        context: &Context,
    ) -> Result<Formula> {
        let keep = |part, uses| {
            let part = keep(part, uses);
            (uses <= 1 || part.text.len() <= LONGEST_SHARED_PART).then_some(part)
        };
        self.operations(style, keep, context)?.ok_or(Error::Limit {
            what: "the count of characters in this formula is",
            limit: LONGEST_SHARED_PART as u64,
        })
    }

    /// The operations that made it, if they take no more than so many bytes.
    pub(crate) fn formula_up_to(
        &self,
        longest: usize,
        style: Style,
        context: &Context,
    ) -> Result<Option<Formula>> {
        let keep = |part: Formula, _| (part.text.len() <= longest).then_some(part);
        self.operations(style, keep, context)
    }

    /// `None` once `keep` refuses a part.
    fn operations(
        &self,
        style: Style,
        mut keep: impl FnMut(Formula, usize) -> Option<Formula>,
        context: &Context,
    ) -> Result<Option<Formula>> {
        let mut results: Results<Formula> = Results::new();
        for step in &schedule(self, |_| false) {
            context.check()?;
            let [left, right] = step.operands.map(|operand| match operand {
                Operand::Leaf(Exact::Rational(rational)) => {
                    style.rational(&rational.parts(), context)
                }
                Operand::Leaf(Exact::Real(_)) => unreachable!("the walk enters every real"),
                Operand::Step(position) => Ok(results.take(position)),
            });
            let (left, right) = (left?, right?);
            let formula = match &step.real.0.operation {
                Operation::Add => style.sum([(false, left), (false, right)]),
                Operation::Subtract if left.text == "0" => style.sum([(true, right)]),
                Operation::Subtract => style.sum([(false, left), (true, right)]),
                Operation::Multiply => style.product([left, right]),
                Operation::Divide => style.quotient(left, right),
                Operation::Power(exponent) => style.power(left, exponent, &BigUint::ONE),
                Operation::Root(index) => style.power(left, &BigUint::ONE, index),
                Operation::PolynomialRoot(root) => style.polynomial_root(root, context)?,
                Operation::Closed => coordinates(step.real.0.coordinates(), style, context)?,
            };
            let Some(formula) = keep(formula, step.uses) else {
                return Ok(None);
            };
            results.push(step, formula);
        }
        Ok(Some(results.into_last()))
    }
}

fn coordinates(closed: &Closed, style: Style, context: &Context) -> Result<Formula> {
    let mut terms = Vec::new();
    for (coordinate, radicals) in closed.terms() {
        let mut factors = Vec::new();
        for radical in radicals {
            let base = Formula::natural(radical.base, context)?;
            factors.push(style.power(base, &radical.power.into(), &radical.index.into()));
        }
        terms.push(style.term(coordinate, factors, context)?);
    }
    let below = Formula::natural(closed.denominator().magnitude(), context)?;
    Ok(style.fraction(terms, below))
}
