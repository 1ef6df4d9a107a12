//! Any number as a node of the graph, and back.

use num_bigint::BigInt;
use radicand_builtins::Value;
use radicand_interp::with_stack;

use super::state::{Meaning, Tracer};
use crate::circuit::{Operation, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::quantity::Quantity;
use crate::elaborate::numbers::sum::Irrational;
use crate::elaborate::symbols::choice::merge;
use crate::elaborate::symbols::operators::operate;
use crate::elaborate::symbols::symbol::Symbol;
use crate::formula::{Fraction, Id, Kind, as_number};
use crate::refusal::Refusal;
use radicand_interp::ir::Operator;
use radicand_numbers::Number;

/// An integer's parts are followed this many operations back.
const DEEPEST_PARTS: u32 = 80;

pub fn is_number(symbol: &Symbol) -> bool {
    symbol.is_number() || matches!(symbol, Symbol::Formula(_))
}

impl Tracer {
    /// Is this a number that may be irrational, or a float's value?
    pub(super) fn is_real(&self, builder: &mut Builder, symbol: &Symbol) -> Flow<bool> {
        Ok(match symbol.plain() {
            Symbol::Formula(_) => matches!(self.meaning(symbol), Some(Meaning::Real(_))),
            Symbol::Known(Value::Number(number)) => builder.ratio(number)?.is_none(),
            Symbol::Number(surd) => surd.index > 1,
            Symbol::Sum(sum) => !sum.terms.is_empty(),
            _ => false,
        })
    }

    /// The value as an operand of arithmetic, which makes a rounding an inner one.
    pub(super) fn operand(&mut self, builder: &mut Builder, symbol: &Symbol) -> Flow<Symbol> {
        match self.meaning(symbol) {
            Some(Meaning::Rounded { .. }) => self.exact(builder, symbol),
            Some(Meaning::Real(_)) | None => Ok(symbol.clone()),
        }
    }

    pub(super) fn node(&mut self, builder: &mut Builder, symbol: &Symbol) -> Flow<Id> {
        self.graph.span = builder.circuit.span;
        if let Some(&Meaning::Real(id)) = self.meaning(symbol) {
            return Ok(id);
        }
        if let Some(Value::Number(number)) = symbol.known() {
            return Ok(self.graph.constant(number.clone())?);
        }
        let sum = self.exact(builder, symbol)?.sum(builder)?;
        let mut total = self.rational(builder, &sum.rational)?;
        for term in &sum.terms {
            let irrational = match &term.irrational {
                Irrational::Constant(number) => self.graph.constant(number.clone())?,
                Irrational::Root(surd) => {
                    let size = surd.radicand.absolute(&mut builder.circuit);
                    let size = self.rational(builder, &size)?;
                    let root = self
                        .graph
                        .power(size, Fraction::new(1, surd.index as i64))?;
                    let negative = builder.circuit.is_negative(surd.radicand.numerator);
                    let negated = self.graph.scaled(-1, root)?;
                    self.choice(builder, negative, negated, root)?
                }
            };
            let factor = self.rational(builder, &term.factor)?;
            let term = self.graph.product(factor, irrational)?;
            total = self.graph.sum(total, term)?;
        }
        Ok(total)
    }

    /// The exact circuit of a node, if the layers below can build one.
    pub(super) fn symbol(&self, builder: &mut Builder, id: Id) -> Flow<Symbol> {
        builder.spend(10)?;
        let mut of = |id| with_stack(|| self.symbol(builder, id));
        let known = |number: &Number| Symbol::Known(number.clone().into());
        let (operator, left, right) = match self.graph[id].kind {
            Kind::Integer { wire, .. } => return Symbol::of_integer(wire, builder),
            Kind::Float(_) => return Ok(self.floats[&id].clone()),
            Kind::Constant(ref constant) => return Ok(known(&constant.number)),
            Kind::Choice(condition, chosen, other) => {
                let (chosen, other) = (of(chosen)?, of(other)?);
                return merge(builder, condition, &chosen, &other);
            }
            Kind::Absolute(_) | Kind::Extreme(..) => return builder.refuse(Refusal::TooManyRoots),
            Kind::Scaled(ref factor, inner) => {
                (Operator::Multiply, known(&factor.number), of(inner)?)
            }
            Kind::Sum(left, right) => (Operator::Add, of(left)?, of(right)?),
            Kind::Product(left, right) => (Operator::Multiply, of(left)?, of(right)?),
            Kind::Power(base, exponent) => {
                (Operator::Power, of(base)?, known(&as_number(exponent)))
            }
        };
        operate(builder, operator, &left, &right)
    }

    pub(super) fn choice(
        &mut self,
        builder: &Builder,
        condition: Wire,
        chosen: Id,
        other: Id,
    ) -> Flow<Id> {
        Ok(match builder.circuit.value(condition) {
            Some(_) if builder.circuit.is(condition, 1) => chosen,
            Some(_) => other,
            None => self.graph.choice(condition, chosen, other)?,
        })
    }

    fn rational(&mut self, builder: &Builder, quantity: &Quantity) -> Flow<Id> {
        let above = self.integer(builder, quantity.numerator, DEEPEST_PARTS)?;
        let below = self.integer(builder, quantity.denominator, DEEPEST_PARTS)?;
        let inverse = self.graph.power(below, Fraction::from(-1))?;
        let quotient = self.graph.product(above, inverse)?;
        Ok(self.graph.scaled(quantity.scale.clone(), quotient)?)
    }

    fn integer(&mut self, builder: &Builder, wire: Wire, depth: u32) -> Flow<Id> {
        let circuit = &builder.circuit;
        if let Some(value) = circuit.value(wire) {
            return Ok(self.graph.constant(value.clone())?);
        }
        // The first lane's division rules out a zero for the second. They must still share its root.
        let (bare, range) = (circuit.bare(wire), &circuit[wire].range);
        let serves = |earlier: Wire| {
            let earlier = &circuit[earlier].range;
            earlier.high == range.high
                && (earlier.low == range.low || &earlier.low + 1 == range.low)
        };
        let mut earlier = self.integers.get(&bare).into_iter().flatten();
        if let Some(&(_, id)) = earlier.find(|it| serves(it.0)) {
            return Ok(id);
        }
        let parts = match depth {
            0 => None,
            _ => with_stack(|| self.parts(builder, bare, depth - 1))?,
        };
        let id = self.graph.integer(circuit, wire, parts)?;
        self.integers.entry(bare).or_default().push((wire, id));
        Ok(id)
    }

    fn parts(&mut self, builder: &Builder, wire: Wire, depth: u32) -> Flow<Option<Id>> {
        let node = &builder.circuit[wire];
        let mut operand = |at: usize| self.integer(builder, node.operands[at], depth);
        Ok(Some(match node.operation {
            Operation::Add => {
                let (left, right) = (operand(0)?, operand(1)?);
                self.graph.sum(left, right)?
            }
            Operation::Subtract => {
                let (left, right) = (operand(0)?, operand(1)?);
                let negated = self.graph.scaled(-1, right)?;
                self.graph.sum(left, negated)?
            }
            Operation::Multiply => {
                let (left, right) = (operand(0)?, operand(1)?);
                self.graph.product(left, right)?
            }
            Operation::ShiftLeft(count) => {
                let only = operand(0)?;
                self.graph.scaled(BigInt::ONE << count, only)?
            }
            Operation::Select => {
                let (chosen, other) = (operand(1)?, operand(2)?);
                self.graph.choice(node.operands[0], chosen, other)?
            }
            _ => return Ok(None),
        }))
    }
}
