//! Texts, and their conversions to and from numbers.

use num_bigint::BigUint;
use num_traits::Zero;
use radicand_numbers::{Context, Error, Number, Result};

use super::call::Call;
use super::{Builtin, Parameter, X, default, optional, required};
use crate::Value;

const N: Parameter = required("n");
const TEXT: Parameter = required("text");

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "str",
        parameters: &[X],
        help: "x as a text, as `print` writes it without `--format`.",
        example: ("len(str(2^100))", "31"),
        hardware: None,
        function: |call| Ok(call.value(0).render(call.context)?.into()),
    },
    Builtin {
        name: "number",
        parameters: &[TEXT],
        help: "The number that a text spells: a literal, a repeating decimal such as \
               `4.1(6)`, or a fraction of two of those, with any sign.",
        example: ("number(\"-0x10\") + number(\"1/2\")", "-15.5"),
        hardware: None,
        function: |call| match call.value(0) {
            Value::Number(_) => Ok(call.value(0).clone()),
            _ => Ok(Number::from_text(call.text(0)?, call.context)?.into()),
        },
    },
    Builtin {
        name: "split",
        parameters: &[TEXT, optional("separator")],
        help: "The parts of a text between its separators; without one, its words.",
        example: ("split(\"3,,14\", \",\")", "(\"3\", \"\", \"14\")"),
        hardware: None,
        function: split,
    },
    Builtin {
        name: "join",
        parameters: &[required("t"), default("separator", "\"\"")],
        help: "The items of a tuple as one text, with the separator between them.",
        example: ("join([1, 1/3, \"x\"], \" + \")", "1 + 1/3 + x"),
        hardware: None,
        function: join,
    },
    Builtin {
        name: "pad",
        parameters: &[TEXT, required("width"), default("fill", "\" \"")],
        help: "A text or a number, filled on the left to at least this width. A negative width \
               fills on the right.",
        example: ("pad(42, 5, \"0\") + pad(\"ab\", -4, \".\")", "00042ab.."),
        hardware: None,
        function: pad,
    },
    Builtin {
        name: "chr",
        parameters: &[N],
        help: "The character with this Unicode number.",
        example: ("chr(0x221a)", "√"),
        hardware: None,
        function: |call| {
            let code = u32::try_from(&*call.integer(0)?).ok();
            let refusal = || call.refuse(0, "the number of a Unicode character");
            Ok(code.and_then(char::from_u32).ok_or_else(refusal)?.into())
        },
    },
    Builtin {
        name: "ord",
        parameters: &[required("character")],
        help: "The Unicode number of a character.",
        example: ("ord(\"A\")", "65"),
        hardware: None,
        function: |call| {
            let character = call.value(0).character().map_err(|error| error.at(0))?;
            Ok(i64::from(u32::from(character)).into())
        },
    },
    Builtin {
        name: "hex",
        parameters: &[N, optional("width")],
        help: "An integer in hexadecimal, as a text of at least `width` digits.",
        example: ("hex(255, 4)", "0x00ff"),
        hardware: None,
        function: |call| in_base(call, 16),
    },
    Builtin {
        name: "bin",
        parameters: &[N, optional("width")],
        help: "An integer in binary, as a text of at least `width` digits.",
        example: ("bin(-5)", "-0b101"),
        hardware: None,
        function: |call| in_base(call, 2),
    },
    Builtin {
        name: "encode",
        parameters: &[TEXT],
        help: "The integer whose bytes, highest first, are the text in UTF-8.",
        example: ("encode(\"hi\")", "26729"),
        hardware: None,
        function: |call| {
            let number = Number::from(BigUint::from_bytes_be(call.text(0)?.as_bytes()));
            Ok(number.within_limit(call.context)?.into())
        },
    },
    Builtin {
        name: "decode",
        parameters: &[N],
        help: "The bytes of an integer, highest first, read as UTF-8.",
        example: ("decode(26729)", "hi"),
        hardware: None,
        function: decode,
    },
];

fn split(call: &mut Call) -> Result<Value> {
    let text = call.text(0)?;
    let parts: Box<dyn Iterator<Item = &str>> =
        match call.has(1).then(|| call.text(1)).transpose()? {
            None => Box::new(text.split_whitespace()),
            Some("") => Box::new(text.split_inclusive(|_| true)),
            Some(separator) => Box::new(text.split(separator)),
        };
    let mut tuple = Value::tuple(Vec::new())?;
    for part in parts {
        call.context.check()?;
        call.context.reserve(part.len() as u64)?;
        tuple.push(part.to_owned().into(), call.context)?;
    }
    Ok(tuple)
}

fn join(call: &mut Call) -> Result<Value> {
    let separator = Value::from(call.text_or(1, "")?.to_owned());
    let mut joined = Value::from(String::new());
    let items = call.value(0).each().map_err(|error| error.at(0))?;
    for (position, item) in items.enumerate() {
        call.context.check()?;
        if position > 0 {
            joined.append(&separator, call.context)?;
        }
        joined.append(&item.render(call.context)?.into(), call.context)?;
    }
    Ok(joined)
}

/// The padding that brings `length` characters up to `width`.
fn filling(fill: char, length: usize, width: u64, context: &Context) -> Result<String> {
    let count = width.saturating_sub(length as u64);
    context.admit(count.saturating_mul(8 * fill.len_utf8() as u64))?;
    Ok(fill.to_string().repeat(count as usize))
}

fn pad(call: &mut Call) -> Result<Value> {
    let (mut text, width) = (call.value(0).render(call.context)?, call.integer(1)?);
    let fill = match call.has(2) {
        true => call.value(2).character().map_err(|error| error.at(2))?,
        false => ' ',
    };
    let size = super::call::saturate(width.magnitude());
    let is_number = call.value(0).number().is_ok();
    let position = match width.sign() {
        num_bigint::Sign::Minus => text.len(),
        // Zeros go behind the sign of a number.
        _ => usize::from(is_number && fill == '0' && text.starts_with('-')),
    };
    let filling = filling(fill, text.chars().count(), size, call.context)?;
    text.insert_str(position, &filling);
    Ok(text.into())
}

fn in_base(call: &Call, base: u32) -> Result<Value> {
    let text = call.number(0)?.render_in_base(base, call.context);
    let mut text = text.map_err(|error| error.at(0))?;
    if call.has(1) {
        let prefix = 2 + usize::from(text.starts_with('-'));
        let zeros = filling('0', text.len() - prefix, call.count(1, 0)?, call.context)?;
        text.insert_str(prefix, &zeros);
    }
    Ok(text.into())
}

fn decode(call: &mut Call) -> Result<Value> {
    let number = call.at_least(0, 0)?;
    let bytes = match number.is_zero() {
        true => Vec::new(),
        false => number.to_bytes_be(),
    };
    match String::from_utf8(bytes) {
        Ok(text) => Ok(text.into()),
        Err(error) => Err(Error::NotText(error.utf8_error().valid_up_to() + 1)),
    }
}
