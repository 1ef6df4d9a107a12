//! The long registers of `decimal_datapath`. Row k holds the term C(e, k) Qᵏ of the trial root Q, and
//! the last holds the remainder. Each sum is written as `decimal_row` makes it, for the same gates.

use super::super::super::formula::{Formula, number};
use super::super::widths::{binomial, binomial_bits, ceil_log2};
use super::chart::{State, Work};

/// Those of the terms, and then that of the remainder with its sign.
pub fn widths(exponent: u64, root_digits: u64) -> Vec<u64> {
    let bits = |power: u64| 3 * power * root_digits + (19 * power * root_digits).div_ceil(59);
    let terms = (1..exponent).map(|k| bits(k) + binomial_bits(exponent, k));
    Vec::from_iter(terms.chain([bits(exponent - 1) + ceil_log2(5 * exponent) + 1]))
}

fn stepped(row: &Formula, operand: &Formula, is_added: bool) -> Formula {
    match is_added {
        true => row.clone() + operand,
        false => row.add_with_carry(&(number(-1) - operand), &number(1)),
    }
}

fn scaled(row: &Formula, base: u64, feed: &Formula) -> Formula {
    if base == 2 {
        return (row << 1) + feed;
    }
    // A feed of 4 enters as 3 and a carry.
    let is_four = number(4).at_most(feed);
    let low = is_four.choose(&number(3), feed).fitted(2);
    row.add_with_carry(
        &((row << 2) + &low),
        &is_four.choose(&number(1), &number(0)),
    )
}

/// The terms after a clock. There is one fewer than the exponent.
pub fn next_terms(state: State, terms: &[Formula]) -> Vec<Formula> {
    let (beat, is_rising) = (state.beat, state.is_rising);
    let is_last_beat = beat == terms.len() as u64;
    let keeps_direction = is_rising != state.is_above;
    let term = |(k, row): (u64, &Formula)| match (state.work(), k) {
        (Work::Scaling(base), _) if beat < k => scaled(row, base, &number(0)),
        // Scaling has left row 1 ahead by the base. This makes that 1, in the new direction.
        (Work::Scaling(base), 1) if is_last_beat => {
            let lead = if keeps_direction { base - 1 } else { base + 1 };
            stepped(row, &number(lead), !is_rising)
        }
        (Work::Stepping, 1) => stepped(row, &number(1 + u8::from(is_last_beat)), is_rising),
        (Work::Stepping, _) if beat + 1 >= k => stepped(row, &terms[k as usize - 2], is_rising),
        (Work::Turning, 1) => stepped(row, &number(2), false),
        _ => row.clone(),
    };
    (1..).zip(terms).map(term).collect()
}

pub fn next_remainder(
    state: State,
    terms: &[Formula],
    remainder: &Formula,
    feed: &Formula,
) -> Formula {
    match (state.work(), terms.last()) {
        (Work::Scaling(base), _) => scaled(remainder, base, feed),
        (Work::Stepping, Some(highest)) if state.beat == terms.len() as u64 => {
            stepped(remainder, highest, !state.is_rising)
        }
        _ => remainder.clone(),
    }
}

/// What the terms must be, if the operation under way has started from this trial root.
pub fn meanings(state: State, exponent: u64, trial_root: &Formula) -> Vec<Formula> {
    let term = |k| trial_root.power(k) * &number(binomial(exponent, k));
    let mut terms = Vec::from_iter((1..exponent).map(term));
    terms[0] = stepped(&terms[0], &number(1), state.is_rising);
    let first = match state.work() {
        Work::Scaling(_) => 0,
        Work::Stepping => 1,
        Work::Turning | Work::Resting => state.beat,
    };
    (first..state.beat).fold(terms, |terms, beat| {
        next_terms(State { beat, ..state }, &terms)
    })
}
