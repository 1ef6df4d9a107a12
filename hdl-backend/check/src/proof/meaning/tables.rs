//! ROMs and interpolation, as a second step from the elaborated circuit.
//!
//! A solver can do little with a table of roots. But a wire behind one is often equal to a wire of the
//! elaborated circuit, and both depend on few bits. Once every value of those has been tried, the
//! elaborated wire takes its place. Samples suggest the pairs, so nothing rests on how a pass works.

use std::collections::{HashMap, HashSet};

use num_traits::Zero;
use radicand_hdl::circuit::{Operation, Wire};
use radicand_hdl::design::Design;

use super::allowance::Halt;
use super::decide::{Decider, Listed, try_every_value};
use super::wires::{Excess, Signal, Signals, translate};

/// More equals than this, for one wire, are constant on the samples rather than alike.
const MOST_CANDIDATES: usize = 3;

/// The wires that depend on such an operation, in order.
fn behind(design: &Design, is_source: fn(&Operation) -> bool) -> Vec<Wire> {
    let (mut found, mut live) = (HashSet::new(), design.live());
    live.retain(|&wire| {
        let node = &design.circuit[wire];
        (is_source(&node.operation) || node.operands.iter().any(|it| found.contains(it)))
            && found.insert(wire)
    });
    // Neither a core nor a mere copy has a value of its own.
    live.retain(|&wire| {
        let operation = &design.circuit[wire].operation;
        !matches!(
            operation,
            Operation::Core(_) | Operation::Narrow(_) | Operation::Hold | Operation::Delay(_)
        )
    });
    live
}

/// The signals of `design`, in terms of the earlier circuit's wherever they have been shown to be equal.
pub fn signals(
    decider: &Decider,
    (earlier, known): (&Design, &Signals),
    design: &Design,
    excess: Excess,
) -> Result<Signals, Halt> {
    let (terms, allowance) = (decider.terms, decider.allowance);
    let plain = translate(terms, design, excess, allowance, |_, _| Ok(()))?;
    let values: HashSet<_> = known.values().map(|signal| signal.value).collect();
    let mut wanted = behind(design, |operation| matches!(operation, Operation::Table(_)));
    wanted.retain(|wire| !values.contains(&plain[wire].value));
    let offered = behind(earlier, |operation| matches!(operation, Operation::Core(_)));
    if wanted.is_empty() || offered.is_empty() {
        return Ok(plain);
    }

    let all =
        (wanted.iter().map(|wire| &plain[wire])).chain(offered.iter().map(|wire| &known[wire]));
    let mut program = terms.program(decider.inputs, all.flat_map(|it| [it.value, it.is_sound]));
    let mut candidates: HashMap<_, _> =
        wanted.iter().map(|&wire| (wire, offered.clone())).collect();
    for point in decider.samples {
        allowance.check()?;
        program.run_on(point);
        let shown = |signal: &Signal| {
            (!program.get(signal.is_sound).is_zero()).then(|| program.get(signal.value))
        };
        for (wire, others) in &mut candidates {
            let own = shown(&plain[wire]);
            others.retain(|other| shown(&known[other]).is_none_or(|value| own == Some(value)));
        }
    }

    translate(terms, design, excess, allowance, |wire, signal| {
        let others = candidates
            .get(&wire)
            .filter(|_| !values.contains(&signal.value));
        for other in others
            .into_iter()
            .flatten()
            .take(MOST_CANDIDATES)
            .map(|other| &known[other])
        {
            let agrees = terms.and(signal.is_sound, terms.equal(signal.value, other.value));
            let listed = try_every_value(terms, other.is_sound, agrees, allowance)?;
            if let Listed::Holds = listed {
                let bounds = other
                    .bounds
                    .overlap(&signal.bounds)
                    .unwrap_or(other.bounds.clone());
                *signal = Signal {
                    bounds,
                    ..other.clone()
                };
                break;
            }
        }
        Ok(())
    })
}
