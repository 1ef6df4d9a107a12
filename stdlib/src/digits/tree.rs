//! Decimal digits from a binary fraction, by multiplication alone.
//!
//! The first half of the digits needs only the first half of the bits. The second half are the
//! digits of the fractional part of `fraction · 10^half`. Every cut rounds down, so the true
//! fraction is a little above the one in hand, and the digits are proved by checking at each leaf
//! that this little could not have carried into them.

use num_bigint::BigUint;

use crate::context::join;
use crate::kernel::{self, multiply_add};
use crate::{Context, Result};

/// The most digits taken directly, a word at a time.
pub(super) const LEAF_DIGITS: u64 = 3_000;
const ONE_THREAD_DIGITS: usize = 20_000;
/// In units of 2^−64 of a leaf's last digit: far more than its few hundred cuts and the caller's
/// slack can add up to.
const ERROR_BOUND: u64 = 1 << 32;
/// How far above the fraction, in units of its last bit, the true value may be.
pub const MAX_SLACK: u128 = 1 << 30;

pub struct Tree {
    leaf: u64,
    levels: u32,
}

/// The words that a fraction needs for this many digits, with one to spare. log2(10) < 3.32193.
fn words_for(digits: u64) -> u64 {
    (u128::from(digits) * 332_193).div_ceil(6_400_000) as u64 + 1
}

impl Tree {
    /// A balanced tree for at least this many digits.
    pub fn new(digits: u64) -> Self {
        let levels = digits.div_ceil(LEAF_DIGITS).next_power_of_two().ilog2();
        let leaf = digits.div_ceil(1 << levels);
        Self { leaf, levels }
    }

    /// How many bits the fraction has after its point.
    pub fn fraction_bits(&self) -> u64 {
        64 * words_for(self.leaf << self.levels)
    }

    /// The power of five that splits each level, from the leaves up.
    pub fn fives(&self, context: &Context) -> Result<Vec<BigUint>> {
        kernel::powers_of_five(self.leaf as usize, self.levels, context)
    }

    /// Appends the digits. False if a carry cannot be ruled out, and then they mean nothing.
    pub fn write(
        &self,
        fraction: BigUint,
        fives: &[BigUint],
        text: &mut Vec<u8>,
        context: &Context,
    ) -> Result<bool> {
        let start = text.len();
        text.resize(start + (self.leaf << self.levels) as usize, 0);
        let digits = &mut text[start..];
        let threads = match digits.len() > ONE_THREAD_DIGITS {
            true => context.thread_count(),
            false => 1,
        };
        write_node(fraction, fives, digits, threads, context)
    }
}

fn write_node(
    fraction: BigUint,
    fives: &[BigUint],
    digits: &mut [u8],
    threads: usize,
    context: &Context,
) -> Result<bool> {
    let Some((five, smaller)) = fives.split_last() else {
        return Ok(write_leaf(&fraction, digits));
    };
    context.check()?;
    let half = digits.len() as u64 / 2;
    let (bits, half_bits) = (64 * words_for(2 * half), 64 * words_for(half));
    let threads = if digits.len() > ONE_THREAD_DIGITS {
        threads
    } else {
        1
    };
    let (first, second) = digits.split_at_mut(half as usize);
    let leading = &fraction >> (bits - half_bits);
    let first = || write_node(leading, smaller, first, threads / 2, context);
    let second = || {
        // Times 2^half moves the point, and what moves past it is whole and can go.
        let point = bits - half;
        let scaled = kernel::multiply(&kernel::bit_range(&fraction, 0..point), five);
        drop(fraction);
        let trailing = kernel::bit_range(&scaled, point - half_bits..point);
        drop(scaled);
        write_node(trailing, smaller, second, threads - threads / 2, context)
    };
    let (first, second) = join(threads, first, second);
    Ok(first? && second?)
}

fn write_leaf(fraction: &BigUint, digits: &mut [u8]) -> bool {
    let mut remaining = digits.len() as u64;
    let mut words = kernel::to_words(fraction);
    words.resize(words_for(remaining) as usize, 0);
    for block in digits.chunks_mut(19) {
        let unneeded = words.len() - words_for(remaining) as usize;
        let mut whole = multiply_add(&mut words[unneeded..], 10u64.pow(block.len() as u32), 0);
        remaining -= block.len() as u64;
        for digit in block.iter_mut().rev() {
            *digit = b'0' + (whole % 10) as u8;
            whole /= 10;
        }
    }
    words
        .last()
        .is_some_and(|&left_over| left_over < u64::MAX - ERROR_BOUND)
}
