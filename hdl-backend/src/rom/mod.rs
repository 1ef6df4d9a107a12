//! The passes over a circuit's ROMs.

mod pack;

pub use pack::pack;
