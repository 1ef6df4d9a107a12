//! Text, output and checks.

use super::call::Call;
use super::{Builtin, MORE, optional, required};
use crate::{Error, Result, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "hex",
        parameters: &[required("n")],
        help: "An integer in hexadecimal, as a text.",
        example: ("hex(255)", "0xff"),
        function: |call| in_base(call, 16),
    },
    Builtin {
        name: "bin",
        parameters: &[required("n")],
        help: "An integer in binary, as a text.",
        example: ("bin(-5)", "-0b101"),
        function: |call| in_base(call, 2),
    },
    Builtin {
        name: "len",
        parameters: &[required("t")],
        help: "How many items a tuple has, or how many characters a text.",
        example: ("len((1, 2, 3))", "3"),
        function: |call| match call.value(0) {
            Value::Tuple(tuple) => Ok((tuple.items().len() as i64).into()),
            Value::Text(text) => Ok((text.chars().count() as i64).into()),
            _ => Err(call.refuse(0, "a tuple or a text")),
        },
    },
    Builtin {
        name: "print",
        parameters: &[MORE],
        help: "Prints its arguments on one line, with spaces between them.",
        example: ("print(\"half:\", 1/2)", "half: 0.5"),
        function: print,
    },
    Builtin {
        name: "assert",
        parameters: &[required("condition"), optional("message")],
        help: "Stops with an error, and the message, if the condition is false.",
        example: ("assert(sqrt(8) == 2*sqrt(2), \"surds\")", ""),
        function: assert,
    },
];

fn in_base(call: &Call, base: u32) -> Result<Value> {
    let text = call.number(0)?.render_in_base(base, call.context);
    Ok(text.map_err(|error| error.at(0))?.into())
}

fn print(call: &mut Call) -> Result<Value> {
    let words = call
        .arguments
        .iter()
        .map(|value| value.render(call.context));
    let line = words.collect::<Result<Vec<_>>>()?.join(" ") + "\n";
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
