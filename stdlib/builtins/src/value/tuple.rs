//! Tuples, and the limits on their size.

use std::ops::Range;

use radicand_numbers::{Context, Error, Number, Result};

use super::Value;

/// Walks over tuples recurse, and `t = (t, t)` doubles their length at every turn.
const MAX_DEPTH: u32 = 1_000;
pub const MAX_ITEMS: u64 = 1 << 24;
/// About the most bytes that a value can take without having asked the memory limit.
const SMALL_VALUE_BYTES: u64 = 512;

#[derive(Clone)]
pub struct Tuple {
    items: Vec<Value>,
    /// So many of the first `items` are empty places, left by a slice such as `t[1..]`.
    start: usize,
    /// May be too high once an item has been replaced or dropped: lowering it would take a search.
    depth: u32,
    /// Counts the items of inner tuples too.
    total: u64,
}

/// The depth of a value, and how many items lie inside it.
#[inline]
fn measure(value: &Value) -> (u32, u64) {
    match value {
        Value::Tuple(tuple) => (tuple.depth, tuple.total),
        _ => (0, 0),
    }
}

/// The depth of an item that goes `levels` down into a tuple, counted from that tuple.
#[inline]
fn depth_with(item: &Value, levels: usize) -> Result<u32> {
    let depth = |own: u32| {
        (own as usize + levels)
            .try_into()
            .ok()
            .filter(|sum| *sum <= MAX_DEPTH)
    };
    (depth(measure(item).0).or_else(|| depth(true_depth(item)))).ok_or_else(|| Error::Limit {
        what: "tuples nest",
        limit: MAX_DEPTH.into(),
    })
}

fn true_depth(value: &Value) -> u32 {
    let (mut depth, mut level) = (0, vec![value]);
    loop {
        level.retain(|value| matches!(value, Value::Tuple(_)));
        if level.is_empty() {
            return depth;
        }
        level = level
            .iter()
            .flat_map(|value| value.items().unwrap_or_default())
            .collect();
        depth += 1;
    }
}

impl Tuple {
    pub(super) fn new(items: Vec<Value>) -> Result<Self> {
        let (mut depth, mut total) = (1, items.len() as u64);
        for item in items.iter().filter(|item| matches!(item, Value::Tuple(_))) {
            depth = depth.max(depth_with(item, 1)?);
            total += measure(item).1;
        }
        Self::admit(total)?;
        Ok(Self {
            items,
            start: 0,
            depth,
            total,
        })
    }

    /// Fails if a tuple of this many items is past the limit, or there is no memory for it.
    pub fn reserve(count: u64, context: &Context) -> Result<()> {
        Self::admit(count)?;
        context.reserve(count * size_of::<Value>() as u64)
    }

    /// Fails if a tuple of this many items is past the limit.
    #[inline]
    pub fn admit(count: u64) -> Result<()> {
        match count {
            ..=MAX_ITEMS => Ok(()),
            _ => Err(Error::Limit {
                what: "the count of items in this tuple is",
                limit: MAX_ITEMS,
            }),
        }
    }

    #[inline]
    pub fn items(&self) -> &[Value] {
        &self.items[self.start..]
    }

    #[inline]
    pub(super) fn push(&mut self, item: Value, context: &Context) -> Result<()> {
        if !matches!(item, Value::Number(Number::Small(_)) | Value::Boolean(_)) {
            context.reserve(SMALL_VALUE_BYTES)?;
        }
        if self.items.len() == self.items.capacity() {
            context.reserve(2 * size_of_val(&*self.items) as u64)?;
        }
        let (depth, total) = (depth_with(&item, 1)?, self.total + 1 + measure(&item).1);
        Self::admit(total)?;
        (self.depth, self.total) = (self.depth.max(depth), total);
        self.items.push(item);
        Ok(())
    }

    pub(super) fn append(&mut self, other: &Self) -> Result<()> {
        Self::admit(self.total + other.total)?;
        (self.depth, self.total) = (self.depth.max(other.depth), self.total + other.total);
        self.items.extend_from_slice(other.items());
        Ok(())
    }

    /// Drops the items outside this range, in a time that does not depend on how many are kept.
    pub(super) fn keep(&mut self, kept: Range<usize>) {
        let (start, end) = (self.start + kept.start, self.start + kept.end);
        let weight = |item: Value| 1 + measure(&item).1;
        self.total -= self.items.drain(end..).map(weight).sum::<u64>();
        let front = self.items[self.start..start].iter_mut().map(std::mem::take);
        self.total -= front.map(weight).sum::<u64>();
        self.start = start;
        // The rest moves only once as many items have been dropped, which pays for it.
        if start > kept.len() {
            self.items.drain(..std::mem::take(&mut self.start));
        }
    }

    pub(super) fn repeat(&self, times: u64, context: &Context) -> Result<Self> {
        Self::admit(self.total.saturating_mul(times))?;
        let length = self.items().len() * times as usize;
        Self::reserve(length as u64, context)?;
        let mut items = Vec::with_capacity(length);
        match *self.items() {
            [Value::Boolean(truth)] => items.resize_with(length, || truth.into()),
            [Value::Number(Number::Small(word))] => items.resize_with(length, || word.into()),
            _ => items.extend(self.items().iter().cycle().take(length).cloned()),
        }
        Ok(Self {
            items,
            start: 0,
            depth: self.depth,
            total: self.total * times,
        })
    }

    /// The item, for the caller to overwrite. Neither it nor the new one may be a tuple, so that the
    /// counts of depth and size stay right.
    #[inline]
    pub fn flat_item(&mut self, position: usize) -> Option<&mut Value> {
        (self.items[self.start..].get_mut(position)).filter(|item| !matches!(item, Value::Tuple(_)))
    }

    /// Appends an item for the caller to overwrite, though not with a tuple. `None` if that would
    /// need more memory.
    #[inline]
    pub fn spare_item(&mut self) -> Option<&mut Value> {
        if self.items.len() == self.items.capacity() || self.total == MAX_ITEMS {
            return None;
        }
        self.total += 1;
        self.items.push(Value::Nothing);
        self.items.last_mut()
    }

    /// Accounts for `new` taking the place of `old`, `levels` down, and gives the item to change.
    pub(super) fn prepare(
        &mut self,
        position: usize,
        levels: usize,
        old: &Value,
        new: &Value,
    ) -> Result<&mut Value> {
        let (depth, total) = (
            depth_with(new, levels)?,
            self.total - measure(old).1 + measure(new).1,
        );
        Self::admit(total)?;
        (self.depth, self.total) = (self.depth.max(depth), total);
        Ok(&mut self.items[self.start + position])
    }

    pub(crate) fn write(&self, item: impl FnMut(&Value) -> Result<String>) -> Result<String> {
        let items = stacker::maybe_grow(64 << 10, 1 << 20, || {
            self.items().iter().map(item).collect::<Result<Vec<_>>>()
        })?;
        let comma = if items.len() == 1 { "," } else { "" };
        Ok(format!("({}{comma})", items.join(", ")))
    }
}
