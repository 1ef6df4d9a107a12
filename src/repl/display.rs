//! Values as the REPL shows them on a terminal. Anywhere else they print bare and in full.

use std::io::{self, IsTerminal, Write};

use radicand_interp::print_value;
use radicand_stdlib::{Context, Result, Value};

use crate::console::use_colour;

/// About one screen of digits.
const LONGEST_SHOWN: usize = 2_000;
const ENDS: usize = 24;

pub fn dim(text: &str) -> String {
    match use_colour(&io::stdout()) {
        true => format!("\x1b[2m{text}\x1b[0m"),
        false => text.to_owned(),
    }
}

/// A value, with any run of more than `longest` digits cut to its ends, and a note on what was cut.
pub fn abridge(
    value: &Value,
    longest: usize,
    ends: usize,
    context: &Context,
) -> Result<(String, Option<String>)> {
    if let Value::Number(number) = value
        && let Some((head, tail, count)) = number.ends(ends as u32, context)?
    {
        return Ok((format!("{head}…{tail}"), Some(format!("{count} digits"))));
    }
    let text = value.render(context)?;
    Ok(match value {
        Value::Text(_) => (text, None),
        _ => abridge_digits(&text, longest, ends),
    })
}

fn abridge_digits(text: &str, longest: usize, ends: usize) -> (String, Option<String>) {
    let (mut short, mut counts) = (String::new(), Vec::new());
    for piece in text.split_inclusive(|character: char| !character.is_ascii_hexdigit()) {
        let digits = piece
            .trim_end_matches(|character: char| !character.is_ascii_hexdigit())
            .len();
        if digits <= longest {
            short += piece;
            continue;
        }
        counts.push(format!(
            "{digits} {}",
            if short.ends_with('.') {
                "places"
            } else {
                "digits"
            }
        ));
        short += &format!("{}…{}", &piece[..ends], &piece[digits - ends..]);
    }
    (short, (!counts.is_empty()).then(|| counts.join(", ")))
}

pub fn show(value: &Value, context: &Context, output: &mut dyn Write) -> Result<()> {
    if !io::stdout().is_terminal() {
        return print_value(value, context, output);
    }
    let (mut line, cut) = abridge(value, LONGEST_SHOWN, ENDS, context)?;
    if let Value::Number(number) = value
        && let Some(decimal) = number.decimal_beside(context)?
    {
        let (decimal, _) = abridge_digits(&decimal, LONGEST_SHOWN, ENDS);
        line += &dim(&format!("  = {decimal}"));
    }
    if let Some(cut) = cut {
        line += &dim(&format!("  ({cut}; :full shows all)"));
    }
    Ok(output.write_all((line + "\n").as_bytes())?)
}
