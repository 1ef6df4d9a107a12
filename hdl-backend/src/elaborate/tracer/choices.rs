//! One value out of several: by a condition, by an index, or as the least or the greatest.

use std::rc::Rc;

use radicand_interp::ir::Comparison;
use radicand_interp::with_stack;

use super::nodes::is_number;
use super::state::{Meaning, Recipe, Tracer};
use crate::circuit::Wire;
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::symbols::choice::merge;
use crate::elaborate::symbols::compare::compare;
use crate::elaborate::symbols::items;
use crate::elaborate::symbols::symbol::Symbol;
use crate::formula::Route;

/// How one of two numbers is picked.
#[derive(Clone, Copy)]
pub enum Pick {
    FirstIf(Wire),
    /// The greater if the flag is set, and otherwise the lesser.
    Extreme(bool),
}

impl Tracer {
    /// `chosen` where the condition holds, and `other` elsewhere.
    pub fn merge(
        &mut self,
        builder: &mut Builder,
        condition: Wire,
        chosen: &Symbol,
        other: &Symbol,
    ) -> Flow<Symbol> {
        match (chosen, other) {
            (Symbol::Formula(first), Symbol::Formula(second)) if first == second => {
                return Ok(chosen.clone());
            }
            (Symbol::Tuple(first, _), Symbol::Tuple(second, _)) if Rc::ptr_eq(first, second) => {}
            _ if !self.is_involved(chosen) && !self.is_involved(other) => {}
            _ if is_number(chosen) && is_number(other) => {
                return self.pick(builder, Pick::FirstIf(condition), [chosen, other]);
            }
            _ if let (Some(first), Some(second)) = (chosen.items(), other.items())
                && first.len() == second.len() =>
            {
                let pairs = first.iter().zip(second.iter());
                let items =
                    pairs.map(|it| with_stack(|| self.merge(builder, condition, it.0, it.1)));
                return Symbol::of_items(items.collect::<Flow<_>>()?, builder);
            }
            _ => {}
        }
        merge(builder, condition, chosen, other)
    }

    pub(super) fn pick(
        &mut self,
        builder: &mut Builder,
        pick: Pick,
        pair: [&Symbol; 2],
    ) -> Flow<Symbol> {
        let recipe: Recipe = Rc::new(move |builder, it| match pick {
            Pick::FirstIf(condition) => merge(builder, condition, &it[0], &it[1]),
            Pick::Extreme(is_greater) => {
                let better = if is_greater {
                    Comparison::Greater
                } else {
                    Comparison::Less
                };
                let second_wins = compare(builder, better, &it[1], &it[0])?;
                merge(builder, second_wins, &it[1], &it[0])
            }
        });
        let operands = pair.map(Symbol::clone);
        if self.is_real(builder, pair[0])? || self.is_real(builder, pair[1])? {
            let (first, second) = (self.node(builder, pair[0])?, self.node(builder, pair[1])?);
            let id = match pick {
                Pick::FirstIf(condition) => self.choice(builder, condition, first, second)?,
                Pick::Extreme(is_greater) => self.graph.extreme(is_greater, first, second)?,
            };
            return Ok(self.defer(builder, Meaning::Real(id), &operands, recipe));
        }
        if pair.iter().all(|it| self.meaning(it).is_none()) {
            return recipe(builder, &operands);
        }
        let (first, second) = (
            self.route_of(builder, pair[0])?,
            self.route_of(builder, pair[1])?,
        );
        let route = self.route(match pick {
            Pick::FirstIf(condition) => Route::Choice(condition, first, second),
            Pick::Extreme(is_greater) => Route::Extreme(is_greater, first, second),
        });
        self.pass_on(builder, route, &operands, recipe)
    }

    fn route_of(&mut self, builder: &mut Builder, symbol: &Symbol) -> Flow<usize> {
        if let Some(&Meaning::Rounded { route, .. }) = self.meaning(symbol) {
            return Ok(route);
        }
        let id = self.node(builder, symbol)?;
        Ok(self.route(Route::Exact(id)))
    }

    pub fn item(&mut self, builder: &mut Builder, tuple: &Symbol, index: &Symbol) -> Flow<Symbol> {
        let index = self.exact(builder, index)?;
        let Some(all) = tuple.items().filter(|_| self.is_involved(tuple)) else {
            let tuple = self.exact(builder, tuple)?;
            return items::item(builder, &tuple, &index);
        };
        // The exact circuit finds the position, with its errors.
        let positions = (0..all.len() as i64).map(|at| Symbol::Known(at.into()));
        let positions = Symbol::of_items(positions.collect(), builder)?;
        let position = items::item(builder, &positions, &index)?.integer(builder)?;
        let mut found: Option<Symbol> = None;
        for (at, item) in all.iter().enumerate() {
            let is_here = builder.circuit.equals(position, at);
            found = match found {
                _ if builder.circuit.is(is_here, 0) => found,
                Some(others) => Some(self.merge(builder, is_here, item, &others)?),
                None => Some(item.clone()),
            };
        }
        Ok(found.unwrap_or(Symbol::NOTHING))
    }

    pub fn with_item(
        &mut self,
        builder: &mut Builder,
        tuple: &Symbol,
        indices: &[Symbol],
        new: Symbol,
    ) -> Flow<Symbol> {
        let indices = self.all_exact(builder, indices)?;
        let (tuple, new) = match indices.iter().all(|index| index.known().is_some()) {
            true => (tuple.clone(), new),
            false => (self.exact(builder, tuple)?, self.exact(builder, &new)?),
        };
        items::with_item(builder, &tuple, &indices, new)
    }
}
