//! A table of polynomials, and the integer arithmetic that evaluates it.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use crate::circuit::Range;

/// One step of Horner's rule: `coefficient + ((sum * (offset >> dropped)) >> shift)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub dropped: u64,
    pub shift: u64,
}

/// All about a table but its numbers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Layout {
    /// This many low bits of x are its offset in a segment. The bits above them name the segment.
    pub offset_bits: u64,
    /// Step i adds coefficient i, so step 0 runs last. Their count is the degree.
    pub steps: Vec<Step>,
    /// The result is the last sum without this many bits.
    pub guard_bits: u64,
}

#[derive(Clone, Debug)]
pub struct Table {
    pub layout: Layout,
    /// The values of `x >> offset_bits`.
    pub segments: Range,
    /// Column i holds coefficient i of each segment in order, and then the same for each further
    /// octave. Coefficients may be negative. The first includes the half that rounds the result.
    pub columns: Vec<Vec<BigInt>>,
}

impl Layout {
    /// The binary places of each coefficient, if the offset is read as a fraction of its segment.
    pub fn places(&self) -> Vec<i64> {
        let mut places = vec![self.guard_bits as i64];
        for (index, step) in self.steps.iter().enumerate() {
            let lost = (step.shift + step.dropped) as i64;
            places.push(places[index] + lost - self.offset_bits as i64);
        }
        places
    }

    pub(super) fn segments(&self, inputs: &Range) -> Range {
        inputs.map(|end| end >> self.offset_bits)
    }

    pub fn last_offset(&self) -> BigInt {
        (BigInt::ONE << self.offset_bits) - 1
    }

    /// The octave and the first x of each line of a table, in order.
    pub fn lines(&self, inputs: &Range, octaves: u64) -> Vec<(u64, BigInt)> {
        let segments = self.segments(inputs);
        let starts = (0..count(&segments)).map(|index| (&segments.low + index) << self.offset_bits);
        let each = |octave| starts.clone().map(move |start| (octave, start));
        (0..octaves).flat_map(each).collect()
    }
}

/// How many integers a range holds, or `usize::MAX`.
pub(super) fn count(range: &Range) -> usize {
    let count: BigInt = &range.high - &range.low + 1;
    count.to_usize().unwrap_or(usize::MAX)
}

impl Table {
    /// The result for an x of the goal's inputs. Every shift rounds down.
    pub fn evaluate(&self, x: &BigInt, octave: u64) -> BigInt {
        let layout = &self.layout;
        let segment = (x >> layout.offset_bits) - &self.segments.low;
        let segment = segment.to_usize().expect("x is among the inputs");
        let line = octave as usize * count(&self.segments) + segment;
        let offset = x & layout.last_offset();
        let mut sum = self.columns[layout.steps.len()][line].clone();
        for (step, column) in layout.steps.iter().zip(&self.columns).rev() {
            sum = &column[line] + ((sum * (&offset >> step.dropped)) >> step.shift);
        }
        sum >> layout.guard_bits
    }
}
