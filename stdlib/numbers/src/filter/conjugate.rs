//! Proves a formula irrational by changing the signs of some of its square roots.
//!
//! Write a positive rational as a power of a prime p times a rest, and let χ be 1 if that rest is a
//! square modulo p, and −1 if not. χ is multiplicative, and 1 on squares. So taking each √a to χ(a)·√a
//! is an automorphism of the field of all such roots. It extends to the odd roots of rationals, which it
//! fixes. It fixes every rational too. So a formula whose value it changes is irrational.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::replay::{Arithmetic, BINARY};
use super::{Deferred, Estimate, Node, Operand, Operation};
use crate::rational::Rational;
use crate::real::Exact;
use crate::{Context, Result};

const PRIME: u64 = 61;
/// Bit n is set if n is a square modulo the prime.
const SQUARES: u64 = {
    let (mut squares, mut root) = (0, 1);
    while root < PRIME {
        squares |= 1 << (root * root % PRIME);
        root += 1;
    }
    squares
};

/// Whether χ is −1. `None` for a number of more than a word.
fn changes_sign(number: &BigInt) -> Option<bool> {
    let mut rest = number.to_u64().filter(|&word| word > 0)?;
    while rest % PRIME == 0 {
        rest /= PRIME;
    }
    Some(SQUARES >> (rest % PRIME) & 1 == 0)
}

/// Estimates the conjugate of each step. `None` is a step that is outside the field, or too inexact.
#[derive(Default)]
struct Conjugating(HashMap<*const Node, Option<Estimate>>);

impl Arithmetic for Conjugating {
    type Value = Option<Estimate>;

    fn recall(&self, node: &Node) -> Option<Self::Value> {
        self.0.get(&std::ptr::from_ref(node)).copied()
    }

    fn keep(&mut self, node: &Node, value: Self::Value) -> Self::Value {
        self.0.insert(node, value);
        value
    }

    fn of(&self, number: &Exact) -> Result<Self::Value> {
        Ok(match number {
            Exact::Rational(rational) => Estimate::of_rational(rational),
            Exact::Real(_) => None,
        })
    }

    fn root_of(&self, radicand: &Rational, index: u16) -> Result<Self::Value> {
        let root = Estimate::of_rational(radicand).and_then(|near| near.root(index));
        let parts = radicand.parts();
        let signs = || changes_sign(&parts.numerator).zip(changes_sign(&parts.denominator));
        Ok(match index {
            2 => (root.zip(signs())).map(|(root, (above, below))| root.negated_if(above != below)),
            _ => root.filter(|_| index % 2 == 1),
        })
    }

    fn apply(
        &self,
        operation: Operation,
        left: Self::Value,
        right: Option<Self::Value>,
    ) -> Result<Self::Value> {
        Ok(left.and_then(|left| match operation {
            Operation::Add => left.add(right.expect(BINARY)?),
            Operation::Subtract => left.subtract(right.expect(BINARY)?),
            Operation::Multiply => left.multiply(right.expect(BINARY)?),
            Operation::Divide => left.divide(right.expect(BINARY)?),
            Operation::Power(exponent) => left.power(exponent),
            Operation::Root(_) => None,
        }))
    }
}

impl Deferred {
    /// True only with a proof; false tells nothing.
    pub(super) fn differs_from_its_conjugate(&self, context: &Context) -> Result<bool> {
        // The root of an irrational number is irrational.
        let mut inner = self;
        while let (Operation::Root(_), Operand::Deferred(radicand)) =
            (inner.0.operation, &inner.0.operands[0])
        {
            inner = radicand;
        }
        let conjugate = inner.replay(&mut Conjugating::default(), context)?;
        Ok(conjugate.is_some_and(|conjugate| conjugate.compare(inner.estimate()).is_some()))
    }
}
