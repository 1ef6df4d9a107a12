//! Whether a table would be smaller than the circuit, from a rough count of iCE40 cells.

use crate::circuit::{Circuit, Material, Operation, Unit, Wire};
use crate::design::{Design, total_bits};
use crate::instance::Instance;
use crate::options::{Architecture, Options};
use crate::refusal::MAX_TABLE_BITS;

const RAM_BITS: u64 = 4096;
/// An HX8K has this many cells for each block RAM.
const CELLS_PER_RAM: u64 = 240;
/// The count is rough, so the table must be this many times smaller.
const MARGIN: u64 = 2;

fn cells(wire: Wire, circuit: &Circuit, options: Options) -> u64 {
    let node = &circuit[wire];
    let operands = circuit.operand_widths(node).into_iter();
    match node.operation.material() {
        Material::Port | Material::Constant | Material::Wiring | Material::CoreOutput(_) => 0,
        Material::Logic if node.operation == Operation::Multiply => 2 * operands.product::<u64>(),
        Material::Logic | Material::Memory | Material::Hold => operands.max().unwrap_or(0),
        // The first register shares a cell with the logic before it.
        Material::Registers(clocks) => circuit.width(wire) * (clocks - 1),
        Material::Core(unit) => {
            let step = cells_of_a_step(unit, operands.sum());
            let timing = Instance::new(unit, node, circuit, options).timing();
            match options.architecture {
                Architecture::Iterative => step,
                // The steps of a pipeline grow from nothing to their full size.
                Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {
                    step * timing.latency / 2
                }
            }
        }
    }
}

/// The operands of the core have this many bits in all.
fn cells_of_a_step(unit: Unit, bits: u64) -> u64 {
    match unit {
        Unit::Root { exponent } | Unit::DecimalRoot { exponent, .. } => {
            let exponent = exponent.min(bits);
            bits * exponent * (exponent + 4) / 5
        }
        Unit::SharedRoot | Unit::QuotientRoot { .. } | Unit::Divider { .. } | Unit::Multiplier => {
            2 * bits
        }
    }
}

/// The block RAMs of a table, if it would be clearly smaller than this scheduled design.
pub fn rams_if_smaller(design: &Design, options: Options) -> Option<u64> {
    match options.architecture {
        Architecture::Iterative | Architecture::Pipelined | Architecture::Interpolated => {}
        Architecture::Table => return None,
    }
    let address = Some(total_bits(&design.inputs)).filter(|&bits| bits <= MAX_TABLE_BITS)?;
    let varying = (design.results()).filter(|&wire| design.circuit.value(wire).is_none());
    let word: u64 = varying.map(|wire| design.circuit.width(wire)).sum();
    // A block is at most 16 bits wide, and so at least 256 words deep.
    let rams = (word << address.max(8)).div_ceil(RAM_BITS);
    let each = design.live().into_iter();
    let own: u64 = each.map(|wire| cells(wire, &design.circuit, options)).sum();
    (own > MARGIN * CELLS_PER_RAM * rams).then_some(rams)
}
