//! A constant of a formula: its exact value, and its first binary digits.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};
use radicand_numbers::{Context, Number, Result};

use super::Interval;

/// More digits than any plan keeps.
const DIGITS: i64 = 320;

pub struct Constant {
    pub number: Number,
    pub range: Interval,
    pub is_negative: bool,
    /// The size is `digits`·2^`exponent`, or less than one unit of the last digit above that.
    digits: BigInt,
    exponent: i64,
    is_exact: bool,
}

/// A constant's size, rounded to `digits`·2^`exponent`.
pub struct Shortened {
    pub digits: BigInt,
    pub exponent: i64,
    /// As a share of the true size.
    pub error: Interval,
}

pub fn power_of_two(exponent: i64) -> BigRational {
    let power = BigInt::ONE << exponent.unsigned_abs();
    match exponent < 0 {
        true => BigRational::new_raw(BigInt::ONE, power),
        false => power.into(),
    }
}

impl Constant {
    pub fn new(number: Number, context: &Context) -> Result<Arc<Self>> {
        let (sign, size) = (number.sign(context)?, number.absolute(context)?);
        let (mut digits, mut exponent, mut is_exact) = (BigInt::ZERO, 0, true);
        if sign.is_ne() {
            exponent = size.floor_log(&2u8.into(), context)? - DIGITS;
            let scaled = size.multiply(&power_of_two(-exponent).into(), context)?;
            let floor = scaled.floor_scaled(&1u8.into(), context)?;
            let zeros = floor.value.trailing_zeros().filter(|_| floor.exact);
            (digits, is_exact) = (floor.value >> zeros.unwrap_or(0), floor.exact);
            exponent += zeros.unwrap_or(0) as i64;
        }
        let rest = Interval::new(0.0, f64::from(!is_exact));
        let size = (Interval::of_integer(&digits) + rest).shifted(exponent);
        Ok(Arc::new(Self {
            number,
            range: if sign.is_lt() { -size } else { size },
            is_negative: sign.is_lt(),
            digits,
            exponent,
            is_exact,
        }))
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_zero()
    }

    pub fn is_one(&self) -> bool {
        self.is_shift() && self.exponent == 0 && !self.is_negative
    }

    /// Is its size a power of two?
    pub fn is_shift(&self) -> bool {
        self.digits.is_one()
    }

    pub fn bits(&self) -> u64 {
        self.digits.bits()
    }

    /// The size to at most this many significant bits.
    pub fn shortened(&self, bits: u64) -> Shortened {
        let dropped = self.bits().saturating_sub(bits.max(1));
        let kept: BigInt = (&self.digits + (BigInt::ONE << dropped >> 1)) >> dropped;
        let rest = Interval::new(0.0, f64::from(!self.is_exact));
        let change = Interval::of_integer(&((&kept << dropped) - &self.digits)) - rest;
        let zeros = kept.trailing_zeros().unwrap_or(0);
        Shortened {
            digits: kept >> zeros,
            exponent: self.exponent + (dropped + zeros) as i64,
            error: change * (Interval::of_integer(&self.digits) + rest).inverse(),
        }
    }

    /// Constants that agree in all their digits are one for a circuit.
    fn key(&self) -> (bool, &BigInt, i64, bool) {
        (self.is_negative, &self.digits, self.exponent, self.is_exact)
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

impl Eq for Constant {}

impl Hash for Constant {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key().hash(hasher);
    }
}
