//! The built-ins that are written in Radicand, in the files of `library/`.
//!
//! A file starts with its heading in the reference, after `## `. The comment above a function is
//! its help, and ends with an example after `# >>> ` and what that prints. A function with no
//! example is a helper, which scripts cannot call. The message of an `assert` is the error that the
//! user sees.

use std::sync::LazyLock;

use super::Entry;

/// All the files as one text. The interpreter parses it when a script first calls into it.
pub const LIBRARY: &str = concat!(
    include_str!("../../library/means.root"),
    "\n",
    include_str!("../../library/number_theory.root"),
);

/// The entries under their headings. They are read from the comments, without parsing the code.
pub(super) static GROUPS: LazyLock<Vec<(&str, Vec<Entry>)>> = LazyLock::new(|| {
    let mut groups: Vec<(&str, Vec<Entry>)> = Vec::new();
    for paragraph in LIBRARY.split("\n\n") {
        match (paragraph.strip_prefix("## "), groups.last_mut()) {
            (Some(heading), _) => groups.push((heading, Vec::new())),
            (None, Some((_, entries))) => entries.extend(entry(paragraph)),
            (None, None) => {}
        }
    }
    groups
});

fn entry(paragraph: &'static str) -> Option<Entry> {
    let (help, rest) = paragraph.strip_prefix("# ")?.split_once("\n# >>> ")?;
    let (example, definition) = rest.split_once("\nfn ")?;
    let signature = definition.split_inclusive(')').next()?;
    let (name, parameters) = signature.split_once('(')?;
    let options = parameters.split(", ").filter_map(|it| it.split_once('='));
    Some(Entry {
        name,
        signature: signature.to_owned(),
        options: options.map(|(name, _)| name).collect(),
        help: help.replace("\n# ", " "),
        example: example.split_once("\n# ")?,
    })
}

/// The entry of a function that scripts can call in the library.
pub fn in_library(name: &str) -> Option<&'static Entry> {
    entries().find(|entry| entry.name == name)
}

pub(super) fn entries() -> impl Iterator<Item = &'static Entry> {
    GROUPS.iter().flat_map(|(_, entries)| entries)
}
