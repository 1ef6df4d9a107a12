//! Compiles a Radicand function to VHDL (internal; use the radicand crate).
//!
//! The passes, in order, are `elaborate`, `expand`, `schedule` and `vhdl`. The public modules are
//! what the crate `radicand-check` needs to read a [`Compiled`] design.

pub mod approximation;
pub mod budget;
pub mod circuit;
mod compiled;
pub mod cores;
mod cost;
pub mod design;
pub mod device;
mod drawing;
mod elaborate;
mod expand;
mod formula;
pub mod instance;
mod listed;
mod options;
mod passes;
pub mod ports;
mod refusal;
mod rom;
mod schedule;
mod signature;
mod size_notes;
mod slower;
pub mod stream;
mod sums;
mod table;
pub mod vhdl;

pub use compiled::Compiled;
pub use device::Target;
pub use expand::interpolated::Interpolated;
pub use options::{Architecture, Digits, Interface, Options, Pace};
pub use vhdl::entity_name;
