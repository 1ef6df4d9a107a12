//! Holds the circuit against the interpreter for one input. Neither the statement nor the terms have
//! a part in this, so a fault of theirs cannot fail a design that is right.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::Zero;
use radicand_hdl::Compiled;
use radicand_hdl::circuit::Operation;
use radicand_interp::{Cause, Diagnostic};

use super::Meaning;
use crate::coverage::points::Point;
use crate::vector::{Operands, Vector, named_inputs};

fn operands(compiled: &Compiled, point: &Point) -> Operands {
    let pairs = compiled.inputs().zip(point);
    pairs
        .map(|((_, format), value)| format.shape.bits(value))
        .collect()
}

/// What is wrong with these values of the output wires and of the error wire, if anything.
fn complaint(
    compiled: &Compiled,
    point: &Point,
    results: &[BigInt],
) -> Result<Option<Diagnostic>, Diagnostic> {
    let vector = match Vector::new(compiled, operands(compiled, point)) {
        // The ports cannot hold the interpreter's result.
        Err(error) if error.cause() == Cause::Error => return Ok(Some(error)),
        other => other?,
    };
    let is_error = results.last().is_some_and(|error| !error.is_zero());
    let outputs = compiled
        .outputs()
        .zip(results)
        .map(|((_, format), value)| format.shape.bits(value));
    let bits = u8::from(is_error).to_string() + &String::from_iter(outputs);
    Ok((!vector.is_met_by(&bits)).then(|| vector.mismatch(compiled, "the circuit", &bits)))
}

/// Are these values of the output wires and of the error wire the interpreter's answer?
pub fn is_answer(
    compiled: &Compiled,
    point: &Point,
    results: &[BigInt],
) -> Result<bool, Diagnostic> {
    Ok(complaint(compiled, point, results)?.is_none())
}

pub fn confirm(compiled: &Compiled, point: &Point) -> Result<Meaning, Diagnostic> {
    let (design, mut values) = (&compiled.scheduled.design, HashMap::new());
    for wire in design.live() {
        let value = match design.circuit[wire].operation {
            Operation::Input(position) => point[position].clone(),
            _ => design.circuit.evaluate(wire, |operand| &values[&operand]),
        };
        values.insert(wire, value);
    }
    let results = Vec::from_iter(design.results().map(|wire| values[&wire].clone()));
    let operands = operands(compiled, point);
    Ok(match complaint(compiled, point, &results)? {
        Some(complaint) => Meaning::Failed {
            operands,
            description: complaint.to_string(),
        },
        None => {
            let inputs = named_inputs(compiled, &operands);
            let each = Vec::from_iter(
                inputs
                    .iter()
                    .map(|(name, value)| format!("{name} = {value}")),
            );
            Meaning::Beyond(format!(
                "the proof does not go through for {}, though the result there is right",
                each.join(", ")
            ))
        }
    })
}
