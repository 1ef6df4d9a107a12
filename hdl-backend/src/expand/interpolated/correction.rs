//! Makes an estimate exact. It is one too high just where its remainder is negative.
//!
//! The remainder of r is dividend − r^e·divisor. For an r within one of the root it is far shorter
//! than either term, so only their low bits are computed.

use num_bigint::BigInt;

use super::Site;
use super::task::Task;
use crate::circuit::{Range, Root, Wire, integer_root};

impl Site<'_> {
    pub fn correct(&mut self, task: &Task, estimate: Wire) -> Root {
        let Range { low, high } = task.results.clone();
        self.circuit.name(self.circuit.bare(estimate), "estimate");
        let estimate = self.circuit.narrow(estimate, &Range::new(low, high + 1));
        let gap = self.widest_gap(task);
        let remainder = self.remainder(task, estimate, &gap);
        let circuit = &mut *self.circuit;
        let is_too_high = circuit.bit(remainder, gap.bits());
        circuit.name(circuit.bare(is_too_high), "is_too_high");
        (self.aims).extend([0, 1].map(|truth| vec![(is_too_high, truth.into())]));
        let root = circuit.subtract(estimate, is_too_high);
        let root = circuit.narrow(root, &task.results);
        let exact = circuit.equals(remainder, 0);

        // What one step of the root adds to its power: the divisor, or 2r + 1 for a square.
        let step = match task.exponent {
            1 => Some(task.divisor),
            2 if circuit.is(task.divisor, 1) => {
                let one = circuit.constant(1);
                Some(circuit.concatenate(root, one, 1))
            }
            _ => None,
        };
        let remainder = match step {
            Some(step) => {
                let given_back = circuit.multiply(is_too_high, step);
                circuit.add(remainder, given_back)
            }
            None => self.remainder(task, root, &gap),
        };
        Root {
            root,
            remainder: self.circuit.narrow(remainder, &Range::new(0, gap - 1)),
            exact,
        }
    }

    /// At least ((r + 1)^e − r^e)·divisor, for the true root r. No remainder of r or r + 1 is larger.
    ///
    /// With the unrounded root for r, each term of that grows with the dividend and with the divisor.
    fn widest_gap(&self, task: &Task) -> BigInt {
        let [dividend, divisor] = [task.dividend, task.divisor].map(|it| &self.circuit[it].range);
        let root = match divisor.only() {
            Some(_) => task.results.high.clone(),
            None => integer_root(&(&dividend.high / &divisor.high), task.exponent) + 1,
        };
        let (root, exponent) = (root.min(task.results.high.clone()), task.exponent as u32);
        ((&root + 1u8).pow(exponent) - root.pow(exponent)) * &divisor.high
    }

    /// The remainder of `root`, which is at most `gap` from zero.
    fn remainder(&mut self, task: &Task, root: Wire, gap: &BigInt) -> Wire {
        let bits = gap.bits() + 1;
        let mut factors = vec![root; task.exponent as usize];
        factors.extend((!self.circuit.is(task.divisor, 1)).then_some(task.divisor));
        // As a − p is the complement of p + (the complement of a), the product needs only a sum,
        // which a DSP block has room for.
        let dividend = self.circuit.low_bits(task.dividend, bits);
        let complement = self.circuit.invert(dividend);
        let sum = self.low_product(&factors, Some(complement), bits);
        let sum = self.circuit.signed_bits(sum, bits);
        let remainder = self.circuit.invert(sum);
        self.circuit.name(self.circuit.bare(remainder), "remainder");
        remainder
    }
}
