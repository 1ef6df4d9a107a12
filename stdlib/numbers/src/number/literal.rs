//! Reads numbers as they are written.

use num_bigint::{BigInt, BigUint};
use num_traits::Zero;

use super::Number;
use crate::{Context, Error, Result, kernel};

impl Number {
    /// Reads an unsigned literal such as `1_000`, `.5`, `1e-30`, `0x1.8` or `0x1.8p-3`.
    pub fn parse(text: &str, context: &Context) -> Result<Self> {
        let (base, body) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &text[2..]),
            [b'0', b'o' | b'O', ..] => (8, &text[2..]),
            [b'0', b'b' | b'B', ..] => (2, &text[2..]),
            _ => (10, text),
        };
        let number = match read(body, base, context)? {
            None if base == 16 => read_hexadecimal_float(body, context)?,
            other => other,
        };
        number.ok_or_else(|| Error::NotANumber(Error::excerpt(text)))
    }

    /// Reads what `number(text)` takes: a literal or a repeating decimal such as `4.1(6)`, with a
    /// sign, or a quotient of two of those.
    pub fn from_text(text: &str, context: &Context) -> Result<Self> {
        let unsigned = |part: &str| match read_repeating(part, context)? {
            Some(number) => Ok(number),
            None => Self::parse(part, context),
        };
        let signed = |part: &str| {
            let part = part.trim();
            match part.strip_prefix(['-', '−']) {
                Some(size) => unsigned(size)?.negate(context),
                None => unsigned(part.strip_prefix('+').unwrap_or(part)),
            }
        };
        let number = match text.split_once('/') {
            Some((above, below)) => {
                signed(above).and_then(|it| it.divide(&signed(below)?, context))
            }
            None => signed(text),
        };
        number.map_err(|error| match error {
            Error::NotANumber(_) => Error::NotANumber(Error::excerpt(text)),
            other => other,
        })
    }

    /// Reads hexadecimal digits that have no prefix.
    pub fn parse_hexadecimal(text: &str, context: &Context) -> Result<Self> {
        read(text, 16, context)?.ok_or_else(|| Error::NotANumber(Error::excerpt(text)))
    }

    /// `mantissa / base^places` in lowest terms, without a gcd: only 2 and 5 can cancel.
    pub(crate) fn from_places(
        mantissa: BigInt,
        base: u32,
        places: u64,
        context: &Context,
    ) -> Result<Self> {
        let (sign, mut size) = mantissa.into_parts();
        let Some(zeros) = size.trailing_zeros() else {
            return Ok(Self::ZERO);
        };
        let twos = places.saturating_mul(base.trailing_zeros().into());
        size >>= zeros.min(twos);
        let twos = twos.saturating_sub(zeros);
        let fives = match base {
            10 => places - kernel::remove_factor(&mut size, &5u8.into(), places),
            _ => 0,
        };
        context.admit(twos.saturating_add((fives as f64 * 2.3219) as u64))?;
        let denominator = kernel::power(&5u8.into(), fives, context)? << twos;
        Self::from_parts(BigInt::from_biguint(sign, size), denominator.into()).within_limit(context)
    }
}

/// Without an early exit, the check runs on vectors.
fn are_digits(digits: &[u8], base: u32) -> bool {
    let (numerals, letters) = (base.min(10) as u8, base.saturating_sub(10) as u8);
    digits.iter().fold(true, |all, byte| {
        all & ((byte.wrapping_sub(b'0') < numerals) | ((byte | 0x20).wrapping_sub(b'a') < letters))
    })
}

fn read_natural(digits: &[u8], base: u32, context: &Context) -> Result<BigUint> {
    let digits = &digits[digits.iter().take_while(|&&digit| digit == b'0').count()..];
    context.admit(digits.len().saturating_sub(1) as u64 * u64::from(base.ilog2()))?;
    let natural = kernel::from_digits(digits, base, context)?;
    context.admit(natural.bits())?;
    Ok(natural)
}

/// The digits without their underscores, each of which must stand between two digits.
fn strip_underscores(text: &str, base: u32) -> Option<Vec<u8>> {
    let valid = |group: &str| !group.is_empty() && are_digits(group.as_bytes(), base);
    (text.is_empty() || text.split('_').all(valid))
        .then(|| text.bytes().filter(|&byte| byte != b'_').collect())
}

fn read_exponent(text: &str) -> Option<i64> {
    let unsigned = text.strip_prefix(['-', '−']);
    let digits = unsigned.or(text.strip_prefix('+')).unwrap_or(text);
    let digits = strip_underscores(digits, 10).filter(|digits| !digits.is_empty())?;
    let size = digits.iter().fold(0i64, |size, digit| {
        size.saturating_mul(10)
            .saturating_add((digit - b'0').into())
    });
    Some(if unsigned.is_some() { -size } else { size })
}

fn read(text: &str, base: u32, context: &Context) -> Result<Option<Number>> {
    if !text.is_empty() && are_digits(text.as_bytes(), base) {
        return Ok(Some(read_natural(text.as_bytes(), base, context)?.into()));
    }
    let (mantissa, exponent) = match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) if base == 10 => (mantissa, read_exponent(exponent)),
        _ => (text, Some(0)),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (whole, fraction) = (
        strip_underscores(whole, base),
        strip_underscores(fraction, base),
    );
    let (Some(mut digits), Some(fraction), Some(exponent)) = (whole, fraction, exponent) else {
        return Ok(None);
    };
    digits.extend(&fraction);
    if digits.is_empty() {
        return Ok(None);
    }
    let mantissa = read_natural(&digits, base, context)?;
    if mantissa.is_zero() {
        return Ok(Some(Number::ZERO));
    }
    let number = match exponent.saturating_sub(fraction.len() as i64) {
        zeros @ 0.. => {
            let scale = kernel::checked_power(&base.into(), zeros as u64, context)?;
            Number::from(mantissa).multiply(&scale.into(), context)?
        }
        places => Number::from_places(mantissa.into(), base, places.unsigned_abs(), context)?,
    };
    Ok(Some(number))
}

/// C's `1.8p-3`, after the `0x`: hexadecimal digits, and a power of two in decimal.
fn read_hexadecimal_float(text: &str, context: &Context) -> Result<Option<Number>> {
    let Some((mantissa, exponent)) = text.split_once(['p', 'P']) else {
        return Ok(None);
    };
    match (read(mantissa, 16, context)?, read_exponent(exponent)) {
        (Some(zero), Some(_)) if zero.is_plainly_zero() => Ok(Some(zero)),
        (Some(mantissa), Some(exponent)) => {
            let scale = Number::Small(2).integer_power(&exponent.into(), context)?;
            mantissa.multiply(&scale, context).map(Some)
        }
        _ => Ok(None),
    }
}

/// `4.1(6)` is 4.1666…, which is (416 − 41)/90.
fn read_repeating(text: &str, context: &Context) -> Result<Option<Number>> {
    let parts = || {
        let (start, period) = text.strip_suffix(')')?.split_once('(')?;
        let (whole, places) = start.split_once('.')?;
        let is_decimal = |part: &&str| are_digits(part.as_bytes(), 10);
        let parts = [whole, places, period];
        (!period.is_empty() && parts.iter().all(is_decimal)).then_some(parts)
    };
    let Some(parts @ [_, places, period]) = parts() else {
        return Ok(None);
    };
    let natural = |digits: String| read_natural(digits.as_bytes(), 10, context);
    let above = natural(parts.concat())? - natural(parts[..2].concat())?;
    let below = natural("9".repeat(period.len()) + &"0".repeat(places.len()))?;
    Number::from(above).divide(&below.into(), context).map(Some)
}
