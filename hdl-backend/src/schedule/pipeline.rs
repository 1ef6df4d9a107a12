//! The stages of a pipeline: chooses a clock, fits the tasks into it, and adds the registers.

use std::collections::HashMap;

use super::delay::usual_clock;
use super::placer::Placer;
use super::rate::{Aim, is_near};
use super::retime::retime;
use super::scheduled::Scheduled;
use super::tasks::Tasks;
use crate::circuit::{Operation, Wire};
use crate::cores::Timing;
use crate::design::Design;
use crate::options::{Options, Pace};

fn latency(stages: &[u64]) -> u64 {
    stages[stages.len() - 1]
}

/// The shortest clock, from `least` upwards, at which the tasks take at most `clocks`.
fn balanced(tasks: &Tasks, least: u64, clocks: u64, spares_ports: bool) -> u64 {
    let (mut low, mut high) = (least, 1 << 48);
    while low < high {
        let middle = low.midpoint(high);
        match latency(&tasks.earliest(middle, spares_ports)) <= clocks {
            true => high = middle,
            false => low = middle + 1,
        }
    }
    low
}

/// The time for the logic of a stage, and the latency. `aim` is that of `--mhz`.
fn choose_clock(design: &Design, tasks: &Tasks, options: Options, aim: Option<Aim>) -> (u64, u64) {
    let (slowest, delays) = (tasks.slowest(), &options.target.device().delays);
    let at = |clock, spares_ports| latency(&tasks.earliest(clock, spares_ports));
    let within = |clocks| (balanced(tasks, slowest, clocks, false), clocks);
    let usual = || {
        let clock = usual_clock(&design.circuit, &design.live(), delays);
        let clocks = at(clock, true);
        (balanced(tasks, slowest.min(clock), clocks, true), clocks)
    };
    match (aim, options.pace) {
        (Some(aim), _) if aim.is_fastest => match usual() {
            (clock, clocks) if is_near(clock, aim.stage, delays) => (clock, clocks),
            _ => (aim.stage, at(aim.stage, true)),
        },
        (Some(aim), _) => within(at(aim.stage, false)),
        (None, Pace::Latency(clocks)) => within(clocks),
        (None, _) => usual(),
    }
}

fn choose_stages(tasks: &Tasks, clock: u64, clocks: u64) -> Vec<u64> {
    // The timing of what drives the ports is not ours, so a clock to spare goes there first.
    let mut stages = tasks.earliest(clock, latency(&tasks.earliest(clock, true)) <= clocks);
    stages[tasks.all.len() - 1] = clocks;
    tasks.bring_products_to_sums(&mut stages);
    retime(tasks, &mut stages, clock);
    stages
}

/// The stage in which each node reads its operands, and the registers of each core.
fn node_stages(
    design: &Design,
    tasks: &Tasks,
    stages: &[u64],
) -> (HashMap<Wire, u64>, HashMap<Wire, Vec<bool>>) {
    let (circuit, live) = (&design.circuit, design.live());
    let mut first_read = HashMap::<Wire, u64>::new();
    for (&wire, own) in &tasks.of {
        if let Operation::Part(_) = circuit[wire].operation {
            let first = first_read.entry(circuit[wire].operands[0]);
            let first = first.or_insert(u64::MAX);
            *first = stages[own.start].min(*first);
        }
    }
    let (mut starts, mut ends, mut registers) = (HashMap::new(), HashMap::new(), HashMap::new());
    for wire in live {
        let node = &circuit[wire];
        let start = match (&node.operation, tasks.of.get(&wire)) {
            (Operation::Part(_), _) => ends[&node.operands[0]],
            (_, Some(own)) => stages[own.start],
            (_, None) => node.operands.first().map_or(0, |source| starts[source]),
        };
        if let Operation::Core(_) = node.operation {
            let steps = &stages[tasks.of[&wire].clone()];
            let next = steps[1..].iter().chain([&first_read[&wire]]);
            let own = Vec::from_iter(steps.iter().zip(next).map(|(step, next)| next > step));
            ends.insert(wire, start + own.iter().filter(|&&is| is).count() as u64);
            registers.insert(wire, own);
        }
        starts.insert(wire, start);
    }
    (starts, registers)
}

/// For each slice, the last stage in which its source is at hand anyway. After that it waits alone.
fn slices(
    design: &Design,
    tasks: &Tasks,
    starts: &HashMap<Wire, u64>,
    latency: u64,
) -> HashMap<Wire, u64> {
    let (circuit, live) = (&design.circuit, design.live());
    let is_slice = |wire: Wire| {
        let node = &circuit[wire];
        matches!(node.operation, Operation::LowBits(_))
            || node.operation.is_wiring() && circuit.width(wire) < circuit.width(node.operands[0])
    };
    let mut kept = starts.clone();
    // A block RAM or a DSP block has one register for its whole result.
    let blocks = (tasks.of.iter()).filter(|(_, own)| tasks.all[own.start].is_block);
    kept.extend(blocks.map(|(wire, _)| (*wire, starts[wire] + 1)));
    kept.extend(design.results().map(|wire| (wire, latency)));
    for &wire in live.iter().rev().filter(|&&wire| !is_slice(wire)) {
        let read = match circuit[wire].operation.is_wiring() {
            true => kept[&wire],
            false => starts[&wire],
        };
        for &operand in &circuit[wire].operands {
            kept.insert(operand, kept[&operand].max(read));
        }
    }
    let mut slices = HashMap::new();
    for wire in (live.into_iter()).filter(|&wire| circuit[wire].operation.is_wiring()) {
        let source = kept[&circuit[wire].operands[0]];
        kept.insert(wire, kept[&wire].max(source));
        slices.extend(is_slice(wire).then_some((wire, source)));
    }
    slices
}

pub fn schedule(design: &Design, options: Options) -> Scheduled {
    let (aim, is_fully_registered) = match options.pace {
        Pace::Usual => (None, true),
        Pace::Latency(_) => (None, false),
        Pace::Megahertz(rate) => {
            let aim = Aim::new(design, options, rate);
            (Some(aim), aim.is_fastest)
        }
    };
    let tasks = Tasks::new(design, options, is_fully_registered);
    let (clock, clocks) = choose_clock(design, &tasks, options, aim);
    let stages = choose_stages(&tasks, clock, clocks);
    let delays = &options.target.device().delays;
    let longest = clock.max(tasks.slowest()).max(delays.least_stage);
    let (starts, mut patterns) = node_stages(design, &tasks, &stages);
    let slices = slices(design, &tasks, &starts, latency(&stages));

    // In the order of stages, each copy of a value goes on from the one before.
    let mut order = design.live();
    order.sort_by_key(|wire| starts[wire]);
    let (mut placer, mut placed, mut registers) =
        (Placer::default(), HashMap::new(), HashMap::new());
    for wire in order {
        let (mut node, start) = (design.circuit[wire].clone(), starts[&wire]);
        (node.operands.iter_mut()).for_each(|wire| *wire = placed[wire]);
        placer.align(&mut node.operands, start);
        let pattern = patterns.remove(&wire).unwrap_or_default();
        let new = placer.push(
            node,
            start + pattern.iter().filter(|&&is| is).count() as u64,
        );
        if pattern.contains(&false) {
            registers.insert(new, pattern);
        }
        (placer.slices).extend(slices.get(&wire).map(|&stage| (new, stage)));
        placed.insert(wire, new);
    }
    let mut results = Vec::from_iter(design.results().map(|wire| placed[&wire]));
    placer.align(&mut results, latency(&stages));
    Scheduled {
        design: design.rewired(placer.circuit, &results),
        timing: Timing::pipeline(latency(&stages)),
        sequence: None,
        places: placer.places,
        registers,
        megahertz: Some(delays.megahertz_at(longest)),
    }
}
