//! The range of a node, from those of its operands.

use std::collections::{BTreeMap, HashMap};

use super::Interval;
use super::graph::{Facts, Graph, Id, Kind};
use crate::circuit::Wire;

/// How often the inputs are halved for each end of a range.
const HALVINGS: usize = 100;
/// When a graph has evaluated this many nodes, its further ranges stay as wide as they come.
const MOST_WORK: usize = 1_000_000;

/// The rules of interval arithmetic. They take the operands for independent of each other.
pub fn facts(kind: &Kind, of: impl Fn(Id) -> Facts) -> Facts {
    let either = |range, left: Facts, right: Facts| {
        let gaps = [left, right]
            .into_iter()
            .filter(|it| it.range != Interval::ZERO);
        let gap = gaps.map(|it| it.gap).fold(f64::INFINITY, f64::min);
        Facts::new(range, gap, left.can_be_zero || right.can_be_zero)
    };
    match *kind {
        Kind::Integer { parts: None, .. } => Facts::new(Interval::ALL, 1.0, true),
        Kind::Integer {
            parts: Some(parts), ..
        } => {
            let parts = of(parts);
            Facts::new(parts.range, parts.gap.max(1.0), parts.can_be_zero)
        }
        Kind::Float(float) => {
            let format = float.format;
            let least =
                Interval::ONE.shifted(format.least_exponent() - format.fraction_bits as i64);
            let greatest = Interval::ONE.shifted(format.greatest_exponent() + 1).high;
            let low = if float.can_be_negative {
                -greatest
            } else {
                0.0
            };
            Facts::new(Interval::new(low, greatest), least.low, float.can_be_zero)
        }
        Kind::Constant(ref constant) => Facts::new(constant.range, 0.0, constant.is_zero()),
        Kind::Scaled(ref factor, id) => of(id).times(factor.range),
        Kind::Sum(left, right) => {
            let (left, right) = (of(left), of(right));
            let range = left.range + right.range;
            match left.range.agrees_in_sign(right.range) {
                true => {
                    let can_be_zero = left.can_be_zero && right.can_be_zero;
                    Facts::new(range, left.gap.min(right.gap), can_be_zero)
                }
                false => Facts::new(range, 0.0, true),
            }
        }
        Kind::Product(left, right) => {
            let (is_square, left, right) = (left == right, of(left), of(right));
            let range = match is_square {
                true => left.range.absolute() * left.range.absolute(),
                false => left.range * right.range,
            };
            let gap = (left.sizes() * right.sizes()).low;
            Facts::new(range, gap, left.can_be_zero || right.can_be_zero)
        }
        Kind::Power(base, exponent) => {
            let base = of(base).as_base(exponent);
            let side = |range: Interval| {
                let sizes = range.clamped(base.sizes()).power(exponent);
                (range.high > 0.0).then_some(sizes)
            };
            let is_odd = exponent.numer() % 2 != 0;
            let below = side(-base.range).map(|sizes| if is_odd { -sizes } else { sizes });
            let zero = base.can_be_zero.then_some(Interval::ZERO);
            let sides = [side(base.range), below, zero].into_iter().flatten();
            let range = sides.reduce(Interval::hull).unwrap_or(Interval::ZERO);
            Facts::new(range, base.sizes().power(exponent).low, base.can_be_zero)
        }
        Kind::Absolute(id) => Facts::new(of(id).range.absolute(), of(id).gap, of(id).can_be_zero),
        Kind::Extreme(is_greater, left, right) => {
            let (first, second) = (of(left).range, of(right).range);
            let pick = if is_greater { f64::max } else { f64::min };
            let range = Interval::new(pick(first.low, second.low), pick(first.high, second.high));
            either(range, of(left), of(right))
        }
        Kind::Choice(_, left, right) => {
            either(of(left).range.hull(of(right).range), of(left), of(right))
        }
    }
}

/// The integers at the bottom of a node, each with a range that holds for all its uses.
fn inputs(graph: &Graph, id: Id) -> BTreeMap<Wire, Interval> {
    let mut inputs = BTreeMap::new();
    for node in graph.needed_by(id).into_iter().map(|id| &graph[id]) {
        if let Kind::Integer {
            bare, parts: None, ..
        } = node.kind
        {
            let range = inputs.entry(bare).or_insert(node.facts.range);
            *range = range.hull(node.facts.range);
        }
    }
    inputs
}

/// A tighter range where both operands depend on one input, as in `sqrt(n + 1) - sqrt(n)`. The piece
/// of the inputs that gives the highest bound is halved again and again, and so is that of the lowest.
pub fn by_halving(graph: &mut Graph, id: Id) -> Interval {
    let (operands, known) = (graph[id].kind.operands(), graph[id].facts.range);
    if graph.work > MOST_WORK || operands[0] == operands[1] {
        return known;
    }
    let (order, others) = (graph.needed_by(id), inputs(graph, operands[1]));
    graph.work += order.len();
    let mut shared = inputs(graph, operands[0]);
    shared.retain(|wire, _| others.contains_key(wire));
    (shared.iter_mut()).for_each(|(wire, range)| *range = range.hull(others[wire]));
    // With more inputs than this, so few halvings would gain nothing.
    if !(1..=3).contains(&shared.len()) {
        return known;
    }
    graph.work += 4 * HALVINGS * order.len();
    let position: HashMap<_, _> = order.iter().zip(0..).map(|(&id, at)| (id, at)).collect();
    let range_on = |piece: &BTreeMap<Wire, Interval>| {
        let mut found: Vec<Facts> = Vec::with_capacity(order.len());
        for node in order.iter().map(|&id| &graph[id]) {
            let range = match node.kind {
                Kind::Integer { bare, .. } if piece.contains_key(&bare) => piece[&bare],
                _ => facts(&node.kind, |id| found[position[&id]]).range,
            };
            // A piece that lies outside a node's own range is one on which the node does not matter.
            let own = node.facts;
            found.push(Facts::new(
                range.clamped(own.range),
                own.gap,
                own.can_be_zero,
            ));
        }
        found[order.len() - 1].range
    };
    Interval::new(
        -highest(&shared, |piece| -range_on(piece).low),
        highest(&shared, |piece| range_on(piece).high),
    )
}

fn highest(
    all: &BTreeMap<Wire, Interval>,
    bound: impl Fn(&BTreeMap<Wire, Interval>) -> f64,
) -> f64 {
    // In the order of their bounds.
    let mut pieces = vec![(bound(all), all.clone())];
    for _ in 0..HALVINGS {
        let (_, top) = &pieces[pieces.len() - 1];
        let width = |range: &Interval| range.high - range.low;
        let widest = top
            .iter()
            .max_by(|one, other| width(one.1).total_cmp(&width(other.1)));
        let Some((&wire, &range)) = widest.filter(|it| (1.0..f64::MAX).contains(&width(it.1)))
        else {
            break;
        };
        let middle = range.low.midpoint(range.high).floor();
        let (_, top) = pieces.remove(pieces.len() - 1);
        // Past 2^53 the halves overlap, and still leave no integer out.
        let next = (Interval::point(middle) + Interval::ONE).low;
        for half in [
            Interval::new(range.low, middle),
            Interval::new(next, range.high),
        ] {
            let mut piece = top.clone();
            piece.insert(wire, half);
            let own = bound(&piece);
            pieces.insert(pieces.partition_point(|it| it.0 <= own), (own, piece));
        }
    }
    pieces[pieces.len() - 1].0
}
