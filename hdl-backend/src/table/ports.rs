//! The formats of a table's output ports.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_interp::ir::{Expression, Function, Kind};
use radicand_interp::{Callable, with_stack};

use super::answers::Column;
use crate::circuit::{Range, Shape};
use crate::design::{Encoding, Format};
use crate::elaborate::format_of;
use crate::refusal::Refusal;

/// Rounded values have a common denominator near their greatest. Bare quotients by an input do not.
const SCALE_SLACK_BITS: u64 = 16;

/// The integer of a port for each input, and the format of that port.
pub fn encode(column: &Column, known: Option<Format>) -> Result<(Vec<BigInt>, Format), Refusal> {
    // An early `return` may give what the type of a last `fit` cannot hold.
    let serves = |format: &Format| {
        column.values.iter().flatten().all(|value| {
            let steps = value / &format.scale;
            steps.is_integer() && format.write(steps.numer()).is_some()
        })
    };
    let mut format = match known.filter(serves) {
        Some(format) => format,
        None => own_format(column)?,
    };
    let integer = |value: &BigRational| {
        let steps = (value / &format.scale).to_integer();
        match format.encoding {
            Encoding::Decimal => BigInt::parse_bytes(steps.to_string().as_bytes(), 16),
            Encoding::Binary | Encoding::Boolean => Some(steps),
        }
    };
    let integers = Vec::from_iter(column.values.iter().map(|value| integer(value.as_ref()?)));
    let range = Range::of_values(integers.iter().flatten());
    if !format.declared {
        format.shape = range.shape();
        if format.encoding == Encoding::Decimal {
            format.shape.width = format.shape.width.next_multiple_of(4);
        }
    }
    // Beside an error any value will do.
    let filler = BigInt::ZERO.clamp(range.low, range.high);
    let entries = (integers.into_iter()).map(|integer| integer.unwrap_or_else(|| filler.clone()));
    Ok((entries.collect(), format))
}

/// The scale is the coarsest one over an integer that serves every value.
fn own_format(column: &Column) -> Result<Format, Refusal> {
    let encoding = match column.is_boolean {
        true => Encoding::Boolean,
        false => Encoding::Binary,
    };
    let denominators = column.values.iter().flatten().map(BigRational::denom);
    let finest = denominators.clone().max().map_or(1, BigInt::bits);
    let mut common = BigInt::ONE;
    for denominator in denominators {
        common = common.lcm(denominator);
        if common.bits() > finest + SCALE_SLACK_BITS {
            return Err(Refusal::BareQuotient);
        }
    }
    let mut format = Format::integer(Shape::unsigned(1), encoding);
    format.scale /= common;
    Ok(format)
}

/// The types that the source gives the results: as a result type, or with a last `fit`.
pub fn declared_formats(callable: &Callable) -> Vec<Option<Format>> {
    of_function(
        callable.entry(),
        callable,
        callable.program().functions.len(),
    )
}

/// `calls` bounds the search through functions that end by calling others.
fn of_function(function: &Function, callable: &Callable, calls: usize) -> Vec<Option<Format>> {
    match &function.result {
        Some((result, _)) => Vec::from_iter(result.leaves("").iter().map(|leaf| format_of(leaf.1))),
        None => of_expression(&function.body, callable, calls),
    }
}

fn of_expression(last: &Expression, callable: &Callable, calls: usize) -> Vec<Option<Format>> {
    let inner = |expression| with_stack(|| of_expression(expression, callable, calls));
    match &last.kind {
        Kind::Block(statements) => statements.last().map_or(Vec::new(), inner),
        Kind::Tuple(items) => items.iter().flat_map(inner).collect(),
        Kind::Call(function, _) if calls > 0 => of_function(
            &callable.program().functions[*function],
            callable,
            calls - 1,
        ),
        Kind::Builtin(builtin, arguments) if builtin.name == "fit" => {
            vec![match arguments[1].as_ref().map(|written| &written.kind) {
                Some(Kind::Constant(Value::Text(text))) => text.parse().ok().and_then(format_of),
                _ => None,
            }]
        }
        _ => vec![None],
    }
}
