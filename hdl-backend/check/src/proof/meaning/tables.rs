//! ROMs and interpolation, as a second step from the elaborated circuit.
//!
//! A solver can do little with a table of roots. But a wire behind one is often equal to a wire of the
//! elaborated circuit, and both depend on few bits. Once every value of those has been tried, the
//! elaborated wire takes its place. An entry of a tuple in the source does so too. Samples suggest the pairs, so nothing rests on how a pass works.

use std::collections::{HashMap, HashSet};

use num_traits::{ToPrimitive, Zero};
use radicand_hdl::circuit::{Operation, Wire};
use radicand_hdl::design::Design;

use super::allowance::Halt;
use super::decide::{Decider, Listed, try_every_value};
use super::terms::{Step, Term, Terms};
use super::wires::{Excess, Signal, Signals, translate};

/// More equals than this, for one wire, are constant on the samples rather than alike.
const MOST_CANDIDATES: usize = 3;

/// Two addresses that agree at fewer places than this may do so by chance.
const FEWEST_ADDRESSES: usize = 4;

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

/// What may take the place of a wire.
struct Offer {
    signal: Signal,
    /// It is from the source, and so says nothing of whether the wire is sound.
    is_entry: bool,
}

/// The signals of `design`. Where they have been shown to be equal, they are those of the earlier
/// circuit, or the statement's `entries`.
pub fn signals(
    decider: &Decider,
    (earlier, known): (&Design, &Signals),
    entries: &[(Term, Term)],
    design: &Design,
    excess: Excess,
) -> Result<Signals, Halt> {
    let (terms, allowance) = (decider.terms, decider.allowance);
    let plain = translate(terms, design, excess, allowance, |_, _| Ok(()))?;
    let wanted = behind(design, |operation| matches!(operation, Operation::Table(_)));
    let of_entry = |&(value, is_sound): &(Term, Term)| Offer {
        signal: Signal {
            value,
            is_sound,
            bounds: terms.range(value),
            number: None,
        },
        is_entry: true,
    };
    let of_wire = |wire| Offer {
        signal: known[&wire].clone(),
        is_entry: false,
    };
    let results = behind(earlier, |operation| matches!(operation, Operation::Core(_)));
    let offers = Vec::from_iter(
        entries
            .iter()
            .map(of_entry)
            .chain(results.into_iter().map(of_wire)),
    );
    if wanted.is_empty() || offers.is_empty() {
        return Ok(plain);
    }
    let candidates = candidates(decider, &wanted, &plain, &offers)?;

    let addresses = addresses(decider, design, &plain, entries);
    let earlier_values: HashSet<_> = known.values().map(|signal| signal.value).collect();
    translate(terms, design, excess, allowance, |wire, signal| {
        if let Some(&(entry, offset)) = addresses.get(&wire) {
            readdress(terms, signal, entry, offset);
        }
        let is_new = !earlier_values.contains(&signal.value);
        let others = candidates
            .get(&wire)
            .into_iter()
            .flatten()
            .map(|&at| &offers[at]);
        for Offer {
            signal: other,
            is_entry,
        } in others
            .filter(|it| it.is_entry || is_new)
            .take(MOST_CANDIDATES)
        {
            if other.value == signal.value {
                break;
            }
            let are_equal = terms.equal(signal.value, other.value);
            let (is_sound, claim) = match is_entry {
                true => (terms.and(other.is_sound, signal.is_sound), are_equal),
                false => (other.is_sound, terms.and(signal.is_sound, are_equal)),
            };
            let listed = try_every_value(terms, other.is_sound, claim, allowance)?;
            if let Listed::Holds = listed {
                let bounds = other
                    .bounds
                    .overlap(&signal.bounds)
                    .unwrap_or(other.bounds.clone());
                *signal = Signal {
                    is_sound,
                    bounds,
                    ..other.clone()
                };
                break;
            }
        }
        Ok(())
    })
}

/// For each wanted wire: the numbers of the offers that equal it on the samples. Those that are
/// sound most often come first.
fn candidates(
    decider: &Decider,
    wanted: &[Wire],
    signals: &Signals,
    offers: &[Offer],
) -> Result<HashMap<Wire, Vec<usize>>, Halt> {
    let all = (wanted.iter().map(|wire| &signals[wire])).chain(offers.iter().map(|it| &it.signal));
    let mut program =
        (decider.terms).program(decider.inputs, all.flat_map(|it| [it.value, it.is_sound]));
    let mut candidates = HashMap::<_, _>::from_iter(
        wanted
            .iter()
            .map(|&wire| (wire, Vec::from_iter(0..offers.len()))),
    );
    let mut gaps = vec![0; offers.len()];
    for point in decider.samples {
        decider.allowance.check()?;
        program.run_on(point);
        let shown = |signal: &Signal| {
            (!program.get(signal.is_sound).is_zero()).then(|| program.get(signal.value))
        };
        let offered = Vec::from_iter(offers.iter().map(|offer| shown(&offer.signal)));
        (gaps.iter_mut().zip(&offered))
            .for_each(|(count, value)| *count += usize::from(value.is_none()));
        for (wire, others) in &mut candidates {
            let own = shown(&signals[wire]);
            others.retain(|&at| {
                offered[at].is_none()
                    || own == offered[at]
                    || (own.is_none() && offers[at].is_entry)
            });
        }
    }
    candidates
        .values_mut()
        .for_each(|others| others.sort_by_key(|&at| gaps[at]));
    Ok(candidates)
}

/// If the term is read from a table: its address, and the length of the table.
fn address(terms: &Terms, entry: Term) -> Option<(Term, i64)> {
    let node = terms.node(entry);
    let Step::Table(entries) = &node.step else {
        return None;
    };
    Some((node.operands[0], entries.len() as i64))
}

/// For each ROM whose address is, on the samples, that of one of the statement's entries plus a
/// constant: that entry, and the constant.
fn addresses(
    decider: &Decider,
    design: &Design,
    signals: &Signals,
    entries: &[(Term, Term)],
) -> HashMap<Wire, (Term, i64)> {
    let terms = decider.terms;
    let partner = |signal: &Signal| {
        let (own, length) = address(terms, signal.value)?;
        entries.iter().find_map(|&(entry, is_inside)| {
            let other = address(terms, entry)?.0;
            let counts = terms.and(is_inside, signal.is_sound);
            let mut program = terms.program(decider.inputs, [own, other, counts]);
            let (mut offsets, mut places) = (HashSet::new(), HashSet::new());
            for point in decider.samples {
                program.run_on(point);
                if !program.get(counts).is_zero() {
                    offsets.insert(
                        (program.get(own) - program.get(other))
                            .to_i64()?
                            .rem_euclid(length),
                    );
                    places.insert(program.get(own).clone());
                }
            }
            let offset = offsets.iter().next().filter(|_| offsets.len() == 1)?;
            (places.len() >= FEWEST_ADDRESSES).then_some((entry, *offset))
        })
    };
    let is_rom = |wire: &Wire| matches!(design.circuit[*wire].operation, Operation::Table(_));
    let roms = design.live().into_iter().filter(is_rom);
    roms.filter_map(|wire| Some((wire, partner(&signals[&wire])?)))
        .collect()
}

/// Reads the ROM at the address of the statement's entry. The wire is then sound only where the two
/// addresses agree, which leaves that for the solver to prove, with no table in its way.
fn readdress(terms: &Terms, signal: &mut Signal, entry: Term, offset: i64) {
    let node = terms.node(signal.value);
    if let (Step::Table(entries), Some((other, _))) = (&node.step, address(terms, entry)) {
        let other = terms.low_bits(terms.plus(other, offset), entries.len().ilog2().into());
        signal.is_sound = terms.and(signal.is_sound, terms.equal(node.operands[0], other));
        signal.value = terms.table(entries, other);
    }
}
