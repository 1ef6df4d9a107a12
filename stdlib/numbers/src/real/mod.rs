//! Exact reals: a shared graph of operations on closed forms and roots of polynomials, with an
//! enclosing interval cached at each node.

mod algebra;
mod choice;
mod coordinates;
mod decide;
mod enclose;
mod exact;
mod formula;
mod inner_sums;
mod notation;
mod polynomial;
mod polynomial_roots;
mod radicals;
mod recognise;
mod schedule;
mod square_roots;
mod symmetric_parts;
mod twins;

use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex, OnceLock};

use num_bigint::BigUint;

use crate::closed::Closed;
use crate::polynomial::PolynomialRoot;
use crate::{Context, Error, Result};
use enclose::Enclosure;
pub use enclose::enclose_relative;
pub use exact::{Exact, View};
pub use notation::{Formula, Style};
pub(crate) use polynomial::ExactPolynomial;
pub use recognise::Recognised;

/// Every step stays in memory, so a loop that never ends must meet a limit.
pub(crate) const MAX_STEPS: u32 = 1 << 21;

#[derive(Clone)]
pub struct Real(Arc<Node>);

struct Node {
    operation: Operation,
    /// The second is unused by powers and roots.
    operands: [Exact; 2],
    depth: u32,
    /// Found when the node is made, so that no later search recurses far. A closed form or the root
    /// of a fraction has no real operands, and waits until it is asked.
    enclosure: Mutex<Option<Enclosure>>,
    /// The closed form: set when the node is made, or for a root when first asked for.
    closed: OnceLock<Option<Closed>>,
    /// The work limit under which the search for a closed form gave up at this step.
    too_costly_at: AtomicU64,
    /// An equal number that is cheaper to work with, once one has been proved equal.
    simplified: OnceLock<Exact>,
}

enum Operation {
    Add,
    Subtract,
    Multiply,
    /// The divisor has been proved not to be zero.
    Divide,
    Power(BigUint),
    /// The radicand has been proved positive and, if it is rational, not to be such a power.
    Root(BigUint),
    /// No operation: the node is its closed form.
    Closed,
    PolynomialRoot(Box<PolynomialRoot>),
}

impl Real {
    fn build(operation: Operation, left: Exact, right: Exact, context: &Context) -> Result<Exact> {
        let node = Node::new(operation, [left, right], None);
        if node.depth > MAX_STEPS {
            return Err(Error::Limit {
                what: "the chain of operations behind this irrational number is",
                limit: MAX_STEPS.into(),
            });
        }
        let real = Self(Arc::new(node));
        if !matches!(real.as_root(), Some((Exact::Rational(_), _))) {
            real.check_size(context)?;
        }
        Ok(Exact::Real(real))
    }

    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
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

impl From<Node> for Exact {
    #[inline]
    fn from(node: Node) -> Self {
        Self::Real(Real(Arc::new(node)))
    }
}

impl Node {
    #[inline]
    fn new(operation: Operation, operands: [Exact; 2], closed: Option<Closed>) -> Self {
        let depth_of = |operand: &Exact| match operand {
            Exact::Real(real) => real.0.depth,
            Exact::Rational(_) => 0,
        };
        Self {
            depth: 1 + depth_of(&operands[0]).max(depth_of(&operands[1])),
            operation,
            operands,
            enclosure: Mutex::new(None),
            closed: closed.map_or_else(OnceLock::new, |closed| Some(closed).into()),
            too_costly_at: AtomicU64::new(0),
            simplified: OnceLock::new(),
        }
    }

    /// What a node of [`Operation::Closed`] is.
    fn coordinates(&self) -> &Closed {
        let closed = self.closed.get().and_then(Option::as_ref);
        closed.expect("such a node is made with its closed form")
    }

    fn release_into(&mut self, orphans: &mut Vec<Node>) {
        let operands = std::mem::replace(&mut self.operands, [Exact::ZERO, Exact::ZERO]);
        for number in operands.into_iter().chain(self.simplified.take()) {
            if let Exact::Real(Real(node)) = number {
                orphans.extend(Arc::into_inner(node));
            }
        }
    }
}

/// Drops the operands in a loop, because a chain of nodes can be far deeper than the stack.
impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if matches!(self.operation, Operation::Closed) {
            return;
        }
        let mut orphans = Vec::new();
        self.release_into(&mut orphans);
        while let Some(mut orphan) = orphans.pop() {
            orphan.release_into(&mut orphans);
        }
    }
}
