//! Proposes the coefficients of a table.
//!
//! Among polynomials with a given top term, Chebyshev's is the smallest on a segment. So a term that
//! the table cannot hold is cancelled by a multiple of that polynomial, which changes the lower
//! terms. That serves both for terms above the degree, and for what rounding a coefficient leaves.

use num_bigint::BigInt;
use num_integer::Integer;

use super::certify::segment_error;
use super::interval::{PLACES, around};
use super::{Goal, Layout, Table};
use crate::circuit::Range;

pub fn fill(goal: &Goal, layout: Layout) -> Option<Table> {
    let degree = layout.steps.len();
    let mut columns = vec![Vec::new(); degree + 1];
    let chebyshev = chebyshev_polynomials();
    for line in layout.lines(&goal.inputs, goal.octaves) {
        let series = goal.power.series(&line, &layout.last_offset(), degree);
        let mut coefficients = rounded(&layout, &series, &chebyshev)?;
        // Truncation errs to one side. The first coefficient brings the error back around zero.
        let error = segment_error(&layout, &coefficients, &series)?;
        let twice_the_middle = (error.low + error.high) << layout.guard_bits;
        coefficients[0] -= nearest(&twice_the_middle, &(BigInt::from(2) << PLACES));
        for (column, coefficient) in columns.iter_mut().zip(coefficients) {
            column.push(coefficient);
        }
    }
    Some(Table {
        segments: layout.segments(&goal.inputs),
        layout,
        columns,
    })
}

fn rounded(layout: &Layout, series: &[Range], chebyshev: &[Vec<i64>]) -> Option<Vec<BigInt>> {
    let places = layout.places();
    let mut terms: Vec<_> = series.iter().map(|term| term.low.clone()).collect();
    let mut coefficients = vec![BigInt::ZERO; places.len()];
    for index in (0..terms.len()).rev() {
        let mut left = terms[index].clone();
        if let Some(&places) = places.get(index) {
            // One unit of this coefficient adds `unit / length` at the end of the segment.
            let unit = around(&layout.last_offset().pow(index as u32), places).high;
            let length = BigInt::ONE << (layout.offset_bits * index as u64);
            coefficients[index] = nearest(&(&left * &length), &unit);
            left -= &coefficients[index] * unit / length;
        }
        let polynomial = chebyshev.get(index)?;
        for (term, &weight) in terms.iter_mut().zip(&polynomial[..index]) {
            *term -= &left * weight / polynomial[index];
        }
    }
    Some(coefficients)
}

fn nearest(numerator: &BigInt, denominator: &BigInt) -> BigInt {
    (numerator + (denominator >> 1u8)).div_floor(denominator)
}

/// Tₙ(2v − 1), lowest coefficient first, as far as they fit a word.
fn chebyshev_polynomials() -> Vec<Vec<i64>> {
    let mut all = vec![vec![1], vec![-1, 2]];
    for degree in 2..24 {
        let mut next = vec![0; degree + 1];
        for (index, &weight) in all[degree - 1].iter().enumerate() {
            next[index] -= 2 * weight + all[degree - 2].get(index).unwrap_or(&0);
            next[index + 1] += 4 * weight;
        }
        all.push(next);
    }
    all
}
