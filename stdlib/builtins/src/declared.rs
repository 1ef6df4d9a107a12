//! What follows the `:` of a parameter, or the `->` of a function: a type, or a tuple or an array of them.

use std::fmt;
use std::str::FromStr;

use radicand_numbers::{Context, Error};

use crate::Value;
use crate::types::{Type, UnknownType};

/// Walks over a type recurse, on whatever stack they find.
const DEEPEST: usize = 32;
const MOST_LEAVES: usize = 1 << 20;

const ARRAY_HINT: &str = "an array has a type and a length of at least 1, as in `[s8; 8]`";
const TUPLE_HINT: &str = "a tuple is written `(u8, bool)`, or with names `(root: u8, exact: bool)`";
const NAMES_HINT: &str = "give each item a name of its own";
const SIZE_HINT: &str = "a type nests at most 32 deep, and has at most 2^20 numbers and booleans";

/// To the interpreter an array is a tuple, and a name means nothing. Both shape the names of ports.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeclaredType {
    One(Type),
    Tuple(Vec<Self>),
    /// `[s8; 8]`.
    Array(Box<Self>, usize),
    /// `root: u8`, in brackets.
    Named(String, Box<Self>),
}

impl From<Type> for DeclaredType {
    fn from(only: Type) -> Self {
        Self::One(only)
    }
}

impl FromStr for DeclaredType {
    type Err = UnknownType;

    fn from_str(text: &str) -> Result<Self, UnknownType> {
        let code = text
            .lines()
            .map(|line| line.split('#').next().unwrap_or(line));
        parse(&Vec::from_iter(code).join(" "), 0)
    }
}

/// The pieces of a text between the separators that lie outside all brackets.
fn split(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0usize;
    let pieces = text.split(|character| {
        depth += usize::from("([".contains(character));
        depth = depth.saturating_sub(")]".contains(character).into());
        character == separator && depth == 0
    });
    pieces.map(str::trim).collect()
}

fn parse(text: &str, depth: usize) -> Result<DeclaredType, UnknownType> {
    let text = text.trim();
    let wrong = |hint| UnknownType::new(Error::excerpt(text), hint);
    let inside = |open, close| text.strip_prefix(open)?.strip_suffix(close);
    let declared = if depth > DEEPEST {
        return Err(wrong(SIZE_HINT));
    } else if text.starts_with('[') {
        let [item, length] = split(inside('[', ']').unwrap_or_default(), ';')[..] else {
            return Err(wrong(ARRAY_HINT));
        };
        let length = length.replace('_', "").parse().ok().filter(|&it| it > 0);
        let length = length.ok_or_else(|| wrong(ARRAY_HINT))?;
        DeclaredType::Array(Box::new(parse(item, depth + 1)?), length)
    } else if let Some(inside) = inside('(', ')') {
        let mut parts = split(inside, ',');
        let is_tuple = parts.len() > 1;
        parts.pop_if(|last| is_tuple && last.is_empty());
        let mut names = std::collections::HashSet::new();
        let items = parts.into_iter().map(|part| match split(part, ':')[..] {
            [plain] => parse(plain, depth + 1),
            [name, _] if !names.insert(name) => Err(wrong(NAMES_HINT)),
            [name, item] if is_name(name) => {
                let item = Box::new(parse(item, depth + 1)?);
                Ok(DeclaredType::Named(name.to_owned(), item))
            }
            _ => Err(wrong(TUPLE_HINT)),
        });
        let mut items = items.collect::<Result<Vec<_>, _>>()?;
        items
            .pop_if(|_| !is_tuple)
            .unwrap_or(DeclaredType::Tuple(items))
    } else if text.ends_with(']') {
        return Err(wrong(ARRAY_HINT));
    } else {
        DeclaredType::One(text.parse()?)
    };
    match declared.count() {
        ..=MOST_LEAVES => Ok(declared),
        _ => Err(wrong(SIZE_HINT)),
    }
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_numeric())
        && text.chars().all(|it| it.is_alphanumeric() || it == '_')
}

impl fmt::Display for DeclaredType {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::One(only) => only.fmt(formatter),
            Self::Array(item, length) => write!(formatter, "[{item}; {length}]"),
            Self::Named(name, item) => write!(formatter, "({name}: {item})"),
            Self::Tuple(items) => {
                let comma = if items.len() == 1 { "," } else { "" };
                let items = items.iter().map(|item| match item {
                    Self::Named(name, item) => format!("{name}: {item}"),
                    plain => plain.to_string(),
                });
                write!(formatter, "({}{comma})", Vec::from_iter(items).join(", "))
            }
        }
    }
}

impl DeclaredType {
    /// The type of a number or a boolean, whatever its name.
    pub fn only(&self) -> Option<Type> {
        match self {
            Self::One(only) => Some(*only),
            Self::Named(_, item) => item.only(),
            Self::Tuple(_) | Self::Array(..) => None,
        }
    }

    /// The types of the items. A number or a boolean has none.
    pub fn items(&self) -> impl ExactSizeIterator<Item = &Self> {
        let (types, length) = match self {
            Self::One(_) => (&[][..], 0),
            Self::Tuple(items) => (&items[..], items.len()),
            Self::Array(item, length) => (std::slice::from_ref(&**item), *length),
            Self::Named(_, item) => return item.items(),
        };
        (0..length).map(|position| &types[position % types.len()])
    }

    fn sum(&self, measure: fn(Type) -> u64) -> u64 {
        match self {
            Self::One(only) => measure(*only),
            Self::Tuple(items) => items.iter().map(|item| item.sum(measure)).sum(),
            Self::Array(item, length) => item.sum(measure).saturating_mul(*length as u64),
            Self::Named(_, item) => item.sum(measure),
        }
    }

    /// How many numbers and booleans it has. Each is a *leaf*, and gets a port.
    pub fn count(&self) -> usize {
        self.sum(|_| 1).try_into().unwrap_or(usize::MAX)
    }

    /// The bits of all its ports.
    pub fn width(&self) -> u64 {
        self.sum(Type::width)
    }

    /// Each leaf, with the way to it from `whole`: `x[2]`, or `x.real` where an item has a name.
    pub fn leaves(&self, whole: &str) -> Vec<(String, Type)> {
        let of_item = |(position, item): (usize, &Self)| match (self, item) {
            (Self::Tuple(_), Self::Named(..)) => item.leaves(whole),
            _ => item.leaves(&format!("{whole}[{position}]")),
        };
        match self {
            Self::One(only) => vec![(whole.to_owned(), *only)],
            Self::Named(name, item) => item.leaves(&format!("{whole}.{name}")),
            Self::Tuple(_) | Self::Array(..) => {
                self.items().enumerate().flat_map(of_item).collect()
            }
        }
    }

    /// Puts a value of this type together from its leaves, which `next` gives in order.
    pub fn assemble<T, E>(
        &self,
        next: &mut impl FnMut() -> T,
        tuple: &mut impl FnMut(Vec<T>) -> Result<T, E>,
    ) -> Result<T, E> {
        if self.only().is_some() {
            return Ok(next());
        }
        let items = self.items().map(|item| item.assemble(next, tuple));
        let items = items.collect::<Result<_, _>>()?;
        tuple(items)
    }

    /// The first part of the value that does not fit, with the type that it should have.
    pub fn misfit<'a>(
        &'a self,
        value: &'a Value,
        context: &Context,
    ) -> radicand_numbers::Result<Option<(&'a Self, &'a Value)>> {
        let fits = match (self.only(), value) {
            (Some(only), _) => only.holds(value, context)?,
            (None, Value::Tuple(tuple)) if tuple.items().len() == self.items().len() => {
                let pairs = self.items().zip(tuple.items());
                let mut misfits = pairs.map(|(own, item)| own.misfit(item, context));
                return misfits.find_map(Result::transpose).transpose();
            }
            (None, _) => false,
        };
        Ok((!fits).then_some((self, value)))
    }
}
