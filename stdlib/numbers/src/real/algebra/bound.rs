//! How close to zero a form can be without being zero.
//!
//! This follows Burnikel, Funke, Mehlhorn, Schirra and Schmitt, "A separation bound for real
//! algebraic expressions" (2001). The value is a quotient U/L of
//! algebraic integers whose conjugates are at most u and l in size. Its height is then at most
//! H = max(u, l), and Liouville's inequality says that it is zero or at least H^−D in size, where D
//! bounds its degree.
//!
//! A root of a polynomial with the leading coefficient a is U/a, and the conjugates of U are a times
//! other roots of it. It multiplies the degree by that of the polynomial, less one for each earlier
//! root of the same polynomial, since that can be divided out.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::atoms::Atoms;
use super::form::{
    AtomId, Exponent, Monomial, NormalForm, TERM_COST, multiply_monomials, raise_monomial,
};
use super::ring::Ring;
use crate::budget::{Budget, Outcome};
use crate::rational::Rational;

/// No budget reaches a bound of more bits than this.
const HOPELESS: i128 = 1 << 48;

/// Upper bounds on log2(u) and log2(l).
#[derive(Clone, Copy)]
struct Heights {
    above: i128,
    below: i128,
}

/// Rounded up, and kept within reach of [`HOPELESS`].
fn times_up(exponent: &Exponent, bits: i128) -> i128 {
    let product = Integer::div_ceil(&(exponent.numer() * bits), exponent.denom());
    let far = if product.is_negative() {
        -HOPELESS
    } else {
        2 * HOPELESS
    };
    product
        .to_i128()
        .unwrap_or(far)
        .clamp(-HOPELESS, 2 * HOPELESS)
}

/// Bounds on the forms of a ring. They only read its atoms.
pub struct Bounds<'r, 'a> {
    atoms: &'r Atoms,
    budget: &'r mut Budget<'a>,
}

impl<'r, 'a> Bounds<'r, 'a> {
    pub fn new(ring: &'r mut Ring<'_, 'a>) -> Self {
        Self {
            atoms: &ring.atoms,
            budget: ring.budget,
        }
    }

    /// The value is zero or at least 2^−this in size.
    pub fn separation(&mut self, form: &NormalForm) -> Outcome<Option<u64>> {
        let Some(height) = self.height(form)? else {
            return Ok(None);
        };
        let bits = self.degree(form)?.map(|degree| degree * i128::from(height));
        Ok(bits.filter(|&bits| bits < HOPELESS).map(|bits| bits as u64))
    }

    /// [`Self::separation`] for a value whose degree is known to be at most this.
    pub fn separation_at_degree(&mut self, form: &NormalForm, degree: u64) -> Outcome<Option<u64>> {
        let Some(Heights { above, below }) = self.heights(form)? else {
            return Ok(None);
        };
        let atoms = self.atoms;
        let is_polynomial = |form: &NormalForm| {
            let is_natural = |exponent: &Exponent| exponent.is_integer() && exponent.is_positive();
            (form.factors()).all(|(atom, power)| atoms.is_base(*atom) || is_natural(power))
        };
        let mut is_whole = is_polynomial(form);
        for atom in self.atoms_under(form)? {
            is_whole &= (atoms.definition(atom)).is_none_or(|sum| is_polynomial(&sum));
        }
        // Without quotients and nested roots, L is an integer. So U has the degree of the value, and
        // the product of its conjugates is at least 1.
        let bits = match is_whole {
            true => i128::from(degree - 1) * above + below,
            false => i128::from(degree) * above.max(below),
        };
        Ok((bits < HOPELESS).then_some(bits as u64))
    }

    /// An upper bound on log2(H).
    pub fn height(&mut self, form: &NormalForm) -> Outcome<Option<u64>> {
        Ok((self.heights(form)?).map(|size| size.above.max(size.below) as u64))
    }

    fn heights(&mut self, form: &NormalForm) -> Outcome<Option<Heights>> {
        let mut sizes = BTreeMap::new();
        for atom in self.atoms_under(form)? {
            let size = if let Some(definition) = self.atoms.definition(atom) {
                self.size(&definition, &sizes)?
            } else if let Some(root) = self.atoms.polynomial_root(atom) {
                let below = i128::from((root.polynomial.leading() - 1u8).bits());
                let above = (below + i128::from(root.polynomial.root_bits())).max(0);
                Some(Heights { above, below })
            } else {
                let above = self.atoms.base_value(atom).bits().into();
                Some(Heights { above, below: 0 })
            };
            let Some(size) = size else { return Ok(None) };
            sizes.insert(atom, size);
        }
        self.size(form, &sizes)
    }

    /// Every atom that the form depends on, earliest first.
    fn atoms_under(&mut self, form: &NormalForm) -> Outcome<BTreeSet<AtomId>> {
        let mut found = BTreeSet::new();
        let mut pending: Vec<AtomId> = form.factors().map(|factor| factor.0).collect();
        while let Some(atom) = pending.pop() {
            self.budget.charge(TERM_COST / 8)?;
            if found.insert(atom)
                && let Some(definition) = self.atoms.definition(atom)
            {
                pending.extend(definition.factors().map(|factor| factor.0));
            }
        }
        Ok(found)
    }

    /// L is the least common denominator of the coefficients times, for each atom, its own L to
    /// the highest exponent and its own U to the lowest negative one. Each term times L is whole.
    fn size(
        &mut self,
        form: &NormalForm,
        sizes: &BTreeMap<AtomId, Heights>,
    ) -> Outcome<Option<Heights>> {
        let none = Exponent::ZERO;
        let mut ranges: BTreeMap<AtomId, (&Exponent, &Exponent)> = BTreeMap::new();
        for (atom, exponent) in form.factors() {
            let range = ranges.entry(*atom).or_insert((&none, &none));
            *range = (range.0.min(exponent), range.1.max(exponent));
        }
        let content = self.budget.content(form.terms.values())?;
        let mut below = i128::from((&*content.parts().denominator - 1u8).bits());
        for (atom, (lowest, highest)) in ranges {
            below += times_up(&-lowest, sizes[&atom].above) + times_up(highest, sizes[&atom].below);
            if below >= HOPELESS {
                return Ok(None);
            }
        }
        let term_bits = |(monomial, coefficient): (&Monomial, &Rational)| {
            let parts = coefficient.parts();
            let own = i128::from(parts.numerator.bits()) - i128::from(parts.denominator.bits()) + 1;
            monomial.iter().fold(own, |bits, (atom, exponent)| {
                match times_up(exponent, sizes[atom].above - sizes[atom].below) {
                    // Too large to be known exactly, so nothing may be taken from it.
                    HOPELESS.. => i128::MAX / 2,
                    more => bits.saturating_add(more),
                }
            })
        };
        let largest = form.terms.iter().map(term_bits).max().unwrap_or(0);
        let count = i128::from(form.len().next_power_of_two().ilog2());
        let above = largest.saturating_add(below + count).max(0);
        Ok((above < HOPELESS).then_some(Heights { above, below }))
    }

    /// The order of the group that all monomials in and under the form generate, modulo whole
    /// powers of atoms. Adjoining its echelon generators from the earliest atom up, each has a
    /// power in the field so far, so the order bounds the degree. √2, √3 and √6 count as 4, not 8.
    pub fn degree(&mut self, form: &NormalForm) -> Outcome<Option<i128>> {
        let atoms = self.atoms_under(form)?;
        let mut degree = 1i128;
        for &atom in &atoms {
            if let Some(root) = self.atoms.polynomial_root(atom) {
                degree *=
                    (root.polynomial.degree() - self.atoms.siblings(atom, &atoms).len()) as i128;
                if degree >= HOPELESS {
                    return Ok(None);
                }
            }
        }
        let definitions: Vec<_> = atoms
            .into_iter()
            .filter_map(|atom| self.atoms.definition(atom))
            .collect();
        let forms = definitions
            .iter()
            .map(|definition| &**definition)
            .chain([form]);
        let mut rows: BTreeMap<AtomId, Vec<Monomial>> = BTreeMap::new();
        for monomial in forms.flat_map(|form| form.terms.keys()) {
            file_row(&mut rows, monomial.clone());
        }
        while let Some((atom, leading)) = rows.pop_last() {
            let exponent = |row: &Monomial| {
                row.last()
                    .filter(|last| last.0 == atom)
                    .map(|last| last.1.clone())
            };
            // Euclid's algorithm on the exponents of this atom leaves one row that has it.
            let mut pivot = vec![(atom, Exponent::ONE)];
            for mut row in leading {
                while let (Some(large), Some(small)) = (exponent(&pivot), exponent(&row)) {
                    self.budget.charge(2 * TERM_COST * row.len() as u64)?;
                    let times = -(large / small).trunc();
                    let rest = multiply_monomials(&pivot, &raise_monomial(&row, &times)?)?;
                    pivot = std::mem::replace(&mut row, fractional(rest));
                }
                file_row(&mut rows, row);
            }
            let order = exponent(&pivot).map_or(BigInt::ONE, |least| least.denom().clone());
            degree *= order.to_i128().unwrap_or(HOPELESS).min(HOPELESS);
            if degree >= HOPELESS {
                return Ok(None);
            }
        }
        Ok(Some(degree))
    }
}

/// The monomial modulo whole powers.
fn fractional(mut monomial: Monomial) -> Monomial {
    for (_, exponent) in &mut monomial {
        *exponent = Exponent::new_raw(
            exponent.numer().mod_floor(exponent.denom()),
            exponent.denom().clone(),
        );
    }
    monomial.retain(|factor| !factor.1.is_zero());
    monomial
}

fn file_row(rows: &mut BTreeMap<AtomId, Vec<Monomial>>, row: Monomial) {
    let row = fractional(row);
    if let Some(&(atom, _)) = row.last() {
        rows.entry(atom).or_default().push(row);
    }
}
