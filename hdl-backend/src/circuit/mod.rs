//! A graph of integer operations. Building it folds constants, shares equal subexpressions and
//! finds the range of every value.

mod arithmetic;
mod bits;
pub mod evaluate;
mod facts;
mod listing;
mod logic;
mod operation;
mod quotient_root;
mod range;
mod tables;
mod units;

use std::collections::HashMap;
use std::ops::Index;

use num_bigint::BigInt;
use radicand_interp::ir::Span;
use radicand_numbers::floats::FloatFormat;

pub use operation::{Material, Operation, Part, Unit};
pub use range::{Range, Shape};
pub use tables::{address_bits, entry_at};
pub use units::{Root, integer_root};

pub const MAX_WIDTH: u64 = 1 << 15;
pub const MAX_NODES: usize = 100_000;

/// The result of a node. Operands always come before their users.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Wire(pub usize);

#[derive(Clone, Debug)]
pub struct Node {
    pub operation: Operation,
    pub operands: Vec<Wire>,
    pub range: Range,
    /// The expression that first needed it.
    pub span: Span,
    /// The variable that first held it.
    pub name: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub enum Excess {
    Width,
    Nodes,
}

#[derive(Default)]
pub struct Circuit {
    nodes: Vec<Node>,
    /// By operation and by operands without their narrowing.
    built: HashMap<(Operation, Vec<Wire>), Vec<Wire>>,
    /// By condition: others that hold for the same inputs, and may say more about ranges.
    synonyms: HashMap<Wire, Vec<Wire>>,
    /// Given to each new node.
    pub span: Span,
    /// Once a limit is passed, new nodes mean nothing. Whoever builds must look here.
    pub excess: Option<(Excess, Span)>,
    /// The wires that are read as the bits of a float, so that test vectors can aim at them.
    pub floats: Vec<(Wire, FloatFormat)>,
}

impl Index<Wire> for Circuit {
    type Output = Node;

    fn index(&self, wire: Wire) -> &Node {
        &self.nodes[wire.0]
    }
}

impl Circuit {
    /// The nodes that `results` depend on, in order.
    pub fn needed_by(&self, results: impl IntoIterator<Item = Wire>) -> Vec<Wire> {
        let mut needed = vec![false; self.nodes.len()];
        results.into_iter().for_each(|wire| needed[wire.0] = true);
        for (position, node) in self.nodes.iter().enumerate().rev() {
            if needed[position] {
                node.operands.iter().for_each(|wire| needed[wire.0] = true);
            }
        }
        let all = (0..needed.len()).map(Wire);
        all.filter(|wire| needed[wire.0]).collect()
    }

    /// Adds a node as it is.
    pub fn push(&mut self, node: Node) -> Wire {
        self.nodes.push(node);
        Wire(self.nodes.len() - 1)
    }

    pub fn name(&mut self, wire: Wire, name: &str) {
        self.nodes[wire.0].name.get_or_insert_with(|| name.into());
    }

    /// Builds a wire, and names it if it has no name yet.
    pub fn named(&mut self, name: &str, build: impl FnOnce(&mut Self) -> Wire) -> Wire {
        let wire = build(self);
        if self.value(wire).is_none() {
            self.name(self.bare(wire), name);
        }
        wire
    }

    pub fn is_only_input(&self, wire: Wire) -> bool {
        let is_later_input = |node: &Node| matches!(node.operation, Operation::Input(1..));
        self[wire].operation == Operation::Input(0) && !self.nodes.iter().any(is_later_input)
    }

    /// Notes a limit as passed, and gives a wire to go on with. It is 1, which can be a divisor too.
    pub fn exceed(&mut self, excess: Excess) -> Wire {
        self.excess.get_or_insert((excess, self.span));
        self.constant(1)
    }

    pub fn node(&mut self, operation: Operation, operands: &[Wire], range: Range) -> Wire {
        if range.shape().width > MAX_WIDTH {
            return self.exceed(Excess::Width);
        }
        let (operation, mut operands) = match range.only() {
            Some(_) => (Operation::Constant(range.clone()), Vec::new()),
            None => (operation, operands.to_vec()),
        };
        if self.nodes.len() >= MAX_NODES && range.only().is_none() {
            return self.exceed(Excess::Nodes);
        }
        if operation.commutes() {
            operands.sort_by_key(|&wire| (self.value(wire).is_some(), self.bare(wire)));
        }
        let bare = operands.iter().map(|&wire| self.bare(wire)).collect();
        let key = (operation.clone(), bare);
        // What serves wider operands serves these too.
        let serves = |earlier: &&Wire| {
            let mut pairs = self[**earlier].operands.iter().zip(&operands);
            pairs.all(|(&wide, &own)| self[wide].range.covers(&self[own].range))
        };
        if let Some(&earlier) = self.built.get(&key).and_then(|all| all.iter().find(serves)) {
            return self.narrow(earlier, &range);
        }
        let wire = self.push(Node {
            operation,
            operands,
            range,
            span: self.span,
            name: None,
        });
        self.built.entry(key).or_default().push(wire);
        wire
    }

    pub fn constant(&mut self, value: impl Into<BigInt>) -> Wire {
        let value = value.into();
        let range = Range::new(value.clone(), value);
        self.node(Operation::Constant(range.clone()), &[], range)
    }

    pub fn value(&self, wire: Wire) -> Option<&BigInt> {
        self[wire].range.only()
    }

    pub fn is(&self, wire: Wire, value: i8) -> bool {
        self.value(wire) == Some(&value.into())
    }

    /// The wire without its narrowing.
    pub fn bare(&self, wire: Wire) -> Wire {
        match self[wire].operation {
            Operation::Narrow(_) => self[wire].operands[0],
            _ => wire,
        }
    }

    /// The caller knows that the value lies in `range` wherever it is used.
    pub fn narrow(&mut self, wire: Wire, range: &Range) -> Wire {
        match self[wire].range.overlap(range) {
            Some(range) if range != self[wire].range => {
                self.node(Operation::Narrow(range.clone()), &[self.bare(wire)], range)
            }
            // With no overlap the value is never used.
            _ => wire,
        }
    }

    /// `wire` has the value of `original`, and gets its range, even if that is wider.
    pub fn in_place_of(&mut self, original: Wire, wire: Wire) -> Wire {
        let range = self[original].range.clone();
        self.node(Operation::Narrow(range.clone()), &[self.bare(wire)], range)
    }

    /// `wire` has the value of a node of an earlier circuit, and gets its name and its range.
    pub fn standing_for(&mut self, wire: Wire, original: &Node) -> Wire {
        if let Some(name) = &original.name {
            self.name(self.bare(wire), name);
        }
        self.narrow(wire, &original.range)
    }

    pub fn at_least(&mut self, wire: Wire, low: impl Into<BigInt>) -> Wire {
        let low = low.into();
        match low > self[wire].range.high {
            true => self.constant(low),
            false => self.narrow(wire, &Range::new(low, self[wire].range.high.clone())),
        }
    }

    /// Combines in a balanced tree, which is as shallow as can be.
    pub fn tree(&mut self, wires: &[Wire], combine: fn(&mut Self, Wire, Wire) -> Wire) -> Wire {
        let (left, right) = match wires {
            [] => return self.constant(0),
            &[only] => return only,
            _ => wires.split_at(wires.len() / 2),
        };
        let (left, right) = (self.tree(left, combine), self.tree(right, combine));
        combine(self, left, right)
    }
}
