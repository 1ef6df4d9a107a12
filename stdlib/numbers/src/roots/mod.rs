//! Integer roots: the greatest R with R^e ≤ N, for a radicand N and an index e.
//!
//! The five [`Method`]s are separate algorithms that all give the same answer. Four are there to
//! be compared; the default chooses a route by size, and docs/algorithms.md has the map.

mod bisect;
mod enclosure;
pub(crate) mod floating;
mod longhand;
mod newton;
mod refinement;
mod seed;
mod short;
mod square;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use crate::{Context, Result, kernel};
pub use longhand::{Longhand, blocks};
pub use refinement::Refinement;
pub use short::{exact_word_root, word_root};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    #[default]
    Auto,
    Digit,
    Interval,
    Bisect,
    Newton,
}

impl Method {
    pub const NAMES: [(&str, Self); 5] = [
        ("auto", Self::Auto),
        ("digit", Self::Digit),
        ("interval", Self::Interval),
        ("bisect", Self::Bisect),
        ("newton", Self::Newton),
    ];

    /// The greatest R with R^index ≤ radicand. The index is at least 1.
    pub fn root(self, radicand: &BigUint, index: u64, context: &Context) -> Result<BigUint> {
        self.root_in_base(radicand, index, 10, context)
    }

    /// `base` is that of the digits which the digit-at-a-time methods find.
    pub fn root_in_base(
        self,
        radicand: &BigUint,
        index: u64,
        base: u32,
        context: &Context,
    ) -> Result<BigUint> {
        debug_assert!(index >= 1 && base >= 2);
        if index == 1 {
            return Ok(radicand.clone());
        }
        // Then 2^index is too much already, and no method need build it to find that out.
        if index >= radicand.bits() {
            return Ok(radicand.min(&BigUint::ONE).clone());
        }
        match self {
            Self::Auto if index == 2 && radicand.bits() >= square::FEWEST_BITS => {
                square::root(radicand, |half| self.root(half, 2, context), context)
            }
            Self::Auto => match short::root(radicand, index, context)? {
                Some(root) => Ok(root),
                None => enclosure::root(radicand, index, context),
            },
            Self::Digit => longhand::root(radicand, index, base, context),
            Self::Interval => refinement::root(radicand, index, base, context),
            Self::Bisect => bisect::root(radicand, index, context),
            Self::Newton => newton::root(radicand, index, context),
        }
    }

    /// `(R, Δ)` with radicand = R^index + Δ.
    pub fn root_with_remainder(
        self,
        radicand: &BigUint,
        index: u64,
        context: &Context,
    ) -> Result<(BigUint, BigUint)> {
        let root = self.root(radicand, index, context)?;
        let remainder = radicand - kernel::power(&root, index, context)?;
        Ok((root, remainder))
    }
}
