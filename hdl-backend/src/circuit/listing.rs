//! A circuit as text, one node a line.

use super::{Circuit, Operation, Unit, Wire};

impl Circuit {
    pub fn listing(&self, wires: &[Wire]) -> String {
        let mut numbers = vec![0; wires.last().map_or(0, |last| last.0 + 1)];
        let mut text = String::new();
        for (number, &wire) in wires.iter().enumerate() {
            numbers[wire.0] = number;
            let node = &self[wire];
            let mut words = vec![node.operation.noun().to_owned()];
            words.extend(
                node.operands
                    .iter()
                    .map(|operand| format!("%{}", numbers[operand.0])),
            );
            words.extend(detail(&node.operation));
            let line = format!("  %{number} = {}", words.join(" "));
            text += &match node.operation {
                Operation::Core(_) | Operation::Constant(_) => format!("{line}\n"),
                _ => format!("{line:<40} {}: {}\n", node.range.shape(), node.range),
            };
        }
        text
    }
}

fn detail(operation: &Operation) -> Option<String> {
    Some(match operation {
        Operation::Input(position) => position.to_string(),
        Operation::Constant(range) => range.low.to_string(),
        Operation::ShiftLeft(count) => format!("<< {count}"),
        Operation::ShiftRight(count) => format!(">> {count}"),
        Operation::LowBits(count) => format!("mod 2^{count}"),
        Operation::SignedBits(count) => format!("as s{count}"),
        Operation::Table(entries) => format!("of {}", entries.len()),
        Operation::Delay(clocks) => format!("by {clocks}"),
        Operation::Core(Unit::Root { exponent } | Unit::QuotientRoot { exponent, .. }) => {
            format!("e={exponent}")
        }
        Operation::Core(Unit::DecimalRoot { exponent, .. }) => format!("e={exponent} radix=10"),
        Operation::Core(Unit::SharedRoot | Unit::Divider { .. } | Unit::Multiplier) => return None,
        Operation::Narrow(_)
        | Operation::Add
        | Operation::Subtract
        | Operation::Multiply
        | Operation::And
        | Operation::Or
        | Operation::Xor
        | Operation::Invert
        | Operation::Not
        | Operation::Less
        | Operation::Equal
        | Operation::Select
        | Operation::FromDecimal(_)
        | Operation::ToDecimal(_)
        | Operation::BadDigits(_)
        | Operation::Part(_)
        | Operation::Hold => return None,
    })
}
