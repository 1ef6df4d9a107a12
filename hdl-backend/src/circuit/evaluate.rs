//! The value of a node, from those of its operands.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use super::{Circuit, Operation, Part, Unit, Wire, integer_root};

pub fn from_decimal(decimal: &BigInt) -> Option<BigInt> {
    decimal.to_str_radix(16).parse().ok()
}

pub fn to_decimal(number: &BigInt) -> BigInt {
    BigInt::parse_bytes(number.to_string().as_bytes(), 16).unwrap_or_default()
}

/// An exponent may be huge only where the base is 0 or 1.
pub fn power(base: &BigInt, exponent: u64) -> BigInt {
    match base.bits() {
        ..=1 => base.clone(),
        _ => base.pow(exponent as u32),
    }
}

pub fn root(radicand: &BigInt, exponent: u64) -> BigInt {
    let exponent = exponent.clamp(1, radicand.bits() + 1);
    integer_root(radicand.max(&BigInt::ZERO), exponent)
}

/// The radicand and the exponent of a core that takes a root.
pub fn root_operands(unit: Unit, operands: &[&BigInt]) -> Option<(BigInt, u64)> {
    Some(match unit {
        Unit::Root { exponent } => (operands[0].clone(), exponent),
        Unit::SharedRoot => (operands[0].clone(), operands[1].try_into().unwrap_or(1)),
        Unit::DecimalRoot { exponent, .. } => {
            (from_decimal(operands[0]).unwrap_or_default(), exponent)
        }
        Unit::QuotientRoot { exponent, .. } => {
            (operands[0] / operands[1].max(&BigInt::ONE), exponent)
        }
        Unit::Divider { .. } | Unit::Multiplier => return None,
    })
}

fn part_of(unit: Unit, part: Part, operands: &[&BigInt]) -> BigInt {
    let with_remainder = || {
        let (radicand, exponent) = root_operands(unit, operands).expect("the core takes a root");
        let root = root(&radicand, exponent);
        let power = power(&root, exponent);
        (root, radicand - &power, power)
    };
    let (result, remainder) = match unit {
        Unit::Root { .. } | Unit::SharedRoot => {
            let (root, remainder, _) = with_remainder();
            (root, remainder)
        }
        Unit::DecimalRoot { .. } => {
            let (root, remainder, _) = with_remainder();
            (to_decimal(&root), remainder)
        }
        Unit::QuotientRoot { .. } => {
            let (root, _, power) = with_remainder();
            (root, operands[0] - operands[1] * power)
        }
        Unit::Divider { .. } => operands[0].div_mod_floor(operands[1].max(&BigInt::ONE)),
        Unit::Multiplier => return operands[0] * operands[1],
    };
    match part {
        Part::Root | Part::Quotient | Part::Product => result,
        Part::Remainder => remainder,
        Part::Exact => remainder.is_zero().into(),
        Part::Error => from_decimal(operands[0]).is_none().into(),
    }
}

impl Circuit {
    /// `value_of` gives the earlier wires. An input is the caller's to supply, and gives its least value here.
    pub fn evaluate<'a>(&self, wire: Wire, value_of: impl Fn(Wire) -> &'a BigInt) -> BigInt {
        let node = &self[wire];
        let operand = |position: usize| value_of(node.operands[position]);
        let value = match &node.operation {
            Operation::Input(_) | Operation::Constant(_) => node.range.low.clone(),
            Operation::Narrow(_) | Operation::Hold | Operation::Delay(_) => operand(0).clone(),
            Operation::FromDecimal(_) => from_decimal(operand(0)).unwrap_or_default(),
            Operation::ToDecimal(_) => to_decimal(operand(0)),
            Operation::BadDigits(_) => from_decimal(operand(0)).is_none().into(),
            Operation::Core(_) => BigInt::ZERO,
            Operation::Part(part) => {
                let core = &self[node.operands[0]];
                let Operation::Core(unit) = core.operation else {
                    unreachable!("a part belongs to a core");
                };
                let operands = Vec::from_iter(core.operands.iter().map(|&wire| value_of(wire)));
                part_of(unit, *part, &operands)
            }
            Operation::Add
            | Operation::Subtract
            | Operation::Multiply
            | Operation::ShiftLeft(_)
            | Operation::ShiftRight(_)
            | Operation::LowBits(_)
            | Operation::SignedBits(_)
            | Operation::Table(_)
            | Operation::And
            | Operation::Or
            | Operation::Xor
            | Operation::Invert
            | Operation::Not
            | Operation::Less
            | Operation::Equal
            | Operation::Select => node
                .operation
                .as_logic(operand)
                .expect("these are plain logic"),
        };
        // Only a value that nothing looks at can leave its range.
        match node.range.holds(&value) {
            true => value,
            false => node.range.low.clone(),
        }
    }
}
