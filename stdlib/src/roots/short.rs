//! The default for operands too short to repay an enclosure: floats, then Newton's steps on
//! integers, each to twice the bits. An exact power has the last word.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::{Context, Result, kernel};

/// Past this many bits, the short products of an enclosure are quicker.
pub const LONGEST_RADICAND: u64 = 1 << 13;
/// A float finds a root of this many bits to within 1.
const FLOAT_BITS: u64 = 44;

/// The index is at least 1.
pub fn word_root(radicand: u64, index: u64) -> u64 {
    match index {
        1 => radicand,
        2 => radicand.isqrt(),
        _ => two_word_root(radicand.into(), index),
    }
}

/// The index is at least 2.
fn two_word_root(radicand: u128, index: u64) -> u64 {
    let index = match index {
        2 => return radicand.isqrt() as u64,
        128.. => return radicand.min(1) as u64,
        _ => index as u32,
    };
    let fits = |root: u64| {
        let power = u128::from(root).checked_pow(index);
        power.is_some_and(|power| power <= radicand)
    };
    let mut root = (radicand as f64).powf(1.0 / f64::from(index)) as u64;
    while !fits(root) {
        root -= 1;
    }
    while fits(root + 1) {
        root += 1;
    }
    root
}

/// The index is at least 2, and below the bits of the radicand. `None` if that is too long.
pub fn root(radicand: &BigUint, index: u64, context: &Context) -> Result<Option<BigUint>> {
    if let Some(words) = radicand.to_u128() {
        return Ok(Some(two_word_root(words, index).into()));
    }
    if index == 2 && radicand.bits() <= kernel::LONGEST_SQUARE_ROOT {
        return Ok(Some(kernel::square_root(radicand)));
    }
    if radicand.bits() > LONGEST_RADICAND {
        return Ok(None);
    }
    let exceeds = |root: &BigUint| Result::Ok(kernel::power(root, index, context)? > *radicand);
    let mut root = estimate(radicand, index, context)?;
    // A Newton step never ends below the whole part of the root, but a float may.
    while radicand.bits() / index <= FLOAT_BITS && !exceeds(&(&root + 1u8))? {
        root += 1u8;
    }
    while exceeds(&root)? {
        root -= 1u8;
    }
    Ok(Some(root))
}

/// Within 2 of the root.
fn estimate(radicand: &BigUint, index: u64, context: &Context) -> Result<BigUint> {
    let root_bits = radicand.bits() / index;
    if root_bits <= FLOAT_BITS {
        let dropped = radicand.bits().saturating_sub(64);
        let rest = (kernel::leading_word(radicand) as f64).log2() + (dropped % index) as f64;
        let root = (rest / index as f64).exp2() * ((dropped / index) as f64).exp2();
        return Ok((root as u64).into());
    }
    // A step turns an error of 2^low into about index·2^(2·low)/root.
    let low = (root_bits - u64::from(index.ilog2()) - 5) / 2;
    let high = estimate(&(radicand >> (low * index)), index, context)?;
    let divisor = kernel::power(&high, index - 1, context)?;
    let quotient = kernel::quotient(&(radicand >> (low * (index - 1))), &divisor);
    Ok((((high * (index - 1)) << low) + quotient) / index)
}
