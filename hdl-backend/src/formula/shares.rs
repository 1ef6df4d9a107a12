//! A bound on a product in which a term is divided by its own sum, as in `x/sqrt(x^2 + y^2)`.
//!
//! The product is written as a constant times powers. A sum of terms that are not negative is at
//! least each of them, so under a negative exponent any one term may take its place. What then
//! cancels is gone, and the rest is bounded by its range.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};
use radicand_interp::with_stack;

use super::graph::{Graph, Id, Kind};
use super::{Fraction, Interval};

/// How many nodes are looked at for one product.
const MOST_STEPS: usize = 10_000;

/// An upper bound on the size of a product.
#[derive(Clone)]
struct Monomial {
    factor: Interval,
    powers: BTreeMap<Base, Power>,
}

/// Integers that differ only in their narrowing are one base.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Base {
    Wire(usize),
    Node(Id),
}

#[derive(Clone, Copy)]
struct Power {
    id: Id,
    exponent: Fraction,
    /// The sizes that the base can have.
    sizes: Interval,
}

struct Search<'a> {
    graph: &'a Graph,
    steps: usize,
}

pub fn range(graph: &Graph, id: Id) -> Interval {
    let mut search = Search { graph, steps: 0 };
    let mut whole = Monomial {
        factor: Interval::ONE,
        powers: BTreeMap::new(),
    };
    search.multiply(&mut whole, id, Fraction::one(), true);
    match whole.powers.values().any(|it| it.exponent.is_negative()) {
        true => Interval::within(search.term_by_term(&whole)),
        false => Interval::ALL,
    }
}

impl Search<'_> {
    /// `is_original` says that the formula itself has this factor, so that it is no divisor of zero.
    fn multiply(&mut self, product: &mut Monomial, id: Id, exponent: Fraction, is_original: bool) {
        self.steps += 1;
        let (graph, facts) = (self.graph, self.graph[id].facts);
        let is_open = self.steps < MOST_STEPS && super::is_moderate(exponent);
        let inner = match graph[self.parts(id)].kind {
            Kind::Scaled(ref factor, inner) if is_open => {
                product.factor = product.factor * factor.range.absolute().power(exponent);
                vec![(inner, exponent)]
            }
            Kind::Product(left, right) if is_open => vec![(left, exponent), (right, exponent)],
            Kind::Power(base, own) if is_open => vec![(base, exponent * own)],
            Kind::Absolute(inner) if is_open => vec![(inner, exponent)],
            _ => Vec::new(),
        };
        for &(id, exponent) in &inner {
            with_stack(|| self.multiply(product, id, exponent, is_original));
        }
        if inner.is_empty() {
            let base = match graph[id].kind {
                Kind::Integer { bare, .. } => Base::Wire(bare.0),
                _ => Base::Node(id),
            };
            // A zero above the line makes the whole product zero, which meets any bound.
            let sizes = match is_original {
                true => facts.sizes(),
                false => facts.range.absolute(),
            };
            let none = Fraction::zero();
            let power = Power {
                id,
                exponent: none,
                sizes,
            };
            product.powers.entry(base).or_insert(power).exponent += exponent;
        }
    }

    fn parts(&self, id: Id) -> Id {
        match self.graph[id].kind {
            Kind::Integer { parts, .. } => parts.unwrap_or(id),
            _ => id,
        }
    }

    /// The product with each term of a sum in place of that sum, for the first sum that is wanted.
    fn with_terms(
        &mut self,
        product: &Monomial,
        is_wanted: impl Fn(Fraction, [Interval; 2]) -> bool,
    ) -> Option<[Monomial; 2]> {
        let mut powers = product.powers.iter().filter(|_| self.steps < MOST_STEPS);
        let (base, exponent, terms) = powers.find_map(|(base, power)| {
            let Kind::Sum(left, right) = self.graph[self.parts(power.id)].kind else {
                return None;
            };
            let ranges = [left, right].map(|id| self.graph[id].facts.range);
            is_wanted(power.exponent, ranges).then_some((base, power.exponent, [left, right]))
        })?;
        Some(terms.map(|term| {
            let mut product = product.clone();
            product.powers.remove(base);
            self.multiply(&mut product, term, exponent, false);
            product
        }))
    }

    /// The least bound from any choice of one term for each sum below the line.
    fn by_one_term(&mut self, product: &Monomial) -> f64 {
        let powers = product.powers.values();
        let plain = powers.fold(product.factor, |all, it| all * it.sizes.power(it.exponent));
        let is_divisor = |exponent: Fraction, [left, right]: [Interval; 2]| {
            exponent.is_negative() && left.agrees_in_sign(right)
        };
        let others = self.with_terms(product, is_divisor).into_iter().flatten();
        let others = others.map(|other| with_stack(|| self.by_one_term(&other)));
        others.fold(plain.high, f64::min)
    }

    /// Above the line, |a + b|^e ≤ |a|^e + |b|^e for e up to 1.
    fn term_by_term(&mut self, product: &Monomial) -> f64 {
        let whole = self.by_one_term(product);
        let is_dividend =
            |exponent: Fraction, _| exponent.is_positive() && exponent <= Fraction::one();
        let Some(terms) = self.with_terms(product, is_dividend) else {
            return whole;
        };
        let [left, right] = terms.map(|term| with_stack(|| self.term_by_term(&term)));
        whole.min((Interval::new(0.0, left) + Interval::new(0.0, right)).high)
    }
}
