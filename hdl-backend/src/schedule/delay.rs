//! An estimate of the time that logic takes. A unit is one bit of a carry chain on an iCE40. It
//! only places registers: a wrong estimate costs speed, never correctness.

use crate::circuit::{Circuit, Node, Operation, Part, Shape, Unit, Wire};

/// One look-up table with its routing.
pub const GATE: u64 = 12;
/// What fits between two registers, unless a core is slower anyway.
const CLOCK: u64 = 56;

/// What an operation adds to a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Wires,
    /// An adder of this width.
    Sum(u64),
    /// Anything that waits for all the bits of its operands.
    Logic(u64),
}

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

    pub fn through(self, cost: Cost) -> Self {
        let (settled, carry) = match cost {
            Cost::Wires => return self,
            Cost::Sum(width) => (self.settled + GATE, self.carry.max(width)),
            Cost::Logic(time) => (self.total() + time, 0),
        };
        Self { settled, carry }
    }

    /// Should a register come before this much more? Right after one, anything must fit.
    pub fn overruns(self, cost: Cost, clock: u64) -> bool {
        self.total() > 0 && self.through(cost).total() > clock
    }
}

impl Cost {
    pub fn of(node: &Node, circuit: &Circuit) -> Self {
        let width = circuit.operand_widths(node).into_iter().max().unwrap_or(0);
        let tree = |leaves: u64| GATE * u64::from(leaves.max(2).ilog2().div_ceil(2));
        let lies_below =
            |low: usize, high: usize| lies_below(node.operands[low], node.operands[high], circuit);
        match node.operation {
            Operation::Add | Operation::Subtract => Self::Sum(width),
            Operation::Or if lies_below(0, 1) || lies_below(1, 0) => Self::Wires,
            Operation::Multiply => Self::Logic(2 * tree(width * width) + 2 * width),
            Operation::Less => Self::Logic(GATE + width),
            Operation::Equal | Operation::BadDigits(_) => Self::Logic(tree(2 * width)),
            Operation::And | Operation::Or | Operation::Xor | Operation::Select => {
                Self::Logic(GATE)
            }
            Operation::Part(Part::Exact) | Operation::Table(_) => Self::Logic(3 * GATE),
            // It takes no time, but it waits for the high bits of a sum, which come last.
            Operation::ShiftRight(_) => Self::Logic(0),
            Operation::Input(_)
            | Operation::Constant(_)
            | Operation::Narrow(_)
            | Operation::ShiftLeft(_)
            | Operation::LowBits(_)
            | Operation::SignedBits(_)
            | Operation::Invert
            | Operation::Not
            | Operation::Hold
            | Operation::Delay(_) => Self::Wires,
            // `core_steps` counts the time of a core, and `expand` leaves no conversion of BCD.
            Operation::Core(_)
            | Operation::Part(
                Part::Root | Part::Quotient | Part::Product | Part::Remainder | Part::Error,
            )
            | Operation::FromDecimal(_)
            | Operation::ToDecimal(_) => Self::Wires,
        }
    }

    pub fn alone(self) -> u64 {
        Delay::default().through(self).total()
    }
}

/// Does `low` fit in the zeros that a shift leaves below `high`?
fn lies_below(low: Wire, high: Wire, circuit: &Circuit) -> bool {
    matches!(circuit[high].operation, Operation::ShiftLeft(count)
        if Shape::unsigned(count).range().covers(&circuit[low].range))
}

/// The time that the slowest step of a core takes. Its operands have these widths.
fn slowest_step(unit: Unit, widths: &[u64]) -> u64 {
    match unit {
        Unit::Root { exponent } => GATE * exponent + widths[0] - widths[0] / exponent,
        Unit::QuotientRoot {
            exponent,
            root_bits,
        } => GATE * exponent + widths[1] + root_bits * (exponent - 1),
        Unit::Divider => 2 * GATE + widths[0].min(widths[1]),
        Unit::SharedRoot | Unit::DecimalRoot { .. } | Unit::Multiplier => 2 * GATE + widths[0],
    }
}

/// Each of the `count` steps of a pipelined core, and about how many bits it hands on.
pub fn core_steps(unit: Unit, widths: &[u64], count: u64) -> Vec<(Cost, u64)> {
    let slowest = slowest_step(unit, widths);
    let step = |step: u64| {
        let time = match unit {
            Unit::Multiplier => return multiplier_step(widths, step),
            // The adders of a root grow with the bits that it has found.
            Unit::Root { .. } if step == 1 => 2 * GATE,
            Unit::Root { exponent } => {
                slowest - (slowest - GATE * exponent) * (count - step) / count
            }
            Unit::SharedRoot
            | Unit::DecimalRoot { .. }
            | Unit::QuotientRoot { .. }
            | Unit::Divider => slowest,
        };
        (Cost::Logic(time), widths.iter().sum())
    };
    (1..=count).map(step).collect()
}

fn multiplier_step(widths: &[u64], step: u64) -> (Cost, u64) {
    let rows = widths[1].min(1 << step);
    let cost = match step {
        // The multiplicand has far to go, to every row.
        1 => Cost::Logic(2 * GATE + widths[0] + widths[1] / 2),
        _ => Cost::Sum(widths[0] + rows / 2),
    };
    (cost, widths[1].div_ceil(rows) * (widths[0] + rows))
}

/// The clock when none is asked for. Logic around a core may as well take as long as its steps.
pub fn usual_clock(circuit: &Circuit, live: &[Wire]) -> u64 {
    let steps = live
        .iter()
        .filter_map(|&wire| match circuit[wire].operation {
            Operation::Core(unit) => {
                Some(slowest_step(unit, &circuit.operand_widths(&circuit[wire])))
            }
            _ => None,
        });
    steps.fold(CLOCK, u64::max)
}

pub fn is_short(delay: Delay) -> bool {
    delay.total() <= CLOCK
}
