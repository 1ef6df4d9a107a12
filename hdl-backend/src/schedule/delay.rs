//! An estimate of the time that logic takes on a device, in picoseconds.

use crate::circuit::{Circuit, Node, Operation, Part, Unit, Wire};
use crate::device::{Delays, Device};

/// One LUT of six inputs holds this many entries.
const SHALLOW_ROM: usize = 64;

/// What an operation adds to a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Wires,
    /// An adder: the way into its carry chain, and along it.
    Sum {
        entry: u64,
        carry: u64,
    },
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
    pub fn of(settled: u64) -> Self {
        Self { settled, carry: 0 }
    }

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
            Cost::Sum { entry, carry } => (self.settled + entry, self.carry.max(carry)),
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
    pub fn of(node: &Node, circuit: &Circuit, device: &Device) -> Self {
        let width = circuit.operand_widths(node).into_iter().max().unwrap_or(0);
        let logic = |gates, bits| Self::Logic(time(&device.delays, gates, bits));
        let tree = |leaves: u64| u64::from(leaves.max(2).ilog2().div_ceil(2));
        match node.operation {
            Operation::Add | Operation::Subtract => Self::sum(&device.delays, width),
            Operation::Or if circuit.is_concatenation(node) => Self::Wires,
            Operation::Multiply => match &device.multiplier {
                Some(block) => Self::Logic(block.picoseconds),
                None => logic(2 * tree(width * width), 2 * width),
            },
            Operation::Less => logic(1, width),
            Operation::Equal | Operation::BadDigits(_) => logic(tree(2 * width), 0),
            Operation::And | Operation::Or | Operation::Xor | Operation::Select => logic(1, 0),
            Operation::Part(Part::Exact) => logic(3, 0),
            // The address only has to reach the RAM. The word comes in the next clock.
            Operation::Table(_) if is_block_ram(node, device) => logic(1, 0),
            Operation::Table(_) => {
                let beyond_one_lut = width.saturating_sub(device.lut_inputs.into());
                logic(1 + beyond_one_lut.div_ceil(2), 0)
            }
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

    fn sum(delays: &Delays, width: u64) -> Self {
        let (entry, carry) = (delays.gate, delays.carry * width);
        Self::Sum { entry, carry }
    }

    pub fn alone(self) -> u64 {
        Delay::default().through(self).total()
    }
}

/// Of this many gates in a row, and this many bits of a carry chain.
fn time(delays: &Delays, gates: u64, bits: u64) -> u64 {
    gates * delays.gate + bits * delays.carry
}

/// Is this node a ROM that is too large for LUTs? A block RAM is read on a clock edge, so a register
/// must come straight after it.
pub fn is_block_ram(node: &Node, device: &Device) -> bool {
    matches!(&node.operation, Operation::Table(entries)
        if device.rom(entries.len() as u64, node.range.shape().width).block_rams > 0)
}

/// Is this node a deep ROM of LUTs? Its address must come straight from registers. Each bit of that
/// goes to every LUT, and synthesis would copy any logic before it into all of them.
pub fn is_deep_lut_rom(node: &Node, device: &Device) -> bool {
    matches!(&node.operation, Operation::Table(entries) if entries.len() > SHALLOW_ROM)
        && !is_block_ram(node, device)
}

/// The gates and the bits of carry in the slowest step of a core. Its operands have these widths.
fn slowest_step(unit: Unit, widths: &[u64]) -> (u64, u64) {
    match unit {
        Unit::Root { exponent } => (exponent, widths[0] - widths[0] / exponent),
        Unit::QuotientRoot {
            exponent,
            root_bits,
        } => (exponent, widths[1] + root_bits * (exponent - 1)),
        Unit::Divider { .. } => (2, widths[0].min(widths[1])),
        Unit::SharedRoot | Unit::DecimalRoot { .. } | Unit::Multiplier => (2, widths[0]),
    }
}

/// Each of the `count` steps of a pipelined core, and about how many bits it hands on.
pub fn core_steps(unit: Unit, widths: &[u64], count: u64, delays: &Delays) -> Vec<(Cost, u64)> {
    let (gates, bits) = slowest_step(unit, widths);
    let step = |step: u64| {
        let (gates, bits) = match unit {
            Unit::Multiplier => return multiplier_step(widths, step, delays),
            // The adders of a root grow with the bits that it has found.
            Unit::Root { .. } if step == 1 => (2, 0),
            Unit::Root { .. } => (gates, bits - bits * (count - step) / count),
            Unit::SharedRoot
            | Unit::DecimalRoot { .. }
            | Unit::QuotientRoot { .. }
            | Unit::Divider { .. } => (gates, bits),
        };
        (Cost::Logic(time(delays, gates, bits)), widths.iter().sum())
    };
    (1..=count).map(step).collect()
}

fn multiplier_step(widths: &[u64], step: u64, delays: &Delays) -> (Cost, u64) {
    let rows = widths[1].min(1 << step);
    let cost = match step {
        // The multiplicand has far to go, to every row.
        1 => Cost::Logic(time(delays, 2, widths[0] + widths[1] / 2)),
        _ => Cost::sum(delays, widths[0] + rows / 2),
    };
    (cost, widths[1].div_ceil(rows) * (widths[0] + rows))
}

/// The clock when none is asked for. Logic around a core may as well take as long as its steps.
pub fn usual_clock(circuit: &Circuit, live: &[Wire], delays: &Delays) -> u64 {
    let steps = live
        .iter()
        .filter_map(|&wire| match circuit[wire].operation {
            Operation::Core(unit) => {
                let (gates, bits) = slowest_step(unit, &circuit.operand_widths(&circuit[wire]));
                Some(time(delays, gates, bits))
            }
            _ => None,
        });
    steps.fold(delays.usual_stage, u64::max)
}
