//! The values of terms, in machine words where those are wide enough.

use std::collections::HashMap;
use std::ops::{BitAnd, BitOr, BitXor, Shr};

use num_bigint::BigInt;
use num_integer::Roots;
use num_traits::{CheckedAdd, CheckedMul, Signed, ToPrimitive};

use super::{Step, Term, Terms};

pub trait Whole:
    Roots
    + Signed
    + Clone
    + CheckedAdd
    + CheckedMul
    + ToPrimitive
    + From<bool>
    + From<i64>
    + TryFrom<BigInt>
    + Into<BigInt>
    + Shr<u64, Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
{
}

impl Whole for i64 {}
impl Whole for i128 {}
impl Whole for BigInt {}

/// A step whose constants are of type `T`.
enum Code<T> {
    Add,
    Scale(T),
    Product,
    Shift(u64),
    Floor(T),
    Mask(T),
    Not,
    And,
    Or,
    Xor,
    Less,
    Equal,
    Select,
    Table(Vec<T>),
    Root(u32),
    Remainder(u32),
}

/// Works out some terms from given ones.
pub struct Program<T> {
    places: HashMap<Term, usize>,
    /// Each with the places of its operands and of its result.
    codes: Vec<(Code<T>, [usize; 3], usize)>,
    /// The given terms come first.
    pub values: Vec<T>,
}

impl<T: Whole> Program<T> {
    /// `steps` are in order, and need nothing but each other and the given terms. `None` if `T` is
    /// too narrow for one of them.
    pub fn new(terms: &Terms, given: &[Term], steps: &[Term]) -> Option<Self> {
        let whole = |value: &BigInt| T::try_from(value.clone()).ok();
        let (mut places, mut codes, mut values) = (HashMap::new(), Vec::new(), Vec::new());
        for (place, &term) in given.iter().chain(steps).enumerate() {
            let node = terms.node(term);
            whole(&node.range.high)?;
            values.push(whole(&node.range.low)?);
            places.insert(term, place);
            let code = match &node.step {
                _ if place < given.len() => continue,
                Step::Input(..) | Step::Constant(_) => continue,
                Step::Add => Code::Add,
                Step::Scale(factor) => Code::Scale(whole(factor)?),
                Step::Product => Code::Product,
                Step::Floor(divisor) => match (whole(divisor)?, divisor.magnitude().count_ones()) {
                    (_, 1) => Code::Shift(divisor.bits() - 1),
                    (divisor, _) => Code::Floor(divisor),
                },
                Step::Low(count) => Code::Mask(whole(&((BigInt::ONE << count) - 1))?),
                Step::Not => Code::Not,
                Step::And => Code::And,
                Step::Or => Code::Or,
                Step::Xor => Code::Xor,
                Step::Less => Code::Less,
                Step::Equal => Code::Equal,
                Step::Select => Code::Select,
                Step::Table(entries) => {
                    Code::Table(entries.iter().map(whole).collect::<Option<_>>()?)
                }
                &Step::Root(exponent) => Code::Root(exponent as u32),
                &Step::Remainder(exponent) => Code::Remainder(exponent as u32),
            };
            let operands =
                std::array::from_fn(|at| node.operands.get(at).map_or(0, |it| places[it]));
            codes.push((code, operands, place));
        }
        Some(Self {
            places,
            codes,
            values,
        })
    }

    pub fn place(&self, term: Term) -> usize {
        self.places[&term]
    }

    pub fn get(&self, term: Term) -> &T {
        &self.values[self.place(term)]
    }

    /// A step can overflow only for given values that no input brings about. It then gives 0.
    pub fn run(&mut self) {
        for (code, [first, second, third], place) in &self.codes {
            let (left, right) = (&self.values[*first], &self.values[*second]);
            self.values[*place] = match code {
                Code::Add => left.checked_add(right).unwrap_or_else(T::zero),
                Code::Scale(factor) => left.checked_mul(factor).unwrap_or_else(T::zero),
                Code::Product => left.checked_mul(right).unwrap_or_else(T::zero),
                Code::Shift(count) => left.clone() >> *count,
                Code::Floor(divisor) => left.div_floor(divisor),
                Code::Mask(mask) => left.clone() & mask.clone(),
                Code::Not => left.is_zero().into(),
                Code::And => left.clone() & right.clone(),
                Code::Or => left.clone() | right.clone(),
                Code::Xor => left.clone() ^ right.clone(),
                Code::Less => (left < right).into(),
                Code::Equal => (left == right).into(),
                Code::Select if left.is_zero() => self.values[*third].clone(),
                Code::Select => right.clone(),
                Code::Table(entries) => {
                    entries[left.to_usize().unwrap_or(0) % entries.len()].clone()
                }
                Code::Root(_) | Code::Remainder(_)
                    if left.is_negative() || !right.is_positive() =>
                {
                    T::zero()
                }
                Code::Root(exponent) => left.div_floor(right).nth_root(*exponent),
                Code::Remainder(exponent) => {
                    let root = left.div_floor(right).nth_root(*exponent);
                    left.clone() - num_traits::pow(root, *exponent as usize) * right.clone()
                }
            };
        }
    }
}

impl Terms {
    /// A program for these terms, whose given terms are the inputs.
    pub fn program(
        &self,
        inputs: &[Term],
        tops: impl IntoIterator<Item = Term>,
    ) -> Program<BigInt> {
        let mut steps = self.cone(tops);
        steps.retain(|&term| !matches!(self.0.borrow().nodes[term.0].step, Step::Input(..)));
        Program::new(self, inputs, &steps).expect("a BigInt holds any value")
    }
}

impl Program<BigInt> {
    pub fn run_on(&mut self, given: &[BigInt]) {
        self.values[..given.len()].clone_from_slice(given);
        self.run();
    }
}
