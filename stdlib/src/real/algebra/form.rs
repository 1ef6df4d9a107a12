//! Sums of monomials, as data.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_rational::Ratio;
use num_traits::{CheckedAdd, CheckedMul, Zero};

use super::{Outcome, Stop};
use crate::rational::Rational;

pub type AtomId = usize;
pub type Exponent = Ratio<i64>;

/// Sorted by atom, with no exponent zero. In a form, the exponent of a base lies between 0 and 1.
pub type Monomial = Vec<(AtomId, Exponent)>;

pub type FormKey = Vec<(Monomial, BigInt)>;

/// Coefficients are never zero.
#[derive(Clone, Default)]
pub struct Form {
    pub terms: BTreeMap<Monomial, Rational>,
}

impl Form {
    pub fn term(monomial: Monomial, coefficient: Rational) -> Self {
        let term = (!coefficient.is_zero()).then_some((monomial, coefficient));
        Self {
            terms: term.into_iter().collect(),
        }
    }

    pub fn rational(value: Rational) -> Self {
        Self::term(Monomial::new(), value)
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// Small enough to multiply out wherever it occurs.
    pub fn is_small(&self) -> bool {
        self.len() <= 16
            && self
                .terms
                .values()
                .all(|coefficient| coefficient.bits() <= 8_192)
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self.terms.last_key_value() {
            None => Some(Rational::ZERO),
            Some((monomial, coefficient)) => monomial.is_empty().then(|| coefficient.clone()),
        }
    }

    pub fn factors(&self) -> impl Iterator<Item = (AtomId, Exponent)> {
        self.terms.keys().flatten().copied()
    }

    /// Monomials are positive, so coefficients of one sign settle it.
    pub fn evident_sign(&self) -> Option<Ordering> {
        let mut signs = self
            .terms
            .values()
            .map(|coefficient| coefficient.parts().sign());
        let first = signs.next().unwrap_or(Ordering::Equal);
        signs.all(|sign| sign == first).then_some(first)
    }

    /// The form as a sum over the powers of one atom, each with what multiplies it.
    pub fn collect_by(self, atom: AtomId) -> BTreeMap<Exponent, Form> {
        let mut groups: BTreeMap<Exponent, Form> = BTreeMap::new();
        for (mut monomial, coefficient) in self.terms {
            let position = monomial.iter().position(|factor| factor.0 == atom);
            let exponent = position.map_or(Exponent::ZERO, |position| monomial.remove(position).1);
            groups
                .entry(exponent)
                .or_default()
                .terms
                .insert(monomial, coefficient);
        }
        groups
    }
}

/// Keeps exponents far enough inside a word that rounding and negating them cannot overflow.
fn bounded(exponent: Option<Exponent>) -> Outcome<Exponent> {
    let fits = |part: &i64| part.unsigned_abs() < 1 << 61;
    exponent
        .filter(|exponent| fits(exponent.numer()) && fits(exponent.denom()))
        .ok_or(Stop::Exhausted)
}

pub fn add_exponents(left: Exponent, right: Exponent) -> Outcome<Exponent> {
    bounded(left.checked_add(&right))
}

pub fn multiply_exponents(left: Exponent, right: Exponent) -> Outcome<Exponent> {
    bounded(left.checked_mul(&right))
}

pub fn multiply_monomials(left: &Monomial, right: &Monomial) -> Outcome<Monomial> {
    let mut product = left.clone();
    for &(atom, exponent) in right {
        match product.binary_search_by_key(&atom, |factor| factor.0) {
            Ok(position) => product[position].1 = add_exponents(product[position].1, exponent)?,
            Err(position) => product.insert(position, (atom, exponent)),
        }
    }
    product.retain(|factor| !factor.1.is_zero());
    Ok(product)
}

pub fn raise_monomial(monomial: &Monomial, exponent: Exponent) -> Outcome<Monomial> {
    let raise = |&(atom, own): &(AtomId, Exponent)| Ok((atom, multiply_exponents(own, exponent)?));
    monomial.iter().map(raise).collect()
}
