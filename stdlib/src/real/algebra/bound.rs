//! How close to zero a form can be without being zero.
//!
//! Following Burnikel, Funke, Mehlhorn, Schirra and Schmitt, the value is a quotient U/L of
//! algebraic integers whose conjugates are at most u and l in size. Its height is then at most
//! H = max(u, l), and Liouville's inequality says that it is zero or at least H^−D in size, where D
//! bounds its degree.

use std::collections::{BTreeMap, BTreeSet};

use num_integer::Integer;

use super::form::{AtomId, Exponent, Form, Monomial, multiply_monomials, raise_monomial};
use super::{Algebra, Outcome, TERM_COST};
use crate::rational::Rational;

/// No budget reaches a bound of more bits than this.
const HOPELESS: i128 = 1 << 48;

/// Upper bounds on log2(u) and log2(l).
#[derive(Clone, Copy)]
struct Size {
    above: i128,
    below: i128,
}

fn times_up(exponent: Exponent, bits: i128) -> i128 {
    let product = Integer::div_ceil(
        &(i128::from(*exponent.numer()) * bits),
        &(*exponent.denom()).into(),
    );
    product.max(-HOPELESS)
}

impl Algebra<'_> {
    /// The value is zero or at least 2^−this in size.
    pub(super) fn separation(&mut self, form: &Form) -> Outcome<Option<u64>> {
        let Some(height) = self.height(form)? else {
            return Ok(None);
        };
        let bits = self.degree(form)?.map(|degree| degree * i128::from(height));
        Ok(bits.filter(|&bits| bits < HOPELESS).map(|bits| bits as u64))
    }

    /// An upper bound on log2(H).
    pub(super) fn height(&mut self, form: &Form) -> Outcome<Option<u64>> {
        let mut sizes = BTreeMap::new();
        for atom in self.atoms_under(form)? {
            let size = match self.definition(atom) {
                Some(definition) => self.size(&definition, &sizes)?,
                None => Some(Size {
                    above: self.base_value(atom).bits().into(),
                    below: 0,
                }),
            };
            let Some(size) = size else { return Ok(None) };
            sizes.insert(atom, size);
        }
        Ok(self
            .size(form, &sizes)?
            .map(|size| size.above.max(size.below) as u64))
    }

    /// Every atom that the form depends on, earliest first.
    fn atoms_under(&mut self, form: &Form) -> Outcome<BTreeSet<AtomId>> {
        let mut found = BTreeSet::new();
        let mut pending: Vec<AtomId> = form.factors().map(|factor| factor.0).collect();
        while let Some(atom) = pending.pop() {
            self.charge(TERM_COST / 8)?;
            if found.insert(atom)
                && let Some(definition) = self.definition(atom)
            {
                pending.extend(definition.factors().map(|factor| factor.0));
            }
        }
        Ok(found)
    }

    /// L is the least common denominator of the coefficients times, for each atom, its own L to
    /// the highest exponent and its own U to the lowest negative one. Each term times L is whole.
    fn size(&mut self, form: &Form, sizes: &BTreeMap<AtomId, Size>) -> Outcome<Option<Size>> {
        let mut ranges: BTreeMap<AtomId, (Exponent, Exponent)> = BTreeMap::new();
        for (atom, exponent) in form.factors() {
            let range = ranges.entry(atom).or_default();
            *range = (range.0.min(exponent), range.1.max(exponent));
        }
        let content = self.content(form)?;
        let mut below = i128::from((&*content.parts().denominator - 1u8).bits());
        for (atom, (lowest, highest)) in ranges {
            below += times_up(-lowest, sizes[&atom].above) + times_up(highest, sizes[&atom].below);
            if below >= HOPELESS {
                return Ok(None);
            }
        }
        let term_bits = |(monomial, coefficient): (&Monomial, &Rational)| {
            let parts = coefficient.parts();
            let own = i128::from(parts.numerator.bits()) - i128::from(parts.denominator.bits()) + 1;
            monomial.iter().fold(own, |bits, (atom, exponent)| {
                bits.saturating_add(times_up(*exponent, sizes[atom].above - sizes[atom].below))
            })
        };
        let largest = form.terms.iter().map(term_bits).max().unwrap_or(0);
        let count = i128::from(form.len().next_power_of_two().ilog2());
        let above = largest.saturating_add(below + count).max(0);
        Ok((above < HOPELESS).then_some(Size { above, below }))
    }

    /// The order of the group that all monomials in and under the form generate, modulo whole
    /// powers of atoms. Adjoining its echelon generators from the earliest atom up, each has a
    /// power in the field so far, so the order bounds the degree. √2, √3 and √6 count as 4, not 8.
    fn degree(&mut self, form: &Form) -> Outcome<Option<i128>> {
        let atoms = self.atoms_under(form)?;
        let definitions: Vec<_> = atoms
            .into_iter()
            .filter_map(|atom| self.definition(atom))
            .collect();
        let forms = definitions
            .iter()
            .map(|definition| &**definition)
            .chain([form]);
        let mut rows: BTreeMap<AtomId, Vec<Monomial>> = BTreeMap::new();
        for monomial in forms.flat_map(|form| form.terms.keys()) {
            file_row(&mut rows, monomial.clone());
        }
        let mut degree = 1i128;
        while let Some((atom, leading)) = rows.pop_last() {
            let exponent =
                |row: &Monomial| row.last().filter(|last| last.0 == atom).map(|last| last.1);
            // Euclid's algorithm on the exponents of this atom leaves one row that has it.
            let mut pivot = vec![(atom, Exponent::ONE)];
            for mut row in leading {
                while let (Some(large), Some(small)) = (exponent(&pivot), exponent(&row)) {
                    self.charge(2 * TERM_COST * row.len() as u64)?;
                    let wide = |part: &i64| i128::from(*part);
                    let times = wide(large.numer()) * wide(small.denom())
                        / (wide(large.denom()) * wide(small.numer()));
                    let Ok(times) = i64::try_from(-times) else {
                        return Ok(None);
                    };
                    let rest = multiply_monomials(&pivot, &raise_monomial(&row, times.into())?)?;
                    pivot = std::mem::replace(&mut row, fractional(rest));
                }
                file_row(&mut rows, row);
            }
            degree *= exponent(&pivot).map_or(1, |least| i128::from(*least.denom()));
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
            exponent.numer().rem_euclid(*exponent.denom()),
            *exponent.denom(),
        );
    }
    monomial.retain(|factor| *factor.1.numer() != 0);
    monomial
}

fn file_row(rows: &mut BTreeMap<AtomId, Vec<Monomial>>, row: Monomial) {
    let row = fractional(row);
    if let Some(&(atom, _)) = row.last() {
        rows.entry(atom).or_default().push(row);
    }
}
