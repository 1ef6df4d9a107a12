//! Sums, products and choices of values. `facts` is always about the exact result.

use num_bigint::BigInt;

use super::exponent::Exponent;
use super::program::{Code, Program};
use super::value::Value;
use crate::circuit::Range;
use crate::formula::{Facts, Interval};

pub fn negated(program: &mut Program, mut value: Value) -> Value {
    let (minus, facts) = (-Interval::ONE, value.error.of);
    value.error = value.error.times(minus, facts.times(minus));
    value.is_negated = program.not(value.is_negated);
    value
}

pub fn absolute(program: &mut Program, value: Value, facts: Facts) -> Value {
    let mut value = value.unsigned(program);
    if program.known(value.is_negated) != Some(false) || value.error.of.range.low < 0.0 {
        value.error = value.error.of_size(facts);
    }
    value.is_negated = program.truth(false);
    value
}

pub fn product(program: &mut Program, left: Value, right: Value, facts: Facts) -> Value {
    let span = match left.integer == right.integer {
        true => left.span.squared(),
        false => left.span.times(&right.span),
    };
    Value {
        integer: program.multiply(left.integer, right.integer),
        is_negated: program.differ(left.is_negated, right.is_negated),
        exponent: left.exponent.plus(right.exponent),
        span,
        least: left.least * right.least,
        can_be_zero: left.can_be_zero || right.can_be_zero,
        error: left.error.product(right.error, facts),
    }
}

/// Two fixed values in the finer of their units.
fn in_one_unit(program: &mut Program, pair: [Value; 2]) -> [Value; 2] {
    let unit = pair[0].exponent.constant.min(pair[1].exponent.constant);
    pair.map(|value| {
        let count = value.exponent.constant - unit;
        value.shifted(program, count)
    })
}

pub fn fixed_sum(program: &mut Program, pair: [Value; 2], facts: Facts) -> Value {
    let pair = pair.map(|value| match program.known(value.is_negated) {
        Some(_) => value,
        None => value.signed(program),
    });
    let [mut left, mut right] = in_one_unit(program, pair);
    if program.known(left.is_negated) == Some(true) {
        (left, right) = (right, left);
    }
    let (first, second) = (&left.span, &right.span);
    let (integer, span) = match program.known(left.is_negated) == program.known(right.is_negated) {
        true => (
            program.add(left.integer, right.integer),
            Range::new(&first.low + &second.low, &first.high + &second.high),
        ),
        false => (
            program.subtract(left.integer, right.integer),
            Range::new(&first.low - &second.high, &first.high - &second.low),
        ),
    };
    Value {
        is_negated: left.is_negated,
        ..Value::new(
            program,
            integer,
            span,
            left.exponent,
            left.error.sum(right.error, facts),
        )
    }
}

/// Two values of one width, and their exponents less a common base. Each is normalised or tapered.
struct Floating {
    pair: [Value; 2],
    exponents: [Code; 2],
    base: i64,
    /// The greatest value of `exponents`.
    top: i64,
    width: u64,
}

impl Floating {
    fn new(program: &mut Program, pair: [Value; 2], stay_tapered: [bool; 2]) -> Self {
        let pair = [0, 1].map(|side| match stay_tapered[side] {
            true => pair[side].clone(),
            false => pair[side].clone().normalised(program),
        });
        let width = pair[0].width().max(pair[1].width());
        let pair = pair.map(|value| {
            let count = width - value.width();
            value.shifted(program, count as i64)
        });
        let base = pair[0].exponent.floor().min(pair[1].exponent.floor());
        Self {
            exponents: [0, 1].map(|side| pair[side].exponent.above(base, program)),
            top: pair[0].exponent.ends()[1].max(pair[1].exponent.ends()[1]) - base,
            pair,
            base,
            width,
        }
    }

    /// The first where the condition holds, and otherwise the second. Its error is the first's.
    fn chosen(
        &self,
        program: &mut Program,
        condition: Code,
        [first, second]: [usize; 2],
    ) -> (Value, Code) {
        let (chosen, other) = (&self.pair[first], &self.pair[second]);
        let exponent = program.select(condition, self.exponents[first], self.exponents[second]);
        let value = Value {
            integer: program.select(condition, chosen.integer, other.integer),
            is_negated: program.select(condition, chosen.is_negated, other.is_negated),
            exponent: Exponent::of(exponent, [0, self.top]).plus(self.base),
            span: chosen.span.hull(&other.span),
            least: BigInt::ONE << (self.width - 1),
            can_be_zero: chosen.can_be_zero || other.can_be_zero,
            error: chosen.error,
        };
        (value, exponent)
    }
}

/// The sum of the computed values, to a share of about 2^−`bits` of itself, even if they cancel.
///
/// The smaller is shifted to the unit of the larger, which has guard bits. It loses bits only if it
/// moves past all of those, and then it is less than half of the larger.
///
/// A float that `is_tapered` is not normalised if the other term is never below its lowest binade.
/// Where it is subnormal, it is then the smaller, or no shift is needed.
pub fn floating_sum(
    program: &mut Program,
    pair: [Value; 2],
    is_tapered: [bool; 2],
    bits: u64,
    facts: Facts,
) -> Value {
    let lowest = |side: usize, bits: u64| pair[side].exponent.ends()[0] + bits as i64;
    let binades = [0, 1].map(|side| is_tapered[side].then(|| lowest(side, pair[side].width())));
    let stay_tapered = [(0, 1), (1, 0)].map(|(own, other)| {
        let least = lowest(other, pair[other].least.bits());
        binades[own].is_some_and(|binade| binades[other] == Some(binade) || least >= binade)
    });
    let both = Floating::new(program, pair, stay_tapered);
    let subtracts = program.differ(both.pair[0].is_negated, both.pair[1].is_negated);
    let can_cancel = program.known(subtracts) != Some(false);
    // A normalised zero has any exponent, and a tapered one has the lowest.
    let [is_first_zero, is_second_zero] =
        [0, 1].map(
            |side| match both.pair[side].can_be_zero && !stay_tapered[side] {
                true => {
                    let top = program.field(both.pair[side].integer, both.width - 1, 1);
                    program.equals(top, 0)
                }
                false => program.truth(false),
            },
        );
    // Where they can cancel, the whole sizes are compared, so that the difference is not negative.
    let [first, second] = [0, 1].map(|side| match can_cancel {
        true => program.concatenate(both.exponents[side], both.pair[side].integer, both.width),
        false => both.exponents[side],
    });
    let (is_lower, has_second) = (program.less(first, second), program.not(is_second_zero));
    let swaps = program.and(is_lower, has_second);
    let swaps = program.or(swaps, is_first_zero);
    let swaps = program.named("second_is_larger", swaps);
    let (larger, high) = both.chosen(program, swaps, [1, 0]);
    let (smaller, low) = both.chosen(program, swaps, [0, 1]);
    program.named("larger_exponent", high);
    let distance = program.subtract(high, low);
    let distance = program.wrap(distance, Range::new(0, both.top).shape());
    let guard = (bits as i64 + 1 - both.width as i64).min(both.top).max(1);
    let [kept, moved] = [&larger, &smaller].map(|value| program.shift(value.integer, guard));
    let moved = program.shift_by(">>", moved, distance);
    let moved = program.named("aligned", moved);

    let limit = BigInt::ONE << (both.width as i64 + guard);
    let is_sure = |side: usize| !stay_tapered[side] && !both.pair[side].can_be_zero;
    let keeps_top_bit = !can_cancel && (stay_tapered == [false; 2] || is_sure(0) || is_sure(1));
    let mut integer = program.add(kept, moved);
    if can_cancel {
        let difference = program.subtract(kept, moved);
        integer = program.select(subtracts, difference, integer);
    }
    let lost = match guard < both.top {
        true => Interval::ONE.shifted(2 - both.width as i64 - guard),
        false => Interval::ZERO,
    };
    let share = if can_cancel {
        lost.symmetric()
    } else {
        Interval::new(-lost.high / 2.0, 0.0)
    };
    let error = both.pair[0].error.sum(both.pair[1].error, facts);
    Value {
        integer,
        exponent: larger.exponent.plus(-guard),
        span: Range::new(0, &limit * 2 - 1),
        least: if keeps_top_bit {
            limit / 2
        } else {
            BigInt::ONE
        },
        can_be_zero: can_cancel || both.pair.iter().all(|value| value.can_be_zero),
        error: error.stretched(share, Interval::ALL),
        is_negated: larger.is_negated,
    }
}

/// The first where the condition holds. The caller sets the error.
fn pick(program: &mut Program, condition: Code, pair: [Value; 2]) -> Value {
    if pair.iter().any(|value| !value.exponent.is_fixed()) {
        return Floating::new(program, pair, [false; 2])
            .chosen(program, condition, [0, 1])
            .0;
    }
    let pair = pair.map(|value| value.signed(program));
    let [chosen, other] = in_one_unit(program, pair);
    let integer = program.select(condition, chosen.integer, other.integer);
    Value::new(
        program,
        integer,
        chosen.span.hull(&other.span),
        chosen.exponent,
        chosen.error,
    )
}

pub fn choice(program: &mut Program, condition: Code, pair: [Value; 2], facts: Facts) -> Value {
    let error = pair[0].error.either(pair[1].error, facts);
    Value {
        error,
        ..pick(program, condition, pair)
    }
}

pub fn extreme(program: &mut Program, is_greater: bool, pair: [Value; 2], facts: Facts) -> Value {
    let error = pair[0].error.extreme(pair[1].error, facts);
    if pair.iter().all(|value| value.exponent.is_fixed()) {
        let pair = pair.map(|value| value.signed(program));
        let [left, right] = in_one_unit(program, pair);
        let integer = program.extreme(is_greater, left.integer, right.integer);
        return Value::new(
            program,
            integer,
            left.span.hull(&right.span),
            left.exponent,
            error,
        );
    }
    // A floating difference has the right sign however few bits it keeps.
    let pair = pair.map(|value| value.normalised(program));
    let terms = [pair[0].clone(), negated(program, pair[1].clone())];
    let is_less = floating_sum(program, terms, [false; 2], 0, facts).is_negated;
    let first_wins = if is_greater {
        program.not(is_less)
    } else {
        is_less
    };
    Value {
        error,
        ..pick(program, first_wins, pair)
    }
}
