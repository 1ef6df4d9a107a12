//! How numbers print: here as they usually do, in `formula` as formulas, and in `format` as a
//! specification such as `.2f` asks. All of them take their digits from [`crate::digits`].

mod format;
mod formula;
mod layout;
mod scientific;

use num_bigint::{BigInt, BigUint, Sign};

use crate::ball::Ball;
use crate::number::Fixed;
use crate::rational::{Parts, Rounding};
use crate::real::{Recognised, Style, View};
use crate::{Context, Notation, Number, Result, digits, kernel};

impl Number {
    /// In the notation that the user chose.
    pub fn show(&self, context: &Context) -> Result<String> {
        match (context.notation, self) {
            (Notation::Usual | Notation::Formatted(_), _)
            | (_, Self::Small(_) | Self::Integer(_) | Self::Fixed(_)) => self.render(context),
            (Notation::Exact, Self::Fraction(_)) => self.render(context),
            (Notation::Decimal, _) => self.render_places(context.places, context),
            (Notation::Exact, _) => {
                let formula = self.formula(Style::TEXT, context)?;
                // Finding it has shown whether the number is a fraction in disguise.
                match self.view(context)? {
                    View::Rational(parts) => render_rational(&parts, context),
                    View::Real(_) => Ok(formula),
                }
            }
        }
    }

    /// In the usual notation.
    pub fn render(&self, context: &Context) -> Result<String> {
        match self {
            Self::Small(small) => return Ok(small.to_string()),
            Self::Fixed(fixed) => return fixed.render(context),
            _ if self.is_evidently_irrational(context)? => return self.render_decimal(context),
            _ => {}
        }
        match self.view(context)? {
            View::Rational(parts) => render_rational(&parts, context),
            View::Real(real) => match real.recognise(context)? {
                Recognised::Rational(number) => render_rational(&number.parts(), context),
                Recognised::Irrational | Recognised::Unknown(_) => self.render_decimal(context),
            },
        }
    }

    /// Whether a number that has been printed came out as a fraction.
    pub fn prints_as_fraction(&self) -> bool {
        matches!(self.simplest(), Self::Fraction(ratio) if Parts::of(&ratio).short_places().is_none())
    }

    /// Truncated, with as many significant digits as places at the least, and `...` if more follow.
    pub fn render_decimal(&self, context: &Context) -> Result<String> {
        let size = self.absolute(context)?;
        if size.is_plainly_zero() {
            return size.render(context);
        }
        let mut places = context.places;
        if size.compare(&Self::ONE, context)?.is_lt() {
            places += size.floor_log(&10u8.into(), context)?.unsigned_abs() - 1;
        }
        self.render_places(places, context)
    }

    /// Truncated, with `...` if more follows.
    fn render_places(&self, places: u64, context: &Context) -> Result<String> {
        let (fixed, exact) = digits::truncated(self, places, context)?;
        let mut text = fixed.render(context)?;
        // Even where only zeros are left, the sign is not lost.
        if !exact && text.bytes().all(|byte| b"0.".contains(&byte)) && self.sign(context)?.is_lt() {
            text.insert(0, '-');
        }
        Ok(match exact {
            true if places > 0 => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
            true => text,
            false => text + "...",
        })
    }

    /// The first and last `kept` digits of a very long integer, and how many it has, found without
    /// writing it out. `None` for any other number, or if an enclosure cannot tell the first digits.
    pub fn ends(&self, kept: u32, context: &Context) -> Result<Option<(String, String, u64)>> {
        let Self::Integer(integer) = self else {
            return Ok(None);
        };
        if integer.bits() < 1 << 20 {
            return Ok(None);
        }
        let ten = BigUint::from(10u8);
        let count = self.absolute(context)?.floor_log(&ten, context)? as u64 + 1;
        let precision = 4 * u64::from(kept) + 128;
        let scale = Ball::natural(&ten, precision).power(
            &(count - u64::from(kept)).into(),
            precision,
            context,
        )?;
        let (low, slack) = Ball::natural(integer.magnitude(), precision)
            .divide(&scale, precision)
            .fixed_point(32);
        let head = (&low + slack) >> 32;
        let tail = integer.magnitude() % ten.pow(kept);
        let sign = if integer.sign() == Sign::Minus {
            "-"
        } else {
            ""
        };
        let ends = (
            format!("{sign}{head}"),
            format!("{tail:0>0$}", kept as usize),
            count,
        );
        Ok((low >> 32 == head).then_some(ends))
    }

    /// A few words at most, for an error message.
    pub fn brief(&self, context: &Context) -> String {
        let context = Context {
            places: 6,
            max_work: context.max_work / 16,
            max_bits: context.max_bits.min(1 << 16),
            ..context.clone()
        };
        let short = self.plain(&context).is_ok_and(|plain| plain.bits() <= 256);
        match short.then(|| self.render(&context)) {
            Some(Ok(text)) if text.len() <= 60 => text,
            _ => "a very long number".to_owned(),
        }
    }

    /// `0xff` or `0b101`, for an integer.
    pub fn render_in_base(&self, base: u32, context: &Context) -> Result<String> {
        let whole = Self::from(self.integer(context)?.into_owned());
        digits::to_places(&whole, 0, base, Rounding::Truncate, context)?.render(context)
    }
}

fn render_rational(parts: &Parts, context: &Context) -> Result<String> {
    if let Some(places) = parts.short_places() {
        let scale = BigInt::from(BigUint::from(10u128.pow(places))) / &*parts.denominator;
        return match places == 0 {
            true => render_integer(&parts.numerator, context),
            false => Fixed::new(&*parts.numerator * scale, 10, places.into()).render(context),
        };
    }
    let numerator = render_integer(&parts.numerator, context)?;
    Ok(numerator + "/" + &render_integer(&parts.denominator, context)?)
}

fn render_integer(integer: &BigInt, context: &Context) -> Result<String> {
    let mut text = kernel::to_digits(integer.magnitude(), 10, context)?;
    if integer.sign() == Sign::Minus {
        text.insert(0, '-');
    }
    Ok(text)
}
