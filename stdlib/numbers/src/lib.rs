//! Exact numbers: their arithmetic, roots, comparison and digits (internal; use the radicand crate).
//!
//! Each layer uses only those before it: `kernel`, `rational`, `ball`, `roots` and `powers`, `closed`
//! and `polynomial`, `real`, `filter`, `number`, `digits`, and last `equation`, `expansions` and
//! `printing`.

mod ball;
mod basis;
mod budget;
mod closed;
mod context;
pub mod digits;
pub mod equation;
mod error;
pub mod expansions;
pub mod factoring;
mod filter;
pub mod floats;
mod integers;
pub mod kernel;
mod memory;
pub mod number;
mod polynomial;
pub mod powers;
pub mod primality;
mod printing;
pub mod rational;
pub mod real;
pub mod roots;
mod specification;
#[cfg(test)]
mod testing;

pub use context::{Activity, Cancel, Context, Notation, Progress, Remark, join};
pub use digits::stream;
pub use error::{Error, Result, Unsolvable};
pub use memory::{MemoryLimit, MemoryUse};
pub use number::Number;
pub use rational::Rounding;
pub use specification::Specification;
