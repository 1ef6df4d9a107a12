//! A polynomial on a short interval, as its coefficients in Bernstein's basis, cut to a few words.
//!
//! With t from 0 to 1 across the interval, the polynomial is Σ bᵢ·C(n, i)·tⁱ·(1 − t)ⁿ⁻ⁱ. The first
//! and last bᵢ are its values at the ends. By Descartes's rule the bᵢ change sign as often as there
//! are roots in the interval, or an even number more. The coefficients for a half of the interval are
//! averages of these, so their errors add up but are never magnified.

use std::ops::RangeInclusive;

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::Zero;

use super::Polynomial;
use super::evaluator::Evaluator;
use crate::{Context, Result, kernel};

/// The bits of one digit in [`Bernstein::halves`]. As many rounds of sums just fill a word.
const DIGIT_BITS: usize = 32;

/// The interval from `index/2^depth` to `(index + 1)/2^depth`, which lies between 0 and 1.
#[derive(Clone, Default)]
pub(super) struct Cell {
    pub index: BigInt,
    pub depth: u64,
}

impl Cell {
    /// One of its 2^stride equal parts.
    pub fn part(&self, part: impl Into<BigInt>, stride: u64) -> Self {
        Self {
            index: (&self.index << stride) + part.into(),
            depth: self.depth + stride,
        }
    }
}

pub(super) struct Bernstein {
    /// All times one power of two.
    coefficients: Vec<BigInt>,
    /// No coefficient is off by more.
    error: u64,
}

impl Bernstein {
    /// The values at both ends of the cell get about `spare` right bits, or more.
    pub fn new(values: &mut Evaluator, cell: &Cell, spare: u64, context: &Context) -> Result<Self> {
        let degree = values.polynomial.degree();
        let error = (degree as u64 + 3).pow(2);
        let mut at = |end| values.at(&(&cell.index + end), cell.depth, 0, context);
        let smaller = at(0u8)?.exponent().min(at(1)?.exponent());
        let places = (spare + u64::from(error.ilog2())) as i64 - smaller;
        let longest = (values.polynomial.bits() + degree as u64).saturating_add_signed(places);
        context.admit(longest)?;
        context.reserve(longest * degree as u64)?;
        let powers = powers_of_t(&values.polynomial, cell, places, context)?;
        Ok(Self {
            coefficients: from_powers(powers, degree, context)?,
            error,
        })
    }

    /// How often the true coefficients may change sign. `None` if the sign at an end is not known.
    pub fn sign_changes(&self) -> Option<RangeInclusive<usize>> {
        let error = BigUint::from(self.error);
        let sign = |each: &BigInt| (*each.magnitude() > error).then(|| each.sign());
        let mut known = (0, sign(&self.coefficients[0])?);
        let (mut least, mut most) = (0, 0);
        for (position, coefficient) in self.coefficients.iter().enumerate() {
            if let Some(sign) = sign(coefficient) {
                let (gap, change) = (position - known.0, usize::from(sign != known.1));
                least += change;
                most += gap - (gap + change) % 2;
                known = (position, sign);
            }
        }
        (known.0 == self.degree()).then_some(least..=most)
    }

    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// Are the values at both ends far above the error? Then on a short interval with one root or
    /// none, at most one coefficient is in doubt, and it lies between opposite signs.
    pub fn is_sharp(&self) -> bool {
        let least = self.error.ilog2() + self.degree().ilog2() + 8;
        [0, self.degree()]
            .iter()
            .all(|&end| self.coefficients[end].bits() > u64::from(least))
    }

    /// Which of 2^stride parts of the interval would hold a root of this multiplicity, if a Newton
    /// step from each end says the same.
    pub fn newton_step(&self, multiplicity: usize, stride: u64) -> Option<BigInt> {
        let degree = self.degree();
        let distance = |end: usize, next: usize| {
            let value = &self.coefficients[end];
            let slope = (value - &self.coefficients[next]) * degree;
            let step = (value.magnitude() * multiplicity) << stride;
            (slope.sign() == value.sign()).then(|| kernel::quotient(&step, slope.magnitude()))
        };
        let last: BigInt = (BigInt::ONE << stride) - 1u8;
        let from_left = BigInt::from(distance(0, 1)?);
        let from_right = &last - BigInt::from(distance(degree, degree - 1)?);
        ((&from_left - &from_right).bits() <= 1)
            .then(|| ((from_left + from_right) >> 1u8).clamp(BigInt::ZERO, last))
    }

    /// The coefficients for each half of the interval, by de Casteljau's method: replace each two
    /// neighbours by their average, again and again. The halves are the first and last of each round.
    ///
    /// Nearly all the time goes here. So each number is split into signed digits, and one row holds
    /// the same digit of them all. A row is then summed without a carry, in vector instructions. Only
    /// after [`DIGIT_BITS`] rounds come the carries, and all the halvings at once: the lowest row goes.
    pub fn halves(&self, context: &Context) -> Result<[Self; 2]> {
        let count = self.coefficients.len();
        let longest = self.coefficients.iter().map(BigInt::bits).max();
        let mut rows = vec![vec![0; count]; longest.unwrap_or(0) as usize / DIGIT_BITS + 2];
        for (position, coefficient) in self.coefficients.iter().enumerate() {
            let sign = coefficient.sign().cmp(&Sign::NoSign) as i64;
            let (mut digits, mut carry) = (coefficient.iter_u32_digits(), 0);
            for row in &mut rows {
                let digit = sign * i64::from(digits.next().unwrap_or(0));
                row[position] = take_digit(digit, &mut carry);
            }
        }
        let mut halves = [(); 2].map(|()| Vec::with_capacity(count));
        for length in (1..=count).rev().step_by(DIGIT_BITS) {
            context.check()?;
            let mut ends = vec![[[0; 2]; DIGIT_BITS]; rows.len()];
            for (row, ends) in rows.iter_mut().zip(&mut ends) {
                for (ends, length) in ends.iter_mut().zip((1..=length).rev()) {
                    *ends = [row[0], row[length - 1]];
                    add_neighbours(&mut row[..length]);
                }
            }
            for round in 0..length.min(DIGIT_BITS) {
                for (side, half) in halves.iter_mut().enumerate() {
                    half.push(from_digits(ends.iter().map(|row| row[round][side])) >> round);
                }
            }
            drop_lowest_digits(&mut rows, length.saturating_sub(DIGIT_BITS));
        }
        halves[1].reverse();
        Ok(halves.map(|coefficients| Self {
            coefficients,
            error: self.error + (count / DIGIT_BITS) as u64 + 1,
        }))
    }
}

/// The coefficients of the powers of t, times 2^places, by Horner's rule with (index + t)/2^depth
/// for x. That factor is at most 1, so the errors of all add up to less than (n + 2)².
///
/// In a narrow cell the high powers round to nothing and are dropped, which saves most of the work.
fn powers_of_t(
    polynomial: &Polynomial,
    cell: &Cell,
    places: i64,
    context: &Context,
) -> Result<Vec<BigInt>> {
    let scaled = (polynomial.0.iter()).map(|each| (each << places.max(0)) >> (-places).max(0));
    if cell.depth == 0 {
        return Ok(scaled.collect());
    }
    let mut powers = Vec::new();
    for coefficient in scaled.rev() {
        context.check()?;
        powers.push(BigInt::ZERO);
        let mut lower = BigInt::ZERO;
        for power in &mut powers {
            let sum = kernel::multiply_signed(power, &cell.index) + lower;
            lower = std::mem::replace(power, sum >> cell.depth);
        }
        powers[0] += coefficient;
        while powers.pop_if(|last| last.bits() <= 1).is_some() {}
    }
    Ok(powers)
}

/// bᵢ is Σ C(i, k)·qₖ/C(n, k), so the qₖ/C(n, k) start a table of differences. Further places keep
/// the error that this adds below 2.
fn from_powers(mut table: Vec<BigInt>, degree: usize, context: &Context) -> Result<Vec<BigInt>> {
    let further = degree.min(table.len() * (degree.ilog2() as usize + 1));
    let mut binomial = BigInt::ONE;
    for (power, entry) in table.iter_mut().enumerate() {
        context.check()?;
        *entry = kernel::divide_floor(&(&*entry << further), &binomial).0;
        binomial = binomial * (degree - power) / (power + 1);
    }
    let mut coefficients = Vec::with_capacity(degree + 1);
    for left in (0..=degree).rev() {
        context.check()?;
        coefficients.push(table.first().unwrap_or(&BigInt::ZERO) >> further);
        for power in 1..table.len() {
            let (low, high) = table.split_at_mut(power);
            low[power - 1] += &high[0];
        }
        table.truncate(left);
    }
    Ok(coefficients)
}

fn add_neighbours(row: &mut [i64]) {
    for position in 1..row.len() {
        row[position - 1] = row[position - 1].wrapping_add(row[position]);
    }
}

/// Splits `sum + carry` into a signed digit and the next carry.
fn take_digit(sum: i64, carry: &mut i64) -> i64 {
    let total = i128::from(sum) + i128::from(*carry);
    let digit = total as i32;
    *carry = ((total - i128::from(digit)) >> DIGIT_BITS) as i64;
    digit.into()
}

/// Divides the first `count` numbers by 2^[`DIGIT_BITS`], and makes their sums digits again.
fn drop_lowest_digits(rows: &mut [Vec<i64>], count: usize) {
    let mut carries = vec![0; count];
    for row in rows.iter_mut() {
        for (sum, carry) in row.iter_mut().zip(&mut carries) {
            *sum = take_digit(*sum, carry);
        }
    }
    // An average is no longer than the numbers were, so the last carries are digits.
    rows[0] = carries;
    rows.rotate_left(1);
}

/// The number with these digits, lowest first. They may have any size.
fn from_digits(sums: impl ExactSizeIterator<Item = i64>) -> BigInt {
    let (mut digits, mut carry) = (Vec::with_capacity(sums.len() + 2), 0i128);
    for sum in sums.chain([0; 2]) {
        carry += i128::from(sum);
        digits.push(carry as u32);
        carry >>= DIGIT_BITS;
    }
    if carry.is_zero() {
        return BigInt::new(Sign::Plus, digits);
    }
    digits.iter_mut().for_each(|digit| *digit = !*digit);
    BigInt::new(Sign::Minus, digits) - 1u8
}
