//! A netlist one clock at a time, in which a bit is a gate of a graph, or else unknown.
//!
//! A [`super::Run`] gives each unknown bit a variable of its own, so no two of its states are alike.
//! Here a design that waits comes back to the same state, which shows that it can wait for ever.

use super::netlist::Gate;
use super::{Bit, Graph, Netlist};

/// `None` may be anything. What is known holds whatever those bits are.
pub type Level = Option<Bit>;

pub struct Stepper<'a> {
    netlist: &'a Netlist,
    /// By gate, in the latest clock.
    levels: Vec<Level>,
    /// The inputs and the registers in that clock.
    sources: Vec<(Bit, Level)>,
}

fn through(bit: Bit, level: Level) -> Level {
    level.map(|level| level.inverted_if(bit.is_inverted()))
}

impl<'a> Stepper<'a> {
    pub fn new(netlist: &'a Netlist) -> Self {
        Self {
            netlist,
            levels: vec![None; netlist.gates.len()],
            sources: Vec::new(),
        }
    }

    /// The state of which nothing is known.
    pub fn any_state(&self) -> Vec<Level> {
        vec![None; self.netlist.registers().len()]
    }

    /// Works out a clock, and gives the state after it. The inputs that are not given are unknown.
    pub fn clock(
        &mut self,
        graph: &mut Graph,
        state: &[Level],
        inputs: Vec<(Bit, Bit)>,
    ) -> Vec<Level> {
        let registers = || self.netlist.registers().iter().map(|register| register.0);
        let inputs = inputs.into_iter().map(|(port, value)| (port, Some(value)));
        let sources = Vec::from_iter(inputs.chain(registers().zip(state.iter().copied())));
        if sources != self.sources {
            self.sources = sources;
            self.settle(graph);
        }
        let next = |register: Bit| match self.netlist.gates[register.gate()] {
            Gate::Register(next) => self.level(next),
            Gate::Free | Gate::And(..) => None,
        };
        registers().map(next).collect()
    }

    /// Only the gates whose operands have changed since the last clock are built again.
    fn settle(&mut self, graph: &mut Graph) {
        let mut given = vec![None; self.levels.len()];
        for &(bit, level) in &self.sources {
            given[bit.gate()] = through(bit, level);
        }
        given[Bit::LOW.gate()] = Some(Bit::LOW);
        let mut has_changed = vec![false; given.len()];
        for (number, &gate) in self.netlist.gates.iter().enumerate() {
            let level = match gate {
                Gate::Free | Gate::Register(_) => given[number],
                Gate::And(left, right) if has_changed[left.gate()] || has_changed[right.gate()] => {
                    match (self.level(left), self.level(right)) {
                        (Some(left), Some(right)) => Some(graph.and(left, right)),
                        (Some(Bit::LOW), None) | (None, Some(Bit::LOW)) => Some(Bit::LOW),
                        _ => None,
                    }
                }
                Gate::And(..) => continue,
            };
            has_changed[number] = std::mem::replace(&mut self.levels[number], level) != level;
        }
    }

    /// In the latest clock.
    pub fn level(&self, bit: Bit) -> Level {
        through(bit, self.levels[bit.gate()])
    }

    /// `None` if any bit is unknown.
    pub fn word(&self, bits: &[Bit]) -> Option<Vec<Bit>> {
        bits.iter().map(|&bit| self.level(bit)).collect()
    }
}
