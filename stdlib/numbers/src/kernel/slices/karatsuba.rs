//! Whole products: long multiplication, Karatsuba's three half products, or the transform.

use super::rows::{add, is_below, subtract};
use super::schoolbook::{multiply_high, square_high};
use super::with_zeros;
use crate::kernel::limbs;
use crate::kernel::transform::Executor;

/// From so many words in the shorter factor, three half products are quicker than one whole.
pub const SPLIT_PRODUCT: usize = 30;
pub const SPLIT_SQUARE: usize = 60;
/// From here on, the transform is quicker still.
pub const TRANSFORM: usize = 128;

/// `product` is all zeros, and as long as both factors together. The same slice twice is a square.
pub fn multiply(product: &mut [u64], left: &[u64], right: &[u64]) {
    debug_assert!(product.len() == left.len() + right.len());
    let (long, short) = match left.len() < right.len() {
        true => (right, left),
        false => (left, right),
    };
    match (short.len(), std::ptr::eq(left, right)) {
        (..SPLIT_SQUARE, true) => square_high(product, left, 0),
        (..SPLIT_PRODUCT, _) => multiply_high(product, long, short, 0),
        (TRANSFORM.., _) => {
            product.copy_from_slice(&limbs::multiply(long, short, Executor::alone()))
        }
        (length, _) if length > long.len().div_ceil(2) => by_halves(product, long, short),
        (length, _) => with_zeros(2 * length, |part| {
            for (index, piece) in long.chunks(length).enumerate() {
                let part = &mut part[..piece.len() + length];
                multiply(part, piece, short);
                add(&mut product[index * length..], part);
                part.fill(0);
            }
        }),
    }
}

/// For a + b·B times c + d·B, the middle term is a·c + b·d − (a − b)(c − d).
fn by_halves(product: &mut [u64], long: &[u64], short: &[u64]) {
    let half = long.len().div_ceil(2);
    let ((a, b), (c, d)) = (long.split_at(half), short.split_at(half));
    multiply(&mut product[..2 * half], a, c);
    multiply(&mut product[2 * half..], b, d);
    with_zeros(4 * half + 1, |scratch| {
        let (crossed, middle) = scratch.split_at_mut(2 * half);
        let (first, second) = middle[..2 * half].split_at_mut(half);
        let mut is_negative = distance(first, a, b);
        if std::ptr::eq(long, short) {
            is_negative = false;
            multiply(crossed, first, first);
        } else {
            is_negative ^= distance(second, c, d);
            multiply(crossed, first, second);
        }
        middle[..2 * half].copy_from_slice(&product[..2 * half]);
        add(middle, &product[2 * half..]);
        match is_negative {
            true => add(middle, crossed),
            false => subtract(middle, crossed),
        };
        // Where the product has no room for the highest word, that word is zero.
        let room = middle.len().min(product.len() - half);
        add(&mut product[half..], &middle[..room]);
    });
}

/// Sets `size`, which is all zeros, to |low − high|. True if `high` is the greater.
fn distance(size: &mut [u64], low: &[u64], high: &[u64]) -> bool {
    let (beside, above) = low.split_at(high.len());
    let is_negative = above.iter().all(|&word| word == 0) && is_below(beside, high);
    let (greater, lesser) = if is_negative {
        (high, low)
    } else {
        (low, high)
    };
    size[..greater.len()].copy_from_slice(greater);
    subtract(size, lesser);
    is_negative
}
