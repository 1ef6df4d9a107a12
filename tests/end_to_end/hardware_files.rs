//! The hardware commands destroy no file, and leave no tool or folder behind.

use std::time::{Duration, Instant};

use crate::support::{BINARY, Folder, PATIENCE, finish};
use crate::terminal::Terminal;

const SCRIPT: &str = "fn top(x: u6) = isqrt(x)";

fn with_script() -> Folder {
    let folder = Folder::new();
    folder.write("s.root", SCRIPT);
    folder
}

#[test]
#[ignore = "needs GHDL, Icarus, cc and python3; run tests/run"]
fn an_unedited_file_is_replaced_in_silence() {
    let folder = with_script();
    let all = "--lang verilog --model python,c -o out";
    let line = format!("radicand hdl s.root {all} && radicand sim s.root --arch pipelined {all}");
    folder.shell(&line).success();
    assert_eq!(folder.names_in("out").len(), 7);
    assert!(folder.read("out/top.json").contains("pipelined"));
}

fn check_that_files_move_aside(command: &str) {
    let folder = with_script();
    folder.run(&["hdl", "s.root"]).success();
    let edited = folder
        .read("top.vhd")
        .replace("entity top is", "entity  top is");
    folder
        .write("top.vhd", &edited)
        .write("top.vhd.bak", "older");
    folder.write("top.json", b"\xff mine");
    let outcome = folder.shell(&format!("radicand {command} s.root -o ."));
    outcome
        .failure(0, "top.vhd.bak2")
        .failure(0, "top.json.bak");
    assert_eq!(folder.read("top.vhd.bak2"), edited);
    assert_eq!(folder.read("top.vhd.bak"), "older");
    assert_eq!(
        std::fs::read(folder.path("top.json.bak")).unwrap(),
        b"\xff mine"
    );
    assert!(!folder.path("top_tb.vhd.bak").exists());
}

#[test]
fn an_edited_or_foreign_file_moves_to_a_free_name() {
    check_that_files_move_aside("hdl");
}

#[test]
#[ignore = "needs GHDL, Icarus and Yosys; run tests/run"]
fn sim_and_synth_move_files_aside_too() {
    check_that_files_move_aside("sim");
    check_that_files_move_aside("synth --target xc7");
}

#[test]
fn a_link_to_a_users_file_is_not_written_through() {
    let folder = with_script();
    folder.write("notes", "mine");
    let line = "ln -s notes top.vhd; ln -s notes root_shared.vhd; \
                radicand hdl s.root; radicand hdl --core root_shared";
    folder.shell(line).failure(0, "root_shared.vhd.bak");
    assert_eq!(folder.read("notes"), "mine");
}

#[test]
fn strict_moves_nothing() {
    let folder = with_script();
    folder.write("top.json", "mine");
    folder
        .run(&["hdl", "s.root", "--strict"])
        .failure(1, "top.json");
    assert_eq!(folder.names_in("."), ["s.root", "top.json"]);
}

#[test]
fn an_input_is_never_written() {
    for (input, text, line) in [
        ("s.root", SCRIPT, "radicand sim s.root --wave ./s.root"),
        (
            "s.root",
            SCRIPT,
            "ln s.root hard; radicand sim s.root --wave hard",
        ),
        ("top.json", SCRIPT, "radicand hdl top.json"),
        (
            "top.py",
            "5",
            "radicand hdl s.root --model python --vectors-from top.py",
        ),
        (
            "mine.vhd",
            "--",
            "radicand sim s.root --vhdl mine.vhd --wave mine.vhd",
        ),
    ] {
        let folder = with_script();
        folder
            .write(input, text)
            .shell(line)
            .failure(1, "is an input");
        assert_eq!(folder.read(input), text);
        assert!(!folder.names_in(".").concat().contains("top.vhd"));
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn an_edited_design_is_checked_where_it_lies() {
    let folder = with_script();
    folder
        .run(&["hdl", "-e", "fn top(x: u6) = 7 - isqrt(x)", "-o", "out"])
        .success();
    let wrong = folder.read("out/top.vhd");
    let outcome = folder.run(&["sim", "s.root", "--vhdl", "out/top.vhd", "-o", "out/../out"]);
    outcome.failure(1, "differs from the interpreter");
    assert_eq!(folder.read("out/top.vhd"), wrong);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_wave_replaces_only_an_unedited_wave() {
    for wave in ["w.vcd", "w.ghw"] {
        let folder = with_script();
        let record = || folder.run(&["sim", "s.root", "--wave", wave]);
        folder.write(wave, "mine");
        record().failure(0, ".bak");
        record().success();
        folder.shell(&format!("echo >> {wave}")).success();
        record().failure(0, ".bak2");
        assert_eq!(folder.read(&format!("{wave}.bak")), "mine");
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn the_repl_keeps_files_too() {
    let folder = Folder::new();
    folder.write("top.vhd", "mine").write("w.vcd", "my wave");
    let mut repl = Terminal::repl(&folder);
    repl.enter(SCRIPT);
    assert!(repl.enter(":hdl top -o .").contains("top.vhd.bak"));
    assert!(repl.enter(":sim top --wave w.vcd").contains("w.vcd.bak"));
    assert_eq!(folder.read("top.vhd.bak"), "mine");
    assert_eq!(folder.read("w.vcd.bak"), "my wave");
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn any_cores_share_a_library() {
    let line = "radicand hdl --core root_iterative && radicand hdl --core divider_iterative \
                && radicand hdl --core root_iterative --name mine && ghdl -a *.vhd \
                && for top in root_iterative mine; do ghdl --elab-run $top -gWIDTH=8 -gEXPONENT=2 || exit; done";
    assert!(Folder::new().shell(line).success().contains("mine.vhd"));
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys, nextpnr and cc; run tests/run"]
fn synth_takes_any_temporary_folder() {
    for place in ["relative", "$PWD/a b;c"] {
        let folder = with_script();
        let line = format!(
            "export TMPDIR=\"{place}\"; mkdir \"$TMPDIR\"; \
             radicand synth s.root --lang verilog --model c && rmdir \"$TMPDIR\""
        );
        assert!(folder.shell(&line).success().contains("MHz"));
    }
}

fn wait_until(what: &str, holds: impl Fn() -> bool) {
    let started = Instant::now();
    while !holds() {
        assert!(started.elapsed() < PATIENCE, "{what}");
        std::thread::sleep(Duration::from_millis(20));
    }
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys and flock; run tests/run"]
fn a_stopped_command_leaves_no_tool_and_no_folder() {
    // A tool that never ends, and whose own child holds a lock for as long as it lives.
    let endless =
        "#!/bin/sh\nflock \"$HERE/lock\" sh -c 'touch \"$HERE/started\"; sleep 600' &\nwait";
    for (command, tool, signal, status) in [
        ("sim", "ghdl", Some("TERM"), None),
        ("sim", "ghdl", Some("INT"), Some(130)),
        ("sim", "ghdl", Some("HUP"), None),
        ("synth", "nextpnr-ice40", Some("TERM"), None),
        ("synth", "ghdl", None, Some(1)),
    ] {
        let folder = with_script();
        folder.write(&format!("bin/{tool}"), endless);
        folder.shell("chmod +x bin/*; mkdir scratch").success();
        let timeout = if signal.is_some() { "600" } else { "3" };
        // The tests may have been started with signals ignored, as by `nohup`.
        let mut radicand = folder.command("env", &["--default-signal", BINARY, command]);
        radicand.args(["s.root", "--timeout", timeout]);
        radicand.env("PATH", format!("bin:{}", std::env::var("PATH").unwrap()));
        let child = radicand
            .env("HERE", folder.path(""))
            .env("TMPDIR", "scratch")
            .spawn()
            .unwrap();
        wait_until("the tool starts", || folder.path("started").exists());
        if let Some(signal) = signal {
            folder
                .shell(&format!("kill -{signal} {}", child.id()))
                .success();
        }
        assert_eq!(finish(child).status, status, "{signal:?}");
        assert_eq!(folder.names_in("scratch"), [""; 0], "{signal:?}");
        folder.shell("flock --wait 60 lock true").success();
    }
}

#[test]
fn a_folder_that_looks_like_a_type_gets_a_warning() {
    let folder = Folder::new();
    let hdl = |output| folder.run(&["hdl", "-e", "x + 1", "--input", "x:u4", "--output", output]);
    for (output, advice) in [
        ("int8", "`--result s8`"),
        ("uint16_t", "`--result u16`"),
        ("U8", "`--result u8`"),
        ("signed(9)", "`--result s9`"),
        ("f32", "`--result u32`"),
        ("boolean", "`--result bool`"),
        ("q8.8", "the types are"),
        ("u0", "the types are"),
    ] {
        let outcome = hdl(output);
        assert_eq!(outcome.status, Some(0));
        assert!(outcome.errors.contains(advice), "{}", outcome.errors);
        assert!(folder.path(output).join("top.vhd").exists());
    }
    for output in ["out", "v2", "int8/", "./int8", "integration", "s"] {
        assert_eq!(hdl(output).errors, "", "{output}");
    }
}
