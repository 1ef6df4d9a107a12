//! A short number to take the place of a pending factor.
//!
//! A rounding or a comparison asks only on which side of certain thresholds the factor lies. These
//! are fractions of few bits, times any power of two. A stand-in lies on the same side of every
//! one, and equals one only if the factor does. So the result is that of the exact value.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use radicand_numbers::Number;

use super::float::{Factor, Float, Pending, Terms, power_of_two};
use super::twos::Twos;
use crate::circuit::{Circuit, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::multiple::short_fraction_like;
use crate::elaborate::numbers::surd::Surd;

/// The most bits that a threshold has above the line and below it. A power of two counts as none.
#[derive(Clone, Copy)]
struct Thresholds {
    above: u64,
    below: u64,
}

/// A term, or the larger or smaller of two.
#[derive(Clone, Copy)]
struct Addend {
    significand: Wire,
    /// It rises with the exponent. That of a zero is so low that all its bits are shifted out.
    rank: Wire,
    is_zero: Wire,
}

impl Float {
    /// The number with nothing pending. Its radicand compares as before with every number that has
    /// at most `bits` significant bits.
    pub(super) fn with_stand_in(&self, bits: u64, builder: &mut Builder) -> Flow<Self> {
        let Some(Pending { factor, divides }) = &self.pending else {
            return Ok(self.clone());
        };
        let unit = match &**factor {
            Factor::Sum(sum) => sum.common_scale(),
            Factor::Irrational(_) => BigRational::one(),
        };
        let scale = match divides {
            true => &self.significand.scale / &unit,
            false => &self.significand.scale * &unit,
        };
        let length = |wire: Wire, factor: &BigInt| match &builder.circuit[wire].range.high * factor
        {
            most if most.is_one() => 0,
            most => most.bits(),
        };
        let own = length(self.significand.numerator, scale.numer());
        let others = bits + length(self.significand.denominator, scale.denom());
        let thresholds = match divides {
            true => Thresholds {
                above: own,
                below: others,
            },
            false => Thresholds {
                above: others,
                below: own,
            },
        };
        let mut stand_in = match &**factor {
            Factor::Sum(sum) => sum.stand_in(&unit, thresholds, &mut builder.circuit),
            Factor::Irrational(number) => irrational_stand_in(number, thresholds, builder)?,
        };
        let circuit = &mut builder.circuit;
        if *divides {
            stand_in = stand_in.reciprocal(circuit);
        }
        let outside = Self {
            index: 1,
            pending: None,
            ..self.clone()
        };
        let product = outside
            .multiply(&stand_in, circuit)
            .expect("neither has a root or anything pending");
        Ok(Self {
            index: self.index,
            ..product
        })
    }
}

/// Between 1 and 2, a threshold's denominator has no more bits than the longer of its two parts.
fn irrational_stand_in(
    number: &Number,
    thresholds: Thresholds,
    builder: &mut Builder,
) -> Flow<Float> {
    let context = builder.callable.context();
    let twos = builder.fold(number.floor_log(&2u8.into(), context))?;
    let reduced = builder.fold(number.multiply(&power_of_two(-twos).into(), context))?;
    let bound = BigInt::ONE << thresholds.above.max(thresholds.below);
    let (numerator, places) = builder.fold(short_fraction_like(&reduced, &bound, context))?;
    let circuit = &mut builder.circuit;
    let value = circuit.rational(&(power_of_two(twos - places as i64) * numerator));
    Ok(Float::of_surd(&Surd::from(value), circuit))
}

impl Terms {
    /// The greatest scale on which every term's significand is whole.
    fn common_scale(&self) -> BigRational {
        let scales = self.all.iter().map(|term| &term.significand.scale);
        let (above, below) = scales.fold((BigInt::ZERO, BigInt::ONE), |(above, below), scale| {
            (above.gcd(scale.numer()), below.lcm(scale.denom()))
        });
        BigRational::new(above, below)
    }

    /// Floats of one format need no normalising: if the largest is subnormal, all have its exponent.
    fn have_one_format(&self) -> bool {
        let format = |term: &Float| term.packed.map(|packed| packed.0);
        (self.all.iter()).all(|term| format(term).is_some() && format(term) == format(&self.all[0]))
    }

    /// The terms on one scale and of one width, and how many zeros the largest can have on top.
    fn lined_up(&self, unit: &BigRational, circuit: &mut Circuit) -> (Vec<Float>, u64) {
        let on_top = |term: &Float, circuit: &Circuit| {
            let numerator = term.significand.numerator;
            circuit.width(numerator) - circuit[numerator].range.low.bits()
        };
        let (is_signed, have_one_format) =
            (self.first_is_smaller.is_some(), self.have_one_format());
        let prepare = |term: &Float| {
            let term = term.on_scale(unit, circuit);
            // A product has at most one zero on top. With it, the smaller of two terms could have
            // the greater exponent, which matters only to a difference.
            match have_one_format || on_top(&term, circuit) <= u64::from(!is_signed) {
                true => term,
                false => term.normalised(circuit),
            }
        };
        let terms = Vec::from_iter(self.all.iter().map(prepare));
        let width = terms
            .iter()
            .map(|term| term.widths(circuit)[0])
            .fold(1, u64::max);
        let zeros = terms
            .iter()
            .map(|term| on_top(term, circuit))
            .fold(0, u64::max);
        let terms = terms
            .into_iter()
            .map(|term| term.widened([width, 1], circuit));
        (terms.collect(), if have_one_format { 0 } else { zeros })
    }

    /// How many bits are added, from the top of the term with the greatest exponent.
    ///
    /// The first bits hold that term and a threshold. After them comes room for a chain of terms, each
    /// with a gap wider than a threshold's denominator. If a term reaches below all that, there is
    /// such a gap above it, and all that lies under the gap matters only by not being zero. With
    /// no denominator, one term may be cut anywhere: what it loses is too little to carry.
    fn window(&self, width: u64, zeros: u64, thresholds: Thresholds) -> u64 {
        let (count, is_fraction) = (self.all.len() as u64, u64::from(thresholds.below > 0));
        let borrow = u64::from(self.first_is_smaller.is_some());
        let first = width.max(thresholds.above + zeros + is_fraction) + borrow;
        let gap = thresholds.below + u64::from(count.ilog2()) + 2;
        first + (count - 2 + is_fraction) * (width + gap)
    }

    /// The sum within the window, and below it one bit that is set if anything was cut off.
    fn stand_in(&self, unit: &BigRational, thresholds: Thresholds, circuit: &mut Circuit) -> Float {
        let (terms, zeros) = self.lined_up(unit, circuit);
        let (width, have_one_format) = (terms[0].widths(circuit)[0], self.have_one_format());
        let ends = Vec::from_iter(terms.iter().flat_map(|term| term.twos.ends(circuit)));
        let (least, greatest) = (
            ends.iter().fold(ends[0], |it, &end| it.min(end)),
            ends.iter().fold(ends[0], |it, &end| it.max(end)),
        );
        let everything = width + greatest.abs_diff(least);
        let window = self.window(width, zeros, thresholds).min(everything);

        // A zero of the format has the least exponent and no bits, so it needs no case of its own.
        let (never, lowest_rank) = (
            circuit.truth(false),
            if have_one_format { 1 } else { window as i64 },
        );
        let addend = |term: &Float| {
            let is_zero = if have_one_format { never } else { term.is_zero };
            let rank = term.twos.plus(lowest_rank - least).wire(circuit);
            Addend {
                significand: term.significand.numerator,
                rank: circuit.select(is_zero, never, rank),
                is_zero,
            }
        };
        let mut addends = Vec::from_iter(terms.iter().map(addend));
        let top = self.greatest_rank(&mut addends, circuit);
        let (mut parts, mut losses) = (Vec::new(), Vec::new());
        for addend in addends {
            let gap = circuit.named("exponent_gap", |it| it.subtract(top, addend.rank));
            let (gap, raised) = (
                circuit.at_least(gap, 0),
                circuit.shift_left(addend.significand, window - width),
            );
            let (part, is_cut) = circuit.shift_right_sticky(raised, gap);
            let counts = circuit.not(addend.is_zero);
            parts.push(circuit.named("aligned_term", |_| part));
            losses.extend((window < everything).then(|| circuit.and(is_cut, counts)));
        }
        let sticky = circuit.named("sum_sticky", |it| it.tree(&losses, Circuit::or));
        let mut total = self.total(&parts, sticky, circuit);
        if self.first_is_smaller.is_none() && !have_one_format {
            total = circuit.at_least(total, BigInt::ONE << (window - zeros));
        }
        circuit.named("sum_significand", |_| total);
        let top = circuit.at_least(top, lowest_rank);
        let offset = least - lowest_rank - (window - width) as i64 - 1;
        Float {
            significand: circuit.scaled(total, unit.clone()),
            twos: Twos::new(top, offset, circuit),
            ..Float::one(circuit)
        }
    }

    /// Of two addends the larger is put first, which saves it a shifter.
    fn greatest_rank(&self, addends: &mut [Addend], circuit: &mut Circuit) -> Wire {
        let [first, second] = *addends else {
            let ranks = Vec::from_iter(addends.iter().map(|addend| addend.rank));
            return circuit.tree(&ranks, |circuit, first, second| {
                let is_less = circuit.less(first, second);
                circuit.select(is_less, second, first)
            });
        };
        let swaps =
            (self.first_is_smaller).unwrap_or_else(|| circuit.less(first.rank, second.rank));
        for (addend, (own, other)) in addends.iter_mut().zip([(first, second), (second, first)]) {
            addend.significand = circuit.select(swaps, other.significand, own.significand);
            addend.rank = circuit.select(swaps, other.rank, own.rank);
            addend.is_zero = circuit.or(first.is_zero, second.is_zero);
        }
        addends[0].rank
    }

    /// The size of the sum of the parts, with the sticky bit below it.
    fn total(&self, parts: &[Wire], sticky: Wire, circuit: &mut Circuit) -> Wire {
        if self.first_is_smaller.is_none() {
            let sum = circuit.tree(parts, Circuit::add);
            return circuit.concatenate(sum, sticky, 1);
        }
        let opposed = circuit.signs_differ(self.all[0].minus, self.all[1].minus);
        let (larger, smaller) = (
            circuit.shift_left(parts[0], 1),
            circuit.concatenate(parts[1], sticky, 1),
        );
        // To subtract is to add the inverse and 1. That 1 is the carry from an extra bit at the low end.
        let inverse = circuit.invert(smaller);
        let smaller = circuit.select(opposed, inverse, smaller);
        let [larger, smaller] = [larger, smaller].map(|wire| circuit.concatenate(wire, opposed, 1));
        let doubled = circuit.add(larger, smaller);
        let total = circuit.shift_right(doubled, 1);
        circuit.at_least(total, 0)
    }
}
