//! Joins the terms of a formula: in order, over one denominator, and with a common factor outside.

use num_bigint::{BigInt, BigUint};

use crate::budget::{Budget, Outcome};
use crate::rational::Rational;
use crate::real::notation::{Formula, Signed, Style};

/// What the `*(` and `)` round a sum add to its length.
const BRACKETS: usize = 3;

pub struct Term {
    /// Its latest nested atom, counted from 1, and then its radicand and index.
    pub order: (usize, BigUint, BigUint),
    pub coefficient: Rational,
    pub above: Vec<Formula>,
    pub below: Vec<Formula>,
}

impl Term {
    /// With this integer in place of its coefficient.
    fn written(self, whole: &BigInt, style: Style, budget: &Budget) -> Outcome<Signed> {
        let (is_negative, above) = style.term(whole, self.above, budget.context)?;
        Ok((
            is_negative,
            style.quotient(above, style.product(self.below)),
        ))
    }

    /// How many characters an integer coefficient takes, with its `*`.
    fn length_of(&self, whole: &BigInt) -> usize {
        let digits = u64::try_from(whole.magnitude())
            .map_or(20 + whole.bits() as usize * 3 / 10, |small| {
                small.ilog10() as usize + 1
            });
        match self.above.is_empty() {
            true => digits,
            false if whole.bits() == 1 => 0,
            false => digits + 1,
        }
    }
}

/// With `may_factor`, a common integer goes outside where that is no longer: `3*(sqrt(6) - sqrt(2))`,
/// but `2 + 2*sqrt(2)`.
pub fn join(
    mut terms: Vec<Term>,
    may_factor: bool,
    style: Style,
    budget: &mut Budget,
) -> Outcome<Formula> {
    let context = budget.context;
    terms.sort_by(|left, right| left.order.cmp(&right.order));
    if style == Style::BRIEF {
        return join_apart(terms, style, budget);
    }
    let content = budget.content(terms.iter().map(|term| &term.coefficient))?;
    let content = content.parts();
    let mut below = vec![Formula::natural(content.denominator.magnitude(), context)?];
    if let [only] = terms.as_mut_slice() {
        below.append(&mut only.below);
    }
    let scale = Rational::from(content.denominator.clone().into_owned());
    let mut wholes = Vec::new();
    for term in &terms {
        wholes.push(
            budget
                .times(&term.coefficient, &scale)?
                .parts()
                .numerator
                .into_owned(),
        );
    }

    let common = BigInt::from(content.numerator.magnitude().clone());
    let mut factor = None;
    if may_factor && terms.len() > 1 && common.bits() > 1 {
        let smaller = Vec::from_iter(wholes.iter().map(|whole| whole / &common));
        let length = |wholes: &[BigInt]| -> usize {
            terms
                .iter()
                .zip(wholes)
                .map(|(term, whole)| term.length_of(whole))
                .sum()
        };
        let outside = Formula::natural(common.magnitude(), context)?;
        if outside.text.len() + BRACKETS + length(&smaller) <= length(&wholes) {
            (factor, wholes) = (Some(outside), smaller);
        }
    }
    let written =
        (terms.into_iter().zip(&wholes)).map(|(term, whole)| term.written(whole, style, budget));
    let mut written = written.collect::<Outcome<Vec<_>>>()?;
    if let Some(factor) = factor {
        written = vec![style.factored(factor, written)];
    }
    Ok(style.fraction(written, style.product(below)))
}

/// Each term keeps its own denominator.
fn join_apart(terms: Vec<Term>, style: Style, budget: &Budget) -> Outcome<Formula> {
    let mut written = Vec::new();
    for mut term in terms {
        let parts = term.coefficient.parts().into_owned();
        (term.below).insert(
            0,
            Formula::natural(parts.denominator.magnitude(), budget.context)?,
        );
        written.push(term.written(&parts.numerator, style, budget)?);
    }
    Ok(style.fraction(written, style.product([])))
}
