//! Floats as operands of formulas, and roundings to floats.

use std::rc::Rc;

use radicand_builtins::Value;
use radicand_numbers::floats::{FloatFormat, ROUNDING_CODES};
use radicand_numbers::{Number, Rounding};

use super::choices::Pick;
use super::nodes::is_number;
use super::operators::fraction;
use super::state::{Meaning, Recipe, Tracer};
use crate::circuit::{Shape, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::builtins::{Call, rounding_code};
use crate::elaborate::symbols::symbol::Symbol;
use crate::formula::{Float, Grid, Id};

/// The bits of the call's first argument, which the exact circuit has checked.
fn operand_bits(builder: &mut Builder, bits: &Symbol, format: FloatFormat) -> Flow<Wire> {
    let bits = bits.integer(builder)?;
    Ok(builder
        .circuit
        .narrow(bits, &Shape::unsigned(format.width()).range()))
}

impl Tracer {
    pub(super) fn decode_float(
        &mut self,
        builder: &mut Builder,
        call: &Call,
        recipe: Recipe,
    ) -> Flow<Option<Symbol>> {
        let arguments = self.all_exact(builder, &call.arguments)?;
        let (exact, format) = (recipe(builder, &arguments)?, call.float_format());
        let bits = operand_bits(builder, &arguments[0], format)?;
        self.graph.span = builder.circuit.span;
        let id = self.graph.float(Float {
            bits,
            format,
            can_be_zero: true,
            can_be_negative: builder.circuit.width(bits) == format.width(),
        })?;
        self.floats.insert(id, exact);
        if let Some(name) = &builder.circuit[builder.circuit.bare(bits)].name {
            self.graph.name(id, name);
        }
        Ok(Some(self.defer(
            builder,
            Meaning::Real(id),
            &arguments,
            recipe,
        )))
    }

    pub(super) fn encode_float(
        &mut self,
        builder: &mut Builder,
        call: &Call,
        recipe: Recipe,
    ) -> Flow<Option<Symbol>> {
        if !is_number(&call.arguments[0]) || call.arguments[0].known().is_some() {
            return Ok(None);
        }
        let id = self.node(builder, &call.arguments[0])?;
        let bits = self.round_to_float(builder, id, call, recipe.clone())?;
        self.with_flags(builder, bits, call, recipe)
    }

    /// The root of an ordinary number is a formula. Every other operand has a constant result.
    pub(super) fn float_root(
        &mut self,
        builder: &mut Builder,
        call: &Call,
        recipe: Recipe,
    ) -> Flow<Option<Symbol>> {
        let mut arguments = self.all_exact(builder, &call.arguments)?;
        recipe(builder, &arguments)?;
        let (format, Some(index)) = (call.float_format(), fraction(builder, &arguments[1])) else {
            self.opaque.push((builder.circuit.span, Rounding::Truncate));
            return Ok(None);
        };
        let (bits, top) = (
            operand_bits(builder, &arguments[0], format)?,
            format.width() - 1,
        );
        let is_even = index.numer() % 2 == 0;
        self.graph.span = builder.circuit.span;
        let operand = self.graph.float(Float {
            bits,
            format,
            can_be_zero: false,
            can_be_negative: !is_even,
        })?;
        let root = self.graph.power(operand, index.recip())?;
        let ordinary = self.round_to_float(builder, root, call, recipe.clone())?;

        // The interpreter gives the constants. No mode or flag changes them.
        arguments[3..].fill(Symbol::NOTHING);
        let mut result_for = |builder: &mut Builder, operand: u128| {
            arguments[0] =
                Symbol::Known(Value::from(Number::from(num_bigint::BigInt::from(operand))));
            recipe(builder, &arguments)?.integer(builder)
        };
        let (minus, infinity) = (1 << top, format.infinity());
        let operands = [0, minus, infinity, minus | infinity, format.not_a_number()];
        let results = operands
            .into_iter()
            .map(|operand| result_for(builder, operand));
        let (results, circuit) = (results.collect::<Flow<Vec<_>>>()?, &mut builder.circuit);
        let (sign, size) = (circuit.bit(bits, top), circuit.low_bits(bits, top));
        let (is_zero, is_infinite) = (circuit.equals(size, 0), circuit.equals(size, infinity));
        let for_zero = circuit.select(sign, results[1], results[0]);
        let for_infinity = circuit.select(sign, results[3], results[2]);
        let for_others = circuit.select(is_infinite, for_infinity, results[4]);
        let special = circuit.select(is_zero, for_zero, for_others);
        let has_digits = circuit.is_below(if is_even { bits } else { size }, infinity);
        let has_size = circuit.not(is_zero);
        let is_ordinary = circuit.and(has_digits, has_size);
        circuit.name(is_ordinary, "is_ordinary");
        circuit.name(special, "special");
        let special = Symbol::of_integer(special, builder)?;
        let result = self.pick(builder, Pick::FirstIf(is_ordinary), [&ordinary, &special])?;
        self.with_flags(builder, result, call, recipe)
    }

    fn round_to_float(
        &mut self,
        builder: &mut Builder,
        id: Id,
        call: &Call,
        recipe: Recipe,
    ) -> Flow<Symbol> {
        let (format, code) = (call.float_format(), rounding_code(builder, call)?);
        let circuit = &mut builder.circuit;
        let mut is = |mode| {
            let place = ROUNDING_CODES.iter().position(|&own| own == mode);
            circuit.equals(code, place.unwrap_or(0))
        };
        let [cuts, falls, rises] =
            [Rounding::Truncate, Rounding::Floor, Rounding::Ceiling].map(&mut is);
        let grows = [falls, rises].map(|inwards| {
            let stays = circuit.or(cuts, inwards);
            circuit.not(stays)
        });
        let mode = match grows.iter().all(|&wire| circuit.is(wire, 1)) {
            true => Rounding::Even,
            false => Rounding::Truncate,
        };
        let range = Shape::unsigned(format.width()).range();
        let wire = self.new_rounding(builder, id, Grid::Float { format, grows }, mode, range);
        let declared = call.result_type().expect("a float has a type");
        let estimate = Symbol::of_integer(wire, builder)?.typed(declared);
        let bits: Recipe = Rc::new(move |builder, arguments| {
            let result = recipe(builder, arguments)?;
            Ok(result.items().map_or(result, |items| items[0].clone()))
        });
        Ok(self.defer_rounding(builder, estimate, &call.arguments, bits))
    }

    /// Flags are conditions, so they come from the exact circuit.
    fn with_flags(
        &mut self,
        builder: &mut Builder,
        bits: Symbol,
        call: &Call,
        recipe: Recipe,
    ) -> Flow<Option<Symbol>> {
        if !call.is_true("flags") {
            return Ok(Some(bits));
        }
        let arguments = self.all_exact(builder, &call.arguments)?;
        let mut items = recipe(builder, &arguments)?.tuple(builder)?.to_vec();
        items[0] = bits;
        Symbol::of_items(items, builder).map(Some)
    }
}
