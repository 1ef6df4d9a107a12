//! Real formulas over the wires of an exact circuit, with proved ranges. They are what `--max-error`
//! approximates: `elaborate` finds them, and `budget` turns them into integers and tables.

mod build;
mod constant;
mod gaps;
mod graph;
mod interval;
mod ranges;
mod shares;
mod trace;

pub use build::{as_number, is_moderate};
pub use constant::{Constant, power_of_two};
pub use graph::{Facts, Float, Graph, Id, Kind};
pub use interval::{Fraction, Interval};
pub use trace::{Grid, Nesting, Role, Rounding, Route, Trace};
