//! With `--max-error`, sets the final roundings and their formulas apart from the exact circuit.
//!
//! The walk hands every operation to the [`Tracer`]. Rational arithmetic passes straight through to
//! the layers below. A root, a float or a rounding becomes a `Symbol::Formula` instead: a node of a
//! graph, with a recipe for its exact circuit. The recipe runs only if something needs the exact
//! value, as a condition does. So a rounding is final if no recipe has asked for it by the end.
//!
//! Without the flag no such symbol is made, and everything passes through.

mod calls;
mod choices;
mod floats;
mod nodes;
mod operators;
mod roundings;
mod signs;
mod state;

pub use state::Tracer;
