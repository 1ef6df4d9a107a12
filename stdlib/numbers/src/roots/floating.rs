//! The root x = (p/q)^(1/e) of a fraction, by Newton's iteration on floats of many words.
//!
//! This is the step of `ball/root.rs` with its errors bounded beforehand, so it needs no radii and
//! allocates nothing. To reach a precision of w bits:
//!
//! 1. Find a guess s with a little over w/2 right bits: from `seed`, or else by recursion.
//! 2. Compute ρ = (p − q·s^e)/(e·p).
//! 3. Replace s by s·(1 + ρ). That has a relative error below 2eρ².
//! 4. In the last step, check that 2eρ² < 2^−w. So the proof does not rest on the guess.
//!
//! In units of 2^−w, cutting off low words adds less than 1.1 for the power, 1 for the difference, 2
//! for the quotient, 1 for the product and 2 for the sum. So the root has w − 4 right bits.

use std::cell::RefCell;
use std::mem::swap;

use num_bigint::BigUint;
use num_traits::One;

use super::seed;
use crate::kernel::{self, Float};

/// Up to this many bits, a root ends too soon to need stopping, or to ask for memory.
pub const LONGEST_ROOT: u64 = 1 << 20;
/// Each step loses about as many bits as the index has, and must gain more.
pub const LARGEST_INDEX: u64 = 1 << 20;
const _: () = assert!(
    LARGEST_INDEX <= u32::MAX as u64,
    "the index is kept in 32 bits"
);
const _: () = assert!(
    LONGEST_ROOT / 64 < 1 << 20,
    "`Float::set_product` bounds its error for fewer than 2^20 words"
);
/// The longest radicand, with its appended zeros, for the kernel's integer square root.
const KERNEL_BITS: i64 = 1 << 16;
/// The errors above add up to less than 2^this units.
const LOST_BITS: i64 = 4;

#[derive(Default)]
struct Scratch {
    numerator: Float,
    denominator: Float,
    /// e·p·2^shift, which fills its highest word.
    divisor: Float,
    shift: i64,
    root: Float,
    first: Float,
    second: Float,
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

/// Calls `read` with the whole part and `length` words of fraction, lowest first, of a number that is
/// within 2^`slack` units of the root. `None` if the work is too long, or the index too large.
/// The terms are not zero, and the index is at least 2.
pub fn root<T>(
    (numerator, denominator): (&BigUint, &BigUint),
    index: u64,
    (length, slack): (usize, u32),
    read: impl FnOnce(&[u64], &mut [u64]) -> T,
) -> Option<T> {
    debug_assert!(index >= 2 && numerator.bits() > 0 && denominator.bits() > 0);
    let index = (index <= LARGEST_INDEX).then_some(index as u32)?;
    let size = numerator.bits() as i64 - denominator.bits() as i64;
    let whole_bits = (size + 1).max(0) / i64::from(index) + 1;
    let precision = whole_bits + 64 * length as i64 - i64::from(slack) + LOST_BITS + 1;
    if precision > LONGEST_ROOT as i64 {
        return None;
    }
    // With fewer bits than the index has, the step would prove nothing.
    let precision = precision.max(32);
    // The kernel's square root is quicker, as it keeps its remainder from step to step.
    if index == 2 && denominator.is_one() && 2 * precision < KERNEL_BITS {
        let mut words = kernel::to_words(&kernel::square_root(&(numerator << (128 * length))));
        let (fraction, whole) = words.split_at_mut(length);
        return Some(read(whole, fraction));
    }
    SCRATCH.with_borrow_mut(|scratch| {
        scratch.begin(numerator, denominator, index, precision);
        scratch.refine(index, precision).then(|| {
            let Scratch {
                root,
                first,
                second,
                ..
            } = scratch;
            second.set([], -(length as i64));
            first.set_sum(root, second, false, -(length as i64));
            first.words.resize(first.words.len().max(length), 0);
            let (fraction, whole) = first.words.split_at_mut(length);
            read(whole, fraction)
        })
    })
}

impl Scratch {
    fn begin(&mut self, numerator: &BigUint, denominator: &BigUint, index: u32, precision: i64) {
        for (float, term) in [
            (&mut self.numerator, numerator),
            (&mut self.denominator, denominator),
        ] {
            let words = term.iter_u64_digits();
            let skipped = words.len().saturating_sub(precision as usize / 64 + 3);
            float.set(words.skip(skipped), skipped as i64);
        }
        let words = &self.numerator.words;
        self.divisor
            .set(words.iter().copied(), self.numerator.exponent);
        self.divisor.scale(index.into());
        self.shift = -self.divisor.bits() & 63;
        self.divisor.scale(1 << self.shift);
        seed::guess(&mut self.root, numerator, denominator, index);
    }

    /// Brings the root to `precision − LOST_BITS` right bits. False if that is not proved.
    fn refine(&mut self, index: u32, precision: i64) -> bool {
        // With ρ below 2^−this, 2eρ² is below 2^−precision.
        let zeros = (precision + i64::from(index.ilog2()) + 3) / 2;
        if zeros + 1 > seed::right_bits(index) {
            self.refine(index, zeros + 1 + LOST_BITS);
        }
        let Self {
            numerator,
            denominator,
            divisor,
            root,
            first,
            second,
            ..
        } = self;
        for bit in (0..index.ilog2()).rev() {
            let base = if bit + 1 == index.ilog2() {
                &*root
            } else {
                &*first
            };
            second.set_product(base, base, precision);
            match index >> bit & 1 {
                0 => swap(first, second),
                _ => first.set_product(second, root, precision),
            }
        }
        if denominator.words != [1] || denominator.exponent != 0 {
            second.set_product(first, denominator, precision);
            swap(first, second);
        }
        let negative = second.set_sum(
            numerator,
            first,
            true,
            (numerator.bits() - 1 - precision) >> 6,
        );
        second.scale(1 << self.shift);
        first.set_quotient(second, divisor, -precision >> 6);
        let is_near = first.words.is_empty() || first.bits() <= -zeros;
        second.set_product(root, first, precision + first.bits().min(0));
        first.set_sum(root, second, negative, (root.bits() - 1 - precision) >> 6);
        swap(root, first);
        is_near
    }
}
