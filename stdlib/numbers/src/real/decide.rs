//! The sign of a real. Intervals settle everything but zero, and algebra settles zero.
//!
//! Each step gets a share of the budget, and the first that finds the sign ends the search.
//!
//! 1. Narrow the interval a few times.
//! 2. For plain arithmetic on closed forms, glance at the normal form; then work out the coordinates.
//! 3. For the roots of a polynomial, look for a symmetry that makes the degree low.
//! 4. Prove those inner sums to be integers that look like it, and glance at the normal form.
//! 5. Prove those inner roots equal that look like it, and glance again.
//! 6. Find a polynomial that has the number as a root.
//! 7. Ask the algebra about the whole.
//! 8. Narrow the interval with all that is left.

use std::cmp::Ordering;

use super::algebra;
use super::enclose::{Enclosure, Pass};
use super::{Exact, Real};
use crate::budget::{Budget, Budgeted, Share};
use crate::rational::Rational;
use crate::{Context, Error, Result};

/// Enough for a few doublings of a small expression, which settle most near ties. A large one gets
/// a few passes at twice its first precision.
const FIRST_LOOK: u64 = 1 << 16;
const FIRST_PASSES: u64 = 4;
const SECOND_PRECISION: u64 = 256;
/// Before a costlier step: enough to see equal powers cancel, or a tie break.
const GLANCE_SHARE: Share = Share(1, 32);
/// Long coordinates nearly always settle the matter, so they get the most.
pub(super) const COLLAPSE_SHARE: Share = Share(1, 2);
/// Little is spent unless there is a symmetry, and then nothing else is likely to help.
const SYMMETRY_SHARE: Share = Share(3, 4);
/// Inner sums and twins only help where each has a short proof.
const INNER_SHARE: Share = Share(1, 8);
/// Enough for a degree of some hundreds.
const POLYNOMIAL_SHARE: Share = Share(1, 4);
/// What the algebra leaves is for a tie so near that only narrower intervals can break it.
const ALGEBRA_SHARE: Share = Share(3, 4);
/// Intervals may be this precise under any size limit.
const LEAST_PRECISION_LIMIT: u64 = 1 << 14;
/// A power of this size is quicker than any proof, and so is one a few times its radicand's.
const SHORT_POWER_BITS: u64 = 1 << 16;
const POWER_GROWTH: u64 = 4;

impl Real {
    pub(crate) fn sign(&self, context: &Context) -> Result<Ordering> {
        if let Some(sign) = self.evident_sign(context)? {
            return Ok(sign);
        }
        let sign = self.prove_sign(context)?;
        if sign == Some(Ordering::Equal) {
            self.simplify_to(Exact::ZERO);
        }
        if let Some(sign) = sign {
            return Ok(sign);
        }
        // 0.30102 < log10(2) < 0.30103, and either way the bound may only widen.
        let bits = i128::from(self.cached(context)?.ball.upper_bits());
        let ratio = if bits < 0 { 30_102 } else { 30_103 };
        Err(Error::Undecided {
            places: (-bits * ratio).div_euclid(100_000) as i64,
            work: context.max_work,
        })
    }

    /// The sign, if it takes no proof.
    pub(super) fn evident_sign(&self, context: &Context) -> Result<Option<Ordering>> {
        if self.as_root().is_some() {
            return Ok(Some(Ordering::Greater));
        }
        if let Some(sign) = self
            .closed(context)
            .and_then(|closed| closed.evident_sign())
        {
            return Ok(Some(sign));
        }
        let sign = self.cached(context)?.ball.sign();
        if sign == Some(Ordering::Equal) {
            self.simplify_to(Exact::ZERO);
        }
        Ok(sign)
    }

    fn prove_sign(&self, context: &Context) -> Result<Option<Ordering>> {
        let budget = &mut Budget::for_proof(context);
        let first_look = FIRST_LOOK.max(FIRST_PASSES * Pass::new(self, SECOND_PRECISION).cost());
        let refine = |budget: &mut Budget| self.sign_by_refining(None, budget);
        let by_algebra = |budget: &mut Budget| algebra::sign(self, budget);
        if let Some(sign) = budget.with_at_most(first_look, refine)? {
            return Ok(Some(sign));
        }
        let _activity = context.progress.begin("deciding a close comparison");
        if let Some(steps) = self.steps_from_closed_forms(context) {
            if let Some(sign) = budget.with_share(GLANCE_SHARE, by_algebra)? {
                return Ok(Some(sign));
            }
            let collapse = |budget: &mut Budget| self.collapse(&steps, budget);
            if let Some(closed) = budget.with_share(COLLAPSE_SHARE, collapse) {
                return closed.sign(context).map(Some);
            }
        }
        let by_symmetry = |budget: &mut Budget| algebra::sign_by_symmetry(self, budget);
        if let Some(sign) = budget.with_share(SYMMETRY_SHARE, by_symmetry)? {
            return Ok(Some(sign));
        }
        budget.with_share(INNER_SHARE, |budget| self.settle_inner_sums(budget))?;
        if let Some(sign) = budget.with_share(GLANCE_SHARE, by_algebra)? {
            return Ok(Some(sign));
        }
        if budget.with_share(INNER_SHARE, |budget| self.merge_twins(budget))?
            && let Some(sign) = budget.with_share(GLANCE_SHARE, by_algebra)?
        {
            return Ok(Some(sign));
        }
        let by_polynomial = |budget: &mut Budget| algebra::sign_by_polynomial(self, budget);
        if let Some(sign) = budget.with_share(POLYNOMIAL_SHARE, by_polynomial)? {
            return Ok(Some(sign));
        }
        match budget.with_share(ALGEBRA_SHARE, by_algebra)? {
            Some(sign) => Ok(Some(sign)),
            None => refine(budget),
        }
    }

    /// Doubles the precision until the sign shows, or the work runs out. A number that is known
    /// to be either zero or at least 2^−separation in size can be found zero too.
    pub(super) fn sign_by_refining(
        &self,
        separation: Option<u64>,
        budget: &mut Budget,
    ) -> Result<Option<Ordering>> {
        let context = budget.context;
        let Enclosure {
            mut ball,
            mut precision,
        } = self.cached(context)?;
        loop {
            let missing = separation.map(|bits| ball.upper_bits() + bits as i64);
            precision += match (ball.sign(), missing) {
                (Some(sign), _) => return Ok(Some(sign)),
                (None, Some(..=0)) => return Ok(Some(Ordering::Equal)),
                // A little past the bound, so that rounding does not call for one more pass.
                (None, Some(missing)) => precision.min(missing as u64 + 64 + precision / 16),
                (None, None) => precision,
            };
            let pass = Pass::new(self, precision);
            if precision > context.max_bits.max(LEAST_PRECISION_LIMIT) || !budget.spend(pass.cost())
            {
                return Ok(None);
            }
            ball = pass.run(context)?;
        }
    }

    pub(crate) fn compare(&self, other: &Exact, context: &Context) -> Result<Ordering> {
        let difference = Exact::Real(self.clone()).subtract(other, context)?;
        let Exact::Real(difference) = &difference else {
            return difference.sign(context);
        };
        if let Some(sign) = difference.evident_sign(context)? {
            return Ok(sign);
        }
        if let Exact::Rational(other) = other
            && let Some(order) = self.compare_powers(other, context)?
        {
            return Ok(order);
        }
        let order = difference.sign(context)?;
        if matches!(other, Exact::Rational(_)) && order.is_eq() {
            self.simplify_to(other.clone());
        }
        Ok(order)
    }

    /// For the root of a rational: the exact inequality, if the power is not much longer than the
    /// radicand already is.
    fn compare_powers(&self, other: &Rational, context: &Context) -> Result<Option<Ordering>> {
        let Some((Exact::Rational(radicand), index)) = self.as_root() else {
            return Ok(None);
        };
        if other.sign().is_le() {
            return Ok(Some(Ordering::Greater));
        }
        let affordable = (POWER_GROWTH * radicand.bits()).max(SHORT_POWER_BITS);
        if index * other.bits() > affordable.min(context.max_bits).into() {
            return Ok(None);
        }
        let power = other.power(&index.clone().into(), context)?;
        Ok(Some(radicand.compare(&power)))
    }
}
