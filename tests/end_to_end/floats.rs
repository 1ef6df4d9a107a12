//! Floats, and `fit`.

use std::process::Command;

use crate::support::{BINARY, assert_fails, assert_prints, project_path};

/// `arguments` follow the binary on the script's command line.
fn agrees_with_mpfr(script: &str, arguments: &str) {
    let outcome = Command::new(project_path("tools/python"))
        .arg(project_path("tests/floats").join(script))
        .arg(BINARY)
        .args(arguments.split(' '))
        .output()
        .unwrap();
    assert!(
        outcome.status.success(),
        "{}",
        String::from_utf8_lossy(&outcome.stderr)
    );
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn every_float_of_8_bits_agrees_with_mpfr() {
    agrees_with_mpfr("against_mpfr.py", "e4m3 pipelined");
    agrees_with_mpfr("against_mpfr.py", "e5m2");
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn every_f16_agrees_with_mpfr() {
    agrees_with_mpfr("against_mpfr.py", "f16 iterative");
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn every_bf16_agrees_with_mpfr() {
    agrees_with_mpfr("against_mpfr.py", "bf16 pipelined");
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn the_hard_cases_of_f32_agree_with_mpfr() {
    agrees_with_mpfr("against_mpfr.py", "f32 iterative pipelined");
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn the_hard_cases_of_f64_agree_with_mpfr() {
    agrees_with_mpfr("against_mpfr.py", "f64 iterative pipelined");
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn quotients_and_hypot_agree_with_mpfr() {
    agrees_with_mpfr(
        "formulas.py",
        &format!("pairs f32 {} iterative", random_floats()),
    );
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn sums_of_three_terms_agree_with_mpfr() {
    agrees_with_mpfr(
        "formulas.py",
        &format!("triples bf16 {} iterative", random_floats()),
    );
}

#[test]
#[ignore = "needs gmpy2; run tests/run"]
fn the_float_unit_agrees_with_mpfr() {
    agrees_with_mpfr(
        "formulas.py",
        &format!("unit f32 {} pipelined", random_floats()),
    );
}

fn random_floats() -> String {
    std::env::var("RADICAND_RANDOM_FLOATS").unwrap_or("5000".to_owned())
}

/// IEEE 754-2019, 7.4 and 7.5. In f16, 65504 is the greatest number and 2^-14 the least normal one.
#[test]
fn rounding_raises_its_flags() {
    let round =
        |arguments| format!("r = to_float({arguments}, flags=true); print(hex(r[0]), r[1..])");
    assert_prints(&[
        (&round("65519, \"f16\""), "0x7bff (false, false, true)"),
        (&round("65520, \"f16\""), "0x7c00 (true, false, true)"),
        (&round("65535, \"f16\", 1"), "0x7bff (false, false, true)"),
        (&round("-65536, \"f16\", 3"), "0xfbff (true, false, true)"),
        (&round("2^-24, \"f16\""), "0x1 (false, false, false)"),
        (&round("-2^-25, \"f16\""), "0x8000 (false, true, true)"),
        // Both round to the least normal number, but the first would not with one more bit.
        (
            &round("2^-14 - 2^-25, \"f16\""),
            "0x400 (false, true, true)",
        ),
        (
            &round("2^-14 - 2^-26, \"f16\""),
            "0x400 (false, false, true)",
        ),
        (&round("464, \"e4m3\""), "0x7e (false, false, true)"),
        (&round("-465, \"e4m3\""), "0xff (true, false, true)"),
        (&round("480, \"e4m3\", 1"), "0x7e (true, false, true)"),
    ]);
}

/// The limits that OCP's 8-bit specification and IEEE 754 give.
#[test]
fn the_formats_have_their_published_limits() {
    assert_prints(&[
        (
            "[from_float(n, \"e4m3\") for n in [0x7e, 8, 1]] == [448, 2^-6, 2^-9]",
            "true",
        ),
        (
            "[from_float(n, \"e5m2\") for n in [0x7b, 4, 1]] == [57344, 2^-14, 2^-16]",
            "true",
        ),
        ("from_float(1, \"f128\") == 2^-16494", "true"),
        (
            "from_float(2^127 - 2^112 - 1, \"f128\") == 2^16384 - 2^16271",
            "true",
        ),
        (
            "hex(float_root(0x4000 << 112, 2, \"f128\"))",
            "0x3fff6a09e667f3bcc908b2fb1366ea95",
        ),
    ]);
    assert_fails(&[
        ("from_float(0xff, \"e4m3\")", "NaN"),
        ("from_float(0x7c, \"e5m2\")", "infinity"),
        ("from_float(256, \"e5m2\")", "the 8 bits"),
    ]);
}

#[test]
fn irrational_numbers_round_once() {
    let bits = |value: f64| value.to_bits().to_string();
    assert_prints(&[
        (
            "to_float(sqrt(2), \"f64\")",
            &bits(std::f64::consts::SQRT_2),
        ),
        (
            "to_float(-1/sqrt(2), \"f64\")",
            &bits(-std::f64::consts::FRAC_1_SQRT_2),
        ),
        // A tie between 2048 and 2050 that only algebra can see, and a number just above it.
        (
            "hex(to_float(sqrt(2049)*sqrt(4098)/sqrt(2), \"f16\"))",
            "0x6800",
        ),
        ("hex(to_float(2049 + sqrt(2)/10^99, \"f16\"))", "0x6801"),
    ]);
}

/// IEEE 754-2019, 9.2.1.
#[test]
fn other_exponents_follow_rootn() {
    let root = |arguments| {
        format!("r = float_root({arguments}, \"f16\", flags=true); print(hex(r[0]), r[1..])")
    };
    assert_prints(&[
        (&root("0x8000, 4"), "0x0 (false, false, false)"),
        (&root("0x8000, -4"), "0x7c00 (false, true, false)"),
        (&root("0x8000, -5"), "0xfc00 (false, true, false)"),
        (&root("0xfc00, -5"), "0x8000 (false, false, false)"),
        (&root("0xfc00, 6"), "0x7e00 (true, false, false)"),
        (&root("0xd000, -5"), "0xb800 (false, false, false)"),
        (&root("0x3c00, 10^6"), "0x3c00 (false, false, false)"),
        // 2^(1/100) is 1 + 7.12/1024.
        (&root("0x4000, 100"), "0x3c07 (false, false, true)"),
    ]);
}

#[test]
fn wrong_arguments_are_named() {
    assert_fails(&[
        ("from_float(0x7c00, \"f16\")", "infinity"),
        ("from_float(0xfe01, \"f16\")", "NaN"),
        ("from_float(0x10000, \"f16\")", "the 16 bits"),
        ("float_root(2.5, 2)", "the 32 bits"),
        ("float_root(0, -1)", "2 or more in size"),
        ("float_root(0, 2, round=5)", "0 to 4"),
        ("to_float(1, \"f8\")", "\"bf16\""),
        ("fit(16, u4)", "16 does not fit u4"),
        ("fit(7.9, s4, round=\"ceil\")", "8 does not fit s4"),
        ("fit(1, bool)", "a type of numbers"),
        ("fit(1, u4, overflow=\"clamp\")", "\"saturate\""),
    ]);
}

#[test]
fn fit_rounds_and_then_overflows() {
    assert_prints(&[
        ("fit(-1.3, sfix(2, 2))", "-1.25"),
        ("fit(-0.2, u4)", "0"),
        ("fit(0.625, ufix(0, 2), \"even\")", "0.5"),
        ("fit(0.9, ufix(0, 2), \"nearest\", \"saturate\")", "0.75"),
        ("fit(-sqrt(99), s4, overflow=\"saturate\")", "-8"),
        ("fit(9.5, sfix(4, 1), overflow=\"wrap\")", "-6.5"),
        ("fit(-1, bcd(2), overflow=\"wrap\")", "99"),
    ]);
}
