//! What a condition says about the range of a value.

use num_bigint::BigInt;

use super::{Circuit, Operation, Range, Wire};

/// How many gates deep a condition is searched.
const DEPTH: u32 = 5;

impl Circuit {
    /// The wire, for use only where the condition has this truth.
    pub fn assuming(&mut self, condition: Wire, truth: bool, wire: Wire) -> Wire {
        let mut range = self[wire].range.clone();
        self.restrict(condition, truth, self.bare(wire), &mut range, DEPTH);
        match range.low <= range.high {
            true => self.narrow(wire, &range),
            false => wire,
        }
    }

    /// Two conditions hold for the same inputs. Gives the one to build, which is `cheap` unless
    /// either is a constant. It then narrows what `telling` would.
    pub fn equate(&mut self, cheap: Wire, telling: Wire) -> Wire {
        if self.value(cheap).or(self.value(telling)).is_some() {
            return telling;
        }
        // `select` and `not` look through a negation, so the synonym goes on what is under it.
        if self[cheap].operation == Operation::Not {
            let [cheap, telling] = [cheap, telling].map(|condition| self.not(condition));
            self.equate(cheap, telling);
        } else if !self
            .synonyms
            .get(&cheap)
            .is_some_and(|all| all.contains(&telling))
        {
            self.synonyms.entry(cheap).or_default().push(telling);
        }
        cheap
    }

    fn restrict(&self, condition: Wire, truth: bool, wire: Wire, range: &mut Range, depth: u32) {
        let synonyms = self.synonyms.get(&condition).into_iter().flatten();
        for &condition in [&condition].into_iter().chain(synonyms) {
            self.restrict_by(condition, truth, wire, range, depth);
        }
    }

    fn restrict_by(&self, condition: Wire, truth: bool, wire: Wire, range: &mut Range, depth: u32) {
        let node = &self[condition];
        if self.bare(condition) == wire {
            return range.keep_within(&Range::new(u8::from(truth), u8::from(truth)));
        }
        let is_boolean = |&operand: &Wire| self[operand].range == Range::boolean();
        match (&node.operation, truth, node.operands.as_slice()) {
            (Operation::Not, _, &[opposite]) if depth > 0 => {
                self.restrict(opposite, !truth, wire, range, depth - 1);
            }
            (Operation::And, true, operands) | (Operation::Or, false, operands)
                if depth > 0 && operands.iter().all(is_boolean) =>
            {
                for &operand in operands {
                    self.restrict(operand, truth, wire, range, depth - 1);
                }
            }
            (Operation::Less, _, &[left, right]) => {
                let (lower, upper) = if truth { (left, right) } else { (right, left) };
                if self.bare(lower) == wire {
                    range.keep_up_to(&self[upper].range.high - u8::from(truth));
                } else if self.bare(upper) == wire {
                    range.keep_from(&self[lower].range.low + u8::from(truth));
                }
            }
            (Operation::Equal, _, &[left, right]) => {
                let other = match (self.bare(left) == wire, self.bare(right) == wire) {
                    (true, _) => &self[right].range,
                    (_, true) => &self[left].range,
                    _ => return,
                };
                if truth {
                    range.keep_within(other);
                } else if other.only() == Some(&range.low) {
                    range.low += 1;
                } else if other.only() == Some(&range.high) {
                    range.high -= 1;
                }
            }
            _ => {}
        }
    }
}

/// These may leave the range empty, which means that the condition never has that truth.
impl Range {
    fn keep_from(&mut self, low: BigInt) {
        self.low = low.max(self.low.clone());
    }

    fn keep_up_to(&mut self, high: BigInt) {
        self.high = high.min(self.high.clone());
    }

    fn keep_within(&mut self, other: &Range) {
        self.keep_from(other.low.clone());
        self.keep_up_to(other.high.clone());
    }
}
