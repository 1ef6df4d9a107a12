//! One value out of two, by a condition.

use std::rc::Rc;

use radicand_builtins::Value;
use radicand_interp::with_stack;

use super::conversions::single_roots;
use super::symbol::Symbol;
use super::twins;
use super::types::surely_fits;
use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::floats::Float;
use crate::elaborate::numbers::quantity::Quantity;
use crate::elaborate::numbers::sum::Sum;
use crate::elaborate::numbers::surd::Surd;
use crate::refusal::Refusal;

/// Like [`merge`], but under a constant condition the two need not be alike.
pub fn choose(
    builder: &mut Builder,
    condition: Wire,
    chosen: &Symbol,
    other: &Symbol,
) -> Flow<Symbol> {
    match builder.circuit.value(condition) {
        Some(_) if builder.circuit.is(condition, 1) => Ok(chosen.clone()),
        Some(_) => Ok(other.clone()),
        None => merge(builder, condition, chosen, other),
    }
}

/// `chosen` where the condition holds, and `other` elsewhere.
pub fn merge(
    builder: &mut Builder,
    condition: Wire,
    chosen: &Symbol,
    other: &Symbol,
) -> Flow<Symbol> {
    use Symbol::{Known, OpenRoot, Tuple, Typed, Unusable};
    builder.spend(1)?;
    Ok(match (chosen, other) {
        (Known(first), Known(second)) if is_same(builder, first, second) => chosen.clone(),
        (Tuple(first, _), Tuple(second, _)) if Rc::ptr_eq(first, second) => chosen.clone(),
        (Symbol::Sum(first), Symbol::Sum(second)) if Rc::ptr_eq(first, second) => chosen.clone(),
        (Symbol::Float(first), Symbol::Float(second)) if Rc::ptr_eq(first, second) => {
            chosen.clone()
        }
        (unusable @ Unusable(_), _) | (_, unusable @ Unusable(_)) => unusable.clone(),
        (Known(Value::Nothing), _) | (_, Known(Value::Nothing)) => Unusable(Refusal::NoValue),
        (Typed(..), _) | (_, Typed(..)) => merge_typed(builder, condition, chosen, other)?,
        (OpenRoot(first, own), OpenRoot(second, exponent)) => OpenRoot(
            Quantity::select(condition, first, second, &mut builder.circuit),
            builder.circuit.select(condition, *own, *exponent),
        ),
        (OpenRoot(..), _) | (_, OpenRoot(..)) => Unusable(Refusal::BareRoot),
        _ if chosen.is_boolean() && other.is_boolean() => {
            let (chosen, other) = (chosen.boolean(builder)?, other.boolean(builder)?);
            let wire = builder.circuit.select(condition, chosen, other);
            Symbol::of_truth(wire, builder)
        }
        _ if chosen.is_number() && other.is_number() => twins::number(
            builder,
            [chosen, other],
            |builder, [chosen, other]| Float::select(condition, &chosen, &other, builder),
            |builder, [chosen, other]| merge_numbers(builder, condition, chosen, other),
        )?,
        _ => match (chosen.items(), other.items()) {
            (Some(first), Some(second)) if first.len() == second.len() => {
                let pairs = first.iter().zip(second.iter());
                let items = with_stack(|| {
                    let merged = pairs.map(|pair| merge(builder, condition, pair.0, pair.1));
                    merged.collect::<Flow<_>>()
                })?;
                Symbol::of_items(items, builder)?
            }
            (Some(_), Some(_)) => Unusable(Refusal::InputLength),
            _ => Unusable(Refusal::MixedKinds),
        },
    })
}

fn merge_numbers(
    builder: &mut Builder,
    condition: Wire,
    chosen: &Symbol,
    other: &Symbol,
) -> Flow<Symbol> {
    if let Some((chosen, other)) = single_roots(builder, chosen, other)? {
        let surd = Surd::select(condition, &chosen, &other, &mut builder.circuit);
        return Symbol::of_number(surd, builder);
    }
    let (chosen, other) = (chosen.sum(builder)?, other.sum(builder)?);
    let sum = Sum::select(condition, chosen, other, builder)?;
    Symbol::of_sum(sum, builder)
}

/// A choice keeps the type of one side, if the other side is sure to lie in it.
fn merge_typed(
    builder: &mut Builder,
    condition: Wire,
    chosen: &Symbol,
    other: &Symbol,
) -> Flow<Symbol> {
    let merged = merge(builder, condition, chosen.untyped(), other.untyped())?;
    for side in [chosen, other] {
        if let &Symbol::Typed(_, declared) = side
            && surely_fits(builder, &merged, declared)?
        {
            return Ok(merged.typed(declared));
        }
    }
    Ok(merged)
}

fn is_same(builder: &Builder, first: &Value, second: &Value) -> bool {
    match (first, second) {
        (Value::Nothing, Value::Nothing) => true,
        (Value::Tuple(first), Value::Tuple(second)) => std::sync::Arc::ptr_eq(first, second),
        _ => {
            (radicand_builtins::Comparison::Equal.apply(first, second, builder.callable.context()))
                .unwrap_or(false)
        }
    }
}

/// Builds a case for each value of the selector, and chooses by halving.
pub fn by_cases(
    builder: &mut Builder,
    selector: Wire,
    cases: std::ops::Range<i64>,
    case: &mut dyn FnMut(&mut Builder, i64) -> Flow<Symbol>,
) -> Flow<Symbol> {
    if cases.end - cases.start <= 1 {
        return case(builder, cases.start);
    }
    let middle = cases.start.midpoint(cases.end);
    let lower = by_cases(builder, selector, cases.start..middle, case)?;
    let upper = by_cases(builder, selector, middle..cases.end, case)?;
    let is_lower = builder.circuit.is_below(selector, middle);
    merge(builder, is_lower, &lower, &upper)
}
