//! Places and routes a netlist on a chip, with nextpnr.

use radicand_hdl::device::{Chip, Stock};
use radicand_interp::Diagnostic;
use serde_json::Value;

use super::port_registers;
use super::report::read_report;
use crate::tools::{Outcome, ToolError, ToolFolder, first_installed};
use crate::verilog::TOP;

const PLACEMENTS: usize = 3;
const MOST_SEEDS: usize = 8;
/// The router logs a row for every thousand steps. A quarter of the device takes about eight, and
/// nextpnr 0.4 never gives up by itself.
const MOST_ROUTER_ROWS: usize = 600;

#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Of the design alone.
    pub cells: u64,
    /// The median over the seeds, between registers on all ports. `None` if that does not fit.
    pub megahertz: Option<f64>,
}

/// The nextpnr of a chip, in the folder of the netlist.
struct Placer<'a> {
    folder: &'a ToolFolder<'a>,
    chip: &'a Chip,
    program: &'static str,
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

impl Placer<'_> {
    fn arguments<'a>(
        &self,
        netlist: &'a str,
        report: &'a str,
        options: &[&'a str],
    ) -> Vec<&'a str> {
        let files = ["--timing-allow-fail", "--json", netlist, "--report", report];
        [self.chip.arguments, &files, options].concat()
    }

    /// The logic cells of a netlist, and whether the chip has enough blocks for it.
    fn pack(&self, netlist: &str) -> Result<(u64, bool), Diagnostic> {
        self.folder.run(
            self.program,
            &self.arguments(netlist, "packed.json", &["--pack-only"]),
        )?;
        let report = read_report(self.folder, "packed.json", self.program)?;
        let used = |kind: &str| report["utilization"][kind]["used"].as_u64();
        let cells = used(self.chip.logic_cells.name).ok_or(ToolError::Unreadable(self.program))?;
        let has_room = |stock: &Stock| used(stock.name).unwrap_or(0) <= stock.count;
        Ok((cells, self.chip.blocks.iter().all(has_room)))
    }

    /// The clock rate, or how the tool failed to route with this seed.
    fn route(&self, seed: usize) -> Result<Result<f64, Outcome>, Diagnostic> {
        let (report, seed) = (format!("routed_{seed}.json"), seed.to_string());
        let arguments = self.arguments("timed.json", &report, &["--seed", &seed]);
        let outcome = self
            .folder
            .attempt_unless(self.program, &arguments, is_stuck)?;
        if !outcome.succeeded {
            return Ok(Err(outcome));
        }
        let rate = slowest_clock(&read_report(self.folder, &report, self.program)?);
        Ok(Ok(rate.ok_or(ToolError::Unreadable(self.program))?))
    }

    /// The median of the first seeds that route. How many run at once makes no difference to it.
    fn median_rate(&self, threads: usize) -> Result<f64, Diagnostic> {
        let (mut rates, mut tried) = (Vec::new(), 0);
        while rates.len() < PLACEMENTS {
            let seeds = tried + 1..=tried + threads.min(PLACEMENTS - rates.len());
            tried = *seeds.end();
            let outcomes: Vec<_> = std::thread::scope(|scope| {
                let start = |seed| {
                    let thread = std::thread::Builder::new();
                    (seed, thread.spawn_scoped(scope, move || self.route(seed)))
                };
                let started = Vec::from_iter(seeds.map(start)).into_iter();
                Vec::from_iter(started.map(|(seed, thread)| {
                    let outcome = thread.ok().and_then(|thread| thread.join().ok());
                    (seed, outcome.unwrap_or_else(|| self.route(seed)))
                }))
            });
            for (seed, outcome) in outcomes {
                match outcome? {
                    Ok(rate) => rates.push(rate),
                    Err(outcome) if seed >= MOST_SEEDS => return Err(outcome.failure()),
                    Err(_) => {}
                }
            }
        }
        rates.sort_by(f64::total_cmp);
        Ok(rates[PLACEMENTS / 2])
    }
}

/// Measures `netlist.json`.
pub fn place(folder: &ToolFolder, chip: &Chip, threads: usize) -> Result<Placement, Diagnostic> {
    let program = first_installed(chip.placers)?;
    let placer = Placer {
        folder,
        chip,
        program,
    };
    let (cells, has_blocks) = placer.pack("netlist.json")?;
    let mut netlist = read_report(folder, "netlist.json", "yosys")?;
    let module = netlist.pointer_mut(&format!("/modules/{TOP}"));
    let added = module.and_then(|module| port_registers::add(module, chip));
    let added = added.ok_or(ToolError::Unreadable("yosys"))?;
    folder.write("timed.json", netlist.to_string())?;
    // Some of the registers share a cell with logic, so near the limit only packing can tell.
    let fits = has_blocks
        && (cells + added <= chip.logic_cells.count
            || placer.pack("timed.json")?.0 <= chip.logic_cells.count);
    let megahertz = fits.then(|| placer.median_rate(threads)).transpose()?;
    Ok(Placement { cells, megahertz })
}
