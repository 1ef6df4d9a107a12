//! Arithmetic modulo an odd number, for the methods that look for its divisors.

use num_bigint::BigUint;

use crate::kernel;

/// A sum or a difference need not be reduced, so it cannot be added to. A sum may be multiplied or go
/// into a difference, and a difference may only be multiplied.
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

/// The bits that the words of a [`Montgomery`] must have beyond those of its modulus m. A product
/// is below 2m, a sum below 4m and a difference below 8m. With room for 64m, the product of two
/// differences is below 2m again, so nothing ever needs a comparison with m.
pub const SPARE_BITS: u64 = 6;

/// The residue of x is x·2^(64·WORDS), so that a product needs no division (Montgomery's form).
pub struct Montgomery<'a, const WORDS: usize> {
    modulus: &'a BigUint,
    words: [u64; WORDS],
    four_times: [u64; WORDS],
    /// −1/modulus, modulo 2^64.
    inverse: u64,
}

fn padded<const WORDS: usize>(value: &BigUint) -> [u64; WORDS] {
    let mut words = value.iter_u64_digits();
    std::array::from_fn(|_| words.next().unwrap_or(0))
}

impl<'a, const WORDS: usize> Montgomery<'a, WORDS> {
    pub fn new(modulus: &'a BigUint) -> Self {
        debug_assert!(modulus.bit(0) && modulus.bits() + SPARE_BITS <= 64 * WORDS as u64);
        let words = padded(modulus);
        Self {
            modulus,
            words,
            four_times: padded(&(modulus * 4u8)),
            inverse: kernel::word_inverse(words[0]).wrapping_neg(),
        }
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
        kernel::from_words(&self.multiply(residue, &padded(&BigUint::ONE))) % self.modulus
    }

    #[inline]
    fn add(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        let (mut sum, mut carry) = (*left, false);
        for place in 0..WORDS {
            (sum[place], carry) = sum[place].carrying_add(right[place], carry);
        }
        sum
    }

    #[inline]
    fn subtract(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        let (mut rest, mut borrow) = (self.add(left, &self.four_times), false);
        for place in 0..WORDS {
            (rest[place], borrow) = rest[place].borrowing_sub(right[place], borrow);
        }
        rest
    }

    /// For each word of `right`: add that multiple of `left`, add the multiple of the modulus that
    /// clears the lowest word, and drop that word.
    #[inline]
    fn multiply(&self, left: &Self::Residue, right: &Self::Residue) -> Self::Residue {
        let mut total = [0; WORDS];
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
            total[WORDS - 1] = carry + cleared;
        }
        total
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
