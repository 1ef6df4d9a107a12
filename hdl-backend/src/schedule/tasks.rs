//! A pipeline as tasks that each need a stage: its ports, its logic and the steps of its cores.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::block_sums::block_sums;
use super::delay::{Cost, Delay, core_steps, is_block_ram, is_deep_lut_rom};
use crate::circuit::{Circuit, Material, Node, Operation, Part, Unit, Wire};
use crate::design::Design;
use crate::device::Device;
use crate::instance::Instance;
use crate::options::{Architecture, Options};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// An input, or all the outputs.
    Port,
    Logic,
    /// A ROM in block RAM.
    Ram,
    /// The ROM of `--arch table`, which answers in one clock however small it is.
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
    /// Must its operands come straight from registers, whatever the clock?
    pub starts_stage: bool,
    /// Is it done in a block RAM or a DSP block?
    pub is_block: bool,
    /// The time that its result takes to leave its register, which is long only in a block RAM.
    pub launch: u64,
}

impl Task {
    /// Should a register come between it and operands that are this late?
    pub fn overruns(&self, before: Delay, clock: u64) -> bool {
        before.overruns(self.cost, if self.starts_stage { 0 } else { clock })
    }

    /// The shortest stage that has room for it.
    pub fn slowest(&self) -> u64 {
        self.cost.alone().max(self.launch)
    }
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
    /// A product and the sum in its DSP block, which has room for one register between them.
    pub block_sums: Vec<(usize, usize)>,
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
    /// With `is_fully_registered`, each step of a core has its register, each DSP block has them on
    /// its factors and on its result, and each deep ROM of LUTs has one on its address.
    pub fn new(design: &Design, options: Options, is_fully_registered: bool) -> Self {
        let (circuit, live) = (&design.circuit, design.live());
        let (mut all, mut of) = (Vec::new(), HashMap::new());
        let mut carried = HashMap::<Wire, Read>::new();
        let device = options.target.device();
        let exact = exact_costs(circuit, &live, device);
        let sums = block_sums(design, device);
        let summed = HashSet::<Wire>::from_iter(sums.values().copied());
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
                Operation::Part(_) if !is_fully_registered => exact.get(&node.operands[0]).copied(),
                _ => None,
            };
            let cost = cost.unwrap_or(Cost::of(node, circuit, device));
            let is_product = node.operation == Operation::Multiply && device.multiplier.is_some();
            let is_ram = is_block_ram(node, device);
            let is_deep_rom =
                is_deep_lut_rom(node, device) && options.architecture != Architecture::Table;
            let mut steps = vec![(cost, node.range.shape().width)];
            let (role, is_registered) = match node.operation.material() {
                Material::Port => (Role::Port, false),
                Material::Memory if options.architecture == Architecture::Table => {
                    (Role::Table, true)
                }
                Material::Memory if is_ram => (Role::Ram, true),
                Material::Core(unit) => {
                    let count = Instance::new(unit, node, circuit, options).timing().latency;
                    steps = core_steps(unit, &circuit.operand_widths(node), count, &device.delays);
                    (Role::Step, is_fully_registered && unit != Unit::Multiplier)
                }
                Material::Logic | Material::Memory | Material::CoreOutput(_) => {
                    let ends_block =
                        is_product && !summed.contains(&wire) || sums.contains_key(&wire);
                    (Role::Logic, is_fully_registered && ends_block)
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
                    starts_stage: is_fully_registered && (is_product || is_deep_rom),
                    is_block: is_product
                        || sums.contains_key(&wire)
                        || is_ram
                        || role == Role::Table,
                    launch: if is_ram { device.delays.block_ram } else { 0 },
                });
            }
            carried.insert(wire, reads.remove(0));
        }
        let results = design.results().filter_map(|wire| carried.get(&wire));
        all.push(Task {
            role: Role::Port,
            cost: Cost::Wires,
            reads: results.cloned().collect(),
            is_registered: false,
            starts_stage: true,
            is_block: false,
            launch: 0,
        });
        let pairs = sums
            .iter()
            .filter_map(|(sum, product)| Some((of.get(product)?.start, of.get(sum)?.start)));
        let mut block_sums = Vec::from_iter(pairs);
        block_sums.sort();
        Self {
            all,
            of,
            block_sums,
        }
    }

    pub fn slowest(&self) -> u64 {
        self.all.iter().map(Task::slowest).max().unwrap_or(0)
    }

    /// Delays each product until the stage before that of the sum in its block.
    pub fn bring_products_to_sums(&self, stages: &mut [u64]) {
        for &(product, sum) in &self.block_sums {
            stages[product] = stages[product].max(stages[sum].saturating_sub(1));
        }
    }

    /// The first stage that each task can have; the last of these is the latency. With
    /// `spares_ports`, only cores and tables read an input before it has passed a register.
    pub fn earliest(&self, clock: u64, spares_ports: bool) -> Vec<u64> {
        let (mut stages, mut delays) = (Vec::<u64>::new(), Vec::new());
        for task in &self.all {
            let ready =
                |read: &Read| stages[read.task] + u64::from(self.all[read.task].is_registered);
            let is_logic = task.role == Role::Logic && task.cost.alone() > 0;
            let is_output = stages.len() + 1 == self.all.len();
            let least = u64::from(is_logic && spares_ports || is_output);
            let mut stage = task.reads.iter().map(ready).fold(least, u64::max);
            let arrival = |read: &Read| match stage - stages[read.task] {
                0 => read.arrival(delays[read.task]),
                // The register of a block RAM may be the last.
                1 if !is_output => Delay::of(self.all[read.task].launch),
                _ => Delay::default(),
            };
            let mut before = (task.reads.iter().map(arrival)).fold(Delay::default(), Delay::latest);
            if task.overruns(before, clock) {
                (stage, before) = (stage + 1, Delay::default());
            }
            stages.push(stage);
            delays.push(before.through(task.cost));
        }
        stages
    }
}

/// By core: what its test for a remainder of zero costs, if that is used.
fn exact_costs(circuit: &Circuit, live: &[Wire], device: &Device) -> HashMap<Wire, Cost> {
    let nodes = live.iter().map(|&wire| &circuit[wire]);
    let tests = nodes.filter(|node| node.operation == Operation::Part(Part::Exact));
    tests
        .map(|node| (node.operands[0], Cost::of(node, circuit, device)))
        .collect()
}
