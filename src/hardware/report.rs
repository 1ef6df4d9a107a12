//! What `sim` and `synth` print.

use radicand_hdl::{Compiled, Measured, Placement, Resources, Target};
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
    let (cells, rate) = match resources.placement {
        None => (None, Err(None)),
        Some(Placement::Routed { cells, megahertz }) => (Some(cells), Ok(megahertz)),
        Some(Placement::TooLarge { cells }) => (
            Some(cells),
            Err(Some("the design does not fit an HX8K".to_owned())),
        ),
        Some(Placement::TooManyPins { cells, pins }) => (
            Some(cells),
            Err(Some(format!(
                "an HX8K has too few pins for {pins} port bits"
            ))),
        ),
    };
    let (key, device) = match target {
        Target::Ice40 => ("ice40", "iCE40 HX8K"),
        Target::Xc7 => ("xc7", "Xilinx 7 series"),
    };
    let (entity, timing) = (compiled.entity(), compiled.timing());
    if as_json {
        let report = json!({
            "entity": entity,
            "target": key,
            "luts": resources.luts,
            "registers": resources.registers,
            "dsps": resources.dsps,
            "cells": cells,
            "fmax_mhz": rate.ok().map(|megahertz| (megahertz * 100.0).round() / 100.0),
            "latency": timing.latency,
            "interval": timing.interval,
            "netlist_vectors": resources.vectors,
        });
        return format!("{report:#}\n");
    }
    let rate = match rate {
        Ok(megahertz) => Some(format!("{megahertz:.1} MHz, the median of three seeds")),
        Err(reason) => reason.map(|reason| format!("not measured: {reason}")),
    };
    let rows = [
        ("LUTs", Some(resources.luts.to_string())),
        ("registers", Some(resources.registers.to_string())),
        ("DSPs", Some(resources.dsps.to_string())),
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
