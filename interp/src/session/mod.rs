//! Variables and functions that last from one text to the next.

mod callable;
mod choose;
mod save;
mod script;
mod warn;

use std::borrow::Cow;
use std::io::Write;

use radicand_builtins::Value;
use radicand_grammar::ast;
use radicand_numbers::Context;

use crate::error::{Fault, Faulty, fault};
use crate::evaluate::Machine;
use crate::listing::Listing;
use crate::lower::{Lowering, Scope};
use crate::source::Sources;
use crate::{Diagnostic, Source, Warnings};
pub use callable::Callable;
pub use choose::Subject;

/// Cloning is cheap. To undo a text that fails, run it in a clone.
#[derive(Clone)]
pub struct Session {
    pub context: Context,
    pub warnings: Warnings,
    pub(crate) sources: Sources,
    pub(crate) scope: Scope,
    /// By slot; `Nothing` until assigned.
    pub(crate) globals: Vec<Value>,
    /// The slot that takes the value of each top-level expression.
    answer: Option<usize>,
}

/// Prints the value of a top-level expression.
pub type Show<'a> =
    &'a mut dyn FnMut(&Value, &Context, &mut dyn Write) -> radicand_numbers::Result<()>;

/// The plain way to show a value: all of it, on a line.
pub fn print_value(
    value: &Value,
    context: &Context,
    output: &mut dyn Write,
) -> radicand_numbers::Result<()> {
    output.write_all(value.display(context)?.as_bytes())?;
    Ok(output.write_all(b"\n")?)
}

impl Session {
    pub fn new(context: Context) -> Self {
        Self {
            context,
            warnings: Warnings::default(),
            sources: Sources::default(),
            scope: Scope::default(),
            globals: Vec::new(),
            answer: None,
        }
    }

    /// From now on, `ans` is the value of the last top-level expression.
    pub fn keep_answer(&mut self) {
        self.answer = Some(self.scope.declare_global("ans"));
    }

    fn is_dialogue(&self) -> bool {
        self.answer.is_some()
    }

    /// Runs a script. The value of each top-level expression goes to `output` on a line.
    pub fn run(&mut self, source: Source, output: &mut dyn Write) -> Result<(), Diagnostic> {
        self.run_showing(source, output, &mut print_value)
    }

    pub fn run_showing(
        &mut self,
        source: Source,
        output: &mut dyn Write,
        show: Show,
    ) -> Result<(), Diagnostic> {
        if self.is_dialogue() {
            self.foresee(std::slice::from_ref(&source))?;
        }
        let mut run = |session: &mut Self, statement: &ast::Expression| {
            let value = session.execute(statement, output)?;
            if !matches!(value, Value::Nothing) {
                show(&value, &session.context, output)
                    .map_err(|error| fault(error, statement.span))?;
                if let Some(slot) = session.answer {
                    session.globals[slot] = value;
                }
            }
            Ok(())
        };
        self.walk_source(source, &mut run)
    }

    /// Runs a script for its definitions and variables alone.
    pub fn run_silently(&mut self, source: Source) -> Result<(), Diagnostic> {
        self.run_showing(source, &mut std::io::sink(), &mut |_, _, _| Ok(()))
    }

    fn lowering(&mut self) -> Lowering<'_> {
        Lowering::new(&mut self.scope, &self.sources, &self.context)
    }

    fn execute(&mut self, statement: &ast::Expression, output: &mut dyn Write) -> Faulty<Value> {
        let statement = self.lowering().statement(statement)?;
        let globals = Cow::Owned(std::mem::take(self.sized_globals()));
        let mut machine = Machine::new(&self.scope.program, globals, &self.context, output);
        let outcome = machine.run(&statement);
        self.globals = machine.globals.into_owned();
        outcome
    }

    /// The globals, with a slot for every name that has been declared.
    fn sized_globals(&mut self) -> &mut Vec<Value> {
        self.globals
            .resize(self.scope.program.globals.len(), Value::Nothing);
        &mut self.globals
    }

    pub(crate) fn diagnose(&self, fault: Fault) -> Diagnostic {
        Diagnostic::from_fault(&self.sources, fault)
    }

    /// The IR of scripts, which are not run.
    pub fn listing(&self, sources: impl IntoIterator<Item = Source>) -> Result<String, Diagnostic> {
        let mut session = self.clone();
        let (mut functions, mut statements) =
            (Listing::new(&self.context), Listing::new(&self.context));
        for source in sources {
            session.walk_source(source, &mut |session, statement| {
                statements.statement(
                    &session.lowering().statement(statement)?,
                    &session.scope.program,
                );
                Ok(())
            })?;
        }
        for definition in session.scope.definitions.clone() {
            let id = session
                .lowering()
                .defined(&definition)
                .map_err(|fault| session.diagnose(*fault))?;
            functions.function(&session.scope.program.functions[id], &session.scope.program);
        }
        Ok(functions.text + &statements.text)
    }

    /// In order of definition.
    pub fn function_names(&self) -> Vec<&str> {
        self.scope
            .definitions
            .iter()
            .map(|definition| &*definition.name.text)
            .collect()
    }

    /// The text of a function's definition.
    pub fn definition(&self, name: &str) -> Option<&str> {
        self.scope
            .definition(name)
            .map(|definition| self.sources.text(definition.span))
    }

    pub fn parameter_names(&self, function: &str) -> Option<Vec<&str>> {
        let parameters = &self.scope.definition(function)?.parameters;
        Some(
            parameters
                .iter()
                .map(|parameter| &*parameter.name.text)
                .collect(),
        )
    }

    /// The variables that have a value, oldest first.
    pub fn variables(&self) -> impl Iterator<Item = (&str, &Value)> {
        let all = self
            .scope
            .program
            .globals
            .iter()
            .map(|name| &**name)
            .zip(&self.globals);
        all.filter(|(_, value)| !matches!(value, Value::Nothing))
    }

    pub fn assign(&mut self, name: &str, value: Value) {
        let slot = self.scope.declare_global(name);
        self.sized_globals()[slot] = value;
    }

    /// Drops the latest texts, as far back as no function comes from them. A session that runs a
    /// million texts then does not grow.
    pub fn forget_spent_texts(&mut self) {
        let definitions = self.scope.definitions.iter();
        let needed = definitions.map(|it| it.span.source.0 as usize + 1).max();
        self.sources.keep_first(needed.unwrap_or(0));
    }

    /// Unsets each variable on which a single step could take long.
    pub fn forget_heavy_variables(&mut self) {
        let heavy = self.globals.iter_mut().filter(|value| !value.is_light());
        heavy.for_each(|value| *value = Value::Nothing);
    }
}
