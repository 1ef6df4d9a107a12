//! Checks a design against the interpreter.

mod bound;
mod floats;
mod given;
mod sample;
mod simulate;
mod trial;

pub use bound::Largest;
pub(crate) use sample::corners;
pub use trial::{Plan, Reach, Trial};
