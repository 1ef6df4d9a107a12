//! Templates, raw texts and formats.

use std::process::Command;

use crate::support::{BINARY, Folder, assert_fails, assert_prints, feed, project_path, run};
use crate::terminal::Terminal;

/// Each field, put in a template, gives the text beside it.
#[track_caller]
fn assert_fields(cases: &[(&str, &str)]) {
    for (field, expected) in cases {
        assert_prints(&[(&format!("f\"{{{field}}}\""), expected)]);
    }
}

#[test]
#[ignore = "needs Python; run tests/run"]
fn random_formats_agree_with_python() {
    let outcome = Command::new(project_path("tools/python"))
        .arg(project_path("tests/formats/against_python.py"))
        .arg(BINARY)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&outcome.stderr);
    assert!(outcome.status.success(), "{errors}");
}

#[test]
fn a_template_holds_any_expression() {
    assert_prints(&[
        (r#"x = 1/3; f"{x} and {2*x}!""#, "1/3 and 2/3!"),
        (r#"f"" + F'{{{1}}} }}{{'"#, "{1} }{"),
        (r#"f"{join([1, 2], "}:")}""#, "1}:2"),
        (r#"f"{f"{1/8:.1%}":>7}|""#, "  12.5%|"),
        (r#"f"{if 1 != 2 { "a" } else { "b" }:*^3}""#, "*a*"),
        (r#"f"{[k^2 for k in 1..=3][1..]} {1, 2}""#, "(4, 9) (1, 2)"),
        (r#"n = 3; w = 7; f"{sqrt(2):{w}.{n}f}|""#, "  1.414|"),
        (r#"s = ".2e"; f"{4!:{s}} {4!} {4:}""#, "2.40e+01 24 4"),
        (
            r#"x = 2; s = "a"; f"{x=} { x + 1 = :.1f} {s=}""#,
            "x=2  x + 1 = 3.0 s=\"a\"",
        ),
        (r##"f"(\t#{1 < 2}\"[""##, "(\t#true\"["),
        ("f“{1}” + f‘{2}’", "12"),
        (r#"if true { f"a" } f"b""#, "a\nb"),
        (r#"fn join(a) = 0; fn str(a) = 0; f"{1} {2}""#, "1 2"),
    ]);
}

#[test]
fn a_raw_text_keeps_its_backslashes() {
    assert_prints(&[
        (r#"r"2 \times \"a\" {b}\\""#, r#"2 \times \"a\" {b}\\"#),
        (
            r#"rf"\frac{{{1 + 1}}}{{3}} \{{{4}\}}""#,
            r"\frac{2}{3} \{4\}",
        ),
        (r#"fr'${sqrt(8):latex}$ \\'"#, r"$2\sqrt{2}$ \\"),
    ]);
}

#[test]
fn the_prefixes_are_still_names() {
    assert_prints(&[
        (r#"r = 1; rf = 2; fn f(fr) = fr + r + rf; f(3)"#, "6"),
        (r#"if"a" == "b" or"a" < "b" { 1 }"#, "1"),
    ]);
}

#[test]
fn a_tie_in_disguise_is_decided() {
    let one = "sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))/sqrt(2)";
    assert_fields(&[
        (&format!("{one}/8:.2f"), "0.12"),
        (&format!("{one}/8 + 1e-90:.2f"), "0.13"),
        (&format!("{one}*3/8:.1e"), "3.8e-01"),
        (&format!("{one}*1000:.2e"), "1.00e+03"),
        (&format!("{one}*2.5e5000:.0e"), "2e+5000"),
        (&format!("{one} - 1:.1f"), "0.0"),
        (&format!("{one}*255:#x"), "0xff"),
    ]);
}

#[test]
fn every_number_takes_a_width_and_groups() {
    assert_fields(&[
        ("-1234567/1000003:>22,", "  -1,234,567/1,000,003"),
        ("1/3:+06", "+001/3"),
        ("1000*sqrt(2):,", "1,414.21356237309504880168..."),
        ("digits(65537.5, 1, base=16):_", "0x1_0001.8"),
        ("1000*sqrt(2):,.7_f", "1,414.213_562_4"),
        ("(1, (1/3, \"a\")):5.2f", "( 1.00, ( 0.33, \"a\"))"),
        ("1 > 2:>6", " false"),
    ]);
}

#[test]
fn hexadecimal_floats_are_as_in_c() {
    assert_fields(&[
        ("sqrt(2):a", "0x1.6a09e667f3bcdp+0"),
        ("0:a", "0x0p+0"),
        ("-0.1:A", "-0X1.999999999999AP-4"),
        ("1:#a", "0x1.p+0"),
        ("3:012.2a", "0x0001.80p+1"),
        ("2 - 2^-60:a", "0x1p+1"),
        ("2^-1074:a", "0x0.0000000000001p-1022"),
        ("3*2^5000:.1a", "0x1.8p+5001"),
    ]);
    assert_fails(&[(r#"f"{2^1024 - 2^970:a}""#, "range of an f64")]);
}

#[test]
fn a_formula_is_as_in_a_textbook() {
    assert_fields(&[
        ("0.375:exact", "3/8"),
        ("-0.375:latex", r"-\frac{3}{8}"),
        ("2/(1 + sqrt(5)):latex", r"\frac{\sqrt{5} - 1}{2}"),
        ("sqrt(sqrt(3) - 1):unicode", "√(√3 - 1)"),
        ("sqrt(5) - sqrt(2) - 1:exact", "sqrt(5) - sqrt(2) - 1"),
        ("sqrt(8):>+11exact", " +2*sqrt(2)"),
        ("real_roots((1, 0, -2)):exact", "(-sqrt(2), sqrt(2))"),
    ]);
    assert_prints(&[(
        "exact((1/2, [sqrt(3) - 1]))",
        r#"("1/2", ("-1 + sqrt(3)",))"#,
    )]);
}

#[test]
fn far_exponents_are_cheap_and_huge_formats_meet_the_limit() {
    // log10(2) is 0.301029995664 and log10(√2 − 1) is −0.382775685338.
    assert_fields(&[
        ("2^(10^8):.3e", "3.685e+30102999"),
        ("(sqrt(2) - 1)^(10^8):.1e", "2.9e-38277569"),
        ("9.9996e-5000:.3e", "1.000e-4999"),
    ]);
    for format in [".{n}f", ".{n}e", ".{n}g", ".{n}a", ".{n}", "{n}", "0{n},"] {
        for count in ["10^10", "10^30"] {
            let script = format!("n = {count}; f\"{{sqrt(2):{format}}}\"");
            assert_fails(&[(&script, "size limit")]);
        }
    }
}

#[test]
fn an_error_points_into_the_text() {
    for (script, message, place) in [
        (r#"f"a {nothing} b""#, "unknown name", 6),
        (r#"f"a {1/0} b""#, "division by zero", 6),
        (r#"f"a {1 +} b""#, "expected a value, found `}`", 9),
        (r#"f"a {} b""#, "write `{{` and `}}`", 6),
        (r#"print(f"a {1", "b")"#, "is not closed", 11),
        (r#"f"a {1:.2f""#, "is not closed", 5),
        (r#"f"a } b""#, "closes no field", 5),
        (r#"f"a {1} b"#, "no closing quote", 1),
        (r#"f"{1}\sqrt{}""#, "a backslash is itself", 6),
        (r#"x = 1; f"{x!r}""#, "no conversion", 13),
        (r#"if false { f"{1:.2q}" }"#, "unknown type", 17),
        (r#"f"{1:%.2f}""#, "leave it out", 6),
        (r#"n = -1; f"{1:.{n}f}""#, "no precision", 14),
        (r#"f"a {1/2:d}""#, "for an integer, not for 0.5", 5),
        (r#"f"a {"b":.2f}""#, "for numbers only", 5),
        (r#"f"{1:.2latex}""#, "gives a formula", 6),
    ] {
        let outcome = run(&["-e", script]).failure(1, message);
        outcome.failure(1, &format!(":1:{place}]"));
    }
}

#[test]
fn the_flag_formats_results_but_not_the_texts_of_a_program() {
    let script = r#"1/3; [2, "a", true]; print(digits(1/8, 3)); len(str(100)); f"{7} {7:.1f}""#;
    let printed = run(&["--format", ".2f", "-e", script]).success();
    assert_eq!(printed, "0.33\n(2.00, \"a\", true)\n0.12\n3.00\n7 7.0\n");
    let mapped = |flags: &[&str]| feed(&[&["map", "n^2"], flags].concat(), "1000\n").success();
    assert_eq!(mapped(&["--format", ","]), "1,000,000\n");
    assert!(mapped(&["--format", ".0e", "--json"]).contains(r#""result":"1e+06""#));
    assert_eq!(
        run(&["stream", "sqrt(2)", "--format", "-.1f"]).success(),
        "1.4\n"
    );
    let signed = run(&["--exact", "-e", r#"f"{-sqrt(2):z}""#]).success();
    assert_eq!(signed, "-sqrt(2)\n");
    run(&["--format", "s", "-e", "1"]).failure(2, "is for texts");
    run(&["--format", "g", "--exact", "-e", "1"]).failure(2, "cannot be used with");
}

#[test]
fn the_repl_formats_and_saves() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter(r#"fn show(x) = rf"\{x:latex} {{""#);
    repl.enter(":format .3e");
    assert_eq!(repl.enter("y = 2/3; y"), "6.667e-01");
    assert!(repl.enter(":format .3q").contains("unknown type"));
    // An open field is an error at once, and waits for no further line.
    assert!(repl.enter(r#"f"{y"#).contains("is not closed"));
    for line in [":save s.root", ":reset", ":load s.root"] {
        repl.enter(line);
    }
    assert_eq!(repl.enter("show(y)"), r"\\frac{2}{3} {");
    repl.enter(":format exact");
    assert_eq!(repl.enter("0.25"), "1/4");
    repl.enter(":format");
    assert_eq!(repl.enter("1/4"), "0.25");
}

#[test]
fn latex_that_would_lose_its_backslash_gets_a_warning() {
    run(&["-e", r#"f"${2} \times 3$""#]).failure(0, "the escape `\\t`, and then `imes`");
    let script = r#"rf"{2} \times"; f"a\textra\t{"imes"}""#;
    assert_eq!(
        run(&["-e", script]).success(),
        "2 \\times\na\textra\times\n"
    );
}

#[test]
fn a_terminal_shows_powers_of_ten_and_the_shortest_formula() {
    let folder = Folder::new();
    let mut repl = Terminal::repl(&folder);
    repl.enter(":digits 3");
    for (entry, shown) in [
        ("1.602e-19*3", "4.806e-19"),
        (
            "-1e300, 1e-6, 10^20",
            "(-1e+300, 0.000001, 100000000000000000000)",
        ),
        ("2^80", "1208925819614629174706176  = 1.208...e+24"),
        ("2/3e9", "1/1500000000  = 6.666...e-10"),
        (
            "x = sqrt(2e60); -x",
            "-1000000000000000000000000000000√2  = -1.414...e+30",
        ),
        ("digits(1e-9, 9)", "0.000000001"),
        ("print(1e-9)", "0.000000001"),
        ("2/(1 + sqrt(3))", "√3 - 1  = 0.732..."),
        ("√8", "2√2  = 2.828..."),
        ("1.44^(1/5) - 1", "1.44^(1/5) - 1  = 0.0756..."),
        ("1.05^(1/12) - 1", "1.05^(1/12) - 1  = 0.00407..."),
        ("(4/3)^(1/7) - 1", "(4/3)^(1/7) - 1  = 0.0419..."),
        // `2^(1/5)` would be longer than what was typed.
        ("2^0.2", "1.148..."),
    ] {
        assert_eq!(repl.enter(entry), shown, "{entry}");
    }
}
