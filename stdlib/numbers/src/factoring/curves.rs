//! Lenstra's elliptic curve method, on Montgomery's curves, whose points need only X and Z.
//!
//! Modulo each prime p of the number, a curve is a group with about p points. Once a point has been
//! multiplied by that count, p divides its Z.
//!
//! 1. Choose a curve as Suyama did, so that the count is a multiple of 12.
//! 2. Multiply a point by every prime power up to a bound. That gives Q.
//! 3. The count may have one larger prime, i·D ± j. Then i·D·Q and j·Q have the same X/Z modulo p,
//!    so multiply the differences for all i and j.

use num_bigint::BigUint;
use num_integer::Integer;

use super::residues::Ring;
use crate::powers::primes_up_to;
use crate::{Context, Error, Result, kernel};

/// Step 3 reaches this many times as far as step 2. From 30 to 100, the time hardly changes.
const SECOND_REACH: u64 = 70;
/// D is a multiple of this, so that a j that shares a factor with it can be left out.
const WHEEL: u64 = 2 * 3 * 5 * 7;

/// About how many products a curve takes.
pub fn products(bound: u64) -> u64 {
    25 * bound
}

/// The divisor that one curve shows, which may be 1 or the modulus itself. `seed` chooses the curve.
pub fn search<R: Ring>(ring: &R, seed: u64, bound: u64, context: &Context) -> Result<BigUint> {
    let run = || {
        let (curve, start) = Curve::choose(ring, seed, context)?;
        let point = curve.times(&prime_powers(bound), &start)?;
        let [x] = &curve.quotients(&[point])?[..] else {
            unreachable!("one quotient for each point");
        };
        curve.second_stage(x, bound * SECOND_REACH)
    };
    match run() {
        Ok(()) => Ok(BigUint::ONE),
        Err(Stop::Divisor(divisor)) => Ok(divisor),
        Err(Stop::Error(error)) => Err(error),
    }
}

enum Stop {
    /// A division has failed, because the divisor shares this with the modulus.
    Divisor(BigUint),
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

type Flow<T> = std::result::Result<T, Stop>;

fn invert<R: Ring>(ring: &R, residue: &R::Residue, context: &Context) -> Flow<R::Residue> {
    let value = ring.value(residue);
    match kernel::inverse(&value, ring.modulus(), context)? {
        Some(inverse) => Ok(ring.residue(&inverse)),
        None => Err(Stop::Divisor(kernel::gcd(&value, ring.modulus(), context)?)),
    }
}

/// The least common multiple of the numbers up to the bound.
fn prime_powers(bound: u64) -> BigUint {
    let highest = |prime: u64| prime.pow(bound.ilog(prime));
    primes_up_to(bound).into_iter().map(highest).product()
}

#[derive(Clone)]
struct Point<T> {
    x: T,
    z: T,
}

/// B·y² = x³ + A·x² + x.
struct Curve<'a, R: Ring> {
    ring: &'a R,
    /// (A + 2)/4.
    shape: R::Residue,
    one: R::Residue,
    context: &'a Context,
}

impl<'a, R: Ring> Curve<'a, R> {
    /// With u = σ² − 5 and v = 4σ, the shape is (v − u)³(3u + v)/(16u³v), and u³/v³ is the X/Z of a
    /// point. From σ = 6 on, v < u.
    fn choose(ring: &'a R, seed: u64, context: &'a Context) -> Flow<(Self, R::Residue)> {
        let sigma = BigUint::from(seed + 6);
        let (u, v) = (sigma.pow(2) - 5u8, sigma * 4u8);
        let above = (&u - &v).pow(3) * (&u * 3u8 + &v) * v.pow(2);
        let inverse = invert(ring, &ring.residue(&((&u * &v).pow(3) * 16u8)), context)?;
        let over = |above: &BigUint| ring.multiply(&ring.residue(above), &inverse);
        let curve = Self {
            ring,
            shape: ring.subtract(&ring.residue(&BigUint::ZERO), &over(&above)),
            one: ring.residue(&BigUint::ONE),
            context,
        };
        Ok((curve, over(&(u.pow(6) * 16u8))))
    }

    fn point(&self, x: &R::Residue) -> Point<R::Residue> {
        let (x, z) = (x.clone(), self.one.clone());
        Point { x, z }
    }

    #[inline]
    fn double(&self, Point { x, z }: &Point<R::Residue>) -> Point<R::Residue> {
        let ring = self.ring;
        let plus = ring.square(&ring.add(x, z));
        let minus = ring.square(&ring.subtract(x, z));
        let gap = ring.subtract(&plus, &minus);
        Point {
            x: ring.multiply(&plus, &minus),
            z: ring.multiply(&gap, &ring.add(&minus, &ring.multiply(&self.shape, &gap))),
        }
    }

    /// The sum of two points, but for a factor from their difference: its Z in X, and its X in Z.
    #[inline]
    fn unscaled_sum(&self, p: &Point<R::Residue>, q: &Point<R::Residue>) -> Point<R::Residue> {
        let ring = self.ring;
        let first = ring.multiply(&ring.subtract(&p.x, &p.z), &ring.add(&q.x, &q.z));
        let second = ring.multiply(&ring.add(&p.x, &p.z), &ring.subtract(&q.x, &q.z));
        Point {
            x: ring.square(&ring.add(&first, &second)),
            z: ring.square(&ring.subtract(&first, &second)),
        }
    }

    /// Montgomery's ladder: it keeps k·P and (k + 1)·P, for ever more leading bits k of the count.
    fn times(&self, count: &BigUint, x: &R::Residue) -> Result<Point<R::Residue>> {
        let mut pair = [self.point(x), self.double(&self.point(x))];
        for bit in (0..count.bits() - 1).rev() {
            self.context.check()?;
            let doubled = usize::from(count.bit(bit));
            let mut sum = self.unscaled_sum(&pair[0], &pair[1]);
            sum.z = self.ring.multiply(&sum.z, x);
            pair[doubled] = self.double(&pair[doubled]);
            pair[1 - doubled] = sum;
        }
        let [multiple, _] = pair;
        Ok(multiple)
    }

    /// So many points, starting with these two, each one `stride` on from the one before.
    fn progression(
        &self,
        start: [Point<R::Residue>; 2],
        stride: &Point<R::Residue>,
        count: u64,
    ) -> Result<Vec<Point<R::Residue>>> {
        let mut points = Vec::from(start);
        for last in 1..count as usize - 1 {
            self.context.check()?;
            let (sum, difference) = (self.unscaled_sum(&points[last], stride), &points[last - 1]);
            points.push(Point {
                x: self.ring.multiply(&sum.x, &difference.z),
                z: self.ring.multiply(&sum.z, &difference.x),
            });
        }
        Ok(points)
    }

    /// X/Z of each point, with one division for them all.
    fn quotients(&self, points: &[Point<R::Residue>]) -> Flow<Vec<R::Residue>> {
        let ring = self.ring;
        let (mut quotients, mut product) = (Vec::with_capacity(points.len()), self.one.clone());
        for point in points {
            quotients.push(ring.multiply(&point.x, &product));
            product = ring.multiply(&product, &point.z);
        }
        let mut inverse = invert(ring, &product, self.context)?;
        for (quotient, point) in quotients.iter_mut().zip(points).rev() {
            *quotient = ring.multiply(quotient, &inverse);
            inverse = ring.multiply(&inverse, &point.z);
        }
        Ok(quotients)
    }

    fn second_stage(&self, x: &R::Residue, reach: u64) -> Flow<()> {
        let ring = self.ring;
        // This D makes the points j·Q and the points i·D·Q cost about the same.
        let stride = (5 * reach).isqrt().next_multiple_of(WHEEL);
        let times = |count: u64| self.times(&count.into(), x);
        let odd = self.progression([times(1)?, times(3)?], &times(2)?, stride.div_ceil(4))?;
        let coprime = ((1u64..).step_by(2).zip(odd)).filter(|(j, _)| j.gcd(&WHEEL) == 1);
        let near = self.quotients(&Vec::from_iter(coprime.map(|(_, point)| point)))?;
        let giant = times(stride)?;
        let far = self.progression([giant.clone(), self.double(&giant)], &giant, reach / stride)?;

        // Two running products, so that the processor can work on both at once.
        let mut gaps = [self.one.clone(), self.one.clone()];
        for far in self.quotients(&far)? {
            self.context.check()?;
            for pair in near.as_chunks::<2>().0 {
                for (gap, near) in gaps.iter_mut().zip(pair) {
                    *gap = ring.multiply(gap, &ring.subtract(&far, near));
                }
            }
        }
        invert(ring, &ring.multiply(&gaps[0], &gaps[1]), self.context).map(drop)
    }
}
