//! What `--mhz` asks of a design: the time for the logic of one stage.
//!
//! The slowest step that cannot be cut sets a floor. Pipelines that are all near that floor differ in
//! speed only by the luck of their placement, so a higher rate could give a slower one. Therefore
//! every rate near the floor, or beyond it, gives one and the same pipeline.

use std::collections::HashSet;

use super::block_sums::block_sums;
use super::tasks::{Task, Tasks};
use crate::circuit::{Operation, Wire};
use crate::design::Design;
use crate::device::Delays;
use crate::options::Options;

/// Clock periods that differ by at most this many percent are near each other.
const NEAR: u64 = 15;

#[derive(Clone, Copy)]
pub struct Aim {
    /// The time for the logic of a stage.
    pub stage: u64,
    /// Is that the floor?
    pub is_fastest: bool,
}

/// Would a clock with room for `stage` be little slower than one with room for `floor`?
pub fn is_near(stage: u64, floor: u64, delays: &Delays) -> bool {
    100 * (stage + delays.register) <= (100 + NEAR) * (floor + delays.register)
}

/// The sums, differences and comparisons that are not in DSP blocks. They can be cut into pieces.
pub fn adders(design: &Design, options: Options) -> HashSet<Wire> {
    use Operation::{Add, Less, Subtract};
    let in_blocks = block_sums(design, options.target.device());
    let is_adder = |wire: &Wire| {
        matches!(design.circuit[*wire].operation, Add | Subtract | Less)
            && !in_blocks.contains_key(wire)
    };
    design.live().into_iter().filter(is_adder).collect()
}

impl Aim {
    pub fn new(design: &Design, options: Options, megahertz: f64) -> Self {
        let (tasks, adders) = (Tasks::new(design, options, false), adders(design, options));
        let whole = tasks.of.iter().filter(|(wire, _)| !adders.contains(wire));
        let steps = whole.flat_map(|(_, own)| &tasks.all[own.clone()]);
        let delays = &options.target.device().delays;
        let floor = steps.map(Task::slowest).fold(delays.least_stage, u64::max);
        let asked = delays.stage_at(megahertz);
        let is_fastest = is_near(asked, floor, delays);
        let stage = if is_fastest { floor } else { asked };
        Self { stage, is_fastest }
    }
}
