//! The walk through the IR. Only this layer knows of variables, branches, loops and calls.

mod calls;
mod control;
mod expressions;
mod ports;
mod state;
mod variables;

pub use ports::{elaborate, trace};
