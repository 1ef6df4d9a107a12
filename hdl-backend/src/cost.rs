//! A rough count of the LUTs that a node takes, before or after `expand`. Block RAMs and DSP blocks
//! count at the device's price for them. It only guides choices and notes.

use crate::circuit::{Circuit, Material, Node, Operation, Shape, Unit, Wire};
use crate::device::Device;
use crate::options::{Architecture, Options};

pub fn luts(circuit: &Circuit, wire: Wire, options: Options) -> u64 {
    let (node, device) = (&circuit[wire], options.target.device());
    let (width, widths) = (circuit.width(wire), circuit.operand_widths(node));
    let widest = widths.iter().copied().max().unwrap_or(0);
    let inputs = u64::from(device.lut_inputs);
    match (node.operation.material(), &node.operation) {
        (Material::Port | Material::Constant | Material::Wiring | Material::CoreOutput(_), _) => 0,
        (_, Operation::Multiply | Operation::Core(Unit::Multiplier)) => {
            product(circuit, node, options)
        }
        (_, Operation::Table(entries)) => rom(entries.len() as u64, width, device),
        (_, Operation::Equal) => widest.div_ceil(inputs - 1),
        (_, Operation::Select) => width,
        _ if circuit.is_concatenation(node) => 0,
        (Material::Logic | Material::Memory | Material::Hold, _) => widest,
        // A large LUT is a shift register too.
        (Material::Registers(clocks), _) if inputs > 4 => width * (clocks - 1).div_ceil(32),
        // The first register shares a cell with the logic before it.
        (Material::Registers(clocks), _) => width * (clocks - 1),
        (Material::Core(unit), _) => core(unit, &widths, options),
    }
}

pub fn rom(depth: u64, width: u64, device: &Device) -> u64 {
    device.price(device.rom(depth, width))
}

fn product(circuit: &Circuit, node: &Node, options: Options) -> u64 {
    let device = options.target.device();
    let [left, right] = [0, 1].map(|side| circuit[node.operands[side]].range.shape());
    let whole = device.price(device.product(left, right));
    whole.min(
        match (circuit.value(node.operands[1]), options.architecture) {
            // A constant takes an adder for about one bit in three.
            (Some(factor), _) => {
                left.width * (factor.bits() / 3).clamp(1, factor.magnitude().count_ones().max(1))
            }
            (None, Architecture::Iterative) => 3 * (left.width + right.width),
            (None, Architecture::Pipelined | Architecture::Interpolated | Architecture::Table) => {
                whole
            }
        },
    )
}

/// The factors are fitted to the figures of the iCE40.
fn core(unit: Unit, widths: &[u64], options: Options) -> u64 {
    let (bits, device) = (widths.iter().sum::<u64>(), options.target.device());
    let (step, steps) = match unit {
        Unit::Root { exponent } | Unit::DecimalRoot { exponent, .. } => {
            let exponent = exponent.min(bits);
            (
                bits * exponent * (exponent + 4) / 5,
                bits.div_ceil(exponent),
            )
        }
        Unit::QuotientRoot {
            exponent,
            root_bits,
        } => {
            let widest = widths[1] + root_bits * exponent;
            (
                widest * exponent.min(widest) * (exponent + 4) / 4,
                root_bits,
            )
        }
        Unit::SharedRoot | Unit::Divider { .. } | Unit::Multiplier => (2 * bits, widths[0]),
    };
    // A LUT of six inputs does the work of about one and a half of four.
    let step = step * 4 / u64::from(device.lut_inputs);
    // The steps of a pipeline grow from nothing to their full size.
    let pipeline = step * steps / 2;
    match options.architecture {
        Architecture::Iterative => step,
        Architecture::Pipelined | Architecture::Table => pipeline,
        // A table, and products for the estimate and for its correction.
        Architecture::Interpolated => {
            let factor = Shape::unsigned(steps.max(1));
            pipeline
                .min(device.block_ram.worth_luts + 2 * device.price(device.product(factor, factor)))
        }
    }
}
