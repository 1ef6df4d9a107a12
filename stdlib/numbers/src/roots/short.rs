//! The default for integer roots that are too short to repay interval arithmetic.
//!
//! 1. A radicand of up to 128 bits: a machine float guesses, and exact powers correct the guess.
//! 2. A square root goes to the kernel.
//! 3. Otherwise `floating` finds the root with one word after the point.
//! 4. If that is too near an integer c to call, the root is c if c^e ≤ N, and else c − 1.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::floating;
use crate::{Context, Result, kernel};

/// A root is found to within 2^this, in units of 2^−64.
const SLACK_BITS: u32 = 48;
const _: () = assert!(
    SLACK_BITS < 63,
    "the error must leave only one integer near the root"
);

/// The index is at least 1.
pub fn word_root(radicand: u64, index: u64) -> u64 {
    match index {
        1 => radicand,
        2 => radicand.isqrt(),
        _ => two_word_root(radicand.into(), index),
    }
}

/// The same, if it is whole.
#[inline]
pub fn exact_word_root(radicand: u64, index: u64) -> Option<u64> {
    let root = word_root(radicand, index);
    // From the 64th on, every root is 0 or 1.
    (root.pow(index.min(64) as u32) == radicand).then_some(root)
}

fn two_word_root(radicand: u128, index: u64) -> u64 {
    debug_assert!(index >= 2);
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

/// `None` if the root is too long for this route, or the index too large.
pub fn root(radicand: &BigUint, index: u64, context: &Context) -> Result<Option<BigUint>> {
    debug_assert!((2..radicand.bits()).contains(&index));
    if let Some(words) = radicand.to_u128() {
        return Ok(Some(two_word_root(words, index).into()));
    }
    if index == 2 {
        return Ok(Some(kernel::square_root(radicand)));
    }
    let found = floating::root(
        (radicand, &BigUint::ONE),
        index,
        (1, SLACK_BITS),
        |whole, fraction| (kernel::from_words(whole), fraction[0] as i64),
    );
    let Some((whole, distance)) = found else {
        return Ok(None);
    };
    if distance.unsigned_abs() > 1 << SLACK_BITS {
        return Ok(Some(whole));
    }
    let nearest = whole + u8::from(distance < 0);
    let exceeds = kernel::power(&nearest, index, context)? > *radicand;
    Ok(Some(nearest - u8::from(exceeds)))
}
