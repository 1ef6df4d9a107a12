//! Chooses the inputs to try: every one, or the corners, those that the circuit calls for, and a
//! random sample.

use std::collections::HashSet;

use radicand_builtins::Value;
use radicand_hdl::Compiled;
use radicand_hdl::ports::grouped;
use radicand_interp::Diagnostic;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use super::sample;
use crate::bench::{Bench, Measured};
use crate::coverage::points::{self, Point};
use crate::coverage::{Gap, aims, cover};
use crate::vector::{Operands, Vector, arguments};

const MOST_EXHAUSTIVE_BITS: u64 = 24;
/// The search for rare cases first looks at this many of the random vectors.
const MOST_RANDOM_KNOWN: usize = 100;
/// The table of one bench holds about this many bits, so that memory does not grow with the plan.
const BITS_PER_BENCH: u64 = 1 << 20;
const MOST_VECTORS_PER_BENCH: u64 = 8_192;

#[derive(Clone, Copy)]
pub struct Plan {
    /// How many random vectors follow the chosen ones.
    pub random: usize,
    pub seed: u64,
    pub exhaustive: bool,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            random: 100,
            seed: 1,
            exhaustive: false,
        }
    }
}

/// The outcomes and edges of comparisons, and the ways of choices.
pub struct Reach {
    pub reached: usize,
    /// Those for which no input was found, each with the source that it comes from.
    pub gaps: Vec<(String, Gap)>,
}

/// A design with the inputs to try on it.
pub struct Trial<'a> {
    pub(crate) compiled: &'a Compiled,
    pub(crate) bench: Bench<'a>,
    /// What a written bench holds, even if the trial is exhaustive.
    pub(super) sample: Vec<Point>,
    /// The bits of all inputs, if every one is to be tried.
    exhaustive_bits: Option<u64>,
    reach: Reach,
}

impl<'a> Trial<'a> {
    pub fn new(compiled: &'a Compiled, plan: Plan) -> Result<Self, Diagnostic> {
        let (design, callable) = (&compiled.elaborated, &compiled.callable);
        let bits: u64 = design.inputs.iter().map(|input| input.shape.width).sum();
        if plan.exhaustive && bits > MOST_EXHAUSTIVE_BITS {
            return Err(Diagnostic::plain(
                format!(
                    "the inputs have {bits} bits, and the limit for trying them all is {MOST_EXHAUSTIVE_BITS}"
                ),
                Some("use narrower types, or `--vectors N` for a random sample".to_owned()),
            ));
        }
        let _activity = callable.context().progress.begin("choosing vectors");
        let mut random = ChaCha8Rng::seed_from_u64(plan.seed);
        let source = compiled
            .budget
            .as_ref()
            .map_or(design, |it| it.exact_part());
        let mut sample = sample::corners(source, &mut random);
        let any = (0..plan.random).map(|_| points::any(&design.inputs, &mut random));
        let any = Vec::from_iter(any);
        let known = [&sample, &any[..any.len().min(MOST_RANDOM_KNOWN)]].concat();
        if let Some(interpolated) = &compiled.interpolated {
            sample.extend(aims::meet(interpolated, &mut random, callable.context())?);
        }
        let coverage = cover(design, &known, random, callable.context())?;

        sample.extend(coverage.points);
        let mut seen = HashSet::new();
        sample.retain(|point| seen.insert(point.clone()));
        sample.extend(any);
        let gaps = coverage.gaps.into_iter();
        Ok(Self {
            compiled,
            bench: Bench::new(compiled, plan.seed),
            sample,
            exhaustive_bits: plan.exhaustive.then_some(bits),
            reach: Reach {
                reached: coverage.reached,
                gaps: (gaps.map(|(span, gap)| (callable.source_text(span).into(), gap))).collect(),
            },
        })
    }

    /// `None` if every input is tried.
    pub fn reach(&self) -> Option<&Reach> {
        self.exhaustive_bits.is_none().then_some(&self.reach)
    }

    /// The text of `NAME_tb.vhd`.
    pub fn test_bench(&self) -> Result<String, Diagnostic> {
        Ok(self.bench.vhdl(&self.written_vectors()?))
    }

    /// The inputs as the interpreter gets them, but for bits that stand for no value.
    pub fn arguments(&self) -> impl Iterator<Item = Vec<Value>> {
        self.points().filter_map(|point| {
            let inputs = arguments(self.compiled, &self.operands(&point))?;
            grouped(&self.compiled.callable, inputs, Value::tuple).ok()
        })
    }

    pub(super) fn operands(&self, point: &Point) -> Operands {
        let pairs = self.compiled.inputs().zip(point);
        (pairs.map(|((_, format), value)| format.shape.bits(value))).collect()
    }

    pub(super) fn points(&self) -> Box<dyn ExactSizeIterator<Item = Point> + '_> {
        let inputs = &self.compiled.elaborated.inputs;
        match self.exhaustive_bits {
            Some(bits) => Box::new((0..1u32 << bits).map(|n| points::numbered(inputs, n.into()))),
            None => Box::new(self.sample.iter().cloned()),
        }
    }

    pub(crate) fn written_vectors(&self) -> Result<Vec<Vector>, Diagnostic> {
        let each = self.sample.iter();
        (each.map(|point| Vector::new(self.compiled, self.operands(point)))).collect()
    }

    /// Hands all the vectors to `check`, a few thousand at a time.
    pub(crate) fn in_batches(
        &self,
        activity: &str,
        mut check: impl FnMut(&[Vector]) -> Result<Measured, Diagnostic>,
    ) -> Result<Measured, Diagnostic> {
        let (mut points, mut all) = (self.points(), Measured::default());
        let batch = (BITS_PER_BENCH / self.bench.bits_of_a_row()).clamp(2, MOST_VECTORS_PER_BENCH);
        let progress = self.compiled.callable.context().progress.begin(activity);
        let total = points.len();
        while all.vectors < total {
            progress.update(format!(
                "{activity}: {} of {total} vectors done",
                all.vectors
            ));
            let some = points.by_ref().take(batch as usize);
            let vectors = some.map(|point| Vector::new(self.compiled, self.operands(&point)));
            let measured = check(&vectors.collect::<Result<Vec<_>, _>>()?)?;
            all = Measured {
                vectors: all.vectors + measured.vectors,
                latency: all.latency.max(measured.latency),
                interval: all.interval.max(measured.interval),
            };
        }
        Ok(all)
    }
}
