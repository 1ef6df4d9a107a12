//! Lowers the powers of a polynomial's roots: if x⁵ − x − 1 = 0, then x⁶ becomes x² + x.

use std::collections::BTreeSet;

use num_bigint::BigInt;

use super::form::{AtomId, Exponent, NormalForm};
use super::ring::Ring;
use crate::budget::{ATTEMPT_SHARE, Budgeted, Outcome, Stop};
use crate::polynomial::PolynomialRoot;
use crate::rational::Rational;

/// The same value, with each root to powers below the degree of its polynomial. If it makes the
/// form shorter, each polynomial is first divided by x minus the earlier roots of it. That takes
/// every symmetric function of all the roots to a rational (Cauchy).
pub fn lower_powers(ring: &mut Ring, mut form: NormalForm) -> Outcome<NormalForm> {
    let atoms = form.factors().map(|factor| factor.0);
    let roots =
        BTreeSet::from_iter(atoms.filter(|&atom| ring.atoms.polynomial_root(atom).is_some()));
    for &atom in &roots {
        form = lower_by_squaring(ring, form, atom)?;
        form = lower_powers_of(ring, form, atom, &[])?;
    }
    if roots.len() < 2 {
        return Ok(form);
    }
    let lowered = ring.attempt_share(ATTEMPT_SHARE, |ring| {
        lower_by_siblings(ring, form.clone(), &roots)
    })?;
    Ok(lowered
        .filter(|lowered| lowered.len() < form.len())
        .unwrap_or(form))
}

/// Finds the powers of a root by squaring, where they are so high and so few that lowering them one
/// at a time would take more steps.
fn lower_by_squaring(ring: &mut Ring, form: NormalForm, atom: AtomId) -> Outcome<NormalForm> {
    let root = ring.atoms.polynomial_root(atom).ok_or(Stop::Exhausted)?;
    let own = form.factors().filter(|factor| factor.0 == atom);
    let exponents = BTreeSet::from_iter(own.map(|factor| factor.1.to_integer()));
    let steps_for_each_bit = (exponents.len() * root.polynomial.degree()) as u64;
    let is_high =
        |exponent: &BigInt| *exponent > BigInt::from(exponent.bits() * steps_for_each_bit);
    if !exponents.iter().any(is_high) {
        return Ok(form);
    }
    let mut result = NormalForm::default();
    for (exponent, mut group) in form.collect_by(atom) {
        let whole = exponent.to_integer().max(BigInt::ZERO);
        let mut power = NormalForm::rational(Rational::ONE);
        for bit in (0..whole.bits()).rev() {
            power = ring.multiply(&power, &power)?;
            if whole.bit(bit) {
                power = ring.times_power(&power, atom, Exponent::ONE)?;
            }
            power = lower_powers_of(ring, power, atom, &[])?;
        }
        group = ring.times_power(&group, atom, exponent - whole)?;
        group = ring.multiply(&group, &power)?;
        result = ring.add(result, group)?;
    }
    Ok(result)
}

/// Lowers each of these roots by its polynomial over x minus the earlier ones among them.
pub fn lower_by_siblings(
    ring: &mut Ring,
    form: NormalForm,
    roots: &BTreeSet<AtomId>,
) -> Outcome<NormalForm> {
    roots.iter().rev().try_fold(form, |form, &atom| {
        let siblings = ring.atoms.siblings(atom, roots);
        lower_powers_of(ring, form, atom, &siblings)
    })
}

fn lower_powers_of(
    ring: &mut Ring,
    form: NormalForm,
    atom: AtomId,
    siblings: &[AtomId],
) -> Outcome<NormalForm> {
    let polynomial = ring
        .atoms
        .polynomial_root(atom)
        .ok_or(Stop::Exhausted)?
        .polynomial
        .clone();
    let degree = polynomial.degree() - siblings.len();
    let step = Exponent::from_integer(degree.into());
    if !form
        .factors()
        .any(|factor| factor.0 == atom && factor.1 >= step)
    {
        return Ok(form);
    }
    // The leading coefficients of the quotient, by synthetic division.
    let leading = polynomial.coefficients().iter().rev().take(degree + 1);
    let mut quotient =
        Vec::from_iter(leading.map(|each| NormalForm::rational(each.clone().into())));
    for &sibling in siblings {
        for next in 1..=degree {
            let root = ring.atoms.signed_power(sibling, 1);
            let carried = ring.multiply(&quotient[next - 1], &root)?;
            quotient[next] = ring.add(std::mem::take(&mut quotient[next]), carried)?;
        }
    }
    let factor =
        Rational::from(-1).divide(&polynomial.leading().clone().into(), ring.budget.context)?;
    let is_negative = ring
        .atoms
        .polynomial_root(atom)
        .is_some_and(PolynomialRoot::is_negative);
    let mut groups = form.collect_by(atom);
    while let Some(highest) = groups.last_entry().filter(|last| *last.key() >= step) {
        let (mut exponent, group) = highest.remove_entry();
        let mut group = ring.scale(group, &factor)?;
        for coefficient in &quotient[1..] {
            exponent -= Exponent::ONE;
            if is_negative {
                group = ring.scale(group, &Rational::from(-1))?;
            }
            let lower = ring.multiply(&group, coefficient)?;
            let sum = ring.add(groups.remove(&exponent).unwrap_or_default(), lower)?;
            groups.insert(exponent.clone(), sum);
        }
    }
    let mut result = NormalForm::default();
    for (exponent, group) in groups {
        let term = ring.times_power(&group, atom, exponent)?;
        result = ring.add(result, term)?;
    }
    Ok(result)
}
