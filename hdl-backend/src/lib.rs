//! Radicand's compiler to VHDL (internal; use the radicand crate).
//!
//! The passes, in order: `elaborate`, `expand`, `schedule` and `vhdl`. Then `verify` simulates the
//! result against the interpreter, and `synthesis` measures it.

mod circuit;
mod compiled;
pub mod cores;
mod design;
mod elaborate;
mod expand;
mod instance;
mod options;
mod refusal;
mod schedule;
mod signature;
mod synthesis;
mod tools;
mod verify;
mod vhdl;

pub use compiled::Compiled;
pub use options::{Architecture, Digits, Options};
pub use synthesis::{Placement, Resources, Target};
pub use verify::{Measured, Plan};
pub use vhdl::entity_name;
