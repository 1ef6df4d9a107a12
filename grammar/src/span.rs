//! Places in a source text, which errors point at.

use std::ops::Range;

/// Tells the texts of one session apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SourceId(pub u32);

impl SourceId {
    /// The text of the built-ins that are written in Radicand, which every session shares.
    pub const LIBRARY: Self = Self(u32::MAX);
}

/// A range of bytes in one text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The lexer refuses texts of 4 GiB, so the offsets fit.
    pub fn new(source: SourceId, range: Range<usize>) -> Self {
        Self {
            source,
            start: range.start as u32,
            end: range.end as u32,
        }
    }

    /// From the start of this span to the end of `last`.
    #[inline]
    pub fn to(self, last: Span) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }

    /// No message points here: it points at the script's call of the library instead.
    pub fn is_in_library(self) -> bool {
        self.source == SourceId::LIBRARY
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
