//! Replaces a root or a quotient of few bits by a ROM, where that is smaller. The logic before and
//! after the core goes into the ROM too, as far as that pays.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use num_bigint::BigInt;
use num_integer::Integer;
use radicand_numbers::{Context, Error};

use super::cone::{Cone, bits};
use crate::circuit::{Circuit, Operation, Range, Wire};
use crate::cost;
use crate::design::Design;
use crate::options::{Digits, Options};
use crate::schedule::best_closure;

/// The count of LUTs is rough, so a core stays unless it is a quarter larger than the ROM.
const MARGIN: (u64, u64) = (5, 4);
/// Filling one ROM evaluates at most this many nodes.
const MOST_WORK: u64 = 1 << 22;
/// More than any real cost, and more again than any sum of those.
const IMPOSSIBLE: i64 = 1 << 38;
const REQUIRED: i64 = 1 << 50;

/// Which wires of a cone come from the ROM, and which nodes are then no longer built.
struct Plan {
    columns: Vec<Wire>,
    saved: Vec<Wire>,
}

/// `None` if no core is worth replacing. One whose radix was asked for always stays.
pub fn replace_small_cores(
    design: &Design,
    options: Options,
    context: &Context,
) -> Result<Option<Design>, Error> {
    let (circuit, users) = (&design.circuit, design.users());
    let (mut gone, mut tables) = (HashSet::new(), HashMap::new());
    for core in design.live() {
        let is_core = matches!(circuit[core].operation, Operation::Core(_));
        if !is_core || gone.contains(&core) || options.digits != Digits::AsOperand {
            continue;
        }
        context.check()?;
        let Some(cone) = Cone::around(design, core, &users, &gone) else {
            continue;
        };
        let depth = 1 << cone.address_bits(circuit);
        let parts = users[&core].iter().flatten();
        let width = parts.map(|&part| circuit.width(part)).sum();
        let per_bit = cost::rom(depth, width, options.target.device()).div_ceil(width);
        let is_read_outside = |wire: Wire| {
            let is_inside = |user: Wire| cone.nodes.binary_search(&user).is_ok();
            !users[&wire].iter().all(|user| user.is_some_and(is_inside))
        };
        let plan = Plan::cheapest(circuit, &cone, per_bit, is_read_outside, options);
        if plan.saved.contains(&core)
            && depth * cone.nodes.len() as u64 <= MOST_WORK
            && plan.pays(circuit, depth, options)
        {
            let columns = fill(circuit, &cone, &plan.columns, context)?;
            let sources = Rc::new(cone.sources);
            for (&wire, entries) in plan.columns.iter().zip(columns) {
                tables.entry(wire).or_insert((sources.clone(), entries));
            }
            gone.extend(
                plan.saved
                    .iter()
                    .filter(|wire| !plan.columns.contains(wire)),
            );
        }
    }
    Ok((!tables.is_empty()).then(|| {
        design.rebuilt(|new, wires, wire| {
            if let Some((sources, entries)) = tables.get(&wire) {
                let start = new.constant(0);
                let address = sources.iter().fold(start, |high, source| {
                    let count = bits(circuit, *source);
                    let low = new.field(wires[source], 0, count);
                    new.concatenate(high, low, count)
                });
                let entry = new.look_up(address, entries);
                wires.insert(wire, new.standing_for(entry, &circuit[wire]));
            }
        })
    }))
}

impl Plan {
    /// Each wire that is needed comes from the ROM, at `per_bit` LUTs a bit, or from its own logic,
    /// which then needs its operands. The cheapest choice for all of them is a minimum cut.
    fn cheapest(
        circuit: &Circuit,
        cone: &Cone,
        per_bit: u64,
        is_read_outside: impl Fn(Wire) -> bool,
        options: Options,
    ) -> Self {
        // Item 2n says that node n is needed, and 2n + 1 that it keeps its logic.
        let (mut gains, mut needs) = (Vec::new(), Vec::new());
        for (number, &wire) in cone.nodes.iter().enumerate() {
            // A table must come after all the wires of its address.
            let is_early = cone.sources.iter().any(|&source| source > wire);
            let column = match is_early || matches!(circuit[wire].operation, Operation::Core(_)) {
                true => IMPOSSIBLE,
                false => (per_bit * circuit.width(wire)) as i64,
            };
            let logic = (cost::luts(circuit, wire, options) as i64).min(IMPOSSIBLE / 2);
            gains.extend([
                REQUIRED * i64::from(is_read_outside(wire)) - column,
                column - logic,
            ]);
            let operands = circuit[wire].operands.iter();
            let operands = operands.filter_map(|operand| cone.nodes.binary_search(operand).ok());
            needs.extend(
                operands
                    .chain([number])
                    .map(|needed| (2 * number + 1, 2 * needed)),
            );
        }
        let chosen = BTreeSet::from_iter(best_closure(&gains, needs.into_iter()));
        let (mut columns, mut saved) = (Vec::new(), Vec::new());
        for (number, &wire) in cone.nodes.iter().enumerate() {
            if !chosen.contains(&(2 * number + 1)) {
                saved.push(wire);
                columns.extend(chosen.contains(&(2 * number)).then_some(wire));
            }
        }
        Self { columns, saved }
    }

    /// Block RAMs come whole, so the price of a ROM is known only once its width is.
    fn pays(&self, circuit: &Circuit, depth: u64, options: Options) -> bool {
        let width = self.columns.iter().map(|&wire| circuit.width(wire)).sum();
        let saved = (self.saved.iter()).map(|&wire| cost::luts(circuit, wire, options));
        MARGIN.0 * cost::rom(depth, width, options.target.device()) <= MARGIN.1 * saved.sum::<u64>()
    }
}

/// The value in a range that has these low bits. For bits that none has, it is the value that
/// differs only in the top one: the other sources may still matter there, and a repeat saves logic.
fn value_with_bits(range: &Range, low_bits: u64, count: u64) -> BigInt {
    let period = BigInt::ONE << count;
    match &range.low + (low_bits - &range.low).mod_floor(&period) {
        value if value > range.high => value - period / 2,
        value => value,
    }
}

/// The entries of each column, by address.
fn fill(
    circuit: &Circuit,
    cone: &Cone,
    columns: &[Wire],
    context: &Context,
) -> Result<Vec<Vec<BigInt>>, Error> {
    let wires = [&cone.sources[..], &cone.nodes].concat();
    let places: HashMap<Wire, usize> = wires.iter().copied().zip(0..).collect();
    let last = cone
        .nodes
        .partition_point(|wire| Some(wire) <= columns.last());
    let (mut values, mut entries) = (Vec::new(), vec![Vec::new(); columns.len()]);
    for address in 0..1u64 << cone.address_bits(circuit) {
        context.check()?;
        values.clear();
        let mut below = cone.address_bits(circuit);
        for &source in &cone.sources {
            let count = bits(circuit, source);
            below -= count;
            values.push(value_with_bits(
                &circuit[source].range,
                address >> below,
                count,
            ));
        }
        for &wire in &cone.nodes[..last] {
            let of = |wire| {
                circuit
                    .value(wire)
                    .unwrap_or_else(|| &values[places[&wire]])
            };
            values.push(circuit.evaluate(wire, of));
        }
        for (column, wire) in entries.iter_mut().zip(columns) {
            column.push(values[places[wire]].clone());
        }
    }
    Ok(entries)
}
