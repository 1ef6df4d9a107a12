//! Results as a terminal shows them. Anywhere else they print bare and in full.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use radicand_builtins::Value;
use radicand_interp::print_value;
use radicand_numbers::{Context, Notation, Number, Result};

use crate::console::use_colour;

/// About one screen of digits.
const LONGEST_IN_REPL: usize = 2_000;
const ENDS: usize = 24;
/// Nobody takes in a fraction longer than this at a glance, so its decimal leads.
const LONGEST_LEADING_FRACTION: usize = 40;
/// Behind its decimal, a numerator or denominator keeps only its ends past this length.
const LONGEST_TRAILING_DIGITS: usize = 200;

/// Each formula takes a moment to find, and a longer row of them is not read.
const MOST_FORMULAS: usize = 12;
const LONGEST_FORMULAS: usize = 160;

pub static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());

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
        && longest < usize::MAX
        && !matches!(context.notation, Notation::Formatted(_))
        && let Some((head, tail, count)) = number.ends(ends as u32, context)?
    {
        return Ok((format!("{head}…{tail}"), Some(format!("{count} digits"))));
    }
    let text = value.display(context)?;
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
        let unit = if short.ends_with('.') {
            "places"
        } else {
            "digits"
        };
        counts.push(format!("{digits} {unit}"));
        short += &format!("{}…{}", &piece[..ends], &piece[digits - ends..]);
    }
    if counts.len() > 4 {
        counts = vec![format!("{} numbers cut", counts.len())];
    }
    (short, (!counts.is_empty()).then(|| counts.join(", ")))
}

/// A value that has been printed, with each irrational number as its formula where that is short.
/// `None` if there is no such number, or too many.
pub fn formulas(value: &Value, context: &Context) -> Result<Option<String>> {
    let count = count_numbers(value, |number| matches!(number, Number::Real(_)), context)?;
    if context.notation != Notation::Usual || !(1..=MOST_FORMULAS).contains(&count) {
        return Ok(None);
    }
    let mut any_short = false;
    let text = value.render_with(context, &mut |number: &Number| {
        let formula = number.short_form(context)?;
        any_short |= formula.is_some();
        formula.map_or_else(|| number.render(context), Ok)
    })?;
    Ok((any_short && text.chars().count() <= LONGEST_FORMULAS).then_some(text))
}

/// The value with each fraction as a decimal, and whether one of those fractions is long. `None`
/// if it prints with no fraction.
fn decimals(value: &Value, context: &Context) -> Result<Option<(String, bool)>> {
    if context.notation != Notation::Usual
        || count_numbers(value, Number::prints_as_fraction, context)? == 0
    {
        return Ok(None);
    }
    let mut any_long = false;
    let text = value.render_with(context, &mut |number: &Number| {
        let Some(decimal) = number.decimal_beside(context)? else {
            return number.render(context);
        };
        any_long |= number.render(context)?.len() > LONGEST_LEADING_FRACTION;
        Ok(decimal)
    })?;
    Ok(Some((text, any_long)))
}

/// Printing has shown which numbers are fractions in disguise, so this comes after it.
fn count_numbers(value: &Value, wanted: fn(&Number) -> bool, context: &Context) -> Result<usize> {
    let (mut pending, mut count) = (vec![value], 0);
    while let Some(next) = pending.pop() {
        context.check()?;
        match next {
            Value::Number(number) => count += usize::from(wanted(number)),
            other => pending.extend(other.items().unwrap_or_default()),
        }
    }
    Ok(count)
}

/// `remedy` says how to see digits that were cut.
fn line(value: &Value, longest: usize, remedy: &str, context: &Context) -> Result<String> {
    let (mut line, mut cut) = abridge(value, longest, ENDS, context)?;
    let decimals = decimals(value, context)?;
    if let Some(formulas) = formulas(value, context)? {
        let beside = decimals.map_or(line, |(decimal, _)| {
            abridge_digits(&decimal, longest, ENDS).0
        });
        line = formulas + &dim(&format!("  = {beside}"));
    } else if let Some((decimal, leads)) = decimals {
        let (mut beside, _) = abridge_digits(&decimal, longest, ENDS);
        if leads {
            line = beside;
            (beside, cut) = abridge(value, LONGEST_TRAILING_DIGITS, ENDS, context)?;
        }
        line += &dim(&format!("  = {beside}"));
    }
    if let Some(cut) = cut {
        line += &dim(&format!("  ({cut}; {remedy} shows all)"));
    }
    Ok(line)
}

/// A result outside the REPL, where every digit that was asked for is printed.
pub fn render(value: &Value, context: &Context) -> Result<String> {
    match *IS_TERMINAL {
        true => line(value, usize::MAX, "print()", context),
        false => value.display(context),
    }
}

pub fn show(value: &Value, context: &Context, output: &mut dyn Write) -> Result<()> {
    output.write_all(render(value, context)?.as_bytes())?;
    Ok(output.write_all(b"\n")?)
}

pub fn show_in_repl(value: &Value, context: &Context, output: &mut dyn Write) -> Result<()> {
    if !*IS_TERMINAL {
        return print_value(value, context, output);
    }
    let line = line(value, LONGEST_IN_REPL, ":full", context)?;
    Ok(output.write_all((line + "\n").as_bytes())?)
}
