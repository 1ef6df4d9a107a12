//! The root of a number that may be a power with a given exponent.
//!
//! Cheap tests on its low bits and its residues refuse nearly every number that is not. Only one
//! that passes has its root taken and raised to the power.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::residues::Witnesses;
use crate::rational::{Parts, Rational};
use crate::roots::{Method, exact_word_root};
use crate::{Context, Result, kernel};

/// The root, if it is whole.
pub fn exact_root(
    number: &BigUint,
    index: u64,
    method: Method,
    context: &Context,
) -> Result<Option<BigUint>> {
    debug_assert!(index >= 1);
    if index == 1 || *number <= BigUint::ONE {
        return Ok(Some(number.clone()));
    }
    if method == Method::Auto {
        if let Ok(word) = u64::try_from(number) {
            return Ok(exact_word_root(word, index).map(BigUint::from));
        }
        let twos = number.trailing_zeros().unwrap_or(0);
        if index >= number.bits()
            || !twos.is_multiple_of(index)
            // An odd square is 1 modulo 8.
            || index.is_multiple_of(2) && (number.bit(twos + 1) || number.bit(twos + 2))
            || !Witnesses::allow_exponent(&kernel::to_words(number), index)
        {
            return Ok(None);
        }
    }
    let root = method.root(number, index, context)?;
    Ok((kernel::power(&root, index, context)? == *number).then_some(root))
}

impl Parts<'_> {
    /// The root of the number's size, if that root is rational.
    pub fn exact_root(
        &self,
        index: &BigUint,
        method: Method,
        context: &Context,
    ) -> Result<Option<Rational>> {
        let index = index.to_u64().unwrap_or(u64::MAX);
        let root = |part: &BigInt| exact_root(part.magnitude(), index, method, context);
        let Some(above) = root(&self.numerator)? else {
            return Ok(None);
        };
        Ok(root(&self.denominator)?.map(|below| Rational::from_parts(above.into(), below.into())))
    }
}
