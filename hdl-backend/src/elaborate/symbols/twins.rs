//! A number that comes from floats is built twice: as a `Float`, and in fixed point.
//!
//! Only what is used becomes hardware. Rounding to a float and comparing use the `Float`. A port,
//! or an operation that a `Float` lacks, uses the fixed point, which spans the whole range. The
//! ranges of results come from the fixed point too, so that no port depends on the method.

use std::rc::Rc;

use radicand_builtins::Value;

use super::symbol::{Symbol, Twins};
use crate::circuit::{Circuit, Operation, Wire};
use crate::elaborate::builder::{Builder, Flow, Stop};
use crate::elaborate::floats::Float;
use crate::refusal::{Refusal, check_size};

/// The outcome of an operation.
enum Built<Floating, Fixed> {
    Fixed(Fixed),
    /// The fixed point is missing if it is too wide.
    Both(Floating, Option<Fixed>),
}

impl Symbol {
    /// `None` for a sum with roots in it.
    pub fn float(&self, builder: &mut Builder) -> Flow<Option<Float>> {
        if let Self::Float(twins) = self {
            return Ok(Some(twins.float.clone()));
        }
        match (self.single_root(builder)?, self.known()) {
            (Some(surd), _) => Ok(Some(Float::of_surd(&surd, &mut builder.circuit))),
            (None, Some(Value::Number(number))) => Float::of_irrational(number, builder).map(Some),
            (None, _) => Ok(None),
        }
    }

    /// A fixed point that is too wide is an error only if it is used.
    pub fn of_twins(float: Float, fixed: Option<Self>) -> Self {
        match fixed.unwrap_or(Self::Unusable(Refusal::WideFloat)) {
            constant @ Self::Known(_) => constant,
            fixed => Self::Float(Rc::new(Twins { float, fixed })),
        }
    }
}

/// Runs a task that may be given up. Its errors are returned, and a limit that it passes is only
/// its own refusal.
pub fn attempt<T>(
    builder: &mut Builder,
    task: impl FnOnce(&mut Builder) -> Flow<T>,
) -> (Flow<T>, Vec<Wire>) {
    let (excess, earlier) = (builder.circuit.excess, builder.errors.len());
    let outcome = task(builder);
    let size = check_size(&builder.circuit, builder.callable);
    builder.circuit.excess = excess;
    (
        size.map_err(Stop::from).and(outcome),
        builder.errors.split_off(earlier),
    )
}

fn build<const N: usize, Floating, Fixed>(
    builder: &mut Builder,
    operands: [&Symbol; N],
    floating: impl FnOnce(&mut Builder, [Float; N]) -> Flow<Option<Floating>>,
    fixed: impl FnOnce(&mut Builder, [&Symbol; N]) -> Flow<Fixed>,
) -> Flow<Built<Floating, Fixed>> {
    if !operands
        .iter()
        .any(|operand| matches!(operand, Symbol::Float(_)))
    {
        return fixed(builder, operands).map(Built::Fixed);
    }
    let (fixed, fixed_errors) = attempt(builder, |builder| {
        fixed(builder, operands.map(Symbol::plain))
    });
    let facts = builder.guard.facts.len();
    let (floating, errors) = attempt(builder, |builder| {
        let floats = operands.iter().map(|operand| operand.float(builder));
        let floats = floats.collect::<Flow<Option<Vec<_>>>>()?;
        match floats.and_then(|floats| floats.try_into().ok()) {
            Some(floats) => floating(builder, floats),
            None => Ok(None),
        }
    });
    builder.guard.facts.truncate(facts);
    match (floating, fixed) {
        (Ok(Some(floating)), fixed @ (Ok(_) | Err(Stop::Refused(_)))) => {
            // The same inputs fail either way, and the float's test is the cheap one.
            let [error, wide] =
                [errors, fixed_errors].map(|all| builder.circuit.tree(&all, Circuit::or));
            if !builder.circuit.is(error, 0) {
                builder.errors.push(error);
                if fixed.is_ok() {
                    builder.circuit.equate(error, wide);
                }
            }
            Ok(Built::Both(floating, fixed.ok()))
        }
        (Err(Stop::PathEnds), Err(Stop::Refused(_))) => {
            builder.errors.extend(errors);
            Err(Stop::PathEnds)
        }
        (_, fixed) => {
            builder.errors.extend(fixed_errors);
            fixed.map(Built::Fixed)
        }
    }
}

/// An operation whose result is a number. `fixed` serves operands that are no floats too.
pub fn number<const N: usize>(
    builder: &mut Builder,
    operands: [&Symbol; N],
    floating: impl FnOnce(&mut Builder, [Float; N]) -> Flow<Option<Float>>,
    fixed: impl FnOnce(&mut Builder, [&Symbol; N]) -> Flow<Symbol>,
) -> Flow<Symbol> {
    let floating = |builder: &mut Builder, floats| {
        Ok(floating(builder, floats)?.filter(|float| float.is_within_limits(&builder.circuit)))
    };
    let (float, mut fixed) = match build(builder, operands, floating, fixed)? {
        Built::Fixed(fixed) => return Ok(fixed),
        Built::Both(float, fixed) => (float, fixed),
    };
    // A product in fixed point is that of the significands, shifted.
    if let Some(Symbol::Number(surd)) = &mut fixed
        && let (product, circuit) = (&mut surd.radicand, &builder.circuit)
        && circuit[circuit.bare(product.numerator)].operation == Operation::Multiply
        && circuit.is(product.denominator, 1)
        && surd.index == 1
        && let (Ok(Some(shifted)), _) = attempt(builder, |it| {
            Ok(float.in_units(&product.scale, &mut it.circuit))
        })
    {
        product.numerator = builder.circuit.in_place_of(product.numerator, shifted);
    }
    Ok(Symbol::of_twins(float, fixed))
}

/// An operation whose result is true or false. The result narrows ranges as `fixed`'s would.
pub fn truth<const N: usize>(
    builder: &mut Builder,
    operands: [&Symbol; N],
    floating: impl FnOnce(&mut Builder, [Float; N]) -> Flow<Option<Wire>>,
    fixed: impl FnOnce(&mut Builder, [&Symbol; N]) -> Flow<Wire>,
) -> Flow<Wire> {
    Ok(match build(builder, operands, floating, fixed)? {
        Built::Fixed(only) | Built::Both(only, None) => only,
        Built::Both(cheap, Some(wide)) => builder.circuit.equate(cheap, wide),
    })
}

/// An operation whose result is an integer. The result has the range that `fixed` gives it.
pub fn integer<const N: usize>(
    builder: &mut Builder,
    operands: [&Symbol; N],
    floating: impl FnOnce(&mut Builder, [Float; N]) -> Flow<Option<Wire>>,
    fixed: impl FnOnce(&mut Builder, [&Symbol; N]) -> Flow<Wire>,
) -> Flow<Wire> {
    Ok(match build(builder, operands, floating, fixed)? {
        Built::Fixed(only) | Built::Both(only, None) => only,
        Built::Both(cheap, Some(wide)) => builder.circuit.in_place_of(wide, cheap),
    })
}
