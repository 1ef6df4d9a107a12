//! `float_root`: the root of a `Float`, and what IEEE 754 says of zeros, infinities and NaN.
//!
//! A root is never subnormal and never overflows, so its rounding is only an increment.

use num_traits::{Signed, ToPrimitive};
use radicand_numbers::floats::FloatFormat;

use super::arguments::Call;
use super::floats::{fields, result, rounding_code};
use crate::circuit::{Circuit, MAX_WIDTH, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::floats::{Bypass, Fields, Mode};
use crate::elaborate::symbols::symbol::Symbol;
use crate::refusal::Refusal;

#[derive(Clone, Copy)]
struct Task {
    format: FloatFormat,
    /// The size of e.
    index: u64,
    /// e is negative.
    reciprocal: bool,
}

/// What the operand alone says about the result.
struct Cases {
    sign: Wire,
    /// For a result that is zero, infinite or NaN.
    bypass: Bypass,
    gives_nan: Wire,
    invalid: Wire,
}

impl Task {
    fn cases(self, fields: &Fields, circuit: &mut Circuit) -> Cases {
        let (has_fraction, nonzero) = (
            circuit.is_nonzero(fields.fraction),
            circuit.not(fields.is_zero),
        );
        let is_nan = circuit.named("is_nan", |it| it.and(fields.is_not_finite, has_fraction));
        let is_even = circuit.truth(self.index.is_multiple_of(2));
        let (is_number, barred) = (circuit.not(is_nan), circuit.and(fields.sign, is_even));
        let is_unreal = circuit.named("is_unreal", |it| it.and(barred, nonzero));
        let quiet = circuit.bit(fields.fraction, self.format.fraction_bits - 1);
        let signals = circuit.not(quiet);
        // Of the even roots, only `squareRoot` and `rSqrt` keep the sign of a zero.
        let keeps_sign = match self.index {
            2 => fields.is_zero,
            index if index.is_multiple_of(2) => circuit.truth(false),
            _ => is_number,
        };
        let has_no_digits =
            circuit.named("has_no_digits", |it| it.or(fields.is_not_finite, barred));
        let mut gives_nan = circuit.or(is_nan, is_unreal);
        let mut gives_zero = fields.is_zero;
        if self.reciprocal {
            let gives_number = circuit.not(gives_nan);
            gives_zero = circuit.and(gives_number, nonzero);
            if !self.format.has_infinity {
                gives_nan = circuit.or(gives_nan, fields.is_zero);
            }
        }
        Cases {
            sign: circuit.named("root_sign", |it| it.and(fields.sign, keeps_sign)),
            bypass: Bypass {
                holds: circuit.named("is_special", |it| it.or(has_no_digits, fields.is_zero)),
                gives_zero,
                exponent_bits: self.format.exponent_bits,
            },
            gives_nan: circuit.named("gives_nan", |_| gives_nan),
            invalid: circuit.named("invalid", |it| it.select(is_nan, signals, is_unreal)),
        }
    }
}

pub fn float_root(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let format = call.float_format();
    let index = call.arguments[1].constant(Refusal::NotConstant, builder)?;
    let is_narrow = |index: &u64| index.saturating_mul(format.fraction_bits + 3) <= MAX_WIDTH;
    let Some(size) = index.numer().abs().to_u64().filter(is_narrow) else {
        return builder.refuse(Refusal::TooWide);
    };
    let task = Task {
        format,
        index: size,
        reciprocal: index.is_negative(),
    };
    let (fields, code) = (fields(builder, call)?, rounding_code(builder, call)?);
    let circuit = &mut builder.circuit;
    let (cases, zero) = (task.cases(&fields, circuit), circuit.constant(0));
    let mut root = fields
        .float(circuit)
        .root(size, circuit)
        .expect("the index is within the limit");
    if task.reciprocal {
        root = root.reciprocal(circuit);
    }
    let digits = root.digits(
        format.fraction_bits + 1,
        format.bias(),
        Some(cases.bypass),
        builder,
    )?;

    let circuit = &mut builder.circuit;
    let mode = Mode::new(code, cases.sign, circuit);
    let size = digits.normal_size(mode, format, circuit);
    let payload = circuit.constant(format.not_a_number() % (1 << format.fraction_bits));
    let payload = circuit.select(cases.gives_nan, payload, zero);
    let size = circuit.or(size, payload);
    let divide_by_zero = if task.reciprocal {
        fields.is_zero
    } else {
        zero
    };
    let inexact = circuit.named("inexact", |it| digits.inexact(it));
    result(
        builder,
        call,
        [cases.sign, size],
        [cases.invalid, divide_by_zero, inexact],
    )
}
