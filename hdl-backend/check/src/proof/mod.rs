//! Proves the VHDL as it is written. `docs/proof.md` has the argument.
//!
//! `bits` turns the VHDL that `vetting` admits into gates, and asks ABC about them. On that rest
//! `recurrence`, for each core, `handshake` and `glue`, for the whole, `verilog`, for its export, and
//! `wiring`, for a pipelined core by itself. `design` and `bare_core` choose what to prove, and
//! `instances` sees that nothing is left out.

mod bare_core;
mod bits;
#[cfg(test)]
mod conformance;
mod design;
mod exhaustive;
mod fields;
mod generics;
mod glue;
mod handshake;
mod instances;
mod meaning;
mod recurrence;
mod replay;
mod report;
mod verilog;
mod vetting;
mod wiring;

use std::time::Duration;

use crate::tools::ToolFolder;
use report::Obstacle;

pub use bare_core::prove_core;
pub use design::prove;
pub use meaning::{Meaning, prove_meaning};
pub use report::{Counterexample, Proof, Property, Verdict};
pub use verilog::prove_verilog;

const TRUSTED: [&str; 4] = ["GHDL's export", "Yosys", "ABC", "z3"];

/// How long a solver gets for a question that may be left to simulation.
const PATIENCE: Duration = Duration::from_secs(20);

#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// For each run of a tool.
    pub limit: Duration,
    /// Try every input too.
    pub exhaustive: bool,
    /// Nothing may be left to simulation, so every question gets the whole limit.
    pub is_strict: bool,
}

impl Default for Effort {
    fn default() -> Self {
        Self {
            limit: Duration::from_secs(600),
            exhaustive: false,
            is_strict: false,
        }
    }
}

#[derive(Clone, Copy)]
pub struct Prover<'a> {
    folder: &'a ToolFolder<'a>,
    limit: Duration,
    /// For each run of ABC or z3.
    solver_limit: Duration,
    is_strict: bool,
    /// The questions are about a handshake, and not about arithmetic. This chooses ABC's first method.
    is_about_control: bool,
}

impl<'a> Prover<'a> {
    fn new(folder: &'a ToolFolder<'a>, effort: Effort) -> Self {
        Self {
            folder,
            limit: effort.limit,
            solver_limit: effort.limit,
            is_strict: effort.is_strict,
            is_about_control: false,
        }
    }

    /// The output of a tool that has succeeded in time.
    fn run(&self, tool: &'static str, arguments: &[&str]) -> Result<String, Obstacle> {
        match self.folder.attempt_within(tool, arguments, self.limit)? {
            None => Err(Obstacle::TimedOut(tool, self.limit)),
            Some(outcome) if outcome.succeeded => Ok(outcome.output),
            Some(outcome) => Err(Obstacle::Tool(outcome.failure().to_string())),
        }
    }

    fn solve(&self, solver: &'static str, arguments: &[&str]) -> Result<String, Obstacle> {
        self.hurried(self.solver_limit).run(solver, arguments)
    }

    fn hurried(&self, limit: Duration) -> Self {
        Self {
            limit: self.limit.min(limit),
            ..*self
        }
    }

    /// For questions that may be left to simulation. Only the solver is hurried.
    fn impatient(&self) -> Self {
        let solver_limit = if self.is_strict { self.limit } else { PATIENCE };
        Self {
            solver_limit,
            ..*self
        }
    }
}
