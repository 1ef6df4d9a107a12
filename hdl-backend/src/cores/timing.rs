//! How many clocks each core takes. The arguments are the core's generics, all positive.

/// The worst case when nothing stalls, in clock edges.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Timing {
    /// From an input's transfer to its result's.
    pub latency: u64,
    /// From one input's transfer to the next.
    pub interval: u64,
}

impl Timing {
    /// A core that takes its next operand on the clock after its result has gone.
    pub(crate) fn one_at_a_time(latency: u64) -> Timing {
        Timing {
            latency,
            interval: latency + 1,
        }
    }

    pub(crate) fn pipeline(stages: u64) -> Timing {
        Timing {
            latency: stages,
            interval: 1,
        }
    }
}

/// The `RADIX` of `root_iterative`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Radix {
    Two,
    Four,
    Sixteen,
}

impl Radix {
    /// The value is 2, 4 or 16.
    pub(super) fn of(value: u64) -> Self {
        match value {
            2 => Radix::Two,
            4 => Radix::Four,
            _ => Radix::Sixteen,
        }
    }

    pub fn value(self) -> u64 {
        match self {
            Radix::Two => 2,
            Radix::Four => 4,
            Radix::Sixteen => 16,
        }
    }
}

/// How `root_iterative` finds a digit. In radix 2 the two are the same.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Trials {
    /// One digit a clock, from the greatest down to the first that fits.
    Sequential,
    /// Every digit in one clock.
    Parallel,
}

pub fn root_iterative(width: u64, exponent: u64, radix: Radix, trials: Trials) -> Timing {
    let digits = width.div_ceil(exponent * u64::from(radix.value().ilog2()));
    let clocks_per_digit = match trials {
        Trials::Sequential => radix.value() - 1,
        Trials::Parallel => 1,
    };
    Timing::one_at_a_time(digits * clocks_per_digit + 1)
}

/// Also that of `root_pipelined_stream`.
pub fn root_pipelined(width: u64, exponent: u64) -> Timing {
    Timing::pipeline(width.div_ceil(exponent))
}

/// The worst over all exponents up to `max_exponent`.
pub fn root_shared(width: u64, max_exponent: u64, factor_bits: u64) -> Timing {
    let latency = |exponent: u64| {
        let root_bits = width.div_ceil(exponent);
        root_bits * ((exponent - 1) * root_bits.div_ceil(factor_bits) + 2) + 1
    };
    // From `width` on the root is one bit, and the latency only grows with the exponent.
    let narrower = (1..max_exponent.min(width)).map(latency);
    Timing::one_at_a_time(narrower.fold(latency(max_exponent), u64::max))
}

pub fn quotient_root_iterative(root_width: u64) -> Timing {
    Timing::one_at_a_time(root_width + 1)
}

pub fn quotient_root_pipelined(root_width: u64) -> Timing {
    Timing::pipeline(root_width)
}

pub fn divider_iterative(steps: u64) -> Timing {
    Timing::one_at_a_time(steps + 1)
}

/// Also that of `divider_pipelined_stream`.
pub fn divider_pipelined(steps: u64) -> Timing {
    Timing::pipeline(steps)
}

pub fn multiplier_iterative(multiplier_width: u64) -> Timing {
    Timing::one_at_a_time(multiplier_width + 1)
}

pub fn multiplier_pipelined(multiplier_width: u64) -> Timing {
    Timing::pipeline(multiplier_width.max(2).next_power_of_two().ilog2().into())
}

/// The most clocks from one digit of `decimal_root_blocks` to the next. The last digit of a root
/// takes up to `exponent` more.
pub fn decimal_clocks_per_digit(exponent: u64) -> u64 {
    7 * exponent - 5
}

pub fn decimal_root(digits: u64, exponent: u64) -> Timing {
    let blocks = digits.div_ceil(exponent);
    Timing::one_at_a_time(blocks * decimal_clocks_per_digit(exponent) + exponent + 2)
}
