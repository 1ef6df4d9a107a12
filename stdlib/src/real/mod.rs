//! Exact reals: a shared graph of operations, with an enclosing interval cached at each node.

mod algebra;
mod decide;
mod enclose;
mod exact;
mod inner_sums;
mod recognise;
mod schedule;
mod work;

use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigUint;

use crate::{Context, Error, Result};
use enclose::Enclosure;
pub(crate) use enclose::enclose_relative;
pub(crate) use exact::{Exact, View};
pub(crate) use recognise::Recognised;
pub(crate) use schedule::{Operand, Results, schedule};

/// Every step stays in memory, so a loop that never ends must meet a limit.
const MAX_STEPS: u32 = 1 << 21;

#[derive(Clone)]
pub struct Real(Arc<Node>);

struct Node {
    operation: Operation,
    /// The second is unused by powers and roots.
    operands: [Exact; 2],
    depth: u32,
    enclosure: Mutex<Enclosure>,
    /// An equal number that is cheaper to work with, once one has been proved equal.
    simplified: OnceLock<Exact>,
}

pub(crate) enum Operation {
    Add,
    Subtract,
    Multiply,
    /// The divisor has been proved not to be zero.
    Divide,
    Power(BigUint),
    /// The radicand has been proved positive and, if it is rational, not to be such a power.
    Root(BigUint),
}

impl Real {
    pub(crate) fn build(
        operation: Operation,
        left: Exact,
        right: Exact,
        context: &Context,
    ) -> Result<Exact> {
        let operands = [left, right];
        let depth_of = |operand: &Exact| match operand {
            Exact::Real(real) => real.0.depth,
            _ => 0,
        };
        let depth = 1 + depth_of(&operands[0]).max(depth_of(&operands[1]));
        if depth > MAX_STEPS {
            return Err(Error::Limit {
                what: "the chain of operations behind this irrational number is",
                limit: MAX_STEPS.into(),
            });
        }
        let real = Self(Arc::new(Node {
            enclosure: Mutex::new(Enclosure::first(&operation, &operands, context)?),
            operation,
            operands,
            depth,
            simplified: OnceLock::new(),
        }));
        real.check_size(context)?;
        Ok(Exact::Real(real))
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn operation(&self) -> &Operation {
        &self.0.operation
    }

    /// The simplest equal number found so far, if that is another.
    pub(crate) fn simplified(&self) -> Option<&Exact> {
        self.0.simplified.get().map(Exact::simplest)
    }

    /// `equal` must not be built on this node.
    fn simplify_to(&self, equal: Exact) {
        self.0.simplified.get_or_init(|| equal);
    }

    /// The base and the exponent, if this is a power.
    pub(crate) fn as_power(&self) -> Option<(&Exact, &BigUint)> {
        match &self.0.operation {
            Operation::Power(exponent) => Some((self.0.operands[0].simplest(), exponent)),
            _ => None,
        }
    }

    /// The radicand and the index, if this is a root.
    pub(crate) fn as_root(&self) -> Option<(&Exact, &BigUint)> {
        match &self.0.operation {
            Operation::Root(index) => Some((self.0.operands[0].simplest(), index)),
            _ => None,
        }
    }
}

impl Node {
    fn release_into(&mut self, orphans: &mut Vec<Node>) {
        let operands = std::mem::replace(&mut self.operands, [Exact::ZERO, Exact::ZERO]);
        for number in operands.into_iter().chain(self.simplified.take()) {
            if let Exact::Real(Real(node)) = number {
                orphans.extend(Arc::into_inner(node));
            }
        }
    }
}

/// A loop, because a chain can be far deeper than the stack.
impl Drop for Node {
    fn drop(&mut self) {
        let mut orphans = Vec::new();
        self.release_into(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release_into(&mut orphans);
        }
    }
}
