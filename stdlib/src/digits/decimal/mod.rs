//! Many digits of the root of a small fraction, by Newton's iteration in decimal: no conversion.
//!
//! Let x = (p/q)^(1/e), B be the radix, and s be *good to k limbs*: |s/x − 1| ≤ B^−k. Then
//! r = (p − q·s^e)/p is at most 1.01·e·B^−k, and s·(1 + r/e) is x with a relative error below
//! 2r²/e (see `ball/root.rs`). With G limbs for [`GUARD_DIGITS`], a step works to K + G limbs after
//! the point, for any K ≤ 2k − G. In units of B^−K, its relative errors are below:
//!
//! - 2.1·e·10^−16 from the series;
//! - 2^40·10^−16 from s^e/e, as no power of s is below 2^−40, and e − 1 roundings count at most;
//! - 2^21·10^−16 from rounding the residual, its quotient and the sum.
//!
//! So the result is good to K limbs. The first s has its own proof and every product is exact,
//! which makes each step the certificate of the next.

mod arithmetic;
mod carry;
#[cfg(test)]
mod tests;
mod text;

use crate::kernel::transform::{Crew, Shape, Workspace, bytes_for};
use crate::{Context, Result};
use arithmetic::{Arithmetic, Decimal};

/// From this many places on, this is quicker than a binary root and its conversion.
pub(super) const NEWTON_PLACES: u64 = 3_000;
const GUARD_DIGITS: usize = 16;
/// The places of the first guess. A limb of any length divides it.
pub(super) const SEED_PLACES: usize = 600;
/// Digits before the point, or zeros after it: the root is between 2^−20 and 2^20.
const SIZE_DIGITS: usize = 7;

#[derive(Clone, Copy, Debug)]
pub(super) struct SmallRoot {
    pub numerator: u64,
    pub denominator: u64,
    pub index: u64,
}

impl SmallRoot {
    /// `None` unless the terms times a limb fit a float, and the divisor p·e times a limb fits a word.
    pub fn new(numerator: u64, denominator: u64, index: u64) -> Option<Self> {
        let terms = 1..1 << 37;
        let is_small = terms.contains(&numerator)
            && terms.contains(&denominator)
            && (2..(1 << 48) / numerator).contains(&index);
        is_small.then_some(Self {
            numerator,
            denominator,
            index,
        })
    }

    /// The digits of a number within 10^−`places` of the root, cut off there. `seed` has those of
    /// one within a few units at [`SEED_PLACES`].
    pub fn digits(
        self,
        seed: &[u8],
        places: usize,
        crew: Crew,
        context: &Context,
    ) -> Result<Option<Vec<u8>>> {
        for digits in (2..=4).rev() {
            let limbs = (places + SIZE_DIGITS).div_ceil(digits);
            // The longest operands: two halves, but in a higher power a whole and a half, or two wholes.
            let (half, whole) = (limbs / 2 + 4 * GUARD_DIGITS, limbs + 4 * GUARD_DIGITS);
            let (left, right) = match self.index {
                2 => (half, half),
                3 => (whole, half),
                _ => (whole, whole),
            };
            let shape = Shape::holding(left + right, crew.for_work(left + right).threads);
            if !shape.suits(left, right, 10f64.powi(digits as i32)) {
                continue;
            }
            let room = bytes_for(shape, crew);
            context.reserve((room + 5 * limbs) as u64)?;
            let workspace = Workspace::with_room(room);
            let mut arithmetic = Arithmetic {
                digits,
                crew,
                workspace,
            };
            let root = self.refine(seed, limbs, &mut arithmetic);
            drop(arithmetic);
            context.check()?;
            let Some(root) = root else { continue };
            let mut text = match digits {
                4 => text::write::<4>(&root, crew),
                3 => text::write::<3>(&root, crew),
                _ => text::write::<2>(&root, crew),
            };
            context.check()?;
            text.truncate(text.len() - (digits * root.point - places));
            return Ok(Some(text));
        }
        Ok(None)
    }

    /// The root, good to so many limbs. `None` if a product is not proved exact, or the crew stops.
    fn refine(self, seed: &[u8], limbs: usize, arithmetic: &mut Arithmetic) -> Option<Decimal> {
        let guard = GUARD_DIGITS.div_ceil(arithmetic.digits);
        let seeded = SEED_PLACES / arithmetic.digits;
        let mut goals = vec![limbs.max(seeded)];
        while let Some(&goal) = goals.last().filter(|&&goal| goal > seeded - guard) {
            goals.push((goal + guard).div_ceil(2));
        }
        // The seed too has a guard's worth of limbs past those that count as good, and no more.
        let mut good = goals.pop()?;
        let seed = &seed[..seed.len() - (seeded - good - guard) * arithmetic.digits];
        let mut root = arithmetic.read(seed, good + guard);
        while let Some(goal) = goals.pop() {
            let residual = self.residual(&root, good - guard, goal + guard, arithmetic)?;
            let change = arithmetic.divide(residual, self.numerator * self.index);
            (root, good) = (arithmetic.grow(&root, &change)?, goal);
            if arithmetic.crew.is_stopped() {
                return None;
            }
        }
        Some(root)
    }

    /// p − q·s^e to `point` limbs, of which the first `zeros` are known to vanish.
    fn residual(
        self,
        root: &Decimal,
        zeros: usize,
        point: usize,
        arithmetic: &mut Arithmetic,
    ) -> Option<Decimal> {
        let is_even = self.index.is_multiple_of(2);
        let exponent = if is_even {
            self.index / 2
        } else {
            self.index - 1
        };
        let mut power = None;
        for bit in (0..exponent.ilog2()).rev() {
            let base = power.as_ref().unwrap_or(root);
            let square = arithmetic.multiply(base, base, point)?;
            power = Some(match exponent >> bit & 1 {
                0 => square,
                _ => arithmetic.multiply(&square, root, point)?,
            });
        }
        let power = power.as_ref().unwrap_or(root);
        let factors = (power, if is_even { power } else { root });
        arithmetic.shortfall((self.numerator, self.denominator), factors, zeros, point)
    }
}
