//! What a mistake looks like.

use crate::support::{feed, run};

fn rendered(scripts: &[&str]) -> String {
    let render = |script: &&str| {
        let outcome = run(&["-e", script]).failure(1, "help:");
        assert!(!outcome.errors.contains('\x1b'), "colour in a pipe");
        outcome.errors
    };
    Vec::from_iter(scripts.iter().map(render)).join("\n")
}

#[test]
fn common_slips_get_their_fix() {
    insta::assert_snapshot!(rendered(&[
        "sqr(2)",
        "radius = 2; raduis",
        "root(2, 3, digit=5)",
        "digits(1/3, 2, round=\"neerest\")",
        "x = 3; 2x",
        "sqrt 2",
        "1,000",
        "!true",
        "x = 1; if x = 1 { 2 }",
        "sin(1)",
        "root(2)",
        "(1 + 2",
        "print(\"open)",
        "1 +",
        "break",
    ]));
}

#[test]
fn an_error_in_a_function_shows_the_calls_that_led_there() {
    insta::assert_snapshot!(rendered(&[
        "fn inverse(x) = 1/x\nfn shifted(x) = inverse(x - 1)\nshifted(1)",
        "fn clamp(x: u8) = x\nclamp(256)",
    ]));
}

#[test]
fn habits_from_other_languages_get_their_spelling_here() {
    let digits = "1234567890".repeat(4);
    let hints = [
        ("pow(5, 10^20, 77)", "`powmod(base"),
        ("pow(5, 2)", "`x^y`"),
        ("5^(10^20) % 77", "`powmod(base"),
        ("math.sqrt(2)", "`sqrt(…)`"),
        ("math.comb(5, 2)", "`binomial(n, k)`"),
        ("sympy.factorint(6)", "`factor(n)`"),
        ("gmpy2.nextprime(6)", "`next_prime(…)`"),
        ("statistics.mean([1])", "`mean(…)` alone"),
        ("polroots([1, 0, -2])", "`real_roots("),
        ("contfrac(1/3)", "`continued_fraction("),
        ("latex(sqrt(2))", "{x:latex}"),
        ("median([1, 2])", "sort(t)"),
        ("math.pi", "out of scope"),
        ("gmpy2.iroot(8, 3)", "no flag"),
        ("from math import sqrt", "no modules"),
        ("t = [1]; t.append(3)", "`t += [item]`"),
        ("n = 5; n.bit_length()", "`bit_length(n)`"),
        ("0x1fL + 1", "write `0x1f`"),
        ("N: 5", "`N = 5`"),
        ("x := 5", "`x = 1`"),
        ("sqrt(2, digits: 5)", "`digits=10`"),
        ("t = [1]; t[0:1]", "`t[1..3]`"),
        ("t = [1]; t[::-1]", "`reverse(t)`"),
        ("x = 1; x++", "`x += 1`"),
        ("for (i = 0; i < 3; i++) { i }", "`for i in 0..n"),
        ("for i in range(1, 9, 2) {}", "step n"),
        ("if true: 1", "braces"),
        ("fn f(t: u8[2]) = t[0]", "`x: [s8; 8]`"),
        ("for i in range(10): print(i)", "`for i in 0..10 { … }`"),
        ("1 if true else 2", "`if condition { a } else { b }`"),
        ("def f(x): return x", "`fn f(x) = …`"),
        ("a = b = 1", "`a, b = 1, 1`"),
        ("/* note */ 1", "`#`"),
        ("t = 1..=10", "[k for k in 1..=10]"),
        (
            "4.1(6)",
            "`number(\"4.1(6)\")` for a repeating decimal, and `4.1*6`",
        ),
        ("sum(1, 2)", "sum([1, 2])"),
        ("'n = ' + 5", "`str(x)`"),
        ("sum(k > 1 for k in [2])", "{ 1 } else { 0 }"),
        ("1'000", "`1_000`"),
        ("=sqrt(2)", "no `=` in front"),
        ("t = [[1]]; t[0, 0]", "`t[i][j]`"),
        ("len(12345)", "`str(n)`"),
        ("12ab34", "`0x`"),
        ("l(2)", "whole part"),
        ("iroot(8, e)", "`e = 3`"),
        // Where the first rewrite to hand would change the answer.
        ("x = 3; 1/2x", "`(2*x)` if"),
        ("1/2(3)", "brackets round the product"),
        ("sqrt 2 + 2", "`sqrt(…)`"),
        ("2 * 1½", "`(1 + 1/2)`"),
        ("float(1/3)", "cuts one off"),
        (&format!("n = {digits}\\\n{digits}"), "join its lines"),
        (&format!("isqrt({digits}\n{digits})"), "wrapped"),
    ];
    for (script, expected) in hints {
        let error = radicand::evaluate(script).expect_err(script);
        assert!(error.hint().unwrap().contains(expected), "{error:#}");
    }
}

#[test]
fn no_message_shows_a_name_from_inside_the_grammar() {
    let pieces = [
        "1", "x", "'a'", "(1)", "[1]", "{}", "²", "√", "!", "+", "+=", "=", "<", "in", "not", "or",
        ",", "..", "step", "->", ":", "fn", "for", "if", "\n",
    ];
    let longer = |texts: Vec<String>| {
        Vec::from_iter(
            texts
                .iter()
                .flat_map(|text| pieces.map(|piece| format!("{text} {piece}"))),
        )
    };
    let starts = ["", "1, 2", "fn f(x)", "for x in 1"].map(str::to_owned);
    for text in longer(longer(longer(starts.into()))) {
        if let Err(error) = radicand_grammar::parse(&text, Default::default()) {
            let shown = format!("{error} {}", error.hint());
            let inner = [
                "update",
                "implied",
                "superscript",
                "radical",
                "`name`",
                "`number`",
                "`text`",
            ];
            assert!(
                !inner.iter().any(|name| shown.contains(name)),
                "{text}: {shown}"
            );
        }
    }
}

#[test]
fn a_running_total_in_map_is_explained() {
    feed(&["map", "p *= n", "-D", "p=1"], "2\n").failure(1, "each line");
}
