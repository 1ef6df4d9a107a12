//! The circuit of each built-in whose entry names some hardware.

use num_bigint::BigInt;
use radicand_builtins::builtins::Hardware;
use radicand_interp::ir::{Comparison, Operator};
use radicand_numbers::Rounding;

use super::arguments::Call;
use super::fit::fit;
use super::float_root::float_root;
use super::{floats, indices, powers, slices, tuples};
use crate::circuit::Circuit;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::exponent::{Exponent, clamp};
use crate::elaborate::symbols::compare::{self, compare};
use crate::elaborate::symbols::operators::{self, operate};
use crate::elaborate::symbols::roots::{self, exponent_from, floor_root, round_root};
use crate::elaborate::symbols::rounding::round;
use crate::elaborate::symbols::symbol::Symbol;
use crate::refusal::Refusal;

/// The result of a call. The interpreter works it out if every argument is a constant.
pub fn build(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let known: Option<Vec<_>> = call
        .arguments
        .iter()
        .map(|it| it.known().cloned())
        .collect();
    let result = if let Some(values) = known {
        let context = builder.callable.context();
        Symbol::Known(builder.fold(call.builtin.call(&values, context, &mut std::io::sink()))?)
    } else if let Some(hardware) = call.builtin.hardware {
        call.check_options(builder)?;
        apply(builder, hardware, call)?
    } else {
        return builder.refuse(Refusal::NoHardware(call.builtin.name));
    };
    match (call.result_type(), result.items()) {
        (None, _) => Ok(result),
        (Some(declared), None) => Ok(result.typed(declared)),
        (Some(declared), Some(items)) => {
            Symbol::of_items([&[items[0].typed(declared)], &items[1..]].concat(), builder)
        }
    }
}

fn apply(builder: &mut Builder, hardware: Hardware, call: &Call) -> Flow<Symbol> {
    let first = &call.arguments[0];
    match hardware {
        Hardware::Root { exponent } => {
            let root = match exponent {
                Some(fixed) => roots::root(builder, first, Exponent::Fixed(fixed))?,
                None => indices::any_root(builder, call)?,
            };
            digits(builder, &root, call)
        }
        Hardware::Digits => digits(builder, first, call),
        Hardware::IntegerRoot { exponent } => integer_root(builder, call, exponent),
        Hardware::RootWithRemainder => root_with_remainder(builder, call),
        Hardware::IsPower { exponent } => {
            let number = first.quantity(builder)?;
            if exponent.is_none() && call.get("e").is_none() {
                return powers::is_power(builder, &number);
            }
            let exponent = exponent_of(builder, call, exponent)?;
            powers::has_root(builder, &number, exponent)
        }
        Hardware::PerfectPower => {
            let number = first.quantity(builder)?;
            powers::perfect_power(builder, &number)
        }
        Hardware::Round(mode) => round_to_places(builder, call, mode),
        Hardware::Fit => fit(builder, call),
        Hardware::Absolute => operators::absolute(builder, first),
        Hardware::Sign => {
            let (sign, circuit) = (compare::sign(builder, first)?, &mut builder.circuit);
            let (minus_one, nonzero) = (circuit.constant(-1), circuit.not(sign.is_zero));
            Symbol::of_integer(
                circuit.select(sign.is_negative, minus_one, nonzero),
                builder,
            )
        }
        Hardware::QuotientAndRemainder => {
            let both = [Operator::FloorDivide, Operator::Modulo]
                .map(|operator| operate(builder, operator, first, &call.arguments[1]));
            Symbol::of_items(both.into_iter().collect::<Flow<_>>()?, builder)
        }
        Hardware::Sum => tuples::accumulate(builder, first, Operator::Add),
        Hardware::Product => tuples::accumulate(builder, first, Operator::Multiply),
        Hardware::Any => tuples::connect(builder, first, Circuit::or),
        Hardware::All => tuples::connect(builder, first, Circuit::and),
        Hardware::Contains => tuples::contains(builder, &call.arguments[1], first),
        Hardware::Slice => slices::slice(builder, call),
        Hardware::Sort => tuples::sort(builder, first),
        Hardware::Reverse => Symbol::of_items(
            first.tuple(builder)?.iter().rev().cloned().collect(),
            builder,
        ),
        Hardware::Length => Ok(Symbol::Known((first.tuple(builder)?.len() as i64).into())),
        Hardware::Minimum => tuples::extreme(builder, call, Comparison::Less),
        Hardware::Maximum => tuples::extreme(builder, call, Comparison::Greater),
        Hardware::Xor if first.is_boolean() => {
            let differ = compare(builder, Comparison::NotEqual, first, &call.arguments[1])?;
            Ok(Symbol::of_truth(differ, builder))
        }
        Hardware::Xor => operators::bitwise(builder, first, &call.arguments[1], Circuit::xor),
        Hardware::BitLength => {
            let integer = first.integer(builder)?;
            let size = builder.circuit.absolute(integer);
            Symbol::of_integer(builder.circuit.bit_length(size), builder)
        }
        Hardware::FloatRoot => float_root(builder, call),
        Hardware::ToFloat => floats::encode_float(builder, call),
        Hardware::FromFloat => floats::decode_float(builder, call),
        Hardware::Assert => {
            let holds = first.boolean(builder)?;
            builder.require(holds).map(|()| Symbol::NOTHING)
        }
    }
}

/// The exponent that the built-in's entry fixes, or else its argument `e`.
fn exponent_of(builder: &mut Builder, call: &Call, fixed: Option<u64>) -> Flow<Exponent> {
    if let Some(fixed) = fixed {
        return Ok(Exponent::Fixed(fixed));
    }
    let position = call
        .builtin
        .position("e")
        .expect("the entry has an exponent");
    builder.at(call.spans[position], |builder| {
        exponent_from(builder, &call.arguments[position])
    })
}

/// The number as the call's `digits`, `base` and `round` ask for it.
fn digits(builder: &mut Builder, number: &Symbol, call: &Call) -> Flow<Symbol> {
    let mut option = |name| -> Flow<Option<u64>> {
        let wire = call
            .get(name)
            .map(|given| given.integer(builder))
            .transpose()?;
        Ok(wire.and_then(|wire| builder.circuit.value(wire)).map(clamp))
    };
    let (Some(places), base) = (option("digits")?, option("base")?.unwrap_or(10)) else {
        return Ok(number.clone());
    };
    let factor = BigInt::from(base).pow(places as u32);
    round(builder, number, factor, call.rounding())
}

/// Only `round` takes places, which may be negative.
fn round_to_places(builder: &mut Builder, call: &Call, mode: Rounding) -> Flow<Symbol> {
    let number = &call.arguments[0];
    let Some(places) = call.get("digits") else {
        return round(builder, number, 1.into(), mode);
    };
    let scale = operate(builder, Operator::Power, &Symbol::Known(10.into()), places)?;
    let factor = scale.constant(Refusal::NotConstant, builder)?;
    if factor.is_integer() {
        return round(builder, number, factor.to_integer(), mode);
    }
    let scaled = operate(builder, Operator::Multiply, number, &scale)?;
    let units = round(builder, &scaled, 1.into(), mode)?;
    operate(builder, Operator::Divide, &units, &scale)
}

fn integer_root(builder: &mut Builder, call: &Call, fixed: Option<u64>) -> Flow<Symbol> {
    let exponent = exponent_of(builder, call, fixed)?;
    let root = match &call.arguments[0] {
        nested if nested.surd(builder)?.index > 1 => {
            let root = roots::root(builder, nested, exponent)?;
            return round(builder, &root, 1.into(), Rounding::Truncate);
        }
        plain => {
            let radicand = plain.quantity(builder)?;
            let radicand = exponent.real_radicand(&radicand, builder)?;
            round_root(builder, &radicand, &1.into(), exponent, Rounding::Truncate)?
        }
    };
    Symbol::of_integer(root, builder)
}

fn root_with_remainder(builder: &mut Builder, call: &Call) -> Flow<Symbol> {
    let (radicand, exponent) = (
        call.arguments[0].integer(builder)?,
        exponent_of(builder, call, None)?,
    );
    let radicand = builder.circuit.whole(radicand);
    let radicand = exponent.real_radicand(&radicand, builder)?;
    let negative = builder.circuit.is_negative(radicand.numerator);
    let size = radicand.absolute(&mut builder.circuit);
    let found = floor_root(builder, &size, &1.into(), exponent)?;
    let pair = [found.root, found.remainder].map(|size| {
        let signed = builder.circuit.negate_if(negative, size);
        Symbol::of_integer(signed, builder)
    });
    Symbol::of_items(pair.into_iter().collect::<Flow<_>>()?, builder)
}
