//! Assignments. One that builds on a variable's own value changes it in place.

use radicand_builtins::Value;
use radicand_numbers::Number;

use super::{Flow, Machine, Register, owned};
use crate::error::RunError;
use crate::ir::{Expression, Kind, Link, Operator, Pattern, Place, Span};

impl<'a> Machine<'a> {
    #[inline(never)]
    pub(super) fn assignment(&mut self, pattern: &'a Pattern, value: &'a Expression) -> Flow {
        let register = match (&value.kind, pattern) {
            (Kind::Arithmetic(first, links), &Pattern::Place(place))
                if let [link] = &links[..]
                    && let (Kind::Tuple(items), Operator::Add) =
                        (&link.operand.kind, link.operator)
                    && let ([item], &Kind::Variable(source)) = (&items[..], &first.kind)
                    && let Value::Tuple(tuple) = self.variable(source) =>
            {
                let span = first.span.to(link.operand.span);
                return self.assign_pushed(place, tuple.clone(), item, span);
            }
            (Kind::Arithmetic(first, links), _) => match self.operand(first)? {
                Register::Held => return self.assign_from_held(pattern, first, links),
                left => self.operate_on(left, first, links)?,
            },
            (Kind::Tuple(items), Pattern::Tuple(targets, _)) if targets.len() == items.len() => {
                return self.assign_each(targets, items);
            }
            _ => self.operand(value)?,
        };
        self.assign(pattern, register)?;
        Ok(Register::Nothing)
    }

    /// `target = first + …`, where the value of `first` is held.
    #[inline(never)]
    fn assign_from_held(
        &mut self,
        target: &'a Pattern,
        first: &Expression,
        links: &'a [Link<Operator>],
    ) -> Flow {
        match (&self.held, target, &first.kind, links) {
            (Value::Tuple(_) | Value::Text(_), ..) => {
                return self.assign_joined(target, first, links);
            }
            (
                Value::Number(Number::Integer(_)),
                Pattern::Place(place),
                Kind::Variable(source),
                [link],
            ) if place == source => {
                let updated = self.update_variable(*place, link);
                if updated {
                    return Ok(Register::Nothing);
                }
            }
            _ => {}
        }
        let register = self.operate_on(Register::Held, first, links)?;
        self.assign(target, register).map(|()| Register::Nothing)
    }

    /// `x = x + n` for a long integer. The variable is emptied first, so that the held value has one
    /// owner and can change in place. False if it could not.
    fn update_variable(&mut self, place: Place, link: &Link<Operator>) -> bool {
        *self.variable_mut(place) = Value::Nothing;
        let updated = self.update_held(link);
        *self.variable_mut(place) = match updated {
            true => std::mem::take(&mut self.held),
            false => self.held.clone(),
        };
        updated
    }

    #[inline(always)]
    pub(super) fn assign(&mut self, pattern: &'a Pattern, register: Register) -> Flow<()> {
        let slot = match pattern {
            Pattern::Place(Place::Local(slot)) => &mut self.slots[self.frame + slot],
            Pattern::Place(Place::Global(slot)) => &mut owned(&mut self.globals)[*slot],
            Pattern::Tuple(patterns, span) => return self.unpack(patterns, register, *span),
            Pattern::Item(place, indices, span) => {
                return self.assign_item(*place, indices, register, span);
            }
        };
        register.store(&mut self.held, slot);
        Ok(())
    }

    #[inline(never)]
    fn unpack(&mut self, patterns: &'a [Pattern], tuple: Register, span: Span) -> Flow<()> {
        let tuple = self.take(tuple);
        let items = self.at(span, tuple.items())?;
        let (expected, found) = (patterns.len(), items.len());
        if expected != found {
            return Err(self.fail(RunError::Unpack { expected, found }, span));
        }
        crate::with_stack(|| {
            patterns.iter().zip(items).try_for_each(|(pattern, item)| {
                let item = self.hold(item.clone());
                self.assign(pattern, item)
            })
        })
    }

    /// `a, b = b, a + b`, with no tuple built.
    #[inline(never)]
    fn assign_each(&mut self, targets: &'a [Pattern], items: &'a [Expression]) -> Flow {
        self.with_slots(items.len(), |machine, base| {
            for (slot, item) in (base..).zip(items) {
                machine.pass(item, slot)?;
            }
            for (slot, target) in (base..).zip(targets) {
                let value = std::mem::take(&mut machine.slots[slot]);
                let register = machine.hold(value);
                machine.assign(target, register)?;
            }
            Ok(Register::Nothing)
        })
    }
}
