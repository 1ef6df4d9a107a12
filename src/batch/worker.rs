//! Evaluates the lines of one job and formats their rows.

use std::fmt::Write as _;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use radicand_interp::{Callable, Diagnostic, decode};
use radicand_stdlib::{Context, Value};
use serde_json::{Value as Json, json};

use super::line::{self, LineError};
use super::reader::Job;
use super::{Arguments, Mode};
use crate::display;

/// Long enough to hide the handover, and short enough to keep every core busy to the end and
/// the output of a job small.
const JOB_TIME: Duration = Duration::from_millis(2);
const MOST_LINES_PER_JOB: usize = 4_096;

pub struct Worker {
    /// The expression on all cores, for a job that has them to itself, and on one.
    alone: Callable,
    among_others: Callable,
    mode: Mode,
    hexadecimal: bool,
    json: bool,
    /// Follows the cost of the lines so far.
    pub lines_per_job: AtomicUsize,
    pub unfinished_jobs: AtomicUsize,
}

#[derive(Default)]
pub struct Finished {
    pub output: Vec<u8>,
    pub errors: String,
    pub lines: usize,
}

impl Finished {
    pub fn unreadable(error: &Diagnostic) -> Self {
        Self {
            errors: format!("{error}; {}\n", error.hint().unwrap_or_default()),
            ..Self::default()
        }
    }
}

const STARTS_AFRESH: &str = "; each line starts afresh, so for a running total write a script, \
                             such as `sum(read_numbers(\"list.txt\"))`";

#[derive(Debug, thiserror::Error)]
enum RowError {
    #[error(transparent)]
    Line(#[from] LineError),
    #[error("{0}{note}", note = if .0.is_unassigned() { STARTS_AFRESH } else { "" })]
    Evaluation(#[from] Diagnostic),
    #[error(transparent)]
    Result(#[from] radicand_stdlib::Error),
}

impl Worker {
    pub fn new(callable: Callable, mode: Mode, arguments: &Arguments) -> Self {
        Self {
            among_others: callable.on_one_thread(),
            alone: callable,
            mode,
            hexadecimal: arguments.hex,
            json: arguments.json,
            lines_per_job: AtomicUsize::new(1),
            unfinished_jobs: AtomicUsize::new(0),
        }
    }

    pub fn run(&self, job: &Job) -> Finished {
        let started = Instant::now();
        let mut finished = Finished::default();
        for (number, bytes) in (job.first_line..).zip(job.lines()) {
            finished.lines += 1;
            let line = decode::line(bytes);
            let Some(content) = line::content(&line) else {
                continue;
            };
            let row_start = finished.output.len();
            let outcome = match bytes.len() < job.longest_line {
                true => self.write_row(&line, content, &mut finished.output),
                false => Err(LineError::TooLong.into()),
            };
            if let Err(error) = outcome {
                let _ = writeln!(finished.errors, "{}:{number}: {error}", job.file);
                finished.output.truncate(row_start);
                self.write_error(content, &error, &mut finished.output);
            }
        }
        let fitting =
            JOB_TIME.as_nanos() * finished.lines as u128 / started.elapsed().as_nanos().max(1);
        let most = (2 * self.lines_per_job.load(Ordering::Relaxed)).min(MOST_LINES_PER_JOB);
        self.lines_per_job
            .store(fitting.clamp(1, most as u128) as usize, Ordering::Relaxed);
        finished
    }

    fn write_row(&self, line: &str, content: &str, output: &mut Vec<u8>) -> Result<(), RowError> {
        let callable = match self.unfinished_jobs.load(Ordering::Relaxed) {
            1 => &self.alone,
            _ => &self.among_others,
        };
        let context = callable.context();
        let number = line::parse(content, self.hexadecimal, context)?;
        let row_start = output.len();
        let value = callable.call(&[number.into()], output)?;
        let kept = self.mode == Mode::Map || value.boolean()?;
        if self.json {
            let printed = output.split_off(row_start);
            if !kept {
                return Ok(());
            }
            let mut row = json!({ "input": content, "result": to_json(&value, context)? });
            if !printed.is_empty() {
                row["printed"] = String::from_utf8_lossy(&printed).into();
            }
            output.extend(row.to_string().bytes());
        } else {
            match (self.mode, &value) {
                (Mode::Filter, _) if kept => output.extend(line.bytes()),
                (Mode::Filter, _) => return Ok(()),
                // What the expression has printed is its row.
                (Mode::Map, Value::Nothing) if output.len() > row_start => return Ok(()),
                (Mode::Map, _) => output.extend(display::render(&value, context)?.into_bytes()),
            }
        }
        output.push(b'\n');
        Ok(())
    }

    /// `map` keeps its rows aligned with the input.
    fn write_error(&self, content: &str, error: &RowError, output: &mut Vec<u8>) {
        let row = match (self.mode, self.json) {
            (Mode::Filter, _) => return,
            (Mode::Map, true) => {
                json!({ "input": content, "error": error.to_string() }).to_string()
            }
            (Mode::Map, false) => "error".to_owned(),
        };
        output.extend(row.bytes().chain(*b"\n"));
    }
}

fn to_json(value: &Value, context: &Context) -> radicand_stdlib::Result<Json> {
    Ok(match value {
        Value::Nothing => Json::Null,
        Value::Boolean(truth) => (*truth).into(),
        Value::Tuple(tuple) => Json::Array(
            tuple
                .items()
                .iter()
                .map(|item| to_json(item, context))
                .collect::<Result<_, _>>()?,
        ),
        Value::Number(_) | Value::Text(_) => value.render(context)?.into(),
    })
}
