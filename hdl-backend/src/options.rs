//! The choices that shape a design. Only `max_error` changes what it computes.

use crate::cores::{Radix, Trials};
use crate::device::Target;
use crate::listed::listed;

listed! {
    /// Each choice that depends on this is a match with no wildcard arm. So after a variant is
    /// added, `cargo check` lists the choices to make.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub enum Architecture {
        /// One operand at a time, on small cores.
        #[default]
        Iterative,
        /// One result each clock.
        Pipelined,
        /// A pipeline whose roots and quotients come from a table and a few products.
        Interpolated,
        /// A ROM of the interpreter's answers, with the control of a pipeline.
        Table,
    }
}

impl Architecture {
    pub fn name(self) -> &'static str {
        match self {
            Self::Iterative => "iterative",
            Self::Pipelined => "pipelined",
            Self::Interpolated => "interpolated",
            Self::Table => "table",
        }
    }
}

/// The digits in which iterative cores find a root. A pipeline always has one step a bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Digits {
    /// Decimal for a BCD operand, and binary for any other.
    #[default]
    AsOperand,
    Binary(Radix, Trials),
    Decimal,
}

/// The ports of the entity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Interface {
    /// A port for each operand and each result.
    #[default]
    Plain,
    /// AXI4-Stream, with this many bits of `tuser` that travel with an operand.
    Axis { user_bits: u64 },
}

/// How much logic goes in each stage of a pipeline.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Pace {
    /// One step of a core, or about as much.
    #[default]
    Usual,
    /// As little as this many stages allow, which is at least 1.
    Latency(u64),
    /// As much as is expected to work at this rate.
    Megahertz(f64),
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub architecture: Architecture,
    pub digits: Digits,
    pub interface: Interface,
    pub pace: Pace,
    pub target: Target,
    /// Final roundings may be this far off, in units of their last place. It is above 1/2.
    pub max_error: Option<f64>,
}

impl Options {
    pub(crate) fn binary_digits(self) -> (Radix, Trials) {
        match self.digits {
            Digits::Binary(radix, trials) => (radix, trials),
            Digits::AsOperand | Digits::Decimal => (Radix::Two, Trials::Sequential),
        }
    }
}
