//! The operators of the language, on values.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;
use radicand_numbers::{Context, Error, Number, Result, Unsolvable, kernel};

use crate::{Value, unknown};

/// Past this many bits in both operands, the general way's overhead is lost in the work.
const LONGEST_UPDATE: u64 = 1 << 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum UnaryOperator {
    Negate,
    Plus,
    Not,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl UnaryOperator {
    pub fn apply(self, operand: &Value, context: &Context) -> Result<Value> {
        Ok(match self {
            Self::Negate if matches!(operand, Value::Unknown(_)) => {
                Operator::Subtract.apply(&0.into(), operand, context)?
            }
            Self::Plus if matches!(operand, Value::Unknown(_)) => operand.clone(),
            Self::Negate => operand.number()?.negate(context)?.into(),
            Self::Plus => operand.number()?.plain(context)?.into(),
            Self::Not => (!operand.boolean()?).into(),
        })
    }
}

impl Operator {
    /// The result, if it is a machine word too and nothing is wrong.
    #[inline(always)]
    pub fn on_words(self, left: i64, right: i64) -> Option<i64> {
        let divisible = || right != 0 && right != -1;
        let count = || u32::try_from(right).ok();
        match self {
            Self::Add => left.checked_add(right),
            Self::Subtract => left.checked_sub(right),
            Self::Multiply => left.checked_mul(right),
            Self::Divide => (divisible() && left % right == 0).then(|| left / right),
            Self::FloorDivide => divisible().then(|| Integer::div_floor(&left, &right)),
            Self::Modulo => divisible().then(|| left.mod_floor(&right)),
            Self::Power => left.checked_pow(count()?),
            Self::ShiftLeft => left
                .checked_shl(count()?)
                .filter(|shifted| shifted >> right == left),
            Self::ShiftRight => Some(left >> count()?.min(63)),
            Self::BitAnd => Some(left & right),
            Self::BitOr => Some(left | right),
        }
    }

    /// The short way to a sum or a product of integers of middle size: it replaces `left`, and
    /// reuses its memory if nothing else holds it. False if it does not apply.
    pub fn update(self, left: &mut Value, right: &Value, context: &Context) -> bool {
        let (Value::Number(Number::Integer(own)), Value::Number(right)) = (&mut *left, right)
        else {
            return false;
        };
        let word;
        let other = match (self, right) {
            (Self::Power, Number::Small(2)) => &**own,
            (Self::Add | Self::Subtract | Self::Multiply, Number::Integer(other)) => &**other,
            (Self::Add | Self::Subtract | Self::Multiply, &Number::Small(small)) => {
                word = BigInt::from(small);
                &word
            }
            _ => return false,
        };
        let most_bits = own.bits() + other.bits();
        if most_bits > LONGEST_UPDATE || context.admit(most_bits).is_err() {
            return false;
        }
        match (self, right) {
            (Self::Power | Self::Multiply, _) => *own = kernel::multiply_signed(own, other).into(),
            (Self::Add, Number::Integer(other)) => *Arc::make_mut(own) += &**other,
            (_, Number::Integer(other)) => *Arc::make_mut(own) -= &**other,
            (Self::Add, &Number::Small(small)) => *Arc::make_mut(own) += small,
            (_, &Number::Small(small)) => *Arc::make_mut(own) -= small,
            _ => return false,
        }
        if let Some(small) = own.to_i64() {
            *left = small.into();
        }
        true
    }

    pub fn apply(self, left: &Value, right: &Value, context: &Context) -> Result<Value> {
        match (self, left, right) {
            (Self::Add, Value::Text(_) | Value::Tuple(_), _) => {
                let mut joined = left.clone();
                return joined.append(right, context).map(|()| joined);
            }
            (Self::Multiply, sequence @ (Value::Text(_) | Value::Tuple(_)), times)
            | (Self::Multiply, times, sequence @ (Value::Text(_) | Value::Tuple(_))) => {
                return sequence.repeat(times, context);
            }
            (_, Value::Unknown(like), _) | (_, _, Value::Unknown(like)) => {
                return unknown::operate(self, [left, right], like, context);
            }
            _ => {}
        }
        let (left, right) = (left.number()?, right.number()?);
        let result = match self {
            Self::Add => left.add(right, context),
            Self::Subtract => left.subtract(right, context),
            Self::Multiply => left.multiply(right, context),
            Self::Divide => left.divide(right, context),
            Self::FloorDivide => left.floor_divide(right, context),
            Self::Modulo => left.modulo(right, context),
            Self::Power => left.power(right, context),
            Self::ShiftLeft => left.shift_left(right, context),
            Self::ShiftRight => left.shift_right(right, context),
            Self::BitAnd => left.bitwise(right, |left, right| left & right, context),
            Self::BitOr => left.bitwise(right, |left, right| left | right, context),
        };
        result.map(Value::Number)
    }
}

impl Comparison {
    #[inline]
    pub fn holds(self, order: Ordering) -> bool {
        match self {
            Self::Equal => order.is_eq(),
            Self::NotEqual => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::LessEqual => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::GreaterEqual => order.is_ge(),
        }
    }

    pub fn apply(self, left: &Value, right: &Value, context: &Context) -> Result<bool> {
        let for_equality = matches!(self, Self::Equal | Self::NotEqual);
        let equal = match (left, right) {
            (Value::Boolean(left), Value::Boolean(right)) if for_equality => left == right,
            (Value::Tuple(left), Value::Tuple(right)) if for_equality => {
                all_equal(left.items(), right.items(), context)?
            }
            _ => return Ok(self.holds(order(left, right, context)?)),
        };
        Ok(equal == (self == Self::Equal))
    }
}

/// Tuples go by their first items that differ, as words do in a dictionary.
pub(crate) fn order(left: &Value, right: &Value, context: &Context) -> Result<Ordering> {
    let (left, right) = match (left, right) {
        (Value::Number(Number::Small(left)), Value::Number(Number::Small(right))) => {
            return Ok(left.cmp(right));
        }
        (Value::Number(left), Value::Number(right)) => return left.compare(right, context),
        (Value::Text(left), Value::Text(right)) => return Ok(left.as_str().cmp(right)),
        (Value::Tuple(left), Value::Tuple(right)) => (left.items(), right.items()),
        (Value::Unknown(_), _) | (_, Value::Unknown(_)) => {
            return Err(Unsolvable::Comparison.into());
        }
        _ => return Err(Error::Incomparable(left.kind(), right.kind())),
    };
    context.check()?;
    for (left, right) in left.iter().zip(right) {
        let order = stacker::maybe_grow(256 << 10, 1 << 20, || order(left, right, context))?;
        if order.is_ne() {
            return Ok(order);
        }
    }
    Ok(left.len().cmp(&right.len()))
}

fn all_equal(left: &[Value], right: &[Value], context: &Context) -> Result<bool> {
    context.check()?;
    if left.len() != right.len() {
        return Ok(false);
    }
    for (left, right) in left.iter().zip(right) {
        if !stacker::maybe_grow(256 << 10, 1 << 20, || {
            Comparison::Equal.apply(left, right, context)
        })? {
            return Ok(false);
        }
    }
    Ok(true)
}
