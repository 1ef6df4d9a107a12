//! The low bits of a product, without the tiles that only reach higher ones.

use super::Site;
use crate::circuit::{Shape, Wire};
use crate::device::{Multiplier, Piece, Tile};
use crate::expand::products::{sum_products, tile_product};

/// The tiles that reach the low `bits` bits, if each factor is cut into pieces of its length.
fn grid(widths: [u64; 2], lengths: [u64; 2], is_square: bool, bits: u64) -> Vec<Tile> {
    let starts = |side: usize| (0..widths[side]).step_by(lengths[side] as usize);
    let corners = starts(0).flat_map(|left| starts(1).map(move |right| [left, right]));
    // In a square, two tiles that mirror each other are one tile, doubled.
    let is_symmetric = is_square && lengths[0] == lengths[1];
    let tiles = corners.filter_map(|corner @ [left, right]| {
        let shift = left + right + u64::from(is_symmetric && left != right);
        let room = bits.checked_sub(shift).filter(|&room| room > 0)?;
        let piece = |side: usize| Piece {
            low: corner[side],
            shape: Shape::unsigned(lengths[side].min(widths[side] - corner[side]).min(room)),
        };
        (!is_symmetric || left <= right).then(|| Tile::new([piece(0), piece(1)], shift))
    });
    let mut tiles = Vec::from_iter(tiles);
    tiles.sort_by_key(|tile| tile.shift);
    tiles
}

impl Site<'_> {
    /// The product of two or more factors that are not negative, plus `addend`, modulo 2^bits.
    pub fn low_product(&mut self, factors: &[Wire], addend: Option<Wire>, bits: u64) -> Wire {
        let (left, right) = factors.split_at(factors.len().div_ceil(2));
        let pair = [left, right].map(|half| match *half {
            [only] => self.circuit.low_bits(only, bits),
            _ => self.low_product(half, None, bits),
        });
        let both_vary = pair.iter().all(|&wire| self.circuit.value(wire).is_none());
        let total = match &self.device.multiplier {
            Some(multiplier) if both_vary => self.in_tiles(pair, addend, bits, multiplier),
            _ => {
                let product = self.circuit.multiply(pair[0], pair[1]);
                let product = self.circuit.low_bits(product, bits);
                addend.map_or(product, |addend| self.circuit.add(addend, product))
            }
        };
        self.circuit.low_bits(total, bits)
    }

    fn in_tiles(
        &mut self,
        pair: [Wire; 2],
        mut addend: Option<Wire>,
        bits: u64,
        multiplier: &Multiplier,
    ) -> Wire {
        let (circuit, unused) = (&mut *self.circuit, u64::from(!multiplier.takes_unsigned));
        let widths = pair.map(|wire| circuit.width(wire));
        let [long, short] = multiplier.ports.map(|port| port - unused);
        let grids = [[short, short], [long, short], [short, long]]
            .map(|lengths| grid(widths, lengths, pair[0] == pair[1], bits));
        let price = |tiles: &&Vec<Tile>| self.device.price(multiplier.area(tiles));
        let mut terms = Vec::new();
        for tile in grids.iter().min_by_key(price).into_iter().flatten() {
            let product = tile_product(circuit, pair, tile);
            if !tile.is_block && bits < multiplier.sum_bits {
                // A sliver is ready in time for the adder in the first block, which saves a clock.
                let placed = circuit.shift_left(product, tile.shift);
                let both = addend.map_or(placed, |addend| circuit.add(addend, placed));
                addend = Some(circuit.low_bits(both, bits));
            } else {
                terms.push((product, tile.shift));
            }
        }
        terms.splice(..0, addend.map(|addend| (addend, 0)));
        sum_products(circuit, &terms, multiplier)
    }
}
