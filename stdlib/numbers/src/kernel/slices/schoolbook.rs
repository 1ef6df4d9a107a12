//! Long multiplication, which can leave out the low columns.

use super::rows::Rows;

/// Adds `words · factor` to the start of `sum`, and sets its next word to the carry.
#[inline(always)]
fn add_row(rows: Rows, sum: &mut [u64], words: &[u64], factor: u64) {
    sum[words.len()] = rows.add(sum, words, factor, 0);
}

/// Sets `product`, which is all zeros, to the columns from the one at `skipped` on.
pub fn multiply_high(product: &mut [u64], left: &[u64], right: &[u64], skipped: usize) {
    let (long, short) = if left.len() < right.len() {
        (right, left)
    } else {
        (left, right)
    };
    let rows = Rows::quickest();
    for (row, &factor) in short.iter().enumerate() {
        let first = skipped.saturating_sub(row);
        if first < long.len() {
            add_row(
                rows,
                &mut product[row + first - skipped..],
                &long[first..],
                factor,
            );
        }
    }
}

/// [`multiply_high`] for a square, where each product of two different words comes twice.
pub fn square_high(product: &mut [u64], words: &[u64], skipped: usize) {
    if words.len() < 6 {
        return multiply_high(product, words, words, skipped);
    }
    let rows = Rows::quickest();
    for (row, &factor) in words.iter().enumerate() {
        let first = skipped.saturating_sub(row).max(row + 1);
        if first < words.len() {
            add_row(
                rows,
                &mut product[row + first - skipped..],
                &words[first..],
                factor,
            );
        }
    }
    let (odd, pairs) = product.as_rchunks_mut::<2>();
    let mut carry = 0;
    if let [word] = odd {
        (*word, carry) = (*word << 1, *word >> 63);
    }
    for ([low, high], &word) in pairs.iter_mut().zip(&words[skipped.div_ceil(2)..]) {
        let own = u128::from(*high) << 64 | u128::from(*low);
        let (sum, overflow) =
            (own << 1).overflowing_add(u128::from(word).pow(2) + u128::from(carry));
        carry = (*high >> 63) + u64::from(overflow);
        (*low, *high) = (sum as u64, (sum >> 64) as u64);
    }
}
