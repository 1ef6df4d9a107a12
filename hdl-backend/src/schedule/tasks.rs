//! A pipeline as tasks that each need a stage: its ports, its logic and the steps of its cores.

use std::collections::HashMap;
use std::ops::Range;

use super::delay::{Cost, Delay, core_steps};
use super::memory::reads_on_a_clock;
use crate::circuit::{Circuit, Material, Node, Operation, Part, Unit, Wire};
use crate::design::Design;
use crate::instance::Instance;
use crate::options::{Options, Pace};

/// No clock has room for this, so a register comes before it.
const WHOLE_CLOCK: Cost = Cost::Logic(1 << 62);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// An input, or all the outputs.
    Port,
    Logic,
    Table,
    /// Of a core, which has room for one register after each.
    Step,
}

pub struct Task {
    pub role: Role,
    pub cost: Cost,
    pub reads: Vec<Read>,
    /// Must a register follow it, whatever the clock?
    pub is_registered: bool,
}

/// The bits of a task's result that reach a wire.
#[derive(Clone)]
pub struct Read {
    pub task: usize,
    pub bits: Range<u64>,
    /// Where the lowest of them lies in the wire.
    at: u64,
}

/// Each task comes after those that it reads. The last stands for the outputs.
pub struct Tasks {
    pub all: Vec<Task>,
    /// The tasks of each node. Wiring and constants have none.
    pub of: HashMap<Wire, Range<usize>>,
}

impl Read {
    fn whole(task: usize, width: u64) -> Self {
        let (bits, at) = (0..width, 0);
        Self { task, bits, at }
    }

    fn through(mut self, wiring: &Node) -> Self {
        match wiring.operation {
            Operation::ShiftLeft(count) => self.at += count,
            Operation::ShiftRight(count) => {
                let dropped = count.saturating_sub(self.at);
                self.bits.start = self.bits.end.min(self.bits.start + dropped);
                self.at = self.at.saturating_sub(count);
            }
            _ => {}
        }
        let room = wiring.range.shape().width.saturating_sub(self.at);
        self.bits.end = self.bits.end.min(self.bits.start + room);
        self
    }

    /// The high bits of a sum come last, so the next adder cannot ripple along with it.
    pub fn arrival(&self, delay: Delay) -> Delay {
        match self.bits.start {
            0 => delay,
            _ => delay.through(Cost::Logic(0)),
        }
    }
}

impl Tasks {
    pub fn new(design: &Design, options: Options) -> Self {
        let (circuit, live) = (&design.circuit, design.live());
        let (mut all, mut of) = (Vec::new(), HashMap::new());
        let mut carried = HashMap::<Wire, Read>::new();
        let is_usual = options.pace == Pace::Usual;
        let exact = exact_costs(circuit, &live);
        for wire in live {
            let node = &circuit[wire];
            let reads = node.operands.iter().filter_map(|wire| carried.get(wire));
            let mut reads = Vec::from_iter(reads.cloned());
            if node.operation.is_wiring() || node.range.only().is_some() {
                carried.extend(reads.pop().map(|read| (wire, read.through(node))));
                continue;
            }
            let cost = match node.operation {
                // The last step has one register for all the parts, or none.
                Operation::Part(_) if !is_usual => exact.get(&node.operands[0]).copied(),
                _ => None,
            };
            let cost = cost.unwrap_or(Cost::of(node, circuit));
            let mut steps = vec![(cost, node.range.shape().width)];
            let (role, is_registered) = match node.operation.material() {
                Material::Port => (Role::Port, false),
                Material::Memory if reads_on_a_clock(node, options) => (Role::Table, true),
                Material::Core(unit) => {
                    let count = Instance::new(unit, node, circuit, options).timing().latency;
                    steps = core_steps(unit, &circuit.operand_widths(node), count);
                    (Role::Step, is_usual && unit != Unit::Multiplier)
                }
                Material::Logic | Material::Memory | Material::CoreOutput(_) => {
                    (Role::Logic, false)
                }
                // The first two have been passed over, and registers come after scheduling.
                Material::Constant | Material::Wiring | Material::Hold | Material::Registers(_) => {
                    (Role::Logic, false)
                }
            };
            of.insert(wire, all.len()..all.len() + steps.len());
            for (cost, width) in steps {
                let own = vec![Read::whole(all.len(), width)];
                all.push(Task {
                    role,
                    cost,
                    reads: std::mem::replace(&mut reads, own),
                    is_registered,
                });
            }
            carried.insert(wire, reads.remove(0));
        }
        let results = design.results().filter_map(|wire| carried.get(&wire));
        all.push(Task {
            role: Role::Port,
            cost: WHOLE_CLOCK,
            reads: results.cloned().collect(),
            is_registered: false,
        });
        Self { all, of }
    }

    pub fn slowest(&self) -> u64 {
        let work = self.all.iter().filter(|task| task.role != Role::Port);
        work.map(|task| task.cost.alone()).max().unwrap_or(0)
    }

    /// The first stage that each task can have; the last of these is the latency. With
    /// `spares_ports`, only cores and tables read an input before it has passed a register.
    pub fn earliest(&self, clock: u64, spares_ports: bool) -> Vec<u64> {
        let (mut stages, mut delays) = (Vec::<u64>::new(), Vec::new());
        for task in &self.all {
            let ready =
                |read: &Read| stages[read.task] + u64::from(self.all[read.task].is_registered);
            let is_logic = task.role == Role::Logic && task.cost.alone() > 0;
            let least = u64::from(is_logic && spares_ports || task.cost == WHOLE_CLOCK);
            let mut stage = task.reads.iter().map(ready).fold(least, u64::max);
            let fresh = task.reads.iter().filter(|read| stages[read.task] == stage);
            let arrivals = fresh.map(|read| read.arrival(delays[read.task]));
            let mut before = arrivals.fold(Delay::default(), Delay::latest);
            if before.overruns(task.cost, clock) {
                (stage, before) = (stage + 1, Delay::default());
            }
            stages.push(stage);
            delays.push(before.through(task.cost));
        }
        stages
    }
}

/// By core: what its test for a remainder of zero costs, if that is used.
fn exact_costs(circuit: &Circuit, live: &[Wire]) -> HashMap<Wire, Cost> {
    let nodes = live.iter().map(|&wire| &circuit[wire]);
    let tests = nodes.filter(|node| node.operation == Operation::Part(Part::Exact));
    tests
        .map(|node| (node.operands[0], Cost::of(node, circuit)))
        .collect()
}
