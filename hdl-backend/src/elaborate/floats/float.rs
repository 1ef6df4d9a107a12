//! A number as a significand and an exponent, and its products, quotients and roots.

use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::One;
use radicand_numbers::Number;
use radicand_numbers::floats::FloatFormat;

use super::twos::Twos;
use crate::circuit::{Circuit, MAX_WIDTH, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::decide::Sign;
use crate::elaborate::numbers::quantity::{Quantity, size};
use crate::elaborate::numbers::surd::Surd;

/// Two more powers of at most [`MAX_WIDTH`] still leave an exponent within a word.
const GREATEST_EXPONENT: i64 = 1 << 30;

/// Zero, or else ± the `index`-th root of `significand · 2^twos`, times or over what is pending.
/// An operation that cannot keep this form gives `None`.
#[derive(Clone)]
pub struct Float {
    /// It may be set for a zero too.
    pub minus: Wire,
    /// Where this holds, the fields below mean nothing.
    pub is_zero: Wire,
    /// It is positive, and its scale has no factor of two.
    pub(super) significand: Quantity,
    pub(super) twos: Twos,
    pub(super) index: u64,
    pub(super) pending: Option<Pending>,
    /// Its bits without the sign, while it is still a float of one format.
    pub(super) packed: Option<(FloatFormat, Wire)>,
}

/// A positive factor that has no short significand.
#[derive(Clone)]
pub struct Pending {
    pub factor: Rc<Factor>,
    /// It is in the denominator.
    pub divides: bool,
}

pub enum Factor {
    /// The size of it.
    Sum(Terms),
    Irrational(Number),
}

/// Floats with no root, no denominator and nothing pending.
pub struct Terms {
    pub all: Vec<Float>,
    /// The sign of the sum, and whether it is zero.
    pub minus: Wire,
    pub is_zero: Wire,
    /// If their signs can differ there are two, and this says that the first is the smaller in size.
    pub first_is_smaller: Option<Wire>,
}

impl Circuit {
    /// The sign of a product. That of a square is plainly a plus.
    pub(super) fn signs_differ(&mut self, first: Wire, second: Wire) -> Wire {
        match first == second {
            true => self.truth(false),
            false => self.xor(first, second),
        }
    }

    /// Normalises, and names the results after the significand: `a_significand` gives `a_normalised`.
    pub(super) fn normalise_as(&mut self, owner: Wire, wire: Wire, stride: u64) -> (Wire, Wire) {
        let (normalised, steps) = self.normalise(wire, self.width(owner) + stride - 1, stride);
        let name = self[self.bare(owner)].name.clone().unwrap_or_default();
        let prefix = match name.strip_suffix("significand") {
            Some(prefix) => prefix.to_owned(),
            None if name.is_empty() => name,
            None => name + "_",
        };
        if self.value(steps).is_none() {
            self.named(&format!("{prefix}normalised"), |_| normalised);
            self.named(&format!("{prefix}shifts"), |_| steps);
        }
        (normalised, steps)
    }
}

impl Float {
    /// ±size·2^twos.
    pub fn of_size(minus: Wire, size: Wire, twos: i64, circuit: &mut Circuit) -> Self {
        Self {
            minus,
            is_zero: circuit.equals(size, 0),
            significand: circuit.whole(size),
            twos: Twos::constant(twos, circuit),
            index: 1,
            pending: None,
            packed: None,
        }
    }

    pub(super) fn one(circuit: &mut Circuit) -> Self {
        let (plus, one) = (circuit.truth(false), circuit.constant(1));
        Self::of_size(plus, one, 0, circuit)
    }

    pub fn of_surd(surd: &Surd, circuit: &mut Circuit) -> Self {
        let Surd { radicand, index } = surd;
        let ends = [radicand.scale.numer(), radicand.scale.denom()];
        let [above, below] = ends.map(|end| end.trailing_zeros().unwrap_or(0));
        let (minus, size) = (
            circuit.is_negative(radicand.numerator),
            radicand.absolute(circuit),
        );
        let whole = Self::of_size(minus, size.numerator, above as i64 - below as i64, circuit);
        let scale = BigRational::new_raw(ends[0] >> above, ends[1] >> below);
        Self {
            is_zero: circuit.equals(radicand.numerator, 0),
            significand: Quantity { scale, ..size },
            index: *index,
            ..whole
        }
    }

    pub fn of_irrational(number: &Number, builder: &mut Builder) -> Flow<Self> {
        let context = builder.callable.context();
        let is_negative = builder.fold(number.sign(context))?.is_lt();
        let factor = Rc::new(Factor::Irrational(builder.fold(number.absolute(context))?));
        Ok(Self {
            minus: builder.circuit.truth(is_negative),
            pending: Some(Pending {
                factor,
                divides: false,
            }),
            ..Self::one(&mut builder.circuit)
        })
    }

    /// Names the signals that have no name yet, as `x_significand` and `x_exponent`.
    pub fn name(&self, name: &str, circuit: &mut Circuit) {
        circuit.named(&format!("{name}_sign"), |_| self.minus);
        circuit.named(&format!("{name}_is_zero"), |_| self.is_zero);
        circuit.named(&format!("{name}_significand"), |_| {
            self.significand.numerator
        });
        self.twos.name(&format!("{name}_exponent"), circuit);
    }

    pub fn is_within_limits(&self, circuit: &Circuit) -> bool {
        let is_small = |end: &i64| end.abs() <= GREATEST_EXPONENT;
        self.twos.ends(circuit).iter().all(is_small) && size(&self.significand.scale) <= MAX_WIDTH
    }

    pub fn sign(&self, circuit: &mut Circuit) -> Sign {
        let nonzero = circuit.not(self.is_zero);
        Sign {
            is_negative: circuit.and(self.minus, nonzero),
            is_zero: self.is_zero,
        }
    }

    pub fn negate_if(self, condition: Wire, circuit: &mut Circuit) -> Self {
        let minus = circuit.signs_differ(self.minus, condition);
        Self { minus, ..self }
    }

    pub fn absolute(self, circuit: &mut Circuit) -> Self {
        let minus = circuit.truth(false);
        Self { minus, ..self }
    }

    /// With the top bit of the numerator's wire set, and that of the denominator's.
    pub(super) fn normalised(&self, circuit: &mut Circuit) -> Self {
        let mut float = self.clone();
        let Quantity {
            numerator,
            denominator,
            ..
        } = &mut float.significand;
        for (wire, divides) in [(numerator, false), (denominator, true)] {
            let steps;
            (*wire, steps) = circuit.normalise_as(*wire, *wire, 1);
            let steps = Twos::new(steps, 0, circuit);
            let change = if divides {
                steps
            } else {
                steps.negate(circuit)
            };
            float.twos = float.twos.add(change, circuit);
        }
        float
    }

    /// The same number with `scale` as its scale, which leaves both parts whole if it is 1.
    pub(super) fn on_scale(&self, scale: &BigRational, circuit: &mut Circuit) -> Self {
        let rest = &self.significand.scale / scale;
        if rest.is_one() {
            return self.clone();
        }
        let mut float = self.normalised(circuit);
        let own = Quantity {
            scale: rest,
            ..float.significand
        };
        let (numerator, denominator) = own.fraction(circuit);
        float.significand = Quantity {
            numerator,
            denominator,
            scale: scale.clone(),
        };
        float.packed = None;
        float
    }

    /// Those of the numerator and the denominator.
    pub(super) fn widths(&self, circuit: &Circuit) -> [u64; 2] {
        [self.significand.numerator, self.significand.denominator].map(|wire| circuit.width(wire))
    }

    /// The same number with zeros below its numerator and its denominator, up to these widths.
    pub(super) fn widened(mut self, widths: [u64; 2], circuit: &mut Circuit) -> Self {
        let own = self.widths(circuit);
        let [above, below] = [0, 1].map(|part| widths[part].saturating_sub(own[part]));
        self.significand.numerator = circuit.shift_left(self.significand.numerator, above);
        self.significand.denominator = circuit.shift_left(self.significand.denominator, below);
        self.twos = self.twos.plus(below as i64 - above as i64);
        self
    }

    /// The radicand to a power, under a root of another index.
    pub(super) fn raised(&self, count: u64, index: u64, circuit: &mut Circuit) -> Option<Self> {
        if (count, index) == (1, self.index) {
            return Some(self.clone());
        }
        let mut float = self.clone();
        if index > MAX_WIDTH || !(1..=MAX_WIDTH).contains(&count) {
            return None;
        } else if count > 1 {
            float = self.pending.is_none().then(|| self.normalised(circuit))?;
            float.significand = float.significand.power(count, circuit);
            float.twos = float.twos.times(count, circuit);
        }
        Some(Self {
            index,
            packed: None,
            ..float
        })
    }

    pub(super) fn with_same_index(&self, other: &Self, circuit: &mut Circuit) -> Option<[Self; 2]> {
        let index = self.index.lcm(&other.index);
        let first = self.raised(index / self.index, index, circuit)?;
        Some([first, other.raised(index / other.index, index, circuit)?])
    }

    pub fn multiply(&self, other: &Self, circuit: &mut Circuit) -> Option<Self> {
        let mut pair = self.with_same_index(other, circuit)?;
        if pair.iter().all(|float| float.pending.is_some()) {
            return None;
        }
        // Two narrow shifters before a multiplier are shallower than a wide one after it.
        let both_vary = |part: fn(&Quantity) -> Wire| {
            (pair.iter()).all(|float| circuit.value(part(&float.significand)).is_none())
        };
        if both_vary(|it| it.numerator) || both_vary(|it| it.denominator) {
            pair = pair.map(|float| float.normalised(circuit));
        }
        let [first, second] = pair;
        Some(Self {
            minus: circuit.signs_differ(first.minus, second.minus),
            is_zero: circuit.or(first.is_zero, second.is_zero),
            significand: first.significand.multiply(&second.significand, circuit),
            twos: first.twos.add(second.twos, circuit),
            index: first.index,
            pending: first.pending.or(second.pending),
            packed: None,
        })
    }

    /// It means nothing for a zero.
    pub fn reciprocal(&self, circuit: &mut Circuit) -> Self {
        let significand = Quantity {
            numerator: self.significand.denominator,
            denominator: self.significand.numerator,
            scale: self.significand.scale.recip(),
        };
        let pending = self.pending.clone();
        Self {
            is_zero: circuit.truth(false),
            significand,
            twos: self.twos.negate(circuit),
            pending: pending.map(|own| Pending {
                divides: !own.divides,
                ..own
            }),
            packed: None,
            ..*self
        }
    }

    /// The reciprocal, once a zero has been made an error.
    pub fn inverse(&self, builder: &mut Builder) -> Flow<Self> {
        builder.fail_if(self.is_zero)?;
        Ok(self.reciprocal(&mut builder.circuit))
    }

    /// The root of the size, with the sign kept.
    pub fn root(&self, index: u64, circuit: &mut Circuit) -> Option<Self> {
        self.raised(1, self.index.saturating_mul(index), circuit)
    }

    /// The root, once an even root of a negative number has been made an error.
    pub fn real_root(self, index: u64, builder: &mut Builder) -> Flow<Option<Self>> {
        if index.is_odd() {
            return Ok(self.root(index, &mut builder.circuit));
        }
        let is_negative = self.sign(&mut builder.circuit).is_negative;
        builder.fail_if(is_negative)?;
        Ok(self
            .absolute(&mut builder.circuit)
            .root(index, &mut builder.circuit))
    }

    pub fn power(&self, count: u64, circuit: &mut Circuit) -> Option<Self> {
        let common = count.gcd(&self.index);
        let power = self.raised(count / common, self.index / common, circuit)?;
        Some(if count.is_even() {
            power.absolute(circuit)
        } else {
            power
        })
    }

    /// The number in units of `unit`, of which it is a whole multiple, if that takes only a shift.
    pub fn in_units(&self, unit: &BigRational, circuit: &mut Circuit) -> Option<Wire> {
        let Quantity {
            numerator,
            denominator,
            scale,
        } = &self.significand;
        let [least, _] = self.twos.ends(circuit);
        let step = scale * power_of_two(least) / unit;
        let is_plain = self.index == 1 && self.pending.is_none() && circuit.is(*denominator, 1);
        if !is_plain || step.denom().magnitude().count_ones() != 1 {
            return None;
        }
        let (size, zero) = (circuit.times(*numerator, step.numer()), circuit.constant(0));
        let size = circuit.select(self.is_zero, zero, size);
        let (signed, count) = (
            circuit.negate_if(self.minus, size),
            self.twos.plus(-least).wire(circuit),
        );
        let shifted = circuit.shift_left_by(signed, count);
        Some(circuit.shift_right(shifted, step.denom().bits() - 1))
    }
}

pub fn power_of_two(exponent: i64) -> BigRational {
    let [above, below] = [exponent, -exponent].map(|count| BigInt::ONE << count.max(0));
    BigRational::new_raw(above, below)
}
