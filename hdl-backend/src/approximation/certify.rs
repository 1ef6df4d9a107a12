//! Proves a bound on the error of a table, from its integers and widths alone.
//!
//! On each segment:
//! 1. Horner's rule with its truncations is a polynomial whose coefficients lie in intervals.
//! 2. So is the power, by [`Power::series`](super::Power). The error is their difference.
//! 3. A polynomial on [0, 1] lies between the least and the greatest of its Bernstein coefficients.
//!    Halving the segment a few times makes that bound tight.

use num_bigint::BigInt;
use num_integer::binomial;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use super::interval::{PLACES, around, difference, scaled, sum, up_to};
use super::{Goal, Layout, Table};
use crate::circuit::Range;

const HALVINGS: u32 = 4;

/// For every input, `low` ≤ the table's result − the power ≤ `high`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bound {
    pub low: BigRational,
    pub high: BigRational,
}

impl Bound {
    /// The greatest distance from the power, on either side.
    pub fn size(&self) -> BigRational {
        self.low.abs().max(self.high.abs())
    }
}

/// `None` if the table does not have the goal's segments, or if its error is enormous.
pub fn bound(goal: &Goal, table: &Table) -> Option<Bound> {
    let (layout, degree) = (&table.layout, table.layout.steps.len());
    let covers_inputs = table.segments == layout.segments(&goal.inputs)
        && table.segments.low.is_positive()
        && table.columns.len() == degree + 1;
    let lines = covers_inputs.then(|| layout.lines(&goal.inputs, goal.octaves))?;
    let mut errors: Option<Range> = None;
    for (index, line) in lines.iter().enumerate() {
        let columns = table.columns.iter();
        let coefficients: Option<Vec<_>> = columns.map(|it| it.get(index).cloned()).collect();
        let series = goal.power.series(line, &layout.last_offset(), degree);
        let error = segment_error(layout, &coefficients?, &series)?;
        errors = Some(errors.map_or(error.clone(), |others| others.hull(&error)));
    }
    let Range { low, high } = errors?;
    let [low, high] = [low, high].map(|end| BigRational::new(end, BigInt::ONE << PLACES));
    Some(Bound { low, high })
}

/// An interval around the error on one segment, on which the power has this series.
pub fn segment_error(layout: &Layout, coefficients: &[BigInt], series: &[Range]) -> Option<Range> {
    let (own, zero) = (evaluation(layout, coefficients), Range::new(0, 0));
    let (mut lows, mut negated_highs) = (Vec::new(), Vec::new());
    for (index, term) in series.iter().enumerate() {
        let error = difference(own.get(index).unwrap_or(&zero), term);
        lows.push(error.low);
        negated_highs.push(-error.high);
    }
    Some(Range::new(least(&lows)?, -least(&negated_highs)?))
}

/// The result as a polynomial in v = offset / last offset.
///
/// With u = offset / 2^offset_bits, a step takes the sum s to c + s·(u − δ) − ε, where the dropped
/// bits are δ and the shift loses ε. So its coefficient is in effect c − s·δ − ε.
fn evaluation(layout: &Layout, coefficients: &[BigInt]) -> Vec<Range> {
    let places = layout.places();
    let (length, last_offset) = (BigInt::ONE << layout.offset_bits, layout.last_offset());
    let ones = |count: u64| (BigInt::ONE << count) - 1;
    let lost_by = |shift: u64, places: i64| up_to(&around(&ones(shift), places + shift as i64));
    let pairs = coefficients.iter().zip(&places);
    let mut terms: Vec<_> = pairs.map(|(value, &at)| around(value, at)).collect();
    let mut sums = terms[layout.steps.len()].clone();
    for (index, step) in layout.steps.iter().enumerate().rev() {
        let dropped = up_to(&scaled(&sums, &ones(step.dropped), &length));
        let lost = sum(&dropped, &lost_by(step.shift, places[index]));
        terms[index] = difference(&terms[index], &lost);
        sums = sum(&terms[index], &up_to(&sums));
    }
    terms[0] = difference(&terms[0], &lost_by(layout.guard_bits, 0));
    for (exponent, term) in (0..).zip(&mut terms).skip(1) {
        *term = scaled(term, &last_offset.pow(exponent), &length.pow(exponent));
    }
    terms
}

/// At most the least value of a polynomial on [0, 1]. Every division rounds down, and no weight is
/// negative, so rounding can only lower the answer.
fn least(coefficients: &[BigInt]) -> Option<i128> {
    // With these sizes, no sum below overflows.
    let degree = Some(coefficients.len() - 1).filter(|&degree| degree <= 24)?;
    let small = |value: &BigInt| value.to_i128().filter(|_| value.bits() <= 96);
    let mut points = Vec::new();
    for (index, coefficient) in coefficients.iter().enumerate() {
        points.push(small(coefficient)?.div_euclid(binomial(degree, index) as i128));
    }
    // Pascal's rule, in place: point j becomes the sum of C(j, i) times point i.
    for done in 0..degree {
        for index in (done + 1..=degree).rev() {
            points[index] += points[index - 1];
        }
    }
    Some(least_by_halves(points, HALVINGS))
}

/// De Casteljau's rule gives the Bernstein coefficients of each half.
fn least_by_halves(mut right: Vec<i128>, halvings: u32) -> i128 {
    let lowest = right.iter().fold(i128::MAX, |low, &point| low.min(point));
    // The first and the last are values of the polynomial, so halving could not improve on them.
    if halvings == 0 || lowest == right[0] || lowest == right[right.len() - 1] {
        return lowest;
    }
    let mut left = vec![right[0]];
    for count in (1..right.len()).rev() {
        for index in 0..count {
            right[index] = (right[index] + right[index + 1]) >> 1;
        }
        left.push(right[0]);
    }
    least_by_halves(left, halvings - 1).min(least_by_halves(right, halvings - 1))
}
