//! The second pass: chooses how each operation is built, now that all its uses are known.

pub mod interpolated;
mod products;
mod uses;

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use crate::circuit::{Circuit, Node, Operation, Part, Range, Shape, Unit, Wire, integer_root};
use crate::cores::Radix;
use crate::design::Design;
use crate::device::Device;
use crate::options::{Architecture, Options};
use uses::Uses;

/// Up to this width, a multiplier by the reciprocal is no larger than an iterative divider.
const NARROW_DIVIDEND: u64 = 10;

pub fn expand(design: &Design, options: Options) -> Design {
    let (old, live) = (&design.circuit, design.live());
    let mut expander = Expander {
        old,
        new: Circuit::default(),
        architecture: options.architecture,
        device: options.target.device(),
        wires: HashMap::new(),
        is_bitwise: options.binary_digits().0 == Radix::Two,
        uses: Uses::of(design),
    };
    for wire in live {
        let node = &old[wire];
        expander.new.span = node.span;
        let built = match old.restored_size(wire) {
            Some(size) => expander.wires[&size],
            None => expander.build(node),
        };
        let built = expander.new.narrow(built, &node.range);
        if let Some(name) = &node.name {
            expander.new.name(expander.new.bare(built), name);
        }
        expander.wires.insert(wire, built);
    }
    let results: Vec<_> = design.results().map(|wire| expander.wires[&wire]).collect();
    design.rewired(expander.new, &results)
}

struct Expander<'a> {
    old: &'a Circuit,
    new: Circuit,
    architecture: Architecture,
    device: &'static Device,
    /// Roots are found a bit at a time.
    is_bitwise: bool,
    wires: HashMap<Wire, Wire>,
    uses: Uses,
}

impl Expander<'_> {
    fn operands(&self, node: &Node) -> Vec<Wire> {
        node.operands.iter().map(|wire| self.wires[wire]).collect()
    }

    fn build(&mut self, node: &Node) -> Wire {
        let operands = self.operands(node);
        let new = &mut self.new;
        // Operands can turn out constant only now, and GHDL 2.0 cannot export all logic on constants.
        if let Some(value) = new.fold(&node.operation, &operands) {
            // It can leave the range only in a branch that is not taken.
            return new.constant(value.clamp(node.range.low.clone(), node.range.high.clone()));
        }
        match (&node.operation, &operands[..]) {
            (Operation::Narrow(_), &[wire]) => wire,
            (Operation::Select, &[condition, chosen, other]) if new.value(condition).is_some() => {
                new.select(condition, chosen, other)
            }
            (Operation::Multiply, &[left, right]) => self.product(left, right),
            (&Operation::ShiftRight(count), &[wire]) => new.shift_right(wire, count),
            (Operation::Less, &[wire, zero]) if new.is(zero, 0) => {
                match self.old.sign_and_size(node.operands[0]) {
                    Some((minus, size)) => {
                        let is_zero = new.equals(self.wires[&size], 0);
                        let has_size = new.not(is_zero);
                        new.and(self.wires[&minus], has_size)
                    }
                    None => sign_bit(new, wire),
                }
            }
            (&Operation::FromDecimal(digits), &[decimal]) => match &self.old[node.operands[0]] {
                source if matches!(source.operation, Operation::ToDecimal(_)) => {
                    self.wires[&source.operands[0]]
                }
                _ => self.binary(decimal, digits),
            },
            (&Operation::ToDecimal(digits), &[wire]) => self.decimal(wire, digits),
            (
                &Operation::Core(Unit::QuotientRoot {
                    exponent,
                    root_bits,
                }),
                &[dividend, divisor],
            ) => {
                let known =
                    self.old
                        .root_bits_of_share(node.operands[0], node.operands[1], exponent);
                let root_bits = known.map_or(root_bits, |known| known.min(root_bits));
                new.core(
                    Unit::QuotientRoot {
                        exponent,
                        root_bits,
                    },
                    &[dividend, divisor],
                )
            }
            (Operation::Core(Unit::Divider { .. }), &[dividend, divisor]) => {
                new.shortest_divider(dividend, divisor)
            }
            (&Operation::Part(part), &[core]) => (self.without_core(node.operands[0], part))
                .or_else(|| self.without_divider(node.operands[0]))
                .unwrap_or_else(|| self.part(core, part, &node.range)),
            (operation, operands) => new.node(operation.clone(), operands, node.range.clone()),
        }
    }

    fn part(&mut self, core: Wire, part: Part, range: &Range) -> Wire {
        let range = match (&self.new[core].operation, part) {
            (&Operation::Core(Unit::QuotientRoot { root_bits, .. }), Part::Root) => {
                Shape::unsigned(root_bits).range().overlap(range)
            }
            _ => None,
        }
        .unwrap_or_else(|| range.clone());
        self.new.part(core, part, range)
    }

    /// The root of `a // b` is that of `a / b`, if nothing else of the division or the root is used.
    fn without_divider(&mut self, core: Wire) -> Option<Wire> {
        let old = self.old;
        let Operation::Core(Unit::Root { exponent }) = old[core].operation else {
            return None;
        };
        let divider = &old[self
            .uses
            .divider_under(old, core)
            .filter(|_| self.is_bitwise)?];
        let [dividend, divisor] = self.operands(divider)[..] else {
            return None;
        };
        let is_variable = self.new.value(divisor).is_none();
        is_variable.then(|| self.new.quotient_root(dividend, divisor, exponent).root)
    }

    /// The same result from plain logic, where that is smaller or faster than the core.
    fn without_core(&mut self, core: Wire, part: Part) -> Option<Wire> {
        let node = &self.old[core];
        match (&node.operation, &self.operands(node)[..]) {
            (Operation::Core(Unit::Divider { .. }), &[dividend, divisor]) => {
                let divisor = self.new.value(divisor)?.clone();
                let is_better = match self.architecture {
                    Architecture::Iterative => self.new.width(dividend) <= NARROW_DIVIDEND,
                    Architecture::Pipelined | Architecture::Interpolated | Architecture::Table => {
                        true
                    }
                };
                let (quotient, remainder) =
                    is_better.then(|| self.by_reciprocal(dividend, &divisor))?;
                Some(if part == Part::Quotient {
                    quotient
                } else {
                    remainder
                })
            }
            (&Operation::Core(Unit::Root { exponent }), &[radicand]) => {
                // A core has about e²/2 adders, and a test for equality costs a fraction of one.
                let only_exact = self.uses.parts[&core] == [Part::Exact];
                let most = exponent.saturating_mul(exponent) / if only_exact { 1 } else { 4 };
                let roots = self.new[radicand]
                    .range
                    .map(|end| integer_root(end, exponent));
                let count = (&roots.high - &roots.low)
                    .to_u64()
                    .filter(|&count| count <= most)?;
                // Only 0 and 1 can be the roots of a higher exponent.
                let power = |root: BigInt| (root.pow(exponent.min(1 << 16) as u32), root);
                let table: Vec<_> = (0..=count).map(|step| power(&roots.low + step)).collect();
                Some(from_table(&mut self.new, radicand, &table, part))
            }
            _ => None,
        }
    }

    /// With m = ⌈2^s / d⌉ and 2^s ≥ n·d, the error of n·m / 2^s is below 1/d, so its floor is right.
    fn by_reciprocal(&mut self, dividend: Wire, divisor: &BigInt) -> (Wire, Wire) {
        let places = self.new.width(dividend) + divisor.bits();
        let scaled = self.multiple(dividend, &(BigInt::ONE << places).div_ceil(divisor));
        let quotient = self.new.shift_right(scaled, places);
        let multiple = self.multiple(quotient, divisor);
        let remainder = self.new.subtract(dividend, multiple);
        let remainder = self.new.narrow(remainder, &Range::new(0, divisor - 1));
        (quotient, remainder)
    }

    fn binary(&mut self, decimal: Wire, digits: u64) -> Wire {
        if digits == 1 {
            return self.new.narrow(decimal, &Range::new(0, 9));
        }
        let low_digits = digits / 2;
        let high = self.new.shift_right(decimal, 4 * low_digits);
        let low = self.new.low_bits(decimal, 4 * low_digits);
        let (high, low) = (
            self.binary(high, digits - low_digits),
            self.binary(low, low_digits),
        );
        let high = self.multiple(high, &BigInt::from(10).pow(low_digits as u32));
        self.new.add(high, low)
    }

    fn decimal(&mut self, binary: Wire, digits: u64) -> Wire {
        if digits == 1 {
            return binary;
        }
        let low_digits = digits / 2;
        let (high, low) = self.by_reciprocal(binary, &BigInt::from(10).pow(low_digits as u32));
        let (high, low) = (
            self.decimal(high, digits - low_digits),
            self.decimal(low, low_digits),
        );
        let high = self.new.shift_left(high, 4 * low_digits);
        self.new.or(high, low)
    }
}

fn sign_bit(circuit: &mut Circuit, wire: Wire) -> Wire {
    let filled = circuit.shift_right(wire, u64::MAX);
    circuit.low_bits(filled, 1)
}

/// A part of a root that has few values, from their `(power, root)` pairs.
fn from_table(
    circuit: &mut Circuit,
    radicand: Wire,
    table: &[(BigInt, BigInt)],
    part: Part,
) -> Wire {
    fn search(
        circuit: &mut Circuit,
        radicand: Wire,
        table: &[(BigInt, BigInt)],
        part: Part,
    ) -> Wire {
        if let [(power, root)] = table {
            return circuit.constant(if part == Part::Root { root } else { power }.clone());
        }
        let (lower, upper) = table.split_at(table.len() / 2);
        let is_lower = circuit.is_below(radicand, upper[0].0.clone());
        let [lower, upper] = [lower, upper].map(|half| search(circuit, radicand, half, part));
        circuit.select(is_lower, lower, upper)
    }
    if part == Part::Exact {
        let matches = table
            .iter()
            .map(|(power, _)| circuit.equals(radicand, power.clone()));
        let matches: Vec<_> = matches.collect();
        return circuit.tree(&matches, Circuit::or);
    }
    let found = search(circuit, radicand, table, part);
    match part {
        Part::Root => found,
        _ => circuit.subtract(radicand, found),
    }
}
