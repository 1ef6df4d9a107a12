//! The first pass of `--arch table`: a circuit of nothing but ROMs, which the interpreter fills.

mod answers;
mod ports;

use std::collections::BTreeSet;

use radicand_interp::{Callable, Cause, Diagnostic};

use crate::circuit::{Circuit, Operation, Wire};
use crate::design::{Design, Format, total_bits};
use crate::elaborate::{elaborate, format_of};
use crate::options::Options;
use crate::ports::{Input, identifier, inputs};
use crate::refusal::{MAX_TABLE_BITS, Refusal, check_size};
use answers::Answers;
use ports::{declared_formats, encode};

/// A design with one table for each result, and the globals that its source names.
pub fn tabulate(
    callable: &Callable,
    options: Options,
) -> Result<(Design, BTreeSet<usize>), Diagnostic> {
    let (named, span) = (inputs(callable)?, callable.entry().span);
    let format = |port: &Input| {
        format_of(port.declared).ok_or_else(|| Refusal::TooWide.at(port.span, callable))
    };
    let inputs = named.iter().map(format).collect::<Result<Vec<_>, _>>()?;
    let bits = total_bits(&inputs);
    if bits > MAX_TABLE_BITS {
        let message = format!(
            "the inputs have {bits} bits in all, and a table takes at most {MAX_TABLE_BITS}"
        );
        let hint = "use narrower types, or `--arch iterative` or `--arch pipelined`";
        return Err(callable.diagnose(span, message, Some(hint.into())));
    }
    let answers = Answers::of(callable, &named, &inputs)?;
    // Where there is a circuit too, its ports read in the same way as the table's.
    let known = match elaborate(callable, options) {
        Ok((design, _)) => Vec::from_iter(design.outputs.into_iter().map(|port| Some(port.1))),
        Err(error) if error.cause() != Cause::Error => return Err(error),
        Err(_) => declared_formats(callable),
    };
    let known = Some(known).filter(|known| known.len() == answers.columns.len());

    let mut circuit = Circuit::default();
    circuit.span = span;
    let address = address(&mut circuit, &named, &inputs);
    let mut outputs = Vec::new();
    for (position, column) in answers.columns.iter().enumerate() {
        let known = known.as_ref().and_then(|known| known[position].clone());
        let (entries, format) =
            encode(column, known).map_err(|refusal| refusal.at(span, callable))?;
        outputs.push((circuit.look_up(address, &entries), format));
    }
    let failures = answers.failures.iter().map(|&fails| fails.into());
    let error = circuit.look_up(address, &Vec::from_iter(failures));
    check_size(&circuit, callable)?;
    let design = Design {
        circuit,
        inputs,
        outputs,
        is_tuple: answers.is_tuple,
        error,
    };
    Ok((design, named_globals(callable)))
}

/// The inputs side by side, the first on top.
fn address(circuit: &mut Circuit, named: &[Input], inputs: &[Format]) -> Wire {
    let mut address = circuit.constant(0);
    for (position, Format { shape, .. }) in inputs.iter().enumerate() {
        let input = circuit.node(Operation::Input(position), &[], shape.range());
        circuit.name(input, &identifier(&named[position].name));
        let bits = circuit.low_bits(input, shape.width);
        address = circuit.concatenate(address, bits, shape.width);
    }
    address
}

fn named_globals(callable: &Callable) -> BTreeSet<usize> {
    let program = callable.program();
    let functions = program.functions.iter().map(|function| &**function);
    let functions = functions.filter(|function| !function.span.is_in_library());
    let texts = functions.chain([callable.entry()]).flat_map(|function| {
        let text = callable.source_text(function.span);
        let words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
        words.filter(|word| !function.locals.iter().any(|local| local == word))
    });
    let words = BTreeSet::from_iter(texts);
    let slots = 0..program.globals.len();
    (slots.filter(|&slot| words.contains(&*program.globals[slot]))).collect()
}
