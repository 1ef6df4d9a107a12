//! From a state in which a core goes wrong to an input that leads there. A state that satisfies the
//! invariant is reached from the operands that the invariant names.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, Instant};

use num_bigint::BigInt;

use super::circuit::Circuit;
use super::gates::Gates;
use super::model::{Control, Shown};
use crate::proof::Prover;
use crate::proof::bits::{Assignment, Bit, Graph, Run};
use crate::proof::report::{Counterexample, Finding, Obstacle};

/// The verdict is known by now, so the search is kept short.
const TIME_FOR_A_POINT: Duration = Duration::from_secs(60);
const TIME_IN_ALL: Duration = Duration::from_secs(120);
/// Not every wrong state shows at the ports, so each point gets a few tries.
const TRIES: usize = 4;

/// A core's operands as functions of the design's inputs.
pub struct Reach<'a> {
    pub operands: Vec<Vec<Bit>>,
    #[allow(clippy::type_complexity)]
    pub inputs: Box<dyn Fn(&Assignment) -> Vec<(String, String)> + 'a>,
}

/// Gives a [`Reach`] for each instance of the core, from the names of its operands' ports.
pub type Route<'a> = &'a dyn Fn(&mut Graph, &[&str]) -> Result<Vec<Reach<'a>>, Obstacle>;

impl Circuit<'_> {
    /// Where a claim fails, this gives an input that shows it if one is found, and else the state.
    pub fn refute(
        &mut self,
        prover: &Prover,
        graph: &mut Graph,
        is_control: bool,
        route: Route,
    ) -> Finding {
        let Some(found) = self.claims[usize::from(is_control)].refute(prover, graph)? else {
            return Ok(None);
        };
        let state = self.describe(found.label, &found.values);
        if self.model.is_loop {
            // Its invariant does not say which operand leads to a state.
            return Ok(Some(state.into()));
        }
        Ok(Some(match self.witness(prover, graph, is_control, route) {
            Ok(Some(reached)) => reached,
            Err(fatal @ Obstacle::Fatal(_)) => return Err(fatal),
            Ok(None) | Err(_) => Counterexample::from(state),
        }))
    }

    /// What the model's ports show for constant operands; nothing if they break its precondition.
    fn expected(
        &self,
        graph: &mut Graph,
        operands: &HashMap<String, Vec<Bit>>,
    ) -> Option<Vec<(&'static str, Vec<Bit>)>> {
        let (mut point, mut gates) = (&self.model.points[0], Gates::default());
        gates.variables.clone_from(operands);
        (gates.facts(graph, &point.invariant) == Bit::HIGH).then_some(())?;
        while let Some(edge) = point
            .edges
            .iter()
            .find(|edge| gates.facts(graph, &edge.guard) == Bit::HIGH)
        {
            let mut next = Gates::default();
            next.variables.clone_from(operands);
            point = &self.model.points[edge.target];
            let variables = point
                .state
                .iter()
                .filter(|variable| variable.name().is_some());
            for ((name, value), variable) in
                self.model.values_after(edge).into_iter().zip(variables)
            {
                next.variables.insert(
                    name,
                    gates.word(graph, &value, variable.range().shape().width),
                );
            }
            gates = next;
        }
        let shown = |(port, shown): &(&'static str, Shown)| {
            let width = self.netlist.signal(port).ok()?.len() as u64;
            Some(match shown {
                Shown::Number(value) => (*port, gates.word(graph, value, width)),
                Shown::Whether(fact) => (*port, vec![gates.fact(graph, fact)]),
            })
        };
        point.ports.iter().map(shown).collect()
    }

    /// Runs the gates on these operands, and says what is wrong with the results.
    fn wrong_result(&self, values: &[BigInt]) -> Result<Option<String>, Obstacle> {
        let (netlist, mut graph, mut run) = (self.netlist, Graph::new(), Run::new(self.netlist));
        let operands = self
            .model
            .operands
            .iter()
            .zip(values)
            .filter_map(|(operand, value)| {
                Some((
                    operand.name()?.to_owned(),
                    Bit::word(value, operand.range().shape().width),
                ))
            });
        let operands: HashMap<_, _> = operands.collect();
        let Some(expected) = self.expected(&mut graph, &operands) else {
            return Ok(None);
        };
        let is_iterative = matches!(self.model.control, Control::Iterative { .. });
        let (mut clock, last) = (0, self.model.points.len() as u32 + 2);
        loop {
            for (port, bits) in &operands {
                run.pin_word(clock, netlist.signal(port)?, bits);
            }
            if is_iterative {
                for (port, value) in [
                    ("rst", clock == 0),
                    ("in_valid", clock == 1),
                    ("out_ready", false),
                ] {
                    run.pin(clock, netlist.bit(port)?, value.into());
                }
                if run.value(&mut graph, clock, netlist.bit("out_valid")?) == Bit::HIGH && clock > 0
                {
                    break;
                }
            } else {
                run.pin(clock, netlist.bit("enable")?, Bit::HIGH);
            }
            match (clock == last, is_iterative) {
                (true, true) => return Ok(Some("no result comes".to_owned())),
                (true, false) => break,
                _ => clock += 1,
            }
        }
        for (port, expected) in expected {
            let actual = run.word(&mut graph, clock, netlist.signal(port)?);
            let values = graph.evaluate(|_| false);
            let [actual, expected] = [actual, expected].map(|word| values.unsigned(&word));
            if actual != expected {
                return Ok(Some(format!("`{port}` is {actual}, not {expected}")));
            }
        }
        Ok(None)
    }

    fn witness(
        &mut self,
        prover: &Prover,
        graph: &mut Graph,
        is_control: bool,
        route: Route,
    ) -> Finding {
        let (model, started, prover) =
            (self.model, Instant::now(), prover.hurried(TIME_FOR_A_POINT));
        let claims = self.claims[usize::from(is_control)].violations();
        let mut by_point: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for (position, (label, _)) in claims.iter().enumerate() {
            if let Some(point) = label.point {
                by_point.entry(point).or_default().push(position);
            }
        }
        let ports = Vec::from_iter(model.operand_ports());
        for reach in route(graph, &ports)? {
            // The later the step, the likelier that its fault shows.
            for (&number, positions) in by_point.iter().rev() {
                let broken = Vec::from_iter(positions.iter().map(|&position| claims[position].1));
                let gates = &mut self.gates[number];
                let mut goal = vec![
                    graph.any(&broken),
                    gates.facts(graph, &model.points[number].invariant),
                ];
                for (operand, bits) in model.operands.iter().zip(&reach.operands) {
                    let own = gates.word(graph, operand, bits.len() as u64);
                    goal.push(graph.equal(&own, bits));
                }
                for _ in 0..TRIES {
                    if started.elapsed() > TIME_IN_ALL {
                        return Ok(None);
                    }
                    let wanted = graph.all(&goal);
                    let values = match prover.satisfy(graph, wanted) {
                        Ok(Some(values)) => values,
                        Err(fatal @ Obstacle::Fatal(_)) => return Err(fatal),
                        _ => break,
                    };
                    let operands =
                        Vec::from_iter(reach.operands.iter().map(|bits| values.unsigned(bits)));
                    if let Some(wrong) = self.wrong_result(&operands)? {
                        let mut own = positions.iter().map(|&position| &claims[position]);
                        let state = own
                            .find(|claim| values.holds(claim.1))
                            .map(|claim| self.describe(&claim.0, &values));
                        let given = Vec::from_iter(
                            ports
                                .iter()
                                .zip(&operands)
                                .map(|(port, value)| format!("{port} = {value}")),
                        );
                        return Ok(Some(Counterexample {
                            description: format!(
                                "{}\nso for {}, {wrong}",
                                state.unwrap_or_default(),
                                given.join(", ")
                            ),
                            inputs: Some((reach.inputs)(&values)),
                        }));
                    }
                    let all = reach.operands.concat();
                    let tried =
                        Vec::from_iter(all.iter().map(|&bit| bit.inverted_if(!values.holds(bit))));
                    goal.push(!graph.all(&tried));
                }
            }
        }
        Ok(None)
    }
}
