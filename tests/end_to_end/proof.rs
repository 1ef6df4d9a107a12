//! `radicand prove`, as its user sees it.

use serde_json::Value;

use crate::support::{BINARY, Folder, finish};

const DESIGN: [&str; 4] = [
    "-e",
    "digits(sqrt(x), 8, base=2)",
    "--input",
    "x:ufix(20,4)",
];

fn on_design<'a>(command: &'a str, more: &[&'a str]) -> Vec<&'a str> {
    [&[command], &DESIGN[..], more].concat()
}

fn results(report: &Value) -> Vec<&str> {
    let properties = report["properties"].as_array().unwrap().iter();
    properties
        .map(|property| property["result"].as_str().unwrap())
        .collect()
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_counterexample_is_a_row_that_sim_takes() {
    let folder = Folder::new();
    folder.run(&on_design("hdl", &[])).success();
    let right = "root          <= resize(root & not sum(sum'high), BITS);";
    let fault = format!("{right} if root = 54321 then root(0) <= sum(sum'high); end if;");
    folder.write("edited.vhd", folder.read("top.vhd").replace(right, &fault));
    folder
        .run(&on_design("sim", &["--vhdl", "edited.vhd"]))
        .success();

    let outcome = folder.run(&on_design("prove", &["--vhdl", "edited.vhd", "--json"]));
    let report: Value = serde_json::from_str(&outcome.failure(1, "1 failed").output).unwrap();
    assert_eq!(report["entity"], "top");
    assert_eq!(
        results(&report)[..5],
        ["proved", "proved", "failed", "proved", "proved"]
    );
    folder.write("rows.txt", report["properties"][2]["row"].as_str().unwrap());
    let replay = on_design(
        "sim",
        &["--vhdl", "edited.vhd", "--vectors-from", "rows.txt"],
    );
    folder.run(&replay).failure(1, "differs");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_row_keeps_every_bit_of_its_inputs() {
    for (input, bits, row) in [
        ("x:bcd(3)", 0x1f7, "bits:000111110111"),
        ("x:ufix(4,12)", 0x3039, "3.013916015625"),
        ("x:ufix(0,120)", 3, &format!("3/{}", 1u128 << 120)),
    ] {
        let folder = Folder::new();
        let run = |command, more: &[&str]| {
            let design = ["-e", "x + x", "--input", input, "--digits", "2"];
            folder.run(&[&[command], &design[..], more].concat())
        };
        run("hdl", &[]).success();
        let vhdl = folder.read("top.vhd");
        let line = vhdl.lines().find(|it| it.starts_with("  out_error <= "));
        let error = line.unwrap()["  out_error <= ".len()..].trim_end_matches(';');
        let condition =
            format!("std_logic_vector(x) = std_logic_vector(to_unsigned({bits}, x'length))");
        let flipped = format!("  out_error <= not ({error}) when {condition} else {error};");
        folder.write("edited.vhd", vhdl.replace(line.unwrap(), &flipped));

        let outcome = run("prove", &["--vhdl", "edited.vhd"]).failure(1, "failed");
        let wanted = format!("--vectors-from`: {row}\n");
        assert!(outcome.output.contains(&wanted), "{}", outcome.output);
        folder.write("rows.txt", row);
        run("sim", &["--vectors-from", "rows.txt"]).success();
        run(
            "sim",
            &["--vhdl", "edited.vhd", "--vectors-from", "rows.txt"],
        )
        .failure(1, "differs");
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_fault_in_the_glue_fails_its_proof_and_the_simulation_that_goes_with_it() {
    let folder = Folder::new();
    folder
        .run(&["hdl", "-e", "isqrt(x) + 2", "--input", "x:u8"])
        .success();
    let arguments = [
        "prove",
        "-e",
        "isqrt(x) + 1",
        "--input",
        "x:u8",
        "--vhdl",
        "top.vhd",
    ];
    let output = folder.run(&arguments).failure(1, "2 failed").output;
    for line in ["failed      glue", "row for `sim", "failed      simulation"] {
        assert!(output.contains(line), "{output}");
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_core_is_proved_under_its_own_name_and_generics() {
    let folder = Folder::new();
    let core = ["--core", "divider_iterative", "--name", "mine"];
    folder.run(&[&["hdl"], &core[..]].concat()).success();
    let prove = |generic| {
        folder.run(&[&["prove", "--vhdl", "mine.vhd", "-g", generic], &core[..]].concat())
    };
    assert!(
        prove("dividend_width=5")
            .success()
            .contains("DIVIDEND_WIDTH=5, DIVISOR_WIDTH=16")
    );
    prove("WIDTH=5").failure(1, "no generic WIDTH");
    prove("DIVISOR_WIDTH=0").failure(1, "from 1 to");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_solver_that_crashes_or_gives_up_proves_nothing() {
    let folder = Folder::new();
    let path = format!(
        "{}:{}",
        folder.path("bin").display(),
        std::env::var("PATH").unwrap()
    );
    for script in ["kill -SEGV $$", "echo unknown", "true"] {
        for tool in ["z3", "yosys-abc"] {
            folder.write(&format!("bin/{tool}"), format!("#!/bin/sh\n{script}\n"));
        }
        folder.shell("chmod +x bin/*").success();
        let mut command = folder.command(
            BINARY,
            &["prove", "-e", "iroot(x, 3)", "--input", "x:u9", "--json"],
        );
        let outcome = finish(command.env("PATH", &path).spawn().unwrap()).failure(1, "0 failed");
        let report: Value = serde_json::from_str(&outcome.output).unwrap();
        assert_eq!(results(&report)[2..4], ["not proved"; 2], "{script}");
    }
}

#[test]
#[ignore = "needs GHDL and Yosys; run tests/run"]
fn what_is_only_simulated_fails_under_strict() {
    let folder = Folder::new();
    folder.write("bin/z3", "#!/bin/sh\necho unknown\n");
    folder.shell("chmod +x bin/z3").success();
    let prove = |flag| {
        let line = "prove -e 'bit_length(x)' --input x:u40";
        folder.shell(&format!("PATH=$PWD/bin:$PATH '{BINARY}' {line} {flag}"))
    };
    let part = "only simulated: that the circuit computes what the source says";
    assert!(prove("").success().contains(part));
    let outcome = prove("--strict").failure(1, "only simulated");
    assert!(outcome.output.contains(part));
}

#[test]
fn what_cannot_be_done_is_an_error_that_says_why() {
    let folder = Folder::new();
    let too_wide = [
        "prove",
        "-e",
        "isqrt(x)",
        "--input",
        "x:u33",
        "--exhaustive",
    ];
    folder.run(&too_wide).failure(1, "at most 32");
    let mut command = folder.command(BINARY, &on_design("prove", &[]));
    finish(command.env("PATH", folder.path("bin")).spawn().unwrap()).failure(1, "apt install ghdl");
}
