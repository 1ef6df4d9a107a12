//! Finds a model's fields in a netlist.

use super::gates::Gates;
use super::model::{Control, Field, Model};
use crate::proof::bits::{Bit, Graph, Netlist, Run};
use crate::proof::report::Obstacle;

impl Model {
    /// Those that the fields lie in.
    pub(super) fn signals(&self) -> Vec<&str> {
        let idle = match &self.control {
            Control::Iterative { idle } | Control::Started { idle } => &idle[..],
            Control::Pipelined => &[],
        };
        let fields = self.points.iter().skip(1).flat_map(|point| &point.fields);
        let mut signals = Vec::from_iter(fields.chain(idle).map(|field| field.signal.as_str()));
        signals.sort_unstable();
        signals.dedup();
        signals
    }
}

impl Field {
    pub(super) fn locate<'a>(&self, netlist: &'a Netlist) -> Result<&'a [Bit], Obstacle> {
        let (all, (index, count)) = (netlist.signal(&self.signal)?, self.word);
        let width = all.len() as u64 / count;
        let (lowest, bits) = self.bits.unwrap_or((0, width));
        if lowest + bits > width || !(all.len() as u64).is_multiple_of(count) {
            return Err(Obstacle::Structure(format!(
                "`{}` has too few bits",
                self.signal
            )));
        }
        Ok(&all[((count - 1 - index) * width + lowest) as usize..][..bits as usize])
    }
}

/// A run that starts with the fields in place, and the condition that this is possible: a signal may
/// have constant bits, or the same bit twice.
pub fn place<'a>(
    netlist: &'a Netlist,
    graph: &mut Graph,
    gates: &mut Gates,
    fields: &[Field],
) -> Result<(Run<'a>, Bit), Obstacle> {
    let (mut run, mut located) = (Run::new(netlist), Vec::new());
    for field in fields {
        let bits = field.locate(netlist)?;
        let values = gates.word(graph, &field.value, bits.len() as u64);
        run.pin_word(0, bits, &values);
        located.push((bits, values));
    }
    let mut agrees = Bit::HIGH;
    for (bits, values) in located {
        let actual = run.word(graph, 0, bits);
        let same = graph.equal(&actual, &values);
        agrees = graph.and(agrees, same);
    }
    Ok((run, agrees))
}
