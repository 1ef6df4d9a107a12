//! Reduces the basis of a lattice, after Lenstra, Lenstra and Lovász, and drops the rows that no
//! short vector needs.
//!
//! Floats choose the steps, but the rows are integers, so they always span the same lattice. The
//! *height* of a row is its distance from the span of the rows before it. A vector that uses the last
//! row is at least as long as that row's height.

use crate::budget::{Budget, Outcome};

/// Two rows change places if that leaves the first with less than this share of its squared height.
const SWAP_SHARE: f64 = 0.9;
/// A little over a half, so that a rounding error cannot undo a step.
const LARGEST_SHARE: f64 = 0.51;
/// Entries stay below this: floats hold them exactly, and [`proved_heights`] fits 128 bits.
const ENTRY_LIMIT: i64 = 1 << 48;
/// Rounding errors add up in a pass, so the next starts from the integers again.
const MOST_PASSES: usize = 4;

pub type Row = Vec<i64>;

/// The rows made orthogonal, by Gram and Schmidt's method.
struct Orthogonal {
    /// `shares[i][j]` is how much of the j-th orthogonal vector is in row i, for j < i.
    shares: Vec<Vec<f64>>,
    /// Squared.
    heights: Vec<f64>,
}

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter()
        .zip(right)
        .map(|(left, right)| left * right)
        .sum()
}

fn subtract_multiple(target: &mut [f64], factor: f64, other: &[f64]) {
    for (own, other) in target.iter_mut().zip(other) {
        *own -= factor * other;
    }
}

impl Orthogonal {
    fn of(rows: &[Row]) -> Self {
        let (mut shares, mut heights) = (Vec::new(), Vec::new());
        let mut vectors: Vec<Vec<f64>> = Vec::new();
        for row in rows {
            let mut vector = Vec::from_iter(row.iter().map(|&entry| entry as f64));
            let own = vectors.iter().zip(&heights).map(|(earlier, height)| {
                let share = dot(&vector, earlier) / height;
                subtract_multiple(&mut vector, share, earlier);
                share
            });
            shares.push(own.collect());
            heights.push(dot(&vector, &vector));
            vectors.push(vector);
        }
        Self { shares, heights }
    }

    /// Takes the nearest multiple of an earlier row from a row. `None` if an entry grows too large.
    fn shorten(&mut self, rows: &mut [Row], row: usize, by: usize) -> Option<()> {
        if self.shares[row][by].abs() <= LARGEST_SHARE {
            return Some(());
        }
        let times = self.shares[row][by].round();
        let [target, other] = rows.get_disjoint_mut([row, by]).ok()?;
        for (own, other) in target.iter_mut().zip(other) {
            *own = own.checked_sub(other.checked_mul(times as i64)?)?;
            (-ENTRY_LIMIT..ENTRY_LIMIT).contains(own).then_some(())?;
        }
        let [target, other] = self.shares.get_disjoint_mut([row, by]).ok()?;
        subtract_multiple(target, times, other);
        target[by] -= times;
        Some(())
    }

    /// Exchanges a row with the one before it, if that makes the earlier place much lower.
    fn swap_if_lower(&mut self, rows: &mut [Row], row: usize) -> bool {
        let (share, above) = (self.shares[row][row - 1], self.heights[row - 1]);
        let lowered = self.heights[row] + share * share * above;
        let is_lower = lowered < SWAP_SHARE * above;
        if is_lower {
            let new_share = share * above / lowered;
            self.heights[row] *= above / lowered;
            self.heights[row - 1] = lowered;
            rows.swap(row - 1, row);
            self.shares.swap(row - 1, row);
            self.shares[row - 1].pop();
            self.shares[row].push(new_share);
            for later in &mut self.shares[row + 1..] {
                let second = later[row];
                later[row] = later[row - 1] - share * second;
                later[row - 1] = second + new_share * later[row];
            }
        }
        is_lower
    }
}

/// A reduced basis whose span still holds each vector with a squared length up to `bound`.
/// `None` if the floats were too coarse.
pub fn reduced(mut rows: Vec<Row>, bound: f64, budget: &mut Budget) -> Outcome<Option<Vec<Row>>> {
    let (count, width) = (rows.len() as u64, rows[0].len() as u64);
    for _ in 0..MOST_PASSES {
        budget.charge(count * count * width / 2)?;
        let mut orthogonal = Orthogonal::of(&rows);
        let (mut row, mut has_swapped) = (1, false);
        while row < rows.len() {
            budget.charge(2 * width)?;
            let mut earlier = (0..row).rev();
            if !earlier.all(|by| orthogonal.shorten(&mut rows, row, by).is_some()) {
                return Ok(None);
            }
            if orthogonal.swap_if_lower(&mut rows, row) {
                (row, has_swapped) = ((row - 1).max(1), true);
            } else {
                row += 1;
            }
        }
        if has_swapped {
            continue;
        }
        if orthogonal.heights[rows.len() - 1] > bound {
            let mut heights = proved_heights(&rows, &orthogonal).unwrap_or_default();
            while heights.pop_if(|height| *height > bound).is_some() {
                rows.pop();
            }
        }
        return Ok(Some(rows));
    }
    Ok(None)
}

/// Lower bounds on the squared heights, which hold however wrong `orthogonal` is.
///
/// Adding multiples of earlier rows to a row leaves its height alone. So that is done exactly, with
/// the multiples that should make the rows orthogonal. If the cosines of each with all the others
/// then add up to at most c, no squared height is below 1 − c of the squared length (Gershgorin).
fn proved_heights(rows: &[Row], orthogonal: &Orthogonal) -> Option<Vec<f64>> {
    /// The multiples are whole numbers of 1/this.
    const SCALE: f64 = (1u64 << 30) as f64;
    const COSINES: f64 = 0.01;
    /// Far more than the rounding errors of the lengths and the cosines below.
    const MARGIN: f64 = 0.01;
    let mut multiples: Vec<Vec<f64>> = Vec::new();
    let mut vectors = Vec::new();
    for shares in &orthogonal.shares {
        let mut own = vec![0.0; shares.len()];
        for (share, earlier) in shares.iter().zip(&multiples) {
            subtract_multiple(&mut own, *share, earlier);
        }
        own.push(1.0);
        let mut exact = vec![0i128; rows[0].len()];
        for (multiple, row) in own.iter().zip(rows) {
            let multiple = i128::from((multiple * SCALE) as i64);
            for (sum, &entry) in exact.iter_mut().zip(row) {
                *sum += multiple * i128::from(entry);
            }
        }
        vectors.push(Vec::from_iter(exact.iter().map(|&sum| sum as f64 / SCALE)));
        multiples.push(own);
    }
    let squares = Vec::from_iter(vectors.iter().map(|vector| dot(vector, vector)));
    let cosine =
        |i: usize, j: usize| dot(&vectors[i], &vectors[j]) / (squares[i] * squares[j]).sqrt();
    let most = COSINES / rows.len() as f64;
    let is_orthogonal = (0..rows.len()).all(|i| (0..i).all(|j| cosine(i, j).abs() <= most));
    let lower = squares
        .iter()
        .map(|square| square * (1.0 - COSINES - MARGIN));
    is_orthogonal.then(|| lower.collect())
}
