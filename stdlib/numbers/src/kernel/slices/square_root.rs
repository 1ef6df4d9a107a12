//! Square roots by halves (Zimmermann, "Karatsuba Square Root", INRIA report RR-3805, 1999).
//!
//! Let s be the root of the upper part of N, with remainder r, and let the lower part be a·B + b.
//!
//! 1. Divide r·B + a by 2s, for a quotient q and a remainder u.
//! 2. The root is s·B + q, with the remainder u·B + b − q². If that is negative, it is 1 less.
//!
//! A radicand has twice as many words as its root, and one of its two highest bits is set.

use super::division::{MOST_EXCESS, divide, estimate_quotient};
use super::karatsuba::multiply;
use super::rows::{Rows, shift_right, subtract};
use super::with_zeros;

/// From so many words in the root, it pays to do without the last remainder.
pub const ESTIMATED_ROOT: usize = 6;

/// Finds the root, and spoils the radicand. If this gives false, the root may be 1 too large.
pub fn square_root(root: &mut [u64], radicand: &mut [u64]) -> bool {
    let length = root.len();
    if length < ESTIMATED_ROOT {
        with_remainder(root, radicand);
        return true;
    }
    // With s two words longer than B, the term q² moves the root by less than 2^−64. So one more word
    // of q, after the point, shows whether step 2 could change anything.
    let low = length / 2 - 1;
    let (lower, upper) = root.split_at_mut(low);
    with_remainder(upper, &mut radicand[2 * low..]);
    let window = &mut radicand[low - 1..=length + low];
    estimate_quotient(window, upper);
    let step = &mut window[upper.len()..];
    shift_right(step, 1);
    if step[low + 1] > 0 {
        lower.fill(u64::MAX);
        return false;
    }
    lower.copy_from_slice(&step[1..=low]);
    step[0] > MOST_EXCESS
}

/// Leaves the remainder in the low words of the radicand: one more than the root has.
pub fn with_remainder(root: &mut [u64], radicand: &mut [u64]) {
    let (length, low) = (root.len(), root.len() / 2);
    if let ([root], [lowest, highest]) = (&mut *root, &mut *radicand) {
        let rest;
        (*root, rest) = of_two_words(u128::from(*highest) << 64 | u128::from(*lowest));
        (*lowest, *highest) = (rest as u64, (rest >> 64) as u64);
        return;
    }
    let (lower, upper) = root.split_at_mut(low);
    with_remainder(upper, &mut radicand[2 * low..]);
    // The divisor is s, and not 2s, so that its highest bit is set.
    divide(&mut radicand[low..=length + low], upper);
    let (rest, quotient) = radicand[..=length + low].split_at_mut(length);
    let mut returned = quotient[0] & 1;
    shift_right(quotient, 1);
    if quotient[low] > 0 {
        // q is B, and the root's low words must be less.
        subtract(quotient, &[1]);
        returned += 2;
    }
    lower.copy_from_slice(&quotient[..low]);
    radicand[length] = Rows::quickest().add(&mut rest[low..], upper, returned, 0);
    let is_negative = with_zeros(2 * low, |square| {
        multiply(square, lower, lower);
        subtract(&mut radicand[..=length], square)
    });
    if is_negative {
        subtract(root, &[1]);
        let carry = Rows::quickest().add(radicand, root, 2, 1);
        radicand[length] = radicand[length].wrapping_add(carry);
    }
}

/// A float gives about 50 bits, and one Newton step nearly all the rest.
fn of_two_words(radicand: u128) -> (u64, u128) {
    const TWO_32: f64 = (1u64 << 32) as f64;
    let near = ((radicand >> 64) as u64 as f64).sqrt() * TWO_32;
    let rough = near as u64;
    let shortfall = radicand.wrapping_sub(u128::from(rough).pow(2)) as i128;
    let step = (shortfall >> 32) as i64 as f64 * (TWO_32 / 2.0 / near);
    let mut root = rough.saturating_add_signed((step + TWO_32) as i64 - (1 << 32));
    loop {
        match radicand.checked_sub(u128::from(root).pow(2)) {
            None => root -= 1,
            Some(rest) if rest > 2 * u128::from(root) => root += 1,
            Some(rest) => return (root, rest),
        }
    }
}
