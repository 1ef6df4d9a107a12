//! Tables of polynomials that approximate a power of x, with a proved bound on the error.
//!
//! `search` chooses the segments and widths from estimates, and `fit` fills the table. Neither is
//! trusted: `certify` bounds the error from the finished integers alone, with the series of
//! `power`. There is no circuit here. [`Table::evaluate`] is what a circuit or a program must spell.

mod certify;
mod fit;
mod interval;
mod long_exponent;
mod power;
mod search;
mod table;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::circuit::Range;
use crate::device::{Area, Device};
pub use certify::Bound;
pub use power::Power;
pub use table::{Layout, Step, Table};

/// How much of the error above 1/2 the search may spend. Its estimates can be a little low, so if
/// the proof fails, it tries the next share.
const SHARES: [f64; 4] = [0.99, 0.9, 0.7, 0.4];

/// What a table must achieve.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Goal {
    pub power: Power,
    /// The values of x, from at least 1. Segments have one length, so a range of much more than two
    /// octaves needs many of them.
    pub inputs: Range,
    /// Usually 1. With n, the table has n parts, and part j gives the power of x / 2^j. That serves
    /// an x which was shifted left by j bits to bring it into one octave.
    pub octaves: u64,
    /// The result is an integer that is less than this far from the power. It must be above 1/2.
    pub error: BigRational,
}

/// A table that is proved to meet its goal.
#[derive(Clone, Debug)]
pub struct Approximation {
    goal: Goal,
    table: Table,
    bound: Bound,
}

impl Goal {
    /// About what [`Goal::approximate`] would take on the device. This fills no table, and is quick.
    pub fn area(&self, device: &Device) -> Option<Area> {
        Some(self.plan(SHARES[0], device)?.1)
    }

    /// The cheapest table on the device. There is none if the goal needs too many lines or too high
    /// a degree.
    pub fn approximate(&self, device: &Device) -> Option<Approximation> {
        SHARES.into_iter().find_map(|share| {
            let (layout, _) = self.plan(share, device)?;
            Approximation::certified(self.clone(), fit::fill(self, layout)?)
        })
    }

    fn plan(&self, share: f64, device: &Device) -> Option<(Layout, Area)> {
        search::cheapest(self, 0.5 + (self.error.to_f64()? - 0.5) * share, device)
    }
}

impl Approximation {
    /// `None` unless the table is proved to meet the goal for every input.
    pub fn certified(goal: Goal, table: Table) -> Option<Self> {
        let bound = certify::bound(&goal, &table)?;
        (bound.size() < goal.error).then_some(Self { goal, table, bound })
    }

    pub fn goal(&self) -> &Goal {
        &self.goal
    }

    pub fn table(&self) -> &Table {
        &self.table
    }

    pub fn bound(&self) -> &Bound {
        &self.bound
    }

    /// A range that holds every result.
    pub fn results(&self) -> Range {
        let Goal { power, inputs, .. } = &self.goal;
        let ends = [(&inputs.low, self.goal.octaves - 1), (&inputs.high, 0)];
        let [first, last] = ends.map(|(x, octave)| power.at(x, octave));
        let powers = first.hull(&last);
        let real = |end: BigInt| BigRational::new(end, BigInt::ONE << interval::PLACES);
        Range::new(
            (real(powers.low) + &self.bound.low).ceil().to_integer(),
            (real(powers.high) + &self.bound.high).floor().to_integer(),
        )
    }
}
