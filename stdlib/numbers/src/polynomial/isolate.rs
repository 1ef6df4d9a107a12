//! Separates the roots between 0 and 1, by Descartes's rule on coefficients that are cut short.
//!
//! 1. Count the changes of sign on an interval. With none there is no root, and with one there is one.
//! 2. If the coefficients have too few right bits left to tell, find them anew with twice as many.
//! 3. If halving has parted no roots for a while, they form a cluster. Newton's method proposes one of
//!    2^k parts of the interval. The changes of the parts add up to no more than those of the whole,
//!    so a part that has them all has every root. Then keep only that part, and double k.
//! 4. Otherwise halve the interval, and go back to step 1 with each half.
//!
//! These are the steps of ANewDsc: Kobel, Rouillier and Sagraloff, "Computing real roots of real
//! polynomials … and now for real!" (2016).

use num_bigint::{BigInt, Sign};

use super::bernstein::{Bernstein, Cell};
use super::evaluator::Evaluator;
use crate::{Context, Result};

/// The right bits that the values at the ends of an interval start with.
const FIRST_SPARE: u64 = 96;
/// So many halvings in a row that part no roots are the sign of a cluster.
const PATIENCE: u32 = 3;
const FIRST_STRIDE: u64 = 4;

/// An interval that may hold roots.
struct Piece {
    cell: Cell,
    bernstein: Bernstein,
    search: Search,
}

/// What a piece inherits from the one that it is part of.
#[derive(Clone, Copy)]
struct Search {
    spare: u64,
    /// The k of step 3.
    stride: u64,
    /// The most changes of sign that there may have been, and how many steps have kept that count.
    changes: usize,
    stalls: u32,
}

/// A cell for each root between 0 and 1, ascending. No root may be repeated.
pub(super) fn isolate(values: &mut Evaluator, context: &Context) -> Result<Vec<Cell>> {
    let (coefficients, cell) = (&values.polynomial.0, Cell::default());
    let mut signs = Vec::from_iter(coefficients.iter().map(BigInt::sign));
    signs.retain(|&sign| sign != Sign::NoSign);
    signs.dedup();
    if signs.len() <= 2 {
        // The rule allows one positive root at most, so the values at 0 and 1 tell.
        let has_root = coefficients.iter().sum::<BigInt>().sign() != signs[0];
        return Ok(Vec::from_iter(has_root.then_some(cell)));
    }
    let mut found = Vec::new();
    let mut pending = vec![Piece {
        bernstein: Bernstein::new(values, &cell, FIRST_SPARE, context)?,
        cell,
        search: Search {
            spare: FIRST_SPARE,
            stride: FIRST_STRIDE,
            changes: 0,
            stalls: 0,
        },
    }];
    while let Some(mut piece) = pending.pop() {
        match piece.bernstein.sign_changes().map(|range| *range.end()) {
            Some(0) => {}
            Some(1) => found.push(piece.cell),
            Some(changes) if piece.bernstein.is_sharp() => {
                pending.extend(piece.divide(changes, values, context)?);
            }
            _ => {
                piece.search.spare *= 2;
                piece.bernstein = Bernstein::new(values, &piece.cell, piece.search.spare, context)?;
                pending.push(piece);
            }
        }
    }
    Ok(found)
}

impl Piece {
    /// Smaller pieces that hold all its roots, descending.
    fn divide(
        self,
        changes: usize,
        values: &mut Evaluator,
        context: &Context,
    ) -> Result<Vec<Self>> {
        let mut search = self.search;
        search.stalls += 1;
        if search.changes != changes {
            (search.changes, search.stalls, search.stride) = (changes, 0, FIRST_STRIDE);
        }
        if search.stalls >= PATIENCE {
            if let Some(piece) = self.leap(search, values, context)? {
                return Ok(vec![piece]);
            }
            match search.stride {
                FIRST_STRIDE => search.stalls = 0,
                _ => search.stride /= 2,
            }
        }
        let halves = self.bernstein.halves(context)?.into_iter().enumerate();
        Ok(Vec::from_iter(halves.rev().map(|(half, bernstein)| Self {
            cell: self.cell.part(half, 1),
            bernstein,
            search,
        })))
    }

    /// The part that holds the cluster, if a guess at it proves right.
    fn leap(
        &self,
        mut search: Search,
        values: &mut Evaluator,
        context: &Context,
    ) -> Result<Option<Self>> {
        let Search {
            changes, stride, ..
        } = search;
        // Newton's method misses a cluster that reaches across an end. The halvings then keep that end.
        let keeps = |end| (0..PATIENCE).all(|bit| self.cell.index.bit(bit.into()) == end);
        let part = match self.bernstein.newton_step(changes, stride) {
            Some(part) => part,
            None if keeps(false) => BigInt::ZERO,
            None if keeps(true) => (BigInt::ONE << stride) - 1u8,
            None => return Ok(None),
        };
        let cell = self.cell.part(part, stride);
        // The next step needs a right bit for each bit of its stride.
        (search.stride, search.spare) = (2 * stride, FIRST_SPARE + 2 * stride);
        let bernstein = Bernstein::new(values, &cell, search.spare, context)?;
        let has_all = (bernstein.sign_changes()).is_some_and(|own| *own.start() >= changes);
        Ok(has_all.then_some(Self {
            cell,
            bernstein,
            search,
        }))
    }
}
