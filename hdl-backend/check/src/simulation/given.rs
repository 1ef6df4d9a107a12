//! Inputs from a user's file: a row for each vector, and a value for each input port.

use num_bigint::BigInt;
use radicand_builtins::Value;
use radicand_files::reading::{
    self, Batch, Column, Doubt, Options, Record, TableDoubt, TableOptions,
};
use radicand_hdl::design::{Encoding, Format};
use radicand_hdl::ports::identifier;
use radicand_interp::Diagnostic;
use radicand_numbers::{Context, Error, Number};

use super::Trial;
use crate::coverage::points::{encode, integers};
use crate::vector::{RAW_BITS, bits_of};

/// A row may be written as Radicand prints a tuple, and may end in a comment.
fn plain(line: &str) -> &str {
    let row = match line.split_once('#') {
        Some((row, comment))
            if !row.trim().is_empty()
                && !row.contains('"')
                && (comment.starts_with(' ') || !comment.contains([',', ';', '\t'])) =>
        {
            row
        }
        _ => line,
    };
    let inside = row
        .trim()
        .strip_prefix('(')
        .and_then(|row| row.strip_suffix(')'));
    inside.unwrap_or(row)
}

/// Arrays may keep their brackets in a row, and a header may call an item `x[2]` or `x_2`.
fn without_brackets(row: &str) -> String {
    let (mut text, mut follows_a_name) = (String::new(), false);
    for character in row.replace(",)", ")").chars() {
        match character {
            '[' if follows_a_name => text.push('_'),
            '[' | ']' | '(' | ')' => {}
            other => text.push(other),
        }
        follows_a_name = character.is_alphanumeric() || "_]".contains(character);
    }
    text
}

/// The value on the port's wire, for a cell that is a number, a truth value or the bits of BCD.
fn wire(cell: &str, number: Option<Number>, format: &Format, context: &Context) -> Option<BigInt> {
    if let (Some(bits), Encoding::Decimal) = (cell.strip_prefix(RAW_BITS), format.encoding) {
        let raw = BigInt::parse_bytes(bits.as_bytes(), 2)?;
        return format.shape.range().holds(&raw).then_some(raw);
    }
    let value = match (format.encoding, &*cell.to_lowercase()) {
        (Encoding::Boolean, "0" | "false") => Value::Boolean(false),
        (Encoding::Boolean, "1" | "true") => Value::Boolean(true),
        _ => number?.into(),
    };
    let integer = format.read(&bits_of(&value, format, context)?)?;
    Some(encode(format, integer))
}

fn values_of(format: &Format) -> String {
    let range = integers(format);
    let [low, high] = [range.low, range.high].map(|end| &format.scale * end);
    match format.encoding {
        Encoding::Boolean => "true or false".to_owned(),
        _ if format.shape.width > 128 => format!("{} bits", format.shape.width),
        _ if format.scale.is_integer() => format!("whole numbers from {low} to {high}"),
        _ => format!("multiples of {} from {low} to {high}", format.scale),
    }
}

impl Trial<'_> {
    /// Adds the rows of a table. A header of the parameters' names gives their order.
    pub fn add_rows(&mut self, file: &str, text: &str) -> Result<(), Diagnostic> {
        let callable = &self.compiled.callable;
        let context = callable.context();
        let names = Vec::from_iter(
            self.compiled
                .input_names
                .iter()
                .map(|name| identifier(name)),
        );
        let has_arrays = names != self.compiled.input_names;
        let row = |line| match has_arrays {
            true => without_brackets(plain(line)),
            false => plain(line).to_owned(),
        };
        let is_row = |line: &&str| !matches!(line.trim().chars().next(), None | Some('#'));
        let first_row = text.lines().find(is_row).unwrap_or_default();
        let table = TableOptions {
            // The reader would take those bits for a column's name.
            header: first_row.contains(RAW_BITS).then_some(false),
            columns: names
                .iter()
                .map(|name| Column::Name(name.clone()))
                .collect(),
            in_order: true,
            comments: true,
            ..TableOptions::default()
        };
        let options = Options {
            table: table.if_any(),
            ..Options::default()
        };
        let (text, mut batches) = (Vec::from_iter(text.lines().map(row)).join("\n"), Vec::new());
        let mut keep = |batch| {
            batches.push(batch);
            true
        };
        reading::read(text.as_bytes(), &options, context, &mut keep)
            .map_err(|error| Diagnostic::unreadable(file, &error))?;

        let order = format!(
            "give a value for each of {}, between commas or spaces",
            names.join(", ")
        );
        let mut is_empty = true;
        for (line, record) in batches.iter().flat_map(Batch::records) {
            let refuse = |problem: &str, hint: &str| {
                Diagnostic::plain(
                    format!("{file}, line {line}: {problem}"),
                    Some(hint.to_owned()),
                )
            };
            // The reader's own advice names the flags of `map`.
            let refuse_row =
                |problem: String| refuse(problem.split("; ").next().unwrap_or_default(), &order);
            let cells = match record {
                Record::Number(row) if row.is_row() => row
                    .parse_cells(context)
                    .map_err(|fault| refuse_row(fault.to_string()))?,
                Record::Doubt(doubt @ Doubt::Table(TableDoubt::Quote)) => {
                    return Err(refuse(&doubt.to_string(), doubt.hint()));
                }
                Record::Header(_) | Record::Doubt(_) => continue,
                Record::Damaged(problem) => return Err(refuse_row(problem.to_string())),
                _ => return Err(refuse("this is no row of values", &order)),
            };
            let ports = names.iter().zip(self.compiled.inputs()).zip(cells);
            let point = ports.map(|((name, (_, format)), (cell, number))| {
                wire(cell, number.ok(), format, context).ok_or_else(|| {
                    let problem = format!("`{}` is not a value of `{name}`", Error::excerpt(cell));
                    refuse(&problem, &format!("`{name}` takes {}", values_of(format)))
                })
            });
            self.sample.push(point.collect::<Result<_, _>>()?);
            is_empty = false;
        }
        match is_empty {
            true => Err(Diagnostic::plain(
                format!("`{file}` holds no vector"),
                Some(order),
            )),
            false => Ok(()),
        }
    }
}
