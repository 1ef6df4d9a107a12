use super::*;

fn factors(number: &BigUint) -> Vec<(BigUint, u64)> {
    let found = factor(number, &Context::default()).unwrap();
    assert!(found.rest.is_empty(), "{number}");
    found.primes.into_iter().collect()
}

fn prime_from(start: u128) -> BigUint {
    let is_prime = |it: &BigUint| primality::is_probable_prime(it, &Context::default()).unwrap();
    (start..).map(BigUint::from).find(is_prime).unwrap()
}

/// (a + b − c)², in which each step takes the largest operands that it may.
fn check_ring(ring: &impl Ring) {
    let modulus = ring.modulus();
    let values = [BigUint::ZERO, BigUint::ONE, modulus / 3u8, modulus - 1u8];
    let (mut residues, mut expected) = (values.each_ref().map(|it| ring.residue(it)), values);
    for turn in 0..200 {
        let [a, b, c] = [0, 1, 2].map(|offset| (turn + offset) % 4);
        let sum = ring.add(&residues[a], &residues[b]);
        residues[a] = ring.square(&ring.subtract(&sum, &residues[c]));
        expected[a] = (&expected[a] + &expected[b] + modulus - &expected[c]).pow(2) % modulus;
        assert_eq!(ring.value(&residues[a]), expected[a]);
    }
}

#[test]
fn residues_agree_with_plain_arithmetic_up_to_the_spare_bits() {
    let below = |bits: u64| (BigUint::ONE << (bits - SPARE_BITS)) - 59u8;
    check_ring(&Montgomery::<1>::new(&below(64)));
    check_ring(&Montgomery::<2>::new(&below(65)));
    check_ring(&Montgomery::<2>::new(&below(128)));
    check_ring(&Montgomery::<6>::new(&below(300)));
    check_ring(&Montgomery::<16>::new(&below(1024)));
    check_ring(&Plain(&below(1100)));
}

/// Primes just past those of trial division tend to show in the same step.
#[test]
fn close_small_primes_are_told_apart() {
    let primes = primes_up_to(6_000);
    for run in primes.windows(2).chain(primes.windows(5).step_by(7)) {
        let expected = Vec::from_iter(run.iter().map(|&prime| (prime.into(), 1)));
        assert_eq!(factors(&run.iter().copied().product()), expected);
    }
}

#[test]
fn products_of_known_primes_come_apart_at_every_width() {
    for (turn, exponent) in (1..).zip([2u64, 89, 127, 521, 607, 1279]) {
        let mersenne = (BigUint::ONE << exponent) - 1u8;
        let mut expected = vec![
            (prime_from(70_000 * turn), 3),
            (prime_from(900_000_000 * turn), 2),
            (prime_from(40_000_000_000 / turn), 1),
            (mersenne, 1),
        ];
        expected.sort();
        let power = |(prime, count): &(BigUint, u64)| prime.pow(*count as u32);
        assert_eq!(factors(&expected.iter().map(power).product()), expected);
    }
}

/// Morrison and Brillhart found these in 1970.
#[test]
fn the_seventh_fermat_number_has_its_published_factors() {
    let published = [59_649_589_127_497_217u128, 5_704_689_200_685_129_054_721];
    let found = factors(&((BigUint::ONE << 128u8) + 1u8));
    assert_eq!(found, published.map(|prime| (prime.into(), 1)));
}

#[test]
fn what_the_work_limit_leaves_is_kept() {
    let hard = prime_from(10u128.pow(30)) * prime_from(10u128.pow(31));
    let context = Context {
        max_work: 1 << 16,
        ..Context::default()
    };
    let found = factor(&(hard.pow(2) * 12u8), &context).unwrap();
    assert_eq!(found.primes, [(2u8.into(), 2), (3u8.into(), 1)].into());
    assert_eq!(found.rest, [(hard, 2)]);
}
