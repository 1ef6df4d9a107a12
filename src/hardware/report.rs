//! What `sim` and `synth` print.

use std::collections::HashSet;
use std::io::Write;

use radicand_check::{Gap, Largest, Measured, Reach, Resources};
use radicand_hdl::{Compiled, Pace, Target};
use serde_json::json;

const MOST_GAPS_SHOWN: usize = 8;
const LONGEST_SOURCE_SHOWN: usize = 60;

/// Advice is no warning, so `--strict` lets it pass.
pub fn notes(compiled: &Compiled) {
    for note in compiled.notes() {
        _ = writeln!(std::io::stderr(), "note: {note}");
    }
}

fn gap((source, gap): &(String, Gap)) -> String {
    let line = Vec::from_iter(source.split_whitespace()).join(" ");
    let shown = match line.char_indices().nth(LONGEST_SOURCE_SHOWN) {
        Some((end, _)) => format!("{}…", &line[..end]),
        None => line,
    };
    let what = match gap {
        Gap::Outcome => "one outcome of a comparison",
        Gap::Edge => "the edge of a comparison",
        Gap::Way => "one way of a choice",
    };
    format!("          {what} in `{shown}`\n")
}

fn reach(Reach { reached, gaps }: &Reach) -> String {
    let all = reached + gaps.len();
    let counted =
        format!("reached   {reached} of {all} outcomes and edges of comparisons and choices\n");
    if gaps.is_empty() {
        return if all == 0 { String::new() } else { counted };
    }
    let mut seen = HashSet::new();
    let mut lines = Vec::from_iter(
        gaps.iter()
            .map(gap)
            .filter(|line| seen.insert(line.clone())),
    );
    if let Some(more @ 1..) = lines.len().checked_sub(MOST_GAPS_SHOWN) {
        lines.truncate(MOST_GAPS_SHOWN);
        lines.push(format!("          and {more} more\n"));
    }
    counted
        + "not reached, and perhaps impossible (--vectors-from adds inputs of your own):\n"
        + &lines.concat()
}

/// `others` have passed the same vectors.
pub fn simulation(
    compiled: &Compiled,
    measured: Measured,
    others: &[&str],
    largest: Option<Largest>,
    reached: Option<&Reach>,
) -> String {
    let (entity, most) = (compiled.entity(), compiled.timing());
    let mut text = format!(
        "{entity}: passed {} vectors, and the tests of stalls and resets\n\
         latency   {} clocks measured, at most {}\n\
         interval  {} clocks measured, at most {}\n",
        measured.vectors, measured.latency, most.latency, measured.interval, most.interval
    );
    if let Some((largest, budget)) = largest.zip(compiled.budget.as_ref()) {
        // Cut off, so that it never seems to reach a bound that it stays below.
        let (seen, proved) = ((largest.error * 1e4).floor() / 1e4, &budget.max_error);
        let input = largest.input.map(|input| format!(" (at {input})"));
        text += &format!(
            "error     {seen} units measured{}, proved below {proved}\n",
            input.unwrap_or_default()
        );
    }
    if !others.is_empty() {
        text += &format!("likewise  {}\n", others.join(", "));
    }
    text + &reached.map(reach).unwrap_or_default()
}

pub fn synthesis(
    compiled: &Compiled,
    target: Target,
    resources: Resources,
    as_json: bool,
) -> String {
    let (counts, placement) = (resources.cells, resources.placement);
    let cells = placement.map(|placement| placement.cells);
    let rate = placement.and_then(|placement| placement.megahertz);
    let device = target.device();
    let (entity, timing) = (compiled.entity(), compiled.timing());
    let asked = match compiled.options().pace {
        Pace::Megahertz(asked) => Some(asked),
        Pace::Usual | Pace::Latency(_) => None,
    };
    let is_reached = asked.zip(rate).map(|(asked, rate)| rate >= asked);
    if as_json {
        let mut report = json!({
            "entity": entity,
            "target": device.name,
            "luts": counts.luts,
            "registers": counts.registers,
            "carries": counts.carries,
            "dsps": counts.dsps,
            "brams": counts.brams,
            "cells": cells,
            "fmax_mhz": rate.map(|megahertz| (megahertz * 100.0).round() / 100.0),
            "latency": timing.latency,
            "interval": timing.interval,
            "netlist_vectors": resources.vectors,
        });
        if let Some(asked) = asked {
            report["asked_mhz"] = asked.into();
            report["mhz_reached"] = is_reached.into();
        }
        return format!("{report:#}\n");
    }
    let rate = device.chip.as_ref().map(|chip| match rate {
        Some(megahertz) => format!("{megahertz:.1} MHz, the median of three seeds"),
        None => format!("not measured: the design does not fit {}", chip.title),
    });
    let verdict = match is_reached {
        Some(true) => "reached",
        Some(false) => "missed",
        None => "not measured",
    };
    let rows = [
        ("LUTs", Some(counts.luts.to_string())),
        ("registers", Some(counts.registers.to_string())),
        ("carries", Some(counts.carries.to_string())),
        ("DSPs", Some(counts.dsps.to_string())),
        ("block RAMs", Some(counts.brams.to_string())),
        ("logic cells", cells.map(|cells| cells.to_string())),
        ("clock rate", rate),
        (
            "asked for",
            asked.map(|asked| format!("{asked} MHz: {verdict}")),
        ),
        ("latency", Some(format!("{} clocks", timing.latency))),
    ];
    let rows = rows
        .into_iter()
        .filter_map(|(name, value)| Some(format!("{name:13}{}\n", value?)));
    format!(
        "{entity} on {}; the exported netlist passed {} vectors\n{}",
        device.title,
        resources.vectors,
        rows.collect::<String>()
    )
}
