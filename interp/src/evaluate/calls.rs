//! Calls of built-ins and of defined functions.

use std::cell::Cell;

use radicand_builtins::Value;
use radicand_builtins::builtins::SLICE;
use radicand_numbers::Error;

use super::stack::MAX_STACK_BYTES;
use super::{Exit, Flow, Machine, Reason, Register};
use crate::error::{Faulty, RunError};
use crate::ir::{Builtin, DeclaredType, Expression, Function, FunctionId, Parameter, Span};

const MAX_CALL_DEPTH: usize = 25_000;

/// A longer list of slots, as a deep recursion leaves, is freed and not kept for the next call.
const MOST_SPARE_SLOTS: usize = 256;

thread_local! {
    /// The emptied slots of the last machine. `map` makes a machine for every line, and reuses them.
    static SPARE_SLOTS: Cell<Vec<Value>> = const { Cell::new(Vec::new()) };
}

impl<'a> Machine<'a> {
    /// Calls a function from outside, with one argument for each parameter.
    pub fn call(&mut self, function: &'a Function, arguments: &[Value]) -> Faulty<Value> {
        self.slots = SPARE_SLOTS.take();
        let flow = self.with_slots(function.locals.len(), |machine, base| {
            machine.slots[base..base + arguments.len()].clone_from_slice(arguments);
            machine.enter(function, base, &function.span)
        });
        if self.slots.len() <= MOST_SPARE_SLOTS {
            SPARE_SLOTS.set(std::mem::take(&mut self.slots));
        }
        self.finish(flow)
    }

    /// Runs `task` with this many more slots, and empties them however it ends.
    #[inline(always)]
    pub(super) fn with_slots(
        &mut self,
        count: usize,
        task: impl FnOnce(&mut Self, usize) -> Flow,
    ) -> Flow {
        let base = self.top;
        self.top += count;
        if self.top > self.slots.len() {
            self.add_slots();
        }
        let flow = task(self, base);
        for slot in &mut self.slots[base..base + count] {
            Register::Nothing.store(&mut self.held, slot);
        }
        self.top = base;
        flow
    }

    #[cold]
    fn add_slots(&mut self) {
        self.slots.resize(self.top + 4, Value::Nothing);
    }

    #[inline(always)]
    pub(super) fn pass(&mut self, argument: &'a Expression, slot: usize) -> Flow<()> {
        let register = self.operand(argument)?;
        register.store(&mut self.held, &mut self.slots[slot]);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn call_builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &'a [Option<Expression>],
        span: &Span,
    ) -> Flow {
        self.with_slots(arguments.len(), |machine, base| {
            for (slot, argument) in (base..).zip(arguments) {
                if let Some(argument) = argument {
                    machine.pass(argument, slot)?;
                }
            }
            if let (true, [Some(whole), ..]) = (std::ptr::eq(builtin, &SLICE), arguments) {
                return machine.slice(whole, base, span);
            }
            let values = &machine.slots[base..machine.top];
            match builtin.call(values, machine.context, machine.output) {
                Ok(Value::Boolean(truth)) => Ok(truth.into()),
                Ok(value) => Ok(machine.hold(value)),
                Err(Error::Argument { position, cause }) => {
                    let argument = arguments.get(position).and_then(Option::as_ref);
                    let span = argument.map_or(*span, |argument| argument.span);
                    Err(machine.fail(builtin.explain(*cause), span))
                }
                Err(error) => Err(machine.fail(builtin.explain(error), *span)),
            }
        })
    }

    #[inline(never)]
    pub(super) fn call_defined(
        &mut self,
        id: FunctionId,
        arguments: &'a [Expression],
        span: &Span,
    ) -> Flow {
        let function = &*self.program.functions[id];
        self.with_slots(function.locals.len(), |machine, base| {
            let mut any_held = false;
            for (slot, argument) in (base..).zip(arguments) {
                let register = machine.operand(argument)?;
                any_held |= matches!(register, Register::Held);
                register.store(&mut machine.held, &mut machine.slots[slot]);
            }
            if any_held {
                arguments.iter().for_each(|it| machine.release(it));
            }
            let flow = machine.enter(function, base, span);
            if let (Err(Exit), Reason::Fault(fault)) = (&flow, &mut machine.reason) {
                fault.leave(function, *span);
            }
            flow
        })
    }

    /// The function's slots start at `base`, with the arguments.
    #[inline(always)]
    fn enter(&mut self, function: &'a Function, base: usize, span: &Span) -> Flow {
        self.check(span)?;
        if self.depth == MAX_CALL_DEPTH {
            return Err(self.fail(RunError::CallsTooDeep(MAX_CALL_DEPTH), *span));
        }
        if base > MAX_STACK_BYTES / size_of::<Value>() {
            return Err(self.fail(RunError::StackTooLarge(MAX_STACK_BYTES >> 20), *span));
        }
        for (slot, parameter) in (base..).zip(&function.parameters) {
            if let Some(declared) = &parameter.declared {
                self.check_type(parameter, declared, slot)?;
            }
        }
        let caller = (self.frame, self.function);
        (self.frame, self.function) = (base, Some(function));
        self.depth += 1;
        let flow = self.evaluate(&function.body);
        self.depth -= 1;
        (self.frame, self.function) = caller;
        let register = flow.or_else(|exit| match self.reason {
            Reason::Return(register) => Ok(register),
            _ => Err(exit),
        })?;
        match &function.result {
            Some((declared, span)) => self.check_result(register, declared, *span),
            None => Ok(register),
        }
    }

    #[inline(never)]
    fn check_type(
        &mut self,
        parameter: &Parameter,
        declared: &DeclaredType,
        slot: usize,
    ) -> Flow<()> {
        let misfit = self.misfit(&self.slots[slot], declared, || {
            format!("`{}`", parameter.name)
        });
        match self.at(parameter.span, misfit)? {
            Some(error) => Err(self.fail(error, parameter.span)),
            None => Ok(()),
        }
    }

    #[inline(never)]
    fn check_result(&mut self, result: Register, declared: &DeclaredType, span: Span) -> Flow {
        let value = self.take(result);
        let misfit = self.misfit(&value, declared, || "the result".to_owned());
        match self.at(span, misfit)? {
            Some(error) => Err(self.fail(error, span)),
            None => Ok(self.hold(value)),
        }
    }

    /// The error for a value outside its type. `whole` says what the value is.
    fn misfit(
        &self,
        value: &Value,
        declared: &DeclaredType,
        whole: impl FnOnce() -> String,
    ) -> Result<Option<RunError>, Error> {
        let misfit = declared.misfit(value, self.context)?;
        Ok(misfit.map(|(part, found)| RunError::OutsideType {
            what: match part == declared {
                true => whole(),
                false => format!("a part of {}", whole()),
            },
            declared: part.clone(),
            found: match found {
                Value::Number(number) => number.brief(self.context),
                Value::Tuple(tuple) => format!("a tuple of {}", tuple.items().len()),
                other => other.kind().to_owned(),
            },
        }))
    }
}
