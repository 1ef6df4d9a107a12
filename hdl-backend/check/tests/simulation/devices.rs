//! What the target changes: DSP blocks, and the registers around them and around block RAMs.

use radicand_check::Cells;
use radicand_hdl::{Options, Target};

use crate::support::{both, compile, simulate, trial};

fn on(target: Target) -> [Options; 2] {
    both().map(|options| Options { target, ..options })
}

fn cells(text: &str, options: Options, as_verilog: bool) -> Cells {
    let compiled = compile(text, options);
    let resources = trial(&compiled).synthesise(options.target, as_verilog);
    resources.unwrap().cells
}

/// How many products the VHDL has.
fn products(text: &str, options: Options) -> usize {
    let outline = compile(text, options).vhdl_outline();
    let assignments = outline.lines().filter(|line| line.contains(" <= "));
    assignments.map(|line| line.matches(" * ").count()).sum()
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn tiled_products_are_right_for_every_sign_and_shape() {
    for text in [
        "fn f(a: s37, b: u33) = (a*b, a^2, b^2)",
        // One or two bits are left over.
        "fn f(a: s20, b: u19, c: s2, d: s27) = (a*b, a^2, b^2, c*d, a*d)",
        "fn f(a: s64, b: u24) = (a*b, -987654321987*b, b*12345679, b // 1000)",
        "fn f(a: s12, b: u9, c: s14) = (c + (a*b >> 7), c + (a^2 << 5), b*c % 256 + a)",
    ] {
        let [xc7, ecp5] = [Target::Xc7, Target::Ecp5].map(on);
        for options in [xc7[0], xc7[1], ecp5[1]] {
            let (compiled, _) = simulate(text, options);
            trial(&compiled).check_netlist().unwrap();
        }
    }
}

#[test]
fn a_product_is_cut_into_as_few_blocks_as_its_shape_allows() {
    for (text, on_xc7, on_ecp5) in [
        ("fn f(a: s25, b: s18) = a*b", 1, 2),
        ("fn f(a: u18, b: u18) = a*b", 1, 1),
        ("fn f(a: s19, b: s16) = a*b", 1, 1),
        ("fn f(a: u24) = a^2", 2, 3),
        ("fn f(a: s32) = a^2", 3, 3),
        ("fn f(a: s16) = 10*a", 0, 0),
    ] {
        for (target, blocks) in [(Target::Xc7, on_xc7), (Target::Ecp5, on_ecp5)] {
            let found = on(target).map(|options| products(text, options));
            assert_eq!(found, [blocks; 2], "{text} on {target:?}");
        }
    }
}

#[test]
#[ignore = "needs GHDL, Icarus and Yosys; run tests/run"]
fn a_dsp_block_takes_a_signed_product_with_its_registers_and_its_sum() {
    let text = "fn f(a: s25, b: s18, c: s30) = c + (a*b >> 12)";
    let found = cells(text, on(Target::Xc7)[1], true);
    // What is left is the handshake, and the 30 bits of `c`.
    assert!(
        found.dsps == 1 && found.carries == 0 && found.registers < 34,
        "{found:?}"
    );
}

#[test]
fn a_line_from_a_block_ram_takes_the_clocks_of_a_design_by_hand() {
    let text = "VALUES = [isqrt(2^47 // (k + 128)) for k in 0..512]
        SLOPES = [-isqrt(2^47 // (k + 128)^3) for k in 0..512]
        fn f(x: u16) = VALUES[x >> 7] + (SLOPES[x >> 7] * (x % 128) >> 8)";
    let latency = |target| compile(text, on(target)[1]).timing().latency;
    // The RAM, a register, the product and the sum. A block of the 7 series does the last two at once.
    assert_eq!([Target::Ecp5, Target::Xc7].map(latency), [4, 3]);
}
