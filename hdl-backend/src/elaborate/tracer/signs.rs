//! The exact sign of a formula, for `out_error`: is a radicand negative, or a divisor zero?
//!
//! Most signs follow from a range or from the signs of the operands. A sum with cancellation is
//! compared by the exact circuit if that can. Otherwise it is approximated to well within its gap.

use radicand_interp::ir::Comparison;
use radicand_interp::with_stack;
use radicand_numbers::Rounding;

use super::state::{Tracer, without_errors};
use crate::circuit::{Circuit, Shape, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::decide::Sign;
use crate::elaborate::symbols::compare::compare;
use crate::elaborate::symbols::twins::attempt;
use crate::formula::{Grid, Id, Interval, Kind, Role, power_of_two};
use crate::refusal::Refusal;

impl Tracer {
    pub(super) fn is_negative(&mut self, builder: &mut Builder, id: Id) -> Flow<Wire> {
        match self.graph[id].facts.range.low >= 0.0 {
            true => Ok(builder.circuit.truth(false)),
            false => Ok(self.sign(builder, id)?.is_negative),
        }
    }

    pub(super) fn is_zero(&mut self, builder: &mut Builder, id: Id) -> Flow<Wire> {
        match self.graph[id].facts.can_be_zero {
            true => Ok(self.sign(builder, id)?.is_zero),
            false => Ok(builder.circuit.truth(false)),
        }
    }

    fn sign(&mut self, builder: &mut Builder, id: Id) -> Flow<Sign> {
        builder.spend(10)?;
        let (facts, never) = (self.graph[id].facts, builder.circuit.truth(false));
        if !facts.range.holds_zero() || facts.range == Interval::ZERO {
            return Ok(Sign {
                is_negative: builder.circuit.truth(facts.range.high < 0.0),
                is_zero: builder.circuit.truth(facts.range == Interval::ZERO),
            });
        }
        let sign = with_stack(|| self.sign_by_operands(builder, id))?;
        Ok(Sign {
            is_negative: if facts.range.low < 0.0 {
                sign.is_negative
            } else {
                never
            },
            is_zero: if facts.can_be_zero {
                sign.is_zero
            } else {
                never
            },
        })
    }

    fn sign_by_operands(&mut self, builder: &mut Builder, id: Id) -> Flow<Sign> {
        let (kind, never) = (self.graph[id].kind.clone(), builder.circuit.truth(false));
        let operands = match kind {
            Kind::Integer { .. } => Vec::new(),
            Kind::Sum(left, right) => {
                let ranges = [left, right].map(|term| self.graph[term].facts.range);
                if !ranges[0].agrees_in_sign(ranges[1]) {
                    return self.sign_with_cancellation(builder, id, [left, right]);
                }
                vec![left, right]
            }
            _ => kind.operands(),
        };
        let of = operands.into_iter().map(|id| self.sign(builder, id));
        let (of, circuit) = (of.collect::<Flow<Vec<_>>>()?, &mut builder.circuit);
        let (is_negative, is_zero) = match kind {
            Kind::Integer { wire, .. } => (circuit.is_negative(wire), circuit.equals(wire, 0)),
            Kind::Float(float) => {
                let top = float.format.width() - 1;
                let (sign, size) = (
                    circuit.bit(float.bits, top),
                    circuit.low_bits(float.bits, top),
                );
                let has_size = circuit.is_nonzero(size);
                (circuit.and(sign, has_size), circuit.not(has_size))
            }
            Kind::Constant(constant) => (circuit.truth(constant.is_negative), never),
            Kind::Scaled(factor, _) if factor.is_negative => {
                let is_not_positive = circuit.or(of[0].is_negative, of[0].is_zero);
                (circuit.not(is_not_positive), of[0].is_zero)
            }
            Kind::Power(_, exponent) if exponent.numer() % 2 == 0 => (never, of[0].is_zero),
            Kind::Absolute(_) => (never, of[0].is_zero),
            Kind::Scaled(..) | Kind::Power(..) => (of[0].is_negative, of[0].is_zero),
            Kind::Sum(..) => (
                circuit.or(of[0].is_negative, of[1].is_negative),
                circuit.and(of[0].is_zero, of[1].is_zero),
            ),
            Kind::Product(..) => {
                let is_zero = circuit.or(of[0].is_zero, of[1].is_zero);
                let differ = circuit.xor(of[0].is_negative, of[1].is_negative);
                (circuit.select(is_zero, never, differ), is_zero)
            }
            Kind::Extreme(is_greater, ..) => {
                let join = if is_greater {
                    Circuit::and
                } else {
                    Circuit::or
                };
                let is_negative = join(circuit, of[0].is_negative, of[1].is_negative);
                let [first, second] =
                    [0, 1].map(|at| circuit.or(of[at].is_negative, of[at].is_zero));
                let is_not_positive = join(circuit, first, second);
                (
                    is_negative,
                    circuit.select(is_negative, never, is_not_positive),
                )
            }
            Kind::Choice(condition, ..) => (
                circuit.select(condition, of[0].is_negative, of[1].is_negative),
                circuit.select(condition, of[0].is_zero, of[1].is_zero),
            ),
        };
        Ok(Sign {
            is_negative,
            is_zero,
        })
    }

    fn sign_with_cancellation(
        &mut self,
        builder: &mut Builder,
        id: Id,
        terms: [Id; 2],
    ) -> Flow<Sign> {
        if let Some(sign) = self.float_beside_constant(builder, terms)? {
            return Ok(sign);
        }
        let span = self.graph[id].span;
        let (compared, _) = attempt(builder, |builder| {
            without_errors(builder, span, |builder| {
                let negated = self.graph.scaled(-1, terms[1])?;
                let (left, right) = (
                    self.symbol(builder, terms[0])?,
                    self.symbol(builder, negated)?,
                );
                Ok(Sign {
                    is_negative: compare(builder, Comparison::Less, &left, &right)?,
                    is_zero: compare(builder, Comparison::Equal, &left, &right)?,
                })
            })
        });
        if compared.is_ok() {
            return compared;
        }
        // With at least four steps in the gap, a result within one step of zero means zero.
        let facts = self.graph[id].facts;
        let places = 3 - facts.gap.log2().floor().max(-1e4) as i64;

        if facts.gap == 0.0 {
            return builder.at(span, |builder| builder.refuse(Refusal::Cancellation));
        }
        let grid = Grid::Fixed {
            unit: power_of_two(-places),
            limits: Interval::within(2.0),
            is_cut: true,
        };
        let wire = self.new_rounding(
            builder,
            id,
            grid,
            Rounding::Nearest,
            Shape::signed(3).range(),
        );
        self.roundings
            .last_mut()
            .expect("one was just added")
            .0
            .role = Role::Sign;
        let circuit = &mut builder.circuit;
        let (is_negative, is_low) = (circuit.is_below(wire, -1), circuit.is_below(wire, 2));
        let is_zero = circuit.xor(is_negative, is_low);
        Ok(Sign {
            is_negative,
            is_zero,
        })
    }

    /// The sign of a float plus a constant, as in `variance + 1e-5`. Floats are in the order of
    /// their bits, so this is one comparison.
    fn float_beside_constant(
        &mut self,
        builder: &mut Builder,
        terms: [Id; 2],
    ) -> Flow<Option<Sign>> {
        let (float, constant) = match terms.map(|term| &self.graph[term].kind) {
            [Kind::Float(float), Kind::Constant(constant)]
            | [Kind::Constant(constant), Kind::Float(float)] => (*float, constant.clone()),
            _ => return Ok(None),
        };
        let (format, context) = (float.format, builder.callable.context());
        let size = builder.fold(constant.number.absolute(context))?;
        let below = builder
            .fold(format.round(&size, Rounding::Floor, context))?
            .0;
        let above = builder
            .fold(format.round(&size, Rounding::Ceiling, context))?
            .0;
        let (circuit, top) = (&mut builder.circuit, format.width() - 1);
        let (sign, size) = (
            circuit.bit(float.bits, top),
            circuit.low_bits(float.bits, top),
        );
        let (is_negative, is_opposite) = match constant.is_negative {
            true => {
                let is_smaller = circuit.is_below(size, above);
                (circuit.or(sign, is_smaller), circuit.not(sign))
            }
            false => {
                let is_no_larger = circuit.is_below(size, below + 1);
                let is_larger = circuit.not(is_no_larger);
                (circuit.and(sign, is_larger), sign)
            }
        };
        let (is_float, is_equal) = (circuit.truth(below == above), circuit.equals(size, below));
        let cancels = circuit.and(is_opposite, is_equal);
        let is_zero = circuit.and(is_float, cancels);
        Ok(Some(Sign {
            is_negative,
            is_zero,
        }))
    }
}
