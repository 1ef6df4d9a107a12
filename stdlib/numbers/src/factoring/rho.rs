//! Pollard's rho method, with Brent's way to find a cycle.
//!
//! The walk x → x² + 1 meets itself modulo a prime p after about √p steps, and then p divides the
//! difference of two of its values. Each value is compared with the one at the last power of two.

use num_bigint::BigUint;

use super::residues::Ring;
use crate::{Context, Result, kernel};

/// The walk ends after twice this many steps, by when elliptic curves are the quicker method.
const LONGEST_LAP: u64 = 1 << 10;
pub const PRODUCTS: u64 = 4 * LONGEST_LAP;

/// The first divisor above 1 that the walk shows, which may be the modulus itself. 1 if there is none.
pub fn search<R: Ring>(ring: &R, context: &Context) -> Result<BigUint> {
    let one = ring.residue(&BigUint::ONE);
    let next = |value: &R::Residue| ring.add(&ring.square(value), &one);
    let shared = |value: &R::Residue| kernel::gcd(&ring.value(value), ring.modulus(), context);
    let mut hare = next(&one);
    for lap in (5..=LONGEST_LAP.ilog2()).map(|bits| 1 << bits) {
        let (tortoise, mut gaps) = (hare.clone(), one.clone());
        for _ in 0..lap {
            context.check()?;
            hare = next(&hare);
            gaps = ring.multiply(&gaps, &ring.subtract(&hare, &tortoise));
        }
        let mut divisor = shared(&gaps)?;
        if divisor == *ring.modulus() {
            // Every prime has shown in this lap. Step by step, one may show before the others.
            (hare, divisor) = (tortoise.clone(), BigUint::ONE);
            while divisor == BigUint::ONE {
                hare = next(&hare);
                divisor = shared(&ring.subtract(&hare, &tortoise))?;
            }
        }
        if divisor != BigUint::ONE {
            return Ok(divisor);
        }
    }
    Ok(BigUint::ONE)
}
