//! Quadratic irrationals, (a + b√d)/c, for which integers alone decide everything.
//!
//! For integers p and c > 0, ⌊(p + y)/c⌋ = ⌊(p + ⌊y⌋)/c⌋. And b√d is not whole, so its floor is
//! ⌊√(b²d)⌋ for b > 0, and −⌊√(b²d)⌋ − 1 for b < 0.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, ToPrimitive};

use super::Closed;
use crate::kernel::{self, multiply_signed};
use crate::roots::Method;
use crate::{Context, Result};

/// `(whole + √radicand)/denominator`. The denominator may be negative, and it divides
/// `radicand − whole²`.
#[derive(Clone, PartialEq)]
pub(crate) struct Quadratic {
    whole: BigInt,
    radicand: BigInt,
    denominator: BigInt,
    /// ⌊√radicand⌋.
    root: BigInt,
    /// `(radicand − whole²)/denominator`.
    cofactor: BigInt,
}

/// A reduced [`Quadratic`] in machine words.
#[derive(Clone, PartialEq)]
pub(crate) struct ShortQuadratic {
    whole: u128,
    denominator: u128,
    cofactor: u128,
    root: u128,
}

impl ShortQuadratic {
    /// As [`Quadratic::next_term`]. What wraps round on the way comes back, since the results fit.
    pub fn next_term(&mut self) -> u128 {
        let term = (self.whole + self.root) / self.denominator;
        let whole = term * self.denominator - self.whole;
        let change = term.wrapping_mul(self.whole.wrapping_sub(whole));
        let denominator = change.wrapping_add(self.cofactor);
        self.cofactor = std::mem::replace(&mut self.denominator, denominator);
        self.whole = whole;
        term
    }
}

impl Closed {
    /// a, b, and the factors of d.
    #[inline]
    fn quadratic_parts(
        &self,
    ) -> Option<(Option<&BigInt>, &BigInt, impl Iterator<Item = &BigUint>)> {
        let (whole, (monomial, surd)) = match self.terms.as_slice() {
            [(0, whole), surd] => (Some(whole), surd),
            [surd @ (1.., _)] => (None, surd),
            _ => return None,
        };
        let radicals = || self.field.radicals(*monomial);
        (radicals().all(|radical| 2 * radical.power == radical.index))
            .then(|| (whole, surd, radicals().map(|radical| radical.base)))
    }

    /// The floor of `self · scale`, for a quadratic irrational if machine words can find it.
    #[inline]
    pub fn short_floor(&self, scale: u32) -> Option<i128> {
        let (whole, surd, mut factors) = self.quadratic_parts()?;
        let size = u128::from(surd.magnitude().to_u64()?.checked_mul(scale.into())?);
        let square = factors.try_fold(size * size, |square, factor| {
            square.checked_mul(factor.to_u64()?.into())
        })?;
        let root = i128::from(match u64::try_from(square) {
            Ok(word) => word.isqrt(),
            Err(_) => square.isqrt() as u64,
        });
        let surd = if surd.sign() == Sign::Minus {
            !root
        } else {
            root
        };
        let whole = whole.map_or(Some(0), BigInt::to_i64)?;
        let numerator = i128::from(whole) * i128::from(scale) + surd;
        Some(match self.denominator.to_i64()? {
            1 => numerator,
            denominator => numerator.div_euclid(denominator.into()),
        })
    }

    pub fn as_quadratic(&self, context: &Context) -> Result<Option<Quadratic>> {
        let Some((whole, surd, factors)) = self.quadratic_parts() else {
            return Ok(None);
        };
        let square = kernel::multiply(surd.magnitude(), surd.magnitude());
        let radicand = factors.fold(square, |square, factor| kernel::multiply(&square, factor));
        let (mut whole, mut denominator) =
            (whole.cloned().unwrap_or_default(), self.denominator.clone());
        if surd.sign() == Sign::Minus {
            (whole, denominator) = (-whole, -denominator);
        }
        let mut radicand = BigInt::from(radicand);
        let excess = &radicand - multiply_signed(&whole, &whole);
        let common = kernel::gcd(excess.magnitude(), denominator.magnitude(), context)?;
        let missing = BigInt::from(kernel::quotient(denominator.magnitude(), &common));
        let cofactor =
            kernel::divide_exactly(&excess, &common) * denominator.sign().cmp(&Sign::NoSign) as i8;
        if !missing.is_one() {
            whole = multiply_signed(&whole, &missing);
            denominator = multiply_signed(&denominator, &missing);
            radicand = multiply_signed(&radicand, &multiply_signed(&missing, &missing));
        }
        let root = Method::Auto.root(radicand.magnitude(), 2, context)?.into();
        Ok(Some(Quadratic {
            whole,
            radicand,
            denominator,
            root,
            cofactor,
        }))
    }
}

impl Quadratic {
    pub fn bits(&self) -> u64 {
        self.radicand.bits()
    }

    /// Above 1, with its conjugate between −1 and 0. By Galois's theorem, just such numbers have a
    /// continued fraction that repeats from its start.
    pub fn is_reduced(&self) -> bool {
        self.whole <= self.root
            && &self.root - &self.whole < self.denominator
            && self.denominator <= &self.root + &self.whole
    }

    /// The same in machine words, if it is reduced and they hold it.
    pub fn to_short(&self) -> Option<ShortQuadratic> {
        debug_assert!(self.is_reduced());
        Some(ShortQuadratic {
            whole: self.whole.to_u128()?,
            denominator: self.denominator.to_u128()?,
            cofactor: self.cofactor.to_u128()?,
            // The others never pass twice the root.
            root: self.root.to_u128().filter(|&root| root < 1 << 126)?,
        })
    }

    /// Gives the floor, and becomes the reciprocal of what is left.
    pub fn next_term(&mut self) -> BigInt {
        let above = &self.whole + &self.root + u8::from(self.denominator.sign() == Sign::Minus);
        let (term, _) = kernel::divide_floor(&above, &self.denominator);
        let whole = multiply_signed(&term, &self.denominator) - &self.whole;
        let denominator = multiply_signed(&term, &(&self.whole - &whole)) + &self.cofactor;
        self.cofactor = std::mem::replace(&mut self.denominator, denominator);
        self.whole = whole;
        term
    }
}
