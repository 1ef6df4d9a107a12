//! Parts a polynomial by how often each root is repeated. Its gcd with its derivative has each root
//! once less.

use num_bigint::{BigInt, BigUint};

use super::Polynomial;
use crate::{Context, Result, kernel};

impl Polynomial {
    /// For each multiplicity that occurs in a primitive polynomial: the factor that has each such
    /// root once, and that multiplicity.
    pub(super) fn by_multiplicity(self, context: &Context) -> Result<Vec<(Self, usize)>> {
        let mut parts = Vec::new();
        if self.degree() == 0 {
            return Ok(parts);
        }
        let powers = self.0.iter().zip(0u64..).skip(1);
        let derivative = Self(powers.map(|(each, power)| each * power).collect());
        let [mut repeats, mut distinct, _] = self.gcd(&derivative, context)?;
        let mut multiplicity = 1;
        while repeats.degree() > 0 {
            let [repeated, part, further] = distinct.gcd(&repeats, context)?;
            parts.extend((part.degree() > 0).then_some((part, multiplicity)));
            (distinct, repeats, multiplicity) = (repeated, further, multiplicity + 1);
        }
        parts.push((distinct, multiplicity));
        Ok(parts)
    }

    /// The primitive gcd, and the two polynomials divided by it.
    ///
    /// 1. Evaluate both at a large power of two, and take the gcd of the values.
    /// 2. Read the digits of that gcd as the coefficients of a polynomial.
    /// 3. If it divides both, it is their gcd. If not, try a larger power.
    ///
    /// This is GCDHEU, of Char, Geddes and Gonnet, J. Symbolic Computation 7 (1989).
    fn gcd(&self, other: &Self, context: &Context) -> Result<[Self; 3]> {
        let mut width = other.bits().max(self.bits()) + 4;
        loop {
            context.admit(width.saturating_mul(self.0.len().max(other.0.len()) as u64))?;
            let values = [self, other].map(|each| value_at_power_of_two(&each.0, width));
            let common = kernel::gcd(values[0].magnitude(), values[1].magnitude(), context)?;
            let divisor = Self::from_digits(&common, width).primitive(context)?;
            if let Some(second) = other.divide(&divisor, context)?
                && let Some(first) = self.divide(&divisor, context)?
            {
                return Ok([divisor, first, second]);
            }
            width *= 2;
        }
    }

    /// The polynomial whose coefficients are the signed digits of a number in base 2^width.
    fn from_digits(number: &BigUint, width: u64) -> Self {
        let mut carry = false;
        let digits = (0..=number.bits().div_ceil(width)).map(|place| {
            let digit = kernel::bit_range(number, place * width..(place + 1) * width);
            let digit = BigInt::from(digit) + u8::from(carry);
            carry = digit.bits() >= width;
            digit - (BigInt::from(u8::from(carry)) << width)
        });
        Self::new(digits.collect())
    }
}

fn value_at_power_of_two(coefficients: &[BigInt], width: u64) -> BigInt {
    if let [only] = coefficients {
        return only.clone();
    }
    let (low, high) = coefficients.split_at(coefficients.len() / 2);
    (value_at_power_of_two(high, width) << (width * low.len() as u64))
        + value_at_power_of_two(low, width)
}
