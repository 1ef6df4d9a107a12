//! Closed forms: a number in a small field of radicals, as its coordinates over one denominator.
//! The golden ratio is (1, 1)/2 over the monomials 1 and √5.
//!
//! Every operation gives `None` when it would not fit its [`Budget`]. That is never an error: the
//! number is then kept as the operations that made it.

mod arithmetic;
pub(crate) mod denest;
mod field;
mod quadratic;
mod root;
mod value;

use std::borrow::Cow;
use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Zero};

use crate::budget::Budget;
use crate::rational::{Parts, Rational};
pub(crate) use field::Radical;
use field::{Field, JointField, PackedMonomial};
pub(crate) use quadratic::{Quadratic, ShortQuadratic};

/// By ascending monomial, with no coordinate zero.
type Terms = Vec<(PackedMonomial, BigInt)>;

#[derive(Clone)]
pub(crate) struct Closed {
    field: Arc<Field>,
    terms: Terms,
    /// Positive, and with no factor that all the coordinates share.
    denominator: BigInt,
}

impl Closed {
    /// A sum of multiples of products of radicals, over a positive denominator.
    pub fn new(
        terms: &[(&BigInt, Vec<Radical>)],
        denominator: &BigInt,
        budget: &mut Budget,
    ) -> Option<Self> {
        let radicals = Vec::from_iter(terms.iter().flat_map(|term| &term.1).copied());
        let joint = JointField::new(&radicals, &[], budget)?;
        Self::in_joint_field(terms, denominator, &joint, budget)
    }

    fn in_joint_field(
        terms: &[(&BigInt, Vec<Radical>)],
        denominator: &BigInt,
        joint: &JointField,
        budget: &mut Budget,
    ) -> Option<Self> {
        let mut placed = Terms::with_capacity(terms.len());
        for (coordinate, radicals) in terms {
            let mut coordinate = (*coordinate).clone();
            let monomial = joint.place(radicals, &mut coordinate, budget)?;
            accumulate(&mut placed, monomial, coordinate, budget)?;
        }
        let number = Self {
            field: joint.field.clone(),
            terms: placed,
            denominator: denominator.clone(),
        };
        number.reduced(denominator.magnitude().clone(), budget)
    }

    /// Each coordinate, with the radicals that it multiplies. Their bases are coprime.
    pub fn terms(&self) -> Vec<(&BigInt, Vec<Radical<'_>>)> {
        let radicals = |monomial| self.field.radicals(monomial).collect();
        Vec::from_iter(self.terms.iter().map(|term| (&term.1, radicals(term.0))))
    }

    pub fn summands(&self, budget: &mut Budget) -> Option<Vec<Self>> {
        (self
            .terms
            .iter()
            .map(|term| self.part(|monomial| monomial == term.0, budget)))
        .collect()
    }

    pub fn bases(&self) -> impl Iterator<Item = &BigUint> {
        self.field
            .generators
            .iter()
            .map(|each| each.base.magnitude())
    }

    pub fn denominator(&self) -> &BigInt {
        &self.denominator
    }

    /// The size of the longest coordinate.
    pub fn bits(&self) -> u64 {
        let sizes = self.terms.iter().map(|term| term.1.bits());
        sizes.max().unwrap_or(0)
    }

    pub fn as_rational(&self) -> Option<Rational> {
        match self.terms.as_slice() {
            [] => Some(Rational::ZERO),
            [(0, only)] => Some(Rational::from_parts(only.clone(), self.denominator.clone())),
            _ => None,
        }
    }

    /// Another number of this field. Its parts must have no common factor.
    fn sibling(&self, terms: Terms, denominator: BigInt) -> Self {
        Self {
            field: self.field.clone(),
            terms,
            denominator,
        }
    }

    /// A rational, as a number of this field.
    pub fn constant(&self, value: &Parts, budget: &Budget) -> Option<Self> {
        (budget
            .limits
            .hold(value.numerator.bits(), value.denominator.bits()))
        .then_some(())?;
        let term = (!value.numerator.is_zero()).then(|| (0, (*value.numerator).clone()));
        Some(self.sibling(term.into_iter().collect(), (*value.denominator).clone()))
    }

    /// One member of the basis of this field.
    fn monomial(&self, monomial: PackedMonomial) -> Self {
        self.sibling(vec![(monomial, BigInt::ONE)], BigInt::ONE)
    }

    /// The terms with these monomials, in lowest terms.
    fn part(&self, wanted: impl Fn(PackedMonomial) -> bool, budget: &mut Budget) -> Option<Self> {
        let terms = self.terms.iter().filter(|term| wanted(term.0)).cloned();
        (self.sibling(terms.collect(), self.denominator.clone()))
            .reduced(self.denominator.magnitude().clone(), budget)
    }

    /// The greatest divisor of `bound` that divides every coordinate.
    fn common_factor(&self, mut bound: BigUint, budget: &mut Budget) -> Option<BigUint> {
        for (_, coordinate) in &self.terms {
            bound = budget.gcd(&bound, coordinate.magnitude())?;
        }
        Some(bound)
    }

    /// In lowest terms. `suspect` divides the denominator, and is a multiple of all that can cancel.
    fn reduced(mut self, suspect: BigUint, budget: &mut Budget) -> Option<Self> {
        self.terms.retain(|term| !term.1.is_zero());
        if self.terms.is_empty() {
            self.denominator = BigInt::ONE;
            return Some(self);
        }
        if self.terms.len() > budget.limits.terms {
            return None;
        }
        let common = self.common_factor(suspect, budget)?;
        if !common.is_one() {
            let coordinates = self.terms.iter_mut().map(|term| &mut term.1);
            for part in coordinates.chain([&mut self.denominator]) {
                *part = budget.divide_exactly(part, &common)?;
            }
        }
        (budget.limits.hold(self.bits(), self.denominator.bits())).then_some(self)
    }

    /// The numbers in the smallest field that holds all their radicals.
    fn regrouped<'a, const COUNT: usize>(
        numbers: [&'a Self; COUNT],
        budget: &mut Budget,
    ) -> Option<[Cow<'a, Self>; COUNT]> {
        let terms = numbers.map(Self::terms);
        let radicals = Vec::from_iter(terms.iter().flatten().flat_map(|term| &term.1).copied());
        let joint = JointField::new(&radicals, &numbers.map(|number| &number.field), budget)?;
        let mut moved = numbers.map(Cow::Borrowed);
        for ((moved, number), terms) in moved.iter_mut().zip(numbers).zip(&terms) {
            if let Some(embedded) = number.embedded(&joint.field) {
                *moved = embedded;
            } else {
                *moved = Cow::Owned(Self::in_joint_field(
                    terms,
                    &number.denominator,
                    &joint,
                    budget,
                )?);
            }
        }
        Some(moved)
    }

    /// The number in another field, if that has each of its bases, with a multiple of its index.
    fn embedded(&self, field: &Arc<Field>) -> Option<Cow<'_, Self>> {
        if self.is_in(field) {
            return Some(Cow::Borrowed(self));
        }
        let place = |radical: Radical| {
            let mut generators = field.generators.iter();
            let same = generators.find(|each| each.base.magnitude() == radical.base)?;
            (same.index.is_multiple_of(radical.index))
                .then(|| same.index / radical.index * radical.power * same.place)
        };
        let monomials = (self.terms.iter()).map(|term| {
            self.field
                .radicals(term.0)
                .map(place)
                .sum::<Option<PackedMonomial>>()
        });
        let monomials: Vec<_> = monomials.collect::<Option<_>>()?;
        let coordinates = self.terms.iter().map(|term| term.1.clone());
        Some(Cow::Owned(Self {
            field: field.clone(),
            terms: monomials.into_iter().zip(coordinates).collect(),
            denominator: self.denominator.clone(),
        }))
    }

    /// Both numbers in one field: that of one of them, if it plainly holds the other.
    fn joined<'a>(&'a self, other: &'a Self, budget: &mut Budget) -> Option<[Cow<'a, Self>; 2]> {
        let larger = match self.field.degree >= other.field.degree {
            true => &self.field,
            false => &other.field,
        };
        match (self.embedded(larger), other.embedded(larger)) {
            (Some(left), Some(right)) => Some([left, right]),
            _ => Self::regrouped([self, other], budget),
        }
    }

    #[inline]
    fn is_in(&self, field: &Arc<Field>) -> bool {
        Arc::ptr_eq(&self.field, field) || self.field == *field
    }
}

#[inline]
fn accumulate(
    terms: &mut Terms,
    monomial: PackedMonomial,
    coordinate: BigInt,
    budget: &mut Budget,
) -> Option<()> {
    match terms.binary_search_by_key(&monomial, |term| term.0) {
        Ok(position) => {
            budget.spend_on_sum(&coordinate)?;
            terms[position].1 += coordinate;
        }
        Err(position) => terms.insert(position, (monomial, coordinate)),
    }
    Some(())
}
