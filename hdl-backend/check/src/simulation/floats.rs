//! The bit patterns that are worth trying wherever a design reads a float.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use radicand_hdl::circuit::Operation;
use radicand_hdl::design::{Design, Encoding};
use radicand_numbers::floats::FloatFormat;

/// A higher power of a significand would take long to compute, and has no more to show.
const GREATEST_EXPONENT: u64 = 64;

/// The patterns for one input, if a float comes from it. An input that is wide enough for several floats
/// has the pattern in each place. `exponents` are those of the design's roots.
pub fn corners(design: &Design, position: usize, exponents: &BTreeSet<u64>) -> Vec<BigInt> {
    let (circuit, input) = (&design.circuit, &design.inputs[position]);
    let (mut formats, mut corners) = (Vec::new(), Vec::new());
    for &(wire, format) in &circuit.floats {
        let is_input = |&own: &_| circuit[own].operation == Operation::Input(position);
        let places = (input.shape.width - u64::from(input.shape.signed)) / format.width();
        if places > 0
            && input.encoding == Encoding::Binary
            && !formats.contains(&format)
            && circuit.needed_by([wire]).iter().any(is_input)
        {
            formats.push(format);
            let each = (0..places).map(|place| BigInt::ONE << (place * format.width()));
            let repeat: BigInt = each.sum();
            corners.extend(patterns(format, exponents).iter().map(|own| own * &repeat));
        }
    }
    corners
}

fn patterns(format: FloatFormat, exponents: &BTreeSet<u64>) -> BTreeSet<BigInt> {
    let (places, bit) = (format.fraction_bits, |place: u64| BigInt::ONE << place);
    let (one, sign) = (
        BigInt::from(format.bias()) << places,
        bit(format.width() - 1),
    );
    let (infinity, normal) = (&sign - bit(places), bit(places));
    // Zero, the least normal number, 1, 2, 4, infinity and the quiet NaN, with their neighbours.
    let (two, quiet) = (&one + &normal, &infinity + bit(places - 1));
    let four = &two + &normal;
    let centres = [BigInt::ONE, normal, one, two, four, infinity.clone(), quiet];
    let sizes = (centres.iter()).flat_map(|centre| [-1, 0, 1].map(|step| centre + step));
    let mut patterns = BTreeSet::from_iter(sizes.flat_map(|size| [&size + &sign, size]));
    // The tests for zero, subnormal, infinity and NaN must each heed every bit.
    patterns.extend((0..format.width() - 1).flat_map(|place| [bit(place), &infinity ^ bit(place)]));

    // A root just below a number that ends in many zeros carries through them as it is rounded up.
    // Its exponent is 1 for a conversion to fewer bits.
    let exponents = exponents.iter().filter(|&&it| it <= GREATEST_EXPONENT);
    for &exponent in [1].iter().chain(exponents) {
        for zeros in [
            places,
            places - 1,
            places - 2,
            places.saturating_sub(3),
            places / 2,
            places / 4,
        ] {
            let root = bit(places) + bit(zeros);
            let (power, unit) = (root.pow(exponent as u32), bit(places * exponent));
            for centre in [below(format, &power, &unit), below(format, &unit, &power)] {
                patterns.extend([-1, 0, 1].map(|step| &centre + step));
            }
        }
    }
    patterns.retain(|pattern| (BigInt::ZERO..&sign * 2).contains(pattern));
    patterns
}

/// The greatest float that is at most a quotient, if that is in the normal range.
fn below(format: FloatFormat, dividend: &BigInt, divisor: &BigInt) -> BigInt {
    let (places, spare) = (format.fraction_bits, format.fraction_bits + divisor.bits());
    let quotient = (dividend << spare).div_floor(divisor);
    let top = quotient.bits() - 1;
    let exponent = BigInt::from(format.bias() + top as i64 - spare as i64);
    // The significand's leading one adds the last unit to the exponent.
    ((exponent - 1) << places) + (quotient >> (top - places))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_patterns_of_f64_hold_the_special_values_and_long_carries() {
        let format = FloatFormat::NAMES.iter().find(|own| own.0 == "f64");
        let patterns = patterns(format.unwrap().1, &BTreeSet::from([2]));
        let floats = Vec::from_iter(patterns.iter().map(|own| u64::try_from(own).unwrap()));
        for wanted in [
            2.0,
            f64::NAN,
            -5e-324,
            -0.0,
            f64::INFINITY,
            f64::MAX,
            1.0 / 2.25,
        ] {
            assert!(floats.contains(&wanted.to_bits()), "{wanted}");
        }
        // An exact root below the rounded one has been rounded up, with a carry through all its last zeros.
        let carry = |&bits: &u64| {
            let (operand, root) = (f64::from_bits(bits), f64::from_bits(bits).sqrt());
            let is_rounded_up = root.mul_add(root, -operand) > 0.0;
            is_rounded_up.then(|| root.to_bits().trailing_zeros())
        };
        assert!(floats.iter().filter_map(carry).max() >= Some(49));
    }
}
