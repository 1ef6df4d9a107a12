//! A point is one value for each input, as its wire carries it.

use num_bigint::{BigInt, BigUint};
use radicand_hdl::circuit::Range;
use radicand_hdl::circuit::evaluate::{from_decimal, to_decimal};
use radicand_hdl::design::{Encoding, Format};
use rand::{Rng, RngCore};
use rand_chacha::ChaCha8Rng;

pub type Point = Vec<BigInt>;

/// Half of the time, with a random number of its bits cut off: small values matter too.
pub fn within(range: &Range, random: &mut ChaCha8Rng) -> BigInt {
    let count = &range.high - &range.low + 1u8;
    let mut bytes = vec![0; count.bits() as usize / 8 + 8];
    random.fill_bytes(&mut bytes);
    let value = BigInt::from(BigUint::from_bytes_le(&bytes)) % &count + &range.low;
    let small = &value >> random.random_range(0..count.bits());
    match random.random() && range.holds(&small) {
        true => small,
        false => value,
    }
}

/// The integers that a port can stand for.
pub fn integers(format: &Format) -> Range {
    match format.encoding {
        Encoding::Decimal => Range::new(0, BigInt::from(10).pow(format.shape.width as u32 / 4) - 1),
        _ => format.shape.range(),
    }
}

pub fn encode(format: &Format, integer: BigInt) -> BigInt {
    match format.encoding {
        Encoding::Decimal => to_decimal(&integer),
        _ => integer,
    }
}

pub fn any(inputs: &[Format], random: &mut ChaCha8Rng) -> Point {
    let each = inputs.iter();
    each.map(|format| encode(format, within(&integers(format), random)))
        .collect()
}

/// The point at this place in the list of all of them.
pub fn numbered(inputs: &[Format], mut number: u64) -> Point {
    let take = |format: &Format| {
        let (width, signed) = (format.shape.width, format.shape.signed);
        let own = number & ((1 << width) - 1);
        number >>= width;
        BigInt::from(own) - (u64::from(signed) & own >> (width - 1)) * (1 << width)
    };
    inputs.iter().map(take).collect()
}

/// `None` if the two are neighbours.
pub fn midway(inputs: &[Format], from: &Point, to: &Point) -> Option<Point> {
    let halve = |(format, (from, to)): (&Format, (&BigInt, &BigInt))| {
        let [from, to] = [from, to].map(|end| match format.encoding {
            Encoding::Decimal => from_decimal(end).unwrap_or_default(),
            _ => end.clone(),
        });
        encode(format, (to - &from) / 2 + from)
    };
    let middle: Point = inputs.iter().zip(from.iter().zip(to)).map(halve).collect();
    (middle != *from).then_some(middle)
}
