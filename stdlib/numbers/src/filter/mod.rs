//! A filter in front of the algebra: most questions about roots need only a float's precision.
//!
//! Arithmetic on roots is first only recorded, with an [`Estimate`] of its result. A question, such
//! as a comparison or a floor, then goes to the first of these that can answer it:
//!
//! 1. The estimate, which is two floats.
//! 2. For a long formula, a ball of a few words.
//! 3. The exact number: `real` does the recorded steps, just as it would have done them at once.
//!
//! A step whose result has no useful estimate is not recorded, but done at once. So a division by
//! zero or the square root of a negative number still fails where it is written.
//!
//! The design is that of CGAL's lazy exact numbers (Pion and Fabri).

mod conjugate;
mod estimate;
mod irrational;
mod questions;
mod replay;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use crate::ball::Ball;
use crate::rational::Rational;
use crate::real::{Exact, MAX_STEPS, Real};
use crate::{Context, Result};
pub use estimate::Estimate;
use irrational::Shape;

/// A greater exponent or index leaves the range of an estimate for nearly every number.
pub const LARGEST_EXPONENT: u16 = 1 << 10;
/// Under a lower limit on sizes, a step might have to fail, and so cannot wait.
const LEAST_SIZE_LIMIT: u64 = 4 * estimate::RANGE_BITS as u64;
/// A chain of up to so many steps is dropped by plain recursion.
const SHALLOW: u32 = 32;

/// A number whose last steps are recorded, and not yet done.
#[derive(Clone)]
pub struct Deferred(Arc<Node>);

struct Node {
    estimate: Estimate,
    operation: Operation,
    /// The second is unused by powers and roots.
    operands: [Operand; 2],
    shape: Shape,
    /// The steps of its formula, up to 255, and those on its longest path.
    steps: u8,
    depth: u32,
    /// Each root in the formula sets one bit, chosen by a hash. So the bits count distinct roots.
    roots: u64,
    /// Most steps are never asked about, so this is kept apart.
    found: OnceLock<Box<Found>>,
}

#[derive(Default)]
struct Found {
    ball: OnceLock<Box<Ball>>,
    exact: OnceLock<Exact>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power(u16),
    /// A radicand that is rational must not be such a power.
    Root(u16),
}

#[derive(Clone)]
enum Operand {
    Exact(Exact),
    /// Of a positive word that is no square. A sum of distances needs half the memory with this.
    SquareRoot(i64),
    Deferred(Deferred),
}

/// An operand, with what the next step needs to know of it.
pub struct Input {
    operand: Operand,
    estimate: Estimate,
    shape: Shape,
    steps: u8,
    depth: u32,
    roots: u64,
}

impl Input {
    #[inline]
    pub fn rational(rational: Rational) -> Option<Self> {
        Some(Self {
            estimate: Estimate::of_rational(&rational)?,
            operand: Operand::Exact(rational.into()),
            shape: Shape::Rational,
            steps: 0,
            depth: 0,
            roots: 0,
        })
    }

    /// A number that has been worked out stands for itself, so its recorded steps can be freed.
    #[inline]
    pub fn deferred(deferred: &Deferred) -> Option<Self> {
        let node = &*deferred.0;
        let (operand, steps, depth) = match deferred.known() {
            Some(Exact::Rational(rational)) => return Self::rational(rational.clone()),
            Some(real) => (Operand::Exact(real.clone()), 0, 0),
            None => match node.as_radical() {
                Some((&Rational::Small(word), 2)) if Arc::strong_count(&deferred.0) == 1 => {
                    (Operand::SquareRoot(word), 1, 1)
                }
                _ => (Operand::Deferred(deferred.clone()), node.steps, node.depth),
            },
        };
        Some(Self {
            operand,
            estimate: node.estimate,
            shape: node.shape,
            steps,
            depth,
            roots: node.roots,
        })
    }

    /// Another thread may prove a number rational at any moment, so only its input can be relied on.
    #[inline]
    pub fn as_rational(&self) -> Option<&Rational> {
        match &self.operand {
            Operand::Exact(Exact::Rational(rational)) => Some(rational),
            _ => None,
        }
    }

    /// One bit, the same for equal radicands.
    fn hashed(&self, index: u16) -> u64 {
        let key = self.estimate.centre.to_bits();
        let mixed = (key ^ key >> 32 ^ u64::from(index)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        1 << (mixed >> 58)
    }
}

impl Deferred {
    /// Records one step. `None` if the caller must do it at once.
    #[inline]
    pub fn record(
        operation: Operation,
        left: Input,
        right: Input,
        context: &Context,
    ) -> Result<Option<Self>> {
        let (first, second) = (left.estimate, right.estimate);
        let are_rational = left.as_rational().is_some() && right.as_rational().is_some();
        let (estimate, new_root) = match operation {
            Operation::Root(index) => (first.root(index), left.hashed(index)),
            _ if are_rational => return Ok(None),
            Operation::Add => (first.add(second), 0),
            Operation::Subtract => (first.subtract(second), 0),
            Operation::Multiply => (first.multiply(second), 0),
            Operation::Divide => (first.divide(second), 0),
            Operation::Power(exponent) => (first.power(exponent), 0),
        };
        let Some(estimate) = estimate.filter(|_| context.max_bits >= LEAST_SIZE_LIMIT) else {
            return Ok(None);
        };
        context.reserve(size_of::<Node>() as u64)?;
        let signed = |input: &Input| (input.shape, input.estimate.sign().is_gt());
        let (depth, roots) = (
            1 + left.depth.max(right.depth),
            left.roots | right.roots | new_root,
        );
        let deferred = Self(Arc::new(Node {
            estimate,
            operation,
            shape: Shape::of(operation, signed(&left), signed(&right)),
            steps: left.steps.saturating_add(right.steps).saturating_add(1),
            depth,
            roots,
            operands: [left.operand, right.operand],
            found: OnceLock::new(),
        }));
        // With n distinct square roots, a closed form has at most 2^n coordinates, however long the
        // loop that made it. So a much longer chain is worked out, which frees its memory.
        if depth > 8 && depth > (4 << roots.count_ones().min(24)).min(MAX_STEPS) {
            deferred.exact(context)?;
        }
        Ok(Some(deferred))
    }

    #[inline]
    pub fn estimate(&self) -> Estimate {
        self.0.estimate
    }

    /// The exact number, if it has been worked out.
    #[inline]
    pub fn known(&self) -> Option<&Exact> {
        self.0.found.get()?.exact.get().map(Exact::simplest)
    }

    /// The same, if it is no plain rational, and before any proof has simplified it.
    pub fn as_typed(&self) -> Option<&Real> {
        match self.0.found.get()?.exact.get()? {
            Exact::Real(real) => Some(real),
            Exact::Rational(_) => None,
        }
    }

    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The index, if the last step is a root.
    pub fn root_index(&self) -> Option<u16> {
        match self.0.operation {
            Operation::Root(index) => Some(index),
            _ => None,
        }
    }
}

impl Node {
    fn found(&self) -> &Found {
        self.found.get_or_init(Box::default)
    }

    /// The radicand and the index, if this is the root of a rational.
    #[inline]
    fn as_radical(&self) -> Option<(&Rational, u16)> {
        match (self.operation, &self.operands[0]) {
            (Operation::Root(index), Operand::Exact(Exact::Rational(radicand))) => {
                Some((radicand, index))
            }
            _ => None,
        }
    }

    fn release_into(&mut self, orphans: &mut Vec<Node>) {
        self.depth = 0;
        for operand in &mut self.operands {
            if let Operand::Deferred(Deferred(node)) =
                std::mem::replace(operand, Operand::Exact(Exact::ZERO))
            {
                orphans.extend(Arc::into_inner(node).filter(|node| node.depth > SHALLOW));
            }
        }
    }
}

/// Drops a long chain in a loop, because it can be far deeper than the stack.
impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if self.depth > SHALLOW {
            let mut orphans = Vec::new();
            self.release_into(&mut orphans);
            while let Some(mut orphan) = orphans.pop() {
                orphan.release_into(&mut orphans);
            }
        }
    }
}
