//! Closed forms, exact formulas, and the identities that need them.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::support::{Folder, assert_fails, assert_prints, feed, printed, run, seeded};
use crate::terminal::Terminal;

/// Each formula is checked by hand, and must also read back as the number.
fn assert_formulas(cases: &[(&str, &str)]) {
    for (number, formula) in cases {
        assert_eq!(printed(&format!("exact({number})")), *formula, "{number}");
        assert_eq!(printed(&format!("{number} == {formula}")), "true");
    }
}

#[test]
fn a_formula_is_simplified_and_in_order() {
    assert_formulas(&[
        ("sqrt(8)", "2*sqrt(2)"),
        ("-sqrt(1/2)", "-sqrt(2)/2"),
        ("1/(1 + sqrt(2))", "-1 + sqrt(2)"),
        (
            "sqrt(6) + sqrt(45) - sqrt(2) + 1/2",
            "(1 - 2*sqrt(2) + 6*sqrt(5) + 2*sqrt(6))/2",
        ),
        ("3/(sqrt(6) - sqrt(3))", "sqrt(3) + sqrt(6)"),
        ("cbrt(54)", "3*cbrt(2)"),
        ("1/(cbrt(2) - 1)", "1 + cbrt(2) + cbrt(4)"),
        ("sqrt(sqrt(48))", "2*root(3, 4)"),
        ("2^(1/2) * 2^(1/3)", "root(32, 6)"),
        ("2^0.123", "2^(123/1000)"),
        ("sqrt(10007^2 * 10009)", "10007*sqrt(10009)"),
        ("1000 * 1.05^(1/12)", "1000*root(21/20, 12)"),
        ("-cbrt(2 + 2*sqrt(3))", "-cbrt(2 + 2*sqrt(3))"),
        ("1.05^0.9", "(21/20)^(9/10)"),
        (
            "sqrt(2 - sqrt(2 + sqrt(2)))*sqrt(2 + sqrt(2 + sqrt(2)))",
            "sqrt(2 - sqrt(2))",
        ),
        ("sqrt(12) * sqrt(3) / 8", "3/4"),
        ("sqrt((5 + sqrt(5))/2)", "sqrt(10 + 2*sqrt(5))/2"),
        ("1/sqrt(2 + sqrt(2))", "sqrt(4 - 2*sqrt(2))/2"),
        (
            "sqrt(2 + sqrt(2)) + sqrt(2 - sqrt(2))",
            "sqrt(4 + 2*sqrt(2))",
        ),
    ]);
}

#[test]
fn what_is_known_to_denest_denests() {
    assert_formulas(&[
        ("sqrt(5 + 2*sqrt(6))", "sqrt(2) + sqrt(3)"),
        ("sqrt((3 - sqrt(5))/2)", "(-1 + sqrt(5))/2"),
        ("sqrt(4 + 3*sqrt(2))", "root(2, 4) + root(8, 4)"),
        (
            "sqrt(10 + sqrt(24) + sqrt(40) + sqrt(60))",
            "sqrt(2) + sqrt(3) + sqrt(5)",
        ),
        ("cbrt(2 + sqrt(5))", "(1 + sqrt(5))/2"),
        ("cbrt(9*sqrt(3) + 11*sqrt(2))", "sqrt(2) + sqrt(3)"),
        ("cbrt(20 + 14*sqrt(2)) + cbrt(20 - 14*sqrt(2))", "4"),
        // Ramanujan's.
        ("cbrt(cbrt(2) - 1)", "(cbrt(3) - cbrt(6) + cbrt(12))/3"),
        (
            "sqrt(cbrt(5) - cbrt(4))",
            "(cbrt(2) + cbrt(20) - cbrt(25))/3",
        ),
        ("sqrt(cbrt(28) - 3)", "(-1 - cbrt(28) + cbrt(98))/3"),
        ("root(7*cbrt(20) - 19, 6)", "(-cbrt(18) + cbrt(45))/3"),
        (
            "cbrt(root(32/5, 5) - root(27/5, 5))",
            "(root(125, 5) + root(375, 5) - root(1125, 5))/5",
        ),
        (
            "root((3 + 2*root(5, 4))/(3 - 2*root(5, 4)), 4)",
            "(3 + sqrt(5) + root(5, 4) + root(125, 4))/2",
        ),
    ]);
}

#[test]
fn a_radicand_that_holds_a_nested_root_denests() {
    assert_formulas(&[
        (
            "sqrt(2 + sqrt(3) + 2*sqrt(1 + sqrt(3)))",
            "1 + sqrt(1 + sqrt(3))",
        ),
        // The square of √3 + √(4 + √7), in which neither root appears.
        (
            "sqrt(7 + sqrt(7) + 2*sqrt(12 + 3*sqrt(7)))",
            "(sqrt(2) + 2*sqrt(3) + sqrt(14))/2",
        ),
        (
            "sqrt(7 + sqrt(6) - 2*sqrt(12 + 3*sqrt(6)))",
            "-sqrt(3) + sqrt(4 + sqrt(6))",
        ),
        (
            "sqrt(8 + 2*sqrt(10 + 2*sqrt(5))) + sqrt(8 - 2*sqrt(10 + 2*sqrt(5)))",
            "sqrt(2) + sqrt(10)",
        ),
        (
            "sqrt(2 + 2*sqrt(2) + (2 + sqrt(2))*sqrt(1 + sqrt(2)))",
            "root(1 + sqrt(2), 4) + (1 + sqrt(2))^(3/4)",
        ),
        (
            "cbrt(5) + sqrt(2 + sqrt(2) - 2*sqrt(1 + sqrt(2)))",
            "-1 + cbrt(5) + sqrt(1 + sqrt(2))",
        ),
        ("sqrt(2 + sqrt(2 + sqrt(2)))", "sqrt(2 + sqrt(2 + sqrt(2)))"),
    ]);
}

#[test]
fn common_factors_go_outside_where_that_is_no_longer() {
    assert_formulas(&[
        ("sqrt(54) - sqrt(18)", "3*(sqrt(6) - sqrt(2))"),
        ("-sqrt(72)/7 - sqrt(108)/7", "-6*(sqrt(2) + sqrt(3))/7"),
        ("2*(1 + sqrt(2))", "2 + 2*sqrt(2)"),
        ("1000*1.05^(1/12) - 1000", "1000*(root(21/20, 12) - 1)"),
        (
            "cbrt(1 + sqrt(2)) + sqrt(3)*cbrt(1 + sqrt(2))",
            "(1 + sqrt(3))*cbrt(1 + sqrt(2))",
        ),
    ]);
}

#[test]
fn a_formula_is_never_much_longer_than_what_was_typed() {
    let unchanged = [
        "1/(1 + sqrt(2) + sqrt(3) + sqrt(5) + sqrt(7))",
        "1/(1 + sqrt(1 + sqrt(2)) + sqrt(1 + sqrt(3)))",
        "(1 + sqrt(2) + sqrt(3) + sqrt(5))^20",
        "4/(1 - root(20/21, 12))",
    ];
    assert_formulas(&unchanged.map(|number| (number, number)));
    // Half the perimeter of Archimedes' 96-gon is 48·√(2 − √(2 + √(2 + √(2 + √3)))).
    let polygon = "a = 2*sqrt(3); b = 3; for _ in 0..4 { a = 2*a*b/(a + b); b = sqrt(a*b) }";
    let formula = "24*sqrt(8 - 2*sqrt(8 + 2*sqrt(8 + 2*sqrt(2) + 2*sqrt(6))))";
    assert_formulas(&[(
        "48*sqrt(2 - sqrt(2 + sqrt(2 + sqrt(2 + sqrt(3)))))",
        formula,
    )]);
    assert_prints(&[(&format!("{polygon}; exact(b)"), formula)]);
}

#[test]
fn a_formula_comes_in_three_styles() {
    let styles = |number| {
        format!(r#"for s in ("text", "unicode", "latex") {{ print(exact({number}, s)) }}"#)
    };
    assert_prints(&[
        (&styles("sqrt(72)"), "6*sqrt(2)\n6√2\n6\\sqrt{2}"),
        (&styles("-0.75"), "-3/4\n-3/4\n-\\frac{3}{4}"),
        (
            &styles("(cbrt(2) + 2*root(3, 7))/5"),
            "(cbrt(2) + 2*root(3, 7))/5\n(∛2 + 2×3^(1/7))/5\n\\frac{\\sqrt[3]{2} + 2\\sqrt[7]{3}}{5}",
        ),
    ]);
    assert_fails(&[(
        r#"exact(2, style="ascii")"#,
        r#""text", "unicode" or "latex""#,
    )]);
}

#[test]
fn the_flag_makes_every_irrational_result_a_formula() {
    let script = "sqrt(8); (1/3, sqrt(2)/sqrt(8), cbrt(16)); print(sqrt(12)); digits(sqrt(2), 2)";
    let expected = "2*sqrt(2)\n(1/3, 0.5, 2*cbrt(2))\n2*sqrt(3)\n1.41\n";
    assert_eq!(run(&["--exact", "-e", script]).success(), expected);
    assert_eq!(
        feed(&["map", "--exact", "sqrt(n)"], "18\n").success(),
        "3*sqrt(2)\n"
    );
    run(&["--exact", "--digits", "3", "-e", "1"]).failure(2, "cannot be used with");
}

#[test]
fn past_the_work_limit_a_formula_is_the_operations_that_made_it() {
    let number = "sqrt(2 + cbrt(3))^2 - 1/(1 - sqrt(5 + sqrt(2)))";
    let outcome = run(&["--max-work", "100", "-e", &format!("exact({number})")]);
    assert_eq!(
        printed(&format!("{} == {number}", outcome.success().trim())),
        "true"
    );
}

#[test]
fn a_recurrence_keeps_no_history() {
    // More steps than a chain of operations may have. The map has period 3.
    let script = "x = sqrt(2); for _ in 0..1050000 { x = 1/(1 - x) }; exact(x)";
    assert_eq!(printed(script), "sqrt(2)");
}

#[test]
fn long_coordinates_are_found_when_a_proof_needs_them() {
    let modulus = 10u128.pow(20);
    let step = |(last, next): (u128, u128), _| (next, (last + next) % modulus);
    let (fibonacci, _) = (0..1_000_000).fold((0u128, 1u128), step);
    assert_prints(&[
        (
            "g = (1 + sqrt(5))/2; n = 10^6; (g^n - (1 - g)^n)/sqrt(5) % 10^20",
            &fibonacci.to_string(),
        ),
        ("(1 + sqrt(2))^(10^6) * (sqrt(2) - 1)^(10^6)", "1"),
        (
            "g = (1 + sqrt(5))/2; (a, b) = (1, g); for _ in 0..20000 { (a, b) = (b, a + b) }; a == g^20000",
            "true",
        ),
        // These coordinates would double at each step.
        (
            "x = 1; for _ in 0..60 { x = (x + sqrt(2)/x)/2 }; digits(x, 10)",
            "1.1892071150",
        ),
    ]);
}

#[test]
fn products_in_any_order_are_equal() {
    let script = "a = 1; b = 1; for k in 2..60 { a *= 1 + sqrt(k); b *= 1 + sqrt(61 - k) }; a == b";
    assert_eq!(printed(script), "true");
}

#[test]
fn exponents_of_any_length_cancel() {
    assert_prints(&[
        ("1.05^0.083333333 * 1.05^0.916666667", "1.05"),
        ("k = 0.30102999566398119521; 2^k * 5^k == 10^k", "true"),
        ("k = 1/(3^100 + 1); (6^k / 2^k)^2 == 9^k; 6^k / 2^k < 3^k + 1e-200", "true\ntrue"),
        ("k = 1 - 1e-30; (1 + sqrt(2))^k * (1 + sqrt(2))^(1 - k) == 1 + sqrt(2)", "true"),
        ("k = 0.30102999566398119521; 1.05^k * 1.05^(1 - k); (2/3)^k * 1.5^k", "1.05\n1"),
        (
            "k = 1.30102999566398119521; a = 1 + sqrt(2)/3; b = 2 - cbrt(3)
            (a^k * b^k == (a*b)^k, a^k * b^k < (a*b + 1e-900)^k, (1 + sqrt(2))^k * (sqrt(2) - 1)^k)",
            "(true, true, 1)",
        ),
        ("(sqrt(2)*sqrt(2)/2)^(10^19) == 1", "true"),
        ("one = sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))/sqrt(2); (-one)^(10^100 + 1)", "-1"),
        ("x = 1 + sqrt(2)/10^30; x^(2^70) * x^(2^70) == x^(2^71)", "true"),
    ]);
}

/// √(2 − a)·√(2 + a) is b. Relating the products of these roots would only raise the degree.
#[test]
fn a_zero_among_many_products_of_nested_roots_is_found() {
    let identity = "a = sqrt(2 + sqrt(2)); b = sqrt(2 - sqrt(2)); c = sqrt(26 - 17*sqrt(2))
        d = sqrt(a - 1); e = sqrt(3*sqrt(2) + c - 3); f = sqrt(a + 2)
        g = sqrt(5 + 3*sqrt(2)); h = sqrt(7 - sqrt(2))
        s = (1 + a + 2*b + 3*c + g)*(2 + d + 5*e + h) + (3 + a*c + b + h)*(1 + f + d*e + 7*g)
        sqrt(s^2 + sqrt(2 - a)*f - b) == s; sqrt(s^2 + sqrt(2 - a)*f - b + 1e-300) > s";
    assert_prints(&[(identity, "true\ntrue")]);
}

#[test]
fn nested_square_roots_cancel_in_pairs() {
    let sums = |terms, test| format!("a = 0; b = 0; {terms}; {test}");
    let halves = "for k in 1..=99 { a += sqrt(10 + sqrt(k)); b += sqrt(10 - sqrt(k)) }";
    let products = "for k in 1..=40 { b += sqrt((k + sqrt(2))*(k + sqrt(3))) }
        for k in 1..=40 { a += sqrt(k + sqrt(2))*sqrt(k + sqrt(3)) }";
    assert_prints(&[
        (
            &sums(halves, "a/b == 1 + sqrt(2); a/b < 1 + sqrt(2) + 1e-900"),
            "true\ntrue",
        ),
        (
            &sums(products, "a == b; b == a; a > b - 1e-900"),
            "true\ntrue\ntrue",
        ),
    ]);
}

#[test]
fn a_hidden_zero_is_within_every_size_limit() {
    for zero in [
        "sqrt(2)*sqrt(2) - 2",
        "sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2)) - sqrt(2)",
    ] {
        let script = format!(
            "y = {zero}; z = digits(y, 50); digits(y, sig=3)
            y = {zero}; y * 2^60000 * 2^60000; (y * 2^1000)^(10^6)"
        );
        assert_eq!(
            run(&["--max-bits", "2^16", "-e", &script]).success(),
            "0.00\n0\n0\n"
        );
    }
}

#[test]
fn building_a_number_keeps_to_the_work_limit() {
    assert_eq!(printed("1/((1 + (sqrt(2) - 1)^(10^8)) - 1) > 0"), "true");
    // The sign of the divisor is plain to the algebra, but its size takes 10^8 bits.
    let script = "t = (sqrt(2) - 1)^(10^8); 1/((1 + t + t*sqrt(1 + cbrt(2))) - 1)";
    run(&["--max-work", "2^24", "-e", script]).failure(1, "work limit");
}

#[test]
fn a_saved_session_keeps_closed_forms_and_roots() {
    let folder = Folder::new();
    let values = "(-(1+√5)^9/7, 1/(∛2+√3), 2^0.77, real_roots((1,0,-3,1))[0]^2 + √2)";
    let mut repl = Terminal::repl(&folder);
    for line in [
        &format!("t = {values}"),
        ":save s.root",
        ":reset",
        ":load s.root",
    ] {
        repl.enter(line);
    }
    assert_eq!(repl.enter(&format!("t == {values}")), "true");
}

/// A sum in a field of square roots, or of one pure root.
fn closed() -> impl Strategy<Value = Vec<(i32, u32, u32)>> {
    let terms = |index| prop::collection::vec((-9..9i32, 1..20u32, Just(index)), 1..4);
    prop_oneof![terms(2), terms(2), terms(3), terms(4)]
}

fn written(terms: &[(i32, u32, u32)]) -> String {
    let terms = terms
        .iter()
        .map(|(times, radicand, index)| format!("{times}*root({radicand}, {index})"));
    format!("({})", Vec::from_iter(terms).join(" + "))
}

fn nested() -> impl Strategy<Value = String> {
    let leaf = closed().prop_map(|terms| written(&terms));
    leaf.prop_recursive(2, 3, 2, |inner| {
        prop_oneof![
            (inner.clone(), "[-+*]", inner.clone())
                .prop_map(|(a, sign, b)| format!("({a} {sign} {b})")),
            (inner.clone(), 2..4u32).prop_map(|(x, index)| format!("root(abs({x}), {index})")),
            inner.prop_map(|x| format!("1/(1/3 + abs({x}))")),
        ]
    })
}

/// How many roots of a formula lie within each other.
fn nesting(formula: &str) -> usize {
    let (mut open, mut deepest) = (Vec::new(), 0);
    for (position, bracket) in formula.match_indices(['(', ')']) {
        match bracket {
            "(" => open.push(formula[..position].ends_with('t')),
            _ => drop(open.pop()),
        }
        deepest = deepest.max(open.iter().filter(|&&is_root| is_root).count());
    }
    deepest
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_formula_reads_back_as_its_number(x in nested(), style in "text|unicode") {
        let formula = printed(&format!("exact({x}, \"{style}\")"));
        prop_assert_eq!(printed(&format!("{formula} == {x}")), "true", "{}", formula);
    }

    #[test]
    fn the_square_root_of_a_square_is_denested(terms in closed(), times in 1..30u32) {
        let x = written(&Vec::from_iter(terms.iter().map(|term| (term.0, term.1, 2))));
        let found = printed(&format!("exact(sqrt({times}*{x}*{x}))"));
        prop_assert_eq!(found, printed(&format!("exact(sqrt({times})*abs({x}))")));
    }

    /// The square is multiplied out, so that nothing but denesting can find its root.
    #[test]
    fn the_root_of_a_square_with_nested_roots_is_denested(
        [a, b, c] in [-5..6i32, -5..6, 1..4], [p, q, r] in [2..12u32, 2..12, 1..9], deeper: bool,
    ) {
        let inner = if deeper { format!("sqrt(1 + sqrt({q}))") } else { format!("sqrt({q})") };
        let parts = format!("u = {a} + {b}*sqrt({p}); w = {r} + {inner}; v = {c}*sqrt(w)");
        let formula = printed(&format!("{parts}; exact(sqrt(u*u + {c}*{c}*w + 2*u*v))"));
        let value = format!("{parts}; digits({formula}, 60) == digits(abs(u + v), 60)");
        prop_assert_eq!(printed(&value), "true", "{}", formula);
        prop_assert!(nesting(&formula) <= 2 + usize::from(deeper), "{}", formula);
    }

    /// Adding and taking away a nested root keeps a number in the graph.
    #[test]
    fn closed_forms_agree_with_the_graph(a in closed(), b in closed(), power in -3..9i32) {
        let (a, b) = (written(&a), written(&b));
        printed(&format!(
            "w = sqrt(1 + cbrt(2)); a = {a} + 1/11; b = {b} + 1/13; (x, y) = (a + w - w, b + w - w)
            for (closed, graph) in (
                (a + b, x + y), (a - b, x - y), (a * b, x * y), (a / b, x / y), (a^{power}, x^{power})
            ) {{
                assert(floor(closed * 10^40) == floor(graph * 10^40))
                assert(floor(closed) == floor(graph) and round(closed) == round(graph))
                assert(sign(closed) == sign(graph) and closed == graph)
            }}"
        ));
    }

    #[test]
    fn the_floor_of_a_quadratic_satisfies_its_inequality(
        whole: i64, surd in any::<i64>(), shift in 0..63u32, radicand in 2..u64::MAX, below in 1..999i64,
    ) {
        let (surd, radicand) = (surd >> shift, (radicand >> (63 - shift)) | 2);
        let floor = printed(&format!("floor(({whole} + {surd}*sqrt({radicand}))/{below})"));
        let low = floor.parse::<BigInt>().unwrap() * below - whole;
        // t·|t| grows with t, so it keeps the order.
        let square = |t: BigInt| &t * BigInt::from(t.magnitude().clone());
        let surd = square(surd.into()) * radicand;
        prop_assert!(square(low.clone()) <= surd && surd < square(low + below));
    }
}
