//! The sums that the adder inside a DSP block can do.
//!
//! That adder takes the whole product, unshifted. So a sum with a shifted product is rewritten to
//! shift its other term instead: `c + (a*b >> k)` becomes `((c << k) + a*b) >> k`.

use std::collections::HashMap;

use crate::circuit::{Operation, Wire};
use crate::design::Design;
use crate::device::Device;

/// A product that nothing reads but one sum, perhaps through a shift.
struct Term {
    /// Which operand of the sum it is.
    side: usize,
    product: Wire,
    /// To the left; a shift to the right is negative.
    shift: i64,
}

/// By sum: its product.
fn terms(design: &Design, device: &Device) -> HashMap<Wire, Term> {
    let sum_bits = device.multiplier.as_ref().map_or(0, |block| block.sum_bits);
    let (circuit, live) = (&design.circuit, design.live());
    let uses = design.use_counts();
    let term = |sum: Wire, side: usize| {
        let own = circuit.bare(circuit[sum].operands[side]);
        let (product, shift) = match circuit[own].operation {
            Operation::ShiftLeft(count) => (circuit[own].operands[0], count as i64),
            Operation::ShiftRight(count) => (circuit[own].operands[0], -(count as i64)),
            _ => (own, 0),
        };
        let product = circuit.bare(product);
        let fits = circuit[product].operation == Operation::Multiply
            && (uses[&own], uses[&product]) == (1, 1)
            && circuit.width(sum) as i64 - shift <= sum_bits as i64;
        fits.then_some(Term {
            side,
            product,
            shift,
        })
    };
    // Of two products, the later is likely to be ready last.
    let sums = (live.iter()).filter(|&&wire| circuit[wire].operation == Operation::Add);
    let best = |sum| {
        (0..2)
            .filter_map(|side| term(sum, side))
            .max_by_key(|term| term.product)
    };
    sums.filter_map(|&sum| Some((sum, best(sum)?))).collect()
}

/// Each sum that a DSP block does, with the product of that block.
pub fn block_sums(design: &Design, device: &Device) -> HashMap<Wire, Wire> {
    let unshifted = (terms(design, device).into_iter()).filter(|(_, term)| term.shift == 0);
    unshifted.map(|(sum, term)| (sum, term.product)).collect()
}

/// Rewrites each sum that only a shift keeps out of a DSP block.
pub fn align_sums(design: Design, device: &Device) -> Design {
    let terms = terms(&design, device);
    if terms.values().all(|term| term.shift == 0) {
        return design;
    }
    let old = &design.circuit;
    design.rebuilt(|new, wires, wire| {
        let Some(term) = terms.get(&wire).filter(|term| term.shift != 0) else {
            return;
        };
        let (product, other) = (
            wires[&term.product],
            wires[&old[wire].operands[1 - term.side]],
        );
        let count = term.shift.unsigned_abs();
        let sum = if term.shift > 0 {
            new.add_shifted(other, product, count)
        } else {
            let raised = new.shift_left(other, count);
            let sum = new.add(raised, product);
            new.shift_right(sum, count)
        };
        wires.insert(wire, new.standing_for(sum, &old[wire]));
    })
}
