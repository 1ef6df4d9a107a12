//! Proves a claim by trying every value of a few terms that it depends on, such as the significand
//! behind an interpolated root. Those terms are a *cut*. They may take values together that no input
//! gives them, so a claim that fails on a cut may still be true.

use std::collections::{BTreeSet, HashSet};

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::proof::meaning::allowance::{Allowance, Halt};
use crate::proof::meaning::terms::{Program, Step, Term, Terms, Whole};

/// No cut with more bits than this could be listed in hours.
const MOST_BITS: f64 = 36.0;
/// A prime above the count of any list. Its multiples visit every place of one, far apart.
const STRIDE: u128 = (1 << 61) - 1;

pub enum Listed {
    Holds,
    /// With the value of each term of a cut that has only inputs.
    FailsAt(Vec<(Term, BigInt)>),
    Open,
}

struct Cut {
    terms: Vec<Term>,
    /// How many of the claim's latest terms are worked out from it.
    steps: usize,
    bits: f64,
}

/// Does the conclusion hold wherever the premise does?
pub fn try_every_value(
    terms: &Terms,
    premise: Term,
    conclusion: Term,
    allowance: Allowance,
) -> Result<Listed, Halt> {
    let claim = terms.implies(premise, conclusion);
    if terms.is(claim, 1) {
        return Ok(Listed::Holds);
    }
    let (granted, mut order) = (conjuncts(terms, premise), Vec::new());
    let count = |term: Term| match granted.contains(&term) {
        true => BigInt::ONE,
        false => terms.range(term).high - terms.range(term).low + 1,
    };
    let bits = |term: Term| {
        count(term)
            .to_f64()
            .map_or(f64::MAX, f64::log2)
            .min(2.0 * MOST_BITS)
    };

    // Open the latest term again and again. A cut is worth a try if no deeper one is as small.
    let (mut open, mut inputs, mut size) = (BTreeSet::from([claim]), BTreeSet::new(), bits(claim));
    let mut cuts = Vec::<Cut>::new();
    while let Some(term) = open.pop_last() {
        let node = terms.node(term);
        if let Step::Input(..) = node.step {
            inputs.insert(term);
        } else {
            order.push(term);
            size += node
                .operands
                .iter()
                .filter(|&&it| open.insert(it))
                .map(|&it| bits(it))
                .sum::<f64>()
                - bits(term);
        }
        if size <= MOST_BITS {
            cuts.retain(|cut| cut.bits < size - 0.01);
            let terms = open.union(&inputs).copied().collect();
            cuts.push(Cut {
                terms,
                steps: order.len(),
                bits: size,
            });
        }
    }
    for cut in &cuts {
        let steps = Vec::from_iter(order[..cut.steps].iter().rev().copied());
        let start = |term: Term| {
            if granted.contains(&term) {
                BigInt::ONE
            } else {
                terms.range(term).low
            }
        };
        let spans = Vec::from_iter(
            cut.terms
                .iter()
                .map(|&term| (start(term), count(term).to_u64().unwrap_or(1))),
        );
        let outcome = if let Some(program) = Program::<i64>::new(terms, &cut.terms, &steps) {
            list(program, &spans, claim, allowance)
        } else if let Some(program) = Program::<i128>::new(terms, &cut.terms, &steps) {
            list(program, &spans, claim, allowance)
        } else {
            let program = Program::<BigInt>::new(terms, &cut.terms, &steps);
            list(
                program.expect("a BigInt holds any value"),
                &spans,
                claim,
                allowance,
            )
        };
        match outcome? {
            (true, _) => return Ok(Listed::Holds),
            (_, Some(values)) if cut.terms.iter().all(|term| inputs.contains(term)) => {
                return Ok(Listed::FailsAt(
                    cut.terms.iter().copied().zip(values).collect(),
                ));
            }
            (_, Some(_)) => {}
            // The deeper cuts are larger still.
            (_, None) => break,
        }
    }
    Ok(Listed::Open)
}

/// The truths that hold wherever this one does, because it is their `and`.
fn conjuncts(terms: &Terms, truth: Term) -> HashSet<Term> {
    let (mut found, mut waiting) = (HashSet::new(), vec![truth]);
    while let Some(term) = waiting.pop() {
        let (node, range) = (terms.node(term), terms.range(term));
        let is_truth = !range.is_signed() && range.high == BigInt::ONE;
        if is_truth && found.insert(term) && node.step == Step::And {
            waiting.extend(node.operands);
        }
    }
    found
}

/// Whether the claim has been seen to hold throughout, and the values at which it fails, if any. Each
/// span is the first value of a given term, and the count of its values.
fn list<T: Whole>(
    mut program: Program<T>,
    spans: &[(BigInt, u64)],
    claim: Term,
    allowance: Allowance,
) -> Result<(bool, Option<Vec<BigInt>>), Halt> {
    let whole = |value: BigInt| {
        T::try_from(value)
            .ok()
            .expect("the program holds each range")
    };
    let spans = Vec::from_iter(
        spans
            .iter()
            .map(|(start, count)| (whole(start.clone()), *count)),
    );
    let total: u64 = spans.iter().map(|span| span.1).product();
    let (place, stride, mut position, mut failure) = (
        program.place(claim),
        (STRIDE % u128::from(total)) as u64,
        0,
        None,
    );
    let holds = allowance.count_up(total, |_| {
        let mut rest = position;
        for (value, (start, count)) in program.values.iter_mut().zip(&spans) {
            *value = start.clone() + T::from((rest % count) as i64);
            rest /= count;
        }
        position = (position + stride) % total;
        program.run();
        if program.values[place].is_zero() {
            failure = Some(
                program.values[..spans.len()]
                    .iter()
                    .map(|it| it.clone().into())
                    .collect(),
            );
        }
        Ok(failure.is_none())
    })?;
    Ok((holds, failure))
}
