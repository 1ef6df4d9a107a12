//! Wires that equal something plainer, though they are built in another way.
//!
//! One such pair, as when two shifters differ, would make all that follows differ too. So each is proved
//! equal by itself, in order, and the *partner* takes the wire's place. What follows then has one normal
//! form on both sides. A partner is a term of the statement, or the result of a core that a table has
//! replaced. Samples suggest the pairs, so nothing rests on how a pass works.

use std::collections::{HashMap, HashSet};
use std::time::Duration;

use num_bigint::BigInt;
use num_traits::Zero;
use radicand_hdl::circuit::{Operation, Wire};
use radicand_hdl::design::Design;

use super::allowance::Halt;
use super::decide::{Decider, Glance, Listed, try_every_value};
use super::statement::Statement;
use super::terms::Term;
use super::wires::{Excess, Signal, Signals, translate};
use crate::coverage::points::Point;

/// More equals than this, for one wire, are alike only on the samples.
const MOST_CANDIDATES: usize = 3;
/// After this many pairs that stay undecided, the statement and the circuit have little more in common.
const MOST_UNDECIDED: usize = 4;
const TIME_FOR_A_TERM: Duration = Duration::from_secs(1);

#[derive(Clone)]
enum Partner {
    /// A term of the statement, and where it counts: an entry of a tuple does only if the index is inside.
    Stated { value: Term, counts: Term },
    /// A wire of the elaborated circuit. It is worth all the time, as a solver can do little with a table of roots.
    Elaborated(Signal),
}

impl Partner {
    /// Its value, and where a wire must equal that.
    fn terms(&self) -> [Term; 2] {
        match self {
            Self::Stated { value, counts } => [*value, *counts],
            Self::Elaborated(signal) => [signal.value, signal.is_sound],
        }
    }
}

/// The wires that depend on such an operation, in order.
fn behind(design: &Design, is_source: fn(&Operation) -> bool) -> Vec<Wire> {
    let (mut found, mut live) = (HashSet::new(), design.live());
    live.retain(|&wire| {
        let node = &design.circuit[wire];
        (is_source(&node.operation) || node.operands.iter().any(|it| found.contains(it)))
            && found.insert(wire)
    });
    live.retain(|&wire| has_own_value(design, wire));
    live
}

/// Neither a core nor a mere copy has.
fn has_own_value(design: &Design, wire: Wire) -> bool {
    !matches!(
        design.circuit[wire].operation,
        Operation::Core(_) | Operation::Narrow(_) | Operation::Hold | Operation::Delay(_)
    )
}

/// The signals of `design`, with a partner in the place of each that has one.
pub fn signals(
    decider: &Decider,
    statement: &Statement,
    (elaborated, known): (&Design, &Signals),
    (design, excess): (&Design, Excess),
) -> Result<Signals, Halt> {
    let (terms, allowance) = (decider.terms, decider.allowance);
    let plain = translate(terms, design, excess, allowance, |_, _| Ok(()))?;
    // Floats are rounded in another way on each side. The few partners there only hinder z3.
    let mut stated = match decider.has_floats {
        true => Vec::new(),
        false => terms.cone(statement.tops()),
    };
    // Of two that are alike, the later is what the rest of the statement reads.
    stated.reverse();
    let entries =
        (statement.entries.iter()).map(|&(value, counts)| Partner::Stated { value, counts });
    let results = behind(elaborated, |operation| {
        matches!(operation, Operation::Core(_))
    });
    let results = results
        .iter()
        .map(|it| Partner::Elaborated(known[it].clone()));
    let for_tables = Vec::from_iter(entries.chain(results));

    let wires = plain.values().flat_map(|it| [it.value, it.is_sound]);
    let offered = for_tables.iter().flat_map(Partner::terms);
    let traces = Traces::new(decider, wires.chain(offered).chain(stated.iter().copied()))?;
    let mut candidates = traces.always_alike(design, &plain, &stated, terms.constant(1));
    for wire in behind(design, |operation| matches!(operation, Operation::Table(_))) {
        let alike = traces.alike_where_they_count(&plain[&wire], &for_tables);
        candidates.entry(wire).or_default().extend(alike);
    }
    let mut search = Search {
        decider,
        elaborated: known.values().map(|signal| signal.value).collect(),
        doubts: Vec::new(),
        undecided: 0,
    };
    translate(terms, design, excess, allowance, |wire, signal| {
        search.adopt(signal, candidates.get(&wire).map_or(&[], Vec::as_slice))
    })
}

/// The values of some terms on each sample.
struct Traces(HashMap<Term, Vec<BigInt>>);

impl Traces {
    fn new(decider: &Decider, terms: impl Iterator<Item = Term>) -> Result<Self, Halt> {
        let mut traces = HashMap::from_iter(terms.map(|term| (term, Vec::new())));
        let mut program = (decider.terms).program(decider.inputs, traces.keys().copied());
        for point in decider.samples {
            decider.allowance.check()?;
            program.run_on(point);
            for (&term, trace) in &mut traces {
                trace.push(program.get(term).clone());
            }
        }
        Ok(Self(traces))
    }

    fn always_alike(
        &self,
        design: &Design,
        signals: &Signals,
        stated: &[Term],
        counts: Term,
    ) -> HashMap<Wire, Vec<Partner>> {
        let mut by_trace = HashMap::<_, Vec<_>>::new();
        for &value in stated {
            // Truths agree by chance too often.
            if HashSet::<_>::from_iter(&self.0[&value]).len() > 2 {
                let alike = by_trace.entry(&self.0[&value]).or_default();
                alike.push(Partner::Stated { value, counts });
            }
        }
        let own = signals.iter().filter(|it| has_own_value(design, *it.0));
        own.filter_map(|(&wire, it)| Some((wire, by_trace.get(&self.0[&it.value])?.clone())))
            .collect()
    }

    /// Those that count most often come first.
    fn alike_where_they_count(&self, signal: &Signal, partners: &[Partner]) -> Vec<Partner> {
        let (own, is_sound) = (&self.0[&signal.value], &self.0[&signal.is_sound]);
        let is_alike = |partner: &&Partner| {
            let [other, counts] = partner.terms().map(|term| &self.0[&term]);
            let mut samples = (0..own.len()).filter(|&at| !counts[at].is_zero());
            samples.all(|at| match is_sound[at].is_zero() {
                true => matches!(partner, Partner::Stated { .. }),
                false => own[at] == other[at],
            })
        };
        let mut alike = Vec::from_iter(partners.iter().filter(is_alike).cloned());
        alike.sort_by_key(|it| {
            self.0[&it.terms()[1]]
                .iter()
                .filter(|it| it.is_zero())
                .count()
        });
        alike
    }
}

struct Search<'a> {
    decider: &'a Decider<'a>,
    /// The values of the elaborated circuit's wires.
    elaborated: HashSet<Term>,
    /// Inputs that have told earlier pairs apart.
    doubts: Vec<Point>,
    undecided: usize,
}

impl Search<'_> {
    fn adopt(&mut self, signal: &mut Signal, candidates: &[Partner]) -> Result<(), Halt> {
        let terms = self.decider.terms;
        if candidates.iter().any(|it| it.terms()[0] == signal.value) {
            return Ok(());
        }
        let is_new = !self.elaborated.contains(&signal.value);
        let worthy =
            (candidates.iter()).filter(|it| is_new || matches!(it, Partner::Stated { .. }));
        for partner in worthy.take(MOST_CANDIDATES) {
            let [value, counts] = partner.terms();
            let are_equal = terms.equal(signal.value, value);
            let (is_sound, bounds, number) = match partner {
                Partner::Stated { .. } if self.is_plain(counts, are_equal)? => {
                    let is_sound = terms.and(counts, signal.is_sound);
                    (is_sound, terms.range(value), signal.number.clone())
                }
                Partner::Stated { .. } => continue,
                Partner::Elaborated(other) => {
                    let claim = terms.and(signal.is_sound, are_equal);
                    match try_every_value(terms, counts, claim, self.decider.allowance)? {
                        Listed::Holds => (counts, other.bounds.clone(), other.number.clone()),
                        Listed::FailsAt(_) | Listed::Open => continue,
                    }
                }
            };
            *signal = Signal {
                value,
                is_sound,
                bounds: bounds.overlap(&signal.bounds).unwrap_or(bounds),
                number,
            };
            break;
        }
        Ok(())
    }

    /// Whether it is soon shown that the conclusion holds wherever the premise does.
    fn is_plain(&mut self, premise: Term, conclusion: Term) -> Result<bool, Halt> {
        let Decider { terms, inputs, .. } = *self.decider;
        let claim = terms.implies(premise, conclusion);
        let mut program = terms.program(inputs, [claim]);
        let mut fails_at = |point: &Point| {
            program.run_on(point);
            program.get(claim).is_zero()
        };
        if self.undecided >= MOST_UNDECIDED || self.doubts.iter().any(&mut fails_at) {
            return Ok(false);
        }
        match self.decider.glance_at(claim)? {
            Glance::Holds => return Ok(true),
            Glance::Doubt(point) if fails_at(&point) => {
                self.doubts.push(point);
                return Ok(false);
            }
            Glance::Doubt(_) | Glance::Open => {}
        }
        let time = self.decider.allowance.at_most(TIME_FOR_A_TERM);
        let listed = try_every_value(terms, premise, conclusion, time)?;
        self.undecided += usize::from(matches!(listed, Listed::Open));
        Ok(matches!(listed, Listed::Holds))
    }
}
