//! The values of the language while the inputs are unknown, and its operators on them.

pub mod choice;
pub mod compare;
pub mod conversions;
pub mod items;
pub mod operators;
pub mod products;
pub mod roots;
pub mod rounding;
pub mod symbol;
mod tables;
pub mod twins;
pub mod types;
