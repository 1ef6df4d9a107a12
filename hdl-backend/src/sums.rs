//! Turns a long chain of adders into a tree. A loop or a generator adds one term at a time, which
//! would cost a pipeline a clock for each.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use crate::circuit::{Operation, Wire};
use crate::design::Design;

/// A chain stays unless a tree is this many adders shorter, as DSP blocks add a short one for nothing.
const LEAST_GAIN: u64 = 2;

/// Adds the two earliest of the terms until one is left. Each comes with the step at which it is ready.
fn earliest_first<T: Ord>(terms: Vec<(u64, T)>, mut add: impl FnMut(T, T) -> T) -> (u64, T) {
    let mut waiting = BinaryHeap::from_iter(terms.into_iter().map(Reverse));
    loop {
        let Reverse(first) = waiting.pop().expect("a sum has terms");
        let Some(Reverse(second)) = waiting.pop() else {
            return first;
        };
        waiting.push(Reverse((second.0 + 1, add(first.1, second.1))));
    }
}

/// `None` if the design has no such chain.
pub fn balance(design: &Design) -> Option<Design> {
    let (circuit, users) = (&design.circuit, design.users());
    let adds = |wire: Wire| circuit[wire].operation == Operation::Add;
    let is_partial = |wire| adds(wire) && matches!(users[&wire][..], [Some(user)] if adds(user));
    let (mut steps, mut trees, mut unneeded) = (HashMap::new(), HashMap::new(), HashSet::new());
    for wire in design.live() {
        let node = &circuit[wire];
        let own = match node.operation {
            Operation::Core(_) => circuit.width(node.operands[0]),
            ref other => u64::from(!other.is_wiring()),
        };
        let mut step = own + node.operands.iter().map(|it| steps[it]).max().unwrap_or(0);
        if adds(wire) && !is_partial(wire) {
            let (mut waiting, mut terms, mut partials) = (node.operands.clone(), vec![], vec![]);
            while let Some(part) = waiting.pop() {
                if is_partial(part) {
                    waiting.extend(&circuit[part].operands);
                    partials.push(part);
                } else {
                    terms.push((steps[&part], part));
                }
            }
            let (as_tree, _) = earliest_first(terms.clone(), Wire::max);
            if as_tree + LEAST_GAIN <= step {
                step = as_tree;
                trees.insert(wire, terms);
                unneeded.extend(partials);
            }
        }
        steps.insert(wire, step);
    }
    (!trees.is_empty()).then(|| {
        design.rebuilt(|new, wires, wire| {
            if unneeded.contains(&wire) {
                wires.insert(wire, new.constant(0));
            } else if let Some(terms) = trees.get(&wire) {
                let terms = Vec::from_iter(terms.iter().map(|(step, term)| (*step, wires[term])));
                let (_, sum) = earliest_first(terms, |left, right| new.add(left, right));
                wires.insert(wire, new.standing_for(sum, &circuit[wire]));
            }
        })
    })
}
