//! Any number, rounded at a place after the point.

use super::long;
use crate::number::Fixed;
use crate::rational::Rounding;
use crate::real::View;
use crate::{Context, Number, Result, kernel};

pub(crate) fn admit_places(places: u64, base: u32, context: &Context) -> Result<()> {
    context.admit((places as f64 * f64::from(base).log2()) as u64)
}

pub fn to_places(
    number: &Number,
    places: u64,
    base: u32,
    rounding: Rounding,
    context: &Context,
) -> Result<Fixed> {
    Ok(round_at(number, places, base, rounding, context)?.0)
}

/// The decimal cut off at `places`, and whether that was all of it.
pub(crate) fn truncated(number: &Number, places: u64, context: &Context) -> Result<(Fixed, bool)> {
    round_at(number, places, 10, Rounding::Truncate, context)
}

/// The rounded number, and whether cutting it off at `places` would lose nothing.
pub(crate) fn round_at(
    number: &Number,
    places: u64,
    base: u32,
    rounding: Rounding,
    context: &Context,
) -> Result<(Fixed, bool)> {
    admit_places(places, base, context)?;
    if base == 10
        && places >= long::TREE_PLACES
        && let View::Real(real) = number.view(context)?
        && let Some(fixed) = long::places(real, places, rounding, context)?
    {
        return Ok((fixed, false));
    }
    let scale = kernel::power(&base.into(), places, context)?;
    let mut exact = false;
    let mantissa = rounding.apply(|factor| {
        let floor = number.floor_scaled(&(scale * factor), context)?;
        exact = floor.exact;
        Ok(floor)
    })?;
    context.admit(mantissa.bits())?;
    Ok((Fixed::new(mantissa, base, places), exact))
}
