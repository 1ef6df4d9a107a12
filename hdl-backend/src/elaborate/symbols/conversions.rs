//! A symbol as the kind of value that an operation needs. Any other kind is refused.

use std::rc::Rc;

use num_rational::BigRational;
use radicand_builtins::Value;

use super::symbol::Symbol;
use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::quantity::Quantity;
use crate::elaborate::numbers::sum::{Irrational, Sum, Term};
use crate::elaborate::numbers::surd::Surd;
use crate::refusal::Refusal;

impl Symbol {
    /// Refuses the design, because this is not the kind of value that is `expected`.
    pub fn refuse_as<T>(&self, expected: &'static str, builder: &Builder) -> Flow<T> {
        let found = self.kind();
        builder.refuse(Refusal::Expected { expected, found })
    }

    pub fn boolean(&self, builder: &mut Builder) -> Flow<Wire> {
        match *self {
            Self::Boolean(wire) => Ok(wire),
            Self::Known(Value::Boolean(truth)) => Ok(builder.circuit.truth(truth)),
            _ => self.refuse_as("true or false", builder),
        }
    }

    pub fn tuple(&self, builder: &Builder) -> Flow<Rc<[Self]>> {
        self.items()
            .map_or_else(|| self.refuse_as("a tuple", builder), Ok)
    }

    pub fn sum(&self, builder: &mut Builder) -> Flow<Sum> {
        let irrational = match self.plain() {
            Self::Sum(sum) => return Ok((**sum).clone()),
            Self::Number(surd) if surd.index > 1 => Irrational::Root(surd.clone()),
            Self::Known(Value::Number(number)) if builder.ratio(number)?.is_none() => {
                Irrational::Constant(number.clone())
            }
            _ => return self.quantity(builder).map(Sum::from),
        };
        let (mut sum, factor) = (
            Sum::from(builder.circuit.constant_quantity(0)),
            builder.circuit.constant_quantity(1),
        );
        sum.terms.push(Term { factor, irrational });
        Ok(sum)
    }

    /// `None` for a number that is not one root of a rational.
    pub fn single_root(&self, builder: &mut Builder) -> Flow<Option<Surd>> {
        match self.plain() {
            Self::Number(surd) => Ok(Some(surd.clone())),
            Self::Sum(sum) => Ok(sum.as_root.clone()),
            Self::Known(Value::Number(number)) => Surd::of_constant(number, builder),
            Self::Known(Value::Unknown(_)) => builder.refuse(Refusal::NoHardware("solve")),
            Self::OpenRoot(..) => builder.refuse(Refusal::BareRoot),
            Self::Unusable(refusal) => builder.refuse(refusal.clone()),
            _ => self.refuse_as("a number", builder),
        }
    }

    pub fn surd(&self, builder: &mut Builder) -> Flow<Surd> {
        (self.single_root(builder)?).map_or_else(|| builder.refuse(Refusal::RootOfSum), Ok)
    }

    pub fn quantity(&self, builder: &mut Builder) -> Flow<Quantity> {
        let is_constant = |term: &Term| matches!(term.irrational, Irrational::Constant(_));
        match (self.single_root(builder)?, self.plain()) {
            (Some(Surd { radicand, index: 1 }), _) => Ok(radicand),
            (_, Self::Sum(sum)) if sum.terms.is_empty() => Ok(sum.rational.clone()),
            (_, Self::Sum(sum)) if sum.terms.iter().all(is_constant) => {
                builder.refuse(Refusal::IrrationalConstant)
            }
            (_, Self::Known(_)) => builder.refuse(Refusal::IrrationalConstant),
            _ => builder.refuse(Refusal::BareRoot),
        }
    }

    pub fn constant(&self, otherwise: Refusal, builder: &mut Builder) -> Flow<BigRational> {
        let value = self.quantity(builder)?.constant(&builder.circuit);
        value.map_or_else(|| builder.refuse(otherwise), Ok)
    }

    /// An input that makes it a fraction is an error, as in the interpreter.
    pub fn integer(&self, builder: &mut Builder) -> Flow<Wire> {
        let quantity = self.quantity(builder)?;
        quantity.exactly_whole(builder)
    }

    /// An input that makes it negative is an error too.
    pub fn natural(&self, builder: &mut Builder) -> Flow<Wire> {
        let integer = self.integer(builder)?;
        let negative = builder.circuit.is_negative(integer);
        builder.fail_if(negative)?;
        Ok(builder.circuit.at_least(integer, 0))
    }
}

pub fn single_roots(
    builder: &mut Builder,
    first: &Symbol,
    second: &Symbol,
) -> Flow<Option<(Surd, Surd)>> {
    Ok(first
        .single_root(builder)?
        .zip(second.single_root(builder)?))
}

pub fn difference(builder: &mut Builder, left: &Symbol, right: &Symbol) -> Flow<Sum> {
    let (left, right) = (left.sum(builder)?, right.sum(builder)?);
    let rational = left
        .rational
        .subtract(&right.rational, &mut builder.circuit);
    let always = builder.circuit.truth(true);
    let negated = Sum {
        rational: builder.circuit.constant_quantity(0),
        ..right.negate_if(always, builder)
    };
    Sum { rational, ..left }.add(negated, builder)
}
