//! Edits that lie where a proof might not look: in an instance, a wire, or VHDL that GHDL exports wrongly.

use radicand_check::{Effort, Proof, Verdict, prove_core};
use radicand_hdl::cores::Core;
use radicand_numbers::Context;

use crate::support::{axis, compile, edited, iterative, pipelined, prove, verdict};

const EXACT: &str = "out_exact     <= all_set(not_remainder);";

/// The proof of a core with each text replaced wherever it is.
fn prove_edited(core: Core, generics: &[(&str, u64)], edits: &[(&str, &str)]) -> Proof {
    let mut vhdl = core.standalone(core.name()).unwrap();
    for (right, wrong) in edits {
        assert!(vhdl.contains(right), "there is no `{right}`");
        vhdl = vhdl.replace(right, wrong);
    }
    let generics = Vec::from_iter(generics.iter().map(|it| (it.0.into(), it.1.to_string())));
    let (effort, context) = (Effort::default(), Context::default());
    prove_core(
        (core, core.name()),
        &generics,
        vhdl.as_bytes(),
        effort,
        &context,
    )
    .unwrap()
}

fn square_root_with(width: u64, exact: &str) -> Proof {
    prove_edited(
        Core::SquareRootIterative,
        &[("WIDTH", width)],
        &[(EXACT, exact)],
    )
}

fn assert_fails(proof: &Proof, property: &str) {
    let has_failed = matches!(verdict(proof, property), Verdict::Failed(_));
    assert!(has_failed, "{property}: {proof:#?}");
}

fn assert_refused(proof: &Proof, property: &str, cause: &str) {
    let is_refused =
        matches!(verdict(proof, property), Verdict::NotProved(it) if it.contains(cause));
    assert!(is_refused, "{cause}: {proof:#?}");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_instance_with_other_generics_or_another_architecture_is_looked_at() {
    let compiled = compile(
        "fn f(x: u9, y: u9) = (iroot(x, 3), iroot(y, 3))",
        iterative(),
    );
    let second =
        "root_core_2 : entity work.f_root_iterative\n    generic map (WIDTH => 9, EXPONENT => 3";
    let radix_4 = format!("{second}, RADIX => 4, PARALLEL_TRIALS => true");
    let proof = prove(&compiled, &edited(&compiled, second, &radix_4));
    assert_ne!(
        verdict(&proof, "form 2 step"),
        verdict(&proof, "form 1 step")
    );

    let renamed = radix_4.replace("root_core_2", "other");
    let proof = prove(&compiled, &edited(&compiled, second, &renamed));
    assert_refused(&proof, "instances", "`other` is none of the cores");

    let vhdl = compiled.vhdl() + "architecture fast of f_root_iterative is begin end;";
    assert_refused(&prove(&compiled, &vhdl), "step", "a second architecture");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_instance_may_have_another_label() {
    let compiled = compile("fn f(a: s7, b: u6) = (isqrt(b), a // b)", axis(pipelined()));
    let proof = prove(&compiled, &edited(&compiled, "root_core :", "Mine :"));
    assert!(proof.is_complete(), "{proof:#?}");
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_core_by_itself_must_have_its_latency_and_its_wires() {
    let lost_register = [
        ("if is_registered(REGISTERS, stage)", "if stage > 1"),
        ("if not is_registered(REGISTERS, stage)", "if stage = 1"),
    ];
    let proof = prove_edited(Core::SquareRootPipelined, &[("WIDTH", 8)], &lost_register);
    assert_fails(&proof, "latency");

    let widths = [("DIVIDEND_WIDTH", 4), ("DIVISOR_WIDTH", 4)];
    for edits in [
        [
            ("=> in_dividend,", "=> in_divisor,"),
            ("in_divisor    => in_divisor", "in_divisor => in_dividend"),
        ],
        [
            ("=> out_quotient,", "=> out_remainder,"),
            ("=> out_remainder\n", "=> out_quotient\n"),
        ],
    ] {
        let proof = prove_edited(Core::DividerPipelinedStream, &widths, &edits);
        assert_fails(&proof, "wires");
        assert!(proof.only_simulated.is_empty());
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn faults_in_the_decimal_core_are_found() {
    let generics = [("E", 2), ("L_MAX", 2)];
    let in_steps = [("carry  := feed(2);", "carry  := feed(1);")];
    assert_fails(&prove_edited(Core::NthRoot, &generics, &in_steps), "step");
    let in_control = [("next_trial(2 downto 0) = 1", "next_trial = 1")];
    assert_fails(
        &prove_edited(Core::NthRoot, &generics, &in_control),
        "control",
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn no_result_may_depend_on_what_only_travels_with_its_operand() {
    for (options, right, wrong) in [
        (
            pipelined(),
            "<= out_error;",
            "<= '1' when user(3) = \"11\" else out_error;",
        ),
        (pipelined(), "<= out_error;", "<= out_error or last(3);"),
        (iterative(), "<= out_error;", "<= out_error or last;"),
        (
            iterative(),
            "=> s_axis_tdata(5 downto 0)",
            "=> s_axis_tdata(6 downto 1)",
        ),
        // The bits that fill up the byte of a result.
        (
            iterative(),
            "resize(unsigned(out_result), 8)",
            "resize(signed(out_result), 8)",
        ),
    ] {
        let compiled = compile("fn f(x: u6) = isqrt(x)", axis(options));
        assert_fails(&prove(&compiled, &edited(&compiled, right, wrong)), "order");
    }
}

/// Each of these is wrong, and GHDL 2 would export it as something right.
#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn what_ghdl_exports_wrongly_is_refused() {
    let unless = |it| format!("out_exact <= '0' when {it} else all_set(not_remainder);");
    for (statement, cause) in [
        (unless("shift_right(signed(root), 1) < 0"), "`shift_right`"),
        (
            unless("signed(root) / to_signed(2, 32) < 0"),
            "`/`, `mod` or `rem`",
        ),
        (unless("signed(root) rem 4 < 0"), "`/`, `mod` or `rem`"),
        (
            unless("to_integer(signed(root)) mod 3 > 2"),
            "`/`, `mod` or `rem`",
        ),
        (
            format!("process (root) begin {EXACT} end process;"),
            "not in the list",
        ),
        (EXACT.replace(';', " after 1 ms;"), "`after`"),
        (
            format!("{EXACT}\n-- pragma translate_off\nout_exact <= '0';\n-- pragma translate_on"),
            "a pragma",
        ),
    ] {
        assert_refused(&square_root_with(8, &statement), "control", cause);
    }
}

/// A proof of the fault is as good as a refusal, and which it is depends on the version of GHDL.
#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn what_only_some_versions_export_wrongly_is_never_proved() {
    // A root of 2^31 is called inexact. With the constant lost, none is.
    for constant in [
        "x\"8000000000000000\"",
        "shift_left(to_unsigned(1, 64), 63)",
    ] {
        let condition = format!("root & (root xor root) = {constant} and root /= 0");
        let statement = format!("out_exact <= '0' when {condition} else all_set(not_remainder);");
        assert!(
            !square_root_with(64, &statement).is_complete(),
            "{constant}"
        );
    }
    let select =
        "with root(0) select out_exact <= all_set(not_remainder) when '0', '0' when others;";
    assert!(!square_root_with(8, select).is_complete());
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn an_operator_means_what_the_standard_says() {
    // The root has four bits. GHDL alone would cut 16 to 0, and drop the sign in `resize`.
    for (condition, is_ever_true) in [
        ("root < 16", true),
        ("root = 16", false),
        ("resize(signed(root), 2) /= signed(root(1 downto 0))", true),
    ] {
        let statement = format!("out_exact <= '0' when {condition} else all_set(not_remainder);");
        let proof = square_root_with(8, &statement);
        match is_ever_true {
            true => assert_fails(&proof, "control"),
            false => assert!(proof.is_complete(), "{proof:#?}"),
        }
    }
}
