//! Finds the rational that a real may be in disguise, or proves that there is none.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::algebra::{Algebra, Shape};
use super::work::Work;
use super::{Exact, Real};
use crate::rational::Rational;
use crate::{Context, Error, Result};

/// How long a denominator is looked for when the algebra gives no bound.
const UNINFORMED_BITS: u64 = 128;

pub(crate) enum Recognised {
    Rational(Rational),
    Irrational,
    Unknown(Error),
}

impl Real {
    pub(crate) fn recognise(&self, context: &Context) -> Result<Recognised> {
        if self.as_root().is_some() && matches!(self.0.operands[0], Exact::Rational(_)) {
            return Ok(Recognised::Irrational);
        }
        // Printing comes this way, so it gets only a share of what a comparison may spend.
        let mut work = Work::new(context.max_work / 16);
        let height = match Algebra::shape(self, &mut work, context)? {
            Shape::Rational(number) => return Ok(self.found(number)),
            Shape::Irrational => return Ok(Recognised::Irrational),
            Shape::Height(height) => height,
        };
        // The search is quadratic in the bits.
        let affordable = (context.max_work.isqrt() / 8).max(UNINFORMED_BITS);
        let bits = height.map_or(UNINFORMED_BITS, |height| height.min(affordable));
        if let Some(candidate) = self.nearby_fraction(bits, context)? {
            match self.compare(&candidate.clone().into(), context) {
                Ok(order) if order.is_eq() => return Ok(self.found(candidate)),
                Ok(_) => {}
                // The digits of a number that may be 1/3 can be proved even if that cannot.
                Err(error @ Error::Undecided { .. })
                    if candidate.parts().short_places().is_none() =>
                {
                    return Ok(Recognised::Unknown(error));
                }
                Err(error) => return Err(error),
            }
        }
        Ok(match height == Some(bits) {
            true => Recognised::Irrational,
            false => Recognised::Unknown(Error::UndecidedFraction { bits }),
        })
    }

    fn found(&self, rational: Rational) -> Recognised {
        self.simplify_to(rational.clone().into());
        Recognised::Rational(rational)
    }

    /// The only fraction with a denominator up to 2^bits that this can be. By Legendre's theorem
    /// it is a convergent of any point in so narrow a ball.
    fn nearby_fraction(&self, bits: u64, context: &Context) -> Result<Option<Rational>> {
        let places = 2 * bits + 64;
        let (low, slack) = self.enclose(places, context)?.fixed_point(places);
        let unit = BigInt::ONE << places;
        let (whole, fraction) = low.div_mod_floor(&unit);
        let limit = BigInt::ONE << bits;
        let mut previous = (BigInt::ONE, BigInt::ZERO);
        let mut current = (BigInt::ZERO, BigInt::ONE);
        let (mut above, mut below) = (unit, fraction.clone());
        while !below.is_zero() {
            let (term, rest) = above.div_rem(&below);
            let next = (
                &term * &current.0 + &previous.0,
                &term * &current.1 + &previous.1,
            );
            if next.1 > limit {
                break;
            }
            previous = std::mem::replace(&mut current, next);
            (above, below) = (below, rest);
        }
        let (numerator, denominator) = current;
        let distance = (&numerator << places) - fraction * &denominator;
        let inside = *distance.magnitude() <= denominator.magnitude() * BigUint::from(slack);
        Ok(inside.then(|| Rational::from_parts(whole * &denominator + numerator, denominator)))
    }
}
