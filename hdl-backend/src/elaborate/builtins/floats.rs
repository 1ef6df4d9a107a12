//! `from_float` and `to_float`, and the arguments that they share with `float_root`.

use num_bigint::BigInt;
use radicand_numbers::floats::{FloatFormat, ROUNDING_CODES};

use super::arguments::Call;
use crate::circuit::{Range, Shape, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::floats::{Fields, Float, Mode, Rounded};
use crate::elaborate::symbols::symbol::Symbol;
use crate::elaborate::symbols::twins::attempt;

/// The first argument, taken apart.
pub fn fields(builder: &mut Builder, call: &Call) -> Flow<Fields> {
    let (bits, format) = (call.arguments[0].integer(builder)?, call.float_format());
    let bits = builder.within(bits, &Shape::unsigned(format.width()).range())?;
    builder.circuit.floats.push((bits, format));
    Ok(Fields::new(bits, format, &mut builder.circuit))
}

/// The place in [`ROUNDING_CODES`] of the call's mode, which may be an input.
pub fn rounding_code(builder: &mut Builder, call: &Call) -> Flow<Wire> {
    let code = match call.get("round") {
        None => 0,
        Some(_) if call.text("round").is_some() => {
            let is_given = |&mode| mode == call.rounding();
            ROUNDING_CODES.iter().position(is_given).unwrap_or(0)
        }
        Some(code) => {
            let code = code.integer(builder)?;
            return builder.within(code, &Range::new(0, ROUNDING_CODES.len() - 1));
        }
    };
    Ok(builder.circuit.constant(code))
}

/// The bits, and the flags after them if the call asks for those.
pub fn result(
    builder: &mut Builder,
    call: &Call,
    [sign, size]: [Wire; 2],
    flags: [Wire; 3],
) -> Flow<Symbol> {
    let bits = builder
        .circuit
        .concatenate(sign, size, call.float_format().width() - 1);
    let bits = Symbol::of_integer(bits, builder)?;
    if !call.is_true("flags") {
        return Ok(bits);
    }
    let flags = flags.map(|flag| Symbol::of_truth(flag, builder));
    Symbol::of_items([bits].into_iter().chain(flags).collect(), builder)
}

pub fn decode_float(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let fields = fields(builder, call)?;
    builder.fail_if(fields.is_not_finite)?;
    let fields = fields.finite(&mut builder.circuit);
    let (fixed, _) = attempt(builder, |builder| {
        Symbol::of_number(fields.fixed(&mut builder.circuit), builder)
    });
    Ok(Symbol::of_twins(
        fields.float(&mut builder.circuit),
        fixed.ok(),
    ))
}

pub fn encode_float(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let (number, format) = (&call.arguments[0], call.float_format());
    let code = rounding_code(builder, call)?;
    let float = match number.float(builder)? {
        Some(float) => float,
        None => sum_as_float(builder, number, format)?,
    };
    let mode = Mode::new(code, float.minus, &mut builder.circuit);
    let Rounded {
        size,
        overflow,
        underflow,
        inexact,
    } = float.round(format, mode, builder)?;
    let sign = float.sign(&mut builder.circuit).is_negative;
    result(builder, call, [sign, size], [overflow, underflow, inexact])
}

/// A float that rounds as a sum with roots does. Its terms may cancel, so it is taken to the finest
/// place that the format can tell, and one more bit says whether that is all of it.
fn sum_as_float(builder: &mut Builder, number: &Symbol, format: FloatFormat) -> Flow<Float> {
    let places = format.fraction_bits as i64 + 2 - format.least_exponent();
    let (sum, factor) = (number.sum(builder)?, (BigInt::ONE << places).into());
    let minus = sum.sign(builder)?.is_negative;
    let size = sum.negate_if(minus, builder).map(|it| it.times(&factor));
    let (floor, exact) = size.floor(builder)?;
    let circuit = &mut builder.circuit;
    let (floor, inexact) = (circuit.at_least(floor, 0), circuit.not(exact));
    let size = circuit.concatenate(floor, inexact, 1);
    Ok(Float::of_size(minus, size, -places - 1, circuit))
}
