//! Formulas over the integers. Each is read in two ways: as gates, to compare with the VHDL, and as
//! arithmetic, for z3. So both halves of a proof speak of the very same recurrence.

use std::collections::HashMap;
use std::ops::{Add, Mul, Shl, Sub};
use std::rc::Rc;

use num_bigint::BigInt;
use radicand_hdl::circuit::{Range, Shape};
use radicand_interp::with_stack;

#[derive(Clone)]
pub struct Formula(Rc<(Kind, Range)>);

#[derive(Clone)]
pub enum Kind {
    /// The one value of its range.
    Constant,
    Variable(String),
    /// `total + value · factor`.
    AddMultiple([Formula; 3]),
    Subtract([Formula; 2]),
    /// The sum of all three. The last is 0 or 1, so the gates need only one adder.
    AddWithCarry([Formula; 3]),
    /// The first if the fact holds, and otherwise the second.
    Choice(Fact, [Formula; 2]),
    /// A base to the power of a formula. This has no gates, so only an invariant can have it.
    Power(BigInt, Formula),
    /// The quotient by a power of two, rounded down, and the remainder.
    High(Formula, u64),
    Low(Formula, u64),
    /// The same value. The gates keep only the bits of its range, and z3 must show that none is lost.
    Fitted(Formula),
}

#[derive(Clone)]
pub enum Fact {
    AtMost(Formula, Formula),
    Equal(Formula, Formula),
}

pub fn number(value: impl Into<BigInt>) -> Formula {
    let value = value.into();
    Formula::new(Kind::Constant, Range::new(value.clone(), value))
}

/// A variable of this many bits. With none, it is zero.
pub fn unsigned(name: &str, width: u64) -> Formula {
    variable(name, Shape::unsigned(width))
}

pub fn signed(name: &str, width: u64) -> Formula {
    variable(name, Shape::signed(width))
}

pub fn variable(name: &str, shape: Shape) -> Formula {
    Formula::new(Kind::Variable(name.to_owned()), shape.range())
}

impl Formula {
    fn new(kind: Kind, range: Range) -> Self {
        match (&kind, range.only()) {
            (Kind::Fitted(_), _) | (_, None) => Self(Rc::new((kind, range))),
            _ => Self(Rc::new((Kind::Constant, range))),
        }
    }

    pub fn kind(&self) -> &Kind {
        &self.0.0
    }

    /// Every value that it can have, if each `Fitted` in it does fit.
    pub fn range(&self) -> &Range {
        &self.0.1
    }

    pub fn name(&self) -> Option<&str> {
        match self.kind() {
            Kind::Variable(name) => Some(name),
            _ => None,
        }
    }

    /// The same for all copies, for as long as one is kept.
    pub fn identity(&self) -> usize {
        Rc::as_ptr(&self.0).addr()
    }

    pub fn add_multiple(&self, value: &Self, factor: &Self) -> Self {
        let (own, added) = (self.range(), value.range().times(factor.range()));
        let range = Range::new(&own.low + added.low, &own.high + added.high);
        Self::new(
            Kind::AddMultiple([self, value, factor].map(Self::clone)),
            range,
        )
    }

    pub fn add_with_carry(&self, other: &Self, carry: &Self) -> Self {
        let range = (self.clone() + other + carry).range().clone();
        let carry = carry.fitted(1);
        Self::new(
            Kind::AddWithCarry([self.clone(), other.clone(), carry]),
            range,
        )
    }

    /// `base` to the power of this, which must be shown to lie from 0 to `most`.
    pub fn as_exponent(&self, base: BigInt, most: u64) -> Self {
        let range = Range::new(1, base.pow(most as u32));
        let exponent = self.fitted_to(&Range::new(0, most));
        Self::new(Kind::Power(base, exponent), range)
    }

    pub fn power(&self, exponent: u64) -> Self {
        (0..exponent).fold(number(1), |power, _| power * self)
    }

    pub fn high(&self, bits: u64) -> Self {
        match bits {
            0 => self.clone(),
            _ => Self::new(
                Kind::High(self.clone(), bits),
                self.range().map(|end| end >> bits),
            ),
        }
    }

    pub fn low(&self, bits: u64) -> Self {
        Self::new(Kind::Low(self.clone(), bits), Shape::unsigned(bits).range())
    }

    pub fn fitted(&self, bits: u64) -> Self {
        self.fitted_to(&Shape::unsigned(bits).range())
    }

    /// Where there are gates, the range is all that some shape holds.
    pub fn fitted_to(&self, range: &Range) -> Self {
        match range.covers(self.range()) {
            true => self.clone(),
            false => Self::new(Kind::Fitted(self.clone()), range.clone()),
        }
    }

    pub fn at_most(&self, other: &Self) -> Fact {
        Fact::AtMost(self.clone(), other.clone())
    }

    pub fn below(&self, other: &Self) -> Fact {
        self.at_most(&(other.clone() - &number(1)))
    }

    pub fn equals(&self, other: &Self) -> Fact {
        Fact::Equal(self.clone(), other.clone())
    }
}

impl Fact {
    pub fn choose(&self, chosen: &Formula, other: &Formula) -> Formula {
        let range = chosen.range().hull(other.range());
        Formula::new(
            Kind::Choice(self.clone(), [chosen.clone(), other.clone()]),
            range,
        )
    }
}

/// Puts formulas in the place of variables.
pub struct Substitution<'a> {
    values: &'a [(String, Formula)],
    done: HashMap<usize, (Formula, Formula)>,
}

impl<'a> Substitution<'a> {
    pub fn new(values: &'a [(String, Formula)]) -> Self {
        let done = HashMap::new();
        Self { values, done }
    }

    pub fn formula(&mut self, formula: &Formula) -> Formula {
        if let Some((_, known)) = self.done.get(&formula.identity()) {
            return known.clone();
        }
        let result = with_stack(|| match formula.kind() {
            Kind::Constant => formula.clone(),
            Kind::Variable(name) => {
                let value = self.values.iter().find(|value| value.0 == *name);
                value.map_or(formula, |value| &value.1).clone()
            }
            Kind::AddMultiple([total, value, factor]) => {
                (self.formula(total)).add_multiple(&self.formula(value), &self.formula(factor))
            }
            Kind::Subtract([left, right]) => self.formula(left) - &self.formula(right),
            Kind::AddWithCarry([left, right, carry]) => {
                (self.formula(left)).add_with_carry(&self.formula(right), &self.formula(carry))
            }
            Kind::Choice(fact, [chosen, other]) => {
                (self.fact(fact)).choose(&self.formula(chosen), &self.formula(other))
            }
            Kind::Power(base, exponent) => {
                let kind = Kind::Power(base.clone(), self.formula(exponent));
                Formula::new(kind, formula.range().clone())
            }
            Kind::High(inner, bits) => self.formula(inner).high(*bits),
            Kind::Low(inner, bits) => self.formula(inner).low(*bits),
            Kind::Fitted(inner) => self.formula(inner).fitted_to(formula.range()),
        });
        self.done
            .insert(formula.identity(), (formula.clone(), result.clone()));
        result
    }

    pub fn fact(&mut self, fact: &Fact) -> Fact {
        match fact {
            Fact::AtMost(left, right) => Fact::AtMost(self.formula(left), self.formula(right)),
            Fact::Equal(left, right) => Fact::Equal(self.formula(left), self.formula(right)),
        }
    }
}

impl Add<&Formula> for Formula {
    type Output = Formula;

    fn add(self, other: &Formula) -> Formula {
        self.add_multiple(other, &number(1))
    }
}

impl Sub<&Formula> for Formula {
    type Output = Formula;

    fn sub(self, other: &Formula) -> Formula {
        let (left, right) = (self.range(), other.range());
        let range = Range::new(&left.low - &right.high, &left.high - &right.low);
        Formula::new(Kind::Subtract([self, other.clone()]), range)
    }
}

impl Mul<&Formula> for Formula {
    type Output = Formula;

    fn mul(self, other: &Formula) -> Formula {
        number(0).add_multiple(&self, other)
    }
}

impl Shl<u64> for &Formula {
    type Output = Formula;

    fn shl(self, bits: u64) -> Formula {
        number(0).add_multiple(self, &number(BigInt::ONE << bits))
    }
}
