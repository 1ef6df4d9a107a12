//! The types of parameters and results. The interpreter checks them, so a function means the same as its hardware.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, Sign};
use num_traits::One;
use radicand_numbers::Context;

use crate::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Unsigned(u32),
    Signed(u32),
    Boolean,
    /// The sign, if there is one, is among the integer bits.
    Fixed {
        signed: bool,
        integer: u32,
        fraction: u32,
    },
    /// `bcd(D)`: an integer of at most D decimal digits.
    Decimal(u32),
}

/// What `fit` does with a number outside a type.
#[derive(Clone, Copy)]
pub enum Overflow {
    Error,
    Saturate,
    Wrap,
}

impl Overflow {
    /// The first is the default.
    pub const NAMES: [(&str, Self); 3] = [
        ("error", Self::Error),
        ("saturate", Self::Saturate),
        ("wrap", Self::Wrap),
    ];
}

#[derive(Debug, thiserror::Error)]
#[error("`{text}` is not a type")]
pub struct UnknownType {
    text: String,
    pub hint: &'static str,
}

impl UnknownType {
    pub const HINT: &str = "the types are uN, sN, bool, ufix(I, F), sfix(I, F) and bcd(D), \
                            each at least one bit wide";

    pub(crate) fn new(text: impl Into<String>, hint: &'static str) -> Self {
        let text = text.into();
        Self { text, hint }
    }
}

impl FromStr for Type {
    type Err = UnknownType;

    fn from_str(text: &str) -> Result<Self, UnknownType> {
        let compact: String = text.split_whitespace().collect();
        parse(&compact).ok_or_else(|| UnknownType::new(text, UnknownType::HINT))
    }
}

fn parse(text: &str) -> Option<Type> {
    let count = |digits: &str| {
        digits
            .parse::<u32>()
            .ok()
            .filter(|_| !digits.starts_with('+'))
    };
    let width = |digits: &str| count(digits).filter(|&width| width > 0);
    let Some((name, inside)) = text.strip_suffix(')').and_then(|text| text.split_once('(')) else {
        return match text.split_at_checked(1)? {
            ("u", digits) => width(digits).map(Type::Unsigned),
            ("s", digits) => width(digits).map(Type::Signed),
            _ => (text == "bool").then_some(Type::Boolean),
        };
    };
    let signed = match name {
        "bcd" => return width(inside).map(Type::Decimal),
        "ufix" => false,
        "sfix" => true,
        _ => return None,
    };
    let (integer, fraction) = inside.split_once(',')?;
    let (integer, fraction) = (count(integer)?, count(fraction)?);
    let fixed = Type::Fixed {
        signed,
        integer,
        fraction,
    };
    (integer.checked_add(fraction)? > 0 && integer >= u32::from(signed)).then_some(fixed)
}

impl fmt::Display for Type {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Unsigned(width) => write!(formatter, "u{width}"),
            Self::Signed(width) => write!(formatter, "s{width}"),
            Self::Boolean => write!(formatter, "bool"),
            Self::Fixed {
                signed: true,
                integer,
                fraction,
            } => write!(formatter, "sfix({integer}, {fraction})"),
            Self::Fixed {
                integer, fraction, ..
            } => write!(formatter, "ufix({integer}, {fraction})"),
            Self::Decimal(digits) => write!(formatter, "bcd({digits})"),
        }
    }
}

impl Type {
    /// Whether a binary type is signed, and its bits before and after the point.
    pub fn layout(self) -> Option<(bool, u32, u32)> {
        match self {
            Self::Unsigned(width) => Some((false, width, 0)),
            Self::Signed(width) => Some((true, width, 0)),
            Self::Fixed {
                signed,
                integer,
                fraction,
            } => Some((signed, integer, fraction)),
            Self::Boolean | Self::Decimal(_) => None,
        }
    }

    /// The bits of its port.
    pub fn width(self) -> u64 {
        match (self, self.layout()) {
            (Self::Decimal(digits), _) => 4 * u64::from(digits),
            (_, Some((_, integer, fraction))) => (integer + fraction).into(),
            (_, None) => 1,
        }
    }

    pub fn fraction_bits(self) -> u32 {
        self.layout().map_or(0, |(_, _, fraction)| fraction)
    }

    /// Its least and greatest values, in units of its last place.
    pub fn steps(self) -> (BigInt, BigInt) {
        let signed = self.layout().is_some_and(|(signed, ..)| signed);
        let limit = match self {
            Self::Decimal(digits) => BigInt::from(10).pow(digits),
            _ => BigInt::ONE << (self.width() - u64::from(signed)),
        };
        (if signed { -&limit } else { BigInt::ZERO }, limit - 1)
    }

    pub fn holds(self, value: &Value, context: &Context) -> radicand_numbers::Result<bool> {
        let Value::Number(number) = value else {
            return Ok(self == Self::Boolean && matches!(value, Value::Boolean(_)));
        };
        let Some(ratio) = number.to_rational(context)? else {
            return Ok(false);
        };
        let negative = ratio.numer().sign() == Sign::Minus;
        if let Self::Decimal(digits) = self {
            let short = ratio.numer().bits() <= 3 * u64::from(digits);
            let fits = || short || *ratio.numer() < BigInt::from(10).pow(digits);
            return Ok(ratio.denom().is_one() && !negative && fits());
        }
        let Some((signed, integer, fraction)) = self.layout() else {
            return Ok(false);
        };
        let places = ratio.denom().bits() - 1;
        let on_grid =
            ratio.denom().trailing_zeros() == Some(places) && places <= u64::from(fraction);
        let whole = ratio.numer() >> places;
        let bits = if negative {
            (!whole).bits()
        } else {
            whole.bits()
        };
        Ok(on_grid && (signed || !negative) && bits + u64::from(signed) <= u64::from(integer))
    }

    /// The values of the type, in words.
    pub fn describe(self) -> String {
        let Some((signed, integer, fraction)) = self.layout() else {
            return match self {
                Self::Decimal(digits) => {
                    format!("the integers from 0 with at most {digits} digits")
                }
                _ => "true and false".to_owned(),
            };
        };
        let top = integer - u32::from(signed);
        let lowest = if signed {
            format!("-2^{top}")
        } else {
            "0".to_owned()
        };
        match fraction {
            0 => format!("the integers from {lowest} to 2^{top} - 1"),
            _ => format!("the multiples of 2^-{fraction} from {lowest} to just below 2^{top}"),
        }
    }
}
