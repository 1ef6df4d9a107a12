//! The third pass: puts registers into long logic, and works out when each value is ready.

mod delay;
mod sequence;

use std::collections::HashMap;

use radicand_interp::with_stack;

use crate::Options;
use crate::compile::circuit::{Circuit, Node, Operation, Wire};
use crate::compile::cores::Timing;
use crate::compile::design::Design;
use crate::compile::instance::Instance;
use delay::{CLOCK, Delay, core_step};
pub use sequence::{Event, Sequence};

pub struct Scheduled {
    pub design: Design,
    pub timing: Timing,
    /// The order of events in an iterative design. A pipeline needs none.
    pub sequence: Option<Sequence>,
    /// By wire.
    pub places: Vec<Place>,
}

#[derive(Clone, Copy)]
pub struct Place {
    /// How many registers lie between the ports and the wire.
    pub stage: u64,
    /// The wire itself, or the one that it is a later copy of.
    pub original: Wire,
}

pub fn schedule(design: &Design, options: Options) -> Scheduled {
    let (old, live) = (&design.circuit, design.live());
    let steps = live.iter().map(|&wire| core_step(&old[wire], old));
    let mut placer = Placer {
        circuit: Circuit::default(),
        options,
        clock: steps.fold(CLOCK, u64::max),
        arrivals: Vec::new(),
        places: Vec::new(),
        delayed: HashMap::new(),
    };
    let mut placed = HashMap::new();
    for wire in live {
        let mut node = old[wire].clone();
        node.operands
            .iter_mut()
            .for_each(|wire| *wire = placed[wire]);
        placed.insert(wire, placer.place(node));
    }
    let (results, stages) = placer.finish(design.results().map(|wire| placed[&wire]).collect());
    let design = design.rewired(placer.circuit, &results);
    let sequence = (!options.is_pipelined()).then(|| Sequence::new(&design, options));
    Scheduled {
        timing: match &sequence {
            Some(sequence) => Timing::one_at_a_time(sequence.latency),
            None => Timing::pipeline(stages),
        },
        design,
        sequence,
        places: placer.places,
    }
}

#[derive(Clone, Copy, Default)]
struct Arrival {
    /// How many registers lie between the ports and the wire. An iterative design keeps its values
    /// once it has them, so there it only matters whether this is 0.
    stage: u64,
    delay: Delay,
}

struct Placer {
    circuit: Circuit,
    options: Options,
    clock: u64,
    /// By wire.
    arrivals: Vec<Arrival>,
    places: Vec<Place>,
    /// The delayed copies of each wire.
    delayed: HashMap<Wire, Vec<Wire>>,
}

impl Placer {
    fn push(&mut self, node: Node, arrival: Arrival) -> Wire {
        self.arrivals.push(arrival);
        let (stage, original) = (arrival.stage, self.circuit.push(node));
        self.places.push(Place { stage, original });
        original
    }

    fn arrival(&self, wires: &[Wire]) -> Arrival {
        let arrivals = wires.iter().map(|wire| self.arrivals[wire.0]);
        arrivals.fold(Arrival::default(), |all, one| Arrival {
            stage: all.stage.max(one.stage),
            delay: all.delay.latest(one.delay),
        })
    }

    /// The same value at a later stage.
    fn at_stage(&mut self, wire: Wire, stage: u64) -> Wire {
        let stage_of = |wire: &Wire| self.arrivals[wire.0].stage;
        let copies = self.delayed.get(&wire).into_iter().flatten().copied();
        let nearest = copies
            .filter(|copy| stage_of(copy) <= stage)
            .max_by_key(stage_of);
        let from = nearest.unwrap_or(wire);
        if stage_of(&from) >= stage || self.circuit.value(wire).is_some() {
            return from;
        }
        let (earlier, mut node) = (stage_of(&from), self.circuit[wire].clone());
        if node.operation.is_wiring() {
            // Wired anew after its source's register, so that no bit is stored twice.
            node.operands[0] = with_stack(|| self.at_stage(node.operands[0], stage));
        } else if earlier == 0 && !self.options.is_pipelined() {
            (node.operation, node.operands) = (Operation::Hold, vec![from]);
        } else {
            (node.operation, node.operands) = (Operation::Delay(stage - earlier), vec![from]);
        }
        let delay = Delay::default();
        let copy = self.push(node, Arrival { stage, delay });
        self.places[copy.0].original = self.places[wire.0].original;
        self.delayed.entry(wire).or_default().push(copy);
        copy
    }

    /// Makes wires usable together, after at least `least` registers.
    fn align(&mut self, wires: &mut [Wire], least: u64) {
        let stage = self.arrival(wires).stage.max(least);
        let stage = if self.options.is_pipelined() {
            stage
        } else {
            stage.min(1)
        };
        wires
            .iter_mut()
            .for_each(|wire| *wire = self.at_stage(*wire, stage));
    }

    /// Puts a register after the logic that leads to these wires.
    fn register(&mut self, wires: &mut [Wire]) {
        if self.options.is_pipelined() {
            return self.align(wires, self.arrival(wires).stage + 1);
        }
        for wire in wires {
            let Arrival { stage, delay } = self.arrivals[wire.0];
            if delay.total() > 0 {
                *wire = self.at_stage(*wire, stage + 1);
            }
        }
    }

    fn place(&mut self, mut node: Node) -> Wire {
        if let Operation::Narrow(range) = &node.operation
            && range.shape() == self.circuit[node.operands[0]].range.shape()
        {
            return node.operands[0];
        }
        // Logic never hangs on a port, whose timing is not ours. Wiring and cores may.
        let is_logic = Delay::default().through(&node, &self.circuit).total() > 0;
        self.align(&mut node.operands, is_logic.into());
        let before = self.arrival(&node.operands).delay;
        if is_logic
            && before.total() > 0
            && before.through(&node, &self.circuit).total() > self.clock
        {
            self.register(&mut node.operands);
        }
        let Arrival { stage, delay } = self.arrival(&node.operands);
        let arrival = match Instance::of(&node, &self.circuit, self.options) {
            Some(instance) => Arrival {
                stage: stage + instance.timing.latency,
                delay: Delay::default(),
            },
            None => Arrival {
                stage,
                delay: delay.through(&node, &self.circuit),
            },
        };
        self.push(node, arrival)
    }

    /// Brings the results together, and gives the number of stages. A pipeline ends in registers,
    /// and an iterative design in no more than a little logic.
    fn finish(&mut self, mut results: Vec<Wire>) -> (Vec<Wire>, u64) {
        self.align(&mut results, 1);
        let allowed = if self.options.is_pipelined() {
            0
        } else {
            CLOCK
        };
        if self.arrival(&results).delay.total() > allowed {
            self.register(&mut results);
        }
        let stages = self.arrival(&results).stage.max(1);
        (results, stages)
    }
}
