//! From a graph to its form, and back.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::form::{AtomId, Exponent, Form};
use super::{Algebra, Outcome, Stop, TERM_COST};
use crate::real::schedule::{Operand, Results, Step};
use crate::real::{Exact, Operation, Real};

/// Higher powers of a sum stay powers until a proof needs them multiplied out.
const MOST_MULTIPLIED_OUT: i64 = 3;
/// Building a node takes a short enclosure.
const NODE_COST: u64 = 4 * TERM_COST;

pub fn count_products(steps: &[Step]) -> usize {
    let is_product = |step: &&Step| {
        matches!(
            step.real.0.operation,
            Operation::Multiply | Operation::Divide
        ) && matches!(step.operands, [Operand::Step(_), Operand::Step(_)])
    };
    steps.iter().filter(is_product).count()
}

fn small(number: &BigUint) -> Outcome<i64> {
    number.to_i64().ok_or(Stop::Exhausted)
}

impl Algebra<'_> {
    pub(super) fn translate(&mut self, steps: &[Step]) -> Outcome<Form> {
        // With all rational radicands known beforehand, a base rarely splits once it is in use.
        for step in steps {
            if let (Operation::Root(_), Operand::Leaf(Exact::Rational(radicand))) =
                (&step.real.0.operation, step.operands[0])
                && radicand.bits() > 20
            {
                self.cover(radicand.parts().numerator.magnitude())?;
                self.cover(radicand.parts().denominator.magnitude())?;
            }
        }
        let mut results: Results<Form> = Results::new();
        for step in steps {
            let [left, right] = step.operands.map(|operand| match operand {
                Operand::Leaf(Exact::Rational(rational)) => Form::rational(rational.clone()),
                Operand::Leaf(Exact::Real(_)) => unreachable!("the walk enters every real"),
                Operand::Step(position) => results.take(position),
            });
            let form = self.operate(&step.real.0.operation, left, right)?;
            let copied = step.uses.saturating_sub(1) * form.len();
            self.charge(TERM_COST + copied as u64 * TERM_COST / 4)?;
            results.push(step, form);
        }
        Ok(results.into_last())
    }

    fn operate(&mut self, operation: &Operation, left: Form, right: Form) -> Outcome<Form> {
        match operation {
            Operation::Add => self.add(left, right),
            Operation::Subtract => self.subtract(left, right),
            Operation::Multiply => self.product(left, right),
            Operation::Divide => {
                let reciprocal = self.reciprocal(right)?;
                self.product(left, reciprocal)
            }
            Operation::Power(exponent) => match small(exponent)? {
                low @ ..=MOST_MULTIPLIED_OUT if left.is_small() && !self.keep_factors => {
                    self.power(&left, low as u64)
                }
                high => self.raise(left, high.into()),
            },
            Operation::Root(index) => self.root(left, small(index)?),
        }
    }

    /// Large sums stay factors under a name, so that a form never outgrows its graph by much.
    fn product(&mut self, left: Form, right: Form) -> Outcome<Form> {
        let plain = left.as_rational().is_some() || right.as_rational().is_some();
        let both_sums = left.len() > 1 && right.len() > 1;
        let mut factor =
            |form: Form| match !plain && self.keep_factors || both_sums && !form.is_small() {
                true => self.name(form),
                false => Ok(form),
            };
        let (left, right) = (factor(left)?, factor(right)?);
        self.multiply(&left, &right)
    }

    /// The form as a number. The sum is balanced, so that rounding errors add up slowly.
    pub(super) fn value(&mut self, form: &Form) -> Outcome<Exact> {
        let context = self.context;
        let mut terms = Vec::with_capacity(form.len());
        for (monomial, coefficient) in &form.terms {
            self.charge(NODE_COST * (1 + monomial.len() as u64))?;
            let mut term = Exact::from(coefficient.clone());
            for &(atom, exponent) in monomial {
                term = term.multiply(&self.radical(atom, exponent)?, context)?;
            }
            terms.push(term);
        }
        while terms.len() > 1 {
            let sums = terms
                .chunks(2)
                .map(|pair| pair[0].add(pair.get(1).unwrap_or(&Exact::ZERO), context));
            terms = sums.collect::<Result<_, _>>()?;
        }
        Ok(terms.pop().unwrap_or(Exact::ZERO))
    }

    /// Builds the nodes directly: that atoms are positive needs no second proof.
    fn radical(&mut self, atom: AtomId, exponent: Exponent) -> Outcome<Exact> {
        if let Some(known) = self.radicals.get(&(atom, exponent)) {
            return Ok(known.clone());
        }
        self.charge(4 * NODE_COST)?;
        let context = self.context;
        let radical = match (*exponent.numer(), *exponent.denom()) {
            (1, 1) => self.atoms[atom].value.clone(),
            (1, index) => {
                let root = Operation::Root(index.unsigned_abs().into());
                Real::build(root, self.atoms[atom].value.clone(), Exact::ZERO, context)?
            }
            (..=0, _) => Real::build(
                Operation::Divide,
                Exact::ONE,
                self.radical(atom, -exponent)?,
                context,
            )?,
            (power, index) => (self.radical(atom, Exponent::new(1, index))?)
                .integer_power(&power.into(), context)?,
        };
        self.radicals.insert((atom, exponent), radical.clone());
        Ok(radical)
    }
}
