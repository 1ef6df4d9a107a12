//! Numbers as exact formulas.

use crate::budget::Budget;
use crate::closed::Closed;
use crate::real::{Exact, Recognised, Style, View};
use crate::specification::Signs;
use crate::{Context, Error, Number, Result};

/// A longer formula says less than its decimal does.
const LONGEST_SHORT_FORM: usize = 48;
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
        Ok(match real.simplified_formula(style, context)? {
            Some(simplified) => simplified.text,
            None => real.formula(style, |part, _| part, context)?.text,
        })
    }

    /// Such as `2√2`, for a number that has been printed as irrational, if it has a short formula.
    pub fn short_form(&self, context: &Context) -> Result<Option<String>> {
        let Self::Real(real) = self.simplest() else {
            return Ok(None);
        };
        let hurried = Context {
            max_work: context.max_work.min(SHORT_FORM_WORK),
            ..context.clone()
        };
        let formula = real.simplified_formula(Style::textbook(Signs::Unicode), &hurried)?;
        let is_short = |text: &String| {
            text.chars().count() <= LONGEST_SHORT_FORM && !text.contains(char::is_alphabetic)
        };
        Ok(formula.map(|formula| formula.text).filter(is_short))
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
