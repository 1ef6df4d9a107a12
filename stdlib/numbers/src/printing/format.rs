//! A number in a format such as `.2f`: its exact value, rounded once, with ties to even.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::layout::{Written, grouped_from_right};
use super::scientific::Scientific;
use crate::digits::{self, admit_places};
use crate::floats::FloatFormat;
use crate::real::Style;
use crate::specification::{Kind, Signs};
use crate::{Context, Error, Number, Result, Rounding, Specification, kernel};

/// For `f`, `e`, `g` and `%`, as in C and Python.
const USUAL_PRECISION: u64 = 6;
/// `g` gives a smaller number a power of ten.
const LEAST_PLAIN_EXPONENT: i64 = -4;
const F64: FloatFormat = FloatFormat {
    exponent_bits: 11,
    fraction_bits: 52,
    has_infinity: true,
};

impl Number {
    pub fn format(&self, format: &Specification, context: &Context) -> Result<String> {
        if *format == Specification::default() {
            return self.show(context);
        }
        let writer = Writer {
            number: self,
            format,
            context,
        };
        let precision = format.precision.unwrap_or(USUAL_PRECISION);
        let written = match format.kind {
            Kind::Text => return Err(Specification::not_for_numbers()),
            Kind::Unstated if format.precision.is_none() => writer.as_printed()?,
            Kind::Character => writer.character()?,
            Kind::Integer(base) => writer.integer(base)?,
            Kind::Plain if format.precision.is_none() && self.to_integer(context)?.is_some() => {
                writer.integer(10)?
            }
            Kind::Places => writer.places(self, precision, "")?,
            Kind::Percent => {
                writer.places(&self.multiply(&100.into(), context)?, precision, "%")?
            }
            Kind::Scientific => writer.scientific(precision)?,
            Kind::General | Kind::Plain | Kind::Unstated => writer.general(precision.max(1))?,
            Kind::HexadecimalFloat => writer.hexadecimal_float()?,
            Kind::Formula(signs) => writer.formula(signs)?,
        };
        format.lay_out(written, context)
    }
}

/// Writes one number, with a method for each type of format.
struct Writer<'a> {
    number: &'a Number,
    format: &'a Specification,
    context: &'a Context,
}

impl Writer<'_> {
    /// `digits` has a point, which stays at the end only for `#`.
    fn signed(&self, mut digits: String, suffix: String) -> Result<Written> {
        if digits.ends_with('.') && !self.format.alternate {
            digits.pop();
        }
        Ok(Written {
            is_negative: self.number.sign(self.context)?.is_lt(),
            prefix: "",
            digits,
            suffix,
        })
    }

    /// With no type: as `str` gives it, and with both parts of a fraction grouped.
    fn as_printed(&self) -> Result<Written> {
        let text = self.number.show(self.context)?;
        let size = text.strip_prefix('-').unwrap_or(&text);
        let prefix = (["0b", "0o", "0x"].into_iter()).find(|prefix| size.starts_with(prefix));
        let body = size.trim_start_matches(prefix.unwrap_or_default());
        let is_digit = |next: char| next == '.' || next.is_digit(prefix.map_or(10, |_| 16));
        let end = body.trim_end_matches("...").find(|next| !is_digit(next));
        let (digits, suffix) = body.split_at(end.unwrap_or(body.trim_end_matches("...").len()));
        let suffix = match (suffix.strip_prefix('/'), self.format.grouping) {
            (Some(below), Some(separator)) => {
                format!("/{}", grouped_from_right(below, 3, separator))
            }
            _ => suffix.to_owned(),
        };
        Ok(Written {
            is_negative: size.len() < text.len(),
            prefix: prefix.unwrap_or_default(),
            digits: digits.to_owned(),
            suffix,
        })
    }

    fn refuse(&self, wanted: &str, hint: &'static str) -> Error {
        let found = self.number.brief(self.context);
        Error::Format {
            message: format!("this format is for {wanted}, not for {found}"),
            hint,
        }
    }

    fn character(&self) -> Result<Written> {
        let code = (self.number.to_integer(self.context)?).and_then(|whole| whole.to_u32());
        let hint = "`c` takes a whole number up to 0x10ffff, as `chr` does";
        let character = (code.and_then(char::from_u32))
            .ok_or_else(|| self.refuse("the number of a Unicode character", hint))?;
        Ok(Written {
            suffix: character.into(),
            ..Written::default()
        })
    }

    fn integer(&self, base: u32) -> Result<Written> {
        let hint = "`.0f` rounds any number to an integer, and `digits(x, 8, base=16)` gives places in another base";
        let whole = (self.number.to_integer(self.context)?)
            .ok_or_else(|| self.refuse("an integer", hint))?;
        let digits = kernel::to_digits(whole.magnitude(), base, self.context)?;
        Ok(Written {
            prefix: match (self.format.alternate, base) {
                (true, 2) => "0b",
                (true, 8) => "0o",
                (true, 16) => "0x",
                _ => "",
            },
            ..self.signed(digits, String::new())?
        })
    }

    fn places(&self, number: &Number, places: u64, suffix: &str) -> Result<Written> {
        let size = number.absolute(self.context)?;
        let fixed = digits::to_places(&size, places, 10, Rounding::Even, self.context)?;
        let point = if places == 0 { "." } else { "" };
        self.signed(fixed.render(self.context)? + point, suffix.to_owned())
    }

    fn rounded(&self, count: u64) -> Result<Scientific> {
        let size = self.number.absolute(self.context)?;
        Scientific::new(&size, count, Rounding::Even, self.context)
    }

    fn scientific(&self, places: u64) -> Result<Written> {
        let rounded = self.rounded(places + 1)?;
        self.signed(rounded.mantissa(), rounded.power())
    }

    /// `g`. A precision with no type is the same, but keeps one place: `12.0`.
    fn general(&self, count: u64) -> Result<Written> {
        let keeps_a_place = self.format.kind == Kind::Unstated;
        let rounded = self.rounded(count)?;
        let plain = LEAST_PLAIN_EXPONENT..count as i64 - i64::from(keeps_a_place);
        let (mut digits, power) = match plain.contains(&rounded.exponent) {
            true => (rounded.positional(), String::new()),
            false => (rounded.mantissa(), rounded.power()),
        };
        if !self.format.alternate {
            digits.truncate(digits.trim_end_matches('0').len());
        }
        if keeps_a_place && power.is_empty() && digits.ends_with('.') {
            digits.push('0');
        }
        self.signed(digits, power)
    }

    /// With a precision: so many places, and any exponent. Without: the nearest f64, as C's `%a`.
    fn hexadecimal_float(&self) -> Result<Written> {
        let (context, size) = (self.context, self.number.absolute(self.context)?);
        let places = self.format.precision.unwrap_or(F64.fraction_bits / 4);
        let is_f64 = self.format.precision.is_none();
        admit_places(places, 16, context)?;
        let mut exponent = match size.is_plainly_zero() {
            true => 0,
            false => size.floor_log(&2u8.into(), context)?,
        };
        if is_f64 {
            exponent = exponent.max(F64.least_exponent());
        }
        let scale = Number::from(2).integer_power(&(-exponent).into(), context)?;
        let scaled = size.multiply(&scale, context)?;
        let fixed = digits::to_places(&scaled, places, 16, Rounding::Even, context)?;
        let mut mantissa = fixed.mantissa(context)?.into_parts().1;
        if mantissa.bit(4 * places + 1) {
            (mantissa, exponent) = (mantissa >> 1, exponent + 1);
        }
        if is_f64 && exponent > F64.bias() {
            let hint = "with a precision, as in `.13a`, the exponent may have any size";
            return Err(self.refuse("a number within the range of an f64", hint));
        }
        let power = format!(
            "p{:+}",
            if mantissa == BigUint::ZERO {
                0
            } else {
                exponent
            }
        );
        let mut digits = kernel::to_digits(&mantissa, 16, context)?;
        digits.insert_str(0, &"0".repeat(places as usize + 1 - digits.len()));
        digits.insert(1, '.');
        if is_f64 {
            digits.truncate(digits.trim_end_matches('0').len());
        }
        Ok(Written {
            prefix: "0x",
            ..self.signed(digits, power)?
        })
    }

    /// A sign goes before the first term, so `x^2 {b:+exact}` reads on as a sum.
    fn formula(&self, signs: Signs) -> Result<Written> {
        let text = self.number.formula(Style::textbook(signs), self.context)?;
        Ok(Written {
            is_negative: text.starts_with('-'),
            suffix: text.strip_prefix('-').unwrap_or(&text).to_owned(),
            ..Written::default()
        })
    }
}
