//! A form as people write it: over one denominator, the rational term first, then radicands ascending.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_traits::{One, Signed, ToPrimitive};

use super::atoms::Atoms;
use super::compound::{as_power_of_fraction, with_denominator_inside};
use super::denominators::clear_denominators;
use super::expand::expand;
use super::form::{AtomId, Exponent, Monomial, NormalForm, TERM_COST, multiply_monomials};
use super::polynomial_roots::lower_powers;
use super::ring::Ring;
use super::simplifier::Simplifier;
use super::terms::{Term, join};
use super::translate::translate;
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted, Outcome, Stop};
use crate::rational::Rational;
use crate::real::notation::{Formula, Style};
use crate::real::schedule::schedule;
use crate::real::{Exact, ExactPolynomial};
use crate::{Context, kernel};

/// A power of a base goes under its root, as in `cbrt(4)`, while it is this short.
const LONGEST_RADICAND_POWER: u64 = 64;
/// A factor goes under a nested root, as in `sqrt(10 + 2*sqrt(5))`, up to this index.
const GREATEST_GATHERED_INDEX: u64 = 8;
/// In bits of work for each character, which ends a formula that doubles at every step.
const CHARACTER_COST: u64 = 16;

/// The same value, in the shape that reads best. What is too costly is left undone.
pub fn tidy(simplifier: &mut Simplifier, mut form: NormalForm) -> Outcome<NormalForm> {
    for step in [expand, clear_denominators, expand, lower_powers] {
        let tidier =
            (simplifier.ring).attempt_share(ATTEMPT_SHARE, |ring| step(ring, form.clone()))?;
        form = tidier.unwrap_or(form);
    }
    let related =
        simplifier.attempt_share(ATTEMPT_SHARE, |this| this.relate_products(form.clone()))?;
    Ok(related.unwrap_or(form))
}

/// Writes the forms of one simplifier in one style.
pub struct Writer<'s, 'b, 'a> {
    simplifier: &'s mut Simplifier<'b, 'a>,
    style: Style,
    context: &'a Context,
}

impl<'s, 'b, 'a> Writer<'s, 'b, 'a> {
    pub fn new(simplifier: &'s mut Simplifier<'b, 'a>, style: Style) -> Self {
        let context = simplifier.ring.budget.context;
        Self {
            simplifier,
            style,
            context,
        }
    }

    fn ring(&mut self) -> &mut Ring<'b, 'a> {
        &mut self.simplifier.ring
    }

    fn atoms(&self) -> &Atoms {
        &self.simplifier.ring.atoms
    }

    fn budget(&mut self) -> &mut Budget<'a> {
        self.simplifier.ring.budget
    }

    pub fn write(&mut self, mut form: NormalForm) -> Outcome<Formula> {
        // A fraction times Cardano's formula is multiplied out, so that it joins the other terms.
        for atom in self.atoms().polynomial_roots() {
            let alone = vec![(atom, Exponent::ONE)];
            if form.factors().filter(|factor| factor.0 == atom).count() == 1
                && let Some(radicals) = self.cardano(atom)?
                && let Some(coefficient) = form.terms.remove(&alone)
            {
                let multiple = self.ring().scale(radicals, &coefficient)?;
                form = self.ring().add(form, multiple)?;
            }
        }
        self.sum(form, true)
    }

    /// The atom in radicals, if it stands for the only real root of a cubic.
    fn cardano(&mut self, atom: AtomId) -> Outcome<Option<NormalForm>> {
        let root = self.atoms().polynomial_root(atom);
        let Some(root) = root.filter(|root| root.polynomial.degree() == 3) else {
            return Ok(None);
        };
        let sign = Rational::from(if root.is_negative() { -1 } else { 1 });
        let cubic = ExactPolynomial::from(&*root.polynomial);
        let Some((Exact::Real(radicals), _)) = cubic.cardano(self.context)? else {
            return Ok(None);
        };
        let form = translate(self.simplifier, &schedule(&radicals, |_| false))?;
        self.ring().scale(form, &sign).map(Some)
    }

    /// Only the outermost sum gives up a common integer: a radicand such as 10 + 2√5 keeps it.
    fn sum(&mut self, form: NormalForm, is_outermost: bool) -> Outcome<Formula> {
        stacker::maybe_grow(256 << 10, 4 << 20, || {
            let (mut terms, mut rest) = (Vec::new(), form.clone());
            for (nested, flat) in self.atoms().group_by_nested_part(form) {
                if let Some(term) = self.gathered(&nested, &flat)? {
                    terms.push(term);
                    for bases in flat.terms.keys() {
                        rest.terms.remove(&multiply_monomials(bases, &nested)?);
                    }
                }
            }
            while let Some(term) = self.take_common_factor(&mut rest)? {
                terms.push(term);
            }
            for (monomial, coefficient) in rest.terms {
                let (bases, nested): (Monomial, Monomial) =
                    (monomial.into_iter()).partition(|factor| self.atoms().is_base(factor.0));
                let mut term = self.flat_term(&bases, coefficient)?;
                for (atom, exponent) in &nested {
                    self.add_factor(&mut term, *atom, exponent)?;
                }
                terms.push(term);
            }
            let formula = join(terms, is_outermost, self.style, self.budget())?;
            self.budget()
                .charge(CHARACTER_COST * formula.text.len() as u64)?;
            Ok(formula)
        })
    }

    /// Takes out of the form the terms that share its commonest nested factor, and makes them one:
    /// w + √3·w becomes (1 + √3)·w, in which a long w is written once.
    fn take_common_factor(&mut self, form: &mut NormalForm) -> Outcome<Option<Term>> {
        self.budget().charge(TERM_COST * form.len() as u64)?;
        let mut counts: BTreeMap<&(AtomId, Exponent), usize> = BTreeMap::new();
        for factor in form
            .factors()
            .filter(|factor| !self.atoms().is_base(factor.0))
        {
            *counts.entry(factor).or_default() += 1;
        }
        let Some((common, 2..)) = counts.into_iter().max_by_key(|entry| entry.1) else {
            return Ok(None);
        };
        let (common, mut cofactor) = (common.clone(), NormalForm::default());
        for (mut monomial, coefficient) in form.terms.extract_if(.., |own, _| own.contains(&common))
        {
            monomial.retain(|factor| *factor != common);
            cofactor.terms.insert(monomial, coefficient);
        }
        let coefficient = self.ring().content(&cofactor)?;
        let shrink = Rational::ONE.divide(&coefficient, self.context)?;
        let cofactor = self.ring().scale(cofactor, &shrink)?;
        let mut term = self.flat_term(&Monomial::new(), coefficient)?;
        term.above.push(self.sum(cofactor, false)?);
        self.add_factor(&mut term, common.0, &common.1)?;
        Ok(Some(term))
    }

    /// Bases with one index share a root.
    fn flat_term(&mut self, bases: &Monomial, coefficient: Rational) -> Outcome<Term> {
        let mut radicands: BTreeMap<(BigUint, BigUint), BigUint> = BTreeMap::new();
        for (atom, exponent) in bases {
            let (mut base, mut power) = (
                self.atoms().base_value(*atom).clone(),
                exponent.numer().magnitude().clone(),
            );
            if &power * base.bits() <= LONGEST_RADICAND_POWER.into() {
                base = base.pow(power.to_u32().ok_or(Stop::Exhausted)?);
                power = BigUint::ONE;
            }
            let radicand = radicands.entry((exponent.denom().magnitude().clone(), power));
            let radicand = radicand.or_insert(BigUint::ONE);
            *radicand = kernel::multiply(radicand, &base);
        }
        let highest = radicands.keys().map(|key| &key.0).max().cloned();
        let mut term = Term {
            order: (0, radicands.values().product(), highest.unwrap_or_default()),
            coefficient,
            above: Vec::new(),
            below: Vec::new(),
        };
        let is_high = radicands.keys().any(|key| key.0 > 3u8.into());
        let (ring, style) = (&mut self.simplifier.ring, self.style);
        let mut compound = None;
        if is_high {
            compound = as_power_of_fraction(ring, bases, &term.coefficient, style)?;
        }
        if compound.is_none() && style == Style::BRIEF {
            compound = with_denominator_inside(ring, bases, &term.coefficient, style)?;
        }
        if let Some((coefficient, power)) = compound {
            return Ok(Term {
                coefficient,
                above: vec![power],
                ..term
            });
        }
        for ((index, power), radicand) in &radicands {
            term.above.push(self.style.power(
                Formula::natural(radicand, self.context)?,
                power,
                index,
            ));
        }
        Ok(term)
    }

    fn add_factor(&mut self, term: &mut Term, atom: AtomId, exponent: &Exponent) -> Outcome<()> {
        let radicals = self.cardano(atom)?;
        let base = match self.atoms().polynomial_root(atom) {
            _ if let Some(radicals) = radicals => self.sum(radicals, false)?,
            Some(root) if !root.is_negative() => self.style.polynomial_root(root, self.context)?,
            Some(root) if exponent.is_integer() => {
                let root = self.style.polynomial_root(root, self.context)?;
                if exponent.numer().bit(0) {
                    term.coefficient = self
                        .budget()
                        .times(&term.coefficient, &Rational::from(-1))?;
                }
                root
            }
            Some(root) => self
                .style
                .sum([(true, self.style.polynomial_root(root, self.context)?)]),
            None => {
                let sum = self.atoms().definition(atom).ok_or(Stop::Exhausted)?;
                self.sum((*sum).clone(), false)?
            }
        };
        let factor = self.style.power(
            base,
            exponent.numer().magnitude(),
            exponent.denom().magnitude(),
        );
        match exponent.is_negative() {
            true => term.below.push(factor),
            false => term.above.push(factor),
        }
        term.order.0 = term.order.0.max(atom + 1);
        Ok(())
    }

    /// c·w^(1/n) as a rational times one root, if cⁿ·w has no more terms than w.
    fn gathered(&mut self, nested: &Monomial, flat: &NormalForm) -> Outcome<Option<Term>> {
        let [(atom, exponent)] = nested.as_slice() else {
            return Ok(None);
        };
        let index = exponent.denom().magnitude();
        let is_low_root = exponent.numer().is_one()
            && (2..=GREATEST_GATHERED_INDEX).contains(&index.to_u64().unwrap_or(0));
        let Some(sum) = self.atoms().definition(*atom).filter(|_| is_low_root) else {
            return Ok(None);
        };
        let is_plain = flat
            .factors()
            .all(|factor| (exponent.denom() % factor.1.denom()).bits() == 0);
        if flat.as_rational().is_some() || !flat.is_small() || !sum.is_small() || !is_plain {
            return Ok(None);
        }
        let sign = Rational::from(self.simplifier.sign(flat.clone())? as i64);
        let size = self.ring().scale(flat.clone(), &sign)?;
        let power = self.ring().power(&size, index)?;
        let radicand = self.ring().multiply(&power, &sum)?;
        if radicand.len() > sum.len() {
            return Ok(None);
        }
        let content = self.ring().content(&radicand)?;
        let content = self
            .budget()
            .times(&content, &Rational::from(content.sign() as i64))?;
        let outside = self
            .ring()
            .raise_term(NormalForm::rational(content), exponent)?;
        let (_, outside) = outside.terms.first_key_value().ok_or(Stop::Exhausted)?;
        let shrink = outside.power(&-exponent.denom(), self.context)?;
        let radicand = self.ring().scale(radicand, &shrink)?;
        let coefficient = self.budget().times(outside, &sign)?;
        let radicand = self.sum(radicand, false)?;
        Ok(Some(Term {
            order: (atom + 1, BigUint::ZERO, BigUint::ZERO),
            coefficient,
            above: vec![self.style.power(radicand, &BigUint::ONE, index)],
            below: Vec::new(),
        }))
    }
}
