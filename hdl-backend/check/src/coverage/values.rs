//! What every wire of a circuit carries for one input. This only guides the choice of vectors:
//! the expected results come from the interpreter.

use std::ops::Index;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};
use radicand_hdl::circuit::{Operation, Part, Range, Unit, Wire};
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

pub fn from_decimal(decimal: &BigInt) -> Option<BigInt> {
    decimal.to_str_radix(16).parse().ok()
}

pub fn to_decimal(number: &BigInt) -> BigInt {
    BigInt::parse_bytes(number.to_string().as_bytes(), 16).unwrap_or_default()
}

/// An exponent may be huge only where the base is 0 or 1.
pub fn power(base: &BigInt, exponent: u64) -> BigInt {
    match base.bits() {
        ..=1 => base.clone(),
        _ => base.pow(exponent as u32),
    }
}

pub fn root(radicand: &BigInt, exponent: u64) -> BigInt {
    let exponent = exponent.clamp(1, radicand.bits() + 1);
    radicand.max(&BigInt::ZERO).nth_root(exponent as u32)
}

/// The radicand and the exponent of a core that takes a root.
pub fn root_operands(unit: Unit, operands: &[&BigInt]) -> Option<(BigInt, u64)> {
    Some(match unit {
        Unit::Root { exponent } => (operands[0].clone(), exponent),
        Unit::SharedRoot => (operands[0].clone(), operands[1].try_into().unwrap_or(1)),
        Unit::DecimalRoot { exponent, .. } => {
            (from_decimal(operands[0]).unwrap_or_default(), exponent)
        }
        Unit::QuotientRoot { exponent, .. } => {
            (operands[0] / operands[1].max(&BigInt::ONE), exponent)
        }
        Unit::Divider { .. } | Unit::Multiplier => return None,
    })
}

fn part_of(unit: Unit, part: Part, operands: &[&BigInt]) -> BigInt {
    let with_remainder = || {
        let (radicand, exponent) = root_operands(unit, operands).expect("the core takes a root");
        let root = root(&radicand, exponent);
        let power = power(&root, exponent);
        (root, radicand - &power, power)
    };
    let (result, remainder) = match unit {
        Unit::Root { .. } | Unit::SharedRoot => {
            let (root, remainder, _) = with_remainder();
            (root, remainder)
        }
        Unit::DecimalRoot { .. } => {
            let (root, remainder, _) = with_remainder();
            (to_decimal(&root), remainder)
        }
        Unit::QuotientRoot { .. } => {
            let (root, _, power) = with_remainder();
            (root, operands[0] - operands[1] * power)
        }
        Unit::Divider { .. } => operands[0].div_mod_floor(operands[1].max(&BigInt::ONE)),
        Unit::Multiplier => return operands[0] * operands[1],
    };
    match part {
        Part::Root | Part::Quotient | Part::Product => result,
        Part::Remainder => remainder,
        Part::Exact => remainder.is_zero().into(),
        Part::Error => from_decimal(operands[0]).is_none().into(),
    }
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
        let node = &circuit[wire];
        let operand = |position: usize| &values[node.operands[position]];
        let value = match &node.operation {
            Operation::Input(position) => inputs[*position].clone(),
            Operation::Constant(range) => range.low.clone(),
            Operation::Narrow(_) | Operation::Hold | Operation::Delay(_) => operand(0).clone(),
            Operation::FromDecimal(_) => from_decimal(operand(0)).unwrap_or_default(),
            Operation::ToDecimal(_) => to_decimal(operand(0)),
            Operation::BadDigits(_) => from_decimal(operand(0)).is_none().into(),
            Operation::Core(_) => BigInt::ZERO,
            Operation::Part(part) => {
                let core = &circuit[node.operands[0]];
                let Operation::Core(unit) = core.operation else {
                    unreachable!("a part belongs to a core");
                };
                let operands = Vec::from_iter(core.operands.iter().map(|&wire| &values[wire]));
                part_of(unit, *part, &operands)
            }
            Operation::Add
            | Operation::Subtract
            | Operation::Multiply
            | Operation::ShiftLeft(_)
            | Operation::ShiftRight(_)
            | Operation::LowBits(_)
            | Operation::SignedBits(_)
            | Operation::Table(_)
            | Operation::And
            | Operation::Or
            | Operation::Xor
            | Operation::Invert
            | Operation::Not
            | Operation::Less
            | Operation::Equal
            | Operation::Select => node
                .operation
                .as_logic(operand)
                .expect("these are plain logic"),
        };
        // Only a value that nothing looks at can leave its range.
        match node.range.holds(&value) {
            true => value,
            false => node.range.low.clone(),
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
