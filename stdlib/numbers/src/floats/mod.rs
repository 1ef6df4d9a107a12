//! Binary floats, as bit patterns: those of IEEE 754, and the 8-bit ones of the Open Compute Project.

mod root;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use crate::{Context, Number, Result, Rounding};

/// The modes in the order of RISC-V's `frm`.
pub const ROUNDING_CODES: [Rounding; 5] = [
    Rounding::Even,
    Rounding::Truncate,
    Rounding::Floor,
    Rounding::Ceiling,
    Rounding::Nearest,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FloatFormat {
    pub exponent_bits: u64,
    pub fraction_bits: u64,
    /// If not, as in e4m3, the top exponent holds numbers too, and only all ones is NaN.
    pub has_infinity: bool,
}

/// The exceptions of IEEE 754.
#[derive(Clone, Copy, Default)]
pub struct Flags {
    pub invalid: bool,
    pub divide_by_zero: bool,
    pub overflow: bool,
    /// The result is inexact, and tiny even after rounding with no limit on the exponent.
    pub underflow: bool,
    pub inexact: bool,
}

/// What the bits of a float stand for, its sign aside.
enum Class {
    Zero,
    /// `significand · 2^(exponent − fraction_bits)`. The significand has its leading bit in the
    /// hidden place, even if the float is subnormal.
    Finite {
        significand: u128,
        exponent: i64,
    },
    Infinite,
    NotANumber {
        signals: bool,
    },
}

/// A number that is not zero, cut off one bit below the last place of a normal significand.
struct Truncated {
    negative: bool,
    /// Of the hidden place. The format's limits do not apply to it.
    exponent: i64,
    /// The size, in halves of the last place.
    halves: u128,
    exact: bool,
}

impl Truncated {
    /// The significand after rounding. It may have carried into one more bit.
    fn rounded(&self, mode: Rounding) -> u128 {
        let (below, half) = (self.halves >> 1, self.halves & 1 == 1);
        let away = match mode {
            Rounding::Truncate => false,
            Rounding::Floor => self.negative && self.is_inexact(),
            Rounding::Ceiling => !self.negative && self.is_inexact(),
            Rounding::Nearest => half,
            Rounding::Even => half && (!self.exact || below & 1 == 1),
        };
        below + u128::from(away)
    }

    fn is_inexact(&self) -> bool {
        self.halves & 1 == 1 || !self.exact
    }

    /// The same number with its hidden place at `least`, if that is higher.
    fn raised_to(&self, least: i64) -> Self {
        let lost = (least - self.exponent).clamp(0, 127) as u32;
        Self {
            negative: self.negative,
            exponent: self.exponent.max(least),
            halves: self.halves >> lost,
            exact: self.exact && self.halves.trailing_zeros() >= lost,
        }
    }
}

impl FloatFormat {
    pub const F64: Self = Self::new(11, 52);
    /// The first is the default, where there is one.
    pub const NAMES: [(&str, Self); 7] = [
        ("f32", Self::new(8, 23)),
        ("f64", Self::F64),
        ("f16", Self::new(5, 10)),
        ("bf16", Self::new(8, 7)),
        ("f128", Self::new(15, 112)),
        ("e5m2", Self::new(5, 2)),
        (
            "e4m3",
            Self {
                has_infinity: false,
                ..Self::new(4, 3)
            },
        ),
    ];

    const fn new(exponent_bits: u64, fraction_bits: u64) -> Self {
        Self {
            exponent_bits,
            fraction_bits,
            has_infinity: true,
        }
    }

    pub fn width(self) -> u64 {
        1 + self.exponent_bits + self.fraction_bits
    }

    pub fn bias(self) -> i64 {
        (1 << (self.exponent_bits - 1)) - 1
    }

    /// That of the least normal number, which the subnormal ones share.
    pub fn least_exponent(self) -> i64 {
        1 - self.bias()
    }

    pub fn greatest_exponent(self) -> i64 {
        self.bias() + i64::from(!self.has_infinity)
    }

    /// The pattern after the greatest number. Where there is no infinity, NaN takes its place.
    pub fn infinity(self) -> u128 {
        let unused_bits = if self.has_infinity {
            self.fraction_bits
        } else {
            0
        };
        (1 << (self.width() - 1)) - (1 << unused_bits)
    }

    /// The NaN that every operation gives.
    pub fn not_a_number(self) -> u128 {
        self.infinity() | self.quiet_bit()
    }

    pub fn is_infinite(self, bits: u128) -> bool {
        matches!(self.classify(bits).1, Class::Infinite)
    }

    fn quiet_bit(self) -> u128 {
        1 << (self.fraction_bits - 1)
    }

    fn sign_bit(self, negative: bool) -> u128 {
        u128::from(negative) << (self.width() - 1)
    }

    /// Whether the sign bit is set, and the rest.
    fn classify(self, bits: u128) -> (bool, Class) {
        let (size, hidden) = (bits & !self.sign_bit(true), 1 << self.fraction_bits);
        let class = if size == 0 {
            Class::Zero
        } else if size == self.infinity() && self.has_infinity {
            Class::Infinite
        } else if size >= self.infinity() {
            let signals = size & self.quiet_bit() == 0;
            Class::NotANumber { signals }
        } else if size < hidden {
            let zeros = self.fraction_bits - u64::from(size.ilog2());
            Class::Finite {
                significand: size << zeros,
                exponent: self.least_exponent() - zeros as i64,
            }
        } else {
            Class::Finite {
                significand: hidden + size % hidden,
                exponent: (size / hidden) as i64 - self.bias(),
            }
        };
        (size != bits, class)
    }

    /// The exact value. `None` for infinity and NaN.
    pub fn value(self, bits: u128) -> Option<Number> {
        match self.classify(bits) {
            (_, Class::Zero) => Some(Number::ZERO),
            (
                negative,
                Class::Finite {
                    significand,
                    exponent,
                },
            ) => Some(self.finite(negative, significand, exponent)),
            _ => None,
        }
    }

    fn finite(self, negative: bool, significand: u128, exponent: i64) -> Number {
        let zeros = significand.trailing_zeros();
        let odd: BigInt = BigInt::from(significand >> zeros) * if negative { -1 } else { 1 };
        match exponent - self.fraction_bits as i64 + i64::from(zeros) {
            twos @ 0.. => (odd << twos).into(),
            twos => BigRational::new_raw(odd, BigInt::ONE << -twos).into(),
        }
    }

    /// The bits of a number, rounded once.
    pub fn round(
        self,
        number: &Number,
        mode: Rounding,
        context: &Context,
    ) -> Result<(u128, Flags)> {
        match number.sign(context)?.is_eq() {
            true => Ok((0, Flags::default())),
            false => Ok(self.pack(&self.cut(number, context)?, mode)),
        }
    }

    fn cut(self, number: &Number, context: &Context) -> Result<Truncated> {
        let (negative, size) = (number.sign(context)?.is_lt(), number.absolute(context)?);
        let exponent = size.floor_log(&2u8.into(), context)?;
        let too_small = self.least_exponent() - self.fraction_bits as i64 - 2;
        let too_large = self.greatest_exponent() + 1;
        if exponent <= too_small || exponent >= too_large {
            // So far out, the digits do not change the result.
            return Ok(Truncated {
                negative,
                exponent: exponent.clamp(too_small, too_large),
                halves: 2 << self.fraction_bits,
                exact: false,
            });
        }
        let places = self.fraction_bits as i64 + 1 - exponent;
        let floor = size.floor_scaled(&(BigUint::ONE << places.max(0)), context)?;
        let dropped = (-places).max(0) as u64;
        Ok(Truncated {
            negative,
            exponent,
            exact: floor.exact && floor.value.trailing_zeros() >= Some(dropped),
            halves: (floor.value >> dropped)
                .to_u128()
                .expect("at most 114 bits"),
        })
    }

    /// The hidden bit and any carry from rounding add to the exponent field. So a subnormal number
    /// becomes normal with no case of its own.
    fn pack(self, cut: &Truncated, mode: Rounding) -> (u128, Flags) {
        let least = self.least_exponent();
        let carry = cut.rounded(mode) >> (self.fraction_bits + 1);
        let is_tiny = cut.exponent + (carry as i64) < least;
        let cut = cut.raised_to(least);
        let size = (((cut.exponent - least) as u128) << self.fraction_bits) + cut.rounded(mode);
        let overflow = size >= self.infinity();
        let stays_finite = match mode {
            Rounding::Truncate => true,
            Rounding::Floor => !cut.negative,
            Rounding::Ceiling => cut.negative,
            Rounding::Nearest | Rounding::Even => false,
        };
        let flags = Flags {
            overflow,
            underflow: is_tiny && cut.is_inexact(),
            inexact: overflow || cut.is_inexact(),
            ..Flags::default()
        };
        let size = size.min(self.infinity() - u128::from(stays_finite));
        (self.sign_bit(cut.negative) | size, flags)
    }
}
