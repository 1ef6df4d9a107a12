//! Shifts an operand left into a short range, so that a small table covers it.
//!
//! Under a root of exponent e, a step of e bits doubles the result, which a shift undoes. That leaves
//! e octaves. Steps of one bit can then leave a single one, with a part of the table for each count.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::Site;
use crate::approximation::{Goal, Power};
use crate::circuit::{Circuit, Range, Wire};

/// A level of a shifter makes the pipeline longer, which is worth this many LUTs.
const LUTS_FOR_WAITING: u64 = 40;

/// How far an operand is shifted. Zero is left out, since no shift brings it into a table.
pub struct Reduction {
    /// The most steps of e bits.
    pub steps: u64,
    /// One more than the most steps of one bit.
    pub octaves: u64,
    /// What the operand is afterwards.
    pub inputs: Range,
}

pub struct Reduced {
    pub value: Wire,
    /// The counts of the steps of e bits, and of those of one bit.
    pub steps: Wire,
    pub octave: Wire,
}

impl Reduction {
    pub fn none(operands: &Range) -> Self {
        Self {
            steps: 0,
            octaves: 1,
            inputs: operands.clone(),
        }
    }

    /// Steps of e bits, as many as the least operand needs.
    pub fn by_steps(operands: &Range, exponent: u64) -> Self {
        let steps = (operands.high.bits() - operands.low.bits()) / exponent;
        Self {
            steps,
            octaves: 1,
            inputs: match steps {
                0 => operands.clone(),
                _ => top_octaves(operands, exponent),
            },
        }
    }

    /// Steps of e bits, and then of one bit.
    fn by_bits(operands: &Range, exponent: u64) -> Self {
        Self {
            octaves: exponent.min(operands.high.bits() - operands.low.bits() + 1),
            inputs: top_octaves(operands, 1),
            ..Self::by_steps(operands, exponent)
        }
    }

    /// The least value that the table stands for.
    pub fn least(&self) -> BigRational {
        BigRational::new(self.inputs.low.clone(), BigInt::ONE << (self.octaves - 1))
    }

    pub fn greatest(&self) -> BigRational {
        self.inputs.high.clone().into()
    }

    /// A table of (scale · x^sign)^(1/exponent), to within less than one.
    pub fn goal(&self, scale: BigRational, sign: i32, exponent: u64) -> Goal {
        Goal {
            power: Power {
                factor: 1.into(),
                scale,
                numerator: sign,
                denominator: exponent as u32,
            },
            inputs: self.inputs.clone(),
            octaves: self.octaves,
            error: BigInt::ONE.into(),
        }
    }

    /// The scale with which such a table's greatest value is `top`.
    pub fn scale_up_to(&self, top: &BigInt, sign: i32, exponent: u64) -> BigRational {
        let at_the_top = match sign.is_positive() {
            true => self.greatest().recip(),
            false => self.least(),
        };
        at_the_top * top.pow(exponent as u32)
    }

    pub fn apply(&self, circuit: &mut Circuit, operand: Wire, exponent: u64) -> Reduced {
        let width = self.inputs.high.bits();
        let (value, steps) = circuit.shift_to_top(operand, width, exponent, self.steps);
        let (value, octave) = circuit.shift_to_top(value, width, 1, self.octaves - 1);
        if value != operand {
            circuit.name(circuit.bare(value), "normalised");
        }
        Reduced {
            value: circuit.narrow(value, &self.inputs),
            steps: circuit.narrow(steps, &Range::new(0, self.steps)),
            octave: circuit.narrow(octave, &Range::new(0, self.octaves - 1)),
        }
    }
}

/// The values of the operand's width that have a one among their top `count` bits.
fn top_octaves(operands: &Range, count: u64) -> Range {
    let end = BigInt::ONE << operands.high.bits();
    Range::new(&end >> count, end - 1)
}

/// The levels of a shifter that takes up to this many steps.
fn levels(steps: u64) -> u64 {
    (u64::BITS - steps.leading_zeros()).into()
}

impl Site<'_> {
    /// The reduction that is cheapest together with a table whose values reach about `top`.
    pub fn reduction(
        &self,
        operand: Wire,
        (sign, exponent): (i32, u64),
        top: &BigInt,
    ) -> Option<Reduction> {
        let operands = &self.circuit[operand].range;
        if operands.only().is_some() {
            return Some(Reduction::none(operands));
        }
        let operands = &operands.map(|end| end.max(&BigInt::ONE).clone());
        let choices = [
            Reduction::none(operands),
            Reduction::by_steps(operands, exponent),
            Reduction::by_bits(operands, exponent),
        ];
        let priced = choices.map(|choice| {
            let goal = choice.goal(choice.scale_up_to(top, sign, exponent), sign, exponent);
            let table = self.device.price(goal.area(self.device)?);
            let level = operands.high.bits() + LUTS_FOR_WAITING;
            let shifters =
                levels(choice.steps) * (level + top.bits()) + levels(choice.octaves - 1) * level;
            Some((table + shifters, choice))
        });
        Some(priced.into_iter().flatten().min_by_key(|it| it.0)?.1)
    }
}
