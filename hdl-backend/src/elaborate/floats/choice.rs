//! One float out of two, by a condition.

use super::fields::Fields;
use super::float::Float;
use super::twos::Twos;
use crate::circuit::{Circuit, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::quantity::Quantity;

impl Float {
    pub fn select(
        condition: Wire,
        chosen: &Self,
        other: &Self,
        builder: &mut Builder,
    ) -> Flow<Option<Self>> {
        let packed = chosen.packed_with(other, builder)?;
        let circuit = &mut builder.circuit;
        if let Some((format, [first, second])) = packed
            && first.is_exact
            && second.is_exact
        {
            let bits = circuit.select(condition, first.bits, second.bits);
            let size = Fields::new(bits, format, circuit)
                .finite(circuit)
                .float(circuit);
            let minus = circuit.select(condition, chosen.minus, other.minus);
            return Ok(Some(Self { minus, ..size }));
        }
        for (zero, rest) in [(chosen, other), (other, chosen)] {
            if circuit.is(zero.is_zero, 1) {
                let is_zero = circuit.select(condition, chosen.is_zero, other.is_zero);
                return Ok(Some(Self {
                    is_zero,
                    packed: None,
                    ..rest.clone()
                }));
            }
        }
        let Some(pair) = chosen.with_same_index(other, circuit) else {
            return Ok(None);
        };
        match pair.iter().any(|float| float.pending.is_some()) {
            true => Self::select_terms(condition, pair, builder),
            false => Ok(Some(Self::select_parts(condition, pair, circuit))),
        }
    }

    /// The significands are lined up at the top, so that one short normaliser serves both.
    fn select_parts(condition: Wire, pair: [Self; 2], circuit: &mut Circuit) -> Self {
        let [first, second] = pair.each_ref().map(|float| float.widths(circuit));
        let widths = [0, 1].map(|part| first[part].max(second[part]));
        let [chosen, other] = pair.map(|float| float.widened(widths, circuit));
        Self {
            minus: circuit.select(condition, chosen.minus, other.minus),
            is_zero: circuit.select(condition, chosen.is_zero, other.is_zero),
            significand: Quantity::select(
                condition,
                &chosen.significand,
                &other.significand,
                circuit,
            ),
            twos: Twos::select(condition, chosen.twos, other.twos, circuit),
            packed: None,
            ..chosen
        }
    }

    /// Terms are chosen in pairs, so that a choice needs no more adders than either side.
    fn select_terms(condition: Wire, pair: [Self; 2], builder: &mut Builder) -> Flow<Option<Self>> {
        let circuit = &mut builder.circuit;
        let Some((chosen, other)) = pair[0].terms(circuit).zip(pair[1].terms(circuit)) else {
            return Ok(None);
        };
        let (zero, mut terms) = (Self::zero(circuit), Vec::new());
        for position in 0..chosen.len().max(other.len()) {
            let [first, second] = [&chosen, &other].map(|side| side.get(position).unwrap_or(&zero));
            match Self::select(condition, first, second, builder)? {
                Some(term) => terms.push(term),
                None => return Ok(None),
            }
        }
        let sum = Self::of_terms(terms, builder)?;
        Ok(sum.and_then(|sum| sum.root(pair[0].index, &mut builder.circuit)))
    }
}
