//! `radicand map` and `radicand filter`.
//!
//! One thread cuts the input into jobs, a pool evaluates them, and this thread writes their results
//! in order. Only a few jobs are in flight, so memory does not grow with the input.

mod line;
mod reader;
mod worker;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::sync::atomic::Ordering;
use std::sync::{Arc, mpsc};

use clap::{Args, ValueHint};
use radicand_interp::{Diagnostic, Session, Source};
use radicand_stdlib::Progress;

use crate::console::{self, Output};
use crate::supervisor::{Status, no_thread};
use reader::Piece;
use worker::{Finished, Worker};

const JOBS_IN_FLIGHT_PER_THREAD: usize = 4;
const WORKER_STACK: usize = 8 << 20;

#[derive(Args)]
#[command(after_help = "\
Examples:
  seq 1000 | radicand filter 'is_square(n)'
  radicand map 'root(n, 3, digits=20)' numbers.txt
  openssl x509 -noout -modulus -in site.pem | radicand map 'is_power(n)'")]
pub struct Arguments {
    /// An expression in `n`
    #[arg(value_name = "EXPR", allow_hyphen_values = true)]
    expression: String,
    /// One number a line [default: standard input]
    #[arg(value_name = "FILE", value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,
    /// Read numbers as hexadecimal without a prefix
    #[arg(long)]
    hex: bool,
    /// Print JSON Lines, with numbers as strings
    #[arg(long)]
    json: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Map,
    Filter,
}

pub fn run(mode: Mode, arguments: &Arguments, session: &Session) -> Result<Status, Diagnostic> {
    let context = &session.context;
    let threads = context.thread_count();
    let mut for_lines = session.clone();
    for_lines.context.progress = Progress::default();
    let source = Source::new("expression", &arguments.expression);
    let lowered = for_lines.expression(source, &[("n".to_owned(), None)]);
    let callable = lowered.map_err(|error| match error.unknown_name() {
        Some(_) => error.with_hint("the number on each line is `n`, and `-D` sets other names"),
        None => error,
    })?;
    let worker = Arc::new(Worker::new(callable, mode, arguments));

    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .stack_size(WORKER_STACK);
    let pool = pool.build().map_err(no_thread)?;
    let (queue, in_order) = mpsc::sync_channel(JOBS_IN_FLIGHT_PER_THREAD * threads);
    let (files, longest_line) = (arguments.files.clone(), context.max_bits as usize + 1_024);
    // Never joined: when the output closes, it may be waiting for input that does not come.
    let reading = std::thread::Builder::new().spawn(move || {
        reader::read(&files, longest_line, &worker.lines_per_job, &mut |piece| {
            let (sender, result) = mpsc::sync_channel(1);
            let worker = worker.clone();
            worker.unfinished_jobs.fetch_add(1, Ordering::Relaxed);
            pool.spawn(move || {
                let finished = match piece {
                    Piece::Lines(job) => worker.run(&job),
                    Piece::Unreadable(error) => Finished::unreadable(&error),
                };
                worker.unfinished_jobs.fetch_sub(1, Ordering::Relaxed);
                let _ = sender.send(finished);
            });
            queue.send(result).is_ok()
        });
    });
    reading.map_err(no_thread)?;

    // Someone typing the numbers needs no progress line in the way.
    let typed = arguments.files.is_empty() && std::io::stdin().is_terminal();
    let activity = (!typed).then(|| context.progress.begin("0 lines done"));
    let (mut lines, mut status) = (0, Status::Success);
    for finished in in_order.iter().flat_map(|result| result.recv()) {
        context.check()?;
        Output.write_all(&finished.output)?;
        Output.flush()?;
        if !finished.errors.is_empty() {
            console::complain(&finished.errors);
            status = Status::Failure;
        }
        lines += finished.lines;
        if let Some(activity) = &activity {
            activity.update(format!("{lines} lines done"));
        }
    }
    Ok(status)
}
