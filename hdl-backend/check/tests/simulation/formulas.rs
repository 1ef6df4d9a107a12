//! Sums of roots, declared results, bits, lists and floats.

use serde_json::json;

use crate::support::{both, check, check_with_netlist, compile, signature};

const MODES: [&str; 5] = ["trunc", "floor", "ceil", "nearest", "even"];

/// The formula in every rounding mode, to one binary place.
fn rounded(parameters: &str, formula: &str) -> String {
    let results = MODES.map(|mode| format!("digits(y, 1, base=2, round=\"{mode}\")"));
    format!(
        "fn f({parameters}) {{ y = {formula}; ({}) }}",
        results.join(", ")
    )
}

/// The width, sign and scale of each output.
fn ports(text: &str) -> serde_json::Value {
    let signature = signature(&compile(text, both()[0]));
    let outputs = signature["outputs"].as_array().unwrap().iter();
    outputs
        .map(|port| json!([port["width"], port["signed"], port["scale"]]))
        .collect()
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_rational_plus_a_root() {
    check(&[
        &rounded("a: s4, b: u5", "a/4 - sqrt(b)/2"),
        &rounded("a: s4, b: s5", "(1 + cbrt(b))/a"),
        "fn f(a: s3, b: s4, c: s3) = digits((-b + sqrt(b^2 - 4*a*c))/(2*a), 3, base=2)",
        "fn f(a: s4, b: u4) = (floor(a/(2 - sqrt(b))), floor((a + sqrt(b))^3), ceil(abs(a - sqrt(b))))",
        "fn f(a: s4, b: u4) = (a + sqrt(b) < 1, a + sqrt(b) == 1, sign(a + cbrt(b - 8)))",
        "fn f(a: s4, b: u4) = round(if a < 0 { 1 - sqrt(b) } else { max(a + cbrt(b), 3) })",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn two_square_roots() {
    check(&[
        &rounded("a: u5, b: u5", "sqrt(a)/2 - sqrt(b)/4 + 1/4"),
        "fn f(x: u5, y: u5) = (sqrt(x) + 1 < sqrt(y), sqrt(x) + 1 == sqrt(y), sign(3 - sqrt(x) - sqrt(y)))",
        "phi = (1 + sqrt(5))/2\nfn f(x: u5, y: s4) = (round(sqrt(x) + y*phi), floor(sqrt(x)*phi))",
        "fn f(a: s5, b: s5) = (floor(a*sqrt(2) + b*sqrt(3)), a*sqrt(2) + 1 > b*sqrt(3))",
    ]);
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn an_irrational_constant_times_an_input_needs_no_root_core() {
    for text in [
        &rounded("x: s10", "sqrt(3)*x"),
        &rounded("a: s5, b: s5", "-a/2 + sqrt(3)/2*b"),
        "fn f(x: u10) = (floor(x*(1 + sqrt(5))/2), digits(x*2^(1/12) % 1, 4, base=2), x/cbrt(2) + 1 > 99)",
        // Just above and just below a fraction that the input can cancel.
        "fn f(x: s8) = (floor(x*(1/7 + sqrt(2)/10^40)), floor(x*(1/7 - sqrt(2)/10^40)))",
        "fn f(x: s40) = round(-x/sqrt(7))",
    ] {
        check_with_netlist(&[text]);
        for options in both() {
            assert!(
                !compile(text, options).vhdl_outline().contains("_root_"),
                "{text}"
            );
        }
    }
}

/// These ports are those of version 0.1, which took the root.
#[test]
fn a_multiple_of_a_root_keeps_its_port() {
    let text = "fn f(x: s1, y: u3) = (floor(x*sqrt(2)), ceil(-y/sqrt(3)), round(sqrt(3)*y/4))";
    assert_eq!(
        ports(text),
        json!([[3, true, "1"], [4, true, "1"], [3, false, "1"]])
    );
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn declared_results() {
    let typed = "fn f(x: s6) -> (u12, (bool, sfix(4, 2)), s3) = (isqrt(abs(x)), (x > 0, x/2), 1)";
    let fitted =
        "fn f(x: u4) = (fit(x, s9), if x > 3 { fit(x/3, ufix(6, 2)) } else { 0 }, fit(1, u5))";
    let inner = "fn g(x) -> ufix(7, 1) = x + 1\nfn f(x: u8) = (g(x), g(2))";
    check_with_netlist(&[typed, fitted, inner, "fn f(x: u8) -> bcd(2) = x // 2"]);
    let whole = |width: u8, signed: bool| json!([width, signed, "1"]);
    assert_eq!(
        ports(typed),
        json!([
            whole(12, false),
            whole(1, false),
            [6, true, "1/4"],
            whole(3, true)
        ])
    );
    assert_eq!(
        ports(fitted),
        json!([whole(9, true), [8, false, "1/4"], whole(5, false)])
    );
    assert_eq!(ports(inner), json!([[8, false, "1/2"], [8, false, "1/2"]]));
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn fitting_with_each_kind_of_overflow() {
    for overflow in ["error", "saturate", "wrap"] {
        let results = ["sfix(3, 1)", "ufix(2, 2)", "s1", "bcd(1)"]
            .map(|declared| format!("fit(x/3, {declared}, \"even\", \"{overflow}\")"));
        check(&[&format!("fn f(x: s8) = ({})", results.join(", "))]);
    }
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn bits_and_shifts() {
    check_with_netlist(&[
        "fn f(x: s6, s: s4) = (x << s, x >> s, x[s], x[s..s + 3], x[s..])",
        "fn f(x: s9) = (bit_length(x), x[3], x[40], x[2..5], x[2..=12], x[..3], x[4..4])",
        "fn f(x: s4, y: u3, z: u3) = (x[y..z], abs(x)[y..=z], y >> (1 << z))",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn lists_of_constant_length() {
    check(&[
        "fn f(a: s3, b: u3, c: s4) { t = [a, b, c]; (sum(x^2 for x in t), sum(x for x in t if x > 0), product(t), reverse(t)[1..]) }",
        "fn f(a: s3, b: u3, c: s4) = (sort([a, b, c, 1, a*b, -c, b - 2]), (a, b) < (c, 2), sort([(a, c), (b, 1)]))",
        "fn f(a: s3, b: u3) = (a in [b, 2], a not in (1, 3), any(6 // x > 2 for x in [b, a]), all([a > 0, b > 1]), divmod(a, b + 1))",
        "fn f(i: s3, j: u2, x: u3) { t = [[0] * 3] * 2; t[i][j] = x; t += [[x] * 3]; t }",
        "fn f(x: u6) { n = 0; for k in 5..=0 step -2 { n <<= 1; n |= x[k] }; n }",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn conversions_of_floats() {
    check(&[
        "fn f(x: s7, r: u3) = (to_float(x*1100, \"f16\", r), to_float(x/2^27, \"f16\", r), to_float(x/3, \"bf16\", r))",
        "fn f(x: s5, y: s5) = (to_float(x/y, \"f32\"), to_float(cbrt(x), \"f16\"), to_float(x - sqrt(2), \"f16\"))",
        "fn f(x: u16) = (from_float(x, \"f16\"), to_float(from_float(x, \"bf16\"), \"f16\"))",
    ]);
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn roots_of_floats() {
    check(&[
        "fn f(x: u8) = float_root(x, -2, \"e5m2\", flags=true)",
        "fn f(x: u8) = float_root(x, 3, \"e4m3\", flags=true)",
    ]);
    for exponent in [2, -2, 3, -3, 4, 5] {
        // Every exponent field, with either sign.
        let bits = "x << 10 | (0, 1, 0x200, 0x3ff)[y]";
        check(&[&format!(
            "fn f(x: u6, y: u2, r: u2) = float_root({bits}, {exponent}, \"f16\", r, flags=true)"
        )]);
    }
    assert_eq!(
        ports("fn f(x: u31) = float_root(x, 2)"),
        json!([[32, false, "1"]])
    );
}
