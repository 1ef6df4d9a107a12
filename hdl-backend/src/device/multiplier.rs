//! The multiplier of a DSP block, and how a wider product is cut into tiles that fit it.

use crate::circuit::Shape;

/// Bits that are left over take no block of their own, up to this many: each is one adder.
const SLIVER: u64 = 2;
/// Each tile of a chain takes a clock, so longer chains are not worth the adders that they save.
const LONGEST_CHAIN: usize = 3;

pub struct Multiplier {
    /// The bits of its two factors, in two's complement. The longer comes first.
    pub ports: [u64; 2],
    /// Can two unsigned factors use the bits of the signs too?
    pub takes_unsigned: bool,
    /// The bits of the adder that follows it in the block. It is 0 if Yosys uses none.
    pub sum_bits: u64,
    /// From the factors to the product, with the routing.
    pub picoseconds: u64,
    /// The compiler would rather spend this many LUTs than one block.
    pub worth_luts: u64,
}

/// Some bits of a factor. Only the highest piece has the factor's sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Piece {
    pub low: u64,
    pub shape: Shape,
}

/// The product of a piece of each factor. The whole product is the sum of its tiles.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tile {
    pub pieces: [Piece; 2],
    /// How far to the left it counts.
    pub shift: u64,
    /// If not, one piece is a sliver, and the tile is built from adders.
    pub is_block: bool,
}

impl Piece {
    fn whole(shape: Shape) -> Self {
        Self { low: 0, shape }
    }

    /// The bits below `place`, and the rest.
    fn cut(self, place: u64) -> [Self; 2] {
        let (mut low, mut high) = (self, self);
        low.shape = Shape::unsigned(place);
        high.shape.width -= place;
        high.low += place;
        [low, high]
    }
}

impl Tile {
    pub fn new(pieces: [Piece; 2], shift: u64) -> Self {
        Self {
            pieces,
            shift,
            is_block: pieces.iter().all(|piece| piece.shape.width > SLIVER),
        }
    }
}

pub(super) fn count_blocks(tiles: &[Tile]) -> u64 {
    tiles.iter().filter(|tile| tile.is_block).count() as u64
}

impl Multiplier {
    /// The tiles of a product, from the lowest.
    pub(crate) fn tiles(&self, factors: [Shape; 2], is_square: bool) -> Vec<Tile> {
        let mut tiles = match is_square {
            true => self.cover_square(Piece::whole(factors[0])),
            false => self.cover(factors.map(Piece::whole)),
        };
        // A whole product that fits a block is left to it, however narrow one factor is.
        let [long, short] = self.ports;
        if let [only] = &mut tiles[..] {
            let widths = factors.map(|factor| factor.width);
            let (least, most) = (widths[0].min(widths[1]), widths[0].max(widths[1]));
            only.is_block |= least > 1 && most < long.max(short);
        }
        tiles.sort_by_key(|tile| tile.shift);
        tiles
    }

    /// Of this many tiles, how many in a row are added up by the adders in their blocks.
    pub(crate) fn chain(&self, tiles: usize) -> usize {
        match self.sum_bits {
            0 => 1,
            _ => tiles.div_ceil(tiles.div_ceil(LONGEST_CHAIN)),
        }
    }

    fn cover(&self, pieces: [Piece; 2]) -> Vec<Tile> {
        let whole = Tile::new(pieces, pieces[0].low + pieces[1].low);
        let cut = (whole.is_block).then(|| self.best_cut(pieces.map(|piece| piece.shape)));
        let Some((side, place)) = cut.flatten() else {
            return vec![whole];
        };
        let halves = pieces[side].cut(place).map(|half| {
            let mut pieces = pieces;
            pieces[side] = half;
            self.cover(pieces)
        });
        halves.concat()
    }

    /// With x = h + l, the square h² + 2hl + l² needs the product of its halves only once.
    fn cover_square(&self, piece: Piece) -> Vec<Tile> {
        let plain = self.cover([piece; 2]);
        let step = self.ports[1] - 1;
        let steps = (piece.shape.width - u64::from(piece.shape.signed)).div_ceil(step);
        if steps < 2 {
            return plain;
        }
        let [low, high] = piece.cut(steps / 2 * step);
        let mut tiles = self.cover([low, high]);
        tiles.iter_mut().for_each(|tile| tile.shift += 1);
        tiles.extend([low, high].map(|half| self.cover_square(half)).concat());
        match count_blocks(&tiles) < count_blocks(&plain) {
            true => tiles,
            false => plain,
        }
    }

    /// Which factor to cut, and where, for the fewest blocks. `None` if the product fits one.
    fn best_cut(&self, factors: [Shape; 2]) -> Option<(usize, u64)> {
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
        // A sliver goes first, so that it stays in one piece.
        let side = usize::from((grid[1].2, grid[1].1) > (grid[0].2, grid[0].1));
        let place = match grid[side] {
            (piece, count, 0) => count / 2 * piece,
            (_, _, left_over) => left_over,
        };
        (place > 0).then_some((side, place))
    }
}
