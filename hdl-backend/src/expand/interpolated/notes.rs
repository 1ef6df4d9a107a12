//! Tells the user where `--arch interpolated` has kept a core, or is a poor choice.

use super::Interpolated;
use super::task::{HIGHEST_EXPONENT, is_short};
use crate::circuit::{Operation, Part, Unit};
use crate::design::Design;
use crate::device::Device;

/// `built` is the finished design.
pub fn notes(interpolated: &Interpolated, built: &Design, device: &Device) -> Vec<String> {
    let (circuit, live, mut notes) = (&built.circuit, built.live(), Vec::new());
    for &core in &live {
        let Operation::Core(unit) = circuit[core].operation else {
            continue;
        };
        let widths = circuit.operand_widths(&circuit[core]);
        let (what, exponent, most_bits) = match unit {
            Unit::Divider { .. } => ("quotient", 1, widths[0]),
            Unit::Root { exponent } => ("root", exponent, widths[0].div_ceil(exponent)),
            Unit::QuotientRoot {
                exponent,
                root_bits,
            } => ("root", exponent, root_bits),
            // A pipeline has binary roots of fixed exponents in place of the first two.
            Unit::SharedRoot | Unit::DecimalRoot { .. } | Unit::Multiplier => continue,
        };
        let results = live.iter().map(|&wire| &circuit[wire]).filter(|node| {
            matches!(node.operation, Operation::Part(Part::Root | Part::Quotient))
                && node.operands[0] == core
        });
        let spans = results.map(|node| (&node.range.high - &node.range.low).bits());
        let bits = spans.max().unwrap_or(most_bits);
        let reason = if is_short(exponent, bits) {
            "for so few bits, that is shorter than a table".to_owned()
        } else if exponent > HIGHEST_EXPONENT {
            format!("tables serve exponents up to {HIGHEST_EXPONENT}")
        } else {
            "its table or its products would be too large".to_owned()
        };
        let note = format!("a {what} of {bits} bits is found digit by digit: {reason}");
        if !notes.contains(&note) {
            notes.push(note);
        }
    }
    if interpolated.has_tables() && device.multiplier.is_none() {
        notes.push(format!(
            "the {} has no DSP blocks, so `--arch pipelined` is usually smaller on it; \
             `--target` chooses another FPGA",
            device.title
        ));
    }
    notes
}
