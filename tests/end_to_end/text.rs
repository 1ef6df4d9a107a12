//! Texts, primes, and how results are shown. Python and PARI/GP gave the expected values.

use crate::support::{Folder, assert_fails, assert_prints, feed, run};
use crate::terminal::Terminal;

#[test]
fn numbers_become_texts_and_come_back() {
    assert_prints(&[
        (
            "str(1/3) + str('a') + str([1, 'b']) + str(true)",
            "1/3a(1, \"b\")true",
        ),
        (
            "[number(s) for s in [' 12 ', '-1.5e2', '+0b11', '−2/-6']]",
            "(12, -150, 3, 1/3)",
        ),
        ("sum(number(d) for d in str(2^1000))", "1366"),
        (
            "hex(255, 4); hex(-255, 3); hex(4096, 2); bin(5, width=8)",
            "0x00ff\n-0x0ff\n0x1000\n0b00000101",
        ),
        (
            "encode('é√'); decode(840368818330); encode(''); len(decode(0))",
            "840368818330\né√\n0\n0",
        ),
        ("chr(97); ord('😀')", "a\n128512"),
    ]);
    assert_fails(&[
        ("number('1,5')", "`1,5` is not a number"),
        ("number('')", "not a number"),
        ("number(str(sqrt(2)))", "not a number"),
        ("number('1/0')", "division by zero"),
        ("decode(0x68ff69)", "from byte 2"),
        ("decode(-1)", "0 or more"),
        ("chr(0xd800)", "Unicode"),
        ("ord('ab')", "one character"),
        ("hex(1, 10^30)", "size limit"),
    ]);
}

#[test]
fn texts_split_join_and_line_up() {
    assert_prints(&[
        (
            "split(' a  b\\n'); split('a,,b', ','); split('né', ''); split('')",
            "(\"a\", \"b\")\n(\"a\", \"\", \"b\")\n(\"n\", \"é\")\n()",
        ),
        (
            "join([1, 'a'], ', '); join(k for k in 1..=3); join('abc', '-')",
            "1, a\n123\na-b-c",
        ),
        (
            "pad('é', 3) + pad('é', -3) + pad('long', 2); pad(-7, 4, '0')",
            "  éé  long\n-007",
        ),
        (
            "print(1, 2, sep='', end='|'); print(end=''); print(3)",
            "12|3",
        ),
    ]);
    assert_fails(&[
        ("join(', ', ['a'])", "expected a text"),
        ("pad('a', 3, 'xy')", "one character"),
        ("pad('a', -10^30)", "size limit"),
    ]);
}

#[test]
fn a_quotient_comes_with_its_remainder() {
    assert_prints(&[
        (
            "divmod(7, -2); divmod(7.5, 2); divmod(10^30, 7)[1]",
            "(-4, -1)\n(3, 1.5)\n1",
        ),
        ("divmod(sqrt(50), sqrt(2))", "(5, 0)"),
    ]);
    assert_fails(&[("divmod(1, 0)", "division by zero")]);
}

#[test]
fn primes_are_proved_or_said_to_be_probable() {
    assert_prints(&[
        (
            "primes(-3); primes(2); primes(sqrt(50)); len(primes(10^6))",
            "()\n(2,)\n(2, 3, 5, 7)\n78498",
        ),
        (
            "[n for n in -9..1000 if is_prime(n)] == primes(1000)",
            "true",
        ),
        (
            "[k for k in -60..60 if is_prime(2^64 + k)]",
            "(-59, 13, 37, 51)",
        ),
        (
            "[k for k in 0..300 if is_probable_prime(10^100 + k)]",
            "(267,)",
        ),
        (
            "is_prime(2^128 + 1); is_prime(-2^70); is_probable_prime(-7)",
            "false\nfalse\nfalse",
        ),
    ]);
    assert_fails(&[
        ("is_prime(2^127 - 1)", "probably prime"),
        ("is_prime(2.5)", "an integer"),
        ("primes(10^30)", "count of items"),
    ]);
}

#[test]
fn the_digits_flag_cuts_off_every_fraction_and_root() {
    let script =
        "2/3; -sqrt(2); 1/8; 1/16; 7; -1e-9; [1/3, 2]; print(1/7); sqrt(2, digits=5); sqrt(2)^2";
    let expected =
        "0.666...\n-1.414...\n0.125\n0.062...\n7\n-0.000...\n(0.333..., 2)\n0.142...\n1.41421\n2\n";
    assert_eq!(run(&["--digits", "3", "-e", script]).success(), expected);
    assert_eq!(
        run(&["--digits", "0", "-e", "7/2; 1/2^30"]).success(),
        "3...\n0...\n"
    );
    assert_eq!(
        feed(&["map", "1/n", "--digits", "2"], "3\n4\n").success(),
        "0.33...\n0.25\n"
    );
    assert_eq!(
        run(&["stream", "sqrt(2)", "--digits", "4"]).success(),
        "1.4142...\n"
    );
    run(&["--digits", "-1", "-e", "1"]).failure(2, "-1");
}

#[test]
fn a_terminal_shows_the_decimal_of_every_fraction() {
    let folder = Folder::new();
    let shown = |arguments: &[&str], lines: usize| {
        let mut terminal = Terminal::start(&folder, arguments, "1");
        terminal.wait_until(|terminal| terminal.row() >= lines);
        terminal.screen().contents().trim_end().to_owned()
    };
    let third = "0.33333333333333333333...";
    assert_eq!(
        shown(&["-e", "1/3; 1/4; [1/3, 1]"], 3),
        format!("1/3  = {third}\n0.25\n(1/3, 1)  = ({third}, 1)")
    );
    assert!(shown(&["-e", "(1+0.08/12)^60"], 2).starts_with("1.48984570830161099679...  = 5477"));
    assert!(
        shown(&["-e", "(1+0.08/12)^360"], 2)
            .ends_with("(785 digits, 784 digits; print() shows all)")
    );
    let long = format!("{}  = 9.{}...e+2998", "9".repeat(2_999), "9".repeat(20));
    assert_eq!(shown(&["-e", "10^2999 - 1"], 26), long);
    assert_eq!(shown(&["--digits", "2", "-e", "1/3"], 1), "0.33...");
    folder.write("list", "3\n");
    assert_eq!(shown(&["map", "1/n", "list"], 1), format!("1/3  = {third}"));
    assert_eq!(run(&["-e", "1/3"]).success(), "1/3\n");
}
