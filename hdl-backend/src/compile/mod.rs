//! From the IR to VHDL. The passes, in order: `elaborate`, `expand`, `schedule` and `vhdl`.

pub mod circuit;
pub mod compiled;
pub mod cores;
pub mod design;
mod drawing;
pub mod elaborate;
mod expand;
pub mod instance;
pub mod options;
mod refusal;
pub mod schedule;
mod signature;
pub mod stream;
mod table;
pub mod vhdl;
