//! `ir`, `hdl`, `sim` and `synth`. The compiler's own tests are in hdl-backend.

use serde_json::Value;

use crate::support::{BINARY, Folder, finish, run};

const CUBE_ROOT: [&str; 4] = ["-e", "iroot(N, 3)", "--input", "N:u9"];

fn on_cube_root<'a>(command: &'a str, flags: &[&'a str]) -> Vec<&'a str> {
    [&[command], &CUBE_ROOT[..], flags].concat()
}

#[test]
fn the_ir_reads_as_its_snapshot() {
    let program =
        "fn hypot(x, y) = sqrt(x^2 + y^2, digits=3); for n in 0..2 { print(hypot(y=n, x=1)) }";
    insta::assert_snapshot!("program", run(&["ir", "-e", program]).success());
    insta::assert_snapshot!("circuit", run(&on_cube_root("ir", &[])).success());
}

/// docs/loud.svg is this drawing: make it anew when the snapshot changes.
#[test]
fn the_drawing_reads_as_its_snapshot() {
    let loud = "fn loud(i: s16, q: s16, limit: u8) = isqrt(i^2 + q^2) > 3*limit";
    insta::assert_snapshot!(
        "drawing",
        run(&["ir", "-e", loud, "--mhz", "100", "--dot"]).success()
    );
}

#[test]
#[ignore = "needs Graphviz; run tests/run"]
fn graphviz_takes_every_kind_of_drawing() {
    for architecture in ["iterative", "pipelined", "table"] {
        let line = format!(
            "set -o pipefail; radicand ir -e 'fn graph(größe: s5, b: u3) = (größe // b, abs(größe), 1)' \
             --arch {architecture} --dot | dot -Tsvg"
        );
        assert!(
            Folder::new()
                .shell(&line)
                .success()
                .contains("out_result_2 = 1")
        );
    }
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys and nextpnr; run tests/run"]
fn synth_says_whether_the_rate_was_reached() {
    let slow = run(&on_cube_root("synth", &["--mhz", "20"])).success();
    assert!(slow.contains("20 MHz: reached"), "{slow}");
    let fast = run(&on_cube_root("synth", &["--mhz", "900", "--json"]));
    let report: Value = serde_json::from_str(&fast.output).unwrap();
    assert_eq!(report["mhz_reached"], false);
    assert!(fast.errors.starts_with("note: expect about"), "{fast:?}");
}

#[test]
fn flags_of_another_architecture_are_refused() {
    for (flags, cause) in [
        (
            &["--latency", "3", "--arch", "iterative"][..],
            "shape a pipeline",
        ),
        (&["--latency", "3", "--mhz", "50"], "cannot be used with"),
        (&["--latency", "0"], "not in 1..="),
        (&["--mhz", "nan"], "a rate in MHz"),
        (&["--mhz", "50", "--arch", "table"], "no stages to choose"),
        (&["--radix", "4", "--arch", "table"], "no root core"),
        (&["--user-bits", "4"], "needs --interface axis"),
    ] {
        run(&on_cube_root("hdl", flags)).failure(2, cause);
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn roots_of_one_input_match_the_interpreter() {
    let seventh = run(&["sim", "-e", "root(N, 7, digits=10)", "--input", "N:u32"]);
    assert!(seventh.success().contains("passed"));
    let cubes = run(&[
        "sim",
        "-e",
        "is_power(N, 3)",
        "--input",
        "N:u12",
        "--exhaustive",
    ]);
    assert!(cubes.success().contains("passed 4096 vectors"));
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn the_written_bench_needs_nothing_but_a_simulator() {
    let folder = Folder::new();
    folder
        .run(&on_cube_root("hdl", &["--name", "cube", "-o", "my out"]))
        .success();
    assert_eq!(
        folder.names_in("my out"),
        ["cube.json", "cube.vhd", "cube_tb.vhd"]
    );
    let line = "cd 'my out' && ghdl -a cube.vhd cube_tb.vhd && ghdl --elab-run cube_tb";
    assert!(folder.shell(line).success().contains("passed"));
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn sim_fails_on_a_broken_design() {
    let folder = Folder::new();
    let nearly = ["hdl", "-e", "iroot(max(N - 1, 0), 3)", "--input", "N:u9"];
    folder.run(&nearly).success();
    let outcome = folder.run(&on_cube_root("sim", &["--vhdl", "top.vhd"]));
    outcome
        .failure(1, "N = 1")
        .failure(1, "expected: 1")
        .failure(1, "actual: 0");
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn sim_records_a_wave() {
    let folder = Folder::new();
    folder
        .run(&on_cube_root("sim", &["--wave", "a b; c.vcd"]))
        .success();
    assert!(folder.read("a b; c.vcd").contains("out_result"));
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys and nextpnr; run tests/run"]
fn synth_gives_figures_for_each_target() {
    for (target, placed) in [("ice40", true), ("ecp5", true), ("xc7", false)] {
        let report = run(&on_cube_root("synth", &["--target", target, "--json"])).success();
        let report: Value = serde_json::from_str(&report).unwrap();
        // The operand must be held somewhere, and a fixed root has no multiplier.
        assert!(report["registers"].as_u64() >= Some(9), "{report}");
        assert!(
            report["luts"].as_u64() > Some(0) && report["dsps"] == 0,
            "{report}"
        );
        assert_eq!(report["fmax_mhz"].is_f64(), placed, "{report}");
    }
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys and nextpnr; run tests/run"]
fn a_seed_whose_routing_never_ends_is_passed_over() {
    let stand_in = r#"#!/bin/sh
        case "$*" in *"--seed 1") while :; do echo 'Info: 9000 | 1' >&2; sleep 0.001; done ;; esac
        PATH=${PATH#*:} exec nextpnr-ice40 "$@""#;
    let folder = Folder::new();
    folder.write("bin/nextpnr-ice40", stand_in);
    let line = "chmod +x bin/*; PATH=$PWD/bin:$PATH radicand synth -e 'N^2' --input N:s5";
    assert!(folder.shell(line).success().contains("MHz"));
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_core_is_written_for_use_by_hand() {
    let line = "radicand hdl --core nth_root && ghdl -a nth_root.vhd";
    assert_eq!(Folder::new().shell(line).success(), "nth_root.vhd\n");
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_missing_tool_is_named_with_its_package() {
    let folder = Folder::new();
    let without_tools = |command| {
        let mut command = folder.command(BINARY, &on_cube_root(command, &[]));
        finish(command.env("PATH", folder.path("bin")).spawn().unwrap())
    };
    without_tools("sim").failure(1, "apt install ghdl");
    // A stand-in that gives GHDL the usual PATH, and no other tool.
    let line = r#"mkdir bin; printf '#!/bin/sh\nPATH="%s" exec ghdl "$@"\n' "$PATH" > bin/ghdl"#;
    folder
        .shell(&format!("{line}; chmod +x bin/ghdl"))
        .success();
    without_tools("synth").failure(1, "apt install iverilog");
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys and nextpnr; run tests/run"]
fn a_name_is_never_a_command() {
    let folder = Folder::new();
    let outcome = folder.run(&on_cube_root("synth", &["--name", "a; shell touch b"]));
    outcome.failure(2, "does not allow");
    folder.write("$(touch b); c.root", "fn module(wire: u4) = isqrt(wire)");
    folder.run(&["synth", "$(touch b); c.root"]).success();
    assert_eq!(folder.names_in("."), ["$(touch b); c.root"]);
}

#[test]
fn a_failed_hdl_leaves_the_folder_as_it_was() {
    let folder = Folder::new();
    folder.write("top.vhd", "earlier");
    let refused = folder.run(&["hdl", "-e", "sqrt(N)", "--input", "N:u8"]);
    refused.failure(1, "digits=");
    // The design is larger than this limit on the size of a file.
    let line = "trap '' XFSZ; ulimit -f 4; radicand hdl -e 'isqrt(N)' --input N:u8";
    folder.shell(line).failure(1, "no file was changed");
    assert_eq!(folder.names_in("."), ["top.vhd"]);
    assert_eq!(folder.read("top.vhd"), "earlier");
}

#[test]
fn output_is_a_type_or_else_a_folder() {
    let folder = Folder::new();
    let hdl = |flags: &[&str]| {
        folder.run(&[&["hdl", "-e", "isqrt(N)", "--input", "N:u8"], flags].concat())
    };
    hdl(&["--output", "sfix(9, 2)", "--output", "out"]).success();
    let signature: serde_json::Value = serde_json::from_str(&folder.read("out/top.json")).unwrap();
    let port = &signature["outputs"][0];
    assert_eq!(
        (&port["width"], &port["scale"]),
        (&11.into(), &"1/4".into())
    );
    hdl(&["--output", "ufix(9)"]).failure(2, "is not a type");
    hdl(&["--output", "u8", "--output", "bool"]).failure(2, "(u8, bool)");
    hdl(&["--output", "out", "-o", "other"]).failure(2, "one folder");
    hdl(&["--output", "(u8, bool)"]).failure(1, "expected a tuple");
    assert_eq!(folder.names_in("."), ["out"]);
}
