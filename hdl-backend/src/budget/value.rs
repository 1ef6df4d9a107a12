//! A value as the circuit holds it, with its error. Each change of its form writes the steps that
//! make the change, and adds to the error what those steps lose.

use num_bigint::BigInt;
use num_traits::{FromPrimitive, Signed, Zero};

use super::error::Error;
use super::exponent::Exponent;
use super::program::{Code, Program};
use crate::circuit::{Range, Shape};
use crate::formula::{Constant, Facts, Float, Interval};

/// A value is moved to the left by at most this many places, and otherwise to the right.
const LONGEST_LEFT_SHIFT: i64 = 32;

/// ±`integer`·2^`exponent`. It is *fixed* if the exponent is a constant, and *floating* if not.
#[derive(Clone)]
pub struct Value {
    pub integer: Code,
    /// A boolean, which is often a constant.
    pub is_negated: Code,
    pub exponent: Exponent,
    /// What the integer is, wherever it matters.
    pub span: Range,
    /// Unless the integer is zero, its size is at least this.
    pub least: BigInt,
    pub can_be_zero: bool,
    pub error: Error,
}

impl Value {
    pub fn new(
        program: &mut Program,
        integer: Code,
        span: Range,
        exponent: Exponent,
        error: Error,
    ) -> Self {
        Self {
            integer,
            is_negated: program.truth(false),
            exponent,
            least: (&span.low).max(&-&span.high).max(&BigInt::ONE).clone(),
            can_be_zero: span.holds(&BigInt::ZERO),
            span,
            error,
        }
    }

    pub fn of_constant(program: &mut Program, constant: &Constant, bits: u64) -> Self {
        let short = constant.shortened(bits);
        let (integer, span) = (
            program.constant(short.digits.clone()),
            Range::new(short.digits.clone(), short.digits),
        );
        let error = Error::none(Facts::new(constant.range, 0.0, constant.is_zero()));
        let error = error.stretched(short.error, Interval::ALL);
        Self {
            is_negated: program.truth(constant.is_negative),
            ..Self::new(program, integer, span, short.exponent.into(), error)
        }
    }

    /// It is *tapered*: the top bit of its integer is set, unless its exponent is the lowest.
    pub fn of_float(
        program: &mut Program,
        bits: Code,
        float: Float,
        facts: Facts,
        name: &str,
    ) -> Self {
        let (format, places) = (float.format, float.format.fraction_bits);
        let field = program.field(bits, places, format.exponent_bits);
        let field = program.named(&format!("{name}_field"), field);
        let is_normal = program.as_truth(field);
        let (hidden, fraction) = (
            program.as_integer(is_normal),
            program.field(bits, 0, places),
        );
        let hidden = program.named(&format!("{name}_hidden_bit"), hidden);

        // A subnormal number has the scale of the least normal one.
        let one = program.constant(1);
        let subnormal = program.bitwise("xor", hidden, one);
        let field = program.bitwise("|", field, subnormal);
        let ends = [1, format.greatest_exponent() + format.bias()];
        let exponent = Exponent::of(program.named(&format!("{name}_exponent"), field), ends);
        let exponent = exponent.plus(-format.bias() - places as i64);
        let sign = match float.can_be_negative {
            true => program.field(bits, format.width() - 1, 1),
            false => program.constant(0),
        };
        let is_negated = program.as_truth(sign);
        let is_negated = program.named(&format!("{name}_is_negative"), is_negated);
        let significand = program.concatenate(hidden, fraction, places);
        let significand = program.named(&format!("{name}_significand"), significand);
        let greatest = program[significand].range.high.clone().max(BigInt::ONE);
        let span = Range::new(u8::from(!float.can_be_zero), greatest);
        Self {
            is_negated,
            ..Self::new(program, significand, span, exponent, Error::none(facts))
        }
    }

    pub fn width(&self) -> u64 {
        self.span.shape().width
    }

    /// An interval about the integer as one about the value, or the other way round, but for the scale.
    fn with_sign(&self, program: &Program, interval: Interval) -> Interval {
        match program.known(self.is_negated) {
            Some(false) => interval,
            Some(true) => -interval,
            None => interval.symmetric(),
        }
    }

    /// The integer is off by so many more of its units. It was not zero, or is unchanged.
    pub fn perturbed(mut self, program: &Program, units: Interval) -> Self {
        let [_, highest] = self.exponent.ends();
        let change = self.with_sign(program, units).shifted(highest);
        self.error = match self.exponent.is_fixed() {
            true => self.error.plus(change),
            false => {
                let units = if self.span.is_signed() {
                    units.symmetric()
                } else {
                    units
                };
                let share =
                    units.hull(Interval::ZERO) * Interval::of_integer(&self.least).inverse();
                self.error.stretched(share, change.hull(Interval::ZERO))
            }
        };
        self
    }

    /// With all that the exact value's range and the error say about the integer. Its spare high
    /// bits are dropped.
    pub fn settled(mut self, program: &mut Program) -> Self {
        let (facts, share) = (self.error.of, self.error.as_share());
        if share.is_some() && facts.range.low >= 0.0 && !self.span.is_signed() {
            self.is_negated = program.truth(false);
        }
        self.can_be_zero &= facts.can_be_zero || share.is_none();
        if self.exponent.is_fixed() {
            let mut reach = facts.range + self.error.total;
            if let Some(share) = share {
                reach = reach.clamped(facts.range + facts.range * share);
                let sizes =
                    (facts.sizes() * (Interval::ONE + share)).shifted(-self.exponent.constant);
                self.least = self
                    .least
                    .max(BigInt::from_f64(sizes.low.ceil()).unwrap_or_default());
            }
            let reach = self
                .with_sign(program, reach)
                .shifted(-self.exponent.constant);
            let reach = reach.clamped(Interval::of_range(&self.span)).integers();
            self.span = reach
                .and_then(|it| it.overlap(&self.span))
                .unwrap_or(self.span);
        }
        self.can_be_zero &= self.span.holds(&BigInt::ZERO);
        self.least = self
            .least
            .min(self.span.low.abs().max(self.span.high.abs()))
            .max(BigInt::ONE);
        self.integer = program.wrap(self.integer, self.span.shape());
        self
    }

    /// The same value, with an integer that is not negative.
    pub fn unsigned(mut self, program: &mut Program) -> Self {
        if self.span.is_signed() {
            let is_negative = program.is_below(self.integer, 0);
            self.is_negated = program.differ(self.is_negated, is_negative);
            self.integer = program.absolute(self.integer);
            self.span = Range::new(0, self.span.low.abs().max(self.span.high.abs()));
        }
        if !self.can_be_zero {
            self.span.low = self.span.low.max(self.least.clone());
        }
        self.integer = program.wrap(self.integer, self.span.shape());
        self
    }

    /// The same value, with its sign in its integer.
    pub fn signed(mut self, program: &mut Program) -> Self {
        let known = program.known(self.is_negated);
        if known != Some(false) {
            let (negated, mirrored) = (
                program.negate(self.integer),
                Range::new(-&self.span.high, -&self.span.low),
            );
            self.integer = program.select(self.is_negated, negated, self.integer);
            self.span = if known.is_some() {
                mirrored
            } else {
                mirrored.hull(&self.span)
            };
            self.is_negated = program.truth(false);
        }
        self
    }

    /// The integer gains so many low bits, or loses them if the count is negative.
    pub fn shifted(mut self, program: &mut Program, count: i64) -> Self {
        let size = count.unsigned_abs();
        if count < 0 {
            let lost = Interval::ONE.shifted(-count) - Interval::ONE;
            self = self.perturbed(program, Interval::new(-lost.high, 0.0));
        }
        let moved = |end: &BigInt| if count < 0 { end >> size } else { end << size };
        (self.span, self.least) = (self.span.map(moved), moved(&self.least));
        if self.least.is_zero() {
            (self.least, self.can_be_zero) = (BigInt::ONE, true);
        }
        self.integer = program.shift(self.integer, count);
        self.exponent.constant -= count;
        self
    }

    /// The same value, with an unsigned integer whose top bit is set unless it is zero.
    pub fn normalised(self, program: &mut Program) -> Self {
        let mut value = self.unsigned(program);
        let width = value.width();
        let spare = width.saturating_sub(value.least.bits());
        if spare > 0 {
            let top = program.shift(value.integer, -((width - spare) as i64));
            let length = program.bit_length(top);
            let length = program.named("length", length);
            let raised = program.shift(value.integer, spare as i64);
            let moved = program.shift_by(">>", raised, length);
            let moved = program.wrap(moved, Shape::unsigned(width));
            value.integer = program.named("normalised", moved);
            value.exponent = (value.exponent)
                .plus(Exponent::of(length, [0, spare as i64]).plus(-(spare as i64)));
            value.least = BigInt::ONE << (width - 1);
            let low = if value.can_be_zero {
                BigInt::ZERO
            } else {
                value.least.clone()
            };
            value.span = Range::new(low, (BigInt::ONE << width) - 1);
        }
        value
    }

    /// A fixed value whose unit is at least 2^`unit`.
    pub fn fixed(mut self, program: &mut Program, unit: i64) -> Self {
        if !self.exponent.is_fixed() {
            let ([lowest, highest], floor) = (self.exponent.ends(), self.exponent.floor());
            if self.exponent.only_rises() && highest - floor <= LONGEST_LEFT_SHIFT {
                let count = self.exponent.above(floor, program);
                self.integer = program.shift_by("<<", self.integer, count);
                self.span = self
                    .span
                    .hull(&self.span.map(|end| end << (highest - floor)));
                self.exponent = floor.into();
            } else {
                let (negated, unit) = (self.exponent.clone().times(-1), unit.max(lowest));
                let (top, count) = (-negated.floor(), negated.above(negated.floor(), program));
                let raise = (top - unit).max(0);
                let raised = program.shift(self.integer, raise);
                let count = program.named("distance", count);
                self.integer = program.shift_by(">>", raised, count);
                self.span = self.span.map(|end| end << raise).hull(&Range::new(0, 0));
                (self.exponent, self.least) = ((top - raise).into(), BigInt::ONE);
                if top - raise > lowest {
                    self.can_be_zero = true;
                    self = self.perturbed(program, Interval::new(-1.0, 0.0));
                }
            }
        }
        let count = (self.exponent.constant - unit).min(0);
        self.shifted(program, count)
    }

    /// The same value if its size is below 2^`bits`. Otherwise it has the same sign, and still at least
    /// that size. Its error is then no longer true, so this serves only before it is clamped.
    pub fn capped(self, program: &mut Program, bits: i64) -> Self {
        // A few more places in the shifter cost less than the cap.
        if self.exponent.is_fixed() || self.exponent.ends()[1] + (self.width() as i64) < bits + 16 {
            return self;
        }
        let mut value = self.normalised(program);
        let (floor, cap) = (value.exponent.floor(), bits + 1 - value.width() as i64);
        if cap > floor {
            let (own, most) = (
                value.exponent.above(floor, program),
                program.constant(cap - floor),
            );
            let capped = program.extreme(false, own, most);
            value.exponent =
                Exponent::of(program.named("capped", capped), [0, cap - floor]).plus(floor);
        }
        value
    }

    /// A floating value with about this many significant bits.
    pub fn rounded(mut self, program: &mut Program, bits: u64) -> Self {
        if self.width() > bits {
            self = self.unsigned(program);
            // Two or three leading zeros are cheaper to keep than to remove.
            if self.width() > self.least.bits() + 3 {
                self = self.normalised(program);
            }
        }
        let count = self.least.bits().saturating_sub(bits);
        self.shifted(program, -(count as i64))
    }
}
