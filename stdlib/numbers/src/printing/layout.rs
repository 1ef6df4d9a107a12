//! The parts of a format that need no arithmetic: the sign, groups of digits, and the fill.

use crate::specification::{Align, Kind};
use crate::{Context, Error, Result, Specification};

/// A number as its type writes it: `-0x1.8p+3` has the prefix `0x`, the digits `1.8` and the
/// suffix `p+3`.
#[derive(Default)]
pub(super) struct Written {
    pub is_negative: bool,
    pub prefix: &'static str,
    /// With any point. A formula has none of these, and is all suffix.
    pub digits: String,
    pub suffix: String,
}

impl Specification {
    pub fn apply_to_text(&self, text: &str, context: &Context) -> Result<String> {
        if !matches!(self.kind, Kind::Unstated | Kind::Text)
            || self.sign.is_some()
            || self.shapes_digits()
            || self.align == Some(Align::AfterSign)
        {
            return Err(Error::Format {
                message: "this format is for numbers only".to_owned(),
                hint: "a text takes a fill, an alignment, a width and a greatest length, as in \
                       `*^10.4`; `number(text)` reads a number from one",
            });
        }
        let end = (self.precision).and_then(|most| text.char_indices().nth(most as usize));
        let kept = end.map_or(text, |(end, _)| &text[..end]);
        self.filled("", kept, self.align.unwrap_or(Align::Left), context)
    }

    pub(super) fn lay_out(&self, number: Written, context: &Context) -> Result<String> {
        let is_zero =
            || number.digits.starts_with('0') && number.digits.trim_matches(['0', '.']).is_empty();
        let is_rounded_to_zero = || is_zero() && !number.suffix.ends_with("...");
        let mut lead = match self.sign {
            _ if number.is_negative && !(self.unsigned_zero && is_rounded_to_zero()) => "-".into(),
            Some(sign @ ('+' | ' ')) => String::from(sign),
            _ => String::new(),
        };
        lead += number.prefix;
        let align = self.align.unwrap_or(match self.zero_padded {
            true => Align::AfterSign,
            false => Align::Right,
        });
        let size = if number.prefix.is_empty() && !self.is_in_other_base() {
            3
        } else {
            4
        };
        let (whole, fraction) =
            (number.digits).split_at(number.digits.find('.').unwrap_or(number.digits.len()));
        let mut rest = match (self.fraction_grouping, fraction.strip_prefix('.')) {
            (Some(separator), Some(places)) => {
                format!(".{}", grouped(places, size, size, separator))
            }
            _ => fraction.to_owned(),
        };
        rest += &number.suffix;
        let mut whole = whole.to_owned();
        if let Some(separator) = self.grouping {
            // Zeros in front are digits, and are grouped with the rest: `0,001,234`.
            if align == Align::AfterSign && self.fill() == '0' {
                context.admit(self.width.saturating_mul(8))?;
                let room = (self.width as usize).saturating_sub(lead.len() + rest.len());
                let wanted = room - room.saturating_sub(1) / (size + 1);
                whole.insert_str(0, &"0".repeat(wanted.saturating_sub(whole.len())));
            }
            whole = grouped_from_right(&whole, size, separator);
        }
        let mut body = whole + &rest;
        if self.capitals {
            lead.make_ascii_uppercase();
            body.make_ascii_uppercase();
        }
        self.filled(&lead, &body, align, context)
    }

    fn is_in_other_base(&self) -> bool {
        matches!(self.kind, Kind::Integer(2 | 8 | 16))
    }

    fn fill(&self) -> char {
        (self.fill).unwrap_or(if self.zero_padded { '0' } else { ' ' })
    }

    fn filled(&self, lead: &str, body: &str, align: Align, context: &Context) -> Result<String> {
        let count = (self.width).saturating_sub((lead.len() + body.chars().count()) as u64);
        let fill = self.fill().to_string();
        context.admit(count.saturating_mul(8 * fill.len() as u64))?;
        let count = count as usize;
        let [before, inside, after] = match align {
            Align::Left => [0, 0, count],
            Align::Right => [count, 0, 0],
            Align::Centre => [count / 2, 0, count - count / 2],
            Align::AfterSign => [0, count, 0],
        }
        .map(|count| fill.repeat(count));
        Ok([&before, lead, &inside, body, &after].concat())
    }
}

pub(super) fn grouped_from_right(digits: &str, size: usize, separator: char) -> String {
    grouped(
        digits,
        (digits.len() + size - 1) % size + 1,
        size,
        separator,
    )
}

/// The first group has `first` digits, and the others `size`.
fn grouped(digits: &str, first: usize, size: usize, separator: char) -> String {
    let mut text = String::with_capacity(digits.len() + digits.len() / size);
    for (position, digit) in digits.chars().enumerate() {
        if position >= first && (position - first).is_multiple_of(size) {
            text.push(separator);
        }
        text.push(digit);
    }
    text
}
