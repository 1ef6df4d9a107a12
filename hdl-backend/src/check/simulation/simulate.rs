//! Runs a design's test bench in GHDL, and reads its verdict.

use std::path::Path;

use radicand_interp::Diagnostic;

use super::bench::test_bench;
use super::{Plan, Vector};
use crate::Compiled;
use crate::check::tools::{Outcome, Workshop};

/// The table of one bench holds about this many bits, so that memory does not grow with the plan.
const BITS_PER_BENCH: u64 = 1 << 20;
const MOST_VECTORS_PER_BENCH: u64 = 8_192;

/// The worst that a simulation saw with no stalls.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measured {
    pub vectors: usize,
    pub latency: u64,
    pub interval: u64,
}

impl Compiled {
    pub(crate) fn vectors(&self, plan: Plan) -> Result<Vec<Vector>, Diagnostic> {
        let operands = plan.operands(&self.elaborated)?;
        operands.map(|operands| self.vector(operands)).collect()
    }

    /// The text of `NAME_tb.vhd`.
    pub fn test_bench(&self, plan: Plan) -> Result<String, Diagnostic> {
        Ok(test_bench(self, &self.vectors(plan)?, plan.seed))
    }

    /// `vhdl` is the design's own text, or another with the same entity and ports.
    pub fn simulate(
        &self,
        vhdl: &[u8],
        plan: Plan,
        wave: Option<&Path>,
    ) -> Result<Measured, Diagnostic> {
        let context = self.callable.context();
        let mut operands = plan.operands(&self.elaborated)?;
        let (total, (in_bits, out_bits)) = (operands.len(), self.data_widths());
        let batch = (BITS_PER_BENCH / (in_bits + out_bits)).clamp(2, MOST_VECTORS_PER_BENCH);
        let (workshop, activity) = (Workshop::new(context)?, context.progress.begin("analysing"));
        workshop.write("design.vhd", vhdl)?;
        workshop.run("ghdl", &["-a", "--std=08", "design.vhd"])?;

        let mut measured = Measured::default();
        while measured.vectors < total {
            activity.update(format!(
                "simulating: {} of {total} vectors done",
                measured.vectors
            ));
            let vectors = operands
                .by_ref()
                .take(batch as usize)
                .map(|one| self.vector(one));
            let vectors = vectors.collect::<Result<Vec<_>, _>>()?;
            workshop.write("bench.vhd", test_bench(self, &vectors, plan.seed))?;
            workshop.run("ghdl", &["-a", "--std=08", "bench.vhd"])?;
            let outcome = self.run_bench(&workshop, wave)?;
            let [latency, interval] = self.verdict(&outcome, &vectors)?;
            measured = Measured {
                vectors: measured.vectors + vectors.len(),
                latency: measured.latency.max(latency),
                interval: measured.interval.max(interval),
            };
        }
        Ok(measured)
    }

    fn run_bench(&self, workshop: &Workshop, wave: Option<&Path>) -> Result<Outcome, Diagnostic> {
        let bench = format!("{}_tb", self.entity);
        // Any warning fails the run.
        let mut arguments = vec!["--elab-run", "--std=08", &bench, "--assert-level=warning"];
        let Some(path) = wave else {
            return workshop.attempt("ghdl", &arguments);
        };
        arguments.push(
            match path.extension().and_then(|extension| extension.to_str()) {
                Some("ghw") => "--wave=waves",
                Some("fst") => "--fst=waves",
                _ => "--vcd=waves",
            },
        );
        let outcome = workshop.attempt("ghdl", &arguments)?;
        match std::fs::copy(workshop.path("waves"), path) {
            Err(error) if outcome.succeeded => Err(Diagnostic::plain(
                format!("cannot write `{}`: {error}", path.display()),
                Some("check that the folder exists, and has room".to_owned()),
            )),
            _ => Ok(outcome),
        }
    }

    /// The latency and the interval. Only the bench's own last word counts as a pass.
    fn verdict(&self, outcome: &Outcome, vectors: &[Vector]) -> Result<[u64; 2], Diagnostic> {
        let said = format!("{}{}", outcome.output, outcome.errors);
        let after = |mark: &str| said.split_once(mark)?.1.lines().next();
        let words = |mark| Some(after(mark)?.split([' ', ',', ':']).collect::<Vec<_>>());
        if let Some([row, _, "got", actual, ..]) = words("mismatch at row ").as_deref()
            && let Some(vector) = row.parse().ok().and_then(|row: usize| vectors.get(row))
        {
            let hint = "`--wave FILE` records the signals";
            return Err(vector
                .mismatch(self, "the hardware", actual)
                .with_hint(hint));
        }
        if let Some(fault) = after("handshake: ") {
            let hint = Some("`--wave FILE` records the signals".to_owned());
            return Err(Diagnostic::plain(
                format!("the handshake is broken: {fault}"),
                hint,
            ));
        }
        let numbers = words("passed ")
            .into_iter()
            .flatten()
            .filter_map(|word| word.parse().ok());
        match numbers.collect::<Vec<u64>>()[..] {
            [count, latency, interval] if outcome.succeeded && count == vectors.len() as u64 => {
                Ok([latency, interval])
            }
            _ => Err(outcome.failure()),
        }
    }
}
