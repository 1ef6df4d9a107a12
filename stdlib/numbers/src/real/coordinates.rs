//! Reals that are closed forms: found at once where that is cheap, and later where a proof needs it.

use std::sync::atomic::Ordering::Relaxed;

use num_traits::ToPrimitive;

use super::schedule::{Operand, Results, Step, schedule};
use super::{Exact, Node, Operation, Real};
use crate::Context;
use crate::budget::Budget;
use crate::closed::Closed;
use crate::rational::Parts;

/// Up to this exponent a power is a few products, and may cost what they do.
const LOW_EXPONENT: u8 = 4;
/// In bits of work for each bit of two fractions: what their gcds may cost.
const FRACTION_COST: u64 = 8;

enum Coordinates<'a> {
    Rational(Parts<'a>),
    Closed(&'a Closed),
}

impl<'a> Coordinates<'a> {
    #[inline]
    fn of(number: &'a Exact, context: &Context) -> Option<Self> {
        match number {
            Exact::Rational(rational) => Some(Self::Rational(rational.parts())),
            Exact::Real(real) => real.closed(context).map(Self::Closed),
        }
    }
}

impl Exact {
    #[inline]
    pub(crate) fn from_closed(closed: Closed) -> Self {
        match closed.as_rational() {
            Some(rational) => rational.into(),
            None => Node::new(Operation::Closed, [Self::ZERO; 2], Some(closed)).into(),
        }
    }
}

impl Real {
    /// The closed form, if it is at hand. A number that has one is irrational.
    #[inline]
    pub(crate) fn closed(&self, context: &Context) -> Option<&Closed> {
        match self.0.closed.get() {
            Some(known) => known.as_ref(),
            None => self.close_root(context),
        }
    }

    /// Most roots are only asked for their digits, so their closed form waits until it is needed.
    fn close_root(&self, context: &Context) -> Option<&Closed> {
        let Operation::Root(index) = &self.0.operation else {
            return None;
        };
        let (index, budget) = (index.to_u64()?, &mut Budget::for_step(context));
        let root = match &self.0.operands[0] {
            Exact::Rational(radicand) => Closed::rational_root(&radicand.parts(), index, budget),
            Exact::Real(radicand) => radicand.0.closed.get()?.as_ref()?.root(index, budget),
        };
        context.check().ok()?;
        self.0.closed.get_or_init(|| root).as_ref()
    }

    /// The floor of `self · scale`, if machine words can find it. That product is not whole.
    #[inline]
    pub(crate) fn short_floor(&self, scale: u32) -> Option<i128> {
        self.0.closed.get()?.as_ref()?.short_floor(scale)
    }

    /// One step of arithmetic: a closed form if it is cheap, and else a node of the graph.
    #[inline]
    pub(super) fn operate(
        operation: Operation,
        left: &Exact,
        right: &Exact,
        context: &Context,
    ) -> crate::Result<Exact> {
        let mut budget = match &operation {
            Operation::Power(exponent) if *exponent > LOW_EXPONENT.into() => {
                Budget::for_power(context)
            }
            _ => Budget::for_step(context),
        };
        match apply(&operation, left, right, &mut budget) {
            // A power keeps its base too, so that cbrt(x^3) finds x without any denesting.
            Some(closed)
                if matches!(operation, Operation::Power(_)) && closed.as_rational().is_none() =>
            {
                Ok(Node::new(operation, [left.clone(), Exact::ZERO], Some(closed)).into())
            }
            Some(closed) => Ok(Exact::from_closed(closed)),
            None => Self::build(operation, left.clone(), right.clone(), context),
        }
    }

    /// The steps from closed forms to this number, if they are plain arithmetic that has not
    /// already proved too costly.
    pub(super) fn steps_from_closed_forms(&self, context: &Context) -> Option<Vec<Step<'_>>> {
        let steps = schedule(self, |inner| inner.closed(context).is_some());
        let is_plain = |step: &Step| {
            !matches!(
                step.real.0.operation,
                Operation::Root(_) | Operation::PolynomialRoot(_) | Operation::Closed
            ) && step.real.0.too_costly_at.load(Relaxed) < context.max_work
        };
        steps.iter().all(is_plain).then_some(steps)
    }

    /// Works out a closed form that was too costly for ordinary arithmetic, and keeps it from now on.
    pub(super) fn collapse(&self, steps: &[Step], budget: &mut Budget) -> Option<Exact> {
        let context = budget.context;
        let mut results: Results<Exact> = Results::new();
        let all_done = steps.iter().all(|step| {
            let [left, right] = step.operands.map(|operand| match operand {
                Operand::Leaf(number) => number.clone(),
                Operand::Step(position) => results.take(position),
            });
            let operation = &step.real.0.operation;
            let result = match (&left, &right) {
                (Exact::Rational(_), Exact::Rational(_)) => {
                    apply_to_rationals(operation, &left, &right, budget)
                }
                _ => apply(operation, &left, &right, budget).map(Exact::from_closed),
            };
            if result.is_none() && context.check().is_ok() {
                step.real
                    .0
                    .too_costly_at
                    .fetch_max(context.max_work, Relaxed);
            }
            result.map(|result| results.push(step, result)).is_some()
        });
        let result = all_done.then(|| results.into_last())?;
        self.simplify_to(result.clone());
        Some(result)
    }
}

#[inline]
fn apply(
    operation: &Operation,
    left: &Exact,
    right: &Exact,
    budget: &mut Budget,
) -> Option<Closed> {
    use Coordinates::{Closed, Rational};
    // The closed form of a root is not worth finding beside a number that has none.
    let is_open = |number: &Exact| matches!(number, Exact::Real(real) if real.0.closed.get().is_none() && real.as_root().is_none());
    if is_open(right) {
        return None;
    }
    let (left, right) = (
        Coordinates::of(left, budget.context)?,
        Coordinates::of(right, budget.context)?,
    );
    let subtract = matches!(operation, Operation::Subtract);
    match (operation, left, right) {
        (Operation::Add | Operation::Subtract, left, right) => match (left, right) {
            (Closed(left), Closed(right)) => left.add(right, subtract, budget),
            (Closed(left), Rational(right)) => {
                left.add(&left.constant(&right, budget)?, subtract, budget)
            }
            (Rational(left), Closed(right)) => {
                right.constant(&left, budget)?.add(right, subtract, budget)
            }
            (Rational(_), Rational(_)) => None,
        },
        (Operation::Multiply, Closed(left), Closed(right)) => left.multiply(right, budget),
        (Operation::Multiply, Closed(closed), Rational(factor))
        | (Operation::Multiply, Rational(factor), Closed(closed)) => closed.scale(&factor, budget),
        (Operation::Divide, Closed(left), Closed(right)) => left.divide(right, budget),
        (Operation::Divide, Closed(left), Rational(right)) => {
            left.scale(&right.reciprocal(), budget)
        }
        (Operation::Divide, Rational(left), Closed(right)) => right.reciprocal_times(&left, budget),
        (Operation::Power(exponent), Closed(base), _) => base.power(exponent, budget),
        _ => None,
    }
}

fn apply_to_rationals(
    operation: &Operation,
    left: &Exact,
    right: &Exact,
    budget: &mut Budget,
) -> Option<Exact> {
    let (Exact::Rational(first), Exact::Rational(second)) = (left, right) else {
        return None;
    };
    let context = budget.context;
    let cost = match operation {
        Operation::Power(exponent) => (exponent * (first.bits().max(1) - 1)).to_u32()?.into(),
        _ if first.parts().is_whole() && second.parts().is_whole() => first.bits() + second.bits(),
        _ => FRACTION_COST * (first.bits() + second.bits()),
    };
    budget.spend_on_step(cost)?;
    match operation {
        Operation::Add => left.add(right, context).ok(),
        Operation::Subtract => left.subtract(right, context).ok(),
        Operation::Multiply => left.multiply(right, context).ok(),
        Operation::Divide => left.divide(right, context).ok(),
        Operation::Power(exponent) => left.integer_power(&exponent.clone().into(), context).ok(),
        Operation::Root(_) | Operation::PolynomialRoot(_) | Operation::Closed => None,
    }
}
