//! Output and checks.

use radicand_numbers::{Error, Result};

use super::call::Call;
use super::{Builtin, Hardware, MORE, named, optional, required};
use crate::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "print",
        parameters: &[named("sep", "\" \""), named("end", "\"\\n\""), MORE],
        help: "Prints its arguments with `sep` between them, and then `end`.",
        example: ("print(\"half:\", 1/2)", "half: 0.5"),
        hardware: None,
        function: print,
    },
    Builtin {
        name: "assert",
        parameters: &[required("condition"), optional("message")],
        help: "Stops with an error, and the message, if the condition is false.",
        example: ("assert(sqrt(8) == 2*sqrt(2), \"surds\")", ""),
        hardware: Some(Hardware::Assert),
        function: assert,
    },
];

fn print(call: &mut Call) -> Result<Value> {
    let (separator, end) = (call.text_or(0, " ")?, call.text_or(1, "\n")?);
    let words = (call.arguments.iter().skip(2)).map(|value| value.display(call.context));
    let line = words.collect::<Result<Vec<_>>>()?.join(separator) + end;
    call.output.write_all(line.as_bytes())?;
    Ok(Value::Nothing)
}

fn assert(call: &mut Call) -> Result<Value> {
    if call.value(0).boolean().map_err(|error| error.at(0))? {
        return Ok(Value::Nothing);
    }
    let message = call.has(1).then(|| call.value(1).render(call.context));
    Err(Error::Assertion(message.transpose()?))
}
