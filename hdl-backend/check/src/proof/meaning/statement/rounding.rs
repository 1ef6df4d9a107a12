//! The floor and the sign of a real number, and the five ways to round it.
//!
//! All of it rests on four facts about integers p, r > 0 and m ≥ 0, and a real y:
//!
//! 1. ⌊(p + y)/r⌋ = ⌊(p + ⌊y⌋)/r⌋.
//! 2. Two sizes are in the order of their powers.
//! 3. (√a ± √b)² = a + b ± √(4ab), and ⌊√y⌋ = ⌊√⌊y⌋⌋.
//! 4. ⌊c·m⌋ = ⌊l·m⌋, if no fraction whose denominator is at most m lies above l and at or below c.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use radicand_numbers::{Number, Rounding};

use super::Reader;
use super::fraction::{Cut, Fraction};
use super::real::{Base, Real, Root, Summand};
use super::symbol::{Flow, beyond};
use crate::proof::meaning::terms::{Step, Term, Terms, greatest_size};

#[derive(Clone, Copy)]
pub struct Sign {
    pub is_negative: Term,
    pub is_zero: Term,
}

/// What is added to the floor of a number to round it. `halves` is the cut of twice the number.
pub fn increment(terms: &Terms, halves: Cut, is_negative: Term, mode: Rounding) -> Term {
    let (has_half, is_odd) = (
        terms.field(halves.floor, 0, 1),
        terms.field(halves.floor, 1, 1),
    );
    let is_inexact = terms.not(halves.halved(terms).is_exact);
    let nearest = |tie_goes_up| terms.and(has_half, terms.implies(halves.is_exact, tie_goes_up));
    match mode {
        Rounding::Floor => terms.constant(0),
        Rounding::Ceiling => is_inexact,
        Rounding::Truncate => terms.and(is_negative, is_inexact),
        Rounding::Nearest => nearest(terms.not(is_negative)),
        Rounding::Even => nearest(is_odd),
    }
}

/// The sign of a sum of two numbers, from their minus signs and the order of their sizes.
fn sign_of_two(terms: &Terms, minus: [Term; 2], first_is_zero: Term, order: (Term, Term)) -> Sign {
    let (is_smaller, is_as_large) = order;
    let is_zero = terms.and(
        is_as_large,
        terms.or(terms.xor(minus[0], minus[1]), first_is_zero),
    );
    let is_negative = terms.and(
        terms.not(is_zero),
        terms.select(is_smaller, minus[1], minus[0]),
    );
    Sign {
        is_negative,
        is_zero,
    }
}

/// That of the sum of two roots, each with whether it has a minus sign.
fn sign_of_roots(terms: &Terms, [own, other]: [(Term, Root); 2]) -> Sign {
    let order = own.1.compare(terms, &other.1);
    sign_of_two(
        terms,
        [own.0, other.0],
        own.1.radicand.is_zero(terms),
        order,
    )
}

impl Reader<'_> {
    pub fn round(&self, number: &Real, mode: Rounding) -> Flow<Term> {
        let terms = self.terms;
        let halves = match mode {
            Rounding::Nearest | Rounding::Even => {
                self.cut(&number.times(&BigInt::from(2).into()))?
            }
            // These modes ask only whether the number is whole.
            Rounding::Floor | Rounding::Ceiling | Rounding::Truncate => {
                let Cut { floor, is_exact } = self.cut(number)?;
                let floor = terms.shift_left(floor, 1);
                Cut { floor, is_exact }
            }
        };
        let up = increment(terms, halves, terms.is_below(halves.floor, 0), mode);
        Ok(terms.add(terms.shift_right(halves.floor, 1), up))
    }

    pub fn cut(&self, number: &Real) -> Flow<Cut> {
        let (terms, number) = (self.terms, self.with_constants_split(number)?);
        match &number.summands[..] {
            [] => return Ok(number.rational.cut(terms)),
            [
                Summand {
                    base: Base::Root(_),
                    ..
                },
            ] if number.is_single(terms) => {
                return self.cut_summands(&number.summands);
            }
            _ => {}
        }
        let (whole, summands, divisor) = self.cleared(&number);
        let rest = self.cut_summands(&summands)?;
        let (floor, remainder) = terms.divide(terms.add(whole, rest.floor), divisor);
        let is_exact = terms.and(rest.is_exact, terms.equals(remainder, 0));
        Ok(Cut { floor, is_exact })
    }

    /// Beside another root, a constant such as 1 + √5 is a sum itself.
    fn with_constants_split(&self, number: &Real) -> Flow<Real> {
        let (terms, number) = (self.terms, self.in_fixed_point(number)?);
        if number.summands.len() < 2 {
            return Ok(number);
        }
        let mut split = Real::from(number.rational.clone());
        for summand in &number.summands {
            let Base::Constant(constant) = &summand.base else {
                split = self.add(&split, &Real::only(terms, summand.clone()))?;
                continue;
            };
            for piece in constant.terms(self.context)? {
                let factor = summand.signed_factor(terms).into();
                split = self.add(
                    &split,
                    &self.multiply(&self.real_of_constant(&piece)?, &factor)?,
                )?;
            }
        }
        Ok(split)
    }

    /// p, the summands of y, and r, where the number is (p + y)/r.
    fn cleared(&self, number: &Real) -> (Term, Vec<Summand>, Term) {
        let (terms, rational) = (self.terms, &number.rational);
        let factors = number.summands.iter().map(|summand| &summand.factor);
        let mut denominators = Vec::from_iter(factors.chain([rational]).map(|it| it.denominator));
        denominators.sort();
        denominators.dedup();
        let unit = rational.scale.denom();
        let clear = |own: &Fraction| {
            let others = denominators
                .iter()
                .filter(|&&other| other != own.denominator);
            let product = others.fold(own.numerator, |all, &other| terms.multiply(all, other));
            Fraction::whole(terms, product).times(&(&own.scale * unit))
        };
        let summands = number.summands.iter().map(|summand| Summand {
            factor: clear(&summand.factor),
            ..summand.clone()
        });
        let divisor = (denominators.iter()).fold(terms.constant(unit.clone()), |all, &own| {
            terms.multiply(all, own)
        });
        (clear(rational).ratio(terms).0, summands.collect(), divisor)
    }

    /// The factor of a constant has no term for a denominator.
    fn cut_summands(&self, summands: &[Summand]) -> Flow<Cut> {
        let terms = self.terms;
        match summands {
            [
                only @ Summand {
                    base: Base::Constant(constant),
                    ..
                },
            ] => {
                let factor = only.signed_factor(terms);
                self.cut_multiple(
                    &constant.multiply(&factor.scale.into(), self.context)?,
                    factor.numerator,
                )
            }
            [only] => {
                let size = self.size_of(only)?;
                Ok((size.content(terms).cut_root(terms, size.index))
                    .negate_if(terms, only.is_minus))
            }
            _ => {
                let (is_minus, square) = self.squared(summands)?;
                let (below, square) = (square.rational.denominator, self.cut(&square)?);
                // A solver cannot see that a square is not negative, if it holds a root.
                let is_natural = terms.implies(
                    terms.is_at_least(below, 1),
                    terms.is_at_least(square.floor, 0),
                );
                let cone = terms.cone([square.floor]).into_iter();
                let roots = cone.filter(|&term| terms.node(term).step == Step::Root(2));
                roots.for_each(|root| terms.note(root, is_natural));
                let mut size = Fraction::whole(terms, square.floor).cut_root(terms, 2);
                size.is_exact = terms.and(size.is_exact, square.is_exact);
                Ok(size.negate_if(terms, is_minus))
            }
        }
    }

    /// For a sum of two square roots: whether it has a minus sign, and its square.
    fn squared(&self, summands: &[Summand]) -> Flow<(Term, Real)> {
        let terms = self.terms;
        let sizes: Vec<_> = summands
            .iter()
            .map(|it| self.size_of(it))
            .collect::<Flow<_>>()?;
        let ([first, second], [Root { index: 2, .. }, Root { index: 2, .. }]) =
            (summands, &sizes[..])
        else {
            return beyond("a sum of roots, other than two square roots");
        };
        let (own, other) = (sizes[0].content(terms), sizes[1].content(terms));
        let is_minus = terms.select(
            own.compare(terms, &other).0,
            second.is_minus,
            first.is_minus,
        );
        let twice = Summand {
            is_minus: terms.xor(first.is_minus, second.is_minus),
            factor: Fraction::constant(terms, BigInt::from(2)),
            base: Base::Root(Root::of(terms, own.multiply(terms, &other), 2)),
        };
        let (rational, summands) = (own.add(terms, &other), vec![twice]);
        Ok((is_minus, Real { rational, summands }))
    }

    /// That of an irrational constant times an integer.
    fn cut_multiple(&self, constant: &Number, integer: Term) -> Flow<Cut> {
        let terms = self.terms;
        let (lower, upper) = self.neighbours(
            constant,
            &greatest_size(&terms.range(integer)).max(BigInt::ONE),
        )?;
        let is_negative = terms.is_below(integer, 0);
        let multiple = |by: &BigRational| terms.scale(integer, by.numer().clone());
        let [by_lower, by_upper] =
            [&lower, &upper].map(|by| terms.floor(multiple(by), by.denom().clone()));
        let floor = terms.select(is_negative, by_upper, by_lower);
        // For the same reason the next integer is past the other neighbour's multiple. A solver
        // would take long to see that.
        let [past_lower, past_upper] = [&lower, &upper].map(|by| {
            terms.at_most(
                multiple(by),
                terms.scale(terms.plus(floor, 1), by.denom().clone()),
            )
        });
        terms.note(floor, terms.select(is_negative, past_lower, past_upper));
        let is_exact = terms.equals(integer, 0);
        Ok(Cut { floor, is_exact })
    }

    /// Fractions a/b below an irrational number and c/d above it, with bc − ad = 1 and b + d above the
    /// bound. Every fraction between such a pair has a denominator of at least b + d.
    fn neighbours(&self, number: &Number, bound: &BigInt) -> Flow<(BigRational, BigRational)> {
        for places in std::iter::successors(Some(2 * bound.bits() + 32), |last| Some(2 * last)) {
            let unit = BigInt::ONE << places;
            let floor = number.floor_scaled(unit.magnitude(), self.context)?.value;
            // Euclid's algorithm on a near fraction, stopped as soon as the denominators suffice.
            let (mut above, mut below) = (2 * floor + 1u8, 2 * unit);
            let (mut older, mut newer) = ((BigInt::ZERO, BigInt::ONE), (BigInt::ONE, BigInt::ZERO));
            while &older.1 + &newer.1 <= *bound
                || newer.1 == BigInt::ZERO
                || older.1 == BigInt::ZERO
            {
                let (mut count, rest) = BigInt::div_mod_floor(&above, &below);
                if newer.1 > BigInt::ZERO {
                    count = count.min((bound - &older.1) / &newer.1).max(BigInt::ONE);
                }
                let next = (&older.0 + &count * &newer.0, &older.1 + &count * &newer.1);
                (older, newer, above, below) = (newer, next, below, rest);
            }
            let mut pair = [older, newer].map(|(above, below)| BigRational::new(above, below));
            pair.sort();
            let side = |end: &BigRational| number.compare(&end.clone().into(), self.context);
            if side(&pair[0])?.is_gt() && side(&pair[1])?.is_lt() {
                return Ok(pair.into());
            }
        }
        unreachable!("the places have no end")
    }

    pub fn sign_of_difference(&self, left: &Real, right: &Real) -> Flow<Sign> {
        let right = right.negate_if(self.terms, self.terms.constant(1));
        match self.as_roots(left, &right) {
            Some(roots) => Ok(sign_of_roots(self.terms, roots)),
            None => self.sign(&self.add(left, &right)?),
        }
    }

    pub fn sign(&self, number: &Real) -> Flow<Sign> {
        let terms = self.terms;
        if let ([only], true) = (&number.summands[..], number.is_single(terms)) {
            let is_zero = match &only.base {
                Base::Constant(_) => only.factor.is_zero(terms),
                Base::Root(root) => {
                    terms.or(only.factor.is_zero(terms), root.radicand.is_zero(terms))
                }
            };
            let is_negative = terms.and(only.is_minus, terms.not(is_zero));
            return Ok(Sign {
                is_negative,
                is_zero,
            });
        }
        let number = self.with_constants_split(number)?;
        let signed = |summand: &Summand| Flow::Ok((summand.is_minus, self.size_of(summand)?));
        let (whole, summands, _) = self.cleared(&number);
        let (is_negative, is_zero) = (terms.is_below(whole, 0), terms.equals(whole, 0));
        let size = Fraction::whole(terms, terms.absolute(whole));
        Ok(match &summands[..] {
            [] => Sign {
                is_negative,
                is_zero,
            },
            [
                Summand {
                    base: Base::Constant(_),
                    ..
                },
            ] => {
                let rest = self.cut_summands(&summands)?;
                Sign {
                    is_negative: terms.is_below(terms.add(whole, rest.floor), 0),
                    is_zero: terms.and(is_zero, rest.is_exact),
                }
            }
            [only] => sign_of_roots(
                terms,
                [(is_negative, Root::of(terms, size, 1)), signed(only)?],
            ),
            [first, second] if terms.is(whole, 0) => {
                sign_of_roots(terms, [signed(first)?, signed(second)?])
            }
            _ => {
                let (is_minus, square) = self.squared(&summands)?;
                let less = size.power(terms, 2).negate_if(terms, terms.constant(1));
                let excess = self.sign(&self.add(&square, &less.into())?)?;
                let is_smaller = terms.not(terms.or(excess.is_negative, excess.is_zero));
                sign_of_two(
                    terms,
                    [is_negative, is_minus],
                    is_zero,
                    (is_smaller, excess.is_zero),
                )
            }
        })
    }
}
