//! Derives vectors from a circuit: both outcomes and the edge of every comparison, both ways of
//! every choice, and steps of every root and quotient, each with an open path to a port.

pub mod aims;
mod goals;
pub mod points;
mod search;
mod steer;
mod values;

use radicand_hdl::circuit::{Operation, Wire};
use radicand_hdl::design::Design;
use radicand_interp::Diagnostic;
use radicand_interp::ir::Span;
use radicand_numbers::Context;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use goals::{Goal, Kind};
use points::Point;
use search::Search;
use values::Evaluator;

/// With so few input bits every point is evaluated, so what is not found cannot happen.
const MOST_BITS_TO_LIST: u64 = 11;
/// Each round makes one attempt at each goal that is still open.
const ROUNDS: usize = 24;
/// Goals that are often impossible get only the first rounds.
const ROUNDS_FOR_EXTRAS: usize = 8;
const BISECTIONS: usize = 8;
const EDGES_WANTED: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Outcome,
    Edge,
    Way,
}

pub struct Coverage {
    pub points: Vec<Point>,
    /// How many outcomes, edges and ways the points bring about.
    pub reached: usize,
    /// The others, less those that are known to be impossible.
    pub gaps: Vec<(Span, Gap)>,
}

/// `known` are the points that will be tried anyway.
pub fn cover(
    design: &Design,
    known: &[Point],
    random: ChaCha8Rng,
    context: &Context,
) -> Result<Coverage, Diagnostic> {
    let evaluator = Evaluator::new(design);
    let goals = goals::goals(&evaluator);
    let mut search = Search::new(&evaluator, &goals, random);
    for point in known {
        context.check()?;
        if search.can_afford(known.len() as u64) {
            search.offer(point);
        }
    }
    let bits: u64 = design.inputs.iter().map(|input| input.shape.width).sum();
    let is_listed = bits <= MOST_BITS_TO_LIST && search.can_afford(4 << bits);
    for number in 0..if is_listed { 1 << bits } else { 0 } {
        search.offer(&points::numbered(&design.inputs, number));
    }
    for round in 0..ROUNDS {
        for (number, goal) in goals.iter().enumerate() {
            context.check()?;
            let found = &search.found[number];
            let is_vital = goal.kind != Kind::Extra && found.telling.is_empty();
            let is_open = found.telling.len() < goal.witnesses_wanted();
            if is_open && (is_vital || round < ROUNDS_FOR_EXTRAS) && search.can_afford(1) {
                search.pursue(number);
            }
        }
    }

    let (mut points, mut with_edges) = (Vec::new(), Vec::new());
    for (wire, numbers) in by_wire(&goals) {
        context.check()?;
        let edges = edges(&mut search, &goals, design, wire, numbers);
        with_edges.push(!edges.is_empty());
        points.extend(edges.into_iter().flatten());
    }
    points.extend((search.found.iter()).flat_map(|found| found.witnesses().to_vec()));

    let (mut reached, mut gaps) = (0, Vec::new());
    for ((wire, numbers), has_edge) in by_wire(&goals).zip(with_edges) {
        let met = |kind| {
            let own = numbers.clone().filter(|&number| goals[number].kind == kind);
            Vec::from_iter(own.map(|number| !search.found[number].witnesses().is_empty()))
        };
        let mut tally = vec![
            (Gap::Outcome, met(Kind::Outcome)),
            (Gap::Way, met(Kind::Way)),
        ];
        if design.circuit[wire].operation == Operation::Less && tally[0].1 == [true, true] {
            let has_brinks = met(Kind::Brink).starts_with(&[true, true]);
            tally.push((Gap::Edge, vec![has_edge || has_brinks]));
        }
        for (gap, each) in tally {
            reached += each.iter().filter(|is_met| **is_met).count();
            let missed = each.iter().filter(|is_met| !**is_met && !is_listed);
            gaps.extend(missed.map(|_| (design.circuit[wire].span, gap)));
        }
    }
    Ok(Coverage {
        points,
        reached,
        gaps,
    })
}

/// Each focus, with the numbers of its goals.
fn by_wire(goals: &[Goal]) -> impl Iterator<Item = (Wire, std::ops::Range<usize>)> {
    let groups = goals.chunk_by(|first, second| first.focus == second.focus);
    groups.scan(0, |end, group| {
        *end += group.len();
        Some((group[0].focus, *end - group.len()..*end))
    })
}

/// Bisects between the witnesses of a wire's own goals.
fn edges(
    search: &mut Search,
    goals: &[Goal],
    design: &Design,
    wire: Wire,
    numbers: std::ops::Range<usize>,
) -> Vec<[Point; 2]> {
    let witnesses = |kind| {
        let own = numbers.clone().filter(|&number| goals[number].kind == kind);
        Vec::from_iter(own.map(|number| search.found[number].witnesses().to_vec()))
    };
    let sides = match design.circuit[wire].operation {
        Operation::Less => witnesses(Kind::Outcome),
        Operation::Equal => witnesses(Kind::Extra),
        _ => [witnesses(Kind::Stair), witnesses(Kind::Stair)].concat(),
    };
    let [first, second] = &sides[..] else {
        return Vec::new();
    };
    let attempts = (0..BISECTIONS).filter_map(|_| {
        let [from, to] = [first, second].map(|side| side.choose(&mut search.random).cloned());
        let ends = [from?, to?];
        search.can_afford(2).then(|| search.edge(wire, ends))?
    });
    attempts.take(EDGES_WANTED).collect()
}
