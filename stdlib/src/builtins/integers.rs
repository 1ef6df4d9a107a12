//! Number theory.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::Zero;

use super::call::{Call, saturate};
use super::{BASE, Builtin, MORE, X, required};
use crate::rational::product;
use crate::{Context, Error, Number, Result, Value, kernel};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "gcd",
        parameters: &[required("a"), required("b"), MORE],
        help: "The greatest common divisor of integers.",
        example: ("gcd(12, -18)", "6"),
        function: |call| {
            fold(call, |left, right, _| {
                Ok(kernel::gcd(left.magnitude(), right.magnitude()).into())
            })
        },
    },
    Builtin {
        name: "lcm",
        parameters: &[required("a"), required("b"), MORE],
        help: "The least common multiple of integers.",
        example: ("lcm(4, 6, 10)", "60"),
        function: |call| fold(call, least_common_multiple),
    },
    Builtin {
        name: "divmod",
        parameters: &[required("a"), required("b")],
        help: "`(a // b, a % b)`, for any numbers.",
        example: ("divmod(-7, 2)", "(-4, 1)"),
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
        function: |call| whole(call.rational(0)?.numerator.into_owned()),
    },
    Builtin {
        name: "denom",
        parameters: &[X],
        help: "The denominator of x in lowest terms.",
        example: ("denom(-0.75)", "4"),
        function: |call| whole(call.rational(0)?.denominator.into_owned()),
    },
    Builtin {
        name: "ilog",
        parameters: &[X, BASE],
        help: "The greatest integer n with base^n ≤ x, for x above 0.",
        example: ("ilog(1000, 2)", "9"),
        function: integer_logarithm,
    },
    Builtin {
        name: "bit_length",
        parameters: &[required("n")],
        help: "How many binary digits an integer has, without its sign.",
        example: ("bit_length(255)", "8"),
        function: |call| Ok((call.integer(0)?.bits() as i64).into()),
    },
    Builtin {
        name: "factorial",
        parameters: &[required("n")],
        help: "1 × 2 × … × n.",
        example: ("factorial(20)", "2432902008176640000"),
        function: |call| whole(factorial(call.count(0, 0)?, call.context)?),
    },
    Builtin {
        name: "binomial",
        parameters: &[required("n"), required("k")],
        help: "n choose k, for integers; 0 if k is negative.",
        example: ("binomial(52, 5)", "2598960"),
        function: binomial,
    },
    Builtin {
        name: "powmod",
        parameters: &[required("base"), required("exponent"), required("modulus")],
        help: "`base^exponent % modulus`, without building the power. A negative exponent takes \
               the modular inverse.",
        example: ("powmod(2, 10^30, 1001)", "562"),
        function: power_modulo,
    },
    Builtin {
        name: "xor",
        parameters: &[required("a"), required("b")],
        help: "The exclusive or of two integers, bit by bit, or of two booleans.",
        example: ("xor(0b1100, 0b1010)", "6"),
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
    let own = kernel::divide_exactly(left, &kernel::gcd(left.magnitude(), right.magnitude()));
    Ok(product(&own, right, context)?.into_parts().1.into())
}

fn integer_logarithm(call: &mut Call) -> Result<Value> {
    let number = call.number(0)?;
    let base = if call.has(1) {
        call.at_least(1, 2)?
    } else {
        10u8.into()
    };
    if let (&Number::Small(word @ 1..), Ok(base)) = (number, i64::try_from(&base)) {
        return Ok(i64::from(word.ilog(base)).into());
    }
    if number.sign(call.context)?.is_le() {
        return Err(call.refuse(0, "a number above 0"));
    }
    Ok(number.floor_log(&base, call.context)?.into())
}

/// The product of `count` integers from `first` up, refused at once if it is too large.
fn rising_product(first: &BigUint, count: u64, context: &Context) -> Result<BigUint> {
    // The geometric mean of the factors is at least the last one over e.
    let least = (kernel::log2(&(first + count.saturating_sub(1))) - 1.45).max(0.0);
    context.admit((least * count as f64) as u64)?;
    let product = kernel::product(0..count, &|offset| first + offset, context)?;
    context.admit(product.bits())?;
    Ok(product)
}

fn factorial(count: u64, context: &Context) -> Result<BigUint> {
    rising_product(&BigUint::ONE, count, context)
}

fn binomial(call: &mut Call) -> Result<Value> {
    let (mut total, chosen) = (call.integer(0)?.into_owned(), call.integer(1)?);
    let mut sign = Sign::Plus;
    if total.sign() == Sign::Minus {
        // C(−n, k) = (−1)^k · C(n + k − 1, k).
        total = &*chosen - total - 1;
        sign = if chosen.is_odd() {
            Sign::Minus
        } else {
            Sign::Plus
        };
    }
    let others = &total - &*chosen;
    let Ok(fewer) = BigUint::try_from(others.min(chosen.into_owned())) else {
        return whole(0);
    };
    let (first, count) = (total.magnitude() - &fewer + 1u8, saturate(&fewer));
    let falling = rising_product(&first, count, call.context)?;
    whole(BigInt::from_biguint(
        sign,
        kernel::quotient(&falling, &factorial(count, call.context)?),
    ))
}

/// Up to this much work in bits, num-bigint's own loop ends too soon to need interrupting.
const SHORT_MODULAR_POWER: u64 = 1 << 27;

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
        base = base.modinv(size).ok_or(Error::NoInverse)?;
    }
    let exponent = exponent.magnitude();
    let power =
        if size.bits().saturating_mul(size.bits().max(exponent.bits())) <= SHORT_MODULAR_POWER {
            base.modpow(exponent, size)
        } else {
            let times = |left: &BigUint, right: &BigUint| {
                kernel::divide(&kernel::multiply(left, right), size).1
            };
            (0..exponent.bits()).try_rfold(BigUint::ONE, |power, bit| {
                call.context.check()?;
                let square = times(&power, &power);
                Result::Ok(if exponent.bit(bit) {
                    times(&square, &base)
                } else {
                    square
                })
            })?
        };
    whole(kernel::divide_floor(&power.into(), &modulus).1)
}
