//! The leading digits of a number, and its power of ten.

use std::ops::Range;

use num_bigint::{BigInt, BigUint};

use crate::ball::Ball;
use crate::digits::{self, admit_places};
use crate::real::{self, View};
use crate::{Context, Number, Result, Rounding, kernel};

/// From a shift by this many places on, an interval is quicker than the power of ten itself.
const FAR_SHIFT: u64 = 1_000;
/// The bits that such an interval has beyond the last digit.
const GUARD_BITS: u64 = 64;

/// Outside these powers of ten nobody counts the digits, so a terminal shows the power.
const READABLE_EXPONENTS: Range<i64> = -6..21;
/// A terminal shows a longer rational by its ends and its length, which are much quicker to find.
const LONGEST_WITH_POWER: u64 = 1 << 20;

impl Number {
    /// A very large or small number, cut off as a decimal is: `1e+30`, `1.41421...e-09`.
    pub fn with_power_of_ten(&self, context: &Context) -> Result<Option<String>> {
        if matches!(self, Self::Small(_) | Self::Fixed(_)) || self.bits() >= LONGEST_WITH_POWER {
            return Ok(None);
        }
        let size = self.absolute(context)?;
        if size.is_plainly_zero()
            || READABLE_EXPONENTS.contains(&size.floor_log(&10u8.into(), context)?)
        {
            return Ok(None);
        }
        if let View::Real(real) = self.view(context)? {
            // A fraction in disguise is shown as any other fraction is.
            real.recognise(context)?;
        }
        let cut = Scientific::new(&size, context.places + 1, Rounding::Truncate, context)?;
        let (mantissa, power) = (cut.mantissa(), cut.power());
        let sign = if self.sign(context)?.is_lt() { "-" } else { "" };
        Ok(Some(match cut.is_complete {
            true => [
                sign,
                mantissa.trim_end_matches('0').trim_end_matches('.'),
                &power,
            ]
            .concat(),
            false => [sign, &mantissa, "...", &power].concat(),
        }))
    }
}

/// 31.4 has the digits `314` and the exponent 1.
pub(super) struct Scientific {
    pub digits: String,
    pub exponent: i64,
    /// After [`Rounding::Truncate`]: whether no digit was lost.
    is_complete: bool,
}

impl Scientific {
    /// A number that is not negative, rounded once to `count` digits, which is at least 1.
    pub fn new(size: &Number, count: u64, rounding: Rounding, context: &Context) -> Result<Self> {
        admit_places(count, 10, context)?;
        if size.is_plainly_zero() {
            context.admit(8 * count)?;
            return Ok(Self {
                digits: "0".repeat(count as usize),
                exponent: 0,
                is_complete: true,
            });
        }
        let leading = size.floor_log(&10u8.into(), context)?;
        let (mut digits, is_complete) =
            shifted(size, count as i64 - 1 - leading, count, rounding, context)?;
        // Rounding 9.99 up to 10.00 has made one digit too many.
        let exponent = leading + i64::from(digits.len() as u64 > count);
        digits.truncate(count as usize);
        Ok(Self {
            digits,
            exponent,
            is_complete,
        })
    }

    /// Such as `3.14`, or `3.` for one digit.
    pub fn mantissa(&self) -> String {
        format!("{}.{}", &self.digits[..1], &self.digits[1..])
    }

    /// Such as `e+08`.
    pub fn power(&self) -> String {
        format!("e{:+03}", self.exponent)
    }

    /// The same digits with no power, such as `31.4`. They must reach the point.
    pub fn positional(&self) -> String {
        match usize::try_from(self.exponent) {
            Ok(last) => format!("{}.{}", &self.digits[..=last], &self.digits[last + 1..]),
            Err(_) => format!("0.{}{}", "0".repeat(!self.exponent as usize), self.digits),
        }
    }
}

/// The digits of `size · 10^shift`, rounded to an integer of about `count` digits, and whether
/// it was one already.
fn shifted(
    size: &Number,
    shift: i64,
    count: u64,
    rounding: Rounding,
    context: &Context,
) -> Result<(String, bool)> {
    if shift.unsigned_abs() > FAR_SHIFT + 2 * count
        && let Some(whole) = shifted_by_interval(size, shift, count, rounding, context)?
    {
        return Ok((kernel::to_digits(whole.magnitude(), 10, context)?, false));
    }
    let scale = Number::from(10).integer_power(&shift.min(0).into(), context)?;
    let size = size.multiply(&scale, context)?;
    let (fixed, is_complete) = digits::round_at(&size, shift.max(0) as u64, 10, rounding, context)?;
    let text = fixed.render(context)?.replace('.', "");
    Ok((text.trim_start_matches('0').to_owned(), is_complete))
}

/// `None` if the interval holds an integer or a half, where only exact work can tell the rounding.
fn shifted_by_interval(
    size: &Number,
    shift: i64,
    count: u64,
    rounding: Rounding,
    context: &Context,
) -> Result<Option<BigInt>> {
    // The power loses a bit for each bit of its exponent, of which there are 64 at most.
    let precision = 4 * count + 2 * GUARD_BITS + 64;
    let ball = real::enclose_relative(&size.exact(context)?, precision, context)?;
    let ten = Ball::natural(&BigUint::from(10u8), precision);
    let scale = ten.power(&shift.unsigned_abs().into(), precision, context)?;
    let (low, slack) = match shift > 0 {
        true => ball.multiply(&scale, precision),
        false => ball.divide(&scale, precision),
    }
    .fixed_point(GUARD_BITS + 1);
    let (halves, most) = ((&low - 1) >> GUARD_BITS, (low + slack) >> GUARD_BITS);
    let rounds_up = matches!(rounding, Rounding::Even | Rounding::Nearest);
    debug_assert!(rounds_up || matches!(rounding, Rounding::Truncate));
    Ok((halves == most).then(|| (most + u8::from(rounds_up)) >> 1))
}
