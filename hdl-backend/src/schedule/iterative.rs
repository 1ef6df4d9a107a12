//! The registers of an iterative design: on the ports that logic reads, and where logic grows long.

use std::collections::HashMap;

use radicand_interp::with_stack;

use super::delay::{Cost, Delay, is_block_ram, is_deep_lut_rom, usual_clock};
use super::placer::Placer;
use super::scheduled::Scheduled;
use super::sequence::Sequence;
use crate::circuit::{Node, Operation, Wire};
use crate::cores::Timing;
use crate::design::Design;
use crate::device::Device;
use crate::options::Options;

pub fn schedule(design: &Design, options: Options) -> Scheduled {
    let (old, live) = (&design.circuit, design.live());
    let device = options.target.device();
    let mut walk = Walk {
        device,
        placer: Placer {
            holds_inputs: true,
            ..Placer::default()
        },
        clock: usual_clock(old, &live, &device.delays),
        delays: HashMap::new(),
    };
    let mut placed = HashMap::new();
    for wire in live {
        let mut node = old[wire].clone();
        (node.operands.iter_mut()).for_each(|wire| *wire = placed[wire]);
        let mut new = [walk.place(node)];
        if is_block_ram(&old[wire], device) {
            walk.register(&mut new);
            walk.delays
                .insert(new[0], Delay::of(device.delays.block_ram));
        }
        placed.insert(wire, new[0]);
    }
    let mut results = Vec::from_iter(design.results().map(|wire| placed[&wire]));
    walk.placer.align(&mut results, 1);
    if walk.delay(&results).total() > device.delays.usual_stage {
        walk.register(&mut results);
    }
    let design = design.rewired(walk.placer.circuit, &results);
    let sequence = Sequence::new(&design, options);
    Scheduled {
        timing: Timing::one_at_a_time(sequence.latency),
        design,
        sequence: Some(sequence),
        places: walk.placer.places,
        registers: HashMap::new(),
        megahertz: None,
    }
}

struct Walk {
    device: &'static Device,
    placer: Placer,
    clock: u64,
    /// A register has none, unless it is a block RAM's.
    delays: HashMap<Wire, Delay>,
}

impl Walk {
    fn delay(&self, wires: &[Wire]) -> Delay {
        let delays = wires.iter().filter_map(|wire| self.delays.get(wire));
        delays.copied().fold(Delay::default(), Delay::latest)
    }

    fn stage(&self, wires: &[Wire]) -> u64 {
        let stages = wires.iter().map(|&wire| self.placer.stage(wire));
        stages.max().unwrap_or(0)
    }

    /// Puts a register after the logic that leads to these wires.
    fn register(&mut self, wires: &mut [Wire]) {
        for wire in wires {
            if self.delay(&[*wire]).total() == 0 {
                continue;
            }
            let mut node = self.placer.circuit[*wire].clone();
            *wire = if self.placer.circuit.is_concatenation(&node) {
                // A field that comes straight from a register needs no second one.
                with_stack(|| self.register(&mut node.operands));
                self.place(node)
            } else {
                self.placer.at_stage(*wire, self.placer.stage(*wire) + 1)
            };
        }
    }

    /// Reads an operand from its register if it has one, and another operand is as late as that.
    fn reuse_registers(&mut self, operands: &mut [Wire]) {
        let latest = self.stage(operands);
        for wire in operands {
            let (circuit, mut source) = (&self.placer.circuit, *wire);
            while circuit[source].operation.is_wiring() {
                source = circuit[source].operands[0];
            }
            let next = self.placer.stage(*wire) + 1;
            if next <= latest
                && self.delay(&[*wire]).total() > 0
                && self.placer.delayed.contains_key(&source)
            {
                *wire = self.placer.at_stage(*wire, next);
            }
        }
    }

    fn place(&mut self, mut node: Node) -> Wire {
        // Logic never hangs on a port, whose timing is not ours. Wiring and cores may.
        let cost = Cost::of(&node, &self.placer.circuit, self.device);
        let is_logic = cost.alone() > 0;
        let is_held = is_logic || self.stage(&node.operands) > 0;
        self.placer.align(&mut node.operands, is_held.into());
        self.reuse_registers(&mut node.operands);
        let is_late = is_logic && self.delay(&node.operands).overruns(cost, self.clock);
        if is_late || is_deep_lut_rom(&node, self.device) {
            self.register(&mut node.operands);
        }
        let (stage, delay) = (self.stage(&node.operands), self.delay(&node.operands));
        if let Operation::Core(_) = node.operation {
            return self.placer.push(node, stage + 1);
        }
        let wire = self.placer.push(node, stage);
        self.delays.insert(wire, delay.through(cost));
        wire
    }
}
