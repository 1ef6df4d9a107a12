//! Items and slices of tuples and texts, and bits of integers.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;

use super::{Tuple, Value};
use crate::{Context, Error, Number, Result};

const SEQUENCE: &str = "a tuple or a text";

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

    /// Asks for the memory of a change that adds this many items or bytes, and of the copy that
    /// comes first if another variable holds the value too.
    fn reserve_change(&self, added: usize, context: &Context) -> Result<()> {
        let (holders, size, unit) = match self {
            Self::Tuple(tuple) => (
                Arc::strong_count(tuple),
                tuple.items().len(),
                size_of::<Self>(),
            ),
            Self::Text(text) => (Arc::strong_count(text), text.bytes(), 1),
            _ => return Ok(()),
        };
        let copied = if holders > 1 { size } else { 0 };
        // Room is taken in doublings.
        context.reserve(((copied + 2 * added) * unit) as u64)
    }

    /// `self += [item]`.
    #[inline]
    pub fn push(&mut self, item: Self, context: &Context) -> Result<()> {
        self.reserve_change(1, context)?;
        match self {
            Self::Tuple(tuple) => Arc::make_mut(tuple).push(item, context),
            other => Err(other.unexpected("a tuple")),
        }
    }

    /// The value as an integer, or the nearest that a machine word holds.
    fn saturated(&self, context: &Context) -> Result<i64> {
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
    fn position(&self, index: &Self, context: &Context) -> Result<usize> {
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
            _ => self.at(self.position(index, context)?),
        }
    }

    fn at(&self, position: usize) -> Result<Self> {
        match self {
            Self::Text(text) => Ok(text.part(position..position + 1).into()),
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
        let length = self.length()?;
        let start = start.map_or(Ok(0), |start| self.bound(start, false, context))?;
        let end = end
            .map_or(Ok(length), |end| self.bound(end, inclusive, context))?
            .max(start);
        match self {
            Self::Text(text) => {
                context.reserve((end - start) as u64)?;
                Ok(text.part(start..end).into())
            }
            _ => {
                Tuple::reserve((end - start) as u64, context)?;
                Self::tuple(self.items()?[start..end].to_vec())
            }
        }
    }

    /// One end of a slice, or with `further` the position after it.
    fn bound(&self, index: &Self, further: bool, context: &Context) -> Result<usize> {
        let (length, word) = (self.length()? as i64, index.saturated(context)?);
        let position = if word < 0 { word + length } else { word };
        Ok(position.saturating_add(further.into()).clamp(0, length) as usize)
    }

    /// `self = self[..end]`: in place, if nothing else holds this value.
    pub fn cut_at(&mut self, end: &Self, inclusive: bool, context: &Context) -> Result<()> {
        let kept = self.bound(end, inclusive, context);
        match (&mut *self, kept) {
            (Self::Tuple(tuple), Ok(kept)) if Arc::strong_count(tuple) == 1 => {
                Arc::make_mut(tuple).truncate(kept)
            }
            (Self::Text(text), Ok(kept)) if Arc::strong_count(text) == 1 => {
                Arc::make_mut(text).truncate(kept)
            }
            _ => *self = self.slice(None, Some(end), inclusive, context)?,
        }
        Ok(())
    }

    /// `self[i][j] = new`. It copies only what another variable holds too, and changes nothing if
    /// it fails.
    pub fn set_item(&mut self, indices: &[Self], new: Self, context: &Context) -> Result<()> {
        let (mut positions, mut old) = (Vec::with_capacity(indices.len()), self.clone());
        let mut character = None;
        for index in indices {
            let position = old.position(index, context)?;
            if let Self::Text(_) = old {
                character = Some(new.character()?);
            }
            positions.push(position);
            old = old.at(position)?;
        }
        let mut target = self;
        for (level, &position) in positions.iter().enumerate() {
            target.reserve_change(0, context)?;
            target = match (target, character) {
                (Self::Tuple(tuple), _) => {
                    Arc::make_mut(tuple).prepare(position, positions.len() - level, &old, &new)?
                }
                (Self::Text(text), Some(character)) => {
                    Arc::make_mut(text).replace(position, character);
                    return Ok(());
                }
                (other, _) => return Err(other.unexpected(SEQUENCE)),
            };
        }
        *target = new;
        Ok(())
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

    /// Whether `+` joins the two.
    pub fn joins(&self, other: &Self) -> bool {
        matches!(
            (self, other),
            (Self::Text(_), Self::Text(_)) | (Self::Tuple(_), Self::Tuple(_))
        )
    }

    /// Joins in place, if nothing else holds this value. It changes nothing if it fails.
    pub fn append(&mut self, other: &Self, context: &Context) -> Result<()> {
        self.reserve_change(other.length().unwrap_or(0), context)?;
        match (self, other) {
            (Self::Tuple(own), Self::Tuple(other)) => Arc::make_mut(own).append(other),
            (Self::Text(own), Self::Text(other)) => {
                if 8 * (own.bytes() + other.bytes()) as u64 > context.max_bits {
                    return Err(context.too_large());
                }
                Arc::make_mut(own).append(other);
                Ok(())
            }
            (own, other) => Err(Error::Unjoinable(own.kind(), other.kind())),
        }
    }

    /// `self * times`; a count below 1 leaves nothing.
    pub(crate) fn repeat(&self, times: &Self, context: &Context) -> Result<Self> {
        let times = times.saturated(context)?.max(0) as u64;
        match self {
            Self::Tuple(tuple) => Ok(Self::Tuple(Arc::new(tuple.repeat(times, context)?))),
            Self::Text(text) => {
                context.admit((8 * text.bytes() as u64).saturating_mul(times))?;
                Ok(text.repeat(times as usize).into())
            }
            other => Err(other.unexpected(SEQUENCE)),
        }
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
