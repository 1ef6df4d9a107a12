//! Watches over a running command: Ctrl-C, the time limit, progress, and the exit status.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use radicand_interp::{Cause, Diagnostic, Session};
use radicand_stdlib::Context;

use crate::console::{self, Output};
use crate::settings::Settings;

pub const TICK: Duration = Duration::from_millis(40);
/// How long cancelled work may take to clean up. One huge multiplication cannot be cut short.
pub const GRACE: Duration = Duration::from_millis(200);

/// Wrong usage, status 2, is reported by the argument parser.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    Failure = 1,
    Interrupted = 130,
}

/// Why work was stopped from outside.
#[derive(Clone, Copy)]
pub enum Stop {
    Interrupted,
    TimedOut(Duration),
}

impl Stop {
    pub fn diagnostic(self) -> Diagnostic {
        match self {
            Self::Interrupted => radicand_stdlib::Error::Interrupted.into(),
            Self::TimedOut(limit) => Diagnostic::plain(
                format!("stopped at the time limit of {} s", limit.as_secs_f64()),
                Some("raise the limit with `--timeout`".to_owned()),
            ),
        }
    }
}

/// The reasons to stop one piece of work.
#[derive(Clone)]
pub struct Watch {
    interrupted: Arc<AtomicBool>,
    timeout: Option<Duration>,
    pub started: Instant,
}

impl Watch {
    pub fn new(timeout: Option<Duration>) -> Self {
        let interrupted = Arc::new(AtomicBool::new(false));
        // Should this fail, Ctrl-C still ends the process in the usual way.
        let _ = signal_hook::flag::register(signal_hook::consts::SIGINT, interrupted.clone());
        Self {
            interrupted,
            timeout,
            started: Instant::now(),
        }
    }

    pub fn restart(&mut self) {
        self.interrupted.store(false, Ordering::Relaxed);
        self.started = Instant::now();
    }

    pub fn reason_to_stop(&self) -> Option<Stop> {
        if self.interrupted.load(Ordering::Relaxed) {
            return Some(Stop::Interrupted);
        }
        self.timeout
            .filter(|&limit| self.started.elapsed() >= limit)
            .map(Stop::TimedOut)
    }
}

/// Runs a command on this thread, while another keeps watch.
pub fn run(
    settings: &Settings,
    command: impl FnOnce(Session) -> Result<Status, Diagnostic>,
) -> Status {
    let (context, watch) = (settings.context(), Watch::new(settings.timeout));
    let watched = (context.clone(), watch.clone());
    let outcome = thread::Builder::new()
        .spawn(move || keep_watch(&watched.0, &watched.1))
        .map_err(no_thread)
        .and_then(|_| command(settings.session(context)?));
    // What was printed before an error comes out before it.
    let flushed = Output.flush();
    let outcome = outcome.and_then(|status| match flushed {
        Ok(()) => Ok(status),
        Err(error) => Err(error.into()),
    });
    // Ctrl-C reaches the tools that a command runs too, and their failure is no news.
    conclude(outcome.map_err(|error| watch.reason_to_stop().map_or(error, Stop::diagnostic)))
}

pub fn no_thread(error: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::plain(format!("cannot start a thread: {error}"), None)
}

fn keep_watch(context: &Context, watch: &Watch) {
    thread::sleep(TICK);
    // Writing can block for ever, so it is not done by the thread that must stay responsive.
    let (progress, started) = (context.progress.clone(), watch.started);
    let _ = thread::Builder::new().spawn(move || {
        while FINAL_STATUS.get().is_none() {
            console::show_progress(&progress, started);
            // An error here comes up again in the command's own writes.
            let _ = Output.flush();
            thread::sleep(2 * TICK);
        }
    });
    let stop = loop {
        match watch.reason_to_stop() {
            Some(stop) => break stop,
            None => thread::sleep(TICK),
        }
    };
    context.cancel.set();
    thread::sleep(GRACE);
    // On a terminal that has stopped reading, even the report would wait.
    let _ = thread::Builder::new().spawn(move || conclude(Err(stop.diagnostic())));
    thread::sleep(TICK);
    let fallback = if matches!(stop, Stop::Interrupted) {
        Status::Interrupted
    } else {
        Status::Failure
    };
    std::process::exit(*FINAL_STATUS.get().unwrap_or(&fallback) as i32);
}

static FINAL_STATUS: OnceLock<Status> = OnceLock::new();

/// Reports the first outcome, from whichever thread has one.
fn conclude(outcome: Result<Status, Diagnostic>) -> Status {
    *FINAL_STATUS.get_or_init(|| {
        console::end_progress();
        outcome.unwrap_or_else(|error| match error.cause() {
            Cause::ClosedPipe => Status::Success,
            Cause::Interrupted => Status::Interrupted,
            Cause::Error => {
                console::report(&error);
                Status::Failure
            }
        })
    })
}
