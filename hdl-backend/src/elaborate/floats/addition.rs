//! Sums of floats. Their terms stay apart, since the exact sum is as wide as the exponents' range.
//!
//! Any number of terms may have one sign, as squares do. Two may have any signs. With more, the
//! largest could cancel and leave any of the others on top, so only fixed point serves.

use std::rc::Rc;

use num_traits::One;

use super::float::{Factor, Float, Pending, Terms};
use crate::circuit::Circuit;
use crate::elaborate::builder::{Builder, Flow};

impl Float {
    pub(super) fn zero(circuit: &mut Circuit) -> Self {
        let zero = circuit.constant(0);
        Self::of_size(zero, zero, 0, circuit)
    }

    pub fn add(&self, other: &Self, builder: &mut Builder) -> Flow<Option<Self>> {
        let [first, second] = [self, other].map(|float| match float.index {
            1 => float.terms(&mut builder.circuit),
            _ => None,
        });
        match first.zip(second) {
            Some((first, second)) => Self::of_terms([first, second].concat(), builder),
            None => Ok(None),
        }
    }

    /// The terms of the radicand, with the number's sign.
    pub(super) fn terms(&self, circuit: &mut Circuit) -> Option<Vec<Self>> {
        if circuit.is(self.is_zero, 1) {
            return Some(Vec::new());
        } else if !circuit.is(self.significand.denominator, 1) {
            return None;
        }
        let outside = Self {
            index: 1,
            pending: None,
            ..self.clone()
        };
        let Some(pending) = &self.pending else {
            return Some(vec![outside]);
        };
        let (Factor::Sum(sum), false) = (&*pending.factor, pending.divides) else {
            return None;
        };
        let outside = outside.negate_if(sum.minus, circuit);
        let is_one = self.is_zero == sum.is_zero
            && self.twos.value(circuit) == Some(0)
            && self
                .significand
                .constant(circuit)
                .is_some_and(|it| it.is_one());
        let times_outside = |term: &Self| match is_one {
            true => Some(term.clone().negate_if(outside.minus, circuit)),
            false => term.multiply(&outside, circuit),
        };
        sum.all.iter().map(times_outside).collect()
    }

    pub(super) fn of_terms(all: Vec<Self>, builder: &mut Builder) -> Flow<Option<Self>> {
        let sum = match &all[..] {
            [] => return Ok(Some(Self::zero(&mut builder.circuit))),
            [only] => return Ok(Some(only.clone())),
            [first, rest @ ..] if rest.iter().all(|term| term.minus == first.minus) => {
                let zeros = Vec::from_iter(all.iter().map(|term| term.is_zero));
                Terms {
                    minus: first.minus,
                    is_zero: builder.circuit.tree(&zeros, Circuit::and),
                    first_is_smaller: None,
                    all,
                }
            }
            [first, second] => {
                let Some(sizes) = first.compare_sizes(second, builder)? else {
                    return Ok(None);
                };
                let circuit = &mut builder.circuit;
                let opposed = circuit.signs_differ(first.minus, second.minus);
                let cancels = circuit.or(opposed, first.is_zero);
                Terms {
                    minus: circuit.select(sizes.is_less, second.minus, first.minus),
                    is_zero: circuit.and(sizes.is_equal, cancels),
                    first_is_smaller: Some(sizes.is_less),
                    all,
                }
            }
            _ => return Ok(None),
        };
        Ok(Some(Self {
            minus: sum.minus,
            is_zero: sum.is_zero,
            pending: Some(Pending {
                factor: Rc::new(Factor::Sum(sum)),
                divides: false,
            }),
            ..Self::one(&mut builder.circuit)
        }))
    }
}
