//! `--max-error`: turns a function into a program in integers and tables, with a proved bound on its
//! error. That program is then compiled like any other. `docs/error-bound.md` has the argument.
//!
//! Each row uses only those above it:
//!
//! | Files | Job |
//! |---|---|
//! | `program`, `logic`, `text` | A program in integers, its price, and its text |
//! | `exact` | The exact part of the function, as such a program |
//! | `error` | The rules by which errors grow |
//! | `exponent`, `value`, `arithmetic`, `power`, `rounding` | Each operation writes its steps, and applies its rule |
//! | `parts`, `notes`, `plan` | What is computed, and with how many bits |
//! | `search`, `check` | Finding a cheap plan, and proving a finished one |
//! | `writer`, `reference`, `model` | The model program, the exact values for `sim`, and the pass itself |

mod arithmetic;
mod check;
mod error;
mod exact;
mod exponent;
mod logic;
mod model;
mod notes;
mod parts;
mod plan;
mod power;
mod program;
mod reference;
mod rounding;
mod search;
mod text;
mod value;
mod writer;

pub use check::Certificate;
pub use model::Budget;
pub(crate) use model::approximate;
pub use reference::{Evaluation, Reference};
