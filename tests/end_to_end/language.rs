//! Syntax, values and control flow.

use crate::support::{assert_fails, assert_prints};

#[test]
fn literals_are_exact() {
    assert_prints(&[
        ("007; 1_000; 0xFF; 0o17; 0b101", "7\n1000\n255\n15\n5"),
        (
            "1.25; .5; 1E6; 0x1.8; 0b1.01",
            "1.25\n0.5\n1000000\n1.5\n1.25",
        ),
        ("1e-30 * 10^30; 0.1 + 0.2 == 0.3", "1\ntrue"),
        (
            "true; \"text\"; (1, (2, false))",
            "true\ntext\n(1, (2, false))",
        ),
    ]);
}

#[test]
fn operators_bind_as_documented() {
    assert_prints(&[
        ("-2^2; 2^-1; 2^3^2; 2**10; 0^0", "-4\n0.5\n512\n1024\n1"),
        ("1 + 2*3; 7 - 2 - 1; 12 / 2 / 3", "7\n4\n2"),
        (
            "1 << 2 + 1; 6 & 3 << 1; 1 | 6 & 3; 1 | 2 == 3",
            "8\n6\n3\ntrue",
        ),
        ("not 1 > 2; true or false and false", "true\ntrue"),
        ("1 < 2 <= 2 < 3; 1 < 3 < 2", "true\nfalse"),
        ("false and 1/0 == 1; true or 1/0 == 1", "false\ntrue"),
    ]);
}

#[test]
fn division_and_shifts_floor() {
    assert_prints(&[
        (
            "-7 // 2; 7 // -2; -7 % 2; 7 % -2; -7 >> 1",
            "-4\n-4\n1\n-1\n-4",
        ),
        ("7.5 // 2; 7.5 % 2; -1 >> 1000", "3\n1.5\n-1"),
    ]);
}

#[test]
fn arithmetic_passes_the_edge_of_a_machine_word() {
    assert_prints(&[
        ("9223372036854775807 + 1", "9223372036854775808"),
        ("x = -2^63; -x == 2^63; abs(x) == 2^63", "true\ntrue"),
        (
            "x = -2^63; x // -1 == 2^63; x % -1; x / -1 > 0",
            "true\n0\ntrue",
        ),
        ("1 << 63 == 2^63; 2^32 * 2^32", "true\n18446744073709551616"),
        ("for n in 2^63 - 1..=2^63 { print(n % 10) }", "7\n8"),
    ]);
}

#[test]
fn pasted_mathematics_reads_as_meant() {
    assert_prints(&[
        ("3 × 4 − 6 ÷ 2·1", "9"),
        ("1 ≤ 2 ≠ 3 ≥ 3", "true"),
        ("√16 + ∛27; x = 3; x² + 2¹⁰ + 2⁻¹", "7\n1033.5"),
        ("1\u{a0}+\u{202f}1; “text”", "2\ntext"),
    ]);
}

#[test]
fn a_statement_goes_on_inside_brackets_and_after_an_operator() {
    assert_prints(&[
        ("1 +\n2", "3"),
        ("max(1,\n2 # a comment\n)", "2"),
        ("1\n-2", "1\n-2"),
        ("#!/usr/bin/env radicand\n\n;1;;\n", "1"),
        ("if false { 1 }\nelse { 2 }", "2"),
    ]);
}

#[test]
fn loops_break_and_continue() {
    assert_prints(&[
        ("s = 0; for n in 0..5 { s = s + n }; s", "10"),
        ("s = 0; for n in 1..=5 { s += n }; s", "15"),
        ("for n in 3..1 { print(n) }", ""),
        ("for (a, b) in ((1, 2), (3, 4)) { print(a * b) }", "2\n12"),
        (
            "n = 0; while true { n += 1; if n % 2 == 0 { continue }; if n > 3 { break }; print(n) }",
            "1\n3",
        ),
    ]);
}

#[test]
fn functions_recurse_and_take_named_arguments() {
    assert_prints(&[
        (
            "fn f(n) = if n < 2 { n } else { f(n-1) + f(n-2) }; f(20)",
            "6765",
        ),
        (
            "fn less(a, b) = a - b; less(b=1, a=5); less(5, b=2)",
            "4\n3",
        ),
        (
            "fn sum(n) = if n == 0 { 0 } else { n + sum(n - 1) }; sum(10000)",
            "50005000",
        ),
        ("twice(2); fn twice(x) = 2*x", "4"),
        ("x = 1; fn f() { x = 2; x }; f(); x", "2\n1"),
        (
            "fn f(t) { for x in t { if x > 1 { return x } }; 0 }; f((1, 5, 7))",
            "5",
        ),
    ]);
}

#[test]
fn tuples_index_and_unpack() {
    assert_prints(&[
        ("t = (4, 5, 6); t[0]; t[-1]; len(t)", "4\n6\n3"),
        (
            "(a, (b, c)) = (1, (2, 3)); (a, b) = (b, a); (a, b, c)",
            "(2, 1, 3)",
        ),
        ("(1, 2) == (1, 4/2); (1,) + (2,)", "true\n(1, 2)"),
    ]);
    assert_fails(&[("(1, 2)[2]", "no item 2"), ("(a, b) = (1, 2, 3)", "3")]);
}

#[test]
fn the_interpreter_checks_parameter_types() {
    let cases = [
        ("u8", "255", "256"),
        ("u8", "0", "-1"),
        ("u8", "1", "0.5"),
        ("s8", "-128", "128"),
        ("bool", "true", "1"),
        ("ufix(2, 2)", "3.75", "0.125"),
        ("sfix(2, 2)", "-2", "2"),
        ("bcd(3)", "999", "1000"),
    ];
    for (declared, inside, outside) in cases {
        let call = |argument| format!("fn f(x: {declared}) = x; f({argument})");
        assert_prints(&[(&call(inside), inside)]);
        assert_fails(&[(&call(outside), declared)]);
    }
}

#[test]
fn each_kind_of_number_prints_its_own_way() {
    assert_prints(&[
        (
            "3/10; -5/4; 1/3; 1/2^20",
            "0.3\n-1.25\n1/3\n0.00000095367431640625",
        ),
        ("1/2^21", "1/2097152"),
        (
            "digits(2, 3); digits(2, 0); digits(-0.001, 2)",
            "2.000\n2\n0.00",
        ),
        (
            "sqrt(2, digits=4, base=2); sqrt(2, digits=2, base=16)",
            "0b1.0110\n0x1.6a",
        ),
        (
            "sqrt(2); -sqrt(2)",
            "1.41421356237309504880...\n-1.41421356237309504880...",
        ),
        ("sqrt(2) / 10^5", "0.000014142135623730950488..."),
    ]);
}

#[test]
fn what_has_no_real_value_is_an_error() {
    assert_fails(&[
        ("1/0", "division by zero"),
        ("1 % 0", "division by zero"),
        ("0^-1", "division by zero"),
        ("sqrt(-1)", "even root"),
        ("(-4)^(1/2)", "even root"),
        ("2^sqrt(2)", "irrational"),
        ("root(2, 0)", "expected"),
        ("1 + true", "expected"),
        ("if 1 { 2 }", "true or false"),
        ("pi", "out of scope"),
        ("assert(1 > 2, \"order\")", "assertion failed: order"),
    ]);
}

#[test]
fn the_integer_functions_agree_with_published_values() {
    assert_prints(&[
        (
            "gcd(0, 0); gcd(2^100, 6^50) == 2^50; lcm(0, 5)",
            "0\ntrue\n0",
        ),
        (
            "factorial(0); factorial(25)",
            "1\n15511210043330985984000000",
        ),
        (
            "binomial(100, 50); binomial(3, 5)",
            "100891344545564193334812497256\n0",
        ),
        ("powmod(3, 2^127 - 2, 2^127 - 1); powmod(3, -1, 7)", "1\n5"),
        ("ilog(10^50); ilog(10^50 - 1); ilog(1/8, 2)", "50\n49\n-3"),
        ("bit_length(0); bit_length(2^64); xor(-1, 5)", "0\n65\n-6"),
    ]);
}

/// The expected values come from num-bigint's own operators.
#[test]
fn long_integers_change_in_place_and_reach_no_other_variable() {
    use num_bigint::BigInt;
    let sizes = [63, 64, 383, 384, 1_000, 1_024, 2_047, 2_048, 8_192, 8_193];
    let ones = sizes.map(|bits| (BigInt::from(1) << bits) - 1);
    let mixed = sizes.map(|bits| -BigInt::from(3).pow(bits as u32 * 5 / 8));
    for a in ones.iter().chain(&mixed) {
        let script = format!(
            "a = {a}; b = a; a += 1; a += a; a -= b; c = a; a *= -3; a -= -5
             a, b, c, b*b - b, b^2 + 1, c - b, (c - b) << 1, is_square(b*b), is_square(b*b + 8), is_square(-b*b)"
        );
        let (c, square): (BigInt, BigInt) = (a + 2, a * a);
        let (last, less, more) = (&c * -3 + 5, &square - a, &square + 1);
        assert_prints(&[(
            &script,
            &format!("({last}, {a}, {c}, {less}, {more}, 2, 4, true, false, false)"),
        )]);
    }
}

#[test]
fn hexadecimal_floats_and_repeating_decimals_are_exact() {
    assert_prints(&[
        (
            "0x1p-52 == 2^-52; 0x1.8P+3; 0x.8p1; 0x0p99999999999",
            "true\n12\n1\n0",
        ),
        ("number('-0x1.8p-3'); 0x1e+1", "-0.1875\n31"),
        (
            "number('4.1(6)'); number('-.(142857)'); number('0.(9)')",
            "25/6\n-1/7\n1",
        ),
        (
            "all(number(repeating(-5/n)) == -5/n for n in 1..200)",
            "true",
        ),
    ]);
    assert_fails(&[
        ("0x1p99999999999", "size limit"),
        ("number('4(6)')", "not a number"),
        ("number('4.1()')", "not a number"),
        ("number('0x1p')", "not a number"),
    ]);
}

#[test]
fn a_range_is_an_argument_wherever_a_tuple_is() {
    assert_prints(&[
        (
            "sum(1..=100); product(1..=9 step 2); len(t=0..5)",
            "5050\n945\n5",
        ),
        (
            "item = 3; fn f(t, k) = t[k]; f(item..2*item, 1); item",
            "4\n3",
        ),
        ("print(0..=1 step 1/2, 2..2)", "(0, 0.5, 1) ()"),
    ]);
}

#[test]
fn a_default_value_is_worked_out_in_each_call_that_needs_it() {
    assert_prints(&[
        ("fn f(x, y=2) = x^y; f(3); f(3, 3); f(y=1, x=5)", "9\n27\n5"),
        (
            "fn f(x, y=2*x, z=-y) = (x, y, z); f(1); f(1, z=0)",
            "(1, 2, -2)\n(1, 2, 0)",
        ),
        (
            "k = 1; fn f(x=k) = x; fn g(k) = f(); g(5); k = 2; f()",
            "1\n2",
        ),
        ("y = 7; fn f(x=y, y=1) = x; f(y=2)", "7"),
        ("fn f(t=[]) { t += [1]; t }; f(); f()", "(1,)\n(1,)"),
        ("fn f(x=1/0) = x; f(1)", "1"),
        ("fn f(n, t=[k for k in 0..n]) = t; f(2)", "(0, 1)"),
    ]);
    assert_fails(&[
        ("fn f(x, y=2) = x; f(y=1)", "needs a value for `x`"),
        ("fn f(x: u2=2+2) = x; f()", "declared u2"),
        ("fn f(x=f()) = x; f()", "calls nest"),
    ]);
}

#[test]
fn roots_logarithms_and_rounding_take_what_people_type() {
    assert_prints(&[
        (
            "root(27, 3/2); root(16, -4); root(-8, -3/2); root(3, 1/2)",
            "9\n0.5\n0.25\n9",
        ),
        ("root(2, -2, digits=5)", "0.70710"),
        (
            "round(2.675, 2); round(-0.125, 2); round(sqrt(2), 0)",
            "2.68\n-0.13\n1",
        ),
        (
            "round(1234567, -3); round(-1250, -2); round(49, -2)",
            "1235000\n-1300\n0",
        ),
        ("ilog(2, 1.05); ilog(1, 1.5); ilog(0.99, 1.5)", "14\n0\n-1"),
        (
            "ilog(1.05^-100, 1.05); ilog(2^50, sqrt(2)); ilog(2^50 - 1, sqrt(2))",
            "-100\n100\n99",
        ),
        // The digits of ln 2.
        ("ilog(2, 1 + 1e-30)", "693147180559945309417232121458"),
        (
            "all(b^ilog(x/7, b) <= x/7 < b^(ilog(x/7, b) + 1) for x in 1..50 for b in [1.1, 3.5, sqrt(7)])",
            "true",
        ),
    ]);
    assert_fails(&[
        ("root(2, 0)", "other than 0"),
        ("root(-4, 2/3)", "not real"),
        ("root(0, -2)", "division by zero"),
        ("round(1, 0.5)", "an integer"),
        ("ilog(2, 0.5)", "a base above 1"),
        ("ilog(0, 1.5)", "above 0"),
    ]);
}
