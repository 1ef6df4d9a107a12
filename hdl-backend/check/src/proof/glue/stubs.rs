//! What stands in for a core: its ports, cut out of the netlist, and what its own proof says of them.

use radicand_hdl::circuit::{Operation, Unit};
use radicand_hdl::cores::{Core, Generic, SizedCore};
use radicand_hdl::design::Design;

use super::circuit::{Circuit, CoreResults};
use crate::proof::bits::{Bit, Netlist};
use crate::proof::instances::CoreNode;
use crate::proof::recurrence::Model;
use crate::proof::report::Obstacle;

pub struct Stub<'a> {
    netlist: &'a Netlist,
    /// Of labels, such as `plain.root_core`.
    pub path: &'a str,
    /// From an operand to the result of an iterative core, if that is the same for every operand.
    pub clocks: Option<u64>,
    /// The operand ports side by side, and what the circuit gives them.
    pub operands: Vec<Bit>,
    pub expected: Vec<Bit>,
    /// Each bit of the result ports, with the circuit's free bit for it.
    pub results: Vec<(Bit, Bit)>,
}

/// Whether a core does the work that a node asks for. This is judged apart from the compiler's
/// choice of the core, so that a wrong choice does not prove itself.
fn serves(sized: &SizedCore, unit: Unit, is_square: bool) -> bool {
    let has = |generic, value| sized.generics[generic] == value;
    match (unit, sized.core) {
        (Unit::Root { exponent }, Core::SquareRootIterative | Core::SquareRootPipelined) => {
            exponent == 2
        }
        (Unit::Root { exponent }, Core::RootIterative | Core::RootPipelined) => {
            has(Generic::Exponent, exponent)
        }
        (Unit::DecimalRoot { exponent, digits }, Core::DecimalRoot) => {
            has(Generic::Exponent, exponent) && has(Generic::Digits, digits)
        }
        (
            Unit::QuotientRoot {
                exponent,
                root_bits,
            },
            Core::QuotientRootIterative | Core::QuotientRootPipelined,
        ) => has(Generic::Exponent, exponent) && has(Generic::RootWidth, root_bits),
        (Unit::Divider { skipped_steps }, Core::DividerIterative | Core::DividerPipelined) => {
            has(Generic::SkippedSteps, skipped_steps)
        }
        (Unit::Multiplier, Core::MultiplierPipelined) => is_square || has(Generic::Square, 0),
        (Unit::Multiplier, Core::MultiplierIterative) | (Unit::SharedRoot, Core::RootShared) => {
            true
        }
        _ => false,
    }
}

/// Whether the core is the right one for its node, and its ports hold whatever the node's wires can.
fn suits(core: &CoreNode, model: &Model, design: &Design) -> bool {
    let (node, sized) = (&design.circuit[core.wire], &core.sized);
    let ports = Vec::from_iter(model.operands.iter().map(|port| port.range()));
    let ranges = Vec::from_iter(node.operands.iter().map(|&it| &design.circuit[it].range));
    let is_square = node.operands.first() == node.operands.last();
    matches!(node.operation, Operation::Core(unit) if serves(sized, unit, is_square))
        && ports.len() == ranges.len()
        && (ports.iter().zip(&ranges)).all(|(port, own)| port.covers(&own.shape().range()))
        && (sized.core != Core::RootShared
            || ranges[1].high <= sized.generics[Generic::MaxExponent].into())
}

impl<'a> Stub<'a> {
    pub fn new(
        (core, path): (&CoreNode, &'a str),
        netlist: &'a Netlist,
        design: &Design,
        (circuit, results): (&Circuit, &CoreResults),
    ) -> Result<Self, Obstacle> {
        let model = core.model.as_ref().map_err(Obstacle::clone)?;
        if !suits(core, model, design) {
            let reason = format!("{} cannot do the work of `{path}`", core.sized);
            return Err(Obstacle::Tool(reason));
        }
        let port = |side: &str, name: &str, width: u64| {
            netlist.signal_of_width(&format!("{path}.{side}_{name}"), width)
        };
        let mut stub = Self {
            netlist,
            path,
            clocks: model.fixed_steps(),
            operands: Vec::new(),
            expected: Vec::new(),
            results: Vec::new(),
        };
        let wires = &design.circuit[core.wire].operands;
        for (&wire, (name, width)) in wires.iter().zip(core.sized.operands()) {
            stub.operands.extend(port("in", name, width)?);
            stub.expected.extend(circuit.word(wire, width));
        }
        for (part, width) in core.sized.results() {
            let bits = port("out", part.name(), width)?.iter().copied();
            (stub.results).extend(bits.zip(results[&(core.wire, part)].iter().copied()));
        }
        Ok(stub)
    }

    /// A port of its control.
    pub fn bit(&self, port: &str) -> Result<Bit, Obstacle> {
        self.netlist.bit(&format!("{}.{port}", self.path))
    }
}
