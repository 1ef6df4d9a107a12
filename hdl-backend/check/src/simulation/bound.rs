//! With `--max-error`, checks the proved bound on the vectors of a trial. The hardware is compared
//! with the model program, and here that program is compared with the source.

use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_hdl::budget::{Budget, Evaluation};
use radicand_hdl::design::flatten;
use radicand_hdl::ports::interpret;
use radicand_interp::{Callable, Cause, Diagnostic};
use radicand_numbers::Context;

use super::Trial;
use crate::vector::{arguments, describe_inputs};

/// The largest error among the vectors, in units of the last place.
pub struct Largest {
    pub error: f64,
    /// The input that gave it, unless it is zero.
    pub input: Option<String>,
}

/// `None` where the interpreter gives an error.
fn outcome(callable: &Callable, inputs: &[Value]) -> Result<Option<Value>, Diagnostic> {
    match interpret(callable, inputs.to_vec()) {
        Err(error) if error.cause() == Cause::Error => Ok(None),
        other => other.map(Some),
    }
}

fn rational(value: &Value, context: &Context) -> Result<BigRational, Diagnostic> {
    Ok(match value {
        &Value::Boolean(truth) => BigRational::from_integer(truth.into()),
        other => other.number()?.to_rational(context)?.unwrap_or_default(),
    })
}

impl Trial<'_> {
    /// `None` for a design that is exact.
    pub fn check_bound(&self) -> Result<Option<Largest>, Diagnostic> {
        let (compiled, Some(budget)) = (self.compiled, &self.compiled.budget) else {
            return Ok(None);
        };
        let progress = compiled
            .callable
            .context()
            .progress
            .begin("checking the bound");
        let (points, mut largest) = (
            self.points(),
            Largest {
                error: 0.0,
                input: None,
            },
        );
        let total = points.len();
        for (done, point) in points.enumerate() {
            if done % 1_024 == 0 {
                progress.update(format!(
                    "checking the bound: {done} of {total} vectors done"
                ));
            }
            let operands = self.operands(&point);
            let Some(inputs) = arguments(compiled, &operands) else {
                continue;
            };
            match error_at(&compiled.callable, budget, inputs)? {
                Ok(error) if error <= largest.error => {}
                Ok(error) => {
                    largest = Largest {
                        error,
                        input: Some(describe_inputs(compiled, &operands)),
                    }
                }
                Err(fault) => {
                    return Err(Diagnostic::plain(
                        format!(
                            "the model program {fault}\ninput:    {}",
                            describe_inputs(compiled, &operands)
                        ),
                        Some("this is a fault in Radicand's compiler; please report it".to_owned()),
                    ));
                }
            }
        }
        Ok(Some(largest))
    }
}

/// The largest error of any port, or what is wrong with the model.
fn error_at(
    model: &Callable,
    budget: &Budget,
    inputs: Vec<Value>,
) -> Result<Result<f64, String>, Diagnostic> {
    let (actual, expected) = (outcome(model, &inputs)?, outcome(&budget.source, &inputs)?);
    let (mut exact, bound) = (budget.reference.at(inputs)?, budget.bound());
    match (actual, expected) {
        (Some(actual), Some(expected)) => {
            compare(&mut exact, &actual, &expected, bound, model.context())
        }
        (None, None) => Ok(Ok(0.0)),
        // The first value past an edge is one unit beyond it.
        _ if exact.is_near_an_edge(bound + 1.0) => Ok(Ok(0.0)),
        (None, Some(_)) => Ok(Err("gives an error, and the source gives none".into())),
        (Some(_), None) => Ok(Err("gives no error, and the source gives one".into())),
    }
}

fn compare(
    exact: &mut Evaluation,
    actual: &Value,
    expected: &Value,
    bound: f64,
    context: &Context,
) -> Result<Result<f64, String>, Diagnostic> {
    let mut largest = 0f64;
    for (port, pair) in flatten(actual)
        .into_iter()
        .zip(flatten(expected))
        .enumerate()
    {
        let (own, theirs) = (rational(pair.0, context)?, rational(pair.1, context)?);
        // The source's own result shows that the exact value is that of the right formula.
        let fault = match exact.error(port, &own)?.zip(exact.error(port, &theirs)?) {
            Some((error, _)) if error > bound => {
                format!("is {error} units off, and {bound} was proved")
            }
            Some((error, ..=1.0)) => {
                largest = largest.max(error);
                continue;
            }
            None if own == theirs => continue,
            Some(_) | None => "differs from the source".to_owned(),
        };
        let [actual, expected] = [actual.render(context)?, expected.render(context)?];
        return Ok(Err(format!(
            "{fault}\nsource:   {expected}\nmodel:    {actual}"
        )));
    }
    Ok(Ok(largest))
}
