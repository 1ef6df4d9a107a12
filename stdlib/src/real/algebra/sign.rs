//! The sign of a form.

use std::cmp::Ordering;

use super::form::{AtomId, Exponent, Form, add_exponents};
use super::{Algebra, Outcome, Stop, TERM_COST};
use crate::rational::Rational;
use crate::real::{Exact, View};

/// A separation bound up to this many bits is quicker to reach than to avoid.
const NEAR_BOUND: u64 = 1 << 18;
const NEAR_BOUND_WORK: u64 = 1 << 25;
const GLANCE_WORK: u64 = 1 << 17;

impl Algebra<'_> {
    pub(super) fn sign(&mut self, form: Form) -> Outcome<Ordering> {
        stacker::maybe_grow(256 << 10, 4 << 20, || self.find_sign(form))
    }

    fn find_sign(&mut self, form: Form) -> Outcome<Ordering> {
        if let Some(sign) = form.evident_sign() {
            return Ok(sign);
        }
        let mut value = self.value(&form)?;
        if let Some(sign) = self.within(0, |this| this.refine(&value, None))? {
            return Ok(sign);
        }
        let mut form = form;
        if self.next_to_expand(&form, true).is_some()
            && let Some(reduced) =
                self.within(self.work.left() / 4, |this| this.reduce(form.clone()))?
        {
            if let Some(sign) = reduced.evident_sign() {
                return Ok(sign);
            }
            value = self.value(&reduced)?;
            form = reduced;
        }
        if self.is_flat(&form) {
            return self.refine(&value, None);
        }
        let separation = self.separation(&form)?;
        let near = separation.is_some_and(|bits| bits <= NEAR_BOUND);
        let allowance = if near { NEAR_BOUND_WORK } else { GLANCE_WORK };
        if let Some(sign) = self.within(allowance, |this| this.refine(&value, separation))? {
            return Ok(sign);
        }
        match self.within(self.work.left() / 4, |this| this.eliminate(form))? {
            Some(sign) => Ok(sign),
            None => self.refine(&value, separation),
        }
    }

    fn refine(&mut self, value: &Exact, separation: Option<u64>) -> Outcome<Ordering> {
        match value.view() {
            View::Rational(parts) => Ok(parts.sign()),
            View::Real(real) => {
                (real.sign_by_refining(separation, self.work, self.context)?).ok_or(Stop::Exhausted)
            }
        }
    }

    /// The outermost sum with an exponent of 1 or more, or if asked a negative one.
    fn next_to_expand(&self, form: &Form, negative_too: bool) -> Option<AtomId> {
        let outside = |exponent: Exponent| {
            exponent.numer() >= exponent.denom() || negative_too && *exponent.numer() < 0
        };
        form.factors()
            .filter(|factor| outside(factor.1))
            .map(|factor| factor.0)
            .max()
    }

    /// The same value, with whole powers of sums multiplied out.
    pub(super) fn expand(&mut self, mut form: Form) -> Outcome<Form> {
        while let Some(atom) = self.next_to_expand(&form, false) {
            form = self.write_out(form, atom, false)?;
        }
        Ok(form)
    }

    /// A positive multiple in which every exponent lies between 0 and 1.
    fn reduce(&mut self, mut form: Form) -> Outcome<Form> {
        while let Some(atom) = self.next_to_expand(&form, true) {
            form = self.write_out(form, atom, true)?;
        }
        Ok(form)
    }

    /// Replaces whole powers of a sum by its terms, if asked after dividing by its lowest power.
    fn write_out(&mut self, form: Form, atom: AtomId, divide: bool) -> Outcome<Form> {
        let definition = self.definition(atom).ok_or(Stop::Exhausted)?;
        self.charge(TERM_COST * form.len() as u64)?;
        let groups = form.collect_by(atom);
        let lowest = groups
            .keys()
            .next()
            .copied()
            .filter(|_| divide)
            .unwrap_or_default();
        let mut result = Form::default();
        let (mut power, mut reached) = (Form::rational(Rational::ONE), 0);
        for (exponent, mut group) in groups {
            let exponent = add_exponents(exponent, -lowest)?;
            let whole = exponent.to_integer().max(0);
            if whole > reached {
                let further = self.power(&definition, (whole - reached) as u64)?;
                (power, reached) = (self.multiply(&power, &further)?, whole);
            }
            if whole > 0 {
                group = self.multiply(&group, &power)?;
            }
            if exponent != whole.into() {
                let rest = Form::term(vec![(atom, exponent - whole)], Rational::ONE);
                group = self.multiply(&group, &rest)?;
            }
            result = self.add(result, group)?;
        }
        Ok(result)
    }

    /// Gets rid of the outermost radical, where the form is A + B·w^(p/q) up to a positive factor:
    /// if A and B differ in sign, the larger of |A|^q and |B|^q·w^p wins.
    fn eliminate(&mut self, form: Form) -> Outcome<Ordering> {
        let atoms = form.factors().map(|factor| factor.0);
        let atom = atoms
            .filter(|&atom| self.is_sum(atom))
            .max()
            .ok_or(Stop::Exhausted)?;
        let definition = self.definition(atom).ok_or(Stop::Exhausted)?;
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
        let gap = add_exponents(high, -low)?;
        let mut raised = |form: Form, sign: Ordering| {
            let size = self.scale(form, &Rational::from(sign as i64))?;
            self.power(&size, gap.denom().unsigned_abs())
        };
        let (first, second) = (raised(first, first_sign)?, raised(second, second_sign)?);
        let radicand = self.power(&definition, gap.numer().unsigned_abs())?;
        let second = self.multiply(&second, &radicand)?;
        let difference = self.subtract(first, second)?;
        let larger = self.sign(difference)?;
        Ok(if first_sign.is_gt() {
            larger
        } else {
            larger.reverse()
        })
    }
}
