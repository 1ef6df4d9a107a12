//! Number theory.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Zero};
use radicand_numbers::rational::product;
use radicand_numbers::{Context, Error, Number, Result, kernel};

use super::call::Call;
use super::{BASE, Builtin, Hardware, MORE, X, required};
use crate::Value;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "gcd",
        parameters: &[required("a"), required("b"), MORE],
        help: "The greatest common divisor of integers.",
        example: ("gcd(12, -18)", "6"),
        hardware: None,
        function: |call| {
            fold(call, |left, right, context| {
                Ok(kernel::gcd(left.magnitude(), right.magnitude(), context)?.into())
            })
        },
    },
    Builtin {
        name: "lcm",
        parameters: &[required("a"), required("b"), MORE],
        help: "The least common multiple of integers.",
        example: ("lcm(4, 6, 10)", "60"),
        hardware: None,
        function: |call| fold(call, least_common_multiple),
    },
    Builtin {
        name: "divmod",
        parameters: &[required("a"), required("b")],
        help: "`(a // b, a % b)`, for any numbers.",
        example: ("divmod(-7, 2)", "(-4, 1)"),
        hardware: Some(Hardware::QuotientAndRemainder),
        function: |call| {
            let (dividend, divisor) = (call.number(0)?, call.number(1)?);
            let quotient = dividend.floor_divide(divisor, call.context)?;
            let multiple = quotient.multiply(divisor, call.context)?;
            super::call::pair(quotient, dividend.subtract(&multiple, call.context)?)
        },
    },
    Builtin {
        name: "numer",
        parameters: &[X],
        help: "The numerator of x in lowest terms. It carries the sign.",
        example: ("numer(-0.75)", "-3"),
        hardware: None,
        function: |call| whole(call.rational(0)?.numerator.into_owned()),
    },
    Builtin {
        name: "denom",
        parameters: &[X],
        help: "The denominator of x in lowest terms.",
        example: ("denom(-0.75)", "4"),
        hardware: None,
        function: |call| whole(call.rational(0)?.denominator.into_owned()),
    },
    Builtin {
        name: "ilog",
        parameters: &[X, BASE],
        help: "The greatest integer n with base^n ≤ x, for x above 0 and any base above 1.",
        example: ("ilog(1000, 2)", "9"),
        hardware: None,
        function: integer_logarithm,
    },
    Builtin {
        name: "bit_length",
        parameters: &[required("n")],
        help: "How many binary digits an integer has, without its sign.",
        example: ("bit_length(255)", "8"),
        hardware: Some(Hardware::BitLength),
        function: |call| Ok((call.integer(0)?.bits() as i64).into()),
    },
    Builtin {
        name: "powmod",
        parameters: &[required("base"), required("exponent"), required("modulus")],
        help: "`base^exponent % modulus`, without building the power. A negative exponent takes \
               the modular inverse.",
        example: ("powmod(2, 10^30, 1001)", "562"),
        hardware: None,
        function: power_modulo,
    },
    Builtin {
        name: "xor",
        parameters: &[required("a"), required("b")],
        help: "The exclusive or of two integers, bit by bit, or of two booleans.",
        example: ("xor(0b1100, 0b1010)", "6"),
        hardware: Some(Hardware::Xor),
        function: |call| match call.arguments {
            [Value::Boolean(left), Value::Boolean(right)] => Ok((left != right).into()),
            _ => fold(call, |left, right, _| Ok(left ^ right)),
        },
    },
];

fn whole(integer: impl Into<Number>) -> Result<Value> {
    Ok(Value::Number(integer.into()))
}

fn fold(call: &Call, combine: fn(&BigInt, &BigInt, &Context) -> Result<BigInt>) -> Result<Value> {
    let mut result = call.integer(0)?.into_owned();
    for position in 1..call.arguments.len() {
        result = combine(&result, &*call.integer(position)?, call.context)?;
    }
    whole(Number::from(result).within_limit(call.context)?)
}

fn least_common_multiple(left: &BigInt, right: &BigInt, context: &Context) -> Result<BigInt> {
    if left.is_zero() {
        return Ok(BigInt::ZERO);
    }
    let common = kernel::gcd(left.magnitude(), right.magnitude(), context)?;
    let own = kernel::divide_exactly(left, &common);
    Ok(product(&own, right, context)?.into_parts().1.into())
}

fn integer_logarithm(call: &mut Call) -> Result<Value> {
    let number = call.number(0)?;
    let check_positive = || match number.sign(call.context)? {
        Ordering::Greater => Ok(()),
        _ => Err(call.refuse(0, "a number above 0")),
    };
    let ten = Number::from(10);
    let base = if call.has(1) { call.number(1)? } else { &ten };
    if base.compare(&Number::ONE, call.context)?.is_le() {
        return Err(call.refuse(1, "a base above 1"));
    }
    let Some(base) = base.to_integer(call.context)? else {
        check_positive()?;
        return whole(number.floor_log_to(base, call.context)?);
    };
    let base = base.magnitude();
    if let (&Number::Small(word @ 1..), Ok(base)) = (number, i64::try_from(base)) {
        return Ok(i64::from(word.ilog(base)).into());
    }
    if let Number::Integer(integer) = number
        && integer.sign() == Sign::Plus
    {
        // Floats are off by far less than this, so only a near-power needs more.
        let estimate = kernel::log2(integer.magnitude()) / kernel::log2(base);
        let [low, high] = [1.0 - 1e-12, 1.0 + 1e-12].map(|margin| (estimate * margin) as i64);
        if low == high {
            return Ok(low.into());
        }
    }
    check_positive()?;
    Ok(number.floor_log(base, call.context)?.into())
}

fn power_modulo(call: &mut Call) -> Result<Value> {
    let (base, exponent, modulus) = (call.integer(0)?, call.integer(1)?, call.integer(2)?);
    if modulus.is_zero() {
        return Err(Error::DivisionByZero);
    }
    let size = modulus.magnitude();
    let mut base = kernel::divide_floor(&base, &size.clone().into())
        .1
        .into_parts()
        .1;
    if exponent.sign() == Sign::Minus {
        base = kernel::inverse(&base, size, call.context)?.ok_or(Error::NoInverse)?;
    }
    let power = match exponent.magnitude() {
        exponent if exponent.is_one() => base,
        exponent => kernel::power_modulo(&base, exponent, size, call.context)?,
    };
    whole(kernel::divide_floor(&power.into(), &modulus).1)
}
