//! Chooses the degree, the segments and the widths of a table, from estimates in floating point.

use num_traits::Signed;

use super::power::logarithm;
use super::table::count;
use super::{Goal, Layout, Step};
use crate::circuit::Shape;
use crate::device::{Area, Device};

const HIGHEST_DEGREE: usize = 8;
const MOST_LINES: u64 = 1 << 13;
const MOST_PLACES: i64 = 24;
/// For each degree, this many lengths of segment are tried, from the longest that can serve.
const LENGTHS_TRIED: usize = 4;
/// Each step makes the pipeline two or three clocks longer, which is worth this many LUTs.
const LUTS_FOR_WAITING: u64 = 100;

/// The layout with the least price whose error should stay below `error`.
pub fn cheapest(goal: &Goal, error: f64, device: &Device) -> Option<(Layout, Area)> {
    if !goal.inputs.low.is_positive() {
        return None;
    }
    let mut best: Option<(Layout, Area)> = None;
    for degree in 0..=HIGHEST_DEGREE {
        // The series converges quickly only if a segment is at most half of its first x.
        let longest = goal.inputs.low.bits().saturating_sub(2);
        let lengths = (u64::from(degree > 0)..=longest).rev();
        let candidates =
            lengths.map_while(|bits| Candidate::new(goal, degree, bits, error, device));
        let feasible = candidates.filter_map(|candidate| candidate.narrowed());
        let found = (feasible.take(LENGTHS_TRIED)).min_by_key(|(_, area)| device.price(*area));
        match (found, &best) {
            (Some((_, area)), Some((_, least))) if device.price(area) >= device.price(*least) => {
                break;
            }
            (Some(found), _) => best = Some(found),
            (None, _) => {}
        }
    }
    best
}

/// A degree and a length of segment. What is left to choose is a list of widths: the binary places
/// of each coefficient, and then how many bits of the offset each step keeps.
struct Candidate<'a> {
    device: &'a Device,
    degree: usize,
    offset_bits: u64,
    depth: u64,
    /// The greatest value of each term of the series, by its size.
    terms: Vec<f64>,
    /// How much error the widths may add.
    allowance: f64,
}

impl<'a> Candidate<'a> {
    /// `None` if the table would have too many lines.
    fn new(
        goal: &Goal,
        degree: usize,
        offset_bits: u64,
        error: f64,
        device: &'a Device,
    ) -> Option<Self> {
        let segments = goal.inputs.map(|end| end >> offset_bits);
        let lines = (count(&segments) as u64).saturating_mul(goal.octaves);
        let depth = (lines <= MOST_LINES).then(|| lines.next_power_of_two())?;
        let mut terms = vec![0f64; degree + 2];
        for x in [&(&segments.low << offset_bits), &goal.inputs.high] {
            let ratio = (offset_bits as f64 - logarithm(x)).exp2();
            let [first, last] = [0, goal.octaves - 1].map(|octave| goal.power.roughly(x, octave));
            let mut term = first.max(last);
            for (index, greatest) in (0..).zip(&mut terms) {
                if term.abs() > greatest.abs() {
                    *greatest = term;
                }
                term *= ratio * (goal.power.exponent() - f64::from(index)) / f64::from(index + 1);
            }
        }
        // The last offset is one short of the segment's length.
        let span = 1.0 - (-(offset_bits as f64)).exp2();
        let missed = terms[degree + 1].abs() * span.powi(degree as i32 + 1) * spread(degree + 1);
        terms[0].is_finite().then_some(Self {
            device,
            degree,
            offset_bits,
            depth,
            terms,
            allowance: error - 0.5 - missed,
        })
    }

    /// The values that one of the widths can have.
    fn choices(&self, position: usize) -> std::ops::RangeInclusive<i64> {
        match position {
            0 => 0..=MOST_PLACES,
            _ if position <= self.degree => -MOST_PLACES..=MOST_PLACES,
            _ => 1..=self.offset_bits as i64,
        }
    }

    /// What one of the widths adds to the error, on each side.
    fn error(&self, position: usize, bits: i64) -> f64 {
        let unit = (-bits as f64).exp2();
        match position {
            // With no product, the only rounding is the half that every result has.
            0 if self.degree == 0 => 0.0,
            0 => unit / 2.0,
            _ if position < self.degree => unit / 2.0 * (1.0 + spread(position)),
            _ if position == self.degree => unit / 2.0 * spread(position),
            _ => {
                let dropped = unit - (-(self.offset_bits as f64)).exp2();
                self.terms[position - self.degree].abs() * dropped / 2.0
            }
        }
    }

    /// Shares the allowance equally, and then trades bits between the widths while that pays.
    fn narrowed(&self) -> Option<(Layout, Area)> {
        let positions = 0..2 * self.degree + 1;
        let share = Some(self.allowance / positions.len() as f64).filter(|&share| share > 0.0)?;
        let least = |at: usize| self.choices(at).find(|&bits| self.error(at, bits) <= share);
        let mut widths: Vec<_> = positions.clone().map(least).collect::<Option<_>>()?;
        let rank = |widths: &[i64]| {
            let price = self.device.price(self.area(widths));
            (price, widths.iter().sum::<i64>())
        };
        loop {
            let cuts = positions.clone().flat_map(|at| [(at, 1), (at, 2)]);
            let trades = cuts.filter_map(|(at, bits)| self.traded(&widths, at, bits));
            match trades.map(|other| (rank(&other), other)).min() {
                Some((lower, other)) if lower < rank(&widths) => widths = other,
                _ => return Some((self.layout(&widths), self.area(&widths))),
            }
        }
    }

    /// Cuts one width, and widens those of the others that err most until the allowance is met.
    fn traded(&self, widths: &[i64], cut: usize, bits: i64) -> Option<Vec<i64>> {
        let mut widths = widths.to_vec();
        widths[cut] = Some(widths[cut] - bits).filter(|bits| self.choices(cut).contains(bits))?;
        let mut errors: Vec<_> = (0..)
            .zip(&widths)
            .map(|(at, &it)| self.error(at, it))
            .collect();
        while errors.iter().sum::<f64>() > self.allowance {
            let can_grow = |&at: &usize| at != cut && widths[at] < *self.choices(at).end();
            let others = (0..widths.len()).filter(can_grow);
            let worst = others.max_by(|&one, &other| errors[one].total_cmp(&errors[other]));
            let worst = worst.filter(|_| errors[cut] < self.allowance)?;
            widths[worst] += 1;
            errors[worst] = self.error(worst, widths[worst]);
        }
        Some(widths)
    }

    fn area(&self, widths: &[i64]) -> Area {
        let (places, kept) = widths.split_at(self.degree + 1);
        // The sign of a column does not vary, so the ROM does not hold it.
        let bits = |index: usize| {
            let size = self.terms[index].abs() * (places[index] as f64).exp2();
            (size + 0.5).log2().ceil().max(1.0) as u64
        };
        let step = |index: usize| {
            let sum = match self.terms[index + 1] < 0.0 {
                true => Shape::signed(bits(index + 1) + 1),
                false => Shape::unsigned(bits(index + 1)),
            };
            let product = self
                .device
                .product(sum, Shape::unsigned(kept[index] as u64));
            // Each bit of a coefficient has an adder, and waits for the product.
            product + Area::of_luts(2 * bits(index) + LUTS_FOR_WAITING)
        };
        let word = (0..=self.degree).map(bits).sum();
        self.device.rom(self.depth, word) + (0..self.degree).map(step).sum()
    }

    fn layout(&self, widths: &[i64]) -> Layout {
        let (places, kept) = widths.split_at(self.degree + 1);
        let step = |index: usize| Step {
            dropped: self.offset_bits - kept[index] as u64,
            shift: (places[index + 1] + kept[index] - places[index]).max(0) as u64,
        };
        Layout {
            offset_bits: self.offset_bits,
            steps: (0..self.degree).map(step).collect(),
            guard_bits: places[0] as u64,
        }
    }
}

/// How near to zero vⁿ can be kept on [0, 1] by lower powers.
fn spread(exponent: usize) -> f64 {
    2.0 / 4f64.powi(exponent as i32)
}
