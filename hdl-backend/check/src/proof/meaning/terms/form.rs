//! Polynomials with integer coefficients. Each term has one as its normal form, so that `4*x*y` and
//! the same product in four DSP blocks are one term.

use std::collections::BTreeMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// The numbers of the atoms that are multiplied, in order. The constant has none.
type Monomial = Vec<usize>;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form(BTreeMap<Monomial, BigInt>);

impl Form {
    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::default().with(Vec::new(), value.into())
    }

    pub fn atom(number: usize) -> Self {
        Self::default().with(vec![number], BigInt::ONE)
    }

    fn with(mut self, monomial: Monomial, coefficient: BigInt) -> Self {
        let total = self.0.remove(&monomial).unwrap_or_default() + coefficient;
        if !total.is_zero() {
            self.0.insert(monomial, total);
        }
        self
    }

    pub fn monomials(&self) -> impl ExactSizeIterator<Item = (&Monomial, &BigInt)> {
        self.0.iter()
    }

    /// The monomials other than the constant.
    pub fn variable_part(&self) -> impl Iterator<Item = (&Monomial, &BigInt)> {
        self.0.iter().filter(|(monomial, _)| !monomial.is_empty())
    }

    pub fn offset(&self) -> BigInt {
        self.0.get(&Vec::new()).cloned().unwrap_or_default()
    }

    pub fn value(&self) -> Option<BigInt> {
        self.variable_part().next().is_none().then(|| self.offset())
    }

    /// `self + factor·other`.
    pub fn plus(&self, factor: impl Into<BigInt>, other: &Self) -> Self {
        let factor = factor.into();
        (other.0.iter()).fold(self.clone(), |sum, (monomial, coefficient)| {
            sum.with(monomial.clone(), coefficient * &factor)
        })
    }

    pub fn scaled(&self, factor: impl Into<BigInt>) -> Self {
        Self::default().plus(factor, self)
    }

    /// An atom that is 0 or 1 is its own square.
    pub fn times(&self, other: &Self, is_boolean: impl Fn(usize) -> bool) -> Self {
        let mut product = Self::default();
        for (left, first) in &self.0 {
            for (right, second) in &other.0 {
                let mut monomial = [&left[..], right].concat();
                monomial.sort_unstable();
                monomial.dedup_by(|later, earlier| later == earlier && is_boolean(*later));
                product = product.with(monomial, first * second);
            }
        }
        product
    }

    /// The greatest common divisor of the coefficients, the constant aside.
    pub fn content(&self) -> BigInt {
        (self.variable_part()).fold(BigInt::ZERO, |common, (_, own)| common.gcd(own))
    }

    pub fn starts_negative(&self) -> bool {
        (self.variable_part().next()).is_some_and(|(_, first)| first.is_negative())
    }

    /// Each coefficient is divided, and rounded down.
    pub fn over(&self, divisor: &BigInt) -> Self {
        (self.0.iter()).fold(Self::default(), |quotient, (monomial, coefficient)| {
            quotient.with(monomial.clone(), coefficient.div_floor(divisor))
        })
    }

    /// c and p, where this is c·p, and p is the same for all multiples. This is not zero.
    pub fn primitive(&self) -> (BigInt, Self) {
        let size = self.content().gcd(&self.offset());
        let factor = if self.starts_negative() { -size } else { size };
        let rest = self.over(&factor);
        (factor, rest)
    }

    /// q and r, where this is q·divisor + r, and q has all that the divisor plainly goes into.
    pub fn split(&self, divisor: &BigInt) -> (Self, Self) {
        let mut multiples = self.clone();
        (multiples.0).retain(|monomial, own| monomial.is_empty() || own.is_multiple_of(divisor));
        let quotient = multiples.over(divisor);
        let rest = self.plus(-divisor, &quotient);
        (quotient, rest)
    }
}
