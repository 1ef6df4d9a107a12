//! The nodes of real formulas, and what is known of their exact values.

use std::collections::{BTreeSet, HashMap};
use std::hash::{Hash, Hasher};
use std::ops::Index;
use std::sync::Arc;

use radicand_interp::ir::Span;
use radicand_numbers::Context;
use radicand_numbers::floats::FloatFormat;

use super::{Constant, Fraction, Interval};
use crate::circuit::Wire;

/// A node of a [`Graph`]. Operands always come before their users.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(pub usize);

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    /// An integer that the exact circuit has. `bare` is its wire without the narrowing, and `parts`
    /// the sum, product or choice that it is made from.
    Integer {
        wire: Wire,
        bare: Wire,
        parts: Option<Id>,
    },
    Float(Float),
    Constant(Arc<Constant>),
    Scaled(Arc<Constant>, Id),
    Sum(Id, Id),
    Product(Id, Id),
    /// The base is not negative if the denominator is even, and not zero if the exponent is negative.
    Power(Id, Fraction),
    Absolute(Id),
    /// The greater of the two if the flag is set, and otherwise the lesser.
    Extreme(bool, Id, Id),
    /// The first where the condition holds.
    Choice(Wire, Id, Id),
}

/// The value of the finite float that has these bits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Float {
    pub bits: Wire,
    pub format: FloatFormat,
    pub can_be_zero: bool,
    pub can_be_negative: bool,
}

impl Hash for Float {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.bits.hash(hasher);
    }
}

impl Kind {
    /// An integer's parts count as its operand.
    pub fn operands(&self) -> Vec<Id> {
        match *self {
            Self::Integer { parts, .. } => Vec::from_iter(parts),
            Self::Float(_) | Self::Constant(_) => Vec::new(),
            Self::Scaled(_, only) | Self::Power(only, _) | Self::Absolute(only) => vec![only],
            Self::Sum(left, right)
            | Self::Product(left, right)
            | Self::Extreme(_, left, right)
            | Self::Choice(_, left, right) => vec![left, right],
        }
    }
}

/// What holds of a value wherever it matters: on the path that computes it, for an input that gives
/// no error.
#[derive(Clone, Copy, Debug)]
pub struct Facts {
    pub range: Interval,
    /// Unless the value is zero, its size is at least this.
    pub gap: f64,
    pub can_be_zero: bool,
}

impl Facts {
    /// With whatever the range adds to the other two.
    pub fn new(range: Interval, gap: f64, can_be_zero: bool) -> Self {
        let gap = gap.max(range.absolute().low).min(range.size());
        let can_be_zero = can_be_zero && range.holds_zero();
        let range = match range {
            Interval { low: 0.0, high } if !can_be_zero => Interval::new(gap, high),
            _ => range,
        };
        Self {
            range,
            gap,
            can_be_zero,
        }
    }

    /// The sizes that the value has when it is not zero.
    pub fn sizes(self) -> Interval {
        Interval::new(self.gap, self.range.size())
    }

    pub fn times(self, factor: Interval) -> Self {
        let gap = (self.sizes() * factor.absolute()).low;
        Self::new(self.range * factor, gap, self.can_be_zero)
    }

    /// The same value as the base of a power, which rules some values out.
    pub fn as_base(self, exponent: Fraction) -> Self {
        let range = match exponent.denom() % 2 {
            0 => self.range.clamped(Interval::NATURAL),
            _ => self.range,
        };
        Self::new(range, self.gap, self.can_be_zero && *exponent.numer() > 0)
    }
}

pub struct Node {
    pub kind: Kind,
    pub facts: Facts,
    /// The expression that first needed it, and the variable that first held it.
    pub span: Span,
    pub name: Option<String>,
}

pub struct Graph {
    pub(super) nodes: Vec<Node>,
    pub(super) built: HashMap<Kind, Id>,
    /// How many nodes the search for tight ranges has evaluated.
    pub(super) work: usize,
    pub context: Context,
    /// Given to each new node.
    pub span: Span,
}

impl Index<Id> for Graph {
    type Output = Node;

    fn index(&self, id: Id) -> &Node {
        &self.nodes[id.0]
    }
}

impl Graph {
    pub fn new(context: Context, span: Span) -> Self {
        Self {
            nodes: Vec::new(),
            built: HashMap::new(),
            work: 0,
            context,
            span,
        }
    }

    /// A constant factor has no circuit of its own, so what it multiplies gets the name too.
    pub fn name(&mut self, id: Id, name: &str) {
        self.nodes[id.0].name.get_or_insert_with(|| name.into());
        if let Kind::Scaled(_, inner) = self[id].kind {
            self.name(inner, name);
        }
    }

    /// The node and all that it depends on, in order.
    pub fn needed_by(&self, id: Id) -> Vec<Id> {
        let (mut needed, mut waiting) = (BTreeSet::new(), vec![id]);
        while let Some(next) = waiting.pop() {
            if needed.insert(next) {
                waiting.extend(self[next].kind.operands());
            }
        }
        Vec::from_iter(needed)
    }

    /// The sum under a node that can cancel the most digits, which is what costs accuracy.
    pub fn worst_cancellation(&self, id: Id) -> Option<Id> {
        let loss = |id: Id| match self[id].kind {
            Kind::Sum(left, right) => {
                let [left, right] = [left, right].map(|term| self[term].facts.range);
                let size = left.size().min(right.size());
                (!left.agrees_in_sign(right)).then(|| (id, size.log2() - self[id].facts.gap.log2()))
            }
            _ => None,
        };
        let sums = self.needed_by(id).into_iter().filter_map(loss);
        let worst = sums.max_by(|one, other| one.1.total_cmp(&other.1));
        worst.map(|(id, _)| id)
    }
}
