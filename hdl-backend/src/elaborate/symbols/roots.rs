//! Taking roots, and rounding them.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_numbers::{Number, Rounding};

use super::choice::by_cases;
use super::symbol::Symbol;
use super::twins;
use crate::circuit::{Range, Root, Wire, integer_root};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::exponent::{Exponent, clamp};
use crate::elaborate::numbers::floor_root::fixed_floor_root;
use crate::elaborate::numbers::quantity::Quantity;
use crate::options::Architecture;
use crate::refusal::{MAX_EXPONENT_INPUT, Refusal};

pub fn exponent_from(builder: &mut Builder, symbol: &Symbol) -> Flow<Exponent> {
    let wire = symbol.integer(builder)?;
    let too_low = builder.circuit.is_below(wire, 1);
    builder.fail_if(too_low)?;
    let wire = builder.circuit.at_least(wire, 1);
    match builder.circuit.value(wire) {
        Some(fixed) => Ok(Exponent::Fixed(clamp(fixed))),
        None if builder.circuit[wire].range.high > MAX_EXPONENT_INPUT.into() => {
            builder.refuse(Refusal::WideExponent)
        }
        None => Ok(Exponent::Input(wire)),
    }
}

pub fn root(builder: &mut Builder, radicand: &Symbol, exponent: Exponent) -> Flow<Symbol> {
    match exponent {
        Exponent::Fixed(index) => twins::number(
            builder,
            [radicand],
            |builder, [float]| float.real_root(index, builder),
            |builder, [radicand]| {
                radicand
                    .surd(builder)?
                    .real_root(index, builder)
                    .map(Symbol::Number)
            },
        ),
        Exponent::Input(wire) => {
            let radicand = radicand.quantity(builder)?;
            Ok(Symbol::OpenRoot(
                exponent.real_radicand(&radicand, builder)?,
                wire,
            ))
        }
    }
}

/// Builds a case for each exponent that there can be.
pub fn for_each_exponent(
    builder: &mut Builder,
    exponent: Exponent,
    mut case: impl FnMut(&mut Builder, u64) -> Flow<Symbol>,
) -> Flow<Symbol> {
    match exponent {
        Exponent::Fixed(fixed) => case(builder, fixed),
        Exponent::Input(wire) => {
            let Range { low, high } = &builder.circuit[wire].range;
            let cases = clamp(low) as i64..clamp(high) as i64 + 1;
            by_cases(builder, wire, cases, &mut |builder, fixed| {
                case(builder, fixed as u64)
            })
        }
    }
}

/// The integer root of `size · factor^exponent`, where the size is not negative. The remainder
/// is that of the whole part, and the root is exact only if nothing at all is left over.
pub fn floor_root(
    builder: &mut Builder,
    size: &Quantity,
    factor: &BigInt,
    exponent: Exponent,
) -> Flow<Root> {
    let factor = BigRational::from(factor.clone());
    let wire = match exponent {
        Exponent::Fixed(fixed) => return Ok(fixed_floor_root(builder, size, &factor, fixed)),
        Exponent::Input(wire) => wire,
    };
    match builder.options.architecture {
        Architecture::Iterative => shared_root(builder, size, &factor, wire),
        Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {
            roots_side_by_side(builder, size, &factor, exponent)
        }
    }
}

/// One core serves every exponent, which is the input `wire`.
fn shared_root(
    builder: &mut Builder,
    size: &Quantity,
    factor: &BigRational,
    wire: Wire,
) -> Flow<Root> {
    let scale = for_each_exponent(builder, Exponent::Input(wire), |builder, fixed| {
        let power = builder.circuit.scale_power(factor, fixed);
        Ok(Symbol::Known(Number::from(power).into()))
    })?;
    let scaled = scale
        .quantity(builder)?
        .multiply(size, &mut builder.circuit);
    let (whole, nothing_cut) = scaled.floor(&mut builder.circuit);
    let found = builder.circuit.shared_root(whole, wire);
    // The core's own range does not know that the largest scale goes with the highest root.
    let largest = builder.circuit[size.numerator].range.high.clone();
    let largest = (&size.scale * largest).ceil().to_integer();
    let least_exponent = clamp(&builder.circuit[wire].range.low);
    let ceiling = (integer_root(&largest, least_exponent) + 1) * factor.numer();
    Ok(Root {
        root: builder.circuit.narrow(found.root, &Range::new(0, ceiling)),
        remainder: found.remainder,
        exact: builder.circuit.and(found.exact, nothing_cut),
    })
}

/// The shared core cannot be pipelined, so every exponent gets a core of its own.
fn roots_side_by_side(
    builder: &mut Builder,
    size: &Quantity,
    factor: &BigRational,
    exponent: Exponent,
) -> Flow<Root> {
    let mut part = |pick: fn(Root) -> Wire| {
        let chosen = for_each_exponent(builder, exponent, |builder, fixed| {
            let wire = pick(fixed_floor_root(builder, size, factor, fixed));
            Symbol::of_integer(wire, builder)
        })?;
        chosen.integer(builder)
    };
    Ok(Root {
        root: part(|found| found.root)?,
        remainder: part(|found| found.remainder)?,
        exact: part(|found| found.exact)?,
    })
}

/// The size is rounded, and the sign put back. To round to nearest takes one more bit of it.
pub fn round_root(
    builder: &mut Builder,
    radicand: &Quantity,
    factor: &BigInt,
    exponent: Exponent,
    mode: Rounding,
) -> Flow<Wire> {
    let extra = u64::from(matches!(mode, Rounding::Nearest | Rounding::Even));
    let size = radicand.absolute(&mut builder.circuit);
    let Root { root, exact, .. } = floor_root(builder, &size, &(factor << extra), exponent)?;
    let circuit = &mut builder.circuit;
    let (negative, inexact) = (circuit.is_negative(radicand.numerator), circuit.not(exact));
    let (below, half) = (circuit.shift_right(root, extra), circuit.low_bits(root, 1));
    let away = match mode {
        Rounding::Truncate => circuit.truth(false),
        Rounding::Floor => circuit.and(negative, inexact),
        Rounding::Ceiling => {
            let positive = circuit.not(negative);
            circuit.and(positive, inexact)
        }
        Rounding::Nearest => half,
        Rounding::Even => {
            let odd = circuit.low_bits(below, 1);
            let no_even_tie = circuit.or(inexact, odd);
            circuit.and(half, no_even_tie)
        }
    };
    let rounded = circuit.add(below, away);
    Ok(circuit.negate_if(negative, rounded))
}
