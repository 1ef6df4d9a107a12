//! Cuts the adders that are too long for the clock that is asked for into pieces.

use super::delay::Cost;
use super::rate::{Aim, adders};
use crate::circuit::{Circuit, Operation, Wire};
use crate::design::Design;
use crate::options::{Options, Pace};

pub fn cut(design: Design, options: Options) -> Design {
    let Pace::Megahertz(rate) = options.pace else {
        return design;
    };
    let (device, old) = (options.target.device(), &design.circuit);
    let (delays, adders) = (&device.delays, adders(&design, options));
    let clock = Aim::new(&design, options, rate).stage;
    // Beside its carry chain a piece takes a gate, and the longer wires of a wide value.
    let longest = (clock - delays.gate * 3 / 2) / delays.carry;
    design.rebuilt(|new, wires, wire| {
        let node = &old[wire];
        if !adders.contains(&wire) || Cost::of(node, old, device).alone() <= clock {
            return;
        }
        let pair = [0, 1].map(|side| wires[&node.operands[side]]);
        let mut whole = in_pieces(new, pair, node.operation != Operation::Add, longest);
        if node.operation == Operation::Less {
            let sign = new.shift_right(whole, u64::MAX);
            whole = new.low_bits(sign, 1);
        }
        wires.insert(wire, new.standing_for(whole, node));
    })
}

/// A sum or a difference from adders of at most `longest` bits. Each takes the carry of the one
/// before through an extra bit at its low end.
fn in_pieces(circuit: &mut Circuit, pair: [Wire; 2], subtracts: bool, longest: u64) -> Wire {
    let [first, second] = pair.map(|wire| circuit[wire].range.shape().width);
    let count = first.max(second).div_ceil(longest - 1);
    let length = first.max(second).div_ceil(count);
    let combine = if subtracts {
        Circuit::subtract
    } else {
        Circuit::add
    };
    let (mut carry, mut whole) = (None, circuit.constant(0));
    for piece in 0..count {
        let trim = |circuit: &mut Circuit, wire| match piece + 1 == count {
            true => wire,
            false => circuit.low_bits(wire, length),
        };
        let [left, right] = pair.map(|wire| {
            let high = circuit.shift_right(wire, piece * length);
            trim(circuit, high)
        });
        let sum = match carry {
            None => combine(circuit, left, right),
            Some(carry) => {
                let extended = [(left, circuit.truth(!subtracts)), (right, carry)];
                let [left, right] = extended.map(|(wire, bit)| {
                    let raised = circuit.shift_left(wire, 1);
                    circuit.or(raised, bit)
                });
                let doubled = combine(circuit, left, right);
                circuit.shift_right(doubled, 1)
            }
        };
        let above = circuit.shift_right(sum, length);
        carry = Some(circuit.low_bits(above, 1));
        let own = trim(circuit, sum);
        let own = circuit.shift_left(own, piece * length);
        whole = circuit.or(own, whole);
    }
    whole
}
