//! Checks of a compiled design by outside tools, which `tools` starts and stops.

pub mod simulation;
pub mod synthesis;
pub mod tools;
