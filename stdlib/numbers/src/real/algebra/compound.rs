//! Writes a high root of a fraction as one. The normal form of 1.05^(1/12) is a product of twelfth
//! roots of 2, 3, 5 and 7, in which nobody would recognise it.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::form::{Exponent, Monomial, common_exponent};
use super::ring::Ring;
use crate::budget::Outcome;
use crate::kernel::remove_factor;
use crate::rational::Rational;
use crate::real::notation::{Formula, Style};

/// In bits, for numerator and denominator together: a fraction that a person may have typed.
const LONGEST_FRACTION: u64 = 80;
/// In bits: a radicand this short reads well as it is.
const SHORT_RADICAND: u64 = 20;

/// A term as a new coefficient times one power of a short fraction, if it is that.
pub fn as_power_of_fraction(
    ring: &mut Ring,
    bases: &Monomial,
    coefficient: &Rational,
    style: Style,
) -> Outcome<Option<(Rational, Formula)>> {
    // The whole powers to take from the coefficient: all of its denominator, or what rounds.
    let denominator = coefficient.parts().denominator.magnitude().clone();
    let held = |atom| {
        remove_factor(
            &mut denominator.clone(),
            ring.atoms.base_value(atom),
            u64::MAX,
        )
    };
    let choices = [
        Vec::from_iter(bases.iter().map(|factor| BigInt::from(held(factor.0)))),
        Vec::from_iter(bases.iter().map(|factor| factor.1.round().to_integer())),
    ];
    let cleared = bases
        .iter()
        .map(|(atom, own)| own.numer().magnitude() * ring.atoms.base_value(*atom).bits());
    let cleared = cleared.sum::<BigUint>().to_u64().unwrap_or(u64::MAX);
    let choices = choices
        .iter()
        .filter_map(|taken| Some((common_power(ring, bases, taken)?, taken)));
    let best = choices.min_by_key(|choice| choice.0.0);
    let is_better = |size| cleared > SHORT_RADICAND && 2 * size <= cleared;
    let Some(((_, powers, exponent), taken)) = best.filter(|best| is_better(best.0.0)) else {
        return Ok(None);
    };
    let (mut coefficient, mut fraction) = (coefficient.clone(), Rational::ONE);
    for (((atom, _), power), taken) in bases.iter().zip(&powers).zip(taken) {
        let base = Rational::from(ring.atoms.base_value(*atom).clone());
        coefficient = ring
            .budget
            .times(&coefficient, &base.power(taken, ring.budget.context)?)?;
        fraction = ring
            .budget
            .times(&fraction, &base.power(power, ring.budget.context)?)?;
    }
    let base = style.rational(&fraction.parts(), ring.budget.context)?;
    let power = style.power(
        base,
        exponent.numer().magnitude(),
        exponent.denom().magnitude(),
    );
    Ok(Some((coefficient, power)))
}

/// A term as an integer times one root of a short fraction: 4500^(1/5)/5 is 1.44^(1/5).
pub fn with_denominator_inside(
    ring: &mut Ring,
    bases: &Monomial,
    coefficient: &Rational,
    style: Style,
) -> Outcome<Option<(Rational, Formula)>> {
    let (parts, context) = (coefficient.parts(), ring.budget.context);
    let index = common_exponent(bases.iter().map(|factor| &factor.1))
        .into_raw()
        .1;
    if bases.is_empty() || parts.is_whole() || &index * parts.bits() > LONGEST_FRACTION.into() {
        return Ok(None);
    }
    let mut radicand =
        Rational::from(parts.denominator.clone().into_owned()).power(&-&index, context)?;
    for (atom, exponent) in bases {
        let base = Rational::from(ring.atoms.base_value(*atom).clone());
        let power = base.power(&(exponent * &index).to_integer(), context)?;
        radicand = ring.budget.times(&radicand, &power)?;
    }
    let radicand = style.rational(&radicand.parts(), context)?;
    let root = style.power(radicand, &BigUint::ONE, index.magnitude());
    Ok(Some((parts.numerator.into_owned().into(), root)))
}

/// The size of the fraction, the power of each base in it, and its exponent.
fn common_power(
    ring: &Ring,
    bases: &Monomial,
    taken: &[BigInt],
) -> Option<(u64, Vec<BigInt>, Exponent)> {
    let exponents = Vec::from_iter(
        bases
            .iter()
            .zip(taken)
            .map(|(factor, taken)| &factor.1 - taken),
    );
    let exponent = common_exponent(&exponents);
    let powers = Vec::from_iter(exponents.iter().map(|each| (each / &exponent).to_integer()));
    let sizes = bases.iter().zip(&powers).map(|(factor, power)| {
        (power.magnitude() * ring.atoms.base_value(factor.0).bits())
            .to_u32()
            .map(u64::from)
    });
    let size = sizes
        .sum::<Option<u64>>()
        .filter(|&size| size <= LONGEST_FRACTION)?;
    Some((size, powers, exponent))
}
