//! Fields of bits, and shifts by a count that is not a constant.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Circuit, Excess, MAX_WIDTH, Node, Operation, Range, Shape, Wire};

impl Circuit {
    pub fn width(&self, wire: Wire) -> u64 {
        self[wire].range.shape().width
    }

    pub fn operand_widths(&self, node: &Node) -> Vec<u64> {
        node.operands.iter().map(|&wire| self.width(wire)).collect()
    }

    /// `count` bits from the place `low` upwards, as a number that is not negative.
    pub fn field(&mut self, wire: Wire, low: u64, count: u64) -> Wire {
        if count == 0 {
            return self.constant(0);
        }
        let high = self.shift_right(wire, low);
        if !self[high].range.is_signed() && count >= self.width(high) {
            return high;
        }
        match count {
            ..=MAX_WIDTH => self.low_bits(high, count),
            _ => self.exceed(Excess::Width),
        }
    }

    /// The low `count` bits, read in two's complement. This is only wiring.
    pub fn signed_bits(&mut self, wire: Wire, count: u64) -> Wire {
        let (all, operation) = (Shape::signed(count).range(), Operation::SignedBits(count));
        match self.fold(&operation, &[wire]) {
            Some(value) => self.constant(value),
            None if all.covers(&self[wire].range) => wire,
            None => self.node(operation, &[wire], all),
        }
    }

    pub fn bit(&mut self, wire: Wire, place: u64) -> Wire {
        self.field(wire, place, 1)
    }

    pub fn is_nonzero(&mut self, wire: Wire) -> Wire {
        if self[wire].range == Range::boolean() {
            return wire;
        }
        let zero = self.equals(wire, 0);
        self.not(zero)
    }

    /// `high` above `low`, which is not negative and has at most `low_width` bits.
    pub fn concatenate(&mut self, high: Wire, low: Wire, low_width: u64) -> Wire {
        let high = self.shift_left(high, low_width);
        self.or(high, low)
    }

    /// Is this an `or` of which one operand fits in the zeros that a shift leaves below the other?
    pub fn is_concatenation(&self, node: &Node) -> bool {
        let lies_below = |low: usize, high: usize| {
            matches!(self[node.operands[high]].operation, Operation::ShiftLeft(count)
                if Shape::unsigned(count).range().covers(&self[node.operands[low]].range))
        };
        node.operation == Operation::Or && (lies_below(0, 1) || lies_below(1, 0))
    }

    /// A barrel shifter. The count is not negative.
    pub fn shift_left_by(&mut self, wire: Wire, count: Wire) -> Wire {
        if self.is(wire, 0) {
            return wire;
        }
        let counts = &self[count].range;
        let (Some(least), Some(most @ ..=MAX_WIDTH)) = (counts.low.to_u64(), counts.high.to_u64())
        else {
            return self.exceed(Excess::Width);
        };
        if least == most {
            return self.shift_left(wire, most);
        }
        let range = &self[wire].range;
        let range = (range.map(|end| end << least)).hull(&range.map(|end| end << most));
        // The short steps come first, while the value is still narrow.
        let shifted = (0..self.width(count)).fold(wire, |value, place| {
            let (wanted, moved) = (self.bit(count, place), self.shift_left(value, 1 << place));
            self.select(wanted, moved, value)
        });
        self.narrow(shifted, &range)
    }

    /// A barrel shifter that rounds down. The count is not negative.
    pub fn shift_right_by(&mut self, wire: Wire, count: Wire) -> Wire {
        let width = self.width(wire);
        let (counts, range) = (&self[count].range, &self[wire].range);
        let [least, most] =
            [&counts.low, &counts.high].map(|end| end.to_u64().map_or(width, |end| end.min(width)));
        if least == most {
            return self.shift_right(wire, most);
        }
        let range = (range.map(|end| end >> least)).hull(&range.map(|end| end >> most));
        // Any higher bit of the count shifts everything out.
        let places = u64::from(width.next_power_of_two().ilog2());
        let beyond = self.shift_right(count, places);
        let (beyond, sign) = (self.is_nonzero(beyond), self.shift_right(wire, width));
        // The long steps come first, so that few bits are built for a result that is cut short.
        let shifted = (0..places).rev().fold(wire, |value, place| {
            let (wanted, moved) = (self.bit(count, place), self.shift_right(value, 1 << place));
            self.select(wanted, moved, value)
        });
        let shifted = self.select(beyond, sign, shifted);
        self.narrow(shifted, &range)
    }

    /// The count of binary digits of a value that is not negative.
    pub fn bit_length(&mut self, wire: Wire) -> Wire {
        let range = self[wire].range.map(|end| end.bits().into());
        // With a bit below it, the place of the highest one is the length, of zero too.
        let raised = self.shift_left(wire, 1);
        let (_, place) = self.highest_one(raised, 0, self.width(raised));
        self.narrow(place, &range)
    }

    /// A priority encoder over `count` bits from `low`: is any set, and how far up is the highest?
    fn highest_one(&mut self, wire: Wire, low: u64, count: u64) -> (Wire, Wire) {
        if count == 1 {
            return (self.bit(wire, low), self.constant(0));
        }
        let half = count.next_power_of_two() / 2;
        let lower = self.highest_one(wire, low, half);
        let upper = self.highest_one(wire, low + half, count - half);
        let within = self.select(upper.0, upper.1, lower.1);
        let place = self.concatenate(upper.0, within, half.ilog2().into());
        (self.or(lower.0, upper.0), place)
    }

    /// [`Self::shift_to_top`] with the steps that the range calls for, and with the ranges that the
    /// results have for any number but zero. So the caller must not use them for a zero.
    pub fn normalise(&mut self, wire: Wire, width: u64, stride: u64) -> (Wire, Wire) {
        let shortest = self[wire].range.low.bits().max(1);
        let most = width.saturating_sub(shortest) / stride;
        let (wire, count) = self.shift_to_top(wire, width, stride, most);
        let count = self.narrow(count, &Range::new(0, most));
        (self.at_least(wire, BigInt::ONE << (width - stride)), count)
    }

    /// Shifts a natural number of `width` bits left in steps of `stride`, until its top `stride` bits
    /// hold a one, and counts the steps. The shifter has the fewest levels that can take `most` steps.
    /// A zero stays zero, and goes through every level.
    pub fn shift_to_top(
        &mut self,
        mut wire: Wire,
        width: u64,
        stride: u64,
        most: u64,
    ) -> (Wire, Wire) {
        let mut count = self.constant(0);
        for place in (0..u64::BITS - most.leading_zeros()).rev() {
            let distance = stride << place;
            let top = self.shift_right(wire, width - distance);
            let occupied = self.is_nonzero(top);
            let (empty, rest) = (self.not(occupied), self.low_bits(wire, width - distance));
            let moved = self.shift_left(rest, distance);
            wire = self.select(empty, moved, wire);
            count = self.concatenate(count, empty, 1);
        }
        (wire, count)
    }

    /// Shifts a natural number right, and says whether a one was shifted out.
    pub fn shift_right_sticky(&mut self, mut wire: Wire, count: Wire) -> (Wire, Wire) {
        // All the steps together shift everything out, so a higher bit of the count takes them all.
        let places = self
            .width(count)
            .min(u64::from(self.width(wire).ilog2()) + 1);
        let beyond = self.shift_right(count, places);
        let (beyond, mut sticky) = (self.is_nonzero(beyond), self.truth(false));
        for place in (0..places).rev() {
            let bit = self.bit(count, place);
            let (wanted, low) = (self.or(bit, beyond), self.low_bits(wire, 1 << place));
            let (moved, has_ones) = (self.shift_right(wire, 1 << place), self.is_nonzero(low));
            let loses = self.and(wanted, has_ones);
            (wire, sticky) = (self.select(wanted, moved, wire), self.or(sticky, loses));
        }
        (wire, sticky)
    }
}
