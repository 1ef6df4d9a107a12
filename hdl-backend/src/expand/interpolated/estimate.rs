//! An integer that is less than one from the root: its floor or one more, and exact if it is whole.
//!
//! The root of K·a/b is found for the reduced a and b, times a power of two that leaves every
//! result a shift to the right. That shift keeps the promise, and so does dropping a product's low
//! bits if each factor errs upwards.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Site;
use super::reduction::{Reduced, Reduction};
use super::task::Task;
use crate::circuit::{Wire, integer_root};

/// An operand before and after its reduction.
struct Operand {
    reduction: Reduction,
    reduced: Reduced,
}

fn power_of_two(exponent: i64) -> BigRational {
    BigRational::from(BigInt::from(2)).pow(exponent as i32)
}

impl Site<'_> {
    /// `None` if some table would be too large.
    pub fn estimate(&mut self, task: &Task) -> Option<Wire> {
        let exponent = task.exponent;
        let (factor, [dividend, divisor]) = task.factored(self.circuit);
        let varies = [dividend, divisor].map(|wire| self.circuit.value(wire).is_none());
        // The factors of a product need two more bits than it has.
        let top = &task.results.high << (2 * u8::from(varies == [true, true]));
        let above = match exponent {
            1 => Reduction::none(&self.circuit[dividend].range),
            _ => self.reduction(dividend, (1, exponent), &top)?,
        };
        let below = self.reduction(divisor, (-1, exponent), &top)?;

        // Each step of the divisor doubles the result, but the result may be known to stay small.
        let scale = |doublings: i64| &factor * power_of_two(doublings * exponent as i64);
        let root = |radicand: BigRational| integer_root(&radicand.to_integer(), exponent);
        let least = above.least() / below.greatest();
        let mut doublings = below.steps as i64;
        while doublings > -(above.steps as i64)
            && root(scale(doublings) * &least) > task.results.high
        {
            doublings -= 1;
        }
        let scale = scale(doublings);
        let greatest = root(&scale * above.greatest() / below.least()) + 1;

        let [above, below] = [(above, dividend), (below, divisor)].map(|(reduction, wire)| {
            let reduced = reduction.apply(self.circuit, wire, exponent);
            Operand { reduction, reduced }
        });
        let raised = match varies {
            [true, true] => self.product([&above, &below], scale, exponent, &greatest)?,
            [true, false] => {
                self.evaluate(above.reduction.goal(scale, 1, exponent), &above.reduced, 0)?
            }
            [false, true] => {
                self.evaluate(below.reduction.goal(scale, -1, exponent), &below.reduced, 0)?
            }
            [false, false] => return None,
        };

        let circuit = &mut *self.circuit;
        let most = circuit.add_constant(above.reduced.steps, doublings);
        let count = circuit.subtract(most, below.reduced.steps);
        let count = circuit.at_least(count, 0);
        let mut estimate = circuit.shift_right_by(raised, count);
        if exponent > 1 {
            let (is_zero, zero) = (circuit.equals(dividend, 0), circuit.constant(0));
            estimate = circuit.select(is_zero, zero, estimate);
        }
        Some(estimate)
    }

    /// The root of scale·a/b, which is below `greatest`, as a product of a root and a reciprocal root.
    fn product(
        &mut self,
        [above, below]: [&Operand; 2],
        scale: BigRational,
        exponent: u64,
        greatest: &BigInt,
    ) -> Option<Wire> {
        let bits = (greatest + 1u8).bits();
        // The first factor; the scale that it has; by how much it may exceed its true value; and how
        // many low bits of the product are dropped.
        let (first, own_scale, excess, places) = if exponent == 1 {
            let dividend = above.reduced.value;
            let cut = self.circuit.width(dividend).saturating_sub(bits + 3);
            let (kept, excess) = (self.circuit.shift_right(dividend, cut), cut.min(1));
            let first = self.circuit.add_constant(kept, excess);
            let places = (&self.circuit[first].range.high - 1u8).bits() + 1 + excess;
            (first, power_of_two(-(cut as i64)), excess, places)
        } else {
            let top = (BigInt::ONE << (bits + 2)) - 3;
            let own_scale = above.reduction.scale_up_to(&top, 1, exponent);
            let goal = above.reduction.goal(own_scale.clone(), 1, exponent);
            (
                self.evaluate(goal, &above.reduced, 1)?,
                own_scale,
                2,
                bits + 4,
            )
        };
        let other_scale = scale * power_of_two((places * exponent) as i64) / own_scale;
        let second = self.evaluate(
            below.reduction.goal(other_scale, -1, exponent),
            &below.reduced,
            1,
        )?;

        // The second factor exceeds its true value by less than 2. So the product errs by less than
        // this, which must be at most one of the last place that is kept.
        let [most_first, most_second] = [first, second].map(|it| &self.circuit[it].range.high);
        if most_first * 2u8 + most_second * excess > BigInt::ONE << places {
            return None;
        }
        let product = self.circuit.multiply(first, second);
        Some(self.circuit.shift_right(product, places))
    }
}
