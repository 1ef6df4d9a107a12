//! From parameters to input ports, and from the result to output ports.

use std::collections::BTreeSet;

use radicand_builtins::Value;
use radicand_interp::{Callable, Diagnostic, with_stack};

use super::state::Elaborator;
use crate::circuit::{Circuit, Operation, Part, Range, Shape, Unit, Wire};
use crate::design::{Design, Encoding, Format};
use crate::elaborate::builder::{Builder, Flow, Stop, survivor};
use crate::elaborate::symbols::symbol::Symbol;
use crate::elaborate::symbols::types::port_format;
use crate::formula::Trace;
use crate::options::Options;
use crate::ports::{self, Input, identifier, last_expression};
use crate::refusal::{Refusal, check_size};

/// The design of a function, and the globals that it has taken as constants.
pub fn elaborate(
    callable: &Callable,
    options: Options,
) -> Result<(Design, BTreeSet<usize>), Diagnostic> {
    let (elaborator, design, _) = walk(callable, options)?;
    Ok((design, elaborator.globals_read))
}

/// The function with its final roundings set apart. The options have a `max_error`.
pub fn trace(callable: &Callable, options: Options) -> Result<Trace, Diagnostic> {
    let (elaborator, design, result) = walk(callable, options)?;
    Ok(elaborator
        .tracer
        .finish(design, elaborator.globals_read, &result))
}

fn walk(
    callable: &Callable,
    options: Options,
) -> Result<(Elaborator<'_>, Design, Symbol), Diagnostic> {
    let mut elaborator = Elaborator::new(Builder::new(callable, options));
    match survivor(elaborator.design()) {
        Ok(Some((design, result))) => {
            check_size(&design.circuit, callable)?;
            Ok((elaborator, design, result))
        }
        Err(Stop::Refused(diagnostic)) => Err(diagnostic),
        Ok(None) | Err(Stop::PathEnds) => Err((elaborator.builder.certain_error)
            .unwrap_or_else(|| Refusal::AlwaysFails.at(callable.entry().span, callable))),
    }
}

impl Elaborator<'_> {
    /// The design, and the function's value.
    fn design(&mut self) -> Flow<(Design, Symbol)> {
        let (callable, entry) = (self.builder.callable, self.builder.callable.entry());
        let (mut inputs, mut arguments, mut decimals) = (Vec::new(), Vec::new(), Vec::new());
        for (position, port) in ports::inputs(callable)?.iter().enumerate() {
            let (wire, format, symbol) =
                self.at(port.span, |this| input(&mut this.builder, position, port))?;
            if format.encoding == Encoding::Decimal {
                decimals.push((wire, format.shape.width / 4));
            }
            inputs.push(format);
            arguments.push(symbol);
        }
        let tuple = |items| Symbol::of_items(items, &mut self.builder);
        let arguments = ports::grouped(callable, arguments, tuple)?;
        let result = self.inline(entry, arguments)?;
        let mut outputs = Vec::new();
        self.at(last_expression(&entry.body).span, |this| {
            let result = this.tracer.estimates(&mut this.builder, &result)?;
            output(&mut this.builder, &result, &mut outputs)
        })?;

        let mut errors = std::mem::take(&mut self.builder.errors);
        let ports = Vec::from_iter(outputs.iter().map(|output| output.0));
        self.tracer
            .assign_roles(&mut self.builder, &ports, &errors)?;
        let results = ports.into_iter().chain(errors.clone());
        let live = self.builder.circuit.needed_by(results);
        for (wire, digits) in decimals {
            errors.push(bad_digits(&mut self.builder, wire, digits, &live));
        }
        let design = Design {
            error: self.builder.circuit.tree(&errors, Circuit::or),
            circuit: std::mem::take(&mut self.builder.circuit),
            inputs,
            outputs,
            is_tuple: result.items().is_some(),
        };
        Ok((design, result))
    }
}

fn input(builder: &mut Builder, position: usize, port: &Input) -> Flow<(Wire, Format, Symbol)> {
    let format = port_format(builder, port.declared)?;
    let wire = (builder.circuit).node(Operation::Input(position), &[], format.shape.range());
    builder.circuit.name(wire, &identifier(&port.name));
    let integer = match format.encoding {
        Encoding::Boolean => return Ok((wire, format, Symbol::Boolean(wire))),
        Encoding::Binary => wire,
        Encoding::Decimal => builder.circuit.decimal_value(wire, format.shape.width / 4),
    };
    let quantity = builder.circuit.scaled(integer, format.scale.clone());
    Ok((wire, format, Symbol::Number(quantity.into())))
}

/// A decimal core that reads the input checks its digits anyway, one block at a time.
fn bad_digits(builder: &mut Builder, input: Wire, digits: u64, live: &[Wire]) -> Wire {
    let circuit = &mut builder.circuit;
    let unpadded = |wire: Wire| match circuit[wire].operation {
        Operation::ShiftLeft(_) => circuit[wire].operands[0],
        _ => wire,
    };
    let reader = live.iter().find(|&&wire| {
        matches!(
            circuit[wire].operation,
            Operation::Core(Unit::DecimalRoot { .. })
        ) && unpadded(circuit[wire].operands[0]) == input
    });
    match reader {
        Some(&core) => circuit.part(core, Part::Error, Range::boolean()),
        None => circuit.node(Operation::BadDigits(digits), &[input], Range::boolean()),
    }
}

fn output(builder: &mut Builder, symbol: &Symbol, outputs: &mut Vec<(Wire, Format)>) -> Flow<()> {
    builder.spend(100)?;
    if let Some(items) = symbol.items() {
        return with_stack(|| {
            items
                .iter()
                .try_for_each(|item| output(builder, item, outputs))
        });
    }
    match symbol {
        Symbol::Known(Value::Nothing) => return builder.refuse(Refusal::NoValue),
        Symbol::Unusable(refusal) => return builder.refuse(refusal.clone()),
        Symbol::Typed(inner, declared) => {
            let format = port_format(builder, *declared)?;
            let quantity = inner.quantity(builder)?.times(&format.scale.recip());
            let (mut wire, _) = quantity.floor(&mut builder.circuit);
            if format.encoding == Encoding::Decimal {
                wire = builder.circuit.decimal_digits(wire).0;
            }
            outputs.push((wire, format));
            return Ok(());
        }
        _ if symbol.is_boolean() => {
            let format = Format::integer(Shape::unsigned(1), Encoding::Boolean);
            outputs.push((symbol.boolean(builder)?, format));
            return Ok(());
        }
        _ => {}
    }
    let quantity = symbol.quantity(builder)?;
    if !builder.circuit.is(quantity.denominator, 1) {
        return builder.refuse(Refusal::BareQuotient);
    }
    // The scale of a port is one over an integer, so that an integer's port needs none.
    let integer = builder
        .circuit
        .times(quantity.numerator, quantity.scale.numer());
    let (wire, mut format) = match builder.circuit.decimal_source(integer) {
        Some((decimal, _)) => {
            let digits = builder.circuit[integer].range.high.to_string().len() as u64;
            let format = Format::integer(Shape::unsigned(4 * digits), Encoding::Decimal);
            (decimal, format)
        }
        None => {
            let shape = builder.circuit[integer].range.shape();
            (integer, Format::integer(shape, Encoding::Binary))
        }
    };
    format.scale /= quantity.scale.denom();
    outputs.push((wire, format));
    Ok(())
}
