//! The passes that make and merge ROMs.
//!
//! | Module | Job |
//! |---|---|
//! | `cone` | Finds the fewest bits that a core's operands depend on, and all that follows from those bits |
//! | `replace` | Chooses which wires of a cone a ROM should give, if any, and fills it |
//! | `pack` | Merges the tables that share an index into one memory |

mod cone;
mod pack;
mod replace;

pub use pack::pack;
pub use replace::replace_small_cores;
