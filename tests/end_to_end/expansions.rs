//! Continued fractions, best approximations and repeating decimals.

use num_bigint::BigInt;
use num_integer::Integer;
use proptest::prelude::*;

use crate::support::{assert_fails, assert_prints, printed, seeded};

/// Euclid's algorithm, step by step.
fn terms(mut above: BigInt, mut below: BigInt) -> Vec<String> {
    let mut terms = Vec::new();
    while below != BigInt::ZERO {
        let (term, rest) = above.div_mod_floor(&below);
        terms.push(term.to_string());
        (above, below) = (below, rest);
    }
    terms
}

fn printed_terms(script: &str) -> Vec<String> {
    let text = printed(script);
    let items = text.trim_matches(['(', ')', ',']).split(", ");
    items.map(str::to_owned).collect()
}

#[test]
fn continued_fractions_are_the_published_ones() {
    assert_prints(&[
        ("continued_fraction(415/93)", "(4, 2, 6, 7)"),
        (
            "continued_fraction(-0.5); continued_fraction(3)",
            "(-1, 2)\n(3,)",
        ),
        (
            "continued_fraction(415/93, 2); continued_fraction(415/93, 99)",
            "(4, 2)\n(4, 2, 6, 7)",
        ),
        (
            "continued_fraction(cbrt(2), 11)",
            "(1, 3, 1, 5, 1, 1, 4, 1, 1, 8, 1)",
        ),
        (
            "continued_fraction(-sqrt(2), 5); continued_fraction(sqrt(2), 0)",
            "(-2, 1, 1, 2, 2)\n()",
        ),
        // Brillhart's cubic, with its huge term.
        (
            "continued_fraction(real_roots((1, 0, -8, -10))[0], 122)[121]",
            "16467250",
        ),
        ("period(sqrt(61))", "(1, 4, 3, 1, 2, 2, 1, 3, 4, 1, 14)"),
        (
            "period((1 + sqrt(5))/2); period(cbrt(2 + sqrt(5)))",
            "(1,)\n(1,)",
        ),
        ("len(period(sqrt(1000000007)))", "12352"),
    ]);
    assert_fails(&[
        ("continued_fraction(sqrt(2))", "never ends"),
        ("continued_fraction(sqrt(2), 10^30)", "past the limit"),
        ("period(cbrt(2))", "a quadratic irrational"),
        ("period(sqrt(4))", "a quadratic irrational"),
        ("approximate(sqrt(2), 0)", "1 or more"),
        ("repeating(sqrt(2))", "an integer or a fraction"),
    ]);
}

#[test]
fn a_fraction_in_disguise_ends_and_a_number_beside_it_does_not() {
    let one = "one = sqrt(2 + sqrt(2))*sqrt(2 - sqrt(2))/sqrt(2)";
    assert_prints(&[
        (
            &format!("{one}; continued_fraction(one*415/93, 50)"),
            "(4, 2, 6, 7)",
        ),
        (&format!("{one}; approximate(one*415/93, 10^9)"), "415/93"),
        (
            "t = continued_fraction(1/2 - sqrt(2)/10^900, 3); (t[1], ilog(t[2]))",
            "(2, 899)",
        ),
    ]);
}

#[test]
fn a_long_expansion_lies_between_those_of_two_fractions() {
    let unit = BigInt::ONE << 12_000u32;
    let low: BigInt = (unit.pow(3) * 3u8).cbrt();
    let found = printed_terms("continued_fraction(cbrt(3), 3000)");
    assert_eq!(found, terms(&low + 1, unit.clone())[..3000]);
    assert_eq!(found, terms(low, unit)[..3000]);
}

#[test]
fn repeating_decimals_have_their_shortest_period() {
    assert_prints(&[
        ("repeating(1/6); repeating(-22/7)", "0.1(6)\n-3.(142857)"),
        (
            "repeating(5); repeating(-1/8); repeating(1/1001000)",
            "5\n-0.125\n0.000(000999)",
        ),
        // 10 is a primitive root of this prime.
        ("len(repeating(1/999983))", "999986"),
        ("len(repeating(7/(10^5000 - 1)))", "5004"),
    ]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_fraction_expands_as_by_euclid(above: i128, below in 1..u128::MAX) {
        let found = printed_terms(&format!("continued_fraction({above}/{below})"));
        prop_assert_eq!(found, terms(above.into(), below.into()));
    }

    #[test]
    fn a_quadratic_expands_as_a_fraction_beside_it(
        whole in -99..99i32, surd in prop_oneof![-9..0i32, 1..9i32], radicand in 1..50u32, below in 1..30u32,
    ) {
        let (radicand, unit) = (4 * radicand + 2, BigInt::ONE << 4_000u32);
        let x = format!("({whole} + {surd}*sqrt({radicand}))/{below}");
        let near = terms(&unit * whole + (&unit * &unit * radicand).sqrt() * surd, unit * below);
        prop_assert_eq!(printed_terms(&format!("continued_fraction({x}, 40)")), &near[..40]);
        let period = printed_terms(&format!("period({x})"));
        let repeated = Vec::from_iter(period.iter().cycle().take(150).cloned());
        prop_assert!((0..20).any(|start| near[start..start + 150] == repeated));
    }

    #[test]
    fn no_other_fraction_is_closer(radicand in 0..500u32, times in -9..9i32, index in 1..4u32, bound in 1..60u32) {
        printed(&format!(
            "x = {times}*root({radicand}/77, {index}); best = approximate(x, {bound})
            assert(denom(best) <= {bound})
            for q in 1..={bound} {{ assert(abs(x - round(x*q)/q) >= abs(x - best)) }}"
        ));
    }

    #[test]
    fn a_repeating_decimal_is_as_by_long_division(above in 0..9_000u32, below in 1..3_000u32) {
        let (mut rest, mut seen, mut digits) = (above % below, Vec::new(), String::new());
        while rest != 0 && !seen.contains(&rest) {
            seen.push(rest);
            digits += &(10 * rest / below).to_string();
            rest = 10 * rest % below;
        }
        if let Some(start) = seen.iter().position(|&earlier| earlier == rest) {
            digits = format!("{}({})", &digits[..start], &digits[start..]);
        }
        let expected = format!("{}.{digits}", above / below);
        prop_assert_eq!(printed(&format!("repeating({above}/{below})")), expected.trim_end_matches('.'));
    }
}
