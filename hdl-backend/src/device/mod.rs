//! One record for each family of FPGA: all that the compiler and `radicand synth` know about it.

mod area;
mod delays;
mod families;
mod multiplier;

use crate::listed::listed;

pub use area::{Area, BlockRam};
pub use delays::Delays;
pub use multiplier::Multiplier;
pub(crate) use multiplier::{Piece, Tile};

listed! {
    /// The family of FPGA.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub enum Target {
        #[default]
        Ice40,
        Ecp5,
        Xc7,
    }
}

impl Target {
    pub fn device(self) -> &'static Device {
        match self {
            Self::Ice40 => &families::ICE40,
            Self::Ecp5 => &families::ECP5,
            Self::Xc7 => &families::XC7,
        }
    }
}

pub struct Device {
    /// The word for `--target`.
    pub name: &'static str,
    pub title: &'static str,
    pub delays: Delays,
    /// The inputs of the largest look-up table that one cell holds.
    pub lut_inputs: u32,
    /// That of a DSP block. A family with none builds its products from adders.
    pub multiplier: Option<Multiplier>,
    pub block_ram: BlockRam,
    /// The Yosys command that maps a design to the family's cells.
    pub synthesis: &'static str,
    pub cells: CellKinds,
    /// The chip on which designs are placed and timed, if nextpnr knows one of the family.
    pub chip: Option<Chip>,
}

/// The start of a cell's name in Yosys, and how many of some resource that cell takes.
pub type Kinds = &'static [(&'static str, u64)];

/// The cells that count towards each resource.
pub struct CellKinds {
    pub luts: Kinds,
    pub registers: Kinds,
    pub carries: Kinds,
    pub dsps: Kinds,
    pub block_rams: Kinds,
}

pub struct Chip {
    /// As it reads after "does not fit".
    pub title: &'static str,
    /// The names under which its nextpnr is installed, and the arguments that choose the chip.
    pub placers: &'static [&'static str],
    pub arguments: &'static [&'static str],
    /// Yosys commands that make a netlist fit for the placer.
    pub preparation: &'static str,
    pub logic_cells: Stock,
    /// Block RAMs and DSP blocks.
    pub blocks: &'static [Stock],
    /// Those of the package, less the clock's.
    pub pins: usize,
    /// The cell of a plain register, and the names of its clock, its input and its output.
    pub register: (&'static str, [&'static str; 3]),
    /// The parameters that such a cell needs, as Yosys's JSON spells them.
    pub register_settings: &'static [(&'static str, &'static str)],
}

/// A resource by its name in nextpnr's report, and how many of it the chip has.
pub struct Stock {
    pub name: &'static str,
    pub count: u64,
}
