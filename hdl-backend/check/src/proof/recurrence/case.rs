//! The claims about one clock of a core.

use super::circuit::{Circuit, Label};
use super::fields::place;
use super::formula::{Formula, Substitution};
use super::gates::Gates;
use super::model::{Field, Shown};
use crate::proof::bits::{Bit, Graph, Run};
use crate::proof::report::Obstacle;

/// One clock from one point, with some inputs given.
pub struct Case<'a, 'b> {
    circuit: &'b mut Circuit<'a>,
    graph: &'b mut Graph,
    gates: &'b mut Gates,
    point: Option<usize>,
    occasion: &'static str,
    run: Run<'a>,
    assumption: Bit,
}

impl Case<'_, '_> {
    fn claim(
        &mut self,
        is_control: bool,
        guard: Bit,
        signal: &str,
        actual: Vec<Bit>,
        expected: Vec<Bit>,
    ) {
        let same = self.graph.equal(&actual, &expected);
        let holds = self.graph.or(!guard, same);
        let (point, occasion, signal) = (self.point, self.occasion, signal.to_owned());
        let label = Label {
            point,
            occasion,
            signal,
            actual,
            expected,
        };
        self.circuit.claims[usize::from(is_control)].assuming(
            self.graph,
            self.assumption,
            holds,
            label,
        );
    }

    pub fn shows(&mut self, port: &str, expected: Vec<Bit>) -> Result<(), Obstacle> {
        let actual = self
            .run
            .word(self.graph, 0, self.circuit.netlist.signal(port)?);
        self.claim(true, Bit::HIGH, port, actual, expected);
        Ok(())
    }

    pub fn handshake(&mut self, in_ready: bool, out_valid: bool) -> Result<(), Obstacle> {
        self.shows("in_ready", vec![in_ready.into()])?;
        self.shows("out_valid", vec![out_valid.into()])
    }

    fn field(
        &mut self,
        clock: u32,
        guard: Bit,
        field: &Field,
        value: &Formula,
        is_step: bool,
    ) -> Result<(), Obstacle> {
        let bits = field.locate(self.circuit.netlist)?;
        let actual = self.run.word(self.graph, clock, bits);
        let expected = self.gates.word(self.graph, value, bits.len() as u64);
        self.claim(
            field.is_control || !is_step,
            guard,
            &field.signal,
            actual,
            expected,
        );
        Ok(())
    }

    pub fn becomes(&mut self, fields: &[Field]) -> Result<(), Obstacle> {
        fields
            .iter()
            .try_for_each(|field| self.field(1, Bit::HIGH, field, &field.value, false))
    }

    /// Those edges that take a clock, or those that are only wires.
    pub fn follows_edges(&mut self, number: usize, is_clocked: bool) -> Result<(), Obstacle> {
        let (model, mut guards) = (self.circuit.model, Vec::new());
        for edge in &model.points[number].edges {
            if self.circuit.is_registered(edge.target)? != is_clocked {
                return Ok(());
            }
            let (guard, values) = (
                self.gates.facts(self.graph, &edge.guard),
                model.values_after(edge),
            );
            let mut substitution = Substitution::new(&values);
            for field in &model.points[edge.target].fields {
                self.field(
                    is_clocked.into(),
                    guard,
                    field,
                    &substitution.formula(&field.value),
                    number > 0,
                )?;
            }
            guards.push(guard);
        }
        let some_edge = self.graph.any(&guards);
        if !guards.is_empty() {
            self.claim(
                false,
                Bit::HIGH,
                "the choice of an edge",
                vec![some_edge],
                vec![Bit::HIGH],
            );
        }
        Ok(())
    }

    pub fn shows_results(&mut self, number: usize) -> Result<(), Obstacle> {
        for (port, shown) in &self.circuit.model.points[number].ports {
            let expected = match shown {
                Shown::Whether(fact) => vec![self.gates.fact(self.graph, fact)],
                Shown::Number(value) => {
                    // A port that is too narrow for the value must differ from it.
                    let width = self.circuit.netlist.signal(port)?.len() as u64;
                    self.gates
                        .word(self.graph, value, width.max(value.range().shape().width))
                }
            };
            self.shows(port, expected)?;
        }
        Ok(())
    }
}

impl<'a> Circuit<'a> {
    pub fn case<'b>(
        &'b mut self,
        (graph, gates): (&'b mut Graph, &'b mut Gates),
        point: Option<usize>,
        occasion: &'static str,
        (fields, inputs): (&[Field], &[(&str, i64)]),
    ) -> Result<Case<'a, 'b>, Obstacle> {
        let given = inputs
            .iter()
            .map(|&(port, value)| Field::control(port, value));
        let fields = Vec::from_iter(given.chain(fields.iter().cloned()));
        let (run, mut assumption) = place(self.netlist, graph, gates, &fields)?;
        if let Some(point) = point.map(|number| &self.model.points[number])
            && !point.edges.is_empty()
        {
            let promised = gates.facts(graph, &point.promises);
            assumption = graph.and(assumption, promised);
        }
        Ok(Case {
            circuit: self,
            graph,
            gates,
            point,
            occasion,
            run,
            assumption,
        })
    }
}
