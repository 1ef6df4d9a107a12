//! Lemmas that tie two unknowns together. The statement may take a root to one more place than the
//! circuit does, or round a quotient where the circuit nudges its dividend.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::lemmas::{Lemmas, Root, Unknown};
use super::smt::Theory;
use crate::proof::meaning::terms::{Program, Term, Terms};

/// A relation is no coincidence if it holds for this many different operands.
const WITNESSES: usize = 3;
/// Two quotients are akin if they differ by no more than this, once one may have been doubled.
const NUDGE: i8 = 3;
const HIGHEST_COMMON_EXPONENT: u64 = 12;

/// How the operands of one unknown may stand to those of another.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Relation {
    /// Each factor is this multiple of the other product's, whose factors may be in the other order.
    Factors {
        ratios: [BigRational; 2],
        is_crossed: bool,
    },
    /// The dividend and the divisor are these multiples.
    Operands([BigRational; 2]),
    /// The exact root is this multiple.
    Roots(BigRational),
    /// The divisor is this multiple, and the two quotients times their weights are near.
    Quotients {
        divisors: BigRational,
        weights: [u8; 2],
    },
}

/// For each pair of unknowns and each relation: the values at which it has been seen.
#[derive(Default)]
pub struct Sightings(HashMap<(Unknown, Unknown, Relation), HashSet<Vec<BigInt>>>);

impl Sightings {
    /// `values` are those of one input. If the solver has chosen it, one sighting of a plain
    /// relation is enough.
    pub fn record(
        &mut self,
        lemmas: &mut Lemmas,
        unknowns: &[Unknown],
        values: &Program<BigInt>,
        is_chosen: bool,
    ) {
        let own = |unknown: &Unknown| {
            Vec::from_iter(unknown.terms().iter().map(|&it| values.get(it).clone()))
        };
        let values = Vec::from_iter(unknowns.iter().map(own));
        for (position, (&first, own)) in unknowns.iter().zip(&values).enumerate() {
            for (&second, other) in unknowns[..position].iter().zip(&values) {
                for relation in relations((first, own), (second, other), is_chosen) {
                    let seen = self.0.entry((first, second, relation.clone())).or_default();
                    let is_new = seen.len() < WITNESSES && seen.insert(own.clone());
                    if (is_new && seen.len() == WITNESSES) || (is_chosen && relation.is_plain()) {
                        lemmas.relate(first, second, &relation);
                    }
                }
            }
        }
    }
}

impl Relation {
    fn is_plain(&self) -> bool {
        let is_shift =
            |ratio: &BigRational| (ratio.numer() * ratio.denom()).magnitude().count_ones() == 1;
        match self {
            Self::Factors { ratios, .. } => ratios.iter().all(|ratio| ratio.abs().is_one()),
            Self::Operands(ratios) => ratios.iter().all(is_shift),
            Self::Roots(ratio)
            | Self::Quotients {
                divisors: ratio, ..
            } => is_shift(ratio),
        }
    }
}

fn ratio(above: &BigInt, below: &BigInt) -> Option<BigRational> {
    (!above.is_zero() && !below.is_zero()).then(|| BigRational::new(above.clone(), below.clone()))
}

/// The number is positive.
fn exact_root(number: &BigRational, exponent: u64) -> Option<BigRational> {
    let [above, below] = [number.numer(), number.denom()].map(|it| it.nth_root(exponent as u32));
    Some(BigRational::new_raw(above, below)).filter(|root| root.pow(exponent as i32) == *number)
}

/// Those that hold for these values, which are in the order of [`Unknown::terms`].
fn relations(
    first: (Unknown, &[BigInt]),
    second: (Unknown, &[BigInt]),
    is_chosen: bool,
) -> Vec<Relation> {
    let ((_, own), (_, other), mut found) = (first, second, Vec::new());
    match (first.0, second.0) {
        (Unknown::Product { .. }, Unknown::Product { .. }) => {
            for (is_crossed, left, right) in [(false, 1, 2), (true, 2, 1)] {
                let ratios = ratio(&own[1], &other[left]).zip(ratio(&own[2], &other[right]));
                found.extend(ratios.map(|it| Relation::Factors {
                    ratios: it.into(),
                    is_crossed,
                }));
            }
        }
        (Unknown::Root(first), Unknown::Root(second))
            if own[3].is_positive() && other[3].is_positive() =>
        {
            let divisors = BigRational::new(own[3].clone(), other[3].clone());
            let exponent = first.exponent.lcm(&second.exponent);
            let is_alike = first.exponent == second.exponent;
            if own[2].is_positive()
                && other[2].is_positive()
                && (is_alike || exponent <= HIGHEST_COMMON_EXPONENT)
            {
                let power = |root: Root, values: &[BigInt]| {
                    BigRational::new(values[2].clone(), values[3].clone())
                        .pow((exponent / root.exponent) as i32)
                };
                if let Some(roots) =
                    exact_root(&(power(first, own) / power(second, other)), exponent)
                {
                    found.push(Relation::Roots(roots));
                    let dividends = BigRational::new(own[2].clone(), other[2].clone());
                    found.extend(
                        is_alike.then(|| Relation::Operands([dividends, divisors.clone()])),
                    );
                }
            }
            if exponent == 1 && (is_chosen || own[0] > (4 * NUDGE).into()) {
                let is_near = |[left, right]: &[u8; 2]| {
                    (&own[0] * left - &other[0] * right).abs() <= NUDGE.into()
                };
                let near = [[1, 1], [1, 2], [2, 1]].into_iter().filter(is_near);
                found.extend(near.map(|weights| Relation::Quotients {
                    divisors: divisors.clone(),
                    weights,
                }));
            }
        }
        _ => {}
    }
    found
}

/// Whether `own` is this multiple of `other`.
fn is_multiple(terms: &Terms, own: Term, ratio: &BigRational, other: Term) -> Term {
    terms.equal(
        terms.scale(own, ratio.denom().clone()),
        terms.scale(other, ratio.numer().clone()),
    )
}

impl Lemmas<'_> {
    fn relate(&mut self, first: Unknown, second: Unknown, relation: &Relation) {
        let terms = self.terms;
        match (first, second, relation) {
            (
                Unknown::Product { product, factors },
                Unknown::Product {
                    product: other,
                    factors: others,
                },
                Relation::Factors { ratios, is_crossed },
            ) => {
                let each = [0, 1].map(|at| {
                    is_multiple(
                        terms,
                        factors[at],
                        &ratios[at],
                        others[at ^ usize::from(*is_crossed)],
                    )
                });
                self.add(
                    terms.all(each),
                    is_multiple(terms, product, &(&ratios[0] * &ratios[1]), other),
                    None,
                );
            }
            (Unknown::Root(own), Unknown::Root(other), Relation::Operands([above, below])) => {
                let premise = terms.and(
                    is_multiple(terms, own.dividend, above, other.dividend),
                    is_multiple(terms, own.divisor, below, other.divisor),
                );
                let roots =
                    exact_root(&(above / below), own.exponent).expect("the sighting had this root");
                self.proportional(premise, own, &roots, other);
                if roots.is_one() {
                    let is_proper = terms.and(own.is_proper(terms), other.is_proper(terms));
                    self.add(
                        terms.and(premise, is_proper),
                        is_multiple(terms, own.remainder, above, other.remainder),
                        None,
                    );
                }
            }
            (Unknown::Root(own), Unknown::Root(other), Relation::Roots(roots)) => {
                let exponent = own.exponent.lcm(&other.exponent);
                let [left, right] = [(own, other), (other, own)].map(|(above, below)| {
                    let power = |term, root: Root| terms.power(term, exponent / root.exponent);
                    terms.multiply(power(above.dividend, above), power(below.divisor, below))
                });
                // With like exponents, `Operands` says as much, and brings in no new products.
                let premise = is_multiple(terms, left, &roots.pow(exponent as i32), right);
                if terms.is(premise, 1) || own.exponent != other.exponent {
                    self.proportional(premise, own, roots, other);
                }
            }
            (
                Unknown::Root(own),
                Unknown::Root(other),
                Relation::Quotients { divisors, weights },
            ) => {
                self.nudged(own, divisors, *weights, other);
            }
            _ => unreachable!("the relation was seen between such unknowns"),
        }
    }

    /// Where the premise holds, one exact root is a multiple of the other. So a·t = b·u for two reals,
    /// of which the roots are the floors.
    fn proportional(&mut self, premise: Term, own: Root, ratio: &BigRational, other: Root) {
        let terms = self.terms;
        let premise = terms.all([premise, own.is_proper(terms), other.is_proper(terms)]);
        let sides = [(own, ratio.denom()), (other, ratio.numer())];
        for [(own, factor), (other, theirs)] in [sides, [sides[1], sides[0]]] {
            let (low, other_low) = (
                terms.scale(own.root, factor.clone()),
                terms.scale(other.root, theirs.clone()),
            );
            let overlaps = match factor.is_one() {
                true => terms.equal(terms.floor(own.root, theirs.clone()), other.root),
                false => terms.less(low, terms.plus(other_low, theirs.clone())),
            };
            let agrees = terms.equal(other.is_exact(terms), terms.equal(low, other_low));
            let if_exact = terms.and(terms.at_most(other_low, low), agrees);
            self.add(
                premise,
                terms.and(overlaps, terms.implies(own.is_exact(terms), if_exact)),
                None,
            );
        }
    }

    /// Over a common divisor d, each quotient q has q·d = n − r. So (i·q₁ − j·q₂ − k)·d is a sum of
    /// known terms, and has the sign of its first factor.
    fn nudged(&mut self, own: Root, divisors: &BigRational, weights: [u8; 2], other: Root) {
        let terms = self.terms;
        let is_common = is_multiple(terms, own.divisor, divisors, other.divisor);
        let premise = terms.all([is_common, own.is_proper(terms), other.is_proper(terms)]);
        let multiple = |it: Root, factor: BigInt| {
            terms.scale(terms.subtract(it.dividend, it.remainder), factor)
        };
        let gap = terms.subtract(
            terms.scale(own.root, weights[0]),
            terms.scale(other.root, weights[1]),
        );
        let product = terms.subtract(
            multiple(own, divisors.denom() * weights[0]),
            multiple(other, divisors.numer() * weights[1]),
        );
        for offset in -NUDGE - 1..=NUDGE + 1 {
            let (bound, edge) = (
                terms.constant(offset),
                terms.scale(own.divisor, divisors.denom() * offset),
            );
            let from = terms.implies(terms.at_most(bound, gap), terms.at_most(edge, product));
            let to = terms.implies(terms.at_most(gap, bound), terms.at_most(product, edge));
            self.add(premise, terms.and(from, to), Some(Theory::Linear));
        }
    }
}
