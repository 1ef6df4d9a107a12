//! The operators, where an operand holds the unknown of an equation.

use std::sync::Arc;

use radicand_numbers::equation::RationalFunction;
use radicand_numbers::{Context, Number, Result, Unsolvable};

use crate::{Operator, Value};

impl From<RationalFunction> for Value {
    fn from(function: RationalFunction) -> Self {
        Self::Unknown(Arc::new(function))
    }
}

impl Value {
    /// A number or an expression, as an expression in the same unknown as `like`.
    pub(crate) fn in_terms_of(
        &self,
        like: &RationalFunction,
        context: &Context,
    ) -> Result<Arc<RationalFunction>> {
        match self {
            Self::Unknown(function) => like.check_same_unknown(function).map(|()| function.clone()),
            other => like.constant(other.number()?, context).map(Arc::new),
        }
    }
}

/// `like` is one of the two operands.
#[cold]
pub(crate) fn operate(
    operator: Operator,
    [left, right]: [&Value; 2],
    like: &RationalFunction,
    context: &Context,
) -> Result<Value> {
    let first = left.in_terms_of(like, context)?;
    let second = || right.in_terms_of(like, context);
    let result = match operator {
        Operator::Add => first.sum(&*second()?, false, context),
        Operator::Subtract => first.sum(&*second()?, true, context),
        Operator::Multiply => first.multiply(&*second()?, context),
        Operator::Divide => first.multiply(&second()?.power(&Number::Small(-1), context)?, context),
        Operator::Power if matches!(right, Value::Unknown(_)) => Err(Unsolvable::Exponent.into()),
        Operator::Power => first.power(right.number()?, context),
        Operator::FloorDivide | Operator::Modulo | Operator::ShiftRight => {
            Err(Unsolvable::Rounding.into())
        }
        Operator::ShiftLeft | Operator::BitAnd | Operator::BitOr => Err(Unsolvable::Other.into()),
    };
    result.map(Value::from)
}
