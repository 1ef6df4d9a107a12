//! ROMs: constant tuples that an input indexes, and roots and quotients of few bits.

use radicand_check::Model;
use radicand_hdl::circuit::Operation;
use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Architecture, Compiled, Digits, Options, Target};
use serde_json::json;

use crate::support::{both, check_with_netlist, compile, signature, simulate, trial};

const PROGRAMS: [&str; 10] = [
    "T = (3, -1, 4, 1, -5)\nfn f(i: s4) = T[i]",
    "T = (i^2 % 97 for i in 0..100)\nfn f(i: s8) = T[i]",
    "T = ((i^3 % 1000 - 500, i % 3 == 0, (7 - i)/8) for i in 0..256)\nfn f(i: u8) = T[i]",
    "T = ((i*j % 11 - 3 for j in 0..5) for i in 0..6)\nfn f(i: u3, j: s4) = T[i][j]",
    "T = (sqrt(i) for i in 0..16)\nfn f(i: u4, x: u4) = round(T[i]*x)",
    "T = (1/3, -5/2, 0, 7)\nfn f(i: u2, x: s4) = floor(T[i]*x + T[3 - i])",
    "A = (9, 2, 6)\nB = (1, 8, 2, -8)\nfn f(i: u8) = if i < 3 { A[i] } else { B[i & 3] }",
    "T = (2^70 + 1, 5, 2^64, 0)\nfn f(i: u2, b: u1) = (T[i], (0, -1)[b], (false, true, true)[i])",
    "T = (i*i*37 % 256 for i in 0..256)\nfn f(a: u8, b: u8) = T[T[a] - b] + T[b]",
    "fn g(i) -> u12 = 3*i\nfn f(i: u4) = (g(k) for k in 0..12)[i]",
];

/// The depth and the width of each memory.
fn memories(compiled: &Compiled) -> Vec<(usize, u64)> {
    let design = &compiled.scheduled.design;
    let size = |wire| match &design.circuit[wire].operation {
        Operation::Table(entries) => Some((entries.len(), design.circuit.width(wire))),
        _ => None,
    };
    design.live().into_iter().filter_map(size).collect()
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn constant_tuples_equal_the_interpreter_and_survive_export() {
    check_with_netlist(&PROGRAMS);
}

#[test]
#[ignore = "needs Python and a C compiler; run tests/run"]
fn the_models_read_the_same_tables() {
    for text in PROGRAMS {
        let compiled = compile(text, Options::default());
        for model in [Model::Python, Model::C] {
            trial(&compiled).check_model(model).expect(text);
        }
    }
}

#[test]
fn tables_with_one_index_share_one_memory() {
    for options in both() {
        for (text, wanted) in [
            (
                "A = (i for i in 0..64)\nB = (-i for i in 0..64)\nfn f(x: u16) = (A[x >> 10], B[x >> 10])",
                (64, 6 + 7),
            ),
            (
                "T = ((i*j for j in 0..16) for i in 0..16)\nfn f(i: u4, j: u4) = T[i][j]",
                (256, 8),
            ),
            // Negative indices, and an index that starts above zero, need no longer table.
            ("T = (i^2 for i in 0..16)\nfn f(i: s8) = T[i]", (16, 8)),
            ("T = (i for i in 0..99)\nfn f(i: u3) = T[i + 60]", (8, 7)),
            (
                "T = (i for i in 0..65536)\nfn f(i: u16) = T[i]",
                (65536, 16),
            ),
        ] {
            assert_eq!(memories(&compile(text, options)), [wanted], "{text}");
        }
    }
}

#[test]
fn a_port_has_the_scale_and_the_type_of_the_entries() {
    for (text, wanted) in [
        (
            "fn f(i: u2) = (1/2, -3/4, 0, 5)[i]",
            json!([6, true, "1/4"]),
        ),
        (PROGRAMS[9], json!([12, false, "1"])),
    ] {
        let port = &signature(&compile(text, Options::default()))["outputs"][0];
        assert_eq!(
            json!([port["width"], port["signed"], port["scale"]]),
            wanted
        );
    }
}

fn pipeline_on(target: Target) -> Options {
    Options {
        architecture: Architecture::Pipelined,
        target,
        ..Options::default()
    }
}

/// Each has wide operands that depend on few bits, and the depth of the ROM that takes their place.
const FEW_BITS: [(&str, usize); 6] = [
    ("fn f(x: u8) = round(255*(x/255)^(5/12))", 256),
    ("fn f(x: u32, y: u4) = y + isqrt((x >> 26 | 64) << 20)", 64),
    ("fn f(x: u6, y: s8) = y * (65535 // (x + 1))", 64),
    (
        "fn f(a: s4, b: u3) = root_rem(1000000 // a + b + 1000000, 3)",
        128,
    ),
    (
        "fn f(x: u10) = if 20 <= x < 50 { 99999 // x } else { x }",
        32,
    ),
    ("fn f(x: u16) = float_root(x, -2, \"bf16\")", 256),
];

fn cores(compiled: &Compiled) -> usize {
    let design = &compiled.scheduled.design;
    let is_core = |&wire: &_| matches!(design.circuit[wire].operation, Operation::Core(_));
    design.live().into_iter().filter(is_core).count()
}

#[test]
fn a_core_of_few_bits_becomes_a_rom_only_where_that_is_smaller() {
    for (text, depth) in FEW_BITS {
        let compiled = compile(text, pipeline_on(Target::Xc7));
        let deepest = memories(&compiled).iter().map(|memory| memory.0).max();
        assert_eq!((cores(&compiled), deepest), (0, Some(depth)), "{text}");
    }
    let with_radix = Options {
        digits: Digits::Binary(Radix::Two, Trials::Sequential),
        ..Options::default()
    };
    for (text, options) in [
        ("fn f(x: u16) = isqrt(x)", pipeline_on(Target::Xc7)),
        ("fn f(x: u8) = isqrt(x)", Options::default()),
        ("fn f(x: u4) = 999 // (x + 1)", with_radix),
    ] {
        let compiled = compile(text, options);
        assert_eq!(
            (cores(&compiled), memories(&compiled)),
            (1, vec![]),
            "{text}"
        );
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_rom_gives_what_its_core_would() {
    for (text, _) in FEW_BITS {
        simulate(text, pipeline_on(Target::Xc7));
    }
}
