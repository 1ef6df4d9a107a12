//! Finds the subsets of some items whose fractions add up to nearly whole numbers.
//!
//! A subset is a vector of zeros and ones. Each list of fractions adds a column, with the subset's
//! sum modulo 1, scaled up. The wanted subsets stay short vectors, and all others grow long. So
//! reducing the basis, and dropping the long rows, closes in on them.

use std::collections::BTreeMap;

use super::reduce::{Row, reduced};
use crate::budget::{Budget, Outcome};

/// The places of a fraction that go into a column. With more, floats could not reduce the basis.
pub const COLUMN_BITS: u64 = 28;
/// Further places, which tell how far the rounding to [`COLUMN_BITS`] moved a fraction.
pub const GUARD_BITS: u64 = 8;
/// A column tells nothing new if every row already has this many leading zeros in it.
const KNOWN_BITS: u64 = 8;

pub struct Lattice {
    /// Every wanted subset is a sum of whole multiples of these.
    rows: Vec<Row>,
    items: usize,
    /// What stands for a one in a subset: about as much as the rounding adds to a column.
    weight: i64,
    /// No wanted subset has a greater squared length.
    bound: i64,
}

impl Lattice {
    pub fn new(items: usize) -> Self {
        let weight = items as i64 / 8 + 2;
        let unit = |item| Vec::from_iter((0..items).map(|at| weight * i64::from(at == item)));
        Self {
            rows: (0..items).map(unit).collect(),
            items,
            weight,
            bound: weight * weight * items as i64,
        }
    }

    /// Takes a fraction for each item, cut off after [`COLUMN_BITS`] and [`GUARD_BITS`]. Before the
    /// cut, those of a wanted subset add up to within 2^−`COLUMN_BITS` of an integer. False if they
    /// were of no use.
    pub fn add_column(&mut self, fractions: &[i64], budget: &mut Budget) -> Outcome<bool> {
        budget.charge((self.rows.len() * self.items) as u64)?;
        let round = |fraction: &i64| (fraction + (1 << (GUARD_BITS - 1))) >> GUARD_BITS;
        let rounded = Vec::from_iter(fractions.iter().map(round));
        let entries = Vec::from_iter(self.rows.iter().map(|row| {
            let terms = row.iter().zip(&rounded);
            let terms = terms.map(|(entry, each)| (entry / self.weight).wrapping_mul(*each));
            terms.fold(0, i64::wrapping_add) << (64 - COLUMN_BITS) >> (64 - COLUMN_BITS)
        }));
        if (entries.iter()).all(|entry| entry.abs() < 1 << (COLUMN_BITS - KNOWN_BITS)) {
            return Ok(false);
        }
        // At worst, a subset has all the fractions that were rounded one way.
        let (mut down, mut up) = (0, 0);
        for (fraction, rounded) in fractions.iter().zip(&rounded) {
            match fraction - (rounded << GUARD_BITS) {
                error @ 0.. => down += error + 1,
                error => up -= error,
            }
        }
        let bound = self.bound + ((down.max(up) >> GUARD_BITS) + 2).pow(2);
        let mut whole_turn = vec![0; self.rows[0].len()];
        whole_turn.push(1 << COLUMN_BITS);
        let longer =
            (self.rows.iter().zip(entries)).map(|(row, entry)| [row, &[entry][..]].concat());
        let rows = std::iter::once(whole_turn).chain(longer).collect();
        let Some(rows) = reduced(rows, bound as f64, budget)? else {
            return Ok(false);
        };
        (self.rows, self.bound) = (rows, bound);
        Ok(true)
    }

    /// Sets of items that no wanted subset divides, once the rows say no more than that.
    pub fn classes(&self) -> Option<Vec<Vec<usize>>> {
        let mut classes: BTreeMap<Row, Vec<usize>> = BTreeMap::new();
        for item in 0..self.items {
            let column = self.rows.iter().map(|row| row[item]).collect();
            classes.entry(column).or_default().push(item);
        }
        (classes.len() < self.items && classes.len() <= self.rows.len())
            .then(|| classes.into_values().collect())
    }
}
