//! Correctly rounded roots of floats: the standard's `squareRoot`, `rSqrt` and `rootn`.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::{Class, Flags, FloatFormat, Truncated};
use crate::roots::Method;
use crate::{Context, Number, Result, Rounding};

/// An integer radicand grows with the index, so past this an enclosure of the root is quicker.
const HIGHEST_INTEGER_INDEX: u64 = 32;

impl FloatFormat {
    /// x^(1/index), where the size of the index is at least 2. It never overflows or underflows.
    pub fn root(
        self,
        bits: u128,
        index: &BigInt,
        mode: Rounding,
        context: &Context,
    ) -> Result<(u128, Flags)> {
        let ((negative, class), mut flags) = (self.classify(bits), Flags::default());
        let not_a_number = self.not_a_number();
        let infinite_if = |infinite| if infinite { self.infinity() } else { 0 };
        let result = match class {
            Class::NotANumber { signals } => {
                flags.invalid = signals;
                not_a_number
            }
            Class::Zero => {
                flags.divide_by_zero = index.is_negative();
                // Of the even roots, only `squareRoot` and `rSqrt` keep the sign of a zero.
                let keeps_sign = index.is_odd() || *index.magnitude() == 2u8.into();
                self.sign_bit(negative && keeps_sign) | infinite_if(index.is_negative())
            }
            _ if negative && index.is_even() => {
                flags.invalid = true;
                not_a_number
            }
            Class::Infinite => self.sign_bit(negative) | infinite_if(index.is_positive()),
            Class::Finite {
                significand,
                exponent,
            } => {
                let short = |index: &i64| index.unsigned_abs() <= HIGHEST_INTEGER_INDEX;
                let size = match index.to_i64().filter(short) {
                    Some(index) => self.cut_root(significand, exponent, index, context)?,
                    None => {
                        let power = Number::from(BigRational::new(BigInt::ONE, index.clone()));
                        let size = self.finite(false, significand, exponent);
                        self.cut(&size.power(&power, context)?, context)?
                    }
                };
                return Ok(self.pack(&Truncated { negative, ..size }, mode));
            }
        };
        Ok((result, flags))
    }

    /// With x = m·2^(q·e) and 1 ≤ m < 2^e, the root is m^(1/e)·2^q, and m^(1/e) lies in [1, 2).
    fn cut_root(
        self,
        significand: u128,
        exponent: i64,
        index: i64,
        context: &Context,
    ) -> Result<Truncated> {
        let (size, fraction) = (index.unsigned_abs(), self.fraction_bits);
        let (quotient, rest) = exponent.div_mod_floor(&index.abs());
        let scaled = BigUint::from(significand) << rest;
        let (exponent, (radicand, cut_off)) = if index > 0 {
            let radicand = scaled << ((fraction + 1) * size - fraction);
            (quotient, (radicand, BigUint::ZERO))
        } else {
            let dividend = BigUint::ONE << ((fraction + 2) * size + fraction);
            (-quotient - 1, dividend.div_rem(&scaled))
        };
        let (root, remainder) = Method::Auto.root_with_remainder(&radicand, size, context)?;
        Ok(Truncated {
            negative: false,
            exponent,
            halves: root.to_u128().expect("at most 115 bits"),
            exact: remainder.is_zero() && cut_off.is_zero(),
        })
    }
}
