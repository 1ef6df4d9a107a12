//! The property `meaning`: the circuit after all passes computes what the source says, for every
//! input. `docs/meaning.md` has the argument.
//!
//! `statement` writes the source as `terms`, and `wires` the circuit, with the help of `partners`.
//! `decide` shows that they agree. A design of few input bits is compared with the interpreter on
//! every input instead. Whatever finds a fault, `confirm` has the last word on it.

mod allowance;
mod confirm;
mod decide;
mod partners;
mod statement;
mod terms;
mod wires;

use std::time::Duration;

use num_traits::Zero;
use radicand_hdl::design::{Design, Encoding, total_bits};
use radicand_hdl::{Architecture, Compiled};
use radicand_interp::{Cause, Diagnostic};
use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::coverage::points::{self, Point};
use crate::simulation::corners;
use crate::tools::ToolFolder;
use allowance::{Allowance, Halt};
use confirm::{confirm, is_answer};
use decide::Decider;
use statement::Statement;
use terms::{Term, Terms};
use wires::{Excess, Signals, translate};

/// How long the proof is tried, if it may be left to simulation.
pub const PATIENCE: Duration = Duration::from_secs(40);
/// Up to here, to try every input is quicker than to start a solver.
const FEW_BITS: u64 = 8;
/// Up to here, to try every input may succeed where the solver does not, and is left most of the time.
const LISTABLE_BITS: u64 = 18;
const MOST_BITS_TO_LIST: u64 = 32;
/// Of each kind: random inputs, and corners.
const SAMPLES: usize = 48;
/// Corners are taken for each input beside all the others, which is too many for a long array.
const MOST_INPUTS_WITH_CORNERS: usize = 32;

#[derive(Debug)]
pub enum Meaning {
    /// With the claim.
    Proved(String),
    /// With the bits of each input, and how the circuit differs from the interpreter there.
    Failed {
        operands: Vec<String>,
        description: String,
    },
    /// With the reason.
    Beyond(String),
    /// The certificate of `--max-error` does not prove the bound. With the reason.
    Uncertified(String),
}

pub const CLAIM: &str = "the circuit gives the source's results and errors";

/// It takes about `limit` at most.
pub fn prove_meaning(compiled: &Compiled, limit: Duration) -> Result<Meaning, Diagnostic> {
    let allowance = Allowance::new(compiled.callable.context(), limit);
    let claim = match &compiled.budget {
        None => CLAIM.to_owned(),
        Some(budget) => match budget.check() {
            Ok(()) => format!(
                "the circuit equals its model program, whose certificate bounds the error by {}",
                budget.max_error
            ),
            Err(error) if error.cause() == Cause::Error => {
                return Ok(Meaning::Uncertified(error.to_string()));
            }
            Err(error) => return Err(error),
        },
    };
    let mut reason = String::new();
    for excess in [Excess::Spoils, Excess::IsCut] {
        match by_any_method(compiled, excess, allowance) {
            Ok(()) => return Ok(Meaning::Proved(claim)),
            Err(Halt::Suspect(point)) => match confirm(compiled, &point)? {
                Meaning::Beyond(unconfirmed) => reason = unconfirmed,
                failed => return Ok(failed),
            },
            Err(Halt::Beyond(reason)) => return Ok(Meaning::Beyond(reason)),
            Err(Halt::Fatal(error)) => return Err(error),
        }
    }
    Ok(Meaning::Beyond(reason))
}

fn by_any_method(compiled: &Compiled, excess: Excess, allowance: Allowance) -> Result<(), Halt> {
    let bits = total_bits(&compiled.scheduled.design.inputs);
    let by_listing = || by_every_input(compiled, excess, allowance);
    if bits <= FEW_BITS || compiled.options.architecture == Architecture::Table {
        return by_listing();
    }
    let share = allowance.left() / if bits <= LISTABLE_BITS { 3 } else { 1 };
    match by_statement(compiled, excess, allowance.at_most(share)) {
        Err(Halt::Suspect(point)) if excess == Excess::Spoils => Err(Halt::Suspect(point)),
        Err(first @ (Halt::Beyond(_) | Halt::Suspect(_))) if bits <= MOST_BITS_TO_LIST => {
            by_listing().map_err(|halt| match halt {
                Halt::Beyond(_) => first,
                other => other,
            })
        }
        outcome => outcome,
    }
}

fn input_terms(terms: &Terms, design: &Design) -> Vec<Term> {
    let each = design.inputs.iter().enumerate();
    each.map(|(position, format)| terms.input(position, format.shape.range()))
        .collect()
}

fn by_every_input(compiled: &Compiled, excess: Excess, allowance: Allowance) -> Result<(), Halt> {
    let (terms, design) = (Terms::default(), &compiled.scheduled.design);
    let (inputs, signals) = (
        input_terms(&terms, design),
        translate(&terms, design, excess, allowance, |_, _| Ok(()))?,
    );
    let (error, outputs) = (
        &signals[&design.error],
        design.outputs.iter().map(|it| &signals[&it.0]),
    );
    let are_sound = terms.all(outputs.clone().map(|output| output.is_sound));
    let is_sound = terms.and(error.is_sound, terms.or(error.value, are_sound));
    let results = Vec::from_iter(outputs.chain([error]).map(|signal| signal.value));
    let mut program = terms.program(&inputs, results.iter().copied().chain([is_sound]));
    let count = 1 << total_bits(&design.inputs);
    let is_complete = allowance.count_up(count, |number| {
        let point = points::numbered(&design.inputs, number);
        program.run_on(&point);
        let values = Vec::from_iter(results.iter().map(|&term| program.get(term).clone()));
        match !program.get(is_sound).is_zero() && is_answer(compiled, &point, &values)? {
            true => Ok(true),
            false => Err(Halt::Suspect(point)),
        }
    })?;
    match is_complete {
        true => Ok(()),
        false => Err(Halt::Beyond(
            "there are too many inputs to try in the time".to_owned(),
        )),
    }
}

fn samples(design: &Design) -> Vec<Point> {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut samples =
        Vec::from_iter((0..SAMPLES).map(|_| points::any(&design.inputs, &mut random)));
    if design.inputs.len() <= MOST_INPUTS_WITH_CORNERS {
        let corners = corners(design, &mut random);
        samples.extend(corners.choose_multiple(&mut random, SAMPLES).cloned());
    }
    samples
}

fn by_statement(compiled: &Compiled, excess: Excess, allowance: Allowance) -> Result<(), Halt> {
    let (terms, design, elaborated) = (
        &Terms::default(),
        &compiled.scheduled.design,
        &compiled.elaborated,
    );
    let (inputs, samples) = (input_terms(terms, design), samples(elaborated));
    let ports = Vec::from_iter(inputs.iter().copied().zip(&design.inputs));
    let formats = Vec::from_iter(design.outputs.iter().map(|output| &output.1));
    let widths = elaborated
        .live()
        .into_iter()
        .map(|wire| elaborated.circuit.width(wire));
    let longest_shift = widths.max().unwrap_or(0).max(64);
    let statement = Statement::new(
        terms,
        &compiled.callable,
        (&ports, &formats),
        longest_shift,
        allowance,
    )?;
    check_statement(compiled, terms, &inputs, &statement, &samples)?;

    // Of two equal terms the first is kept, so the plainer circuits go first. Nothing rests on them.
    let earlier = translate(terms, elaborated, excess, allowance, |_, _| Ok(()))?;
    if let Some(interpolated) = &compiled.interpolated {
        translate(
            terms,
            &interpolated.design,
            excess,
            allowance,
            |_, _| Ok(()),
        )?;
    }
    let decider = Decider {
        terms,
        inputs: &inputs,
        samples: &samples,
        has_floats: !elaborated.circuit.floats.is_empty(),
        folder: &ToolFolder::new(compiled.callable.context()).map_err(Diagnostic::from)?,
        allowance,
    };
    let signals = partners::signals(
        &decider,
        &statement,
        (elaborated, &earlier),
        (design, excess),
    )?;
    let goals = goals(terms, &statement, design, &signals);
    let mut program = terms.program(&inputs, goals.iter().copied());
    for point in &samples {
        program.run_on(point);
        if goals.iter().any(|&goal| program.get(goal).is_zero()) {
            return Err(Halt::Suspect(point.clone()));
        }
    }
    goals.iter().try_for_each(|&goal| decider.prove(goal))
}

/// The statement is a second reading of the language, so it is held against the first.
fn check_statement(
    compiled: &Compiled,
    terms: &Terms,
    inputs: &[Term],
    statement: &Statement,
    samples: &[Point],
) -> Result<(), Halt> {
    let results = Vec::from_iter(statement.tops());
    let mut program = terms.program(inputs, results.iter().copied().chain([statement.is_void]));
    for point in samples {
        program.run_on(point);
        let mut values = Vec::from_iter(results.iter().map(|&term| program.get(term).clone()));
        for (value, (_, format)) in values.iter_mut().zip(compiled.outputs()) {
            *value = points::encode(format, value.clone());
        }
        if !program.get(statement.is_void).is_zero() || !is_answer(compiled, point, &values)? {
            return Err(Halt::Suspect(point.clone()));
        }
    }
    Ok(())
}

/// Together these say that the design is right.
fn goals(terms: &Terms, statement: &Statement, design: &Design, signals: &Signals) -> Vec<Term> {
    let error = &signals[&design.error];
    let mut goals = vec![
        terms.not(statement.is_void),
        error.is_sound,
        terms.equal(error.value, statement.error),
    ];
    for ((wire, format), &(mut result, is_whole)) in design.outputs.iter().zip(&statement.results) {
        let signal = &signals[wire];
        let (value, fits) = match format.encoding {
            Encoding::Decimal => {
                let (digits, numbers) = (format.shape.width / 4, points::integers(format));
                match &signal.number {
                    Some((number, bounds)) if numbers.covers(bounds) => {
                        (*number, terms.constant(1))
                    }
                    _ => {
                        let fits = terms.is_within(result, &numbers);
                        result = terms.write_decimal(result, digits);
                        (signal.value, fits)
                    }
                }
            }
            _ if format.shape.range().covers(&signal.bounds) => (signal.value, terms.constant(1)),
            _ => (
                signal.value,
                terms.is_within(signal.value, &format.shape.range()),
            ),
        };
        let agrees = terms.and(is_whole, terms.equal(value, result));
        goals.push(terms.or(error.value, terms.and(signal.is_sound, fits)));
        goals.push(terms.or(error.value, terms.implies(signal.is_sound, agrees)));
    }
    let mut seen = std::collections::HashSet::new();
    goals.retain(|&goal| seen.insert(goal));
    goals
}
