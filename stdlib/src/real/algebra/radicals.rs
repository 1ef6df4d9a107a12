//! Fractional, negative and high powers of forms: what turns a sum into an atom.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::form::{
    Exponent, Form, FormKey, multiply_exponents, multiply_monomials, raise_monomial,
};
use super::{Algebra, Outcome, Stop};
use crate::kernel;
use crate::rational::Rational;

/// What clearing the radicals from one denominator may cost.
const RATIONALISE_WORK: u64 = 1 << 20;

impl Algebra<'_> {
    /// The same value as one term at most, by giving a longer sum an atom.
    pub(super) fn name(&mut self, form: Form) -> Outcome<Form> {
        if form.len() <= 1 {
            return Ok(form);
        }
        let content = self.content(&form)?;
        let primitive = self.scale(form, &Rational::ONE.divide(&content, self.context)?)?;
        let key: FormKey = (primitive.terms.iter())
            .map(|(monomial, whole)| (monomial.clone(), whole.parts().numerator.into_owned()))
            .collect();
        if let Some(known) = self.sums.get(&key) {
            return self.scale(known.clone(), &content);
        }
        let named = match self.sign(primitive.clone())? {
            Ordering::Equal => Form::default(),
            sign => {
                let sign = Rational::from(sign as i64);
                let positive = self.scale(primitive, &sign)?;
                let value = self.value(&positive)?;
                let atom = self.add_atom(value, Some(Rc::new(positive)));
                Form::term(vec![(atom, Exponent::ONE)], sign)
            }
        };
        self.sums.insert(key, named.clone());
        self.scale(named, &content)
    }

    /// What to divide by for coprime integer coefficients, the first of them positive.
    pub(super) fn content(&mut self, form: &Form) -> Outcome<Rational> {
        let (mut above, mut below) = (BigUint::ZERO, BigUint::ONE);
        for coefficient in form.terms.values() {
            self.charge(8 * (above.bits() + below.bits()) + coefficient.bits())?;
            let parts = coefficient.parts();
            above = kernel::gcd(&above, parts.numerator.magnitude(), self.context)?;
            let shared = kernel::gcd(&below, parts.denominator.magnitude(), self.context)?;
            below = kernel::multiply(
                &kernel::quotient(&below, &shared),
                parts.denominator.magnitude(),
            );
        }
        let size = Rational::from_parts(above.into(), below.into());
        let negative = form
            .terms
            .values()
            .next()
            .is_some_and(|first| first.parts().is_negative());
        Ok(if negative {
            Rational::ZERO.subtract(&size, self.context)?
        } else {
            size
        })
    }

    /// A form to any power. For a fractional exponent it must be positive.
    pub(super) fn raise(&mut self, form: Form, exponent: Exponent) -> Outcome<Form> {
        let Some((monomial, coefficient)) = self.name(form)?.terms.pop_first() else {
            return Ok(Form::default());
        };
        let mut monomial = raise_monomial(&monomial, exponent)?;
        let mut outside = Rational::ONE;
        if exponent.is_integer() {
            let size = coefficient.bits() - 1;
            self.charge(size.saturating_mul(exponent.numer().unsigned_abs()))?;
            outside = coefficient.power(&(*exponent.numer()).into(), self.context)?;
        } else {
            let parts = coefficient.parts();
            for (part, sign) in [(&parts.numerator, 1), (&parts.denominator, -1)] {
                for (base, count) in self.factor(part.magnitude())? {
                    let share = multiply_exponents(exponent, (sign * count as i64).into())?;
                    monomial = multiply_monomials(&monomial, &vec![(base, share)])?;
                }
            }
        }
        let mut power = Form::default();
        self.absorb(&mut power, monomial, outside)?;
        Ok(power)
    }

    /// The value of the form must not be zero.
    pub(super) fn reciprocal(&mut self, form: Form) -> Outcome<Form> {
        if form.len() > 1
            && form.is_small()
            && !self.keep_factors
            && self.is_flat(&form)
            && let Some(flat) =
                self.within(RATIONALISE_WORK, |this| this.rationalise(form.clone()))?
        {
            return Ok(flat);
        }
        self.raise(form, -Exponent::ONE)
    }

    /// The reciprocal of a flat form as a flat form: each round multiplies by the conjugates
    /// that lower the degree of one base.
    fn rationalise(&mut self, mut denominator: Form) -> Outcome<Form> {
        let mut numerator = Form::rational(Rational::ONE);
        while denominator.len() > 1 {
            let conjugates = self.conjugates(&denominator)?;
            numerator = self.multiply(&numerator, &conjugates)?;
            denominator = self.multiply(&denominator, &conjugates)?;
        }
        let rest = self.raise(denominator, -Exponent::ONE)?;
        self.multiply(&numerator, &rest)
    }

    /// The product of the other p − 1 conjugates over the field without one p-th root. The trace
    /// just keeps the terms in that field, times p, so Newton's identities give the characteristic
    /// polynomial, and with it the product, without any complex roots of unity.
    fn conjugates(&mut self, form: &Form) -> Outcome<Form> {
        let (atom, _) = form.factors().next().ok_or(Stop::Exhausted)?;
        let denominators = form.factors().filter(|factor| factor.0 == atom);
        let order = denominators
            .map(|factor| *factor.1.denom())
            .try_fold(1i64, |order, next| {
                (next <= 1 << 16 && order <= 1 << 16).then(|| order.lcm(&next))
            });
        let order = order.ok_or(Stop::Exhausted)?;
        let prime = [2, 3, 5, 7]
            .into_iter()
            .find(|prime| order % prime == 0)
            .ok_or(Stop::Exhausted)?;
        // Faddeev–LeVerrier: B ← x·B − trace(x·B)/k, starting from B = 1.
        let mut product = Form::rational(Rational::ONE);
        for round in 1..prime {
            product = self.multiply(form, &product)?;
            let mut kept = product.clone();
            kept.terms.retain(|monomial, _| {
                let own = monomial.iter().find(|factor| factor.0 == atom);
                own.is_none_or(|factor| (order / prime) % factor.1.denom() == 0)
            });
            let share = Rational::from(prime).divide(&round.into(), self.context)?;
            let trace = self.scale(kept, &share)?;
            product = self.subtract(product, trace)?;
        }
        Ok(product)
    }
}
