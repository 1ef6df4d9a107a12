//! How the wires of a design are used, which decides how some of them are best built.

use std::collections::HashMap;

use crate::circuit::{Circuit, Operation, Part, Unit, Wire};
use crate::design::Design;

#[derive(Default)]
pub struct Uses {
    /// The parts of each core that are used.
    pub parts: HashMap<Wire, Vec<Part>>,
    /// How often each wire is used, however narrowed.
    pub counts: HashMap<Wire, usize>,
}

impl Uses {
    pub fn of(design: &Design) -> Self {
        let (circuit, live) = (&design.circuit, design.live());
        let mut uses = Self {
            parts: HashMap::new(),
            counts: design.use_counts(),
        };
        for node in live.iter().map(|&wire| &circuit[wire]) {
            if let Operation::Part(part) = node.operation {
                uses.parts.entry(node.operands[0]).or_default().push(part);
            }
        }
        uses
    }

    /// The divider, if this core takes the root of `a // b` and nothing else of either is used.
    /// That root is the root of `a / b`, rounded down.
    pub fn divider_under(&self, circuit: &Circuit, core: Wire) -> Option<Wire> {
        let quotient = circuit.bare(circuit[core].operands[0]);
        let is_alone = matches!(circuit[core].operation, Operation::Core(Unit::Root { .. }))
            && circuit[quotient].operation == Operation::Part(Part::Quotient)
            && self.parts[&core] == [Part::Root]
            && self.counts[&quotient] == 1
            && self.counts[&circuit[quotient].operands[0]] == 1;
        is_alone.then(|| circuit[quotient].operands[0])
    }
}
