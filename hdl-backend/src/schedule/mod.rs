//! The third pass: puts registers into long logic, and works out when each value is ready.

mod block_sums;
mod closure;
mod cut;
mod delay;
mod iterative;
mod pipeline;
mod placer;
mod rate;
mod retime;
mod scheduled;
mod sequence;
mod tasks;

use crate::design::Design;
use crate::options::{Architecture, Options};

pub use closure::best_closure;
pub use scheduled::Scheduled;
pub use sequence::{Event, Sequence};

/// Reshapes the sums of an expanded design to suit the device's DSP blocks and the clock.
pub fn fit_sums(design: Design, options: Options) -> Design {
    cut::cut(
        block_sums::align_sums(design, options.target.device()),
        options,
    )
}

pub fn schedule(design: &Design, options: Options) -> Scheduled {
    match options.architecture {
        Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {
            pipeline::schedule(design, options)
        }
        Architecture::Iterative => iterative::schedule(design, options),
    }
}
