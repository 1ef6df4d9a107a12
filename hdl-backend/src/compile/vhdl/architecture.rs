//! The text of an architecture as it is gathered: signals, and the statements that drive them.

use std::collections::HashMap;

use radicand_interp::Callable;

use super::names::{Names, printable};
use super::operand::{Operand, WIDEST_LITERAL, literal, subtype};
use crate::Options;
use crate::compile::circuit::{Circuit, Operation, Shape, Wire};

/// The longest piece of source that is quoted beside a signal.
const LONGEST_QUOTE: usize = 48;

pub struct Architecture<'a> {
    pub circuit: &'a Circuit,
    pub callable: &'a Callable,
    pub options: Options,
    /// What the names of the cores begin with.
    pub prefix: String,
    pub input_ports: &'a [String],
    pub names: Names,
    pub signals: HashMap<Wire, String>,
    /// A name, a type and a remark each.
    pub declarations: Vec<[String; 3]>,
    pub body: String,
    /// Assignments on the clock edge: of the inputs, and of everything else.
    pub holds: Vec<(String, String)>,
    pub registers: Vec<(String, String)>,
    /// The design units that it needs.
    pub units: Vec<&'static str>,
}

/// Lines of two columns with a separator between them, aligned.
pub fn columns(indent: usize, rows: &[(String, String)], between: &str, after: &str) -> String {
    let width = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    let line =
        |(left, right): &(String, String)| format!("{:indent$}{left:width$} {between} {right}", "");
    rows.iter().map(line).collect::<Vec<_>>().join(after)
}

/// A direct instantiation, followed by an empty line.
pub fn instantiate(
    label: &str,
    entity: &str,
    generics: &[(&str, String)],
    ports: &[(String, String)],
) -> String {
    let generics: Vec<_> = (generics.iter())
        .map(|(name, value)| format!("{name} => {value}"))
        .collect();
    let generics = match generics.is_empty() {
        true => String::new(),
        false => format!("    generic map ({})\n", generics.join(", ")),
    };
    let ports = columns(6, ports, "=>", ",\n");
    format!("  {label} : entity work.{entity}\n{generics}    port map (\n{ports}\n    );\n\n")
}

pub fn associations(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    let owned = pairs
        .iter()
        .map(|(port, actual)| (port.to_string(), actual.to_string()));
    owned.collect()
}

impl Architecture<'_> {
    pub fn declare(&mut self, wanted: &str, subtype: impl Into<String>, remark: &str) -> String {
        let name = self.names.claim(wanted);
        self.declarations
            .push([name.clone(), subtype.into(), remark.to_owned()]);
        name
    }

    pub fn assign(&mut self, target: &str, value: &str) {
        self.body += &format!("  {target} <= {value};\n");
    }

    pub fn instantiate(
        &mut self,
        label: &str,
        unit: &'static str,
        generics: &[(&str, String)],
        ports: &[(String, String)],
    ) {
        self.units.push(unit);
        self.paragraph();
        self.body += &instantiate(label, &format!("{}{unit}", self.prefix), generics, ports);
    }

    pub fn paragraph(&mut self) {
        if !self.body.is_empty() && !self.body.ends_with("\n\n") {
            self.body.push('\n');
        }
    }

    /// The source that a node came from, if that is short enough to help.
    pub fn quote(&self, wire: Wire) -> Option<String> {
        let text = self.callable.source_text(self.circuit[wire].span);
        (text.len() <= LONGEST_QUOTE && !text.contains('\n')).then(|| printable(text))
    }

    /// Declares the signal of a node.
    pub fn signal_for(&mut self, wire: Wire) -> String {
        let node = &self.circuit[wire];
        let noun = node.operation.noun();
        let wanted = match (&node.name, &node.operation) {
            (Some(name), Operation::Hold | Operation::Delay(_)) => format!("{name}_{noun}"),
            (Some(name), _) => format!("{name}_value"),
            // A number of its own spares a search for a free one.
            (None, _) => format!("{noun}_{}", self.signals.len()),
        };
        let remark = match (&node.operation, self.quote(wire)) {
            (Operation::Constant(_) | Operation::Input(_) | Operation::Hold, _) => String::new(),
            (_, Some(source)) => format!("{}, for {source}", node.range),
            (_, None) => node.range.to_string(),
        };
        let name = self.declare(&wanted, subtype(node.range.shape()), &remark);
        self.signals.insert(wire, name.clone());
        name
    }

    /// A wire as an expression of this shape.
    pub fn fit(&mut self, wire: Wire, shape: Shape) -> String {
        match self.circuit.value(wire) {
            Some(value) if shape.width <= WIDEST_LITERAL || value.bits() == 0 => {
                literal(value, shape)
            }
            _ => self.operand(wire).fit(shape),
        }
    }

    /// The signal of a wire. A constant gets one only here, when a literal will not do.
    pub fn operand(&mut self, wire: Wire) -> Operand {
        let range = &self.circuit[wire].range;
        let shape = range.shape();
        if !self.signals.contains_key(&wire) {
            let name = self.signal_for(wire);
            if shape.width <= WIDEST_LITERAL {
                self.assign(&name, &literal(&range.low, shape));
            } else {
                let bits = shape.bits(&range.low);
                for low in (0..shape.width).step_by(WIDEST_LITERAL as usize) {
                    let end = shape.width.min(low + WIDEST_LITERAL);
                    let piece = &bits[(shape.width - end) as usize..(shape.width - low) as usize];
                    self.assign(
                        &format!("{name}({} downto {low})", end - 1),
                        &format!("\"{piece}\""),
                    );
                }
            }
        }
        Operand::new(&self.signals[&wire], shape)
    }

    pub fn text(&self, entity: &str) -> String {
        let width = |column: usize| {
            let lengths = self.declarations.iter().map(|row| row[column].len());
            lengths.max().unwrap_or(0)
        };
        let (names, types) = (width(0), width(1) + 1);
        let declare = |[name, subtype, remark]: &[String; 3]| match remark.is_empty() {
            true => format!("  signal {name:names$} : {subtype};\n"),
            false => format!(
                "  signal {name:names$} : {:types$}  -- {remark}\n",
                format!("{subtype};")
            ),
        };
        let declarations: String = self.declarations.iter().map(declare).collect();
        let body = self.body.trim_end();
        format!(
            "architecture rtl of {entity} is\n\n{declarations}\nbegin\n\n{body}\n\nend architecture;\n"
        )
    }
}
