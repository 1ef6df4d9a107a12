//! The values that the circuit computes for some formulas.
//!
//! They differ from the graph's nodes in two ways. A constant factor moves to where it is free: into
//! a table, or into other constants. And an exact integer that is costly, such as a sum with long
//! coefficients, is opened up, so that its parts can be shortened too.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use radicand_interp::{Diagnostic, with_stack};
use radicand_numbers::Number;

use crate::circuit::Wire;
use crate::formula::{Constant, Facts, Float, Fraction, Graph, Id, Kind, Trace};

/// An integer is left exact unless it has a constant of more bits than this.
const SHORT_CONSTANT: u64 = 5;
/// Or unless it has a product in it, and is this large.
const LARGE_INTEGER: f64 = (1 << 20) as f64;

/// The numbers are places in the list of parts.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Work {
    Integer(Wire),
    /// A float as its bits have it, and then with the top bit of its significand set.
    Float(Float),
    Normalised(usize),
    Constant(Arc<Constant>),
    Scaled(Arc<Constant>, usize),
    Sum(usize, usize),
    Product(usize, usize),
    /// A positive constant times the power.
    Power(Arc<Constant>, usize, Fraction),
    Absolute(usize),
    Extreme(bool, usize, usize),
    Choice(Wire, usize, usize),
}

impl Work {
    /// The exact wire that it reads, and whether that is a condition.
    pub fn reads(&self) -> Option<(Wire, bool)> {
        match *self {
            Self::Integer(wire) | Self::Float(Float { bits: wire, .. }) => Some((wire, false)),
            Self::Choice(condition, ..) => Some((condition, true)),
            _ => None,
        }
    }

    /// The same work on no wire in particular, and with a class in place of each operand.
    pub fn pattern(&self, class: impl Fn(usize) -> usize) -> Self {
        let any = Wire(0);
        let pair = |left, right| (class(left).min(class(right)), class(left).max(class(right)));
        match self.clone() {
            Self::Integer(_) => Self::Integer(any),
            Self::Float(float) => Self::Float(Float { bits: any, ..float }),
            constant @ Self::Constant(_) => constant,
            Self::Scaled(factor, inner) => Self::Scaled(factor, class(inner)),
            Self::Sum(left, right) => Self::Sum(pair(left, right).0, pair(left, right).1),
            Self::Product(left, right) => Self::Product(pair(left, right).0, pair(left, right).1),
            Self::Power(factor, base, exponent) => Self::Power(factor, class(base), exponent),
            Self::Normalised(inner) => Self::Normalised(class(inner)),
            Self::Absolute(inner) => Self::Absolute(class(inner)),
            Self::Extreme(is_greater, left, right) => {
                Self::Extreme(is_greater, class(left), class(right))
            }
            Self::Choice(_, chosen, other) => Self::Choice(any, class(chosen), class(other)),
        }
    }
}

pub struct Part {
    pub work: Work,
    pub facts: Facts,
    /// The part is a constant multiple of this node.
    pub source: Id,
}

pub struct Parts<'a> {
    pub graph: &'a Graph,
    pub all: Vec<Part>,
    /// The wires that the exact part needs anyway.
    needed: HashSet<Wire>,
    /// For each node, whether it is an integer with a long constant in it, and with a product.
    costs: HashMap<Id, (bool, bool)>,
    absorbing: HashMap<Id, bool>,
    /// For each node, the part that is a multiple of it, and by what factor.
    built: HashMap<Id, (Number, usize)>,
    shared: HashMap<(Work, Id), usize>,
}

type Made = Result<usize, Diagnostic>;

impl<'a> Parts<'a> {
    pub fn new(trace: &'a Trace) -> Self {
        Self {
            graph: &trace.graph,
            all: Vec::new(),
            needed: trace.design.live().into_iter().collect(),
            costs: HashMap::new(),
            absorbing: HashMap::new(),
            built: HashMap::new(),
            shared: HashMap::new(),
        }
    }

    /// The part that is the node times the factor.
    pub fn multiple(&mut self, factor: &Number, id: Id) -> Made {
        let context = &self.graph.context;
        context.check()?;
        let (own, inner) = self.graph.split(id);
        let factor = Constant::new(factor.multiply(&own, context)?, context)?;
        let Some(id) = inner else {
            let facts = Facts::new(factor.range, 0.0, factor.is_zero());
            return Ok(self.push(Work::Constant(factor), facts, id));
        };
        if !self.built.contains_key(&id) {
            let taken = match !factor.is_shift() && self.absorbs(id) {
                true => factor.number.absolute(context)?,
                false => Number::ONE,
            };
            let part = with_stack(|| self.build(Constant::new(taken.clone(), context)?, id))?;
            self.built.insert(id, (taken, part));
        }
        let (taken, part) = self.built[&id].clone();
        let rest = Constant::new(factor.number.divide(&taken, context)?, context)?;
        if rest.is_one() {
            return Ok(part);
        }
        let facts = self.graph[id].facts.times(factor.range);
        Ok(self.push(Work::Scaled(rest, part), facts, id))
    }

    /// The same for a term of a sum, which may not need a float normalised.
    fn term(&mut self, factor: &Number, id: Id) -> Made {
        let (context, (own, inner)) = (&self.graph.context, self.graph.split(id));
        let total = Constant::new(factor.multiply(&own, context)?, context)?;
        let Some((id, &Kind::Float(float))) = inner
            .filter(|_| total.is_shift())
            .map(|it| (it, &self.graph[it].kind))
        else {
            return self.multiple(factor, id);
        };
        let facts = self.graph[id].facts;
        let (part, scaled) = (
            self.push(Work::Float(float), facts, id),
            facts.times(total.range),
        );
        Ok(if total.is_one() {
            part
        } else {
            self.push(Work::Scaled(total, part), scaled, id)
        })
    }

    fn push(&mut self, work: Work, facts: Facts, source: Id) -> usize {
        *self
            .shared
            .entry((work.clone(), source))
            .or_insert_with(|| {
                self.all.push(Part {
                    work,
                    facts,
                    source,
                });
                self.all.len() - 1
            })
    }

    /// The factor is positive, and is 1 unless the node absorbs it.
    fn build(&mut self, factor: Arc<Constant>, id: Id) -> Made {
        let (graph, one, taken) = (self.graph, &Number::ONE, &factor.number);
        let work = match graph[id].kind {
            Kind::Integer { wire, .. } => match self.opened(id) {
                Some(parts) => {
                    let same = Constant::new(Number::ONE, &graph.context)?;
                    Work::Scaled(same, self.multiple(taken, parts)?)
                }
                None => Work::Integer(wire),
            },
            Kind::Float(float) => {
                Work::Normalised(self.push(Work::Float(float), graph[id].facts, id))
            }
            Kind::Constant(_) | Kind::Scaled(..) => return self.multiple(taken, id),
            Kind::Sum(left, right) => Work::Sum(self.term(taken, left)?, self.term(taken, right)?),
            Kind::Product(left, right) => {
                let (other, taker) = if self.absorbs(right) {
                    (left, right)
                } else {
                    (right, left)
                };
                Work::Product(self.multiple(one, other)?, self.multiple(taken, taker)?)
            }
            Kind::Power(base, exponent) => {
                Work::Power(factor.clone(), self.multiple(one, base)?, exponent)
            }
            Kind::Absolute(inner) => Work::Absolute(self.multiple(taken, inner)?),
            Kind::Extreme(is_greater, left, right) => Work::Extreme(
                is_greater,
                self.multiple(taken, left)?,
                self.multiple(taken, right)?,
            ),
            Kind::Choice(condition, chosen, other) => Work::Choice(
                condition,
                self.multiple(taken, chosen)?,
                self.multiple(taken, other)?,
            ),
        };
        Ok(self.push(work, graph[id].facts.times(factor.range), id))
    }

    /// Can the node be multiplied by a constant with no further multiplier?
    fn absorbs(&mut self, id: Id) -> bool {
        if let Some(&known) = self.absorbing.get(&id) {
            return known;
        }
        let graph = self.graph;
        let absorbs = with_stack(|| match graph[id].kind {
            Kind::Integer { .. } => self.opened(id).is_some_and(|parts| self.absorbs(parts)),
            Kind::Float(_) => false,
            Kind::Constant(_) | Kind::Power(..) => true,
            Kind::Scaled(ref factor, inner) => !factor.is_shift() || self.absorbs(inner),
            Kind::Product(left, right) => {
                left != right && (self.absorbs(left) || self.absorbs(right))
            }
            Kind::Sum(..) | Kind::Absolute(_) | Kind::Extreme(..) | Kind::Choice(..) => graph[id]
                .kind
                .operands()
                .into_iter()
                .all(|it| self.absorbs(it)),
        });
        self.absorbing.insert(id, absorbs);
        absorbs
    }

    /// The parts of an integer, if it is to be computed from those.
    fn opened(&mut self, id: Id) -> Option<Id> {
        let Kind::Integer { parts, .. } = self.graph[id].kind else {
            return None;
        };
        let (has_constant, has_product) = self.cost(id);
        let is_large = self.graph[id].facts.range.size() > LARGE_INTEGER;
        parts.filter(|_| has_constant || has_product && is_large)
    }

    fn cost(&mut self, id: Id) -> (bool, bool) {
        if let Some(&known) = self.costs.get(&id) {
            return known;
        }
        let kind = &self.graph[id].kind;
        let own = match kind {
            Kind::Integer { bare, .. } if self.needed.contains(bare) => return (false, false),
            Kind::Scaled(factor, _) => (factor.bits() > SHORT_CONSTANT, false),
            _ => (false, matches!(kind, Kind::Product(..))),
        };
        let inner = kind
            .operands()
            .into_iter()
            .map(|it| with_stack(|| self.cost(it)));
        let cost = inner.fold(own, |all, it| (all.0 || it.0, all.1 || it.1));
        self.costs.insert(id, cost);
        cost
    }
}
