//! What a solver is told about the products and roots that it sees only as unknowns.
//!
//! Each lemma is an instance of a small theorem, and holds for every input. Which instances to take
//! is guessed from sample values. A bad guess costs time, and cannot make a proof wrong.

use std::collections::{BTreeSet, HashMap, HashSet};

use num_bigint::BigInt;
use num_traits::Signed;

use super::smt::{Theory, is_opaque};
use crate::proof::meaning::terms::{Step, Term, Terms};

/// A root with no more values than this gets a lemma for each at once.
const FEW_ROOTS: u32 = 32;

/// An unknown of the solver.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Unknown {
    Product { product: Term, factors: [Term; 2] },
    Root(Root),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Root {
    pub root: Term,
    pub remainder: Term,
    pub dividend: Term,
    pub divisor: Term,
    pub exponent: u64,
}

impl Root {
    fn new(terms: &Terms, dividend: Term, divisor: Term, exponent: u64) -> Self {
        let (root, remainder) = terms.root(dividend, divisor, exponent);
        Self {
            root,
            remainder,
            dividend,
            divisor,
            exponent,
        }
    }

    /// Where it is a root at all.
    pub fn is_proper(self, terms: &Terms) -> Term {
        terms.and(
            terms.is_at_least(self.dividend, 0),
            terms.is_at_least(self.divisor, 1),
        )
    }

    pub fn is_exact(self, terms: &Terms) -> Term {
        terms.equals(self.remainder, 0)
    }
}

impl Unknown {
    pub fn terms(self) -> Vec<Term> {
        match self {
            Self::Product { product, factors } => vec![product, factors[0], factors[1]],
            Self::Root(it) => vec![it.root, it.remainder, it.dividend, it.divisor],
        }
    }
}

pub struct Lemmas<'a> {
    pub terms: &'a Terms,
    /// Each with the only theory that it can help, if there is one. `Linear` includes `Nonlinear`.
    facts: Vec<(Term, Option<Theory>)>,
    known: HashSet<Term>,
    seen: HashSet<Term>,
    pub unknowns: BTreeSet<Unknown>,
}

impl<'a> Lemmas<'a> {
    pub fn new(terms: &'a Terms) -> Self {
        Self {
            terms,
            facts: Vec::new(),
            known: HashSet::new(),
            seen: HashSet::new(),
            unknowns: BTreeSet::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.facts.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Term> {
        self.facts.iter().map(|fact| fact.0)
    }

    pub fn serving(&self, theory: Theory) -> Vec<Term> {
        let serves =
            |only: Theory| only == theory || (only, theory) == (Theory::Linear, Theory::Nonlinear);
        let useful = self.facts.iter().filter(|fact| fact.1.is_none_or(serves));
        useful.map(|fact| fact.0).collect()
    }

    pub fn add(&mut self, premise: Term, conclusion: Term, only: Option<Theory>) {
        let fact = self.terms.implies(premise, conclusion);
        if !self.terms.is(fact, 1) && self.known.insert(fact) {
            self.facts.push((fact, only));
        }
    }

    /// Adds the plainest lemmas on each unknown in the goal, and in those lemmas.
    pub fn cover(&mut self, goal: Term) {
        let terms = self.terms;
        loop {
            let linear = self
                .facts
                .iter()
                .filter(|fact| fact.1 != Some(Theory::Nonlinear));
            let mut fresh = terms.cone(linear.map(|fact| fact.0).chain([goal]));
            fresh.retain(|&term| self.seen.insert(term));
            if fresh.is_empty() {
                return;
            }
            for term in fresh {
                let node = terms.node(term);
                for fact in terms.notes(term) {
                    self.add(terms.constant(1), fact, None);
                }
                match (&node.step, &node.operands[..]) {
                    (&(Step::Root(exponent) | Step::Remainder(exponent)), &[dividend, divisor]) => {
                        self.on_root(Root::new(terms, dividend, divisor, exponent));
                    }
                    (Step::Product, &[left, right]) if is_opaque(terms, &node) => {
                        self.on_product(term, [left, right])
                    }
                    _ => {}
                }
            }
        }
    }

    fn on_product(&mut self, product: Term, factors: [Term; 2]) {
        self.unknowns.insert(Unknown::Product { product, factors });
        for corner in [[0, 0], [1, 1], [1, -1], [-1, 1], [-1, -1]] {
            self.tangent(product, factors, &corner.map(BigInt::from));
        }
    }

    /// (x − a)·(y − b) has the sign that its factors give it.
    fn tangent(
        &mut self,
        product: Term,
        [left, right]: [Term; 2],
        [at_left, at_right]: &[BigInt; 2],
    ) {
        let terms = self.terms;
        let (first, second) = (terms.plus(left, -at_left), terms.plus(right, -at_right));
        let plane = terms.add(
            terms.scale(first, at_right.clone()),
            terms.scale(right, at_left.clone()),
        );
        let is_flat = terms.or(terms.equals(first, 0), terms.equals(second, 0));
        let differ = terms.xor(terms.is_below(first, 0), terms.is_below(second, 0));
        let sign = terms.select(
            differ,
            terms.less(product, plane),
            terms.less(plane, product),
        );
        self.add(
            terms.constant(1),
            terms.select(is_flat, terms.equal(product, plane), sign),
            None,
        );
    }

    fn on_root(&mut self, root: Root) {
        if !self.unknowns.insert(Unknown::Root(root)) {
            return;
        }
        let (
            terms,
            Root {
                dividend,
                divisor,
                remainder,
                exponent,
                ..
            },
        ) = (self.terms, root);
        let (is_proper, range) = (root.is_proper(terms), terms.range(root.root));
        self.add(
            is_proper,
            terms.at_most(remainder, dividend),
            Some(Theory::Linear),
        );
        if exponent == 1 {
            self.add(is_proper, terms.less(remainder, divisor), None);
        }
        // Floats ask where the root's first bit is.
        let tops = (1..=3).map(|less| BigInt::ONE << range.high.bits().saturating_sub(less));
        let few = (0..FEW_ROOTS)
            .map(BigInt::from)
            .filter(|it| range.holds(it) && range.high < FEW_ROOTS.into());
        for value in [BigInt::ZERO, BigInt::ONE]
            .into_iter()
            .chain(tops)
            .chain(few)
        {
            self.threshold(root, &value);
        }

        // If n = d·R^e and R is odd, then n and d end in equally many zeros.
        let last_one = |term| terms.bitwise(Step::And, term, terms.scale(term, -1));
        let is_odd = terms.all([
            is_proper,
            root.is_exact(terms),
            terms.low_bits(root.root, 1),
        ]);
        self.add(
            is_odd,
            terms.equal(last_one(dividend), last_one(divisor)),
            Some(Theory::Bits),
        );

        // ⌊a/b⌋/d has the root of a/(b·d), and that is exact if both steps are.
        let inner = terms.node(dividend);
        let by = match inner.step {
            Step::Floor(by) => Some(terms.constant(by)),
            Step::Root(1) => Some(inner.operands[1]),
            _ => None,
        };
        if let Some(by) = by {
            let first = Root::new(terms, inner.operands[0], by, 1);
            let both = Root::new(
                terms,
                inner.operands[0],
                terms.multiply(by, divisor),
                exponent,
            );
            let is_exact = terms.and(first.is_exact(terms), root.is_exact(terms));
            let agree = terms.and(
                terms.equal(both.root, root.root),
                terms.equal(both.is_exact(terms), is_exact),
            );
            self.add(terms.and(first.is_proper(terms), is_proper), agree, None);
        }

        // The definition.
        if exponent <= 5 {
            let power = |base| terms.multiply(divisor, terms.power(base, exponent));
            let is_rest = terms.equal(terms.add(power(root.root), remainder), dividend);
            let is_greatest = terms.less(dividend, power(terms.plus(root.root, 1)));
            self.add(
                is_proper,
                terms.and(is_rest, is_greatest),
                Some(Theory::Nonlinear),
            );
        }
    }

    /// R ≥ c just when n ≥ d·c^e. The value is not negative.
    fn threshold(&mut self, root: Root, value: &BigInt) {
        let terms = self.terms;
        let least = terms.scale(root.divisor, value.pow(root.exponent as u32));
        let agree = terms.equal(
            terms.is_at_least(root.root, value.clone()),
            terms.at_most(least, root.dividend),
        );
        let rest = terms.equal(root.remainder, terms.subtract(root.dividend, least));
        let (is_it, is_power) = (
            terms.equals(root.root, value.clone()),
            terms.equal(least, root.dividend),
        );
        let all = terms.all([
            agree,
            terms.implies(is_it, rest),
            terms.implies(is_power, is_it),
        ]);
        self.add(root.is_proper(terms), all, None);
    }

    /// Adds lemmas that rule out these values of the unknowns, where they are impossible.
    pub fn rule_out(&mut self, values: &HashMap<Term, BigInt>) {
        for unknown in self.unknowns.clone() {
            let Some(own) = unknown
                .terms()
                .iter()
                .map(|it| values.get(it))
                .collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            match (unknown, &own[..]) {
                (Unknown::Product { product, factors }, &[claimed, left, right])
                    if *claimed != left * right =>
                {
                    self.tangent(product, factors, &[left.clone(), right.clone()]);
                }
                (Unknown::Root(root), &[claimed, rest, above, below])
                    if !above.is_negative() && below.is_positive() =>
                {
                    let real = (above / below).nth_root(root.exponent as u32);
                    if *claimed != real {
                        // The roundest number between the two is likeliest to be the one that matters.
                        let (high, places) = (claimed.max(&real), (claimed ^ &real).bits() - 1);
                        self.threshold(root, &(high >> places << places));
                    } else if *rest != above - below * real.pow(root.exponent as u32) {
                        self.threshold(root, &real);
                    }
                }
                _ => {}
            }
        }
    }
}
