//! An irrational constant times a bounded integer, with no root core.
//!
//! Take the two fractions nearest to c, one on each side, whose denominators are at most M. No
//! fraction n/m with |m| ≤ M lies between them, so every number between them gives the same floor
//! as c when it is multiplied by m. One of those is a short binary fraction.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::Signed;
use radicand_numbers::{Context, Number, Result};

use crate::circuit::{Range, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::options::Architecture;

/// A fraction may be this many bits longer than the shortest, if that saves an adder.
const SPARE_PLACES: u64 = 4;
/// Past this, an iterative multiplier is much smaller than a tree of adders.
const NARROW_INTEGER: u64 = 8;

pub fn floor_of_multiple(builder: &mut Builder, integer: Wire, constant: &Number) -> Flow<Wire> {
    let Range { low, high } = &builder.circuit[integer].range;
    let bound = low.abs().max(high.abs()).max(BigInt::ONE);
    let (factor, places) = builder.fold(short_fraction_like(
        constant,
        &bound,
        builder.callable.context(),
    ))?;
    let circuit = &mut builder.circuit;
    let is_plain = circuit.width(integer) <= NARROW_INTEGER || circuit.value(integer).is_some();
    let takes_adders = match builder.options.architecture {
        Architecture::Iterative => is_plain || adders(&factor) < 3,
        Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => true,
    };
    let product = if takes_adders {
        circuit.times(integer, &factor)
    } else {
        let factor = circuit.constant(factor);
        circuit.multiply_by_core(factor, integer)
    };
    Ok(circuit.shift_right(product, places))
}

/// n and k, where n/2^k lies on the same side as an irrational number of every fraction whose
/// denominator is at most the bound.
pub fn short_fraction_like(
    number: &Number,
    bound: &BigInt,
    context: &Context,
) -> Result<(BigInt, u64)> {
    let (lower, upper) = neighbours(number, bound, context)?;
    Ok(binary_fraction_between(&lower, &upper))
}

/// The nearest fractions below and above an irrational number, with denominators up to the bound.
fn neighbours(
    number: &Number,
    bound: &BigInt,
    context: &Context,
) -> Result<(BigRational, BigRational)> {
    let mut places = 2 * bound.bits() + 16;
    loop {
        let unit = BigInt::ONE << places;
        let floor =
            (number.multiply(&unit.clone().into(), context)?).floor_divide(&1.into(), context)?;
        let floor = floor
            .to_integer(context)?
            .expect("a floor is whole")
            .into_owned();
        let (lower, upper) = neighbours_of_fraction(2 * &floor + 1, 2 * &unit, bound);
        // They are the number's too, if they enclose all that it might be.
        if &lower * &unit <= floor.clone().into() && &upper * unit >= (floor + 1u8).into() {
            return Ok((lower, upper));
        }
        places *= 2;
    }
}

/// The last convergent within the bound, and the last intermediate fraction after it. The fraction
/// is in lowest terms, with a denominator above the bound.
fn neighbours_of_fraction(
    mut above: BigInt,
    mut below: BigInt,
    bound: &BigInt,
) -> (BigRational, BigRational) {
    let (mut earlier, mut latest) = ((BigInt::ZERO, BigInt::ONE), (BigInt::ONE, BigInt::ZERO));
    loop {
        let (term, rest) = above.div_mod_floor(&below);
        let after = |term: &BigInt| (&earlier.0 + term * &latest.0, &earlier.1 + term * &latest.1);
        let next = after(&term);
        if next.1 > *bound {
            let other = BigRational::from(after(&((bound - &earlier.1) / &latest.1)));
            let latest = BigRational::from(latest);
            return if latest < other {
                (latest, other)
            } else {
                (other, latest)
            };
        }
        (earlier, latest, above, below) = (latest, next, below, rest);
    }
}

/// One less than the digits of its canonical signed-digit form that are not zero.
fn adders(factor: &BigInt) -> u64 {
    let size = factor.magnitude();
    ((size * 3u8) ^ size).count_ones().saturating_sub(1)
}

/// n and k, where n/2^k lies strictly between the two.
fn binary_fraction_between(lower: &BigRational, upper: &BigRational) -> (BigInt, u64) {
    let numerators = |places: u64| {
        let first = (lower.numer() << places).div_floor(lower.denom()) + 1u8;
        let end = Integer::div_ceil(&(upper.numer() << places), upper.denom());
        let upwards = std::iter::successors(Some(first), |last| Some(last + 1u8));
        upwards
            .take_while(move |next| *next < end)
            .map(move |next| (next, places))
    };
    // The gap is one over the product of the denominators.
    let lengths = Vec::from_iter(0..=(lower.denom() * upper.denom()).bits());
    let shortest = lengths.partition_point(|&places| numerators(places).next().is_none()) as u64;
    let candidates = (shortest..=shortest + SPARE_PLACES).flat_map(numerators);
    let best = candidates.min_by_key(|(numerator, _)| adders(numerator));
    best.expect("the gap is wider than the last place")
}
