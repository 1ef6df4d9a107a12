//! A long quotient as a few digits of many bits, which all come from one short reciprocal.
//!
//! This is long division (Knuth's algorithm D). The divisor is normalised, and the dividend shifted
//! with it. Each digit is estimated from the top of what is left, and corrected by its remainder.

use num_bigint::BigInt;

use super::Site;
use super::reduction::Reduction;
use super::task::Task;
use crate::circuit::{Root, Shape};

/// Up to this many bits, one product gives the whole quotient more cheaply than two digits do.
const LONGEST_SINGLE_DIGIT: u64 = 28;
/// The factors for such a digit each fill two pieces of 17 or 18 bits.
const LONGEST_DIGIT: u64 = 32;
/// Past this, the products would take hundreds of DSP blocks.
const WIDEST: u64 = 128;

impl Site<'_> {
    /// Long division also suits a quotient that is far smaller than the ranges of its operands
    /// suggest, as `(x << 16) // (x + y)` is. It builds only the bits that can be set.
    pub fn suits_long_division(&self, task: &Task) -> bool {
        let [dividend, divisor] = [task.dividend, task.divisor].map(|it| &self.circuit[it].range);
        let bits = task.results.high.bits();
        task.exponent == 1
            && (bits > LONGEST_SINGLE_DIGIT || bits + 2 < (&dividend.high / &divisor.low).bits())
    }

    pub fn long_division(&mut self, task: &Task) -> Option<Root> {
        let (bits, width) = (task.results.high.bits(), self.circuit.width(task.divisor));
        if bits.max(width) > WIDEST {
            return None;
        }
        let count = match bits {
            ..=LONGEST_SINGLE_DIGIT => 1,
            _ => bits.div_ceil(LONGEST_DIGIT).max(2),
        };
        let digit_bits = bits.div_ceil(count);
        let reduction = Reduction::by_steps(&self.circuit[task.divisor].range, 1);
        let divisor = reduction.apply(self.circuit, task.divisor, 1);
        let dividend = self.circuit.shift_left_by(task.dividend, divisor.steps);
        let dividend = self.circuit.low_bits(dividend, bits + width);

        // What is left is below 2^(width + digit_bits). So a reciprocal of this scale, too low by
        // less than 2, loses less than 1/2 of a digit's last place. The bits that are cut from the
        // other factor are less than half the divisor, and so lose less than the other 1/2.
        let (places, cut) = (width + digit_bits + 2, width - 2);
        let goal = reduction.goal((BigInt::ONE << places).into(), -1, 1);
        let reciprocal = self.evaluate(goal, &divisor, -1)?;

        let mut quotient = self.circuit.constant(0);
        let mut left = self.circuit.shift_right(dividend, count * digit_bits);
        for position in (0..count).rev() {
            let circuit = &mut *self.circuit;
            let next = circuit.field(dividend, position * digit_bits, digit_bits);
            let step = Task {
                exponent: 1,
                dividend: circuit.concatenate(left, next, digit_bits),
                divisor: divisor.value,
                results: Shape::unsigned(digit_bits).range(),
            };
            let top = circuit.shift_right(step.dividend, cut);
            let product = circuit.multiply(top, reciprocal);
            let low_estimate = circuit.shift_right(product, places - cut);
            let estimate = circuit.add_constant(low_estimate, 1);
            let digit = self.correct(&step, estimate);
            quotient = self.circuit.concatenate(quotient, digit.root, digit_bits);
            left = digit.remainder;
        }
        Some(Root {
            root: self.circuit.narrow(quotient, &task.results),
            remainder: self.circuit.shift_right_by(left, divisor.steps),
            exact: self.circuit.equals(left, 0),
        })
    }
}
