//! Binary floats. They are integers that hold the bits, so the language needs no NaN.

use num_traits::ToPrimitive;
use radicand_numbers::floats::{FloatFormat, ROUNDING_CODES};
use radicand_numbers::{Error, Number, Result, Rounding};

use super::call::Call;
use super::{Builtin, Hardware, Parameter, X, default, required};
use crate::Value;

const BITS: Parameter = required("bits");
const FORMAT: Parameter = required("format").option();
const ROUND: Parameter = default("round", "\"even\"").option();
const FLAGS: Parameter = default("flags", "false").option();

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "to_float",
        parameters: &[X, FORMAT, ROUND, FLAGS],
        help: "The bits of x as a float, rounded once. `format` is \"f16\", \"bf16\", \"f32\", \
               \"f64\", \"f128\", \"e5m2\" or \"e4m3\". `round` is as in `digits`, or RISC-V's \
               code: 0 even, 1 trunc, 2 floor, 3 ceil, 4 nearest. With `flags=true`, \
               `(bits, overflow, underflow, inexact)`.",
        example: ("hex(to_float(sqrt(2), \"f32\"))", "0x3fb504f3"),
        hardware: Some(Hardware::ToFloat),
        function: |call| {
            let (format, mode) = (format(call, 1)?, rounding(call, 2)?);
            let (bits, flags) = format.round(call.number(0)?, mode, call.context)?;
            result(
                call,
                3,
                bits,
                [flags.overflow, flags.underflow, flags.inexact],
            )
        },
    },
    Builtin {
        name: "from_float",
        parameters: &[BITS, FORMAT],
        help: "The exact value of a float's bits. Infinity and NaN are errors.",
        example: ("from_float(0x3c01, \"f16\")", "1.0009765625"),
        hardware: Some(Hardware::FromFloat),
        function: |call| {
            let format = format(call, 1)?;
            let bits = bits(call, format)?;
            let value = format.value(bits).ok_or_else(|| {
                let is_infinite = format.is_infinite(bits);
                let found = if is_infinite { "infinity" } else { "NaN" }.to_owned();
                let expected = "the bits of a finite float";
                Error::Expected { expected, found }.at(0)
            })?;
            Ok(value.into())
        },
    },
    Builtin {
        name: "float_root",
        parameters: &[
            BITS,
            required("e").option(),
            default("format", "\"f32\"").option(),
            ROUND,
            FLAGS,
        ],
        help: "The bits of a float's correctly rounded e-th root, as IEEE 754 defines it; e = -2 \
               gives 1/√x. With `flags=true`, `(bits, invalid, divide_by_zero, inexact)`.",
        example: ("hex(float_root(0x40800000, -2))", "0x3f000000"),
        hardware: Some(Hardware::FloatRoot),
        function: root,
    },
];

/// The bits, and the flags after them if the argument at `position` asks for those.
fn result(call: &Call, position: usize, bits: u128, flags: [bool; 3]) -> Result<Value> {
    let bits = match i64::try_from(bits) {
        Ok(small) => small.into(),
        Err(_) => Number::from(num_bigint::BigInt::from(bits)).into(),
    };
    let asked = || (call.value(position).boolean()).map_err(|error| error.at(position));
    match call.has(position) && asked()? {
        true => Value::tuple([bits].into_iter().chain(flags.map(Value::from)).collect()),
        false => Ok(bits),
    }
}

fn format(call: &Call, position: usize) -> Result<FloatFormat> {
    let expected = r#""f16", "bf16", "f32", "f64", "f128", "e5m2" or "e4m3""#;
    call.choice(position, &FloatFormat::NAMES, expected)
}

fn word(call: &Call, position: usize) -> Result<Option<u128>> {
    let whole = call.number(position)?.to_integer(call.context)?;
    Ok(whole.and_then(|whole| whole.to_u128()))
}

fn bits(call: &Call, format: FloatFormat) -> Result<u128> {
    let fits = |bits: &u128| bits >> (format.width() - 1) <= 1;
    word(call, 0)?.filter(fits).ok_or_else(|| {
        let expected = match format.width() {
            8 => "the 8 bits of a float, such as `to_float` gives",
            16 => "the 16 bits of a float, such as `to_float` gives",
            32 => "the 32 bits of a float, such as `to_float` gives",
            64 => "the 64 bits of a float, such as `to_float` gives",
            _ => "the 128 bits of a float, such as `to_float` gives",
        };
        call.refuse(0, expected)
    })
}

fn rounding(call: &Call, position: usize) -> Result<Rounding> {
    let expected = r#""even", "trunc", "floor", "ceil" or "nearest", or 0 to 4 for those"#;
    match call.value(position) {
        Value::Nothing => Ok(Rounding::Even),
        Value::Number(_) => word(call, position)?
            .and_then(|code| ROUNDING_CODES.get(code.to_usize()?).copied())
            .ok_or_else(|| call.refuse(position, expected)),
        _ => call.choice(position, &Rounding::NAMES, expected),
    }
}

fn root(call: &mut Call) -> Result<Value> {
    let index = call.number(1)?.to_integer(call.context)?;
    let index = (index.filter(|index| index.bits() >= 2))
        .ok_or_else(|| call.refuse(1, "a whole number, 2 or more in size"))?;
    let (format, mode) = (format(call, 2)?, rounding(call, 3)?);
    let (root, flags) = format.root(bits(call, format)?, &index, mode, call.context)?;
    result(
        call,
        4,
        root,
        [flags.invalid, flags.divide_by_zero, flags.inexact],
    )
}
