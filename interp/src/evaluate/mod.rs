//! Evaluates the IR. Integers that fit a machine word never touch the heap.

mod calls;
mod loops;
mod stack;

use std::borrow::Cow;
use std::io::Write;

use radicand_stdlib::{Comparison, Context, Number, Operator, UnaryOperator, Value};

use crate::error::{Fault, Faulty, Problem, RunError, fault};
use crate::ir::{Expression, Function, Kind, Link, Pattern, Place, Program, Span};
use stack::StackGuard;

pub struct Machine<'a> {
    program: &'a Program,
    /// Borrowed when only functions run, which never assign them.
    pub globals: Cow<'a, [Value]>,
    context: &'a Context,
    output: &'a mut dyn Write,
    /// The locals of every call in progress, and arguments on their way.
    slots: Vec<Value>,
    frame: usize,
    function: Option<&'a Function>,
    depth: usize,
    /// What a `return` is carrying out of its function.
    returned: Value,
    stack: StackGuard,
}

/// The ways out of an expression other than with a value.
enum Exit {
    Break,
    Continue,
    Return,
    Fault(Box<Fault>),
}

type Flow<T> = Result<T, Exit>;

trait At<T> {
    fn at(self, span: Span) -> Flow<T>;
}

impl<T, E: Into<Problem>> At<T> for Result<T, E> {
    #[inline]
    fn at(self, span: Span) -> Flow<T> {
        self.map_err(|error| Exit::Fault(fault(error, span)))
    }
}

/// Lowering has made sure that jumps stay inside their loops and functions.
fn finish(flow: Flow<Value>) -> Faulty<Value> {
    match flow {
        Err(Exit::Fault(fault)) => Err(fault),
        other => Ok(other.unwrap_or_default()),
    }
}

#[inline(always)]
fn copy(value: &Value) -> Value {
    match *value {
        Value::Number(Number::Small(word)) => word.into(),
        ref other => other.clone(),
    }
}

impl<'a> Machine<'a> {
    pub fn new(
        program: &'a Program,
        globals: Cow<'a, [Value]>,
        context: &'a Context,
        output: &'a mut dyn Write,
    ) -> Self {
        Self {
            program,
            globals,
            context,
            output,
            slots: Vec::new(),
            frame: 0,
            function: None,
            depth: 0,
            returned: Value::Nothing,
            stack: StackGuard::new(),
        }
    }

    pub fn run(&mut self, statement: &'a Expression) -> Faulty<Value> {
        finish(self.evaluate(statement))
    }

    #[inline(always)]
    fn read(&self, place: Place) -> &Value {
        match place {
            Place::Local(slot) => &self.slots[self.frame + slot],
            Place::Global(slot) => &self.globals[slot],
        }
    }

    /// Like [`Self::evaluate`], for a place where there must be a value.
    #[inline(always)]
    fn value(&mut self, expression: &'a Expression) -> Flow<Value> {
        let value = match &expression.kind {
            Kind::Constant(constant) => return Ok(copy(constant)),
            Kind::Variable(place) => copy(self.read(*place)),
            _ => self.evaluate(expression)?,
        };
        match value {
            Value::Nothing => Err(self.no_value(expression)),
            value => Ok(value),
        }
    }

    #[cold]
    fn no_value(&self, expression: &Expression) -> Exit {
        let error = match (&expression.kind, self.function) {
            (&Kind::Variable(Place::Global(slot)), _) => RunError::Unassigned {
                name: self.program.globals[slot].to_string(),
                shadows: false,
            },
            (&Kind::Variable(Place::Local(slot)), Some(function)) => RunError::Unassigned {
                name: function.locals[slot].clone(),
                shadows: self
                    .program
                    .globals
                    .iter()
                    .any(|global| **global == function.locals[slot]),
            },
            _ => RunError::NoValue,
        };
        Exit::Fault(fault(error, expression.span))
    }

    #[inline]
    fn truth(&mut self, expression: &'a Expression) -> Flow<bool> {
        self.value(expression)?.boolean().at(expression.span)
    }

    fn evaluate(&mut self, expression: &'a Expression) -> Flow<Value> {
        if self.stack.is_low() {
            return self.evaluate_on_new_stack(expression);
        }
        let span = expression.span;
        match &expression.kind {
            Kind::Constant(_) | Kind::Variable(_) => self.value(expression),
            Kind::Unary(operator, operand) => self.unary(*operator, operand, span),
            Kind::Arithmetic(first, links) => self.arithmetic(first, links),
            Kind::Compare(first, links) => self.compare(first, links).map(Value::from),
            Kind::And(operands) => self.until(false, operands),
            Kind::Or(operands) => self.until(true, operands),
            Kind::Tuple(items) => self.tuple(items, span),
            Kind::Index(tuple, index) => self.index(tuple, index, span),
            Kind::Builtin(builtin, arguments) => self.call_builtin(builtin, arguments, span),
            Kind::Call(function, arguments) => self.call_defined(*function, arguments, span),
            Kind::If(branches, otherwise) => {
                for (condition, body) in branches {
                    if self.truth(condition)? {
                        return self.evaluate(body);
                    }
                }
                otherwise
                    .as_ref()
                    .map_or(Ok(Value::Nothing), |body| self.evaluate(body))
            }
            Kind::Block(statements) => {
                let Some((last, earlier)) = statements.split_last() else {
                    return Ok(Value::Nothing);
                };
                for statement in earlier {
                    self.evaluate(statement)?;
                }
                self.evaluate(last)
            }
            Kind::Assign(pattern, value) => {
                let value = self.value(value)?;
                self.assign(pattern, value).map(|()| Value::Nothing)
            }
            Kind::While(condition, body) => self.while_loop(condition, body),
            Kind::For(pattern, sequence, body) => self.for_loop(pattern, sequence, body),
            Kind::Break => Err(Exit::Break),
            Kind::Continue => Err(Exit::Continue),
            Kind::Return(value) => {
                self.returned = value
                    .as_ref()
                    .map_or(Ok(Value::Nothing), |value| self.evaluate(value))?;
                Err(Exit::Return)
            }
        }
    }

    #[inline(never)]
    fn unary(
        &mut self,
        operator: UnaryOperator,
        operand: &'a Expression,
        span: Span,
    ) -> Flow<Value> {
        match (operator, self.value(operand)?) {
            (UnaryOperator::Negate, Value::Number(Number::Small(word))) if word != i64::MIN => {
                Ok((-word).into())
            }
            (_, operand) => operator.apply(&operand, self.context).at(span),
        }
    }

    fn arithmetic(&mut self, first: &'a Expression, links: &'a [Link<Operator>]) -> Flow<Value> {
        let mut left = self.value(first)?;
        for link in links {
            let right = self.value(&link.operand)?;
            if let (Value::Number(Number::Small(word)), &Value::Number(Number::Small(other))) =
                (&mut left, &right)
                && let Some(result) = link.operator.on_words(*word, other)
            {
                *word = result;
            } else {
                left = self.operate(link, &left, &right, first.span)?;
            }
        }
        Ok(left)
    }

    #[inline(never)]
    fn operate(
        &self,
        link: &Link<Operator>,
        left: &Value,
        right: &Value,
        start: Span,
    ) -> Flow<Value> {
        let result = self
            .context
            .check()
            .and_then(|()| link.operator.apply(left, right, self.context));
        result.at(start.to(link.operand.span))
    }

    fn compare(&mut self, first: &'a Expression, links: &'a [Link<Comparison>]) -> Flow<bool> {
        let (mut left, mut start) = (self.value(first)?, first.span);
        for link in links {
            let right = self.value(&link.operand)?;
            let holds = match (&left, &right) {
                (Value::Number(Number::Small(left)), Value::Number(Number::Small(right))) => {
                    link.operator.holds(left.cmp(right))
                }
                _ => link
                    .operator
                    .apply(&left, &right, self.context)
                    .at(start.to(link.operand.span))?,
            };
            if !holds {
                return Ok(false);
            }
            (left, start) = (right, link.operand.span);
        }
        Ok(true)
    }

    /// `and` stops at the first false operand, and `or` at the first true one.
    fn until(&mut self, deciding: bool, operands: &'a [Expression]) -> Flow<Value> {
        for operand in operands {
            if self.truth(operand)? == deciding {
                return Ok(deciding.into());
            }
        }
        Ok((!deciding).into())
    }

    #[inline(never)]
    fn tuple(&mut self, items: &'a [Expression], span: Span) -> Flow<Value> {
        Value::tuple(
            items
                .iter()
                .map(|item| self.value(item))
                .collect::<Flow<_>>()?,
        )
        .at(span)
    }

    #[inline(never)]
    fn index(&mut self, tuple: &'a Expression, index: &'a Expression, span: Span) -> Flow<Value> {
        self.value(tuple)?
            .item(&self.value(index)?, self.context)
            .at(span)
    }

    #[inline]
    fn assign(&mut self, pattern: &Pattern, value: Value) -> Flow<()> {
        match pattern {
            Pattern::Place(Place::Local(slot)) => self.slots[self.frame + slot] = value,
            Pattern::Place(Place::Global(slot)) => self.globals.to_mut()[*slot] = value,
            Pattern::Tuple(patterns, span) => self.unpack(patterns, &value, *span)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn unpack(&mut self, patterns: &[Pattern], value: &Value, span: Span) -> Flow<()> {
        let items = value.items().at(span)?;
        let (expected, found) = (patterns.len(), items.len());
        if expected != found {
            return Err(RunError::Unpack { expected, found }).at(span);
        }
        crate::with_stack(|| {
            patterns
                .iter()
                .zip(items)
                .try_for_each(|(pattern, item)| self.assign(pattern, copy(item)))
        })
    }
}
