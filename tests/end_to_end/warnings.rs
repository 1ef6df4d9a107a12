//! Valid input that probably means something else, and ordinary input that looks like it.

use crate::support::{Folder, feed, run};
use crate::terminal::Terminal;

const PIECE: &str = "1046183829131435717501889961181681365981918855017023365995014008";

/// One warning that holds the advice, no change to the result, and an error under `--strict`.
#[track_caller]
fn assert_warns(cases: &[(&str, &str)]) {
    for (script, advice) in cases {
        let outcome = run(&["-e", script]).failure(0, advice);
        assert_eq!(outcome.errors.matches('⚠').count(), 1, "{}", outcome.errors);
        assert_eq!(
            outcome.output.trim_end(),
            radicand::evaluate(script).unwrap()
        );
        assert_eq!(
            run(&["--strict", "-e", script]).failure(1, advice).output,
            ""
        );
    }
}

#[track_caller]
fn assert_silent(scripts: &[&str]) {
    for script in scripts {
        run(&["--strict", "-e", script]).success();
    }
}

#[test]
fn a_comma_inside_a_number_is_pointed_out() {
    assert_warns(&[
        ("is_power(1,234)", "`1234`"),
        ("sqrt(65,536)", "the second of them `digits`"),
        ("cbrt(3,375)", "`3375` (or `3.375`)"),
        ("sqrt(6,25)", "`6.25`"),
        ("root(6,25, 2)", "`6.25`"),
        ("max(1,250, 900)", "`1250`"),
        ("min(2,5, 3)", "`2.5`"),
        ("gcd(1,234,567, 89)", "`1234567`"),
        ("(1,5+1,5)", "`1.5`"),
        ("(1,250 + 900)", "`1250`"),
        ("2*(1,5+2)", "`1.5`"),
        ("sum([1,200, 950])", "`1200`"),
        ("sum([1,5, 2,25, 3])", "`1.5`"),
        (
            "fn f(x) = x + ilog(1,234); for k in 0..3 { print(f(k)) }",
            "`1, 234`",
        ),
    ]);
    run(&["-e", "fn f(x) = x; f(1,5)"]).failure(1, "`1.5`");
}

#[test]
fn commas_without_spaces_are_ordinary() {
    assert_silent(&[
        "gcd(12,100); root(2,100); sqrt(65, 536); gcd(12,100,200); powmod(2,100,101)",
        "is_power(8,3); ilog(8,2); hex(255,4); max(1,250); max(1,250,900); print(1,234)",
        "root(2,100,digits=3); sqrt(2,50); sqrt(2/3,15); digits(1/7,100); is_power(2^10,100); root(2, 7,30)",
        "(1,5); [100,200,300]; [1,1/2,1/3]; (0,1+2); [1,0, 0,1]; (1,2)*3; [(1,2), (3,4)]",
        "a,b=1,234; [1,2, 3]; [1,200,\n300]; 'sqrt(6,25)' # is_power(1,234)",
        "steps(2,2, digits=4); steps(2,100)",
        "sqrt(1,234); fn sqrt(a, b) = a + b",
    ]);
}

#[test]
fn a_value_in_place_of_the_bits_of_a_float_is_pointed_out() {
    assert_warns(&[
        ("float_root(2.0, 2)", "`to_float(2.0, "),
        ("from_float(format='f64', bits=1e3)", "`to_float(1e3, "),
    ]);
    assert_silent(&[
        "float_root(0x3e800000, 2); float_root(2, 2.0); float_root(to_float(2.0, 'f32'), 2)",
        "float_root(2.0); fn float_root(bits) = bits",
    ]);
}

#[test]
fn a_wrapped_number_is_pointed_out() {
    assert_warns(&[
        (
            &format!("n = {PIECE}\n{PIECE}\n12345\nis_power(n)"),
            "these 3 lines",
        ),
        (&format!("n = {PIECE}\n    {PIECE}"), "these 2 lines"),
        (&format!("{PIECE}\n{PIECE}\n12345 + 1"), "wrapped"),
        (&format!("fn n() {{\n{PIECE}\n77\n}}"), "wrapped"),
    ]);
    assert_silent(&[
        &format!("{PIECE}\n{PIECE}\n{PIECE}"),
        &format!("p = {PIECE}\nq = {PIECE}\n2*p*q"),
        &format!("{PIECE};\n77\n{PIECE}\n\n77"),
        "1234\n5678\n9",
    ]);
}

#[test]
fn the_settings_of_bc_are_pointed_out_unless_they_are_read() {
    assert_warns(&[
        ("scale=30; sqrt(2)", "--digits"),
        ("obase = 16\n255", "hex(n)"),
        ("ibase=16; ibase=2; 11", "0xFF"),
        ("fn f(x) { scale = 9; 1/x }; f(3)", "digits(x, N)"),
    ]);
    run(&["-D", "scale=30", "-e", "1/3"]).failure(0, "--digits");
    assert_silent(&[
        "scale = 3; 2*scale",
        "fn f(x) = x*scale; scale = 3",
        "fn f(x, scale) = x; f(1, scale=2); 'scale = 2' # scale = 2",
    ]);
    run(&["-e", "scale = 3", "-e", "scale"]).success();
    feed(&["map", "n*scale", "-D", "scale=3"], "1\n").success();
    let folder = Folder::new();
    folder
        .write("unit.root", "scale = 3")
        .write("use.root", "scale");
    folder.run(&["-e", "import 'unit.root'; scale"]).success();
    folder
        .run(&["-e", "scale = 2; import 'use.root'"])
        .success();
}

#[test]
fn a_value_that_a_loop_drops_is_pointed_out() {
    assert_warns(&[
        ("for i in 1..=3 { sqrt(i) }", "`print(sqrt(i))`"),
        ("i = 0; while i < 3 { i; i += 1 }", "`print(i)`"),
        (
            "for i in 0..9 { for j in 0..9 { if i == j { i*j } } }",
            "`print(i*j)`",
        ),
        (
            "fn f(n) = if n < 2 { n } else { f(n - 1) }; for i in 0..3 { f(i) }",
            "`print(f(i))`",
        ),
        ("x = 0; for i in 0..3 { x == i }", "`=` in place of `==`"),
    ]);
    assert_silent(&[
        "fn g(x) { print(x) }; fn f(x) { g(x); x }; for i in 0..3 { f(i); assert(true) }",
        "for i in 0..3 { _ = sqrt(i); x = if i > 1 { i } else { 0 }; if i > 1 { break } }",
        "fn f(x) -> u8 = x; for i in 0..3 { f(i); steps(i, 2) }",
        "while false {}",
    ]);
}

#[test]
fn a_constant_range_that_runs_backwards_is_pointed_out() {
    assert_warns(&[
        ("for i in 10..0 { print(i) }", "`10..0 step -1`"),
        ("[k for k in 2^8..=-1]", "`2^8..=-1 step -1`"),
        ("sum(k for k in 0..1 step -1/4)", "sign of the step"),
    ]);
    assert_silent(&[
        "n = 0; [k for k in 1..=n]; [k for k in 5..5]; [k for k in 3..0 step -1]",
        "any(true for k in 0..2^100000)",
    ]);
}

#[test]
fn increments_and_percentages_are_pointed_out() {
    assert_warns(&[
        ("x = 1\nx++\nx", "`x += 1`"),
        ("x = 1; --x; x", "`x -= 1`"),
        ("200 * 5% + 1", "`5/100`"),
    ]);
    assert_silent(&["x = 1; x--x; y = --x; --5; 7% -3; 7 % + 3; x +\n-x"]);
}

#[test]
fn a_warning_shows_its_place_and_both_meanings() {
    let scripts = ["sqrt(65,536) > 8", "scale=30", "for i in 3..0 { i^2 }"];
    insta::assert_snapshot!(scripts.map(|script| run(&["-e", script]).errors).join("\n"));
}

#[test]
fn every_command_warns_once() {
    let outcome = feed(&["map", "n + max(1,250, 900)"], "1\n2\n").failure(0, "`1250`");
    assert_eq!(
        (&*outcome.output, outcome.errors.matches('⚠').count()),
        ("901\n902\n", 1)
    );
    run(&[
        "ir",
        "-e",
        "x + max(1,250, 900)",
        "--input",
        "x:u8",
        "--strict",
    ])
    .failure(1, "`1250`");
}

#[test]
fn the_repl_lets_the_next_line_read_a_setting() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    assert_eq!(repl.enter("scale = 3"), "");
    assert_eq!(repl.enter("scale * 2"), "6");
    assert_eq!(repl.enter("obase=16"), "");
    let response = repl.enter("255");
    assert!(
        response.contains("hex(n)") && response.ends_with("255"),
        "{response}"
    );
    assert_eq!(repl.enter("256"), "256");
    assert!(repl.enter("is_power(1,234)").contains("`1234`"));
}
