//! The control of `decimal_root_blocks` inside `nth_root`, where a block is always on offer and each
//! digit is taken at once. It is the same for every digit, so the chart is a loop.

/// In the order of the VHDL's `phase_type`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Phase {
    #[default]
    Doubling,
    TryingFive,
    Quintupling,
    Searching,
    TurningBack,
    Restoring,
    Finished,
}

/// The block of the radicand that the core has.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Block {
    /// None has come yet.
    #[default]
    Fresh,
    InHand,
    /// It is used up, and the next comes in this clock.
    Wanted,
    /// The last is used up.
    Spent,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct State {
    pub phase: Phase,
    pub beat: u64,
    pub block: Block,
    pub is_rising: bool,
    /// The remainder is negative: the trial root is too large.
    pub is_above: bool,
    /// The digit on trial, from the search until that digit has been taken.
    pub trial: Option<u64>,
}

/// What the long registers do in a clock.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Work {
    Scaling(u64),
    Stepping,
    Turning,
    Resting,
}

impl State {
    pub fn work(self) -> Work {
        let has_crossed = self.is_rising == self.is_above;
        match self.phase {
            Phase::Doubling if self.block != Block::Fresh => Work::Scaling(2),
            Phase::Quintupling => Work::Scaling(5),
            Phase::TryingFive => Work::Stepping,
            Phase::Searching | Phase::Restoring if !has_crossed => Work::Stepping,
            Phase::TurningBack if self.is_rising => Work::Turning,
            _ => Work::Resting,
        }
    }

    /// The digit of the root, once the search has settled it.
    pub fn digit(self) -> Option<u64> {
        let is_open = self.phase == Phase::Searching && self.work() == Work::Stepping;
        let trial = self.trial.filter(|_| !is_open)?;
        Some(trial - u64::from(self.is_above))
    }

    /// The digit that is handed over in this clock. The last never is.
    pub fn handed_over(self) -> Option<u64> {
        self.digit().filter(|_| self.phase == Phase::Doubling)
    }

    /// How many clocks have passed, at most, since the previous digit was settled. That counts the
    /// first clock, or the one in which a digit is handed over.
    pub fn clocks(self, exponent: u64) -> u64 {
        let (step, beat) = (exponent - 1, self.beat);
        let whole_digit = 3 * exponent + 4 * step - 1;
        match self.phase {
            Phase::Doubling if self.block == Block::Fresh => 0,
            Phase::Doubling if self.trial.is_some() => whole_digit + 1,
            Phase::Doubling => 1 + beat,
            Phase::TryingFive => exponent + beat,
            Phase::Quintupling => 2 * exponent + beat,
            Phase::Searching => {
                3 * exponent + self.trial.map_or(0, |it| it.abs_diff(5)) * step + beat - 1
            }
            Phase::TurningBack => whole_digit + 1,
            Phase::Restoring => whole_digit + 1 + beat,
            Phase::Finished => whole_digit + 1 + exponent,
        }
    }

    /// The state after a clock. `is_above` is the sign by then, and `is_last` says whether the block
    /// in hand ends the radicand.
    pub fn next(self, exponent: u64, is_above: bool, is_last: bool) -> Self {
        let is_busy = matches!(self.work(), Work::Scaling(_) | Work::Stepping);
        let ends = is_busy && self.beat == exponent - 1;
        let mut next = Self {
            beat: if ends {
                1
            } else {
                self.beat + u64::from(is_busy)
            },
            is_above,
            ..self
        };
        if matches!(self.block, Block::Fresh | Block::Wanted) {
            next.block = Block::InHand;
        }
        if ends && self.work() == Work::Stepping {
            next.trial = (self.trial).map(|it| if self.is_rising { it + 1 } else { it - 1 });
        }
        match self.phase {
            Phase::Doubling => {
                next.trial = None;
                next.is_rising |= self.block == Block::Fresh;
                if ends {
                    (next.phase, next.is_rising) = (Phase::TryingFive, !self.is_above);
                }
            }
            Phase::TryingFive if ends => (next.phase, next.beat) = (Phase::Quintupling, 0),
            Phase::Quintupling if ends => {
                (next.phase, next.is_rising) = (Phase::Searching, !self.is_above);
                next.trial = Some(5);
                next.block = if is_last { Block::Spent } else { Block::Wanted };
            }
            Phase::Searching if !is_busy || matches!(next.trial, Some(1 | 9)) => match self.block {
                Block::Spent => next.phase = Phase::TurningBack,
                _ => (next.phase, next.beat) = (Phase::Doubling, 0),
            },
            Phase::TurningBack => (next.phase, next.is_rising) = (Phase::Restoring, false),
            Phase::Restoring if !is_busy || ends => next.phase = Phase::Finished,
            _ => {}
        }
        next
    }
}
