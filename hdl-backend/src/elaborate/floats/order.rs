//! Comparisons of floats.

use num_rational::BigRational;
use num_traits::One;
use radicand_numbers::Rounding;
use radicand_numbers::floats::FloatFormat;

use super::float::Float;
use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow};

#[derive(Clone, Copy)]
pub struct Order {
    pub is_less: Wire,
    pub is_equal: Wire,
}

/// A size as the bits of a float, rounded up.
pub struct Packed {
    pub bits: Wire,
    pub is_exact: bool,
}

impl Float {
    /// Both sizes in one format, if one is a float of it, and the other is too or is a constant.
    pub(super) fn packed_with(
        &self,
        other: &Self,
        builder: &mut Builder,
    ) -> Flow<Option<(FloatFormat, [Packed; 2])>> {
        let Some((format, _)) = self.packed.or(other.packed) else {
            return Ok(None);
        };
        let pair = self
            .packed_as(format, builder)?
            .zip(other.packed_as(format, builder)?);
        Ok(pair.map(|pair| (format, pair.into())))
    }

    fn packed_as(&self, format: FloatFormat, builder: &mut Builder) -> Flow<Option<Packed>> {
        if let Some((_, bits)) = self.packed.filter(|own| own.0 == format) {
            return Ok(Some(Packed {
                bits,
                is_exact: true,
            }));
        }
        let Some(size) = self.constant_size(&builder.circuit) else {
            return Ok(None);
        };
        let rounded = format.round(&size.into(), Rounding::Ceiling, builder.callable.context());
        let (bits, flags) = builder.fold(rounded)?;
        Ok(Some(Packed {
            bits: builder.circuit.constant(bits),
            is_exact: !flags.inexact,
        }))
    }

    pub fn compare(&self, other: &Self, builder: &mut Builder) -> Flow<Option<Order>> {
        let Some(sizes) = self.compare_sizes(other, builder)? else {
            return Ok(None);
        };
        let circuit = &mut builder.circuit;
        let [first, second] = [self, other].map(|float| float.sign(circuit).is_negative);
        let (opposed, at_most) = (
            circuit.signs_differ(first, second),
            circuit.or(sizes.is_less, sizes.is_equal),
        );
        let (alike, is_greater) = (circuit.not(opposed), circuit.not(at_most));
        let by_size = circuit.select(first, is_greater, sizes.is_less);
        Ok(Some(Order {
            is_less: circuit.select(opposed, first, by_size),
            is_equal: circuit.and(alike, sizes.is_equal),
        }))
    }

    pub(super) fn compare_sizes(&self, other: &Self, builder: &mut Builder) -> Flow<Option<Order>> {
        // The bits of floats are in the order of their sizes. A constant may lie between two.
        if let Some((_, pair)) = self.packed_with(other, builder)? {
            let circuit = &mut builder.circuit;
            let [first, second] = pair.map(|Packed { bits, is_exact }| {
                let doubled = circuit.shift_left(bits, 1);
                circuit.add_constant(doubled, i8::from(is_exact) - 1)
            });
            return Ok(Some(Order {
                is_less: circuit.less(first, second),
                is_equal: circuit.equal(first, second),
            }));
        }
        let circuit = &mut builder.circuit;
        let (any_zero, both_zero) = (
            circuit.or(self.is_zero, other.is_zero),
            circuit.and(self.is_zero, other.is_zero),
        );
        let other_has_size = circuit.not(other.is_zero);
        let by_zeros = Order {
            is_less: other_has_size,
            is_equal: both_zero,
        };
        if circuit.is(any_zero, 1) {
            return Ok(Some(by_zeros));
        }
        let Some(ratio) = self.multiply(&other.reciprocal(circuit), circuit) else {
            return Ok(None);
        };
        let by_ratio = ratio.compare_with_one(builder)?;
        let circuit = &mut builder.circuit;
        Ok(Some(Order {
            is_less: circuit.select(any_zero, by_zeros.is_less, by_ratio.is_less),
            is_equal: circuit.select(any_zero, by_zeros.is_equal, by_ratio.is_equal),
        }))
    }

    /// A root lies on the same side of 1 as its radicand, so this needs no core.
    fn compare_with_one(&self, builder: &mut Builder) -> Flow<Order> {
        let float = self.with_stand_in(1, builder)?;
        let circuit = &mut builder.circuit;
        let float = float
            .on_scale(&BigRational::one(), circuit)
            .normalised(circuit);
        let width = float.widths(circuit).into_iter().fold(1, u64::max);
        let float = float.widened([width; 2], circuit);
        let (above, below) = (float.significand.numerator, float.significand.denominator);
        let is_close = float.twos.is_zero(circuit);
        let (is_smaller, is_far_below) =
            (circuit.less(above, below), float.twos.is_negative(circuit));
        let is_same = circuit.equal(above, below);
        Ok(Order {
            is_less: circuit.select(is_close, is_smaller, is_far_below),
            is_equal: circuit.and(is_close, is_same),
        })
    }
}
