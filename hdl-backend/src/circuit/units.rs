//! Division, roots and BCD: the work that cores do, with the ranges of its results.

use num_bigint::BigInt;
use num_integer::Integer;
use radicand_numbers::Context;
use radicand_numbers::roots::Method;

use super::{Circuit, Operation, Part, Range, Shape, Unit, Wire};

#[derive(Clone, Copy)]
pub struct Root {
    pub root: Wire,
    pub remainder: Wire,
    pub exact: Wire,
}

/// The radicand is not negative.
pub fn integer_root(radicand: &BigInt, exponent: u64) -> BigInt {
    let root = Method::Auto.root(radicand.magnitude(), exponent, &Context::default());
    root.expect("a wire is far within the size limit").into()
}

/// A remainder is less than the gap from the greatest root's power to the next.
fn remainder_range(radicand: &Range, exponent: u64) -> Range {
    let (root, high) = (integer_root(&radicand.high, exponent), &radicand.high);
    if exponent >= high.bits() {
        return Range::new(0, high.clone());
    }
    let gap = (&root + 1u8).pow(exponent as u32) - root.pow(exponent as u32);
    Range::new(0, (gap - 1u8).min(high.clone()))
}

impl Circuit {
    pub fn core(&mut self, unit: Unit, operands: &[Wire]) -> Wire {
        self.node(Operation::Core(unit), operands, Range::boolean())
    }

    pub fn part(&mut self, core: Wire, part: Part, range: Range) -> Wire {
        self.node(Operation::Part(part), &[core], range)
    }

    /// A part that is not yet built gets all the range that its core can give, so that a core
    /// shared by operands of different ranges serves each of them.
    fn shared_part(&mut self, core: Wire, part: Part, range: impl Fn(&[Range]) -> Range) -> Wire {
        let operands = self[core].operands.iter();
        let ranges: Vec<_> = operands.map(|&wire| self[wire].range.clone()).collect();
        match self[core].operation {
            Operation::Core(_) => self.part(core, part, range(&ranges)),
            // A limit has been passed.
            _ => core,
        }
    }

    /// The product, by a core.
    pub fn multiply_by_core(&mut self, long: Wire, short: Wire) -> Wire {
        let core = self.core(Unit::Multiplier, &[long, short]);
        match self[core].operands[..] {
            // The core's own operands, which may be wider than these if it is shared.
            [long, short] => self.part(core, Part::Product, self.products(long, short)),
            // A limit has been passed.
            _ => core,
        }
    }

    /// The quotient rounded down, and the remainder. The divisor is at least 1.
    pub fn divide(&mut self, dividend: Wire, divisor: Wire) -> (Wire, Wire) {
        let divisor = self.at_least(divisor, 1);
        if let Some(constant) = self.value(divisor).cloned() {
            let quotients = self[dividend].range.map(|end| end.div_floor(&constant));
            if let Some(quotient) = quotients.only().cloned() {
                let remainder = self.add_constant(dividend, -&quotient * constant);
                return (self.constant(quotient), remainder);
            }
            match constant.trailing_zeros().unwrap_or(0) {
                0 if constant.bits() <= 1 => return (dividend, self.constant(0)),
                0 => {}
                twos => return self.divide_by_even(dividend, &constant, twos),
            }
        }
        // Below zero, −1 − x runs upwards again, and its quotient mirrors that of x.
        let negative = self.is_negative(dividend);
        let below = self.assuming(negative, true, dividend);
        let mirrored = self.invert(below);
        let natural = self.select(negative, mirrored, dividend);
        let (quotient, remainder) = self.divide_naturals(natural, divisor);
        let (low_quotient, inverted) = (self.invert(quotient), self.invert(remainder));
        let low_remainder = self.add(divisor, inverted);
        let low_remainder = self.at_least(low_remainder, 0);
        (
            self.select(negative, low_quotient, quotient),
            self.select(negative, low_remainder, remainder),
        )
    }

    /// The twos of a divisor are only wiring.
    fn divide_by_even(&mut self, dividend: Wire, divisor: &BigInt, twos: u64) -> (Wire, Wire) {
        let (high, odd) = (
            self.shift_right(dividend, twos),
            self.constant(divisor >> twos),
        );
        let (quotient, rest) = self.divide(high, odd);
        let (rest, low) = (self.shift_left(rest, twos), self.low_bits(dividend, twos));
        (quotient, self.or(rest, low))
    }

    fn divide_naturals(&mut self, dividend: Wire, divisor: Wire) -> (Wire, Wire) {
        let dividend = self.at_least(dividend, 0);
        let quotients = |ranges: &[Range]| {
            let low = &ranges[0].low / &ranges[1].high;
            Range::new(low, &ranges[0].high / &ranges[1].low)
        };
        let remainders =
            |ranges: &[Range]| Range::new(0, (&ranges[1].high - 1u8).min(ranges[0].high.clone()));
        let own = [dividend, divisor].map(|wire| self[wire].range.clone());
        if own[0].high < own[1].low {
            return (self.constant(0), dividend);
        }
        // `expand` skips steps. Until then, one core serves operands of any range that it covers.
        let core = self.core(Unit::Divider { skipped_steps: 0 }, &[dividend, divisor]);
        let quotient = self.shared_part(core, Part::Quotient, quotients);
        let remainder = self.shared_part(core, Part::Remainder, remainders);
        (
            self.narrow(quotient, &quotients(&own)),
            self.narrow(remainder, &remainders(&own)),
        )
    }

    /// A divider that takes a step only for each bit that the quotient can have.
    pub fn shortest_divider(&mut self, dividend: Wire, divisor: Wire) -> Wire {
        let greatest = &self[dividend].range.high / (&self[divisor].range.low).max(&BigInt::ONE);
        let skipped_steps = self.width(dividend) - greatest.bits().max(1);
        self.core(Unit::Divider { skipped_steps }, &[dividend, divisor])
    }

    /// The radicand is not negative, and the exponent is at least 1.
    pub fn root(&mut self, radicand: Wire, exponent: u64) -> Root {
        let radicand = self.at_least(radicand, 0);
        if exponent == 1 {
            return Root {
                root: radicand,
                remainder: self.constant(0),
                exact: self.truth(true),
            };
        }
        let roots = |ranges: &[Range]| ranges[0].map(|end| integer_root(end, exponent));
        let remainders = |ranges: &[Range]| remainder_range(&ranges[0], exponent);
        let own = [self[radicand].range.clone()];
        let core = self.core(Unit::Root { exponent }, &[radicand]);
        let root = self.shared_part(core, Part::Root, roots);
        let remainder = self.shared_part(core, Part::Remainder, remainders);
        Root {
            root: self.narrow(root, &roots(&own)),
            remainder: self.narrow(remainder, &remainders(&own)),
            exact: self.part(core, Part::Exact, Range::boolean()),
        }
    }

    /// The radicand is not negative, and the exponent is at least 1.
    pub fn shared_root(&mut self, radicand: Wire, exponent: Wire) -> Root {
        let operands = [self.at_least(radicand, 0), self.at_least(exponent, 1)];
        let core = self.core(Unit::SharedRoot, &operands);
        let roots = |ranges: &[Range]| {
            let least = u64::try_from(&ranges[1].low).unwrap_or(1);
            Range::new(0, integer_root(&ranges[0].high, least))
        };
        let remainders = |ranges: &[Range]| Range::new(0, ranges[0].high.clone());
        Root {
            root: self.shared_part(core, Part::Root, roots),
            remainder: self.shared_part(core, Part::Remainder, remainders),
            exact: self.part(core, Part::Exact, Range::boolean()),
        }
    }

    /// The root of a BCD operand. The exponent is at least 2.
    pub fn decimal_root(&mut self, decimal: Wire, digits: u64, exponent: u64) -> Root {
        let core = self.core(Unit::DecimalRoot { exponent, digits }, &[decimal]);
        let (radicands, root_digits) = (decimal_range(digits), digits.div_ceil(exponent));
        let root = self.part(core, Part::Root, Shape::unsigned(4 * root_digits).range());
        let root = self.decimal_value(root, root_digits);
        Root {
            root: self.narrow(root, &radicands.map(|end| integer_root(end, exponent))),
            remainder: self.part(core, Part::Remainder, remainder_range(&radicands, exponent)),
            exact: self.part(core, Part::Exact, Range::boolean()),
        }
    }

    /// The number that some BCD stands for.
    pub fn decimal_value(&mut self, decimal: Wire, digits: u64) -> Wire {
        let operation = Operation::FromDecimal(digits);
        self.node(operation, &[decimal], decimal_range(digits))
    }

    /// The BCD that a number came from, and its count of digits.
    pub fn decimal_source(&self, wire: Wire) -> Option<(Wire, u64)> {
        let node = &self[self.bare(wire)];
        match node.operation {
            Operation::FromDecimal(digits) => Some((node.operands[0], digits)),
            _ => None,
        }
    }

    /// The BCD of a number that is not negative, and its count of digits.
    pub fn decimal_digits(&mut self, wire: Wire) -> (Wire, u64) {
        self.decimal_source(wire).unwrap_or_else(|| {
            let digits = self[wire].range.high.to_string().len() as u64;
            let range = Shape::unsigned(4 * digits).range();
            let decimal = self.node(Operation::ToDecimal(digits), &[wire], range);
            (decimal, digits)
        })
    }
}

fn decimal_range(digits: u64) -> Range {
    Range::new(0, BigInt::from(10).pow(digits as u32) - 1)
}
