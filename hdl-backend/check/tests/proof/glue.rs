//! The logic around the cores, and the Verilog: faults in them are found, and right edits pass.

use radicand_check::{Effort, Plan, Proof, Trial, Verdict, prove_verilog};
use radicand_hdl::{Architecture, Compiled, Options, Target};

use crate::support::{
    axis, compile, edited, iterative, passes_simulation, pipelined, prove, row, verdict,
};

fn with_blocks(architecture: Architecture) -> Options {
    Options {
        architecture,
        target: Target::Xc7,
        ..iterative()
    }
}

/// The glue must fail, with a row that fails in GHDL too. Gives that row.
fn assert_found(compiled: &Compiled, vhdl: &str) -> String {
    let row = row(&prove(compiled, vhdl), "glue", "the edit").expect("an input");
    assert!(!passes_simulation(compiled, vhdl, Some(&row)), "{row}");
    row
}

/// The design's text, with a result of all zeros wherever the condition holds.
fn zeroed_when(compiled: &Compiled, condition: &str) -> String {
    let zeroed = format!("  out_result <= (others => '0') when {condition} else ");
    edited(compiled, "  out_result <= ", &zeroed)
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_test_for_subnormals_that_misses_a_bit_is_found() {
    let compiled = compile(
        "fn f(x: u32) = float_root(x, 2, format=\"f32\")",
        iterative(),
    );
    assert_found(
        &compiled,
        &edited(
            &compiled,
            "equal(x(30 downto 23), 0)",
            "equal(x(29 downto 23), 0)",
        ),
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_fault_that_takes_one_result_of_a_core_is_reached_from_the_ports() {
    for options in [iterative(), axis(pipelined())] {
        let compiled = compile("fn f(x: u28) = isqrt(x)", options);
        let vhdl = zeroed_when(&compiled, "root = \"11000000111001\"");
        assert!(passes_simulation(&compiled, &vhdl, None));
        let x: u64 = assert_found(&compiled, &vhdl).parse().unwrap();
        assert_eq!(x.isqrt(), 0b11000000111001);
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_edit_that_relies_on_what_a_core_gives_is_proved() {
    // No root of 0 to 200 is 15, though its four bits could be.
    let compiled = compile("fn f(x: u7) = isqrt(x + 73)", iterative());
    let proof = prove(&compiled, &zeroed_when(&compiled, "root = \"1111\""));
    assert!(proof.is_complete(), "{proof:#?}");
    assert_eq!(verdict(&proof, "glue"), &Verdict::Proved);
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn cores_may_finish_in_any_order() {
    let text = "fn f(x: u6, e: u2, y: u5) = iroot(x, e) + isqrt(y)";
    let compiled = compile(text, iterative());
    let vhdl = compiled.vhdl();
    assert_eq!(verdict(&prove(&compiled, &vhdl), "glue"), &Verdict::Proved);
    let waits = vhdl
        .lines()
        .find(|line| line.contains("result_valid <= "))
        .unwrap();
    let hasty = edited(&compiled, waits, &waits.replace(" and ", " or "));
    assert!(!prove(&compiled, &hasty).is_complete());
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn one_wrong_entry_of_a_table_is_found() {
    let compiled = compile("fn f(x: u7) = gcd(x, 12)", with_blocks(Architecture::Table));
    let vhdl = edited(&compiled, " 77 => x\"1\"", " 77 => x\"3\"");
    assert_eq!(assert_found(&compiled, &vhdl), "77");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_undefined_bit_counts_only_where_it_can_reach_a_result() {
    // GHDL exports a ROM this small as a `case`, whose default is undefined.
    let text = "fn f(x: u2, y: u12) = (5, 1, 7, 2)[x] + isqrt(y)";
    for options in [iterative(), axis(pipelined())] {
        let compiled = compile(text, options);
        let proof = prove(&compiled, &compiled.vhdl());
        assert_eq!(verdict(&proof, "glue"), &Verdict::Proved);
        // A zero would be right here, and the glue alone would read the bit so.
        let undefined = "  out_error <= 'X' when root = \"110101\" else '0'";
        let proof = prove(
            &compiled,
            &edited(&compiled, "  out_error <= '0'", undefined),
        );
        assert!(matches!(verdict(&proof, "order"), Verdict::Failed(_)));
        assert!(matches!(verdict(&proof, "glue"), Verdict::NotProved(_)));
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn wide_products_are_proved_in_both_languages() {
    let text = "fn f(a: s18, b: u16, c: s12) = (a * b - 7 < c, (c + 1) * (b - 9))";
    let compiled = compile(text, axis(with_blocks(Architecture::Pipelined)));
    let verilog = Trial::new(&compiled, Plan::default())
        .unwrap()
        .verilog()
        .unwrap();
    let mut proof = prove(&compiled, &compiled.vhdl());
    prove_verilog(&compiled, &verilog.design, Effort::default(), &mut proof).unwrap();
    for property in ["glue", "verilog"] {
        assert_eq!(verdict(&proof, property), &Verdict::Proved);
    }
}

#[test]
#[ignore = "needs GHDL, Icarus and Yosys; run tests/run"]
fn verilog_with_another_function_or_handshake_fails() {
    let text = "fn f(x: u20) = if x == 654321 { 1 } else { isqrt(x) }";
    let compiled = compile(text, iterative());
    let verilog = |text| {
        let compiled = compile(text, iterative());
        Trial::new(&compiled, Plan::default())
            .unwrap()
            .verilog()
            .unwrap()
            .design
    };
    let row_of = |verilog: &str| {
        let mut proof = Proof::default();
        prove_verilog(&compiled, verilog, Effort::default(), &mut proof).unwrap();
        row(&proof, "verilog", verilog)
    };
    let other = text.replace("{ 1 }", "{ 2 }");
    assert_eq!(row_of(&verilog(&other)).as_deref(), Some("654321"));
    let always_valid = verilog(text).replace("assign out_valid = ", "assign out_valid = 1'b1 | ");
    assert_eq!(row_of(&always_valid), None);
}
