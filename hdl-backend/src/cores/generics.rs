//! The generics that the cores have, the rules for their values, and a set of such values.

use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Generic {
    Width,
    Exponent,
    Radix,
    ParallelTrials,
    MaxExponent,
    FactorBits,
    DividendWidth,
    DivisorWidth,
    SkippedSteps,
    RootWidth,
    MultiplicandWidth,
    MultiplierWidth,
    MultiplierSigned,
    Square,
    Digits,
    MaxDigits,
    /// The exponent of `nth_root`, under the name that the paper gives it.
    PaperExponent,
}

/// The values that a generic may have. The VHDL asserts the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    Boolean,
    /// A count of bits or of digits, from 1.
    Size,
    /// A count from 0.
    Count,
    Exponent {
        least: u64,
    },
    PowerOfTwo,
    /// 2, 4 or 16.
    Radix,
}

impl Generic {
    /// As the VHDL spells it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Width => "WIDTH",
            Self::Exponent => "EXPONENT",
            Self::Radix => "RADIX",
            Self::ParallelTrials => "PARALLEL_TRIALS",
            Self::MaxExponent => "MAX_EXPONENT",
            Self::FactorBits => "FACTOR_BITS",
            Self::DividendWidth => "DIVIDEND_WIDTH",
            Self::DivisorWidth => "DIVISOR_WIDTH",
            Self::SkippedSteps => "SKIPPED_STEPS",
            Self::RootWidth => "ROOT_WIDTH",
            Self::MultiplicandWidth => "MULTIPLICAND_WIDTH",
            Self::MultiplierWidth => "MULTIPLIER_WIDTH",
            Self::MultiplierSigned => "MULTIPLIER_SIGNED",
            Self::Square => "SQUARE",
            Self::Digits => "DIGITS",
            Self::MaxDigits => "L_MAX",
            Self::PaperExponent => "E",
        }
    }

    pub fn rule(self) -> Rule {
        match self {
            Self::ParallelTrials | Self::MultiplierSigned | Self::Square => Rule::Boolean,
            Self::Width
            | Self::DividendWidth
            | Self::DivisorWidth
            | Self::RootWidth
            | Self::MultiplicandWidth
            | Self::MultiplierWidth
            | Self::Digits
            | Self::MaxDigits => Rule::Size,
            Self::Exponent | Self::PaperExponent => Rule::Exponent { least: 2 },
            Self::SkippedSteps => Rule::Count,
            Self::MaxExponent => Rule::Exponent { least: 1 },
            Self::FactorBits => Rule::PowerOfTwo,
            Self::Radix => Rule::Radix,
        }
    }

    /// A value as the VHDL spells it.
    pub fn write(self, value: u64) -> String {
        match self.rule() == Rule::Boolean {
            true => (value == 1).to_string(),
            false => value.to_string(),
        }
    }
}

impl Rule {
    pub fn allows(self, value: u64) -> bool {
        match self {
            Self::Boolean => value <= 1,
            Self::Size => value >= 1,
            Self::Count => true,
            Self::Exponent { least } => value >= least,
            Self::PowerOfTwo => value.is_power_of_two(),
            Self::Radix => [2, 4, 16].contains(&value),
        }
    }
}

/// A value for each generic of one core, in the entity's order. A boolean is 0 or 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Generics(pub(super) Vec<(Generic, u64)>);

impl Generics {
    pub fn iter(&self) -> impl Iterator<Item = (Generic, u64)> {
        self.0.iter().copied()
    }

    /// The values that are no booleans. GHDL names an exported module after them.
    pub fn numbers(&self) -> Vec<u64> {
        let numbers = self.iter().filter(|entry| entry.0.rule() != Rule::Boolean);
        numbers.map(|entry| entry.1).collect()
    }

    /// Whether the core has this boolean generic, and it is true.
    pub fn holds(&self, generic: Generic) -> bool {
        self.0.contains(&(generic, 1))
    }
}

/// The core must have the generic.
impl Index<Generic> for Generics {
    type Output = u64;

    fn index(&self, generic: Generic) -> &u64 {
        let found = self.0.iter().find(|entry| entry.0 == generic);
        &found.expect("the core has this generic").1
    }
}
