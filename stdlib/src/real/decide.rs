//! The sign of a real. Intervals settle everything but zero, and algebra settles zero.

use std::cmp::Ordering;

use super::algebra::Algebra;
use super::enclose::{Enclosure, Pass};
use super::work::Work;
use super::{Exact, Real};
use crate::rational::Rational;
use crate::{Context, Error, Result};

/// Enough for a few doublings of a small expression, which settle most near ties.
const FIRST_LOOK: u64 = 1 << 16;

impl Real {
    pub(crate) fn sign(&self, context: &Context) -> Result<Ordering> {
        if let Some(sign) = self.cached().ball.sign() {
            if sign.is_eq() {
                self.simplify_to(Exact::ZERO);
            }
            return Ok(sign);
        }
        let mut work = Work::new(context.max_work);
        let held = work.hold_back(FIRST_LOOK.max(4 * Pass::new(self, 256).cost()));
        let mut sign = self.sign_by_refining(None, &mut work, context)?;
        work.release(held);
        if sign.is_none() {
            let _activity = context.progress.begin("deciding a close comparison");
            let held = work.hold_back(work.left() / 8);
            self.settle_inner_sums(&mut work, context)?;
            work.release(held);
            let held = work.hold_back(work.left() / 4 * 3);
            sign = Algebra::decide(self, &mut work, context)?;
            work.release(held);
        }
        if sign.is_none() {
            sign = self.sign_by_refining(None, &mut work, context)?;
        }
        if sign == Some(Ordering::Equal) {
            self.simplify_to(Exact::ZERO);
        }
        sign.ok_or_else(|| {
            // 0.30102 < log10(2) < 0.30103, and either way the bound may only widen.
            let bits = i128::from(self.cached().ball.upper_bits());
            let ratio = if bits < 0 { 30_102 } else { 30_103 };
            Error::Undecided {
                places: (-bits * ratio).div_euclid(100_000) as i64,
                work: context.max_work,
            }
        })
    }

    /// Doubles the precision until the sign shows, or the work runs out. A number that is known
    /// to be either zero or at least 2^−separation in size can be found zero too.
    pub(super) fn sign_by_refining(
        &self,
        separation: Option<u64>,
        work: &mut Work,
        context: &Context,
    ) -> Result<Option<Ordering>> {
        let Enclosure {
            mut ball,
            mut precision,
        } = self.cached();
        loop {
            let missing = separation.map(|bits| ball.upper_bits() + bits as i64);
            precision += match (ball.sign(), missing) {
                (Some(sign), _) => return Ok(Some(sign)),
                (None, Some(..=0)) => return Ok(Some(Ordering::Equal)),
                (None, Some(missing)) => precision.min(missing as u64 + 64 + precision / 16),
                (None, None) => precision,
            };
            let pass = Pass::new(self, precision);
            if precision > context.max_bits.max(1 << 14) || !work.spend(pass.cost()) {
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
        if let Some(sign) = difference.cached().ball.sign() {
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
        let affordable = (4 * radicand.bits()).max(1 << 16).min(context.max_bits);
        if index * other.bits() > affordable.into() {
            return Ok(None);
        }
        let power = other.power(&index.clone().into(), context)?;
        Ok(Some(radicand.compare(&power)))
    }
}
