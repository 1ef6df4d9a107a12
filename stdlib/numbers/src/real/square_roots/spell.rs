//! Turns a number of the field back into a real, with its roots denested.
//!
//! √x for x = a + b·g is the first of these that is less deeply nested than √x itself:
//!
//! 1. √p ± √q, where p and q are the halves of x: √(2 + √3 + 2√(1 + √3)) = 1 + √(1 + √3).
//! 2. √(p·g) ± √(q·g), for the halves of x/g. These are fourth roots: √(4 + 3√2) = ∜2 + ∜8.

use std::collections::HashMap;

use super::field::{Element, Field};
use crate::Context;
use crate::budget::Outcome;
use crate::real::{Exact, enclose_relative};

/// In bits of work: what a new real costs, with its first interval.
pub const REAL_COST: u64 = 1 << 10;

/// A real, and how deeply its roots are nested.
#[derive(Clone)]
pub struct Spelt {
    pub value: Exact,
    depth: u32,
}

/// How the b·g of a + b·g is written.
#[derive(Clone, Copy, PartialEq)]
pub enum Factors {
    Outside,
    /// As ±√(b²·g²). This is the same however the number was reached, and often much shorter.
    UnderTheRoot,
}

pub struct Speller<'f, 'b, 'a> {
    field: &'f mut Field<'b, 'a>,
    factors: Factors,
    /// By position.
    generators: HashMap<usize, Spelt>,
    context: &'a Context,
}

impl<'f, 'b, 'a> Speller<'f, 'b, 'a> {
    pub fn new(field: &'f mut Field<'b, 'a>, factors: Factors) -> Self {
        Self {
            context: field.budget.context,
            field,
            factors,
            generators: HashMap::new(),
        }
    }

    pub fn spell(&mut self, x: &Element) -> Outcome<Spelt> {
        let (top, (a, b)) = match x {
            Element::Rational(rational) => {
                let value = Exact::Rational(rational.clone());
                return Ok(Spelt { value, depth: 0 });
            }
            Element::Pair(top, parts) => (*top, &**parts),
        };
        self.field.budget.charge(REAL_COST)?;
        let is_nested = matches!(self.field.squares[top], Element::Pair(..));
        let whole = self.spell(a)?;
        if self.factors == Factors::UnderTheRoot && is_nested {
            let square = self.field.multiply(b, b)?;
            let square = self.field.times_square(&square, top)?;
            let root = self.new_root(&square)?;
            let subtracts = self.field.is_negative(b)?;
            return self.sum(whole, root, subtracts);
        }
        let (factor, generator) = (self.spell(b)?, self.generator(top)?);
        self.sum(whole, self.product(factor, generator)?, false)
    }

    fn generator(&mut self, position: usize) -> Outcome<Spelt> {
        if !self.generators.contains_key(&position) {
            let root = self.new_root(&self.field.squares[position].clone())?;
            self.generators.insert(position, root);
        }
        Ok(self.generators[&position].clone())
    }

    /// The root of a positive number, which may lie in the field of the first `height` generators.
    fn root(&mut self, x: &Element, height: usize) -> Outcome<Spelt> {
        match self.field.positive_root(x, height)? {
            Some(root) => self.spell(&root),
            None => self.new_root(x),
        }
    }

    /// The root of a positive number that is no square.
    fn new_root(&mut self, x: &Element) -> Outcome<Spelt> {
        self.field.budget.charge(REAL_COST)?;
        let radicand = self.spell(x)?;
        if let Element::Pair(top, parts) = x
            && let Some(denested) = self.denested(x, *top, parts)?
            && denested.depth <= radicand.depth
        {
            return Ok(denested);
        }
        Ok(Spelt {
            value: self.plain_root(&radicand.value)?,
            depth: radicand.depth + 1,
        })
    }

    fn denested(
        &mut self,
        x: &Element,
        top: usize,
        (a, b): &(Element, Element),
    ) -> Outcome<Option<Spelt>> {
        if let Some(root) = self.root_by_halves(x, top, b)? {
            return Ok(Some(root));
        }
        // x/g = b + (a/g²)·g, and the root of g is no deeper than g.
        let rest = self.field.divide(a, &self.field.squares[top].clone())?;
        let quotient = Element::pair(top, b.clone(), rest);
        let root = match a.is_zero() {
            true => Some(self.root(b, top)?),
            false => self.root_by_halves(&quotient, top, a)?,
        };
        let Some(root) = root else {
            return Ok(None);
        };
        let mut fourth = self.generator(top)?;
        fourth.value = self.plain_root(&fourth.value)?;
        self.product(root, fourth).map(Some)
    }

    /// `factor` has the sign of the b in x = a + b·g.
    fn root_by_halves(
        &mut self,
        x: &Element,
        top: usize,
        factor: &Element,
    ) -> Outcome<Option<Spelt>> {
        let Some([mut p, mut q]) = self.field.halves(x)? else {
            return Ok(None);
        };
        let difference = self.field.subtract(&p, &q)?;
        if self.field.is_negative(&difference)? {
            (p, q) = (q, p);
        }
        let (greater, smaller) = (self.root(&p, top)?, self.root(&q, top)?);
        let subtracts = self.field.is_negative(factor)?;
        self.sum(greater, smaller, subtracts).map(Some)
    }

    /// The radicand is known to be positive, so intervals must show that, and no proof is needed.
    fn plain_root(&self, radicand: &Exact) -> Outcome<Exact> {
        if let Exact::Real(real) = radicand
            && let Some((inner, index)) = real.as_root()
        {
            return Ok(inner.root(&(index * 2u8), self.context)?);
        }
        enclose_relative(radicand, 1, self.context)?;
        Ok(radicand.root(&2u8.into(), self.context)?)
    }

    fn sum(&self, left: Spelt, right: Spelt, subtracts: bool) -> Outcome<Spelt> {
        Ok(Spelt {
            value: left.value.sum(&right.value, subtracts, self.context)?,
            depth: left.depth.max(right.depth),
        })
    }

    fn product(&self, left: Spelt, right: Spelt) -> Outcome<Spelt> {
        Ok(Spelt {
            value: left.value.multiply(&right.value, self.context)?,
            depth: left.depth.max(right.depth),
        })
    }
}
