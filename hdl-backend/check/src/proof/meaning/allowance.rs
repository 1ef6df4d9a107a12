//! The time that the proof may take, and the ways in which it can end early.

use std::time::{Duration, Instant};

use radicand_interp::Diagnostic;
use radicand_numbers::Context;

use crate::coverage::points::Point;

pub enum Halt {
    /// The circuit seems to be wrong for this input. The interpreter has the last word.
    Suspect(Point),
    /// With the reason.
    Beyond(String),
    Fatal(Diagnostic),
}

impl From<Diagnostic> for Halt {
    fn from(error: Diagnostic) -> Self {
        Self::Fatal(error)
    }
}

#[derive(Clone, Copy)]
pub struct Allowance<'a> {
    context: &'a Context,
    started: Instant,
    length: Duration,
}

impl<'a> Allowance<'a> {
    pub fn new(context: &'a Context, length: Duration) -> Self {
        let started = Instant::now();
        Self {
            context,
            started,
            length,
        }
    }

    pub fn left(self) -> Duration {
        self.length.saturating_sub(self.started.elapsed())
    }

    /// A part of it, from now.
    pub fn at_most(self, length: Duration) -> Self {
        Self::new(self.context, length.min(self.left()))
    }

    pub fn check(self) -> Result<(), Halt> {
        self.context.check().map_err(Diagnostic::from)?;
        match self.left().is_zero() {
            true => Err(Halt::Beyond("the time ran out".to_owned())),
            false => Ok(()),
        }
    }

    /// Calls `visit` with each number below `count`, until it gives false. Gives whether it got
    /// through them all, and gives up early if its pace shows that it would not in time.
    pub fn count_up(
        self,
        count: u64,
        mut visit: impl FnMut(u64) -> Result<bool, Halt>,
    ) -> Result<bool, Halt> {
        /// A shorter time says little about the pace.
        const TRIAL: Duration = Duration::from_millis(200);
        let started = Instant::now();
        for number in 0..count {
            if number % 256 == 255 {
                self.context.check().map_err(Diagnostic::from)?;
                let (spent, share_left) =
                    (started.elapsed(), (count - number) as f64 / number as f64);
                if spent > TRIAL && spent.as_secs_f64() * share_left > self.left().as_secs_f64() {
                    return Ok(false);
                }
            }
            if !visit(number)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
