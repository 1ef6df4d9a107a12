//! The integers that a wire can carry. Its width follows from them, so nothing overflows.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub low: BigInt,
    pub high: BigInt,
}

/// How a vector of bits is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    pub signed: bool,
    pub width: u64,
}

impl Shape {
    pub const fn unsigned(width: u64) -> Self {
        let signed = false;
        Self { signed, width }
    }

    pub const fn signed(width: u64) -> Self {
        let signed = true;
        Self { signed, width }
    }

    pub fn range(self) -> Range {
        let limit = BigInt::ONE << (self.width - u64::from(self.signed));
        Range::new(if self.signed { -&limit } else { BigInt::ZERO }, limit - 1)
    }

    /// The low bits of a value in two's complement, highest first.
    pub fn bits(self, value: &BigInt) -> String {
        let digit = |place| if value.bit(place) { '1' } else { '0' };
        (0..self.width).rev().map(digit).collect()
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let letter = if self.signed { 's' } else { 'u' };
        write!(formatter, "{letter}{}", self.width)
    }
}

impl Range {
    pub fn new(low: impl Into<BigInt>, high: impl Into<BigInt>) -> Self {
        let (low, high) = (low.into(), high.into());
        Self { low, high }
    }

    pub fn boolean() -> Self {
        Self::new(0, 1)
    }

    /// From the least of some values to the greatest.
    pub fn of_values<'a>(values: impl IntoIterator<Item = &'a BigInt> + Clone) -> Self {
        let (low, high) = (values.clone().into_iter().min(), values.into_iter().max());
        let [low, high] = [low, high].map(|end| end.cloned().unwrap_or_default());
        Self { low, high }
    }

    pub fn only(&self) -> Option<&BigInt> {
        (self.low == self.high).then_some(&self.low)
    }

    pub fn is_signed(&self) -> bool {
        self.low.is_negative()
    }

    pub fn shape(&self) -> Shape {
        let signed = self.is_signed();
        let bits = |end: &BigInt| match end.is_negative() {
            true => (!end).bits(),
            false => end.bits(),
        };
        let width = (bits(&self.low).max(bits(&self.high)) + u64::from(signed)).max(1);
        Shape { signed, width }
    }

    pub fn holds(&self, value: &BigInt) -> bool {
        (&self.low..=&self.high).contains(&value)
    }

    pub fn covers(&self, other: &Self) -> bool {
        self.holds(&other.low) && self.holds(&other.high)
    }

    pub fn hull(&self, other: &Self) -> Self {
        let (low, high) = ((&self.low).min(&other.low), (&self.high).max(&other.high));
        Self::new(low.clone(), high.clone())
    }

    pub fn overlap(&self, other: &Self) -> Option<Self> {
        let (low, high) = ((&self.low).max(&other.low), (&self.high).min(&other.high));
        (low <= high).then(|| Self::new(low.clone(), high.clone()))
    }

    /// The image under a function that never falls.
    pub fn map(&self, rising: impl Fn(&BigInt) -> BigInt) -> Self {
        Self::new(rising(&self.low), rising(&self.high))
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut corners = [
            &self.low * &other.low,
            &self.low * &other.high,
            &self.high * &other.low,
            &self.high * &other.high,
        ];
        corners.sort();
        let [low, _, _, high] = corners;
        Self { low, high }
    }

    pub fn squared(&self) -> Self {
        let (low, high) = (self.low.pow(2), self.high.pow(2));
        match self.holds(&BigInt::ZERO) {
            true => Self::new(0, low.max(high)),
            false => Self::new((&low).min(&high).clone(), low.max(high)),
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.shape().width {
            ..=64 => write!(formatter, "{} to {}", self.low, self.high),
            width => write!(formatter, "{width} bits"),
        }
    }
}
