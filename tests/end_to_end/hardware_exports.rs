//! `--lang verilog`, `--model` and `--vectors-from`, as a user meets them.

use crate::support::Folder;

const SCRIPT: &str =
    "fn scale(x: sfix(4, 2), n: bcd(1), flip: bool) = (if flip { -x } else { x }, 90 // n)";

fn with_script() -> Folder {
    let folder = Folder::new();
    folder
        .write("s.root", SCRIPT)
        .write("rows", "1.25 7 true\n-8 9 0\n");
    folder
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn the_verilog_bench_passes_its_design_and_fails_another() {
    let folder = with_script();
    folder.write("wrong.root", SCRIPT.replace("90", "91"));
    let line =
        "radicand hdl s.root --lang verilog; radicand hdl wrong.root --lang verilog -o wrong";
    folder.shell(line).success();
    let run = |design| folder.shell(&format!("iverilog scale_tb.v {design} && vvp a.out >&2"));
    run("scale.v").failure(0, "passed");
    run("wrong/scale.v").failure(1, "mismatch at row");
    let ports =
        "module scale (\n    input  wire clk,\n    input  wire rst,\n    input  wire in_valid,";
    assert!(folder.read("scale.v").contains(ports));
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn verilog_that_is_wrong_is_not_written() {
    let stand_in = "#!/bin/sh\nPATH=${PATH#*:} ghdl \"$@\" | sed 's/ + / - /'";
    let folder = with_script();
    folder.write("bin/ghdl", stand_in);
    // The radix keeps the divider, with its sums, where a ROM would take its place.
    let line =
        "chmod +x bin/*; PATH=$PWD/bin:$PATH radicand hdl s.root --radix 2 --lang verilog -o out";
    folder.shell(line).failure(1, "exported it wrongly");
    assert!(!folder.path("out").exists());
}

#[test]
#[ignore = "needs cc and python3; run tests/run"]
fn the_models_take_and_give_the_integers_of_the_ports() {
    let folder = with_script();
    folder
        .run(&["hdl", "s.root", "--model", "python", "--model", "c"])
        .success();
    let python = "python3 -c 'from scale import scale; print(scale(5, 8, 1), scale(63, 1, 0), scale(0, 0, 0))'";
    assert_eq!(folder.shell(python).success(), "(-5, 11) (-1, 90) None\n");
    folder.write(
        "main.c",
        r#"#include <stdio.h>
        #include "scale.h"
        int main(void) {
            int8_t x; uint8_t n;
            int first = scale(5, 8, 1, &x, &n), second = scale(0, 0xa, 0, &x, &n);
            printf("%d %d %d %d", first, x, n, second);
        }"#,
    );
    assert_eq!(folder.shell("cc main.c && ./a.out").success(), "1 -5 11 0");
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys, cc and python3; run tests/run"]
fn all_options_combine_in_sim_and_in_synth() {
    let all = "s.root --lang verilog --model python,c --vectors-from rows --vectors 5";
    for flags in [
        "--arch pipelined --interface axis --user-bits 2",
        "--interface axis",
        "--arch table --interface axis",
    ] {
        let folder = with_script();
        let said = folder
            .shell(&format!("radicand sim {all} {flags}"))
            .success();
        assert!(
            said.contains("the Verilog, the Python model, the C model"),
            "{said}"
        );
        let said = folder
            .shell(&format!("radicand synth {all} {flags} --target xc7"))
            .success();
        assert!(said.contains("LUTs"), "{said}");
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn every_entry_of_a_table_is_tried() {
    let arguments = [
        "sim",
        "-e",
        "gcd(x, 60) - 7",
        "--input",
        "x:s9",
        "--arch",
        "table",
    ];
    assert!(
        Folder::new()
            .run(&arguments)
            .success()
            .contains("passed 512 vectors")
    );
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn given_rows_find_what_no_search_could() {
    let folder = Folder::new();
    let faulty = "fn f(a: u32, b: s32) = (isqrt(a), a < b or a == 123456789 and b == -5)";
    folder.run(&["hdl", "-e", faulty]).success();
    let line =
        "radicand sim -e 'fn f(a: u32, b: s32) = (isqrt(a), a < b)' --vectors 5 --vhdl f.vhd";
    folder.shell(line).success();
    for rows in [
        "1 2\n123456789\t-5",
        "# b,a\n-5,123456789 # seen once\n",
        "B;A;note\n-5;123456789;\"a; b\"\n",
        "# seen in the field\n\n(0x75bcd15, -5)\r\n",
        "\u{feff}note,b,a\n\"first one\",-5,123_456_789\n",
    ] {
        let outcome = folder
            .write("rows", rows)
            .shell(&format!("{line} --vectors-from rows"));
        outcome.failure(1, "a = 123456789, b = -5");
    }
}

#[test]
fn a_bad_row_is_named_with_its_line() {
    for (rows, problem) in [
        (
            "1 2 true\n1 2",
            "line 2: this row has 2 cells and the table has 3",
        ),
        ("1,,true", "line 1: this row has no value in column 2"),
        ("0.1 2 true", "`x` takes multiples of 1/4 from -8 to 31/4"),
        ("1 10 true", "`n` takes whole numbers from 0 to 9"),
        ("1 2 3", "`flip` takes true or false"),
        (
            "x,n,flip\n2024-03-04,1,true",
            "line 2: `2024-03-04` is not a value of `x`",
        ),
        ("# nothing", "holds no vector"),
    ] {
        let folder = with_script();
        let outcome = folder
            .write("rows", rows)
            .run(&["hdl", "s.root", "--vectors-from", "rows"]);
        outcome.failure(1, problem);
        assert_eq!(folder.names_in("."), ["rows", "s.root"]);
    }
}
