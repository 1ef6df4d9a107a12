//! Exact arithmetic with roots at its heart: no printed digit is wrong, and no comparison is
//! guessed.
//!
//! [`Number`] is the exact number. [`evaluate`] runs text in the Radicand language, and a [`Session`]
//! keeps its variables and gives values back. [`compile`] turns one of its functions into VHDL, and
//! [`iroot`] and its kin work on [`BigUint`] directly.
//!
//! ```
//! assert_eq!(radicand::evaluate("root(2, 7, digits=10)")?, "1.1040895136");
//! # Ok::<(), radicand::Error>(())
//! ```

#![deny(missing_docs)]

mod api;

pub use api::{Canceller, Error, Limits, Number, Session, Value};
pub use num_bigint::{BigInt, BigUint};
pub use num_rational::BigRational;
use radicand_check::{Plan, Trial};
use radicand_hdl::{Compiled, Options};
use radicand_interp::{Source, Subject};
use radicand_numbers::roots::Method;
use radicand_numbers::{Context, powers};

/// Runs a script with the default limits, and gives what it prints, without the last newline.
///
/// An `import` reads files relative to the current folder, and a loop may never end, so do not
/// pass text from people whom you do not trust.
///
/// ```
/// let script = "x = sqrt(2) + sqrt(3); x == sqrt(5 + 2*sqrt(6)); digits(x, 5)";
/// assert_eq!(radicand::evaluate(script)?, "true\n3.14626");
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn evaluate(script: &str) -> Result<String, Error> {
    Session::new().evaluate(script)
}

/// How a design trades area for speed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Architecture {
    /// One operand at a time, on small cores.
    #[default]
    Iterative,
    /// One result each clock.
    Pipelined,
    /// One result each clock, with roots and quotients from a table and a few products.
    Interpolated,
}

/// The files that `radicand hdl` writes.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hardware {
    /// The function's name, or the nearest that VHDL allows.
    pub entity: String,
    /// The entity, with every core that it uses.
    pub vhdl: String,
    /// A self-checking test bench.
    pub test_bench: String,
    /// The ports and the timing, as JSON.
    pub signature: String,
}

/// Compiles one function of a script to VHDL. Its parameters must have types.
///
/// ```
/// use radicand::{Architecture, compile};
///
/// let script = "fn magnitude(i: s16, q: s16) = isqrt(i^2 + q^2)";
/// let hardware = compile(script, "magnitude", Architecture::Pipelined)?;
/// assert!(hardware.vhdl.contains("entity magnitude is"));
/// # Ok::<(), radicand::Error>(())
/// ```
pub fn compile(
    script: &str,
    function: &str,
    architecture: Architecture,
) -> Result<Hardware, Error> {
    let subject = Subject {
        sources: vec![Source::new("script", script)],
        top: Some(function.to_owned()),
        inputs: Vec::new(),
    };
    let options = Options {
        architecture: match architecture {
            Architecture::Iterative => radicand_hdl::Architecture::Iterative,
            Architecture::Pipelined => radicand_hdl::Architecture::Pipelined,
            Architecture::Interpolated => radicand_hdl::Architecture::Interpolated,
        },
        ..Options::default()
    };
    let (callable, name) = radicand_interp::Session::new(Context::default())
        .choose(subject)
        .map_err(Error)?;
    let compiled = Compiled::new(callable, &name, options).map_err(Error)?;
    let trial = Trial::new(&compiled, Plan::default()).map_err(Error)?;
    Ok(Hardware {
        entity: compiled.entity().to_owned(),
        vhdl: compiled.vhdl(),
        test_bench: trial.test_bench().map_err(Error)?,
        signature: compiled.signature(),
    })
}

/// The caller holds the operand already, and nothing here is larger or can be cancelled.
fn unlimited<T>(work: impl FnOnce(&Context) -> radicand_numbers::Result<T>) -> T {
    let context = Context {
        max_bits: 1 << 56,
        ..Context::default()
    };
    work(&context).expect("integer roots fail only at a limit")
}

/// The greatest R with R<sup>exponent</sup> ≤ radicand. `None` if the exponent is 0.
///
/// ```
/// use radicand::{BigUint, iroot};
///
/// assert_eq!(iroot(&BigUint::from(10u8).pow(20), 3), Some(4_641_588u32.into()));
/// assert_eq!(iroot(&8u8.into(), 0), None);
/// ```
pub fn iroot(radicand: &BigUint, exponent: u64) -> Option<BigUint> {
    (exponent > 0).then(|| unlimited(|context| Method::Auto.root(radicand, exponent, context)))
}

/// `(R, Δ)`, where R is the [`iroot`] and radicand = R<sup>exponent</sup> + Δ. `None` if the
/// exponent is 0.
///
/// ```
/// let found = radicand::root_rem(&3_200_001u32.into(), 5);
/// assert_eq!(found, Some((20u8.into(), 1u8.into())));
/// ```
pub fn root_rem(radicand: &BigUint, exponent: u64) -> Option<(BigUint, BigUint)> {
    let find = |context: &Context| Method::Auto.root_with_remainder(radicand, exponent, context);
    (exponent > 0).then(|| unlimited(find))
}

/// Is the number a power with an exponent above 1? 0 and 1 are.
///
/// ```
/// assert!(radicand::is_power(&3_200_000u32.into()));
/// assert!(!radicand::is_power(&3_200_001u32.into()));
/// ```
pub fn is_power(number: &BigUint) -> bool {
    unlimited(|context| powers::is_power(number, false, Method::Auto, context))
}

/// `(base, exponent)` with the greatest exponent, which is 1 for a number that is no power, and 2
/// for 0 and 1.
///
/// ```
/// assert_eq!(radicand::perfect_power(&64u8.into()), (2u8.into(), 6));
/// assert_eq!(radicand::perfect_power(&65u8.into()), (65u8.into(), 1));
/// assert_eq!(radicand::perfect_power(&1u8.into()), (1u8.into(), 2));
/// ```
pub fn perfect_power(number: &BigUint) -> (BigUint, u64) {
    match number.bits() {
        ..=1 => (number.clone(), 2),
        _ => unlimited(|context| powers::decompose(number, Method::Auto, context)),
    }
}
