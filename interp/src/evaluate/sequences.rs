//! Tuples and texts. A variable that alone holds one changes it in place.

use std::sync::Arc;

use radicand_builtins::{Operator, Tuple, Value};
use radicand_numbers::Error;

use super::last_use::is_last_use;
use super::{Flow, Machine, Register};
use crate::ir::{Expression, Kind, Link, Pattern, Place, Span};

/// A shorter tuple or text is copied faster than its variable is looked into.
const SHORTEST_RELEASED: usize = 16;

fn are_shared(left: &Value, right: &Value) -> bool {
    match (left, right) {
        (Value::Tuple(left), Value::Tuple(right)) => Arc::ptr_eq(left, right),
        (Value::Text(left), Value::Text(right)) => Arc::ptr_eq(left, right),
        _ => false,
    }
}

/// Is this a constant or a variable? Evaluating one changes nothing, so it may be done twice.
fn is_stored(expression: &Expression) -> bool {
    matches!(expression.kind, Kind::Constant(_) | Kind::Variable(_))
}

impl<'a> Machine<'a> {
    fn values(&mut self, expressions: &'a [Expression]) -> Flow<Vec<Value>> {
        let mut values = Vec::with_capacity(expressions.len());
        for expression in expressions {
            values.push(self.value(expression)?);
        }
        Ok(values)
    }

    #[inline(never)]
    pub(super) fn tuple(&mut self, items: &'a [Expression], span: &Span) -> Flow {
        let tuple = Value::tuple(self.values(items)?);
        self.hold_at(*span, tuple)
    }

    #[inline(never)]
    pub(super) fn index(
        &mut self,
        whole: &'a Expression,
        index: &'a Expression,
        span: &Span,
    ) -> Flow {
        // For `t[i]` with a variable `t`, read the item without cloning the handle of the tuple.
        if let Kind::Variable(place) = whole.kind
            && is_stored(index)
            && let Value::Tuple(_) = self.variable(place)
            && let Register::Word(position) = self.operand(index)?
            && let Value::Tuple(tuple) = self.variable(place)
            && let Some(item) = tuple.items().get(position as usize)
        {
            return Ok(match Register::of(item) {
                Register::Held => self.hold(item.clone()),
                bare => bare,
            });
        }
        let item = self.value(whole)?.item(&self.value(index)?, self.context);
        self.hold_at(*span, item)
    }

    /// Empties a variable that holds a long tuple or text, if `operand` is its last use. The copy
    /// that was read from it may then be changed in place.
    #[inline(never)]
    pub(super) fn release(&mut self, operand: &Expression) {
        let (Kind::Variable(place), Some(function)) = (&operand.kind, self.function) else {
            return;
        };
        let (holders, size) = match self.variable(*place) {
            Value::Tuple(tuple) => (Arc::strong_count(tuple), tuple.items().len()),
            Value::Text(text) => (Arc::strong_count(text), text.len()),
            _ => return,
        };
        if holders != 2 || size < SHORTEST_RELEASED {
            return;
        }
        let known = self.last_uses.entry(std::ptr::from_ref(operand).addr());
        if *known.or_insert_with(|| is_last_use(operand, function, self.program)) {
            *self.variable_mut(*place) = Value::Nothing;
        }
    }

    /// `whole[start..end]`, with the arguments of the built-in in the slots from `base` on.
    #[inline(never)]
    pub(super) fn slice(&mut self, whole: &Expression, base: usize, span: &Span) -> Flow {
        self.release(whole);
        let whole = std::mem::take(&mut self.slots[base]);
        let part = whole.into_slice(&self.slots[base + 1..self.top], self.context);
        self.hold_at(*span, part)
    }

    #[inline(never)]
    pub(super) fn assign_item(
        &mut self,
        place: Place,
        indices: &'a [Expression],
        new: Register,
        span: &Span,
    ) -> Flow<()> {
        let ([only], false) = (indices, matches!(new, Register::Held)) else {
            let (new, indices) = (self.take(new), self.values(indices)?);
            return self.set_item(place, &indices, new, span);
        };
        let index = self.operand(only)?;
        if let Register::Word(position) = index
            && let Value::Tuple(tuple) = self.variable_mut(place)
            && let Some(own) = Arc::get_mut(tuple)
            && let Some(item) = own.flat_item(position as usize)
        {
            new.store(&mut Value::Nothing, item);
            return Ok(());
        }
        let (index, new) = (self.take(index), self.take(new));
        self.set_item(place, &[index], new, span)
    }

    fn set_item(&mut self, place: Place, indices: &[Value], new: Value, span: &Span) -> Flow<()> {
        if let Value::Nothing = self.variable(place) {
            let kind = Kind::Variable(place);
            return Err(self.no_value(&Expression { kind, span: *span }));
        }
        let context = self.context;
        let outcome = self.variable_mut(place).set_item(indices, new, context);
        self.at(*span, outcome)
    }

    /// `variable = tuple + [item]`.
    #[inline(never)]
    pub(super) fn assign_pushed(
        &mut self,
        place: Place,
        tuple: Arc<Tuple>,
        item: &'a Expression,
        span: Span,
    ) -> Flow {
        let item = self.operand(item)?;
        let tuple = match self.variable_mut(place) {
            Value::Tuple(own) if Arc::ptr_eq(own, &tuple) && !matches!(item, Register::Held) => {
                drop(tuple);
                if let Some(alone) = Arc::get_mut(own)
                    && let Some(spare) = alone.spare_item()
                {
                    item.store(&mut Value::Nothing, spare);
                    return Ok(Register::Nothing);
                }
                own.clone()
            }
            _ => tuple,
        };
        let (item, context) = (self.take(item), self.context);
        self.change(place, Value::Tuple(tuple), span, |whole| {
            whole.push(item, context)
        })
    }

    /// `target = first + …`, where the value of `first` is a tuple or a text, and is held.
    #[inline(never)]
    pub(super) fn assign_joined(
        &mut self,
        target: &'a Pattern,
        first: &Expression,
        links: &'a [Link<Operator>],
    ) -> Flow {
        if links.iter().any(|link| link.operator != Operator::Add) {
            let result = self.operate_on(Register::Held, first, links)?;
            return self.assign(target, result).map(|()| Register::Nothing);
        }
        let mut left = self.take(Register::Held);
        let span = first.span.to(links[links.len() - 1].operand.span);
        let context = self.context;
        let tail = self.tail(&left, first, links)?;
        match target {
            Pattern::Place(place) => {
                return self.change(*place, left, span, |whole| whole.append(&tail, context));
            }
            // In `t[i] += …` the item is taken out of `t` first, so that it has one owner and can
            // grow in place.
            Pattern::Item(_, indices, _) if indices.iter().all(is_stored) => {
                let held_there = self
                    .item_at(target)?
                    .is_some_and(|old| are_shared(&old, &left));
                if held_there {
                    self.assign(target, Register::False)?;
                    let outcome = left.append(&tail, context);
                    let register = self.hold(left);
                    self.assign(target, register)?;
                    return self.at(span, outcome).map(|()| Register::Nothing);
                }
            }
            _ => {}
        }
        self.at(span, left.append(&tail, context))?;
        let register = self.hold(left);
        self.assign(target, register).map(|()| Register::Nothing)
    }

    /// All that `links` add to `left`, joined.
    fn tail(
        &mut self,
        left: &Value,
        first: &Expression,
        links: &'a [Link<Operator>],
    ) -> Flow<Value> {
        let mut tail = Value::Nothing;
        for link in links {
            let right = self.value(&link.operand)?;
            let joined = match tail {
                _ if !left.joins(&right) => Err(Error::Unjoinable(left.kind(), right.kind())),
                Value::Nothing => {
                    tail = right;
                    continue;
                }
                _ => tail.append(&right, self.context),
            };
            self.at(first.span.to(link.operand.span), joined)?;
        }
        Ok(tail)
    }

    fn item_at(&mut self, target: &'a Pattern) -> Flow<Option<Value>> {
        let Pattern::Item(place, indices, _) = target else {
            return Ok(None);
        };
        let (indices, whole) = (self.values(indices)?, self.variable(*place).clone());
        let inner = |outer: Value, index| outer.item(index, self.context);
        Ok(indices.iter().try_fold(whole, inner).ok())
    }

    /// Stores `value` after an edit: in place, if the variable is where the value came from.
    #[inline(always)]
    fn change(
        &mut self,
        place: Place,
        mut value: Value,
        span: Span,
        edit: impl FnOnce(&mut Value) -> radicand_numbers::Result<()>,
    ) -> Flow {
        let variable = self.variable_mut(place);
        let outcome = if are_shared(variable, &value) {
            drop(value);
            edit(variable)
        } else {
            edit(&mut value).map(|()| *variable = value)
        };
        self.at(span, outcome).map(|()| Register::Nothing)
    }
}
