//! What the interpreter gives for every input.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_interp::{Callable, Cause, Diagnostic};

use crate::circuit::Shape;
use crate::design::{Format, flatten, total_bits};
use crate::ports::{Input, interpret};
use crate::refusal::Refusal;

/// The values of all results together. No FPGA has nearly this much memory.
const MOST_BITS: u64 = 1 << 28;

/// One result, by address. An input that fails has none.
pub struct Column {
    pub is_boolean: bool,
    pub values: Vec<Option<BigRational>>,
}

pub struct Answers {
    /// Nested tuples are flattened.
    pub columns: Vec<Column>,
    pub is_tuple: bool,
    /// By address.
    pub failures: Vec<bool>,
}

/// `None` if some bits stand for no value.
fn arguments(address: usize, inputs: &[Format]) -> Option<Vec<Value>> {
    let bits = Shape::unsigned(total_bits(inputs)).bits(&address.into());
    let mut rest = bits.as_str();
    let values = inputs.iter().map(|format| {
        let own;
        (own, rest) = rest.split_at(format.shape.width as usize);
        format.value(own)
    });
    values.collect()
}

fn describe(callable: &Callable, named: &[Input], arguments: &[Value]) -> String {
    let each = named.iter().zip(arguments).map(|(input, value)| {
        let shown = value.render(callable.context()).unwrap_or_default();
        format!("{} = {shown}", input.name)
    });
    Vec::from_iter(each).join(", ")
}

impl Answers {
    pub fn of(callable: &Callable, named: &[Input], inputs: &[Format]) -> Result<Self, Diagnostic> {
        let (context, span) = (callable.context(), callable.entry().span);
        let count = 1 << total_bits(inputs);
        let activity = context.progress.begin("filling the table");
        let mut answers = Self {
            columns: Vec::new(),
            is_tuple: false,
            failures: vec![true; count],
        };
        let (mut is_first, mut first_error, mut size) = (true, None, 0);
        for address in 0..count {
            context.check()?;
            let Some(arguments) = arguments(address, inputs) else {
                continue;
            };
            // A loop that never ends for one input shows which.
            let input = describe(callable, named, &arguments);
            activity.update(format!("filling the table, at {input}"));
            match interpret(callable, arguments) {
                Ok(result) => {
                    let added = answers.add(address, &result, is_first, callable)?;
                    size += added.map_err(|refusal| {
                        let hint = Some(refusal.hint());
                        callable.diagnose(span, format!("at {input}: {refusal}"), hint)
                    })?;
                    is_first = false;
                }
                Err(error) if error.cause() == Cause::Error => _ = first_error.get_or_insert(error),
                Err(error) => return Err(error),
            }
            if size > MOST_BITS {
                let message = format!("the table passes the limit of {MOST_BITS} bits");
                let hint = "use narrower inputs, or fewer digits";
                return Err(callable.diagnose(span, message, Some(hint.into())));
            }
        }
        first_error.filter(|_| is_first).map_or(Ok(answers), Err)
    }

    /// Gives the size of the result in bits, or why no ports can hold it.
    fn add(
        &mut self,
        address: usize,
        result: &Value,
        is_first: bool,
        callable: &Callable,
    ) -> Result<Result<u64, Refusal>, Diagnostic> {
        let (leaves, is_tuple) = (flatten(result), result.items().is_ok());
        let is_boolean = |leaf: &Value| matches!(leaf, Value::Boolean(_));
        if is_first {
            if (leaves.len() * self.failures.len()) as u64 > MOST_BITS / 64 {
                return Ok(Ok(u64::MAX));
            }
            let column = |leaf: &&Value| Column {
                is_boolean: is_boolean(leaf),
                values: vec![None; self.failures.len()],
            };
            (self.columns, self.is_tuple) = (leaves.iter().map(column).collect(), is_tuple);
        }
        if (leaves.len(), is_tuple) != (self.columns.len(), self.is_tuple) {
            return Ok(Err(Refusal::MixedKinds));
        }
        let mut size = 0;
        for (leaf, column) in leaves.into_iter().zip(&mut self.columns) {
            let value = match leaf {
                Value::Nothing => Err(Refusal::NoValue),
                _ if is_boolean(leaf) != column.is_boolean => Err(Refusal::MixedKinds),
                Value::Boolean(truth) => Ok(BigInt::from(*truth).into()),
                Value::Number(number) => {
                    (number.to_rational(callable.context())?).ok_or(Refusal::BareRoot)
                }
                _ => Err(Refusal::Expected {
                    expected: "a number or a boolean",
                    found: leaf.kind(),
                }),
            };
            let value: BigRational = match value {
                Ok(value) => value,
                Err(refusal) => return Ok(Err(refusal)),
            };
            size += value.numer().bits() + value.denom().bits();
            column.values[address] = Some(value);
        }
        self.failures[address] = false;
        Ok(Ok(size))
    }
}
