//! Turns a syntax tree into Radicand's IR, and evaluates that in a session (internal; use the radicand crate).

mod diagnostic;
mod error;
mod evaluate;
mod habits;
pub mod ir;
mod library;
mod lint;
mod listing;
mod load;
mod lower;
mod parts;
mod session;
mod source;
mod warnings;

pub use diagnostic::{Cause, Diagnostic, printable};
pub use habits::{closest, foreign_function};
pub use radicand_grammar::{is_name, with_stack};
pub use session::{Callable, Session, Show, Subject, print_value};
pub use source::Source;
pub use warnings::Warnings;
