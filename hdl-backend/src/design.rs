//! A circuit with its ports: what each pass hands to the next.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use radicand_builtins::Value;
use radicand_interp::with_stack;
use radicand_numbers::Number;

use crate::circuit::{Circuit, Shape, Wire};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Binary,
    Boolean,
    Decimal,
}

/// How the bits of a port stand for a value: their integer, times the scale.
#[derive(Clone, Debug)]
pub struct Format {
    pub shape: Shape,
    pub scale: BigRational,
    pub encoding: Encoding,
    /// The program has given it as a type, so it does not follow from the values.
    pub declared: bool,
}

impl Format {
    pub fn integer(shape: Shape, encoding: Encoding) -> Self {
        Self {
            shape,
            scale: BigRational::one(),
            encoding,
            declared: false,
        }
    }

    /// The integer of some bits, highest first. `None` if they stand for none.
    pub fn read(&self, bits: &str) -> Option<BigInt> {
        let unsigned = BigInt::parse_bytes(bits.as_bytes(), 2)?;
        match self.encoding {
            Encoding::Decimal => unsigned.to_str_radix(16).parse().ok(),
            _ if self.shape.signed && bits.starts_with('1') => {
                Some(unsigned - (BigInt::ONE << self.shape.width))
            }
            _ => Some(unsigned),
        }
    }

    /// What some bits stand for, if anything.
    pub fn value(&self, bits: &str) -> Option<Value> {
        let integer = self.read(bits)?;
        Some(match self.encoding {
            Encoding::Boolean => (integer == BigInt::ONE).into(),
            _ => Number::from(&self.scale * integer).into(),
        })
    }

    /// The bits of an integer. `None` if it does not fit.
    pub fn write(&self, integer: &BigInt) -> Option<String> {
        let raw = match self.encoding {
            Encoding::Decimal => BigInt::parse_bytes(integer.to_string().as_bytes(), 16)?,
            _ => integer.clone(),
        };
        let fits = self.shape.range().holds(&raw);
        fits.then(|| self.shape.bits(&raw))
    }
}

/// The bits of some ports side by side.
pub fn total_bits(ports: &[Format]) -> u64 {
    ports.iter().map(|format| format.shape.width).sum()
}

/// The items of a result, one for each port.
pub fn flatten(result: &Value) -> Vec<&Value> {
    match result.items() {
        Ok(items) => with_stack(|| items.iter().flat_map(flatten).collect()),
        Err(_) => vec![result],
    }
}

pub type Users = HashMap<Wire, Vec<Option<Wire>>>;

pub struct Design {
    pub circuit: Circuit,
    /// One for each parameter.
    pub inputs: Vec<Format>,
    /// Nested tuples are flattened.
    pub outputs: Vec<(Wire, Format)>,
    pub is_tuple: bool,
    pub error: Wire,
}

impl Design {
    pub fn results(&self) -> impl Iterator<Item = Wire> {
        let outputs = self.outputs.iter().map(|output| output.0);
        outputs.chain([self.error])
    }

    pub fn live(&self) -> Vec<Wire> {
        self.circuit.needed_by(self.results())
    }

    /// How many [`Self::users`] each wire has, where those of its narrowings count as its own.
    pub(crate) fn use_counts(&self) -> HashMap<Wire, usize> {
        let (circuit, mut counts) = (&self.circuit, HashMap::new());
        let computes = |user: &&Option<Wire>| user.is_none_or(|user| circuit.bare(user) == user);
        for (wire, users) in self.users() {
            *counts.entry(circuit.bare(wire)).or_default() += users.iter().filter(computes).count();
        }
        counts
    }

    /// The nodes that read each wire, once for each time. A port is `None`.
    pub fn users(&self) -> Users {
        let mut users = Users::new();
        for wire in self.live() {
            for &operand in &self.circuit[wire].operands {
                users.entry(operand).or_default().push(Some(wire));
            }
        }
        for wire in self.results() {
            users.entry(wire).or_default().push(None);
        }
        users
    }

    /// The same ports on another circuit. `results` are in the order of [`Self::results`].
    pub fn rewired(&self, circuit: Circuit, results: &[Wire]) -> Self {
        let formats = self.outputs.iter().map(|output| output.1.clone());
        Self {
            circuit,
            inputs: self.inputs.clone(),
            outputs: results.iter().copied().zip(formats).collect(),
            is_tuple: self.is_tuple,
            error: results[self.outputs.len()],
        }
    }

    /// A copy in which some nodes are replaced. `replace` comes before each node, with the copies
    /// so far by their old wires, and may add one for that node or for later ones.
    pub fn rebuilt(
        &self,
        mut replace: impl FnMut(&mut Circuit, &mut HashMap<Wire, Wire>, Wire),
    ) -> Self {
        let (mut new, mut wires) = (Circuit::default(), HashMap::new());
        new.excess = self.circuit.excess;
        for wire in self.live() {
            new.span = self.circuit[wire].span;
            replace(&mut new, &mut wires, wire);
            if !wires.contains_key(&wire) {
                let mut node = self.circuit[wire].clone();
                (node.operands.iter_mut()).for_each(|wire| *wire = wires[wire]);
                wires.insert(wire, new.push(node));
            }
        }
        let results = Vec::from_iter(self.results().map(|wire| wires[&wire]));
        self.rewired(new, &results)
    }

    pub fn listing(&self) -> String {
        let live = self.live();
        let number = |wire| format!("%{}", live.partition_point(|&other| other < wire));
        let mut text = self.circuit.listing(&live);
        for (wire, format) in &self.outputs {
            let shape = format.declared.then(|| format!(" as {}", format.shape));
            let (shape, scale) = (shape.unwrap_or_default(), &format.scale);
            text += &format!("  result {}{shape} scale {scale}\n", number(*wire));
        }
        text + &format!("  error {}\n", number(self.error))
    }
}
