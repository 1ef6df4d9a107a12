//! Comparisons, and the signs of numbers.

use radicand_interp::ir::Comparison;
use radicand_interp::with_stack;

use super::conversions::{difference, single_roots};
use super::symbol::Symbol;
use super::twins;
use crate::circuit::{Circuit, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::decide::Sign;

pub fn compare(
    builder: &mut Builder,
    operator: Comparison,
    left: &Symbol,
    right: &Symbol,
) -> Flow<Wire> {
    use Comparison::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
    if let (Some(left), Some(right)) = (left.known(), right.known()) {
        let truth = builder.fold(operator.apply(left, right, builder.callable.context()))?;
        return Ok(builder.circuit.truth(truth));
    }
    let truth = match operator {
        Equal | NotEqual => equal(builder, left, right)?,
        Less | GreaterEqual => less(builder, left, right)?,
        Greater | LessEqual => less(builder, right, left)?,
    };
    Ok(match operator {
        Equal | Less | Greater => truth,
        NotEqual | GreaterEqual | LessEqual => builder.circuit.not(truth),
    })
}

fn less(builder: &mut Builder, left: &Symbol, right: &Symbol) -> Flow<Wire> {
    if let (Some(left), Some(right)) = (left.items(), right.items()) {
        return with_stack(|| comes_before(builder, &left, &right));
    }
    twins::truth(
        builder,
        [left, right],
        |builder, [left, right]| Ok(left.compare(&right, builder)?.map(|it| it.is_less)),
        is_less_number,
    )
}

fn is_less_number(builder: &mut Builder, [left, right]: [&Symbol; 2]) -> Flow<Wire> {
    let Some((left, right)) = single_roots(builder, left, right)? else {
        return Ok(sign_of_difference(builder, left, right)?.is_negative);
    };
    let (left, right) = left.with_same_index(&right, &mut builder.circuit);
    Ok(left.radicand.less(&right, &mut builder.circuit))
}

pub fn equal(builder: &mut Builder, left: &Symbol, right: &Symbol) -> Flow<Wire> {
    builder.spend(1)?;
    let differences = if let (Some(left), Some(right)) = (left.items(), right.items()) {
        if left.len() != right.len() {
            return Ok(builder.circuit.truth(false));
        }
        let pairs = left.iter().zip(right.iter());
        let differ = |(left, right)| compare(builder, Comparison::NotEqual, left, right);
        with_stack(|| pairs.map(differ).collect::<Flow<_>>())?
    } else if left.is_boolean() {
        let (left, right) = (left.boolean(builder)?, right.boolean(builder)?);
        vec![builder.circuit.xor(left, right)]
    } else {
        return twins::truth(
            builder,
            [left, right],
            |builder, [left, right]| Ok(left.compare(&right, builder)?.map(|it| it.is_equal)),
            is_equal_number,
        );
    };
    let any = builder.circuit.tree(&differences, Circuit::or);
    Ok(builder.circuit.not(any))
}

fn is_equal_number(builder: &mut Builder, [left, right]: [&Symbol; 2]) -> Flow<Wire> {
    let Some((left, right)) = single_roots(builder, left, right)? else {
        return Ok(sign_of_difference(builder, left, right)?.is_zero);
    };
    let (left, right) = left.with_same_index(&right, &mut builder.circuit);
    Ok(left.radicand.equal(&right, &mut builder.circuit))
}

pub fn sign(builder: &mut Builder, number: &Symbol) -> Flow<Sign> {
    let mut part = |pick: fn(Sign) -> Wire| {
        twins::truth(
            builder,
            [number],
            |builder, [float]| Ok(Some(pick(float.sign(&mut builder.circuit)))),
            |builder, [number]| fixed_sign(builder, number).map(pick),
        )
    };
    Ok(Sign {
        is_negative: part(|sign| sign.is_negative)?,
        is_zero: part(|sign| sign.is_zero)?,
    })
}

fn fixed_sign(builder: &mut Builder, number: &Symbol) -> Flow<Sign> {
    let Some(surd) = number.single_root(builder)? else {
        return number.sum(builder).and_then(|sum| sum.sign(builder));
    };
    Ok(Sign {
        is_negative: builder.circuit.is_negative(surd.radicand.numerator),
        is_zero: builder.circuit.equals(surd.radicand.numerator, 0),
    })
}

fn sign_of_difference(builder: &mut Builder, left: &Symbol, right: &Symbol) -> Flow<Sign> {
    let difference = difference(builder, left, right)?;
    difference.sign(builder)
}

/// Tuples go by their first items that differ.
fn comes_before(builder: &mut Builder, left: &[Symbol], right: &[Symbol]) -> Flow<Wire> {
    let shorter = builder.circuit.truth(left.len() < right.len());
    let mut last_first = left.iter().zip(right).rev();
    last_first.try_fold(shorter, |later, (left, right)| {
        builder.spend(1)?;
        let (less, equal) = (less(builder, left, right)?, equal(builder, left, right)?);
        Ok(builder.circuit.select(equal, later, less))
    })
}
