//! The third pass: puts registers into long logic, and works out when each value is ready.

mod closure;
mod cut;
pub mod delay;
mod iterative;
mod memory;
mod pipeline;
mod placer;
mod retime;
mod scheduled;
mod sequence;
mod tasks;

use crate::design::Design;
use crate::options::{Architecture, Options};

pub use cut::cut;
pub use scheduled::Scheduled;
pub use sequence::{Event, Sequence};

pub fn schedule(design: &Design, options: Options) -> Scheduled {
    match options.architecture {
        Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {
            pipeline::schedule(design, options)
        }
        Architecture::Iterative => iterative::schedule(design, options),
    }
}
