//! Takes one operand through the design with stubs for its cores. `order` has shown that a result
//! does not depend on what came before or after, so the simplest passage speaks for all.

use std::collections::HashSet;

use super::stubs::Stub;
use crate::proof::bits::{Bit, Claims, Graph, Level, Stepper};
use crate::proof::handshake::Ports;
use crate::proof::report::Obstacle;

/// Each core whose latency varies can double the number of states.
const MOST_STATES: usize = 20_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Idle,
    /// With the clocks to go, if they are known. The results are unknown until it is done.
    Busy(Option<u64>),
    Done,
}

/// The registers of the glue, and the phase of each core.
type State = (Vec<Level>, Vec<Phase>);

pub struct Passage<'a> {
    pub ports: &'a Ports<'a>,
    pub stubs: &'a [Stub<'a>],
    pub graph: &'a mut Graph,
    pub stepper: Stepper<'a>,
    /// The bits at the operand ports.
    pub offered: &'a [Bit],
    /// That each core is given the circuit's operands.
    pub claims: Claims<String>,
}

fn astray(what: String) -> Obstacle {
    Obstacle::Structure(what)
}

fn too_many_states() -> Obstacle {
    Obstacle::TooLarge(format!("its control has more than {MOST_STATES} states"))
}

impl Passage<'_> {
    /// The levels are those of the reset, `in_valid` and `out_ready`. Gives the registers after the clock.
    fn clock(
        &mut self,
        state: &State,
        levels: [bool; 3],
        mut inputs: Vec<(Bit, Bit)>,
    ) -> Vec<Level> {
        let ports = self.ports;
        let control = [ports.reset, ports.in_valid, ports.out_ready];
        inputs.extend(control.into_iter().zip(levels.map(Bit::from)));
        if levels[1] {
            inputs.extend(
                ports
                    .operands
                    .iter()
                    .copied()
                    .zip(self.offered.iter().copied()),
            );
        }
        for (stub, &phase) in self.stubs.iter().zip(&state.1) {
            if phase == Phase::Done {
                inputs.extend(&stub.results);
            }
        }
        self.stepper.clock(self.graph, &state.0, inputs)
    }

    /// A control port of a core, which must not depend on the data.
    fn is_high(&self, stub: &Stub, port: &str) -> Result<bool, Obstacle> {
        match self.stepper.level(stub.bit(port)?) {
            Some(level) if level.is_constant() => Ok(level == Bit::HIGH),
            _ => Err(astray(format!("`{}.{port}` depends on data", stub.path))),
        }
    }

    fn require(&self, stub: &Stub, port: &str, level: bool) -> Result<(), Obstacle> {
        match self.is_high(stub, port)? == level {
            true => Ok(()),
            false => Err(astray(format!(
                "`{}.{port}` is driven out of turn",
                stub.path
            ))),
        }
    }

    fn claim_operands(&mut self, stub: &Stub) -> Result<(), Obstacle> {
        let path = stub.path;
        let given = self.stepper.word(&stub.operands);
        let given = given.ok_or_else(|| astray(format!("`{path}` starts before its operands")))?;
        let same = self.graph.equal(&given, &stub.expected);
        (self.claims).always(
            same,
            format!("`{path}` does not get the circuit's operands"),
        );
        Ok(())
    }

    fn results(&self) -> Result<Vec<Bit>, Obstacle> {
        let is_valid = self.stepper.level(self.ports.out_valid) == Some(Bit::HIGH);
        let results = self.stepper.word(&self.ports.results).filter(|_| is_valid);
        results.ok_or_else(|| astray("a result comes before its value is known".to_owned()))
    }

    /// What the result ports of a pipeline settle to, while the operand is offered for ever.
    ///
    /// Once the state repeats, a core with known operands keeps them for ever, and so comes to show
    /// its results for them, wherever its registers are.
    pub fn through_pipeline(&mut self) -> Result<Vec<Vec<Bit>>, Obstacle> {
        let phases = vec![Phase::Idle; self.stubs.len()];
        let mut state = (self.stepper.any_state(), phases);
        state.0 = self.clock(&state, [true, true, true], Vec::new());
        for _ in 0..MOST_STATES {
            let registers = self.clock(&state, [false, true, true], Vec::new());
            let mut next = (registers, state.1.clone());
            for (stub, phase) in self.stubs.iter().zip(&mut next.1) {
                let has_settled =
                    || next.0 == state.0 && self.stepper.word(&stub.operands).is_some();
                if *phase == Phase::Done || has_settled() {
                    self.require(stub, "enable", true)?;
                    self.claim_operands(stub)?;
                    *phase = Phase::Done;
                }
            }
            if next == state {
                return Ok(vec![self.results()?]);
            }
            state = next;
        }
        Err(too_many_states())
    }

    /// One clock of an iterative design, in which no result is taken. Gives each state that can follow.
    fn iterate(
        &mut self,
        state: &State,
        [is_reset, is_offered]: [bool; 2],
    ) -> Result<Vec<State>, Obstacle> {
        let mut flags = Vec::new();
        for (stub, &phase) in self.stubs.iter().zip(&state.1) {
            flags.push((stub.bit("in_ready")?, (phase == Phase::Idle).into()));
            flags.push((stub.bit("out_valid")?, (phase == Phase::Done).into()));
        }
        let registers = self.clock(state, [is_reset, is_offered, false], flags);
        let mut futures = vec![Vec::new()];
        for (stub, &phase) in self.stubs.iter().zip(&state.1) {
            self.require(stub, "rst", is_reset)?;
            let working = |clocks: Option<u64>| match clocks {
                Some(..=1) => vec![Phase::Done],
                Some(clocks) => vec![Phase::Busy(Some(clocks - 1))],
                None => vec![Phase::Done, Phase::Busy(None)],
            };
            let choices = match phase {
                _ if is_reset => vec![Phase::Idle],
                Phase::Idle if self.is_high(stub, "in_valid")? => {
                    self.claim_operands(stub)?;
                    working(stub.clocks)
                }
                Phase::Idle => vec![Phase::Idle],
                Phase::Busy(clocks) => working(clocks),
                Phase::Done => {
                    self.require(stub, "out_ready", false)?;
                    vec![Phase::Done]
                }
            };
            let extended =
                |phases: Vec<_>| (choices.iter()).map(move |&it| [&phases[..], &[it]].concat());
            futures = futures.into_iter().flat_map(extended).collect();
            if futures.len() > MOST_STATES {
                return Err(too_many_states());
            }
        }
        Ok(Vec::from_iter(
            futures
                .into_iter()
                .map(|phases| (registers.clone(), phases)),
        ))
    }

    /// What the result ports of an iterative design can show, in whatever order its cores finish.
    pub fn through_iterations(&mut self) -> Result<Vec<Vec<Bit>>, Obstacle> {
        // In a reset, a core is neither ready nor valid, just as when it is busy.
        let start = (
            self.stepper.any_state(),
            vec![Phase::Busy(None); self.stubs.len()],
        );
        let idle = self.iterate(&start, [true, false])?.remove(0);
        let (mut waiting, mut seen) = (self.iterate(&idle, [false, true])?, HashSet::new());
        let mut shown = Vec::new();
        while let Some(state) = waiting.pop() {
            if seen.contains(&state) {
                continue;
            }
            let next = self.iterate(&state, [false, false])?;
            match self.stepper.level(self.ports.out_valid) {
                Some(Bit::LOW) => waiting.extend(next),
                _ => shown.push(self.results()?),
            }
            seen.insert(state);
            if seen.len() > MOST_STATES {
                return Err(too_many_states());
            }
        }
        match shown.is_empty() {
            true => Err(astray("no result comes".to_owned())),
            false => Ok(shown),
        }
    }
}
