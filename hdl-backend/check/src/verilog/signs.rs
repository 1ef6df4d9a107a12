//! Gives signed products their sign back.
//!
//! GHDL 2.0 extends both factors to the width of their product, and multiplies them without a sign.
//! That is right, but only `$signed` lets a tool see that the added bits do not matter. Without it a
//! product of two s16 takes three DSP blocks.

use std::collections::HashSet;

/// The target and the value of a line such as `assign y = a * b; // smul`, if it has this remark.
fn assignment<'a>(line: &'a str, remark: &str) -> Option<(&'a str, &'a str)> {
    let statement = line.trim().strip_suffix(remark)?.strip_suffix("; // ")?;
    statement.strip_prefix("assign ")?.split_once(" = ")
}

pub fn with_signs(netlist: &str) -> String {
    let (mut text, mut extended) = (String::new(), HashSet::new());
    for line in netlist.lines() {
        if line.starts_with("module ") {
            extended.clear();
        }
        extended.extend(assignment(line, "sext").map(|(target, _)| target));
        // The remark `smul` stands by unsigned products too, which must stay as they are.
        let signed = assignment(line, "smul").and_then(|(target, value)| {
            let (left, right) = value.split_once(" * ")?;
            (extended.contains(left) || extended.contains(right))
                .then(|| format!("  assign {target} = $signed({left}) * $signed({right});"))
        });
        text += signed.as_deref().unwrap_or(line);
        text.push('\n');
    }
    text
}
