//! Rounding any number to a multiple of a constant unit.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_numbers::Rounding;

use super::roots::round_root;
use super::symbol::Symbol;
use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::exponent::Exponent;
use crate::elaborate::numbers::surd::Surd;

/// The number to a whole multiple of `1/factor`.
pub fn round(
    builder: &mut Builder,
    number: &Symbol,
    factor: BigInt,
    mode: Rounding,
) -> Flow<Symbol> {
    let rounded = round_to_steps(builder, number, &factor, mode)?;
    let quantity = builder
        .circuit
        .scaled(rounded, BigRational::from(factor).recip());
    Symbol::of_number(quantity, builder)
}

/// The number times the factor, as an integer.
pub fn round_to_steps(
    builder: &mut Builder,
    number: &Symbol,
    factor: &BigInt,
    mode: Rounding,
) -> Flow<Wire> {
    if let Symbol::OpenRoot(radicand, wire) = number {
        return round_root(builder, radicand, factor, Exponent::Input(*wire), mode);
    }
    let by_root = match number.single_root(builder)? {
        Some(Surd { radicand, index: 1 }) => {
            return Ok(radicand
                .times(&factor.clone().into())
                .round(mode, &mut builder.circuit));
        }
        Some(Surd { radicand, index }) => {
            let rounded = round_root(builder, &radicand, factor, Exponent::Fixed(index), mode)?;
            if !matches!(number.plain(), Symbol::Sum(_))
                || builder.circuit.decimal_source(rounded).is_some()
            {
                return Ok(rounded);
            }
            Some(rounded)
        }
        None => None,
    };
    let sum = number.sum(builder)?;
    let rounded = sum.round(factor, mode, builder)?;
    // The root is never built. It gives the range, so that no port depends on the method.
    Ok(by_root.map_or(rounded, |root| builder.circuit.in_place_of(root, rounded)))
}
