//! Does the recorded steps, in any kind of arithmetic: here on exact numbers, and on balls.

use std::sync::Arc;

use num_bigint::BigInt;

use super::{Deferred, Node, Operand, Operation};
use crate::ball::Ball;
use crate::rational::Rational;
use crate::real::{Exact, enclose_relative};
use crate::{Context, Result};

/// Enough for 20 places of a sum of millions of terms, each of a dozen digits.
pub(super) const BALL_BITS: u64 = 190;

/// What the steps can be done on.
pub(super) trait Arithmetic {
    type Value;

    fn recall(&self, node: &Node) -> Option<Self::Value>;
    fn keep(&mut self, node: &Node, value: Self::Value) -> Self::Value;
    fn of(&self, number: &Exact) -> Result<Self::Value>;
    /// A root that is not rational.
    fn root_of(&self, radicand: &Rational, index: u16) -> Result<Self::Value>;
    /// Powers and roots have no second operand.
    fn apply(
        &self,
        operation: Operation,
        left: Self::Value,
        right: Option<Self::Value>,
    ) -> Result<Self::Value>;
}

pub(super) const BINARY: &str = "the four operations have a second operand";

struct Exactly<'a>(&'a Context);

impl Arithmetic for Exactly<'_> {
    type Value = Exact;

    fn recall(&self, node: &Node) -> Option<Exact> {
        node.found.get()?.exact.get().cloned()
    }

    fn keep(&mut self, node: &Node, value: Exact) -> Exact {
        node.found().exact.get_or_init(|| value).clone()
    }

    fn of(&self, number: &Exact) -> Result<Exact> {
        Ok(number.clone())
    }

    fn root_of(&self, radicand: &Rational, index: u16) -> Result<Exact> {
        Exact::from(radicand.clone()).root(&index.into(), self.0)
    }

    fn apply(&self, operation: Operation, left: Exact, right: Option<Exact>) -> Result<Exact> {
        match operation {
            Operation::Add => left.add(&right.expect(BINARY), self.0),
            Operation::Subtract => left.subtract(&right.expect(BINARY), self.0),
            Operation::Multiply => left.multiply(&right.expect(BINARY), self.0),
            Operation::Divide => left.divide(&right.expect(BINARY), self.0),
            Operation::Power(exponent) => left.integer_power(&exponent.into(), self.0),
            Operation::Root(index) => left.root(&index.into(), self.0),
        }
    }
}

struct OnBalls<'a>(&'a Context);

impl Arithmetic for OnBalls<'_> {
    type Value = Ball;

    fn recall(&self, node: &Node) -> Option<Ball> {
        node.found.get()?.ball.get().map(|ball| Ball::clone(ball))
    }

    fn keep(&mut self, node: &Node, value: Ball) -> Ball {
        Ball::clone(node.found().ball.get_or_init(|| Box::new(value)))
    }

    fn of(&self, number: &Exact) -> Result<Ball> {
        match number {
            &Exact::Rational(Rational::Small(word)) => Ok(Ball::exact(word.into())),
            _ => enclose_relative(number, BALL_BITS, self.0).map(Arc::unwrap_or_clone),
        }
    }

    fn root_of(&self, radicand: &Rational, index: u16) -> Result<Ball> {
        match (radicand, index) {
            (&Rational::Small(word), 2) => Ok(Ball::square_root_of_word(word as u64)),
            _ => self.apply(
                Operation::Root(index),
                self.of(&radicand.clone().into())?,
                None,
            ),
        }
    }

    fn apply(&self, operation: Operation, left: Ball, right: Option<Ball>) -> Result<Ball> {
        Ok(match operation {
            Operation::Add => left.add(&right.expect(BINARY), BALL_BITS),
            Operation::Subtract => left.subtract(&right.expect(BINARY), BALL_BITS),
            Operation::Multiply => left.multiply(&right.expect(BINARY), BALL_BITS),
            Operation::Divide => left.divide(&right.expect(BINARY), BALL_BITS),
            Operation::Power(exponent) => left.power(&exponent.into(), BALL_BITS, self.0)?,
            Operation::Root(index) => {
                let one = Ball::exact(BigInt::ONE);
                Ball::root(&left, &one, &index.into(), BALL_BITS, self.0)?
            }
        })
    }
}

enum Task<'a> {
    Visit(&'a Deferred),
    /// The result of the first operand is on the stack.
    Resume(&'a Deferred),
    /// So is that of the second.
    Finish(&'a Deferred),
}

impl Deferred {
    pub fn exact(&self, context: &Context) -> Result<&Exact> {
        if let Some(known) = self.known() {
            return Ok(known);
        }
        let exact = self.replay(&mut Exactly(context), context)?;
        Ok(self.0.found().exact.get_or_init(|| exact).simplest())
    }

    pub(super) fn ball(&self, context: &Context) -> Result<Ball> {
        let ball = self.replay(&mut OnBalls(context), context)?;
        Ok(OnBalls(context).keep(&self.0, ball))
    }

    /// A result is kept only at a step that something else holds too, since no other is asked twice.
    pub(super) fn replay<A: Arithmetic>(
        &self,
        arithmetic: &mut A,
        context: &Context,
    ) -> Result<A::Value> {
        let (mut tasks, mut results) = (vec![Task::Visit(self)], Vec::new());
        while let Some(task) = tasks.pop() {
            let (step, result) = match task {
                Task::Visit(step) => match (arithmetic.recall(&step.0), step.0.as_radical()) {
                    (Some(known), _) => {
                        results.push(known);
                        continue;
                    }
                    (None, Some((radicand, index))) => (step, arithmetic.root_of(radicand, index)?),
                    (None, None) => {
                        tasks.push(Task::Resume(step));
                        step.0.operands[0].start(arithmetic, &mut tasks, &mut results)?;
                        continue;
                    }
                },
                Task::Resume(step) => {
                    tasks.push(Task::Finish(step));
                    if step.0.operation.is_binary() {
                        step.0.operands[1].start(arithmetic, &mut tasks, &mut results)?;
                    }
                    continue;
                }
                Task::Finish(step) => {
                    context.check()?;
                    let right = results.pop_if(|_| step.0.operation.is_binary());
                    let left = results.pop().expect("each operand has left its result");
                    (step, arithmetic.apply(step.0.operation, left, right)?)
                }
            };
            results.push(match Arc::strong_count(&step.0) {
                1 => result,
                _ => arithmetic.keep(&step.0, result),
            });
        }
        Ok(results.remove(0))
    }
}

impl Operand {
    /// Adds its result to the stack, or else a task that will.
    fn start<'a, A: Arithmetic>(
        &'a self,
        arithmetic: &A,
        tasks: &mut Vec<Task<'a>>,
        results: &mut Vec<A::Value>,
    ) -> Result<()> {
        match self {
            Self::Exact(number) => results.push(arithmetic.of(number)?),
            &Self::SquareRoot(word) => results.push(arithmetic.root_of(&word.into(), 2)?),
            Self::Deferred(step) => tasks.push(Task::Visit(step)),
        }
        Ok(())
    }
}

impl Operation {
    fn is_binary(self) -> bool {
        !matches!(self, Self::Power(_) | Self::Root(_))
    }
}
