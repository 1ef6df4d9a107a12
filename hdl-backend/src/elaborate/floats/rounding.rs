//! Rounding a float to a format, with the flags of IEEE 754.

use radicand_numbers::floats::FloatFormat;

use super::digits::Digits;
use super::float::Float;
use crate::circuit::{Circuit, Wire};
use crate::elaborate::builder::{Builder, Flow};

/// How a size is rounded. With nothing set, it is cut off.
#[derive(Clone, Copy)]
pub struct Mode {
    nearest: Wire,
    ties_away: Wire,
    /// Upwards, whenever anything is cut off.
    outward: Wire,
}

pub struct Rounded {
    /// All the bits but the sign.
    pub size: Wire,
    pub overflow: Wire,
    pub underflow: Wire,
    pub inexact: Wire,
}

impl Mode {
    /// `code` is a place in `ROUNDING_CODES`.
    pub fn new(code: Wire, minus: Wire, circuit: &mut Circuit) -> Self {
        let (low, odd) = (circuit.low_bits(code, 2), circuit.bit(code, 0));
        let (directed, with_sign) = (circuit.bit(code, 1), circuit.xor(odd, minus));
        Self {
            nearest: circuit.named("rounds_to_nearest", |it| it.equals(low, 0)),
            ties_away: circuit.bit(code, 2),
            outward: circuit.named("rounds_outward", |it| it.and(directed, with_sign)),
        }
    }
}

/// The last bit of the fraction is the half below the format's last place.
impl Digits {
    pub fn inexact(self, circuit: &mut Circuit) -> Wire {
        let half = circuit.bit(self.fraction, 0);
        match self.can_tie {
            true => circuit.or(half, self.sticky),
            false => self.sticky,
        }
    }

    fn rounds_up(self, mode: Mode, circuit: &mut Circuit) -> Wire {
        let [half, odd] = [0, 1].map(|place| circuit.bit(self.fraction, place));
        let mut is_nearer = circuit.and(mode.nearest, half);
        if self.can_tie {
            let wins = circuit.tree(&[self.sticky, odd, mode.ties_away], Circuit::or);
            is_nearer = circuit.and(is_nearer, wins);
        }
        let inexact = self.inexact(circuit);
        let is_pushed = circuit.and(mode.outward, inexact);
        circuit.named("rounds_up", |it| it.or(is_nearer, is_pushed))
    }

    /// A carry from the fraction raises the exponent. So a subnormal number becomes normal, and the
    /// greatest becomes infinite, with no case of their own.
    fn truncated(self, field: Wire, format: FloatFormat, circuit: &mut Circuit) -> Wire {
        let field = circuit.low_bits(field, format.exponent_bits);
        let fraction = circuit.shift_right(self.fraction, 1);
        circuit.named("truncated", |it| {
            it.concatenate(field, fraction, format.fraction_bits)
        })
    }

    /// The bits but the sign, for a result that can neither overflow nor underflow.
    pub fn normal_size(self, mode: Mode, format: FloatFormat, circuit: &mut Circuit) -> Wire {
        let field = circuit.add(self.exponent, self.gain);
        let (cut, up) = (
            self.truncated(field, format, circuit),
            self.rounds_up(mode, circuit),
        );
        increased(cut, up, format, circuit)
    }

    /// Below the least normal number, even once rounded to a whole significand.
    fn is_tiny(self, exponent: Wire, mode: Mode, circuit: &mut Circuit) -> Wire {
        let kept = circuit.shift_right(self.fraction, 1);
        let reaches_normal = [
            circuit.equals(exponent, 0),
            circuit.equals(kept, (1u128 << (self.places - 1)) - 1),
            self.rounds_up(mode, circuit),
        ];
        let reaches_normal = circuit.tree(&reaches_normal, Circuit::and);
        let (is_subnormal, stays) = (circuit.is_below(exponent, 1), circuit.not(reaches_normal));
        circuit.named("is_tiny", |it| it.and(is_subnormal, stays))
    }
}

fn increased(cut: Wire, up: Wire, format: FloatFormat, circuit: &mut Circuit) -> Wire {
    let rounded = circuit.named("rounded", |it| it.add(cut, up));
    circuit.low_bits(rounded, format.width() - 1)
}

impl Float {
    pub fn round(&self, format: FloatFormat, mode: Mode, builder: &mut Builder) -> Flow<Rounded> {
        let zero = builder.circuit.constant(0);
        if let Some((_, size)) = self.packed.filter(|packed| packed.0 == format) {
            let [overflow, underflow, inexact] = [zero; 3];
            return Ok(Rounded {
                size,
                overflow,
                underflow,
                inexact,
            });
        }
        let normal = self.digits(format.fraction_bits + 1, format.bias(), None, builder)?;
        let circuit = &mut builder.circuit;
        let exponent = circuit.add(normal.exponent, normal.gain);
        let is_subnormal = circuit.named("result_is_subnormal", |it| it.is_below(exponent, 1));
        let mut digits = normal;
        if !circuit.is(is_subnormal, 0) {
            let (shifted, sticky) = normal.lowered_to(1, exponent, circuit);
            let fraction = circuit.low_bits(shifted, normal.places);
            digits = Digits {
                fraction,
                sticky,
                can_tie: true,
                ..normal
            };
        }
        let field = circuit.select(is_subnormal, zero, exponent);
        let cut = digits.truncated(field, format, circuit);

        // A size past the greatest number rounds like one just past it.
        let greatest = circuit.constant(format.infinity() - 1);
        let mut fits = circuit.is_below(exponent, format.greatest_exponent() + format.bias() + 1);
        if !format.has_infinity {
            let is_number = circuit.is_below(cut, format.not_a_number());
            fits = circuit.and(fits, is_number);
        }
        let (is_too_large, nonzero) = (circuit.not(fits), circuit.not(self.is_zero));
        let (grows, up) = (
            circuit.or(mode.nearest, mode.outward),
            digits.rounds_up(mode, circuit),
        );
        let (cut, up) = (
            circuit.select(fits, cut, greatest),
            circuit.select(fits, up, grows),
        );
        let (cut, up) = (
            circuit.select(self.is_zero, zero, cut),
            circuit.and(nonzero, up),
        );
        let size = increased(cut, up, format, circuit);

        let (is_infinite, is_cut) = (
            circuit.equals(size, format.infinity()),
            digits.inexact(circuit),
        );
        let is_tiny = normal.is_tiny(exponent, mode, circuit);
        let flags = [
            ("overflow", circuit.or(is_too_large, is_infinite)),
            ("underflow", circuit.and(is_tiny, is_cut)),
            ("inexact", circuit.or(is_too_large, is_cut)),
        ];
        let [overflow, underflow, inexact] =
            flags.map(|(name, flag)| circuit.named(name, |it| it.and(nonzero, flag)));
        Ok(Rounded {
            size,
            overflow,
            underflow,
            inexact,
        })
    }
}
