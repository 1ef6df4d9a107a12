//! Python's format specification, such as `>10,.2f`, as data. `printing` applies it.
//!
//! `[[fill]align][sign][z][#][0][width][grouping][.[precision][grouping]][type]`

use crate::{Error, Result};

const SHAPE: &str = "a format is `[[fill]align][sign][z][#][0][width][,][.precision][type]`, \
                     as in `.2f`, `>10,.2f`, `.3e` or `#06x`";
const TYPES: &str = "the types are f, e, g, %, a, d, b, o, x, c, s, exact, unicode and latex";

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Specification {
    pub(crate) fill: Option<char>,
    pub(crate) align: Option<Align>,
    /// `+`, `-` or a space.
    pub(crate) sign: Option<char>,
    /// `z`: a negative number that rounds to zero loses its sign.
    pub(crate) unsigned_zero: bool,
    /// `#`: the prefix of the base, or a point even where no digit follows it.
    pub(crate) alternate: bool,
    /// `0` before the width.
    pub(crate) zero_padded: bool,
    pub(crate) width: u64,
    pub(crate) grouping: Option<char>,
    pub(crate) precision: Option<u64>,
    /// Between the digits after the point.
    pub(crate) fraction_grouping: Option<char>,
    pub(crate) kind: Kind,
    /// The type is a capital letter, as in `X`.
    pub(crate) capitals: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Align {
    Left,
    Right,
    Centre,
    /// The fill goes between the sign and the digits.
    AfterSign,
}

/// The type of a format, which is its last letter or word.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Unstated,
    Text,
    Character,
    /// With its base.
    Integer(u32),
    Places,
    Percent,
    Scientific,
    General,
    /// Python's `n` in the C locale: `d` for an integer, and `g` for any other number.
    Plain,
    HexadecimalFloat,
    Formula(Signs),
}

/// What a formula is written with: `2*sqrt(2)`, `2√2` or `2\sqrt{2}`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Signs {
    Text,
    Unicode,
    Latex,
}

impl Specification {
    /// The types that are words.
    pub const WORDS: [&str; 3] = ["exact", "unicode", "latex"];

    pub fn parse(text: &str) -> Result<Self> {
        let (mut this, mut rest) = (Self::default(), Reader(text));
        let mut start = text.chars();
        if let (Some(fill), Some('<' | '>' | '^' | '=')) = (start.next(), start.next()) {
            this.fill = rest.one_of(&[fill]);
        }
        this.align = rest.one_of(&['<', '>', '^', '=']).map(|sign| match sign {
            '<' => Align::Left,
            '>' => Align::Right,
            '^' => Align::Centre,
            _ => Align::AfterSign,
        });
        this.sign = rest.one_of(&['+', '-', ' ']);
        this.unsigned_zero = rest.one_of(&['z']).is_some();
        this.alternate = rest.one_of(&['#']).is_some();
        this.zero_padded = this.fill.is_none() && rest.one_of(&['0']).is_some();
        this.width = rest.count().unwrap_or(0);
        this.grouping = rest.one_of(&[',', '_']);
        let refuse = |problem: &str, hint| Error::Format {
            message: format!("the format `{}` {problem}", Error::excerpt(text)),
            hint,
        };
        if rest.one_of(&['.']).is_some() {
            this.precision = rest.count();
            this.fraction_grouping = rest.one_of(&[',', '_']);
            if this.precision.is_none() && this.fraction_grouping.is_none() {
                let hint = "write a whole number, 0 or more, after the point, as in `.2f`";
                return Err(refuse("has no precision after its point", hint));
            }
        }
        this.capitals = matches!(rest.0, "X" | "F" | "E" | "G" | "A");
        this.kind = match Kind::named(rest.0) {
            Some(kind) => kind,
            None if rest.0.chars().all(char::is_alphabetic) => {
                return Err(refuse("has an unknown type", TYPES));
            }
            None if text.starts_with('%') => {
                return Err(refuse("starts with `%`", "leave it out: `.2f` for `%.2f`"));
            }
            None => return Err(refuse("has a part that is unknown or out of order", SHAPE)),
        };
        match this.conflict() {
            Some((problem, hint)) => Err(refuse(problem, hint)),
            None => Ok(this),
        }
    }

    /// For the format of all results, which is applied to their numbers only.
    pub fn parse_for_numbers(text: &str) -> Result<Self> {
        let this = Self::parse(text)?;
        match this.kind {
            Kind::Text => Err(Self::not_for_numbers()),
            _ => Ok(this),
        }
    }

    pub(crate) fn not_for_numbers() -> Error {
        Error::Format {
            message: "the type `s` is for texts, not for numbers".to_owned(),
            hint: "leave it out, or choose a type such as `f`, `e` or `d`",
        }
    }

    /// Whether it has a part that only digits can follow, such as `#` or `,`.
    pub(crate) fn shapes_digits(&self) -> bool {
        self.unsigned_zero || self.alternate || self.grouping.or(self.fraction_grouping).is_some()
    }

    /// The problem and its hint, if the type cannot go with another part.
    fn conflict(&self) -> Option<(&'static str, &'static str)> {
        let has_point = self.precision.is_some() || self.fraction_grouping.is_some();
        let is_bare = !self.shapes_digits() && !has_point;
        Some(match self.kind {
            Kind::Integer(_) if has_point || self.unsigned_zero => (
                "is for integers, which take no precision and no `z`",
                "`.2f` gives two places, and `05d` five digits",
            ),
            Kind::Integer(2 | 8 | 16) | Kind::HexadecimalFloat if self.grouping == Some(',') => (
                "has commas in a base other than ten",
                "`_` groups such digits in fours",
            ),
            Kind::Plain if self.grouping.is_some() => (
                "has both `n` and a separator",
                "write `d` or `g` in place of `n`",
            ),
            Kind::Character if !is_bare || self.sign.is_some() => (
                "gives a character, which takes only a fill, an alignment and a width",
                "write `c`, or `>3c`",
            ),
            Kind::Formula(_) if !is_bare || self.zero_padded => (
                "gives a formula, which takes only a fill, an alignment, a sign and a width",
                "write `exact`, `+latex` or `>20exact`",
            ),
            _ => return None,
        })
    }
}

impl Kind {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "" => Self::Unstated,
            "s" => Self::Text,
            "c" => Self::Character,
            "b" => Self::Integer(2),
            "o" => Self::Integer(8),
            "d" => Self::Integer(10),
            "x" | "X" => Self::Integer(16),
            "f" | "F" => Self::Places,
            "%" => Self::Percent,
            "e" | "E" => Self::Scientific,
            "g" | "G" => Self::General,
            "n" => Self::Plain,
            "a" | "A" => Self::HexadecimalFloat,
            "exact" => Self::Formula(Signs::Text),
            "unicode" => Self::Formula(Signs::Unicode),
            "latex" => Self::Formula(Signs::Latex),
            _ => return None,
        })
    }
}

/// What is left of a specification.
struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn one_of(&mut self, wanted: &[char]) -> Option<char> {
        let first = self.0.chars().next()?;
        self.0 = self.0.strip_prefix(wanted)?;
        Some(first)
    }

    /// Saturates at a count that is past every size limit, but safe to add to.
    fn count(&mut self) -> Option<u64> {
        const MOST: u64 = 1 << 56;
        let rest = self
            .0
            .trim_start_matches(|next: char| next.is_ascii_digit());
        let digits = &self.0[..self.0.len() - rest.len()];
        self.0 = rest;
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(MOST).min(MOST))
    }
}
