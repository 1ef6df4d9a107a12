//! Builds a product: from DSP blocks, from a core, or from shifts and adders.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Expander;
use crate::circuit::{Circuit, Wire};
use crate::device::{Multiplier, Piece, Tile};
use crate::options::Architecture;

/// Past this, the pieces would number in the thousands.
const WIDEST_CUT_FACTOR: u64 = 512;
/// With no DSP blocks, a pipeline gives a core to a product of this many pairs of bits. A smaller one
/// fits a stage, and a larger one is cut first, at a multiple of `PIECE` bits.
const STAGED_PRODUCTS: RangeInclusive<u64> = 17..=1 << 14;
const PIECE: u64 = 17;
/// Plain logic for a factor this short, or for two of twice this, is worth the clocks that it saves.
const NARROW_FACTOR: u64 = 4;
/// An iterative design is meant to be small. This many DSP blocks serve 64 bits by 64.
const MOST_ITERATIVE_BLOCKS: u64 = 16;

impl Expander<'_> {
    pub(super) fn product(&mut self, left: Wire, right: Wire) -> Wire {
        for (factor, other) in [(left, right), (right, left)] {
            if let Some(constant) = self.new.value(factor).cloned() {
                return self.multiple(other, &constant);
            }
        }
        (self.in_blocks([left, right], u64::MAX)).unwrap_or_else(|| self.in_logic(left, right))
    }

    /// A product with a constant takes DSP blocks only where its adders would cost more.
    pub(super) fn multiple(&mut self, wire: Wire, factor: &BigInt) -> Wire {
        let digits = signed_digits(factor);
        let Some(&(lowest, _)) = digits.first() else {
            return self.new.constant(0);
        };
        let luts = (digits.len() as u64 - 1) * self.new.width(wire);
        let odd = self.new.constant(factor >> lowest);
        let product = self.in_blocks([wire, odd], luts).unwrap_or_else(|| {
            let (size, multiple, negated) = sum_digits(&mut self.new, wire, &digits);
            debug_assert_eq!(multiple << lowest, factor.abs());
            if negated { self.new.negate(size) } else { size }
        });
        self.new.shift_left(product, lowest)
    }

    /// `None` if the device has no DSP blocks, or if they would be worth `luts` or more.
    fn in_blocks(&mut self, factors: [Wire; 2], luts: u64) -> Option<Wire> {
        let (device, new) = (self.device, &mut self.new);
        let multiplier = device.multiplier.as_ref()?;
        let shapes = factors.map(|wire| new[wire].range.shape());
        if shapes.iter().any(|shape| shape.width > WIDEST_CUT_FACTOR) {
            return None;
        }
        let is_square = new.bare(factors[0]) == new.bare(factors[1]) && shapes[0] == shapes[1];
        let tiles = multiplier.tiles(shapes, is_square);
        let area = multiplier.area(&tiles);
        let is_too_large =
            self.architecture == Architecture::Iterative && area.dsps > MOST_ITERATIVE_BLOCKS;
        if is_too_large || device.price(area) >= luts {
            return None;
        }
        let range = new.products(factors[0], factors[1]);
        let terms = tiles
            .iter()
            .map(|tile| (tile_product(new, factors, tile), tile.shift));
        let terms = Vec::from_iter(terms);
        let sum = sum_products(new, &terms, multiplier);
        Some(new.narrow(sum, &range))
    }

    fn in_logic(&mut self, left: Wire, right: Wire) -> Wire {
        let (short, long) = match self.new.width(left) <= self.new.width(right) {
            true => (left, right),
            false => (right, left),
        };
        let (short_bits, long_bits) = (self.new.width(short), self.new.width(long));
        match self.architecture {
            Architecture::Iterative
                if short_bits > NARROW_FACTOR && long_bits > 2 * NARROW_FACTOR =>
            {
                return self.new.multiply_by_core(long, short);
            }
            Architecture::Iterative => return self.new.multiply(left, right),
            Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {}
        }
        if self.device.multiplier.is_none() && STAGED_PRODUCTS.contains(&(short_bits * long_bits)) {
            let is_square = self.new.bare(left) == self.new.bare(right);
            return (self.new).multiply_by_core(if is_square { short } else { long }, short);
        }
        if !(PIECE + 2..=WIDEST_CUT_FACTOR).contains(&long_bits) {
            return self.new.multiply(left, right);
        }
        let cut = (long_bits.div_ceil(PIECE) / 2) * PIECE;
        let (high, low) = (
            self.new.shift_right(long, cut),
            self.new.low_bits(long, cut),
        );
        let (high, low) = (self.product(high, short), self.product(low, short));
        let high = self.new.shift_left(high, cut);
        self.new.add(high, low)
    }
}

/// A wire, and how far to the left it counts.
type Term = (Wire, u64);

pub(super) fn tile_product(circuit: &mut Circuit, factors: [Wire; 2], tile: &Tile) -> Wire {
    let pieces = [0, 1].map(|side| piece_of(circuit, factors[side], tile.pieces[side]));
    match tile.is_block {
        true => circuit.multiply(pieces[0], pieces[1]),
        false => sliver(circuit, pieces),
    }
}

/// The lowest term comes first.
pub(super) fn sum_products(circuit: &mut Circuit, terms: &[Term], multiplier: &Multiplier) -> Wire {
    let rows = match multiplier.chain(terms.len()) {
        1 => side_by_side(circuit, terms),
        length => Vec::from_iter(terms.chunks(length).map(|run| chained(circuit, run))),
    };
    sum_terms(circuit, &rows).0
}

fn piece_of(circuit: &mut Circuit, factor: Wire, piece: Piece) -> Wire {
    let high = circuit.shift_right(factor, piece.low);
    match piece.shape.signed {
        true => high,
        false => circuit.low_bits(high, piece.shape.width),
    }
}

/// A row for each bit of the narrower factor. As `*`, it would take a DSP block.
fn sliver(circuit: &mut Circuit, mut factors: [Wire; 2]) -> Wire {
    factors.sort_by_key(|&wire| circuit.width(wire));
    let [short, long] = factors;
    let (shape, mut sum) = (circuit[short].range.shape(), circuit.constant(0));
    for place in 0..shape.width {
        let bit = circuit.bit(short, place);
        let row = circuit.multiply(bit, long);
        let row = circuit.shift_left(row, place);
        sum = match shape.signed && place + 1 == shape.width {
            true => circuit.subtract(sum, row),
            false => circuit.add(sum, row),
        };
    }
    sum
}

/// Adds each term to the high bits of the sum so far, as the adder in its DSP block can.
fn chained(circuit: &mut Circuit, terms: &[Term]) -> Term {
    let [(low, shift), (next, next_shift), ref rest @ ..] = *terms else {
        return terms[0];
    };
    let gap = next_shift - shift;
    let carried = circuit.shift_right(low, gap);
    let sum = (circuit.add(carried, next), next_shift);
    let (high, _) = chained(circuit, &[&[sum], rest].concat());
    let low = circuit.field(low, 0, gap);
    (circuit.concatenate(high, low, gap), shift)
}

/// Joins the terms that do not overlap, which takes no adder.
fn side_by_side(circuit: &mut Circuit, terms: &[Term]) -> Vec<Term> {
    let mut rows = Vec::<Term>::new();
    for &(wire, shift) in terms {
        let has_room = |(row, low): &&mut Term| {
            !circuit[*row].range.is_signed() && *low + circuit.width(*row) <= shift
        };
        match rows.iter_mut().find(has_room) {
            Some((row, low)) => *row = circuit.concatenate(wire, *row, shift - *low),
            None => rows.push((wire, shift)),
        }
    }
    rows
}

/// A balanced tree of adders. The lowest term comes first.
fn sum_terms(circuit: &mut Circuit, terms: &[Term]) -> Term {
    if let &[only] = terms {
        return only;
    }
    let (lower, upper) = terms.split_at(terms.len() / 2);
    let [(low, shift), (high, high_shift)] = [lower, upper].map(|half| sum_terms(circuit, half));
    (circuit.add_shifted(low, high, high_shift - shift), shift)
}

/// The digits of the canonical signed-digit form that are not zero, as `(place, negative)`, lowest
/// first. A product by shifts and adders has one adder between each two.
fn signed_digits(factor: &BigInt) -> Vec<(u64, bool)> {
    let (size, tripled) = (factor.abs(), factor.abs() * 3u8);
    (0..=size.bits())
        .filter(|&place| tripled.bit(place + 1) != size.bit(place + 1))
        .map(|place| (place, size.bit(place + 1) != factor.is_negative()))
        .collect()
}

/// Gives a positive multiple of the wire in units of the lowest digit's place,
/// which multiple that is, and whether the digits stand for its negative.
fn sum_digits(circuit: &mut Circuit, wire: Wire, digits: &[(u64, bool)]) -> (Wire, BigInt, bool) {
    if let &[(_, negative)] = digits {
        return (wire, BigInt::ONE, negative);
    }
    let (lower, upper) = digits.split_at(digits.len() / 2);
    let (low, low_multiple, low_negated) = sum_digits(circuit, wire, lower);
    let (high, high_multiple, negated) = sum_digits(circuit, wire, upper);
    let gap = upper[0].0 - lower[0].0;
    let high = circuit.shift_left(high, gap);
    let (sum, multiple) = match low_negated == negated {
        true => (
            circuit.add(high, low),
            (high_multiple << gap) + low_multiple,
        ),
        false => (
            circuit.subtract(high, low),
            (high_multiple << gap) - low_multiple,
        ),
    };
    let range = circuit[wire].range.map(|end| end * &multiple);
    (circuit.narrow(sum, &range), multiple, negated)
}
