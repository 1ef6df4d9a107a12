//! One input with the interpreter's answer, as bits.

use num_bigint::BigInt;
use radicand_builtins::Value;
use radicand_hdl::Compiled;
use radicand_hdl::design::{Encoding, Format, flatten};
use radicand_hdl::ports::interpret;
use radicand_interp::{Cause, Diagnostic};
use radicand_numbers::Context;

/// The bits of each input, highest first.
pub type Operands = Vec<String>;

pub struct Vector {
    pub(crate) operands: Operands,
    /// The bits of all results, or the interpreter's error.
    expected: Result<String, String>,
}

pub fn bits_of(value: &Value, format: &Format, context: &Context) -> Option<String> {
    let integer = match (value, format.encoding) {
        (Value::Boolean(truth), Encoding::Boolean) => BigInt::from(*truth),
        (Value::Number(number), Encoding::Binary | Encoding::Decimal) => {
            let steps = number.to_rational(context).ok()?? / &format.scale;
            steps.is_integer().then(|| steps.to_integer())?
        }
        _ => return None,
    };
    format.write(&integer)
}

/// The value at each input port.
pub fn arguments(compiled: &Compiled, operands: &Operands) -> Option<Vec<Value>> {
    let pairs = operands.iter().zip(compiled.inputs());
    pairs.map(|(bits, port)| port.1.value(bits)).collect()
}

/// What comes before bits that stand for no value, such as bad BCD.
pub const RAW_BITS: &str = "bits:";

/// Exact whatever `--digits` says, so that a file of vectors can take it.
fn describe(compiled: &Compiled, bits: &str, format: &Format) -> String {
    let context = compiled.callable.context();
    let exactly = |value: Value| {
        value
            .render_with(context, &mut |it| it.render(context))
            .ok()
    };
    (format.value(bits).and_then(exactly)).unwrap_or_else(|| format!("{RAW_BITS}{bits}"))
}

/// Each input's name and value.
pub fn named_inputs(compiled: &Compiled, operands: &[String]) -> Vec<(String, String)> {
    let ports = compiled.input_names.iter().zip(compiled.inputs());
    let each = (ports.zip(operands))
        .map(|((name, port), bits)| (name.clone(), describe(compiled, bits, port.1)));
    each.collect()
}

pub fn describe_inputs(compiled: &Compiled, operands: &[String]) -> String {
    let named = named_inputs(compiled, operands).into_iter();
    let each = named.map(|(name, value)| format!("{name} = {value}"));
    each.collect::<Vec<_>>().join(", ")
}

fn describe_results(compiled: &Compiled, mut bits: &str) -> String {
    let each = compiled.outputs().map(|(_, format)| {
        let own;
        (own, bits) = bits.split_at((format.shape.width as usize).min(bits.len()));
        describe(compiled, own, format)
    });
    let all = each.collect::<Vec<_>>().join(", ");
    match compiled.scheduled.design.is_tuple {
        true => format!("({all})"),
        false => all,
    }
}

impl Vector {
    /// Asks the interpreter, which never sees the circuit.
    pub(crate) fn new(compiled: &Compiled, operands: Operands) -> Result<Self, Diagnostic> {
        let context = compiled.callable.context();
        let outcome =
            arguments(compiled, &operands).map(|values| interpret(&compiled.callable, values));
        let expected = match outcome {
            None => Err("a BCD digit is above 9".to_owned()),
            Some(Err(error)) if error.cause() == Cause::Error => Err(error.to_string()),
            Some(outcome) => {
                let result = outcome?;
                let leaves = flatten(&result);
                let pairs = leaves.iter().zip(compiled.outputs());
                let bits: Option<String> = pairs
                    .map(|(leaf, port)| bits_of(leaf, port.1, context))
                    .collect();
                let Some(bits) = bits.filter(|_| leaves.len() == compiled.output_ports.len())
                else {
                    let (input, result) = (
                        describe_inputs(compiled, &operands),
                        result.render(context)?,
                    );
                    return Err(Diagnostic::plain(
                        format!(
                            "for {input} the interpreter gives {result}, which the ports cannot hold"
                        ),
                        Some("this is a fault in Radicand's compiler; please report it".to_owned()),
                    ));
                };
                Ok(bits)
            }
        };
        Ok(Self { operands, expected })
    }

    /// `in_data`, `out_error` and `out_data`.
    pub(crate) fn bits(&self, compiled: &Compiled) -> (String, char, String) {
        let (in_bits, out_bits) = compiled.data_widths();
        let padded = |bits: &str, width: u64| "0".repeat(width as usize - bits.len()) + bits;
        let result = self.expected.as_deref();
        (
            padded(&self.operands.concat(), in_bits),
            if result.is_ok() { '0' } else { '1' },
            padded(result.unwrap_or(""), out_bits),
        )
    }

    /// `actual` is the error bit, then the results.
    pub(crate) fn is_met_by(&self, actual: &str) -> bool {
        match &self.expected {
            Ok(bits) => actual
                .strip_prefix('0')
                .is_some_and(|rest| rest.starts_with(bits)),
            Err(_) => actual.starts_with('1'),
        }
    }

    /// For results that are right, on a bus that is not.
    pub(crate) fn mismatch_beside(&self, compiled: &Compiled, what: &str) -> Diagnostic {
        let input = describe_inputs(compiled, &self.operands);
        let message =
            format!("{what} gives a wrong tlast, tuser or padding of tdata\ninput:    {input}");
        Diagnostic::plain(message, None)
    }

    pub(crate) fn mismatch(&self, compiled: &Compiled, what: &str, actual: &str) -> Diagnostic {
        let expected = match &self.expected {
            Ok(bits) => describe_results(compiled, bits),
            Err(error) => format!("an error ({error})"),
        };
        let actual = match actual.split_at_checked(1) {
            Some(("0", bits)) => describe_results(compiled, bits),
            Some(("1", _)) => "an error".to_owned(),
            _ => "an undefined out_error".to_owned(),
        };
        let input = describe_inputs(compiled, &self.operands);
        let message = format!(
            "{what} differs from the interpreter\n\
             input:    {input}\nexpected: {expected}\nactual:   {actual}"
        );
        Diagnostic::plain(message, None)
    }
}
