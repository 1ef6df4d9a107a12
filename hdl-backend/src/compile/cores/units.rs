//! The files of `vhdl/`. Each holds one entity or package, named as the file is.

pub(super) struct Unit {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! units {
    ($($name:literal,)*) => {
        &[$(Unit { name: $name, text: include_str!(concat!("../../../vhdl/", $name, ".vhd")) }),*]
    };
}

/// In the order of analysis: each unit follows those it uses.
pub(super) const UNITS: &[Unit] = units![
    "core_math",
    "root_math",
    "glue_logic",
    "skid_buffer",
    "iteration_control",
    "pipeline_control",
    "root_step",
    "root_iterative",
    "root_pipelined",
    "root_pipelined_stream",
    "root_shared",
    "divider_step",
    "divider_iterative",
    "divider_pipelined",
    "divider_pipelined_stream",
    "multiplier_iterative",
    "decimal_row",
    "decimal_block",
    "decimal_datapath",
    "decimal_root_blocks",
    "nth_root",
    "decimal_root",
    "bench_driver",
];

impl Unit {
    /// The units that the text names as `work.NAME`.
    pub fn dependencies(&self) -> impl Iterator<Item = &'static str> {
        let references = self.text.split("work.").skip(1);
        references.filter_map(|rest| rest.split(ends_word).next())
    }
}

/// Puts `prefix` before every word that is a unit's name, in comments too.
pub(super) fn with_prefix(text: &str, prefix: &str) -> String {
    let mut renamed = String::with_capacity(text.len());
    for piece in text.split_inclusive(ends_word) {
        let word = piece.trim_end_matches(ends_word);
        if UNITS.iter().any(|unit| unit.name == word) {
            renamed.push_str(prefix);
        }
        renamed.push_str(piece);
    }
    renamed
}

fn ends_word(character: char) -> bool {
    !(character.is_ascii_alphanumeric() || character == '_')
}
