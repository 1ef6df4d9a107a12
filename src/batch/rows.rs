//! The row that is printed for one number.

use std::io::Write;

use radicand_builtins::Value;
use radicand_files::reading::{Key, Problem, Written};
use radicand_interp::{Callable, Diagnostic};
use radicand_numbers::{Context, Notation, Number};
use serde_json::{Value as Json, json};

use crate::display;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Map,
    Filter,
}

const STARTS_AFRESH: &str = "; each line starts afresh, so for a running total write a script, \
                             such as `sum(read_numbers(\"list.txt\"))`";

#[derive(Debug, thiserror::Error)]
pub enum RowError {
    #[error(transparent)]
    Reading(#[from] Problem),
    #[error("{0}{note}", note = if .0.is_unassigned() { STARTS_AFRESH } else { "" })]
    Evaluation(#[from] Diagnostic),
    #[error("this is no row of a table, and so has no columns; a number or a key's modulus is `n`")]
    NoColumns,
    #[error(transparent)]
    Result(#[from] radicand_numbers::Error),
}

/// Where a number comes from.
pub enum Origin<'a> {
    Written(Written<'a>),
    /// With its `FILE:LINE`, which stands for it in the output.
    Key(&'a Key, String),
}

impl Origin<'_> {
    #[inline]
    fn number(&self, context: &Context) -> Result<Number, Problem> {
        match self {
            Self::Written(written) => written.parse(context),
            Self::Key(key, _) => Ok(key.number(context)?),
        }
    }

    /// One for each column that the expression names.
    fn numbers(&self, context: &Context) -> Result<Vec<Value>, RowError> {
        let cells = match self {
            Self::Written(written) if written.is_row() => {
                written.parse_cells(context).map_err(Problem::from)?
            }
            _ => return Err(RowError::NoColumns),
        };
        cells
            .into_iter()
            .map(|(_, number)| Ok(number?.into()))
            .collect()
    }

    /// What `filter` prints.
    fn whole(&self) -> &str {
        match self {
            Self::Written(written) => written.text,
            Self::Key(_, place) => place,
        }
    }

    /// The `input` of a row of JSON.
    pub fn content(&self) -> &str {
        match self {
            Self::Written(written) => written.content(),
            Self::Key(_, place) => place,
        }
    }
}

pub struct Rows {
    pub mode: Mode,
    pub json: bool,
    pub names_columns: bool,
}

impl Rows {
    #[inline]
    pub fn write(
        &self,
        origin: &Origin,
        callable: &Callable,
        output: &mut Vec<u8>,
    ) -> Result<(), RowError> {
        let (context, row_start) = (callable.context(), output.len());
        let value = match self.names_columns {
            false => callable.call(&[origin.number(context)?.into()], output)?,
            true => callable.call(&origin.numbers(context)?, output)?,
        };
        let kept = self.mode == Mode::Map || value.boolean()?;
        if self.json {
            let printed = output.split_off(row_start);
            if !kept {
                return Ok(());
            }
            let mut row = json!({ "input": origin.content(), "result": to_json(&value, context)? });
            if !printed.is_empty() {
                row["printed"] = String::from_utf8_lossy(&printed).into();
            }
            output.extend(row.to_string().bytes());
        } else {
            match (self.mode, &value) {
                (Mode::Filter, _) if kept => output.extend_from_slice(origin.whole().as_bytes()),
                (Mode::Filter, _) => return Ok(()),
                // What the expression has printed is its row.
                (Mode::Map, Value::Nothing) if output.len() > row_start => return Ok(()),
                // The commonest results need no text of their own.
                (Mode::Map, Value::Boolean(true)) => output.extend_from_slice(b"true"),
                (Mode::Map, Value::Boolean(false)) => output.extend_from_slice(b"false"),
                (Mode::Map, Value::Number(Number::Small(word)))
                    if context.notation == Notation::Usual =>
                {
                    output.extend_from_slice(itoa::Buffer::new().format(*word).as_bytes());
                }
                (Mode::Map, _) => {
                    output.extend_from_slice(display::render(&value, None, context)?.as_bytes())
                }
            }
        }
        output.push(b'\n');
        Ok(())
    }

    /// `map` keeps its rows aligned with the input.
    pub fn write_error(&self, input: &str, error: &str, output: &mut Vec<u8>) {
        let _ = match (self.mode, self.json) {
            (Mode::Filter, _) => Ok(()),
            (Mode::Map, true) => writeln!(output, "{}", json!({ "input": input, "error": error })),
            (Mode::Map, false) => writeln!(output, "error"),
        };
    }
}

fn to_json(value: &Value, context: &Context) -> radicand_numbers::Result<Json> {
    Ok(match value {
        Value::Nothing | Value::Unknown(_) => Json::Null,
        Value::Boolean(truth) => (*truth).into(),
        Value::Tuple(tuple) => Json::Array(
            tuple
                .items()
                .iter()
                .map(|item| to_json(item, context))
                .collect::<Result<_, _>>()?,
        ),
        Value::Number(_) | Value::Text(_) => value.display(context)?.into(),
    })
}
