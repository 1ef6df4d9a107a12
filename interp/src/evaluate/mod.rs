//! Evaluates the IR. Integers that fit a machine word never touch the heap.

mod assign;
mod calls;
mod last_use;
mod loops;
mod operators;
mod register;
mod sequences;
mod stack;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::io::Write;

use radicand_builtins::Value;
use radicand_numbers::{Context, Number};

use crate::error::{Faulty, RunError};
use crate::ir::{Expression, Function, Kind, Place, Program};
use register::{Exit, Flow, Reason, Register};
use stack::StackGuard;

pub struct Machine<'a> {
    program: &'a Program,
    /// Borrowed when only functions run, which never assign them.
    pub globals: Cow<'a, [Value]>,
    context: &'a Context,
    output: &'a mut dyn Write,
    /// The locals of every call in progress, and arguments of calls to come. Empty from `top` on.
    slots: Vec<Value>,
    top: usize,
    /// The first slot of the function that is running.
    frame: usize,
    function: Option<&'a Function>,
    depth: usize,
    /// The value that a [`Register::Held`] stands for.
    held: Value,
    reason: Reason,
    stack: StackGuard,
    /// For each variable that has been asked about, by its address in the IR: is that its last use?
    last_uses: BTreeMap<usize, bool>,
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
            top: 0,
            frame: 0,
            function: None,
            depth: 0,
            held: Value::Nothing,
            reason: Reason::default(),
            stack: StackGuard::new(),
            last_uses: BTreeMap::new(),
        }
    }

    pub fn run(&mut self, statement: &'a Function) -> Faulty<Value> {
        self.function = Some(statement);
        let flow = self.with_slots(statement.locals.len(), |it, _| it.evaluate(&statement.body));
        self.finish(flow)
    }

    /// Like [`Self::evaluate`], for a place where there must be a value.
    #[inline(always)]
    fn operand(&mut self, expression: &'a Expression) -> Flow {
        let stored = match expression.kind {
            Kind::Constant(ref constant) => constant,
            Kind::Variable(Place::Local(slot)) => &self.slots[self.frame + slot],
            Kind::Variable(Place::Global(slot)) => &self.globals[slot],
            _ => {
                return match self.evaluate(expression)? {
                    Register::Nothing => Err(self.no_value(expression)),
                    register => Ok(register),
                };
            }
        };
        if let Value::Number(Number::Small(word)) = *stored {
            return Ok(Register::Word(word));
        }
        match Register::of(stored) {
            Register::Nothing => Err(self.no_value(expression)),
            Register::Held => {
                self.held = stored.clone();
                Ok(Register::Held)
            }
            register => Ok(register),
        }
    }

    fn value(&mut self, expression: &'a Expression) -> Flow<Value> {
        let register = self.operand(expression)?;
        Ok(self.take(register))
    }

    #[cold]
    fn no_value(&mut self, expression: &Expression) -> Exit {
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
        self.fail(error, expression.span)
    }

    #[inline(always)]
    fn truth(&mut self, expression: &'a Expression) -> Flow<bool> {
        match self.operand(expression)? {
            Register::True => Ok(true),
            Register::False => Ok(false),
            other => {
                let outcome = self.take(other).boolean();
                self.at(expression.span, outcome)
            }
        }
    }

    /// This only dispatches. Each kind has a function of its own, so that a simple expression does
    /// not set up the large stack frame of a complex one.
    #[inline(always)]
    fn evaluate(&mut self, expression: &'a Expression) -> Flow {
        if self.stack.is_low() {
            return self.evaluate_on_new_stack(expression);
        }
        let span = &expression.span;
        match &expression.kind {
            Kind::Constant(_) | Kind::Variable(_) => self.stored(expression),
            Kind::Unary(operator, operand) => self.unary(*operator, operand, span),
            Kind::Arithmetic(first, links) => self.arithmetic(first, links),
            Kind::Compare(first, links) => self.compare(first, links),
            Kind::And(operands) => self.until(false, operands),
            Kind::Or(operands) => self.until(true, operands),
            Kind::Tuple(items) => self.tuple(items, span),
            Kind::Index(tuple, index) => self.index(tuple, index, span),
            Kind::Builtin(builtin, arguments) => self.call_builtin(builtin, arguments, span),
            Kind::Call(function, arguments) => self.call_defined(*function, arguments, span),
            Kind::If(branches, otherwise) => self.choose(branches, otherwise.as_deref()),
            Kind::Block(statements) => self.block(statements),
            Kind::Assign(pattern, value) => self.assignment(pattern, value),
            Kind::While(condition, body) => self.while_loop(condition, body),
            Kind::For(pattern, sequence, body) => self.for_loop(pattern, sequence, body),
            Kind::Break => Err(self.leave(Reason::Break)),
            Kind::Continue => Err(self.leave(Reason::Continue)),
            Kind::Return(value) => self.return_with(value.as_deref()),
        }
    }

    #[inline(never)]
    fn stored(&mut self, expression: &'a Expression) -> Flow {
        self.operand(expression)
    }

    #[inline(never)]
    fn choose(
        &mut self,
        branches: &'a [(Expression, Expression)],
        otherwise: Option<&'a Expression>,
    ) -> Flow {
        for (condition, body) in branches {
            if self.truth(condition)? {
                return self.evaluate(body);
            }
        }
        otherwise.map_or(Ok(Register::Nothing), |body| self.evaluate(body))
    }

    #[inline(never)]
    fn block(&mut self, statements: &'a [Expression]) -> Flow {
        let mut last = Register::Nothing;
        for statement in statements {
            self.discard(last);
            last = self.evaluate(statement)?;
        }
        Ok(last)
    }

    #[inline(never)]
    fn return_with(&mut self, value: Option<&'a Expression>) -> Flow {
        let register = value.map_or(Ok(Register::Nothing), |value| self.evaluate(value))?;
        Err(self.leave(Reason::Return(register)))
    }

    #[inline(always)]
    fn variable(&self, place: Place) -> &Value {
        match place {
            Place::Local(slot) => &self.slots[self.frame + slot],
            Place::Global(slot) => &self.globals[slot],
        }
    }

    #[inline(always)]
    fn variable_mut(&mut self, place: Place) -> &mut Value {
        match place {
            Place::Local(slot) => &mut self.slots[self.frame + slot],
            Place::Global(slot) => &mut owned(&mut self.globals)[slot],
        }
    }
}

/// `Cow::to_mut`, but inlined for the usual case, where the globals are owned already.
#[inline(always)]
fn owned<'a>(globals: &'a mut Cow<[Value]>) -> &'a mut [Value] {
    match globals {
        Cow::Owned(owned) => owned,
        borrowed => borrowed.to_mut(),
    }
}
