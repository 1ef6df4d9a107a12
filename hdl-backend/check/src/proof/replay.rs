//! A whole design, cores included, as a function from its inputs to its results. Every input that is
//! given as a counterexample to the function has gone through these gates, and through the interpreter.

use std::collections::HashMap;

use radicand_hdl::Compiled;

use super::Prover;
use super::bits::{Assignment, Bit, Graph, Netlist};
use super::fields::Fields;
use super::handshake::{Names, Ports};
use super::report::{Counterexample, Finding, Obstacle};
use crate::vector::{Operands, Vector, named_inputs};

pub struct Replay<'a> {
    compiled: &'a Compiled,
    graph: Graph,
    fields: Fields,
    offered: Vec<Bit>,
    results: Vec<Bit>,
}

/// A word as a vector has it, with the highest bit first.
pub fn digits(values: &Assignment, word: &[Bit]) -> String {
    let digit = |&bit| if values.holds(bit) { '1' } else { '0' };
    word.iter().rev().map(digit).collect()
}

fn results(
    compiled: &Compiled,
    netlist: &Netlist,
    graph: &mut Graph,
    offered: &[Bit],
) -> Result<Vec<Bit>, Obstacle> {
    let names = Names::of(compiled);
    let ports = Ports::new(netlist, &names)?;
    let (mut run, last) = ports.offering(offered, names.is_pipelined);
    Ok(run.word(graph, last, &ports.results))
}

impl<'a> Replay<'a> {
    pub fn new(compiled: &'a Compiled, netlist: &Netlist) -> Result<Self, Obstacle> {
        let (names, mut graph) = (Names::of(compiled), Graph::new());
        let (ports, fields) = (Ports::new(netlist, &names)?, Fields::of(compiled, netlist)?);
        let offered = fields.offer(&mut graph, &ports);
        Ok(Self {
            compiled,
            results: results(compiled, netlist, &mut graph, &offered)?,
            graph,
            fields,
            offered,
        })
    }

    /// What is wrong with the result for these levels at the operand ports, if anything is.
    pub fn try_input(&self, levels: &[bool]) -> Finding {
        let given: HashMap<_, _> = self.offered.iter().zip(levels).collect();
        let values = self.graph.evaluate(|bit| given.get(&bit) == Some(&&true));
        let inputs = self.fields.inputs(&self.offered);
        let operands = Operands::from_iter(inputs.iter().map(|word| digits(&values, word)));
        let mut actual = digits(&values, &[self.fields.error(&self.results)]);
        let outputs = self.fields.outputs(&self.results);
        actual.extend(outputs.iter().map(|word| digits(&values, word)));

        let inputs = Some(named_inputs(self.compiled, &operands));
        let vector = Vector::new(self.compiled, operands)?;
        Ok((!vector.is_met_by(&actual)).then(|| Counterexample {
            description: (vector.mismatch(self.compiled, "the hardware", &actual)).to_string(),
            inputs,
        }))
    }

    /// The same, for the bits of each input.
    pub fn try_operands(&self, operands: &Operands) -> Finding {
        let mut levels = vec![false; self.offered.len()];
        let places = self.fields.inputs(&Vec::from_iter(0..levels.len()));
        for (places, bits) in places.iter().zip(operands) {
            (places.iter().zip(bits.chars().rev())).for_each(|(&at, bit)| levels[at] = bit == '1');
        }
        self.try_input(&levels)
    }

    /// Levels at the operand ports for which another design has other results, if there are any.
    pub fn difference_from(
        &mut self,
        prover: &Prover,
        other: &Netlist,
    ) -> Result<Option<Vec<bool>>, Obstacle> {
        let (graph, fields) = (&mut self.graph, &self.fields);
        Fields::of(self.compiled, other)?;
        let others = results(self.compiled, other, graph, &self.offered)?;
        let sides = [&self.results, &others];
        let [own, other] = sides.map(|results| fields.outputs(results).concat());
        let [error, other_error] = sides.map(|results| fields.error(results));
        let same = graph.equal(&own, &other);
        let (is_wrong, errors_differ) = (graph.and(!same, !error), graph.xor(error, other_error));
        let differs = graph.or(is_wrong, errors_differ);
        let levels =
            |values: Assignment| Vec::from_iter(self.offered.iter().map(|&it| values.holds(it)));
        Ok(prover.satisfy(graph, differs)?.map(levels))
    }
}
