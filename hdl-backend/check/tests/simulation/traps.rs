//! Mistakes that other generators make, and faults of GHDL 2.0. A simulation fails on any warning,
//! so each of these also shows that nothing is undefined at time 0.

use crate::support::{both, check, check_with_netlist, compile, signature, simulate};

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn names_that_vhdl_cannot_take() {
    let text =
        "fn signal(n: u1, N: u1, _x: u1, x: u1, a__b: u1, valid: u1, ready: u1, α: u1, end_: u1) {
        # Nor may a comment hold é, € or a form feed: \x0c.
        begin = n + 2 * N; out_result = _x - x; clk = a__b + valid * ready
        (begin, out_result, clk, α - end_)
    }";
    check_with_netlist(&[text]);
    let signature = signature(&compile(text, both()[0]));
    let ports = signature["inputs"]
        .as_array()
        .unwrap()
        .iter()
        .map(|input| input["port"].as_str().unwrap());
    assert_eq!(
        ports.collect::<Vec<_>>().join(" "),
        "in_n in_N_2 in_x_2 in_x in_a_b in_valid_2 in_ready_2 in_u03b1 in_end"
    );
    assert_eq!(signature["entity"], "signal_2");
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn a_root_that_turns_out_constant_leaves_no_logic_on_constants() {
    check_with_netlist(&["fn f(x: u4, y: s2) {
        assert(y == x)
        is_square(min(digits(1 / sqrt(x), 2, base=2, round=\"ceil\"), y))
    }"]);
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn names_that_verilog_cannot_take() {
    check_with_netlist(&["fn f(reg: u3, input: s3) {
        wire = reg + input; n12_o = wire + 1; small = 10 - n12_o; to_index = small * reg
        (wire, n12_o, small, to_index)
    }"]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn functions_named_as_what_their_own_text_uses() {
    for name in [
        "resize",
        "less",
        "unsigned",
        "work",
        "clk",
        "in_x",
        "idle",
        "module",
        "root_step",
        "x_held",
        "_",
    ] {
        check(&[&format!(
            "fn {name}(x: u6) = if x < 9 {{ x + 1 }} else {{ isqrt(x) }}"
        )]);
    }
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn constants_around_two_to_the_31_and_past_32_bits() {
    check_with_netlist(&[
        "fn f(x: u3) = (x + 2147483640, x + 2147483647, x + 2^31, x - 2^31, x + 2^32 + 1, 2^31 - 1)",
        "fn f(x: s40) = (x + -1, x - -5, x < -3, x == -2, x * -3, x & -4, max(x, -9))",
        "fn f(x: s70) = (x + 3^40, x - 5, x < -3^41, x == 3^42, x & (2^65 + 1), -x, 7^30)",
    ]);
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn an_operand_is_widened_first_and_narrowed_without_its_sign() {
    check_with_netlist(&[
        "fn f(x: u3) = (x + 1000, x < 9, x - 200, 300 - x, x == 8)",
        "fn f(x: s8) = (x % 16, if -4 <= x < 4 { x } else { 0 }, if x < 0 { x + 128 } else { 1 })",
    ]);
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn a_guarded_division_does_not_stop_the_simulator_and_signs_follow_the_interpreter() {
    check_with_netlist(&["fn f(a: s5, b: s4) = if b == 0 { (0, 0) } else { (a // b, a % b) }"]);
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn values_of_no_width_and_odd_widths() {
    check_with_netlist(&[
        "fn f(x: u4) = (x * 0, x >> 4, x % 1, x & 0)",
        "fn f(x: s1, y: u1) = (x, -x, x >> 1, isqrt(y), iroot(x, 3), abs(x))",
        "fn f(x: ufix(0, 3)) = (floor(x), sqrt(x, digits=3, base=2))",
        "fn f(a: u7) = isqrt(a)",
        "fn f(a: u33) = isqrt(a)",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn branches_of_unequal_latency_join() {
    // The bench's shy receiver waits for valid, which finds a valid that waits for ready.
    let text =
        "fn f(a: u24, b: u6) = (if a > b { isqrt(a) } else { b }, a // (b + 1) + isqrt(b), b)";
    for options in both() {
        let (compiled, measured) = simulate(text, options);
        assert_eq!(measured.latency, compiled.timing().latency);
    }
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn signed_shifts_choices_and_sizes_survive_export() {
    check_with_netlist(&[
        "fn f(a: s6, b: s4) = (a >> 2, abs(a), a * b, a < b, a // 3, (1, 5, -3, 9)[b % 4])",
        "fn f(n: bcd(9)) = (iroot(n, 2), n + 1)",
    ]);
}
