//! Arithmetic on words of bits, lowest first. The gates are those that `ripple.v` and `words.v` make
//! of the VHDL, so that equal arithmetic is the very same gates.

use num_bigint::BigInt;

use super::{Bit, Graph};

impl Graph {
    pub fn add_with_carry(&mut self, left: &[Bit], right: &[Bit], mut carry: Bit) -> Vec<Bit> {
        let column = |(&left, &right): (&Bit, &Bit)| {
            let (odd, both) = (self.xor(left, right), self.and(left, right));
            let (sum, passed) = (self.xor(odd, carry), self.and(odd, carry));
            carry = self.or(both, passed);
            sum
        };
        left.iter().zip(right).map(column).collect()
    }

    /// As wide as the operands.
    pub fn add(&mut self, left: &[Bit], right: &[Bit]) -> Vec<Bit> {
        self.add_with_carry(left, right, Bit::LOW)
    }

    /// As wide as the operands.
    pub fn subtract(&mut self, left: &[Bit], right: &[Bit]) -> Vec<Bit> {
        let inverted = Vec::from_iter(right.iter().map(|&bit| !bit));
        self.add_with_carry(left, &inverted, Bit::HIGH)
    }

    /// As wide as the operands.
    pub fn multiply(&mut self, left: &[Bit], right: &[Bit]) -> Vec<Bit> {
        let mut product = vec![Bit::LOW; left.len()];
        for (place, &factor) in right.iter().enumerate() {
            let shifted = &left[..left.len() - place];
            let row = Vec::from_iter(shifted.iter().map(|&bit| self.and(bit, factor)));
            let sum = self.add(&product[place..], &row);
            product[place..].copy_from_slice(&sum);
        }
        product
    }

    /// [`Self::equal`] as a chain from the lowest bit, for words of one length.
    pub fn equal_in_turn(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let pairs = left.iter().zip(right);
        pairs.fold(Bit::HIGH, |so_far, (&left, &right)| {
            let same = !self.xor(left, right);
            self.and(so_far, same)
        })
    }

    pub fn select_word(&mut self, condition: Bit, chosen: &[Bit], other: &[Bit]) -> Vec<Bit> {
        let pairs = chosen.iter().zip(other);
        Vec::from_iter(pairs.map(|(&chosen, &other)| self.select(condition, chosen, other)))
    }

    /// The low bits of an entry. There is one entry for each value of the address.
    pub fn look_up(&mut self, entries: &[BigInt], address: &[Bit], width: u64) -> Vec<Bit> {
        match (entries, address.split_last()) {
            ([_, _, ..], Some((&top, rest))) => {
                let (low, high) = entries.split_at(entries.len() / 2);
                let [low, high] = [low, high].map(|half| self.look_up(half, rest, width));
                self.select_word(top, &high, &low)
            }
            _ => Bit::word(&entries[0], width),
        }
    }
}
