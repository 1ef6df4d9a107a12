//! Symbolic proofs of zero: a normal form first, and a separation bound for what that leaves.
//!
//! A form is a sum of rational multiples of monomials, and a monomial is a product of rational
//! powers of atoms. Every atom is positive. It is either a base, one of a set of coprime integers
//! none of which is a perfect power, or a sum that has been given a name.
//!
//! A form of bases alone is flat. Distinct flat monomials are linearly independent over the
//! rationals (Besicovitch, Mordell), so a flat form is zero only if it has no terms.

mod basis;
mod bound;
mod denest;
mod form;
mod multiply;
mod radicals;
mod sign;
mod translate;

use std::cmp::Ordering;
use std::collections::HashMap;
use std::rc::Rc;

use num_bigint::BigUint;

use super::schedule::{Step, schedule};
use super::work::Work;
use super::{Exact, Real};
use crate::rational::Rational;
use crate::{Context, Error, Result};
use basis::Basis;
use form::{AtomId, Exponent, Form, FormKey};

/// In bits of work: what handling one term costs, apart from its coefficient.
const TERM_COST: u64 = 256;
/// From this many products on, expanding them may be hopeless, so factors are compared first.
const MANY_PRODUCTS: usize = 8;

enum Stop {
    /// Past the work allowed, or past what a form can hold.
    Exhausted,
    /// A base in use has turned out to share a factor with a new number.
    BaseSplit,
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted => Self::Failed(error),
            _ => Self::Exhausted,
        }
    }
}

type Outcome<T> = std::result::Result<T, Stop>;

struct Atom {
    value: Exact,
    /// What a named sum stands for: integer coefficients, and earlier atoms only.
    definition: Option<Rc<Form>>,
}

pub(super) struct Algebra<'a> {
    context: &'a Context,
    work: &'a mut Work,
    /// Names every sum that is a factor, and expands nothing.
    keep_factors: bool,
    basis: Basis,
    atoms: Vec<Atom>,
    bases: HashMap<BigUint, AtomId>,
    /// What each sum met so far equals: zero, or plus or minus its atom.
    sums: HashMap<FormKey, Form>,
    /// Equal radicals are one node.
    radicals: HashMap<(AtomId, Exponent), Exact>,
}

/// What the form of a number says about its being rational.
pub(super) enum Shape {
    Rational(Rational),
    Irrational,
    /// If it is rational, its denominator is at most 2 to this power.
    Height(Option<u64>),
}

impl<'a> Algebra<'a> {
    /// The sign, unless the work runs out.
    pub fn decide(real: &Real, work: &mut Work, context: &Context) -> Result<Option<Ordering>> {
        let steps = schedule(real, |_| false);
        let mut algebra = Algebra::new(work, context);
        if translate::count_products(&steps) >= MANY_PRODUCTS {
            algebra.keep_factors = true;
            let held = algebra.work.hold_back(algebra.work.left() / 16);
            if algebra.with_form(&steps, |_, form| Ok(form.is_zero()))? == Some(true) {
                return Ok(Some(Ordering::Equal));
            }
            algebra.work.release(held);
            algebra.keep_factors = false;
        }
        algebra.with_form(&steps, |algebra, form| {
            if form.len() <= 2 && algebra.is_flat(&form) {
                // What cancelled here would cost precision in every later enclosure.
                real.simplify_to(algebra.value(&form)?);
            }
            algebra.sign(form)
        })
    }

    pub fn shape(real: &Real, work: &mut Work, context: &Context) -> Result<Shape> {
        let steps = schedule(real, |_| false);
        let shape = Algebra::new(work, context).with_form(&steps, |algebra, form| {
            let allowance = algebra.work.left() / 2;
            let expanded = algebra.within(allowance, |algebra| algebra.expand(form.clone()))?;
            let form = expanded.unwrap_or(form);
            Ok(match form.as_rational() {
                Some(rational) => Shape::Rational(rational),
                None if algebra.is_flat(&form) => Shape::Irrational,
                None => Shape::Height(algebra.height(&form)?),
            })
        })?;
        Ok(shape.unwrap_or(Shape::Height(None)))
    }

    fn new(work: &'a mut Work, context: &'a Context) -> Self {
        Self {
            context,
            work,
            keep_factors: false,
            basis: Basis::default(),
            atoms: Vec::new(),
            bases: HashMap::new(),
            sums: HashMap::new(),
            radicals: HashMap::new(),
        }
    }

    /// Runs `task` on the form of the last step, afresh whenever the basis is refined.
    fn with_form<T>(
        &mut self,
        steps: &[Step],
        task: impl Fn(&mut Self, Form) -> Outcome<T>,
    ) -> Result<Option<T>> {
        loop {
            self.atoms.clear();
            self.bases.clear();
            self.sums.clear();
            self.radicals.clear();
            match self.translate(steps).and_then(|form| task(self, form)) {
                Ok(result) => return Ok(Some(result)),
                Err(Stop::BaseSplit) => {}
                Err(Stop::Exhausted) => return Ok(None),
                Err(Stop::Failed(error)) => return Err(error),
            }
        }
    }

    fn charge(&mut self, bits: u64) -> Outcome<()> {
        self.context.check()?;
        self.work.spend(bits).then_some(()).ok_or(Stop::Exhausted)
    }

    /// Runs `task` on part of the work; `None` if that was too little.
    fn within<T>(
        &mut self,
        allowance: u64,
        task: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<Option<T>> {
        let held = self.work.hold_back(allowance);
        let outcome = task(self);
        self.work.release(held);
        match outcome {
            Err(Stop::Exhausted) => Ok(None),
            other => other.map(Some),
        }
    }

    fn add_atom(&mut self, value: Exact, definition: Option<Rc<Form>>) -> AtomId {
        self.atoms.push(Atom { value, definition });
        self.atoms.len() - 1
    }

    fn definition(&self, atom: AtomId) -> Option<Rc<Form>> {
        self.atoms[atom].definition.clone()
    }

    /// The integer that a base stands for.
    fn base_value(&self, atom: AtomId) -> &Rational {
        match &self.atoms[atom].value {
            Exact::Rational(base) => base,
            Exact::Real(_) => unreachable!("only bases are asked"),
        }
    }

    fn is_sum(&self, atom: AtomId) -> bool {
        self.atoms[atom].definition.is_some()
    }

    fn is_flat(&self, form: &Form) -> bool {
        form.factors().all(|(atom, _)| !self.is_sum(atom))
    }
}
