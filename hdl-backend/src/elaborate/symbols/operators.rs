//! The operators of the language, on symbols.

use num_traits::Signed;
use radicand_interp::ir::{Operator, UnaryOperator};
use radicand_numbers::Rounding;

use super::conversions::difference;
use super::rounding::round;
use super::symbol::Symbol;
use super::{compare, items, products, twins};
use crate::circuit::{Circuit, MAX_WIDTH, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::floats::Float;
use crate::elaborate::numbers::exponent::clamp;
use crate::refusal::Refusal;

pub fn unary(builder: &mut Builder, operator: UnaryOperator, operand: &Symbol) -> Flow<Symbol> {
    if let Some(value) = operand.known() {
        let outcome = operator.apply(value, builder.callable.context());
        return builder.fold(outcome).map(Symbol::Known);
    }
    if operator == UnaryOperator::Not {
        let truth = operand.boolean(builder)?;
        return Ok(Symbol::Boolean(builder.circuit.not(truth)));
    }
    let negates = builder.circuit.truth(operator == UnaryOperator::Negate);
    twins::number(
        builder,
        [operand],
        |builder, [float]| Ok(Some(float.negate_if(negates, &mut builder.circuit))),
        |builder, [operand]| negate_if(builder, negates, operand),
    )
}

pub fn absolute(builder: &mut Builder, number: &Symbol) -> Flow<Symbol> {
    twins::number(
        builder,
        [number],
        |builder, [float]| Ok(Some(float.absolute(&mut builder.circuit))),
        |builder, [number]| {
            let is_negative = compare::sign(builder, number)?.is_negative;
            negate_if(builder, is_negative, number)
        },
    )
}

pub fn operate(
    builder: &mut Builder,
    operator: Operator,
    left: &Symbol,
    right: &Symbol,
) -> Flow<Symbol> {
    if let (Some(left), Some(right)) = (left.known(), right.known()) {
        let outcome = operator.apply(left, right, builder.callable.context());
        return builder.fold(outcome).map(Symbol::Known);
    }
    match (operator, left.items(), right.items()) {
        (Operator::Add, Some(left), Some(right)) => {
            Symbol::of_items([&*left, &*right].concat(), builder)
        }
        (Operator::Multiply, Some(items), _) => items::repeat(builder, &items, right),
        (Operator::Multiply, _, Some(items)) => items::repeat(builder, &items, left),
        _ => twins::number(
            builder,
            [left, right],
            |builder, floats| operate_on_floats(builder, operator, floats, right),
            |builder, [left, right]| operate_on_numbers(builder, operator, left, right),
        ),
    }
}

/// `exponent` is the right operand as it was given, since that of a power must be a constant.
fn operate_on_floats(
    builder: &mut Builder,
    operator: Operator,
    [left, right]: [Float; 2],
    exponent: &Symbol,
) -> Flow<Option<Float>> {
    match operator {
        Operator::Add => left.add(&right, builder),
        Operator::Subtract => {
            let always = builder.circuit.truth(true);
            left.add(&right.negate_if(always, &mut builder.circuit), builder)
        }
        Operator::Multiply => Ok(left.multiply(&right, &mut builder.circuit)),
        Operator::Divide => Ok(left.multiply(&right.inverse(builder)?, &mut builder.circuit)),
        Operator::Power => {
            let exponent = exponent.constant(Refusal::InputExponent, builder)?;
            let Some(mut root) = left.real_root(clamp(exponent.denom()), builder)? else {
                return Ok(None);
            };
            if exponent.is_negative() {
                root = root.inverse(builder)?;
            }
            Ok(root.power(clamp(exponent.numer()), &mut builder.circuit))
        }
        Operator::FloorDivide
        | Operator::Modulo
        | Operator::ShiftLeft
        | Operator::ShiftRight
        | Operator::BitAnd
        | Operator::BitOr => Ok(None),
    }
}

fn operate_on_numbers(
    builder: &mut Builder,
    operator: Operator,
    left: &Symbol,
    right: &Symbol,
) -> Flow<Symbol> {
    match operator {
        Operator::Add => {
            let (left, right) = (left.sum(builder)?, right.sum(builder)?);
            left.add(right, builder)
                .and_then(|sum| Symbol::of_sum(sum, builder))
        }
        Operator::Subtract => {
            difference(builder, left, right).and_then(|sum| Symbol::of_sum(sum, builder))
        }
        Operator::Multiply => products::multiply(builder, left, right),
        Operator::Divide => products::divide(builder, left, right),
        Operator::FloorDivide => {
            let quotient = products::divide(builder, left, right)?;
            round(builder, &quotient, 1.into(), Rounding::Floor)
        }
        Operator::Modulo => modulo(builder, left, right),
        Operator::Power => products::power(builder, left, right),
        Operator::ShiftLeft | Operator::ShiftRight => shift(builder, operator, left, right),
        Operator::BitAnd => bitwise(builder, left, right, Circuit::and),
        Operator::BitOr => bitwise(builder, left, right, Circuit::or),
    }
}

fn modulo(builder: &mut Builder, left: &Symbol, right: &Symbol) -> Flow<Symbol> {
    let (dividend, divisor) = (left.sum(builder)?, right.sum(builder)?);
    if dividend.terms.is_empty() && divisor.terms.is_empty() {
        builder.require_nonzero(divisor.rational.numerator)?;
        let remainder = dividend
            .rational
            .modulo(&divisor.rational, &mut builder.circuit);
        return Symbol::of_number(remainder, builder);
    }
    let quotient = operate(builder, Operator::FloorDivide, left, right)?;
    let multiple = operate(builder, Operator::Multiply, right, &quotient)?;
    operate(builder, Operator::Subtract, left, &multiple)
}

/// The number, negated where the condition holds.
pub fn negate_if(builder: &mut Builder, condition: Wire, number: &Symbol) -> Flow<Symbol> {
    let negated = |builder: &mut Builder| {
        number
            .sum(builder)
            .map(|sum| sum.negate_if(condition, builder))
    };
    let Some(mut surd) = number.single_root(builder)? else {
        return negated(builder).and_then(|sum| Symbol::of_sum(sum, builder));
    };
    surd.radicand.numerator = builder
        .circuit
        .negate_if(condition, surd.radicand.numerator);
    products::root_or_multiple(builder, surd, &[number], negated)
}

fn shift(
    builder: &mut Builder,
    operator: Operator,
    value: &Symbol,
    count: &Symbol,
) -> Flow<Symbol> {
    let value = value.integer(builder)?;
    if let Some(count) = count.known() {
        // The interpreter knows which counts are wrong.
        builder.fold(operator.apply(&0.into(), count, builder.callable.context()))?;
    }
    let count = count.natural(builder)?;
    let shifted = match operator {
        Operator::ShiftLeft => {
            if builder.circuit[count].range.high > MAX_WIDTH.into()
                && builder.circuit.value(count).is_none()
            {
                return builder.refuse(Refusal::WideShift);
            }
            builder.circuit.shift_left_by(value, count)
        }
        _ => builder.circuit.shift_right_by(value, count),
    };
    Symbol::of_integer(shifted, builder)
}

pub fn bitwise(
    builder: &mut Builder,
    left: &Symbol,
    right: &Symbol,
    combine: fn(&mut Circuit, Wire, Wire) -> Wire,
) -> Flow<Symbol> {
    let (left, right) = (left.integer(builder)?, right.integer(builder)?);
    let result = combine(&mut builder.circuit, left, right);
    Symbol::of_integer(result, builder)
}
