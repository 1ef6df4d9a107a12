//! Prime numbers.

use num_bigint::BigInt;
use radicand_numbers::powers::{each_prime, is_prime_word};
use radicand_numbers::rational::Rounding;
use radicand_numbers::{Context, Error, Number, Remark, Result, factoring, primality};

use super::call::{Call, pair};
use super::{Builtin, required};
use crate::{Tuple, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "is_prime",
        parameters: &[required("n")],
        help: "Whether an integer is prime, proved. Past 3.3 × 10^24 only `false` can be proved, \
               and a number that may be prime is an error.",
        example: ("is_prime(2^61 - 1)", "true"),
        hardware: None,
        function: is_prime,
    },
    Builtin {
        name: "is_probable_prime",
        parameters: &[required("n")],
        help: "The Baillie–PSW test, for an integer of any size. `false` is certain, and no \
               composite number is known to give `true`.",
        example: ("is_probable_prime(2^521 - 1)", "true"),
        hardware: None,
        function: |call| match call.integer(0)?.to_biguint() {
            Some(natural) => Ok(primality::is_probable_prime(&natural, call.context)?.into()),
            None => Ok(false.into()),
        },
    },
    Builtin {
        name: "primes",
        parameters: &[required("limit")],
        help: "A tuple of the primes up to and including the limit.",
        example: ("primes(13)", "(2, 3, 5, 7, 11, 13)"),
        hardware: None,
        function: primes,
    },
    Builtin {
        name: "factor",
        parameters: &[required("n")],
        help: "The pairs `(prime, exponent)` of an integer or a fraction, ascending. A negative one \
               starts with `(-1, 1)`. Factors of up to 20 digits take seconds at most; past the \
               work limit, the error shows what was found. A note names any factor past \
               3.3 × 10^24, which is only a probable prime.",
        example: ("factor(360)", "((2, 3), (3, 2), (5, 1))"),
        hardware: None,
        function: factor,
    },
];

fn is_prime(call: &mut Call) -> Result<Value> {
    if let Number::Small(word) = *call.number(0)? {
        return Ok(u64::try_from(word).is_ok_and(is_prime_word).into());
    }
    let natural = call.integer(0)?.to_biguint().unwrap_or_default();
    let proved = primality::is_prime(&natural, call.context)?;
    Ok(proved.ok_or(Error::UnprovedPrime)?.into())
}

fn primes(call: &mut Call) -> Result<Value> {
    let floor = call.number(0)?.round(Rounding::Floor, call.context)?;
    let natural = floor.integer(call.context)?.to_biguint();
    let limit = natural.as_ref().map_or(0, super::call::saturate);
    // From 5,393 on there are more than x / (ln x − 1) primes (Dusart).
    if limit >= 5_393 {
        Tuple::reserve(
            (limit as f64 / ((limit as f64).ln() - 1.0)) as u64,
            call.context,
        )?;
    }
    let mut primes = Vec::new();
    each_prime(limit, call.context, |prime| {
        primes.push((prime as i64).into())
    })?;
    Value::tuple(primes)
}

fn factor(call: &mut Call) -> Result<Value> {
    let (parts, context) = (call.rational(0)?, call.context);
    if parts.sign().is_eq() {
        return Err(call.refuse(0, "a number other than 0"));
    }
    let mut primes = Vec::from_iter(parts.is_negative().then(|| (BigInt::from(-1), 1)));
    let mut rest = Vec::new();
    for (part, sign) in [(&parts.numerator, 1), (&parts.denominator, -1)] {
        let found = factoring::factor(part.magnitude(), context)?;
        let signed = |(base, exponent)| (BigInt::from(base), sign * exponent as i64);
        primes.extend(found.primes.into_iter().map(signed));
        rest.extend(found.rest.into_iter().map(signed));
    }
    primes.sort();
    if !rest.is_empty() {
        let (found, work) = (unfinished(&primes, &rest, context)?, context.max_work);
        return Err(Error::Unfactored { found, work });
    }
    let proved_below = primality::PROVED_BELOW.into();
    for (prime, _) in primes.iter().filter(|it| it.0 >= proved_below) {
        context.remark(Remark::Note(format!(
            "{} is a probable prime: it passes the Baillie–PSW test, and proofs end at 3.3 × 10^24",
            Number::from(prime.clone()).brief(context)
        )))?;
    }
    let pairs = primes.into_iter().map(|(prime, count)| pair(prime, count));
    Value::tuple(pairs.collect::<Result<_>>()?)
}

/// Such as `2^3 * 5 * R, where R = …`. The primes are in full, so that they can be divided out.
fn unfinished(
    primes: &[(BigInt, i64)],
    rest: &[(BigInt, i64)],
    context: &Context,
) -> Result<String> {
    let mut product = String::new();
    for (prime, exponent) in primes {
        product += &Number::from(prime.clone()).render(context)?;
        product += &match exponent {
            1 => " * ".to_owned(),
            _ => format!("^{exponent} * "),
        };
    }
    let left = rest
        .iter()
        .try_fold(Number::ONE, |left, (base, exponent)| {
            let power = Number::from(base.clone()).power(&(*exponent).into(), context)?;
            left.multiply(&power, context)
        })?;
    Ok(match left.bits() {
        ..=1024 => format!("{product}R, where R = {}", left.render(context)?),
        bits => format!("{product}R, where R has {bits} bits"),
    })
}
