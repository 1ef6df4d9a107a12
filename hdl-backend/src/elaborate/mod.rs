//! The first pass: runs the IR on unknown inputs, and records what it does as a circuit.
//!
//! Calls are inlined and loops unrolled. Both sides of a branch are built, and a choice joins them.
//! Whatever would be an error in the interpreter raises the error wire, on its own path only.
//!
//! Each layer uses only those above it:
//!
//! | Layer | Its type | Job |
//! |---|---|---|
//! | `builder` | `Builder` | The circuit so far, its errors and its limits |
//! | `numbers` | `Quantity`, `Surd`, `Sum` | Exact rationals, roots and sums of roots, on wires |
//! | `floats` | `Float` | A significand times a power of two that is a wire |
//! | `symbols` | `Symbol` | Any value of the language, and the operators on it |
//! | `builtins` | `Call` | The built-ins that have hardware |
//! | `tracer` | `Tracer` | With `--max-error`, sets the final roundings and their formulas apart |
//! | `walk` | `Elaborator` | Variables, branches, loops, calls and ports |

mod builder;
mod builtins;
mod floats;
mod numbers;
mod symbols;
mod tracer;
mod walk;

pub use symbols::types::format_of;
pub use walk::{elaborate, trace};
