//! The real roots of polynomials, as numbers like any other.

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::support::{Folder, assert_fails, assert_prints, mantissa, printed, seeded};

/// The coefficients of a product, as a tuple.
fn expanded(factors: impl IntoIterator<Item = Vec<BigInt>>) -> String {
    let product = factors.into_iter().fold(vec![BigInt::ONE], |left, right| {
        let mut product = vec![BigInt::ZERO; left.len() + right.len() - 1];
        for (first, a) in left.iter().enumerate() {
            for (second, b) in right.iter().enumerate() {
                product[first + second] += a * b;
            }
        }
        product
    });
    format!(
        "({},)",
        Vec::from_iter(product.iter().map(BigInt::to_string)).join(", ")
    )
}

fn factor(coefficients: &[i64]) -> Vec<BigInt> {
    coefficients.iter().map(|&each| each.into()).collect()
}

#[test]
fn each_root_is_the_simplest_kind_of_number() {
    let formulas =
        |coefficients| format!("for r in real_roots({coefficients}) {{ print(exact(r)) }}");
    let mixed = expanded([[3, -1].as_slice(), &[1, -1, -1], &[1, 0, -1, -1]].map(factor));
    assert_prints(&[
        (
            &formulas(mixed.as_str()),
            "(1 - sqrt(5))/2\n1/3\nreal_roots((1, 0, -1, -1))[0]\n(1 + sqrt(5))/2",
        ),
        (&formulas("(0, 0.5, 0, 0, -1)"), "cbrt(2)"),
        (
            &formulas("(1, 0, -10, 0, 1)"),
            "-sqrt(2) - sqrt(3)\nsqrt(2) - sqrt(3)\n-sqrt(2) + sqrt(3)\nsqrt(2) + sqrt(3)",
        ),
        (
            "real_roots((7,)); real_roots((1, 0, 1)); real_roots((2, 0, 0))",
            "()\n()\n(0,)",
        ),
        (
            r#"exact(real_roots((2, 0, -6, 1))[0], "latex")"#,
            r"\operatorname{root}_{0}\left(2x^{3} - 6x + 1\right)",
        ),
    ]);
}

#[test]
fn what_is_no_polynomial_is_refused() {
    assert_fails(&[
        ("real_roots((0, 0))", "zero polynomial"),
        ("real_roots(())", "zero polynomial"),
        (
            "real_roots([1] * 1002)",
            "degree of this polynomial is past the limit of 1000",
        ),
        ("real_roots((1, true))", "a tuple of numbers"),
        ("real_roots(5)", "a tuple of coefficients"),
    ]);
}

#[test]
fn roots_obey_their_identities() {
    assert_prints(&[
        (
            "real_roots((1, 0, -1, -1))[0] == cbrt((9 + sqrt(69))/18) + cbrt((9 - sqrt(69))/18)",
            "true",
        ),
        // Twice the cosines of 160°, 80° and 40°.
        (
            "(a, b, c) = real_roots((1, 0, -3, 1)); (a + b + c, a*b*c, c^2 - 2 == b, 1/a + 1/b + 1/c)",
            "(0, -1, true, 3)",
        ),
        (
            "x = real_roots((1, 0, 0, 0, -1, -1))[0]; (x^5 - x, x^5 < x + 1 + 1e-2000)",
            "(1, true)",
        ),
        (
            "real_roots((1, 0, -1, -1))[0]^2 == real_roots((1, -2, 1, -1))[0]",
            "true",
        ),
        (
            "x = real_roots((1, 0, -3, 1))[0]; exact(x^3); sqrt(-x)^2 + x",
            "-1 + 3*real_roots((1, 0, -3, 1))[0]\n0",
        ),
    ]);
}

#[test]
fn symmetric_functions_of_many_roots_are_rational() {
    let mut coefficients = expanded((1..=16).map(|root| factor(&[1, -root])));
    coefficients = coefficients.replace(",)", " + 1)");
    let script = format!("t = real_roots({coefficients}); (len(t), sum(t), sum(r^2 for r in t))");
    assert_eq!(printed(&script), "(16, 136, 1496)");
}

#[test]
fn clusters_and_huge_coefficients_are_separated() {
    let wilkinson = expanded((1..=100).map(|root| factor(&[1, -root])));
    let far = BigInt::from(10u8).pow(300);
    let close = expanded([0u8, 1, 1, 2].map(|gap| vec![far.clone(), -(&far + gap)]));
    assert_prints(&[
        (
            &format!("real_roots({wilkinson}) == [k for k in 1..=100]"),
            "true",
        ),
        (
            &format!("real_roots({close}) == (1, 1 + 1e-300, 1 + 2e-300)"),
            "true",
        ),
        // Mignotte's x^60 − 2(ax − 1)² has two roots √2·a^−31 apart.
        (
            "a = 10^6; t = real_roots([1] + [0]*57 + [-2*a^2, 4*a, -2])
            (len(t), t[1] < 1/a < t[2], digits((t[2] - t[1]) * a^31, 10))",
            "(4, true, 1.4142135623)",
        ),
        (
            "[ilog(abs(r)) for r in real_roots((1, -2*10^900, 0, 1))]",
            "(-451, -451, 900)",
        ),
    ]);
}

#[test]
fn the_digits_of_a_root_bracket_a_change_of_sign() {
    let low = mantissa(&printed(
        "digits(real_roots((1, 0, 0, 0, 0, 0, -7, -3))[-1], 3000)",
    ));
    let unit = num_bigint::BigUint::from(10u8).pow(3000);
    let is_past = |x: &num_bigint::BigUint| x.pow(7) > (x * 7u8 + &unit * 3u8) * unit.pow(6);
    assert!(!is_past(&low) && is_past(&(low + 1u8)));
    let stream =
        Folder::new().shell("radicand stream 'real_roots((1, 0, -1, -1))[0]' | head -c 22");
    assert_eq!(stream.success(), "1.32471795724474602596");
}

/// A factor, and its real roots.
fn known_factor() -> impl Strategy<Value = (Vec<i64>, String)> {
    prop_oneof![
        (1..30i64, -60..60i64).prop_map(|(a, b)| (vec![a, -b], format!("{b}/{a},"))),
        (1..9i64, -20..20i64, 1..40i64).prop_map(|(a, b, d)| {
            let roots = format!("({b} + sqrt({d}))/{a}, ({b} - sqrt({d}))/{a},");
            (vec![a * a, -2 * a * b, b * b - d], roots)
        }),
        (-9..9i64, -30..30i64).prop_map(|(b, d)| {
            (
                vec![1, -3 * b, 3 * b * b, -b * b * b - d],
                format!("{b} + cbrt({d}),"),
            )
        }),
        (-9..9i64, 1..9i64).prop_map(|(b, d)| (vec![1, -2 * b, b * b + d], String::new())),
    ]
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_roots_of_a_product_are_those_of_its_factors(
        factors in prop::collection::vec((known_factor(), 1..3usize), 1..6),
    ) {
        let known: String = factors.iter().map(|((_, roots), _)| roots.as_str()).collect();
        let repeated = factors.iter().flat_map(|((each, _), times)| vec![factor(each); *times]);
        let roots = format!("real_roots({})", expanded(repeated));
        printed(&format!(
            "found = {roots}; known = ({known})
            assert(all(r in found for r in known) and all(r in known for r in found))
            assert(all(found[k - 1] < found[k] for k in 1..len(found)))"
        ));
        let formulas = printed(&format!("join([exact(r) + \",\" for r in {roots}], \"\")"));
        prop_assert_eq!(printed(&format!("({formulas}) == {roots}")), "true");
    }
}
