//! Names from Python, bc and PARI/GP, with what to write here. Where that is not quite the same
//! thing, the hint says how it differs.

use radicand_builtins::builtins;

#[rustfmt::skip]
pub const TRANSCENDENTAL_FUNCTIONS: &[&str] = &[
    "sin", "cos", "tan", "cot", "sec", "csc", "asin", "acos", "atan", "atan2", "arcsin", "arccos",
    "arctan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "exp", "ln", "log", "log2",
    "log10", "gamma", "zeta", "erf", "pi",
];
pub const TRANSCENDENTAL_CONSTANTS: &[&str] = &["pi", "Pi", "PI", "π", "tau", "τ"];

#[rustfmt::skip]
const MODULES: &[&str] = &[
    "math", "Math", "cmath", "gmpy", "gmpy2", "sympy", "np", "numpy", "mpmath", "mp", "decimal",
    "fractions", "libnum", "number",
];

/// The hint for a call of a function that is not defined, with this many arguments.
pub fn for_function(name: &str, arguments: Option<usize>) -> Option<&'static str> {
    Some(match name {
        "pow" | "power" => match arguments {
            Some(2) => "write `x^y`",
            Some(3) => "write `powmod(base, exponent, modulus)`",
            _ => "write `x^y`, or with a modulus `powmod(x, y, modulus)`",
        },
        "mod" | "Mod" => "write `a % b` for a remainder, and `powmod(a, e, m)` for a power of one",
        "invert" | "inverse" | "modinv" | "mod_inverse" | "invmod" => {
            "write `powmod(a, -1, m)` for the inverse modulo m"
        }
        "int" if arguments == Some(2) => "give the text its prefix: `number(\"0x\" + text)`",
        "int" => "write `trunc(x)` for the whole part of a number, and `number(text)` to read one",
        "float" | "N" | "evalf" => "numbers stay exact; `digits(x, 15)` cuts one off at 15 places",
        "Fraction" | "Rational" | "mpq" => "write `a/b`, which is exact",
        "Decimal" | "mpz" | "mpf" | "mpfr" | "Integer" | "BigInt" | "long" => {
            "write the number itself: every number is exact, at any size"
        }
        "range" | "xrange" if arguments == Some(3) => "write `for k in start..end step n`",
        "range" | "xrange" if arguments == Some(2) => "write `for k in start..end`",
        "range" | "xrange" => "write `for k in 0..n`",
        "list" | "tuple" | "vector" | "map" | "filter" => "write `[f(x) for x in t if condition]`",
        "enumerate" | "zip" => "count the positions: `for i in 0..len(t)`",
        "sorted" | "vecsort" => "write `sort(t)`",
        "reversed" | "Vecrev" => "write `reverse(t)`",
        "prod" | "vecprod" => "write `product(t)`",
        "fsum" | "vecsum" => "write `sum(t)`",
        "append" | "push" | "concat" => {
            "write `t += [x]` to add an item, and `t += u` to add several"
        }
        "length" => {
            "write `len(t)` for a tuple or a text, and `len(str(n))` for the digits of n ≥ 0"
        }
        "comb" | "choose" | "nCr" => "write `binomial(n, k)`",
        "fabs" => "write `abs(x)`",
        "sqr" => "write `sqrt(x)` for the square root, and `x^2` for the square",
        "sqrtn" | "nthroot" | "nth_root" => "write `root(x, e)`",
        "sqrtint" => "write `isqrt(x)`",
        "sqrtnint" => "write `iroot(x, e)`",
        "integer_nthroot" | "iroot" => {
            "write `iroot(x, e)` for the root alone, with no flag; `is_power(x, e)` says if it is exact"
        }
        "ispower" => {
            "`is_power(x)` gives true or false, and `perfect_power(x)` the base and exponent"
        }
        "isprime" => "write `is_prime(n)`, or `is_probable_prime(n)` for a large n",
        "logint" => "write `ilog(x, base)`",
        "numerator" => "write `numer(x)`",
        "denominator" => "write `denom(x)`",
        "oct" => "write `digits(n, 0, base=8)`",
        "long_to_bytes" | "to_bytes" | "n2s" => {
            "`decode(n)` reads the bytes, highest first, as text"
        }
        "bytes_to_long" | "from_bytes" | "s2n" => "`encode(text)` takes the bytes highest first",
        "format" | "printf" | "sprintf" => "build the text with `str`, `pad`, `digits` and `+`",
        "input" | "read" | "open" => {
            "pass a value with `-D name=value`, or read a file with `read_numbers`"
        }
        _ => return None,
    })
}

/// The hint for `owner.member`.
pub fn for_member(owner: &str, member: &str) -> String {
    if TRANSCENDENTAL_FUNCTIONS.contains(&member) || member == "e" {
        return format!("there are no modules, and `{member}` is out of scope: it is no root");
    }
    let is_builtin = builtins::entry(member).is_some();
    if MODULES.contains(&owner) {
        return match for_function(member, None) {
            Some(hint) => format!("there are no modules: {hint}"),
            None if is_builtin => format!("there are no modules: write `{member}(…)` alone"),
            None => "there are no modules; in the REPL, `help` lists the functions".to_owned(),
        };
    }
    let spelling = match member {
        "append" | "push" => format!("{owner} += [item]"),
        "extend" => format!("{owner} += items"),
        "pop" => format!("last, {owner} = {owner}[-1], {owner}[..-1]"),
        "insert" => format!("{owner} = {owner}[..i] + [item] + {owner}[i..]"),
        "sort" | "reverse" => format!("{owner} = {member}({owner})"),
        "join" => "join(items, separator)".to_owned(),
        "split" => format!("split({owner}, separator)"),
        "zfill" => format!("pad({owner}, width, \"0\")"),
        "rjust" => format!("pad({owner}, width)"),
        "ljust" => format!("pad({owner}, -width)"),
        "length" | "size" => format!("len({owner})"),
        "copy" => owner.to_owned(),
        _ if let Some(hint) = for_function(member, None) => {
            return format!("there are no methods: {hint}");
        }
        _ if is_builtin => format!("{member}({owner})"),
        _ => return "call a function as in `f(x)`; to multiply, write `*`".to_owned(),
    };
    format!("there are no methods: write `{spelling}`")
}
