//! How long the parts of a device take. The figures only place registers: a wrong one costs speed,
//! and never correctness. docs/devices.md says how they were fitted.

/// All times are in picoseconds, and include the routing that leads to the part.
pub struct Delays {
    /// What every stage loses to the registers at its ends.
    pub register: u64,
    /// One look-up table.
    pub gate: u64,
    /// One bit of a carry chain.
    pub carry: u64,
    /// How much later a word comes from a block RAM than from a register.
    pub block_ram: u64,
    /// The logic of one stage when no rate is asked for, unless a step of a core is slower anyway.
    pub usual_stage: u64,
    /// Less logic than this makes a pipeline no faster, since its clock enable takes as long.
    pub least_stage: u64,
    /// `--mhz` allows for a placed design that is this many percent slower than its estimate.
    pub margin: u64,
}

impl Delays {
    /// The time for logic in a stage that is to reach this rate.
    pub(crate) fn stage_at(&self, megahertz: f64) -> u64 {
        let period = (1e8 / megahertz / (100 + self.margin) as f64).min(1e13);
        (period as u64).saturating_sub(self.register)
    }

    /// The rate that a stage with this much logic can be relied on to reach.
    pub(crate) fn megahertz_at(&self, stage: u64) -> f64 {
        1e8 / ((self.register + stage) * (100 + self.margin)) as f64
    }
}
