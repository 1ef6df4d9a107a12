//! What goes into a session, and comes out of it.

use std::fmt;

use radicand_numbers::Context;

use super::Number;

/// A number, a boolean, a text or a tuple of values. Cloning is cheap, and it displays as the
/// language prints it.
///
/// ```
/// let value = radicand::Session::new().value("root_rem(30, 3), 30 > 27, hex(30)")?;
/// assert_eq!(value.to_string(), r#"((3, 3), true, "0x1e")"#);
///
/// let items = value.as_tuple().unwrap();
/// assert_eq!(items[1].as_bool(), Some(true));
/// assert_eq!(items[2].as_text(), Some("0x1e"));
/// assert!(items[0].as_number().is_none());
/// # Ok::<(), radicand::Error>(())
/// ```
#[derive(Clone)]
pub struct Value(pub(super) radicand_builtins::Value);

impl Value {
    /// `None` unless it is a number.
    pub fn as_number(&self) -> Option<Number> {
        self.0.number().ok().cloned().map(Number)
    }

    /// `None` unless it is a boolean.
    pub fn as_bool(&self) -> Option<bool> {
        self.0.boolean().ok()
    }

    /// `None` unless it is a text.
    pub fn as_text(&self) -> Option<&str> {
        match &self.0 {
            radicand_builtins::Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The items, or `None` unless it is a tuple.
    pub fn as_tuple(&self) -> Option<Vec<Self>> {
        Some(self.0.items().ok()?.iter().cloned().map(Self).collect())
    }
}

impl<T: Into<Number>> From<T> for Value {
    fn from(number: T) -> Self {
        Self(number.into().0.into())
    }
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self(text.to_owned().into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(number) = self.as_number() {
            return number.fmt(formatter);
        }
        let written = self.0.render(&Context::default());
        formatter.pad(&written.unwrap_or_else(|error| format!("<{error}>")))
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
