//! From the syntax tree to the IR.

mod assign;
mod calls;
mod comprehension;
mod defaults;
mod equation;
mod expression;
mod scope;
mod suggest;
mod template;

use std::collections::{HashMap, VecDeque};
use std::str::FromStr;
use std::sync::Arc;

use radicand_grammar::{Span, ast};
use radicand_numbers::Context;

use crate::error::{Faulty, LowerError, fault};
use crate::ir::{
    DeclaredType, Expression, Function, FunctionId, Kind, Parameter, Place, UnknownType,
};
use crate::source::Sources;
pub use expression::binary;
pub use scope::{Scope, for_assigned};

pub struct Lowering<'a> {
    scope: &'a mut Scope,
    sources: &'a Sources,
    context: &'a Context,
    /// Functions that have a number but no IR yet, in the order of their numbers. With each are
    /// the positions of the parameters that its callers omit.
    waiting: VecDeque<(Arc<ast::Function>, Vec<usize>)>,
    /// The name of each slot of the function or statement being lowered.
    slots: Vec<String>,
    /// The slots that can be named from here.
    locals: HashMap<String, usize>,
    inside_function: bool,
    inside_loop: bool,
}

impl<'a> Lowering<'a> {
    pub fn new(scope: &'a mut Scope, sources: &'a Sources, context: &'a Context) -> Self {
        Self {
            scope,
            sources,
            context,
            waiting: VecDeque::new(),
            slots: Vec::new(),
            locals: HashMap::new(),
            inside_function: false,
            inside_loop: false,
        }
    }

    /// A top-level statement, whose variables have been declared. Its only locals are those that
    /// lowering makes.
    pub fn statement(self, statement: &ast::Expression) -> Faulty<Function> {
        self.with_callees(|lowering| {
            Ok(Function {
                body: lowering.expression(statement)?,
                name: String::new(),
                parameters: Vec::new(),
                result: None,
                locals: std::mem::take(&mut lowering.slots),
                span: statement.span,
            })
        })
    }

    pub fn defined(self, definition: &Arc<ast::Function>) -> Faulty<FunctionId> {
        self.with_callees(|lowering| Ok(lowering.function_id(definition, Vec::new())))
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
            while let Some((definition, omitted)) = self.waiting.pop_front() {
                let function = match omitted[..] {
                    [] => self.whole(&definition)?,
                    _ => self.with_defaults(&definition, &omitted)?,
                };
                self.scope.program.functions.push(Arc::new(function));
            }
            Ok(result)
        });
        if outcome.is_err() {
            self.scope.forget_lowered();
        }
        outcome
    }

    /// A slot that no name of the script reaches.
    fn new_slot(&mut self, name: &str) -> Place {
        self.slots.push(name.to_owned());
        Place::Local(self.slots.len() - 1)
    }

    /// Gives the name a slot, unless it has one.
    fn declare_local(&mut self, name: &str) {
        if !self.locals.contains_key(name) {
            self.locals.insert(name.to_owned(), self.slots.len());
            self.new_slot(name);
        }
    }

    fn function_id(&mut self, definition: &Arc<ast::Function>, omitted: Vec<usize>) -> FunctionId {
        let next = self.scope.lowered.len();
        let known = self.scope.lowered.entry((definition.span, omitted));
        *known.or_insert_with_key(|(_, omitted)| {
            self.waiting
                .push_back((definition.clone(), omitted.clone()));
            next
        })
    }

    /// A function that takes all of its parameters.
    fn whole(&mut self, definition: &ast::Function) -> Faulty<Function> {
        let (name, parameters) = (&definition.name.text, parameters(definition, self.sources)?);
        let function = self.function(name, parameters, &[&definition.body], definition.span)?;
        Ok(Function {
            result: result_type(definition, self.sources)?,
            ..function
        })
    }

    fn function(
        &mut self,
        name: &str,
        parameters: Vec<Parameter>,
        body: &[&ast::Expression],
        span: Span,
    ) -> Faulty<Function> {
        (self.locals, self.slots, self.inside_function) = (HashMap::new(), Vec::new(), true);
        for parameter in &parameters {
            self.declare_local(&parameter.name);
        }
        for statement in body {
            for_assigned(statement, &mut |name| self.declare_local(name));
        }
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
            result: None,
            locals: std::mem::take(&mut self.slots),
            body,
            span,
        })
    }
}

fn written_type<T: FromStr<Err = UnknownType>>(span: Span, sources: &Sources) -> Faulty<T> {
    let parsed = sources.text(span).parse();
    parsed.map_err(|error| fault(LowerError::Type(error), span))
}

pub fn result_type(
    definition: &ast::Function,
    sources: &Sources,
) -> Faulty<Option<(DeclaredType, Span)>> {
    let parse = |span| Ok((written_type(span, sources)?, span));
    definition.result.map(parse).transpose()
}

pub fn parameters(definition: &ast::Function, sources: &Sources) -> Faulty<Vec<Parameter>> {
    let lower = |parameter: &ast::Parameter| {
        let (name, declared) = (&parameter.name, parameter.declared);
        Ok(Parameter {
            name: name.text.clone(),
            declared: declared
                .map(|span| written_type(span, sources))
                .transpose()?,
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
