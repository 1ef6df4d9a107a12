//! Roots of quotients, which need no divider.

use num_bigint::BigInt;

use super::{Circuit, Operation, Part, Range, Root, Unit, Wire, integer_root};

/// A sum with more terms than this is not searched.
const DEEPEST_SUM: usize = 64;

impl Circuit {
    /// The root of `dividend / divisor`, rounded down. It is exact if nothing at all is left over;
    /// the remainder is that of the whole part, and so takes a divider. The dividend is not negative,
    /// the divisor is at least 1 and the exponent at least 2.
    pub fn quotient_root(&mut self, dividend: Wire, divisor: Wire, exponent: u64) -> Root {
        let (whole, left_over) = self.divide(dividend, divisor);
        let (divided, nothing_cut) = (self.root(whole, exponent), self.equals(left_over, 0));
        let range = self[divided.root].range.clone();
        // A constant divisor is cheap, and so is a root with only a value or two.
        if self.value(divisor).is_some() || range.high.bits() < 2 {
            let exact = self.and(divided.exact, nothing_cut);
            return Root { exact, ..divided };
        }
        let operands = [self.at_least(dividend, 0), self.at_least(divisor, 1)];
        let root_bits = range.high.bits();
        let unit = Unit::QuotientRoot {
            exponent,
            root_bits,
        };
        let core = self.core(unit, &operands);
        let root = self.part(
            core,
            Part::Root,
            Range::new(0, (BigInt::ONE << root_bits) - 1),
        );
        Root {
            root: self.narrow(root, &range),
            remainder: divided.remainder,
            exact: self.part(core, Part::Exact, Range::boolean()),
        }
    }

    /// The bits of the root where the dividend is a multiple of one of the divisor's own terms, as
    /// in x² / (x² + y²). Ranges alone cannot see that such a share is at most 1.
    pub fn root_bits_of_share(&self, dividend: Wire, divisor: Wire, exponent: u64) -> Option<u64> {
        let ((share, above), (sum, below)) = (self.multiple(dividend), self.multiple(divisor));
        let times = self.times_in_sum(share, sum, &mut DEEPEST_SUM.clone())?;
        Some(
            integer_root(&(above / (below * times)), exponent)
                .bits()
                .max(1),
        )
    }

    /// The condition and the x of a wire that is −x where that holds, and x elsewhere.
    fn negated_if(&self, wire: Wire) -> Option<(Wire, Wire)> {
        let node = &self[self.bare(wire)];
        let (Operation::Select, &[condition, chosen, other]) =
            (&node.operation, &node.operands[..])
        else {
            return None;
        };
        let (chosen, other) = (&self[self.bare(chosen)], self.bare(other));
        let is_negation = chosen.operation == Operation::Subtract
            && self.is(chosen.operands[0], 0)
            && self.bare(chosen.operands[1]) == other;
        is_negation.then_some((condition, other))
    }

    /// A value that goes under a square root takes its sign along, as ±x². This gives back the
    /// condition for the minus, and the size.
    pub fn sign_and_size(&self, wire: Wire) -> Option<(Wire, Wire)> {
        (self.negated_if(wire)).filter(|&(_, size)| self[size].range.low >= BigInt::ZERO)
    }

    /// The size again, if the wire is the absolute value of such a signed size.
    pub fn restored_size(&self, wire: Wire) -> Option<Wire> {
        let (condition, signed) = self.negated_if(wire)?;
        let test = &self[condition];
        let tests_sign = test.operation == Operation::Less
            && self.bare(test.operands[0]) == signed
            && self.is(test.operands[1], 0);
        Some(self.sign_and_size(signed).filter(|_| tests_sign)?.1)
    }

    /// The wire as another times a positive constant.
    pub fn multiple(&self, wire: Wire) -> (Wire, BigInt) {
        let (mut wire, mut factor) = (self.bare(wire), BigInt::ONE);
        loop {
            match (&self[wire].operation, &self[wire].operands[..]) {
                (&Operation::ShiftLeft(count), &[inner]) => {
                    (wire, factor) = (self.bare(inner), factor << count);
                }
                (Operation::Multiply, &[inner, by]) => match self.value(by) {
                    Some(by) if *by > BigInt::ZERO => {
                        (wire, factor) = (self.bare(inner), factor * by)
                    }
                    _ => return (wire, factor),
                },
                _ => match self.restored_size(wire) {
                    Some(size) => wire = size,
                    None => return (wire, factor),
                },
            }
        }
    }

    /// A positive n for which `sum` is at least n times `term`.
    fn times_in_sum(&self, term: Wire, sum: Wire, budget: &mut usize) -> Option<BigInt> {
        *budget = budget.checked_sub(1)?;
        let (sum, factor) = self.multiple(sum);
        if sum == term {
            return Some(factor);
        }
        let (Operation::Add, &[left, right]) = (&self[sum].operation, &self[sum].operands[..])
        else {
            return None;
        };
        [(left, right), (right, left)]
            .into_iter()
            .find_map(|(holder, other)| {
                let is_natural = self[self.bare(other)].range.low >= BigInt::ZERO;
                Some(
                    self.times_in_sum(term, holder, budget)
                        .filter(|_| is_natural)?
                        * &factor,
                )
            })
    }
}
