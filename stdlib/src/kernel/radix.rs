//! Between integers and their digits.

use num_bigint::BigUint;

use super::reciprocal::Divisor;
use super::{
    bit_range, from_words, large, multiply, multiply_add, multiply_in, power, reserve_scratch,
};
use crate::context::join;
use crate::{Context, Result};

/// Up to this many digits are read a word at a time; longer texts are halved.
pub(super) const READ_DIRECTLY: usize = 4_000;
/// Up to this many digits are converted on one thread.
pub(super) const ONE_THREAD: usize = 40_000;
/// Up to this many digits are written by the library; longer numbers are halved.
pub(super) const WRITE_DIRECTLY: usize = 16_000;

/// `digits` are valid ASCII digits of `base`, which is 2, 8, 10 or 16.
pub fn from_digits(digits: &[u8], base: u32, context: &Context) -> Result<BigUint> {
    if base != 10 {
        return Ok(read_binary(digits, base.ilog2()));
    }
    if digits.len() <= READ_DIRECTLY {
        return Ok(read_decimal(digits));
    }
    let half_bits = 2 * digits.len() as u64;
    reserve_scratch(half_bits, half_bits, context)?;
    let levels = digits
        .len()
        .div_ceil(READ_DIRECTLY)
        .next_power_of_two()
        .ilog2();
    let leaf = digits.len().div_ceil(1 << levels);
    let fives = powers_of_five(leaf, levels, context)?;
    read_halves(digits, leaf, &fives, context.thread_count(), context)
}

/// 5^(leaf · 2^level) for each level, which splits a tree of digits there.
pub fn powers_of_five(leaf: usize, levels: u32, context: &Context) -> Result<Vec<BigUint>> {
    let mut fives: Vec<BigUint> = Vec::new();
    for _ in 0..levels {
        fives.push(match fives.last() {
            Some(last) => multiply_in(last, last, context)?,
            None => power(&5u8.into(), leaf as u64, context)?,
        });
    }
    Ok(fives)
}

fn read_halves(
    digits: &[u8],
    leaf: usize,
    fives: &[BigUint],
    threads: usize,
    context: &Context,
) -> Result<BigUint> {
    let Some((five, smaller)) = fives.split_last() else {
        return Ok(read_decimal(digits));
    };
    context.check()?;
    let low_length = leaf << smaller.len();
    let (high, low) = digits.split_at(digits.len().saturating_sub(low_length));
    let threads = if digits.len() > ONE_THREAD {
        threads
    } else {
        1
    };
    let half = |digits| read_halves(digits, leaf, smaller, threads / 2, context);
    let (low, high) = join(threads, || half(low), || half(high));
    Ok((multiply(&high?, five) << low_length) + low?)
}

fn read_decimal(digits: &[u8]) -> BigUint {
    let read = |digits: &[u8]| {
        let values = digits.iter().map(|digit| u64::from(digit - b'0'));
        values.fold(0, |number, digit| number * 10 + digit)
    };
    let (head, blocks) = digits.as_rchunks::<19>();
    let mut words = Vec::with_capacity(blocks.len() + 1);
    words.push(read(head));
    for block in blocks {
        let (first, eights) = block.as_rchunks::<8>();
        let block = (read(first) * 100_000_000 + read_eight(eights[0])) * 100_000_000
            + read_eight(eights[1]);
        match multiply_add(&mut words, 10u64.pow(19), block) {
            0 => {}
            carry => words.push(carry),
        }
    }
    from_words(&words)
}

/// Combines neighbouring lanes of one word: digits into pairs, pairs into fours, fours into eight.
fn read_eight(digits: [u8; 8]) -> u64 {
    let lanes = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let lanes = (lanes * 10 + (lanes >> 8)) & 0x00ff_00ff_00ff_00ff;
    let lanes = (lanes * 100 + (lanes >> 16)) & 0x0000_ffff_0000_ffff;
    (lanes.wrapping_mul(10_000) + (lanes >> 32)) & 0xffff_ffff
}

fn read_binary(digits: &[u8], width: u32) -> BigUint {
    let mut words = Vec::with_capacity(digits.len() * width as usize / 64 + 1);
    let (mut pending, mut filled) = (0u128, 0);
    for block in digits.rchunks((64 / width) as usize) {
        // Letters of either case have bit 6 set, and count from 1 in their low bits.
        let values = block
            .iter()
            .map(|digit| u64::from((digit & 15) + 9 * (digit >> 6)));
        pending |= u128::from(values.fold(0, |word, value| word << width | value)) << filled;
        filled += block.len() as u32 * width;
        if filled >= 64 {
            words.push(pending as u64);
            (pending, filled) = (pending >> 64, filled - 64);
        }
    }
    words.push(pending as u64);
    from_words(&words)
}

pub fn to_digits(value: &BigUint, base: u32, context: &Context) -> Result<String> {
    if base != 10 || value.bits() <= 128 {
        return Ok(value.to_str_radix(base));
    }
    // log10(2) < 0.30103.
    let length = (u128::from(value.bits()) * 30_103).div_ceil(100_000) as usize;
    if length <= WRITE_DIRECTLY {
        return Ok(large::to_decimal(value));
    }
    let _activity = (length > ONE_THREAD).then(|| {
        context
            .progress
            .begin(format!("writing about {length} digits"))
    });
    reserve_scratch(value.bits(), value.bits() / 2, context)?;
    let levels = length.div_ceil(WRITE_DIRECTLY).next_power_of_two().ilog2();
    let leaf = length.div_ceil(1 << levels);
    let mut divisors = Vec::new();
    for (level, five) in powers_of_five(leaf, levels, context)?
        .into_iter()
        .enumerate()
    {
        context.check()?;
        let quotient_bits = five.bits() + ((leaf as u64) << level);
        divisors.push(Divisor::new(five, quotient_bits));
    }
    let mut digits = vec![b'0'; leaf << levels];
    write_halves(
        value,
        &divisors,
        &mut digits,
        context.thread_count(),
        context,
    )?;
    digits.drain(..digits.iter().take_while(|&&digit| digit == b'0').count());
    Ok(String::from_utf8(digits).expect("digits are ASCII"))
}

/// The last of `fives` is 5 to half the count of `digits`, which start as zeros.
fn write_halves(
    value: &BigUint,
    fives: &[Divisor],
    digits: &mut [u8],
    threads: usize,
    context: &Context,
) -> Result<()> {
    let Some((five, smaller)) = fives.split_last() else {
        let text = large::to_decimal(value);
        let zeros = digits.len() - text.len();
        digits[zeros..].copy_from_slice(text.as_bytes());
        return Ok(());
    };
    context.check()?;
    let threads = if digits.len() > ONE_THREAD {
        threads
    } else {
        1
    };
    // 10^n is 5^n · 2^n, and the twos are only a shift.
    let half = digits.len() / 2;
    let (high, middle) = five.divide(&(value >> half));
    let low = (middle << half) | bit_range(value, 0..half as u64);
    let (first, second) = digits.split_at_mut(half);
    let (high, low) = join(
        threads,
        || write_halves(&high, smaller, first, threads / 2, context),
        || write_halves(&low, smaller, second, threads - threads / 2, context),
    );
    high.and(low)
}
