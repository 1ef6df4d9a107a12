//! What a node of a circuit can do. Every value is an integer, and a boolean is 0 or 1.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Range, entry_at};

/// Where a missed operation would cost no delay, no area or no test, the match on this type has no
/// wildcard arm. So after a variant is added, `cargo check` lists the places that need a line.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Operation {
    /// The port of this number.
    Input(usize),
    /// The one value of this range.
    Constant(Range),
    /// The operand, known to lie in this range wherever it matters. Elsewhere (after an error, or
    /// in a branch that is not taken) the wire carries bits that nothing looks at.
    Narrow(Range),
    Add,
    Subtract,
    Multiply,
    ShiftLeft(u64),
    ShiftRight(u64),
    LowBits(u64),
    /// This many low bits, read in two's complement.
    SignedBits(u64),
    And,
    Or,
    Xor,
    /// −1 − x.
    Invert,
    /// 1 − x, for a boolean.
    Not,
    Less,
    Equal,
    /// A condition, the value if it holds, and the value if not.
    Select,
    /// From and to BCD of this many digits.
    FromDecimal(u64),
    ToDecimal(u64),
    /// Is some digit of this BCD above 9?
    BadDigits(u64),
    /// A ROM: the entry that the low bits of the operand count to. Its length is a power of two.
    Table(Arc<[BigInt]>),
    /// Has no value of its own: its results are its parts.
    Core(Unit),
    Part(Part),
    /// A register that takes a port at its transfer, and keeps it.
    Hold,
    /// This many registers in a row.
    Delay(u64),
}

/// What an operation is built from. This is all that most passes need to know about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Material {
    Port,
    Constant,
    /// No logic, or only inverters, which fold into the logic beside them.
    Wiring,
    Logic,
    /// A ROM. A large one gets a register straight after it, which makes it a block RAM.
    Memory,
    Core(Unit),
    /// An output of the core that is its operand.
    CoreOutput(Part),
    /// One register that keeps a port's value.
    Hold,
    /// This many registers in a row.
    Registers(u64),
}

/// Work that takes many clocks. Only a multiplier's operands may be negative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Unit {
    Root {
        exponent: u64,
    },
    /// The second operand is the exponent.
    SharedRoot,
    DecimalRoot {
        exponent: u64,
        digits: u64,
    },
    /// The root of the first operand over the second. It fits `root_bits` wherever it matters.
    QuotientRoot {
        exponent: u64,
        root_bits: u64,
    },
    /// Wherever it matters, the quotient is `skipped_steps` bits shorter than the dividend's wire.
    Divider {
        skipped_steps: u64,
    },
    /// It has a row, or takes a clock, for each bit of the second operand.
    Multiplier,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Part {
    Root,
    Quotient,
    Product,
    Remainder,
    Exact,
    Error,
}

impl Part {
    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "root",
            Self::Quotient => "quotient",
            Self::Product => "product",
            Self::Remainder => "remainder",
            Self::Exact => "exact",
            Self::Error => "error",
        }
    }
}

impl Operation {
    /// The result, if this is plain logic or a ROM.
    pub fn as_logic<'a>(&self, operand: impl Fn(usize) -> &'a BigInt) -> Option<BigInt> {
        Some(match self {
            Self::Add => operand(0) + operand(1),
            Self::Subtract => operand(0) - operand(1),
            Self::Multiply => operand(0) * operand(1),
            Self::ShiftLeft(count) => operand(0) << count,
            Self::ShiftRight(count) => operand(0) >> count,
            Self::LowBits(count) => operand(0) & ((BigInt::ONE << count) - 1),
            Self::SignedBits(count) => {
                let half = BigInt::ONE << (count - 1);
                ((operand(0) + &half) & ((&half << 1) - 1)) - half
            }
            Self::Table(entries) => entry_at(entries, operand(0)).clone(),
            Self::And => operand(0) & operand(1),
            Self::Or => operand(0) | operand(1),
            Self::Xor => operand(0) ^ operand(1),
            Self::Invert => !operand(0),
            Self::Not => operand(0).is_zero().into(),
            Self::Less => (operand(0) < operand(1)).into(),
            Self::Equal => (operand(0) == operand(1)).into(),
            Self::Select => operand(if operand(0).is_zero() { 2 } else { 1 }).clone(),
            Self::Input(_)
            | Self::Constant(_)
            | Self::Narrow(_)
            | Self::FromDecimal(_)
            | Self::ToDecimal(_)
            | Self::BadDigits(_)
            | Self::Core(_)
            | Self::Part(_)
            | Self::Hold
            | Self::Delay(_) => return None,
        })
    }

    /// What the result is called.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Input(_) => "input",
            Self::Constant(_) => "constant",
            Self::Narrow(_) => "narrowed",
            Self::Add => "sum",
            Self::Subtract => "difference",
            Self::Multiply => "product",
            Self::ShiftLeft(_) => "scaled",
            Self::ShiftRight(_) => "high_bits",
            Self::LowBits(_) | Self::SignedBits(_) => "low_bits",
            Self::And => "both",
            Self::Or => "either",
            Self::Xor => "differing",
            Self::Invert => "inverted",
            Self::Not => "opposite",
            Self::Less => "is_less",
            Self::Equal => "is_equal",
            Self::Select => "chosen",
            Self::FromDecimal(_) => "binary",
            Self::ToDecimal(_) => "decimal",
            Self::BadDigits(_) => "has_bad_digits",
            Self::Table(_) => "entry",
            Self::Core(Unit::Divider { .. }) => "divider",
            Self::Core(Unit::Multiplier) => "multiplier",
            Self::Core(
                Unit::Root { .. }
                | Unit::SharedRoot
                | Unit::DecimalRoot { .. }
                | Unit::QuotientRoot { .. },
            ) => "root_core",
            Self::Part(part) => part.name(),
            Self::Hold => "held",
            Self::Delay(_) => "delayed",
        }
    }

    pub fn material(&self) -> Material {
        match *self {
            Self::Input(_) => Material::Port,
            Self::Constant(_) => Material::Constant,
            Self::Narrow(_)
            | Self::ShiftLeft(_)
            | Self::ShiftRight(_)
            | Self::LowBits(_)
            | Self::SignedBits(_)
            | Self::Invert
            | Self::Not => Material::Wiring,
            Self::Add
            | Self::Subtract
            | Self::Multiply
            | Self::And
            | Self::Or
            | Self::Xor
            | Self::Less
            | Self::Equal
            | Self::Select
            | Self::FromDecimal(_)
            | Self::ToDecimal(_)
            | Self::BadDigits(_) => Material::Logic,
            Self::Table(_) => Material::Memory,
            Self::Core(unit) => Material::Core(unit),
            Self::Part(part) => Material::CoreOutput(part),
            Self::Hold => Material::Hold,
            Self::Delay(clocks) => Material::Registers(clocks),
        }
    }

    pub fn is_wiring(&self) -> bool {
        self.material() == Material::Wiring
    }

    /// An operation that is not named here only loses the sharing of `a ∘ b` with `b ∘ a`.
    pub fn commutes(&self) -> bool {
        use Operation::{Add, And, Equal, Multiply, Or, Xor};
        matches!(self, Add | Multiply | And | Or | Xor | Equal)
    }
}
