//! ROMs. A table has a power of two of entries, and the low bits of its operand choose one.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Circuit, Operation, Range, Wire};

/// How many bits of its operand a table of these entries reads.
pub fn address_bits(entries: &[BigInt]) -> u64 {
    entries.len().ilog2().into()
}

/// The entry that the low bits of `address` count to.
pub fn entry_at<'a>(entries: &'a [BigInt], address: &BigInt) -> &'a BigInt {
    let low_bits = address & BigInt::from(entries.len() - 1);
    &entries[low_bits.to_usize().unwrap_or(0)]
}

impl Circuit {
    /// A ROM: `entries[index]`. An index outside the entries gives any one of them. Tables with
    /// the same index and the same length end up side by side in one memory.
    pub fn look_up(&mut self, index: Wire, entries: &[BigInt]) -> Wire {
        self.look_up_from(index, &BigInt::ZERO, entries)
    }

    /// Like [`Self::look_up`], where the first entry is for the index `first`.
    ///
    /// No subtractor is needed for that: consecutive indices differ in their low bits, so the
    /// entries are stored in the order of those bits. For −2 to 1, the order is 0, 1, −2, −1.
    pub fn look_up_from(&mut self, index: Wire, first: &BigInt, entries: &[BigInt]) -> Wire {
        let all = Range::new(first.clone(), first + entries.len() - 1);
        let Some(reached) = self[index].range.overlap(&all) else {
            return self.constant(entries.first().cloned().unwrap_or_default());
        };
        let [from, to] = [&reached.low, &reached.high].map(|end| (end - first).to_usize());
        let entries = &entries[from.unwrap_or(0)..=to.unwrap_or(0)];
        let range = Range::of_values(entries);
        let (mut stored, depth) = (entries.to_vec(), entries.len().next_power_of_two());
        // A spare address repeats the one that differs in its top bit, which saves logic.
        stored.extend_from_slice(&entries[entries.len() - depth / 2..][..depth - entries.len()]);
        let start = (reached.low & BigInt::from(depth - 1)).to_usize();
        stored.rotate_right(start.unwrap_or(0));
        let address = self.field(index, 0, address_bits(&stored));
        self.node(Operation::Table(stored.into()), &[address], range)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_index_finds_its_entry() {
        for (low, high, first, count) in [(0, 7, 0, 8), (-9, 9, -2, 5), (128, 255, 100, 99)] {
            let mut circuit = Circuit::default();
            let index = circuit.node(Operation::Input(0), &[], Range::new(low, high));
            let entries = Vec::from_iter((first..first + count).map(|at| BigInt::from(3 * at)));
            let wire = circuit.look_up_from(index, &first.into(), &entries);
            let Operation::Table(stored) = &circuit[wire].operation else {
                panic!("no table was built");
            };
            let reached = low.max(first)..first + count;
            assert_eq!(stored.len(), reached.len().next_power_of_two());
            for at in reached {
                assert_eq!(*entry_at(stored, &at.into()), BigInt::from(3 * at));
            }
        }
    }
}
