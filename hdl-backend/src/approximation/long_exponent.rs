//! An interval around a power such as x^(909/2000), from the leading bits of the long powers in it.
//!
//! For any guess y > 0 at the q-th root of V, let R = V/y^q. The root is y·R^(1/q), and by Bernoulli's
//! inequality 1 + (1 − 1/R)/q ≤ R^(1/q) ≤ 1 + (R − 1)/q. The upper end is a better guess.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::FromPrimitive;

use super::Power;
use super::interval::PLACES;
use crate::circuit::Range;

/// Each round about doubles the bits that a double has given.
const MOST_ROUNDS: usize = 4;

/// A positive number that lies in `range`·2^`twos`.
#[derive(Clone)]
struct Leading {
    range: Range,
    twos: i64,
}

impl Leading {
    /// Rounded outwards to this many bits.
    fn new(range: &Range, twos: i64, bits: u64) -> Self {
        let cut = range.high.bits().saturating_sub(bits);
        Self {
            range: Range::new(&range.low >> cut, ((&range.high - 1) >> cut) + 1),
            twos: twos + cut as i64,
        }
    }

    fn times(&self, other: &Self, bits: u64) -> Self {
        let (left, right) = (&self.range, &other.range);
        let range = Range::new(&left.low * &right.low, &left.high * &right.high);
        Self::new(&range, self.twos + other.twos, bits)
    }

    fn power(base: &BigInt, exponent: u32, bits: u64) -> Self {
        let base = Self::new(&Range::new(base.clone(), base.clone()), 0, bits);
        let places = (0..u32::BITS - exponent.leading_zeros()).rev();
        places.fold(Self::new(&Range::new(1, 1), 0, bits), |power, place| {
            let square = power.times(&power, bits);
            match exponent >> place & 1 {
                0 => square,
                _ => square.times(&base, bits),
            }
        })
    }
}

/// The value at x / 2^octave, in units of 2^−PLACES.
pub fn enclosed(power: &Power, x: &BigInt, octave: u64) -> Range {
    let (count, index) = (power.numerator, power.denominator);
    let rough = power.roughly(x, octave) * (PLACES as f64).exp2();
    let mut found = Range::new(0, BigInt::from_f64(rough).unwrap_or_default() + 1);
    let bits = found.high.bits() + 64;
    let leading = |base: &BigInt, exponent| Leading::power(base, exponent, bits);
    let [above, below] = [(power.scale.numer(), count), (power.scale.denom(), -count)]
        .map(|(scale, count)| leading(scale, 1).times(&leading(x, count.max(0) as u32), bits));
    let above = above.times(&leading(&(&power.factor << PLACES), index), bits);
    for _ in 0..MOST_ROUNDS {
        let guess = found.high.max(BigInt::ONE);
        let below = below.times(&leading(&guess, index), bits);
        let twos = above.twos - below.twos - octave as i64 * i64::from(count);
        let above = above.range.map(|end| end << twos.max(0));
        let below = below.range.map(|end| end << (-twos).max(0));
        let down = (&guess * (&above.low - &below.high)).div_floor(&(&above.low * index));
        let up = (&guess * (&above.high - &below.low)).div_ceil(&(&below.low * index));
        found = Range::new((&guess + down).max(BigInt::ZERO), guess + up);
        if &found.high - &found.low <= BigInt::from(2) {
            break;
        }
    }
    found
}
