//! What a program can hold and call: values, operators and the built-in functions (internal; use the
//! radicand crate).

pub mod builtins;
mod declared;
mod operators;
mod transcript;
mod types;
mod unknown;
mod value;
mod weight;

pub use declared::DeclaredType;
pub use operators::{Comparison, Operator, UnaryOperator};
pub use transcript::Transcript;
pub use types::{Overflow, Type, UnknownType};
pub use value::{Range, Text, Tuple, Value};
