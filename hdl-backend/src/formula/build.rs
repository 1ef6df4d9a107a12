//! Making nodes. Equal nodes are shared, and constant factors move outwards, so that `x/sqrt(2*s)`
//! and `y/sqrt(s)` have one power of `s` between them.

use std::sync::Arc;

use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use radicand_interp::Diagnostic;
use radicand_numbers::Number;

use super::graph::{Facts, Float, Graph, Id, Kind, Node};
use super::{Constant, Fraction, Interval, gaps, ranges, shares};
use crate::circuit::{Circuit, Wire};

const STEEPEST: i64 = 4;

type Built = Result<Id, Diagnostic>;

impl Graph {
    /// `known` is a range that the caller has for the value.
    fn node(&mut self, kind: Kind, known: Interval) -> Built {
        if let Some(&earlier) = self.built.get(&kind) {
            return Ok(earlier);
        }
        let facts = ranges::facts(&kind, |id| self[id].facts);
        let id = Id(self.nodes.len());
        self.built.insert(kind.clone(), id);
        self.nodes.push(Node {
            kind,
            facts: Facts::new(facts.range.clamped(known), facts.gap, facts.can_be_zero),
            span: self.span,
            name: None,
        });
        // The exact circuit has ranges for sums and products of its own integers.
        if let Kind::Sum(left, right) | Kind::Product(left, right) = self[id].kind
            && !(self.is_whole(left) && self.is_whole(right))
        {
            let range = self[id].facts.range;
            self.nodes[id.0].facts.range = range.clamped(shares::range(self, id));
            let range = ranges::by_halving(self, id);
            self.nodes[id.0].facts = Facts::new(range, facts.gap, facts.can_be_zero);
        }
        self.nodes[id.0].facts = gaps::widened(self, id)?;
        Ok(id)
    }

    fn is_whole(&self, id: Id) -> bool {
        match self[id].kind {
            Kind::Integer { .. } | Kind::Constant(_) => true,
            Kind::Scaled(_, inner) => self.is_whole(inner),
            _ => false,
        }
    }

    pub fn integer(&mut self, circuit: &Circuit, wire: Wire, parts: Option<Id>) -> Built {
        let bare = circuit.bare(wire);
        let kind = Kind::Integer { wire, bare, parts };
        let id = self.node(kind, Interval::of_range(&circuit[wire].range))?;
        self.nodes[id.0].name = [wire, bare].iter().find_map(|&it| circuit[it].name.clone());
        Ok(id)
    }

    pub fn float(&mut self, float: Float) -> Built {
        self.node(Kind::Float(float), Interval::ALL)
    }

    pub fn constant(&mut self, number: impl Into<Number>) -> Built {
        let constant = Constant::new(number.into(), &self.context)?;
        self.node(Kind::Constant(constant), Interval::ALL)
    }

    pub fn scaled(&mut self, factor: impl Into<Number>, id: Id) -> Built {
        let (own, inner) = self.split(id);
        let factor = Constant::new(own.multiply(&factor.into(), &self.context)?, &self.context)?;
        match inner {
            Some(inner) if factor.is_one() => Ok(inner),
            Some(inner) if !factor.is_zero() => {
                self.node(Kind::Scaled(factor, inner), Interval::ALL)
            }
            _ => self.node(Kind::Constant(factor), Interval::ALL),
        }
    }

    /// A node as a constant times a node that is not scaled, or times 1.
    pub fn split(&self, id: Id) -> (Number, Option<Id>) {
        match &self[id].kind {
            Kind::Constant(constant) => (constant.number.clone(), None),
            Kind::Scaled(factor, inner) => (factor.number.clone(), Some(*inner)),
            _ => (Number::ONE, Some(id)),
        }
    }

    pub fn as_constant(&self, id: Id) -> Option<&Arc<Constant>> {
        match &self[id].kind {
            Kind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    pub fn sum(&mut self, left: Id, right: Id) -> Built {
        for (own, other) in [(left, right), (right, left)] {
            if self.as_constant(own).is_some_and(|it| it.is_zero()) {
                return Ok(other);
            }
        }
        let ((first, own), (second, other)) = (self.split(left), self.split(right));
        if own != other {
            return self.node(Kind::Sum(left.min(right), left.max(right)), Interval::ALL);
        }
        let factor = first.add(&second, &self.context)?;
        match own {
            Some(common) => self.scaled(factor, common),
            None => self.constant(factor),
        }
    }

    pub fn product(&mut self, left: Id, right: Id) -> Built {
        let ((first, left), (second, right)) = (self.split(left), self.split(right));
        let factor = first.multiply(&second, &self.context)?;
        let inner = match (left, right) {
            (Some(left), Some(right)) => self.node(
                Kind::Product(left.min(right), left.max(right)),
                Interval::ALL,
            )?,
            (Some(only), None) | (None, Some(only)) => only,
            (None, None) => return self.constant(factor),
        };
        self.scaled(factor, inner)
    }

    /// The caller has made it an error that the base is one for which there is no such power.
    pub fn power(&mut self, base: Id, exponent: Fraction) -> Built {
        if exponent.is_zero() {
            return self.constant(Number::ONE);
        }
        if exponent.is_one() {
            return Ok(base);
        }
        let is_odd = exponent.denom().is_odd();
        let splits = |id: Id| is_odd || self[id].facts.range.low >= 0.0;
        let is_power = |id: Id| matches!(self[id].kind, Kind::Power(..));
        match self[base].kind.clone() {
            Kind::Constant(constant) => {
                self.constant(constant.number.power(&as_number(exponent), &self.context)?)
            }
            Kind::Scaled(factor, mut inner) if is_odd || factor.range != -Interval::ONE => {
                let mut factor = factor.number.clone();
                if !is_odd && factor.sign(&self.context)?.is_lt() {
                    (factor, inner) = (factor.negate(&self.context)?, self.scaled(-1, inner)?);
                }
                let factor = self.constant(factor)?;
                self.power_of_each(factor, inner, exponent)
            }
            Kind::Power(inner, own) if own.numer().is_odd() && is_moderate(own * exponent) => {
                self.power(inner, own * exponent)
            }
            _ if exponent.is_integer() && exponent.is_positive() => {
                let half = self.power(base, (exponent / 2).floor())?;
                let square = self.product(half, half)?;
                match exponent.numer().is_odd() {
                    true => self.product(square, base),
                    false => Ok(square),
                }
            }
            // So steep a power would need too long a series on each segment.
            _ if exponent > STEEPEST.into() => {
                let (whole, rest) = (
                    self.power(base, exponent.floor())?,
                    self.power(base, exponent.fract())?,
                );
                self.product(whole, rest)
            }
            // In `sqrt(a/b)`, the two powers can then work side by side, on exact operands.
            Kind::Product(left, right)
                if splits(left) && splits(right) && (is_power(left) || is_power(right)) =>
            {
                self.power_of_each(left, right, exponent)
            }
            _ => self.node(Kind::Power(base, exponent), Interval::ALL),
        }
    }

    fn power_of_each(&mut self, left: Id, right: Id, exponent: Fraction) -> Built {
        let (left, right) = (self.power(left, exponent)?, self.power(right, exponent)?);
        self.product(left, right)
    }

    pub fn absolute(&mut self, id: Id) -> Built {
        match self[id].facts.range {
            Interval { low: 0.0.., .. } => Ok(id),
            Interval { high: ..=0.0, .. } => self.scaled(-1, id),
            _ => self.node(Kind::Absolute(id), Interval::ALL),
        }
    }

    pub fn extreme(&mut self, is_greater: bool, left: Id, right: Id) -> Built {
        for (lesser, greater) in [(left, right), (right, left)] {
            if left == right || self[lesser].facts.range.high <= self[greater].facts.range.low {
                return Ok(if is_greater { greater } else { lesser });
            }
        }
        self.node(Kind::Extreme(is_greater, left, right), Interval::ALL)
    }

    pub fn choice(&mut self, condition: Wire, chosen: Id, other: Id) -> Built {
        match chosen == other {
            true => Ok(chosen),
            false => self.node(Kind::Choice(condition, chosen, other), Interval::ALL),
        }
    }
}

/// Can a table be made for this exponent in good time?
pub fn is_moderate(exponent: Fraction) -> bool {
    exponent.numer().abs() <= 1 << 20
        && *exponent.denom() <= 100_000
        && exponent.abs() <= 1_000.into()
}

pub fn as_number(exponent: Fraction) -> Number {
    BigRational::new((*exponent.numer()).into(), (*exponent.denom()).into()).into()
}
