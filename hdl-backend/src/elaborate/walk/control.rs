//! Branches, loops and jumps, as choices between wires.

use std::mem::{replace, take};

use num_bigint::BigInt;
use radicand_builtins::{Range, Value};
use radicand_interp::ir::{Expression, Kind, Pattern, Sequence};
use radicand_interp::with_stack;
use radicand_numbers::Number;

use super::state::{Elaborator, Path};
use crate::circuit::Wire;
use crate::elaborate::builder::{Flow, Stop, survivor};
use crate::elaborate::symbols::symbol::Symbol;
use crate::refusal::Refusal;

impl Elaborator<'_> {
    /// Builds `arm(true)` for the inputs that meet the condition, and `arm(false)` for the rest.
    pub(super) fn fork(
        &mut self,
        condition: Wire,
        arm: &mut dyn FnMut(&mut Self, bool) -> Flow<Symbol>,
    ) -> Flow<Symbol> {
        if self.builder.circuit.value(condition).is_some() {
            return with_stack(|| arm(self, self.builder.circuit.is(condition, 1)));
        }
        self.builder
            .spend(1 + (self.locals.len() + self.builder.guard.facts.len()) / 16)?;
        let before = self.path();
        let mut follow = |this: &mut Self, truth: bool| {
            let taken = match truth {
                true => condition,
                false => this.builder.circuit.not(condition),
            };
            let entered = this.builder.circuit.and(before.guard.active, taken);
            this.builder.guard.active = entered;
            this.builder.guard.facts.push((condition, truth));
            let value = survivor(with_stack(|| arm(this, truth)))?;
            let path = this.switch_to(before.clone());
            Flow::Ok(value.map(|value| (path.guard.active == entered, path, value)))
        };
        match (follow(self, true)?, follow(self, false)?) {
            (Some((first_whole, first, chosen)), Some((second_whole, second, other))) => {
                self.switch_to(second);
                self.join(condition, first)?;
                if first_whole && second_whole {
                    self.builder.guard.active = before.guard.active;
                }
                self.tracer
                    .merge(&mut self.builder, condition, &chosen, &other)
            }
            (Some((_, path, value)), None) | (None, Some((_, path, value))) => {
                self.switch_to(path);
                Ok(value)
            }
            (None, None) => Err(Stop::PathEnds),
        }
    }

    /// Takes another path into the current one. The condition tells the two apart.
    fn join(&mut self, condition: Wire, other: Path) -> Flow<()> {
        let pairs = self.builder.guard.facts.iter().zip(&other.guard.facts);
        let shared = pairs.take_while(|(own, theirs)| own == theirs).count();
        self.builder.guard.facts.truncate(shared);
        self.builder.guard.active = self
            .builder
            .circuit
            .or(self.builder.guard.active, other.guard.active);
        let own = take(&mut self.locals);
        let pairs = other.locals.iter().zip(&own);
        let merged =
            pairs.map(|(theirs, own)| self.tracer.merge(&mut self.builder, condition, theirs, own));
        self.locals = merged.collect::<Flow<_>>()?;
        Ok(())
    }

    /// Goes on with the paths that jumped here, and with the current one if it is `alive`.
    fn gather(&mut self, mut jumped: Vec<Path>, alive: bool) -> Flow<()> {
        if !alive {
            self.switch_to(jumped.pop().ok_or(Stop::PathEnds)?);
        }
        let mut latest_first = jumped.into_iter().rev();
        latest_first.try_for_each(|path| self.join(path.guard.active, path))
    }

    pub(super) fn branch(
        &mut self,
        branches: &[(Expression, Expression)],
        otherwise: Option<&Expression>,
    ) -> Flow<Symbol> {
        let Some(((condition, body), later)) = branches.split_first() else {
            return otherwise.map_or(Ok(Symbol::NOTHING), |body| self.evaluate(body));
        };
        let condition = self.condition(condition)?;
        self.fork(condition, &mut |this, taken| match taken {
            true => this.evaluate(body),
            false => this.branch(later, otherwise),
        })
    }

    /// `and` stops at the first false operand, and `or` at the first true one.
    pub(super) fn until(&mut self, deciding: bool, operands: &[Expression]) -> Flow<Symbol> {
        let Some((first, later)) = operands.split_first() else {
            return Ok(Symbol::Known((!deciding).into()));
        };
        let condition = self.condition(first)?;
        self.fork(condition, &mut |this, truth| match truth == deciding {
            true => Ok(Symbol::Known(deciding.into())),
            false => this.until(deciding, later),
        })
    }

    pub(super) fn jump(&mut self, kind: &Kind) -> Flow<Symbol> {
        match kind {
            Kind::Return(value) => {
                let value = (value.as_ref()).map_or(Ok(Symbol::NOTHING), |it| self.evaluate(it))?;
                self.frame.returns.push((self.builder.guard.active, value));
            }
            Kind::Break => self.frame.breaks.push(self.path()),
            _ => self.frame.continues.push(self.path()),
        }
        Err(Stop::PathEnds)
    }

    /// Builds the body once for every time that `prepare` says so.
    fn unroll(
        &mut self,
        body: &Expression,
        mut prepare: impl FnMut(&mut Self) -> Flow<bool>,
    ) -> Flow<Symbol> {
        let outer = (
            take(&mut self.frame.breaks),
            take(&mut self.frame.continues),
        );
        let mut turns = || {
            while prepare(self)? {
                let alive = survivor(self.evaluate(body))?.is_some();
                let continues = take(&mut self.frame.continues);
                self.gather(continues, alive)?;
            }
            Ok(())
        };
        let alive = survivor(turns())?.is_some();
        let breaks = replace(&mut self.frame.breaks, outer.0);
        self.frame.continues = outer.1;
        self.gather(breaks, alive).map(|()| Symbol::NOTHING)
    }

    pub(super) fn while_loop(&mut self, condition: &Expression, body: &Expression) -> Flow<Symbol> {
        self.unroll(body, |this| {
            let truth = this.condition(condition)?;
            match this.builder.circuit.value(truth) {
                Some(_) => Ok(this.builder.circuit.is(truth, 1)),
                None => this.at(condition.span, |this| {
                    this.builder.refuse(Refusal::UnboundedLoop)
                }),
            }
        })
    }

    pub(super) fn for_loop(
        &mut self,
        pattern: &Pattern,
        sequence: &Sequence,
        body: &Expression,
    ) -> Flow<Symbol> {
        let mut items: Box<dyn Iterator<Item = Symbol>> = match sequence {
            Sequence::Items(tuple) => match self.value(tuple)? {
                value if let Some(items) = value.items() => {
                    Box::new(Vec::from(&*items).into_iter())
                }
                value => {
                    return self.at(tuple.span, |this| value.refuse_as("a tuple", &this.builder));
                }
            },
            Sequence::Range {
                start,
                end,
                inclusive,
                step: Some(step),
            } => {
                let context = self.builder.callable.context();
                let (start, end, step) = (self.fixed(start)?, self.fixed(end)?, self.fixed(step)?);
                let mut range = self
                    .builder
                    .fold(Range::new(start, end, *inclusive, step, context))?;
                return self.unroll(body, |this| {
                    match this.builder.fold(range.advance(context))? {
                        Some(item) => this
                            .assign(pattern, Symbol::Known(item.into()))
                            .map(|()| true),
                        None => Ok(false),
                    }
                });
            }
            Sequence::Range {
                start,
                end,
                inclusive,
                step: None,
            } => {
                let (start, end) = (self.bound(start)?, self.bound(end)? + u8::from(*inclusive));
                let integers = std::iter::successors(Some(start), |last| Some(last + 1u8));
                let wanted = integers.take_while(move |next| *next < end);
                Box::new(wanted.map(|next| Symbol::Known(Number::from(next).into())))
            }
        };
        self.unroll(body, |this| match items.next() {
            Some(item) => this.assign(pattern, item).map(|()| true),
            None => Ok(false),
        })
    }

    fn fixed(&mut self, expression: &Expression) -> Flow<Number> {
        let symbol = self.exact_value(expression)?;
        self.at(expression.span, |this| match symbol.known() {
            Some(Value::Number(number)) => Ok(number.clone()),
            _ if symbol.is_number() => this.builder.refuse(Refusal::UnboundedLoop),
            _ => symbol.refuse_as("a number", &this.builder),
        })
    }

    fn bound(&mut self, expression: &Expression) -> Flow<BigInt> {
        let symbol = self.exact_value(expression)?;
        self.at(expression.span, |this| {
            let wire = symbol.integer(&mut this.builder)?;
            let value = this.builder.circuit.value(wire).cloned();
            value.map_or_else(|| this.builder.refuse(Refusal::UnboundedLoop), Ok)
        })
    }
}
