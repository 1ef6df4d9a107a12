//! The operators and the comparisons.

use radicand_builtins::Value;
use radicand_hdl::circuit::Range;
use radicand_interp::ir::{Comparison, Operator, UnaryOperator};
use radicand_interp::with_stack;

use super::Reader;
use super::real::Real;
use super::symbol::{Flow, Stop, Symbol, beyond};
use crate::proof::meaning::terms::{Step, Term};

impl Reader<'_> {
    pub fn unary(&mut self, operator: UnaryOperator, operand: &Symbol) -> Flow<Symbol> {
        if let Some(value) = operand.known() {
            return Ok(Symbol::Known(operator.apply(value, self.context)?));
        } else if operator == UnaryOperator::Not {
            return self
                .truth(operand)
                .map(|truth| self.of_truth(self.terms.not(truth)));
        }
        let negates = self.terms.constant(operator == UnaryOperator::Negate);
        Ok(self.of_number(self.real(operand)?.negate_if(self.terms, negates)))
    }

    pub fn operate(&mut self, operator: Operator, left: &Symbol, right: &Symbol) -> Flow<Symbol> {
        self.each(&[left.clone(), right.clone()], &mut |this, pair| {
            let (left, right) = (&pair[0], &pair[1]);
            if let (Some(left), Some(right)) = (left.known(), right.known()) {
                return Ok(Symbol::Known(operator.apply(left, right, this.context)?));
            } else if left.is_number() && right.is_number() {
                return this.on_numbers(operator, left, right);
            }
            match (operator, left.items(), right.items()) {
                (Operator::Add, Some(left), Some(right)) => {
                    Symbol::tuple([&*left, &*right].concat())
                }
                (Operator::Multiply, Some(_), None) => this.repeated(left, right),
                (Operator::Multiply, None, Some(_)) => this.repeated(right, left),
                _ => beyond("an operator on what is no number"),
            }
        })
    }

    fn repeated(&self, tuple: &Symbol, times: &Symbol) -> Flow<Symbol> {
        let Some(times) = times.known() else {
            return beyond("a tuple whose length depends on the inputs");
        };
        self.rearranged(tuple, |positions| {
            Operator::Multiply.apply(positions, times, self.context)
        })
    }

    fn on_numbers(&mut self, operator: Operator, left: &Symbol, right: &Symbol) -> Flow<Symbol> {
        let (terms, first, second) = (self.terms, self.real(left)?, self.real(right)?);
        let number = match operator {
            Operator::Add => self.add(&first, &second)?,
            Operator::Subtract => self.subtract(&first, &second)?,
            Operator::Multiply => self.multiply(&first, &second)?,
            Operator::Divide => self.divide(&first, &second)?,
            Operator::FloorDivide => {
                let quotient = self.divide(&first, &second)?;
                return Ok(self.of_integer(self.cut(&quotient)?.floor));
            }
            Operator::Modulo => self.modulo(&first, &second)?,
            Operator::Power => match self.fraction(right)?.value(terms) {
                Some(exponent) => self.power(&first, &exponent)?,
                None => return beyond("a power whose exponent depends on the inputs"),
            },
            Operator::ShiftLeft => {
                let (integer, count) = (self.integer(left)?, self.at_least(right, 0)?);
                return Ok(self.shifted_left(integer, count)).map(|it| self.of_integer(it));
            }
            Operator::ShiftRight => {
                let (integer, count) = (self.integer(left)?, self.at_least(right, 0)?);
                return Ok(self.of_integer(terms.shift_right_by(integer, count).0));
            }
            Operator::BitAnd => return self.bitwise(Step::And, left, right),
            Operator::BitOr => return self.bitwise(Step::Or, left, right),
        };
        Ok(self.of_number(number))
    }

    pub fn shifted_left(&mut self, integer: Term, count: Term) -> Term {
        let count = self.expect_within(count, &Range::new(0, self.longest_shift));
        self.terms.shift_left_by(integer, count)
    }

    pub fn bitwise(&mut self, step: Step, left: &Symbol, right: &Symbol) -> Flow<Symbol> {
        let (left, right) = (self.integer(left)?, self.integer(right)?);
        Ok(self.of_integer(self.terms.bitwise(step, left, right)))
    }

    fn subtract(&self, left: &Real, right: &Real) -> Flow<Real> {
        self.add(left, &right.negate_if(self.terms, self.terms.constant(1)))
    }

    fn divide(&mut self, left: &Real, right: &Real) -> Flow<Real> {
        let inverse = self.inverse(right)?;
        self.multiply(left, &inverse)
    }

    /// It has the sign of the divisor.
    fn modulo(&mut self, left: &Real, right: &Real) -> Flow<Real> {
        let (terms, left, right) = (
            self.terms,
            self.in_fixed_point(left)?,
            self.in_fixed_point(right)?,
        );
        if left.summands.len() + right.summands.len() > 0 {
            let quotient = self.divide(&left, &right)?;
            let quotient = self.real(&self.of_integer(self.cut(&quotient)?.floor))?;
            return self.subtract(&left, &self.multiply(&right, &quotient)?);
        }
        self.fail_if(right.rational.is_zero(terms))?;
        let (dividend, divisor, unit) = left.rational.in_one_unit(terms, &right.rational);
        let is_negative = terms.is_below(divisor, 0);
        let (_, remainder) = terms.divide(
            terms.negate_if(is_negative, dividend),
            terms.absolute(divisor),
        );
        Ok(unit.with(terms.negate_if(is_negative, remainder)).into())
    }

    pub fn compare(&mut self, operator: Comparison, left: &Symbol, right: &Symbol) -> Flow<Term> {
        let truth = self.each(&[left.clone(), right.clone()], &mut |this, pair| {
            with_stack(|| this.compare_plain(operator, &pair[0], &pair[1]))
        })?;
        self.truth(&truth)
    }

    fn compare_plain(
        &mut self,
        operator: Comparison,
        left: &Symbol,
        right: &Symbol,
    ) -> Flow<Symbol> {
        let terms = self.terms;
        let is_equality = matches!(operator, Comparison::Equal | Comparison::NotEqual);
        if let (Some(left), Some(right)) = (left.known(), right.known()) {
            return Ok(Symbol::Known(
                operator.apply(left, right, self.context)?.into(),
            ));
        } else if let (Some(left), Some(right)) = (left.items(), right.items()) {
            let by_length = Value::from(operator.holds(left.len().cmp(&right.len())));
            return match is_equality && left.len() != right.len() {
                true => Ok(Symbol::Known(by_length)),
                false => self.by_first_difference(operator, &left, &right, &by_length),
            };
        }
        let (is_less, is_equal) = if left.is_truth() && right.is_truth() && is_equality {
            let differ = terms.xor(self.truth(left)?, self.truth(right)?);
            (differ, terms.not(differ))
        } else if left.is_number() && right.is_number() {
            let sign = self.sign_of_difference(&self.real(left)?, &self.real(right)?)?;
            (sign.is_negative, sign.is_zero)
        } else {
            return Err(Stop::Fails);
        };
        let truth = match operator {
            Comparison::Equal => is_equal,
            Comparison::NotEqual => terms.not(is_equal),
            Comparison::Less => is_less,
            Comparison::GreaterEqual => terms.not(is_less),
            Comparison::LessEqual | Comparison::Greater => {
                let is_greater = self.compare(Comparison::Less, right, left)?;
                terms.xor(
                    is_greater,
                    terms.constant(operator == Comparison::LessEqual),
                )
            }
        };
        Ok(self.of_truth(truth))
    }

    fn by_first_difference(
        &mut self,
        operator: Comparison,
        left: &[Symbol],
        right: &[Symbol],
        by_length: &Value,
    ) -> Flow<Symbol> {
        let ([own, left @ ..], [other, right @ ..]) = (left, right) else {
            return Ok(Symbol::Known(by_length.clone()));
        };
        let is_equal = self.compare(Comparison::Equal, own, other)?;
        self.fork(is_equal, &mut |this, is_equal| match is_equal {
            true => this.by_first_difference(operator, left, right, by_length),
            false => this
                .compare(operator, own, other)
                .map(|truth| this.of_truth(truth)),
        })
    }
}
