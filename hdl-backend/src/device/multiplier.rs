//! The multiplier of a DSP block, and how a wider product is cut to fit it.

use crate::circuit::Shape;

/// A factor of at most this many bits takes no block: it is one adder or none.
const SLIVER: u64 = 2;

pub struct Multiplier {
    /// The bits of its two factors, in two's complement. The longer comes first.
    pub ports: [u64; 2],
    /// Can two unsigned factors use the bits of the signs too?
    pub takes_unsigned: bool,
    /// The bits of the adder that follows it in the block. It is 0 if Yosys uses none.
    pub sum_bits: u64,
    /// The compiler would rather spend this many LUTs than one block.
    pub worth_luts: u64,
}

/// A factor in two parts: the unsigned bits below `place`, and the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Split {
    /// Which factor: 0 or 1.
    pub side: usize,
    pub place: u64,
}

impl Split {
    /// The factors of the low product and of the high one.
    fn halves(self, factors: [Shape; 2]) -> [[Shape; 2]; 2] {
        let (mut low, mut high) = (factors, factors);
        low[self.side] = Shape::unsigned(self.place);
        high[self.side].width -= self.place;
        [low, high]
    }
}

impl Multiplier {
    /// Is this product better left to adders?
    pub fn is_sliver(factors: [Shape; 2]) -> bool {
        factors.iter().any(|factor| factor.width <= SLIVER)
    }

    /// Where to cut a product so that its halves take the fewest blocks. `None` if it needs no cut.
    pub fn split(&self, factors: [Shape; 2]) -> Option<Split> {
        if Self::is_sliver(factors) {
            return None;
        }
        let has_sign = !self.takes_unsigned || factors.iter().any(|factor| factor.signed);
        // For each factor: the bits of a piece, the pieces that take blocks, and the bits left over.
        let pieces = |ports: [u64; 2]| {
            [0, 1].map(|side| {
                let piece = ports[side] - u64::from(has_sign);
                let bits = factors[side].width - u64::from(factors[side].signed);
                let count = (bits.saturating_sub(SLIVER).div_ceil(piece)).max(1);
                (piece, count, bits.saturating_sub(count * piece))
            })
        };
        let [long, short] = self.ports;
        let grids = [[long, short], [short, long]].map(pieces).into_iter();
        let grid = grids.min_by_key(|[left, right]| (left.1 * right.1, left.2 + right.2))?;
        let side = usize::from((grid[1].1, grid[1].2) > (grid[0].1, grid[0].2));
        let place = match grid[side] {
            (_, 1, left_over) => left_over,
            (piece, count, _) => count / 2 * piece,
        };
        (place > 0).then_some(Split { side, place })
    }

    /// The factors of each product that is left after all the cuts.
    pub(super) fn tiles(&self, factors: [Shape; 2]) -> Vec<[Shape; 2]> {
        match self.split(factors) {
            Some(split) => (split.halves(factors).map(|half| self.tiles(half))).concat(),
            None => vec![factors],
        }
    }
}
