//! What an expression evaluates to.

mod change;
mod parts;
mod range;
mod text;
mod tuple;

use std::sync::Arc;

use radicand_numbers::equation::RationalFunction;
use radicand_numbers::{Context, Error, Notation, Number, Result, Unsolvable};

pub use range::Range;
pub use text::Text;
pub use tuple::{MAX_ITEMS, Tuple};

/// Copies share their content until one of them changes.
#[derive(Clone, Default)]
pub enum Value {
    /// The result of a statement; also an argument that was left out.
    #[default]
    Nothing,
    Boolean(bool),
    Number(Number),
    Text(Arc<Text>),
    Tuple(Arc<Tuple>),
    /// An expression in the unknown of a `solve` that is under way.
    Unknown(Arc<RationalFunction>),
}

impl Value {
    pub fn tuple(items: Vec<Value>) -> Result<Self> {
        Ok(Self::Tuple(Arc::new(Tuple::new(items)?)))
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "no value",
            Self::Boolean(_) => "a boolean",
            Self::Number(_) => "a number",
            Self::Text(_) => "a text",
            Self::Tuple(_) => "a tuple",
            Self::Unknown(_) => "the unknown of an equation",
        }
    }

    pub fn unexpected(&self, expected: &'static str) -> Error {
        if let (Self::Unknown(_), "a number") = (self, expected) {
            return Unsolvable::Other.into();
        }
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

    /// As a result shows, and as `print` writes it: with each number in the user's format, if any.
    pub fn display(&self, context: &Context) -> Result<String> {
        match &context.notation {
            Notation::Formatted(format) => {
                self.render_with(context, &mut |number| number.format(format, context))
            }
            _ => self.render(context),
        }
    }

    /// As `str` gives it. A text is bare, except inside a tuple.
    pub fn render(&self, context: &Context) -> Result<String> {
        self.render_with(context, &mut |number| number.show(context))
    }

    /// Like [`Self::render`], with another way to write each number.
    pub fn render_with(
        &self,
        context: &Context,
        write: &mut dyn FnMut(&Number) -> Result<String>,
    ) -> Result<String> {
        match self {
            Self::Nothing => Ok(String::new()),
            Self::Boolean(truth) => Ok(truth.to_string()),
            Self::Number(number) => write(number),
            Self::Unknown(_) => Err(Unsolvable::Other.into()),
            Self::Text(text) => Ok(text.as_str().to_owned()),
            Self::Tuple(tuple) => tuple.write(|item| {
                context.check()?;
                match item {
                    Self::Text(text) => Ok(quote(text)),
                    other => other.render_with(context, write),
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
    #[inline]
    fn from(truth: bool) -> Self {
        Self::Boolean(truth)
    }
}

impl From<Number> for Value {
    #[inline]
    fn from(number: Number) -> Self {
        Self::Number(number)
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(small: i64) -> Self {
        Self::Number(Number::Small(small))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        Self::Text(Arc::new(text.into()))
    }
}

impl From<char> for Value {
    fn from(character: char) -> Self {
        String::from(character).into()
    }
}
