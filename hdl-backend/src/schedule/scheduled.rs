//! What the third pass gives: a design with its registers, and the time of each value.

use std::collections::HashMap;

use super::sequence::Sequence;
use crate::circuit::Wire;
use crate::cores::Timing;
use crate::design::Design;

pub struct Scheduled {
    pub design: Design,
    pub timing: Timing,
    /// The order of events in an iterative design. A pipeline needs none.
    pub sequence: Option<Sequence>,
    /// By wire.
    pub places: Vec<Place>,
    /// For each core that does several steps in a clock: which steps a register follows.
    pub registers: HashMap<Wire, Vec<bool>>,
    /// The rate that a pipeline can be relied on to reach.
    pub megahertz: Option<f64>,
}

#[derive(Clone, Copy)]
pub struct Place {
    /// How many registers lie between the ports and the wire. An iterative design keeps its values
    /// once it has them, so there it only matters whether this is 0.
    pub stage: u64,
    /// The wire itself, or the one that it is a later copy of.
    pub original: Wire,
}
