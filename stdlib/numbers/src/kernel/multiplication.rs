//! Products, each by the fastest route for the size of its shorter factor.
//!
//! 1. Below [`SLICE_PRODUCT_BITS`]: num-bigint.
//! 2. A long run of low zeros is taken off first, as it is only a shift.
//! 3. Below [`TRANSFORM_BITS`]: `slices`.
//! 4. A very lopsided or very long product is cut in two.
//! 5. The rest: the transform, through `limbs`.

use num_bigint::{BigInt, BigUint};

use super::slices::karatsuba;
use super::transform::Executor;
use super::{bit_range, from_words, in_place, limbs, to_words};
use crate::{Context, Result};

/// Below this size, copying the factors to slices costs more than it saves.
pub(super) const SLICE_PRODUCT_BITS: u64 = 64 * 3 + 1;
/// Shorter operands are not searched for low zeros, and ask for no memory.
pub(super) const LARGE_PRODUCT_BITS: u64 = 64 * 32;
pub(super) const TRANSFORM_BITS: u64 = 64 * karatsuba::TRANSFORM as u64;
/// A factor this many times as long as the other, and too long for the cache, is cut in two.
const LOPSIDED: u64 = 16;
pub(super) const CACHED_BITS: u64 = 1 << 20;
/// A product takes a dozen times its size in scratch space, so a longer one is made in pieces.
const LONGEST_WHOLE_PRODUCT: u64 = 9 << 26;
const _: () = assert!(
    SLICE_PRODUCT_BITS < LARGE_PRODUCT_BITS
        && LARGE_PRODUCT_BITS < TRANSFORM_BITS
        && TRANSFORM_BITS < CACHED_BITS,
    "each route must have some sizes"
);

/// Asks for the memory that a product or a quotient of operands of these sizes takes at its peak.
#[inline]
pub fn reserve_scratch(left_bits: u64, right_bits: u64, context: &Context) -> Result<()> {
    let total = left_bits.saturating_add(right_bits);
    if total < LARGE_PRODUCT_BITS {
        return Ok(());
    }
    let longest = (left_bits.min(right_bits).saturating_mul(LOPSIDED)).min(LONGEST_WHOLE_PRODUCT);
    context.reserve(total / 4 + total.min(longest) / 8 * 11)
}

#[inline]
pub fn multiply(left: &BigUint, right: &BigUint) -> BigUint {
    match left.bits().min(right.bits()) {
        LARGE_PRODUCT_BITS.. => long_product(left, right, Executor::alone()),
        SLICE_PRODUCT_BITS.. => in_place::multiply(left, right),
        _ => left * right,
    }
}

/// [`multiply`] on all threads, within the memory limit, and ready to stop.
#[inline]
pub fn multiply_in(left: &BigUint, right: &BigUint, context: &Context) -> Result<BigUint> {
    reserve_scratch(left.bits(), right.bits(), context)?;
    if left.bits().min(right.bits()) < CACHED_BITS {
        return Ok(multiply(left, right));
    }
    let product = long_product(left, right, Executor::of(context));
    context.check().map(|()| product)
}

pub fn multiply_signed(left: &BigInt, right: &BigInt) -> BigInt {
    let magnitude = multiply(left.magnitude(), right.magnitude());
    BigInt::from_biguint(left.sign() * right.sign(), magnitude)
}

fn long_product(left: &BigUint, right: &BigUint, executor: Executor) -> BigUint {
    let is_square = std::ptr::eq(left, right);
    let (short, long) = if left.bits() < right.bits() {
        (left, right)
    } else {
        (right, left)
    };
    if short.bits() < LARGE_PRODUCT_BITS {
        return multiply(left, right);
    }
    let total = left.bits() + right.bits();
    let twos = |factor: &BigUint| factor.trailing_zeros().unwrap_or(0);
    let (left_twos, right_twos) = (twos(left), twos(right));
    // Powers of 2 and of 10 end in long runs of zeros, which are only a shift.
    if left_twos + right_twos > total / 8 {
        let odd = left >> left_twos;
        let product = match is_square {
            true => long_product(&odd, &odd, executor),
            false => long_product(&odd, &(right >> right_twos), executor),
        };
        return product << (left_twos + right_twos);
    }
    if short.bits() < TRANSFORM_BITS {
        return in_place::multiply(left, right);
    }
    let is_lopsided = long.bits() > CACHED_BITS.max(LOPSIDED * short.bits());
    let cut = long.bits() / 128 * 64;
    if is_square && total > LONGEST_WHOLE_PRODUCT {
        let (high, low) = (long >> cut, bit_range(long, 0..cut));
        let upper = (long_product(&high, &high, executor) << (cut - 1))
            + long_product(&high, &low, executor);
        return (upper << (cut + 1)) + long_product(&low, &low, executor);
    }
    if is_lopsided || total > LONGEST_WHOLE_PRODUCT {
        let high = long_product(&(long >> cut), short, executor) << cut;
        return high + long_product(&bit_range(long, 0..cut), short, executor);
    }
    let words = to_words(left);
    from_words(&match is_square {
        true => limbs::multiply(&words, &words, executor),
        false => limbs::multiply(&words, &to_words(right), executor),
    })
}

/// `goal − left · right`, which must be known to have at most so many bits. It is then fixed by its
/// residue modulo any longer 2^n + 1. So the product is taken modulo that, by a shorter transform.
pub(super) fn shortfall(goal: &BigUint, left: &BigUint, right: &BigUint, bits: u64) -> BigInt {
    let least = bits.max(left.bits()).max(right.bits()).div_ceil(64) as usize + 1;
    if left.bits().min(right.bits()) < TRANSFORM_BITS || bits > LONGEST_WHOLE_PRODUCT {
        return BigInt::from(goal.clone()) - BigInt::from(multiply(left, right));
    }
    let product =
        limbs::multiply_around(&to_words(left), &to_words(right), least, Executor::alone());
    let (&carry, low) = product.split_last().expect("the product has words");
    let period = 64 * low.len() as u64;
    let mut rest = carry as i64 - BigInt::from(from_words(low));
    for turn in 0..goal.bits().div_ceil(period) {
        let part = BigInt::from(bit_range(goal, turn * period..(turn + 1) * period));
        rest += if turn % 2 == 0 { part } else { -part };
    }
    while rest.bits() >= period {
        rest -= BigInt::from_biguint(rest.sign(), (BigUint::ONE << period) + 1u8);
    }
    rest
}
