//! A term for each step, with the plainest cases folded.

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};
use radicand_hdl::circuit::Range;

use super::{Step, Term, Terms};

impl Terms {
    pub fn input(&self, position: usize, range: Range) -> Term {
        self.make(Step::Input(position, range), &[])
    }

    pub fn constant(&self, value: impl Into<BigInt>) -> Term {
        self.make(Step::Constant(value.into()), &[])
    }

    pub fn add(&self, left: Term, right: Term) -> Term {
        self.make(Step::Add, &[left.min(right), left.max(right)])
    }

    pub fn plus(&self, term: Term, offset: impl Into<BigInt>) -> Term {
        self.add(term, self.constant(offset))
    }

    pub fn subtract(&self, left: Term, right: Term) -> Term {
        self.add(left, self.scale(right, -1))
    }

    pub fn scale(&self, term: Term, factor: impl Into<BigInt>) -> Term {
        self.make(Step::Scale(factor.into()), &[term])
    }

    pub fn multiply(&self, left: Term, right: Term) -> Term {
        for (own, other) in [(left, right), (right, left)] {
            let node = self.node(own);
            if let Some(factor) = node.range.only() {
                return self.scale(other, factor.clone());
            } else if let Step::Scale(factor) = node.step {
                return self.scale(self.multiply(node.operands[0], other), factor);
            }
        }
        self.make(Step::Product, &[left.min(right), left.max(right)])
    }

    pub fn floor(&self, term: Term, divisor: impl Into<BigInt>) -> Term {
        match divisor.into() {
            divisor if divisor.is_one() => term,
            divisor => self.make(Step::Floor(divisor), &[term]),
        }
    }

    pub fn low_bits(&self, term: Term, count: u64) -> Term {
        match count {
            0 => self.constant(0),
            _ => self.make(Step::Low(count), &[term]),
        }
    }

    /// The bits of two's complement, which for truths is logic. `step` is `And`, `Or` or `Xor`.
    pub fn bitwise(&self, step: Step, left: Term, right: Term) -> Term {
        if left == right {
            return if step == Step::Xor {
                self.constant(0)
            } else {
                left
            };
        }
        for (own, other) in [(left, right), (right, left)] {
            if let Some(mask) = self.value(own) {
                let both = self.masked(other, &mask);
                return match step {
                    Step::And => both,
                    Step::Or => self.add(self.subtract(other, both), own),
                    _ => self.add(self.subtract(other, self.scale(both, 2)), own),
                };
            } else if step != Step::And && self.lies_below(&self.range(own), other) {
                return self.add(own, other);
            }
        }
        self.make(step, &[left.min(right), left.max(right)])
    }

    /// Do the values in the range have bits only where the term has none?
    pub fn lies_below(&self, range: &Range, term: Term) -> bool {
        !range.is_signed() && range.high.bits() <= self.trailing_zeros(term)
    }

    /// `term & mask`, as a sum of fields.
    fn masked(&self, term: Term, mask: &BigInt) -> Term {
        let Some(start) = mask.trailing_zeros() else {
            return self.constant(0);
        };
        let high = self.shift_right(term, start);
        let Some(count) = (!(mask >> start)).trailing_zeros() else {
            return self.shift_left(high, start);
        };
        let rest = radicand_interp::with_stack(|| {
            self.masked(term, &(mask >> (start + count) << (start + count)))
        });
        self.add(self.shift_left(self.low_bits(high, count), start), rest)
    }

    /// Whether the term is other than 0.
    pub fn truth(&self, term: Term) -> Term {
        match Range::boolean().covers(&self.range(term)) {
            true => term,
            false => self.not(self.equals(term, 0)),
        }
    }

    pub fn not(&self, term: Term) -> Term {
        self.make(Step::Not, &[self.truth(term)])
    }

    pub fn and(&self, left: Term, right: Term) -> Term {
        self.bitwise(Step::And, self.truth(left), self.truth(right))
    }

    pub fn or(&self, left: Term, right: Term) -> Term {
        self.bitwise(Step::Or, self.truth(left), self.truth(right))
    }

    pub fn xor(&self, left: Term, right: Term) -> Term {
        self.bitwise(Step::Xor, self.truth(left), self.truth(right))
    }

    pub fn implies(&self, premise: Term, conclusion: Term) -> Term {
        match premise == conclusion {
            true => self.constant(1),
            false => self.or(self.not(premise), conclusion),
        }
    }

    pub fn all(&self, truths: impl IntoIterator<Item = Term>) -> Term {
        (truths.into_iter()).fold(self.constant(1), |all, own| self.and(all, own))
    }

    pub fn any(&self, truths: impl IntoIterator<Item = Term>) -> Term {
        (truths.into_iter()).fold(self.constant(0), |any, own| self.or(any, own))
    }

    pub fn less(&self, left: Term, right: Term) -> Term {
        self.make(Step::Less, &[left, right])
    }

    pub fn at_most(&self, left: Term, right: Term) -> Term {
        self.not(self.less(right, left))
    }

    pub fn is_below(&self, term: Term, bound: impl Into<BigInt>) -> Term {
        self.less(term, self.constant(bound))
    }

    pub fn is_at_least(&self, term: Term, bound: impl Into<BigInt>) -> Term {
        self.not(self.is_below(term, bound))
    }

    pub fn is_within(&self, term: Term, range: &Range) -> Term {
        self.and(
            self.is_at_least(term, range.low.clone()),
            self.is_below(term, &range.high + 1),
        )
    }

    pub fn equal(&self, left: Term, right: Term) -> Term {
        self.make(Step::Equal, &[left.min(right), left.max(right)])
    }

    pub fn equals(&self, term: Term, value: impl Into<BigInt>) -> Term {
        self.equal(term, self.constant(value))
    }

    pub fn select(&self, condition: Term, chosen: Term, other: Term) -> Term {
        let condition = self.truth(condition);
        match self.value(condition) {
            Some(truth) if truth.is_one() => chosen,
            Some(_) => other,
            None => self.make(Step::Select, &[condition, chosen, other]),
        }
    }

    /// The entry that the low bits of the index count to. The length is a power of two.
    pub fn table(&self, entries: &[BigInt], index: Term) -> Term {
        let address = self.low_bits(index, entries.len().ilog2().into());
        match self.value(address).and_then(|fixed| fixed.to_usize()) {
            Some(fixed) => self.constant(entries[fixed].clone()),
            None => self.make(Step::Table(entries.into()), &[address]),
        }
    }

    /// The root of `dividend / divisor` rounded down, and `dividend − divisor·root^exponent`. They
    /// mean that only where the dividend is not negative and the divisor is at least 1.
    pub fn root(&self, dividend: Term, divisor: Term, exponent: u64) -> (Term, Term) {
        if let (Some(fixed), 1) = (self.value(divisor), exponent) {
            let fixed = fixed.max(BigInt::ONE);
            return (
                self.floor(dividend, fixed.clone()),
                self.modulo(dividend, &fixed),
            );
        }
        // From there on the root is 0 or 1, whatever the exponent.
        let exponent = exponent.min(self.range(dividend).high.bits().max(64));
        let [root, remainder] = [Step::Root(exponent), Step::Remainder(exponent)];
        let root = self.make(root, &[dividend, divisor]);
        let remainder = match self.value(root) {
            Some(fixed) => self.subtract(dividend, self.scale(divisor, fixed.pow(exponent as u32))),
            None => self.make(remainder, &[dividend, divisor]),
        };
        (root, remainder)
    }
}
