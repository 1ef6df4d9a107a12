//! The choices that shape a design without changing what it computes.

use crate::compile::cores::{Radix, Trials};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Architecture {
    /// One operand at a time, on small cores.
    #[default]
    Iterative,
    /// One result each clock.
    Pipelined,
}

impl Architecture {
    pub fn name(self) -> &'static str {
        match self {
            Self::Iterative => "iterative",
            Self::Pipelined => "pipelined",
        }
    }
}

/// The digits in which iterative cores find a root. A pipeline always has one stage a bit.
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

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub architecture: Architecture,
    pub digits: Digits,
    pub interface: Interface,
}

impl Options {
    pub(crate) fn is_pipelined(self) -> bool {
        self.architecture == Architecture::Pipelined
    }

    pub(crate) fn binary_digits(self) -> (Radix, Trials) {
        match self.digits {
            Digits::Binary(radix, trials) => (radix, trials),
            Digits::AsOperand | Digits::Decimal => (Radix::Two, Trials::Sequential),
        }
    }
}
