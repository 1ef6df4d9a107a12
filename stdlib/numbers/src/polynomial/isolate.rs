//! Separates the real roots by their continued fractions. The negative roots of p(x) are the
//! positive ones of p(−x), so only positive roots are searched for:
//!
//! 1. Count the changes of sign among the coefficients. By Descartes's rule, with none there is no
//!    positive root, and with one there is exactly one.
//! 2. Otherwise shift x past a lower bound of the positive roots. So a far cluster of roots is
//!    reached in a few long strides.
//! 3. Split into the roots above 1, by x ← x + 1, and those below 1, by x ← 1/(x + 1). Go back to
//!    step 1 with each part.
//!
//! This is Vincent's method, as in Akritas, Strzeboński and Vigklas, "Improving the performance of the
//! continued fractions method using new bounds of positive roots" (2008).

use num_bigint::{BigInt, Sign};

use super::Polynomial;
use crate::kernel::{self, multiply_signed};
use crate::{Context, Result};

/// Up to a stride of 2^this, the roots are stepped past. Beyond it they are scaled first, which
/// keeps the number of strides logarithmic.
const LONGEST_PLAIN_STRIDE: u64 = 4;

/// The numbers from `low/denominator` to `high/denominator`.
#[derive(Clone)]
pub(super) struct Interval {
    pub low: BigInt,
    pub high: BigInt,
    pub denominator: BigInt,
}

/// The positive roots x of these coefficients stand for the roots (a·x + b)/(c·x + d).
#[derive(Clone)]
struct Branch {
    coefficients: Vec<BigInt>,
    /// `[[a, b], [c, d]]`.
    map: [[BigInt; 2]; 2],
}

impl Polynomial {
    /// An interval for each real root, ascending. No root may be repeated or rational.
    pub(super) fn isolate(&self, context: &Context) -> Result<Vec<Interval>> {
        let mut found = Vec::new();
        let map = [[1, 0], [0, 1]].map(|row| row.map(BigInt::from));
        let coefficients = self.0.clone();
        let positive = Branch { coefficients, map };
        let mut negative = positive.clone();
        negative.map[0][0] = (-1).into();
        for coefficient in negative.coefficients.iter_mut().skip(1).step_by(2) {
            *coefficient = -std::mem::take(coefficient);
        }
        let mut pending = vec![positive, negative];
        while let Some(mut branch) = pending.pop() {
            let changes = branch.sign_changes();
            if changes < 2 {
                found.extend((changes == 1).then(|| branch.interval()));
                continue;
            }
            if let Ok(stride) = u64::try_from(-root_bound(branch.coefficients.iter().rev())) {
                branch.advance(stride, context)?;
                if branch.sign_changes() < 2 {
                    pending.push(branch);
                    continue;
                }
            }
            let mut above = branch.clone();
            above.advance(0, context)?;
            // By Budan's theorem, no more roots than the lost changes lie between 0 and 1.
            if branch.sign_changes() > above.sign_changes() {
                branch.invert();
                branch.advance(0, context)?;
                pending.push(branch);
            }
            pending.push(above);
        }
        found.sort_by(by_middle);
        Ok(found)
    }
}

/// Intervals that share at most an end are in the order of their middles.
fn by_middle(left: &Interval, right: &Interval) -> std::cmp::Ordering {
    let middle = |own: &Interval, other: &Interval| {
        multiply_signed(&(&own.low + &own.high), &other.denominator)
    };
    middle(left, right).cmp(&middle(right, left))
}

impl Branch {
    fn sign_changes(&self) -> usize {
        let mut signs = Vec::from_iter(self.coefficients.iter().map(BigInt::sign));
        signs.retain(|&sign| sign != Sign::NoSign);
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    }

    /// x becomes 1/x.
    fn invert(&mut self) {
        self.coefficients.reverse();
        self.map.iter_mut().for_each(|row| row.reverse());
    }

    /// Substitutes x + 2^stride for x, or for a long stride (x + 1)·2^stride.
    fn advance(&mut self, stride: u64, context: &Context) -> Result<()> {
        let degree = self.coefficients.len() as u64 - 1;
        let longest = self.coefficients.iter().map(BigInt::bits).max();
        context.admit(longest.unwrap_or(0) + degree * (stride + 1))?;
        for (coefficient, power) in self.coefficients.iter_mut().zip(0..) {
            *coefficient <<= stride * power;
        }
        // Taylor's shift by 1, as repeated synthetic division.
        for done in 0..degree as usize {
            context.check()?;
            for power in (done..degree as usize).rev() {
                let (low, high) = self.coefficients.split_at_mut(power + 1);
                low[power] += &high[0];
            }
        }
        let is_plain = stride <= LONGEST_PLAIN_STRIDE;
        for [factor, constant] in &mut self.map {
            *constant += &*factor << stride;
            *factor <<= if is_plain { 0 } else { stride };
        }
        if is_plain {
            for (coefficient, power) in self.coefficients.iter_mut().zip(0..) {
                *coefficient >>= stride * power;
            }
        }
        Ok(())
    }

    /// Where the only positive root lies.
    fn interval(&self) -> Interval {
        debug_assert!(self.sign_changes() == 1);
        let lower = -root_bound(self.coefficients.iter().rev());
        let ends = [lower, root_bound(self.coefficients.iter())].map(|bits| {
            (self.map.each_ref())
                .map(|[factor, constant]| (factor << bits.max(0)) + (constant << (-bits).max(0)))
        });
        let [[first, first_below], [second, second_below]] = &ends;
        let first = multiply_signed(first, second_below);
        let second = multiply_signed(second, first_below);
        Interval {
            low: (&first).min(&second).clone(),
            high: first.max(second),
            denominator: multiply_signed(first_below, second_below),
        }
    }
}

/// Every positive root is below 2^this. The coefficients come lowest first, and change sign.
///
/// This is the local-max bound: a coefficient against the sign of the leading one is outweighed, from
/// some x on, by a share of any higher one with that sign; the shares of each are 1/2, 1/4, and so on.
fn root_bound<'a>(coefficients: impl Iterator<Item = &'a BigInt>) -> i64 {
    /// Far more than the floats can be off by, for coefficients of any size that memory holds.
    const MARGIN: f64 = 1e-3;
    let sizes =
        Vec::from_iter(coefficients.map(|each| (each.sign(), kernel::log2(each.magnitude()))));
    let leading = sizes[sizes.len() - 1].0;
    let mut uses = vec![1.0; sizes.len()];
    let mut bound = f64::MIN;
    for low in (0..sizes.len())
        .rev()
        .filter(|&low| sizes[low].0 == -leading)
    {
        let higher = (low + 1..sizes.len()).filter(|&high| sizes[high].0 == leading);
        let from = |high: usize| (sizes[low].1 - sizes[high].1 + uses[high]) / (high - low) as f64;
        let best = higher
            .map(|high| (from(high), high))
            .min_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((from, high)) = best {
            uses[high] += 1.0;
            bound = bound.max(from);
        }
    }
    (bound + MARGIN).ceil() as i64
}
