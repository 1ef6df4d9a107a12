//! What every wire of a circuit carries for one input. This only guides the choice of vectors:
//! the expected results come from the interpreter.

use std::ops::Index;

use num_bigint::BigInt;
use num_traits::{One, Zero};
use radicand_hdl::circuit::{Operation, Range, Wire};
use radicand_hdl::design::Design;

/// How many additions a root or a quotient costs, roughly.
const COST_OF_A_PART: u64 = 12;

#[derive(Clone)]
pub struct Values(Vec<BigInt>);

impl Index<Wire> for Values {
    type Output = BigInt;

    fn index(&self, wire: Wire) -> &BigInt {
        &self.0[wire.0]
    }
}

pub struct Evaluator<'a> {
    pub design: &'a Design,
    pub live: Vec<Wire>,
    /// Of one evaluation, in operations on machine words.
    pub cost: u64,
}

impl<'a> Evaluator<'a> {
    pub fn new(design: &'a Design) -> Self {
        let live = design.live();
        let costs = live.iter().map(|&wire| {
            let node = &design.circuit[wire];
            let words = 1 + node.range.shape().width / 256;
            match node.operation {
                Operation::Part(_) => COST_OF_A_PART * words * words,
                _ => words,
            }
        });
        let cost = costs.sum();
        Self { design, live, cost }
    }

    pub fn is_truth(&self, wire: Wire) -> bool {
        let Range { low, high } = &self.design.circuit[wire].range;
        low.is_zero() && high.is_one()
    }

    fn compute(&self, wire: Wire, values: &Values, inputs: &[BigInt]) -> BigInt {
        let circuit = &self.design.circuit;
        match circuit[wire].operation {
            Operation::Input(position) => inputs[position].clone(),
            _ => circuit.evaluate(wire, |operand| &values[operand]),
        }
    }

    pub fn run(&self, inputs: &[BigInt]) -> Values {
        let count = self.live.last().map_or(0, |last| last.0 + 1);
        let mut values = Values(vec![BigInt::ZERO; count]);
        for &wire in &self.live {
            values.0[wire.0] = self.compute(wire, &values, inputs);
        }
        values
    }

    /// Would the ports show it if this wire had another value?
    pub fn would_show(&self, values: &Values, faulty: Wire, wrong: BigInt) -> bool {
        let (mut after, mut changed) = (values.clone(), vec![false; values.0.len()]);
        after.0[faulty.0] = wrong;
        changed[faulty.0] = true;
        for &wire in self.live.iter().filter(|&&wire| wire > faulty) {
            let node = &self.design.circuit[wire];
            if node.operands.iter().any(|operand| changed[operand.0]) {
                after.0[wire.0] = self.compute(wire, &after, &[]);
                let is_core = matches!(node.operation, Operation::Core(_));
                changed[wire.0] = is_core || after[wire] != values[wire];
            }
        }
        let (error, mut results) = (self.design.error, self.design.results());
        after[error] != values[error]
            || values[error].is_zero() && results.any(|wire| after[wire] != values[wire])
    }

    /// What must hold for a node to look at its operand in this position: a wire, and its truth.
    pub fn gate(&self, wire: Wire, position: usize) -> Option<(Wire, bool)> {
        let node = &self.design.circuit[wire];
        let other = || Some(node.operands[1 - position]).filter(|&other| self.is_truth(other));
        match node.operation {
            Operation::Select if position > 0 => Some((node.operands[0], position == 1)),
            Operation::And => other().map(|other| (other, true)),
            Operation::Or if self.is_truth(wire) => other().map(|other| (other, false)),
            _ => None,
        }
    }

    /// For each wire: is there an open path from it to a port?
    pub fn observed(&self, values: &Values) -> Vec<bool> {
        let mut observed = vec![false; values.0.len()];
        for wire in self.design.results() {
            observed[wire.0] = wire == self.design.error || values[self.design.error].is_zero();
        }
        for &wire in self.live.iter().rev() {
            if observed[wire.0] {
                for (position, operand) in self.design.circuit[wire].operands.iter().enumerate() {
                    let gate = self.gate(wire, position);
                    observed[operand.0] |=
                        gate.is_none_or(|(gate, open)| values[gate].is_one() == open);
                }
            }
        }
        observed
    }
}
