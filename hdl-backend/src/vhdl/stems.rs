//! What to call each wire: its name in the source, or else what it is made of or for.

use std::collections::HashMap;

use num_traits::Signed;

use crate::circuit::{Circuit, Node, Operation, Part, Wire};
use crate::design::Design;
use crate::schedule::Scheduled;

/// A longer name that is made of others says less than a plain noun.
const LONGEST_STEM: usize = 24;

pub fn stems(scheduled: &Scheduled) -> HashMap<Wire, String> {
    let (design, circuit) = (&scheduled.design, &scheduled.design.circuit);
    let original = |wire: Wire| scheduled.places[wire.0].original;
    let mut ports = HashMap::from([(original(design.error), "is_error".to_owned())]);
    for (position, (wire, _)) in design.outputs.iter().enumerate() {
        let name = match design.is_tuple {
            true => format!("result_{position}"),
            false => "result".to_owned(),
        };
        ports.insert(original(*wire), name);
    }
    // Only the names that say something go into other names.
    let (mut telling, mut stems) = (HashMap::new(), HashMap::<_, String>::new());
    let (mut multiples, purposes) = (HashMap::new(), purposes(design));
    for wire in design.live() {
        let node = &circuit[wire];
        let is_copy = matches!(node.operation, Operation::Hold | Operation::Delay(_));
        let multiple = multiple(node, &multiples).filter(|_| node.name.is_none() || is_copy);
        let made_of = match &multiple {
            Some((base, factor)) if *factor > 1 => Some(format!("{}_times_{factor}", stems[base])),
            _ => describe(circuit, wire, &telling),
        };
        multiples.insert(wire, multiple.unwrap_or((wire, 1)));
        let name = (node.name.clone()).or(made_of.filter(|name| name.len() <= LONGEST_STEM));
        let stem = match (&name, &node.operation) {
            _ if is_copy => stems.get(&node.operands[0]).cloned(),
            (Some(digits), Operation::Constant(_)) => Some(format!("constant_{digits}")),
            _ => name.clone().or_else(|| ports.get(&original(wire)).cloned()),
        };
        let noun = match circuit.is_concatenation(node) {
            true => "joined",
            false => node.operation.noun(),
        };
        let vague = || match purposes.get(&wire) {
            Some(purpose) => format!("{purpose}_{noun}"),
            None => noun.to_owned(),
        };
        stems.insert(wire, stem.unwrap_or_else(vague));
        telling.extend(name.map(|name| (wire, name)));
    }
    stems
}

/// One call, such as `to_float`, can unfold into dozens of wires. For those that have no name, this
/// gives the name of the first wire of the same call that they lead to.
fn purposes(design: &Design) -> HashMap<Wire, &str> {
    let (circuit, mut purposes) = (&design.circuit, HashMap::new());
    for wire in design.live().into_iter().rev() {
        let node = &circuit[wire];
        if let Some(purpose) = node.name.as_deref().or(purposes.get(&wire).copied()) {
            let operands = node.operands.iter().copied();
            let steps = operands.filter(|&operand| circuit[operand].span == node.span);
            purposes.extend(steps.map(|step| (step, purpose)));
        }
    }
    purposes
}

/// The wire that a node is a constant multiple of, and which multiple.
fn multiple(node: &Node, multiples: &HashMap<Wire, (Wire, i64)>) -> Option<(Wire, i64)> {
    let operands = Vec::from_iter(node.operands.iter().map(|wire| multiples[wire]));
    let (base, first) = *operands.first()?;
    let second = || (operands[1].0 == base).then_some(operands[1].1);
    let factor = match node.operation {
        Operation::Hold | Operation::Delay(_) | Operation::Narrow(_) => first,
        Operation::ShiftLeft(count) => first.checked_mul(2i64.checked_pow(count as u32)?)?,
        Operation::Add => first.checked_add(second()?)?,
        Operation::Subtract => first.checked_sub(second()?)?,
        _ => return None,
    };
    Some((base, factor))
}

fn describe(circuit: &Circuit, wire: Wire, telling: &HashMap<Wire, String>) -> Option<String> {
    let node = &circuit[wire];
    let name = |position: usize| telling.get(&node.operands[position]);
    let between = |word: &str| Some(format!("{}_{word}_{}", name(0)?, name(1)?));
    let after = |word: &str| Some(format!("{}_{word}", name(0)?));
    match node.operation {
        Operation::Constant(_) => {
            let value = &node.range.low;
            let sign = if value.is_negative() { "minus_" } else { "" };
            (value.bits() <= 64).then(|| format!("{sign}{}", value.magnitude()))
        }
        Operation::Hold | Operation::Delay(_) | Operation::Narrow(_) => name(0).cloned(),
        Operation::Add => between("plus"),
        Operation::Subtract if circuit.is(node.operands[0], 0) => {
            Some(format!("minus_{}", name(1)?))
        }
        Operation::Subtract => between("minus"),
        Operation::Multiply if node.operands[0] == node.operands[1] => after("squared"),
        Operation::Multiply => between("times"),
        Operation::Less if circuit.value(node.operands[0]).is_some() => {
            Some(format!("{}_above_{}", name(1)?, name(0)?))
        }
        Operation::Less => between("below"),
        Operation::Equal => between("is"),
        Operation::Select => {
            let (chosen, other) = (name(1)?, name(2)?);
            if !chosen.starts_with(char::is_alphabetic) {
                return None;
            }
            Some(match chosen.strip_prefix("minus_") == Some(other) {
                true => format!("plus_or_minus_{other}"),
                false => format!("{chosen}_or_{other}"),
            })
        }
        Operation::Not | Operation::Invert => Some(format!("not_{}", name(0)?)),
        Operation::ShiftLeft(_) => after("scaled"),
        Operation::ShiftRight(_) => after("high"),
        Operation::LowBits(count) => {
            let source = &circuit[node.operands[0]];
            let (whole, low) = match source.operation {
                Operation::ShiftRight(low) if source.name.is_none() => (source.operands[0], low),
                _ => return after("low"),
            };
            Some(match count {
                1 => format!("{}_bit_{low}", telling.get(&whole)?),
                _ => format!("{}_{}_to_{low}", telling.get(&whole)?, low + count - 1),
            })
        }
        Operation::Part(Part::Product) => {
            let [left, right] = circuit[node.operands[0]].operands[..] else {
                return None;
            };
            Some(match left == right {
                true => format!("{}_squared", telling.get(&left)?),
                false => format!("{}_times_{}", telling.get(&left)?, telling.get(&right)?),
            })
        }
        Operation::Part(part) => Some(part.name().to_owned()),
        _ => None,
    }
}
