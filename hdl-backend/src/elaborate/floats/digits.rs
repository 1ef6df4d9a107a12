//! The leading bits of a float's size. This is where its quotient or its root is taken.
//!
//! With a radicand m·2^(e·q), the e-th root is m^(1/e)·2^q. The shifts bring m to between 1 and
//! 2^e, so the core is as wide as the significands, and its result is all but normalised.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::float::{Float, power_of_two};
use super::twos::Twos;
use crate::circuit::{Circuit, Range, Root, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::exponent::clamp;
use crate::elaborate::numbers::floor_root::fixed_floor_root;
use crate::elaborate::numbers::quantity::Quantity;
use crate::refusal::check_size;

/// The root of a significand this short is likely to become a ROM. Normalising it to the last bit
/// before the exponent shifts it costs one more level of multiplexers, and halves that ROM.
const SHORT_SIGNIFICAND: u64 = 11;

/// The size is 1.fraction·2^(exponent + gain), and perhaps a little more.
#[derive(Clone, Copy)]
pub struct Digits {
    /// It is known before the core starts.
    pub(super) exponent: Wire,
    /// How many bits longer than its least the core's result was.
    pub(super) gain: Wire,
    pub(super) fraction: Wire,
    pub(super) places: u64,
    /// There is more below the fraction.
    pub(super) sticky: Wire,
    /// Can the fraction end in a one with nothing below it? That of a square root cannot: the
    /// square of such a number is too long for a significand.
    pub(super) can_tie: bool,
}

/// Where `holds`, a root's digits are those of a zero or an infinity, whatever the radicand. The
/// core is then given a power of two, so its result has no fraction and needs no multiplexer.
#[derive(Clone, Copy)]
pub struct Bypass {
    pub holds: Wire,
    pub gives_zero: Wire,
    pub exponent_bits: u64,
}

impl Bypass {
    /// The exponent, or else what becomes all zeros or all ones once `later` has been added.
    fn exponent(self, usual: Wire, later: i64, circuit: &mut Circuit) -> Wire {
        let [zeros, ones] = [0, -1].map(|field: i64| {
            circuit.constant((field - later).rem_euclid(1 << self.exponent_bits))
        });
        let special = circuit.select(self.gives_zero, zeros, ones);
        circuit.select(self.holds, special, usual)
    }
}

impl Float {
    /// `places` bits of fraction, and an exponent to which `bias` has been added. They mean nothing
    /// for a zero.
    pub fn digits(
        &self,
        places: u64,
        bias: i64,
        bypass: Option<Bypass>,
        builder: &mut Builder,
    ) -> Flow<Digits> {
        let (index, float) = (
            self.index,
            self.with_stand_in(self.index * (places + 1), builder)?,
        );
        let circuit = &mut builder.circuit;
        let mut float = float.on_scale(&BigRational::one(), circuit);
        let is_short = |width: &u64| *width <= SHORT_SIGNIFICAND;
        if index > 1 && float.widths(circuit).iter().all(is_short) {
            float = float.normalised(circuit);
        }
        let can_tie = float.widths(circuit)[0] > index * places;
        let (radicand, exponent, spare) = float.reduced(bias, bypass, circuit);
        let root = leading_root(&radicand, index, places + spare, builder);
        check_size(&builder.circuit, builder.callable)?;

        let circuit = &mut builder.circuit;
        let noun = match (index, circuit.is(radicand.denominator, 1)) {
            (1, true) => "result",
            (1, false) => "quotient",
            _ => "root",
        };
        circuit.named(&format!("{noun}_exponent"), |_| exponent);
        circuit.named(&format!("{noun}_significand"), |_| root.root);
        let (gain, fraction, is_cut) = trimmed(root.root, places, circuit);
        let inexact = circuit.not(root.exact);
        Ok(Digits {
            exponent,
            gain,
            fraction: circuit.named(&format!("{noun}_fraction"), |_| fraction),
            places,
            sticky: circuit.named("sticky", |it| it.or(inexact, is_cut)),
            can_tie,
        })
    }

    /// m and q + bias. If m can be below 1, the root needs a spare place: the third result counts
    /// it, and q is less by as much.
    fn reduced(
        &self,
        bias: i64,
        bypass: Option<Bypass>,
        circuit: &mut Circuit,
    ) -> (Quantity, Wire, u64) {
        let (index, [above, below]) = (self.index, self.widths(circuit));
        let Quantity {
            numerator,
            denominator,
            ..
        } = self.significand;
        // What the index leaves of the exponent shifts one side. The other is only normalised.
        let is_reciprocal = circuit.value(numerator).is_some() && !circuit.is(denominator, 1);
        let (mut moving, resting) = match is_reciprocal {
            true => (denominator, numerator),
            false => (numerator, denominator),
        };
        let (resting, steps) = circuit.normalise_as(resting, resting, 1);
        let twos = self.twos.add(Twos::new(steps, 0, circuit), circuit);

        let (spare, unit, start) = match is_reciprocal {
            true => (0, above as i64 - (below + index) as i64, index - 1),
            false => (
                u64::from(!circuit.is(resting, 1)),
                above as i64 - below as i64,
                0,
            ),
        };
        let offset = unit + start as i64 + index as i64 * (bias - spare as i64);
        let (twos, divisor) = (twos.plus(offset).wire(circuit), circuit.constant(index));
        let (mut quotient, rest) = circuit.divide(twos, divisor);
        let mut rest = circuit.narrow(rest, &Range::new(0, index - 1));
        if is_reciprocal {
            let last = circuit.constant(index - 1);
            rest = match index {
                2 => circuit.not(rest),
                _ => circuit.subtract(last, rest),
            };
        }
        let (zero, top) = (circuit.constant(0), circuit.width(moving) - 1);
        let mut blank = bypass.map_or(zero, |bypass| bypass.holds);
        if circuit[moving].range.low.bit(top) {
            // No shifter follows, so the power of two can go in at once.
            let one = circuit.constant(BigInt::ONE << top);
            moving = circuit.select(blank, one, moving);
            (rest, blank) = (circuit.select(blank, zero, rest), zero);
        }
        let aligned = circuit.shift_left_by(moving, rest);
        let aligned = circuit.select(blank, zero, aligned);
        let (mut moved, mut steps) = circuit.normalise_as(moving, aligned, index);
        if let Some(bypass) = bypass {
            // Here the zero matters, so the ranges that leave it out are dropped. It has taken every
            // step. A reciprocal's root of 1 then gains a bit.
            let least = circuit[moved].range.low.clone();
            (moved, steps) = (circuit.bare(moved), circuit.bare(steps));
            let all = clamp(&circuit[steps].range.high) as i64;
            let later = if is_reciprocal { all + 1 } else { -all };
            quotient = bypass.exponent(quotient, later, circuit);
            let one = circuit.shift_left(blank, top);
            moved = circuit.or(moved, one);
            moved = circuit.at_least(moved, least);
        }
        let (numerator, denominator, exponent) = match is_reciprocal {
            true => (resting, moved, circuit.add(quotient, steps)),
            false => (moved, resting, circuit.subtract(quotient, steps)),
        };
        let scale = power_of_two(-unit);
        (
            Quantity {
                numerator,
                denominator,
                scale,
            },
            exponent,
            spare,
        )
    }

    /// The number in quarters of a unit of 2^-places, with the last bit set if there is more. It
    /// rounds as the number does to any integer of `width` bits, and is too large if that is.
    pub fn in_quarters(&self, width: u64, places: u64, builder: &mut Builder) -> Flow<Wire> {
        let digits = self.digits(width + 1, places as i64, None, builder)?;
        let circuit = &mut builder.circuit;
        let exponent = circuit.add(digits.exponent, digits.gain);
        let (halves, sticky) = digits.lowered_to(width as i64, exponent, circuit);
        let (size, zero) = (circuit.concatenate(halves, sticky, 1), circuit.constant(0));
        let size = circuit.select(self.is_zero, zero, size);
        Ok(circuit.negate_if(self.minus, size))
    }
}

impl Digits {
    /// 1.fraction, shifted right by as much as the exponent is below `level`; and the new sticky bit.
    pub(super) fn lowered_to(
        self,
        level: i64,
        exponent: Wire,
        circuit: &mut Circuit,
    ) -> (Wire, Wire) {
        let (one, zero) = (circuit.constant(1), circuit.constant(0));
        let (whole, is_below) = (
            circuit.concatenate(one, self.fraction, self.places),
            circuit.is_below(exponent, level),
        );
        let (level, lower) = (
            circuit.constant(level),
            circuit.assuming(is_below, true, exponent),
        );
        let shortfall = circuit.subtract(level, lower);
        let count = circuit.named("right_shift", |it| it.select(is_below, shortfall, zero));
        let (shifted, is_cut) = circuit.shift_right_sticky(whole, count);
        (shifted, circuit.or(self.sticky, is_cut))
    }
}

/// The root to `places` binary places. Bits of the numerator that cannot reach it stay out of the core.
fn leading_root(radicand: &Quantity, index: u64, places: u64, builder: &mut Builder) -> Root {
    let circuit = &mut builder.circuit;
    let scale = &radicand.scale * power_of_two((index * places) as i64);
    let dropped = scale.denom().bits() - 1;
    let low = circuit.field(radicand.numerator, 0, dropped);
    let kept = Quantity {
        numerator: circuit.shift_right(radicand.numerator, dropped),
        denominator: radicand.denominator,
        scale: scale.numer().clone().into(),
    };
    let found = fixed_floor_root(builder, &kept, &BigRational::one(), index);
    let nothing_cut = builder.circuit.equals(low, 0);
    let exact = builder.circuit.and(found.exact, nothing_cut);
    Root { exact, ..found }
}

/// For a number of more than `places` bits: how many more than one it has beyond them, the `places`
/// bits after its first, and whether any later bit is set.
fn trimmed(number: Wire, places: u64, circuit: &mut Circuit) -> (Wire, Wire, Wire) {
    // The only longer number is a power of two, as for a reciprocal. Its fraction is zero anyway.
    if circuit[number].range.high == BigInt::ONE << (places + 1) {
        let (gain, never) = (circuit.bit(number, places + 1), circuit.truth(false));
        return (gain, circuit.low_bits(number, places), never);
    }
    let width = circuit.width(number);
    let ((normalised, steps), extra) = (circuit.normalise(number, width, 1), width - places - 1);
    let (most, low) = (circuit.constant(extra), circuit.field(normalised, 0, extra));
    (
        circuit.subtract(most, steps),
        circuit.field(normalised, extra, places),
        circuit.is_nonzero(low),
    )
}
