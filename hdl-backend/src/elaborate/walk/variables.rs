//! Reading and assigning variables.

use radicand_builtins::Value;
use radicand_interp::ir::{Pattern, Place};

use super::state::Elaborator;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::sum::Sum;
use crate::elaborate::symbols::symbol::Symbol;
use crate::refusal::Refusal;

impl Elaborator<'_> {
    pub(super) fn read(&mut self, place: Place) -> Flow<Symbol> {
        let symbol = match place {
            Place::Local(slot) => match &self.locals[slot] {
                Symbol::Known(Value::Nothing) => {
                    return self
                        .builder
                        .refuse(Refusal::Unassigned(self.frame.names[slot].clone()));
                }
                symbol => symbol.clone(),
            },
            Place::Global(slot) => {
                self.globals_read.insert(slot);
                Symbol::Known(
                    self.builder
                        .callable
                        .global(slot)
                        .cloned()
                        .unwrap_or_default(),
                )
            }
        };
        narrowed(&mut self.builder, symbol)
    }

    pub(super) fn assign(&mut self, pattern: &Pattern, value: Symbol) -> Flow<()> {
        match pattern {
            Pattern::Place(Place::Global(_)) => unreachable!("a function assigns only its locals"),
            Pattern::Place(Place::Local(slot)) => {
                let name = &self.frame.names[*slot];
                if let Symbol::Float(twins) = &value {
                    twins.float.name(name, &mut self.builder.circuit);
                }
                match value.plain() {
                    Symbol::Boolean(wire) => self.builder.circuit.name(*wire, name),
                    Symbol::Number(surd) if surd.index == 1 => {
                        self.builder.circuit.name(surd.radicand.numerator, name)
                    }
                    _ => {}
                }
                self.tracer.name(&value, name);
                self.locals[*slot] = value;
                Ok(())
            }
            Pattern::Item(place, indices, span) => self.at(*span, |this| {
                let (indices, tuple) = (this.values(indices)?, this.read(*place)?);
                let changed = this
                    .tracer
                    .with_item(&mut this.builder, &tuple, &indices, value)?;
                this.assign(&Pattern::Place(*place), changed)
            }),
            Pattern::Tuple(patterns, span) => self.at(*span, |this| {
                let items = value.tuple(&this.builder)?;
                let (expected, found) = (patterns.len(), items.len());
                if expected != found {
                    return this.builder.refuse(Refusal::Unpack { expected, found });
                }
                let mut pairs = patterns.iter().zip(items.iter());
                pairs.try_for_each(|(pattern, item)| this.assign(pattern, item.clone()))
            }),
        }
    }
}

fn narrowed(builder: &mut Builder, symbol: Symbol) -> Flow<Symbol> {
    match symbol {
        Symbol::Number(mut surd) => {
            surd.radicand.numerator = builder.on_this_path(surd.radicand.numerator);
            Symbol::of_number(surd, builder)
        }
        Symbol::Sum(sum) if let Some(mut root) = sum.as_root.clone() => {
            root.radicand.numerator = builder.on_this_path(root.radicand.numerator);
            let narrowed = sum.map(|it| it.with_numerator(builder.on_this_path(it.numerator)));
            Symbol::of_sum(
                Sum {
                    as_root: Some(root),
                    ..narrowed
                },
                builder,
            )
        }
        Symbol::Float(twins) => {
            let fixed = narrowed(builder, twins.fixed.clone())?;
            Ok(Symbol::of_twins(twins.float.clone(), Some(fixed)))
        }
        Symbol::Typed(inner, declared) => Ok(narrowed(builder, (*inner).clone())?.typed(declared)),
        Symbol::Known(Value::Nothing) => builder.refuse(Refusal::NoValue),
        other => Ok(other),
    }
}
