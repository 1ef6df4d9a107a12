//! Radicand's numbers, root algorithms and built-ins (internal; use the radicand crate).

mod ball;
pub mod builtins;
mod context;
mod digits;
mod error;
mod kernel;
mod number;
mod operators;
pub mod powers;
mod real;
pub mod roots;
#[cfg(test)]
mod testing;
mod value;

pub use context::{Activity, Cancel, Context, Progress};
pub use digits::stream;
pub use error::{Error, Result};
pub use number::{Number, Rounding};
pub use operators::{Comparison, Operator, UnaryOperator};
pub use real::Transcript;
pub use value::{Tuple, Value};
