//! Radicand's compiler to VHDL (internal; use the radicand crate).
//!
//! It has two jobs: `compile` turns a function into VHDL, and `check` simulates, proves and measures that.

mod check;
mod compile;

pub use check::coverage::Gap;
pub use check::model::Model;
pub use check::proof::{Counterexample, Effort, Proof, Property, Verdict, prove_core};
pub use check::simulation::{Measured, Plan, Reach, Trial};
pub use check::synthesis::{Cells, Placement, Resources};
pub use check::tools::stop_tools;
pub use check::verilog::Verilog;
pub use compile::compiled::Compiled;
pub use compile::cores;
pub use compile::options::{Architecture, Digits, Interface, Options, Pace, Target};
pub use compile::vhdl::entity_name;
