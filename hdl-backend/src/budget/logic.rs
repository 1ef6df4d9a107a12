//! The booleans of a [`Program`], and choices by them.

use num_bigint::BigInt;
use num_traits::Zero;

use super::program::{Code, Form, Program};
use crate::circuit::Range;

/// Each comparison with its opposite.
const OPPOSITES: [[&str; 2]; 2] = [["<", ">="], ["==", "!="]];

impl Program {
    pub fn push_truth(&mut self, form: Form, range: Range, luts: u64) -> Code {
        let code = self.push(form, range, luts);
        self.steps[code.0].is_truth = true;
        code
    }

    pub fn truth(&mut self, truth: bool) -> Code {
        self.push_truth(
            Form::Constant,
            Range::new(u8::from(truth), u8::from(truth)),
            0,
        )
    }

    pub fn known(&self, code: Code) -> Option<bool> {
        self.value(code).map(|value| !value.is_zero())
    }

    /// A boolean as it is, and for an integer whether it is not zero.
    pub fn as_truth(&mut self, code: Code) -> Code {
        if self[code].is_truth {
            return code;
        }
        let is_zero = self.equals(code, 0);
        self.not(is_zero)
    }

    /// An integer as it is, and a boolean as 0 or 1.
    pub fn as_integer(&mut self, code: Code) -> Code {
        if !self[code].is_truth {
            return code;
        }
        let (one, zero) = (self.constant(1), self.constant(0));
        self.push(Form::If(code, one, zero), self[code].range.clone(), 0)
    }

    pub fn less(&mut self, left: Code, right: Code) -> Code {
        let (first, second) = (&self[left].range, &self[right].range);
        let range = Range::new(
            u8::from(first.high < second.low),
            u8::from(first.low < second.high),
        );
        let luts = self.width(left).min(self.width(right)).div_ceil(2);
        self.push_truth(Form::Infix("<", left, right), range, luts)
    }

    pub fn is_below(&mut self, code: Code, bound: impl Into<BigInt>) -> Code {
        let bound = self.constant(bound);
        self.less(code, bound)
    }

    pub fn equal(&mut self, left: Code, right: Code) -> Code {
        let can_hold = self[left].range.overlap(&self[right].range).is_some();
        let must_hold = can_hold && self.value(left).and(self.value(right)).is_some();
        let range = Range::new(u8::from(must_hold), u8::from(can_hold));
        self.push_truth(
            Form::Infix("==", left, right),
            range,
            self.width(left).div_ceil(4),
        )
    }

    pub fn equals(&mut self, code: Code, value: impl Into<BigInt>) -> Code {
        let value = self.constant(value);
        self.equal(code, value)
    }

    pub fn not(&mut self, code: Code) -> Code {
        let opposite = |sign| {
            let pair = OPPOSITES.iter().find(|pair| pair.contains(&sign))?;
            Some(pair[usize::from(pair[0] == sign)])
        };
        let form = match self[code].form {
            Form::Not(inner) => return inner,
            Form::Infix(sign, left, right)
                if self[code].name.is_none()
                    && let Some(sign) = opposite(sign) =>
            {
                Form::Infix(sign, left, right)
            }
            _ => Form::Not(code),
        };
        let Range { low, high } = &self[code].range;
        self.push_truth(form, Range::new(1 - high, 1 - low), 0)
    }

    pub fn and(&mut self, left: Code, right: Code) -> Code {
        self.connect("and", false, left, right)
    }

    pub fn or(&mut self, left: Code, right: Code) -> Code {
        self.connect("or", true, left, right)
    }

    fn connect(&mut self, word: &'static str, deciding: bool, left: Code, right: Code) -> Code {
        for (own, other) in [(left, right), (right, left)] {
            if let Some(truth) = self.known(own) {
                return if truth == deciding { own } else { other };
            }
        }
        self.push_truth(Form::Infix(word, left, right), Range::boolean(), 1)
    }

    pub fn differ(&mut self, left: Code, right: Code) -> Code {
        for (own, other) in [(left, right), (right, left)] {
            if let Some(truth) = self.known(own) {
                return if truth { self.not(other) } else { other };
            }
        }
        match left == right {
            true => self.truth(false),
            false => self.push_truth(Form::Infix("!=", left, right), Range::boolean(), 1),
        }
    }

    /// Both sides are booleans, or both are integers.
    pub fn select(&mut self, condition: Code, chosen: Code, other: Code) -> Code {
        match self.known(condition) {
            Some(false) => other,
            None if chosen != other => {
                let range = self[chosen].range.hull(&self[other].range);
                let luts = range.shape().width;
                let code = self.push(Form::If(condition, chosen, other), range, luts);
                self.steps[code.0].is_truth = self[chosen].is_truth;
                code
            }
            _ => chosen,
        }
    }

    /// Zero where the condition holds, and the value elsewhere.
    pub fn zero_if(&mut self, condition: Code, code: Code) -> Code {
        let zero = self.constant(0);
        self.select(condition, zero, code)
    }
}
