//! The bits of a float, taken apart.

use num_rational::BigRational;
use radicand_numbers::floats::FloatFormat;

use super::float::{Float, power_of_two};
use super::twos::Twos;
use crate::circuit::{Circuit, Range, Wire};
use crate::elaborate::numbers::quantity::Quantity;

#[derive(Clone, Copy)]
pub struct Fields {
    format: FloatFormat,
    /// All the bits but the sign.
    size: Wire,
    pub sign: Wire,
    /// The exponent field, or 1 for a subnormal number, which has the same scale.
    exponent: Wire,
    pub fraction: Wire,
    /// With its hidden bit.
    significand: Wire,
    pub is_zero: Wire,
    /// Infinite or NaN.
    pub is_not_finite: Wire,
}

impl Fields {
    /// The signals are named after the bits, as `a_significand` is after `a`. The only input needs no prefix.
    pub fn new(bits: Wire, format: FloatFormat, circuit: &mut Circuit) -> Self {
        let whole = circuit.bare(bits);
        let owner = (circuit[whole].name.clone()).filter(|_| !circuit.is_only_input(whole));
        let name = |part: &str| {
            owner
                .as_ref()
                .map_or(part.to_owned(), |it| format!("{it}_{part}"))
        };
        let places = format.fraction_bits;
        let field = circuit.field(bits, places, format.exponent_bits);
        let size = circuit.low_bits(bits, format.width() - 1);
        let fraction = circuit.named(&name("fraction"), |it| it.low_bits(bits, places));
        let is_subnormal = circuit.named(&name("is_subnormal"), |it| it.equals(field, 0));
        let (hidden, no_fraction) = (circuit.not(is_subnormal), circuit.equals(fraction, 0));
        let exponent = circuit.named(&name("exponent"), |it| it.or(field, is_subnormal));
        let is_not_finite = match format.has_infinity {
            true => circuit.equals(field, format.infinity() >> places),
            false => circuit.equals(size, format.not_a_number()),
        };
        Self {
            format,
            size,
            sign: circuit.named(&name("sign"), |it| it.bit(bits, format.width() - 1)),
            exponent: circuit.at_least(exponent, 1),
            fraction,
            significand: circuit.named(&name("significand"), |it| {
                it.concatenate(hidden, fraction, places)
            }),
            is_zero: circuit.named(&name("is_zero"), |it| it.and(is_subnormal, no_fraction)),
            is_not_finite: circuit.named(&name("is_not_finite"), |_| is_not_finite),
        }
    }

    /// The same fields, for use only where the float is finite.
    pub fn finite(self, circuit: &mut Circuit) -> Self {
        let greatest = self.format.greatest_exponent() + self.format.bias();
        let exponent = circuit.narrow(self.exponent, &Range::new(1, greatest));
        Self { exponent, ..self }
    }

    pub fn float(self, circuit: &mut Circuit) -> Float {
        let offset = -self.format.bias() - self.format.fraction_bits as i64;
        Float {
            minus: self.sign,
            is_zero: self.is_zero,
            significand: circuit.whole(self.significand),
            twos: Twos::new(self.exponent, offset, circuit),
            index: 1,
            pending: None,
            packed: Some((self.format, self.size)),
        }
    }

    /// The value in fixed point, over the whole range of the format.
    pub fn fixed(self, circuit: &mut Circuit) -> Quantity {
        let signed = circuit.negate_if(self.sign, self.significand);
        // The exponent is at least 1, so the lowest bit is always clear.
        let doubled = circuit.shift_left_by(signed, self.exponent);
        let integer = circuit.shift_right(doubled, 1);
        let unit = self.format.least_exponent() - self.format.fraction_bits as i64;
        circuit.scaled(integer, power_of_two(unit))
    }
}

impl Float {
    /// Its size, if that is a rational constant.
    pub(super) fn constant_size(&self, circuit: &Circuit) -> Option<BigRational> {
        let is_rational = self.index == 1 && self.pending.is_none();
        circuit.value(self.is_zero).filter(|_| is_rational)?;
        let size = self.significand.constant(circuit)? * power_of_two(self.twos.value(circuit)?);
        Some(size * BigRational::from_integer(u8::from(circuit.is(self.is_zero, 0)).into()))
    }
}
