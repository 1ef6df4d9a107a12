//! What an unknown name was probably meant to be.

use radicand_builtins::builtins;

use super::Lowering;
use crate::error::LowerError;
use crate::habits::{self, TRANSCENDENTAL_CONSTANTS, TRANSCENDENTAL_FUNCTIONS, closest};

impl Lowering<'_> {
    fn function_names(&self) -> impl Iterator<Item = &str> {
        let defined = self
            .scope
            .definitions
            .iter()
            .map(|definition| &*definition.name.text);
        defined.chain(builtins::names())
    }

    pub(super) fn unknown_variable(&self, name: &str) -> LowerError {
        if TRANSCENDENTAL_CONSTANTS.contains(&name) {
            return LowerError::Transcendental(name.to_owned());
        }
        let locals = self.locals.keys().map(String::as_str);
        let globals = self.scope.program.globals.iter().map(|global| &**global);
        let function = self
            .function_names()
            .find(|function| function.eq_ignore_ascii_case(name));
        let variable = closest(name, locals.chain(globals).chain(["true", "false"]));
        let hint = if let Some(function) = function.filter(|&it| it == name || variable.is_none()) {
            format!("`{function}` is a function: call it as `{function}(…)`")
        } else if name == "e" {
            "give it a value first, as in `e = 3`; Euler's number is out of scope".to_owned()
        } else if matches!(name, "last" | "ans") {
            "only the REPL keeps the last result, as `ans`; a script gives it a name".to_owned()
        } else if matches!(name, "quit" | "halt" | "exit") {
            "a script ends with its text; `assert` stops it early, with an error".to_owned()
        } else if matches!(name, "I" | "inf" | "oo" | "nan") {
            "give it a value first; there is no infinity, NaN or complex number".to_owned()
        } else if name.len() > 5 && name.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            "a hexadecimal number starts with `0x`, and stays on one line".to_owned()
        } else if let Some(meant) = variable {
            format!("did you mean `{meant}`?")
        } else {
            format!(
                "give it a value first, as in `{name} = 2`, or put it in quotes if it is a word"
            )
        };
        let (kind, name) = ("name", name.to_owned());
        LowerError::Unknown { kind, name, hint }
    }

    pub(super) fn unknown_function(&self, name: &str, arguments: usize) -> LowerError {
        // These are `bc -l`'s names for sine, cosine, arctangent, logarithm and exponential.
        let from_bc =
            matches!(name, "s" | "c" | "a" | "l" | "e") && self.find_variable(name).is_none();
        if TRANSCENDENTAL_FUNCTIONS.contains(&name) || from_bc {
            return LowerError::Transcendental(name.to_owned());
        }
        let hint = if self.find_variable(name).is_some() {
            format!(
                "`{name}` is a variable: write `{name}*(…)` to multiply, or `{name}[…]` for an item"
            )
        } else if let Some(hint) = habits::for_call(name, arguments) {
            hint.to_owned()
        } else if let Some(meant) = closest(name, self.function_names()) {
            format!("did you mean `{meant}`?")
        } else {
            format!("define it first, as in `fn {name}(x) = …`")
        };
        let (kind, name) = ("function", name.to_owned());
        LowerError::Unknown { kind, name, hint }
    }
}
