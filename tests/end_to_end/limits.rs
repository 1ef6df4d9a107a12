//! Past a limit comes an error that names it, never a crash.

use crate::support::{Folder, Outcome, assert_prints, run};

fn under_two_gigabytes(script: &str) -> Outcome {
    (Folder::new().write("a.root", script)).shell("ulimit -v 2000000; radicand a.root")
}

#[test]
fn a_number_past_the_size_limit_is_refused_before_it_is_built() {
    let scripts = [
        "9^9^9",
        "2^2^40",
        "1e999999999999",
        "1e-999999999999",
        "1 << 10^12",
        "(1/3)^10^12",
        "sqrt(2)^10^12",
        "factorial(10^12)",
        "binomial(10^15, 10^12)",
        "root(2, 3, digits=10^12)",
        "digits(1/3, sig=10^30)",
        "interval(sqrt(2), digits=10^12)",
        "steps(2, 2, digits=10^12)",
        "root(2, 10^9, digits=20, method=\"newton\")",
    ];
    for script in scripts {
        under_two_gigabytes(script).failure(1, "limit");
    }
}

#[test]
fn a_loop_that_squares_for_ever_stops_at_the_size_limit() {
    for start in ["2", "3", "1/3", "sqrt(2) + 1", "\"text\""] {
        let operator = if start.starts_with('"') { '+' } else { '*' };
        let script = format!("x = {start}; while true {{ x = x {operator} x }}");
        run(&["-e", &script, "--max-bits", "2^20"]).failure(1, "size limit of 1048576 bits");
    }
}

#[test]
fn the_largest_products_fit_two_gigabytes() {
    for start in ["2", "15", "7/5"] {
        let script = format!("x = {start}; while true {{ x = x * x }}");
        under_two_gigabytes(&script).failure(1, "size limit");
    }
    let script = "k = 2^29; (2^k - 1) * (2^k - 3) - 3 == 2^k - 4 << k";
    assert_eq!(under_two_gigabytes(script).success(), "true\n");
}

#[test]
fn the_size_limit_is_exact() {
    let with_limit = |script| run(&["--max-bits", "100", "-e", script]);
    assert_eq!(with_limit("bit_length(2^99)").success(), "100\n");
    with_limit("2^99 + 2^99").failure(1, "size limit");
    with_limit("2^100 - 2^100").failure(1, "size limit");
}

#[test]
fn endless_recursion_meets_the_call_limit() {
    under_two_gigabytes("fn f(n) = f(n + 1) + 1; f(0)").failure(1, "limit");
    let deep = format!(
        "fn f(n) = {}f(n){}; f(0)",
        "-(1 + ".repeat(400),
        ")".repeat(400)
    );
    under_two_gigabytes(&deep).failure(1, "limit");
}

#[test]
fn nesting_has_a_limit_and_length_has_none() {
    let nested = |depth| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(under_two_gigabytes(&nested(1_000)).success(), "1\n");
    under_two_gigabytes(&nested(1_001)).failure(1, "limit of 1000");
    for opening in ["(", "f(", "if true {", "-", "not ", "√", "2^"] {
        under_two_gigabytes(&(opening.repeat(100_000) + "1")).failure(1, "nest past the limit");
    }
    let sum = "1+".repeat(99_999) + "1";
    assert_eq!(under_two_gigabytes(&sum).success(), "100000\n");
}

#[test]
fn a_huge_index_simply_answers() {
    // 2^(10^−9) = 1 + x + x²/2 + …, with x = 0.693147180559945…·10^−9.
    assert_prints(&[
        ("root(2, 10^9, digits=20)", "1.00000000069314718080"),
        ("iroot(4, 2^63)", "1"),
        ("(-1)^(10^30 + 1); 0^10^30; 1 >> 10^30", "-1\n0\n0"),
    ]);
}

#[test]
fn a_huge_port_is_refused() {
    let line = "ulimit -v 2000000; radicand hdl -e 'isqrt(N)' --input N:u99999999";
    let folder = Folder::new();
    folder.shell(line).failure(1, "limit");
    assert!(folder.names_in(".").is_empty());
}

#[test]
fn the_time_limit_stops_loops_and_single_operations() {
    for script in ["while true { }", "root(2, 7, digits=10^8)"] {
        run(&["--timeout", "0.2", "-e", script]).failure(1, "time limit of 0.2 s");
    }
}

#[test]
fn a_closed_pipe_is_quiet() {
    let line = "radicand -e 'while true { print(1) }' | head -n 1; exit ${PIPESTATUS[0]}";
    assert_eq!(Folder::new().shell(line).success(), "1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    for command in [
        "-e 1",
        "stream 'sqrt(2)'",
        "map n <<< 1",
        "completions bash",
        "ir -e 1",
    ] {
        let outcome = Folder::new().shell(&format!("radicand {command} > /dev/full"));
        outcome.failure(1, "No space left");
    }
}
