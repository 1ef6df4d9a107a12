//! Formulas as gates, in two's complement, each as wide as its range needs.

use std::collections::HashMap;

use num_bigint::BigInt;
use radicand_interp::with_stack;

use super::formula::{Fact, Formula, Kind};
use crate::proof::bits::{Assignment, Bit, Graph};

#[derive(Default)]
pub struct Gates {
    /// A variable that is not here gets free bits.
    pub variables: HashMap<String, Vec<Bit>>,
    built: HashMap<usize, (Formula, Vec<Bit>)>,
}

fn inverted(word: Vec<Bit>) -> Vec<Bit> {
    Vec::from_iter(word.into_iter().map(|bit| !bit))
}

impl Gates {
    /// The low bits of the value.
    pub fn word(&mut self, graph: &mut Graph, formula: &Formula, width: u64) -> Vec<Bit> {
        let shape = formula.range().shape();
        let mut word = match self.built.get(&formula.identity()) {
            Some((_, word)) => word.clone(),
            None => {
                let word = with_stack(|| self.build(graph, formula, shape.width));
                self.built
                    .insert(formula.identity(), (formula.clone(), word.clone()));
                word
            }
        };
        let sign = word.last().copied().filter(|_| shape.signed);
        word.resize(width as usize, sign.unwrap_or(Bit::LOW));
        word
    }

    fn build(&mut self, graph: &mut Graph, formula: &Formula, width: u64) -> Vec<Bit> {
        match formula.kind() {
            Kind::Constant => Bit::word(&formula.range().low, width),
            Kind::Variable(name) => {
                let word = self.variables.entry(name.clone());
                word.or_insert_with(|| graph.free_word(width as usize))
                    .clone()
            }
            Kind::AddMultiple([total, value, factor]) => {
                let [mut sum, mut shifted, factor] =
                    [total, value, factor].map(|it| self.word(graph, it, width));
                for bit in factor {
                    if bit != Bit::LOW {
                        let added = graph.add(&sum, &shifted);
                        sum = Vec::from_iter(
                            added
                                .iter()
                                .zip(&sum)
                                .map(|(&new, &old)| graph.select(bit, new, old)),
                        );
                    }
                    shifted.pop();
                    shifted.insert(0, Bit::LOW);
                }
                sum
            }
            // As in the cores: not (a - b) = (not a) + b.
            Kind::Subtract(operands) => {
                let [left, right] = operands.each_ref().map(|it| self.word(graph, it, width));
                inverted(graph.add(&inverted(left), &right))
            }
            Kind::AddWithCarry(operands) => {
                let [left, right, carry] =
                    operands.each_ref().map(|it| self.word(graph, it, width));
                graph.add_with_carry(&left, &right, carry[0])
            }
            Kind::Choice(fact, values) => {
                let [chosen, other] = values.each_ref().map(|it| self.word(graph, it, width));
                let holds = self.fact(graph, fact);
                graph.select_word(holds, &chosen, &other)
            }
            Kind::Power(..) => unreachable!("only the invariant of a loop has a power"),
            Kind::High(inner, bits) => self
                .word(graph, inner, bits + width)
                .split_off(*bits as usize),
            Kind::Low(inner, _) | Kind::Fitted(inner) => self.word(graph, inner, width),
        }
    }

    /// That of a variable, if anything has used it.
    pub fn value(&self, variable: &Formula, values: &Assignment) -> Option<BigInt> {
        let bits = values.unsigned(self.variables.get(variable.name()?)?);
        Some(match bits > variable.range().high {
            true => bits + &variable.range().low * 2,
            false => bits,
        })
    }

    pub fn fact(&mut self, graph: &mut Graph, fact: &Fact) -> Bit {
        let (Fact::AtMost(left, right) | Fact::Equal(left, right)) = fact;
        let width = left.range().hull(right.range()).shape().width;
        if matches!(fact, Fact::Equal(..)) {
            let [left, right] = [left, right].map(|it| self.word(graph, it, width));
            return graph.equal(&left, &right);
        }
        let difference = self.word(graph, &(right.clone() - left), width + 1);
        !difference[width as usize]
    }

    pub fn facts(&mut self, graph: &mut Graph, facts: &[Fact]) -> Bit {
        let each = Vec::from_iter(facts.iter().map(|fact| self.fact(graph, fact)));
        graph.all(&each)
    }
}
