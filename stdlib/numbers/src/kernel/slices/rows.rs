//! Single passes over words. Each gives what it carries or borrows past the end of its target.

#[cfg(target_arch = "x86_64")]
use super::assembly::Assembly;

/// Adds and subtracts multiples of a word, in the quickest way that this processor has.
#[derive(Clone, Copy, Default)]
pub struct Rows {
    #[cfg(target_arch = "x86_64")]
    assembly: Option<Assembly>,
}

impl Rows {
    /// The default is the portable way.
    #[inline]
    pub fn quickest() -> Self {
        Self {
            #[cfg(target_arch = "x86_64")]
            assembly: Assembly::detect(),
        }
    }

    /// Adds `words · factor + carry` to as many words of the sum.
    #[inline(always)]
    pub fn add(self, sum: &mut [u64], words: &[u64], factor: u64, carry: u64) -> u64 {
        self.apply::<false>(sum, words, factor, carry)
    }

    #[inline(always)]
    pub fn subtract(self, sum: &mut [u64], words: &[u64], factor: u64) -> u64 {
        self.apply::<true>(sum, words, factor, 0)
    }

    #[inline(always)]
    fn apply<const SUBTRACT: bool>(
        self,
        sum: &mut [u64],
        words: &[u64],
        factor: u64,
        carry: u64,
    ) -> u64 {
        #[cfg(target_arch = "x86_64")]
        if let Some(assembly) = self.assembly {
            return assembly.apply::<SUBTRACT>(sum, words, factor, carry);
        }
        portable_row::<SUBTRACT>(sum, words, factor, carry)
    }
}

/// All four products of a block come first, so that their sums can form one chain of carries.
#[cfg_attr(not(target_arch = "x86_64"), inline(always))]
#[cfg_attr(target_arch = "x86_64", inline(never))]
fn portable_row<const SUBTRACT: bool>(
    sum: &mut [u64],
    words: &[u64],
    factor: u64,
    mut carry: u64,
) -> u64 {
    let ((sum_rest, sum), (rest, blocks)) = (
        sum[..words.len()].as_rchunks_mut::<4>(),
        words.as_rchunks::<4>(),
    );
    for (own, word) in sum_rest.iter_mut().zip(rest) {
        let (low, high) = word.carrying_mul(factor, carry);
        let overflow;
        (*own, overflow) = step::<SUBTRACT>(*own, low, false);
        carry = high + u64::from(overflow);
    }
    for (sum, block) in sum.iter_mut().zip(blocks) {
        let products = block.map(|word| word.carrying_mul(factor, 0));
        let (mut row, mut overflow) = ([0; 4], false);
        for (word, (low, high)) in row.iter_mut().zip(products) {
            (*word, overflow) = low.carrying_add(carry, overflow);
            carry = high;
        }
        carry += u64::from(overflow);
        carry += u64::from(chain::<SUBTRACT>(sum, &row, false));
    }
    carry
}

#[inline(always)]
fn step<const SUBTRACT: bool>(own: u64, word: u64, carry: bool) -> (u64, bool) {
    match SUBTRACT {
        true => own.borrowing_sub(word, carry),
        false => own.carrying_add(word, carry),
    }
}

#[inline(always)]
fn chain<const SUBTRACT: bool>(sum: &mut [u64], words: &[u64], mut carry: bool) -> bool {
    for (own, &word) in sum.iter_mut().zip(words) {
        (*own, carry) = step::<SUBTRACT>(*own, word, carry);
    }
    carry
}

/// `sum` is at least as long as `words`.
pub fn add(sum: &mut [u64], words: &[u64]) -> bool {
    apply::<false>(sum, words)
}

pub fn subtract(sum: &mut [u64], words: &[u64]) -> bool {
    apply::<true>(sum, words)
}

#[inline(always)]
fn apply<const SUBTRACT: bool>(sum: &mut [u64], words: &[u64]) -> bool {
    let (sum, above) = sum.split_at_mut(words.len());
    // Within a block of fixed length, the compiler leaves the carry in the processor's flag.
    let ((sum, sum_rest), (blocks, rest)) = (sum.as_chunks_mut::<8>(), words.as_chunks::<8>());
    let pairs = sum.iter_mut().zip(blocks);
    let carry = pairs.fold(false, |carry, (own, block)| {
        chain::<SUBTRACT>(own, block, carry)
    });
    chain::<SUBTRACT>(sum_rest, rest, carry)
        && above.iter_mut().all(|own| {
            let carry;
            (*own, carry) = step::<SUBTRACT>(*own, 1, false);
            carry
        })
}

/// The two have one length.
pub fn is_below(left: &[u64], right: &[u64]) -> bool {
    left.iter().rev().lt(right.iter().rev())
}

/// By fewer than 64 bits. What leaves the slice is lost.
pub fn shift_left(words: &mut [u64], bits: u32) {
    if bits > 0 && !words.is_empty() {
        for place in (1..words.len()).rev() {
            words[place] = words[place] << bits | words[place - 1] >> (64 - bits);
        }
        words[0] <<= bits;
    }
}

pub fn shift_right(words: &mut [u64], bits: u32) {
    if bits > 0 && !words.is_empty() {
        for place in 1..words.len() {
            words[place - 1] = words[place - 1] >> bits | words[place] << (64 - bits);
        }
        words[words.len() - 1] >>= bits;
    }
}
