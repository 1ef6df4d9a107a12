//! A constant times a power of a value, from a table of polynomials.

use num_bigint::BigInt;
use num_integer::Integer;

use num_traits::{ToPrimitive, Zero};

use super::arithmetic::absolute;
use super::error::Error;
use super::exponent::Exponent;
use super::program::{Code, Form, Program, Rom};
use super::value::Value;
use crate::approximation::{Approximation, Goal, Power};
use crate::circuit::{MAX_WIDTH, Range};
use crate::device::Area;
use crate::formula::{Constant, Facts, Fraction, Interval, power_of_two};

/// The errors that a table may be asked for, in thousandths of its last place.
pub const TOLERANCES: [u32; 7] = [1_999, 1_499, 999, 874, 749, 599, 549];
const MOST_OCTAVES: i64 = 64;

/// How the operand reaches the table. Where one way cannot be built, the next is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Method {
    /// As it is. That suits an operand of few bits, or of a narrow range.
    Direct,
    /// Normalised, with a part of the table for each place that its top bit can have.
    EveryOctave,
    /// Normalised, with q parts for a q-th root. The result is shifted back to fixed point.
    Reduced,
    /// The same, but the result stays floating.
    Floating,
    /// With no table, by the exact root or quotient. That serves for any number of bits.
    Exact,
}

impl Method {
    pub const ALL: [Self; 5] = [
        Self::Direct,
        Self::EveryOctave,
        Self::Reduced,
        Self::Floating,
        Self::Exact,
    ];
}

/// A [`Goal`] in a form that is quick to make and to compare. It has the factor `digits` and the scale 2^`twos`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Request {
    digits: BigInt,
    twos: i64,
    exponent: Fraction,
    inputs: Range,
    octaves: u64,
    tolerance: u32,
}

impl Request {
    pub fn goal(&self) -> Goal {
        Goal {
            power: Power {
                factor: self.digits.clone(),
                scale: power_of_two(self.twos),
                numerator: *self.exponent.numer() as i32,
                denominator: *self.exponent.denom() as u32,
            },
            inputs: self.inputs.clone(),
            octaves: self.octaves,
            error: num_rational::BigRational::new(self.tolerance.into(), 1_000.into()),
        }
    }
}

/// The search only asks what a table would cost. The check gets the table itself.
pub enum Supply {
    Estimate(Area),
    Proved(Box<Approximation>),
}

pub struct Task<'a> {
    pub factor: &'a Constant,
    pub exponent: Fraction,
    /// About the power alone, and about its product with the factor.
    pub facts: [Facts; 2],
    pub method: Method,
    pub bits: u64,
    pub tolerance: u32,
}

/// A base that is `integer`·2^(`octave` + `place` + q·`whole`).
struct Operand {
    integer: Code,
    inputs: Range,
    octave: Code,
    octaves: i64,
    place: i64,
    whole: Exponent,
}

impl Operand {
    /// `None` if the method does not suit the base.
    fn new(program: &mut Program, base: &Value, method: Method, index: i64) -> Option<Self> {
        if method == Method::Direct && !base.exponent.is_fixed() {
            return None;
        }
        let base = match method {
            Method::Direct => base.clone(),
            _ => base.clone().normalised(program),
        };
        let (place, [_, highest]) = (base.exponent.floor(), base.exponent.ends());
        let (mut octaves, mut whole) = (highest - place + 1, Exponent::default());
        if method == Method::EveryOctave && octaves > MOST_OCTAVES {
            return None;
        }
        let mut octave = base.exponent.above(place, program);
        if method > Method::EveryOctave && octaves > index {
            let divisor = program.constant(index);
            let quotient = program.divide(octave, divisor);
            whole = Exponent::of(
                program.named("octaves", quotient),
                [0, (octaves - 1) / index],
            );
            (octave, octaves) = (program.modulo(octave, divisor), index);
        }
        let high = base.span.high.max(base.least.clone());
        Some(Self {
            integer: base.integer,
            inputs: Range::new(base.least.max(base.span.low), high),
            octave,
            octaves,
            place,
            whole,
        })
    }
}

pub fn power(
    program: &mut Program,
    mut base: Value,
    task: &Task,
    supply: &mut dyn FnMut(Method, &Request) -> Option<Supply>,
) -> Value {
    let (exponent, facts) = (task.exponent, base.error.of.as_base(task.exponent));
    base.error = base.error.about(facts);
    let mut base = base.settled(program).unsigned(program);
    if facts.range.low >= 0.0 {
        base = absolute(program, base, facts);
    }
    let short = task.factor.shortened(task.bits + 16);
    let mut error = base.error.power(exponent, task.facts[0]);
    error = (error.times(task.factor.range, task.facts[1])).stretched(short.error, Interval::ALL);
    let (above, index) = (*exponent.numer(), *exponent.denom());
    if base.can_be_zero && above < 0 {
        error = Error::unbounded(task.facts[1]);
    }

    let mark = program.mark();
    for method in Method::ALL
        .into_iter()
        .filter(|&method| method >= task.method)
    {
        program.rewind(mark);

        let Some(operand) = Operand::new(program, &base, method, index) else {
            continue;
        };
        // Whole powers of 2^q come out of the root, so that what stays under it is near 1.
        let top = operand.place + operand.octaves - 1;
        let taken = (top + operand.inputs.high.bits() as i64 + index / 2).div_euclid(index);
        let parts = Interval::ONE.hull(Interval::ONE.shifted(1 - operand.octaves));
        let bases = Interval::of_range(&operand.inputs).shifted(top - index * taken) * parts;
        let powers = bases.power(exponent) * Interval::of_integer(&short.digits);
        let places = task.bits as i64 - powers.high.log2().ceil().clamp(-1e4, 1e4) as i64;
        let request = Request {
            digits: short.digits.clone(),
            twos: places * index + (top - index * taken) * above,
            exponent,
            inputs: operand.inputs.clone(),
            octaves: operand.octaves as u64,
            tolerance: task.tolerance,
        };
        let powers = powers.shifted(places);
        let Some(span) = (powers + Interval::within(2.0)).integers() else {
            continue;
        };
        let keeps_zero = method == Method::Direct;
        let (mut integer, off) = match method {
            Method::Exact if let Some(root) = exactly(program, &operand, &request) => {
                (root, Interval::new(-1.0, 0.0))
            }
            Method::Exact => continue,
            _ => match supply(method, &request) {
                Some(Supply::Estimate(area)) => {
                    let stand_in = Form::Call("table", vec![operand.integer, operand.octave]);
                    let off = Interval::within(f64::from(task.tolerance) / 1e3);
                    (
                        program.push(stand_in, span.clone(), program.device.price(area)),
                        off,
                    )
                }
                Some(Supply::Proved(table)) => {
                    let bound = [&table.bound().low, &table.bound().high]
                        .map(|end| end.to_f64().unwrap_or(f64::INFINITY));
                    let code = look_up(program, &operand, &table, keeps_zero && base.can_be_zero);
                    (
                        code,
                        Interval::new(bound[0].next_down(), bound[1].next_up())
                            .hull(Interval::ZERO),
                    )
                }
                None => continue,
            },
        };
        // The widths follow from what was asked for, so that they are those of the search.
        let asked = Interval::within(
            f64::from(
                task.tolerance
                    .max(1_000 * u32::from(method == Method::Exact)),
            ) / 1e3,
        );
        let span = (powers + asked).integers().unwrap_or(span);
        integer = program.wrap(integer, span.shape());
        let unit = (operand.whole.times(above)).plus(above * taken + short.exponent - places);
        let mut result = Value::new(program, integer, span, unit, error);
        if above.is_odd() {
            result.is_negated = base.is_negated;
        }
        // The table's error is a share of the exact power, which may be below the least result.
        let least = std::mem::replace(&mut result.least, floor_of(powers.low));
        let mut result = match result.least.is_zero() && !result.exponent.is_fixed() {
            true => Value {
                error: Error::unbounded(task.facts[1]),
                ..result
            },
            false => result.perturbed(program, off),
        };
        result.least = least;
        if base.can_be_zero {
            if !keeps_zero {
                let is_zero = program.equals(base.integer, 0);
                result.integer = program.zero_if(is_zero, integer);
            }
            (result.span, result.can_be_zero) = (result.span.hull(&Range::new(0, 0)), true);
        }
        return result;
    }
    base.error = Error::unbounded(task.facts[1]);
    base
}

fn floor_of(size: f64) -> BigInt {
    num_traits::FromPrimitive::from_f64(size.floor()).unwrap_or_default()
}

/// The floor of the power. `None` if that would be too wide.
fn exactly(program: &mut Program, operand: &Operand, request: &Request) -> Option<Code> {
    let (above, index) = (*request.exponent.numer(), *request.exponent.denom() as u64);
    if index * request.digits.bits().max(8) > MAX_WIDTH / 4 {
        return None;
    }
    let scale = power_of_two(request.twos + (1 - operand.octaves) * above)
        * request.digits.pow(index as u32);
    let base = program.shift_by("<<", operand.integer, operand.octave);
    if program.width(base) * above.unsigned_abs() + scale.numer().bits() + scale.denom().bits()
        > MAX_WIDTH / 4
    {
        return None;
    }
    let raised = program.power(base, above.unsigned_abs());
    let [mut dividend, mut divisor] =
        [scale.numer(), scale.denom()].map(|it| program.constant(it.clone()));
    if above > 0 {
        dividend = program.multiply(raised, dividend);
    } else {
        let one = program.constant(1);
        let raised = program.extreme(true, raised, one);
        divisor = program.multiply(raised, divisor);
    }
    let radicand = program.divide(dividend, divisor);
    Some(program.root(radicand, index))
}

/// Spells [`crate::approximation::Table::evaluate`]. With `has_zero`, an operand of zero gives zero.
fn look_up(
    program: &mut Program,
    operand: &Operand,
    approximation: &Approximation,
    has_zero: bool,
) -> Code {
    let (table, layout) = (approximation.table(), &approximation.table().layout);
    let count = table.columns[0].len() / operand.octaves as usize;
    let address_bits = match has_zero {
        true => table.segments.high.bits(),
        false => count.next_power_of_two().ilog2().into(),
    };
    let segment = program.field(operand.integer, layout.offset_bits, address_bits);
    let address = program.concatenate(operand.octave, segment, address_bits);
    let parts = program[operand.octave].range.high.to_usize().unwrap_or(0) + 1;
    let mut lines = vec![None; parts.max(operand.octaves as usize) << address_bits];
    let first = (&table.segments.low % (BigInt::ONE << address_bits))
        .to_usize()
        .unwrap_or(0);
    for line in 0..table.columns[0].len() {
        // Part j of the table is for an operand that lies j octaves below the highest.
        let octave = operand.octaves as usize - 1 - line / count;
        lines[(octave << address_bits) + (first + line % count) % (1 << address_bits)] = Some(line);
    }
    let Power {
        numerator,
        denominator,
        ..
    } = approximation.goal().power;
    let exponent = Fraction::new(numerator.into(), denominator.into());
    let (stem, degree) = (noun(exponent).to_uppercase(), layout.steps.len());
    program.named("segment", address);
    let coefficients = Vec::from_iter(table.columns.iter().enumerate().map(|(at, column)| {
        // An entry that is never read repeats another, so that a column keeps its sign.
        let unread = if has_zero { &BigInt::ZERO } else { &column[0] };
        let (name, contents) = match (at, degree) {
            (0, 0) => (format!("{stem}S"), "Its value on each segment".to_owned()),
            (0, _) => (
                format!("{stem}_STARTS"),
                "Its value at the start of each segment".to_owned(),
            ),
            (1, _) => (
                format!("{stem}_SLOPES"),
                "Its slope on each segment".to_owned(),
            ),
            _ => (
                format!("{stem}_TERMS_{at}"),
                format!("The factor of offset^{at} on each segment"),
            ),
        };
        let rom = Rom {
            name,
            note: Some(format!("A multiple of x^({exponent}). {contents}.")),
            entries: lines
                .iter()
                .map(|line| line.map_or(unread, |line| &column[line]).clone())
                .collect(),
        };
        program.look_up(rom, address)
    }));
    let offset = program.field(operand.integer, 0, layout.offset_bits);
    let offset = program.named("offset", offset);
    let mut sum = coefficients[layout.steps.len()];
    for (step, &coefficient) in layout.steps.iter().zip(&coefficients).rev() {
        let kept = program.shift(offset, -(step.dropped as i64));
        let product = program.multiply(sum, kept);
        let product = program.shift(product, -(step.shift as i64));
        sum = program.add(coefficient, product);
        program.named("polynomial", sum);
    }
    program.shift(sum, -(layout.guard_bits as i64))
}

pub fn noun(exponent: Fraction) -> &'static str {
    match (*exponent.numer(), *exponent.denom()) {
        (-1, 1) => "reciprocal",
        (-1, _) => "reciprocal_root",
        (1, _) => "root",
        _ => "power",
    }
}
