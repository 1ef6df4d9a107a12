//! Places and routes a netlist on an iCE40 HX8K.

use radicand_interp::Diagnostic;

use super::read_report;
use crate::Compiled;
use crate::tools::{ToolError, Workshop};

const TOOL: &str = "nextpnr-ice40";
/// Of the device in its largest package.
const PINS: u64 = 206;
const LOGIC_CELLS: u64 = 7_680;
/// The clock, the reset, the handshake and the error.
const CONTROL_PINS: u64 = 7;
const PLACEMENTS: usize = 3;
const MOST_SEEDS: u32 = 8;
/// The router logs a row for every thousand steps. A full device takes about a hundred rows, and
/// nextpnr 0.4 never gives up by itself.
const MOST_ROUTER_ROWS: usize = 600;

#[derive(Clone, Copy, Debug)]
pub enum Placement {
    /// The medians over the seeds.
    Routed {
        cells: u64,
        megahertz: f64,
    },
    TooManyPins {
        cells: u64,
        pins: u64,
    },
    TooLarge {
        cells: u64,
    },
}

impl Compiled {
    pub(super) fn place(&self, workshop: &Workshop) -> Result<Placement, Diagnostic> {
        let run = |options: &[&str]| {
            let device = ["--hx8k", "--package", "ct256", "--json", "netlist.json"];
            let reporting = ["--timing-allow-fail", "--report", "report.json"];
            let is_stuck = |log: &str| log.matches("000 | ").count() > MOST_ROUTER_ROWS;
            workshop.attempt_unless(TOOL, &[&device, &reporting[..], options].concat(), is_stuck)
        };
        let packing = run(&["--pack-only"])?;
        if !packing.succeeded {
            return Err(packing.failure());
        }
        let report = || read_report(workshop, "report.json", TOOL);
        let cells = report()?["utilization"]["ICESTORM_LC"]["used"].as_u64();
        let cells = cells.ok_or(ToolError::Unreadable(TOOL))?;
        let widths = self
            .slices()
            .into_iter()
            .map(|slice| slice.2.end - slice.2.start);
        let pins = widths.sum::<u64>() + CONTROL_PINS;
        if cells > LOGIC_CELLS {
            return Ok(Placement::TooLarge { cells });
        }
        if pins > PINS {
            return Ok(Placement::TooManyPins { cells, pins });
        }
        let mut rates = Vec::new();
        for seed in 1.. {
            let outcome = run(&["--seed", &seed.to_string()])?;
            if !outcome.succeeded && seed >= MOST_SEEDS {
                return Err(outcome.failure());
            }
            if outcome.succeeded {
                let report = report()?;
                let clocks = report["fmax"].as_object().into_iter().flatten();
                let slowest = clocks.filter_map(|clock| clock.1["achieved"].as_f64());
                rates.push(
                    slowest
                        .reduce(f64::min)
                        .ok_or(ToolError::Unreadable(TOOL))?,
                );
            }
            if rates.len() == PLACEMENTS {
                break;
            }
        }
        rates.sort_by(f64::total_cmp);
        let megahertz = rates[PLACEMENTS / 2];
        Ok(Placement::Routed { cells, megahertz })
    }
}
