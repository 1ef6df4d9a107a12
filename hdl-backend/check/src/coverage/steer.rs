//! Moves the inputs so that a wire comes nearer to a wanted range. The wish travels back along a
//! random path, and each operation on it is inverted with its other operands held as they are.
//! A move may fail, or spoil another wish; the search then makes more.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};
use radicand_hdl::circuit::evaluate::{from_decimal, power, root, root_operands, to_decimal};
use radicand_hdl::circuit::{Circuit, Node, Operation, Part, Range, Unit, Wire};
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use super::goals::Condition;
use super::points::within;
use super::values::Values;

/// How many entries of a ROM one move looks through for a wanted value.
const ENTRIES_SEARCHED: usize = 4096;

type Wish = (Wire, Range);

pub struct Steering<'a> {
    pub circuit: &'a Circuit,
    pub values: &'a Values,
    pub random: &'a mut ChaCha8Rng,
}

fn only(value: BigInt) -> Range {
    Range::new(value.clone(), value)
}

/// The part of `wanted` that lies in `range`, or else the nearest end.
fn confine(wanted: &Range, range: &Range) -> Range {
    wanted.map(|end| end.clamp(&range.low, &range.high).clone())
}

/// The factors that give a product in this range, or the two nearest to one.
fn factors(products: &Range, other: &BigInt) -> Range {
    let (low, high) = match other.is_negative() {
        true => (&products.high, &products.low),
        false => (&products.low, &products.high),
    };
    let (low, high) = (low.div_ceil(other), high.div_floor(other));
    Range::new((&low).min(&high).clone(), low.max(high))
}

impl Steering<'_> {
    pub fn steer(&mut self, condition: &Condition, inputs: &mut [BigInt]) {
        let Condition { wire, minus, range } = condition;
        let mut wishes = match minus {
            Some(minus) => self.of_sum([*wire, *minus], -1, range, true),
            None => vec![(*wire, range.clone())],
        };
        let mut may_split = true;
        while let Some((wire, wanted)) = wishes.pop() {
            let node = &self.circuit[wire];
            let wanted = confine(&wanted, &node.range);
            match node.operation {
                Operation::Input(position) => inputs[position] = self.pick(wire, &wanted),
                Operation::Constant(_) => {}
                Operation::Add | Operation::Subtract => {
                    let sign = if node.operation == Operation::Add {
                        1
                    } else {
                        -1
                    };
                    let pair = [node.operands[0], node.operands[1]];
                    let more = self.of_sum(pair, sign, &wanted, may_split);
                    may_split &= more.len() < 2;
                    wishes.extend(more);
                }
                _ => {
                    let options = self.options(wire, &wanted);
                    wishes.extend(self.choose(options));
                }
            }
        }
    }

    /// A value in a range: most often the nearest to the wire's own.
    fn pick(&mut self, wire: Wire, wanted: &Range) -> BigInt {
        match self.random.random() {
            true => (&self.values[wire])
                .clamp(&wanted.low, &wanted.high)
                .clone(),
            false => within(wanted, self.random),
        }
    }

    /// A wish that would change something, and if possible one that can be met.
    fn choose(&mut self, mut options: Vec<Wish>) -> Option<Wish> {
        let range = |wire: Wire| &self.circuit[wire].range;
        options.retain(|(wire, wanted)| !confine(wanted, range(*wire)).holds(&self.values[*wire]));
        let is_possible = |(wire, wanted): &Wish| range(*wire).overlap(wanted).is_some();
        if options.iter().any(is_possible) && self.random.random_ratio(7, 8) {
            options.retain(is_possible);
        }
        options.choose(self.random).cloned()
    }

    /// For left + sign × right. To share the gap between the two solves a sum and a difference
    /// together, where moving one at a time would go round in a circle.
    fn of_sum(&mut self, pair: [Wire; 2], sign: i8, wanted: &Range, may_split: bool) -> Vec<Wish> {
        let [left, right] = pair.map(|wire| &self.values[wire]);
        let both_vary = pair.iter().all(|&wire| self.circuit.value(wire).is_none());
        if may_split && both_vary && self.random.random_ratio(1, 3) {
            let now = left + right * sign;
            let gap = (&now).clamp(&wanted.low, &wanted.high) - &now;
            let half = &gap / 2;
            let second = right + (gap - &half) * sign;
            return vec![(pair[0], only(left + half)), (pair[1], only(second))];
        }
        let for_right = wanted.map(|end| end - left).times(&only(sign.into()));
        let for_left = wanted.map(|end| end - right * sign);
        Vec::from_iter(self.choose(vec![(pair[0], for_left), (pair[1], for_right)]))
    }

    /// Wishes for operands, any one of which would give the wire a wanted value.
    fn options(&mut self, wire: Wire, wanted: &Range) -> Vec<Wish> {
        let (circuit, values) = (self.circuit, self.values);
        let (node, target) = (&circuit[wire], self.pick(wire, wanted));
        let first = node.operands[0];
        let each = |invert: &dyn Fn(Wire, &BigInt) -> Range| {
            let second = node.operands[1];
            let pairs = [(first, second), (second, first)];
            Vec::from(pairs.map(|(own, other)| (own, invert(own, &values[other]))))
        };
        let for_first = match &node.operation {
            Operation::Narrow(_) => wanted.clone(),
            Operation::Invert => only(!target),
            Operation::Not => only(1 - target),
            Operation::ShiftLeft(count) => factors(wanted, &(BigInt::ONE << count)),
            Operation::ShiftRight(count) => {
                let (base, mask) = (target << count, (BigInt::ONE << count) - 1u8);
                only(base | &values[first] & mask)
            }
            Operation::LowBits(count) | Operation::SignedBits(count) => {
                let (range, step) = (&circuit[first].range, BigInt::ONE << count);
                only(
                    match &values[first] >> count << count | target.mod_floor(&step) {
                        value if value > range.high => value - step,
                        value if value < range.low => value + step,
                        value => value,
                    },
                )
            }
            Operation::Multiply if circuit.bare(first) == circuit.bare(node.operands[1]) => {
                let negate = circuit[first].range.is_signed() && self.random.random();
                let below = root(&target, 2);
                let size = &below + u8::from(below.pow(2) < wanted.low);
                only(if negate { -size } else { size })
            }
            Operation::Multiply => {
                return each(&|own, other| match other.is_zero() {
                    true => only(&values[own] | BigInt::ONE),
                    false => factors(wanted, other),
                });
            }
            Operation::And => return each(&|own, other| only(&values[own] & !other | &target)),
            Operation::Or => return each(&|own, other| only((&values[own] | !other) & &target)),
            Operation::Xor => return each(&|_, other| only(&target ^ other)),
            Operation::Equal if target.is_zero() => {
                let step = if self.random.random() { 1 } else { -1 };
                return each(&|_, other| only(other + step));
            }
            Operation::Equal => return each(&|_, other| only(other.clone())),
            Operation::Less => {
                return each(&|own, other| {
                    let (Range { low, high }, gap) = (&circuit[own].range, &target);
                    match (own == first) == target.is_zero() {
                        true => Range::new(other + gap, high.max(&(other + gap)).clone()),
                        false => Range::new(low.min(&(other - gap)).clone(), other - gap),
                    }
                });
            }
            Operation::Select => {
                let taken = 1 + usize::from(values[first].is_zero());
                let mut options = vec![(node.operands[taken], wanted.clone())];
                if wanted
                    .overlap(&circuit[node.operands[3 - taken]].range)
                    .is_some()
                {
                    options.push((first, only(1 - &values[first])));
                }
                return options;
            }
            Operation::FromDecimal(_) => only(to_decimal(&target)),
            Operation::ToDecimal(_) => only(from_decimal(&target).unwrap_or_default()),
            Operation::BadDigits(_) if target.is_zero() => only(BigInt::ZERO),
            Operation::BadDigits(_) => only(&values[first] | BigInt::from(10)),
            Operation::Part(part) => return self.of_part(&circuit[first], *part, target),
            Operation::Table(entries) => {
                let start = self.random.random_range(0..entries.len());
                let mut addresses = (start..entries.len())
                    .chain(0..start)
                    .take(ENTRIES_SEARCHED);
                only(
                    addresses
                        .find(|&at| wanted.holds(&entries[at]))
                        .unwrap_or(start)
                        .into(),
                )
            }
            Operation::Core(_) | Operation::Hold | Operation::Delay(_) => {
                return self.at_random(node);
            }
            Operation::Input(_) | Operation::Constant(_) | Operation::Add | Operation::Subtract => {
                unreachable!("`steer` deals with these itself")
            }
        };
        vec![(first, for_first)]
    }

    fn of_part(&mut self, core: &Node, part: Part, target: BigInt) -> Vec<Wish> {
        let operands = Vec::from_iter(core.operands.iter().map(|&wire| &self.values[wire]));
        let (Operation::Core(unit), first) = (&core.operation, core.operands[0]) else {
            return Vec::new();
        };
        if part == Part::Error {
            return vec![(first, only((operands[0] | BigInt::from(10)) * target))];
        }
        if matches!(unit, Unit::Divider { .. }) {
            let (dividend, divisor) = (operands[0], operands[1]);
            let (for_dividend, for_divisor) = match part {
                Part::Quotient => {
                    let low = &target * divisor;
                    let fitting =
                        dividend / (&target).max(&BigInt::ONE) + u8::from(target.is_zero());
                    (Range::new(low.clone(), low + divisor - 1), only(fitting))
                }
                _ => {
                    let any = within(&self.circuit[core.operands[1]].range, self.random);
                    (only(dividend - dividend % divisor + target), only(any))
                }
            };
            return vec![(first, for_dividend), (core.operands[1], for_divisor)];
        }
        let Some((radicand, exponent)) = root_operands(*unit, &operands) else {
            return self.at_random(core);
        };
        let is_decimal = matches!(unit, Unit::DecimalRoot { .. });
        let limit = &self.circuit[first].range.high;
        let power = |base: &BigInt| match base.bits().saturating_sub(1).saturating_mul(exponent) {
            bits if bits > limit.bits() => limit + 1,
            _ => power(base, exponent),
        };
        let below = power(&root(&radicand, exponent));
        let radicands = match part {
            Part::Root => {
                let target = if is_decimal {
                    from_decimal(&target).unwrap_or_default()
                } else {
                    target
                };
                let low = power(&target);
                Range::new(low.clone(), (power(&(target + 1)) - 1u8).max(low))
            }
            Part::Exact => only(below + 1 - target),
            _ => only(below + target),
        };
        let radicands = match unit {
            Unit::DecimalRoot { .. } => only(to_decimal(&radicands.low)),
            Unit::QuotientRoot { .. } => radicands.map(|end| end * operands[1]),
            Unit::Root { .. } | Unit::SharedRoot | Unit::Divider { .. } | Unit::Multiplier => {
                radicands
            }
        };
        let mut options = vec![(first, radicands)];
        if let Unit::QuotientRoot { .. } = unit {
            // The dividend is often a constant.
            let quotient = (&options[0].1.low / operands[1].max(&BigInt::ONE)).max(BigInt::ONE);
            options.push((core.operands[1], only(operands[0] / quotient)));
        }
        if self.random.random_ratio(1, 4) {
            options.extend(self.at_random(core));
        }
        options
    }

    fn at_random(&mut self, node: &Node) -> Vec<Wish> {
        let wish = |&wire: &Wire| (wire, only(within(&self.circuit[wire].range, self.random)));
        node.operands.iter().map(wish).collect()
    }
}
