//! The budget that bounds all symbolic work, on closed forms and normal forms alike.
//!
//! It counts bits of arithmetic, not seconds, so the outcome is the same on every machine. One bit
//! of work is the time that a long product takes for each of its bits.

mod arithmetic;

use crate::{Context, Error};

/// What any step on the coordinates of a closed form costs, however short they are.
pub(crate) const STEP_OVERHEAD: u64 = 8;

/// A part of the work that is left: `Share(1, 4)` is a quarter of it.
#[derive(Clone, Copy)]
pub(crate) struct Share(pub u64, pub u64);

/// For a step that helps if it ends soon, and leaves enough to go on without it if not.
pub(crate) const ATTEMPT_SHARE: Share = Share(1, 4);

/// Why symbolic work ended without a result.
pub(crate) enum Stop {
    /// The work has run out, or a number is too large to be held.
    Exhausted,
    /// The coprime basis has split a base that is in use, so the work must start again.
    BaseSplit,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted => Self::Failed(error),
            _ => Self::Exhausted,
        }
    }
}

pub(crate) type Outcome<T> = Result<T, Stop>;

/// How large a closed form may grow.
pub(crate) struct ClosedLimits {
    pub terms: usize,
    numerator_bits: u64,
    denominator_bits: u64,
}

impl ClosedLimits {
    pub fn hold(&self, numerator_bits: u64, denominator_bits: u64) -> bool {
        numerator_bits <= self.numerator_bits && denominator_bits <= self.denominator_bits
    }
}

pub(crate) struct Budget<'a> {
    pub context: &'a Context,
    pub limits: ClosedLimits,
    left: u64,
}

impl<'a> Budget<'a> {
    /// For one step of ordinary arithmetic, whose result may never be asked for more than 20 digits.
    pub fn for_step(context: &'a Context) -> Self {
        Self {
            context,
            // About a millisecond. It ends iterations whose coordinates double at every step.
            left: 1 << 18,
            limits: ClosedLimits {
                // Four square roots, and all their products.
                terms: 16,
                // A recurrence gets here in a million steps, each by then tens of microseconds long.
                numerator_bits: context.max_bits.min(1 << 20),
                // Lower, since a sum of fractions grows by a whole denominator at every step.
                denominator_bits: context.max_bits.min(1 << 15),
            },
        }
    }

    /// For a high power, whose digits cost only a few short products if it is left as a power.
    pub fn for_power(context: &'a Context) -> Self {
        Self {
            left: 1 << 14,
            ..Self::for_step(context)
        }
    }

    /// For one comparison or one exact formula: all that `--max-work` allows.
    pub fn for_proof(context: &'a Context) -> Self {
        Self {
            context,
            left: context.max_work,
            limits: ClosedLimits {
                terms: 64,
                numerator_bits: context.max_bits,
                denominator_bits: context.max_bits,
            },
        }
    }

    /// For work that is sure to end, and that `--max-work` does not bound. It can still be cancelled.
    pub fn unlimited(context: &'a Context) -> Self {
        Self {
            left: u64::MAX,
            ..Self::for_proof(context)
        }
    }

    pub fn left(&self) -> u64 {
        self.left
    }

    pub fn share(&self, Share(parts, whole): Share) -> u64 {
        self.left / whole * parts
    }

    /// False, at no charge, if there is not that much left.
    #[inline]
    pub fn spend(&mut self, bits: u64) -> bool {
        let rest = self.left.checked_sub(bits);
        self.left = rest.unwrap_or(self.left);
        rest.is_some()
    }

    /// [`Self::spend`], which also stops once the computation is cancelled.
    pub fn charge(&mut self, bits: u64) -> Outcome<()> {
        self.context.check()?;
        self.spend(bits).then_some(()).ok_or(Stop::Exhausted)
    }

    /// [`Self::charge`] for a step on a closed form, which need not know why it stops.
    #[inline]
    pub fn spend_on_step(&mut self, bits: u64) -> Option<()> {
        self.left = self.left.checked_sub(bits + STEP_OVERHEAD)?;
        (!self.context.cancel.is_set()).then_some(())
    }

    /// Runs a task that must not be stopped halfway, and gives its cost for the caller to charge.
    pub fn measure<T>(&self, task: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<(T, u64)> {
        let mut unlimited = Self::unlimited(self.context);
        Ok((task(&mut unlimited)?, u64::MAX - unlimited.left))
    }
}

/// Whatever holds a budget, and so can give a part of it to a task.
pub(crate) trait Budgeted<'a>: Sized {
    fn budget(&mut self) -> &mut Budget<'a>;

    /// The task sees a budget of `allowance` at most. What it does not spend comes back.
    fn with_at_most<T>(&mut self, allowance: u64, task: impl FnOnce(&mut Self) -> T) -> T {
        let held_back = self.budget().left.saturating_sub(allowance);
        self.budget().left -= held_back;
        let result = task(self);
        self.budget().left += held_back;
        result
    }

    fn with_share<T>(&mut self, share: Share, task: impl FnOnce(&mut Self) -> T) -> T {
        let allowance = self.budget().share(share);
        self.with_at_most(allowance, task)
    }

    /// [`Self::with_at_most`] for an optional task: `None` if the allowance was too small.
    fn attempt<T>(
        &mut self,
        allowance: u64,
        task: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        match self.with_at_most(allowance, task) {
            Err(Stop::Exhausted) => Ok(None),
            other => other.map(Some),
        }
    }

    fn attempt_share<T>(
        &mut self,
        share: Share,
        task: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let allowance = self.budget().share(share);
        self.attempt(allowance, task)
    }

    /// [`Self::attempt`] for work on closed forms, which gives `None` whatever stopped it.
    fn attempt_closed<T>(
        &mut self,
        allowance: u64,
        task: impl FnOnce(&mut Budget<'a>) -> Option<T>,
    ) -> Outcome<Option<T>> {
        let result = self.budget().with_at_most(allowance, task);
        self.budget().context.check()?;
        Ok(result)
    }
}

impl<'a> Budgeted<'a> for Budget<'a> {
    fn budget(&mut self) -> &mut Self {
        self
    }
}
