//! Shows that a truth holds for every input.
//!
//! No one method suits all circuits, so each gets a short turn, and then a longer one. Where z3 finds
//! values that no input gives, more lemmas rule those out, and it is asked again.

mod kinship;
mod lemmas;
mod listing;
mod smt;

use std::collections::HashMap;
use std::time::Duration;

use num_bigint::BigInt;
use num_traits::Zero;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::allowance::{Allowance, Halt};
use super::terms::{Step, Term, Terms};
use crate::coverage::points::Point;
use crate::tools::ToolFolder;
use kinship::Sightings;
use lemmas::Lemmas;
pub use listing::{Listed, try_every_value};
use smt::{Script, Theory};

const FIRST_TURN: Duration = Duration::from_secs(1);
/// How often z3 is asked again in one turn, for each second of it.
const ROUNDS_A_SECOND: u64 = 4;
/// So many inputs near each one that z3 chooses are searched for lemmas too.
const NEIGHBOURS: usize = 8;

pub struct Decider<'a> {
    pub terms: &'a Terms,
    pub inputs: &'a [Term],
    /// Inputs from which to guess lemmas, and on which to try them.
    pub samples: &'a [Point],
    pub has_floats: bool,
    pub folder: &'a ToolFolder<'a>,
    pub allowance: Allowance<'a>,
}

enum Answer {
    Holds,
    /// The values of the inputs and of the unknowns.
    Fails(HashMap<Term, BigInt>),
    /// More time may help.
    Open,
    /// It will not.
    Hopeless,
}

/// One goal, and all that has been learnt for it.
struct Inquiry<'a> {
    goal: Term,
    lemmas: Lemmas<'a>,
    sightings: Sightings,
    /// How many unknowns the samples have been searched for.
    searched: usize,
}

impl<'a> Inquiry<'a> {
    fn new(terms: &'a Terms, goal: Term) -> Self {
        Self {
            goal,
            lemmas: Lemmas::new(terms),
            sightings: Sightings::default(),
            searched: 0,
        }
    }
}

pub enum Glance {
    Holds,
    /// It may fail for this input.
    Doubt(Point),
    Open,
}

impl Decider<'_> {
    /// One short question, with no lemmas.
    pub fn glance_at(&self, goal: Term) -> Result<Glance, Halt> {
        let inquiry = Inquiry::new(self.terms, goal);
        Ok(match self.ask(&inquiry, Theory::Bits, FIRST_TURN)? {
            Answer::Holds => Glance::Holds,
            Answer::Fails(values) => Glance::Doubt(self.point(&values)),
            Answer::Open | Answer::Hopeless => Glance::Open,
        })
    }

    pub fn prove(&self, goal: Term) -> Result<(), Halt> {
        if self.terms.is(goal, 1) {
            return Ok(());
        }
        let mut inquiry = Inquiry::new(self.terms, goal);
        let mut theories = self.theories(goal);
        for turn in std::iter::successors(Some(FIRST_TURN), |last| last.checked_mul(4)) {
            let mut spent = Vec::new();
            for &(theory, share) in &theories {
                match self.take_turn(&mut inquiry, theory, share * turn)? {
                    Answer::Holds => return Ok(()),
                    Answer::Fails(_) | Answer::Hopeless => spent.push(theory),
                    Answer::Open => {}
                }
            }
            theories.retain(|(theory, _)| !spent.contains(theory));
            let time = if theories.is_empty() {
                self.allowance
            } else {
                self.allowance.at_most(4 * turn)
            };
            match try_every_value(self.terms, self.terms.constant(1), goal, time)? {
                Listed::Holds => return Ok(()),
                Listed::FailsAt(values) => {
                    return Err(Halt::Suspect(self.point(&values.into_iter().collect())));
                }
                Listed::Open if theories.is_empty() => break,
                Listed::Open => self.allowance.check()?,
            }
        }
        Err(Halt::Beyond("z3 cannot decide it".to_owned()))
    }

    /// The likeliest first, each with its share of the time.
    fn theories(&self, goal: Term) -> Vec<(Theory, u32)> {
        let is_about_bits = |term| {
            let node = self.terms.node(term);
            let reads_words = node.operands.iter().any(|&it| self.terms.width(it) > 1);
            reads_words && matches!(node.step, Step::And | Step::Or | Step::Xor | Step::Table(_))
        };
        if self.has_floats {
            vec![(Theory::Bits, 24), (Theory::Linear, 1)]
        } else if self.terms.cone([goal]).into_iter().any(is_about_bits) {
            vec![(Theory::Bits, 3), (Theory::Linear, 1)]
        } else {
            vec![
                (Theory::Linear, 2),
                (Theory::Bits, 1),
                (Theory::Nonlinear, 1),
            ]
        }
    }

    /// An input that the goal does not read is 0.
    fn point(&self, values: &HashMap<Term, BigInt>) -> Point {
        (self.inputs.iter())
            .map(|input| values.get(input).cloned().unwrap_or_default())
            .collect()
    }

    fn take_turn(
        &self,
        inquiry: &mut Inquiry,
        theory: Theory,
        turn: Duration,
    ) -> Result<Answer, Halt> {
        for _ in 0..ROUNDS_A_SECOND * turn.as_secs() {
            self.search_samples(inquiry)?;
            let values = match self.ask(inquiry, theory, turn)? {
                Answer::Fails(values) => values,
                other => return Ok(other),
            };
            let (point, before) = (self.point(&values), inquiry.lemmas.count());
            let unknowns = Vec::from_iter(inquiry.lemmas.unknowns.iter().copied());
            let tops = unknowns
                .iter()
                .flat_map(|it| it.terms())
                .chain([inquiry.goal]);
            let mut program = self.terms.program(self.inputs, tops);
            program.run_on(&point);
            if program.get(inquiry.goal).is_zero() {
                return Err(Halt::Suspect(point));
            }
            inquiry
                .sightings
                .record(&mut inquiry.lemmas, &unknowns, &program, true);
            for neighbour in self.neighbours(&point, before) {
                program.run_on(&neighbour);
                (inquiry.sightings).record(&mut inquiry.lemmas, &unknowns, &program, false);
            }
            inquiry.lemmas.rule_out(&values);
            if inquiry.lemmas.count() == before {
                return Ok(Answer::Hopeless);
            }
        }
        Ok(Answer::Open)
    }

    /// Each has other low bits in the longer inputs, and so is likely to take the same branches.
    fn neighbours(&self, point: &Point, seed: usize) -> Vec<Point> {
        let mut random = ChaCha8Rng::seed_from_u64(seed as u64);
        let mut nudge = |(value, &input): (&BigInt, &Term)| {
            let width = self.terms.range(input).shape().width;
            let changed = random.random_range(0..=width.saturating_sub(4).min(63));
            value ^ BigInt::from(random.random_range(0..1u64 << changed))
        };
        Vec::from_iter(
            (0..NEIGHBOURS).map(|_| point.iter().zip(self.inputs).map(&mut nudge).collect()),
        )
    }

    /// Looks for lemmas, again if the last ones have brought in more unknowns.
    fn search_samples(&self, inquiry: &mut Inquiry) -> Result<(), Halt> {
        inquiry.lemmas.cover(inquiry.goal);
        let unknowns = Vec::from_iter(inquiry.lemmas.unknowns.iter().copied());
        if unknowns.len() > inquiry.searched {
            inquiry.searched = unknowns.len();
            let mut program = self
                .terms
                .program(self.inputs, unknowns.iter().flat_map(|it| it.terms()));
            for point in self.samples {
                self.allowance.check()?;
                program.run_on(point);
                inquiry
                    .sightings
                    .record(&mut inquiry.lemmas, &unknowns, &program, false);
            }
            inquiry.lemmas.cover(inquiry.goal);
        }
        Ok(())
    }

    fn ask(&self, inquiry: &Inquiry, theory: Theory, turn: Duration) -> Result<Answer, Halt> {
        self.allowance.check()?;
        let (terms, facts) = (self.terms, inquiry.lemmas.serving(theory));
        let cone = terms.cone(facts.iter().copied().chain([inquiry.goal]));
        let mut asked = Vec::from_iter(inquiry.lemmas.unknowns.iter().flat_map(|it| it.terms()));
        asked.extend(self.inputs);
        asked.retain(|term| cone.binary_search(term).is_ok());
        let names = String::from_iter(asked.iter().map(|term| format!(" t{}", term.0)));

        let mut script = Script::new(terms, theory, &cone);
        facts
            .iter()
            .for_each(|&fact| script.assert_value(fact, &BigInt::ONE));
        // First the real values of one input, to show that all this can hold. Then the goal's denial.
        let mut program = terms.program(self.inputs, cone.iter().copied());
        program.run_on(&self.samples[0]);
        script.line(format_args!("(push)"));
        cone.iter()
            .for_each(|&term| script.assert_value(term, program.get(term)));
        script.check();
        script.line(format_args!("(pop)"));
        script.assert_value(inquiry.goal, &BigInt::ZERO);
        script.check();
        script.line(format_args!("(get-value ({names}))"));

        self.folder
            .write("meaning.smt2", &script.text)
            .map_err(radicand_interp::Diagnostic::from)?;
        let outcome =
            self.folder
                .attempt_within("z3", &["meaning.smt2"], turn.min(self.allowance.left()))?;
        let Some(output) = outcome.map(|outcome| outcome.output) else {
            return Ok(Answer::Open);
        };
        match Vec::from_iter(output.splitn(3, '\n'))[..] {
            ["sat", "unsat", ..] => self.try_lemmas(inquiry).map(|()| Answer::Holds),
            ["sat", "sat", values] => {
                let values = script.read_values(&asked, values);
                Ok(values.map_or(Answer::Hopeless, |values| {
                    Answer::Fails(asked.into_iter().zip(values).collect())
                }))
            }
            ["unsat", ..] => Err(Halt::Beyond("the assumptions cannot all hold".to_owned())),
            _ => Ok(Answer::Hopeless),
        }
    }

    /// A lemma or a range that is false on a sample would be a fault of ours, and would prove anything.
    fn try_lemmas(&self, inquiry: &Inquiry) -> Result<(), Halt> {
        let cone = self.terms.cone(inquiry.lemmas.all().chain([inquiry.goal]));
        let mut program = self.terms.program(self.inputs, cone.iter().copied());
        let ranges = Vec::from_iter(
            cone.iter()
                .map(|&term| (program.place(term), self.terms.range(term))),
        );
        for point in self.samples {
            program.run_on(point);
            let is_within = ranges
                .iter()
                .all(|(place, range)| range.holds(&program.values[*place]));
            if !is_within || inquiry.lemmas.all().any(|fact| program.get(fact).is_zero()) {
                return Err(Halt::Beyond(
                    "an assumption is false for some input".to_owned(),
                ));
            }
        }
        Ok(())
    }
}
