//! A core as a flow chart. At each point the state is a few integers, of which an invariant holds,
//! and which lie in known bits of the VHDL's signals. Each edge is one step of the recurrence.

use std::collections::BTreeSet;

use super::formula::{Fact, Formula, number};

/// Where a value lies in a signal.
#[derive(Clone)]
pub struct Field {
    pub signal: String,
    /// The signal is an array of `.1` words, first one highest, and this is in word `.0`.
    pub word: (u64, u64),
    /// The lowest bit and how many, or all of the word.
    pub bits: Option<(u64, u64)>,
    pub value: Formula,
    /// It belongs to the control, and not to the arithmetic.
    pub is_control: bool,
}

#[derive(Default)]
pub struct Point {
    /// Such as "after step 3".
    pub name: String,
    /// The variables that an edge into this point must set. The operands never change.
    pub state: Vec<Formula>,
    pub invariant: Vec<Fact>,
    /// No operand of this size may lead here. Any other point's invariant is shown to be possible.
    pub may_be_unreachable: bool,
    /// Bits that are not named here may hold anything.
    pub fields: Vec<Field>,
    /// With none, the core has finished.
    pub edges: Vec<Edge>,
    /// At the end, what the ports show.
    pub ports: Vec<(&'static str, Shown)>,
    /// What follows from the invariant. Before the end, the gates may rely on it.
    pub promises: Vec<Fact>,
}

pub enum Shown {
    Number(Formula),
    Whether(Fact),
}

/// The edges from a point must leave out no case, which is proved too.
pub struct Edge {
    pub guard: Vec<Fact>,
    pub target: usize,
    /// By name, for each variable of the target's state.
    pub values: Vec<(String, Formula)>,
}

pub enum Control {
    /// With a handshake. These fields say that the core is idle.
    Iterative { idle: Vec<Field> },
    /// With `start` and `ready`. A start counts in any state, and these fields are those after a reset.
    Started { idle: Vec<Field> },
    /// With a clock enable. A stage is registered if its first field is.
    Pipelined,
}

pub struct Model {
    pub control: Control,
    /// What the core promises, in a few words.
    pub promise: String,
    /// Variables, each named as its port is.
    pub operands: Vec<Formula>,
    /// The first is the operands at the ports. Its invariant is what they must satisfy.
    pub points: Vec<Point>,
    /// The same points serve every digit. They share their variables, and so their gates.
    pub is_loop: bool,
}

impl Field {
    pub fn whole(signal: &str, value: Formula) -> Self {
        Self {
            signal: signal.to_owned(),
            word: (0, 1),
            bits: None,
            value,
            is_control: false,
        }
    }

    pub fn part(signal: &str, lowest: u64, count: u64, value: Formula) -> Self {
        let bits = Some((lowest, count));
        Self {
            bits,
            ..Self::whole(signal, value)
        }
    }

    pub fn control(signal: &str, value: i64) -> Self {
        Self {
            is_control: true,
            ..Self::whole(signal, number(value))
        }
    }

    /// Every bit inverted.
    pub fn inverted(self) -> Self {
        let value = number(-1) - &self.value;
        Self { value, ..self }
    }
}

impl Point {
    /// The operands at their ports.
    pub fn entry(operands: &[Formula], precondition: Vec<Fact>, edges: Vec<Edge>) -> Self {
        let port = |operand: &Formula| Some(Field::whole(operand.name()?, operand.clone()));
        Self {
            name: "at the start".to_owned(),
            invariant: precondition,
            fields: operands.iter().filter_map(port).collect(),
            edges,
            ..Self::default()
        }
    }
}

impl Edge {
    pub fn new<'a>(
        guard: Vec<Fact>,
        target: usize,
        values: impl IntoIterator<Item = (&'a str, Formula)>,
    ) -> Self {
        let values = values
            .into_iter()
            .map(|(name, value)| (name.to_owned(), value));
        Self {
            guard,
            target,
            values: values.collect(),
        }
    }
}

impl Model {
    pub fn operand_ports(&self) -> impl Iterator<Item = &str> {
        self.operands.iter().filter_map(Formula::name)
    }

    /// Those of the last point.
    pub fn result_ports(&self) -> impl Iterator<Item = &'static str> {
        let ports = self.points.last().into_iter().flat_map(|last| &last.ports);
        ports.map(|port| port.0)
    }

    /// How many edges lead from the operands to the end, if that is the same on every path.
    pub fn fixed_steps(&self) -> Option<u64> {
        let (mut reached, mut steps) = (BTreeSet::from([0]), 0);
        let edges = |point: &usize| &self.points[*point].edges;
        while reached.iter().all(|point| !edges(point).is_empty()) {
            reached = reached.iter().flat_map(edges).map(|it| it.target).collect();
            steps += 1;
            if steps > self.points.len() {
                return None;
            }
        }
        let has_ended = reached.iter().all(|point| edges(point).is_empty());
        has_ended.then_some(steps as u64)
    }

    /// The target's state, each value held to the width of its variable. A variable that the edge does
    /// not set is zero.
    pub fn values_after(&self, edge: &Edge) -> Vec<(String, Formula)> {
        let value = |variable: &Formula| {
            let name = variable.name()?;
            let given = edge.values.iter().find(|value| value.0 == name);
            let value = given.map_or(number(0), |value| value.1.clone());
            Some((name.to_owned(), value.fitted_to(variable.range())))
        };
        self.points[edge.target]
            .state
            .iter()
            .filter_map(value)
            .collect()
    }
}

/// Where the state of a core of so many steps is kept.
#[derive(Clone, Copy)]
pub struct Layout {
    pub is_pipelined: bool,
    pub steps: u64,
}

impl Layout {
    pub fn control(self) -> Control {
        match self.is_pipelined {
            true => Control::Pipelined,
            false => Control::Iterative {
                idle: phase(true, false),
            },
        }
    }

    /// The fields once `step` steps are done. Each comes with its signal's name in a pipeline.
    pub fn fields(self, step: u64, fields: Vec<(Field, &str)>) -> Vec<Field> {
        if self.is_pipelined {
            let staged = |(field, signal): (Field, &str)| Field {
                signal: signal.to_owned(),
                word: (step, self.steps + 1),
                ..field
            };
            return fields.into_iter().map(staged).collect();
        }
        let mut all = phase(false, step == self.steps);
        if step < self.steps {
            all.push(Field::control(
                "control.steps_left",
                self.steps as i64 - 2 - step as i64,
            ));
        }
        all.extend(fields.into_iter().map(|field| field.0));
        all
    }

    /// The step whose widths the circuit has when it takes this one. An iterative core has one
    /// circuit, which is as wide as the last step needs.
    pub fn circuit(self, step: u64) -> u64 {
        if self.is_pipelined { step } else { self.steps }
    }
}

fn phase(is_idle: bool, is_done: bool) -> Vec<Field> {
    vec![
        Field::control("control.is_idle", is_idle.into()),
        Field::control("control.is_done", is_done.into()),
    ]
}

pub fn step_name(step: u64) -> String {
    match step {
        0 => "before the first step".to_owned(),
        _ => format!("after step {step}"),
    }
}
