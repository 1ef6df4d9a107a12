//! How far a computed value can be from the exact one, and what each operation does to that.
//! `docs/error-bound.md` has these rules as a table.

use num_traits::{One, Signed};

use crate::formula::{Facts, Fraction, Interval};

/// Two statements about the computed value c and the exact value x. Both hold for every input:
/// c = x·(1 + `relative`) + `absolute`, and c = x + `total`.
#[derive(Clone, Copy, Debug)]
pub struct Error {
    /// What is known of x.
    pub of: Facts,
    relative: Interval,
    absolute: Interval,
    pub total: Interval,
    /// If x is zero, so is c.
    keeps_zero: bool,
}

impl Error {
    pub fn none(of: Facts) -> Self {
        Self::only_absolute(of, Interval::ZERO, true)
    }

    pub fn unbounded(of: Facts) -> Self {
        Self::only_absolute(of, Interval::ALL, false)
    }

    fn only_absolute(of: Facts, total: Interval, keeps_zero: bool) -> Self {
        Self {
            of,
            relative: Interval::ZERO,
            absolute: total,
            total,
            keeps_zero: keeps_zero || total == Interval::ZERO,
        }
    }

    /// Each statement is made as tight as the other allows. The rules below need 1 + relative > 0.
    fn tidied(mut self) -> Self {
        self.total = self.total_within(Interval::ALL);
        match self.relative.low > -1.0 {
            true => self,
            false => Self::only_absolute(self.of, self.total, self.keeps_zero),
        }
    }

    /// The error where the exact value is within these limits.
    pub fn total_within(&self, limits: Interval) -> Interval {
        (self.total).clamped(self.absolute + self.relative * self.of.range.clamped(limits))
    }

    /// The greatest error, if the unit is 2^−`bits` of the exact value, but never below `least`.
    pub fn in_floating_units(&self, bits: i64, least: Interval) -> f64 {
        let apart =
            self.relative.symmetric().shifted(bits) + self.absolute.symmetric() * least.inverse();
        let as_share = self
            .as_share()
            .map_or(Interval::ALL, |share| share.shifted(bits));
        apart
            .size()
            .min(as_share.size())
            .min((self.total * least.inverse()).size())
    }

    /// An r above −1 with c = x·(1 + r), if there is one. Then c has the sign of x.
    pub fn as_share(&self) -> Option<Interval> {
        if self.of.can_be_zero && !self.keeps_zero {
            return None;
        }
        let inverse = self.of.sizes().inverse();
        let inverse = match self.of.range {
            Interval { low: 0.0.., .. } => inverse,
            Interval { high: ..=0.0, .. } => -inverse,
            _ => inverse.symmetric(),
        };
        let share = (self.relative + self.absolute * inverse).clamped(self.total * inverse);
        (share.low > -1.0).then_some(share)
    }

    /// The same error, where more has become known of the exact value.
    pub fn about(self, of: Facts) -> Self {
        Self { of, ..self }.tidied()
    }

    /// The computed value changes by an amount. A zero stays zero.
    pub fn plus(mut self, change: Interval) -> Self {
        (self.absolute, self.total) = (self.absolute + change, self.total + change);
        self
    }

    /// The computed value changes by a share of itself, and by no more than `at_most`.
    pub fn stretched(mut self, share: Interval, at_most: Interval) -> Self {
        self.total = self.total + (share * (self.of.range + self.total)).clamped(at_most);
        self.relative = self.relative + share + self.relative * share;
        self.absolute = self.absolute + self.absolute * share;
        self.tidied()
    }

    /// Both values times an exact constant.
    pub fn times(mut self, factor: Interval, of: Facts) -> Self {
        (self.absolute, self.total) = (self.absolute * factor, self.total * factor);
        self.about(of)
    }

    /// The sizes of both values.
    pub fn of_size(mut self, of: Facts) -> Self {
        (self.absolute, self.total) = (self.absolute.symmetric(), self.total.symmetric());
        self.about(of)
    }

    pub fn sum(self, other: Self, of: Facts) -> Self {
        let total = self.total + other.total;
        if !self.of.range.agrees_in_sign(other.of.range) {
            let is_exact = |it: Self| [it.relative, it.absolute] == [Interval::ZERO; 2];
            return match is_exact(self) && is_exact(other) {
                true => Self::none(of),
                false => Self::only_absolute(of, total, false),
            };
        }
        let error = Self {
            of,
            relative: self.relative.hull(other.relative),
            absolute: self.absolute + other.absolute,
            total,
            keeps_zero: self.keeps_zero && other.keeps_zero,
        };
        error.tidied()
    }

    pub fn product(self, other: Self, of: Facts) -> Self {
        let grown = |it: Self| it.of.range + it.of.range * it.relative;
        let keeps_zero = |it: Self| it.keeps_zero || !it.of.can_be_zero;
        let error = Self {
            of,
            relative: self.relative + other.relative + self.relative * other.relative,
            absolute: grown(self) * other.absolute
                + (grown(other) + other.absolute) * self.absolute,
            total: self.of.range * other.total + (other.of.range + other.total) * self.total,
            keeps_zero: keeps_zero(self) && keeps_zero(other),
        };
        error.tidied()
    }

    /// One of the two, by an exact condition.
    pub fn either(self, other: Self, of: Facts) -> Self {
        let keeps_zero = |it: Self| it.keeps_zero || !it.of.can_be_zero;
        let error = Self {
            of,
            relative: self.relative.hull(other.relative),
            absolute: self.absolute.hull(other.absolute),
            total: self.total.hull(other.total),
            keeps_zero: keeps_zero(self) && keeps_zero(other),
        };
        error.tidied()
    }

    /// The greater or the lesser of the two. Near a tie, the computed values may pick the other one.
    pub fn extreme(self, other: Self, of: Facts) -> Self {
        let keeps_zero = self.as_share().and(other.as_share()).is_some();
        Self {
            keeps_zero,
            ..self.either(other, of)
        }
    }

    /// The exact power of the computed value. If the exact base cannot be negative, nor can that.
    pub fn power(self, exponent: Fraction, of: Facts) -> Self {
        let is_signed = self.of.range.low < 0.0;
        let keeps_zero = self.keeps_zero || !self.of.can_be_zero;
        // A bound on (x + d)^e − x^e, for an x of these sizes unless both x and d are zero.
        let change = |sizes: Interval, distance: Interval| {
            let distance = if is_signed {
                distance.symmetric()
            } else {
                distance
            };
            let between = sizes + distance.hull(Interval::ZERO);
            let mut bound = Interval::ALL;
            if distance == Interval::ZERO || keeps_zero && between.low > 0.0 {
                bound = distance * slope(between.clamped(Interval::NATURAL), exponent);
            } else if exponent > Fraction::one() {
                bound = distance * slope(Interval::new(0.0, between.high), exponent);
            }
            if exponent.is_positive() && exponent < Fraction::one() {
                // Near zero the slope has no bound, but |a^e − b^e| ≤ |a − b|^e on each side of it.
                let sides = distance
                    .absolute()
                    .power(exponent)
                    .shifted(is_signed.into());
                bound = bound.clamped(sides.symmetric());
            }
            bound
        };
        let raised =
            |share: Interval| share * slope(Interval::ONE + share.hull(Interval::ZERO), exponent);
        let total = change(self.of.sizes(), self.total);
        let (relative, absolute) = match self.as_share() {
            Some(share) if exponent.is_negative() => (raised(share), Interval::ZERO),
            _ => {
                let sizes = self.of.sizes() * (Interval::ONE + self.relative);
                (raised(self.relative), change(sizes, self.absolute))
            }
        };
        Self {
            of,
            relative,
            absolute,
            total,
            keeps_zero,
        }
        .tidied()
    }
}

/// The derivative of x^e.
fn slope(at: Interval, exponent: Fraction) -> Interval {
    let [above, below] = [exponent.numer(), exponent.denom()].map(|&it| Interval::point(it as f64));
    above * below.inverse() * at.power(exponent - 1)
}
