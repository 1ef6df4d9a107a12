//! From the IR to VHDL. The passes, in order: `elaborate`, `expand`, `schedule` and `vhdl`.

pub mod circuit;
pub mod compiled;
pub mod cores;
pub mod design;
pub mod elaborate;
mod expand;
mod instance;
pub mod options;
mod refusal;
pub mod schedule;
mod signature;
pub mod stream;
pub mod vhdl;
