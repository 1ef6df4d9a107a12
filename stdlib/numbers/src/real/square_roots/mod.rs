//! Other ways to write a number that has nested square roots, for formulas to choose from.
//!
//! A normal form keeps each nested root as it was typed, so it cannot see that one lies in the field
//! of the others. Here the graph is worked out in a `field` where each number has one form, and
//! `spell` builds a new graph from that form. Any other root stays as it is.

mod field;
mod spell;

use num_bigint::{BigInt, BigUint};

use super::schedule::{Operand, Results, Step, schedule};
use super::{Exact, Operation, Real};
use crate::Result;
use crate::budget::{Budget, Budgeted, Outcome, Share, Stop};
use crate::closed::Closed;
use crate::rational::Rational;
use field::{Element, Field};
use spell::{Factors, Speller};

/// The first spelling leaves as much work for the second.
const SPELLING_SHARE: Share = Share(1, 2);

/// The value of a step.
#[derive(Clone)]
enum Value {
    Inside(Element),
    /// It has a cube root, say.
    Outside(Exact),
}

/// Numbers equal to this one. There are none if it has no nested square root, or the work runs out.
pub fn respellings(real: &Real, budget: &mut Budget) -> Result<Vec<Exact>> {
    let steps = schedule(real, |_| false);
    let is_nested_square_root = |step: &Step| {
        matches!(&step.real.0.operation, Operation::Root(index) if !index.bit(0))
            && matches!(step.operands[0], Operand::Step(_))
    };
    let mut found = Vec::new();
    if steps.iter().any(is_nested_square_root) {
        match respell(&steps, &mut Field::new(budget), &mut found) {
            Err(Stop::Failed(error)) => return Err(error),
            Ok(()) | Err(Stop::Exhausted | Stop::BaseSplit) => {}
        }
    }
    Ok(found)
}

fn respell(steps: &[Step], field: &mut Field, found: &mut Vec<Exact>) -> Outcome<()> {
    let value = evaluate(steps, field)?;
    let Value::Inside(element) = value else {
        found.push(real_of(value, field)?);
        return Ok(());
    };
    for factors in [Factors::UnderTheRoot, Factors::Outside] {
        let spell = |field: &mut Field| Speller::new(field, factors).spell(&element);
        found.extend((field.attempt_share(SPELLING_SHARE, spell)?).map(|spelt| spelt.value));
    }
    Ok(())
}

fn evaluate(steps: &[Step], field: &mut Field) -> Outcome<Value> {
    // The roots of rationals come first, so that the last generator of a number is a nested one.
    let context = field.budget.context;
    let flat = |step: &Step, field: &mut Field| match step.real.closed(context) {
        Some(closed) => element_of(closed, field),
        None => Ok(None),
    };
    let known = (steps.iter().map(|step| flat(step, field))).collect::<Outcome<Vec<_>>>()?;
    let mut results: Results<Value> = Results::new();
    for (step, known) in steps.iter().zip(known) {
        let operands = step.operands.map(|operand| match operand {
            Operand::Leaf(Exact::Rational(own)) => Value::Inside(Element::Rational(own.clone())),
            Operand::Leaf(Exact::Real(_)) => unreachable!("the walk enters every real"),
            Operand::Step(position) => results.take(position),
        });
        let inside = match (known, &operands) {
            (None, [Value::Inside(x), Value::Inside(y)]) => inside(step.real, x, y, field)?,
            (known, _) => known,
        };
        let value = match inside {
            Some(element) => Value::Inside(element),
            None => Value::Outside(outside(step.real, operands, field)?),
        };
        results.push(step, value);
    }
    Ok(results.into_last())
}

/// One operation on numbers of the field, unless it leads out.
fn inside(real: &Real, x: &Element, y: &Element, field: &mut Field) -> Outcome<Option<Element>> {
    Ok(Some(match &real.0.operation {
        Operation::Add => field.add(x, y)?,
        Operation::Subtract => field.subtract(x, y)?,
        Operation::Multiply => field.multiply(x, y)?,
        Operation::Divide => field.divide(x, y)?,
        Operation::Power(exponent) => field.power(x, exponent)?,
        Operation::Root(index) => return root_of(x.clone(), index, field),
        Operation::Closed | Operation::PolynomialRoot(_) => return Ok(None),
    }))
}

fn outside(real: &Real, [x, y]: [Value; 2], field: &mut Field) -> Outcome<Exact> {
    let (x, y, context) = (real_of(x, field)?, real_of(y, field)?, field.budget.context);
    field.budget.charge(spell::REAL_COST)?;
    Ok(match &real.0.operation {
        Operation::Add => x.add(&y, context)?,
        Operation::Subtract => x.subtract(&y, context)?,
        Operation::Multiply => x.multiply(&y, context)?,
        Operation::Divide => x.divide(&y, context)?,
        Operation::Power(exponent) => x.integer_power(&exponent.clone().into(), context)?,
        Operation::Root(index) => x.root(index, context)?,
        Operation::Closed | Operation::PolynomialRoot(_) => Exact::Real(real.clone()),
    })
}

fn real_of(value: Value, field: &mut Field) -> Outcome<Exact> {
    Ok(match value {
        Value::Inside(element) => Speller::new(field, Factors::Outside).spell(&element)?.value,
        Value::Outside(real) => real,
    })
}

/// The root of a positive number, if the index is a power of two.
fn root_of(mut x: Element, index: &BigUint, field: &mut Field) -> Outcome<Option<Element>> {
    if index.count_ones() > 1 {
        return Ok(None);
    }
    for _ in 1..index.bits() {
        x = match field.positive_root(&x, field.squares.len())? {
            Some(root) => root,
            None => field.adjoin(x)?,
        };
    }
    Ok(Some(x))
}

fn element_of(closed: &Closed, field: &mut Field) -> Outcome<Option<Element>> {
    let whole = |integer: BigInt| Element::Rational(Rational::from(integer));
    let mut sum = Element::ZERO;
    for (coordinate, radicals) in closed.terms() {
        let mut term = whole(coordinate.clone());
        for radical in radicals {
            let base = whole(radical.base.clone().into());
            let Some(root) = root_of(base, &radical.index.into(), field)? else {
                return Ok(None);
            };
            let power = field.power(&root, &radical.power.into())?;
            term = field.multiply(&term, &power)?;
        }
        sum = field.add(&sum, &term)?;
    }
    (field.divide(&sum, &whole(closed.denominator().clone()))).map(Some)
}
