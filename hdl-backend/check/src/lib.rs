//! Checks a compiled design with outside tools: simulates, proves and measures it (internal; use
//! the radicand crate).

mod bench;
mod coverage;
mod model;
mod proof;
mod simulation;
mod synthesis;
mod tools;
mod vector;
mod verilog;

pub use bench::Measured;
pub use coverage::Gap;
pub use model::Model;
pub use proof::{
    Counterexample, Effort, Meaning, Proof, Property, Verdict, prove, prove_core, prove_meaning,
    prove_verilog,
};
pub use simulation::{Largest, Plan, Reach, Trial};
pub use synthesis::{Cells, Placement, Resources};
pub use tools::stop_tools;
pub use verilog::Verilog;
