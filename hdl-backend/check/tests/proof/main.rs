//! The proofs: that they hold for what Radicand writes, and fail for what is wrong.

mod cores;
mod designs;
mod escapes;
mod faults;
#[path = "../simulation/generator.rs"]
mod generator;
mod glue;
mod meaning;
mod mutants;
mod support;
