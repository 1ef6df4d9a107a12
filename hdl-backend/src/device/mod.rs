//! One record for each family of FPGA: all that the compiler and `radicand synth` know about it.

mod area;
mod families;
mod multiplier;

use crate::listed::listed;

pub use area::{Area, BlockRam};
pub use multiplier::Multiplier;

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
    /// The time that a register takes, with its routing.
    pub register_nanoseconds: f64,
    /// The time of one unit of the scheduler's delays, which is about one bit of a carry chain.
    pub unit_nanoseconds: f64,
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
}

/// A resource by its name in nextpnr's report, and how many of it the chip has.
pub struct Stock {
    pub name: &'static str,
    pub count: u64,
}

impl Device {
    /// The units of delay that fit between two registers at this rate.
    pub(crate) fn clock_at(&self, megahertz: f64) -> u64 {
        let logic = 1000.0 / megahertz - self.register_nanoseconds;
        (logic / self.unit_nanoseconds).min(f64::from(u32::MAX)) as u64
    }

    /// The rate at which this many units of delay fit between two registers.
    pub(crate) fn megahertz_at(&self, clock: u64) -> f64 {
        1000.0 / (self.register_nanoseconds + self.unit_nanoseconds * clock as f64)
    }
}
