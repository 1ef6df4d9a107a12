//! Notes on a design that is larger than it need be, or than its ports suggest.

use std::collections::BTreeMap;

use radicand_interp::Callable;
use radicand_interp::ir::Span;

use crate::circuit::{Circuit, Material, Operation, Part, Wire};
use crate::cost;
use crate::design::{Design, total_bits};
use crate::options::{Architecture, Options};
use crate::refusal::MAX_TABLE_BITS;

/// The count of LUTs is rough, so a table must be this many times smaller to be suggested.
const TABLE_MARGIN: u64 = 2;
/// No design this small gets a note on its size.
const MODEST_LUTS: u64 = 2_000;
/// What a design may have for each bit of its ports.
const LUTS_PER_BIT: u64 = 30;
/// Work that is done this often was repeated by a loop, or by a built-in such as `is_power`.
const MANY: usize = 8;
const LONGEST_QUOTE: usize = 60;

/// `design` has been scheduled. `has_floats` says whether it reads any.
pub fn size_note(
    design: &Design,
    has_floats: bool,
    callable: &Callable,
    options: Options,
) -> Option<String> {
    let live = design.live().into_iter();
    let costs = Vec::from_iter(live.map(|wire| (wire, cost::luts(&design.circuit, wire, options))));
    let total = costs.iter().map(|cost| cost.1).sum();
    let outputs = design.outputs.iter().map(|output| output.1.shape.width);
    let port_bits = total_bits(&design.inputs) + outputs.sum::<u64>();
    let allowance = match options.architecture {
        Architecture::Iterative => LUTS_PER_BIT * port_bits,
        // A pipeline has about as many stages as bits.
        Architecture::Pipelined | Architecture::Interpolated => {
            (LUTS_PER_BIT + port_bits) * port_bits
        }
        Architecture::Table => return None,
    };
    if let Some(note) = table_note(design, total, options) {
        return Some(note);
    }
    let allowance = MODEST_LUTS.max(allowance) + 2 * inevitable(design, &costs, port_bits);
    let (span, wires, own) = (total > allowance).then(|| costliest(&design.circuit, &costs))??;
    let source = Vec::from_iter(callable.source_text(span).split_whitespace()).join(" ");
    let quote = match source.char_indices().nth(LONGEST_QUOTE) {
        Some((end, _)) => format!("{}…", &source[..end]),
        None => source,
    };
    Some(format!(
        "expect roughly {} LUTs, which is large for {port_bits} bits of ports; {}% of that is for `{}`. {}",
        two_digits(total),
        100 * own / total,
        radicand_interp::printable(&quote),
        advice(&design.circuit, &wires, port_bits, has_floats, options)
    ))
}

fn two_digits(count: u64) -> u64 {
    let unit = 10u64.pow(count.ilog10() - 1);
    count / unit * unit
}

fn table_note(design: &Design, total: u64, options: Options) -> Option<String> {
    let device = options.target.device();
    let address = Some(total_bits(&design.inputs)).filter(|&bits| bits <= MAX_TABLE_BITS)?;
    let varying = (design.results()).filter(|&wire| design.circuit.value(wire).is_none());
    let width = varying.map(|wire| design.circuit.width(wire)).sum();
    let blocks = device.rom_blocks(1 << address, width).max(1);
    let kilobits = blocks * device.block_ram.kilobits;
    (total > TABLE_MARGIN * blocks * device.block_ram.worth_luts).then(|| {
        format!("`--arch table` would be smaller: {kilobits} Kbit of block RAM, and one clock")
    })
}

/// The cost of the largest core or ROM that gives no more bits than the ports have. A seventh root
/// is large for its ports, but nothing in the source is to blame.
fn inevitable(design: &Design, costs: &[(Wire, u64)], port_bits: u64) -> u64 {
    let (circuit, costs) = (&design.circuit, BTreeMap::from_iter(costs.iter().copied()));
    let narrow = costs
        .keys()
        .filter(|&&wire| circuit.width(wire) <= port_bits);
    let each = narrow.map(|wire| match circuit[*wire].operation {
        Operation::Part(Part::Root) => costs[&circuit[*wire].operands[0]],
        Operation::Table(_) => costs[wire],
        _ => 0,
    });
    each.max().unwrap_or(0)
}

/// The piece of source that costs the most, its nodes with the costliest first, and their cost.
fn costliest(circuit: &Circuit, costs: &[(Wire, u64)]) -> Option<(Span, Vec<Wire>, u64)> {
    let mut costs = Vec::from_iter(costs.iter().filter(|cost| cost.1 > 0));
    let place = |wire: Wire| {
        (
            circuit[wire].span.source.0,
            circuit[wire].span.start,
            circuit[wire].span.end,
        )
    };
    costs.sort_by_key(|&&(wire, cost)| (place(wire), std::cmp::Reverse(cost)));
    let pieces = costs.chunk_by(|one, next| place(one.0) == place(next.0));
    let pieces = pieces.map(|piece| {
        let wires = Vec::from_iter(piece.iter().map(|cost| cost.0));
        (
            circuit[wires[0]].span,
            wires,
            piece.iter().map(|cost| cost.1).sum(),
        )
    });
    pieces.max_by_key(|piece| piece.2)
}

fn advice(
    circuit: &Circuit,
    wires: &[Wire],
    port_bits: u64,
    has_floats: bool,
    options: Options,
) -> String {
    let material = |wire: &Wire| circuit[*wire].operation.material();
    let widths = wires
        .iter()
        .flat_map(|&wire| circuit[wire].operands.iter().copied().chain([wire]));
    let widest = widths.map(|wire| circuit.width(wire)).max().unwrap_or(0);
    let cores = wires
        .iter()
        .filter(|wire| matches!(material(wire), Material::Core(_)))
        .count();
    let advice = match options.architecture {
        _ if options.max_error.is_some() => {
            "That is in the model program: try a larger `--max-error`, fewer places, or an `assert` \
             that keeps radicands and divisors away from zero"
        }
        _ if material(&wires[0]) == Material::Memory => {
            "That is a ROM: index it with fewer bits, or round its entries to binary places"
        }
        _ if widest > port_bits && has_floats => {
            return format!(
                "Its values have up to {widest} bits, since an exact sum of floats spans their whole \
                 range: try fixed point, or a format with a shorter exponent"
            );
        }
        _ if widest > port_bits && cores < MANY => {
            return format!(
                "Its values have up to {widest} bits, since a formula stays exact until it is rounded: \
                 if the last digit may change, round its parts first, as in `digits(…, 16, base=2)`"
            );
        }
        Architecture::Pipelined | Architecture::Interpolated if cores > 0 => {
            "A pipeline has a stage for each bit: try `--arch iterative`"
        }
        _ => {
            "It is built anew for each turn of a loop, each item and each case: try fewer of those, \
             or one at a time through a smaller design"
        }
    };
    advice.to_owned()
}
