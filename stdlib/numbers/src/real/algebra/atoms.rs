//! The table of atoms: the positive numbers that normal forms take rational powers of.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use num_bigint::BigUint;

use super::form::{AtomId, Exponent, Monomial, NormalForm, TERM_COST};
use crate::basis::{CoprimeBasis, Factors};
use crate::budget::{Budget, Outcome, Stop};
use crate::polynomial::PolynomialRoot;
use crate::real::{Exact, Operation, Real};

pub struct Atom {
    pub value: Exact,
    pub kind: AtomKind,
}

pub enum AtomKind {
    /// An integer of the coprime basis.
    Base(BigUint),
    /// A sum that has been given a name, such as the 1 + √2 in √(1 + √2). It has earlier atoms only.
    Sum(Rc<NormalForm>),
    /// The absolute value of this node, which is the root of a polynomial.
    PolynomialRoot(Real),
}

pub struct Atoms {
    basis: CoprimeBasis,
    /// By [`AtomId`].
    all: Vec<Atom>,
    /// The members of the basis that are in use.
    bases: HashMap<BigUint, AtomId>,
}

impl Atoms {
    pub fn new(basis: CoprimeBasis) -> Self {
        Self {
            basis,
            all: Vec::new(),
            bases: HashMap::new(),
        }
    }

    /// Forgets every atom, but keeps the basis.
    pub fn clear(&mut self) {
        self.all.clear();
        self.bases.clear();
    }

    pub fn get(&self, atom: AtomId) -> &Atom {
        &self.all[atom]
    }

    pub fn add(&mut self, value: Exact, kind: AtomKind) -> AtomId {
        self.all.push(Atom { value, kind });
        self.all.len() - 1
    }

    /// Refines the basis so that it generates `number`. Gives the small prime factors, and the rest.
    pub fn cover(&mut self, number: &BigUint, budget: &mut Budget) -> Outcome<(Factors, BigUint)> {
        budget.charge(TERM_COST + self.basis.trial_cost(number))?;
        let (small, rest) = self.basis.divide_by_trial(number);
        // Running out of work halfway would lose members of the basis, so the cost is charged after.
        let (split, cost) =
            budget.measure(|budget| self.basis.add(vec![rest.clone()], |_| false, budget))?;
        if split.iter().any(|member| self.bases.contains_key(member)) {
            return Err(Stop::BaseSplit);
        }
        budget.charge(cost)?;
        Ok((small, rest))
    }

    /// A positive integer as a product of powers of bases.
    pub fn factor(&mut self, number: &BigUint, budget: &mut Budget) -> Outcome<Vec<(AtomId, u64)>> {
        let (small, rest) = self.cover(number, budget)?;
        let factors = small.into_iter().chain(self.basis.factor(rest, budget)?);
        Ok(Vec::from_iter(
            factors.map(|(base, count)| (self.base(base), count)),
        ))
    }

    fn base(&mut self, base: BigUint) -> AtomId {
        if let Some(&atom) = self.bases.get(&base) {
            return atom;
        }
        let atom = self.add(base.clone().into(), AtomKind::Base(base.clone()));
        self.bases.insert(base, atom);
        atom
    }

    /// A node of [`Operation::PolynomialRoot`], as plus or minus its atom.
    pub fn name_polynomial_root(
        &mut self,
        real: &Real,
        root: &PolynomialRoot,
        budget: &mut Budget,
    ) -> Outcome<NormalForm> {
        budget.charge(self.all.len() as u64)?;
        let is_same = |atom: &AtomId| {
            (self.polynomial_root(*atom)).is_some_and(|own| {
                own.position == root.position && own.polynomial == root.polynomial
            })
        };
        let atom = match (0..self.all.len()).find(is_same) {
            Some(atom) => atom,
            None => {
                let size = Exact::Real(real.clone()).absolute(budget.context)?;
                self.add(size, AtomKind::PolynomialRoot(real.clone()))
            }
        };
        Ok(self.signed_power(atom, 1))
    }

    /// The root of a polynomial, if the atom is its absolute value.
    pub fn polynomial_root(&self, atom: AtomId) -> Option<&PolynomialRoot> {
        match &self.all[atom].kind {
            AtomKind::PolynomialRoot(real)
                if let Operation::PolynomialRoot(root) = &real.0.operation =>
            {
                Some(root)
            }
            _ => None,
        }
    }

    /// Every atom that is the absolute value of a polynomial's root.
    pub fn polynomial_roots(&self) -> BTreeSet<AtomId> {
        let is_root = |atom: &AtomId| self.polynomial_root(*atom).is_some();
        (0..self.all.len()).filter(is_root).collect()
    }

    /// A power of the root itself, with its sign.
    pub fn signed_power(&self, atom: AtomId, power: usize) -> NormalForm {
        let is_negative = power % 2 == 1
            && self
                .polynomial_root(atom)
                .is_some_and(PolynomialRoot::is_negative);
        let factor = (power > 0).then(|| (atom, Exponent::from_integer(power.into())));
        NormalForm::term(
            factor.into_iter().collect(),
            if is_negative { -1 } else { 1 }.into(),
        )
    }

    /// The earlier ones among these atoms that are roots of the same polynomial.
    pub fn siblings(&self, atom: AtomId, among: &BTreeSet<AtomId>) -> Vec<AtomId> {
        let polynomial = |atom| self.polynomial_root(atom).map(|root| &root.polynomial);
        let earlier = among.range(..atom).copied();
        earlier
            .filter(|&other| polynomial(other) == polynomial(atom))
            .collect()
    }

    /// The sum that an atom names, if it names one.
    pub fn definition(&self, atom: AtomId) -> Option<Rc<NormalForm>> {
        match &self.all[atom].kind {
            AtomKind::Sum(sum) => Some(sum.clone()),
            _ => None,
        }
    }

    /// The integer that a base stands for.
    pub fn base_value(&self, atom: AtomId) -> &BigUint {
        match &self.all[atom].kind {
            AtomKind::Base(base) => base,
            _ => unreachable!("only bases are asked"),
        }
    }

    pub fn is_base(&self, atom: AtomId) -> bool {
        matches!(self.all[atom].kind, AtomKind::Base(_))
    }

    pub fn is_sum(&self, atom: AtomId) -> bool {
        matches!(self.all[atom].kind, AtomKind::Sum(_))
    }

    pub fn is_flat(&self, form: &NormalForm) -> bool {
        form.factors().all(|factor| self.is_base(factor.0))
    }

    /// The form as a sum over the products of atoms other than bases, each with its flat multiplier.
    pub fn group_by_nested_part(&self, form: NormalForm) -> BTreeMap<Monomial, NormalForm> {
        let mut groups: BTreeMap<Monomial, NormalForm> = BTreeMap::new();
        for (monomial, coefficient) in form.terms {
            let (bases, nested) = monomial
                .into_iter()
                .partition(|factor| self.is_base(factor.0));
            groups
                .entry(nested)
                .or_default()
                .terms
                .insert(bases, coefficient);
        }
        groups
    }
}
