//! An and-inverter graph, in which equal gates are built once and constants fold.

use std::collections::HashMap;
use std::ops::Not;

use num_bigint::BigInt;
use rand::seq::IndexedRandom;
use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Guessing takes a few milliseconds: it goes through this many gates, in at most this many rounds.
const GATES_TO_GUESS: usize = 1 << 22;
const MOST_ROUNDS: usize = 256;

/// A gate's number times two, and one more if it is inverted, as in AIGER files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bit(pub(super) u32);

impl Bit {
    pub const LOW: Self = Self(0);
    pub const HIGH: Self = Self(1);

    pub(super) fn gate(self) -> usize {
        self.0 as usize / 2
    }

    pub(super) fn is_inverted(self) -> bool {
        self.0 % 2 == 1
    }

    pub fn inverted_if(self, condition: bool) -> Self {
        Self(self.0 ^ u32::from(condition))
    }

    pub fn is_constant(self) -> bool {
        self.gate() == 0
    }

    /// The low bits of a value in two's complement, lowest first.
    pub fn word(value: &BigInt, width: u64) -> Vec<Self> {
        Vec::from_iter((0..width).map(|place| value.bit(place).into()))
    }
}

impl From<bool> for Bit {
    fn from(truth: bool) -> Self {
        Self(truth.into())
    }
}

impl Not for Bit {
    type Output = Self;

    fn not(self) -> Self {
        self.inverted_if(true)
    }
}

pub struct Graph {
    /// The operands of each gate, or `None` for a free bit. Gate 0 is the constant.
    gates: Vec<Option<(Bit, Bit)>>,
    built: HashMap<(Bit, Bit), Bit>,
}

/// A value for every gate.
#[derive(Clone)]
pub struct Assignment(Vec<bool>);

impl Assignment {
    pub fn holds(&self, bit: Bit) -> bool {
        self.0[bit.gate()] != bit.is_inverted()
    }

    pub fn unsigned(&self, word: &[Bit]) -> BigInt {
        let append = |value: BigInt, &bit| (value << 1u8) + u8::from(self.holds(bit));
        word.iter().rev().fold(BigInt::ZERO, append)
    }
}

impl Graph {
    pub fn new() -> Self {
        Self {
            gates: vec![None],
            built: HashMap::new(),
        }
    }

    fn push(&mut self, gate: Option<(Bit, Bit)>) -> Bit {
        self.gates.push(gate);
        Bit(2 * (self.gates.len() as u32 - 1))
    }

    pub fn size(&self) -> usize {
        self.gates.len()
    }

    pub fn free(&mut self) -> Bit {
        self.push(None)
    }

    pub fn free_word(&mut self, width: usize) -> Vec<Bit> {
        Vec::from_iter((0..width).map(|_| self.free()))
    }

    pub fn and(&mut self, left: Bit, right: Bit) -> Bit {
        let (low, high) = (left.min(right), left.max(right));
        if low == Bit::LOW || low == !high {
            return Bit::LOW;
        }
        if low == Bit::HIGH || low == high {
            return high;
        }
        if let Some(&known) = self.built.get(&(low, high)) {
            return known;
        }
        let gate = self.push(Some((low, high)));
        self.built.insert((low, high), gate);
        gate
    }

    pub fn or(&mut self, left: Bit, right: Bit) -> Bit {
        !self.and(!left, !right)
    }

    pub fn xor(&mut self, left: Bit, right: Bit) -> Bit {
        let (both, neither) = (self.and(left, right), self.and(!left, !right));
        self.and(!both, !neither)
    }

    pub fn select(&mut self, condition: Bit, chosen: Bit, other: Bit) -> Bit {
        let (chosen, other) = (self.and(condition, chosen), self.and(!condition, other));
        self.or(chosen, other)
    }

    pub fn all(&mut self, bits: &[Bit]) -> Bit {
        match bits {
            [] => Bit::HIGH,
            &[only] => only,
            _ => {
                let (left, right) = bits.split_at(bits.len() / 2);
                let (left, right) = (self.all(left), self.all(right));
                self.and(left, right)
            }
        }
    }

    pub fn any(&mut self, bits: &[Bit]) -> Bit {
        !self.all(&Vec::from_iter(bits.iter().map(|&bit| !bit)))
    }

    /// Words of unequal length are not equal.
    pub fn equal(&mut self, left: &[Bit], right: &[Bit]) -> Bit {
        let same = Vec::from_iter(left.iter().zip(right).map(|(&a, &b)| !self.xor(a, b)));
        let same = self.all(&same);
        self.and(same, (left.len() == right.len()).into())
    }

    pub fn evaluate(&self, mut free: impl FnMut(Bit) -> bool) -> Assignment {
        let mut values = Assignment(vec![false]);
        for (number, gate) in self.gates.iter().enumerate().skip(1) {
            values.0.push(match *gate {
                Some((left, right)) => values.holds(left) && values.holds(right),
                None => free(Bit(2 * number as u32)),
            });
        }
        values
    }

    /// Random values that make `goal` high. They find at once what a solver can search long for, such
    /// as a wrong entry of a ROM before a product. A round tries 64, of which the first are all zeros.
    pub fn guess(&self, goal: Bit) -> Option<Assignment> {
        let (mut random, mut words) = (ChaCha8Rng::seed_from_u64(0), vec![0; goal.gate() + 1]);
        let word =
            |words: &[u64], bit: Bit| words[bit.gate()] ^ u64::from(bit.0 % 2).wrapping_neg();
        for _ in 0..(GATES_TO_GUESS / words.len()).clamp(1, MOST_ROUNDS) {
            for number in 1..words.len() {
                words[number] = match self.gates[number] {
                    Some((left, right)) => word(&words, left) & word(&words, right),
                    None => random.next_u64() << 1,
                };
            }
            if let hits @ 1.. = word(&words, goal) {
                let is_high = |own: &u64| own >> hits.trailing_zeros() & 1 == 1;
                return Some(self.evaluate(|bit| words.get(bit.gate()).is_some_and(is_high)));
            }
        }
        None
    }

    /// A random walk among the values that make `goal` high, from one of them. Each step flips some of
    /// the free bits of `word`, and gives `None` if it has to be undone. The first gives the start.
    pub fn solutions_near(
        &self,
        goal: Bit,
        start: Assignment,
        word: &[Bit],
    ) -> impl Iterator<Item = Option<Assignment>> {
        let (mut random, mut latest) = (ChaCha8Rng::seed_from_u64(0), start);
        (0..).map(move |step| {
            let flipped = (0..step.min(1 + step % 4)).filter_map(|_| word.choose(&mut random));
            let flipped = Vec::from_iter(flipped);
            let values = self.evaluate(|bit| latest.holds(bit) != flipped.contains(&&bit));
            values.holds(goal).then(|| {
                latest = values.clone();
                values
            })
        })
    }

    /// A binary AIGER file with this one output, and the free bits that are its inputs.
    pub(super) fn file(&self, output: Bit) -> (Vec<u8>, Vec<Bit>) {
        let mut needed = vec![false; self.gates.len()];
        needed[output.gate()] = true;
        for (number, gate) in self.gates.iter().enumerate().rev() {
            if let (true, Some((left, right))) = (needed[number], gate) {
                (needed[left.gate()], needed[right.gate()]) = (true, true);
            }
        }
        let used = (1..self.gates.len()).filter(|&number| needed[number]);
        let (inputs, gates): (Vec<_>, Vec<_>) = used.partition(|&at| self.gates[at].is_none());
        // One spare input comes first, because ABC cannot read a file with none.
        let mut places = vec![0; self.gates.len()];
        for (place, &number) in inputs.iter().chain(&gates).enumerate() {
            places[number] = 2 * (place as u32 + 2);
        }
        let placed = |bit: Bit| places[bit.gate()] + bit.0 % 2;
        let (free, all) = (inputs.len() + 1, inputs.len() + 1 + gates.len());
        let header = format!("aig {all} {free} 0 1 {}\n{}\n", gates.len(), placed(output));
        let mut file = header.into_bytes();
        for (own, (left, right)) in gates
            .iter()
            .filter_map(|&at| Some((places[at], self.gates[at]?)))
        {
            let (left, right) = (placed(left), placed(right));
            for mut gap in [own - left.max(right), left.abs_diff(right)] {
                while gap >= 0x80 {
                    file.push(gap as u8 | 0x80);
                    gap >>= 7;
                }
                file.push(gap as u8);
            }
        }
        (
            file,
            Vec::from_iter(inputs.iter().map(|&number| Bit(2 * number as u32))),
        )
    }
}
