//! The built-in functions that have hardware.

mod arguments;
mod fit;
mod float_root;
mod floats;
mod indices;
mod powers;
mod rules;
mod slices;
mod tuples;

pub use arguments::Call;
pub use floats::rounding_code;
pub use rules::build;
