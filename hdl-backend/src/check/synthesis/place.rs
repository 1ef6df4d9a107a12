//! Places and routes a netlist on an iCE40 HX8K.

use radicand_interp::Diagnostic;
use serde_json::Value;

use super::read_report;
use crate::Compiled;
use crate::check::tools::{ToolError, Workshop};

const TOOL: &str = "nextpnr-ice40";
/// Of the device in its largest package.
const PINS: u64 = 206;
const LOGIC_CELLS: u64 = 7_680;
/// The clock, the reset, the handshake and the error.
const CONTROL_PINS: u64 = 7;
const PLACEMENTS: usize = 3;
const MOST_SEEDS: u32 = 8;
/// The router logs a row for every thousand steps. A quarter of the device takes about eight, and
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

fn arguments<'a>(options: &[&'a str]) -> Vec<&'a str> {
    let device = ["--hx8k", "--package", "ct256", "--json", "netlist.json"];
    let reporting = ["--timing-allow-fail", "--report", "report.json"];
    [&device, &reporting[..], options].concat()
}

fn is_stuck(log: &str) -> bool {
    log.matches("000 | ").count() > MOST_ROUTER_ROWS
}

fn slowest_clock(report: &Value) -> Option<f64> {
    let clocks = report["fmax"].as_object()?.values();
    clocks
        .filter_map(|clock| clock["achieved"].as_f64())
        .reduce(f64::min)
}

impl Compiled {
    pub(super) fn place(&self, workshop: &Workshop) -> Result<Placement, Diagnostic> {
        workshop.run(TOOL, &arguments(&["--pack-only"]))?;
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
        let (mut rates, mut seed) = (Vec::new(), 0);
        while rates.len() < PLACEMENTS {
            seed += 1;
            let outcome = workshop.attempt_unless(
                TOOL,
                &arguments(&["--seed", &seed.to_string()]),
                is_stuck,
            )?;
            if outcome.succeeded {
                rates.push(slowest_clock(&report()?).ok_or(ToolError::Unreadable(TOOL))?);
            } else if seed >= MOST_SEEDS {
                return Err(outcome.failure());
            }
        }
        rates.sort_by(f64::total_cmp);
        let megahertz = rates[PLACEMENTS / 2];
        Ok(Placement::Routed { cells, megahertz })
    }
}
