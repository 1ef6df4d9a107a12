//! Looks for the cheapest plan that keeps the bound. Nothing here is trusted: `check` judges the result.
//!
//! It starts from plans in which every value has the same number of bits, and changes one setting at
//! a time. A change is kept if it lowers the price plus a penalty on the error, which has no limit
//! as the error nears the bound. The penalty is then lowered in stages, down to nothing. So bits go
//! first where they cost the most and matter the least.

use std::collections::HashMap;

use radicand_interp::Diagnostic;

use super::plan::{Class, MOST_BITS, Problem, Setting};
use super::power::{Method, Request, Supply, TOLERANCES};
use crate::device::Area;

const FIRST_BITS: [u64; 14] = [
    6, 9, 12, 16, 20, 25, 31, 38, 48, 64, 90, 128, 180, MOST_BITS,
];
/// The place in [`TOLERANCES`] of the one just below 1.
const USUAL_TOLERANCE: usize = 2;
const MOST_SWEEPS: usize = 4;
/// The search ends when it has written this many steps of programs, so that its time is bounded and
/// its result is the same on every machine.
const MOST_STEPS: usize = 4_000_000;

#[derive(Clone)]
struct Candidate {
    settings: Vec<Setting>,
    price: f64,
    /// It grows without limit as an error nears its bound.
    strain: f64,
    full_bits: Vec<u64>,
}

impl Candidate {
    fn merit(&self, penalty: f64) -> f64 {
        self.price + penalty * self.strain
    }
}

struct Search<'a, 'b> {
    problem: &'a mut Problem<'b>,
    /// The share of each bound, above 1/2, that may be used.
    share: f64,
    areas: HashMap<Request, Option<Area>>,
    steps: usize,
}

/// `None` if no plan keeps the bound.
pub fn cheapest(problem: &mut Problem, share: f64) -> Result<Option<Vec<Setting>>, Diagnostic> {
    let context = &problem.trace.graph.context;
    let activity = context.progress.begin("choosing tables and widths");
    let mut search = Search {
        problem,
        share,
        areas: HashMap::new(),
        steps: 0,
    };
    let mut rivals = search.starts()?;
    let Some(least) = rivals.iter().map(|it| it.price).min_by(f64::total_cmp) else {
        return Ok(None);
    };
    rivals.retain(|it| it.price <= 4.0 * least);
    let mut penalty = least / 8.0;
    loop {
        rivals = rivals
            .into_iter()
            .map(|it| search.descend(it, penalty))
            .collect::<Result<_, _>>()?;
        rivals.sort_by(|one, other| one.merit(penalty).total_cmp(&other.merit(penalty)));
        let best = rivals[0].merit(penalty);
        activity.update(format!(
            "choosing tables and widths: worth about {:.0} LUTs",
            rivals[0].price
        ));
        rivals.dedup_by(|one, other| one.price == other.price);
        rivals.retain(|it| it.merit(penalty) <= best + 2.0 * penalty);
        match penalty {
            0.0 => return Ok(Some(rivals.swap_remove(0).settings)),
            ..4.0 => penalty = 0.0,
            _ => penalty /= 4.0,
        }
    }
}

impl Search<'_, '_> {
    /// `None` if the plan breaks a bound.
    fn judge(&mut self, settings: Vec<Setting>) -> Result<Option<Candidate>, Diagnostic> {
        self.problem.trace.graph.context.check()?;
        let (areas, device) = (&mut self.areas, self.problem.program.device);
        let mut estimate = |_, _, request: &Request| {
            let area = areas
                .entry(request.clone())
                .or_insert_with(|| request.goal().area(device));
            area.map(Supply::Estimate)
        };
        let outcome = self.problem.follow(&settings, &mut estimate, false);
        self.steps += self.problem.steps_of_plan();
        let (outputs, mut strain) = (&self.problem.outputs, 0.0);
        for (output, result) in outputs.iter().zip(&outcome.results) {
            let bound = 0.5 + (output.max_error - 0.5) * self.share;
            if !result.is_within(bound) {
                return Ok(None);
            }
            strain -= (1.0 - result.error / bound).ln() / outputs.len() as f64;
        }
        let (price, full_bits) = (outcome.price as f64, outcome.full_bits);
        Ok(Some(Candidate {
            settings,
            price,
            strain,
            full_bits,
        }))
    }

    /// For each method of taking powers, the first even plan that keeps the bound.
    fn starts(&mut self) -> Result<Vec<Candidate>, Diagnostic> {
        let (mut methods, mut found) = (Vec::from(&Method::ALL[..4]), Vec::new());
        let mut most = MOST_BITS;
        for bits in FIRST_BITS {
            for method in std::mem::take(&mut methods)
                .into_iter()
                .filter(|_| bits <= most)
            {
                let setting = |&class: &Class| Setting {
                    bits: if class == Class::Operand {
                        MOST_BITS
                    } else {
                        bits
                    },
                    own_bits: bits,
                    tolerance: USUAL_TOLERANCE,
                    method,
                };
                match self.judge(self.problem.classes.iter().map(setting).collect())? {
                    Some(candidate) => found.push(candidate),
                    None => methods.push(method),
                }
            }
            most = if found.is_empty() {
                most
            } else {
                most.min(2 * bits)
            };
        }
        Ok(found)
    }

    fn descend(&mut self, mut best: Candidate, penalty: f64) -> Result<Candidate, Diagnostic> {
        for _ in 0..MOST_SWEEPS {
            let before = best.merit(penalty);
            // From the results back to the operands, since a cut is worth more the earlier it comes.
            for class in (0..best.settings.len()).rev() {
                while let Some(better) = self.improve(&best, class, penalty)? {
                    best = better;
                }
            }
            if best.merit(penalty) >= before - penalty / 50.0 {
                break;
            }
        }
        Ok(best)
    }

    fn improve(
        &mut self,
        best: &Candidate,
        class: usize,
        penalty: f64,
    ) -> Result<Option<Candidate>, Diagnostic> {
        for setting in changes(
            self.problem.classes[class],
            best.settings[class],
            best.full_bits[class],
        ) {
            if self.steps > MOST_STEPS {
                break;
            }
            let mut settings = best.settings.clone();
            settings[class] = setting;
            if let Some(other) = self.judge(settings)?
                && other.merit(penalty) < best.merit(penalty) - 1e-6
            {
                return Ok(Some(other));
            }
        }
        Ok(None)
    }
}

/// The settings that are worth trying in place of this one. From `full_bits` on, nothing is cut.
fn changes(class: Class, now: Setting, full_bits: u64) -> Vec<Setting> {
    let near = |bits: u64, steps: &[i64]| {
        let each = steps
            .iter()
            .filter_map(move |&step| bits.checked_add_signed(step));
        Vec::from_iter(each.filter(|&bits| bits <= MOST_BITS))
    };
    let mut cuts = near(now.bits.min(full_bits), &[-1, -2, -5]);
    if now.bits < full_bits {
        cuts.extend([now.bits + 1, MOST_BITS]);
    }
    let mut all = Vec::from_iter(cuts.into_iter().map(|bits| Setting { bits, ..now }));
    let with_own = |steps: &[i64]| {
        near(now.own_bits, steps)
            .into_iter()
            .filter(|&bits| bits > 0)
            .map(|own_bits| Setting { own_bits, ..now })
    };
    match class {
        Class::Free => all.clear(),
        Class::Operand | Class::Plain => {}
        Class::Scaled => all.extend(with_own(&[-1, -2, -4, 2])),
        Class::Power => {
            all.extend(with_own(&[-1, -2, -4, 1]));
            // A table with a bit less and a tighter tolerance has about the same error.
            for (bits, tighter) in [(0, -1), (0, 1), (-1, 1), (-1, 3), (1, -2)] {
                let tolerance = now
                    .tolerance
                    .checked_add_signed(tighter)
                    .filter(|&at| at < TOLERANCES.len());
                all.extend(
                    with_own(&[bits])
                        .zip(tolerance)
                        .map(|(it, tolerance)| Setting { tolerance, ..it }),
                );
            }
            let others = Method::ALL[..4]
                .iter()
                .filter(|&&method| method != now.method);
            all.extend(others.map(|&method| Setting { method, ..now }));
        }
    }
    all
}
