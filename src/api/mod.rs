//! The public types of the library. Each wraps an internal one, which stays free to change.

mod error;
mod number;
mod session;
mod value;

pub use error::Error;
pub use number::Number;
pub use session::{Canceller, Limits, Session};
pub use value::Value;
