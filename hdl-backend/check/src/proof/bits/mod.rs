//! Statements about gates: the design as Yosys reads it, and the questions that ABC answers.

mod claims;
mod export;
mod graph;
mod netlist;
mod run;
mod stepper;
mod words;

pub use claims::Claims;
pub use export::{Export, Texts};
pub use graph::{Assignment, Bit, Graph};
pub use netlist::Netlist;
pub use run::Run;
pub use stepper::{Level, Stepper};
