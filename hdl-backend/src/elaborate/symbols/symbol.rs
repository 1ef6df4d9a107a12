//! What an expression stands for while the inputs are unknown.

use std::rc::Rc;

use radicand_builtins::Value;
use radicand_interp::ir::Type;
use radicand_numbers::Number;

use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::floats::Float;
use crate::elaborate::numbers::quantity::Quantity;
use crate::elaborate::numbers::sum::{Irrational, Sum};
use crate::elaborate::numbers::surd::Surd;
use crate::refusal::Refusal;

const MAX_TUPLE_DEPTH: usize = 1_000;

#[derive(Clone)]
pub enum Symbol {
    /// A constant, which the interpreter has worked out.
    Known(Value),
    Boolean(Wire),
    Number(Surd),
    Sum(Rc<Sum>),
    /// A number that comes from floats.
    Float(Rc<Twins>),
    /// A root whose exponent is an input. Only rounding can use it.
    OpenRoot(Quantity, Wire),
    /// A rational number that lies in this type, which its port then has.
    Typed(Rc<Symbol>, Type),
    /// With its depth of nesting.
    Tuple(Rc<[Symbol]>, usize),
    /// With `--max-error`, a number whose circuit is put off. Only the layer `tracer` can use it.
    Formula(usize),
    /// What branches leave when they disagree. It is an error only if it is used.
    Unusable(Refusal),
}

/// One number in two forms. The module `twins` says which serves when.
pub struct Twins {
    pub float: Float,
    pub fixed: Symbol,
}

impl Symbol {
    pub const NOTHING: Self = Self::Known(Value::Nothing);

    pub fn typed(&self, declared: Type) -> Self {
        Self::Typed(Rc::new(self.plain().clone()), declared)
    }

    pub fn untyped(&self) -> &Self {
        match self {
            Self::Typed(inner, _) => inner,
            other => other,
        }
    }

    /// The same value, with no type and in fixed point.
    pub fn plain(&self) -> &Self {
        match self.untyped() {
            Self::Float(twins) => &twins.fixed,
            other => other,
        }
    }

    pub fn known(&self) -> Option<&Value> {
        match self.plain() {
            Self::Known(value) => Some(value),
            _ => None,
        }
    }

    pub fn kind(&self) -> &'static str {
        match self {
            Self::Known(value) => value.kind(),
            Self::Boolean(_) => "a boolean",
            Self::Number(_)
            | Self::Sum(_)
            | Self::Float(_)
            | Self::Formula(_)
            | Self::OpenRoot(..)
            | Self::Typed(..) => "a number",
            Self::Tuple(..) => "a tuple",
            Self::Unusable(_) => "no value",
        }
    }

    pub fn is_boolean(&self) -> bool {
        matches!(self, Self::Boolean(_) | Self::Known(Value::Boolean(_)))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Float(_))
            || matches!(
                self.plain(),
                Self::Number(_) | Self::Sum(_) | Self::Known(Value::Number(_))
            )
    }

    pub fn items(&self) -> Option<Rc<[Symbol]>> {
        match self {
            Self::Tuple(items, _) => Some(items.clone()),
            Self::Known(Value::Tuple(tuple)) => {
                Some(tuple.items().iter().cloned().map(Self::Known).collect())
            }
            _ => None,
        }
    }

    pub fn of_truth(wire: Wire, builder: &Builder) -> Self {
        match builder.circuit.value(wire) {
            Some(_) => Self::Known(builder.circuit.is(wire, 1).into()),
            None => Self::Boolean(wire),
        }
    }

    pub fn of_integer(wire: Wire, builder: &mut Builder) -> Flow<Self> {
        let quantity = builder.circuit.whole(wire);
        Self::of_number(quantity, builder)
    }

    /// A number that range analysis has pinned down goes back to the interpreter.
    pub fn of_number(surd: impl Into<Surd>, builder: &mut Builder) -> Flow<Self> {
        let surd = surd.into().tidied(builder)?;
        Ok(
            match surd
                .radicand
                .constant(&builder.circuit)
                .filter(|_| surd.index == 1)
            {
                Some(constant) => Self::Known(Number::from(constant).into()),
                None => Self::Number(surd),
            },
        )
    }

    pub fn of_sum(sum: Sum, builder: &mut Builder) -> Flow<Self> {
        match &sum.terms[..] {
            _ if sum.as_root.is_some() => {}
            [] => return Self::of_number(sum.rational, builder),
            [only] if builder.circuit.is(sum.rational.numerator, 0) => {
                match (&only.irrational, only.as_root(builder)?) {
                    (Irrational::Root(_), Some(surd)) => return Self::of_number(surd, builder),
                    (_, as_root) => return Ok(Self::Sum(Rc::new(Sum { as_root, ..sum }))),
                }
            }
            _ => {}
        }
        Ok(Self::Sum(Rc::new(sum)))
    }

    pub fn of_items(items: Vec<Self>, builder: &mut Builder) -> Flow<Self> {
        builder.spend(items.len())?;
        // A constant with a type stays a symbol, for the sake of its port.
        let constant = |item: &Self| match item {
            Self::Known(value) => Some(value.clone()),
            _ => None,
        };
        if let Some(values) = items.iter().map(constant).collect() {
            return builder.fold(Value::tuple(values)).map(Self::Known);
        }
        let depth = items.iter().fold(1, |depth, item| match item {
            Self::Tuple(_, inner) => depth.max(inner + 1),
            _ => depth,
        });
        match depth {
            ..=MAX_TUPLE_DEPTH => Ok(Self::Tuple(items.into(), depth)),
            _ => builder.refuse(Refusal::TooManyNodes),
        }
    }
}
