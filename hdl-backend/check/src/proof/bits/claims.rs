//! Claims about a graph, and ABC's verdict on them.

use std::collections::{BTreeSet, HashMap};

use super::{Assignment, Bit, Graph};
use crate::proof::Prover;
use crate::proof::report::Obstacle;

/// Each claim has a label of type `T`, to say what has gone wrong if it fails.
pub struct Claims<T> {
    /// Each label with the bit that is high where its claim is false.
    violations: Vec<(T, Bit)>,
    assumptions: BTreeSet<Bit>,
}

pub struct Refutation<'a, T> {
    /// The first of the claims that are false there.
    pub label: &'a T,
    pub values: Assignment,
}

impl<T> Claims<T> {
    pub fn new() -> Self {
        Self {
            violations: Vec::new(),
            assumptions: BTreeSet::new(),
        }
    }

    pub fn always(&mut self, holds: Bit, label: T) {
        if holds != Bit::HIGH {
            self.violations.push((label, !holds));
        }
    }

    /// A claim under an assumption, which must be possible: else the claim would be empty.
    pub fn assuming(&mut self, graph: &mut Graph, assumption: Bit, holds: Bit, label: T) {
        self.assumptions.insert(assumption);
        self.always(graph.or(!assumption, holds), label);
    }

    pub fn violations(&self) -> &[(T, Bit)] {
        &self.violations
    }

    /// High where any claim is false.
    pub fn violation(&self, graph: &mut Graph) -> Bit {
        graph.any(&Vec::from_iter(self.violations.iter().map(|claim| claim.1)))
    }

    /// `None` if every claim holds, whatever the free bits are.
    pub fn refute(
        &self,
        prover: &Prover,
        graph: &mut Graph,
    ) -> Result<Option<Refutation<'_, T>>, Obstacle> {
        let any = self.violation(graph);
        if let Some(values) = prover.satisfy(graph, any)? {
            let found = self.violations.iter().find(|claim| values.holds(claim.1));
            let label = &found.expect("the solver's answer has been checked").0;
            return Ok(Some(Refutation { label, values }));
        }
        for &assumption in &self.assumptions {
            if prover.satisfy(graph, assumption)?.is_none() {
                return Err(Obstacle::Empty);
            }
        }
        Ok(None)
    }
}

/// Merges the gates that are equal, and then searches. Its last attempt has no limit but ours.
const FOR_ARITHMETIC: [&str; 1] = ["&get; &fraig -x -C 1000; &put; iprove -M 2000000000"];
/// That can stall where a few control bits settle the matter, as in a handshake. So two methods that
/// give up sooner come first.
const FOR_CONTROL: [&str; 3] = ["dsat -C 10000", "&get; &cec -m", FOR_ARITHMETIC[0]];

impl Prover<'_> {
    /// Values that make the bit high, or `None` if ABC proves that there are none.
    pub fn satisfy(&self, graph: &Graph, goal: Bit) -> Result<Option<Assignment>, Obstacle> {
        if goal == Bit::LOW {
            return Ok(None);
        }
        if let Some(values) = graph.guess(goal) {
            return Ok(Some(values));
        }
        let (file, inputs) = graph.file(goal);
        self.folder.write("question.aig", file)?;
        let methods = match self.is_about_control {
            true => &FOR_CONTROL[..],
            false => &FOR_ARITHMETIC,
        };
        for method in methods {
            self.folder.write("answer.txt", "")?;
            let script = format!("read_aiger question.aig; {method}; write_cex answer.txt");
            let output = self.solve("yosys-abc", &["-s", "-c", &script])?;
            let says = |verdict| output.lines().any(|line| line.starts_with(verdict));
            if says("UNSATISFIABLE") || says("Networks are equivalent") {
                return Ok(None);
            }
            // Values need no trust: they are tried.
            let answer = self.folder.read("answer.txt")?;
            let bits = answer.bytes().skip(1).map(|digit| digit == b'1');
            let given: HashMap<_, _> = inputs.iter().zip(bits).collect();
            let values = graph.evaluate(|bit| given.get(&bit) == Some(&true));
            if values.holds(goal) {
                return Ok(Some(values));
            }
        }
        Err(Obstacle::Undecided("yosys-abc"))
    }
}
