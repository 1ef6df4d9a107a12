//! The terms of continued fractions.
//!
//! The numbers whose expansions start with the same terms form an interval. So the terms that all
//! members of an enclosure share are those of the number, and one half-gcd finds them.

use num_bigint::{BigInt, BigUint};

use crate::closed::{Quadratic, ShortQuadratic};
use crate::rational::Parts;
use crate::real::{Exact, Real, View};
use crate::{Context, Number, Result, kernel};

/// Fails if the caller cannot hold so many terms.
pub type Admit = fn(u64) -> Result<()>;

/// Nearly every number needs 3.424 bits for each term (Lochs), so this is rarely too few.
const BITS_PER_TERM: f64 = 3.5;
const SPARE_BITS: u64 = 256;
/// An enclosure is less than 2^this units of its last place wide.
const SLACK_BITS: u64 = 4;
/// Up to this size, a step on a quadratic's integers costs less than its share of a half-gcd.
const SHORT_QUADRATIC_BITS: u64 = 1 << 10;

pub fn terms_of_fraction(parts: &Parts, context: &Context) -> Result<Vec<BigInt>> {
    let (whole, rest) = kernel::divide_floor(&parts.numerator, &parts.denominator);
    let terms = kernel::quotients(rest.magnitude(), parts.denominator.magnitude(), context)?;
    Ok(after(whole, terms))
}

/// Puts this whole part in place of the 0 that starts the terms of a number below 1.
fn after(whole: BigInt, terms: Vec<BigUint>) -> Vec<BigInt> {
    let rest = terms.into_iter().skip(1).map(BigInt::from);
    [whole].into_iter().chain(rest).collect()
}

/// So many terms, or all if there are fewer.
pub fn leading_terms(
    number: &Number,
    count: u64,
    admit: Admit,
    context: &Context,
) -> Result<Vec<BigInt>> {
    if let View::Real(real) = number.view(context)? {
        admit(count)?;
        if let Some(closed) = real.closed(context)
            && let Some(mut quadratic) = closed.as_quadratic(context)?
            && quadratic.bits() <= SHORT_QUADRATIC_BITS
        {
            let next = |_| context.check().map(|()| quadratic.next_term());
            return (0..count).map(next).collect();
        }
    }
    let bits = (count as f64 * BITS_PER_TERM) as u64;
    let (mut terms, _) = terms_until(number, bits, context, |terms| {
        Ok(terms.len() as u64 >= count)
    })?;
    terms.truncate(count.try_into().unwrap_or(usize::MAX));
    Ok(terms)
}

/// Leading terms that are `enough`, or else all; and whether they are all. `bits` is a guess at the
/// precision that it takes.
pub(super) fn terms_until(
    number: &Number,
    bits: u64,
    context: &Context,
    mut enough: impl FnMut(&[BigInt]) -> Result<bool>,
) -> Result<(Vec<BigInt>, bool)> {
    let _activity = context.progress.begin("expanding a continued fraction");
    let (mut bits, mut known) = (bits.saturating_add(SPARE_BITS), 0);
    loop {
        let real = match number.view(context)? {
            View::Rational(parts) => return Ok((terms_of_fraction(&parts, context)?, true)),
            View::Real(real) => real,
        };
        let terms = shared_terms(real, bits, context)?;
        if enough(&terms)? {
            return Ok((terms, false));
        }
        if terms.len() <= known {
            // Either a huge term comes next, or the number is a fraction in disguise.
            real.try_as_fraction((bits - SPARE_BITS / 2) / 2, context)?;
        }
        (bits, known) = (2 * bits, terms.len());
    }
}

fn shared_terms(real: &Real, bits: u64, context: &Context) -> Result<Vec<BigInt>> {
    let whole = real.floor_scaled(&BigUint::ONE, context)?.value;
    let (low, slack) = real.enclose(bits, context)?.fixed_point(bits);
    debug_assert!(slack < 1 << SLACK_BITS);
    let terms = match BigUint::try_from(low - (&whole << bits)) {
        Ok(rest) => kernel::shared_quotients(&rest, &(BigUint::ONE << bits), SLACK_BITS, context)?,
        Err(_) => Vec::new(),
    };
    Ok(after(whole, terms))
}

/// The terms that repeat; `None` unless the number is found to be a quadratic irrational.
pub fn period(number: &Number, admit: Admit, context: &Context) -> Result<Option<Vec<BigInt>>> {
    let View::Real(real) = number.view(context)? else {
        return Ok(None);
    };
    let Exact::Real(flat) = real.flattened(context)? else {
        return Ok(None);
    };
    let quadratic = flat
        .closed(context)
        .map(|closed| closed.as_quadratic(context));
    let quadratic = quadratic.transpose()?.flatten();
    (quadratic.map(|quadratic| repeating_terms(quadratic, admit, context))).transpose()
}

fn repeating_terms(
    mut quadratic: Quadratic,
    admit: Admit,
    context: &Context,
) -> Result<Vec<BigInt>> {
    while !quadratic.is_reduced() {
        context.check()?;
        quadratic.next_term();
    }
    // Counting takes no memory, so a period that is too long is refused before any term is kept.
    let length = match quadratic.to_short() {
        Some(short) => steps_to_return(&short, ShortQuadratic::next_term, admit, context)?,
        None => steps_to_return(&quadratic, Quadratic::next_term, admit, context)?,
    };
    let next = |_| context.check().map(|()| quadratic.next_term());
    (0..length).map(next).collect()
}

fn steps_to_return<State: Clone + PartialEq, Term>(
    start: &State,
    step: impl Fn(&mut State) -> Term,
    admit: Admit,
    context: &Context,
) -> Result<u64> {
    let (mut state, mut count) = (start.clone(), 0);
    while count == 0 || state != *start {
        context.check()?;
        count += 1;
        admit(count)?;
        step(&mut state);
    }
    Ok(count)
}
