//! What can go wrong in arithmetic and in the built-ins.

use std::io;

use crate::memory::MemoryLimit;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("division by zero")]
    DivisionByZero,
    #[error("an even root of a negative number is not real")]
    EvenRootOfNegative,
    #[error("the exponent is irrational")]
    IrrationalExponent,
    #[error("expected {expected}, found {found}")]
    Expected {
        expected: &'static str,
        found: String,
    },
    /// An error in one argument of a built-in, which the caller can point at.
    #[error("{cause}")]
    Argument { position: usize, cause: Box<Error> },
    #[error("cannot compare {0} with {1}")]
    Incomparable(&'static str, &'static str),
    #[error("give exactly one of `{0}` and `{1}`")]
    ExactlyOne(&'static str, &'static str),
    #[error("`{0}` has no effect without `digits` or `sig`")]
    NeedsDigits(&'static str),
    #[error("there is no item {index} in {kind} of {length}")]
    NoSuchItem {
        index: String,
        kind: &'static str,
        length: usize,
    },
    #[error("cannot join {0} and {1}")]
    Unjoinable(&'static str, &'static str),
    #[error("a range of bits runs from low to high, not from {0} to {1}")]
    BitsBackwards(u64, u64),
    #[error("{found} does not fit {declared}")]
    Overflow {
        found: String,
        declared: String,
        values: String,
    },
    #[error("the base has no inverse for this modulus")]
    NoInverse,
    #[error("`{0}` is not a number")]
    NotANumber(String),
    #[error("the bytes of this number are no UTF-8 text, from byte {0} on")]
    NotText(usize),
    #[error("this number is probably prime, but `is_prime` has proofs only below 3.3 × 10^24")]
    UnprovedPrime,
    #[error("factoring would pass the work limit of {work}: so far this is {found}")]
    Unfactored { found: String, work: u64 },
    #[error("{message}")]
    Reading { message: String, hint: String },
    #[error("{message}")]
    Format { message: String, hint: &'static str },
    #[error("assertion failed{}", .0.as_ref().map(|text| format!(": {text}")).unwrap_or_default())]
    Assertion(Option<String>),
    #[error("the result would pass the size limit of {0} bits")]
    TooLarge(u64),
    #[error("this would pass the memory limit of {0}")]
    OutOfMemory(MemoryLimit),
    #[error("{what} past the limit of {limit}")]
    Limit { what: &'static str, limit: u64 },
    #[error("undecided: {}, and telling more would pass the work limit of {work} bits", closeness(*.places))]
    Undecided { places: i64, work: u64 },
    #[error(
        "undecided: this is no fraction with a denominator below 2^{bits}, but it may be a longer one"
    )]
    UndecidedFraction { bits: u64 },
    #[error("undecided: finding the size of this number would pass the work limit of {work} bits")]
    UndecidedSize { work: u64 },
    #[error("undecided: finding this polynomial would pass the work limit of {work} bits")]
    UndecidedPolynomial { work: u64 },
    #[error(transparent)]
    Unsolvable(#[from] Unsolvable),
    #[error("the continued fraction of an irrational number never ends")]
    EndlessExpansion,
    #[error("every number is a root of the zero polynomial")]
    ZeroPolynomial,
    #[error("interrupted")]
    Interrupted,
    #[error("cannot write the output: {0}")]
    Output(#[from] io::Error),
}

/// Why `solve` has no list of solutions to give.
#[derive(Debug, thiserror::Error)]
pub enum Unsolvable {
    #[error(
        "this equation is an identity: it holds for every `{0}` for which both sides have a value"
    )]
    Identity(String),
    #[error("`solve` cannot take a root of the unknown")]
    Root,
    #[error("`solve` cannot take a comparison of the unknown")]
    Comparison,
    #[error("`solve` cannot take a rounding of the unknown")]
    Rounding,
    #[error("`solve` cannot take the unknown in an exponent")]
    Exponent,
    #[error("`solve` takes one unknown, and this equation also holds that of another `solve`")]
    SecondUnknown,
    #[error("this needs a number, and the unknown of `solve` has no value yet")]
    Other,
}

impl Unsolvable {
    fn hint(&self) -> &'static str {
        match self {
            Self::Identity(_) => "the two sides are the same once they are multiplied out",
            Self::Root => {
                "solve for the root instead: with y for sqrt(x), x is y^2; then keep each y >= 0"
            }
            Self::Comparison => {
                "`abs`, `min` and `max` compare too; solve each case, and keep the solutions that fit it"
            }
            Self::Rounding => {
                "`//` and `%` round too; solve without rounding, and round the solutions"
            }
            Self::Exponent => "that takes a logarithm; `ilog(x, base)` gives the whole part of one",
            Self::SecondUnknown => "write one unknown in terms of the other, and solve once",
            Self::Other => "an equation may apply only `+ - * /` and integer powers to its unknown",
        }
    }
}

fn closeness(places: i64) -> String {
    format!("the two sides differ by less than 1e{}", -places)
}

impl Error {
    pub fn hint(&self) -> Option<String> {
        let hint = match self {
            Self::DivisionByZero => "the divisor is exactly zero",
            Self::EvenRootOfNegative => {
                "there are no complex numbers; check the sign of what is under the root"
            }
            Self::IrrationalExponent => {
                "an exponent is an integer or a fraction; `digits(x, 2)` is a fraction near x, \
                 which gives only an approximate power"
            }
            Self::Expected {
                expected: "a number",
                found,
            } if found == "a text" => {
                "`number(text)` reads a number from a text, and `str(x)` writes one"
            }
            Self::Expected {
                expected: "a number",
                found,
            } if found == "a boolean" => {
                "to count a condition as 1 or 0, write `if condition { 1 } else { 0 }`"
            }
            Self::Expected {
                expected: "a number",
                found,
            } if found == "a tuple" => {
                "take one item, as in `t[0]`, or each in turn, as in `[x/2 for x in t]`"
            }
            Self::Expected {
                expected: "a tuple or a text",
                found,
            } if found == "a number" => {
                "`str(n)` is a number as a text, and `for i in 0..n` counts up to one"
            }
            Self::Expected {
                expected: "an integer",
                ..
            } => {
                "`floor`, `ceil` and `round` drop the fractional part; so does `//` in place of `/`"
            }
            Self::Expected {
                expected: "an integer or a fraction",
                ..
            } => "an irrational number has no exact fraction; `digits(x, 20)` is one near it",
            Self::Expected { expected, .. } if expected.starts_with("true or false") => {
                "write a comparison, such as `x != 0`"
            }
            Self::Expected { expected, .. } => return Some(format!("this must be {expected}")),
            Self::Argument { cause, .. } => return cause.hint(),
            Self::Incomparable(..) => "compare values of one kind; booleans have no order",
            Self::ExactlyOne(first, _) => return Some(format!("for example, `{first}=10`")),
            Self::NeedsDigits(_) => "add `digits=10`, or leave it out for the exact root",
            Self::NoSuchItem { .. } => "items count from 0, or from -1 at the end",
            Self::Unjoinable("a tuple", _) => "put the new item in brackets, as in `t + [x]`",
            Self::Unjoinable(..) => "`str(x)` makes a text, and `number(text)` a number",
            Self::BitsBackwards(high, low) => {
                return Some(format!("bits {high} down to {low} are `[{low}..={high}]`"));
            }
            Self::Overflow { values, .. } => {
                return Some(format!(
                    "that type holds {values}; `overflow=\"saturate\"` gives the nearest of those instead"
                ));
            }
            Self::EndlessExpansion => "say how many terms, as in `continued_fraction(x, 10)`",
            Self::Unsolvable(reason) => reason.hint(),
            Self::ZeroPolynomial => "give at least one coefficient that is not 0",
            Self::NoInverse => "a negative exponent needs gcd(base, modulus) == 1",
            Self::NotANumber(_) => "numbers look like 12, 1_000, 1.25, 1e-30, 0xFF, 0o17 or 0b101",
            Self::NotText(_) => "`hex(n)` shows the bytes, and `n % 256^k` keeps the last k",
            Self::UnprovedPrime => "`is_probable_prime` takes any size, and gives no proof",
            Self::Reading { hint, .. } => hint,
            Self::Format { hint, .. } => hint,
            Self::Assertion(_) => "the condition is false",
            Self::TooLarge(_) => "raise the limit with `--max-bits`",
            Self::OutOfMemory(limit) => limit.hint(),
            Self::Limit { .. } => "this limit is fixed: build something smaller",
            Self::Undecided { work, .. }
            | Self::UndecidedSize { work }
            | Self::UndecidedPolynomial { work }
            | Self::Unfactored { work, .. } => {
                let more = work.saturating_mul(16);
                return Some(format!(
                    "raise the limit, for example with `--max-work {more}`"
                ));
            }
            Self::UndecidedFraction { .. } => {
                "raise the limit with `--max-work`, or take `digits(x, 20)` for a fraction near x"
            }
            Self::Interrupted | Self::Output(_) => return None,
        };
        Some(hint.to_owned())
    }

    /// The start of some input, safe to print in a message.
    pub fn excerpt(text: &str) -> String {
        let mut start = String::with_capacity(48);
        for character in text.chars().take(40) {
            match character.is_control() {
                true => start.extend(character.escape_default()),
                false => start.push(character),
            }
        }
        start + text.chars().nth(40).map_or("", |_| "…")
    }

    /// Points the error at an argument, if it is about that argument's value.
    pub fn at(self, position: usize) -> Self {
        match self {
            Self::Expected { .. } | Self::Unsolvable(_) => Self::Argument {
                position,
                cause: Box::new(self),
            },
            other => other,
        }
    }
}
