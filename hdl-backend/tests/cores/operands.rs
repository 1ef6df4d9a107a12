//! Operands to try, and the reference answers.

use num_bigint::BigUint;
use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub const EXPONENTS: std::ops::RangeInclusive<u64> = 2..=7;

pub fn power_of_two(bits: u64) -> BigUint {
    BigUint::from(1u8) << bits
}

pub fn all_below(limit: u64) -> Vec<BigUint> {
    (0..limit).map(BigUint::from).collect()
}

/// The least and the greatest radicand of every root below `limit`.
pub fn both_ends(limit: u32, exponent: u64) -> Vec<BigUint> {
    let power = |root: u32| BigUint::from(root).pow(exponent as u32);
    (0..limit)
        .flat_map(|root| [power(root), power(root + 1) - 1u8])
        .collect()
}

/// Seeded values below `limit`. Every other one is cut short by a random number of bits.
pub fn random_below(limit: &BigUint, count: usize, seed: u64) -> Vec<BigUint> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut bytes = vec![0; limit.bits() as usize / 8 + 8];
    let draw = |index: usize| {
        random.fill_bytes(&mut bytes);
        let cut = if index % 2 == 1 {
            random.random_range(0..limit.bits())
        } else {
            0
        };
        (BigUint::from_bytes_le(&bytes) % limit) >> cut
    };
    (0..count).map(draw).collect()
}

/// Zero, the greatest value, and `count` random ones, each with the perfect power below it and
/// that power's neighbours.
pub fn radicands_below(limit: &BigUint, exponent: u64, count: usize) -> Vec<BigUint> {
    let mut radicands = vec![BigUint::ZERO];
    let mut picks = random_below(limit, count, exponent);
    picks.push(limit - 1u8);
    for pick in picks {
        let power = pick.nth_root(exponent as u32).pow(exponent as u32);
        if power > BigUint::ZERO {
            radicands.push(&power - 1u8);
        }
        radicands.extend([&power + 1u8, power, pick]);
    }
    radicands.retain(|radicand| radicand < limit);
    radicands
}

/// The root, the remainder, and 1 if that is zero.
pub fn root_of(radicand: &BigUint, exponent: u64) -> [BigUint; 3] {
    let root = radicand.nth_root(exponent as u32);
    let remainder = radicand - root.pow(exponent as u32);
    let exact = BigUint::from(remainder == BigUint::ZERO);
    [root, remainder, exact]
}

/// Values and their widths side by side, the first lowest.
pub fn join(fields: &[(&BigUint, u64)]) -> BigUint {
    fields
        .iter()
        .rev()
        .fold(BigUint::ZERO, |higher, &(value, width)| {
            assert!(value.bits() <= width);
            (higher << width) | value
        })
}
