//! The note on a design that is far larger than its ports suggest.

use radicand_hdl::{Architecture, Options};

use crate::support::compile;

fn notes(text: &str, architecture: Architecture) -> String {
    let options = Options {
        architecture,
        ..Options::default()
    };
    compile(text, options).notes().join("\n")
}

#[test]
fn a_large_design_is_told_its_costly_part_and_a_way_out() {
    for (text, part, advice) in [
        (
            "fn f(x: [u32; 3]) = to_float(sum(from_float(a, \"f32\") for a in x), \"f32\")",
            "_float(",
            "fixed point",
        ),
        (
            "fn f(x: u24, y: u8) = y + (x^64 >> 1520)",
            "`x^64`",
            "round its parts",
        ),
        (
            "fn f(x: u24, y: u24) { for i in 1..200 { x = x * y >> 24 }; x }",
            "`x * y`",
            "each turn of a loop",
        ),
        (
            "T = (1/i for i in 1..=1024)\nfn f(i: u10, x: u16) = T[i] * 1024 < x",
            "`T[i]`",
            "ROM",
        ),
    ] {
        let note = notes(text, Architecture::Iterative);
        assert!(
            note.contains(part) && note.contains(advice),
            "{text}: {note}"
        );
    }
}

#[test]
fn a_design_that_is_as_large_as_its_task_gets_no_note() {
    for text in [
        "fn f(n: u32) = root(n, 7, digits=10)",
        "fn f(n: u256) = iroot(n, 3)",
        "fn f(x: u64) = float_root(x, -2, \"f64\")",
        "fn f(a: u32, b: u32) = to_float(from_float(a, \"f32\") + from_float(b, \"f32\"), \"f32\")",
        "fn f(a: s64, b: s64) = (a * b, a // b)",
    ] {
        for architecture in [Architecture::Iterative, Architecture::Pipelined] {
            assert_eq!(notes(text, architecture), "", "{text}");
        }
    }
}
