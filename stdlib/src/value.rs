//! What an expression evaluates to.

use std::sync::Arc;

use crate::{Context, Error, Number, Result};

/// Walks over tuples recurse, and `t = (t, t)` doubles their length at every turn.
const MAX_TUPLE_DEPTH: u32 = 1_000;
const MAX_TUPLE_ITEMS: u64 = 1 << 24;

#[derive(Clone, Default)]
pub enum Value {
    /// The result of a statement; also an argument that was left out.
    #[default]
    Nothing,
    Boolean(bool),
    Number(Number),
    Text(Arc<String>),
    Tuple(Arc<Tuple>),
}

pub struct Tuple {
    items: Vec<Value>,
    depth: u32,
    /// Counts the items of inner tuples too.
    total: u64,
}

impl Tuple {
    pub fn items(&self) -> &[Value] {
        &self.items
    }

    pub(crate) fn write(&self, item: impl FnMut(&Value) -> Result<String>) -> Result<String> {
        let items = stacker::maybe_grow(64 << 10, 1 << 20, || {
            self.items.iter().map(item).collect::<Result<Vec<_>>>()
        })?;
        let comma = if items.len() == 1 { "," } else { "" };
        Ok(format!("({}{comma})", items.join(", ")))
    }
}

impl Value {
    pub fn tuple(items: Vec<Value>) -> Result<Self> {
        let (mut depth, mut total) = (1, items.len() as u64);
        for item in &items {
            if let Self::Tuple(inner) = item {
                depth = depth.max(inner.depth + 1);
                total += inner.total;
            }
        }
        let past = |what, limit| Err(Error::Limit { what, limit });
        if depth > MAX_TUPLE_DEPTH {
            return past("tuples nest", MAX_TUPLE_DEPTH.into());
        }
        if total > MAX_TUPLE_ITEMS {
            return past("the count of items in this tuple is", MAX_TUPLE_ITEMS);
        }
        Ok(Self::Tuple(Arc::new(Tuple {
            items,
            depth,
            total,
        })))
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "no value",
            Self::Boolean(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::Text(_) => "a text",
            Self::Tuple(_) => "a tuple",
        }
    }

    pub fn unexpected(&self, expected: &'static str) -> Error {
        let found = self.kind().to_owned();
        Error::Expected { expected, found }
    }

    #[inline]
    pub fn number(&self) -> Result<&Number> {
        match self {
            Self::Number(number) => Ok(number),
            other => Err(other.unexpected("a number")),
        }
    }

    #[inline]
    pub fn boolean(&self) -> Result<bool> {
        match self {
            Self::Boolean(truth) => Ok(*truth),
            other => Err(other.unexpected("true or false")),
        }
    }

    pub fn items(&self) -> Result<&[Value]> {
        match self {
            Self::Tuple(tuple) => Ok(tuple.items()),
            other => Err(other.unexpected("a tuple")),
        }
    }

    /// `self[index]`; a negative index counts from the end.
    pub fn item(&self, index: &Value, context: &Context) -> Result<Value> {
        let (items, number) = (self.items()?, index.number()?);
        let length = items.len();
        let position = match i64::try_from(&*number.integer(context)?) {
            Ok(index @ 0..) => Some(index as usize),
            Ok(index) => length.checked_sub(index.unsigned_abs() as usize),
            Err(_) => None,
        };
        position
            .and_then(|position| items.get(position).cloned())
            .ok_or_else(|| {
                let index = number.brief(context);
                Error::NoSuchItem { index, length }
            })
    }

    /// As it prints. A text is bare, except inside a tuple.
    pub fn render(&self, context: &Context) -> Result<String> {
        match self {
            Self::Nothing => Ok(String::new()),
            Self::Boolean(truth) => Ok(truth.to_string()),
            Self::Number(number) => number.render(context),
            Self::Text(text) => Ok(text.to_string()),
            Self::Tuple(tuple) => tuple.write(|item| {
                context.check()?;
                match item {
                    Self::Text(text) => Ok(quote(text)),
                    other => other.render(context),
                }
            }),
        }
    }
}

pub(crate) fn quote(text: &str) -> String {
    let escapes = [
        ("\\", "\\\\"),
        ("\"", "\\\""),
        ("\n", "\\n"),
        ("\r", "\\r"),
        ("\t", "\\t"),
    ];
    let escaped = escapes
        .iter()
        .fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
    format!("\"{escaped}\"")
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<Number> for Value {
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<i64> for Value {
    fn from(small: i64) -> Self {
        Self::Number(Number::Small(small))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(Arc::new(text))
    }
}
