//! Expressions: each kind of node of the IR goes to the code that builds it.

use radicand_builtins::Value;
use radicand_interp::ir::{Builtin, Comparison, Expression, Kind, Link, Operator};

use super::state::Elaborator;
use crate::circuit::Wire;
use crate::elaborate::builder::Flow;
use crate::elaborate::builtins::Call;
use crate::elaborate::symbols::compare::compare;
use crate::elaborate::symbols::symbol::Symbol;
use crate::refusal::Refusal;

impl Elaborator<'_> {
    /// Like [`Self::evaluate`], for a place where there must be a value.
    pub(super) fn value(&mut self, expression: &Expression) -> Flow<Symbol> {
        let refusal = match self.evaluate(expression)? {
            Symbol::Known(Value::Nothing) => Refusal::NoValue,
            Symbol::Unusable(refusal) => refusal,
            symbol => return Ok(symbol),
        };
        Err(refusal.at(expression.span, self.builder.callable).into())
    }

    /// Like [`Self::value`], for a place where `--max-error` allows no error.
    pub(super) fn exact_value(&mut self, expression: &Expression) -> Flow<Symbol> {
        let symbol = self.value(expression)?;
        self.tracer.exact(&mut self.builder, &symbol)
    }

    pub(super) fn condition(&mut self, expression: &Expression) -> Flow<Wire> {
        let symbol = self.value(expression)?;
        self.at(expression.span, |this| symbol.boolean(&mut this.builder))
    }

    pub(super) fn evaluate(&mut self, expression: &Expression) -> Flow<Symbol> {
        self.at(expression.span, |this| this.evaluate_kind(&expression.kind))
    }

    fn evaluate_kind(&mut self, kind: &Kind) -> Flow<Symbol> {
        match kind {
            Kind::Constant(value) => Ok(Symbol::Known(value.clone())),
            Kind::Variable(place) => self.read(*place),
            Kind::Unary(operator, operand) => {
                let operand = self.value(operand)?;
                self.tracer.unary(&mut self.builder, *operator, &operand)
            }
            Kind::Arithmetic(first, links) => self.arithmetic(first, links),
            Kind::Compare(first, links) => {
                let left = self.exact_value(first)?;
                self.compare_chain(&left, links)
            }
            Kind::And(operands) => self.until(false, operands),
            Kind::Or(operands) => self.until(true, operands),
            Kind::Tuple(items) => {
                let items = self.values(items)?;
                Symbol::of_items(items, &mut self.builder)
            }
            Kind::Index(tuple, index) => {
                let (tuple, index) = (self.value(tuple)?, self.value(index)?);
                self.tracer.item(&mut self.builder, &tuple, &index)
            }
            Kind::Builtin(builtin, arguments) => self.call_builtin(builtin, arguments),
            Kind::Call(function, arguments) => self.call_defined(*function, arguments),
            Kind::If(branches, otherwise) => self.branch(branches, otherwise.as_deref()),
            Kind::Block(statements) => (statements.iter())
                .try_fold(Symbol::NOTHING, |_, statement| self.evaluate(statement)),
            Kind::Assign(pattern, value) => {
                let value = self.value(value)?;
                self.assign(pattern, value).map(|()| Symbol::NOTHING)
            }
            Kind::While(condition, body) => self.while_loop(condition, body),
            Kind::For(pattern, sequence, body) => self.for_loop(pattern, sequence, body),
            Kind::Break | Kind::Continue | Kind::Return(_) => self.jump(kind),
        }
    }

    pub(super) fn values(&mut self, expressions: &[Expression]) -> Flow<Vec<Symbol>> {
        expressions.iter().map(|item| self.value(item)).collect()
    }

    pub(super) fn arithmetic(
        &mut self,
        first: &Expression,
        links: &[Link<Operator>],
    ) -> Flow<Symbol> {
        let start = self.value(first)?;
        links.iter().try_fold(start, |left, link| {
            let right = self.value(&link.operand)?;
            let span = first.span.to(link.operand.span);
            self.at(span, |this| {
                this.tracer
                    .operate(&mut this.builder, link.operator, &left, &right)
            })
        })
    }

    pub(super) fn compare_chain(
        &mut self,
        left: &Symbol,
        links: &[Link<Comparison>],
    ) -> Flow<Symbol> {
        let Some((link, later)) = links.split_first() else {
            return Ok(Symbol::Known(true.into()));
        };
        let right = self.exact_value(&link.operand)?;
        let holds = compare(&mut self.builder, link.operator, left, &right)?;
        self.fork(holds, &mut |this, holds| match holds {
            true => this.compare_chain(&right, later),
            false => Ok(Symbol::Known(false.into())),
        })
    }

    pub(super) fn call_builtin(
        &mut self,
        builtin: &'static Builtin,
        given: &[Option<Expression>],
    ) -> Flow<Symbol> {
        let arguments = given.iter().map(|argument| match argument {
            Some(expression) => self.value(expression),
            None => Ok(Symbol::NOTHING),
        });
        let arguments = arguments.collect::<Flow<Vec<_>>>()?;
        let span = |argument: &Option<Expression>| argument.as_ref().map(|given| given.span);
        let spans = given
            .iter()
            .map(|it| span(it).unwrap_or(self.builder.circuit.span));
        let call = Call {
            builtin,
            arguments,
            spans: spans.collect(),
        };
        self.tracer.call(&mut self.builder, call)
    }
}
