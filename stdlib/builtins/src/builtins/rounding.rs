//! Digits, intervals, and rounding to integers.

use std::cmp::Ordering;
use std::sync::Arc;

use num_traits::Signed;
use radicand_numbers::digits::{self, Format, Length};
use radicand_numbers::number::Fixed;
use radicand_numbers::rational::Rounding;
use radicand_numbers::{Error, Number, Result};

use super::call::{Call, pair};
use super::{BASE, Builtin, Hardware, MORE, ROUND, X, optional};
use crate::Value;
use crate::operators::order;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "digits",
        parameters: &[
            X,
            optional("k").option(),
            BASE,
            ROUND,
            optional("sig").option(),
        ],
        help: "x to k places, or to `sig` significant digits, as an exact fraction that prints so. \
               `base` is 2, 8, 10 or 16. `round` is \"trunc\", \"floor\", \"ceil\", \"nearest\" \
               (ties away from zero) or \"even\".",
        example: ("digits(2/3, 5, round=\"nearest\")", "0.66667"),
        hardware: Some(Hardware::Digits),
        function: |call| {
            let format = read_format(call, 1)?.ok_or(Error::ExactlyOne("k", "sig"))?;
            Ok(format.apply(call.number(0)?, call.context)?.into())
        },
    },
    Builtin {
        name: "interval",
        parameters: &[X, optional("digits"), optional("eps")],
        help: "`(L, U)` with L ≤ x < U and U - L = 10^-digits. `eps` asks for the fewest digits \
               that bring U - L below it.",
        example: ("interval(sqrt(2), digits=3)", "(1.414, 1.415)"),
        hardware: None,
        function: interval,
    },
    Builtin {
        name: "floor",
        parameters: &[X],
        help: "The greatest integer that is not above x.",
        example: ("floor(-sqrt(2))", "-2"),
        hardware: Some(Hardware::Round(Rounding::Floor)),
        function: |call| round(call, Rounding::Floor),
    },
    Builtin {
        name: "ceil",
        parameters: &[X],
        help: "The least integer that is not below x.",
        example: ("ceil(sqrt(2)*sqrt(8))", "4"),
        hardware: Some(Hardware::Round(Rounding::Ceiling)),
        function: |call| round(call, Rounding::Ceiling),
    },
    Builtin {
        name: "trunc",
        parameters: &[X],
        help: "x without its fractional part.",
        example: ("trunc(-7/2)", "-3"),
        hardware: Some(Hardware::Round(Rounding::Truncate)),
        function: |call| round(call, Rounding::Truncate),
    },
    Builtin {
        name: "round",
        parameters: &[X, optional("digits").option()],
        help: "The nearest integer, or x to so many places; ties go away from zero. With \
               `digits=-3` it is a multiple of 1000.",
        example: ("round(2.5), round(sqrt(2), 3)", "(3, 1.414)"),
        hardware: Some(Hardware::Round(Rounding::Nearest)),
        function: |call| match call.has(1) {
            true => round_to_places(call),
            false => round(call, Rounding::Nearest),
        },
    },
    super::fit::FIT,
    Builtin {
        name: "abs",
        parameters: &[X],
        help: "The size of x.",
        example: ("abs(-1.25)", "1.25"),
        hardware: Some(Hardware::Absolute),
        function: |call| Ok(call.number(0)?.absolute(call.context)?.into()),
    },
    Builtin {
        name: "sign",
        parameters: &[X],
        help: "-1, 0 or 1.",
        example: ("sign(sqrt(2)*sqrt(3) - sqrt(6))", "0"),
        hardware: Some(Hardware::Sign),
        function: |call| Ok((call.number(0)?.sign(call.context)? as i64).into()),
    },
    Builtin {
        name: "min",
        parameters: &[X, MORE],
        help: "The least of some numbers, texts or tuples, or of one tuple of them.",
        example: ("min(sqrt(2), 1.4, 3/2)", "1.4"),
        hardware: Some(Hardware::Minimum),
        function: |call| extreme(call, Ordering::Less),
    },
    Builtin {
        name: "max",
        parameters: &[X, MORE],
        help: "The greatest of some numbers, texts or tuples, or of one tuple of them.",
        example: ("max((1, 5, 2))", "5"),
        hardware: Some(Hardware::Maximum),
        function: |call| extreme(call, Ordering::Greater),
    },
];

/// Reads the places, base, rounding and significant digits that start at `first`.
pub(super) fn read_format(call: &Call, first: usize) -> Result<Option<Format>> {
    let length = match (call.has(first), call.has(first + 3)) {
        (true, false) => Length::Places(call.count(first, 0)?),
        (false, true) => Length::Significant(call.count(first + 3, 1)?),
        (true, true) => return Err(Error::ExactlyOne("digits", "sig")),
        (false, false) => return Ok(None),
    };
    let expected = r#""trunc", "floor", "ceil", "nearest" or "even""#;
    Ok(Some(Format {
        length,
        base: call.base(first + 1)?,
        rounding: call.choice(first + 2, &Rounding::NAMES, expected)?,
    }))
}

fn round(call: &Call, mode: Rounding) -> Result<Value> {
    Ok(call.number(0)?.round(mode, call.context)?.into())
}

fn round_to_places(call: &Call) -> Result<Value> {
    let (number, places, context) = (call.number(0)?, call.integer(1)?, call.context);
    if places.is_negative() {
        let unit = Number::from(10).power(&places.abs().into(), context)?;
        let units = (number.divide(&unit, context)?).round(Rounding::Nearest, context)?;
        return Ok(units.multiply(&unit, context)?.into());
    }
    let format = Format {
        length: Length::Places(call.count(1, 0)?),
        base: 10,
        rounding: Rounding::Nearest,
    };
    Ok(format.apply(number, context)?.into())
}

fn interval(call: &mut Call) -> Result<Value> {
    let context = call.context;
    let places = match (call.has(1), call.has(2)) {
        (true, false) => call.count(1, 0)?,
        (false, true) => {
            let width = call.number(2)?;
            if width.sign(context)?.is_le() {
                return Err(call.refuse(2, "a width above 0"));
            }
            // 10^−k < ε exactly when k > log10(1/ε).
            let inverse = Number::ONE.divide(width, context)?;
            (inverse.floor_log(&10u8.into(), context)? + 1).max(0) as u64
        }
        _ => return Err(Error::ExactlyOne("digits", "eps")),
    };
    let lower = digits::to_places(call.number(0)?, places, 10, Rounding::Floor, context)?;
    let upper = Fixed::new(lower.mantissa(context)? + 1, 10, places);
    pair(
        Number::Fixed(Arc::new(lower)),
        Number::Fixed(Arc::new(upper)),
    )
}

fn extreme(call: &Call, wanted: Ordering) -> Result<Value> {
    let candidates = match call.arguments {
        [Value::Tuple(tuple)] => tuple.items(),
        [_] => return Ok(call.number(0)?.clone().into()),
        several => several,
    };
    let mut best: Option<&Value> = None;
    for candidate in candidates {
        call.context.check()?;
        best = match best {
            Some(best) if order(candidate, best, call.context)? != wanted => Some(best),
            _ => Some(candidate),
        };
    }
    let best = best.ok_or_else(|| call.refuse(0, "at least one number"))?;
    Ok(best.clone())
}
