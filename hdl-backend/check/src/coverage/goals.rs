//! The situations that a set of vectors should bring about in a circuit.

use num_bigint::BigInt;
use radicand_hdl::circuit::{Operation, Part, Range, Wire};

use super::values::{Evaluator, Values};

/// One vector through a rare branch could hide a fault in the arithmetic behind it.
const WITNESSES_OF_A_BRANCH: usize = 3;
/// A vector is sought for each entry of a ROM. A longer ROM is cut into this many runs of entries.
const MOST_ENTRIES: usize = 256;

/// A wire, less another if there is one, lies in a range.
#[derive(Clone)]
pub struct Condition {
    pub wire: Wire,
    pub minus: Option<Wire>,
    pub range: Range,
}

impl Condition {
    pub fn truth(wire: Wire, truth: bool) -> Self {
        Self::within(wire, Range::new(u8::from(truth), u8::from(truth)))
    }

    pub fn within(wire: Wire, range: Range) -> Self {
        let minus = None;
        Self { wire, minus, range }
    }

    pub fn holds(&self, values: &Values) -> bool {
        match self.minus {
            Some(minus) => self.range.holds(&(&values[self.wire] - &values[minus])),
            None => self.range.holds(&values[self.wire]),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// One outcome of a comparison.
    Outcome,
    /// One way of a choice.
    Way,
    /// Any value of a wire that moves in steps, as a start from which to find a step.
    Stair,
    /// Two sides of a comparison that are equal, or differ by one.
    Brink,
    /// Worth having, but often impossible.
    Extra,
}

/// The conditions hold while the focus has an open path to a port.
pub struct Goal {
    pub focus: Wire,
    pub kind: Kind,
    pub conditions: Vec<Condition>,
}

impl Goal {
    pub fn witnesses_wanted(&self) -> usize {
        match self.kind {
            Kind::Outcome | Kind::Way | Kind::Stair => WITNESSES_OF_A_BRANCH,
            Kind::Brink | Kind::Extra => 1,
        }
    }
}

fn of_comparison(evaluator: &Evaluator, wire: Wire) -> Vec<(Kind, Vec<Condition>)> {
    let circuit = &evaluator.design.circuit;
    let (left, right) = (circuit[wire].operands[0], circuit[wire].operands[1]);
    let (first, second) = (&circuit[left].range, &circuit[right].range);
    let all = Range::new(&first.low - &second.high, &first.high - &second.low);
    let mut wanted = Vec::from([-1, 0, 1].map(|gap| (Kind::Brink, Range::new(gap, gap))));
    if circuit[wire].operation == Operation::Equal {
        wanted.push((Kind::Extra, Range::new(all.low.clone(), -1)));
        wanted.push((Kind::Extra, Range::new(1, all.high.clone())));
    }
    let goals = wanted.into_iter().filter_map(|(kind, range)| {
        let (wire, minus, range) = (left, Some(right), range.overlap(&all)?);
        Some((kind, vec![Condition { wire, minus, range }]))
    });
    goals.collect()
}

/// The values that need the whole width of a wire.
fn widest(range: &Range) -> impl Iterator<Item = Range> {
    let shape = range.shape();
    let half = (BigInt::ONE << shape.width) >> (1 + u8::from(shape.signed));
    let ends = [
        Range::new(half.clone(), range.high.clone()),
        Range::new(range.low.clone(), !half),
    ];
    ends.into_iter().filter(|end| end.low <= end.high)
}

fn of_node(evaluator: &Evaluator, wire: Wire) -> Vec<(Kind, Vec<Condition>)> {
    let node = &evaluator.design.circuit[wire];
    let both = |kind, wire| [true, false].map(|truth| (kind, vec![Condition::truth(wire, truth)]));
    let is_gate = || node.operands.iter().all(|&wire| evaluator.is_truth(wire));
    let mut goals = Vec::new();
    match node.operation {
        Operation::Less | Operation::Equal => {
            goals.extend(both(Kind::Outcome, wire));
            goals.extend(of_comparison(evaluator, wire));
        }
        Operation::Part(Part::Exact | Part::Error) | Operation::BadDigits(_) => {
            goals.extend(both(Kind::Outcome, wire));
        }
        Operation::Select => goals.extend(both(Kind::Way, node.operands[0])),
        Operation::And | Operation::Or | Operation::Xor if is_gate() => {
            goals.extend([0, 1, 2, 3].map(|row: usize| {
                let each = node.operands.iter().enumerate();
                let each = each.map(|(bit, &wire)| Condition::truth(wire, row >> bit & 1 == 1));
                (Kind::Extra, each.collect())
            }));
        }
        Operation::Add | Operation::Subtract | Operation::Multiply => {
            let ends = widest(&node.range);
            goals.extend(ends.map(|end| (Kind::Extra, vec![Condition::within(wire, end)])));
        }
        Operation::Part(Part::Root | Part::Quotient) | Operation::ShiftRight(_) => {
            goals.push((Kind::Stair, Vec::new()));
        }
        Operation::Table(ref entries) => {
            let address = node.operands[0];
            let run = entries.len().div_ceil(MOST_ENTRIES);
            let runs = (0..entries.len()).step_by(run).filter_map(|low| {
                Range::new(low, low + run - 1).overlap(&evaluator.design.circuit[address].range)
            });
            goals.extend(runs.map(|run| (Kind::Extra, vec![Condition::within(address, run)])));
        }
        Operation::Input(_)
        | Operation::Constant(_)
        | Operation::Narrow(_)
        | Operation::ShiftLeft(_)
        | Operation::LowBits(_)
        | Operation::SignedBits(_)
        | Operation::And
        | Operation::Or
        | Operation::Xor
        | Operation::Invert
        | Operation::Not
        | Operation::FromDecimal(_)
        | Operation::ToDecimal(_)
        | Operation::Core(_)
        | Operation::Part(Part::Product | Part::Remainder)
        | Operation::Hold
        | Operation::Delay(_) => {}
    }
    goals
}

/// In the order of their wires.
pub fn goals(evaluator: &Evaluator) -> Vec<Goal> {
    let of_wire = |&focus: &Wire| {
        (of_node(evaluator, focus).into_iter()).map(move |(kind, conditions)| Goal {
            focus,
            kind,
            conditions,
        })
    };
    evaluator.live.iter().flat_map(of_wire).collect()
}
