//! Checks a design against the interpreter.

mod bench;
mod operands;
mod simulate;
mod vector;

pub use operands::Plan;
pub use simulate::Measured;
pub use vector::Vector;
