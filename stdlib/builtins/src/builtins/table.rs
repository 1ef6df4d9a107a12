//! The list of all built-ins, gathered from the files that declare them.

use super::{
    Builtin, Entry, counting, equations, files, floats, forms, general, integers, library, powers,
    primes, roots, rounding, sequences, text,
};

/// The built-ins that are written in Rust, under their headings.
static GROUPS: &[(&str, &[Builtin])] = &[
    ("Roots", roots::BUILTINS),
    ("Perfect powers", powers::BUILTINS),
    ("Digits and rounding", rounding::BUILTINS),
    ("Exact forms and expansions", forms::BUILTINS),
    ("Equations and polynomials", equations::BUILTINS),
    ("Integers and fractions", integers::BUILTINS),
    ("Counting", counting::BUILTINS),
    ("Primes", primes::BUILTINS),
    ("Tuples", sequences::BUILTINS),
    ("Text", text::BUILTINS),
    ("IEEE 754 floats", floats::BUILTINS),
    ("Files", files::BUILTINS),
    ("General", general::BUILTINS),
];

/// Those that are written in Rust.
pub fn all() -> impl Iterator<Item = &'static Builtin> {
    GROUPS.iter().flat_map(|(_, builtins)| *builtins)
}

/// One that is written in Rust.
pub fn find(name: &str) -> Option<&'static Builtin> {
    all().find(|builtin| builtin.name == name)
}

/// The name of every built-in, those of the library included.
pub fn names<'a>() -> impl Iterator<Item = &'a str> {
    let library = library::entries().map(|entry| entry.name);
    all().map(|builtin| builtin.name).chain(library)
}

pub fn entry(name: &str) -> Option<Entry> {
    (find(name).map(Builtin::entry)).or_else(|| library::in_library(name).cloned())
}

/// Every built-in, under its heading.
pub fn reference() -> Vec<(&'static str, Vec<Entry>)> {
    let groups = GROUPS
        .iter()
        .map(|(heading, group)| (*heading, group.iter().map(Builtin::entry).collect()));
    groups.chain(library::GROUPS.iter().cloned()).collect()
}
