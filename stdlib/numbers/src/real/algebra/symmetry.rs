//! Bounds the degree of a number by its symmetry in the roots of polynomials.
//!
//! Each conjugate of the number is its formula with the roots in another order. So it has no more
//! conjugates than that formula has shapes under all orders: one for the sum of the tenth powers,
//! which is therefore rational, and two for the product of the differences. Counting only how many
//! roots occur would give n! for both.

use std::collections::{BTreeSet, HashSet};

use super::ring::Ring;
use super::shapes::{Permutation, Shapes};
use crate::budget::{Budgeted, Outcome, Share};
use crate::polynomial::Polynomial;
use crate::real::Operation;
use crate::real::schedule::Step;

/// With fewer roots of one polynomial, the plain bound on the degree is low enough.
const LEAST_ROOTS: usize = 3;
/// For each way to find the symmetry in one polynomial.
const SEARCH_SHARE: Share = Share(1, 2);

/// A bound on the degree of the last step, if some symmetry lowers it. Up to `most_shapes` are
/// counted for each polynomial.
pub fn degree(ring: &mut Ring, steps: &[Step], most_shapes: usize) -> Outcome<Option<u64>> {
    let polynomials = roots_in(steps);
    let Some((first, _)) = polynomials.iter().find(|it| it.1.len() >= LEAST_ROOTS) else {
        return Ok(None);
    };
    let mut shapes = Shapes::new(ring);
    shapes.of(steps, &permutation(first, &unchanged(first)))?;
    let Some((branches, has_nested_roots)) = shapes.branches() else {
        return Ok(None);
    };
    let (mut degree, mut is_lowered) = (branches, false);
    for (polynomial, positions) in polynomials {
        let choices = (0..positions.len()).map(|taken| (polynomial.degree() - taken) as u64);
        let mut orders = choices.fold(1, u64::saturating_mul);
        if positions.len() >= LEAST_ROOTS {
            let count = |ring: &mut Ring| count_shapes(ring, steps, polynomial, most_shapes);
            let mut count = ring.attempt_share(SEARCH_SHARE, count)?.flatten();
            // Multiplying out can make two nested roots look alike, which `branches` has counted apart.
            if count != Some(1) && positions.len() == polynomial.degree() && !has_nested_roots {
                let check = |ring: &mut Ring| is_symmetric(ring, steps, polynomial);
                count = (ring.attempt_share(SEARCH_SHARE, check)? == Some(true))
                    .then_some(1)
                    .or(count);
            }
            if let Some(count) = count.filter(|&count| count < orders) {
                (orders, is_lowered) = (count, true);
            }
        }
        degree = degree.saturating_mul(orders);
    }
    Ok((is_lowered && degree < u64::MAX).then_some(degree))
}

/// Each polynomial, with the positions of those roots of it that occur.
fn roots_in<'s>(steps: &[Step<'s>]) -> Vec<(&'s Polynomial, BTreeSet<usize>)> {
    let mut found: Vec<(&Polynomial, BTreeSet<usize>)> = Vec::new();
    for step in steps {
        if let Operation::PolynomialRoot(root) = &step.real.0.operation {
            match found.iter_mut().find(|it| *it.0 == *root.polynomial) {
                Some((_, positions)) => positions.extend([root.position]),
                None => found.push((&root.polynomial, [root.position].into())),
            }
        }
    }
    found
}

fn unchanged(polynomial: &Polynomial) -> Vec<usize> {
    (0..polynomial.degree()).collect()
}

fn permutation<'p>(polynomial: &'p Polynomial, positions: &'p [usize]) -> Permutation<'p> {
    Permutation {
        polynomial,
        positions,
    }
}

/// How many shapes all the orders of the roots give, the complex roots included; `None` if more
/// than `most`. One exchange and one rotation, repeated, reach every order.
fn count_shapes(
    ring: &mut Ring,
    steps: &[Step],
    polynomial: &Polynomial,
    most: usize,
) -> Outcome<Option<u64>> {
    let (mut shapes, mut seen) = (Shapes::new(ring), HashSet::new());
    let mut pending = vec![unchanged(polynomial)];
    while let Some(positions) = pending.pop() {
        if !seen.insert(shapes.of(steps, &permutation(polynomial, &positions))?) {
            continue;
        }
        if seen.len() > most {
            return Ok(None);
        }
        let exchanged = positions.iter().map(|&it| if it < 2 { 1 - it } else { it });
        let rotated = positions.iter().map(|it| (it + 1) % positions.len());
        pending.extend([exchanged.collect(), rotated.collect()]);
    }
    Ok(Some(seen.len() as u64))
}

/// Does each exchange of two neighbouring roots leave the function as it is? They reach every order.
fn is_symmetric(ring: &mut Ring, steps: &[Step], polynomial: &Polynomial) -> Outcome<bool> {
    let unchanged = unchanged(polynomial);
    for position in 1..polynomial.degree() {
        let mut exchanged = unchanged.clone();
        exchanged.swap(position - 1, position);
        let [first, second] = [&unchanged, &exchanged].map(|it| permutation(polynomial, it));
        if !Shapes::new(ring).agree(steps, [&first, &second])? {
            return Ok(false);
        }
    }
    Ok(true)
}
