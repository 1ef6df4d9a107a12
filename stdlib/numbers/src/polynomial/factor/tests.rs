use num_bigint::BigInt;
use proptest::prelude::*;

use super::lattice::{COLUMN_BITS, GUARD_BITS, Lattice};
use crate::Context;
use crate::budget::{Budget, Stop};
use crate::polynomial::{Polynomial, scramble};
use crate::testing::cases;

fn product<'a>(factors: impl IntoIterator<Item = &'a Polynomial>) -> Polynomial {
    Polynomial(factors.into_iter().fold(vec![BigInt::ONE], |left, right| {
        let mut product = vec![BigInt::ZERO; left.len() + right.degree()];
        for (first, own) in left.iter().enumerate() {
            for (second, other) in right.0.iter().enumerate() {
                product[first + second] += own * other;
            }
        }
        product
    }))
}

fn sorted(factors: Vec<(Polynomial, usize)>) -> Vec<(Vec<BigInt>, usize)> {
    let mut factors = Vec::from_iter(factors.into_iter().map(|(factor, count)| (factor.0, count)));
    factors.sort();
    factors
}

#[track_caller]
fn assert_factors(known: Vec<(Polynomial, usize)>) {
    let repeated = (known.iter()).flat_map(|(factor, count)| std::iter::repeat_n(factor, *count));
    let found = product(repeated).factors(&mut Budget::for_proof(&Context::default()));
    assert_eq!(found.ok().map(sorted), Some(sorted(known)));
}

/// The irreducible polynomial of √p₁ + √p₂ + …. With p(x + √q) = a + b·√q, the next is a² − q·b².
fn swinnerton_dyer(primes: &[i64]) -> Polynomial {
    let x = Polynomial(vec![BigInt::ZERO, BigInt::ONE]);
    primes.iter().fold(x, |known, &prime| {
        let (mut a, mut b): (Vec<BigInt>, Vec<BigInt>) = (Vec::new(), Vec::new());
        for coefficient in known.0.iter().rev() {
            a.insert(0, coefficient.clone());
            b.insert(0, BigInt::ZERO);
            for power in 0..a.len() - 1 {
                let carried = (&b[power + 1] * prime, a[power + 1].clone());
                a[power] += carried.0;
                b[power] += carried.1;
            }
        }
        let [a, b] = [a, b].map(Polynomial).map(|part| product([&part, &part]).0);
        Polynomial(a.iter().zip(b).map(|(a, b)| a - b * prime).collect())
    })
}

#[test]
fn many_local_factors_are_combined_within_the_work_limit() {
    assert_eq!(
        swinnerton_dyer(&[2, 3]).0,
        [1, 0, -10, 0, 1].map(BigInt::from)
    );
    assert_factors(vec![(swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), 1)]);
    let sets: [&[i64]; 4] = [&[2, 3, 5, 7, 11], &[2, 3, 5, 13], &[2, 3, 5, 7], &[3, 7]];
    assert_factors(sets.map(|primes| (swinnerton_dyer(primes), 1)).into());
}

#[test]
fn a_power_less_one_has_a_factor_for_each_divisor() {
    let mut coefficients = vec![BigInt::ZERO; 121];
    (coefficients[0], coefficients[120]) = ((-1).into(), 1.into());
    let found = Polynomial(coefficients).factors(&mut Budget::for_proof(&Context::default()));
    let mut degrees = Vec::from_iter(found.ok().unwrap().iter().map(|it| it.0.degree()));
    degrees.sort_unstable();
    // Euler's function of each divisor of 120.
    assert_eq!(degrees, [1, 1, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8, 16, 16, 32]);
}

#[test]
fn factoring_stops_at_the_work_limit() {
    let context = Context {
        max_work: 1 << 16,
        ..Context::default()
    };
    let outcome = swinnerton_dyer(&[2, 3, 5, 7, 11]).factors(&mut Budget::for_proof(&context));
    assert!(matches!(outcome, Err(Stop::Exhausted)));
}

#[test]
fn the_lattice_finds_the_subsets_that_add_up_to_whole_numbers() {
    let (context, one) = (Context::default(), 1i64 << (COLUMN_BITS + GUARD_BITS));
    let mut random = (0..).map(|count| (scramble(count) >> 1) as i64 % one);
    let mut lattice = Lattice::new(30);
    let found = (0..20).find_map(|_| {
        // Item k belongs to subset k mod 3, and the last three make the sums whole.
        let mut fractions = Vec::from_iter(random.by_ref().take(27));
        for subset in 0..3 {
            let sum: i64 = fractions[subset..27].iter().step_by(3).sum();
            fractions.push((-sum).rem_euclid(one));
        }
        let budget = &mut Budget::for_proof(&context);
        assert!(matches!(lattice.add_column(&fractions, budget), Ok(true)));
        lattice.classes()
    });
    let mut found = found.unwrap();
    found.sort();
    assert_eq!(
        found,
        [0, 1, 2].map(|subset| Vec::from_iter((subset..30).step_by(3)))
    );
}

/// Irreducible by Eisenstein's criterion for the prime 2, with short or long coefficients.
fn irreducible() -> impl Strategy<Value = Polynomial> {
    let coefficients = prop::collection::vec(any::<i128>(), 1..10);
    let shift = prop_oneof![Just(0u8), Just(100), Just(124)];
    (coefficients, any::<u64>(), shift).prop_map(|(lower, leading, shift)| {
        let mut all = Vec::from_iter(lower.iter().map(|each| BigInt::from(each >> shift) * 2));
        all[0] = &all[0] * 2 + 2;
        all.push((BigInt::from(leading) >> (shift / 2)) * 2 + 1);
        Polynomial(all).primitive(&Context::default()).unwrap()
    })
}

proptest! {
    #![proptest_config(cases(200))]

    #[test]
    fn a_product_gives_back_its_irreducible_factors(
        mut known in prop::collection::vec((irreducible().prop_map(|it| it.0), 1..3usize), 1..6),
    ) {
        known.sort();
        known.dedup_by(|left, right| left.0 == right.0);
        assert_factors(known.into_iter().map(|(each, count)| (Polynomial(each), count)).collect());
    }
}
