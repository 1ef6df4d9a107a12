//! The texts of a session.

use std::path::PathBuf;
use std::sync::{Arc, LazyLock};

use radicand_builtins::builtins;
use radicand_grammar::ast::Item;
use radicand_grammar::{SourceId, Span};

#[derive(Clone)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) text: String,
    /// Imports are relative to this file, or without one to the current folder.
    pub(crate) path: Option<PathBuf>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self {
            name: name.into(),
            text,
            path: None,
        }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// `None` if the text cannot be parsed.
    fn has(&self, wanted: fn(&Item) -> bool) -> Option<bool> {
        let items = radicand_grammar::parse(&self.text, SourceId::default());
        Some(items.ok()?.iter().any(wanted))
    }

    pub(crate) fn has_only_definitions(&self) -> bool {
        self.has(|item| matches!(item, Item::Statement(_))) == Some(false)
    }

    pub(crate) fn defines_a_function(&self) -> bool {
        self.has(|item| matches!(item, Item::Function(_))) == Some(true)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Sources(Vec<Arc<Source>>);

impl Sources {
    pub fn add(&mut self, source: Source) -> SourceId {
        self.0.push(Arc::new(source));
        SourceId(self.0.len() as u32 - 1)
    }

    pub fn keep_first(&mut self, count: usize) {
        self.0.truncate(count);
    }

    pub fn iter(&self) -> impl Iterator<Item = (SourceId, &Source)> {
        (0..)
            .map(SourceId)
            .zip(self.0.iter().map(|source| &**source))
    }

    pub fn get(&self, id: SourceId) -> &Source {
        static LIBRARY: LazyLock<Source> =
            LazyLock::new(|| Source::new("library", builtins::LIBRARY));
        match id {
            SourceId::LIBRARY => &LIBRARY,
            SourceId(position) => &self.0[position as usize],
        }
    }

    pub fn text(&self, span: Span) -> &str {
        &self.get(span.source).text[span.range()]
    }
}
