//! Exact roots and integer roots.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::One;
use radicand_numbers::rational::Rounding;
use radicand_numbers::real::View;
use radicand_numbers::roots::{Method, word_root};
use radicand_numbers::{Error, Number, Result};

use super::call::{Call, pair, saturate};
use super::rounding::read_format;
use super::{
    BASE, Builtin, Hardware, METHOD, Parameter, ROUND, X, default, optional, required, steps,
};
use crate::Value;

const DIGITS: Parameter = optional("digits").option();
const SIGNIFICANT: Parameter = optional("sig").option();
const E: Parameter = required("e");

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "root",
        parameters: &[X, E, DIGITS, BASE, ROUND, SIGNIFICANT, METHOD],
        help: "The exact real e-th root, `x^(1/e)`; e may be negative or a fraction. With `digits` \
               or `sig`, that root as `digits` would give it.",
        example: ("root(2, 7, digits=10)", "1.1040895136"),
        hardware: Some(Hardware::Root { exponent: None }),
        function: any_root,
    },
    Builtin {
        name: "sqrt",
        parameters: &[X, DIGITS, BASE, ROUND, SIGNIFICANT, METHOD],
        help: "The exact square root, `root(x, 2)`.",
        example: ("sqrt(2)", "1.41421356237309504880..."),
        hardware: Some(Hardware::Root { exponent: Some(2) }),
        function: |call| root(call, call.number(0)?, &2u8.into(), 1),
    },
    Builtin {
        name: "cbrt",
        parameters: &[X, DIGITS, BASE, ROUND, SIGNIFICANT, METHOD],
        help: "The exact cube root, `root(x, 3)`.",
        example: ("cbrt(-8/27)", "-2/3"),
        hardware: Some(Hardware::Root { exponent: Some(3) }),
        function: |call| root(call, call.number(0)?, &3u8.into(), 1),
    },
    Builtin {
        name: "iroot",
        parameters: &[X, E, METHOD],
        help: "The e-th root, truncated toward zero. e may be huge.",
        example: ("iroot(10^20, 3)", "4641588"),
        hardware: Some(Hardware::IntegerRoot { exponent: None }),
        function: |call| integer_root(call, &call.at_least(1, 1)?, call.method(2)?),
    },
    Builtin {
        name: "isqrt",
        parameters: &[X, METHOD],
        help: "The square root, truncated toward zero.",
        example: ("isqrt(99)", "9"),
        hardware: Some(Hardware::IntegerRoot { exponent: Some(2) }),
        function: |call| integer_root(call, &2u8.into(), call.method(1)?),
    },
    Builtin {
        name: "root_rem",
        parameters: &[required("N"), E, METHOD],
        help: "`(R, Δ)` with R = `iroot(N, e)` and N = R^e + Δ, for an integer N.",
        example: ("root_rem(3200001, 5)", "(20, 1)"),
        hardware: Some(Hardware::RootWithRemainder),
        function: root_with_remainder,
    },
    Builtin {
        name: "steps",
        parameters: &[
            required("N"),
            default("e", "2"),
            default("digits", "0"),
            BASE,
            default("method", "\"digit\""),
        ],
        help: "Prints the long-hand working of a root as a table, or with `method=\"interval\"` \
               the refinement of an interval around it.",
        example: ("steps(12321)", steps::EXAMPLE),
        hardware: None,
        function: steps::steps,
    },
];

fn any_root(call: &mut Call) -> Result<Value> {
    let (radicand, index, context) = (call.number(0)?, call.number(1)?, call.context);
    let Some(parts) = index.rational(context)?.filter(|it| it.sign().is_ne()) else {
        return Err(call.refuse(1, "an integer or a fraction other than 0"));
    };
    if parts.denominator.is_one() && !parts.is_negative() {
        return root(call, radicand, parts.numerator.magnitude(), 2);
    }
    let power = radicand.power(&Number::ONE.divide(index, context)?, context)?;
    root(call, &power, &BigUint::ONE, 2)
}

/// `options` is the position of `digits`, which the other options follow.
fn root(call: &Call, radicand: &Number, index: &BigUint, options: usize) -> Result<Value> {
    let context = call.context;
    let method = call.method(options + 4)?;
    if let Some(format) = read_format(call, options)? {
        return Ok(format
            .apply_to_root(radicand, index, method, context)?
            .into());
    }
    if let Some(name) = [(1, "base"), (2, "round")]
        .iter()
        .find(|option| call.has(options + option.0))
    {
        return Err(Error::NeedsDigits(name.1));
    }
    if method != Method::Auto
        && let View::Rational(parts) = radicand.view(context)?
        && !parts.is_negative()
        && let Some(root) = parts.exact_root(index, method, context)?
    {
        return Ok(Number::from(root).into());
    }
    Ok(radicand.root(index, context)?.into())
}

fn check_real(negative: bool, index: &BigUint) -> Result<()> {
    match negative && index.is_even() {
        true => Err(Error::EvenRootOfNegative),
        false => Ok(()),
    }
}

fn integer_root(call: &Call, index: &BigUint, method: Method) -> Result<Value> {
    let (radicand, context) = (call.number(0)?, call.context);
    if let (&Number::Small(word @ 0..), Method::Auto) = (radicand, method) {
        return Ok((word_root(word as u64, saturate(index)) as i64).into());
    }
    check_real(radicand.sign(context)?.is_lt(), index)?;
    // The root of the whole part has the same whole part.
    let whole = radicand.round(Rounding::Truncate, context)?;
    let whole = whole.integer(context)?;
    let root = method.root(whole.magnitude(), saturate(index), context)?;
    Ok(Number::from(BigInt::from_biguint(whole.sign(), root)).into())
}

fn root_with_remainder(call: &mut Call) -> Result<Value> {
    let (radicand, index, method) = (call.integer(0)?, call.at_least(1, 1)?, call.method(2)?);
    check_real(radicand.sign() == Sign::Minus, &index)?;
    let (root, remainder) =
        method.root_with_remainder(radicand.magnitude(), saturate(&index), call.context)?;
    let signed = |size| BigInt::from_biguint(radicand.sign(), size);
    pair(signed(root), signed(remainder))
}
