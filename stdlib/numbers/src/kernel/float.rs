//! Positive floats of many words, for loops that cannot afford to allocate.
//!
//! Each operation writes over its own words, and says how far off it may be.

use super::reciprocal::is_worth_a_reciprocal;
use super::slices::division::estimate_quotient;
use super::slices::schoolbook::{multiply_high, square_high};
use super::transform::Executor;
use super::{from_words, limbs, multiply_add, quotient};

/// Past this many products of words, the transform is quicker.
const MOST_WORD_PRODUCTS: usize = 20_000;

/// `words · 2^(64·exponent)`, lowest word first. The highest is not zero; zero has no words.
#[derive(Default)]
pub struct Float {
    pub words: Vec<u64>,
    pub exponent: i64,
}

impl Float {
    pub fn set(&mut self, words: impl IntoIterator<Item = u64>, exponent: i64) {
        self.words.clear();
        self.words.extend(words);
        self.exponent = exponent;
        self.trim();
    }

    fn trim(&mut self) {
        while self.words.last() == Some(&0) {
            self.words.pop();
        }
    }

    /// The value is below 2^this and, unless it is zero, at least half of that.
    pub fn bits(&self) -> i64 {
        let spare = self.words.last().map_or(0, |word| word.leading_zeros());
        64 * self.end() - i64::from(spare)
    }

    /// The place above the highest word.
    fn end(&self) -> i64 {
        self.exponent + self.words.len() as i64
    }

    /// The words from this place up, and the place where they start.
    fn from(&self, place: i64) -> (&[u64], i64) {
        let skipped = (place - self.exponent).clamp(0, self.words.len() as i64);
        (&self.words[skipped as usize..], place.max(self.exponent))
    }

    /// Multiplies by a word, exactly.
    pub fn scale(&mut self, factor: u64) {
        match multiply_add(&mut self.words, factor, 0) {
            0 => {}
            carry => self.words.push(carry),
        }
    }

    /// Becomes a little less than the product, by less than 2^−`precision` of it.
    pub fn set_product(&mut self, left: &Self, right: &Self, precision: i64) {
        if left.words.is_empty() || right.words.is_empty() {
            return self.words.clear();
        }
        // What is left out is below 2^64 in each of fewer than 2^20 rows, in units of this place.
        let place = (left.bits() + right.bits() - 2 - precision - 64 - 20) >> 6;
        let (first, first_place) = left.from(place - right.end());
        let (second, second_place) = right.from(place - left.end());
        let is_square = std::ptr::eq(first, second);
        self.exponent = first_place + second_place;
        if (first.len() * second.len()) >> u32::from(is_square) > MOST_WORD_PRODUCTS
            && first.len().min(second.len()) > 100
        {
            self.words = limbs::multiply(first, second, Executor::alone());
            return self.trim();
        }
        let skipped = (place - self.exponent).max(0) as usize;
        self.exponent += skipped as i64;
        self.words.clear();
        self.words.resize(first.len() + second.len() - skipped, 0);
        match is_square {
            true => square_high(&mut self.words, first, skipped),
            false => multiply_high(&mut self.words, first, second, skipped),
        }
        self.trim();
    }

    /// Cuts both off at this place, and adds or subtracts them. True if the result is negative;
    /// then this is its size.
    pub fn set_sum(&mut self, left: &Self, right: &Self, subtract: bool, place: i64) -> bool {
        let length = (left.end().max(right.end()) - place).max(0) as usize + 1;
        self.set_cut(left, place, length);
        let (words, start) = right.from(place);
        let (own, above) = self.words[(start - place) as usize..].split_at_mut(words.len());
        // Subtracting is adding the complement and 1.
        let (flip, mut carry) = (u64::from(subtract).wrapping_neg(), subtract);
        for (own, word) in own.iter_mut().zip(words) {
            (*own, carry) = own.carrying_add(word ^ flip, carry);
        }
        for own in above {
            (*own, carry) = own.carrying_add(flip, carry);
        }
        let negative = subtract && !carry;
        if negative {
            let mut carry = true;
            for own in &mut self.words {
                (*own, carry) = (!*own).overflowing_add(carry.into());
            }
        }
        self.trim();
        negative
    }

    /// Becomes `value` cut off at this place, and padded with high zeros to this length.
    fn set_cut(&mut self, value: &Self, place: i64, length: usize) {
        let (words, start) = value.from(place);
        self.words.clear();
        self.words.resize(length, 0);
        self.words[(start - place) as usize..][..words.len()].copy_from_slice(words);
        self.exponent = place;
    }

    /// Becomes the quotient, within two units of this place. The divisor fills its highest word.
    pub fn set_quotient(&mut self, dividend: &Self, divisor: &Self, place: i64) {
        debug_assert!(divisor.words.last().is_some_and(|word| word >> 63 == 1));
        let length = dividend.end() - divisor.end() + 1 - place;
        if length <= 0 || dividend.words.is_empty() {
            return self.set([], place);
        }
        // With one more word, the estimate's excess is a tiny part of a unit.
        let (length, place) = (length + 1, place - 1);
        let (divisor, divisor_place) = divisor.from(divisor.end() - length - 1);
        let length = length as usize;
        self.set_cut(dividend, place + divisor_place, length + divisor.len());
        if is_worth_a_reciprocal(64 * divisor.len() as u64, 64 * length as u64) {
            let found = quotient(&from_words(&self.words), &from_words(divisor));
            return self.set(found.iter_u64_digits(), place);
        }
        estimate_quotient(&mut self.words, divisor);
        self.words.drain(..divisor.len());
        self.exponent = place;
        self.trim();
    }
}
