//! A straight-line program in integers, with an estimate of its area.
//!
//! The range of each step holds for every input, also where the step does not matter. So no index,
//! shift or divisor can make the interpreter give an error that the source does not.

use std::ops::Index;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::circuit::{MAX_WIDTH, Range, Shape, integer_root};
use crate::device::Device;

/// A shifter takes about a clock, for which all other values must wait.
const LUTS_FOR_A_CLOCK: u64 = 50;

/// The result of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Code(pub usize);

#[derive(Clone)]
pub enum Form {
    Word(String),
    Constant,
    Infix(&'static str, Code, Code),
    Not(Code),
    If(Code, Code, Code),
    Call(&'static str, Vec<Code>),
    /// The low bits, as many as the step's range has, in two's complement.
    Wrap(Code),
    /// An entry of the table of this number.
    Entry(usize, Code),
    Item(Code, usize),
}

impl Form {
    pub fn operands(&self) -> Vec<Code> {
        match *self {
            Self::Word(_) | Self::Constant => Vec::new(),
            Self::Not(only) | Self::Wrap(only) | Self::Entry(_, only) | Self::Item(only, _) => {
                vec![only]
            }
            Self::Infix(_, left, right) => vec![left, right],
            Self::If(condition, chosen, other) => vec![condition, chosen, other],
            Self::Call(_, ref all) => all.clone(),
        }
    }
}

pub struct Step {
    pub form: Form,
    pub range: Range,
    /// A boolean of the language, whose range is within 0 to 1.
    pub is_truth: bool,
    pub name: Option<String>,
    /// A comment for the paragraph that this step ends.
    pub note: Option<String>,
    pub opens_paragraph: bool,
    luts: u64,
}

pub struct Rom {
    pub name: String,
    pub note: Option<String>,
    pub entries: Vec<BigInt>,
}

pub struct Program {
    pub steps: Vec<Step>,
    pub tables: Vec<Rom>,
    pub device: &'static Device,
}

impl Index<Code> for Program {
    type Output = Step;

    fn index(&self, code: Code) -> &Step {
        &self.steps[code.0]
    }
}

impl Program {
    pub fn new(device: &'static Device) -> Self {
        Self {
            steps: Vec::new(),
            tables: Vec::new(),
            device,
        }
    }

    /// Forgets all but the first steps and tables.
    pub fn rewind(&mut self, (steps, tables): (usize, usize)) {
        self.steps.truncate(steps);
        self.tables.truncate(tables);
    }

    pub fn mark(&self) -> (usize, usize) {
        (self.steps.len(), self.tables.len())
    }

    /// Logic is also charged for the registers and the time that come with it.
    pub fn push(&mut self, form: Form, range: Range, luts: u64) -> Code {
        let form = if range.only().is_some() {
            Form::Constant
        } else {
            form
        };
        let luts = match luts > 0 && !matches!(form, Form::Constant) {
            true => luts + 4 + range.shape().width / 4,
            false => 0,
        };
        self.steps.push(Step {
            form,
            range,
            is_truth: false,
            name: None,
            note: None,
            opens_paragraph: false,
            luts,
        });
        Code(self.steps.len() - 1)
    }

    /// How often each step is read on the way to the results.
    pub fn uses(&self, results: impl IntoIterator<Item = Code>) -> Vec<usize> {
        let mut uses = vec![0; self.steps.len()];
        results.into_iter().for_each(|code| uses[code.0] += 1);
        for (position, step) in self.steps.iter().enumerate().rev() {
            if uses[position] > 0 {
                step.form
                    .operands()
                    .iter()
                    .for_each(|code| uses[code.0] += 1);
            }
        }
        uses
    }

    /// What the results take from the step `first` on, in LUTs.
    pub fn price(&self, first: usize, results: impl IntoIterator<Item = Code>) -> u64 {
        let steps = self.steps.iter().zip(self.uses(results)).skip(first);
        steps.filter(|it| it.1 > 0).map(|it| it.0.luts).sum()
    }

    /// The steps from this one on are apart from the earlier ones in the text.
    pub fn open_paragraph(&mut self, first: usize) {
        if let Some(step) = self.steps.get_mut(first) {
            step.opens_paragraph = true;
        }
    }

    pub fn named(&mut self, name: &str, code: Code) -> Code {
        self.steps[code.0].name.get_or_insert_with(|| name.into());
        code
    }

    pub fn constant(&mut self, value: impl Into<BigInt>) -> Code {
        let value = value.into();
        self.push(Form::Constant, Range::new(value.clone(), value), 0)
    }

    pub fn value(&self, code: Code) -> Option<&BigInt> {
        self[code].range.only()
    }

    fn is_zero(&self, code: Code) -> bool {
        self.value(code).is_some_and(BigInt::is_zero)
    }

    pub fn width(&self, code: Code) -> u64 {
        self[code].range.shape().width
    }

    fn adder(&mut self, sign: &'static str, left: Code, right: Code, range: Range) -> Code {
        let has_constant = self.value(left).or(self.value(right)).is_some();
        let luts = range
            .shape()
            .width
            .div_ceil(if has_constant { 2 } else { 1 });
        self.push(Form::Infix(sign, left, right), range, luts)
    }

    pub fn add(&mut self, left: Code, right: Code) -> Code {
        let (first, second) = (&self[left].range, &self[right].range);
        let range = Range::new(&first.low + &second.low, &first.high + &second.high);
        match (self.is_zero(left), self.value(right)) {
            (true, _) => right,
            (_, Some(value)) if value.is_zero() => left,
            (_, Some(value)) if value.is_negative() => {
                let size = self.constant(-value);
                self.adder("-", left, size, range)
            }
            _ => self.adder("+", left, right, range),
        }
    }

    pub fn add_constant(&mut self, code: Code, value: impl Into<BigInt>) -> Code {
        let value = self.constant(value);
        self.add(code, value)
    }

    pub fn subtract(&mut self, left: Code, right: Code) -> Code {
        let (first, second) = (&self[left].range, &self[right].range);
        let range = Range::new(&first.low - &second.high, &first.high - &second.low);
        match self.is_zero(right) {
            true => left,
            false => self.adder("-", left, right, range),
        }
    }

    pub fn negate(&mut self, code: Code) -> Code {
        let zero = self.constant(0);
        self.subtract(zero, code)
    }

    pub fn multiply(&mut self, left: Code, right: Code) -> Code {
        let (first, second) = (&self[left].range, &self[right].range);
        let range = if left == right {
            first.squared()
        } else {
            first.times(second)
        };
        let whole = self
            .device
            .price(self.device.product(first.shape(), second.shape()));
        let luts = match (self.value(left), self.value(right)) {
            (Some(factor), _) if *factor == BigInt::ONE => return right,
            (_, Some(factor)) if *factor == BigInt::ONE => return left,
            (Some(factor), _) => whole.min(adders(factor) * (second.shape().width + 6)),
            (_, Some(factor)) => whole.min(adders(factor) * (first.shape().width + 6)),
            (None, None) => whole,
        };
        self.push(Form::Infix("*", left, right), range, luts)
    }

    /// Times 2^count, rounded down.
    pub fn shift(&mut self, code: Code, count: i64) -> Code {
        let size = count.unsigned_abs();
        let (sign, range) = match count {
            0 => return code,
            1.. => ("<<", self[code].range.map(|end| end << size)),
            _ => (">>", self[code].range.map(|end| end >> size)),
        };
        let size = self.constant(size);
        self.push(Form::Infix(sign, code, size), range, 0)
    }

    /// The count is not negative, and of moderate size if the shift is to the left.
    pub fn shift_by(&mut self, sign: &'static str, code: Code, count: Code) -> Code {
        let counts = &self[count].range;
        let moved = |count: &BigInt| {
            let count = count.to_u64().map_or(MAX_WIDTH, |it| it.min(MAX_WIDTH));
            (self[code].range).map(|end| {
                if sign == "<<" {
                    end << count
                } else {
                    end >> count
                }
            })
        };
        let range = moved(&counts.low).hull(&moved(&counts.high));
        let width = range.shape().width;
        let levels = self.width(count).min(u64::from(width.ilog2()) + 1);
        let luts = width * levels * if self.device.lut_inputs > 4 { 2 } else { 4 } / 4;
        self.push(
            Form::Infix(sign, code, count),
            range,
            luts + 8 * levels + LUTS_FOR_A_CLOCK,
        )
    }

    /// The same value if it fits the shape, and otherwise its low bits.
    pub fn wrap(&mut self, code: Code, shape: Shape) -> Code {
        match self.value(code) {
            _ if shape.range().covers(&self[code].range) => code,
            Some(value) => {
                let low = shape.range().low;
                self.constant((value - &low).mod_floor(&(BigInt::ONE << shape.width)) + low)
            }
            None => self.push(Form::Wrap(code), shape.range(), 0),
        }
    }

    /// `count` bits from the place `low` upwards.
    pub fn field(&mut self, code: Code, low: u64, count: u64) -> Code {
        let high = self.shift(code, -(low as i64));
        self.wrap(high, Shape::unsigned(count))
    }

    /// `high` above `low`, which is not negative and has at most `low_width` bits.
    pub fn concatenate(&mut self, high: Code, low: Code, low_width: u64) -> Code {
        let high = self.shift(high, low_width as i64);
        let (first, second) = (&self[high].range, &self[low].range);
        let range = Range::new(&first.low + &second.low, &first.high + &second.high);
        match (self.is_zero(high), self.is_zero(low)) {
            (true, _) => low,
            (_, true) => high,
            _ => self.push(Form::Infix("|", high, low), range, 0),
        }
    }

    /// `&`, `|` or `xor`.
    pub fn bitwise(&mut self, sign: &'static str, left: Code, right: Code) -> Code {
        let range = self[left].range.hull(&self[right].range).shape().range();
        let form = match sign {
            "xor" => Form::Call(sign, vec![left, right]),
            _ => Form::Infix(sign, left, right),
        };
        self.push(form, range, 1)
    }

    /// The divisor is positive.
    pub fn divide(&mut self, dividend: Code, divisor: Code) -> Code {
        let (above, below) = (&self[dividend].range, &self[divisor].range);
        let [by_least, by_most] =
            [&below.low, &below.high].map(|by| above.map(|end| end.div_floor(by)));
        let range = by_least.hull(&by_most);
        let luts = 2 * range.shape().width * below.shape().width;
        match self.value(divisor) {
            Some(value) if value.magnitude().count_ones() == 1 => {
                self.shift(dividend, 1 - value.bits() as i64)
            }
            _ => self.push(Form::Infix("//", dividend, divisor), range, luts),
        }
    }

    /// The divisor is positive.
    pub fn modulo(&mut self, dividend: Code, divisor: Code) -> Code {
        let range = Range::new(0, &self[divisor].range.high - 1);
        match self.value(divisor) {
            Some(value) if value.magnitude().count_ones() == 1 => {
                self.field(dividend, 0, value.bits() - 1)
            }
            _ => self.push(
                Form::Infix("%", dividend, divisor),
                range,
                self.width(dividend),
            ),
        }
    }

    /// The base is not negative.
    pub fn power(&mut self, base: Code, exponent: u64) -> Code {
        let range = self[base].range.map(|end| end.pow(exponent as u32));
        let (luts, count) = (range.shape().width.pow(2) / 2, self.constant(exponent));
        match exponent {
            1 => base,
            _ => self.push(Form::Infix("^", base, count), range, luts),
        }
    }

    /// The radicand is not negative.
    pub fn root(&mut self, radicand: Code, index: u64) -> Code {
        let range = self[radicand].range.map(|end| integer_root(end, index));
        let (luts, count) = (self.width(radicand).pow(2), self.constant(index));
        match index {
            1 => radicand,
            _ => self.push(Form::Call("iroot", vec![radicand, count]), range, luts),
        }
    }

    /// Of a value that is not negative.
    pub fn bit_length(&mut self, code: Code) -> Code {
        let range = self[code].range.map(|end| end.bits().into());
        match self.width(code) {
            1 => code,
            width => self.push(Form::Call("bit_length", vec![code]), range, width + 12),
        }
    }

    pub fn absolute(&mut self, code: Code) -> Code {
        let Range { low, high } = &self[code].range;
        let range = Range::new(0, low.abs().max(high.abs()));
        self.push(
            Form::Call("abs", vec![code]),
            range,
            3 * self.width(code) / 2,
        )
    }

    /// The greater of the two if the flag is set, and otherwise the lesser.
    pub fn extreme(&mut self, is_greater: bool, left: Code, right: Code) -> Code {
        for (lesser, greater) in [(left, right), (right, left)] {
            if self[lesser].range.high <= self[greater].range.low {
                return if is_greater { greater } else { lesser };
            }
        }
        let (first, second) = (self[left].range.clone(), self[right].range.clone());
        let pick = if is_greater { BigInt::max } else { BigInt::min };
        let range = Range::new(pick(first.low, second.low), pick(first.high, second.high));
        let (name, luts) = (
            if is_greater { "max" } else { "min" },
            3 * range.shape().width / 2,
        );
        self.push(Form::Call(name, vec![left, right]), range, luts)
    }

    /// The value, or the nearer end of the range.
    pub fn clamp(&mut self, code: Code, range: &Range) -> Code {
        let (low, high) = (
            self.constant(range.low.clone()),
            self.constant(range.high.clone()),
        );
        let raised = self.extreme(true, code, low);
        self.extreme(false, raised, high)
    }

    /// An entry of a new table. The index is within the table.
    pub fn look_up(&mut self, table: Rom, index: Code) -> Code {
        let (form, range) = (
            Form::Entry(self.tables.len(), index),
            Range::of_values(&table.entries),
        );
        self.tables.push(table);
        self.push(form, range, 0)
    }
}

/// The adders of a product with this constant: one fewer than its signed digits.
fn adders(factor: &BigInt) -> u64 {
    let size = factor.magnitude();
    ((size * 3u8) ^ size).count_ones().saturating_sub(1)
}
