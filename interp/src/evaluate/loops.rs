//! `while` and `for`.

use num_bigint::BigInt;
use radicand_stdlib::{Number, Value};

use super::{Flow, Machine, Reason, Register};
use crate::ir::{Expression, Pattern, Sequence};

impl<'a> Machine<'a> {
    /// Runs the body once. False after a `break`.
    #[inline]
    fn turn(&mut self, body: &'a Expression) -> Flow<bool> {
        self.check(&body.span)?;
        match (self.evaluate(body), &self.reason) {
            (Ok(register), _) => self.discard(register),
            (Err(_), Reason::Continue) => {}
            (Err(_), Reason::Break) => return Ok(false),
            (Err(exit), _) => return Err(exit),
        }
        Ok(true)
    }

    #[inline(never)]
    pub(super) fn while_loop(&mut self, condition: &'a Expression, body: &'a Expression) -> Flow {
        while self.truth(condition)? && self.turn(body)? {}
        Ok(Register::Nothing)
    }

    #[inline(never)]
    pub(super) fn for_loop(
        &mut self,
        pattern: &Pattern,
        sequence: &'a Sequence,
        body: &'a Expression,
    ) -> Flow {
        let (start, end) = match sequence {
            Sequence::Items(tuple) => {
                let value = self.value(tuple)?;
                let items = self.at(tuple.span, value.items())?;
                return self.for_each(pattern, items.iter().cloned(), body);
            }
            Sequence::Range {
                start,
                end,
                inclusive,
            } => (self.bound(start)?, self.bound(end)? + u8::from(*inclusive)),
        };
        if let (Ok(start), Ok(end)) = (i64::try_from(&start), i64::try_from(&end)) {
            return self.for_each(pattern, (start..end).map(Value::from), body);
        }
        let integers = std::iter::successors(Some(start), |last| Some(last + 1u8));
        self.for_each(
            pattern,
            integers
                .take_while(|next| *next < end)
                .map(|next| Number::from(next).into()),
            body,
        )
    }

    fn bound(&mut self, expression: &'a Expression) -> Flow<BigInt> {
        let value = self.value(expression)?;
        let integer = value
            .number()
            .and_then(|number| number.integer(self.context));
        Ok(self.at(expression.span, integer)?.into_owned())
    }

    fn for_each(
        &mut self,
        pattern: &Pattern,
        values: impl Iterator<Item = Value>,
        body: &'a Expression,
    ) -> Flow {
        for value in values {
            let register = self.hold(value);
            self.assign(pattern, register)?;
            if !self.turn(body)? {
                break;
            }
        }
        Ok(Register::Nothing)
    }
}
