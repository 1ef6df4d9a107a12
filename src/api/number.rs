//! The exact number.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use radicand_numbers::digits::{Format, Length};
use radicand_numbers::floats::FloatFormat;
use radicand_numbers::{Context, Rounding};

use super::Error;

/// An integer, a fraction, or whatever `+ - * /` and roots make of them. Cloning is cheap.
///
/// ```
/// use radicand::Number;
///
/// let golden = (Number::from(5).root(2)? + 1) / 2;
/// assert_eq!(golden.to_string(), "1.61803398874989484820...");
/// assert_eq!(format!("{golden:7.3}"), "  1.618");
/// assert_eq!((&golden * &golden - &golden).to_string(), "1");
///
/// let sum = "0.1".parse::<Number>()? + "1/5".parse::<Number>()?;
/// assert_eq!(sum.to_string(), "0.3");
/// # Ok::<(), radicand::Error>(())
/// ```
///
/// It displays as the language prints it. With a precision, it is rounded once, with ties to even.
/// It parses from what the language's `number` takes, such as `-1.5e3`, `0xff`, `2/3` and `0.1(6)`.
///
/// There is no `==` or `<`, because a comparison can fail: see [`compare`](Self::compare).
///
/// # Panics
///
/// Like those of the integers, the operators panic on a division by zero and on overflow, which here
/// means passing the default [`Limits`](crate::Limits). [`checked_div`](Self::checked_div) gives an
/// error instead, and so does everything in a [`Session`](crate::Session).
#[derive(Clone)]
pub struct Number(pub(super) radicand_numbers::Number);

fn attempt<T>(work: impl FnOnce(&Context) -> radicand_numbers::Result<T>) -> Result<T, Error> {
    work(&Context::default()).map_err(Error::of_arithmetic)
}

impl Number {
    /// The real root with this index. An even root of a negative number is an error, and so is an
    /// index of 0.
    ///
    /// ```
    /// use radicand::Number;
    ///
    /// assert_eq!(Number::from(-27).root(3)?.to_string(), "-3");
    /// assert!(Number::from(-4).root(2).is_err() && Number::from(4).root(0).is_err());
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn root(&self, index: u64) -> Result<Self, Error> {
        attempt(|context| match index {
            0 => Err(Self::from(0).0.unexpected("an index of 1 or more", context)),
            _ => self.0.root(&index.into(), context).map(Self),
        })
    }

    /// The quotient, or an error where `/` would panic.
    ///
    /// ```
    /// use radicand::Number;
    ///
    /// let zero = Number::from(8).root(2)? - Number::from(2).root(2)? * 2;
    /// assert!(Number::from(1).checked_div(&zero).is_err());
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        attempt(|context| self.0.divide(&divisor.0, context).map(Self))
    }

    /// The order of two numbers, proved. Past the work limit it is an error, never a guess.
    ///
    /// ```
    /// use radicand::Number;
    ///
    /// let root = |radicand: Number| radicand.root(2);
    /// let sum = root(2.into())? + root(3.into())?;
    /// assert!(sum.compare(&root(root(24.into())? + 5)?)?.is_eq());
    /// assert!(sum.compare(&3.into())?.is_gt());
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn compare(&self, other: &Self) -> Result<Ordering, Error> {
        attempt(|context| self.0.compare(&other.0, context))
    }

    /// The decimal, cut off after so many places. Every digit is right.
    ///
    /// ```
    /// assert_eq!(radicand::Number::from(2).root(7)?.digits(5)?, "1.10408");
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn digits(&self, places: u64) -> Result<String, Error> {
        self.to_places(places, Rounding::Truncate)
    }

    /// The nearest `f64`, with ties to even. A number beyond the greatest one gives an infinity.
    ///
    /// ```
    /// use radicand::Number;
    ///
    /// assert_eq!(Number::from(2).root(2)?.to_f64()?, std::f64::consts::SQRT_2);
    /// assert_eq!("-1e999".parse::<Number>()?.to_f64()?, f64::NEG_INFINITY);
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn to_f64(&self) -> Result<f64, Error> {
        attempt(|context| FloatFormat::F64.round(&self.0, Rounding::Even, context))
            .map(|(bits, _)| f64::from_bits(bits as u64))
    }

    /// The number as a fraction, or `None` if it is irrational.
    ///
    /// ```
    /// use radicand::{BigRational, Number};
    ///
    /// let root = Number::from(2).root(2)?;
    /// assert_eq!(root.to_rational()?, None);
    /// let half = BigRational::new(1.into(), 2.into());
    /// assert_eq!((&root / Number::from(8).root(2)?).to_rational()?, Some(half));
    /// # Ok::<(), radicand::Error>(())
    /// ```
    pub fn to_rational(&self) -> Result<Option<BigRational>, Error> {
        attempt(|context| self.0.to_rational(context))
    }

    fn to_places(&self, places: u64, rounding: Rounding) -> Result<String, Error> {
        let format = Format {
            length: Length::Places(places),
            base: 10,
            rounding,
        };
        attempt(|context| format.apply(&self.0, context)?.render(context))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let written = match formatter.precision() {
            Some(places) => self.to_places(places as u64, Rounding::Even),
            None => attempt(|context| self.0.render(context)),
        };
        // To fail here would make `to_string` panic.
        let text = written.unwrap_or_else(|error| format!("<{error}>"));
        let size = text.strip_prefix('-');
        formatter.pad_integral(size.is_none(), "", size.unwrap_or(&text))
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        attempt(|context| radicand_numbers::Number::from_text(text, context).map(Self))
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Number {
            fn from(integer: $integer) -> Self {
                Self(BigInt::from(integer).into())
            }
        }
    )*};
}

from_integers!(i8, i16, i32, i64, i128, isize, BigInt);
from_integers!(u8, u16, u32, u64, u128, usize, BigUint);

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Self {
        // `BigRational::new_raw` does not reduce a fraction, and the number must be in lowest terms.
        let (numerator, denominator) = ratio.into_raw();
        Self::from(numerator) / denominator
    }
}

impl From<&Number> for Number {
    fn from(number: &Number) -> Self {
        number.clone()
    }
}

#[track_caller]
fn or_panic(outcome: radicand_numbers::Result<radicand_numbers::Number>) -> Number {
    match outcome {
        Ok(number) => Number(number),
        Err(error) => panic!("{error}"),
    }
}

macro_rules! operators {
    ($number:ty) => {
        operators!($number, Add add add, Sub sub subtract, Mul mul multiply, Div div divide);

        impl Neg for $number {
            type Output = Number;

            #[track_caller]
            fn neg(self) -> Number {
                or_panic(self.0.negate(&Context::default()))
            }
        }
    };
    ($number:ty, $($operator:ident $method:ident $operation:ident),*) => {$(
        impl<T: Into<Number>> $operator<T> for $number {
            type Output = Number;

            #[track_caller]
            fn $method(self, other: T) -> Number {
                or_panic(self.0.$operation(&other.into().0, &Context::default()))
            }
        }
    )*};
}

operators!(Number);
operators!(&Number);
