//! An estimate of the time that logic takes. A unit is one bit of a carry chain, about 0.12 ns on
//! an iCE40. It only places registers: a wrong estimate costs speed, never correctness.

use crate::compile::circuit::{Circuit, Node, Operation, Part, Unit};

/// One look-up table with its routing.
const GATE: u64 = 12;
/// What fits between two registers, unless a core is slower anyway.
pub const CLOCK: u64 = 56;

/// The longest way from a register to a wire.
#[derive(Clone, Copy, Default)]
pub struct Delay {
    settled: u64,
    /// Carries ripple through adders in a row together, so only the longest counts.
    carry: u64,
}

impl Delay {
    pub fn total(self) -> u64 {
        self.settled + self.carry
    }

    pub fn latest(self, other: Self) -> Self {
        Self {
            settled: self.settled.max(other.settled),
            carry: self.carry.max(other.carry),
        }
    }

    /// The delay at a node's result, if this is the delay at its operands.
    pub fn through(self, node: &Node, circuit: &Circuit) -> Self {
        let widths = node
            .operands
            .iter()
            .map(|&wire| circuit[wire].range.shape().width);
        let width = widths.max().unwrap_or(0);
        let tree = |leaves: u64| GATE * u64::from(leaves.max(2).ilog2().div_ceil(2));
        let cost = match node.operation {
            Operation::Add | Operation::Subtract => {
                return Self {
                    settled: self.settled + GATE,
                    carry: self.carry.max(width),
                };
            }
            Operation::Multiply => 2 * tree(width * width) + 2 * width,
            Operation::Less => GATE + width,
            Operation::Equal | Operation::BadDigits(_) => tree(2 * width),
            Operation::And | Operation::Or | Operation::Xor | Operation::Select => GATE,
            Operation::Part(Part::Exact) => 3 * GATE,
            Operation::ShiftRight(_) => 0,
            _ => return self,
        };
        Self {
            settled: self.total() + cost,
            carry: 0,
        }
    }
}

/// The time that one step of a core takes. Logic around it may as well take as long.
pub fn core_step(node: &Node, circuit: &Circuit) -> u64 {
    let width = |position: usize| circuit[node.operands[position]].range.shape().width;
    match node.operation {
        Operation::Core(Unit::Root { exponent }) => {
            GATE * exponent + width(0) - width(0) / exponent
        }
        Operation::Core(Unit::QuotientRoot {
            exponent,
            root_bits,
        }) => GATE * exponent + width(1) + root_bits * (exponent - 1),
        Operation::Core(Unit::Divider) => 2 * GATE + width(0).min(width(1)),
        Operation::Core(_) => 2 * GATE + width(0),
        _ => 0,
    }
}
