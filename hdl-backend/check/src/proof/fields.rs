//! Where each input and each result of a function lies among a design's ports, with either interface.

use std::ops::Range;

use radicand_hdl::Compiled;
use radicand_hdl::design::Format;
use radicand_hdl::stream::Bus;

use super::bits::{Bit, Graph, Netlist};
use super::handshake::Ports;
use super::report::Obstacle;

/// Places in [`Ports::operands`] and in [`Ports::results`].
pub struct Fields {
    inputs: Vec<Range<usize>>,
    outputs: Vec<Range<usize>>,
    error: usize,
}

/// The places of some fields, and the first place after them.
fn places<'a>(
    ports: impl Iterator<Item = (&'a String, &'a Format)>,
    bus: Option<&Bus>,
    netlist: &Netlist,
) -> Result<(Vec<Range<usize>>, usize), Obstacle> {
    let (mut places, mut end) = (Vec::new(), 0);
    for (position, (port, format)) in ports.enumerate() {
        if bus.is_none() {
            netlist.signal_of_width(port, format.shape.width)?;
        }
        let start = bus.map_or(end, |bus| bus.offsets[position]);
        end = start + format.shape.width;
        places.push(start as usize..end as usize);
    }
    Ok((places, bus.map_or(end, |bus| bus.width) as usize))
}

fn words<T: Copy>(places: &[Range<usize>], bits: &[T]) -> Vec<Vec<T>> {
    Vec::from_iter(places.iter().map(|place| bits[place.clone()].to_vec()))
}

impl Fields {
    pub fn of(compiled: &Compiled, netlist: &Netlist) -> Result<Self, Obstacle> {
        let stream = compiled.stream();
        let buses = stream.as_ref().map(|it| (&it.inputs, &it.outputs)).unzip();
        let (inputs, _) = places(compiled.inputs(), buses.0, netlist)?;
        let (outputs, error) = places(compiled.outputs(), buses.1, netlist)?;
        Ok(Self {
            inputs,
            outputs,
            error,
        })
    }

    /// Free inputs for the operand ports. `tuser`, `tlast` and the spare bits are low: by `order`,
    /// they change no result.
    pub fn offer(&self, graph: &mut Graph, ports: &Ports) -> Vec<Bit> {
        let mut offered = vec![Bit::LOW; ports.operands.len()];
        for place in self.inputs.iter().cloned().flatten() {
            offered[place] = graph.free();
        }
        offered
    }

    pub fn inputs<T: Copy>(&self, operands: &[T]) -> Vec<Vec<T>> {
        words(&self.inputs, operands)
    }

    pub fn outputs(&self, results: &[Bit]) -> Vec<Vec<Bit>> {
        words(&self.outputs, results)
    }

    pub fn error(&self, results: &[Bit]) -> Bit {
        results[self.error]
    }
}
