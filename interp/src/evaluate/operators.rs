//! Operators: on words where the result is one too, and otherwise by the library.

use radicand_builtins::{Comparison, Operator, UnaryOperator, Value};

use super::{Flow, Machine, Register};
use crate::ir::{Expression, Kind, Link, Place, Span};

impl<'a> Machine<'a> {
    pub(super) fn hold_at(&mut self, span: Span, result: radicand_numbers::Result<Value>) -> Flow {
        let value = self.at(span, result)?;
        Ok(self.hold(value))
    }

    #[inline(never)]
    pub(super) fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: &'a Expression,
        span: &Span,
    ) -> Flow {
        match (operator, self.operand(operand)?) {
            (UnaryOperator::Negate, Register::Word(word)) if word != i64::MIN => {
                Ok(Register::Word(-word))
            }
            (UnaryOperator::Not, Register::True) => Ok(Register::False),
            (UnaryOperator::Not, Register::False) => Ok(Register::True),
            (_, operand) => {
                let result = operator.apply(&self.take(operand), self.context);
                self.hold_at(*span, result)
            }
        }
    }

    #[inline(never)]
    pub(super) fn arithmetic(
        &mut self,
        first: &'a Expression,
        links: &'a [Link<Operator>],
    ) -> Flow {
        let left = self.operand(first)?;
        self.operate_on(left, first, links)
    }

    /// `left` is the value of `first`.
    #[inline(always)]
    pub(super) fn operate_on(
        &mut self,
        mut left: Register,
        first: &Expression,
        links: &'a [Link<Operator>],
    ) -> Flow {
        for link in links {
            let Register::Word(word) = left else {
                if let (Value::Tuple(_) | Value::Text(_), Register::Held, [only]) =
                    (&self.held, left, links)
                    && only.operator == Operator::Add
                {
                    return self.join(first, only);
                }
                left = self.operate(left, link, None, first)?;
                continue;
            };
            let right = self.operand(&link.operand)?;
            left = if let Register::Word(other) = right
                && let Some(result) = link.operator.on_words(word, other)
            {
                Register::Word(result)
            } else {
                self.operate(left, link, Some(right), first)?
            };
        }
        Ok(left)
    }

    /// `first + …`, where the value of `first` is a tuple or a text, and is held.
    #[inline(never)]
    fn join(&mut self, first: &Expression, link: &'a Link<Operator>) -> Flow {
        let (mut left, right) = self.sides(Register::Held, link, None)?;
        self.release(first);
        let joined = (self.context.check()).and_then(|()| left.append(&right, self.context));
        self.hold_at(first.span.to(link.operand.span), joined.map(|()| left))
    }

    /// Applies an operator such as `+ n` to the held value in place. False unless the operand is a
    /// constant or a variable, and the operator can work in place.
    #[inline(always)]
    pub(super) fn update_held(&mut self, link: &Link<Operator>) -> bool {
        let right = match link.operand.kind {
            Kind::Constant(ref constant) => constant,
            Kind::Variable(Place::Local(slot)) => &self.slots[self.frame + slot],
            Kind::Variable(Place::Global(slot)) => &self.globals[slot],
            _ => return false,
        };
        link.operator.update(&mut self.held, right, self.context)
    }

    /// The values on both sides of a link. The right one may be evaluated already.
    fn sides<T>(
        &mut self,
        left: Register,
        link: &'a Link<T>,
        right: Option<Register>,
    ) -> Flow<(Value, Value)> {
        let left = self.take(left);
        let right = right.map_or_else(|| self.operand(&link.operand), Ok)?;
        Ok((left, self.take(right)))
    }

    #[inline(never)]
    fn operate(
        &mut self,
        left: Register,
        link: &'a Link<Operator>,
        right: Option<Register>,
        first: &Expression,
    ) -> Flow {
        if matches!(left, Register::Held) && self.update_held(link) {
            return Ok(Register::of(&self.held));
        }
        let (mut left, right) = self.sides(left, link, right)?;
        if link.operator.update(&mut left, &right, self.context) {
            return Ok(self.hold(left));
        }
        let checked = self.context.check();
        let result = checked.and_then(|()| link.operator.apply(&left, &right, self.context));
        self.hold_at(first.span.to(link.operand.span), result)
    }

    #[inline(never)]
    pub(super) fn compare(&mut self, first: &'a Expression, links: &'a [Link<Comparison>]) -> Flow {
        let (mut left, mut source) = (self.operand(first)?, first);
        for link in links {
            let holds;
            (holds, left) = match left {
                Register::Word(word) => match self.operand(&link.operand)? {
                    right @ Register::Word(other) => (link.operator.holds(word.cmp(&other)), right),
                    right => self.compare_values(left, link, Some(right), source)?,
                },
                _ => self.compare_values(left, link, None, source)?,
            };
            if !holds {
                self.discard(left);
                return Ok(Register::False);
            }
            source = &link.operand;
        }
        self.discard(left);
        Ok(Register::True)
    }

    /// Gives the right side back too, since in `a < b < c` it is the left side of the next link.
    #[inline(never)]
    fn compare_values(
        &mut self,
        left: Register,
        link: &'a Link<Comparison>,
        right: Option<Register>,
        source: &Expression,
    ) -> Flow<(bool, Register)> {
        let (left, right) = self.sides(left, link, right)?;
        let outcome = link.operator.apply(&left, &right, self.context);
        let holds = self.at(source.span.to(link.operand.span), outcome)?;
        Ok((holds, self.hold(right)))
    }

    /// `and` stops at the first false operand, and `or` at the first true one.
    #[inline(never)]
    pub(super) fn until(&mut self, deciding: bool, operands: &'a [Expression]) -> Flow {
        for operand in operands {
            if self.truth(operand)? == deciding {
                return Ok(deciding.into());
            }
        }
        Ok((!deciding).into())
    }
}
