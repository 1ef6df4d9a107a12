//! Between integers and their digits.

use num_bigint::BigUint;

use super::{divide, from_words, large, multiply, multiply_add, power, reserve_scratch};
use crate::context::join;
use crate::{Context, Result};

/// Up to this many digits are read a word at a time; longer texts are halved.
pub(super) const READ_DIRECTLY: usize = 4_000;
/// Up to this many digits are converted on one thread.
pub(super) const ONE_THREAD: usize = 40_000;
/// The library cannot be stopped, so it writes no more digits than these at a time.
const ONE_MOMENT: usize = 4_000_000;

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
    let mut fives = vec![power(&5u8.into(), leaf as u64, context)?];
    for level in 1..levels as usize {
        fives.push(multiply(&fives[level - 1], &fives[level - 1]));
    }
    read_halves(digits, leaf, &fives, context.thread_count(), context)
}

/// `fives[level]` is 5^(leaf · 2^level).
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
    let length = value.bits() as usize * 3 / 10;
    if length <= ONE_THREAD {
        return Ok(large::to_decimal(value));
    }
    let _activity = context
        .progress
        .begin(format!("writing about {length} digits"));
    write_halves(value, context.thread_count(), context)
}

fn write_halves(value: &BigUint, threads: usize, context: &Context) -> Result<String> {
    let length = value.bits() as usize * 3 / 10;
    context.check()?;
    reserve_scratch(value.bits(), value.bits() / 2, context)?;
    if length <= ONE_THREAD || threads < 2 && length <= ONE_MOMENT {
        return Ok(large::to_decimal(value));
    }
    // 10^n is 5^n · 2^n, and the twos are only a shift.
    let low_length = length / 2;
    let five = power(&5u8.into(), low_length as u64, context)?;
    let upper = value >> low_length;
    let (high, middle) = divide(&upper, &five);
    let low = value - ((upper - middle) << low_length);
    context.check()?;
    let half = |value| write_halves(value, threads / 2, context);
    let (high, low) = join(threads, || half(&high), || half(&low));
    let (mut text, low) = (high?, low?);
    text.extend(std::iter::repeat_n('0', low_length - low.len()));
    Ok(text + &low)
}
