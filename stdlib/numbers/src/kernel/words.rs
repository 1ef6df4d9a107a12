//! A long number against one machine word, without a division for every word.

use num_bigint::BigUint;

/// Lowest first. Unlike `to_u64_digits`, which collects one by one, this is a plain copy.
pub fn to_words(value: &BigUint) -> Vec<u64> {
    let mut words = vec![0; count_words(value)];
    copy_words(&mut words, value);
    words
}

#[inline]
pub(super) fn count_words(value: &BigUint) -> usize {
    value.iter_u64_digits().len()
}

/// Copies a number to the start of `words`.
#[inline]
pub(super) fn copy_words(words: &mut [u64], value: &BigUint) {
    for (word, own) in words.iter_mut().zip(value.iter_u64_digits()) {
        *word = own;
    }
}

/// The number whose words these are, lowest first.
pub fn from_words(words: &[u64]) -> BigUint {
    if cfg!(target_endian = "little") {
        return BigUint::from_slice(bytemuck::cast_slice(words));
    }
    let halves = words
        .iter()
        .flat_map(|&word| [word as u32, (word >> 32) as u32]);
    BigUint::new(halves.collect())
}

/// Sets `words` to `words * factor + carry`, and returns what overflows.
#[inline]
pub fn multiply_add(words: &mut [u64], factor: u64, mut carry: u64) -> u64 {
    for word in words {
        (*word, carry) = word.carrying_mul(factor, carry);
    }
    carry
}

/// The inverse of an odd number modulo 2^64. Each Newton step doubles the right bits.
pub fn word_inverse(odd: u64) -> u64 {
    debug_assert!(odd % 2 == 1);
    (0..4).fold(odd.wrapping_mul(3) ^ 2, |inverse, _| {
        inverse.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(inverse)))
    })
}

/// An exact quotient can be found from the low end, by multiplying with the inverse.
pub fn divide_exactly(dividend: &BigUint, divisor: u64) -> BigUint {
    let twos = divisor.trailing_zeros();
    let odd = divisor >> twos;
    let inverse = word_inverse(odd);
    let mut carry = 0;
    let mut odd_quotient = dividend.iter_u64_digits().map(|word| {
        let (rest, borrow) = word.overflowing_sub(carry);
        let quotient = rest.wrapping_mul(inverse);
        carry = quotient.carrying_mul(odd, 0).1 + u64::from(borrow);
        quotient
    });
    // The carries set the pace, so shifting on the way costs nothing.
    let mut words = vec![0; odd_quotient.len()];
    let mut low = odd_quotient.next().unwrap_or(0);
    for word in &mut words {
        let high = odd_quotient.next().unwrap_or(0);
        *word = ((u128::from(high) << 64 | u128::from(low)) >> twos) as u64;
        low = high;
    }
    from_words(&words)
}

pub fn remainder(value: &BigUint, modulus: u64) -> u64 {
    if value.bits() > 64 * 16 && modulus < Modulus::LIMIT {
        return Modulus::new(modulus).reduce(&to_words(value));
    }
    value.iter_u64_digits().rev().fold(0, |rest, word| {
        ((u128::from(rest) << 64 | u128::from(word)) % u128::from(modulus)) as u64
    })
}

/// A modulus with the residues of 2^64, 2^128, …, which fold four words at a time.
pub struct Modulus {
    value: u64,
    weights: [u64; 5],
}

impl Modulus {
    /// Every modulus is below this, so that five products of a word and a residue fit 128 bits.
    pub const LIMIT: u64 = 1 << 61;

    pub fn new(value: u64) -> Self {
        const { assert!(Self::LIMIT <= u64::MAX / 6) };
        debug_assert!((1..Self::LIMIT).contains(&value));
        let mut weight = 1u64;
        let weights = std::array::from_fn(|_| {
            weight = ((u128::from(weight) << 64) % u128::from(value)) as u64;
            weight
        });
        Self { value, weights }
    }

    pub fn reduce(&self, words: &[u64]) -> u64 {
        let weigh = |word: u64, place: usize| u128::from(word) * u128::from(self.weights[place]);
        let (blocks, top) = words.as_chunks::<4>();
        let mut padded = [0; 4];
        padded[..top.len()].copy_from_slice(top);
        let sum = blocks.iter().chain([&padded]).rfold(0u128, |sum, block| {
            let low = u128::from(block[0]) + weigh(block[1], 0) + weigh(block[2], 1);
            low + weigh(block[3], 2) + weigh(sum as u64, 3) + weigh((sum >> 64) as u64, 4)
        });
        (sum % u128::from(self.value)) as u64
    }
}
