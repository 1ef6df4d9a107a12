//! Exact reals: identities, near ties and long chains.

use std::io::Read;

use radicand::BigUint;

use crate::support::{
    Folder, assert_fails, assert_prints, finish, mantissa, printed, project_path, run,
};

#[test]
fn every_row_of_the_table_of_hard_cases_holds() {
    let table = std::fs::read_to_string(project_path("tests/data/exact.tsv")).unwrap();
    let rows = Vec::from_iter(table.lines().skip(1));
    assert!(rows.len() > 40);
    for row in rows {
        let (expression, expected) = row.split_once('\t').unwrap();
        let output = radicand::evaluate(expression).unwrap_or_else(|_| "error".to_owned());
        assert_eq!(output, expected, "{expression}");
    }
}

#[test]
fn a_rational_in_disguise_behaves_as_one() {
    assert_prints(&[
        ("sqrt(2)^2; sqrt(2)/sqrt(18)", "2\n1/3"),
        (
            "one = cbrt(2+sqrt(5)) + cbrt(2-sqrt(5)); one; 5^(3*one); is_power(8*one)",
            "1\n125\ntrue",
        ),
        ("8^(sqrt(2)/sqrt(18)); denom(sqrt(2)/sqrt(18))", "2\n3"),
        ("for n in 0..sqrt(2)*sqrt(2) { print((5, 6)[n]) }", "5\n6"),
        (
            "x = sqrt(2)*sqrt(8); (floor(x), ceil(x), x // 2, x % 2)",
            "(4, 4, 2, 0)",
        ),
    ]);
    assert_fails(&[
        ("1/(sqrt(2)*sqrt(3)-sqrt(6))", "division by zero"),
        ("sqrt(sqrt(2)*sqrt(3) - sqrt(6) - 1e-500)", "even root"),
    ]);
}

#[test]
fn a_near_tie_is_told_from_a_tie() {
    assert_prints(&[
        ("sqrt(2)+sqrt(3) == sqrt(5+2*sqrt(6))", "true"),
        ("sqrt(2)+sqrt(3) == sqrt(5+2*sqrt(6)) + 1e-5000", "false"),
        ("sqrt(2)+sqrt(3) < sqrt(5+2*sqrt(6)) + 1e-5000", "true"),
        ("floor(sqrt(10^200 - 1)) == 10^100 - 1", "true"),
    ]);
}

#[test]
fn long_sums_of_radicals_are_equal() {
    let script = "a = 0; b = 0
        for k in 1..=200 { a += sqrt(k); b += sqrt(4*(201 - k))/2 }
        a == b";
    assert_eq!(printed(script), "true");
}

#[test]
fn many_unrelated_nested_roots_cancel() {
    // (k + √c)^e and (k − √c)^e, with their roots taken again.
    let script = "total = 0
        for k in 1..=40 { for e in (3, 5, 6, 7, 9) {
            (x, y) = (k + sqrt(k^2 + k/3), k - sqrt(k^2 + k/3))
            (a, b) = (round(3^e * (x^e + y^e)) / 3^e / 2, sqrt(round(9^e * (x^e - y^e)^2) / 9^e) / 2)
            total += root(a + b, e) - root(abs(a - b), e)
        } }
        (total, total < 8200 + 1e-3000)";
    assert_eq!(printed(script), "(8200, true)");
}

#[test]
fn a_long_sum_of_identities_is_proved_one_by_one() {
    let zeros = [
        "sqrt((cbrt(k) - sqrt(k))^2) + cbrt(k) - sqrt(k)",
        "cbrt(k + 1 + 3*cbrt(k) + 3*cbrt(k^2)) - cbrt(k) - 1",
        "sqrt(k + sqrt(k+1)) + sqrt(k - sqrt(k+1)) - sqrt(2*k + 2*sqrt(k^2 - k - 1))",
    ];
    for zero in zeros {
        let sum = |nudge| format!("s = 0; for k in 2..30 {{ s += {zero} + {nudge} }}; sign(s)");
        assert_prints(&[(&sum("0"), "0"), (&sum("1e-200"), "1")]);
    }
}

#[test]
fn binets_formula_gives_the_fibonacci_number() {
    let step = |(last, next): (BigUint, BigUint), _| (next.clone(), last + next);
    let (expected, _) = (0..1000).fold((BigUint::ZERO, BigUint::ONE), step);
    let binet = "(((1+sqrt(5))/2)^1000 - ((1-sqrt(5))/2)^1000) / sqrt(5)";
    assert_eq!(printed(binet), expected.to_string());
}

fn power_of_ten(exponent: u32) -> BigUint {
    BigUint::from(10u8).pow(exponent)
}

#[test]
fn ten_thousand_square_roots_add_up() {
    let script = "s = 0; for k in 1..=10000 { s += sqrt(k) }; digits(s, 50)";
    let low: BigUint = (1..=10_000u32)
        .map(|k| (power_of_ten(140) * k).sqrt())
        .sum();
    let (low, high) = (
        &low / power_of_ten(20),
        (low + 10_000u32) / power_of_ten(20),
    );
    assert_eq!(low, high);
    assert_eq!(mantissa(&printed(script)), low);
}

#[test]
fn five_hundred_nested_roots_give_their_places() {
    let script = "x = 0; for _ in 0..500 { x = sqrt(2 + x) }; digits(x, 400)";
    let unit = power_of_ten(450);
    // Each step halves the error so far and adds less than one unit.
    let low = (0..500).fold(BigUint::ZERO, |x, _| ((x + &unit * 2u8) * &unit).sqrt());
    let (low, high) = (&low / power_of_ten(50), (low + 2u8) / power_of_ten(50));
    assert_eq!(low, high);
    assert_eq!(mantissa(&printed(script)), low);
}

#[test]
fn a_chain_far_deeper_than_the_stack_is_evaluated_and_dropped() {
    let script = "r = sqrt(1 + sqrt(2)); s = 0; for _ in 0..300000 { s += r }; s == 300000*r";
    assert_eq!(printed(script), "true");
}

#[test]
fn past_the_work_limit_nothing_is_guessed() {
    let script = "sqrt(2+sqrt(2)) + sqrt(2-sqrt(2)) < sqrt(4+2*sqrt(2)) + 1e-5000";
    let outcome = run(&["-e", script, "--max-work", "100"]);
    let outcome = outcome.failure(1, "undecided: the two sides differ by less than 1e-");
    assert_eq!(outcome.failure(1, "--max-work").output, "");
}

#[test]
fn a_stream_gives_final_digits_until_the_pipe_closes() {
    let mut child = Folder::new().start(&["stream", "sqrt(2) + 1"]);
    let mut head = vec![0; 20_002];
    child.stdout.take().unwrap().read_exact(&mut head).unwrap();
    let expected = (power_of_ten(40_000) * 2u8).sqrt() + power_of_ten(20_000);
    assert_eq!(mantissa(str::from_utf8(&head).unwrap()), expected);
    finish(child).success();
}

#[test]
fn a_stream_ends_with_its_expansion() {
    assert_eq!(
        run(&["stream", "-sqrt(2)*sqrt(8)/32"]).success(),
        "-0.125\n"
    );
    let third = Folder::new().shell("radicand stream 1/3 | head -c 8");
    assert_eq!(third.success(), "0.333333");
}
