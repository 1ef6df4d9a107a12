//! Every core that a table can replace, in one form: the root of a dividend over a divisor.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use crate::circuit::{Circuit, Operation, Range, Shape, Unit, Wire, integer_root};

/// The power that checks a root grows with the exponent, and so does the table.
pub const HIGHEST_EXPONENT: u64 = 32;

pub struct Task {
    /// It is 1 for a plain quotient.
    pub exponent: u64,
    pub dividend: Wire,
    /// It is the constant 1 for a plain root.
    pub divisor: Wire,
    /// Holds the result wherever it matters.
    pub results: Range,
}

/// A core has a stage for each bit. With so few, it is shorter and smaller than any table.
pub fn is_short(exponent: u64, result_bits: u64) -> bool {
    result_bits <= 3 || result_bits.saturating_mul(exponent) <= 8
}

impl Task {
    /// `divider` is a core whose quotient is the radicand of `core`, if they can be built as one.
    /// There is no task where the core, or the plain logic of `expand`, is the better circuit.
    pub fn new(circuit: &mut Circuit, core: Wire, divider: Option<Wire>) -> Option<Self> {
        let Operation::Core(unit) = circuit[core].operation else {
            return None;
        };
        let operands = circuit[divider.unwrap_or(core)].operands.clone();
        let dividend = operands[0];
        let divisor = operands.get(1).copied().unwrap_or(circuit.constant(1));
        let (exponent, most_bits) = match unit {
            Unit::Root { exponent } => (exponent, None),
            Unit::QuotientRoot {
                exponent,
                root_bits,
            } => (exponent, Some(root_bits)),
            Unit::Divider { .. } if circuit.value(divisor).is_none() => (1, None),
            Unit::Divider { .. }
            | Unit::SharedRoot
            | Unit::DecimalRoot { .. }
            | Unit::Multiplier => {
                return None;
            }
        };
        let (above, below) = (&circuit[dividend].range, &circuit[divisor].range);
        let quotients = Range::new(&above.low / &below.high, &above.high / &below.low);
        let mut results = quotients.map(|end| integer_root(end, exponent));
        let share_bits = circuit.root_bits_of_share(dividend, divisor, exponent);
        for bits in most_bits.into_iter().chain(share_bits) {
            results = results.overlap(&Shape::unsigned(bits).range())?;
        }
        let varying_bits = (&results.high - &results.low).bits();
        (exponent <= HIGHEST_EXPONENT && !is_short(exponent, varying_bits)).then_some(Self {
            exponent,
            dividend,
            divisor,
            results,
        })
    }

    /// The radicand as a constant times one wire over another. A table holds the constant for free.
    pub fn factored(&self, circuit: &mut Circuit) -> (BigRational, [Wire; 2]) {
        let [(above, dividend), (below, divisor)] =
            [self.dividend, self.divisor].map(|wire| without_factor(circuit, wire));
        (BigRational::new(above, below), [dividend, divisor])
    }
}

fn without_factor(circuit: &mut Circuit, wire: Wire) -> (BigInt, Wire) {
    if let Some(value) = circuit.value(wire).cloned() {
        return (value, circuit.constant(1));
    }
    let (inner, factor) = circuit.multiple(wire);
    let Range { low, high } = &circuit[wire].range;
    let range = Range::new(low.div_ceil(&factor), high / &factor);
    match range.low <= range.high && circuit[inner].range.overlap(&range).is_some() {
        true => (factor, circuit.narrow(inner, &range)),
        // No value of the inner wire reaches this branch.
        false => (BigInt::ONE, wire),
    }
}
