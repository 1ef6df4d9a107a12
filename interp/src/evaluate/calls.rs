//! Calls of built-ins and of defined functions.

use radicand_stdlib::{Error, Value};

use super::stack::MAX_STACK_BYTES;
use super::{At, Exit, Flow, Machine, finish};
use crate::error::{Faulty, RunError};
use crate::ir::{Builtin, Expression, Function, FunctionId, Parameter, Span, Type};

const MAX_CALL_DEPTH: usize = 25_000;

impl<'a> Machine<'a> {
    /// Calls a function from outside, with one argument for each parameter.
    pub fn call(&mut self, function: &'a Function, arguments: &[Value]) -> Faulty<Value> {
        self.slots.extend_from_slice(arguments);
        finish(self.enter(function, 0, function.span))
    }

    /// Runs `task`, then drops the slots that it pushed, however it ended.
    #[inline(always)]
    fn with_slots(&mut self, task: impl FnOnce(&mut Self, usize) -> Flow<Value>) -> Flow<Value> {
        let base = self.slots.len();
        let flow = task(self, base);
        self.slots.truncate(base);
        flow
    }

    #[inline(never)]
    pub(super) fn call_builtin(
        &mut self,
        builtin: &Builtin,
        arguments: &'a [Option<Expression>],
        span: Span,
    ) -> Flow<Value> {
        self.with_slots(|machine, base| {
            for argument in arguments {
                let value = argument
                    .as_ref()
                    .map_or(Ok(Value::Nothing), |given| machine.value(given))?;
                machine.slots.push(value);
            }
            match builtin.call(&machine.slots[base..], machine.context, machine.output) {
                Err(Error::Argument { position, cause }) => {
                    let argument = arguments.get(position).and_then(Option::as_ref);
                    Err(*cause).at(argument.map_or(span, |argument| argument.span))
                }
                result => result.at(span),
            }
        })
    }

    #[inline(never)]
    pub(super) fn call_defined(
        &mut self,
        id: FunctionId,
        arguments: &'a [Expression],
        span: Span,
    ) -> Flow<Value> {
        let function = &*self.program.functions[id];
        self.with_slots(|machine, base| {
            for argument in arguments {
                let value = machine.value(argument)?;
                machine.slots.push(value);
            }
            let mut flow = machine.enter(function, base, span);
            if let Err(Exit::Fault(fault)) = &mut flow {
                fault.reached_through(|| format!("in this call of `{}`", function.name), span);
            }
            flow
        })
    }

    /// The arguments are in the slots from `base` on.
    #[inline(always)]
    fn enter(&mut self, function: &'a Function, base: usize, span: Span) -> Flow<Value> {
        self.context.check().at(span)?;
        if self.depth == MAX_CALL_DEPTH {
            return Err(RunError::CallsTooDeep(MAX_CALL_DEPTH)).at(span);
        }
        if base > MAX_STACK_BYTES / size_of::<Value>() {
            return Err(RunError::StackTooLarge(MAX_STACK_BYTES >> 20)).at(span);
        }
        for (slot, parameter) in function.parameters.iter().enumerate() {
            if let Some(declared) = parameter.declared {
                self.check_type(parameter, declared, &self.slots[base + slot])?;
            }
        }
        if function.locals.len() > function.parameters.len() {
            self.slots
                .resize(base + function.locals.len(), Value::Nothing);
        }
        let caller = (self.frame, self.function);
        (self.frame, self.function) = (base, Some(function));
        self.depth += 1;
        let flow = self.evaluate(&function.body);
        self.depth -= 1;
        (self.frame, self.function) = caller;
        match flow {
            Err(Exit::Return) => Ok(std::mem::take(&mut self.returned)),
            other => other,
        }
    }

    #[inline(never)]
    fn check_type(&self, parameter: &Parameter, declared: Type, value: &Value) -> Flow<()> {
        if declared.holds(value, self.context).at(parameter.span)? {
            return Ok(());
        }
        let found = match value {
            Value::Number(number) => number.brief(self.context),
            other => other.kind().to_owned(),
        };
        let name = parameter.name.clone();
        Err(RunError::OutsideType {
            name,
            declared,
            found,
        })
        .at(parameter.span)
    }
}
