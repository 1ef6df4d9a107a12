//! What an unknown name was probably meant to be.

use radicand_stdlib::builtins;

use super::Lowering;
use crate::error::LowerError;

const TRANSCENDENTAL_FUNCTIONS: &[&str] = &[
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "atan2", "arcsin", "arccos",
    "arctan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "exp", "ln", "log", "log2",
    "log10", "gamma", "zeta", "erf", "pi",
];
const TRANSCENDENTAL_CONSTANTS: &[&str] = &["pi", "Pi", "PI", "π", "tau", "τ", "e"];

/// Names from Python, bc and PARI/GP, with what to write here.
const FOREIGN: &[(&str, &str)] = &[
    ("pow", "x^y"),
    ("mod", "a % b"),
    ("int", "trunc(x)"),
    ("float", "digits(x, 15)"),
    ("range", "0..n"),
    ("comb", "binomial(n, k)"),
    ("sqrtn", "root(x, e)"),
    ("nthroot", "root(x, e)"),
    ("nth_root", "root(x, e)"),
    ("sqrtint", "isqrt(x)"),
    ("sqrtnint", "iroot(x, e)"),
    ("logint", "ilog(x, base)"),
    ("numerator", "numer(x)"),
    ("denominator", "denom(x)"),
    ("length", "len(t)"),
];

/// The candidate that is the fewest slips of the finger away, if it is near enough.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (name, length) = (name.to_lowercase(), name.chars().count());
    let allowed = (length / 3).min(3);
    let near = candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= 6 && length < 100);
    let scored = near.map(|candidate| {
        (
            strsim::osa_distance(&name, &candidate.to_lowercase()),
            candidate,
        )
    });
    scored
        .filter(|score| score.0 <= allowed)
        .min()
        .map(|score| score.1)
}

impl Lowering<'_> {
    fn function_names(&self) -> impl Iterator<Item = &str> {
        let defined = self
            .scope
            .definitions
            .iter()
            .map(|definition| &*definition.name.text);
        defined.chain(builtins::all().map(|builtin| builtin.name))
    }

    pub(super) fn unknown_variable(&self, name: &str) -> LowerError {
        if TRANSCENDENTAL_CONSTANTS.contains(&name) {
            return LowerError::Transcendental(name.to_owned());
        }
        let locals = self.locals.keys().map(String::as_str);
        let globals = self.scope.program.globals.iter().map(|global| &**global);
        let hint = if self.function_names().any(|function| function == name) {
            format!("`{name}` is a function: call it as `{name}(…)`")
        } else if let Some(meant) = closest(name, locals.chain(globals).chain(["true", "false"])) {
            format!("did you mean `{meant}`?")
        } else {
            format!(
                "give it a value first, as in `{name} = 2`, or put it in quotes if it is a word"
            )
        };
        let (kind, name) = ("name", name.to_owned());
        LowerError::Unknown { kind, name, hint }
    }

    pub(super) fn unknown_function(&self, name: &str) -> LowerError {
        if TRANSCENDENTAL_FUNCTIONS.contains(&name) {
            return LowerError::Transcendental(name.to_owned());
        }
        let hint = if self.find_variable(name).is_some() {
            format!("`{name}` is a variable: to multiply, write `{name}*(…)`")
        } else if let Some((_, here)) = FOREIGN.iter().find(|foreign| foreign.0 == name) {
            format!("write `{here}`")
        } else if let Some(meant) = closest(name, self.function_names()) {
            format!("did you mean `{meant}`?")
        } else {
            format!("define it first, as in `fn {name}(x) = …`")
        };
        let (kind, name) = ("function", name.to_owned());
        LowerError::Unknown { kind, name, hint }
    }
}
