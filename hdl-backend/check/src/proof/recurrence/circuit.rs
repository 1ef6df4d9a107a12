//! The half of a core's proof that is about gates: from each point of the model, with every other
//! bit free, one clock leads where the model's edges do.

use super::gates::Gates;
use super::model::{Control, Field, Model};
use crate::proof::bits::{Assignment, Bit, Claims, Graph, Netlist};
use crate::proof::report::Obstacle;

/// A signal that must have a value.
pub struct Label {
    /// `None` for what holds in every state.
    pub point: Option<usize>,
    pub occasion: &'static str,
    pub signal: String,
    pub actual: Vec<Bit>,
    pub expected: Vec<Bit>,
}

pub struct Circuit<'a> {
    pub model: &'a Model,
    pub netlist: &'a Netlist,
    /// The variables of each point.
    pub gates: Vec<Gates>,
    /// Those of the steps, then those of the control.
    pub claims: [Claims<Label>; 2],
}

impl<'a> Circuit<'a> {
    pub fn new(
        model: &'a Model,
        netlist: &'a Netlist,
        graph: &mut Graph,
    ) -> Result<Self, Obstacle> {
        let (gates, claims) = (Vec::new(), [Claims::new(), Claims::new()]);
        let mut circuit = Self {
            model,
            netlist,
            gates,
            claims,
        };
        for operand in &model.operands {
            let port = operand.name().unwrap_or_default();
            netlist.signal_of_width(port, operand.range().shape().width)?;
        }
        for number in 0..model.points.len() {
            let mut gates = Gates::default();
            if let Some(previous) = circuit.gates.last().filter(|_| model.is_loop) {
                gates.variables.clone_from(&previous.variables);
            }
            match &model.control {
                Control::Started { idle } => circuit.start(graph, &mut gates, number, idle)?,
                Control::Iterative { idle } => circuit.iterate(graph, &mut gates, number, idle)?,
                Control::Pipelined => circuit.stage(graph, &mut gates, number)?,
            }
            circuit.gates.push(gates);
        }
        Ok(circuit)
    }

    pub fn is_registered(&self, point: usize) -> Result<bool, Obstacle> {
        if !matches!(self.model.control, Control::Pipelined) {
            return Ok(true);
        }
        let bits = self.model.points[point].fields[0].locate(self.netlist)?;
        // Some bits of a wired stage come straight from the registers before it.
        Ok(!bits.is_empty() && bits.iter().all(|&bit| self.netlist.is_register(bit)))
    }

    fn iterate(
        &mut self,
        graph: &mut Graph,
        gates: &mut Gates,
        number: usize,
        idle: &[Field],
    ) -> Result<(), Obstacle> {
        let (point, at, running) = (&self.model.points[number], Some(number), ("rst", 0));
        if number == 0 {
            let mut reset = self.case((graph, gates), None, "in reset", (&[], &[("rst", 1)]))?;
            reset.handshake(false, false)?;
            reset.becomes(idle)?;
            let mut waiting = self.case(
                (graph, gates),
                None,
                "while idle",
                (idle, &[running, ("in_valid", 0)]),
            )?;
            waiting.handshake(true, false)?;
            waiting.becomes(idle)?;
            let fields = [idle, &point.fields].concat();
            let mut start = self.case(
                (graph, gates),
                at,
                "",
                (&fields, &[running, ("in_valid", 1)]),
            )?;
            start.handshake(true, false)?;
            return start.follows_edges(0, true);
        }
        if !point.edges.is_empty() {
            let mut busy = self.case((graph, gates), at, "", (&point.fields, &[running]))?;
            busy.handshake(false, false)?;
            return busy.follows_edges(number, true);
        }
        for (occasion, ready, next) in [
            ("while the result waits", 0, &point.fields[..]),
            ("as the result goes", 1, idle),
        ] {
            let mut done = self.case(
                (graph, gates),
                at,
                occasion,
                (&point.fields, &[running, ("out_ready", ready)]),
            )?;
            done.handshake(false, true)?;
            done.shows_results(number)?;
            done.becomes(next)?;
        }
        Ok(())
    }

    fn start(
        &mut self,
        graph: &mut Graph,
        gates: &mut Gates,
        number: usize,
        idle: &[Field],
    ) -> Result<(), Obstacle> {
        let (point, quiet) = (&self.model.points[number], [("rst", 0), ("start", 0)]);
        if number == 0 {
            (self.case((graph, gates), None, "in reset", (&[], &[("rst", 1)]))?).becomes(idle)?;
            let mut waiting = self.case((graph, gates), None, "while idle", (idle, &quiet))?;
            waiting.shows("ready", vec![Bit::LOW])?;
            waiting.becomes(idle)?;
            let given = (&point.fields[..], &[("rst", 0), ("start", 1)][..]);
            return (self.case((graph, gates), Some(0), "", given)?).follows_edges(0, true);
        }
        let mut case = self.case((graph, gates), Some(number), "", (&point.fields, &quiet))?;
        case.shows("ready", vec![point.edges.is_empty().into()])?;
        if point.edges.is_empty() {
            case.shows_results(number)?;
            case.becomes(&point.fields)?;
        }
        case.follows_edges(number, true)
    }

    fn stage(
        &mut self,
        graph: &mut Graph,
        gates: &mut Gates,
        number: usize,
    ) -> Result<(), Obstacle> {
        let (fields, at) = (&self.model.points[number].fields[..], Some(number));
        let mut wired = self.case((graph, gates), at, "", (fields, &[]))?;
        wired.follows_edges(number, false)?;
        wired.shows_results(number)?;
        self.case((graph, gates), at, "", (fields, &[("enable", 1)]))?
            .follows_edges(number, true)?;
        if self.is_registered(number)? {
            self.case(
                (graph, gates),
                at,
                "with `enable` low",
                (fields, &[("enable", 0)]),
            )?
            .becomes(fields)?;
        }
        Ok(())
    }

    pub fn describe(&self, label: &Label, values: &Assignment) -> String {
        let mut parts = Vec::new();
        if let Some(number) = label.point {
            let (point, gates) = (&self.model.points[number], &self.gates[number]);
            let variables = self
                .model
                .operands
                .iter()
                .filter(|_| number == 0)
                .chain(&point.state);
            let known = Vec::from_iter(variables.filter_map(|variable| {
                Some(format!(
                    "{} = {}",
                    variable.name()?,
                    gates.value(variable, values)?
                ))
            }));
            parts.push(point.name.clone());
            parts.extend((!known.is_empty()).then(|| format!("with {}", known.join(", "))));
        }
        parts.extend(Some(label.occasion.to_owned()).filter(|occasion| !occasion.is_empty()));
        let [actual, expected] = [&label.actual, &label.expected].map(|word| values.unsigned(word));
        format!(
            "{}: `{}` gets {actual:#x}, not {expected:#x}",
            parts.join(", "),
            label.signal
        )
    }
}
