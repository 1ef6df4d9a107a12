//! Operations on integers that take several steps: sizes, shifts by a term, and BCD.

use num_bigint::BigInt;
use radicand_hdl::circuit::Range;

use super::{Term, Terms, greatest_size};

impl Terms {
    /// The bits of the greatest size that the term can have.
    pub fn width(&self, term: Term) -> u64 {
        greatest_size(&self.range(term)).bits()
    }

    pub fn shift_left(&self, term: Term, count: u64) -> Term {
        self.scale(term, BigInt::ONE << count)
    }

    pub fn shift_right(&self, term: Term, count: u64) -> Term {
        self.floor(term, BigInt::ONE << count.min(self.width(term)))
    }

    pub fn field(&self, term: Term, start: u64, count: u64) -> Term {
        self.low_bits(self.shift_right(term, start), count)
    }

    pub fn modulo(&self, term: Term, divisor: &BigInt) -> Term {
        match divisor.magnitude().count_ones() {
            1 => self.low_bits(term, divisor.bits() - 1),
            _ => {
                let rest = self.subtract(
                    term,
                    self.scale(self.floor(term, divisor.clone()), divisor.clone()),
                );
                self.known_within(rest, &Range::new(0, divisor - 1))
            }
        }
    }

    /// The value in the range that differs from the term by a multiple of the range's length.
    pub fn wrap(&self, term: Term, range: &Range) -> Term {
        let length = &range.high + 1 - &range.low;
        self.plus(
            self.modulo(self.plus(term, -&range.low), &length),
            range.low.clone(),
        )
    }

    /// The caller has shown that the range holds for every input.
    fn known_within(&self, term: Term, range: &Range) -> Term {
        let own = &mut self.0.borrow_mut().nodes[term.0].range;
        *own = own.overlap(range).expect("both ranges hold the value");
        term
    }

    pub fn negate_if(&self, condition: Term, term: Term) -> Term {
        self.select(condition, self.scale(term, -1), term)
    }

    /// −1 − x.
    pub fn invert(&self, term: Term) -> Term {
        self.plus(self.scale(term, -1), -1)
    }

    pub fn absolute(&self, term: Term) -> Term {
        let size = self.negate_if(self.is_below(term, 0), term);
        self.known_within(size, &Range::new(0, greatest_size(&self.range(term))))
    }

    /// The nearest value in the range.
    pub fn clamp(&self, term: Term, range: &Range) -> Term {
        let [low, high] = [&range.low, &range.high].map(|end| self.constant(end.clone()));
        let capped = self.select(self.less(high, term), high, term);
        let clamped = self.select(self.less(term, low), low, capped);
        let reached = self
            .range(term)
            .map(|end| end.clamp(&range.low, &range.high).clone());
        self.known_within(clamped, &reached)
    }

    pub fn power(&self, base: Term, exponent: u64) -> Term {
        if exponent == 0 {
            return self.constant(1);
        }
        let half = self.power(base, exponent / 2);
        match (self.multiply(half, half), exponent % 2) {
            (square, 0) => square,
            (square, _) => self.multiply(square, base),
        }
    }

    /// The quotient rounded down and the remainder, where the divisor is at least 1.
    pub fn divide(&self, dividend: Term, divisor: Term) -> (Term, Term) {
        if self.value(divisor).is_some() {
            return self.root(dividend, divisor, 1);
        }
        // If −1 − n = q·d + r, then n = (−1 − q)·d + (d − 1 − r).
        let negative = self.is_below(dividend, 0);
        let natural = self.select(negative, self.invert(dividend), dividend);
        let (quotient, remainder) = self.root(natural, divisor, 1);
        (
            self.select(negative, self.invert(quotient), quotient),
            self.select(
                negative,
                self.add(divisor, self.invert(remainder)),
                remainder,
            ),
        )
    }

    /// The count is not negative, and its range is short.
    pub fn shift_left_by(&self, term: Term, count: Term) -> Term {
        let shifted = (0..self.width(count)).fold(term, |term, place| {
            self.select(
                self.field(count, place, 1),
                self.shift_left(term, 1 << place),
                term,
            )
        });
        let counts = self.range(count);
        match (u64::try_from(&counts.high), counts.is_signed()) {
            (Ok(most), false) => {
                let own = self.range(term);
                self.known_within(shifted, &own.map(|end| end << most).hull(&own))
            }
            _ => shifted,
        }
    }

    /// The shifted term, and whether only zeros have left it. The count is not negative.
    pub fn shift_right_by(&self, term: Term, count: Term) -> (Term, Term) {
        let count = self.clamp(count, &Range::new(0, self.width(term) + 1));
        (0..self.width(count)).fold((term, self.constant(1)), |(term, exact), place| {
            let (is_taken, lost) = (self.field(count, place, 1), self.low_bits(term, 1 << place));
            (
                self.select(is_taken, self.shift_right(term, 1 << place), term),
                self.and(exact, self.implies(is_taken, self.equals(lost, 0))),
            )
        })
    }

    /// A positive term as m·2^(length − width), where m has exactly `width` bits. Gives m, `length`
    /// and `width`.
    pub fn normalise(&self, term: Term) -> (Term, Term, u64) {
        let width = self.width(term);
        let places = (0..u64::BITS - width.saturating_sub(1).leading_zeros()).rev();
        let (moved, length) = places.fold((term, self.constant(width)), |(term, length), place| {
            let kept = width - (1 << place);
            let has_room = self.equals(self.shift_right(term, kept), 0);
            let moved = self.shift_left(self.low_bits(term, kept), 1 << place);
            (
                self.select(has_room, moved, term),
                self.subtract(length, self.shift_left(has_room, place.into())),
            )
        });
        (moved, length, width)
    }

    /// That of the term's size.
    pub fn bit_length(&self, term: Term) -> Term {
        let size = self.absolute(term);
        let (_, length, width) = self.normalise(size);
        let length = self.select(self.equals(size, 0), self.constant(0), length);
        self.known_within(length, &Range::new(0, width))
    }

    /// What some BCD stands for, and whether all its digits are below 10.
    pub fn read_decimal(&self, bits: Term, digits: u64) -> (Term, Term) {
        if digits == 1 {
            return (bits, self.is_within(bits, &Range::new(0, 9)));
        }
        let count = digits / 2;
        let high = self.read_decimal(self.shift_right(bits, 4 * count), digits - count);
        let low = self.read_decimal(self.low_bits(bits, 4 * count), count);
        let scaled = self.scale(high.0, BigInt::from(10).pow(count as u32));
        (self.add(scaled, low.0), self.and(high.1, low.1))
    }

    /// The BCD of a term that is not negative, and has at most this many digits.
    pub fn write_decimal(&self, term: Term, digits: u64) -> Term {
        if digits == 1 {
            return term;
        }
        let count = digits / 2;
        let (high, low) = self.divide(term, self.constant(BigInt::from(10).pow(count as u32)));
        let high = self.shift_left(self.write_decimal(high, digits - count), 4 * count);
        self.add(high, self.write_decimal(low, count))
    }
}
