//! The low bits of a product, without the pieces of it that only reach higher ones.

use super::Site;
use crate::circuit::{Circuit, Shape, Wire};
use crate::device::{Area, Device};

/// The product of two fields, one from each factor. Each is its lowest place and its width.
struct Tile {
    fields: [(u64, u64); 2],
    /// Where it lies in the whole product.
    place: u64,
}

impl Tile {
    fn area(&self, device: &Device) -> Area {
        let [left, right] = self.fields.map(|(_, width)| Shape::unsigned(width));
        device.product(left, right)
    }
}

/// The tiles that reach the low `bits` bits, if each factor is cut into pieces of its length.
fn tiles(widths: [u64; 2], lengths: [u64; 2], is_square: bool, bits: u64) -> Vec<Tile> {
    let starts = |side: usize| (0..widths[side]).step_by(lengths[side] as usize);
    let corners = starts(0).flat_map(|left| starts(1).map(move |right| [left, right]));
    // In a square, two tiles that mirror each other are one tile, doubled.
    let is_symmetric = is_square && lengths[0] == lengths[1];
    let tiles = corners.filter_map(|corner @ [left, right]| {
        let place = left + right + u64::from(is_symmetric && left != right);
        let room = bits.checked_sub(place).filter(|&room| room > 0)?;
        let width = |side: usize| lengths[side].min(widths[side] - corner[side]).min(room);
        let fields = [(left, width(0)), (right, width(1))];
        (!is_symmetric || left <= right).then_some(Tile { fields, place })
    });
    let mut tiles = Vec::from_iter(tiles);
    tiles.sort_by_key(|tile| tile.place);
    tiles
}

/// The sum of wires at rising places, in units of the lowest place, and right in the low `bits` bits.
fn sum(circuit: &mut Circuit, terms: &[(u64, Wire)], bits: u64) -> Wire {
    if let [(_, only)] = *terms {
        return only;
    }
    let (lower, upper) = terms.split_at(terms.len().div_ceil(2));
    let (distance, room) = (upper[0].0 - lower[0].0, bits - upper[0].0);
    let [lower, upper] = [lower, upper].map(|half| sum(circuit, half, bits));
    // The bits below the upper term pass the adder by.
    let (passing, above) = (
        circuit.field(lower, 0, distance),
        circuit.field(lower, distance, room),
    );
    let above = circuit.add(above, upper);
    let above = circuit.low_bits(above, room);
    circuit.concatenate(above, passing, distance)
}

impl Site<'_> {
    /// The product of two or more factors that are not negative, plus `addend`, modulo 2^bits.
    pub fn low_product(&mut self, factors: &[Wire], addend: Option<Wire>, bits: u64) -> Wire {
        let (left, right) = factors.split_at(factors.len().div_ceil(2));
        let pair = [left, right].map(|half| match *half {
            [only] => self.circuit.low_bits(only, bits),
            _ => self.low_product(half, None, bits),
        });
        let has_adder =
            (self.device.multiplier.as_ref()).is_some_and(|block| bits < block.sum_bits);
        let (mut addend, mut terms) = (addend, Vec::new());
        for tile in self.cheapest_tiles(pair, bits) {
            let circuit = &mut *self.circuit;
            let [left, right] = [0, 1].map(|side| {
                let (low, width) = tile.fields[side];
                circuit.field(pair[side], low, width)
            });
            let product = circuit.multiply(left, right);
            if has_adder && tile.area(self.device).dsps == 0 {
                // It needs no block, and is ready in time for the adder of the first one.
                let placed = circuit.shift_left(product, tile.place);
                let both = addend.map_or(placed, |addend| circuit.add(addend, placed));
                addend = Some(circuit.low_bits(both, bits));
            } else {
                terms.push((tile.place, product));
            }
        }
        terms.splice(..0, addend.map(|addend| (0, addend)));
        let total = sum(self.circuit, &terms, bits);
        self.circuit.low_bits(total, bits)
    }

    fn cheapest_tiles(&self, pair: [Wire; 2], bits: u64) -> Vec<Tile> {
        let widths = pair.map(|wire| self.circuit.width(wire));
        let has_constant = pair.iter().any(|&wire| self.circuit.value(wire).is_some());
        let Some(block) = self.device.multiplier.as_ref().filter(|_| !has_constant) else {
            return tiles(widths, widths, false, bits);
        };
        let [long, short] = block
            .ports
            .map(|port| port - u64::from(!block.takes_unsigned));
        let price = |tiles: &Vec<Tile>| {
            let area = tiles.iter().map(|tile| tile.area(self.device)).sum();
            (self.device.price(area), tiles.len())
        };
        let grids = [[short, short], [long, short], [short, long]]
            .map(|lengths| tiles(widths, lengths, pair[0] == pair[1], bits));
        grids.into_iter().min_by_key(price).unwrap_or_default()
    }
}
