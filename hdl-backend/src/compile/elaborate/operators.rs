//! The operators of the language, on symbols.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};
use radicand_interp::ir::{Comparison, Expression, Link, Operator, UnaryOperator};
use radicand_interp::with_stack;
use radicand_stdlib::{Error, Rounding};

use super::surd::Surd;
use super::{Elaborator, Flow, Symbol};
use crate::compile::circuit::{Circuit, MAX_WIDTH, Wire};
use crate::compile::refusal::Refusal;

impl Elaborator<'_> {
    pub(super) fn unary(&mut self, operator: UnaryOperator, operand: &Symbol) -> Flow<Symbol> {
        if let Some(value) = operand.known() {
            let outcome = operator.apply(value, self.callable.context());
            return self.fold(outcome).map(Symbol::Known);
        }
        if operator == UnaryOperator::Not {
            let truth = self.boolean(operand)?;
            return Ok(Symbol::Boolean(self.circuit.not(truth)));
        }
        let mut surd = self.surd(operand)?;
        if operator == UnaryOperator::Negate {
            surd.radicand.numerator = self.circuit.negate(surd.radicand.numerator);
        }
        self.number_symbol(surd)
    }

    pub(super) fn arithmetic(
        &mut self,
        first: &Expression,
        links: &[Link<Operator>],
    ) -> Flow<Symbol> {
        let start = self.value(first)?;
        links.iter().try_fold(start, |left, link| {
            let right = self.value(&link.operand)?;
            let span = first.span.to(link.operand.span);
            self.at(span, |this| this.operate(link.operator, &left, &right))
        })
    }

    fn operate(&mut self, operator: Operator, left: &Symbol, right: &Symbol) -> Flow<Symbol> {
        if let (Some(left), Some(right)) = (left.known(), right.known()) {
            let outcome = operator.apply(left, right, self.callable.context());
            return self.fold(outcome).map(Symbol::Known);
        }
        if let (Operator::Add, Some(left), Some(right)) = (operator, left.items(), right.items()) {
            return self.tuple_symbol([&*left, &*right].concat());
        }
        let result: Surd = match operator {
            Operator::Add | Operator::Subtract | Operator::Modulo => {
                let (left, right) = (self.quantity(left)?, self.quantity(right)?);
                match operator {
                    Operator::Add => left.add(&right, &mut self.circuit).into(),
                    Operator::Subtract => left.subtract(&right, &mut self.circuit).into(),
                    _ => {
                        self.require_nonzero(right.numerator)?;
                        left.modulo(&right, &mut self.circuit).into()
                    }
                }
            }
            Operator::Multiply => {
                let (left, right) = (self.surd(left)?, self.surd(right)?);
                let (left, right) = left.with_same_index(&right, &mut self.circuit);
                left.with_radicand(left.radicand.multiply(&right, &mut self.circuit))
            }
            Operator::Divide | Operator::FloorDivide => {
                let (left, right) = (self.surd(left)?, self.surd(right)?);
                let quotient = self.divide(&left, &right)?;
                if operator == Operator::FloorDivide {
                    return self.round(&Symbol::Number(quotient), 1.into(), Rounding::Floor);
                }
                quotient
            }
            Operator::Power => self.power(left, right)?,
            Operator::ShiftLeft | Operator::ShiftRight => return self.shift(operator, left, right),
            Operator::BitAnd => return self.bitwise(left, right, Circuit::and),
            Operator::BitOr => return self.bitwise(left, right, Circuit::or),
        };
        self.number_symbol(result)
    }

    fn require_nonzero(&mut self, divisor: Wire) -> Flow<()> {
        if self.circuit.is(divisor, 0) {
            return self.fold(Err(Error::DivisionByZero));
        }
        let zero = self.circuit.equals(divisor, 0);
        self.fail_if(zero)
    }

    fn divide(&mut self, dividend: &Surd, divisor: &Surd) -> Flow<Surd> {
        self.require_nonzero(divisor.radicand.numerator)?;
        let (dividend, divisor) = dividend.with_same_index(divisor, &mut self.circuit);
        Ok(dividend.with_radicand(dividend.radicand.divide(&divisor, &mut self.circuit)))
    }

    pub(super) fn constant(&mut self, symbol: &Symbol, role: &'static str) -> Flow<BigRational> {
        let value = self.quantity(symbol)?.constant(&self.circuit);
        value.map_or_else(|| self.refuse(Refusal::NotConstant(role)), Ok)
    }

    fn power(&mut self, base: &Symbol, exponent: &Symbol) -> Flow<Surd> {
        let (base, exponent) = (self.surd(base)?, self.constant(exponent, "an exponent")?);
        let mut root = self.fixed_root(&base, clamp(exponent.denom()))?;
        if exponent.is_negative() {
            let one = self.circuit.constant(1);
            let one = self.circuit.whole(one).into();
            root = self.divide(&one, &root)?;
        }
        Ok(root.power(clamp(exponent.numer()), &mut self.circuit))
    }

    fn shift(&mut self, operator: Operator, value: &Symbol, count: &Symbol) -> Flow<Symbol> {
        let value = self.integer(value)?;
        if let Some(count) = count.known() {
            // The interpreter knows which counts are wrong.
            self.fold(operator.apply(&0.into(), count, self.callable.context()))?;
        }
        let count = self.natural(count)?;
        let shifted = match operator {
            Operator::ShiftLeft => {
                if self.circuit[count].range.high > MAX_WIDTH.into()
                    && self.circuit.value(count).is_none()
                {
                    return self.refuse(Refusal::WideShift);
                }
                self.circuit.shift_left_by(value, count)
            }
            _ => self.circuit.shift_right_by(value, count),
        };
        self.integer_symbol(shifted)
    }

    pub(super) fn bitwise(
        &mut self,
        left: &Symbol,
        right: &Symbol,
        combine: fn(&mut Circuit, Wire, Wire) -> Wire,
    ) -> Flow<Symbol> {
        let (left, right) = (self.integer(left)?, self.integer(right)?);
        let result = combine(&mut self.circuit, left, right);
        self.integer_symbol(result)
    }

    pub(super) fn compare_chain(
        &mut self,
        left: &Symbol,
        links: &[Link<Comparison>],
    ) -> Flow<Symbol> {
        let Some((link, later)) = links.split_first() else {
            return Ok(Symbol::Known(true.into()));
        };
        let right = self.value(&link.operand)?;
        let holds = self.compare(link.operator, left, &right)?;
        self.fork(holds, &mut |this, holds| match holds {
            true => this.compare_chain(&right, later),
            false => Ok(Symbol::Known(false.into())),
        })
    }

    pub(super) fn compare(
        &mut self,
        operator: Comparison,
        left: &Symbol,
        right: &Symbol,
    ) -> Flow<Wire> {
        use Comparison::{Equal, Greater, GreaterEqual, Less, LessEqual, NotEqual};
        if let (Some(left), Some(right)) = (left.known(), right.known()) {
            let truth = self.fold(operator.apply(left, right, self.callable.context()))?;
            return Ok(self.circuit.truth(truth));
        }
        let truth = match operator {
            Equal | NotEqual => self.equal(left, right)?,
            Less | GreaterEqual => self.less(left, right)?,
            Greater | LessEqual => self.less(right, left)?,
        };
        Ok(match operator {
            Equal | Less | Greater => truth,
            NotEqual | GreaterEqual | LessEqual => self.circuit.not(truth),
        })
    }

    fn less(&mut self, left: &Symbol, right: &Symbol) -> Flow<Wire> {
        let (left, right) = (self.surd(left)?, self.surd(right)?);
        let (left, right) = left.with_same_index(&right, &mut self.circuit);
        Ok(left.radicand.less(&right, &mut self.circuit))
    }

    fn equal(&mut self, left: &Symbol, right: &Symbol) -> Flow<Wire> {
        self.spend(1)?;
        let differences = if let (Some(left), Some(right)) = (left.items(), right.items()) {
            if left.len() != right.len() {
                return Ok(self.circuit.truth(false));
            }
            let pairs = left.iter().zip(right.iter());
            let differ = |(left, right)| self.compare(Comparison::NotEqual, left, right);
            with_stack(|| pairs.map(differ).collect::<Flow<_>>())?
        } else if left.is_boolean() {
            let (left, right) = (self.boolean(left)?, self.boolean(right)?);
            vec![self.circuit.xor(left, right)]
        } else {
            let (left, right) = (self.surd(left)?, self.surd(right)?);
            let (left, right) = left.with_same_index(&right, &mut self.circuit);
            return Ok(left.radicand.equal(&right, &mut self.circuit));
        };
        let any = self.circuit.tree(&differences, Circuit::or);
        Ok(self.circuit.not(any))
    }

    /// With an index that is an input, this is a look-up table.
    pub(super) fn item(&mut self, tuple: &Symbol, index: &Symbol) -> Flow<Symbol> {
        if let (Some(tuple), Some(index)) = (tuple.known(), index.known()) {
            return self
                .fold(tuple.item(index, self.callable.context()))
                .map(Symbol::Known);
        }
        let Some(items) = tuple.items() else {
            return self.expected("a tuple", tuple);
        };
        let (index, length) = (self.integer(index)?, items.len() as i64);
        let too_low = self.circuit.is_below(index, -length);
        self.fail_if(too_low)?;
        let low_enough = self.circuit.is_below(index, length);
        self.require(low_enough)?;
        let range = &self.circuit[index].range;
        let end = |end: &BigInt| end.clamp(&(-length).into(), &(length - 1).into()).to_i64();
        let positions = end(&range.low).unwrap_or(0)..end(&range.high).unwrap_or(0) + 1;
        self.by_cases(index, positions, &mut |_, position| {
            Ok(items[position.rem_euclid(length) as usize].clone())
        })
    }

    /// Builds a case for each value of the selector, and chooses by halving.
    pub(super) fn by_cases(
        &mut self,
        selector: Wire,
        cases: std::ops::Range<i64>,
        case: &mut dyn FnMut(&mut Self, i64) -> Flow<Symbol>,
    ) -> Flow<Symbol> {
        if cases.end - cases.start <= 1 {
            return case(self, cases.start);
        }
        let middle = cases.start.midpoint(cases.end);
        let lower = self.by_cases(selector, cases.start..middle, case)?;
        let upper = self.by_cases(selector, middle..cases.end, case)?;
        let is_lower = self.circuit.is_below(selector, middle);
        self.merge(is_lower, &lower, &upper)
    }
}

/// The size of a count. One too large for a word keeps its parity, which is all that can matter.
pub fn clamp(count: &BigInt) -> u64 {
    let odd = u64::from(count.bit(0));
    count.magnitude().to_u64().unwrap_or(u64::MAX - 1 + odd)
}
