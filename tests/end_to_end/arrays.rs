//! Arrays, named results and `--result`.

use serde_json::Value;

use crate::support::{Folder, assert_fails, assert_prints};
use crate::terminal::Terminal;

/// The data ports of a design, inputs first.
fn ports(arguments: &[&str]) -> String {
    let folder = Folder::new();
    let command = [&["hdl", "--name", "top", "-e"], arguments].concat();
    let outcome = folder.run(&command);
    assert_eq!(outcome.status, Some(0), "{outcome:?}");
    let signature: Value = serde_json::from_str(&folder.read("top.json")).unwrap();
    let sides = ["inputs", "outputs"].map(|side| signature[side].as_array().unwrap());
    let each = sides.into_iter().flatten();
    Vec::from_iter(each.map(|port| port["port"].as_str().unwrap())).join(" ")
}

#[test]
fn the_interpreter_checks_arrays_and_gives_plain_tuples() {
    assert_prints(&[
        (
            "fn f(x: [s8; 3]) -> [s8; 3] = reverse(x); f([1, -2, 3])",
            "(3, -2, 1)",
        ),
        ("fn f(m: [[u4; 2]; 2]) = m[1][0]; f([[1, 2], [3, 4]])", "3"),
        (
            "fn f(x) -> (\n root: u8, # rounded down\n exact: bool,\n) = isqrt(x), is_square(x); f(10)",
            "(3, false)",
        ),
        ("fn f(x) -> (root: u8) = isqrt(x); f(10)", "3"),
    ]);
    assert_fails(&[
        (
            "fn f(x: [s8; 3]) = 0; f([1, 2])",
            "`x` is declared [s8; 3], which cannot hold a tuple of 2",
        ),
        (
            "fn f(x: [s8; 2]) = 0; f([1, 128])",
            "a part of `x` is declared s8",
        ),
        ("fn f(x: [s8; 1]) = 0; f(1)", "cannot hold 1"),
        (
            "fn f(x) -> (a: u1, b: u1) = x, x; f(2)",
            "a part of the result",
        ),
        ("fn f(x: [s8; 0]) = 0; f([])", "is not a type"),
        ("fn f(x: [[s8; 9999]; 9999]) = 0; f(1)", "is not a type"),
        ("fn f(x) -> (a: u1, a: u1) = x, x; f(1)", "is not a type"),
    ]);
    for habit in ["s8[4]", "[s8, 4]", "[s8]", "[s8; N]"] {
        let script = format!("fn f(x: {habit}) = 0");
        (Folder::new().run(&["-e", &script])).failure(1, "[s8; 8]");
    }
}

#[test]
fn each_item_and_each_name_has_a_port() {
    for (arguments, wanted) in [
        (
            &["fn f(x: [s8; 2]) -> [s8; 2] = x"][..],
            "in_x_0 in_x_1 out_result_0 out_result_1",
        ),
        (
            &[
                "fn f(m: [[u2; 1]; 2]) -> (copy: [[u2; 1]; 2], bool) = m, true",
                "--arch",
                "table",
            ],
            "in_m_0_0 in_m_1_0 out_copy_0_0 out_copy_1_0 out_result_1",
        ),
        (
            &["fn f(z: (re: s4, im: s4)) -> (result: s5) = sum(z)"],
            "in_z_re in_z_im out_result",
        ),
        // Plain tuples are numbered straight through.
        (
            &["fn f(x: u1) -> ((u1, u1), u1) = (x, x), x"],
            "in_x out_result_0 out_result_1 out_result_2",
        ),
        (
            &["sum(x)", "--input", "x:[u4; 2]", "--result", "total:u8"],
            "in_x_0 in_x_1 out_total",
        ),
        (
            &[
                "fn f(x) -> (root: u4) = isqrt(x)",
                "--top",
                "f",
                "--input",
                "x:u8",
            ],
            "in_x out_root",
        ),
        (
            &["fn f(x: [u1; 1], x_0: u1) -> (valid: u1, error: u1, a: u1, A: u1) = (x_0,)*4"],
            "in_x_0_2 in_x_0 out_valid_2 out_error_2 out_a out_A_2",
        ),
    ] {
        assert_eq!(ports(arguments), wanted, "{arguments:?}");
    }
}

#[test]
fn result_is_never_a_folder() {
    let folder = Folder::new();
    let hdl =
        |flags: &[&str]| folder.run(&[&["hdl", "-e", "x", "--input", "x:u4"], flags].concat());
    hdl(&["--result", "out"]).failure(2, "`out` is not a type");
    hdl(&["--result", "int8"]).failure(2, "--result s8");
    hdl(&["--result", "u8", "--output", "u8"]).failure(2, "one type");
    hdl(&["--result", "[u8; 2]"]).failure(1, "expected a tuple");
    hdl(&["--input", "y:[u8; 20000]"]).failure(1, "input ports");
    assert_eq!(folder.names_in("."), [""; 0]);
}

#[test]
fn the_repl_compiles_and_saves_such_functions() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter("fn f(x: [u4; 2]) -> (total: u5, same: bool) = sum(x), x[0] == x[1]");
    for entry in [":save kept.root", ":reset", ":load kept.root"] {
        repl.enter(entry);
    }
    assert_eq!(repl.enter("f([7, 7])"), "(14, true)");
    repl.enter(":hdl f -o out");
    assert!(folder.read("out/f.vhd").contains("out_same"));
}

#[test]
#[ignore = "needs GHDL, Icarus, Yosys, Python and a C compiler; run tests/run"]
fn arrays_pass_through_every_export_and_a_file_of_vectors() {
    let folder = Folder::new();
    let script =
        "fn f(x: [s4; 2], k: u3) -> (data: [s8; 2], valid: bool) = [k*v for v in x], k > 2";
    folder.write("rows.csv", "k, x[1], x_0\n7, -8, 3\n");
    folder.write("printed.txt", "((3, -8), 7)\n[1, 2], 3\n");
    for (file, interface) in [("rows.csv", "plain"), ("printed.txt", "axis")] {
        let flags = [
            "--vectors-from",
            file,
            "--interface",
            interface,
            "--vectors",
            "8",
        ];
        let exports = ["--lang", "verilog", "--model", "python,c"];
        (folder.run(&[&["sim", "-e", script][..], &flags, &exports].concat())).success();
    }
    folder.write("wide.csv", "[1, 8], 3\n");
    (folder.run(&["sim", "-e", script, "--vectors-from", "wide.csv"])).failure(1, "`x_1`");
}
