//! Results as a terminal shows them. Anywhere else they print bare and in full.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;

use radicand_builtins::Value;
use radicand_grammar::{TokenClass, classify};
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
    let text = match context.notation {
        Notation::Usual => value.render_with(context, &mut |number| leading(number, context))?,
        _ => value.display(context)?,
    };
    Ok(match value {
        Value::Text(_) => (text, None),
        _ => abridge_digits(&text, longest, ends),
    })
}

/// The power of ten of a very large or small number, if it can stand alone. A fraction or an integer
/// may lose no digit to it, and an integer must be mostly zeros.
fn power_alone(number: &Number, context: &Context) -> Result<Option<String>> {
    let Some(power) = number.with_power_of_ten(context)? else {
        return Ok(None);
    };
    let stands_alone = match number.simplest() {
        Number::Real(_) | Number::Deferred(_) => true,
        _ if power.contains("...") => false,
        Number::Fraction(_) => true,
        integer => 2 * power.len() <= integer.render(context)?.len(),
    };
    Ok(stands_alone.then_some(power))
}

/// A number as it stands first on its line.
fn leading(number: &Number, context: &Context) -> Result<String> {
    power_alone(number, context)?.map_or_else(|| number.render(context), Ok)
}

/// The decimal of a number that is shown as a fraction.
fn decimal_beside(number: &Number, context: &Context) -> Result<Option<String>> {
    if !number.prints_as_fraction() || power_alone(number, context)?.is_some() {
        return Ok(None);
    }
    let power = number.with_power_of_ten(context)?;
    power
        .map_or_else(|| number.render_decimal(context), Ok)
        .map(Some)
}

/// The length of an entry that has only numbers and roots, which no formula for it should pass.
/// `√8` counts as `sqrt(8)`, so it still shows as `2√2`.
fn typed_length(typed: &str) -> Option<usize> {
    let lengths = classify(typed).map(|(class, range)| match (class, &typed[range]) {
        (_, "√" | "∛" | "∜") => Some("sqrt()".len()),
        (TokenClass::Number | TokenClass::Other, word) | (_, word @ ("sqrt" | "cbrt" | "root")) => {
            Some(word.chars().count())
        }
        _ => None,
    });
    lengths.sum()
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
/// `None` if there is no such number, or too many, or if what was `typed` for it is shorter.
pub fn formulas(value: &Value, typed: Option<&str>, context: &Context) -> Result<Option<String>> {
    let count = count_numbers(value, |number| !number.is_plainly_rational(), context)?;
    if context.notation != Notation::Usual || !(1..=MOST_FORMULAS).contains(&count) {
        return Ok(None);
    }
    let mut any_short = false;
    let text = value.render_with(context, &mut |number: &Number| {
        let formula = number.short_form(context)?;
        any_short |= formula.is_some();
        formula.map_or_else(|| leading(number, context), Ok)
    })?;
    let length = text.chars().filter(|&character| character != ' ').count();
    let is_no_longer = typed
        .and_then(typed_length)
        .is_none_or(|typed| length <= typed);
    Ok((any_short && is_no_longer && text.chars().count() <= LONGEST_FORMULAS).then_some(text))
}

/// The value with each fraction as a decimal, and whether one of those fractions is long. `None`
/// if it prints with no fraction.
fn decimals(value: &Value, context: &Context) -> Result<Option<(String, bool)>> {
    if context.notation != Notation::Usual
        || count_numbers(value, Number::prints_as_fraction, context)? == 0
    {
        return Ok(None);
    }
    let (mut any, mut any_long) = (false, false);
    let text = value.render_with(context, &mut |number: &Number| {
        let Some(decimal) = decimal_beside(number, context)? else {
            return leading(number, context);
        };
        any = true;
        any_long |= number.render(context)?.len() > LONGEST_LEADING_FRACTION;
        Ok(decimal)
    })?;
    Ok(any.then_some((text, any_long)))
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
fn line(
    value: &Value,
    typed: Option<&str>,
    longest: usize,
    remedy: &str,
    context: &Context,
) -> Result<String> {
    let (mut line, mut cut) = abridge(value, longest, ENDS, context)?;
    let decimals = decimals(value, context)?;
    if let Some(formulas) = formulas(value, typed, context)? {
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
    } else if let (Value::Number(number), None, Notation::Usual) = (value, &cut, context.notation)
        && let Some(power) = number
            .with_power_of_ten(context)?
            .filter(|power| *power != line)
    {
        line += &dim(&format!("  = {power}"));
    }
    if let Some(cut) = cut {
        line += &dim(&format!("  ({cut}; {remedy} shows all)"));
    }
    Ok(line)
}

/// A result outside the REPL, where every digit that was asked for is printed.
pub fn render(value: &Value, typed: Option<&str>, context: &Context) -> Result<String> {
    match *IS_TERMINAL {
        true => line(value, typed, usize::MAX, "print()", context),
        false => value.display(context),
    }
}

pub fn show(
    value: &Value,
    typed: Option<&str>,
    context: &Context,
    output: &mut dyn Write,
) -> Result<()> {
    output.write_all(render(value, typed, context)?.as_bytes())?;
    Ok(output.write_all(b"\n")?)
}

pub fn show_in_repl(
    value: &Value,
    typed: Option<&str>,
    context: &Context,
    output: &mut dyn Write,
) -> Result<()> {
    if !*IS_TERMINAL {
        return print_value(value, context, output);
    }
    let line = line(value, typed, LONGEST_IN_REPL, ":full", context)?;
    Ok(output.write_all((line + "\n").as_bytes())?)
}
