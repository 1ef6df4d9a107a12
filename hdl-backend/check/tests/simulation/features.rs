//! Each thing that compiles, at widths small enough to try every input.

use radicand_hdl::cores::{Radix, Trials};
use radicand_hdl::{Digits, Options};
use serde_json::json;

use crate::support::{both, check, check_with_netlist, compile, signature, simulate};

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn arithmetic() {
    check(&[
        "fn f(a: s4, b: u4) = (a + b, a - b, a * b, -a, a^3, 0.5 * a + b / 3, 1000 * a)",
        "fn f(a: s5, b: s4) = (a // b, a % b)",
        "fn f(a: s10) = (a // 7, a % 7, a // -12, a % -12, a // 8, a % 0.75)",
        "fn f(a: s14) = (a // 10, a % 1000)",
        "fn f(a: sfix(3, 2), b: ufix(2, 2)) = (a // b, a % b, a * b, a < b)",
        "fn f(a: s5, b: s4) = (a & b, a | b, xor(a, b), a >> 2, a << 3, a >> 9, a & 6, a & -4)",
        "fn f(a: s5, b: u4) = (abs(a), sign(a), sign(b), min(a, b), max(a, b, 2), max((a, -a)))",
        "fn f(a: s40, b: u37) = a * b",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn rounding_in_every_mode() {
    check(&[
        "fn f(x: sfix(4, 3)) = (floor(x), ceil(x), trunc(x), round(x), round(x / 3))",
        "fn f(a: s5, b: s4) = (floor(a / b), ceil(a / b), trunc(a / b), round(a / b))",
        "fn f(x: sfix(6, 3)) = (floor(cbrt(x)), ceil(cbrt(x)), trunc(cbrt(x)), round(cbrt(x)))",
    ]);
    for mode in ["trunc", "floor", "ceil", "nearest", "even"] {
        check(&[
            &format!("fn f(a: s4, b: s5) = digits(a / b, 1, round=\"{mode}\")"),
            // Cubes of odd quarters are exact ties at one binary place.
            &format!("fn f(x: sfix(3, 6)) = cbrt(x, digits=1, base=2, round=\"{mode}\")"),
        ]);
    }
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn roots_of_quotients_need_no_divider() {
    let texts = [
        "fn f(a: u6, b: u4) = (isqrt(a // b), ceil(sqrt(9 * a / b)), round(cbrt(40 * a / b)))",
        "fn f(x: ufix(2, 6)) = digits(1 / sqrt(x), 6, base=2, round=\"even\")",
        "fn f(a: s5, b: s5) = floor(10 * root(a / b, 5))",
        "fn f(x: s5, y: s5) = digits(x / sqrt(x^2 + 3 * y^2), 5, base=2, round=\"floor\")",
        "fn f(a: u40, b: u36) = floor(2^20 * sqrt(a / b))",
    ];
    check_with_netlist(&texts);
    for (text, options) in texts
        .iter()
        .flat_map(|text| both().map(|options| (text, options)))
    {
        // A radix that is asked for keeps the core, where a ROM would be smaller.
        let digits = Digits::Binary(Radix::Two, Trials::Sequential);
        let vhdl = compile(text, Options { digits, ..options }).vhdl_outline();
        assert!(
            vhdl.contains("quotient_root") && !vhdl.contains("divider"),
            "{vhdl}"
        );
    }
    // With a term that can be negative, a share of the sum can pass 1.
    check(&["fn f(x: u4, y: s5) = floor(8 * sqrt(x / (x + y)))"]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn roots() {
    check(&[
        "fn f(n: s9) = (iroot(n, 3), root_rem(n, 5), iroot(n, 1), iroot(n, 2^70 + 1))",
        "fn f(n: s9) = isqrt(n)",
        "fn f(n: u9) = sqrt(n, digits=2)",
        "fn f(n: u8) = (digits(1 / sqrt(n), 4, base=2), floor(n^(2/3)), floor(n * sqrt(2)))",
        "fn f(a: u5, b: s5) = (sqrt(a) < b, floor(sqrt(a) * cbrt(b)), iroot(sqrt(a), 2))",
        "fn f(a: u10, b: u10) = isqrt(iroot(a * b, 3) + a // (b + 1)) + isqrt(b)",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn perfect_powers() {
    check(&[
        "fn f(n: s10) = (is_square(n), is_power(n, 3), is_power(n), perfect_power(n))",
        "fn f(n: u16) = (is_power(n), perfect_power(n))",
        "fn f(x: sfix(5, 4)) = (is_square(x), is_power(x), perfect_power(x))",
        "fn f(a: s5, b: u5) = (is_power(a / b, 3), is_power(a / b), perfect_power(a / 9))",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn an_exponent_that_is_an_input() {
    check(&[
        "fn f(n: s7, e: u3) = (root_rem(n, e), is_power(n, e))",
        "fn f(x: sfix(4, 2), e: u2) = (root(x, e, digits=1, round=\"nearest\"), is_power(x, e))",
    ]);
    let shared = compile("fn f(n: u32, e: u4) = iroot(n, e)", both()[0]).vhdl_outline();
    assert!(shared.contains("f_root_shared"));
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn control_flow() {
    check(&[
        "fn f(x: s6) = if x < -9 { 1 } else if x < 3 { x / 2 } else { x * x }",
        "fn f(x: u8) { for i in 0..8 { if x >> i == 0 { return i } }; 8 }",
        "fn f(x: u6) { n = 0; for i in 1..=6 { if i == x { continue }; if n > x { break }; n += i }; n }",
        "fn f(x: u4) { i = 0; while i < 3 { x = 2 * x + i; i += 1 }; x }",
        "fn power(x, n) = if n == 0 { 1 } else { x * power(x, n - 1) }\nfn f(x: s4) = power(x, 3)",
        "TABLE = (3, -1, 0.25, 7)\nfn f(i: s4) = TABLE[i]",
        "fn f(p: bool, q: bool, x: u3) = (p and not q, p or 1 < x <= 5, p == q, (x, p) == (2, q))",
        "fn f() = factorial(5)",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn errors_are_raised_on_their_own_path_only() {
    check(&[
        "fn f(a: u4, b: u4) = if b == 0 { 0 } else { a // b }",
        "fn f(a: u4, b: u4) = a > 3 and a % b == 1",
        "fn f(x: s6) = if x > -9 { isqrt(x) } else { 0 }",
        "fn f(x: u4) = if x == 3 { 1 / 0 } else { x }",
        "fn f(x: u4, y: u4) { unused = x // y; x }",
        "fn g(x: u3) = x\nfn f(x: sfix(5, 1)) = g(x)",
        "fn f(x: u5) { assert(x != 17); (x / 2) & 3 }",
    ]);
    let guarded = compile("fn f(x: s8) = if x < 0 { 0 } else { isqrt(x) }", both()[0]);
    assert!(guarded.vhdl().contains("out_error <= '0';"));
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn bcd_inputs_go_to_the_decimal_core() {
    check(&[
        "fn f(n: bcd(2)) = (root_rem(n, 2), is_square(n), cbrt(n, digits=2))",
        "fn f(n: bcd(2), x: u2) = (n, n + x, ceil(sqrt(n)))",
        "fn f(n: bcd(13)) = iroot(n, 3)",
    ]);
    for options in both() {
        let compiled = compile("fn f(n: bcd(7)) = sqrt(n, digits=2)", options);
        let expected = json!([{"port": "out_result", "width": 24, "signed": false, "scale": "1/100", "encoding": "bcd"}]);
        assert_eq!(signature(&compiled)["outputs"], expected);
        assert_eq!(
            compiled.vhdl().contains("entity f_nth_root is"),
            compiled.timing().interval > 1
        );
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn every_radix_and_kind_of_trial() {
    let binary = [Radix::Four, Radix::Sixteen].map(|radix| {
        [Trials::Sequential, Trials::Parallel].map(|trials| Digits::Binary(radix, trials))
    });
    for digits in binary.into_iter().flatten().chain([Digits::Decimal]) {
        let options = Options {
            digits,
            ..both()[0]
        };
        simulate(
            "fn f(n: s21) = (root_rem(n, 3), sqrt(abs(n), digits=1))",
            options,
        );
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_root_takes_one_clock_a_bit_and_at_most_two_more() {
    for (text, root_bits) in [
        ("fn f(n: u32) = isqrt(n)", 16),
        ("fn f(n: s32) = iroot(n, 3)", 11),
        ("fn f(n: u64) = is_power(n, 5)", 13),
        ("fn f(n: u32) = root(n, 7, digits=10)", 38),
    ] {
        let (compiled, measured) = simulate(text, both()[0]);
        assert!(
            (root_bits..=root_bits + 2).contains(&measured.latency),
            "{text}: {measured:?}"
        );
        assert_eq!(
            (measured.latency, measured.interval),
            (compiled.timing().latency, compiled.timing().interval)
        );
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn independent_cores_work_side_by_side() {
    let (_, measured) = simulate(
        "fn f(a: u32, b: u16) = isqrt(a) + isqrt(isqrt(b))",
        both()[0],
    );
    assert_eq!(measured.latency, 16 + 1);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_pipeline_registers_long_arithmetic_and_takes_an_input_each_clock() {
    let (_, measured) = simulate("fn f(x: u16) = x^3 * (x + 1) + x", both()[1]);
    assert_eq!(measured.interval, 1);
    assert!(
        measured.latency >= 4,
        "each of three multipliers in a row needs a stage: {measured:?}"
    );
}

#[test]
fn widths_are_those_of_the_true_range() {
    for (text, width, signed, scale) in [
        ("fn f(i: s16, q: s16) = isqrt(i^2 + q^2)", 16, false, "1"),
        (
            "fn f(x: u16) = if x > 255 { 255 } else { x }",
            8,
            false,
            "1",
        ),
        ("fn f(x: s16) = max(-8, min(x, 7))", 4, true, "1"),
        ("fn f(x: s8) = abs(x)", 8, false, "1"),
        ("fn f(x: u8) = 3 * x / 4", 10, false, "1/4"),
        ("fn f(x: u32, y: u4) = x % y", 4, false, "1"),
        ("fn f(x: u16) { assert(x < 100); x }", 7, false, "1"),
        (
            "fn f(n: u32) = root(n, 7, digits=10)",
            38,
            false,
            "1/10000000000",
        ),
    ] {
        let signature = signature(&compile(text, both()[0]));
        let port = &signature["outputs"][0];
        assert_eq!(
            [&port["width"], &port["signed"], &port["scale"]],
            [&json!(width), &json!(signed), &json!(scale)],
            "{text}"
        );
    }
}

#[test]
fn equal_work_is_built_once_and_constants_not_at_all() {
    for (text, cores) in [
        ("fn f(a: s9, b: s7) = (a // b, a % b, floor(a / b))", 1),
        (
            "fn f(n: u20) = (iroot(n, 3), root_rem(n, 3), is_power(n, 3), if n < 900 { iroot(n, 3) } else { 0 })",
            1,
        ),
        (
            "fn g(n) = isqrt(n + 1)\nfn f(n: u20) = g(n) * g(n) + g(1000)",
            2,
        ),
        ("fn f(n: u20) = n + iroot(10^30, 7) + isqrt(n - n)", 0),
    ] {
        let outline = compile(text, both()[0]).vhdl_outline();
        assert_eq!(
            outline.matches(": entity work.").count(),
            cores,
            "{outline}"
        );
    }
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn the_library_and_default_values() {
    check(&[
        "fn f(a: s4, b: s3) = (round(hypot(a, b)), clamp(a, b, 2), mean([a, b, 3]), sum(1..=4))",
        "fn f(a: s3, b: s3) = (round(stdev([a, b, 1])), floor(geometric_mean([a, b])))",
        "fn f(a: s3, b: u3, m=2*3) = crt([a, b], [4, m])",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn places_of_round_and_any_index_of_a_root() {
    check(&[
        "fn f(a: s6) = (round(5*a, -1), round(a/8, 2), round(cbrt(a), 1), round(40*cbrt(a), -1))",
        "fn f(a: s5) = (root(a, -3, digits=1), root(a, 3/2, digits=1))",
        "fn f(a: s4, e: s3) = root(a, e, digits=1)",
    ]);
}
