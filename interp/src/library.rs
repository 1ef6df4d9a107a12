//! The syntax trees of the built-ins that are written in Radicand. They are parsed on first use.

use std::sync::{Arc, LazyLock};

use radicand_builtins::builtins::LIBRARY;
use radicand_grammar::SourceId;
use radicand_grammar::ast::{Function, Item};

static FUNCTIONS: LazyLock<Vec<Arc<Function>>> = LazyLock::new(|| {
    let items = radicand_grammar::parse(LIBRARY, SourceId::LIBRARY).expect("the library parses");
    let function = |item| match item {
        Item::Function(function) => Some(Arc::new(function)),
        Item::Import(..) | Item::Statement(_) => None,
    };
    items.into_iter().filter_map(function).collect()
});

/// Any function of the library, even a helper.
pub fn definition(name: &str) -> Option<&'static Arc<Function>> {
    FUNCTIONS.iter().find(|function| function.name.text == name)
}

#[cfg(test)]
mod tests {
    use radicand_builtins::builtins;

    use super::*;
    use crate::lower::{Lowering, Scope};

    /// A name that a function does not assign would be read from the user's variables.
    #[test]
    fn every_function_needs_nothing_from_a_script_and_hides_no_built_in() {
        let (sources, context) = Default::default();
        for function in FUNCTIONS.iter() {
            let (name, mut scope) = (&function.name.text, Scope::default());
            let lowered = Lowering::new(&mut scope, &sources, &context).defined(function);
            assert!(lowered.is_ok() && builtins::find(name).is_none(), "{name}");
        }
    }

    #[test]
    fn every_example_is_in_an_entry() {
        let names = FUNCTIONS.iter().map(|function| &function.name.text);
        let entries = names.filter_map(|name| builtins::in_library(name));
        assert_eq!(entries.count(), LIBRARY.matches(">>>").count());
    }
}
