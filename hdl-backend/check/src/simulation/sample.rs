//! The inputs that are worth trying on any design: corners, the neighbours of powers, and special floats.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Signed;
use radicand_hdl::circuit::{Operation, Unit, integer_root};
use radicand_hdl::design::{Design, Encoding, Format};
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::floats;
use crate::coverage::points::{Point, encode, integers, within};

const MOST_EXPONENTS: usize = 12;

fn exponents(design: &Design) -> BTreeSet<u64> {
    let of_unit = |unit| match unit {
        Unit::Root { exponent }
        | Unit::QuotientRoot { exponent, .. }
        | Unit::DecimalRoot { exponent, .. } => vec![exponent],
        Unit::SharedRoot => vec![2, 3, 5],
        Unit::Divider { .. } | Unit::Multiplier => Vec::new(),
    };
    let of_wire = |wire| match design.circuit[wire].operation {
        Operation::Core(unit) => of_unit(unit),
        _ => Vec::new(),
    };
    design.live().into_iter().flat_map(of_wire).collect()
}

/// The corners of one input, the plainest first.
fn corners_of(format: &Format, exponents: &BTreeSet<u64>, random: &mut ChaCha8Rng) -> Vec<BigInt> {
    let (range, width) = (integers(format), format.shape.width);
    let mut centres = vec![BigInt::ZERO, range.high.clone(), range.low.clone()];
    for &exponent in exponents.iter().take(MOST_EXPONENTS) {
        // In fixed point, the value is a power when its integer times 2^-F is.
        let spare = (format.scale.denom().bits() - 1) % exponent;
        let (small, any) = (BigInt::ONE << exponent.min(width), within(&range, random));
        for size in [small, any.abs(), range.high.clone()] {
            let root = integer_root(&(size >> spare), exponent);
            let power = root.pow(exponent.min(width) as u32) << spare;
            centres.extend([-&power, power]);
        }
    }
    let around = (centres.iter()).flat_map(|centre| [0, 1, -1].map(|step| centre + step));
    let valid = around.filter(|value| range.holds(value));
    let mut corners = Vec::from_iter(valid.map(|value| encode(format, value)));
    if format.encoding == Encoding::Decimal {
        corners.extend([BigInt::from(10) << (width - 4), BigInt::from(15)]);
    }
    corners
}

/// The same corner of every input, then each corner beside random corners of the others.
pub fn corners(design: &Design, random: &mut ChaCha8Rng) -> Vec<Point> {
    let exponents = exponents(design);
    let of_input = |(position, format)| {
        let mut own = corners_of(format, &exponents, random);
        own.extend(floats::corners(design, position, &exponents));
        own
    };
    let corners = Vec::from_iter(design.inputs.iter().enumerate().map(of_input));
    let ranks = 0..corners.iter().map(Vec::len).min().unwrap_or(1);
    let level = |rank: usize| corners.iter().map(|own| own[rank].clone()).collect();
    let mut chosen: Vec<Point> = ranks.map(level).collect();
    for (position, own) in corners.iter().enumerate() {
        for corner in own {
            let others = corners.iter().filter_map(|own| own.choose(random).cloned());
            let mut point: Point = others.collect();
            point[position].clone_from(corner);
            chosen.push(point);
        }
    }
    chosen
}
