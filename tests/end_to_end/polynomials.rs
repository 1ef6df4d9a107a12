//! The real roots of polynomials, as numbers like any other.

use num_bigint::BigInt;
use proptest::prelude::*;
use radicand::BigRational;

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
    let mixed = expanded([[3, -1].as_slice(), &[1, -1, -1], &[1, 0, 0, 0, -1, -1]].map(factor));
    assert_prints(&[
        (
            &formulas(mixed.as_str()),
            "(1 - sqrt(5))/2\n1/3\nreal_roots((1, 0, 0, 0, -1, -1))[0]\n(1 + sqrt(5))/2",
        ),
        (&formulas("(0, 0.5, 0, 0, -1)"), "cbrt(2)"),
        // The plastic number.
        (
            &formulas("(1, 0, -1, -1)"),
            "(cbrt(108 + 12*sqrt(69)) + cbrt(108 - 12*sqrt(69)))/6",
        ),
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
            "real_roots([1] * 20002)",
            "degree of this polynomial is past the limit of 20000",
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
fn the_roots_of_chebyshev_polynomials_are_cosines() {
    // Each root is 2·cos θ with 2·cos(nθ) = 0. The greatest comes from halving a right angle.
    printed(
        "n = 128; p = [0] * (n + 1)
        for k in 0..=n/2 { p[2*k] = (-1)^k*binomial(n - k, k)*n/(n - k) }
        r = real_roots(p); c = 0; for _ in 0..7 { c = sqrt(2 + c) }
        assert(len(r) == n and digits(r[-1], 60) == digits(c, 60))
        assert(all(-1e-40 < r[k - 1] + r[k + 1] - (c^2 - 2)*r[k] < 1e-40 for k in 1..n - 1))",
    );
}

#[test]
fn a_very_high_degree_gives_up_its_rational_roots() {
    assert_prints(&[
        ("solve(x^3000 == 1, x)", "(-1, 1)"),
        (
            "r = solve((3*x - 2)^2*(x^2 - 2)*(x^1201 - x - 1) + x == x, x)
            len(r), r[1], r[0] == -sqrt(2), r[2]^1201 == r[2] + 1",
            "(4, 2/3, true, true)",
        ),
    ]);
}

#[test]
fn a_high_power_of_a_root_is_found_by_squaring() {
    // Perrin's numbers are the sums of the powers of the roots, and a prime divides its own.
    assert_prints(&[(
        "x = real_roots((1, 0, -1, -1))[0]; n = 10^6
        x^n == x^(n - 1) + x^(n - 5), x^n == x^(n - 1) + x^(n - 5) + 1, round(x^10007) % 10007",
        "(true, false, 0)",
    )]);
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

    /// A product of linear factors, moved by far less than it swings between them, has a root beside
    /// each of theirs. They come in clusters, at and beside the points where intervals are halved.
    #[test]
    fn clusters_of_any_tightness_are_separated(
        clusters in prop::collection::vec((-40..40i64, 1..9i64, 0..200u32, 1..4i64), 1..5),
    ) {
        let mut roots = Vec::new();
        for (above, below, bits, count) in clusters {
            let near = |k| BigRational::new((BigInt::from(above) << bits) + k, BigInt::from(below) << bits);
            roots.extend((-1..count).map(near));
        }
        roots.sort();
        roots.dedup();
        let product = expanded(roots.iter().map(|root| vec![root.denom().clone(), -root.numer()]));
        let known: String = roots.iter().map(|root| format!("{root},")).collect();
        printed(&format!(
            "p = {product}; p[-1] += 2^-4000; found = real_roots(p); known = ({known})
            assert(len(found) == len(known))
            assert(all(abs(found[k] - known[k]) < 2^-300 for k in 0..len(known)))"
        ));
    }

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
