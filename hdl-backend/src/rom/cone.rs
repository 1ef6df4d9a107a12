//! The part of a circuit around a core that is a function of only a few bits.
//!
//! An operand's own width says little. In `isqrt(1000*x)` it has ten bits more than `x`, and a
//! float's significand comes shifted and with a constant bit on top. So the search goes back from
//! the operands, to the narrowest set of wires that every path from the inputs crosses.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::circuit::{Circuit, Material, Operation, Wire};
use crate::design::{Design, Users};
use crate::refusal::MAX_TABLE_BITS;
use crate::schedule::best_closure;

/// How many nodes are looked at before a core, and how many a cone may have.
const MOST_BEFORE: usize = 256;
const MOST_NODES: usize = 2_000;
/// More than any sum of weights here.
const REQUIRED: i64 = 1 << 40;

pub struct Cone {
    /// The wires that make up the address, the first on top.
    pub sources: Vec<Wire>,
    /// The nodes that depend on nothing but the sources, in order.
    pub nodes: Vec<Wire>,
}

/// How many bits tell the values of a wire apart. From 128 to 255 that is 7.
pub fn bits(circuit: &Circuit, wire: Wire) -> u64 {
    (&circuit[wire].range.high - &circuit[wire].range.low).bits()
}

fn varying_operands(circuit: &Circuit, wire: Wire) -> impl Iterator<Item = Wire> {
    let operands = circuit[wire].operands.iter().copied();
    operands.filter(|&operand| circuit.value(operand).is_none())
}

/// A minimum cut between the inputs and the core, with none of the wires that are `gone`.
fn sources(circuit: &Circuit, core: Wire, gone: &HashSet<Wire>) -> Vec<Wire> {
    // Item 2n says that wire n is read on the core's side, and 2n + 1 that it is made there too.
    // So a wire costs its bits exactly if it crosses the cut.
    let (mut wires, mut numbers) = (vec![core], HashMap::from([(core, 0)]));
    let (mut gains, mut needs) = (Vec::new(), Vec::new());
    while let Some(&wire) = wires.get(gains.len() / 2) {
        let (own, material) = (gains.len(), circuit[wire].operation.material());
        let weight = match matches!(material, Material::Core(_)) || gone.contains(&wire) {
            true => MAX_TABLE_BITS + 1,
            false => bits(circuit, wire).min(MAX_TABLE_BITS + 1),
        };
        let weight = (weight * (MOST_BEFORE as u64 + 1)) as i64;
        if material == Material::Port || own / 2 >= MOST_BEFORE {
            gains.extend([-weight, -REQUIRED]);
            continue;
        }
        // Among cuts of equal width, the one that takes in the most nodes wins.
        gains.extend([-weight, if wire == core { REQUIRED } else { weight + 1 }]);
        needs.push((own + 1, own));
        for operand in varying_operands(circuit, wire) {
            let number = *numbers.entry(operand).or_insert(wires.len());
            wires.extend((number == wires.len()).then_some(operand));
            needs.push((own + 1, 2 * number));
        }
    }
    let chosen = BTreeSet::from_iter(best_closure(&gains, needs.into_iter()));
    let crossing = (chosen.iter()).filter(|&item| item % 2 == 0 && !chosen.contains(&(item + 1)));
    Vec::from_iter(BTreeSet::from_iter(crossing.map(|item| wires[item / 2])))
}

impl Cone {
    /// `None` if the core depends on too many bits for any table.
    pub fn around(
        design: &Design,
        core: Wire,
        users: &Users,
        gone: &HashSet<Wire>,
    ) -> Option<Self> {
        let circuit = &design.circuit;
        let mut cone = Self {
            sources: sources(circuit, core, gone),
            nodes: Vec::new(),
        };
        let is_core = |&wire: &Wire| matches!(circuit[wire].operation, Operation::Core(_));
        if cone.address_bits(circuit) > MAX_TABLE_BITS || cone.sources.iter().any(is_core) {
            return None;
        }
        let readers = |wire: &Wire| users[wire].iter().flatten().copied();
        let mut known: HashSet<Wire> = cone.sources.iter().copied().collect();
        let mut waiting = BTreeSet::from_iter(cone.sources.iter().flat_map(readers));
        while let Some(wire) = waiting
            .pop_first()
            .filter(|_| cone.nodes.len() < MOST_NODES)
        {
            if varying_operands(circuit, wire).all(|it| known.contains(&it)) && known.insert(wire) {
                cone.nodes.push(wire);
                waiting.extend(readers(&wire));
            }
        }
        known.contains(&core).then_some(cone)
    }

    pub fn address_bits(&self, circuit: &Circuit) -> u64 {
        self.sources.iter().map(|&wire| bits(circuit, wire)).sum()
    }
}
