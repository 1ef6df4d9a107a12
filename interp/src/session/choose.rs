//! Finds the function that a user means to compile.

use super::Session;
use crate::ir::DeclaredType;
use crate::{Callable, Diagnostic, Source};

/// The name of a design that is given as a bare expression.
const UNNAMED: &str = "top";

pub struct Subject {
    pub sources: Vec<Source>,
    pub top: Option<String>,
    pub inputs: Vec<(String, DeclaredType)>,
}

impl Session {
    /// The function and its name. Without a `top`, the last source is read as an expression, such
    /// as `isqrt(x)`; but not if it has only definitions, or defines a function and there are no inputs.
    pub fn choose(&self, mut subject: Subject) -> Result<(Callable, String), Diagnostic> {
        let is_expression = |last: &mut Source| {
            let is_script = subject.inputs.is_empty() && last.defines_a_function();
            subject.top.is_none() && !is_script && !last.has_only_definitions()
        };
        let expression = subject.sources.pop_if(is_expression);
        let mut session = self.clone();
        for source in subject.sources {
            session.run_silently(source)?;
        }
        if let Some(source) = expression {
            let inputs = subject.inputs.into_iter();
            let inputs: Vec<_> = inputs
                .map(|(name, declared)| (name, Some(declared)))
                .collect();
            let callable = session.expression(source, &inputs).map_err(suggest_input)?;
            return Ok((callable, UNNAMED.to_owned()));
        }
        let name = match subject.top {
            Some(name) => name,
            None => session.evident_top()?.to_owned(),
        };
        Ok((session.with_input_types(&name, &subject.inputs)?, name))
    }

    fn evident_top(&self) -> Result<&str, Diagnostic> {
        let all = self.function_names();
        let typed = self.scope.definitions.iter().filter(|function| {
            let all = || function.parameters.iter();
            all().any(|it| it.declared.is_some())
                && all().all(|it| it.declared.is_some() || it.default.is_some())
        });
        let typed: Vec<_> = typed.map(|function| &*function.name.text).collect();
        let (message, hint) = match (&all[..], &typed[..]) {
            (&[only], _) | (_, &[only]) => return Ok(only),
            ([], _) => (
                "there is no function to compile",
                "define one, as in `fn f(x: u16) = isqrt(x)`".to_owned(),
            ),
            _ => (
                "there are several functions to compile",
                format!("choose one with `--top`: {}", all.join(", ")),
            ),
        };
        Err(Diagnostic::plain(message, Some(hint)))
    }

    /// The function of this name. If `--input` gives types, it is wrapped in a call that has them.
    /// A parameter with a default value and no type is no input: the call leaves it out.
    fn with_input_types(
        &self,
        name: &str,
        inputs: &[(String, DeclaredType)],
    ) -> Result<Callable, Diagnostic> {
        let function = self.function(name)?;
        let written = self.scope.definition(name).into_iter();
        let constants = written.flat_map(|it| &it.parameters).filter(|it| {
            let is_typed =
                it.declared.is_some() || inputs.iter().any(|input| input.0 == it.name.text);
            it.default.is_some() && !is_typed
        });
        let constants = Vec::from_iter(constants.map(|it| &it.name.text));
        if inputs.is_empty() && constants.is_empty() {
            return Ok(function);
        }
        let parameters = function.entry().parameters.iter();
        let mut parameters: Vec<_> = parameters
            .map(|it| (it.name.clone(), it.declared.clone()))
            .collect();
        let names = Vec::from_iter(parameters.iter().map(|parameter| &*parameter.0)).join(", ");
        for (input, declared) in inputs {
            let Some(parameter) = parameters
                .iter_mut()
                .find(|parameter| parameter.0 == *input)
            else {
                let message = format!("`{name}` has no parameter `{input}`");
                return Err(Diagnostic::plain(
                    message,
                    Some(format!("it is defined as {name}({names})")),
                ));
            };
            parameter.1 = Some(declared.clone());
        }
        parameters.retain(|(name, _)| !constants.contains(&name));
        let arguments = parameters.iter().map(|(name, _)| match constants[..] {
            [] => name.clone(),
            _ => format!("{name}={name}"),
        });
        let arguments = Vec::from_iter(arguments).join(", ");
        self.expression(
            Source::new("--top", format!("{name}({arguments})")),
            &parameters,
        )
    }
}

fn suggest_input(error: Diagnostic) -> Diagnostic {
    match error.unknown_name() {
        Some(name) => {
            let hint = format!("if it is an input, give its type: `--input {name}:u32`");
            error.with_hint(hint)
        }
        None => error,
    }
}
