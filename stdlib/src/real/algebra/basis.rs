//! A coprime basis: it serves as well as a factorisation, and takes only gcds to find.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use num_bigint::BigUint;
use num_traits::{One, ToPrimitive};

use super::form::AtomId;
use super::{Algebra, Outcome, Stop, TERM_COST};
use crate::kernel::{gcd, remove_factor};
use crate::powers::{decompose, primes_up_to};
use crate::roots::Method;

const TRIAL_LIMIT: u64 = 1 << 10;

/// Pairwise coprime, with no factor below the trial limit and no perfect power among them.
#[derive(Default)]
pub struct Basis(BTreeSet<BigUint>);

/// With no factor below the trial limit, anything below this is prime.
fn least_composite() -> BigUint {
    (TRIAL_LIMIT * TRIAL_LIMIT).into()
}

/// The small primes with their multiplicities, and what is left.
fn divide_by_trial(number: &BigUint) -> (Vec<(BigUint, u64)>, BigUint) {
    static PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_up_to(TRIAL_LIMIT));
    let mut rest = number.clone();
    let mut factors = Vec::new();
    for &prime in PRIMES.iter() {
        match rest.to_u64() {
            Some(1) => break,
            Some(word) if !word.is_multiple_of(prime) => continue,
            _ => {}
        }
        match remove_factor(&mut rest, &prime.into(), u64::MAX) {
            0 => {}
            count => factors.push((prime.into(), count)),
        }
    }
    (factors, rest)
}

impl Algebra<'_> {
    /// Makes the basis generate `number`.
    pub(super) fn cover(&mut self, number: &BigUint) -> Outcome<(Vec<(BigUint, u64)>, BigUint)> {
        self.charge(TERM_COST + 16 * number.bits())?;
        let (small, rest) = divide_by_trial(number);
        let mut pending = vec![rest.clone()];
        let mut split_one_in_use = false;
        // Running out of work halfway would lose what is pending, so the cost is charged after.
        let mut cost = 0;
        while let Some(mut next) = pending.pop() {
            self.context.check()?;
            if next.is_one() || self.basis.0.contains(&next) {
                continue;
            }
            let from = if next < least_composite() {
                least_composite()
            } else {
                BigUint::ONE
            };
            let mut shared = None;
            for member in self.basis.0.range(from..) {
                cost += 2 * (member.bits() + next.bits());
                let common = gcd(member, &next, self.context)?;
                if !common.is_one() {
                    shared = Some((member.clone(), common));
                    break;
                }
            }
            let Some((mut member, common)) = shared else {
                cost += 16 * next.bits();
                self.basis
                    .0
                    .insert(decompose(&next, Method::Auto, self.context)?.0);
                continue;
            };
            remove_factor(&mut next, &common, u64::MAX);
            pending.push(next);
            if common != member {
                self.basis.0.remove(&member);
                split_one_in_use |= self.bases.contains_key(&member);
                remove_factor(&mut member, &common, u64::MAX);
                pending.extend([member, common]);
            }
        }
        if split_one_in_use {
            return Err(Stop::BaseSplit);
        }
        self.charge(cost)?;
        Ok((small, rest))
    }

    /// A positive integer as a product of powers of bases.
    pub(super) fn factor(&mut self, number: &BigUint) -> Outcome<Vec<(AtomId, u64)>> {
        let (mut factors, mut rest) = self.cover(number)?;
        if self.basis.0.contains(&rest) {
            factors.push((rest, 1));
        } else if !rest.is_one() {
            self.charge((self.basis.0.len() as u64).saturating_mul(rest.bits()))?;
            for member in &self.basis.0 {
                match remove_factor(&mut rest, member, u64::MAX) {
                    0 => {}
                    count => factors.push((member.clone(), count)),
                }
            }
        }
        Ok(factors
            .into_iter()
            .map(|(base, count)| (self.base(base), count))
            .collect())
    }

    fn base(&mut self, base: BigUint) -> AtomId {
        if let Some(&atom) = self.bases.get(&base) {
            return atom;
        }
        let atom = self.add_atom(base.clone().into(), None);
        self.bases.insert(base, atom);
        atom
    }
}
