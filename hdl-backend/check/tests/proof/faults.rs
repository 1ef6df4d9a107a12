//! Planted faults. None may be called proved, and each input that a proof blames must fail in GHDL.

use radicand_check::Verdict;
use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Digits, Options};

use crate::support::{
    axis, compile, edited, iterative, passes_simulation, pipelined, prove, row, verdict,
};

/// The property that must fail, the text as it is, and the text with the fault.
type Fault<'a> = (&'a str, &'a str, &'a str);

const SQUARE: &str = "fn f(x: u13) = root_rem(x, 2)";
const CUBE: &str = "fn f(x: u14) = root_rem(x, 3)";
const CHAIN: &str = "fn f(a: u8, b: u4) = isqrt(a + 9) + b";

fn plant(text: &str, options: Options, faults: &[Fault]) {
    let compiled = compile(text, options);
    for &(property, right, wrong) in faults {
        let vhdl = edited(&compiled, right, wrong);
        let row = row(&prove(&compiled, &vhdl), property, wrong);
        assert!(
            row.is_some() || property != "step",
            "no input was found for `{wrong}`"
        );
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn faults_in_a_step() {
    plant(
        SQUARE,
        iterative(),
        &[("step", "root & \"01\"", "root & \"00\"")],
    );
    plant(
        SQUARE,
        pipelined(),
        &[("step", "(stage - 1) & \"01\"", "(stage - 1) & \"11\"")],
    );
    plant(
        CUBE,
        iterative(),
        &[
            (
                "step",
                "for pass in 0 to EXPONENT - 1",
                "for pass in 0 to EXPONENT - 2",
            ),
            ("step", "      tried    := scaled;\n", ""),
            (
                "step",
                "not shift_left(not not_blocks, BLOCK_BITS)",
                "not shift_left(not not_blocks, BLOCK_BITS - 1)",
            ),
        ],
    );
    let digits = Digits::Binary(Radix::Four, Trials::Parallel);
    plant(
        CUBE,
        Options {
            digits,
            ..iterative()
        },
        &[("step", "for x in 1 to RADIX - 1", "for x in 1 to RADIX - 2")],
    );
    let ratio = "fn f(a: u10, b: u4) = isqrt(a // b)";
    plant(
        ratio,
        iterative(),
        &[("step", "shift_left(divisor, 2)", "shift_left(divisor, 1)")],
    );
    let quotient = "fn f(a: u5, b: u7) = (a // b, a % b)";
    plant(
        quotient,
        pipelined(),
        &[(
            "step",
            " or any_set(shift_right(in_divisor, PARTIAL_WIDTH))",
            "",
        )],
    );
    plant(
        "fn f(a: s10, b: s6) = a * b",
        iterative(),
        &[(
            "step",
            "(high(high'high) & high & '1')",
            "('0' & high & '1')",
        )],
    );
    plant(
        "fn f(x: u8, e: u2) = iroot(x, e)",
        iterative(),
        &[(
            "step",
            "(overflow or excess(WIDTH))",
            "(overflow and excess(WIDTH))",
        )],
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn faults_in_a_tree_of_adders() {
    plant(
        "fn f(a: s12, b: s11) = a * b",
        pipelined(),
        &[
            ("step", "above + sums(", "above - sums("),
            (
                "step",
                "low(low'high downto PLACE)",
                "signed('0' & low(low'high - 1 downto PLACE))",
            ),
            (
                "control",
                "return total - multiplicand;",
                "return total + multiplicand;",
            ),
            (
                "control",
                "MULTIPLIER_WIDTH => 11",
                "MULTIPLIER_WIDTH => 11, SQUARE => true",
            ),
            (
                "control",
                "if enable = '1' then\n              result",
                "if enable = '1' or index = 1 then\n              result",
            ),
        ],
    );
    plant(
        "fn f(a: u12) = a * a",
        pipelined(),
        &[
            ("control", "row + 1) & \"01\"", "row + 1) & \"11\""),
            (
                "control",
                "total + signed'(\"01\")",
                "total - signed'(\"01\")",
            ),
        ],
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn faults_in_the_start_and_the_control() {
    plant(
        CUBE,
        iterative(),
        &[
            ("control", "terms         <= (others => '0');", ""),
            (
                "control",
                "not_remainder <= not zero;",
                "not_remainder <= not zero - 1;",
            ),
            (
                "control",
                "generic map (STEPS => DIGITS)",
                "generic map (STEPS => DIGITS + 1)",
            ),
            ("control", "to_signed(STEPS - 2,", "to_signed(STEPS - 3,"),
            ("control", "if done = '0' and (idle", "if (idle"),
            (
                "control",
                "all_set(not_remainder)",
                "all_set(not_remainder(3 downto 0))",
            ),
            (
                "control",
                "out_root      <= defined(root(out_root'range));",
                "out_root <= defined(root(out_root'range) or to_unsigned(1, out_root'length));",
            ),
        ],
    );
    plant(
        CUBE,
        pipelined(),
        &[(
            "control",
            "if enable = '1' then\n            not_rad",
            "if enable = '1' or stage = 2 then\n            not_rad",
        )],
    );
    let digits = Digits::Binary(Radix::Four, Trials::Sequential);
    plant(
        CUBE,
        Options {
            digits,
            ..iterative()
        },
        &[("control", "trial <= trial - 1;", "trial <= trial - 2;")],
    );
    let ratio = "fn f(a: u10, b: u4) = isqrt(a // b)";
    plant(
        ratio,
        iterative(),
        &[(
            "control",
            "terms <= resize(unsigned(in_divisor), terms'length);",
            "",
        )],
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn faults_in_the_handshake() {
    plant(
        CHAIN,
        iterative(),
        &[
            ("handshake", "is_done <= not out_ready;", "is_done <= '0';"),
            ("handshake", "is_done <= not out_ready;", "is_done <= '1';"),
            ("handshake", "        is_done <= '0';\n", ""),
            ("handshake", "out_ready and result_valid", "out_ready"),
            (
                "handshake",
                "in_ready  <= idle and not rst;\n  out_valid <= result_valid",
                "in_ready <= idle;\n  out_valid <= result_valid",
            ),
            (
                "handshake",
                "if idle = '1' then\n        a ",
                "if idle = '1' or in_valid = '1' then\n        a ",
            ),
        ],
    );
    plant(
        CHAIN,
        pipelined(),
        &[
            (
                "handshake",
                "out_ready or not valid(STAGES)",
                "out_ready or not valid(STAGES - 1)",
            ),
            ("handshake", "valid <= (others => '0');", "valid(1) <= '0';"),
            (
                "handshake",
                "valid(1) <= in_valid;",
                "valid(1) <= in_valid and not (valid(1) and valid(2) and valid(4));",
            ),
            (
                "handshake",
                "out_valid <= valid(STAGES);",
                "out_valid <= valid(STAGES) and out_ready;",
            ),
            (
                "handshake",
                "if enable = '1' then\n        a ",
                "if enable = '1' or in_valid = '1' then\n        a ",
            ),
            ("order", "resize(b_delayed(6)", "resize(b_delayed(5)"),
        ],
    );
    plant(
        CHAIN,
        axis(pipelined()),
        &[
            (
                "handshake",
                "(full or in_valid) and not out_ready",
                "in_valid and not out_ready",
            ),
            (
                "handshake",
                "if full = '0' then\n        waiting",
                "if in_valid = '1' then\n        waiting",
            ),
            ("order", "s_axis_tlast & last", "'0' & last"),
        ],
    );
    plant(
        CHAIN,
        axis(iterative()),
        &[("order", "<= s_axis_tlast;", "<= not s_axis_tlast;")],
    );
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn widths_that_are_too_small_and_other_structures_are_not_proved() {
    for (options, right, wrong) in [
        (
            iterative(),
            "+ binomial_bits(exponent, k);",
            "+ binomial_bits(exponent, k) - 2;",
        ),
        (
            pipelined(),
            "+ ceil_log2(exponent));",
            "+ ceil_log2(exponent) - 1);",
        ),
        (
            iterative(),
            "larger(INCREMENT_BITS, in_not_remainder'length + in_not_block'length)",
            "INCREMENT_BITS - 1",
        ),
        (
            iterative(),
            "WIDTH => 14, EXPONENT => 3",
            "WIDTH => 14, EXPONENT => 3, RADIX => 4",
        ),
        (
            pipelined(),
            "rising_edge(clk) then\n          if",
            "falling_edge(clk) then\n          if",
        ),
        (iterative(), "end architecture;", "no VHDL at all"),
    ] {
        let compiled = compile(CUBE, options);
        let proof = prove(&compiled, &edited(&compiled, right, wrong));
        assert_ne!(verdict(&proof, "step"), &Verdict::Proved, "{wrong}");
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn faults_that_need_one_state_pass_simulation_and_are_found() {
    let (cube, behind_glue) = (
        "fn f(x: u60) = iroot(x, 3)",
        "fn f(a: u40, b: u8) = isqrt(a + 1000 * b)",
    );
    let digit = "root          <= resize(root & digit, root'length);";
    for (text, options, property, right, added) in [
        (
            cube,
            iterative(),
            "step",
            digit,
            "if root = 371293 then root(0) <= not digit(0); end if;",
        ),
        (
            cube,
            iterative(),
            "step",
            digit,
            "if (not not_remainder) = 123456789 then root(0) <= not digit(0); end if;",
        ),
        // A constant of more than 32 bits, which GHDL 2.0 exports as text.
        (
            cube,
            iterative(),
            "control",
            "root          <= (others => '0');",
            "if in_radicand = x\"123456789abcdef\" then not_blocks(59) <= '0'; end if;",
        ),
        (
            behind_glue,
            pipelined(),
            "step",
            "roots(stage)          <= resize(next_root, STAGES);",
            "if stage = 20 and unsigned(defined(roots(19))) = 212345 then roots(stage)(3) <= not next_root(next_root'high mod 4); end if;",
        ),
    ] {
        let compiled = compile(text, options);
        let vhdl = edited(&compiled, right, &format!("{right} {added}"));
        assert!(passes_simulation(&compiled, &vhdl, None), "{added}");
        let row = row(&prove(&compiled, &vhdl), property, added).expect(added);
        assert!(!passes_simulation(&compiled, &vhdl, Some(&row)), "{added}");
    }
}

#[test]
#[ignore = "needs GHDL, Yosys and z3; run tests/run"]
fn a_fault_that_needs_a_million_clocks_is_found() {
    let compiled = compile(SQUARE, iterative());
    let vhdl = edited(&compiled, "  signal is_done ", "  signal age : unsigned(19 downto 0) := (others => '0');\n  signal is_done ").replacen(
        "      if rst = '1' then\n        is_idle",
        "      age <= age + 1;\n      if age = 1000000 then is_done <= '0'; end if;\n      if rst = '1' then\n        is_idle",
        1,
    );
    assert!(passes_simulation(&compiled, &vhdl, None));
    row(&prove(&compiled, &vhdl), "handshake", "age");
}
