//! From the syntax tree to the IR.

mod calls;
mod expression;
mod scope;
mod suggest;

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use radicand_grammar::{Span, ast};
use radicand_stdlib::Context;

use crate::error::{Faulty, LowerError, fault};
use crate::ir::{Expression, Function, FunctionId, Kind, Parameter};
use crate::source::Sources;
pub use scope::{Scope, for_assigned};
pub use suggest::closest;

pub struct Lowering<'a> {
    scope: &'a mut Scope,
    sources: &'a Sources,
    context: &'a Context,
    /// Functions that have a number but no IR yet, in the order of their numbers.
    waiting: VecDeque<Arc<ast::Function>>,
    /// The slots of the function being lowered; `None` at the top level.
    locals: Option<HashMap<String, usize>>,
    inside_loop: bool,
}

impl<'a> Lowering<'a> {
    pub fn new(scope: &'a mut Scope, sources: &'a Sources, context: &'a Context) -> Self {
        Self {
            scope,
            sources,
            context,
            waiting: VecDeque::new(),
            locals: None,
            inside_loop: false,
        }
    }

    /// A top-level statement, whose variables have been declared.
    pub fn statement(self, statement: &ast::Expression) -> Faulty<Expression> {
        self.with_callees(|lowering| lowering.expression(statement))
    }

    pub fn defined(self, definition: &Arc<ast::Function>) -> Faulty<FunctionId> {
        self.with_callees(|lowering| Ok(lowering.function_id(definition)))
    }

    /// Statements as the body of a function with no name.
    pub fn anonymous(
        self,
        parameters: Vec<Parameter>,
        body: &[&ast::Expression],
        span: Span,
    ) -> Faulty<Function> {
        self.with_callees(|lowering| lowering.function("expression", parameters, body, span))
    }

    /// Does `task`, then lowers every function that has become reachable.
    fn with_callees<T>(mut self, task: impl FnOnce(&mut Self) -> Faulty<T>) -> Faulty<T> {
        let outcome = task(&mut self).and_then(|result| {
            while let Some(definition) = self.waiting.pop_front() {
                let parameters = parameters(&definition, self.sources)?;
                let function = self.function(
                    &definition.name.text,
                    parameters,
                    &[&definition.body],
                    definition.span,
                )?;
                self.scope.program.functions.push(Arc::new(function));
            }
            Ok(result)
        });
        if outcome.is_err() {
            self.scope.forget_lowered();
        }
        outcome
    }

    fn function_id(&mut self, definition: &Arc<ast::Function>) -> FunctionId {
        let next = self.scope.lowered.len();
        *self
            .scope
            .lowered
            .entry(definition.name.text.clone())
            .or_insert_with(|| {
                self.waiting.push_back(definition.clone());
                next
            })
    }

    fn function(
        &mut self,
        name: &str,
        parameters: Vec<Parameter>,
        body: &[&ast::Expression],
        span: Span,
    ) -> Faulty<Function> {
        let (mut slots, mut locals) = (HashMap::new(), Vec::new());
        let mut declare = |name: &str| {
            slots.entry(name.to_owned()).or_insert_with(|| {
                locals.push(name.to_owned());
                locals.len() - 1
            });
        };
        parameters
            .iter()
            .for_each(|parameter| declare(&parameter.name));
        body.iter()
            .for_each(|statement| for_assigned(statement, &mut declare));
        self.locals = Some(slots);
        let body = match body {
            [only] => self.expression(only)?,
            _ => Expression {
                kind: Kind::Block(self.each(body.iter().copied())?),
                span,
            },
        };
        Ok(Function {
            name: name.to_owned(),
            parameters,
            locals,
            body,
            span,
        })
    }
}

pub fn parameters(definition: &ast::Function, sources: &Sources) -> Faulty<Vec<Parameter>> {
    let lower = |ast::Parameter { name, declared }: &ast::Parameter| {
        let parse = |span| {
            sources
                .text(span)
                .parse()
                .map_err(|error| fault(LowerError::Type(error), span))
        };
        Ok(Parameter {
            name: name.text.clone(),
            declared: declared.map(parse).transpose()?,
            span: name.span.to(declared.unwrap_or(name.span)),
        })
    };
    let parameters: Vec<_> = definition
        .parameters
        .iter()
        .map(lower)
        .collect::<Faulty<_>>()?;
    check_distinct(&parameters)?;
    Ok(parameters)
}

pub fn check_distinct(parameters: &[Parameter]) -> Faulty<()> {
    let mut seen = std::collections::HashSet::new();
    match parameters
        .iter()
        .find(|parameter| !seen.insert(&parameter.name))
    {
        Some(twice) => Err(fault(LowerError::Repeated(twice.name.clone()), twice.span)),
        None => Ok(()),
    }
}
