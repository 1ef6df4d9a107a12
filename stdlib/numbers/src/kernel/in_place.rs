//! Copies numbers to the stack, shifted as `slices` wants them, and copies the results back.

use num_bigint::BigUint;

use super::slices::division::{self, MOST_EXCESS, estimate_quotient};
use super::slices::rows::{shift_left, shift_right};
use super::slices::{self, karatsuba, with_zeros};
use super::words::{copy_words, count_words, from_words};

pub fn multiply(left: &BigUint, right: &BigUint) -> BigUint {
    let length = count_words(left) + count_words(right);
    with_zeros(2 * length, |scratch| {
        let (product, factors) = scratch.split_at_mut(length);
        let (first, second) = factors.split_at_mut(count_words(left));
        copy_words(first, left);
        if std::ptr::eq(left, right) {
            karatsuba::multiply(product, first, first);
        } else {
            copy_words(second, right);
            karatsuba::multiply(product, first, second);
        }
        from_words(product)
    })
}

/// Calls `work` with a window and a divisor, and the bits by which both were shifted. The window has
/// so many zeros below the dividend. The divisor is not the longer of the two.
#[inline]
fn with_window<T>(
    (dividend, divisor): (&BigUint, &BigUint),
    zeros: usize,
    work: impl FnOnce(&mut [u64], &[u64], u32) -> T,
) -> T {
    let shift = divisor.bits().wrapping_neg() % 64;
    // A spare bit on top keeps the quotient within its words.
    let length = zeros + (dividend.bits() + shift) as usize / 64 + 1;
    with_zeros(length + count_words(divisor), |scratch| {
        let (window, words) = scratch.split_at_mut(length);
        for (words, number) in [(&mut window[zeros..], dividend), (&mut *words, divisor)] {
            copy_words(words, number);
            shift_left(words, shift as u32);
        }
        work(window, words, shift as u32)
    })
}

/// `read` gets the words of the quotient and of the remainder.
pub fn divide<T>(
    dividend: &BigUint,
    divisor: &BigUint,
    read: impl FnOnce(&[u64], &[u64]) -> T,
) -> T {
    with_window((dividend, divisor), 0, |window, divisor, shift| {
        division::divide(window, divisor);
        let (rest, quotient) = window.split_at_mut(divisor.len());
        shift_right(rest, shift);
        read(quotient, rest)
    })
}

/// The quotient, and whether it is certain. If not, it is 1 too large where the remainder is nearly
/// the whole divisor. It is always right for a division that is exact.
pub fn estimate(dividend: &BigUint, divisor: &BigUint) -> (BigUint, bool) {
    with_window((dividend, divisor), 1, |window, divisor, _| {
        estimate_quotient(window, divisor);
        let (fraction, whole) = (window[divisor.len()], &window[divisor.len() + 1..]);
        (from_words(whole), fraction >= MOST_EXCESS)
    })
}

pub fn quotient(dividend: &BigUint, divisor: &BigUint) -> BigUint {
    match estimate(dividend, divisor) {
        (guess, false) if multiply(&guess, divisor) > *dividend => guess - 1u8,
        (guess, _) => guess,
    }
}

/// Rounded down.
pub fn square_root(radicand: &BigUint) -> BigUint {
    let length = count_words(radicand).div_ceil(2);
    if length == 0 {
        return BigUint::ZERO;
    }
    let spare = (128 * length as u64 - radicand.bits()) as u32 / 2;
    let (guess, is_certain) = with_zeros(3 * length, |scratch| {
        let (root, words) = scratch.split_at_mut(length);
        copy_words(&mut words[spare as usize / 32..], radicand);
        shift_left(words, 2 * spare % 64);
        let is_certain = slices::square_root::square_root(root, words);
        // The spare bits are after the point, and absorb a root that is 1 too large.
        let is_certain = is_certain || root[0].trailing_zeros() < spare;
        shift_right(root, spare);
        (from_words(root), is_certain)
    });
    match is_certain || multiply(&guess, &guess) <= *radicand {
        true => guess,
        false => guess - 1u8,
    }
}

/// Rounded down. One of the radicand's two highest bits is set.
pub fn square_root_of_words(mut radicand: [u64; 6]) -> BigUint {
    let mut root = [0; 3];
    slices::square_root::with_remainder(&mut root, &mut radicand);
    from_words(&root)
}
