//! A number to so many places, in any base and rounding. The first of these that applies is used.
//!
//! 1. `short`: under 3,000 places of the root of a fraction, from floats or one integer root.
//! 2. `decimal`: 3,000 places or more of a number with one small root in it, computed in decimal.
//! 3. `tree`: 400 decimal places or more of any other real, from an interval in binary.
//! 4. `places`: the exact floor of the number times a power of the base. This always applies, and
//!    decides whatever the others find too close to call.

mod cut;
mod decimal;
mod format;
mod leaf;
mod long;
mod places;
mod short;
mod stream;
#[cfg(test)]
mod tests;
mod tree;

pub use format::{Format, Length};
pub use places::to_places;
pub(crate) use places::{admit_places, round_at, truncated};
pub use stream::stream;
