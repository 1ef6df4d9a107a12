//! Roundings to a fixed unit. Each gets a wire of its own, on which the rest of the circuit is built.

use std::rc::Rc;

use num_rational::BigRational;
use radicand_builtins::Overflow;
use radicand_numbers::Rounding;

use super::nodes::is_number;
use super::state::{Meaning, Recipe, Tracer};
use crate::circuit::{Operation, Range, Wire};
use crate::elaborate::builder::{Builder, Flow, Stop};
use crate::elaborate::builtins::Call;
use crate::elaborate::symbols::rounding::round;
use crate::elaborate::symbols::symbol::Symbol;
use crate::elaborate::symbols::types::{integers, port_format};
use crate::formula::{self, Constant, Grid, Id, Interval, Role, Route};
use crate::refusal::Refusal;

/// A result that can be this many times too large for its type is cut short.
const MOST_SPARE_RANGE: f64 = 65_536.0;

/// What a number is rounded to.
pub struct Steps {
    unit: BigRational,
    mode: Rounding,
    /// Those of the type, outside which a result saturates or is an error.
    limits: Option<Range>,
}

impl Steps {
    pub fn new(unit: BigRational, mode: Rounding) -> Self {
        let limits = None;
        Self { unit, mode, limits }
    }
}

/// The integers to which the numbers of an interval round.
fn rounded(steps: Interval, mode: Rounding) -> Interval {
    let each = |round: fn(f64) -> f64| Interval::new(round(steps.low), round(steps.high));
    match mode {
        Rounding::Truncate => each(f64::trunc),
        Rounding::Floor => each(f64::floor),
        Rounding::Ceiling => each(f64::ceil),
        Rounding::Nearest | Rounding::Even => steps + Interval::within(0.5),
    }
}

impl Tracer {
    pub(super) fn new_rounding(
        &mut self,
        builder: &mut Builder,
        formula: Id,
        grid: Grid,
        mode: Rounding,
        range: Range,
    ) -> Wire {
        // The ports count upwards from 0, and these count downwards.
        let input = Operation::Input(usize::MAX - self.roundings.len());
        let rounding = formula::Rounding {
            formula,
            grid,
            mode,
            wire: builder.circuit.node(input, &[], range),
            role: Role::Final,
            span: builder.circuit.span,
        };
        let wire = rounding.wire;
        self.roundings.push((rounding, None));
        wire
    }

    /// The symbol of the rounding that was added last.
    pub(super) fn defer_rounding(
        &mut self,
        builder: &Builder,
        estimate: Symbol,
        operands: &[Symbol],
        recipe: Recipe,
    ) -> Symbol {
        let position = self.roundings.len() - 1;
        let route = self.route(Route::Rounded(position));
        let symbol = self.defer(
            builder,
            Meaning::Rounded { route, estimate },
            operands,
            recipe,
        );
        if let Symbol::Formula(entry) = symbol {
            self.roundings[position].1 = Some(entry);
        }
        symbol
    }

    /// The recipe gives the exact result from the operands.
    pub(super) fn round(
        &mut self,
        builder: &mut Builder,
        number: &Symbol,
        Steps { unit, mode, limits }: Steps,
        operands: &[Symbol],
        recipe: Recipe,
    ) -> Flow<Symbol> {
        let exactly = |this: &mut Self, builder: &mut Builder| {
            let operands = this.all_exact(builder, operands)?;
            recipe(builder, &operands)
        };
        if number.known().is_some() || self.is_on_grid(builder, number, &unit)? {
            return exactly(self, builder);
        }
        if !is_number(number) {
            self.opaque.push((builder.circuit.span, mode));
            return exactly(self, builder);
        }
        let id = self.node(builder, number)?;
        let factor = builder.fold(Constant::new(
            unit.recip().into(),
            builder.callable.context(),
        ))?;
        let steps = self.graph[id].facts.range * factor.range;
        let mut results = rounded(steps, mode);
        if self.max_error < Some(1.0) {
            results = results.hull(rounded(steps, Rounding::Nearest));
        }
        // A result far beyond its type, as a float's or a quotient's can be, needs no wire that holds it.
        let reach = limits
            .as_ref()
            .map(|it| Interval::of_range(&Range::new(&it.low * 2 - 1, &it.high * 2 + 1)));
        let cut = reach.filter(|reach| results.size() > MOST_SPARE_RANGE * reach.size());
        let Some(results) = cut
            .map_or(results, |reach| results.clamped(reach))
            .integers()
        else {
            self.opaque.push((builder.circuit.span, mode));
            return match (exactly(self, builder), self.graph.worst_cancellation(id)) {
                (Err(Stop::Refused(_)), Some(sum)) => {
                    builder.at(self.graph[sum].span, |it| it.refuse(Refusal::Cancellation))
                }
                (outcome, _) => outcome,
            };
        };
        // The estimate is kept within the bits of the exact result, so it overflows no type that
        // the exact one is sure to fit.
        let mut range = results.shape().range();
        if let Some(limits) = limits.as_ref().filter(|it| it.covers(&results)) {
            range = range.overlap(limits).unwrap_or(range);
        }
        let grid = Grid::Fixed {
            unit: unit.clone(),
            limits: limits.as_ref().map_or(Interval::ALL, Interval::of_range),
            is_cut: cut.is_some(),
        };
        let wire = self.new_rounding(builder, id, grid, mode, range);
        let estimate = Symbol::of_number(builder.circuit.scaled(wire, unit), builder)?;
        Ok(self.defer_rounding(builder, estimate, operands, recipe))
    }

    fn is_on_grid(&self, builder: &mut Builder, number: &Symbol, unit: &BigRational) -> Flow<bool> {
        if !number.is_number() || self.is_real(builder, number)? {
            return Ok(false);
        }
        let quantity = number.quantity(builder)?;
        Ok(builder.circuit.is(quantity.denominator, 1) && (quantity.scale / unit).is_integer())
    }

    /// `build` is the recipe of the call. It finds its number rounded, and adds the rule for overflow.
    pub(super) fn fit(
        &mut self,
        builder: &mut Builder,
        call: &Call,
        build: Recipe,
    ) -> Flow<Symbol> {
        let declared = call
            .result_type()
            .expect("the interpreter has checked the options");
        let (unit, range) = (port_format(builder, declared)?.scale, integers(declared));
        let (mode, overflow) = (call.rounding(), call.choice("overflow", &Overflow::NAMES));
        let (factor, mut arguments) = (unit.denom().clone(), call.arguments.clone());
        let recipe: Recipe =
            Rc::new(move |builder, it| round(builder, &it[0], factor.clone(), mode));
        let steps = Steps {
            limits: (!matches!(overflow, Overflow::Wrap)).then(|| range.clone()),
            ..Steps::new(unit.clone(), mode)
        };
        let number = self.operand(builder, &arguments[0])?;
        arguments[0] = self.round(
            builder,
            &number,
            steps,
            std::slice::from_ref(&number),
            recipe,
        )?;
        let Some(&Meaning::Rounded { mut route, .. }) = self.meaning(&arguments[0]) else {
            return build(builder, &arguments);
        };
        let ends = [&range.low, &range.high].map(|end| &unit * end);
        match overflow {
            Overflow::Error => self.edges.push((route, ends)),
            Overflow::Wrap => route = self.route(Route::Wrapped(route, &ends[1] - &ends[0] + unit)),
            Overflow::Saturate => {
                for (is_greater, end) in [true, false].into_iter().zip(ends) {
                    let end = self.graph.constant(end)?;
                    let end = self.route(Route::Exact(end));
                    route = self.route(Route::Extreme(is_greater, route, end));
                }
            }
        }
        self.pass_on(builder, route, &arguments, build)
    }

    /// A step between roundings and a port. The same recipe serves for estimates and exact values.
    pub(super) fn pass_on(
        &mut self,
        builder: &mut Builder,
        route: usize,
        operands: &[Symbol],
        recipe: Recipe,
    ) -> Flow<Symbol> {
        let estimates = operands.iter().map(|it| self.estimates(builder, it));
        let estimates = estimates.collect::<Flow<Vec<_>>>()?;
        let estimate = recipe(builder, &estimates)?;
        Ok(self.defer(
            builder,
            Meaning::Rounded { route, estimate },
            operands,
            recipe,
        ))
    }

    /// Applies `check`, which holds a value to a declared type. Roundings stay final through it.
    pub fn typed(
        &mut self,
        builder: &mut Builder,
        value: &Symbol,
        check: impl FnOnce(&mut Builder, &Symbol) -> Flow<Symbol>,
    ) -> Flow<Symbol> {
        if !self.is_involved(value) {
            return check(builder, value);
        }
        let estimates = self.estimates(builder, value)?;
        let checked = check(builder, &estimates)?;
        self.with_estimates(builder, value, &checked)
    }

    fn with_estimates(
        &mut self,
        builder: &mut Builder,
        value: &Symbol,
        checked: &Symbol,
    ) -> Flow<Symbol> {
        if let (true, Some(own), Some(checked)) =
            (self.is_involved(value), value.items(), checked.items())
        {
            let pairs = own.iter().zip(checked.iter());
            let items = pairs.map(|(own, checked)| self.with_estimates(builder, own, checked));
            return Symbol::of_items(items.collect::<Flow<_>>()?, builder);
        }
        let Some(Meaning::Rounded { route, estimate }) = self.meaning(value).cloned() else {
            return Ok(checked.clone());
        };
        let [before, after] = [estimate.quantity(builder)?, checked.quantity(builder)?];
        if checked.known().is_none() && !(&before.scale / &after.scale).is_integer() {
            // Whether the value is on the type's coarser grid depends on its last place.
            self.exact(builder, value)?;
        }
        let [before, after] = [before, after].map(|it| {
            let range = &builder.circuit[it.numerator].range;
            [&range.low, &range.high].map(|end| &it.scale * end)
        });
        if before != after {
            self.edges.push((route, after));
        }
        let (estimate, recipe): (_, Recipe) = (checked.clone(), Rc::new(|_, it| Ok(it[0].clone())));
        let meaning = Meaning::Rounded { route, estimate };
        Ok(self.defer(builder, meaning, std::slice::from_ref(value), recipe))
    }
}
