//! The built-ins that are written in Radicand, and `factor`, on which some of them stand.

use proptest::prelude::*;
use radicand_interp::{Session, Source};

use crate::support::{assert_fails, assert_prints, printed, run, seeded};

#[test]
fn means_and_lengths_are_exact() {
    assert_prints(&[
        ("mean(1..=4); mean([sqrt(2), -sqrt(2), 1])", "2.5\n1/3"),
        ("geometric_mean([2, 3]) == sqrt(6)", "true"),
        ("stdev([1, 2, 3, 4])^2; stdev([7], sample=false)", "5/3\n0"),
        ("hypot(sqrt(2), -sqrt(7))", "3"),
        ("[clamp(x, -1, 1/2) for x in -2..2]", "(-1, -1, 0, 0.5)"),
        ("convergents(-7/3, 9)", "(-3, -2, -7/3)"),
    ]);
}

/// Each result is checked against its definition, by trying every candidate.
#[test]
fn number_theory_agrees_with_a_search() {
    printed(
        "for n in 1..300 {
            assert(divisors(-n) == [d for d in 1..=n if n % d == 0])
            assert(next_prime(n - 5/2) == [p for p in primes(400) if p > n - 5/2][0])
        }
        for a in -12..=12 { for b in -12..=12 {
            g, s, t = xgcd(a, b)
            assert(g == gcd(a, b) == s*a + t*b and (b == 0 or 2*abs(s)*g <= abs(b)))
        } }
        for p in primes(100) + [257] { for x in 0..=p // 2 { assert(sqrtmod(x^2 - p, p) == x) } }
        for m in 1..10 { for n in 1..10 { for x in 0..lcm(m, n, 4) step 5 {
            assert(crt([x - m, x % n, x], [m, n, 4]) == x)
        } } }",
    );
}

#[test]
fn bad_arguments_are_explained() {
    assert_fails(&[
        ("mean([])", "an empty tuple has no mean"),
        ("mean(5)", "expected a tuple"),
        ("geometric_mean([-1, -4])", "no negative number"),
        ("stdev([1])", "at least two"),
        ("clamp(0, 2, 1)", "lower bound is above"),
        ("divisors(0)", "every integer divides 0"),
        ("divisors(1.5)", "expected an integer, found 1.5"),
        ("crt([1, 2], [4, 6])", "no solution"),
        ("crt([1], [0])", "1 or more"),
        ("crt(2, 3)", "expected a tuple, found a number"),
        ("crt([1], [])", "as many"),
        ("sqrtmod(5, 13)", "no solution"),
        ("sqrtmod(4, 15)", "not prime"),
        ("factor(0)", "other than 0"),
        ("factor(sqrt(2))", "an integer or a fraction"),
        ("passes_for_prime(2)", "unknown function"),
    ]);
}

#[test]
fn an_error_in_the_library_points_at_the_call() {
    for (arguments, call) in [
        (&["-e", "1 + divisors(0.5)"][..], "divisors(0.5)"),
        (&["-e", "1 + clamp(0, 2, 1)"], "clamp(0, 2, 1)"),
        (
            &["hdl", "-e", "1 + xgcd(a, 3)", "--input=a:u4"],
            "xgcd(a, 3)",
        ),
    ] {
        let errors = run(arguments).failure(1, "[-e:1:5]").errors;
        let underline = format!(" {}\n", "─".repeat(call.len()));
        assert!(errors.contains(&underline), "{errors}");
        assert!(
            !errors.contains("assert") && !errors.contains('☞'),
            "{errors}"
        );
    }
}

#[test]
fn a_script_has_its_own_names_and_the_library_does_not_see_them() {
    assert_prints(&[
        ("mean(1); fn mean(x) = 7", "7"),
        (
            "factor(6); divisors(6); fn factor(n) = 7",
            "7\n(1, 2, 3, 6)",
        ),
        (
            "fn gcd(a, b) = 0; fn integer(n) = 0; crt([1], [2]); xgcd(4, 6)",
            "1\n(2, -1, 1)",
        ),
        (
            "fn sum(t) = 0; mean, total = 1, 1; mean([2, 4]) + mean + total",
            "5",
        ),
    ]);
    let mut session = Session::new(Default::default());
    let mut output = Vec::new();
    for entry in ["fn f() = hypot(3, 4); f()", "fn hypot(a, b) = 0", "f()"] {
        session
            .run(Source::new("test", entry), &mut output)
            .unwrap();
    }
    assert_eq!(output, b"5\n0\n");
}

#[test]
fn a_saved_session_holds_nothing_of_the_library() {
    let mut session = Session::new(Default::default());
    let script = Source::new("test", "fn f(x, y=2*x) = x; m = mean([f(1), 3])");
    session.run_silently(script).unwrap();
    let saved = session.save().unwrap();
    assert!(
        saved.contains("y=2*x") && !saved.contains("mean"),
        "{saved}"
    );
}

#[test]
fn factor_takes_signs_and_fractions() {
    assert_prints(&[
        ("factor(1); factor(-1)", "()\n((-1, 1),)"),
        ("factor(-0.75)", "((-1, 1), (2, -2), (3, 1))"),
        ("len(factor(3000!)) == len(primes(3000))", "true"),
        ("factor(2^67 - 1)", "((193707721, 1), (761838257287, 1))"),
    ]);
}

#[test]
fn what_is_not_proved_or_not_finished_is_said() {
    run(&["-e", "factor(2^61 - 1); next_prime(10^24)"]).success();
    for script in ["factor(6*(2^89 - 1))", "next_prime(2^89 - 2)"] {
        run(&["-e", script]).failure(0, "618970019642690137449562111 is a probable prime");
    }
    let hard = "factor(24*(2^89 - 1)*(2^107 - 1))";
    run(&["--max-work", "100000", "-e", hard])
        .failure(1, "2^3 * 3 * R")
        .failure(1, "--max-work");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn factors_are_prime_and_multiply_back(first in 1..1u64 << 40, second in 1..1u64 << 40) {
        printed(&format!(
            "n = {first} * {second}^2; pairs = factor(n)
            assert(product(p^e for p, e in pairs) == n and all(is_prime(p) for p, e in pairs))
            assert(all(pairs[i - 1][0] < pairs[i][0] for i in 1..len(pairs)))"
        ));
    }
}
