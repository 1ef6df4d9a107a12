//! Sums, products and shifts.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Circuit, Excess, MAX_WIDTH, Operation, Range, Shape, Wire};

impl Circuit {
    pub fn add(&mut self, left: Wire, right: Wire) -> Wire {
        match (self.is(left, 0), self.is(right, 0)) {
            (true, _) => return right,
            (_, true) => return left,
            _ if self.bare(left) == self.bare(right) => return self.shift_left(left, 1),
            _ => {}
        }
        let (first, second) = (&self[left].range, &self[right].range);
        let range = Range::new(&first.low + &second.low, &first.high + &second.high);
        self.node(Operation::Add, &[left, right], range)
    }

    pub fn subtract(&mut self, left: Wire, right: Wire) -> Wire {
        if self.is(right, 0) {
            return left;
        }
        if self.bare(left) == self.bare(right) {
            return self.constant(0);
        }
        let (first, second) = (&self[left].range, &self[right].range);
        let range = Range::new(&first.low - &second.high, &first.high - &second.low);
        self.node(Operation::Subtract, &[left, right], range)
    }

    pub fn add_constant(&mut self, wire: Wire, value: impl Into<BigInt>) -> Wire {
        let value = self.constant(value);
        self.add(wire, value)
    }

    /// `low + (high << count)`, with no adder for the bits below `count`.
    pub fn add_shifted(&mut self, low: Wire, high: Wire, count: u64) -> Wire {
        let (carried, kept) = (self.shift_right(low, count), self.field(low, 0, count));
        let sum = self.add(carried, high);
        self.concatenate(sum, kept, count)
    }

    pub fn negate(&mut self, wire: Wire) -> Wire {
        let zero = self.constant(0);
        self.subtract(zero, wire)
    }

    /// −x where the condition holds, and x elsewhere.
    pub fn negate_if(&mut self, condition: Wire, wire: Wire) -> Wire {
        let chosen = self.assuming(condition, true, wire);
        let negated = self.negate(chosen);
        self.select(condition, negated, wire)
    }

    pub fn absolute(&mut self, wire: Wire) -> Wire {
        let negative = self.is_negative(wire);
        self.negate_if(negative, wire)
    }

    pub fn multiply(&mut self, left: Wire, right: Wire) -> Wire {
        for (factor, other) in [(left, right), (right, left)] {
            if let Some(value) = self.value(factor).cloned() {
                return self.times(other, &value);
            }
            if self[factor].range == Range::boolean() {
                let zero = self.constant(0);
                return self.select(factor, other, zero);
            }
        }
        self.node(
            Operation::Multiply,
            &[left, right],
            self.products(left, right),
        )
    }

    pub(crate) fn products(&self, left: Wire, right: Wire) -> Range {
        match self.bare(left) == self.bare(right) {
            true => self[left].range.squared(),
            false => self[left].range.times(&self[right].range),
        }
    }

    pub fn times(&mut self, wire: Wire, factor: &BigInt) -> Wire {
        let Some(twos) = factor.trailing_zeros() else {
            return self.constant(0);
        };
        let odd = factor >> twos;
        let product = match odd.bits() {
            1 if odd.is_negative() => self.negate(wire),
            1 => wire,
            _ => {
                let odd = self.constant(odd);
                let range = self[wire].range.times(&self[odd].range);
                self.node(Operation::Multiply, &[wire, odd], range)
            }
        };
        self.shift_left(product, twos)
    }

    pub fn power(&mut self, base: Wire, exponent: u64) -> Wire {
        let mut result = self.constant(1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            result = self.multiply(result, result);
            if exponent >> bit & 1 == 1 {
                result = self.multiply(result, base);
            }
        }
        result
    }

    pub fn shift_left(&mut self, wire: Wire, count: u64) -> Wire {
        if count == 0 || self.is(wire, 0) {
            return wire;
        }
        if count > MAX_WIDTH {
            return self.exceed(Excess::Width);
        }
        let range = self[wire].range.map(|end| end << count);
        self.node(Operation::ShiftLeft(count), &[wire], range)
    }

    /// Rounds down.
    pub fn shift_right(&mut self, wire: Wire, count: u64) -> Wire {
        let Shape { signed, width } = self[wire].range.shape();
        let count = count.min(width - u64::from(signed));
        if count == 0 {
            return wire;
        }
        let range = self[wire].range.map(|end| end >> count);
        self.node(Operation::ShiftRight(count), &[wire], range)
    }

    /// The value modulo 2^count.
    pub fn low_bits(&mut self, wire: Wire, count: u64) -> Wire {
        let (all, range) = (Shape::unsigned(count).range(), &self[wire].range);
        if all.covers(range) {
            return wire;
        }
        let wraps = &range.low >> count != &range.high >> count;
        let range = match wraps {
            true => all,
            false => range.map(|end| end & &all.high),
        };
        self.node(Operation::LowBits(count), &[wire], range)
    }
}
