//! Items and slices of tuples and texts, and bits of integers.

use std::ops::Range;

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;
use radicand_numbers::{Context, Error, Number, Result};

use super::{Tuple, Value};

pub(super) const SEQUENCE: &str = "a tuple or a text";

impl Value {
    /// How many items a tuple has, or how many characters a text.
    pub fn length(&self) -> Result<usize> {
        match self {
            Self::Tuple(tuple) => Ok(tuple.items().len()),
            Self::Text(text) => Ok(text.length()),
            other => Err(other.unexpected(SEQUENCE)),
        }
    }

    /// The items of a tuple, or the characters of a text.
    pub fn each(&self) -> Result<impl DoubleEndedIterator<Item = Self> + '_> {
        let (items, text) = match self {
            Self::Tuple(tuple) => (tuple.items(), ""),
            Self::Text(text) => (&[][..], text.as_str()),
            other => return Err(other.unexpected(SEQUENCE)),
        };
        Ok(items.iter().cloned().chain(text.chars().map(Self::from)))
    }

    /// The value as an integer, or the nearest that a machine word holds.
    pub(super) fn saturated(&self, context: &Context) -> Result<i64> {
        if let Self::Number(Number::Small(word)) = self {
            return Ok(*word);
        }
        let integer = self.number()?.integer(context)?;
        let farthest = if integer.sign() == Sign::Minus {
            i64::MIN
        } else {
            i64::MAX
        };
        Ok(integer.to_i64().unwrap_or(farthest))
    }

    /// A negative index counts from the end.
    pub(super) fn position(&self, index: &Self, context: &Context) -> Result<usize> {
        let (length, word) = (self.length()?, index.saturated(context)?);
        let position = if word < 0 { word + length as i64 } else { word };
        if (0..length as i64).contains(&position) {
            return Ok(position as usize);
        }
        let (index, kind) = (index.number()?.brief(context), self.kind());
        Err(Error::NoSuchItem {
            index,
            kind,
            length,
        })
    }

    /// `self[index]`. Of an integer, that bit as 0 or 1.
    pub fn item(&self, index: &Self, context: &Context) -> Result<Self> {
        match self {
            Self::Number(number) => {
                let (integer, position) = (number.integer(context)?, index.bit_position(context)?);
                Ok(i64::from(integer.bit(position.min(integer.bits()))).into())
            }
            _ => self.at(self.position(index, context)?, context),
        }
    }

    pub(super) fn at(&self, position: usize, context: &Context) -> Result<Self> {
        match self {
            Self::Text(text) => {
                text.reserve_table(None, context)?;
                Ok(text.part(position..position + 1).into())
            }
            _ => Ok(self.items()?[position].clone()),
        }
    }

    fn bit_position(&self, context: &Context) -> Result<u64> {
        let position = u64::try_from(self.saturated(context)?).ok();
        let number = self.number()?;
        position.ok_or_else(|| number.unexpected("the position of a bit, 0 or more", context))
    }

    /// `self[start..end]`. Ends that lie outside a tuple or a text are moved to its own.
    pub fn slice(
        &self,
        start: Option<&Self>,
        end: Option<&Self>,
        inclusive: bool,
        context: &Context,
    ) -> Result<Self> {
        if let Self::Number(number) = self {
            let integer = number.integer(context)?;
            let position =
                |end: Option<&Self>| end.map(|end| end.bit_position(context)).transpose();
            return bits(
                &integer,
                position(start)?.unwrap_or(0),
                position(end)?,
                inclusive,
                context,
            );
        }
        let Range { start, end } = self.positions(start, end, inclusive, context)?;
        match self {
            Self::Text(text) => {
                text.reserve_table(None, context)?;
                context.reserve((end - start) as u64)?;
                Ok(text.part(start..end).into())
            }
            _ => {
                Tuple::reserve((end - start) as u64, context)?;
                Self::tuple(self.items()?[start..end].to_vec())
            }
        }
    }

    /// The items or characters of a slice.
    pub(super) fn positions(
        &self,
        start: Option<&Self>,
        end: Option<&Self>,
        inclusive: bool,
        context: &Context,
    ) -> Result<Range<usize>> {
        let length = self.length()?;
        let start = start.map_or(Ok(0), |start| self.bound(start, false, context))?;
        let end = end.map_or(Ok(length), |end| self.bound(end, inclusive, context))?;
        Ok(start..end.max(start))
    }

    /// One end of a slice, or with `further` the position after it.
    fn bound(&self, index: &Self, further: bool, context: &Context) -> Result<usize> {
        let (length, word) = (self.length()? as i64, index.saturated(context)?);
        let position = if word < 0 { word + length } else { word };
        Ok(position.saturating_add(further.into()).clamp(0, length) as usize)
    }

    pub(crate) fn character(&self) -> Result<char> {
        let expected = "one character";
        let Self::Text(text) = self else {
            return Err(self.unexpected(expected));
        };
        text.only_character().ok_or_else(|| {
            let found = format!("a text of {}", text.length());
            Error::Expected { expected, found }
        })
    }
}

/// The bits from `low` up, in two's complement. With an end they make an unsigned number.
fn bits(
    integer: &BigInt,
    low: u64,
    end: Option<u64>,
    inclusive: bool,
    context: &Context,
) -> Result<Value> {
    let shifted = integer >> low.min(integer.bits());
    let Some(end) = end else {
        return Ok(Number::from(shifted).into());
    };
    let width = end.checked_sub(low).ok_or(Error::BitsBackwards(low, end))? + u64::from(inclusive);
    if shifted.sign() != Sign::Minus && shifted.bits() <= width {
        return Ok(Number::from(shifted).into());
    }
    context.admit(width)?;
    Ok(Number::from(shifted & ((BigInt::from(1) << width) - 1)).into())
}
