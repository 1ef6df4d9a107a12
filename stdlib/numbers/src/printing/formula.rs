//! Numbers as exact formulas.

use crate::budget::Budget;
use crate::closed::Closed;
use crate::real::{Exact, Real, Recognised, Style, View};
use crate::specification::Signs;
use crate::{Context, Error, Number, Result};

/// A longer formula says less than its decimal does.
const LONGEST_SHORT_FORM: usize = 48;
/// In characters. With it, `2√2` counts as shorter than `√8`.
const UNSIMPLIFIED_HANDICAP: usize = 3;
/// A formula that nobody asked for may take about a millisecond.
const SHORT_FORM_WORK: u64 = 1 << 20;

impl Number {
    /// A formula for exactly this number, simplified as far as the work limit allows.
    pub fn formula(&self, style: Style, context: &Context) -> Result<String> {
        let real = match self.view(context)? {
            View::Rational(parts) => return Ok(style.rational(&parts, context)?.text),
            View::Real(real) => real,
        };
        match real.recognise(context) {
            Ok(Recognised::Rational(rational)) => {
                return Ok(style.rational(&rational.parts(), context)?.text);
            }
            Ok(_) | Err(Error::Undecided { .. }) => {}
            Err(error) => return Err(error),
        }
        let real = self.as_typed().unwrap_or(real);
        Ok(match real.simplified_formula(style, context)? {
            Some(simplified) => simplified.text,
            None => real.formula(style, |part, _| part, context)?.text,
        })
    }

    /// The graph that was built for this number. A proof may have put a longer one in its place.
    fn as_typed(&self) -> Option<&Real> {
        match self {
            Self::Real(real) => Some(real),
            Self::Deferred(deferred) => deferred.as_typed(),
            _ => None,
        }
    }

    /// Such as `2√2`, for a number that has been printed as irrational, if it has a short formula.
    /// That is the shortest of its usual formula, one with decimals, and the operations that made it.
    pub fn short_form(&self, context: &Context) -> Result<Option<String>> {
        let (View::Real(_), Some(real)) = (self.view(context)?, self.as_typed()) else {
            return Ok(None);
        };
        let hurried = Context {
            max_work: context.max_work.min(SHORT_FORM_WORK),
            ..context.clone()
        };
        let Some(usual) = real.simplified_formula(Style::textbook(Signs::Unicode), &hurried)?
        else {
            return Ok(None);
        };
        let brief = real.simplified_formula(Style::BRIEF, &hurried)?;
        let typed = real.formula_up_to(3 * LONGEST_SHORT_FORM, Style::BRIEF, context)?;
        let candidates = [(Some(usual), 0), (brief, 0), (typed, UNSIMPLIFIED_HANDICAP)];
        let lengths = candidates.into_iter().filter_map(|(formula, handicap)| {
            let text = formula?.text;
            let length = text.chars().count();
            let is_short = length <= LONGEST_SHORT_FORM && !text.contains(char::is_alphabetic);
            is_short.then_some((length + handicap, text))
        });
        Ok(lengths.min_by_key(|entry| entry.0).map(|entry| entry.1))
    }

    /// The terms of its closed form, each a rational times radicals; or else the number itself.
    pub fn terms(&self, context: &Context) -> Result<Vec<Self>> {
        let flat = match self.exact(context)? {
            Exact::Real(real) => real.flattened(context)?,
            rational => rational,
        };
        let terms = match &flat {
            Exact::Real(real) => (real.closed(context))
                .and_then(|closed| closed.summands(&mut Budget::for_proof(context))),
            Exact::Rational(_) => None,
        };
        let as_number = |term: Closed| Exact::from_closed(term).into();
        Ok(terms.map_or_else(
            || vec![flat.into()],
            |terms| terms.into_iter().map(as_number).collect(),
        ))
    }
}
