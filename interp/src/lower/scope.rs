//! The names that a session has defined, and the IR of the functions that it has needed so far.

use std::collections::HashMap;
use std::sync::Arc;

use radicand_builtins::builtins;
use radicand_grammar::{Span, ast};

use crate::ir::{FunctionId, Program};
use crate::library;

#[derive(Clone, Default)]
pub struct Scope {
    /// In order of first definition.
    pub definitions: Vec<Arc<ast::Function>>,
    positions: HashMap<String, usize>,
    global_slots: HashMap<Arc<str>, usize>,
    /// A function is lowered when a statement first reaches it, so that it may name functions and
    /// variables that are defined after it. The key is the place of its definition, and the
    /// positions of the parameters that the call omits.
    pub(super) lowered: HashMap<(Span, Vec<usize>), FunctionId>,
    pub program: Program,
}

impl Scope {
    pub fn define(&mut self, function: Arc<ast::Function>) {
        let name = function.name.text.clone();
        // Functions that are lowered already may call the old meaning of this name.
        let is_lowered = |old: &Arc<ast::Function>| self.lowered.contains_key(&(old.span, vec![]));
        if self.definition(&name).is_some_and(is_lowered) || builtins::names().any(|it| it == name)
        {
            self.forget_lowered();
        }
        match self.positions.get(&name) {
            Some(&position) => self.definitions[position] = function,
            None => {
                self.positions.insert(name, self.definitions.len());
                self.definitions.push(function);
            }
        }
    }

    pub fn forget_lowered(&mut self) {
        self.lowered.clear();
        self.program.functions.clear();
    }

    pub fn definition(&self, name: &str) -> Option<&Arc<ast::Function>> {
        self.positions
            .get(name)
            .map(|&position| &self.definitions[position])
    }

    /// The function in Radicand that a call means, if there is one. A script's own comes before a
    /// built-in, so a new built-in breaks no script. The library sees none of a script's.
    pub fn callee(&self, name: &ast::Name) -> Option<&Arc<ast::Function>> {
        if name.span.is_in_library() {
            return library::definition(&name.text);
        }
        match self.definition(&name.text) {
            None if builtins::find(&name.text).is_none() => {
                library::definition(builtins::in_library(&name.text)?.name)
            }
            own => own,
        }
    }

    pub fn global(&self, name: &str) -> Option<usize> {
        self.global_slots.get(name).copied()
    }

    pub fn declare_global(&mut self, name: &str) -> usize {
        self.global(name).unwrap_or_else(|| {
            let (name, slot) = (Arc::<str>::from(name), self.program.globals.len());
            self.program.globals.push(name.clone());
            self.global_slots.insert(name, slot);
            slot
        })
    }
}

/// Visits every name that an expression assigns.
pub fn for_assigned(expression: &ast::Expression, visit: &mut impl FnMut(&str)) {
    use ast::Kind::{Assign, For, Update};
    for next in expression.walk() {
        if let Assign(pattern, _) | Update(pattern, _) | For(pattern, ..) = &next.kind {
            pattern
                .targets()
                .iter()
                .for_each(|(name, _)| visit(&name.text));
        }
    }
}
