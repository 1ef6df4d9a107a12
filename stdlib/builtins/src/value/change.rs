//! Changes to tuples and texts: in place, where nothing else holds the value.

use std::sync::Arc;

use radicand_numbers::{Context, Error, Result};

use super::Value;
use super::parts::SEQUENCE;

impl Value {
    /// Asks for the memory of a change that adds this many items or bytes, and of the copy that
    /// comes first if another variable holds the value too.
    fn reserve_change(&self, added: usize, context: &Context) -> Result<()> {
        let (holders, size, unit) = match self {
            Self::Tuple(tuple) => (
                Arc::strong_count(tuple),
                tuple.items().len(),
                size_of::<Self>(),
            ),
            Self::Text(text) => (Arc::strong_count(text), text.footprint(), 1),
            _ => return Ok(()),
        };
        let copied = if holders > 1 { size } else { 0 };
        // A vector doubles its capacity when it grows.
        context.reserve(((copied + 2 * added) * unit) as u64)
    }

    /// `self += [item]`.
    #[inline]
    pub fn push(&mut self, item: Self, context: &Context) -> Result<()> {
        self.reserve_change(0, context)?;
        match self {
            Self::Tuple(tuple) => Arc::make_mut(tuple).push(item, context),
            other => Err(other.unexpected("a tuple")),
        }
    }

    /// `self[start..end]`, where `bounds` are those two, or nothing for either, and whether the end is
    /// included. A long part is cut out in place, if nothing else holds this value.
    pub fn into_slice(mut self, bounds: &[Self], context: &Context) -> Result<Self> {
        let end =
            |position: usize| Some(&bounds[position]).filter(|it| !matches!(it, Self::Nothing));
        let inclusive = bounds[2].boolean()?;
        if let Ok(length) = self.length() {
            let kept = self.positions(end(0), end(1), inclusive, context)?;
            match &mut self {
                _ if kept.len() < length / 2 => {}
                Self::Tuple(tuple) if Arc::strong_count(tuple) == 1 => {
                    Arc::make_mut(tuple).keep(kept);
                    return Ok(self);
                }
                Self::Text(text) if kept.start == 0 && Arc::strong_count(text) == 1 => {
                    text.reserve_table(None, context)?;
                    Arc::make_mut(text).truncate(kept.end);
                    return Ok(self);
                }
                _ => {}
            }
        }
        self.slice(end(0), end(1), inclusive, context)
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
            old = old.at(position, context)?;
        }
        let mut target = self;
        for (level, &position) in positions.iter().enumerate() {
            target.reserve_change(0, context)?;
            target = match (target, character) {
                (Self::Tuple(tuple), _) => {
                    Arc::make_mut(tuple).prepare(position, positions.len() - level, &old, &new)?
                }
                (Self::Text(text), Some(character)) => {
                    text.reserve_table(Some(character), context)?;
                    Arc::make_mut(text).replace(position, character);
                    return Ok(());
                }
                (other, _) => return Err(other.unexpected(SEQUENCE)),
            };
        }
        *target = new;
        Ok(())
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
