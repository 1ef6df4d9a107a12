//! `solve`.

use proptest::prelude::*;

use crate::support::{Folder, assert_fails, assert_prints, printed, seeded};

#[test]
fn an_equation_gives_its_distinct_real_solutions() {
    assert_prints(&[
        (
            "[exact(x) for x in solve(x^2 - 5*x + 3 == 0, x)]",
            r#"("(5 - sqrt(13))/2", "(5 + sqrt(13))/2")"#,
        ),
        ("solve(x^2 + 1 == 0, x); solve(x + 1 == x, x)", "()\n()"),
        ("solve(-x/3 == +x + 4, unknown=x)", "(-3,)"),
        ("solve((x - 1)^100000*(x + 2)*x == 0, x)", "(-2, 0, 1)"),
        ("solve((1 + r)^12 == 2, r)[1] == 2^(1/12) - 1", "true"),
        ("solve(sqrt(2)*x + 1 == x, x) == (-1 - sqrt(2),)", "true"),
        // The monthly rate of a loan, from a published table: 6% a year costs 599.55 for 100,000.
        (
            "round(1200*solve(sum(599.55/(1 + r)^k for k in 1..=360) == 100000, r)[-1], 3)",
            "6.000",
        ),
    ]);
}

#[test]
fn the_unknown_goes_through_any_code() {
    assert_prints(&[
        (
            "fn horner(t, x) { v = 0; for c in t { v = v*x + c }; v }
            solve(horner((1, -6, 11), y)*y == 6, y)",
            "(1, 2, 3)",
        ),
        ("solve(product(x - k for k in 1..4) == 0, x)", "(1, 2, 3)"),
        ("solve(mean([x, 3, x^2]) == 5, x)", "(-4, 3)"),
        ("[solve(x*k == 6, x)[0] for k in 1..4]", "(6, 3, 2)"),
        ("solve(x == solve(x^2 == 9, x)[1] - x, x)", "(1.5,)"),
        ("x = 7; solve(x == 1, x); x", "(1,)\n7"),
        ("fn f(x) = solve(x == 1, x) + [x]; f(5)", "(1, 5)"),
        (
            "solve(2, 3); minimal_polynomial(1); fn solve(a, b) = a*b; fn minimal_polynomial(x) = x",
            "6\n1",
        ),
    ]);
    let lines = Folder::new().shell("echo 49 | radicand map 'solve(x^2 == n, x)[0]'");
    assert_eq!(lines.success(), "-7\n");
}

#[test]
fn a_zero_of_any_divisor_is_no_solution() {
    assert_prints(&[
        ("solve((x^2 - 1)/(x - 1) == 2*x, x)", "()"),
        ("solve(x/x*x == 0, x); solve(1/(1/x) == 0, x)", "()\n()"),
        ("solve(x^2 + 0/(x - 1) == 1, x)", "(-1,)"),
        ("solve(x^2 + (x^-1)^0 == 1 + x, x)", "(1,)"),
        (
            "solve((x^2 - 2)/(x - sqrt(2)) == 0, x) == (-sqrt(2),)",
            "true",
        ),
        ("solve((x^6 - x^2 - x)/(x^5 - x - 1) == 0, x)", "(0,)"),
    ]);
}

#[test]
fn what_cannot_be_solved_says_why() {
    assert_fails(&[
        ("solve((x + 1)^2 == x^2 + 2*x + 1, x)", "is an identity"),
        ("solve(x/x == 1, x)", "is an identity"),
        ("solve(sqrt(x) == 2, x)", "a root of the unknown"),
        ("solve(x^1.5 == 8, x)", "a root of the unknown"),
        ("solve(hypot(x, 3) == 5, x)", "a root of the unknown"),
        ("solve(abs(x) == 2, x)", "a comparison of the unknown"),
        (
            "fn f(x) = if x > 0 { x } else { 0 }; solve(f(x) == 2, x)",
            "a comparison of the unknown",
        ),
        ("solve(floor(x) == 2, x)", "a rounding of the unknown"),
        ("solve(x % 3 == 2, x)", "a rounding of the unknown"),
        ("solve(2^x == 8, x)", "the unknown in an exponent"),
        ("solve(x! == 6, x)", "has no value yet"),
        ("solve(1/(x - x) == 1, x)", "division by zero"),
        ("solve(x^20001 == x + 1, x)", "past the limit of 20000"),
        ("solve((x^100000)^100000 == 0, x)", "power of the unknown"),
        ("solve(solve(y == x, y)[0] == 1, x)", "another `solve`"),
        (
            "fn f(a) = solve(x == g(a, x), x)[0]; fn g(a, x) = if len(a) == 0 { f([x]) } else { a[0] }; f([])",
            "another `solve`",
        ),
    ]);
}

#[test]
fn a_slip_in_the_call_is_explained() {
    assert_fails(&[
        ("solve(x = 2*x - 1, x)", "needs `==`"),
        ("solve(x^2 == 2)", "needs the name of the unknown"),
        ("solve(x^2 - 2, x)", "needs an equation"),
        ("solve()", "needs an equation"),
        ("solve(x^2 < 2, x)", "not an inequality"),
        ("solve(x^2 == 2, \"x\")", "the name of the unknown"),
        ("solve(x + y == 2, x, y)", "one unknown"),
        ("solve((x + y == 2, x == y), (x, y))", "one unknown"),
        ("y = 2; solve(y^2 == 4, x)", "has no `x` in it"),
        ("solve(x == 1, x); x", "unknown name `x`"),
    ]);
    let error = radicand::evaluate("solve(x + y == 2, x)").unwrap_err();
    assert!(error.hint().unwrap().contains("takes one unknown"));
}

/// A factor in x, and its real roots.
fn known_factor() -> impl Strategy<Value = (String, String)> {
    let surd = || (-3..4, 1..3, 2..6).prop_map(|(a, b, d)| format!("({a} + sqrt({d})/{b})"));
    prop_oneof![
        (1..5, -6..7).prop_map(|(a, b)| (format!("({a}*x - {b})"), format!("{b}/{a},"))),
        surd().prop_map(|root| (format!("(x - {root})"), format!("{root},"))),
        (1..9).prop_map(|d| (format!("(x^2 - {d})"), format!("sqrt({d}), -sqrt({d}),"))),
        (-2..3, -5..6)
            .prop_map(|(b, d)| (format!("((x - {b})^3 - {d})"), format!("{b} + cbrt({d}),"))),
        (1..9).prop_map(|d| (format!("(x^2 + {d})"), String::new())),
    ]
}

proptest! {
    #![proptest_config(seeded(80))]

    /// What is added to both sides makes `solve` multiply the factors out, and find them again.
    #[test]
    fn the_solutions_are_the_known_roots_that_no_divisor_has(
        above in prop::collection::vec((known_factor(), 1..3), 1..4),
        (below, poles) in known_factor(),
    ) {
        let roots: String = above.iter().map(|((_, roots), _)| roots.as_str()).collect();
        let factors = above.iter().map(|((factor, _), power)| format!("{factor}^{power}"));
        let product = Vec::from_iter(factors).join("*");
        printed(&format!(
            "fn left(x) = {product}/{below} + x
            found = solve(left(x) == x, x)
            assert(all(left(x) == x for x in found))
            assert(all((x in found) != (x in ({poles})) for x in ({roots})))
            assert(all(found[k - 1] < found[k] for k in 1..len(found)))"
        ));
    }
}
