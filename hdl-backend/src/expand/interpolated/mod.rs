//! `--arch interpolated`: puts a table and a few products in the place of each root and quotient.
//!
//! 1. `task` reads a core as the root of a constant times one wire over another.
//! 2. `reduction` shifts each wire into the range of a table.
//! 3. `estimate` evaluates a `polynomial` of each, and shifts back. That gives the result, or one more.
//! 4. `correction` tells which from the sign of the remainder. `low_product` gives its few bits.
//!
//! For a long quotient, `long_division` takes the last two steps once for each of a few digits.

mod correction;
mod estimate;
mod long_division;
mod low_product;
mod notes;
mod polynomial;
mod reduction;
mod task;

use std::collections::HashMap;

use num_bigint::BigInt;
use radicand_numbers::{Context, Error};

use crate::approximation::{Approximation, Goal};
use crate::circuit::{Circuit, Operation, Part, Root, Wire};
use crate::design::Design;
use crate::device::Device;
pub use notes::notes;
use task::Task;

/// Values that some wires should have together in a test, as at the edge of a segment.
pub type Aim = Vec<(Wire, BigInt)>;

/// A design with tables in place of its cores. Its products are not yet cut to fit the device.
pub struct Interpolated {
    pub design: Design,
    pub aims: Vec<Aim>,
}

impl Interpolated {
    /// Has any root or quotient been replaced?
    pub fn has_tables(&self) -> bool {
        !self.aims.is_empty()
    }
}

/// What the steps share while they build one root or quotient.
struct Site<'a> {
    circuit: &'a mut Circuit,
    device: &'a Device,
    /// Lanes that are alike need the same table, which is made once.
    tables: &'a mut HashMap<Goal, Option<Approximation>>,
    aims: &'a mut Vec<Aim>,
}

pub fn interpolate(
    design: &Design,
    device: &Device,
    context: &Context,
) -> Result<Interpolated, Error> {
    let (old, uses) = (&design.circuit, super::Uses::of(design));
    let (mut tables, mut aims) = (HashMap::new(), Vec::new());
    let mut answers = HashMap::<Wire, Option<Root>>::new();
    let design = design.rebuilt(|circuit, wires, wire| {
        let Operation::Part(part) = old[wire].operation else {
            return;
        };
        let core = old[wire].operands[0];
        let answer = answers.entry(core).or_insert_with(|| {
            // Once the work is cancelled, the cores stay, and the check below gives the error.
            context.check().ok()?;
            let divider = uses.divider_under(old, core);
            let task = Task::new(circuit, wires[&core], divider.map(|it| wires[&it]))?;
            let mut site = Site {
                circuit,
                device,
                tables: &mut tables,
                aims: &mut aims,
            };
            if site.suits_long_division(&task) {
                return site.long_division(&task);
            }
            let estimate = site.estimate(&task)?;
            Some(site.correct(&task, estimate))
        });
        let found = answer.and_then(|answer| match part {
            Part::Root | Part::Quotient => Some(answer.root),
            Part::Remainder => Some(answer.remainder),
            Part::Exact => Some(answer.exact),
            // No core that a table can replace has these.
            Part::Product | Part::Error => None,
        });
        wires.extend(found.map(|found| (wire, circuit.standing_for(found, &old[wire]))));
    });
    context.check()?;
    let live = design.live();
    aims.retain(|aim| aim.iter().all(|(wire, _)| live.binary_search(wire).is_ok()));
    Ok(Interpolated { design, aims })
}
