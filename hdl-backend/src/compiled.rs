//! A function that has gone through every pass.

use std::collections::BTreeSet;
use std::ops::Range;

use radicand_interp::Callable;

use crate::budget::Budget;
use crate::cores::Timing;
use crate::design::{Design, Format};
use crate::expand::interpolated::{self, Interpolated};
use crate::options::{Options, Pace};
use crate::ports::identifier;
use crate::schedule::Scheduled;
use crate::size_notes::size_note;
use crate::slower::note_if_slower;

pub struct Compiled {
    /// The function that the circuit equals. With `--max-error`, that is the model program.
    pub callable: Callable,
    pub budget: Option<Budget>,
    pub options: Options,
    pub entity: String,
    pub scheduled: Scheduled,
    pub input_ports: Vec<String>,
    pub output_ports: Vec<String>,
    /// What the source calls each port, such as `x`, `x[2]` or `result`.
    pub input_names: Vec<String>,
    pub output_names: Vec<String>,
    /// The slots of the globals that were taken as constants.
    pub(crate) globals: BTreeSet<usize>,
    /// The circuit after the first pass, which is the nearest to the source.
    pub elaborated: Design,
    /// With `--arch interpolated`: that circuit with tables in place of its cores.
    pub interpolated: Option<Interpolated>,
}

impl Compiled {
    pub fn entity(&self) -> &str {
        &self.entity
    }

    pub fn options(&self) -> Options {
        self.options
    }

    pub fn timing(&self) -> Timing {
        self.scheduled.timing
    }

    /// With `--max-error`, the lines that follow the source in a heading.
    pub fn accuracy(&self) -> Vec<String> {
        let lines = self.budget.iter().flat_map(|budget| {
            [
                String::new(),
                format!("Each final rounding is less than {} units of its last place from the exact value.", budget.max_error),
                format!("The results are those of {}_model.root, bit for bit.", self.entity),
            ]
        });
        lines.collect()
    }

    /// What the user may want to know before building this.
    pub fn notes(&self) -> Vec<String> {
        let (options, mut notes) = (self.options, Vec::new());
        if let (Pace::Megahertz(asked), Some(expected)) = (options.pace, self.scheduled.megahertz)
            && expected < asked
        {
            notes.push(format!(
                "expect about {} MHz, not {asked}: the slowest step cannot be split",
                expected.floor()
            ));
        }
        if let Some(tables) = &self.interpolated {
            let device = options.target.device();
            notes.extend(interpolated::notes(tables, &self.scheduled.design, device));
        }
        notes.extend(note_if_slower(self));
        let (design, floats) = (&self.scheduled.design, &self.elaborated.circuit.floats);
        notes.extend(size_note(
            design,
            !floats.is_empty(),
            &self.callable,
            options,
        ));
        notes.extend(self.renamed_results());
        notes
    }

    /// A result that is called `valid` cannot have the port `out_valid`, for example.
    fn renamed_results(&self) -> impl Iterator<Item = String> {
        let ports = self.output_names.iter().zip(&self.output_ports);
        ports.filter_map(|(name, port)| {
            let wanted = format!("out_{}", identifier(name));
            let is_numbered = port.strip_prefix(&wanted)?.starts_with('_');
            is_numbered.then(|| format!("`{name}` has the port {port}, because {wanted} is taken"))
        })
    }

    pub fn inputs(&self) -> impl Iterator<Item = (&String, &Format)> {
        self.input_ports.iter().zip(&self.scheduled.design.inputs)
    }

    pub fn outputs(&self) -> impl Iterator<Item = (&String, &Format)> {
        let formats = self.scheduled.design.outputs.iter().map(|output| &output.1);
        self.output_ports.iter().zip(formats)
    }

    /// The widths of all inputs side by side and of all outputs, each at least one bit.
    pub fn data_widths(&self) -> (u64, u64) {
        let width = |(_, format): (_, &Format)| format.shape.width;
        let inputs: u64 = self.inputs().map(width).sum();
        (inputs.max(1), self.outputs().map(width).sum::<u64>().max(1))
    }

    /// Where each port lies in `in_data` or `out_data`. The first has the highest bits.
    pub fn slices(&self) -> Vec<(&String, &'static str, Range<u64>)> {
        let (in_bits, out_bits) = self.data_widths();
        let sides = [
            ("in_data", in_bits, Vec::from_iter(self.inputs())),
            ("out_data", out_bits, Vec::from_iter(self.outputs())),
        ];
        let mut slices = Vec::new();
        for (bus, mut top, ports) in sides {
            for (port, format) in ports {
                slices.push((port, bus, top - format.shape.width..top));
                top -= format.shape.width;
            }
        }
        slices
    }
}
