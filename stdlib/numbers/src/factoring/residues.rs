//! Arithmetic modulo an odd number, for the methods that look for its divisors.

use num_bigint::BigUint;

use crate::kernel;

pub trait Ring {
    type Residue: Clone;

    fn modulus(&self) -> &BigUint;
    fn residue(&self, value: &BigUint) -> Self::Residue;
    /// The value, below the modulus, that a residue stands for.
    fn value(&self, residue: &Self::Residue) -> BigUint;
    fn add(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;
    fn subtract(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;
    fn multiply(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue;

    #[inline(always)]
    fn square(&self, residue: &Self::Residue) -> Self::Residue {
        self.multiply(residue, residue)
    }
}

/// A modulus of at most so many words. The residue of x is x·2^(64·WORDS), so that a product needs
/// no division (Montgomery's form).
pub struct Montgomery<'a, const WORDS: usize> {
    modulus: &'a BigUint,
    words: [u64; WORDS],
    /// −1/modulus, modulo 2^64.
    inverse: u64,
}

fn padded<const WORDS: usize>(value: &BigUint) -> [u64; WORDS] {
    let mut words = value.iter_u64_digits();
    std::array::from_fn(|_| words.next().unwrap_or(0))
}

/// The difference, and whether it has wrapped below zero.
#[inline(always)]
fn difference<const WORDS: usize>(
    mut left: [u64; WORDS],
    right: &[u64; WORDS],
) -> ([u64; WORDS], bool) {
    let mut borrow = false;
    for place in 0..WORDS {
        (left[place], borrow) = left[place].borrowing_sub(right[place], borrow);
    }
    (left, borrow)
}

/// The sum, and whether it has overflowed.
#[inline(always)]
fn sum<const WORDS: usize>(mut left: [u64; WORDS], right: &[u64; WORDS]) -> ([u64; WORDS], bool) {
    let mut carry = false;
    for place in 0..WORDS {
        (left[place], carry) = left[place].carrying_add(right[place], carry);
    }
    (left, carry)
}

impl<'a, const WORDS: usize> Montgomery<'a, WORDS> {
    pub fn new(modulus: &'a BigUint) -> Self {
        debug_assert!(modulus.bit(0) && modulus.bits() <= 64 * WORDS as u64);
        let words = padded(modulus);
        Self {
            modulus,
            words,
            inverse: kernel::word_inverse(words[0]).wrapping_neg(),
        }
    }

    /// Adds the modulus if the value is negative. That is as likely as not, so there is no branch.
    #[inline(always)]
    fn lifted(&self, value: [u64; WORDS], is_negative: bool) -> [u64; WORDS] {
        let mask = std::hint::select_unpredictable(is_negative, u64::MAX, 0);
        sum(value, &self.words.map(|word| word & mask)).0
    }

    /// For a value below twice the modulus, which may have one more bit than the words hold.
    #[inline(always)]
    fn reduced(&self, value: [u64; WORDS], top_bit: bool) -> [u64; WORDS] {
        let (less, wrapped) = difference(value, &self.words);
        self.lifted(less, wrapped & !top_bit)
    }
}

impl<const WORDS: usize> Ring for Montgomery<'_, WORDS> {
    type Residue = [u64; WORDS];

    fn modulus(&self) -> &BigUint {
        self.modulus
    }

    fn residue(&self, value: &BigUint) -> Self::Residue {
        padded(&((value << (64 * WORDS)) % self.modulus))
    }

    fn value(&self, residue: &Self::Residue) -> BigUint {
        kernel::from_words(&self.multiply(residue, &padded(&BigUint::ONE)))
    }

    #[inline(always)]
    fn add(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        let (total, top_bit) = sum(*left, right);
        self.reduced(total, top_bit)
    }

    #[inline(always)]
    fn subtract(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        let (rest, is_negative) = difference(*left, right);
        self.lifted(rest, is_negative)
    }

    /// For each word of `right`: add that multiple of `left`, add the multiple of the modulus that
    /// clears the lowest word, and drop that word.
    #[inline]
    fn multiply(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        let (mut total, mut top_bit) = ([0; WORDS], false);
        for &word in right {
            let (lowest, mut carry) = left[0].carrying_mul(word, total[0]);
            let clearing = lowest.wrapping_mul(self.inverse);
            let (_, mut cleared) = self.words[0].carrying_mul(clearing, lowest);
            for place in 1..WORDS {
                let part;
                (part, carry) = left[place].carrying_mul_add(word, total[place], carry);
                (total[place - 1], cleared) =
                    self.words[place].carrying_mul_add(clearing, part, cleared);
            }
            (total[WORDS - 1], top_bit) = carry.carrying_add(cleared, top_bit);
        }
        self.reduced(total, top_bit)
    }
}

/// A modulus of any size, with a division for each product.
pub struct Plain<'a>(pub &'a BigUint);

impl Ring for Plain<'_> {
    type Residue = BigUint;

    fn modulus(&self) -> &BigUint {
        self.0
    }

    fn residue(&self, value: &BigUint) -> BigUint {
        kernel::divide(value, self.0).1
    }

    fn value(&self, residue: &BigUint) -> BigUint {
        residue.clone()
    }

    fn add(&self, left: &BigUint, right: &BigUint) -> BigUint {
        match left + right {
            total if total >= *self.0 => total - self.0,
            total => total,
        }
    }

    fn subtract(&self, left: &BigUint, right: &BigUint) -> BigUint {
        match left >= right {
            true => left - right,
            false => left + self.0 - right,
        }
    }

    fn multiply(&self, left: &BigUint, right: &BigUint) -> BigUint {
        self.residue(&kernel::multiply(left, right))
    }
}
