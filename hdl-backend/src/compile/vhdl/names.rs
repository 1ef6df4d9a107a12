//! VHDL names: ASCII only, blind to case, and clear of the reserved words.

use std::collections::HashSet;

/// The reserved words of VHDL-2008, then what generated files use from libraries or declare
/// themselves, which an entity of the same name would hide.
const TAKEN: &str = "abs access after alias all and architecture array assert assume \
    assume_guarantee attribute begin block body buffer bus case component configuration constant \
    context cover default disconnect downto else elsif end entity exit fairness file for force \
    function generate generic group guarded if impure in inertial inherit inout is label library \
    linkage literal loop map mod nand new next nor not null of on open or others out package \
    parameter port postponed private procedure process property protected pure range record \
    register reject release rem report restrict restrict_guarantee return rol ror select sequence \
    severity shared signal sla sll sra srl strong subtype then to transport type unaffected units \
    until use variable view vmode vprop vunit wait when while with xnor xor \
    ieee std work std_logic std_logic_vector signed unsigned resize shift_left to_signed \
    to_unsigned rising_edge true false less equal bad_digits rtl \
    clk rst in_valid in_ready out_valid out_ready out_result out_error \
    enable idle taken result_valid control";

/// Longer names are cut: they go into file names, and every core's name begins with the entity's.
const LONGEST: usize = 100;

pub struct Names(HashSet<String>);

/// A letter first, and no underscore doubled or last.
fn tidy(wanted: &str) -> String {
    let spell = |character: char| match character {
        _ if character.is_ascii_alphanumeric() => character.to_string(),
        _ if character.is_ascii() => "_".to_owned(),
        _ => format!("_u{:04x}_", u32::from(character)),
    };
    let mut spelt: String = wanted.chars().map(spell).collect();
    spelt.truncate(LONGEST);
    let words: Vec<_> = spelt.split('_').filter(|word| !word.is_empty()).collect();
    match words.join("_") {
        name if name.starts_with(|first: char| first.is_ascii_alphabetic()) => name,
        name => format!("x{name}"),
    }
}

impl Names {
    pub fn new() -> Self {
        Self(TAKEN.split_whitespace().map(String::from).collect())
    }

    /// The name itself, if it is legal and free.
    pub fn claim_exactly(&mut self, wanted: &str) -> Option<String> {
        let free = tidy(wanted) == wanted && self.0.insert(wanted.to_ascii_lowercase());
        free.then(|| wanted.to_owned())
    }

    /// The nearest name that is legal and free.
    pub fn claim(&mut self, wanted: &str) -> String {
        let stem = tidy(wanted);
        let mut name = stem.clone();
        for number in 2.. {
            if self.0.insert(name.to_ascii_lowercase()) {
                break;
            }
            name = format!("{stem}_{number}");
        }
        name
    }

    /// A name for each parameter's port. Those that need no change choose first.
    pub fn claim_ports(&mut self, parameters: &[&str]) -> Vec<String> {
        let wanted = parameters.iter().map(|name| format!("in_{name}"));
        let exact: Vec<_> = wanted
            .map(|port| (self.claim_exactly(&port), port))
            .collect();
        let settle =
            |(exact, port): (Option<String>, String)| exact.unwrap_or_else(|| self.claim(&port));
        exact.into_iter().map(settle).collect()
    }
}

/// The nearest legal name for an entity. None may look like a port or a signal of its own.
pub fn entity_name(wanted: &str) -> String {
    let name = Names::new().claim(wanted);
    let lower = name.to_ascii_lowercase();
    match lower.starts_with("out_result_") {
        true => format!("x{name}"),
        false => name,
    }
}

/// Any text as one line of a comment: VHDL-93 allows few characters there, and ends a line at
/// several.
pub fn printable(text: &str) -> String {
    let spell = |character: char| match character {
        ' '..='~' => character.to_string(),
        _ if character.is_whitespace() => " ".to_owned(),
        _ => character.escape_unicode().to_string(),
    };
    text.chars().map(spell).collect()
}
