//! A flat design as gates and registers, read from the AIGER file that Yosys writes.

use std::collections::BTreeMap;

use super::Bit;
use crate::proof::report::Obstacle;

#[derive(Clone, Copy)]
pub(super) enum Gate {
    /// An input, or a bit that the design leaves undefined.
    Free,
    /// With the value that it takes at the next clock edge.
    Register(Bit),
    /// The operand with the most users comes first: it is the likelier to be a control signal.
    And(Bit, Bit),
}

/// Its bits are its own, and mean nothing in a [`super::Graph`] but through a [`super::Run`].
pub struct Netlist {
    pub(super) gates: Vec<Gate>,
    /// The ports and the exposed signals, lowest bit first.
    signals: BTreeMap<String, Vec<Bit>>,
    registers: Vec<(Bit, String)>,
}

impl Netlist {
    pub(super) fn read(text: &str) -> Option<Self> {
        let mut lines = text.lines();
        let numbers = |line: &str| -> Option<Vec<u32>> {
            line.split(' ').map(|it| it.parse().ok()).collect()
        };
        let header = numbers(lines.next()?.strip_prefix("aag ")?)?;
        let [last, inputs, registers, outputs, ands] = header[..] else {
            return None;
        };
        let mut rows =
            |count: u32| -> Option<Vec<_>> { (0..count).map(|_| numbers(lines.next()?)).collect() };
        let [inputs, registers, outputs, ands] =
            [rows(inputs)?, rows(registers)?, rows(outputs)?, rows(ands)?];

        let mut users = vec![0u32; last as usize + 1];
        for &operand in ands.iter().flat_map(|row| &row[1..]) {
            *users.get_mut(Bit(operand).gate())? += 1;
        }
        let mut gates = vec![Gate::Free; users.len()];
        for row in &registers {
            *gates.get_mut(Bit(row[0]).gate())? = Gate::Register(Bit(*row.get(1)?));
        }
        for row in &ands {
            let [own, mut first, mut second] = <[u32; 3]>::try_from(&row[..]).ok()?.map(Bit);
            // A gate that came before its operands would be a loop with no register in it.
            (first.max(second).gate() < own.gate()).then_some(())?;
            if users[first.gate()] < users[second.gate()] {
                (first, second) = (second, first);
            }
            *gates.get_mut(own.gate())? = Gate::And(first, second);
        }

        let mut places: BTreeMap<String, BTreeMap<usize, Bit>> = BTreeMap::new();
        let mut named = Vec::from_iter(registers.iter().map(|row| (Bit(row[0]), String::new())));
        for line in lines.take_while(|&line| line != "c") {
            let (key, names) = line.split_once(' ')?;
            let (kind, number) = key.split_at_checked(1)?;
            let number: usize = number.parse().ok()?;
            let row = match kind {
                "i" => inputs.get(number)?,
                "o" => outputs.get(number)?,
                _ => {
                    named.get_mut(number)?.1 = written_name(names).to_owned();
                    continue;
                }
            };
            for name in names.split(' ') {
                let (name, place) = match name.strip_suffix(']').and_then(|it| it.rsplit_once('['))
                {
                    Some((name, place)) => (name, place.parse().ok()?),
                    None => (name, 0),
                };
                places
                    .entry(name.to_ascii_lowercase())
                    .or_default()
                    .insert(place, Bit(row[0]));
            }
        }
        let signals = places
            .into_iter()
            .map(|(name, bits)| (name, Vec::from_iter(bits.into_values())));
        Some(Self {
            gates,
            signals: signals.collect(),
            registers: named,
        })
    }

    pub fn signal(&self, name: &str) -> Result<&[Bit], Obstacle> {
        let bits = self.signals.get(&name.to_ascii_lowercase());
        bits.map(Vec::as_slice)
            .ok_or_else(|| Obstacle::Structure(format!("there is no signal `{name}`")))
    }

    pub fn signal_of_width(&self, name: &str, width: u64) -> Result<&[Bit], Obstacle> {
        let bits = Some(self.signal(name)?).filter(|bits| bits.len() as u64 == width);
        bits.ok_or_else(|| Obstacle::Structure(format!("`{name}` has another width")))
    }

    pub fn bit(&self, name: &str) -> Result<Bit, Obstacle> {
        match self.signal(name)? {
            &[only] => Ok(only),
            _ => Err(Obstacle::Structure(format!(
                "`{name}` is more than one bit"
            ))),
        }
    }

    /// Each with a name to report it by.
    pub fn registers(&self) -> &[(Bit, String)] {
        &self.registers
    }

    pub fn is_register(&self, bit: Bit) -> bool {
        matches!(self.gates[bit.gate()], Gate::Register(_))
    }
}

/// Of a register's names, one that stands in the VHDL. GHDL's own are like `n53_q`.
fn written_name(names: &str) -> &str {
    let is_ghdls = |name: &str| {
        let own = name.rsplit('.').next().unwrap_or(name).as_bytes();
        own.starts_with(b"n") && own.get(1).is_some_and(u8::is_ascii_digit)
    };
    let name = names
        .split(' ')
        .min_by_key(|name| (is_ghdls(name), name.len()));
    let name = name.unwrap_or(names).trim_start_matches('!');
    name.split('[').next().unwrap_or(name)
}

#[cfg(test)]
mod tests {
    use super::super::{Graph, Run};
    use super::*;

    #[test]
    fn each_version_of_yosys_gives_the_same_gates() {
        for sample in [
            include_str!("../../../tests/samples/yosys-0.23.aag"),
            include_str!("../../../tests/samples/yosys-0.69.aag"),
        ] {
            let netlist = Netlist::read(sample).unwrap();
            let (mut graph, mut run) = (Graph::new(), Run::new(&netlist));
            run.pin_word(0, netlist.signal("d").unwrap(), &[Bit::HIGH, Bit::LOW]);
            let inverted = run.word(&mut graph, 1, netlist.signal("q").unwrap());
            assert_eq!(inverted, [Bit::LOW, Bit::HIGH]);
        }
    }
}
