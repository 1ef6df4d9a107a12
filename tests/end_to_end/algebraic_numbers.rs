//! Minimal polynomials, and the proofs that the degree of a number makes possible.

use proptest::prelude::*;

use crate::support::{assert_prints, printed, run, seeded};

#[test]
fn minimal_polynomials_are_the_published_ones() {
    assert_prints(&[
        (
            "minimal_polynomial(0); minimal_polynomial(-2/3)",
            "(1, 0)\n(3, 2)",
        ),
        (
            "minimal_polynomial(sqrt(2) + cbrt(3))",
            "(1, 0, -6, -6, 12, -36, 1)",
        ),
        (
            "minimal_polynomial(sqrt(2) + sqrt(3) + sqrt(5))",
            "(1, 0, -40, 0, 352, 0, -960, 0, 576)",
        ),
        (
            "minimal_polynomial(2 + 1/sqrt(1 + sqrt(3)))",
            "(2, -16, 50, -72, 39)",
        ),
        // The plastic number, and an integer in disguise.
        (
            "minimal_polynomial(cbrt((9 + sqrt(69))/18) + cbrt((9 - sqrt(69))/18))",
            "(1, 0, -1, -1)",
        ),
        (
            "minimal_polynomial(cbrt(20 + sqrt(392)) + cbrt(20 - sqrt(392)))",
            "(1, -4)",
        ),
        // Gauss's 2·cos(2π/17).
        (
            "w = sqrt(17); a = sqrt(34 - 2*w); b = sqrt(34 + 2*w)
            minimal_polynomial((w - 1 + a + 2*sqrt(17 + 3*w - a - 2*b))/8)",
            "(1, 1, -7, -6, 15, 10, -10, -4, 1)",
        ),
        // The differences of 2·cos 40°, 2·cos 80° and 2·cos 160°.
        (
            "r = real_roots((1, 0, -3, 1)); minimal_polynomial(r[2] - r[0])",
            "(1, 0, -9, -9)",
        ),
        ("len(minimal_polynomial(1.05^(1/365)))", "366"),
    ]);
}

#[test]
fn a_polynomial_past_the_work_limit_is_undecided() {
    for script in [
        "minimal_polynomial(2^(1/1000) + 3^(1/1000))",
        "real_roots((1, 1, 0, 2^(1/1000)))",
    ] {
        run(&["-e", script, "--max-work", "1000000"]).failure(1, "undecided");
    }
}

#[test]
fn coefficients_may_be_irrational_and_roots_repeated() {
    assert_prints(&[
        ("real_roots((1, -7, 15, -9, 0, 0, 0), multiplicity=true)", "((0, 3), (1, 1), (3, 2))"),
        ("real_roots((sqrt(2), 0, 0, -sqrt(128)))", "(2,)"),
        ("real_roots((sqrt(2) + sqrt(3) - sqrt(5 + sqrt(24)), 2, -1))", "(0.5,)"),
        ("exact(real_roots((1, -sqrt(8), 2), multiplicity=true))", r#"(("sqrt(2)", "2"),)"#),
        // (x − w)³·(x + w)²·(x − 1), whose roots w and −w are conjugates.
        (
            "w = sqrt(1 + sqrt(2)); p = [1]
            for r in (w, w, w, -w, -w, 1) { p = [(p + [0])[k] - r*([0] + p)[k] for k in 0..=len(p)] }
            real_roots(p, multiplicity=true) == ((-w, 2), (1, 1), (w, 3))",
            "true",
        ),
    ]);
}

#[test]
fn symmetric_expressions_are_decided_at_any_degree() {
    // The 2·cos(2πk/p) for a prime p. Their tenth powers add up to (252·p − 1024)/2, and the
    // discriminant is p^(n − 1).
    for prime in [17, 41] {
        let script = format!(
            "p = {prime}; n = (p - 1)/2
            r = real_roots([(-1)^(k//2)*binomial(n - (k + 1)//2, k//2) for k in 0..=n])
            sum(x^10 for x in r)
            differences = product(r[i] - r[j] for i in 0..n for j in 0..i)
            assert(differences^2 == p^(n - 1) and differences == sqrt(p)^(n - 1))
            assert(product((r[i] - r[j])^2 for i in 0..n for j in 0..i) != p^(n - 1) + 1e-100)
            sum(r[i]^(n - 1)/product(r[i] - r[j] for j in 0..n if j != i) for i in 0..n)
            sum(1/(2 - x) for x in r) == (p^2 - 1)/24
            c = [1]; for x in r {{ c = [(c + [0])[k] - x*([0] + c)[k] for k in 0..=len(c)] }}
            c[n/2] == (-1)^(n/4)*binomial(3*n/4, n/4)"
        );
        let tenth_powers = (252 * prime - 1024) / 2;
        assert_eq!(printed(&script), format!("{tenth_powers}\n1\ntrue\ntrue"));
    }
    // Chebyshev's polynomial of degree 15 has factors of degree 1, 2, 4 and 8.
    assert_prints(&[(
        "fn t(n, x) { a, b = 1, x; for k in 0..n { a, b = b, 2*x*b - a }; a }
        r = solve(t(15, x) == 0, x); sum(x^6 for x in r); product(1 - x for x in r) == 2^-14",
        "4.6875\ntrue",
    )]);
}

#[test]
fn symmetric_expressions_have_formulas_and_polynomials() {
    // The roots add up to −1 and their squares to 15, and the discriminant is 17^7.
    assert_prints(&[(
        "r = real_roots((1, 1, -7, -6, 15, 10, -10, -4, 1))
        exact(product(r[i] - r[j] for i in 0..8 for j in 0..i))
        exact(stdev(r, sample=false))
        minimal_polynomial(sum(x^10 for x in r))
        minimal_polynomial(cbrt(sum(x^2 for x in r)))",
        "4913*sqrt(17)\nsqrt(119)/8\n(1, -1630)\n(1, 0, 0, -15)",
    )]);
}

#[test]
fn a_near_symmetry_proves_nothing() {
    // Were either side taken for symmetric, so close a number would be taken for that integer.
    assert_prints(&[(
        "r = real_roots((1, 1, -7, -6, 15, 10, -10, -4, 1))
        [sum(x^10 for x in r) + r[k]^200*r[3]^300*r[4]^300 == 1630 for k in (3, 4)]
        sum(r[k]^300*r[(k + 1) % 8]^300 for k in 3..4) + sum(r) > -1",
        "(false, false)\ntrue",
    )]);
}

#[test]
fn two_ways_to_double_a_polygon_agree() {
    let sides = |steps| {
        format!(
            "s = 1; u = 1; a = 2*sqrt(3); b = 3
            for k in 1..={steps} {{
                s = sqrt(2 - sqrt(4 - s^2)); u = u/sqrt(2 + sqrt(4 - u^2))
                a = 2*a*b/(a + b); b = sqrt(a*b)
            }}"
        )
    };
    assert_prints(&[
        (
            &format!("{}; (s < u + 1e-900, s == u)", sides(8)),
            "(true, true)",
        ),
        (&format!("{}; s == u", sides(24)), "true"),
        (&format!("{}; b == 3*2^5*s", sides(5)), "true"),
        // The side of the 96-gon is 2·cos(2π·47/192), of degree φ(192)/2.
        (
            &format!("{}; len(minimal_polynomial(u)) - 1", sides(4)),
            "32",
        ),
    ]);
}

fn algebraic_number() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (1..9, 1..4).prop_map(|(a, b)| format!("({a}/{b})")),
        (2..13).prop_map(|n| format!("sqrt({n})")),
        (2..5).prop_map(|n| format!("cbrt({n})")),
        (0..3).prop_map(|k| format!("real_roots((1, 0, -4, 1))[{k}]")),
    ];
    leaf.prop_recursive(2, 3, 2, |inner| {
        (inner.clone(), inner, 0..5).prop_map(|(a, b, kind)| match kind {
            0 => format!("({a} + {b})"),
            1 => format!("({a} - {b})"),
            2 => format!("({a}*{b})"),
            3 => format!("({a}/(1 + {b}^2))"),
            _ => format!("sqrt(abs({a} + {b}))"),
        })
    })
}

proptest! {
    #![proptest_config(seeded(60))]

    /// `real_roots` factors the polynomial anew, so the last line checks that it is irreducible.
    #[test]
    fn a_number_is_a_root_of_its_minimal_polynomial(number in algebraic_number()) {
        printed(&format!(
            "x = {number}; p = minimal_polynomial(x)
            v = 0; g = 0; for c in p {{ v = v*x + c; g = gcd(g, c) }}
            assert(v == 0 and g == 1 and p[0] > 0)
            assert(minimal_polynomial(real_roots(p)[0]) == p)"
        ));
    }
}
