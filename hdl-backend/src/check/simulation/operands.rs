//! Chooses the inputs to try: every one, or the corners and a random sample.

use std::collections::{BTreeSet, HashSet};

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;
use radicand_interp::Diagnostic;
use rand::seq::IndexedRandom;
use rand::{Rng, RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::compile::circuit::{Operation, Range, Unit, integer_root};
use crate::compile::design::{Design, Encoding, Format};

const MOST_EXHAUSTIVE_BITS: u64 = 24;
/// Of each kind of hint.
const MOST_HINTS: usize = 12;

#[derive(Clone, Copy)]
pub struct Plan {
    /// How many random vectors follow the corner cases.
    pub random: usize,
    pub seed: u64,
    pub exhaustive: bool,
}

impl Default for Plan {
    fn default() -> Self {
        Self {
            random: 100,
            seed: 1,
            exhaustive: false,
        }
    }
}

/// Where a design's behaviour changes.
pub struct Hints {
    exponents: BTreeSet<u64>,
    /// The constants that it compares with.
    thresholds: BTreeSet<BigInt>,
}

/// The bits of each input, highest first.
pub type Operands = Vec<String>;

impl Hints {
    pub fn new(design: &Design) -> Self {
        let circuit = &design.circuit;
        let (mut exponents, mut thresholds) = (BTreeSet::new(), BTreeSet::new());
        for wire in design.live() {
            let operands = circuit[wire].operands.iter();
            match circuit[wire].operation {
                Operation::Core(Unit::Root { exponent } | Unit::DecimalRoot { exponent, .. }) => {
                    exponents.insert(exponent);
                }
                Operation::Core(Unit::SharedRoot) => exponents.extend([2, 3, 5]),
                Operation::Less | Operation::Equal => {
                    thresholds.extend(operands.filter_map(|&wire| circuit.value(wire).cloned()));
                }
                _ => {}
            }
        }
        Self {
            exponents,
            thresholds,
        }
    }
}

fn range_of(format: &Format) -> Range {
    match format.encoding {
        Encoding::Decimal => Range::new(0, BigInt::from(10).pow(format.shape.width as u32 / 4) - 1),
        _ => format.shape.range(),
    }
}

struct Chooser<'a> {
    hints: &'a Hints,
    random: ChaCha8Rng,
}

impl Chooser<'_> {
    /// Half of the time, with a random number of its bits cut off: small values matter too.
    fn any(&mut self, range: &Range) -> BigInt {
        let count = &range.high - &range.low + 1u8;
        let mut bytes = vec![0; count.bits() as usize / 8 + 8];
        self.random.fill_bytes(&mut bytes);
        let value = BigInt::from(BigUint::from_bytes_le(&bytes)) % &count + &range.low;
        match self.random.random() {
            true => value >> self.random.random_range(0..count.bits()),
            false => value,
        }
    }

    /// The corners of one input, the plainest first.
    fn corners(&mut self, format: &Format) -> Vec<String> {
        let range = range_of(format);
        let mut centres = vec![BigInt::ZERO, range.high.clone(), range.low.clone()];
        centres.extend(self.hints.thresholds.iter().take(MOST_HINTS).cloned());
        for &exponent in self.hints.exponents.iter().take(MOST_HINTS) {
            // In fixed point, the value is a power when its integer times 2^-F is.
            let spare = (format.scale.denom().bits() - 1) % exponent;
            let sample = self.any(&range).abs();
            for size in [
                BigInt::ONE << exponent.min(format.shape.width),
                sample,
                range.high.clone(),
            ] {
                let root = integer_root(&(size >> spare), exponent);
                let power = root.pow(exponent.min(format.shape.width) as u32) << spare;
                centres.extend([-&power, power]);
            }
        }
        let around = centres
            .iter()
            .flat_map(|centre| [0, 1, -1].map(|step| centre + step));
        let valid = around.filter(|value| range.holds(value));
        let mut corners: Vec<_> = valid.filter_map(|value| format.write(&value)).collect();
        if format.encoding == Encoding::Decimal {
            let rest = "0".repeat(format.shape.width as usize - 4);
            corners.extend([format!("1010{rest}"), format!("{rest}1111")]);
        }
        corners
    }

    fn sample(&mut self, inputs: &[Format], count: usize) -> Vec<Operands> {
        let corners: Vec<_> = inputs.iter().map(|format| self.corners(format)).collect();
        let mut chosen = Vec::new();
        // The same corner of every input, then each corner beside random corners of the others.
        for rank in 0..corners.iter().map(Vec::len).min().unwrap_or(1) {
            chosen.push(corners.iter().map(|own| own[rank].clone()).collect());
        }
        for (position, own) in corners.iter().enumerate() {
            for corner in own {
                let others = corners
                    .iter()
                    .filter_map(|own| own.choose(&mut self.random).cloned());
                let mut operands: Operands = others.collect();
                operands[position].clone_from(corner);
                chosen.push(operands);
            }
        }
        let mut seen = HashSet::new();
        chosen.retain(|operands| seen.insert(operands.clone()));
        let ranges: Vec<_> = inputs.iter().map(range_of).collect();
        for _ in 0..count {
            let pairs = inputs.iter().zip(&ranges);
            chosen.push(
                pairs
                    .filter_map(|(format, range)| format.write(&self.any(range)))
                    .collect(),
            );
        }
        chosen
    }
}

impl Plan {
    pub(crate) fn operands<'a>(
        self,
        design: &'a Design,
    ) -> Result<Box<dyn ExactSizeIterator<Item = Operands> + 'a>, Diagnostic> {
        let (inputs, hints) = (&design.inputs, &Hints::new(design));
        if !self.exhaustive {
            let random = ChaCha8Rng::seed_from_u64(self.seed);
            let sample = Chooser { hints, random }.sample(inputs, self.random);
            return Ok(Box::new(sample.into_iter()));
        }
        let bits: u64 = inputs.iter().map(|format| format.shape.width).sum();
        if bits > MOST_EXHAUSTIVE_BITS {
            return Err(Diagnostic::plain(
                format!(
                    "the inputs have {bits} bits, and the limit for trying them all is {MOST_EXHAUSTIVE_BITS}"
                ),
                Some("use narrower types, or `--vectors N` for a random sample".to_owned()),
            ));
        }
        let count = 1usize << bits;
        Ok(Box::new((0..count).map(move |mut rest| {
            let take = |format: &Format| {
                let own = format.shape.bits(&rest.into());
                rest >>= format.shape.width;
                own
            };
            inputs.iter().map(take).collect()
        })))
    }
}
