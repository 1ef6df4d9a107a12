//! The sign of a normal form. The first of these steps that tells it ends the search.
//!
//! 1. All coefficients have one sign, or the interval at hand leaves out zero.
//! 2. The form is the difference of two products of high roots, which compare by a short power.
//! 3. Multiplied out and simplified, it has no terms; or it is flat, so not zero, and narrower
//!    intervals must show the sign.
//! 4. Raising both sides to a power removes the outermost root, and soon leaves a simpler question.
//! 5. A little work on intervals shows the sign, or reaches a near separation bound.
//! 6. Step 4 again, with a share of all the work.
//! 7. All the work that is left goes into intervals, up to the separation bound.

use std::cmp::Ordering;

use num_traits::Signed;

use super::Simplifier;
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted, Outcome, Stop};
use crate::rational::Rational;
use crate::real::algebra::bound::Bounds;
use crate::real::algebra::expand::reduce;
use crate::real::algebra::form::{
    Exponent, NormalForm, common_exponent, is_high_root, multiply_monomials, raise_monomial,
};
use crate::real::algebra::polynomial_roots::lower_powers;
use crate::real::{Exact, View};

/// A separation bound up to this many bits is reached at once.
const AT_HAND_BOUND: u64 = 1 << 10;
/// A separation bound up to this many bits is quicker to reach than to avoid by long algebra.
const NEAR_BOUND: u64 = 1 << 18;
const NEAR_BOUND_WORK: u64 = 1 << 25;
/// A power with an exponent this short is quickly multiplied out.
const SHORT_POWER_BITS: u64 = 8;
/// A few doublings of the precision, in case a far bound is not needed at all.
const GLANCE_WORK: u64 = 1 << 17;

impl Simplifier<'_, '_> {
    pub fn sign(&mut self, form: NormalForm) -> Outcome<Ordering> {
        stacker::maybe_grow(256 << 10, 4 << 20, || self.find_sign(form))
    }

    fn find_sign(&mut self, form: NormalForm) -> Outcome<Ordering> {
        if let Some(sign) = form.evident_sign() {
            return Ok(sign);
        }
        let mut value = self.value(&form)?;
        if let Some(sign) = self.attempt(0, |this| refine(&value, None, this.ring.budget))? {
            return Ok(sign);
        }
        if let Some(Some(sign)) =
            self.attempt_share(ATTEMPT_SHARE, |this| this.compare_powers(&form))?
        {
            return Ok(sign);
        }
        let mut separation = Bounds::new(&mut self.ring).separation(&form)?;
        let mut form = form;
        let simplified = self.attempt_share(ATTEMPT_SHARE, |this| this.simplify(form.clone()))?;
        if let Some(simplified) = simplified.filter(|simplified| *simplified != form) {
            if let Some(sign) = simplified.evident_sign() {
                return Ok(sign);
            }
            // Both forms have the same sign, so the one with the nearer bound is refined.
            let own = Bounds::new(&mut self.ring).separation(&simplified)?;
            if self.ring.atoms.is_flat(&simplified)
                || own.unwrap_or(u64::MAX) <= separation.unwrap_or(u64::MAX)
            {
                (value, separation) = (self.value(&simplified)?, own);
            }
            form = simplified;
        }
        if self.ring.atoms.is_flat(&form) {
            return refine(&value, None, self.ring.budget);
        }
        if separation.is_none_or(|bits| bits > AT_HAND_BOUND)
            && let Some(sign) = self.attempt(GLANCE_WORK, |this| this.eliminate(form.clone()))?
        {
            return Ok(sign);
        }
        let near = separation.is_some_and(|bits| bits <= NEAR_BOUND);
        let allowance = if near { NEAR_BOUND_WORK } else { GLANCE_WORK };
        if let Some(sign) = self.attempt(allowance, |this| {
            refine(&value, separation, this.ring.budget)
        })? {
            return Ok(sign);
        }
        match self.attempt_share(ATTEMPT_SHARE, |this| this.eliminate(form))? {
            Some(sign) => Ok(sign),
            None => refine(&value, separation, self.ring.budget),
        }
    }

    /// A positive multiple with lower powers, and with products of roots related.
    fn simplify(&mut self, form: NormalForm) -> Outcome<NormalForm> {
        let reduced = reduce(&mut self.ring, form)?;
        let lowered = self.attempt_share(ATTEMPT_SHARE, |this| {
            let lowered = lower_powers(&mut this.ring, reduced.clone())?;
            let related = this.relate_products(lowered.clone())?;
            // Relating can bring in more radicals than it removes.
            let mut bounds = Bounds::new(&mut this.ring);
            let mut degree = |form| {
                bounds
                    .degree(form)
                    .map(|degree| degree.unwrap_or(i128::MAX))
            };
            let is_worse = degree(&related)? > degree(&lowered)?;
            Ok(if is_worse { lowered } else { related })
        })?;
        Ok(lowered.unwrap_or(reduced))
    }

    /// For the difference of two products of high roots: if their quotient is a power of a short
    /// product, then that product is on the same side of 1.
    fn compare_powers(&mut self, form: &NormalForm) -> Outcome<Option<Ordering>> {
        let mut terms = form.terms.iter();
        let (Some(first), Some(second), None) = (terms.next(), terms.next(), terms.next()) else {
            return Ok(None);
        };
        if !form.factors().any(|factor| is_high_root(&factor.1)) {
            return Ok(None);
        }
        let quotient = multiply_monomials(first.0, &raise_monomial(second.0, &-Exponent::ONE)?)?;
        let ratio = first.1.divide(second.1, self.ring.budget.context)?;
        let quotient = self.ring.with_size_of(quotient, &ratio)?;
        let common = common_exponent(quotient.iter().map(|factor| &factor.1));
        let mut sides = [(); 2].map(|()| NormalForm::rational(Rational::ONE));
        for (atom, exponent) in quotient {
            let power = exponent / &common;
            if power.numer().bits() > SHORT_POWER_BITS {
                return Ok(None);
            }
            let side = usize::from(power.is_negative());
            sides[side] = self.ring.times_power(&sides[side], atom, power.abs())?;
        }
        let [above, below] = sides;
        let difference = self.ring.subtract(above, below)?;
        let order = self.sign(difference)?;
        Ok(Some(if first.1.sign().is_gt() {
            order
        } else {
            order.reverse()
        }))
    }

    /// Gets rid of the outermost radical, where the form is A + B·w^(p/q) up to a positive factor:
    /// if A and B differ in sign, the larger of |A|^q and |B|^q·w^p wins.
    fn eliminate(&mut self, form: NormalForm) -> Outcome<Ordering> {
        let atoms = form.factors().map(|factor| factor.0);
        let atom = atoms
            .filter(|&atom| self.ring.atoms.is_sum(atom))
            .max()
            .ok_or(Stop::Exhausted)?;
        let definition = self.ring.atoms.definition(atom).ok_or(Stop::Exhausted)?;
        let mut groups = form.collect_by(atom).into_iter();
        let (Some((low, first)), second, None) = (groups.next(), groups.next(), groups.next())
        else {
            return Err(Stop::Exhausted);
        };
        let first_sign = self.sign(first.clone())?;
        let Some((high, second)) = second else {
            return Ok(first_sign);
        };
        let second_sign = self.sign(second.clone())?;
        if first_sign != second_sign.reverse() || first_sign.is_eq() {
            return Ok(first_sign.then(second_sign));
        }
        let gap = high - low;
        let mut raised = |form: NormalForm, sign: Ordering| {
            let size = self.ring.scale(form, &Rational::from(sign as i64))?;
            self.ring.power(&size, gap.denom().magnitude())
        };
        let (first, second) = (raised(first, first_sign)?, raised(second, second_sign)?);
        let radicand = self.ring.power(&definition, gap.numer().magnitude())?;
        let second = self.ring.multiply(&second, &radicand)?;
        let difference = self.ring.subtract(first, second)?;
        let larger = self.sign(difference)?;
        Ok(if first_sign.is_gt() {
            larger
        } else {
            larger.reverse()
        })
    }
}

/// Narrows the interval until it shows the sign, or lies within the separation bound.
fn refine(value: &Exact, separation: Option<u64>, budget: &mut Budget) -> Outcome<Ordering> {
    match value.view() {
        View::Rational(parts) => Ok(parts.sign()),
        View::Real(real) => (real.sign_by_refining(separation, budget)?).ok_or(Stop::Exhausted),
    }
}
