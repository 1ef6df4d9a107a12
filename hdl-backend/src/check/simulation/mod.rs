//! Checks a design against the interpreter.

mod operands;
mod simulate;
mod vector;

pub use operands::{Hints, Plan};
pub use simulate::Measured;
pub use vector::Vector;
