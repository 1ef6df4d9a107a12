//! How near to zero a sum with cancellation can come, without being zero.

use std::collections::HashMap;

use radicand_numbers::{Number, Result, Rounding};

use super::graph::{Facts, Graph, Id, Kind};
use super::{Constant, Fraction, Interval, power_of_two};

/// A sum that depends on more nodes than this gets no gap.
const MOST_NODES: usize = 200;
/// An irrational constant has a height only if it is a root of a rational, with at most this index.
const HIGHEST_ROOT: i64 = 12;

/// The node's facts, with a gap if it is a sum that had none.
pub fn widened(graph: &Graph, id: Id) -> Result<Facts> {
    let facts = graph[id].facts;
    let (Kind::Sum(left, right), 0.0) = (&graph[id].kind, facts.gap) else {
        return Ok(facts);
    };
    for (own, other) in [(*left, *right), (*right, *left)] {
        if let Some(constant) = graph.as_constant(other)
            && let Some((gap, can_be_zero)) = beside_a_grid(graph, own, constant)?
        {
            return Ok(Facts::new(facts.range, gap, can_be_zero));
        }
    }
    let gap = by_heights(graph, id)?.map_or(0.0, |bits| Interval::ONE.shifted(-bits).low);
    Ok(Facts::new(facts.range, gap, facts.can_be_zero))
}

/// The gap of a constant plus a multiple of an integer or a float, and whether the sum can be zero.
/// It is the distance from the constant to the nearest value that the other term can have.
fn beside_a_grid(graph: &Graph, id: Id, constant: &Constant) -> Result<Option<(f64, bool)>> {
    let (context, (factor, inner)) = (&graph.context, graph.split(id));
    let (factor, size) = (
        factor.absolute(context)?,
        constant.number.absolute(context)?,
    );
    let step = match inner.map(|inner| &graph[inner].kind) {
        Some(Kind::Integer { .. }) => factor,
        Some(Kind::Float(float)) => {
            // Floats that are finer than this are less than half of the constant.
            let binade = size
                .divide(&factor, context)?
                .floor_log(&2u8.into(), context)?;
            let step = power_of_two(binade - 1 - float.format.fraction_bits as i64);
            factor.multiply(&step.into(), context)?
        }
        _ => return Ok(None),
    };
    let nearest = size
        .divide(&step, context)?
        .round(Rounding::Nearest, context)?;
    let distance = size.subtract(&nearest.multiply(&step, context)?, context)?;
    let is_on_grid = distance.sign(context)?.is_eq();
    let gap = Constant::new(if is_on_grid { step } else { distance }, context)?;
    Ok(Some((gap.range.absolute().low, is_on_grid)))
}

/// A value as a quotient of two algebraic integers, whose conjugates have at most this many bits.
#[derive(Clone, Copy)]
struct Height {
    above: i64,
    below: i64,
}

impl Height {
    /// Heights are capped where their gap is far below any double.
    fn new(above: i64, below: i64) -> Self {
        let [above, below] = [above, below].map(|bits| bits.clamp(0, 1 << 32));
        Self { above, below }
    }

    fn times(self, other: Self) -> Self {
        Self::new(self.above + other.above, self.below + other.below)
    }

    fn power(self, exponent: Fraction) -> Self {
        let (count, index) = (exponent.numer().abs(), *exponent.denom());
        let above = (self.above + (index - 1) * self.below + index - 1) / index;
        match *exponent.numer() < 0 {
            true => Self::new(count * self.below, count * above),
            false => Self::new(count * above, count * self.below),
        }
    }
}

/// The bits of the separation bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt. The product
/// of the numerator's conjugates is an integer, so if it is not zero, no one of them is very small.
fn by_heights(graph: &Graph, id: Id) -> Result<Option<i64>> {
    let order = graph.needed_by(id);
    if order.len() > MOST_NODES {
        return Ok(None);
    }
    let (mut heights, mut degree) = (HashMap::<Id, Height>::new(), 1i64);
    for id in order {
        let of = |id: Id| heights[&id];
        let (height, index) = match graph[id].kind {
            Kind::Integer { .. } => {
                let size = graph[id].facts.range.size();
                (Height::new(size.log2().min(1e9) as i64 + 1, 0), 1)
            }
            Kind::Float(float) => {
                let below = float.format.fraction_bits as i64 - float.format.least_exponent();
                (
                    Height::new(float.format.greatest_exponent() + 1 + below, below),
                    1,
                )
            }
            Kind::Constant(ref constant) | Kind::Scaled(ref constant, _) => {
                let Some((own, index)) = of_constant(graph, &constant.number)? else {
                    return Ok(None);
                };
                let others = graph[id].kind.operands().into_iter().map(of);
                (others.fold(own, Height::times), index)
            }
            Kind::Sum(left, right) => {
                let (left, right) = (of(left), of(right));
                let above = (left.above + right.below).max(left.below + right.above) + 1;
                (Height::new(above, left.below + right.below), 1)
            }
            Kind::Product(left, right) => (of(left).times(of(right)), 1),
            Kind::Power(base, exponent) => (of(base).power(exponent), *exponent.denom()),
            Kind::Absolute(inner) => (of(inner), 1),
            Kind::Extreme(_, left, right) | Kind::Choice(_, left, right) => {
                let (left, right) = (of(left), of(right));
                (
                    Height::new(left.above.max(right.above), left.below.max(right.below)),
                    1,
                )
            }
        };
        degree = degree.saturating_mul(index).min(1 << 20);
        heights.insert(id, height);
    }
    Ok(Some((degree - 1) * heights[&id].above + heights[&id].below))
}

/// The height of a root of a rational, and its index.
fn of_constant(graph: &Graph, number: &Number) -> Result<Option<(Height, i64)>> {
    for index in 1..=HIGHEST_ROOT {
        let power = number.power(&index.into(), &graph.context)?;
        if let Some(ratio) = power.to_rational(&graph.context)? {
            let bits = |part: &num_bigint::BigUint| (part.max(&1u8.into()) - 1u8).bits() as i64;
            let height = Height::new(
                bits(ratio.numer().magnitude()),
                bits(ratio.denom().magnitude()),
            );
            return Ok(Some((height.power(Fraction::new(1, index)), index)));
        }
    }
    Ok(None)
}
