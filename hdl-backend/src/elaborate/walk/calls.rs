//! Calls of defined functions: folded if their arguments are constant, and inlined otherwise.

use std::mem::{replace, take};

use radicand_interp::Cause;
use radicand_interp::ir::{Expression, Function, FunctionId};

use super::state::{Elaborator, Path};
use crate::circuit::Circuit;
use crate::elaborate::builder::{Flow, Guard, Stop, survivor};
use crate::elaborate::symbols::symbol::Symbol;
use crate::elaborate::symbols::types::{as_result, as_type, each_leaf};
use crate::refusal::{MAX_CALL_DEPTH, Refusal};

impl Elaborator<'_> {
    pub(super) fn call_defined(
        &mut self,
        id: FunctionId,
        arguments: &[Expression],
    ) -> Flow<Symbol> {
        let (callable, arguments) = (self.builder.callable, self.values(arguments)?);
        let known: Option<Vec<_>> = arguments.iter().map(|it| it.known().cloned()).collect();
        let function = &callable.program().functions[id];
        let folds_calls = self.folds_calls;
        if let Some(values) = known.filter(|_| folds_calls) {
            match callable.call_function(id, &values, &mut std::io::sink()) {
                Ok(value) => return self.returned(function, Symbol::Known(value)),
                Err(error) if error.cause() != Cause::Error => return Err(error.into()),
                // Inlining finds the error again, and tells a failing path from a passed limit.
                Err(_) => self.folds_calls = false,
            }
        }
        let flow = self.inline(function, arguments);
        self.folds_calls = folds_calls;
        flow
    }

    pub(super) fn inline(&mut self, function: &Function, mut locals: Vec<Symbol>) -> Flow<Symbol> {
        if self.depth == MAX_CALL_DEPTH {
            return self.builder.refuse(Refusal::UnboundedRecursion);
        }
        for (parameter, argument) in function.parameters.iter().zip(&mut locals) {
            if let Some(declared) = &parameter.declared {
                *argument = self.at(parameter.span, |this| {
                    this.tracer
                        .typed(&mut this.builder, argument, |builder, value| {
                            each_leaf(builder, value, declared, as_type)
                        })
                })?;
            }
        }
        locals.resize(function.locals.len(), Symbol::NOTHING);
        // The callee starts afresh, so that equal calls on different paths share their nodes.
        let guard = Guard::open(&mut self.builder.circuit);
        let caller = (
            self.switch_to(Path { guard, locals }),
            take(&mut self.frame),
            take(&mut self.builder.errors),
        );
        self.frame.names.clone_from(&function.locals);
        self.depth += 1;
        let last = survivor(self.evaluate(&function.body))?;
        self.depth -= 1;
        self.switch_to(caller.0);
        let mut returns = replace(&mut self.frame, caller.1).returns;
        let errors = replace(&mut self.builder.errors, caller.2);

        let Some(last) = last.or_else(|| Some(returns.pop()?.1)) else {
            self.builder.errors.push(self.builder.guard.active);
            return Err(Stop::PathEnds);
        };
        let failed = self.builder.circuit.tree(&errors, Circuit::or);
        self.builder.fail_if(failed)?;
        let mut latest_first = returns.iter().rev();
        let value = latest_first.try_fold(last, |later, (active, value)| {
            self.tracer.merge(&mut self.builder, *active, value, &later)
        })?;
        self.returned(function, value)
    }

    fn returned(&mut self, function: &Function, value: Symbol) -> Flow<Symbol> {
        match &function.result {
            Some((result, span)) => self.at(*span, |this| {
                this.tracer
                    .typed(&mut this.builder, &value, |builder, value| {
                        as_result(builder, value, result)
                    })
            }),
            None => Ok(value),
        }
    }
}
