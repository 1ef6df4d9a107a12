//! IEEE 754 binary floats, as bit patterns.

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
}

/// What the bits of a float stand for, its sign aside.
enum Class {
    Zero,
    /// `significand · 2^(exponent − fraction_bits)`. The significand has its leading bit in the
    /// hidden place, even if the float is subnormal.
    Finite {
        significand: u64,
        exponent: i64,
    },
    Infinite,
    NotANumber {
        signals: bool,
    },
}

/// A number that is not zero, cut off one bit below the last place of its float.
struct Truncated {
    negative: bool,
    /// Of the hidden place.
    exponent: i64,
    /// The size, in halves of the last place.
    halves: u64,
    exact: bool,
}

impl FloatFormat {
    /// The first is the default, where there is one.
    pub const F64: Self = Self::new(11, 52);
    pub const NAMES: [(&str, Self); 4] = [
        ("f32", Self::new(8, 23)),
        ("f64", Self::F64),
        ("f16", Self::new(5, 10)),
        ("bf16", Self::new(8, 7)),
    ];

    const fn new(exponent_bits: u64, fraction_bits: u64) -> Self {
        Self {
            exponent_bits,
            fraction_bits,
        }
    }

    pub fn width(self) -> u64 {
        1 + self.exponent_bits + self.fraction_bits
    }

    /// Also the greatest exponent.
    pub fn bias(self) -> i64 {
        (1 << (self.exponent_bits - 1)) - 1
    }

    /// That of the least normal number, which the subnormal ones share.
    pub fn least_exponent(self) -> i64 {
        1 - self.bias()
    }

    pub fn infinity(self) -> u64 {
        ((1 << self.exponent_bits) - 1) << self.fraction_bits
    }

    fn quiet_bit(self) -> u64 {
        1 << (self.fraction_bits - 1)
    }

    fn sign_bit(self, negative: bool) -> u64 {
        u64::from(negative) << (self.width() - 1)
    }

    /// Whether the sign bit is set, and the rest.
    fn classify(self, bits: u64) -> (bool, Class) {
        let (size, hidden) = (bits & !self.sign_bit(true), 1 << self.fraction_bits);
        let class = if size == 0 {
            Class::Zero
        } else if size == self.infinity() {
            Class::Infinite
        } else if size > self.infinity() {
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
    pub fn value(self, bits: u64) -> Option<Number> {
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

    fn finite(self, negative: bool, significand: u64, exponent: i64) -> Number {
        let zeros = significand.trailing_zeros();
        let odd: BigInt = BigInt::from(significand >> zeros) * if negative { -1 } else { 1 };
        match exponent - self.fraction_bits as i64 + i64::from(zeros) {
            twos @ 0.. => (odd << twos).into(),
            twos => BigRational::new_raw(odd, BigInt::ONE << -twos).into(),
        }
    }

    /// The bits of a number, rounded once.
    pub fn round(self, number: &Number, mode: Rounding, context: &Context) -> Result<u64> {
        match number.sign(context)?.is_eq() {
            true => Ok(0),
            false => Ok(self.pack(&self.cut(number, context)?, mode)),
        }
    }

    fn cut(self, number: &Number, context: &Context) -> Result<Truncated> {
        let (negative, size) = (number.sign(context)?.is_lt(), number.absolute(context)?);
        let exponent = (size.floor_log(&2u8.into(), context)?).max(self.least_exponent());
        if exponent > self.bias() {
            // Every number this large rounds like one just below the first power of two too many.
            return Ok(Truncated {
                negative,
                exponent: self.bias(),
                halves: (4 << self.fraction_bits) - 1,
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
            halves: (floor.value >> dropped).to_u64().expect("at most 54 bits"),
        })
    }

    /// The hidden bit and any carry from rounding add to the exponent field. So a subnormal number
    /// becomes normal, and the greatest becomes infinite, with no case of their own.
    fn pack(self, cut: &Truncated, mode: Rounding) -> u64 {
        let (below, half) = (cut.halves >> 1, cut.halves & 1 == 1);
        let away = match mode {
            Rounding::Truncate => false,
            Rounding::Floor => cut.negative && (half || !cut.exact),
            Rounding::Ceiling => !cut.negative && (half || !cut.exact),
            Rounding::Nearest => half,
            Rounding::Even => half && (!cut.exact || below & 1 == 1),
        };
        let field = ((cut.exponent - self.least_exponent()) as u64) << self.fraction_bits;
        self.sign_bit(cut.negative) | (field + below + u64::from(away))
    }
}
