//! What `sim` and `synth` print.

use radicand_hdl::{Compiled, Measured, Resources, Target};
use serde_json::json;

pub fn simulation(compiled: &Compiled, measured: Measured) -> String {
    let (
        Measured {
            vectors,
            latency,
            interval,
        },
        most,
    ) = (measured, compiled.timing());
    format!(
        "{}: passed {vectors} vectors, and the tests of stalls and resets\n\
         latency   {latency} clocks measured, at most {}\n\
         interval  {interval} clocks measured, at most {}\n",
        compiled.entity(),
        most.latency,
        most.interval
    )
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
    let (key, device) = match target {
        Target::Ice40 => ("ice40", "iCE40 HX8K"),
        Target::Xc7 => ("xc7", "Xilinx 7 series"),
    };
    let (entity, timing) = (compiled.entity(), compiled.timing());
    if as_json {
        let report = json!({
            "entity": entity,
            "target": key,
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
        return format!("{report:#}\n");
    }
    let rate = placement.map(|_| match rate {
        Some(megahertz) => format!("{megahertz:.1} MHz, the median of three seeds"),
        None => "not measured: the design does not fit an HX8K".to_owned(),
    });
    let rows = [
        ("LUTs", Some(counts.luts.to_string())),
        ("registers", Some(counts.registers.to_string())),
        ("carries", Some(counts.carries.to_string())),
        ("DSPs", Some(counts.dsps.to_string())),
        ("block RAMs", Some(counts.brams.to_string())),
        ("logic cells", cells.map(|cells| cells.to_string())),
        ("clock rate", rate),
        ("latency", Some(format!("{} clocks", timing.latency))),
    ];
    let rows = rows
        .into_iter()
        .filter_map(|(name, value)| Some(format!("{name:13}{}\n", value?)));
    format!(
        "{entity} on {device}; the exported netlist passed {} vectors\n{}",
        resources.vectors,
        rows.collect::<String>()
    )
}
