//! A circuit as terms.
//!
//! A wire is only as wide as the range that the compiler claims for it, and a core is right only
//! for operands that keep its promise. Neither is assumed here. Each wire has its value in
//! integers, and a truth that says where it really carries that value. Elsewhere its bits may be
//! anything, and so may all that is made of them, unless a choice or a gate leaves them out.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use radicand_hdl::circuit::{Operation, Part, Range, Shape, Unit, Wire};
use radicand_hdl::design::Design;

use super::allowance::{Allowance, Halt};
use super::terms::{Step, Term, Terms};

#[derive(Clone)]
pub struct Signal {
    pub value: Term,
    /// Where the wire carries the value.
    pub is_sound: Term,
    /// Holds the value wherever the wire is sound.
    pub bounds: Range,
    /// If the value is known to be good BCD there: the number that it stands for, and its bounds.
    pub number: Option<(Term, Range)>,
}

/// What becomes of a value outside the range of its wire.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Excess {
    /// The wire is not sound. This keeps the terms simple, and finds every range that is false.
    Spoils,
    /// It keeps its low bits, as in the VHDL. This shows it harmless if, say, they are shifted out.
    IsCut,
}

pub type Signals = HashMap<Wire, Signal>;

/// `revise` may put an equal signal in the place of each one, before it is used.
pub fn translate(
    terms: &Terms,
    design: &Design,
    excess: Excess,
    allowance: Allowance,
    mut revise: impl FnMut(Wire, &mut Signal) -> Result<(), Halt>,
) -> Result<Signals, Halt> {
    let (circuit, mut signals) = (&design.circuit, Signals::new());
    for wire in design.live() {
        allowance.check()?;
        let node = &circuit[wire];
        // A core has no value. Its parts read its operands.
        let reader = match node.operation {
            Operation::Core(_) => continue,
            Operation::Part(_) => &circuit[node.operands[0]],
            _ => node,
        };
        let operands = Vec::from_iter(reader.operands.iter().map(|wire| &signals[wire]));
        let shapes = Vec::from_iter(
            reader
                .operands
                .iter()
                .map(|&wire| circuit[wire].range.shape()),
        );
        let work = Work {
            operation: &node.operation,
            reader: &reader.operation,
            shapes: &shapes,
        };
        let mut signal = match node.operation {
            Operation::Input(position) => {
                let bounds = design.inputs[position].shape.range();
                plain(terms, terms.input(position, bounds))
            }
            _ => work.signal(terms, &operands),
        };
        match excess {
            Excess::Spoils => require_range(terms, &mut signal, &node.range),
            Excess::IsCut => cut_to(terms, &mut signal, node.range.shape()),
        }
        revise(wire, &mut signal)?;
        signals.insert(wire, signal);
    }
    Ok(signals)
}

fn plain(terms: &Terms, value: Term) -> Signal {
    Signal {
        value,
        is_sound: terms.constant(1),
        bounds: terms.range(value),
        number: None,
    }
}

fn require_range(terms: &Terms, signal: &mut Signal, range: &Range) {
    if !range.covers(&signal.bounds) {
        signal.is_sound = terms.and(signal.is_sound, terms.is_within(signal.value, range));
        signal.bounds = (signal.bounds.overlap(range)).unwrap_or_else(|| range.clone());
    }
}

fn cut_to(terms: &Terms, signal: &mut Signal, shape: Shape) {
    if !shape.range().covers(&signal.bounds) {
        signal.value = terms.wrap(signal.value, &shape.range());
        (signal.bounds, signal.number) = (shape.range(), None);
    }
}

/// What a node does.
struct Work<'a> {
    operation: &'a Operation,
    /// The core, if the operation is a part.
    reader: &'a Operation,
    /// Of the operands' wires.
    shapes: &'a [Shape],
}

impl Work<'_> {
    fn signal(&self, terms: &Terms, operands: &[&Signal]) -> Signal {
        if let Operation::Narrow(_) | Operation::Hold | Operation::Delay(_) = self.operation {
            return operands[0].clone();
        }
        let is_sound = self.operands_suffice(terms, operands);
        let (mut signal, promise) = self.apply(terms, operands);

        // The same work on unknowns within the operands' bounds shows what follows from those alone.
        let apart = Terms::default();
        let reads_digits = self.digits_read().map(decimal_range);
        let unknowns = Vec::from_iter(operands.iter().map(|operand| {
            let mut unknown = plain(&apart, apart.input(operand.value.0, operand.bounds.clone()));
            let bounds = (operand.number.as_ref().map(|it| it.1.clone())).or(reads_digits.clone());
            unknown.number = bounds.map(|bounds| (apart.input(usize::MAX, bounds.clone()), bounds));
            unknown
        }));
        let (alike, kept) = self.apply(&apart, &Vec::from_iter(&unknowns));
        signal.is_sound = match apart.is(kept, 1) && reads_digits.is_none() {
            true => is_sound,
            false => terms.and(is_sound, promise),
        };
        signal.number = signal
            .number
            .zip(alike.number)
            .map(|(own, alike)| (own.0, alike.1));
        // A choice or a gate can be sound with an operand that is not. Its range allows for that.
        signal.bounds = signal.bounds.overlap(&alike.bounds).unwrap_or(alike.bounds);
        if let Operation::Multiply | Operation::Part(_) = self.operation {
            let is_within = terms.is_within(signal.value, &signal.bounds);
            terms.note(signal.value, terms.implies(signal.is_sound, is_within));
        }
        signal
    }

    /// How many, if the work promises nothing unless its operand is good BCD.
    fn digits_read(&self) -> Option<u64> {
        match (self.operation, self.reader) {
            (Operation::Part(Part::Error), _) => None,
            (&Operation::FromDecimal(digits), _)
            | (_, &Operation::Core(Unit::DecimalRoot { digits, .. })) => Some(digits),
            _ => None,
        }
    }

    fn reads_truths(&self) -> bool {
        self.shapes == [Shape::unsigned(1); 2]
    }

    /// Where enough of the operands are sound.
    fn operands_suffice(&self, terms: &Terms, operands: &[&Signal]) -> Term {
        let all = terms.all(operands.iter().map(|operand| operand.is_sound));
        let any_is = |value: u8| {
            let each =
                (operands.iter()).map(|it| terms.and(it.is_sound, terms.equals(it.value, value)));
            terms.any(each)
        };
        match (self.operation, operands) {
            _ if terms.is(all, 1) => all,
            (Operation::Select, [condition, chosen, other]) => terms.and(
                condition.is_sound,
                terms.select(condition.value, chosen.is_sound, other.is_sound),
            ),
            (Operation::And | Operation::Multiply, _) => terms.or(all, any_is(0)),
            (Operation::Or, _) if self.reads_truths() => terms.or(all, any_is(1)),
            _ => all,
        }
    }

    /// The result, and the promise that the operands must keep.
    fn apply(&self, terms: &Terms, operands: &[&Signal]) -> (Signal, Term) {
        let value = |position: usize| operands[position].value;
        let result = match *self.operation {
            Operation::Constant(ref range) => terms.constant(range.low.clone()),
            Operation::Add => terms.add(value(0), value(1)),
            Operation::Subtract => terms.subtract(value(0), value(1)),
            Operation::Multiply => terms.multiply(value(0), value(1)),
            Operation::ShiftLeft(count) => {
                let mut shifted = plain(terms, terms.shift_left(value(0), count));
                if let (Some((number, _)), 0) = (&operands[0].number, count % 4) {
                    let number = terms.scale(*number, BigInt::from(10).pow(count as u32 / 4));
                    shifted.number = Some((number, terms.range(number)));
                }
                return (shifted, terms.constant(1));
            }
            Operation::ShiftRight(count) => terms.shift_right(value(0), count),
            Operation::LowBits(count) => terms.low_bits(value(0), count),
            Operation::SignedBits(count) => terms.wrap(value(0), &Shape::signed(count).range()),
            Operation::And if self.reads_truths() => terms.and(value(0), value(1)),
            Operation::And => terms.bitwise(Step::And, value(0), value(1)),
            Operation::Or if self.reads_truths() => terms.or(value(0), value(1)),
            Operation::Or if are_disjoint(terms, operands) => terms.add(value(0), value(1)),
            Operation::Or => terms.bitwise(Step::Or, value(0), value(1)),
            Operation::Xor => terms.bitwise(Step::Xor, value(0), value(1)),
            Operation::Invert => terms.invert(value(0)),
            Operation::Not => terms.not(value(0)),
            Operation::Less => terms.less(value(0), value(1)),
            Operation::Equal => terms.equal(value(0), value(1)),
            Operation::Select => terms.select(value(0), value(1), value(2)),
            Operation::Table(ref entries) => terms.table(entries, value(0)),
            Operation::BadDigits(digits) => terms.not(number_of(terms, operands[0], digits).1),
            Operation::FromDecimal(digits) => {
                let (number, is_good) = number_of(terms, operands[0], digits);
                return (plain(terms, number), is_good);
            }
            Operation::ToDecimal(digits) => {
                let range = decimal_range(digits);
                return (
                    decimal(terms, value(0), digits),
                    terms.is_within(value(0), &range),
                );
            }
            Operation::Part(part) => return self.part(terms, part, operands),
            Operation::Input(_)
            | Operation::Narrow(_)
            | Operation::Core(_)
            | Operation::Hold
            | Operation::Delay(_) => unreachable!("these do no work"),
        };
        (plain(terms, result), terms.constant(1))
    }

    fn part(&self, terms: &Terms, part: Part, operands: &[&Signal]) -> (Signal, Term) {
        let &Operation::Core(unit) = self.reader else {
            unreachable!("a part belongs to a core");
        };
        let (first, one) = (operands[0].value, terms.constant(1));
        let second = operands.get(1).map_or(one, |operand| operand.value);
        let is_proper = terms.and(terms.is_at_least(first, 0), terms.is_at_least(second, 1));
        let fitting = |exponent: u64, bits: u64| {
            let fits = terms.less(first, terms.shift_left(second, exponent * bits));
            (
                terms.root(first, second, exponent),
                terms.and(is_proper, fits),
            )
        };
        let ((root, remainder), promise) = match unit {
            Unit::Multiplier => return (plain(terms, terms.multiply(first, second)), one),
            Unit::Root { exponent } => (terms.root(first, one, exponent), is_proper),
            Unit::QuotientRoot {
                exponent,
                root_bits,
            } => fitting(exponent, root_bits),
            Unit::Divider { skipped_steps } => fitting(1, self.shapes[0].width - skipped_steps),
            Unit::SharedRoot => {
                let [least, most] = [&operands[1].bounds.low, &operands[1].bounds.high]
                    .map(|end| end.to_u64().unwrap_or(0).max(1));
                let found =
                    (least..most)
                        .rev()
                        .fold(terms.root(first, one, most), |other, exponent| {
                            let (own, is_own) = (
                                terms.root(first, one, exponent),
                                terms.equals(second, exponent),
                            );
                            (
                                terms.select(is_own, own.0, other.0),
                                terms.select(is_own, own.1, other.1),
                            )
                        });
                (found, is_proper)
            }
            Unit::DecimalRoot { exponent, digits } => {
                let (number, is_good) = number_of(terms, operands[0], digits);
                let found = terms.root(number, one, exponent);
                match part {
                    Part::Error => return (plain(terms, terms.not(is_good)), one),
                    Part::Root => {
                        return (decimal(terms, found.0, digits.div_ceil(exponent)), is_good);
                    }
                    _ => (found, is_good),
                }
            }
        };
        match part {
            Part::Root | Part::Quotient => (plain(terms, root), promise),
            Part::Remainder => (plain(terms, remainder), promise),
            Part::Exact => (plain(terms, terms.equals(remainder, 0)), promise),
            Part::Product | Part::Error => unreachable!("this core has no such part"),
        }
    }
}

fn are_disjoint(terms: &Terms, operands: &[&Signal]) -> bool {
    let lies_below =
        |low: usize, high: usize| terms.lies_below(&operands[low].bounds, operands[high].value);
    lies_below(0, 1) || lies_below(1, 0)
}

fn decimal_range(digits: u64) -> Range {
    Range::new(0, BigInt::from(10).pow(digits as u32) - 1)
}

/// What a signal in BCD stands for, and whether it is good BCD of this many digits.
fn number_of(terms: &Terms, signal: &Signal, digits: u64) -> (Term, Term) {
    match &signal.number {
        Some((number, bounds)) if decimal_range(digits).covers(bounds) => {
            (*number, terms.constant(1))
        }
        _ => terms.read_decimal(signal.value, digits),
    }
}

/// The number has at most this many digits wherever the signal is sound.
fn decimal(terms: &Terms, number: Term, digits: u64) -> Signal {
    let bounds = terms.range(number).overlap(&decimal_range(digits));
    Signal {
        bounds: Shape::unsigned(4 * digits).range(),
        number: bounds.map(|bounds| (number, bounds)),
        ..plain(terms, terms.write_decimal(number, digits))
    }
}
