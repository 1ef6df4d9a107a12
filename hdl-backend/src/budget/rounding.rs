//! The last step of a formula: from a value to a count of steps, or to the bits of a float.

use num_bigint::BigInt;
use radicand_numbers::floats::FloatFormat;

use super::program::{Code, Program};
use super::value::Value;
use crate::circuit::{Range, Shape};
use crate::formula::Interval;

/// With no more than these, the constant that centres the error is exact as a double.
const MOST_GUARD_BITS: u64 = 40;

pub struct Rounded {
    pub code: Code,
    /// The greatest error, in units of the last place.
    pub error: f64,
    /// Where the result is held to its range, how far beyond that the exact value can lie.
    pub overshoot: f64,
}

impl Rounded {
    pub fn is_within(&self, bound: f64) -> bool {
        self.error < bound
    }
}

/// The value is in steps. It keeps `guard` binary places until a constant is added, which centres its
/// error. With no such places it is just cut off. The result is held within `range`.
///
/// Beyond `limits` all results have the same effect, so the error counts only up to a little past them.
pub fn to_integer(
    program: &mut Program,
    value: Value,
    guard: u64,
    (limits, max_error): (Interval, f64),
    range: &Range,
) -> Rounded {
    let ends = Interval::of_range(range);
    let counts_overshoot = [ends.low >= limits.low, ends.high <= limits.high];
    // The bounds on the computed value rise with the exact one, so what is this far out stays out.
    let limits = limits + Interval::within(max_error + 2.0);
    let value = value.capped(program, range.shape().width as i64 + 1);
    let mut value = value
        .fixed(program, -(guard.min(MOST_GUARD_BITS) as i64))
        .settled(program);
    if program.known(value.is_negated) == Some(true) {
        value = value.signed(program);
    }
    let places = -value.exponent.constant;
    if places > 0 {
        // Cutting the places off loses from 0 to 2^places − 1 of the integer's units.
        let error = value.error.total_within(limits).shifted(places);
        let middle = if program.known(value.is_negated).is_some() {
            error.low.midpoint(error.high)
        } else {
            0.0
        };
        let offset = (((places as f64).exp2() - 1.0) / 2.0 - middle)
            .clamp(-1e15, 1e15)
            .round() as i64;
        let change = Interval::point(offset as f64)
            - Interval::new(0.0, (Interval::ONE.shifted(places) - Interval::ONE).high);
        let sum = program.add_constant(value.integer, offset);
        value = value.perturbed(program, change);
        (value.integer, value.exponent) = (program.shift(sum, -places), 0.into());
        value.span = value.span.map(|end| (end + offset) >> places);
    }
    let value = value.shifted(program, (-places).max(0)).signed(program);
    let (facts, error) = (value.error.of, value.error.total_within(limits).size());
    let reach = (facts.range + value.error.total).clamped(Interval::of_range(&value.span));
    let span = reach
        .integers()
        .and_then(|it| it.overlap(&value.span))
        .unwrap_or(value.span);

    let (mut code, mut overshoot) = (program.wrap(value.integer, span.shape()), 0f64);
    if span.low < range.low {
        let end = program.constant(range.low.clone());
        code = program.extreme(true, code, end);
        if counts_overshoot[0] {
            overshoot = (Interval::of_integer(&range.low) - facts.range).high;
        }
    }
    if span.high > range.high {
        let end = program.constant(range.high.clone());
        code = program.extreme(false, code, end);
        if counts_overshoot[1] {
            overshoot = overshoot.max((facts.range - Interval::of_integer(&range.high)).high);
        }
    }
    let code = program.wrap(code, range.shape());
    Rounded {
        code,
        error,
        overshoot,
    }
}

/// The nearest float if `rounds`, and otherwise the next towards zero. `grows` says for a positive
/// and for a negative number whether one that is too large becomes infinite.
pub fn to_float(
    program: &mut Program,
    value: Value,
    rounds: bool,
    format: FloatFormat,
    grows: [Code; 2],
) -> Rounded {
    let (places, guard) = (format.fraction_bits, u64::from(rounds));
    let (facts, share) = (value.error.of, value.error.as_share());
    let least_normal = Interval::ONE.shifted(format.least_exponent());
    let before = value
        .error
        .in_floating_units(places as i64 + 1, least_normal.shifted(-(places as i64)));
    // Across a power of two the unit doubles. An error below one unit then rounds back to that power.
    let own = if rounds && before < 1.0 { 0.5 } else { 1.0 };
    let error = match before < (places as f64).exp2() {
        true => (Interval::point(before) + Interval::point(own)).high,
        false => f64::INFINITY,
    };
    let sizes = share.map_or(Interval::NATURAL, |share| {
        facts.sizes() * (Interval::ONE + share)
    });
    let sizes = sizes.clamped(Interval::new(0.0, (facts.range + value.error.total).size()));

    let value = value.normalised(program);
    let width = value.width();
    let mut significand = program.shift(value.integer, (places + 1 + guard) as i64 - width as i64);
    let exponent = value
        .exponent
        .clone()
        .plus(width as i64 - 1 + format.bias());
    let mut field = exponent.above(0, program);
    let [lowest, mut highest] = exponent.ends();
    program.named("biased_exponent", field);
    if lowest < 1 && sizes.low < least_normal.high {
        let (is_subnormal, one) = (program.is_below(field, 1), program.constant(1));
        let is_subnormal = program.named("is_subnormal", is_subnormal);
        let distance = program.subtract(one, field);
        let distance = program.wrap(distance, Range::new(0, 1 - lowest).shape());
        let moved = program.shift_by(">>", significand, distance);
        significand = program.select(is_subnormal, moved, significand);
        field = program.zero_if(is_subnormal, field);
    }
    let can_overflow = sizes.high >= Interval::ONE.shifted(format.greatest_exponent()).low;
    if !can_overflow {
        highest = highest.min(format.greatest_exponent() + format.bias());
    }
    let field = program.wrap(field, Range::new(0, highest.max(0)).shape());
    let fraction = program.field(significand, 0, places + guard);
    let packed = program.concatenate(field, fraction, places + guard);
    // A carry out of the fraction goes on into the exponent, as it should.
    let packed = program.add_constant(packed, guard);
    let mut size = program.shift(packed, -(guard as i64));
    program.named("size", size);
    if can_overflow {
        let grows = program.select(value.is_negated, grows[1], grows[0]);
        let [infinity, greatest] =
            [0, 1].map(|less| program.constant(BigInt::from(format.infinity()) - less));
        // A carry can only take a size up to infinity, so the test need not wait for it.
        let is_finite = match format.has_infinity && program.known(grows) == Some(true) {
            true => program.is_below(field, format.infinity() >> places),
            false => program.less(size, infinity),
        };
        let beyond = program.select(grows, infinity, greatest);
        size = program.select(is_finite, size, beyond);
    }
    let (size, sign) = (
        program.wrap(size, Shape::unsigned(format.width() - 1)),
        program.as_integer(value.is_negated),
    );
    let mut code = program.concatenate(sign, size, format.width() - 1);
    if value.can_be_zero {
        let top = program.field(value.integer, width - 1, 1);
        let is_zero = program.equals(top, 0);
        code = program.zero_if(is_zero, code);
    }
    Rounded {
        code,
        error,
        overshoot: 0.0,
    }
}
