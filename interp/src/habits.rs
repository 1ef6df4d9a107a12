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
    "fractions", "libnum", "number", "statistics", "sp", "scipy", "ntheory",
];

/// Names, and the hint for them. One that is missing here gets the built-in of the closest spelling,
/// so this also lists those for which that would mislead, such as `median` for `mean`.
#[rustfmt::skip]
const FUNCTIONS: &[(&str, &str)] = &[
    // Numbers.
    ("int", "write `trunc(x)` for the whole part of a number, and `number(text)` to read one"),
    ("float N evalf", "numbers stay exact; `digits(x, 15)` cuts one off at 15 places, and `round(x, 15)` rounds it"),
    ("Fraction Rational mpq", "write `a/b`, which is exact"),
    ("Decimal mpz mpf mpfr Integer BigInt long S sympify", "write the number itself: every number is exact, at any size"),
    ("fabs", "write `abs(x)`"),
    ("truncate fix", "write `trunc(x)`"),
    ("ceiling", "write `ceil(x)`"),
    ("frac modf", "write `x % 1` for what x has above `floor(x)`"),
    ("sgn signum", "write `sign(x)`"),
    ("clip", "write `clamp(x, low, high)`"),
    ("numerator", "write `numer(x)`"),
    ("denominator", "write `denom(x)`"),
    ("as_integer_ratio fraction", "write `(numer(x), denom(x))`"),
    ("is_integer isint", "write `x == floor(x)`"),
    ("isclose allclose", "`==` is exact; for a tolerance, write `abs(a - b) < 1e-9`"),
    ("bitand bitor bitxor shift", "write `a & b`, `a | b`, `xor(a, b)`, `a << n` or `a >> n`"),
    ("bit_count popcount hammingweight", "write `sum(n[i] for i in 0..bit_length(n))`"),
    // Powers and roots.
    ("pow power", "write `x^y`, or with a modulus `powmod(x, y, modulus)`"),
    ("sqr square", "write `sqrt(x)` for the square root, and `x^2` for the square"),
    ("rsqrt", "write `1/sqrt(x)`"),
    ("sqrtn nthroot nth_root real_root surd", "write `root(x, e)`"),
    ("cuberoot curt", "write `cbrt(x)`"),
    ("sqrtint", "write `isqrt(x)`"),
    ("sqrtnint", "write `iroot(x, e)`"),
    ("isqrt_rem sqrtrem iroot_rem rootrem", "write `root_rem(n, e)`, with e = 2 for a square root"),
    ("integer_nthroot", INTEGER_ROOT),
    ("ispower", "`is_power(x)` gives true or false, and `perfect_power(x)` the base and exponent"),
    ("logint integer_log", "write `ilog(x, base)`"),
    ("norm dist", "write `hypot(a, b)`, or `sqrt(sum(x^2 for x in t))` for more numbers"),
    // Algebra.
    ("polroots polrootsreal roots nroots all_roots", "`real_roots(coefficients)` gives the real ones, and so does `solve(x^2 == 2, x)`"),
    ("solveset nsolve fsolve findroot Eq", "write `solve(x^2 == 2, x)`, which gives every real solution"),
    ("symbols Symbol var", "an unknown needs no declaration: write `solve(x^2 == 2, x)`; for a variance, write `stdev(t)^2`"),
    ("minpoly algdep", "write `minimal_polynomial(x)`"),
    ("simplify nsimplify radsimp sqrtdenest expand", "`exact(x)` gives a number as a simplified formula"),
    ("latex tex printtex", "write `f\"{x:latex}\"`, or `exact(x, style=\"latex\")`"),
    ("pretty pprint", "write `exact(x, style=\"unicode\")`"),
    ("contfrac", "write `continued_fraction(x, terms)`"),
    ("continued_fraction_periodic", "write `period(x)`"),
    ("contfracpnqn continued_fraction_convergents", "write `convergents(x, terms)`"),
    ("bestappr limit_denominator", "write `approximate(x, max_denominator)`"),
    // Number theory.
    ("mod Mod fmod lift", "write `a % b` for a remainder, and `powmod(a, e, m)` for a power of one"),
    ("divrem", "write `divmod(a, b)`"),
    ("modpow power_mod", "write `powmod(base, exponent, modulus)`"),
    ("invert inverse modinv mod_inverse invmod inverse_mod", "write `powmod(a, -1, m)` for the inverse modulo m"),
    ("gcdext gcdex igcdex egcd bezout", "`xgcd(a, b)` gives `(g, s, t)`, with the divisor first"),
    ("chinese solve_congruence", "write `crt(residues, moduli)`"),
    ("sqrt_mod modsqrt tonelli", "write `sqrtmod(a, p)`, for a prime p"),
    ("legendre legendre_symbol jacobi jacobi_symbol kronecker", "for an odd prime p, `powmod(a, p // 2, p)` is 1, p - 1 or 0"),
    ("isprime isPrime", "write `is_prime(n)`, or `is_probable_prime(n)` for a large n"),
    ("ispseudoprime", "write `is_probable_prime(n)`"),
    ("prevprime prev_prime precprime", "write `primes(n)[-1]` for the greatest prime up to n"),
    ("prime primerange sieve", "`primes(limit)` is a tuple of those up to the limit"),
    ("primepi", "write `len(primes(n))`"),
    ("factorint factorize factorise factorrat", "`factor(n)` gives pairs `(prime, exponent)`"),
    ("primefactors prime_factors", "write `[p for p, e in factor(n)]`"),
    ("eulerphi totient phi", "write `product((p - 1)*p^(e - 1) for p, e in factor(n))`"),
    ("numdiv divisor_count", "write `len(divisors(n))`"),
    ("sigma divisor_sigma", "write `sum(divisors(n))`"),
    ("sumdigits", "write `sum(number(d) for d in str(n))`"),
    ("comb choose nCr", "write `binomial(n, k)`"),
    ("perm nPr", "write `n!/(n - k)!`"),
    ("fact fac", "write `n!`, or `factor(n)` for its primes"),
    // Tuples.
    ("range xrange arange", "write `0..n` or `start..end step n`, after `for` or as an argument"),
    ("list tuple vector array map filter apply select", "write `[f(x) for x in t if condition]`"),
    ("enumerate zip", "count the positions: `for i in 0..len(t)`"),
    ("sorted vecsort", "write `sort(t)`"),
    ("reversed Vecrev", "write `reverse(t)`"),
    ("prod vecprod", "write `product(t)`"),
    ("fsum vecsum", "write `sum(t)`"),
    ("vecmin vecmax minimum maximum", "write `min(t)` or `max(t)`"),
    ("append push concat", "write `t += [x]` to add an item, and `t += u` to add several"),
    ("length", "write `len(t)` for a tuple or a text, and `len(str(n))` for the digits of n ≥ 0"),
    ("count", "write `len(x for x in t if condition)`"),
    ("average avg fmean", "write `mean(t)`"),
    ("gmean geomean", "write `geometric_mean(t)`"),
    ("harmonic_mean hmean", "write `1/mean(1/x for x in t)`"),
    ("median", "write `mean(sort(t)[(len(t) - 1) // 2..=len(t) // 2])`"),
    ("std stddev sd pstdev", "write `stdev(t)` for a sample, and `stdev(t, sample=false)` for a whole population"),
    ("variance pvariance", "write `stdev(t)^2`, with `sample=false` for a whole population"),
    // Texts and files.
    ("repr Str", "write `str(x)`, or `exact(x)` for a formula"),
    ("oct", "write `digits(n, 0, base=8)`"),
    ("binary", "write `bin(n)`"),
    ("fromhex", "write `number(\"0x1.8p-3\")`"),
    ("long_to_bytes to_bytes n2s", "`decode(n)` reads the bytes, highest first, as text"),
    ("bytes_to_long from_bytes s2n", "`encode(text)` takes the bytes highest first"),
    ("format printf sprintf Strprintf", "put the value and its format in a text: `print(f\"{x:.2f} Hz\")`"),
    ("print1 println", "write `print(x)`, with `end=\"\"` to stay on the line"),
    ("input read open", "pass a value with `-D name=value`, or read a file with `read_numbers`"),
];

const INTEGER_ROOT: &str =
    "write `iroot(x, e)` for the root alone, with no flag; `is_power(x, e)` says if it is exact";

/// The hint for the name of a function that other languages have.
pub fn foreign_function(name: &str) -> Option<&'static str> {
    let mut rows = FUNCTIONS.iter();
    let row = rows.find(|(names, _)| names.split(' ').any(|own| own == name));
    row.map(|&(_, hint)| hint)
}

/// The hint for a call of a function that is not defined, with this many arguments.
pub fn for_call(name: &str, arguments: usize) -> Option<&'static str> {
    Some(match (name, arguments) {
        ("pow" | "power", 2) => "write `x^y`",
        ("pow" | "power", 3) => "write `powmod(base, exponent, modulus)`",
        ("int", 2) => "give the text its prefix: `number(\"0x\" + text)`",
        _ => return foreign_function(name),
    })
}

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

/// The hint for `owner.member`.
pub fn for_member(owner: &str, member: &str) -> String {
    if TRANSCENDENTAL_FUNCTIONS.contains(&member) || member == "e" {
        return format!("there are no modules, and `{member}` is out of scope: it is no root");
    }
    let is_builtin = builtins::entry(member).is_some();
    if MODULES.contains(&owner) {
        // gmpy2's `iroot` has our name, and gives a flag too.
        return match foreign_function(member).or((member == "iroot").then_some(INTEGER_ROOT)) {
            Some(hint) => format!("there are no modules: {hint}"),
            None if is_builtin => format!("there are no modules: write `{member}(…)` alone"),
            None if let Some(meant) = closest(member, builtins::names()) => {
                format!("there are no modules: did you mean `{meant}(…)`?")
            }
            None => {
                "there are no modules; `radicand help functions` lists the functions".to_owned()
            }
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
        _ if let Some(hint) = foreign_function(member) => {
            return format!("there are no methods: {hint}");
        }
        _ if is_builtin => format!("{member}({owner})"),
        _ => return "call a function as in `f(x)`; to multiply, write `*`".to_owned(),
    };
    format!("there are no methods: write `{spelling}`")
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A new built-in must take its name out of the table, and a hint must name no lost one.
    #[test]
    fn the_hints_follow_the_built_ins() {
        for (names, hint) in FUNCTIONS {
            for name in names.split(' ') {
                assert!(builtins::entry(name).is_none(), "`{name}` exists");
                assert_eq!(
                    foreign_function(name),
                    Some(*hint),
                    "`{name}` is there twice"
                );
            }
            let code =
                String::from_iter(hint.split('`').skip(1).step_by(2).flat_map(|it| [it, " "]));
            for start in code
                .split_inclusive('(')
                .filter_map(|it| it.strip_suffix('('))
            {
                let called = start
                    .rsplit(|it: char| !it.is_alphanumeric() && it != '_')
                    .next();
                let called = called.filter(|name| name.len() > 1);
                assert!(
                    called.is_none_or(|name| builtins::entry(name).is_some()),
                    "{hint}"
                );
            }
        }
    }
}
