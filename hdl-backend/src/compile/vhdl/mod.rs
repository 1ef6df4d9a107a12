//! The last pass: writes a scheduled circuit as VHDL.

mod architecture;
mod datapath;
mod handshake;
mod header;
mod names;
mod operand;

use std::collections::HashMap;

pub use names::{Names, entity_name};

use crate::compile::circuit::Shape;
use crate::{Compiled, cores};
use architecture::{Architecture, columns};
use operand::vector;

const LIBRARIES: &str = "library ieee;\nuse ieee.std_logic_1164.all;\n";

/// The text of a design in its three parts, in the order of a file.
pub struct Text {
    pub header: String,
    pub cores: String,
    pub entity: String,
}

pub fn write(compiled: &Compiled, entity: &str) -> Text {
    let (design, timing) = (&compiled.scheduled.design, compiled.scheduled.timing);
    let mut names = Names::new();
    for name in compiled.input_ports.iter().chain(&compiled.output_ports) {
        names.claim(name);
    }
    names.claim(entity);
    let mut architecture = Architecture {
        circuit: &design.circuit,
        callable: &compiled.callable,
        options: compiled.options,
        prefix: format!("{entity}_"),
        input_ports: &compiled.input_ports,
        names,
        signals: HashMap::new(),
        declarations: Vec::new(),
        body: String::new(),
        holds: Vec::new(),
        registers: Vec::new(),
        units: Vec::new(),
    };
    match &compiled.scheduled.sequence {
        Some(sequence) => architecture.iterate(&design.live(), sequence),
        None => architecture.pipeline(&design.live(), timing.latency),
    }
    for (port, (wire, format)) in compiled.output_ports.iter().zip(&design.outputs) {
        let shape = Shape {
            signed: design.circuit[*wire].range.is_signed(),
            ..format.shape
        };
        let value = architecture.fit(*wire, shape);
        architecture.assign(port, &format!("std_logic_vector({value})"));
    }
    let error = match design.circuit.value(design.error) {
        Some(constant) => format!("'{constant}'"),
        None => architecture.operand(design.error).text + "(0)",
    };
    architecture.assign("out_error", &error);

    let package = match architecture.units.contains(&"glue_logic") {
        true => format!("use work.{entity}_glue_logic.all;\n"),
        false => String::new(),
    };
    Text {
        header: header::header(compiled, entity),
        cores: cores::unit_source(&architecture.units, &architecture.prefix),
        entity: format!(
            "{LIBRARIES}use ieee.numeric_std.all;\n{package}\n{}\n{}",
            declaration(compiled, entity),
            architecture.text(entity)
        ),
    }
}

fn declaration(compiled: &Compiled, entity: &str) -> String {
    let flag = |name: &str, mode: &str| (name.to_owned(), format!("{mode:3} std_logic"));
    let data = |mode: &'static str| {
        move |(name, width): (&String, u64)| (name.clone(), format!("{mode:3} {}", vector(width)))
    };
    let mut inputs = vec![flag("in_valid", "in"), flag("in_ready", "out")];
    inputs.extend(
        compiled
            .inputs()
            .map(|(port, format)| (port, format.shape.width))
            .map(data("in")),
    );
    let mut outputs = vec![flag("out_valid", "out"), flag("out_ready", "in")];
    outputs.extend(
        compiled
            .outputs()
            .map(|(port, format)| (port, format.shape.width))
            .map(data("out")),
    );
    outputs.push(flag("out_error", "out"));
    let groups = [vec![flag("clk", "in"), flag("rst", "in")], inputs, outputs];
    let groups = groups.map(|group| columns(4, &group, ":", ";\n"));
    format!(
        "entity {entity} is\n  port (\n{}\n  );\nend entity;\n",
        groups.join(";\n\n")
    )
}
