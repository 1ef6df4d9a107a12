//! What a product or a ROM takes on a device, so that the compiler can choose between circuits.

use std::cell::RefCell;
use std::collections::HashMap;
use std::iter::Sum;
use std::ops::Add;

use super::multiplier::count_blocks;
use super::{Device, Multiplier, Tile};
use crate::circuit::Shape;

/// A device's name, and the sign and the width of each factor.
type Factors = (&'static str, [(bool, u64); 2]);

thread_local! {
    /// Tiling a wide product is itself a search, and the search for a table asks for each many times.
    static PRODUCTS: RefCell<HashMap<Factors, Area>> = RefCell::default();
}

pub struct BlockRam {
    pub kilobits: u64,
    /// The depths and the widths that one block can have.
    pub sizes: &'static [(u64, u64)],
    /// Yosys builds a ROM from LUTs unless it has more bits than this for each block.
    pub least_bits: u64,
    /// The compiler would rather spend this many LUTs than one block.
    pub worth_luts: u64,
}

/// The blocks are exact, and the LUTs an estimate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Area {
    pub luts: u64,
    pub dsps: u64,
    pub block_rams: u64,
}

impl Area {
    pub fn of_luts(luts: u64) -> Self {
        Self {
            luts,
            ..Self::default()
        }
    }
}

impl Add for Area {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            luts: self.luts + other.luts,
            dsps: self.dsps + other.dsps,
            block_rams: self.block_rams + other.block_rams,
        }
    }
}

impl Sum for Area {
    fn sum<Areas: Iterator<Item = Self>>(areas: Areas) -> Self {
        areas.fold(Self::default(), Add::add)
    }
}

impl Multiplier {
    /// Of these tiles, and of the adders outside the blocks that join them.
    pub(crate) fn area(&self, tiles: &[Tile]) -> Area {
        let widths = |tile: &Tile| tile.pieces.map(|piece| piece.shape.width);
        let slivers = tiles.iter().filter(|tile| !tile.is_block).map(widths);
        let joined = tiles
            .iter()
            .step_by(self.chain(tiles.len()))
            .skip(1)
            .map(widths);
        Area {
            luts: slivers.map(|[left, right]| 2 * left * right).sum::<u64>()
                + joined.map(|[left, right]| left + right).sum::<u64>(),
            dsps: count_blocks(tiles),
            block_rams: 0,
        }
    }
}

impl Device {
    /// An area as one number, in LUTs.
    pub fn price(&self, area: Area) -> u64 {
        let dsp = self.multiplier.as_ref().map_or(0, |block| block.worth_luts);
        area.luts + area.dsps * dsp + area.block_rams * self.block_ram.worth_luts
    }

    /// A product of two variables in a pipeline, with the adders that join its pieces.
    pub fn product(&self, left: Shape, right: Shape) -> Area {
        match &self.multiplier {
            Some(multiplier) => PRODUCTS.with_borrow_mut(|known| {
                let key = (self.name, [left, right].map(|it| (it.signed, it.width)));
                let tiled = || multiplier.area(&multiplier.tiles([left, right], false));
                *known.entry(key).or_insert_with(tiled)
            }),
            None => Area::of_luts(2 * left.width * right.width),
        }
    }

    /// A ROM with a register after it, as Yosys builds it: in block RAMs, or in LUTs if it is small.
    pub fn rom(&self, depth: u64, width: u64) -> Area {
        let block_rams = self.rom_blocks(depth, width);
        match depth * width > block_rams * self.block_ram.least_bits {
            true => Area {
                block_rams,
                ..Area::default()
            },
            false => Area::of_luts(self.rom_luts(depth, width)),
        }
    }

    /// The block RAMs that would hold a ROM.
    pub fn rom_blocks(&self, depth: u64, width: u64) -> u64 {
        let sizes = self.block_ram.sizes.iter();
        let counts = sizes.map(|&(deep, wide)| depth.div_ceil(deep) * width.div_ceil(wide));
        counts.min().unwrap_or(0)
    }

    /// About how many LUTs would hold a ROM of irregular bits.
    pub fn rom_luts(&self, depth: u64, width: u64) -> u64 {
        let leaves = depth.div_ceil(1 << self.lut_inputs);
        // A LUT of four inputs chooses between two leaves. Larger ones come with free multiplexers.
        let choosers = if self.lut_inputs > 4 {
            leaves / 8
        } else {
            leaves / 2
        };
        width * (leaves + choosers)
    }
}

#[cfg(test)]
mod tests {
    use crate::Target::{Ecp5, Ice40, Xc7};
    use crate::circuit::Shape;

    #[test]
    fn a_product_takes_the_blocks_that_the_data_sheets_give() {
        let (s, u) = (Shape::signed, Shape::unsigned);
        for (left, right, on_xc7, on_ecp5) in [
            (s(18), s(18), 1, 1),
            (u(18), u(18), 1, 1),
            (s(18), s(25), 1, 2),
            (u(24), u(17), 1, 2),
            (u(24), u(24), 2, 4),
            (s(35), s(25), 2, 4),
            (s(35), s(35), 4, 4),
            (u(40), u(2), 0, 0),
        ] {
            let blocks = [Xc7, Ecp5, Ice40].map(|target| target.device().product(left, right).dsps);
            assert_eq!(blocks, [on_xc7, on_ecp5, 0], "{left} by {right}");
        }
    }

    #[test]
    fn a_rom_takes_block_rams_unless_it_is_small() {
        let blocks =
            |depth, width| [Xc7, Ecp5, Ice40].map(|it| it.device().rom(depth, width).block_rams);
        assert_eq!(blocks(384, 31), [1, 1, 4]);
        assert_eq!(blocks(2048, 18), [2, 2, 9]);
        assert_eq!(blocks(64, 8), [0, 0, 0]);
    }
}
