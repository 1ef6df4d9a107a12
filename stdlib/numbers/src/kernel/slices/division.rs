//! Division in place.
//!
//! The dividend is a *window*. Its low words, as many as the divisor has, become the remainder, and
//! the words above them become the quotient. The divisor's highest bit must be set.
//!
//! A short quotient is found word by word (Knuth, TAOCP volume 2, 4.3.1, Algorithm D). A long one is
//! found by halves, each from the divisor's upper half and one product (Burnikel and Ziegler).

use super::karatsuba::multiply;
use super::rows::{Rows, add, is_below, subtract};
use super::with_zeros;

/// From so many words in both divisor and quotient, halves are quicker.
pub const SPLIT_QUOTIENT: usize = 56;
/// [`estimate_quotient`] is too large by less than this, for any length that memory can hold.
pub const MOST_EXCESS: u64 = 1 << 8;

/// The two leading words of a divisor, and ⌊(2^192 − 1)/those⌋ − 2^64. With these, a word of the
/// quotient takes products alone (Möller and Granlund, "Improved division by invariant integers").
#[derive(Clone, Copy)]
struct Leading {
    words: u128,
    reciprocal: u64,
}

/// The two highest words. A single word gets a zero below it.
#[inline(always)]
fn top_two(words: &[u64]) -> u128 {
    match *words {
        [.., low, high] => u128::from(high) << 64 | u128::from(low),
        [high] => u128::from(high) << 64,
        [] => 0,
    }
}

impl Leading {
    fn of(divisor: &[u64]) -> Self {
        let words = top_two(divisor);
        debug_assert!(words >> 127 == 1);
        // One step of Algorithm D, on 2^192 − 1 − 2^64·words.
        let (high, low) = (words >> 64, words as u64);
        let mut reciprocal = (!words / high) as u64;
        let mut spare = !words - u128::from(reciprocal) * high;
        while spare >> 64 == 0 && u128::from(reciprocal.carrying_mul(low, 0).1) > spare {
            (reciprocal, spare) = (reciprocal - 1, spare + high);
        }
        Self { words, reciprocal }
    }

    /// The quotient of three words by the leading two, but at most the greatest word.
    #[inline(always)]
    fn quotient(self, upper: u128, lowest: u64) -> u64 {
        if upper >= self.words {
            return u64::MAX;
        }
        let estimate = (u128::from(self.reciprocal) * (upper >> 64)).wrapping_add(upper);
        let guess = (estimate >> 64) as u64;
        let rest = (upper << 64 | u128::from(lowest))
            .wrapping_sub(self.words)
            .wrapping_sub(self.words.wrapping_mul(guess.into()));
        let is_over = (rest >> 64) as u64 >= estimate as u64;
        let rest = rest.wrapping_add(std::hint::select_unpredictable(is_over, self.words, 0));
        let guess = guess.wrapping_add(u64::from(!is_over));
        if rest >= self.words {
            std::hint::cold_path();
            return guess + 1;
        }
        guess
    }
}

/// True if the quotient has one more bit above its words.
pub fn divide(window: &mut [u64], divisor: &[u64]) -> bool {
    divide_by(window, divisor, Leading::of(divisor))
}

fn divide_by(window: &mut [u64], divisor: &[u64], leading: Leading) -> bool {
    let (length, words) = (divisor.len(), window.len() - divisor.len());
    if length.min(words) < SPLIT_QUOTIENT {
        return word_by_word(window, divisor, leading);
    }
    if words >= length {
        let overflows = divide_by(&mut window[words / 2..], divisor, leading);
        divide_by(&mut window[..length + words / 2], divisor, leading);
        return overflows;
    }
    // The quotient by the divisor's upper words is at most 2 too large.
    let (lower, upper) = divisor.split_at(length - words);
    let mut overflows = divide_by(&mut window[lower.len()..], upper, leading);
    let (rest, quotient) = window.split_at_mut(length);
    let mut owed = u8::from(overflows && subtract(&mut rest[words..], lower));
    with_zeros(length, |product| {
        multiply(product, quotient, lower);
        owed += u8::from(subtract(rest, product));
    });
    while owed > 0 {
        overflows ^= subtract(quotient, &[1]);
        owed -= u8::from(add(rest, divisor));
    }
    overflows
}

fn word_by_word(window: &mut [u64], divisor: &[u64], leading: Leading) -> bool {
    let (length, words) = (divisor.len(), window.len() - divisor.len());
    let overflows = !is_below(&window[words..], divisor);
    if overflows {
        subtract(&mut window[words..], divisor);
    }
    let rows = Rows::quickest();
    for start in (0..words).rev() {
        let part = &mut window[start..=start + length];
        let lowest = length.checked_sub(2).map_or(0, |place| part[place]);
        // This is almost always right, and else 1 too large.
        let mut guess = leading.quotient(top_two(part), lowest);
        let (rest, top) = part.split_at_mut(length);
        if rows.subtract(rest, divisor, guess) > top[0] {
            add(rest, divisor);
            guess -= 1;
        }
        top[0] = guess;
    }
    overflows
}

/// A quotient that may be a little too large, in about half the time. The remainder is lost, and the
/// window's highest words must be below the divisor.
///
/// With q words left to find, only q + 1 of the divisor's are used. Each such cut adds at most 1.
pub fn estimate_quotient(window: &mut [u64], divisor: &[u64]) {
    let (length, leading) = (divisor.len(), Leading::of(divisor));
    let mut words = window.len() - length;
    while words > 0 {
        let cut = length.saturating_sub(words + 1);
        let left = match words {
            _ if words >= 2 * SPLIT_QUOTIENT => (words / 2).min(length),
            _ => words.saturating_sub(4).min(length),
        };
        let part = &mut window[cut + left..length + words];
        if divide_by(part, &divisor[cut..], leading) {
            // Only the cut can have caused that, so the quotient is just below it.
            return window[length..length + words].fill(u64::MAX);
        }
        words = left;
    }
}
