//! The built-ins behind `f"…"`. No script can name them.

use radicand_numbers::{Error, Result, Specification};

use super::call::Call;
use super::{Builtin, MORE, X, optional};
use crate::Value;
use crate::value::quote;

pub static TEMPLATE: Builtin = Builtin {
    name: "f\"…\"",
    parameters: &[MORE],
    help: "The texts, joined.",
    example: ("f\"{1} of {2}\"", "1 of 2"),
    hardware: None,
    function: |call| {
        let mut joined = Value::from(String::new());
        for part in call.arguments {
            joined.append(part, call.context)?;
        }
        Ok(joined)
    },
};

pub static FIELD: Builtin = Builtin {
    name: "f\"{…}\"",
    parameters: &[X, optional("format"), optional("label")],
    help: "x in a format, after its label. Each number of a tuple takes the format.",
    example: ("f\"{1/8=:.2f}\"", "1/8=0.12"),
    hardware: None,
    function: field,
};

fn field(call: &mut Call) -> Result<Value> {
    let (value, context) = (call.value(0), call.context);
    let format = Specification::parse(call.text_or(1, "")?).map_err(|cause| Error::Argument {
        position: 1,
        cause: Box::new(cause),
    })?;
    let text = match value {
        // As in Python, `{name=}` shows where a text starts and ends.
        Value::Text(text) if call.has(2) && !call.has(1) => quote(text),
        Value::Number(_) | Value::Tuple(_) => {
            // A wide format can make a short tuple past the limit for one text.
            let mut bytes = 0;
            value.render_with(context, &mut |number| {
                let text = number.format(&format, context)?;
                bytes += text.len() as u64;
                match 8 * bytes > context.max_bits {
                    true => Err(context.too_large()),
                    false => Ok(text),
                }
            })?
        }
        _ => format.apply_to_text(&value.render(context)?, context)?,
    };
    Ok((call.text_or(2, "")?.to_owned() + &text).into())
}
