//! The real roots of a polynomial, each as the simplest kind of number that holds it.
//!
//! With rational coefficients, each irreducible factor gives its own roots: by radicals where a
//! formula is short, and else as intervals. With irrational ones, a multiple of the polynomial has
//! rational coefficients, and the signs of the polynomial tell which roots of that are its own.

use std::cmp::Ordering;

use super::polynomial::ExactPolynomial;
use super::radicals::Roots;
use super::{Exact, Node, Operation, Real, Recognised, algebra, enclose_relative};
use crate::budget::{Budget, Stop};
use crate::polynomial::{Polynomial, PolynomialRoot};
use crate::{Context, Error, Result};

/// The precision at which two roots are first compared.
const FIRST_BITS: u64 = 32;

impl ExactPolynomial {
    pub fn real_roots(&self, context: &Context) -> Result<Roots> {
        if self.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let _activity = context.progress.begin("separating the roots");
        if let Some(whole) = self.over_integers(context)? {
            return roots_of_factors(&whole, context);
        }
        let monic = self.monic(context)?;
        // Recognising a fraction in disguise makes it plain. The first that is none ends the search.
        for coefficient in monic.coefficients() {
            if let Exact::Real(real) = coefficient.simplest()
                && !matches!(real.recognise(context), Ok(Recognised::Rational(_)))
            {
                break;
            }
        }
        if let Some(whole) = monic.over_integers(context)? {
            return roots_of_factors(&whole, context);
        }
        if let Some(roots) = monic.roots_by_radicals(context)? {
            return Ok(roots);
        }
        let lower = monic.coefficients()[..monic.degree()].iter();
        let lower: Vec<_> = lower.map(|it| it.negate(context)).collect::<Result<_>>()?;
        let multiple = algebra::multiple_over_integers(&lower, &mut Budget::for_proof(context))?;
        let multiple = multiple.ok_or(undecided(context))?;
        monic.own_roots(&roots_of_factors(&multiple, context)?, context)
    }

    /// The roots of a monic polynomial, given those of a multiple of it. Its sign changes at a root
    /// of odd multiplicity, so only a repeated root needs a proof that something is zero.
    fn own_roots(&self, candidates: &Roots, context: &Context) -> Result<Roots> {
        let mut roots = Vec::new();
        let mut was_negative = self.degree() % 2 == 1;
        for (position, (candidate, most)) in candidates.iter().enumerate() {
            let mut is_negative = false;
            if let Some((next, _)) = candidates.get(position + 1) {
                let between = candidate.add(next, context)?.divide(&2.into(), context)?;
                is_negative = self.value(&between, context)?.sign(context)?.is_lt();
            }
            let mut count = usize::from(is_negative != was_negative);
            was_negative = is_negative;
            let mut derivative = match count {
                0 => self.clone(),
                _ => self.derivative(context)?,
            };
            while count + 2 <= *most && derivative.value(candidate, context)?.sign(context)?.is_eq()
            {
                derivative = derivative.derivative(context)?.derivative(context)?;
                count += 2;
            }
            roots.extend((count > 0).then(|| (candidate.clone(), count)));
        }
        Ok(roots)
    }
}

fn undecided(context: &Context) -> Error {
    Error::UndecidedPolynomial {
        work: context.max_work,
    }
}

impl Real {
    /// The primitive irreducible polynomial that has this root.
    pub(crate) fn minimal_polynomial(&self, context: &Context) -> Result<Polynomial> {
        if let Operation::PolynomialRoot(root) = &self.0.operation
            && root.polynomial.is_surely_irreducible()
        {
            return Ok((*root.polynomial).clone());
        }
        let _activity = context.progress.begin("finding the minimal polynomial");
        let budget = &mut Budget::for_proof(context);
        self.settle_symmetric_parts(budget)?;
        let found = algebra::minimal_polynomial(self, budget)?;
        context.check()?;
        found.ok_or(undecided(context))
    }
}

fn roots_of_factors(whole: &Polynomial, context: &Context) -> Result<Roots> {
    let factors = whole.affordable_factors(&mut Budget::unlimited(context));
    let factors = factors.map_err(|stop| match stop {
        Stop::Failed(error) => error,
        Stop::Exhausted | Stop::BaseSplit => context.too_large(),
    })?;
    let mut roots = Roots::new();
    for (factor, multiplicity) in factors {
        let mut start = 0;
        for root in roots_of_factor(factor, context)? {
            // A binary search, by hand because a comparison can be interrupted.
            let mut end = roots.len();
            while start < end {
                let middle = start.midpoint(end);
                match order_of_distinct(&roots[middle].0, &root, context)? {
                    Ordering::Less => start = middle + 1,
                    _ => end = middle,
                }
            }
            roots.insert(start, (root, multiplicity));
            start += 1;
        }
    }
    Ok(roots)
}

/// Ascending.
fn roots_of_factor(factor: Polynomial, context: &Context) -> Result<Vec<Exact>> {
    let exact = ExactPolynomial::from(&factor);
    if let Some(roots) = exact.roots_by_radicals(context)? {
        return Ok(roots.into_iter().map(|(root, _)| root).collect());
    }
    // With square roots under its cube roots, Cardano's formula is good to read but bad to work with.
    if let Some((root, true)) = exact.cardano(context)? {
        return Ok(vec![root]);
    }
    let as_number = |root| {
        let operation = Operation::PolynomialRoot(Box::new(root));
        Exact::from(Node::new(operation, [Exact::ZERO; 2], None))
    };
    let roots = PolynomialRoot::all(factor, context)?;
    Ok(roots.into_iter().map(as_number).collect())
}

/// Narrower intervals must part two distinct numbers, so this needs no proof and no work limit.
fn order_of_distinct(left: &Exact, right: &Exact, context: &Context) -> Result<Ordering> {
    if let (Exact::Rational(left), Exact::Rational(right)) = (left, right) {
        return Ok(left.compare(right));
    }
    let mut bits = FIRST_BITS;
    loop {
        let [left, right] = [left, right].map(|root| enclose_relative(root, bits, context));
        if let Some(order) = left?.subtract(&*right?, bits).sign() {
            return Ok(order);
        }
        bits *= 2;
    }
}
