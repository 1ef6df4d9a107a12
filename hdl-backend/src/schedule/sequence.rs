//! The control of an iterative design.
//!
//! There is no state machine. Every event is a flag that rises once, and stays high with its data
//! until the result is taken. Each starts when those it waits for have risen, so independent cores
//! work side by side, and paths of unequal length join safely.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::circuit::{Material, Wire};
use crate::design::Design;
use crate::instance::Instance;
use crate::options::Options;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Event {
    /// The inputs are in their registers.
    Held,
    /// A core has its result.
    Core(Wire),
    /// One clock has passed, so registers have taken the values that were waited for.
    Settled,
}

pub struct Sequence {
    /// Each event, and those it waits for. With none, it starts at the input's transfer.
    pub events: Vec<(Event, Vec<usize>)>,
    /// What the result waits for.
    pub last: Vec<usize>,
    pub latency: u64,
}

#[derive(Default)]
struct Builder {
    events: Vec<(Event, Vec<usize>)>,
    /// By event: the most clock edges from the input's transfer until its data can be transferred.
    times: Vec<u64>,
    numbers: HashMap<(Event, Vec<usize>), usize>,
    /// The events that some other waits for.
    awaited: HashSet<usize>,
    /// Pairs in which the first event was found to wait for the second. They cut later searches short.
    found: HashSet<(usize, usize)>,
}

impl Builder {
    fn time(&self, events: &[usize]) -> u64 {
        events
            .iter()
            .map(|&event| self.times[event])
            .max()
            .unwrap_or(0)
    }

    fn event(&mut self, event: Event, waits: Vec<usize>, clocks: u64) -> Vec<usize> {
        let entry = (event, waits);
        let number = *self
            .numbers
            .entry(entry.clone())
            .or_insert(self.events.len());
        if number == self.events.len() {
            self.awaited.extend(&entry.1);
            self.times.push(self.time(&entry.1) + clocks);
            self.events.push(entry);
        }
        vec![number]
    }

    /// Does one event wait for another, however indirectly?
    fn waits_for(&mut self, later: usize, earlier: usize) -> bool {
        if later <= earlier {
            return false;
        }
        let (mut open, mut seen) = (vec![later], HashSet::new());
        while let Some(event) = open.pop() {
            if event == earlier || self.found.contains(&(event, earlier)) {
                self.found.insert((later, earlier));
                return true;
            }
            // An event waits only for those that were made before it.
            let waits = self.events[event].1.iter();
            open.extend(waits.filter(|&&wait| wait >= earlier && seen.insert(wait)));
        }
        false
    }

    /// The same condition, without the events that others imply.
    fn simplest(&mut self, events: BTreeSet<usize>) -> Vec<usize> {
        let awaited = Vec::from_iter(events.iter().filter(|it| self.awaited.contains(it)));
        let is_implied = |event: &&usize| events.iter().any(|&it| self.waits_for(it, **event));
        let implied = BTreeSet::from_iter(awaited.into_iter().filter(is_implied).copied());
        events.difference(&implied).copied().collect()
    }

    /// Constants wait for nothing, but must not come before the transfer.
    fn or_held(&mut self, waits: Vec<usize>) -> Vec<usize> {
        match waits.is_empty() {
            true => self.event(Event::Held, waits, 1),
            false => waits,
        }
    }
}

impl Sequence {
    pub fn new(design: &Design, options: Options) -> Self {
        let (circuit, mut builder) = (&design.circuit, Builder::default());
        let mut ready: HashMap<Wire, Vec<usize>> = HashMap::new();
        for wire in design.live() {
            let node = &circuit[wire];
            let waits = node.operands.iter().flat_map(|operand| &ready[operand]);
            let waits = builder.simplest(waits.copied().collect());
            let events = match node.operation.material() {
                Material::Core(unit) => {
                    let latency = Instance::new(unit, node, circuit, options).timing().latency;
                    builder.event(Event::Core(wire), waits, latency)
                }
                Material::Hold => builder.or_held(waits),
                Material::Registers(clocks) => {
                    let waits = builder.or_held(waits);
                    (0..clocks).fold(waits, |waits, _| builder.event(Event::Settled, waits, 1))
                }
                Material::Port
                | Material::Constant
                | Material::Wiring
                | Material::Logic
                | Material::Memory
                | Material::CoreOutput(_) => waits,
            };
            ready.insert(wire, events);
        }
        let last = builder.simplest(
            design
                .results()
                .flat_map(|wire| ready[&wire].clone())
                .collect(),
        );
        let last = builder.or_held(last);
        Self {
            latency: builder.time(&last),
            events: builder.events,
            last,
        }
    }
}
