//! `fit`: rounding to a type, with a rule for overflow.

use num_bigint::BigInt;
use radicand_builtins::Overflow;
use radicand_interp::ir::Type;

use super::arguments::Call;
use crate::circuit::Wire;
use crate::design::Encoding;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::symbols::rounding::round_to_steps;
use crate::elaborate::symbols::symbol::Symbol;
use crate::elaborate::symbols::twins;
use crate::elaborate::symbols::types::{integers, port_format};

pub fn fit(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let declared = call
        .result_type()
        .expect("the interpreter has checked the options");
    let format = port_format(builder, declared)?;
    let steps = twins::integer(
        builder,
        [&call.arguments[0]],
        // Unless it wraps, only as many of a float's digits matter as the type has bits.
        |builder, [float]| {
            if matches!(call.choice("overflow", &Overflow::NAMES), Overflow::Wrap) {
                return Ok(None);
            }
            let places = format.scale.denom().bits() - 1;
            let quarters = float.in_quarters(format.shape.width, places, builder)?;
            let near = builder
                .circuit
                .scaled(quarters, &format.scale / BigInt::from(4));
            let near = Symbol::of_number(near, builder)?;
            steps_of(builder, call, &near, declared).map(Some)
        },
        |builder, [number]| steps_of(builder, call, number, declared),
    )?;
    let quantity = builder.circuit.scaled(steps, format.scale);
    Symbol::of_number(quantity, builder)
}

/// The result, in units of the type's last place.
fn steps_of(builder: &mut Builder, call: &Call, number: &Symbol, declared: Type) -> Flow<Wire> {
    let (format, range) = (port_format(builder, declared)?, integers(declared));
    let steps = round_to_steps(builder, number, format.scale.denom(), call.rounding())?;
    let circuit = &mut builder.circuit;
    Ok(match call.choice("overflow", &Overflow::NAMES) {
        _ if range.covers(&circuit[steps].range) => steps,
        Overflow::Error => builder.within(steps, &range)?,
        Overflow::Saturate => {
            let too_low = circuit.is_below(steps, range.low.clone());
            let low_enough = circuit.is_below(steps, &range.high + 1);
            let inside = circuit.narrow(steps, &range);
            let (least, greatest) = (circuit.constant(range.low), circuit.constant(range.high));
            let capped = circuit.select(low_enough, inside, greatest);
            circuit.select(too_low, least, capped)
        }
        Overflow::Wrap if range.is_signed() => {
            let places = format.shape.width - 1;
            let (sign, rest) = (circuit.bit(steps, places), circuit.field(steps, 0, places));
            let filled = circuit.negate(sign);
            circuit.concatenate(filled, rest, places)
        }
        Overflow::Wrap if format.encoding == Encoding::Binary => {
            circuit.low_bits(steps, format.shape.width)
        }
        Overflow::Wrap => {
            let modulus = circuit.constant(range.high + 1);
            circuit.divide(steps, modulus).1
        }
    })
}
