//! The text of an architecture as it is gathered: signals, and the statements that drive them.

use std::collections::BTreeMap;

use super::names::Names;
use crate::cores::File;

/// Assignments, or associations of ports.
pub type Rows = Vec<(String, String)>;

enum Declaration {
    /// A name, a type and a remark.
    Signal([String; 3]),
    Other(String),
}

/// A stage of a pipeline, or all of another design.
#[derive(Default)]
struct Section {
    /// Paragraphs that are finished.
    paragraphs: Vec<String>,
    /// The concurrent assignments of the last paragraph.
    assignments: Rows,
    /// Assignments on the clock edge.
    registers: Rows,
}

/// The body of a VHDL architecture.
pub struct Body {
    pub names: Names,
    /// What the names of the cores begin with.
    prefix: String,
    declarations: Vec<Declaration>,
    sections: BTreeMap<u64, Section>,
    /// The entities and packages of `vhdl/` that it needs.
    pub files: Vec<File>,
}

/// A longer name stands out, so that it does not push a whole paragraph of logic to the right.
const LONGEST_ALIGNED_SIGNAL: usize = 18;

/// Lines of two columns with a separator between them, aligned.
pub fn columns(indent: usize, rows: &[(String, String)], between: &str, after: &str) -> String {
    columns_up_to(usize::MAX, indent, rows, between, after)
}

fn columns_up_to(
    widest: usize,
    indent: usize,
    rows: &[(String, String)],
    between: &str,
    after: &str,
) -> String {
    let longest = rows.iter().map(|row| row.0.len()).max().unwrap_or(0);
    let line = |(left, right): &(String, String)| {
        let width = longest.min(widest).max(left.len());
        let next_line = format!("\n{:1$}", "", indent + width + between.len() + 2);
        let right = right.replace('\n', &next_line);
        format!("{:indent$}{left:width$} {between} {right}", "")
    };
    rows.iter().map(line).collect::<Vec<_>>().join(after)
}

pub fn rows(pairs: &[(&str, &str)]) -> Rows {
    let owned = |(left, right): &(&str, &str)| (left.to_string(), right.to_string());
    pairs.iter().map(owned).collect()
}

impl Section {
    fn close_paragraph(&mut self) {
        if !self.assignments.is_empty() {
            let assignments = std::mem::take(&mut self.assignments);
            (self.paragraphs)
                .push(columns_up_to(LONGEST_ALIGNED_SIGNAL, 2, &assignments, "<=", ";\n") + ";\n");
        }
    }
}

impl Body {
    pub fn new(names: Names, prefix: String) -> Self {
        Self {
            names,
            prefix,
            declarations: Vec::new(),
            sections: BTreeMap::new(),
            files: Vec::new(),
        }
    }

    /// Declares a signal with the free name nearest to `wanted`, and gives that name.
    pub fn declare(&mut self, wanted: &str, subtype: impl Into<String>, remark: &str) -> String {
        let name = self.names.claim_signal(wanted);
        self.declare_reserved(&name, &subtype.into(), remark);
        name
    }

    /// For a name that is kept free for the purpose.
    pub fn declare_reserved(&mut self, name: &str, subtype: &str, remark: &str) {
        let columns = [name, subtype, remark].map(String::from);
        self.declarations.push(Declaration::Signal(columns));
    }

    /// A type or a constant. These come before the signals.
    pub fn define(&mut self, text: String) {
        self.declarations.push(Declaration::Other(text));
    }

    fn section(&mut self, section: u64) -> &mut Section {
        self.sections.entry(section).or_default()
    }

    pub fn assign(&mut self, section: u64, target: &str, value: &str) {
        let row = (target.to_owned(), value.to_owned());
        self.section(section).assignments.push(row);
    }

    pub fn register(&mut self, section: u64, target: &str, value: &str) {
        let row = (target.to_owned(), value.to_owned());
        self.section(section).registers.push(row);
    }

    pub fn take_registers(&mut self, section: u64) -> Rows {
        std::mem::take(&mut self.section(section).registers)
    }

    fn paragraph(&mut self, section: u64, text: String) {
        self.section(section).close_paragraph();
        self.section(section).paragraphs.push(text);
    }

    /// Puts a comment above all else in each section.
    pub fn head_sections(&mut self, heading: impl Fn(u64) -> Option<String>) {
        for (&number, section) in &mut self.sections {
            section.close_paragraph();
            if let (Some(first), Some(heading)) = (section.paragraphs.first_mut(), heading(number))
            {
                *first = format!("  -- {heading}\n{first}");
            }
        }
    }

    pub fn section_numbers(&self) -> Vec<u64> {
        self.sections.keys().copied().collect()
    }

    /// `label` may begin with lines of comment.
    pub fn instantiate(
        &mut self,
        section: u64,
        label: &str,
        file: File,
        generics: &[(&str, String)],
        ports: &[(String, String)],
    ) {
        self.files.push(file);
        self.instantiate_named(section, label, file.name(), generics, ports);
    }

    /// For any entity in the design's file. `unit` is its name, without the prefix.
    pub fn instantiate_named(
        &mut self,
        section: u64,
        label: &str,
        unit: &str,
        generics: &[(&str, String)],
        ports: &[(String, String)],
    ) {
        let generics = (generics.iter()).map(|(name, value)| format!("{name} => {value}"));
        let generics = match Vec::from_iter(generics).join(", ") {
            list if list.is_empty() => list,
            list => format!("    generic map ({list})\n"),
        };
        let (prefix, ports) = (&self.prefix, columns(6, ports, "=>", ",\n"));
        let text = format!(
            "  {label} : entity work.{prefix}{unit}\n{generics}    port map (\n{ports}\n    );\n"
        );
        self.paragraph(section, text);
    }

    /// A clocked process. Each block is a condition, which may be empty, and its assignments.
    pub fn process(&mut self, section: u64, clock: &str, blocks: &[(&str, &[(String, String)])]) {
        let used = blocks.iter().filter(|block| !block.1.is_empty());
        let texts = used.map(|&(condition, rows)| match condition {
            "" => format!("{};\n", columns(6, rows, "<=", ";\n")),
            _ => format!(
                "      if {condition} = '1' then\n{};\n      end if;\n",
                columns(8, rows, "<=", ";\n")
            ),
        });
        let body = Vec::from_iter(texts).join("\n");
        if !body.is_empty() {
            let text = format!(
                "  process ({clock})\n  begin\n    if rising_edge({clock}) then\n{body}    end if;\n  end process;\n"
            );
            self.paragraph(section, text);
        }
    }

    pub fn finish(mut self, entity: &str) -> String {
        let (mut signals, mut definitions) = (Vec::new(), String::new());
        for declaration in &self.declarations {
            match declaration {
                Declaration::Signal(columns) => signals.push(columns),
                Declaration::Other(text) => definitions += &format!("  {text}\n"),
            }
        }
        let width = |column: usize| signals.iter().map(|row| row[column].len()).max();
        let (names, types) = (width(0).unwrap_or(0), width(1).unwrap_or(0) + 1);
        let declare = |[name, subtype, remark]: &[String; 3]| match remark.is_empty() {
            true => format!("  signal {name:names$} : {subtype};\n"),
            false => format!(
                "  signal {name:names$} : {:types$}  -- {remark}\n",
                format!("{subtype};")
            ),
        };
        let signals: String = signals.iter().map(|row| declare(row)).collect();
        let mut paragraphs = vec![
            format!("architecture rtl of {entity} is\n"),
            definitions,
            signals,
            "begin\n".to_owned(),
        ];
        for section in self.sections.values_mut() {
            section.close_paragraph();
            paragraphs.append(&mut section.paragraphs);
        }
        paragraphs.push("end architecture;\n".to_owned());
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        paragraphs.join("\n")
    }
}
