//! The integer root of a rational, and the choice between binary and decimal cores for it.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::quantity::Quantity;
use crate::circuit::Root;
use crate::cores::Radix;
use crate::elaborate::builder::Builder;
use crate::options::{Architecture, Digits};

pub fn fixed_floor_root(
    builder: &mut Builder,
    size: &Quantity,
    factor: &BigRational,
    exponent: u64,
) -> Root {
    let scaled = size.times(&builder.circuit.scale_power(factor, exponent));
    let (whole, nothing_cut) = scaled.floor(&mut builder.circuit);
    // In BCD, a power of ten is only wiring.
    let (operand, zeros) = match decimal_zeros(&scaled.scale) {
        Some(zeros) if builder.circuit.is(scaled.denominator, 1) => (scaled.numerator, zeros),
        _ => (whole, 0),
    };
    let is_decimal = match builder.options.digits {
        Digits::AsOperand => builder.circuit.decimal_source(operand).is_some(),
        digits => digits == Digits::Decimal,
    };
    if !is_decimal && builder.options.binary_digits().0 == Radix::Two && exponent > 1 {
        let (dividend, divisor) = scaled.fraction(&mut builder.circuit);
        return builder.circuit.quotient_root(dividend, divisor, exponent);
    }
    let is_trivial = !(2..builder.circuit[whole].range.shape().width).contains(&exponent);
    let mut found = builder.circuit.root(whole, exponent);
    if is_decimal && !is_trivial && builder.circuit.value(found.root).is_none() {
        let range = builder.circuit[found.root].range.clone();
        match builder.options.architecture {
            Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {
                // The decimal core cannot be pipelined, but the port stays BCD.
                let (decimal, digits) = builder.circuit.decimal_digits(found.root);
                found.root = builder.circuit.decimal_value(decimal, digits);
            }
            Architecture::Iterative => {
                let (decimal, digits) = builder.circuit.decimal_digits(operand);
                let padded = builder.circuit.shift_left(decimal, 4 * zeros);
                found = builder
                    .circuit
                    .decimal_root(padded, digits + zeros, exponent);
            }
        }
        found.root = builder.circuit.narrow(found.root, &range);
    }
    found.exact = builder.circuit.and(found.exact, nothing_cut);
    found
}

/// n, if the scale is 10^n.
fn decimal_zeros(scale: &BigRational) -> Option<u64> {
    let zeros = scale.numer().trailing_zeros()?;
    let power = BigInt::from(10).pow(u32::try_from(zeros).ok()?);
    (scale.is_integer() && *scale.numer() == power).then_some(zeros)
}
