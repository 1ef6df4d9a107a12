//! One function with all that it needs, for batches and for the hardware compiler.

use std::borrow::Cow;
use std::collections::HashSet;
use std::fmt::Display;
use std::io::Write;
use std::sync::Arc;

use radicand_builtins::Value;
use radicand_numbers::Context;

use super::Session;
use crate::evaluate::Machine;
use crate::habits::closest;
use crate::ir::{DeclaredType, Function, FunctionId, Parameter, Program, Span};
use crate::listing::Listing;
use crate::lower;
use crate::{Diagnostic, Source};

#[derive(Clone)]
pub struct Callable {
    pub(crate) session: Session,
    pub(crate) entry: Arc<Function>,
}

impl Session {
    pub fn function(&self, name: &str) -> Result<Callable, Diagnostic> {
        let Some(definition) = self.scope.definition(name) else {
            let names = self.function_names();
            let hint = match closest(name, names.iter().copied()) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None if names.is_empty() => "no function is defined".to_owned(),
                None => format!("the functions are: {}", names.join(", ")),
            };
            return Err(Diagnostic::plain(
                format!("unknown function `{name}`"),
                Some(hint),
            ));
        };
        let mut session = self.with_nothing_lowered();
        let id = session
            .lowering()
            .defined(definition)
            .map_err(|fault| session.diagnose(*fault))?;
        let entry = session.scope.program.functions[id].clone();
        Ok(Callable { session, entry })
    }

    /// A text as the body of a function with these parameters. It may define and import too.
    pub fn expression(
        &self,
        source: Source,
        parameters: &[(String, Option<DeclaredType>)],
    ) -> Result<Callable, Diagnostic> {
        let mut session = self.with_nothing_lowered();
        self.foresee(std::slice::from_ref(&source))?;
        let length = source.text.len();
        let span = Span::new(session.sources.add(source), 0..length);
        let parameter = |(name, declared): &(String, Option<DeclaredType>)| Parameter {
            name: name.clone(),
            declared: declared.clone(),
            span,
        };
        let parameters: Vec<_> = parameters.iter().map(parameter).collect();
        let entry = lower::check_distinct(&parameters).and_then(|()| {
            let body = session.take_definitions(span.source)?;
            session
                .lowering()
                .anonymous(parameters, &Vec::from_iter(&body), span)
        });
        let entry = Arc::new(entry.map_err(|fault| session.diagnose(*fault))?);
        session.sized_globals();
        Ok(Callable { session, entry })
    }

    /// A copy whose program will hold only what one function reaches.
    fn with_nothing_lowered(&self) -> Self {
        let mut session = self.clone();
        session.scope.forget_lowered();
        session.sized_globals();
        session
    }
}

impl Callable {
    pub fn program(&self) -> &Program {
        &self.session.scope.program
    }

    pub fn entry(&self) -> &Function {
        &self.entry
    }

    /// `None` for a global that has not been assigned.
    pub fn global(&self, slot: usize) -> Option<&Value> {
        self.session
            .globals
            .get(slot)
            .filter(|value| !matches!(value, Value::Nothing))
    }

    pub fn context(&self) -> &Context {
        &self.session.context
    }

    pub fn warnings(&self) -> &crate::Warnings {
        &self.session.warnings
    }

    /// The same function, with this type in place of any that follows its `->`.
    pub fn with_result(mut self, result: DeclaredType) -> Self {
        let entry = Arc::make_mut(&mut self.entry);
        entry.result = Some((result, entry.body.span));
        self
    }

    pub fn on_one_thread(&self) -> Self {
        let mut callable = self.clone();
        callable.session.context.threads = Some(1);
        callable
    }

    /// The places of the script's own functions that the entry reaches, each once.
    pub fn definitions(&self) -> Vec<Span> {
        let mut seen = HashSet::new();
        let spans = self.program().functions.iter().map(|it| it.span);
        (spans.filter(|&span| !span.is_in_library() && seen.insert(span))).collect()
    }

    pub fn source_text(&self, span: Span) -> &str {
        self.session.sources.text(span)
    }

    pub fn diagnose(&self, span: Span, message: impl Display, hint: Option<String>) -> Diagnostic {
        Diagnostic::at(&self.session.sources, span, message, hint)
    }

    /// `output` takes what the function prints.
    pub fn call(&self, arguments: &[Value], output: &mut dyn Write) -> Result<Value, Diagnostic> {
        self.apply(&self.entry, arguments, output)
    }

    pub fn call_function(
        &self,
        id: FunctionId,
        arguments: &[Value],
        output: &mut dyn Write,
    ) -> Result<Value, Diagnostic> {
        self.apply(&self.program().functions[id], arguments, output)
    }

    fn apply(
        &self,
        function: &Function,
        arguments: &[Value],
        output: &mut dyn Write,
    ) -> Result<Value, Diagnostic> {
        assert_eq!(
            arguments.len(),
            function.parameters.len(),
            "one argument for each parameter"
        );
        let globals = Cow::Borrowed(&*self.session.globals);
        let mut machine = Machine::new(self.program(), globals, self.context(), output);
        machine
            .call(function, arguments)
            .map_err(|fault| self.session.diagnose(*fault))
    }

    /// The IR of the entry and of every function that it reaches.
    pub fn listing(&self) -> String {
        let mut listing = Listing::new(self.context());
        let others = self
            .program()
            .functions
            .iter()
            .filter(|other| !Arc::ptr_eq(other, &self.entry));
        for function in [&self.entry].into_iter().chain(others) {
            listing.function(function, self.program());
        }
        listing.text
    }
}
