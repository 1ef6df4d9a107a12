//! Arithmetic on formulas.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use radicand_interp::ir::{Operator, UnaryOperator};
use radicand_numbers::Rounding;

use super::nodes::is_number;
use super::roundings::Steps;
use super::state::{Meaning, Recipe, Tracer};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::symbols::operators::{operate, unary};
use crate::elaborate::symbols::symbol::Symbol;
use crate::formula::{Fraction, Id, is_moderate};

/// The value of a constant exponent, if a table can be made for it.
pub fn fraction(builder: &mut Builder, symbol: &Symbol) -> Option<Fraction> {
    let number = symbol.known()?.number().ok()?;
    let ratio = number.to_rational(builder.callable.context()).ok()??;
    let [above, below] = [ratio.numer(), ratio.denom()].map(|part| part.to_i32().map(i64::from));
    Some(Fraction::new(above?, below?)).filter(|&exponent| is_moderate(exponent))
}

impl Tracer {
    pub fn unary(
        &mut self,
        builder: &mut Builder,
        operator: UnaryOperator,
        operand: &Symbol,
    ) -> Flow<Symbol> {
        if operator == UnaryOperator::Not
            || !matches!(self.meaning(operand), Some(Meaning::Real(_)))
        {
            let operand = self.exact(builder, operand)?;
            return unary(builder, operator, &operand);
        }
        let id = self.node(builder, operand)?;
        let id = (self.graph).scaled(
            if operator == UnaryOperator::Negate {
                -1
            } else {
                1
            },
            id,
        )?;
        let recipe: Recipe = Rc::new(move |builder, it| unary(builder, operator, &it[0]));
        Ok(self.defer(
            builder,
            Meaning::Real(id),
            std::slice::from_ref(operand),
            recipe,
        ))
    }

    pub fn operate(
        &mut self,
        builder: &mut Builder,
        operator: Operator,
        left: &Symbol,
        right: &Symbol,
    ) -> Flow<Symbol> {
        if self.max_error.is_none() {
            return operate(builder, operator, left, right);
        }
        let recipe: Recipe = Rc::new(move |builder, it| operate(builder, operator, &it[0], &it[1]));
        let operands = [self.operand(builder, left)?, self.operand(builder, right)?];
        let [left, right] = &operands;
        if !(is_number(left) && is_number(right)) || left.known().and(right.known()).is_some() {
            // Tuples are joined and repeated with their items as they are.
            let mut kept = |it: &Symbol| match it.items() {
                Some(_) => Ok(it.clone()),
                None => self.exact(builder, it),
            };
            let operands = [kept(left)?, kept(right)?];
            return recipe(builder, &operands);
        }
        let is_real = self.is_real(builder, left)? || self.is_real(builder, right)?;
        let id = match operator {
            Operator::FloorDivide => {
                let quotient = self.operate(builder, Operator::Divide, left, right)?;
                let steps = Steps::new(BigRational::one(), Rounding::Floor);
                return self.round(builder, &quotient, steps, &operands, recipe);
            }
            Operator::Power
                if let Some(exponent) = fraction(builder, right)
                    && (is_real || !exponent.is_integer()) =>
            {
                let base = self.node(builder, left)?;
                self.power(builder, base, exponent)?
            }
            Operator::Add | Operator::Subtract if is_real => {
                let (left, right) = (self.node(builder, left)?, self.node(builder, right)?);
                let right =
                    (self.graph).scaled(if operator == Operator::Add { 1 } else { -1 }, right)?;
                self.graph.sum(left, right)?
            }
            Operator::Multiply | Operator::Divide if is_real => {
                let (left, mut right) = (self.node(builder, left)?, self.node(builder, right)?);
                if operator == Operator::Divide {
                    right = self.power(builder, right, Fraction::from(-1))?;
                }
                self.graph.product(left, right)?
            }
            _ => {
                let operands = self.all_exact(builder, &operands)?;
                return recipe(builder, &operands);
            }
        };
        Ok(self.defer(builder, Meaning::Real(id), &operands, recipe))
    }

    /// A power, with the errors that the interpreter gives for its base.
    pub(super) fn power(
        &mut self,
        builder: &mut Builder,
        base: Id,
        exponent: Fraction,
    ) -> Flow<Id> {
        if exponent.denom() % 2 == 0 {
            let is_negative = self.is_negative(builder, base)?;
            builder.fail_if(is_negative)?;
        }
        if *exponent.numer() < 0 {
            let is_zero = self.is_zero(builder, base)?;
            builder.fail_if(is_zero)?;
        }
        Ok(self.graph.power(base, exponent)?)
    }
}
