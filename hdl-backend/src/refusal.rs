//! Why a function cannot become hardware, and what to write instead.

use radicand_interp::ir::{Span, Type};
use radicand_interp::{Callable, Diagnostic};

use crate::circuit::{Circuit, Excess, MAX_NODES, MAX_WIDTH};

pub const MAX_STEPS: u64 = 2_000_000;
pub const MAX_CALL_DEPTH: usize = 1_000;
pub const MAX_INPUTS: usize = 10_000;
pub const MAX_TABLE_BITS: u64 = 16;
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
    #[error("this result is irrational for some inputs, and no type holds those")]
    UnroundedResult(Type),
    #[error("hardware can round or compare a rational plus one root, or plus two square roots")]
    TooManyRoots,
    #[error("hardware cannot take a root of a sum that has roots in it")]
    RootOfSum,
    #[error("hardware can divide by one root, or by a rational plus one square root")]
    DivisionBySum,
    #[error("this can cancel so nearly to zero that no width keeps the error within the bound")]
    Cancellation,
    #[error("this would need values of more than 256 bits to keep the error within the bound")]
    TooPrecise,
    #[error("this rounding stays exact, and so can be almost a whole unit off")]
    ExactRounding,
    #[error("the port of this result cannot hold its nearest value for every input")]
    NarrowPort,
    #[error("no type gives a model program the ports of this function")]
    UntypedPort,
    #[error(
        "the widths and tables that were chosen for this do not keep the error within the bound"
    )]
    BrokenBound,
    #[error("the model program and its bound are not those that its widths and tables give")]
    OtherCertificate,
    #[error("this argument must be a constant in hardware")]
    NotConstant,
    #[error("an exponent must be a constant in hardware")]
    InputExponent,
    #[error("the e of a root may be a fraction in hardware only if it is a constant")]
    FractionalIndex,
    #[error("the length of this tuple depends on an input")]
    InputLength,
    #[error("this has {found} items, and its type has {expected}")]
    TypeLength { expected: usize, found: usize },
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
    #[error("`{0}` is read before this function has assigned it")]
    Unassigned(String),
    #[error("the kind of this value depends on an input")]
    MixedKinds,
    #[error("cannot unpack {found} items into {expected} names")]
    Unpack { expected: usize, found: usize },
    #[error("every input gives an error here")]
    AlwaysFails,
    #[error("a value here is wider than the limit of {MAX_WIDTH} bits for hardware")]
    TooWide,
    #[error("this needs the float in fixed point, which passes the limit of {MAX_WIDTH} bits")]
    WideFloat,
    #[error("the design passes the limit of {MAX_NODES} operations")]
    TooManyNodes,
    #[error("the design passes the limit of {MAX_INPUTS} input ports")]
    TooManyInputs,
    #[error("unrolling this passes the limit of {MAX_STEPS} steps")]
    TooManySteps,
}

impl Refusal {
    pub fn hint(&self) -> String {
        let hint = match self {
            Self::Untyped(name) => {
                return format!("write `{name}: u32`, or add `--input {name}:u32`");
            }
            Self::BareRoot => {
                "say where to cut it off, as in `sqrt(x, digits=8, base=2)` or `round(sqrt(x) + 1)`; \
                 a formula that is rounded as a whole loses nothing before that"
            }
            Self::BareQuotient => {
                "say where to cut it off: `a // b` rounds down to an integer, and \
                 `digits(a / b, 8, base=2)` keeps 8 binary places"
            }
            Self::IrrationalConstant => {
                "say where to cut the result off, as in `digits(x + sqrt(2), 8, base=2)`; \
                 rounding the constant first would change the answers"
            }
            Self::UnroundedResult(declared) => {
                return format!(
                    "`fit(…, {declared})` rounds it to that type, by default towards zero"
                );
            }
            Self::TooManyRoots | Self::RootOfSum | Self::DivisionBySum => {
                "`--max-error 1` compiles any formula in a final rounding, to within its last place. \
                 For an exact result or a condition, round the inner roots first, as in \
                 `sqrt(x, digits=16, base=2)`; that can change the last digit, and a close comparison"
            }
            Self::Cancellation => {
                "keep it away from zero with `max`, as in `max(abs(…), 0.001)`, or rewrite it \
                 without the subtraction: `sqrt(a) - sqrt(b)` is `(a - b)/(sqrt(a) + sqrt(b))`"
            }
            Self::TooPrecise => {
                "ask for fewer places, narrow the inputs with `assert`, or leave out `--max-error`"
            }
            Self::ExactRounding => {
                "a rounding stays exact if the function computes with it, or if its exponent is an \
                 input; round it to the nearest, or allow `--max-error 1`"
            }
            Self::NarrowPort => {
                "round to the nearest, give the result a type with `fit(…, overflow=\"saturate\")`, \
                 or allow `--max-error 1`"
            }
            Self::UntypedPort => "give the result a type with `fit`",
            Self::BrokenBound | Self::OtherCertificate => {
                "this is a fault in Radicand's compiler; please report it, and try another `--max-error`"
            }
            Self::NotConstant => "choose between constant cases with `if`",
            Self::InputExponent => {
                "choose between constant cases with `if`; from n = 0 up, `2^n` is `1 << n`"
            }
            Self::FractionalIndex => "if it is always whole, say so with `floor(e)`",
            Self::InputLength => {
                "keep every item, with a boolean beside it that says whether it counts"
            }
            Self::TypeLength { .. } => "give each item one type, as in `(u8, bool)` or `[u8; 2]`",
            Self::UnboundedLoop => {
                "give it a constant bound, and leave early: `for i in 0..16 { if done { break } … }`; \
                 an input that needs more turns would get another answer, so `assert(done)` after it"
            }
            Self::UnboundedRecursion => {
                "count down a constant argument, or write a `for` loop; \
                 an input that needs more steps would get another answer, so `assert` that none does"
            }
            Self::NoHardware("solve") => "write the solution as a formula in the inputs",
            Self::NoHardware(_) => "write it with a loop of constant length",
            Self::SignificantDigits => {
                "`digits=` keeps a fixed number of places instead, which gives other answers; \
                 `to_float` keeps significant bits"
            }
            Self::WideExponent => {
                "give it a small type, such as `u4`, if that holds all its values"
            }
            Self::WideShift => {
                "give the count a small type, such as `u5`, if that holds all its values"
            }
            Self::Expected { expected, .. } => return format!("this must be {expected}"),
            Self::Unassigned(name) => {
                return format!(
                    "a function keeps no state between calls: take `{name}` as an input, and return its new value"
                );
            }
            Self::NoValue => "give every `if` an `else`, and assign a name before the `if`",
            Self::MixedKinds => "make every branch give the same kind of value, and no text",
            Self::Unpack { .. } => "give each item of the tuple one name",
            Self::AlwaysFails => "check the types of the inputs",
            Self::WideFloat => {
                "round each step with `to_float`, or the result with `fit`, if the answers may change"
            }
            Self::TooWide => {
                "use narrower types, lower powers or fewer digits, if the answers may change"
            }
            Self::TooManyInputs => "each item of an array has a port: take fewer at a time",
            Self::TooManyNodes | Self::TooManySteps => {
                "split the design, or shorten the loops if the answers may change"
            }
        };
        hint.to_owned()
    }

    /// The interpreter can work the function out, and only logic for it is lacking.
    fn is_built_by_a_table(&self) -> bool {
        matches!(
            self,
            Self::TooManyRoots
                | Self::RootOfSum
                | Self::DivisionBySum
                | Self::NotConstant
                | Self::InputExponent
                | Self::FractionalIndex
                | Self::UnboundedLoop
                | Self::UnboundedRecursion
                | Self::NoHardware(_)
                | Self::WideExponent
        )
    }

    pub fn at(&self, span: Span, callable: &Callable) -> Diagnostic {
        let parameters = callable.entry().parameters.iter();
        let bits: Option<u64> = parameters
            .map(|it| Some(it.declared.as_ref()?.width()))
            .sum();
        let hint = match self.is_built_by_a_table()
            && bits.is_some_and(|bits| bits <= MAX_TABLE_BITS)
        {
            true => format!(
                "`--arch table` needs no logic for this, and gives the same answers. Otherwise, {}",
                self.hint()
            ),
            false => self.hint(),
        };
        callable.diagnose(span, self, Some(hint))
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
