//! Multiplication, division, gcd and radix conversion, each by the fastest route for its size.

mod euclid;
#[cfg(feature = "malachite")]
mod large;
#[cfg(not(feature = "malachite"))]
#[path = "portable.rs"]
mod large;
mod modular;
mod product;
mod radix;
#[cfg(test)]
mod tests;
pub mod transform;
mod words;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use crate::{Context, Result};
pub use euclid::{gcd, inverse, quotients, shared_quotients};
pub use large::{LONGEST_SQUARE_ROOT, square_root};
pub use modular::power_modulo;
pub use radix::{from_digits, to_digits};
use transform::Crew;
pub use words::{Modulus, from_words, multiply_add, to_words, word_inverse};

/// Below these sizes, copying the operands over to the large-operand library costs more than it saves.
const LARGE_PRODUCT_BITS: u64 = 64 * 32;
const LARGE_DIVISOR_BITS: u64 = 64 * 16;
/// From here on, the transform is quicker than either library.
const TRANSFORM_BITS: u64 = 64 * 100;

/// A product takes a dozen times its size in scratch space, so a longer one is made in pieces.
const LONGEST_WHOLE_PRODUCT: u64 = 3 << 28;

/// Asks for the memory that a product or a quotient of operands of these sizes takes at its peak.
#[inline]
pub fn reserve_scratch(left_bits: u64, right_bits: u64, context: &Context) -> Result<()> {
    let total = left_bits.saturating_add(right_bits);
    if total < LARGE_PRODUCT_BITS {
        return Ok(());
    }
    // A short factor meets the long one piece by piece.
    let transformed = (left_bits.min(right_bits).saturating_mul(16)).min(LONGEST_WHOLE_PRODUCT);
    context.reserve(total / 4 + total.min(transformed) / 8 * 9)
}

pub fn multiply(left: &BigUint, right: &BigUint) -> BigUint {
    if left.bits().min(right.bits()) < LARGE_PRODUCT_BITS {
        return left * right;
    }
    let is_square = std::ptr::eq(left, right);
    let twos = |factor: &BigUint| factor.trailing_zeros().unwrap_or(0);
    let (left_twos, right_twos) = (twos(left), twos(right));
    // Powers of 2 and of 10 end in long runs of zeros, which are only a shift.
    if left_twos + right_twos > (left.bits() + right.bits()) / 8 {
        let odd = left >> left_twos;
        let product = match is_square {
            true => multiply(&odd, &odd),
            false => multiply(&odd, &(right >> right_twos)),
        };
        return product << (left_twos + right_twos);
    }
    if left.bits().min(right.bits()) < TRANSFORM_BITS {
        match is_square {
            true => large::square(left),
            false => large::multiply(left, right),
        }
    } else if is_square {
        let words = to_words(left);
        from_words(&product::multiply(&words, &words, Crew::alone()))
    } else if left.bits() + right.bits() <= LONGEST_WHOLE_PRODUCT {
        from_words(&product::multiply(
            &to_words(left),
            &to_words(right),
            Crew::alone(),
        ))
    } else {
        let (short, long) = (left.min(right), left.max(right));
        let cut = long.bits() / 2;
        (multiply(&(long >> cut), short) << cut) + multiply(&bit_range(long, 0..cut), short)
    }
}

pub fn multiply_signed(left: &BigInt, right: &BigInt) -> BigInt {
    let magnitude = multiply(left.magnitude(), right.magnitude());
    BigInt::from_biguint(left.sign() * right.sign(), magnitude)
}

/// The divisor must not be zero.
pub fn divide(dividend: &BigUint, divisor: &BigUint) -> (BigUint, BigUint) {
    if divisor.bits() < LARGE_DIVISOR_BITS || dividend.bits() < divisor.bits() + 128 {
        dividend.div_rem(divisor)
    } else {
        large::divide(dividend, divisor)
    }
}

/// Like [`divide`], but saves the multiplication that finds the remainder.
pub fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    if divisor.bits() < LARGE_DIVISOR_BITS || dividend.bits() < divisor.bits() + 128 {
        dividend / divisor
    } else {
        large::quotient(dividend, divisor)
    }
}

/// The quotient rounded down, and a remainder with the sign of the divisor.
pub fn divide_floor(dividend: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    let (quotient, remainder) = divide(dividend.magnitude(), divisor.magnitude());
    let quotient = BigInt::from_biguint(dividend.sign() * divisor.sign(), quotient);
    let remainder = BigInt::from_biguint(dividend.sign(), remainder);
    if remainder.is_zero() || dividend.sign() == divisor.sign() {
        (quotient, remainder)
    } else {
        (quotient - 1, remainder + divisor)
    }
}

/// The divisor must divide the dividend.
pub fn divide_exactly(dividend: &BigInt, divisor: &BigUint) -> BigInt {
    let magnitude = match divisor.to_u64() {
        Some(1) => return dividend.clone(),
        Some(word) if dividend.bits() > 256 => words::divide_exactly(dividend.magnitude(), word),
        _ => quotient(dividend.magnitude(), divisor),
    };
    BigInt::from_biguint(dividend.sign(), magnitude)
}

/// The caller has checked the size of the result.
pub fn power(base: &BigUint, exponent: u64, context: &Context) -> Result<BigUint> {
    if exponent == 0 {
        return Ok(BigUint::ONE);
    }
    let twos = base.trailing_zeros().unwrap_or(0);
    let odd = base >> twos;
    let mut result = odd.clone();
    for bit in (0..exponent.ilog2()).rev() {
        context.check()?;
        reserve_scratch(result.bits(), result.bits(), context)?;
        result = multiply(&result, &result);
        if exponent >> bit & 1 == 1 {
            result = multiply(&result, &odd);
        }
    }
    Ok(result << (twos * exponent))
}

/// [`power`], refused at once if the result would pass the size limit.
pub fn checked_power(base: &BigUint, exponent: u64, context: &Context) -> Result<BigUint> {
    if *base > BigUint::ONE {
        // Shaved, so that the estimate refuses nothing that fits.
        context.admit((log2(base) * exponent as f64 * (1.0 - 1e-12)) as u64)?;
    }
    let result = power(base, exponent, context)?;
    context.admit(result.bits())?;
    Ok(result)
}

/// An estimate, for seeds and sizes.
pub fn log2(value: &BigUint) -> f64 {
    let dropped = value.bits().saturating_sub(64);
    (leading_word(value) as f64).log2() + dropped as f64
}

/// The highest 64 bits, or all of a shorter number.
pub fn leading_word(value: &BigUint) -> u64 {
    let mut words = value.iter_u64_digits();
    let high = words.next_back().unwrap_or(0);
    match words.next_back() {
        Some(low) => {
            let pair = u128::from(high) << 64 | u128::from(low);
            (pair << high.leading_zeros() >> 64) as u64
        }
        None => high,
    }
}

/// Divides `factor` (above 1) out of `value` (above 0) as often as it goes, up to `most` times.
pub fn remove_factor(value: &mut BigUint, factor: &BigUint, most: u64) -> u64 {
    if most == 0 {
        return 0;
    }
    let (quotient, remainder) = divide(value, factor);
    if !remainder.is_zero() {
        return 0;
    }
    *value = quotient;
    // Squaring the factor keeps the number of divisions logarithmic in the count.
    let mut count = 1;
    if 2 * factor.bits() <= value.bits() + 1 {
        count += 2 * remove_factor(value, &multiply(factor, factor), (most - 1) / 2);
    }
    if count < most {
        let (quotient, remainder) = divide(value, factor);
        if remainder.is_zero() {
            *value = quotient;
            count += 1;
        }
    }
    count
}

/// Multiplies `count` factors in a balanced tree, so that large operands meet each other.
pub fn product(
    range: std::ops::Range<u64>,
    factor: &impl Fn(u64) -> BigUint,
    context: &Context,
) -> Result<BigUint> {
    if range.end - range.start <= 16 {
        return Ok(range.fold(BigUint::one(), |product, index| product * factor(index)));
    }
    context.check()?;
    let middle = range.start.midpoint(range.end);
    let low = product(range.start..middle, factor, context)?;
    let high = product(middle..range.end, factor, context)?;
    reserve_scratch(low.bits(), high.bits(), context)?;
    Ok(multiply(&low, &high))
}

/// The number made of these bits of `value`.
pub fn bit_range(value: &BigUint, range: std::ops::Range<u64>) -> BigUint {
    let (first, last) = ((range.start / 64) as usize, range.end.div_ceil(64) as usize);
    let mut words: Vec<u64> = value
        .iter_u64_digits()
        .skip(first)
        .take(last - first)
        .collect();
    if words.len() == last - first
        && let Some(top) = words.last_mut()
    {
        *top &= u64::MAX >> (last as u64 * 64 - range.end);
    }
    from_words(&words) >> (range.start % 64)
}
