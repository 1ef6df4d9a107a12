//! Why a function cannot become hardware, and what to write instead.

use radicand_interp::ir::Span;
use radicand_interp::{Callable, Diagnostic};

use crate::compile::circuit::{Circuit, Excess, MAX_NODES, MAX_WIDTH};

pub const MAX_STEPS: u64 = 2_000_000;
pub const MAX_CALL_DEPTH: usize = 1_000;
pub const MAX_EXPONENT_INPUT: u64 = 255;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Refusal {
    #[error("`{0}` has no type, so its width is unknown")]
    Untyped(String),
    #[error("a root has endless digits, and hardware has to stop somewhere")]
    BareRoot,
    #[error("this quotient may have endless digits, and hardware has to stop somewhere")]
    BareQuotient,
    #[error("an irrational constant has endless digits, and hardware has to stop somewhere")]
    IrrationalConstant,
    #[error("{0} must be a constant in hardware")]
    NotConstant(&'static str),
    #[error("the number of turns of this loop depends on an input")]
    UnboundedLoop,
    #[error("this recursion does not end within {MAX_CALL_DEPTH} calls for every input")]
    UnboundedRecursion,
    #[error("`{0}` has no hardware, except where all its arguments are constants")]
    NoHardware(&'static str),
    #[error("`sig` moves the point, and a port has one fixed scale")]
    SignificantDigits,
    #[error("an exponent that is an input must stay within {MAX_EXPONENT_INPUT}")]
    WideExponent,
    #[error("this shift can pass the limit of {MAX_WIDTH} bits for hardware")]
    WideShift,
    #[error("expected {expected}, found {found}")]
    Expected {
        expected: &'static str,
        found: &'static str,
    },
    #[error("this has no value, for some inputs at least")]
    NoValue,
    #[error("the kind of this value depends on an input")]
    MixedKinds,
    #[error("cannot unpack {found} items into {expected} names")]
    Unpack { expected: usize, found: usize },
    #[error("every input gives an error here")]
    AlwaysFails,
    #[error("a value here is wider than the limit of {MAX_WIDTH} bits for hardware")]
    TooWide,
    #[error("the design passes the limit of {MAX_NODES} operations")]
    TooManyNodes,
    #[error("unrolling this passes the limit of {MAX_STEPS} steps")]
    TooManySteps,
}

impl Refusal {
    fn hint(&self) -> String {
        let hint = match self {
            Self::Untyped(name) => {
                return format!("write `{name}: u32`, or add `--input {name}:u32`");
            }
            Self::BareRoot => {
                "add `digits=`, as in `sqrt(x, digits=8, base=2)`, or use `isqrt` or `iroot`"
            }
            Self::BareQuotient => "write `a // b`, or `digits(a / b, 8, base=2)`",
            Self::IrrationalConstant => "cut it off first, as in `digits(sqrt(2), 16, base=2)`",
            Self::NotConstant(_) => "choose between constant cases with `if`",
            Self::UnboundedLoop => {
                "give it a constant bound, and leave early: `for i in 0..16 { if done { break } … }`"
            }
            Self::UnboundedRecursion => "count down a constant argument, or write a `for` loop",
            Self::NoHardware(_) => "leave it out, or write it with a loop of constant length",
            Self::SignificantDigits => "give the number of places instead",
            Self::WideExponent => "give it a small type, such as `u4`",
            Self::WideShift => "give the count a type that just holds its values, such as `u5`",
            Self::Expected { expected, .. } => return format!("this must be {expected}"),
            Self::NoValue => "give every `if` an `else`, and assign a name before the `if`",
            Self::MixedKinds => "make every branch give the same kind of value, and no text",
            Self::Unpack { .. } => "give each item of the tuple one name",
            Self::AlwaysFails => "check the types of the inputs",
            Self::TooWide => "use narrower types, lower powers or fewer digits",
            Self::TooManyNodes | Self::TooManySteps => "shorten the loops, or split the design",
        };
        hint.to_owned()
    }

    pub fn at(&self, span: Span, callable: &Callable) -> Diagnostic {
        callable.diagnose(span, self, Some(self.hint()))
    }
}

/// Fails if building the circuit has passed a limit.
pub fn check_size(circuit: &Circuit, callable: &Callable) -> Result<(), Diagnostic> {
    match circuit.excess {
        Some((Excess::Width, span)) => Err(Refusal::TooWide.at(span, callable)),
        Some((Excess::Nodes, span)) => Err(Refusal::TooManyNodes.at(span, callable)),
        None => Ok(()),
    }
}
