//! The description of each core. A test compares every one with its entity in `vhdl/`.

use super::description::{Control, Description};
use super::files::{File, rename, source};
use super::generics::Generic::{
    self, Digits, DividendWidth, DivisorWidth, Exponent, FactorBits, MaxDigits, MaxExponent,
    MultiplicandWidth, MultiplierSigned, MultiplierWidth, PaperExponent, ParallelTrials, RootWidth,
    SkippedSteps, Square, Width,
};
use super::timing::{self, Radix, Trials};
use crate::circuit::Part;
use crate::listed::listed;

listed! {
    /// An entity in `vhdl/` that is meant to be instantiated, by the compiler or by hand.
    #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
    pub enum Core {
        RootIterative,
        RootPipelined,
        RootPipelinedStream,
        RootShared,
        SquareRootIterative,
        SquareRootPipelined,
        QuotientRootIterative,
        QuotientRootPipelined,
        DividerIterative,
        DividerPipelined,
        DividerPipelinedStream,
        MultiplierIterative,
        MultiplierPipelined,
        DecimalRoot,
        DecimalRootBlocks,
        NthRoot,
    }
}

impl Core {
    pub fn description(self) -> &'static Description {
        match self {
            Self::RootIterative => &ROOT_ITERATIVE,
            Self::RootPipelined => &ROOT_PIPELINED,
            Self::RootPipelinedStream => &ROOT_PIPELINED_STREAM,
            Self::RootShared => &ROOT_SHARED,
            Self::SquareRootIterative => &SQUARE_ROOT_ITERATIVE,
            Self::SquareRootPipelined => &SQUARE_ROOT_PIPELINED,
            Self::QuotientRootIterative => &QUOTIENT_ROOT_ITERATIVE,
            Self::QuotientRootPipelined => &QUOTIENT_ROOT_PIPELINED,
            Self::DividerIterative => &DIVIDER_ITERATIVE,
            Self::DividerPipelined => &DIVIDER_PIPELINED,
            Self::DividerPipelinedStream => &DIVIDER_PIPELINED_STREAM,
            Self::MultiplierIterative => &MULTIPLIER_ITERATIVE,
            Self::MultiplierPipelined => &MULTIPLIER_PIPELINED,
            Self::DecimalRoot => &DECIMAL_ROOT,
            Self::DecimalRootBlocks => &DECIMAL_ROOT_BLOCKS,
            Self::NthRoot => &NTH_ROOT,
        }
    }

    /// The entity's name, which is also its file's.
    pub fn name(self) -> &'static str {
        self.description().file.name()
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|core| core.name() == name)
    }

    /// The name to instantiate, in text made with the same prefix.
    pub fn entity(self, prefix: &str) -> String {
        format!("{prefix}{}", self.name())
    }

    /// This core and all it depends on, as one text. See [`source`].
    pub fn source(self, prefix: &str) -> String {
        source(&[self.description().file], prefix)
    }

    /// A file for use by hand. The entity is called `name`, and the units that it needs begin with
    /// that, so any number of such files can share a library.
    pub fn standalone(self, name: &str) -> Result<String, String> {
        // Inside its own architecture, an entity's name hides every other meaning of that word.
        if name != self.name() && self.description().file.uses_word(name) {
            return Err(format!(
                "`{name}` already means something inside this core; try `{name}_core`"
            ));
        }
        let prefix = format!("{name}_");
        let text = self.source(&prefix);
        let long_name = self.entity(&prefix);
        Ok(rename(&text, |word| {
            (word == long_name).then(|| name.to_owned())
        }))
    }
}

fn root_results(root: u64, remainder: u64) -> Vec<(Part, u64)> {
    vec![
        (Part::Root, root),
        (Part::Remainder, remainder),
        (Part::Exact, 1),
    ]
}

const ROOT_ITERATIVE: Description = Description {
    file: File::RootIterative,
    summary: "binary root and remainder, a digit at a time in radix 2, 4 or 16",
    control: Control::Iterative,
    generics: &[
        (Width, 32),
        (Exponent, 3),
        (Generic::Radix, 2),
        (ParallelTrials, 0),
    ],
    operands: |it| vec![("radicand", it[Width])],
    results: |it| root_results(it[Width].div_ceil(it[Exponent]), it[Width]),
    timing: |it| {
        let trials = match it.holds(ParallelTrials) {
            true => Trials::Parallel,
            false => Trials::Sequential,
        };
        timing::root_iterative(
            it[Width],
            it[Exponent],
            Radix::of(it[Generic::Radix]),
            trials,
        )
    },
};

const ROOT_PIPELINED: Description = Description {
    file: File::RootPipelined,
    summary: "binary root and remainder, one each clock, with a clock enable",
    control: Control::Enable,
    generics: &[(Width, 32), (Exponent, 3)],
    timing: |it| timing::root_pipelined(it[Width], it[Exponent]),
    ..ROOT_ITERATIVE
};

const ROOT_PIPELINED_STREAM: Description = Description {
    file: File::RootPipelinedStream,
    summary: "root_pipelined with a valid/ready handshake",
    control: Control::Stream(File::RootPipelined),
    ..ROOT_PIPELINED
};

const ROOT_SHARED: Description = Description {
    file: File::RootShared,
    summary: "binary root and remainder, with the exponent as an input",
    control: Control::Iterative,
    generics: &[(Width, 16), (MaxExponent, 5), (FactorBits, 4)],
    operands: |it| {
        let exponent_bits = it[MaxExponent].ilog2() + 1;
        vec![("radicand", it[Width]), ("exponent", exponent_bits.into())]
    },
    results: |it| root_results(it[Width], it[Width]),
    timing: |it| timing::root_shared(it[Width], it[MaxExponent], it[FactorBits]),
};

const SQUARE_ROOT_ITERATIVE: Description = Description {
    file: File::SquareRootIterative,
    summary: "square root and remainder, a bit at a time",
    control: Control::Iterative,
    generics: &[(Width, 32)],
    operands: |it| vec![("radicand", it[Width])],
    results: |it| root_results(it[Width].div_ceil(2), it[Width]),
    timing: |it| timing::root_iterative(it[Width], 2, Radix::Two, Trials::Sequential),
};

const SQUARE_ROOT_PIPELINED: Description = Description {
    file: File::SquareRootPipelined,
    summary: "square root and remainder, one each clock, with a clock enable",
    control: Control::Enable,
    timing: |it| timing::root_pipelined(it[Width], 2),
    ..SQUARE_ROOT_ITERATIVE
};

const QUOTIENT_ROOT_ITERATIVE: Description = Description {
    file: File::QuotientRootIterative,
    summary: "root of a quotient with no divider, a bit at a time",
    control: Control::Iterative,
    generics: &[
        (DividendWidth, 32),
        (DivisorWidth, 16),
        (RootWidth, 16),
        (Exponent, 2),
    ],
    operands: DIVIDER_ITERATIVE.operands,
    results: |it| vec![(Part::Root, it[RootWidth]), (Part::Exact, 1)],
    timing: |it| timing::quotient_root_iterative(it[RootWidth]),
};

const QUOTIENT_ROOT_PIPELINED: Description = Description {
    file: File::QuotientRootPipelined,
    summary: "root of a quotient, one each clock, with a clock enable",
    control: Control::Enable,
    timing: |it| timing::quotient_root_pipelined(it[RootWidth]),
    ..QUOTIENT_ROOT_ITERATIVE
};

const DIVIDER_ITERATIVE: Description = Description {
    file: File::DividerIterative,
    summary: "unsigned quotient and remainder, a bit at a time",
    control: Control::Iterative,
    generics: &[(DividendWidth, 32), (DivisorWidth, 16), (SkippedSteps, 0)],
    operands: |it| {
        vec![
            ("dividend", it[DividendWidth]),
            ("divisor", it[DivisorWidth]),
        ]
    },
    results: |it| {
        vec![
            (Part::Quotient, it[DividendWidth]),
            (Part::Remainder, it[DivisorWidth]),
        ]
    },
    timing: |it| timing::divider_iterative(it[DividendWidth] - it[SkippedSteps]),
};

const DIVIDER_PIPELINED: Description = Description {
    file: File::DividerPipelined,
    summary: "unsigned quotient and remainder, one each clock, with a clock enable",
    control: Control::Enable,
    timing: |it| timing::divider_pipelined(it[DividendWidth] - it[SkippedSteps]),
    ..DIVIDER_ITERATIVE
};

const DIVIDER_PIPELINED_STREAM: Description = Description {
    file: File::DividerPipelinedStream,
    summary: "divider_pipelined with a valid/ready handshake",
    control: Control::Stream(File::DividerPipelined),
    ..DIVIDER_PIPELINED
};

const MULTIPLIER_ITERATIVE: Description = Description {
    file: File::MultiplierIterative,
    summary: "signed product, a bit at a time",
    control: Control::Iterative,
    generics: &[(MultiplicandWidth, 16), (MultiplierWidth, 16)],
    operands: |it| {
        vec![
            ("multiplicand", it[MultiplicandWidth]),
            ("multiplier", it[MultiplierWidth]),
        ]
    },
    results: |it| vec![(Part::Product, it[MultiplicandWidth] + it[MultiplierWidth])],
    timing: |it| timing::multiplier_iterative(it[MultiplierWidth]),
};

const MULTIPLIER_PIPELINED: Description = Description {
    file: File::MultiplierPipelined,
    summary: "product or square, one each clock, with a clock enable",
    control: Control::Enable,
    generics: &[
        (MultiplicandWidth, 16),
        (MultiplierWidth, 16),
        (MultiplierSigned, 1),
        (Square, 0),
    ],
    timing: |it| timing::multiplier_pipelined(it[MultiplierWidth]),
    ..MULTIPLIER_ITERATIVE
};

const DECIMAL_ROOT: Description = Description {
    file: File::DecimalRoot,
    summary: "nth_root with a valid/ready handshake",
    control: Control::Iterative,
    generics: &[(Exponent, 2), (Digits, 4)],
    operands: |it| vec![("radicand", 4 * it[Digits])],
    results: |it| {
        let mut results = root_results(4 * it[Digits].div_ceil(it[Exponent]), 4 * it[Digits]);
        results.push((Part::Error, 1));
        results
    },
    timing: |it| timing::decimal_root(it[Digits], it[Exponent]),
};

const DECIMAL_ROOT_BLOCKS: Description = Description {
    file: File::DecimalRootBlocks,
    summary: "decimal root that takes a BCD block and gives a digit at a time",
    control: Control::Own,
    generics: &[(Exponent, 2), (MaxDigits, 4)],
    operands: |_| Vec::new(),
    results: |_| Vec::new(),
    timing: |it| timing::decimal_root(it[MaxDigits], it[Exponent]),
};

const NTH_ROOT: Description = Description {
    file: File::NthRoot,
    summary: "BCD root and perfect-power test, with start and ready",
    control: Control::Own,
    generics: &[(PaperExponent, 2), (MaxDigits, 4)],
    timing: |it| timing::decimal_root(it[MaxDigits], it[PaperExponent]),
    ..DECIMAL_ROOT_BLOCKS
};
