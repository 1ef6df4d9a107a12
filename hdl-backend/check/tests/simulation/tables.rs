//! `--arch table`.

use radicand_hdl::{Architecture, Options, Pace};
use serde_json::{Value, json};

use crate::support::{both, compile, signature, simulate, trial, try_compile};

fn table() -> Options {
    Options {
        architecture: Architecture::Table,
        ..Options::default()
    }
}

/// The width, sign and scale of each output.
fn ports(text: &str) -> Value {
    let signature = signature(&compile(text, table()));
    let outputs = signature["outputs"].as_array().unwrap().iter();
    (outputs.map(|port| json!([port["width"], port["signed"], port["scale"]]))).collect()
}

#[test]
#[ignore = "needs GHDL and Icarus; run tests/run"]
fn any_function_becomes_a_table_and_survives_export() {
    for text in [
        "fn f(a: u4, b: s4) = gcd(a, b)",
        "fn f(n: u6) { steps = 0; while n > 1 { n = if n % 2 == 0 { n/2 } else { 3*n + 1 }; steps += 1 }; steps }",
        "fn f(x: u5) = round(sqrt(x) + cbrt(x) + root(x + 1, 5))",
        "fn f(x: s4, flip: bool) = (100 // x, (flip, 7), -x/8, 3^(x + 40))",
        "fn f(x: bcd(2)) = sqrt(x, digits=1)",
        "fn f(x: sfix(2, 3)) -> s9 = floor(x*x) - 2",
        "fn f(x: bool) = not x",
        "fn f(x: u2) = x^20",
        "fn f(x: u3) = 5",
        // All zeros but for the last few entries.
        "fn f(x: u6) = x >= 32",
        "fn f(x: u8) = x == 255",
        "fn f(x: u6) = if x >= 56 { 9 } else { 0 }",
        "fn f(x: u1) = x << 63",
        "fn f(x: u2) = if x == 3 { 2^47 } else { 0 }",
    ] {
        let (compiled, measured) = simulate(text, table());
        assert_eq!((measured.latency, measured.interval), (1, 1), "{text}");
        trial(&compiled).check_netlist().unwrap();
    }
}

#[test]
fn ports_are_as_narrow_as_the_values_unless_they_have_a_type() {
    assert_eq!(
        ports("fn f(x: u8) = x - (x & 252)"),
        json!([[2, false, "1"]])
    );
    assert_eq!(
        ports("fn f(x: u8) = gcd(x, 6)/4 - 1"),
        json!([[3, true, "1/4"]])
    );
    assert_eq!(
        ports("fn f(x: u8) -> u12 = gcd(x, 6)"),
        json!([[12, false, "1"]])
    );
    assert_eq!(
        ports("fn f(x: u8) = (fit(gcd(x, 6), sfix(5, 2)), gcd(x, 2))"),
        json!([[7, true, "1/4"], [2, false, "1"]])
    );
    // Every value is whole, but the other architectures count in sixteenths.
    assert_eq!(
        ports("fn f(x: u3) = sqrt(x^2, digits=4, base=2)"),
        json!([[7, false, "1/16"]])
    );
}

#[test]
#[ignore = "needs GHDL; run tests/run"]
fn a_table_takes_a_latency() {
    let options = Options {
        pace: Pace::Latency(3),
        ..table()
    };
    assert_eq!(simulate("fn f(x: u6) = gcd(x, 36)", options).1.latency, 3);
}

#[test]
fn what_no_table_can_hold_is_refused() {
    for (text, cause) in [
        ("fn f(a: u9, b: u8) = a + b", "17 bits in all"),
        (
            "fn f(x: u4) = sqrt(x)",
            "at x = 2: a root has endless digits",
        ),
        ("fn f(x: u8) = 1/x", "this quotient may have endless digits"),
        (
            "fn f(x: u2) = if x == 3 { (1, 2) } else { 1 }",
            "at x = 3: the kind",
        ),
        ("fn f(x: u2) = 1 // (x - x)", "zero"),
        ("fn f(x) = x", "has no type"),
    ] {
        let error = try_compile(text, table()).err().expect(text);
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn the_other_architectures_suggest_a_table_where_it_is_smaller() {
    for options in both() {
        let notes = |text| compile(text, options).notes();
        let curve = notes("fn f(x: u8) { for i in 0..16 { x = (x*x + i) >> 3 & 255 }; x }");
        assert!(curve[0].contains("--arch table"), "{curve:?}");
        assert_eq!(notes("fn f(x: u8) = isqrt(x)"), [""; 0]);
        assert_eq!(notes("fn f(x: u16) = iroot(x, 3)"), [""; 0]);
    }
}
