//! What a mistake looks like.

use crate::support::run;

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
