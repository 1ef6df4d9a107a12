//! A plan says how many bits each value keeps, and which table each power reads. Following a plan
//! writes the program and adds up its error, so that the bound is always that of the program written.

use std::collections::HashMap;
use std::hash::Hash;

use radicand_interp::Diagnostic;
use radicand_numbers::Number;

use super::arithmetic::{absolute, choice, extreme, fixed_sum, floating_sum, negated, product};
use super::error::Error;
use super::exact::Exact;
use super::notes::annotate;
use super::parts::{Part, Parts, Work};
use super::power::{Method, Request, Supply, TOLERANCES, Task, power};
use super::program::{Code, Program};
use super::rounding::{Rounded, to_float, to_integer};
use super::value::Value;
use crate::circuit::Wire;
use crate::formula::{Constant, Grid, Interval, Role, Rounding, Trace};

/// No value keeps more bits than this.
pub const MOST_BITS: u64 = 256;
/// Before a sum is cut, its terms are cut to this many more places.
const SPARE_PLACES: i64 = 2;

/// The choices for one kind of part. Parts that are alike, as in the lanes of a vector, share them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    /// The bits that the result keeps. For a rounding, the places that it looks at.
    pub bits: u64,
    /// The bits of the part's constant, or of the results of its table.
    pub own_bits: u64,
    /// How far its table may be off, as a place in a list from the loosest to the tightest.
    pub tolerance: usize,
    pub method: Method,
}

/// Which of a [`Setting`]'s choices matter.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    /// None: this is a shift, a change of sign, or the fields of a float.
    Free,
    /// `bits`, for an exact operand.
    Operand,
    /// `bits`.
    Plain,
    /// `bits` and `own_bits`.
    Scaled,
    Power,
}

/// A rounding that the program must compute.
pub struct Output<'a> {
    pub rounding: &'a Rounding,
    pub max_error: f64,
    part: usize,
    class: usize,
}

pub struct Outcome {
    pub price: u64,
    /// One for each output.
    pub results: Vec<Rounded>,
    /// For each class, the bits from which on nothing is cut.
    pub full_bits: Vec<u64>,
}

/// Gives the table for a request of the part that has this number.
pub type Tables<'a> = dyn FnMut(usize, Method, &Request) -> Option<Supply> + 'a;

/// What is to be computed, for any plan.
pub struct Problem<'a> {
    pub trace: &'a Trace,
    pub program: Program,
    pub exact: Exact<'a>,
    pub outputs: Vec<Output<'a>>,
    pub classes: Vec<Class>,
    parts: Vec<(Part, usize)>,
    /// The exact values that the parts read, as integers or as booleans.
    operands: HashMap<(Wire, bool), Code>,
    /// The length of the program before the plan's own steps.
    mark: (usize, usize),
}

/// The number of the class that has this key, which is added if it is new.
fn class_of<K: Hash + Eq>(
    known: &mut HashMap<K, usize>,
    classes: &mut Vec<Class>,
    key: K,
    class: Class,
) -> usize {
    *known.entry(key).or_insert_with(|| {
        classes.push(class);
        classes.len() - 1
    })
}

impl<'a> Problem<'a> {
    pub fn new(
        trace: &'a Trace,
        mut program: Program,
        mut exact: Exact<'a>,
        max_error: f64,
    ) -> Result<Self, Diagnostic> {
        let (live, mut parts, mut wanted) = (trace.design.live(), Parts::new(trace), Vec::new());
        for rounding in trace
            .roundings
            .iter()
            .filter(|it| live.binary_search(&it.wire).is_ok())
        {
            let max_error = match rounding.role {
                Role::Final => max_error,
                Role::Sign => 1.0,
                Role::Inner(_) => continue,
            };
            let factor = match &rounding.grid {
                Grid::Fixed { unit, .. } => unit.recip().into(),
                Grid::Float { .. } => Number::ONE,
            };
            wanted.push((
                rounding,
                max_error,
                parts.multiple(&factor, rounding.formula)?,
            ));
        }

        let (mut classes, mut known, mut numbered) =
            (Vec::new(), HashMap::new(), Vec::<(Part, usize)>::new());
        let mut reads = Vec::new();
        for part in parts.all {
            reads.extend(part.work.reads());
            let class = match &part.work {
                Work::Integer(_) | Work::Normalised(_) => Class::Operand,
                Work::Float(_) => Class::Free,
                Work::Scaled(factor, _) if factor.is_shift() => Class::Free,
                Work::Scaled(..) => Class::Scaled,
                Work::Power(..) => Class::Power,
                _ => Class::Plain,
            };
            let Interval { low, high } = part.facts.range;
            let key = (
                part.work.pattern(|at| numbered[at].1),
                [low, high].map(f64::to_bits),
            );
            let class = class_of(&mut known, &mut classes, key, class);
            numbered.push((part, class));
        }
        let (mut known, mut outputs) = (HashMap::new(), Vec::new());
        for (rounding, max_error, part) in wanted {
            if let Grid::Float { grows, .. } = rounding.grid {
                reads.extend(grows.map(|wire| (wire, true)));
            }
            let class = class_of(&mut known, &mut classes, numbered[part].1, Class::Plain);
            outputs.push(Output {
                rounding,
                max_error,
                part,
                class,
            });
        }
        let mut read = |(wire, is_truth)| match is_truth {
            true => exact.truth(&mut program, wire),
            false => exact.integer(&mut program, wire),
        };
        let operands = reads.into_iter().map(|key| (key, read(key))).collect();
        Ok(Self {
            mark: program.mark(),
            trace,
            program,
            exact,
            outputs,
            classes,
            parts: numbered,
            operands,
        })
    }

    /// Writes the plan's steps in place of those of any earlier one, with comments if it `is_final`.
    pub fn follow(&mut self, settings: &[Setting], tables: &mut Tables, is_final: bool) -> Outcome {
        self.program.rewind(self.mark);
        let (mut values, mut labels, mut full_bits) =
            (Vec::new(), Vec::new(), vec![0; settings.len()]);
        for position in 0..self.parts.len() {
            let (class, first_new) = (self.parts[position].1, self.program.steps.len());
            let (value, stays_floating) = self.compute(position, &values, settings[class], tables);
            let (part, program) = (&self.parts[position].0, &mut self.program);
            let mut value = value.settled(program);
            if self.classes[class] != Class::Free && !matches!(part.work, Work::Constant(_)) {
                let (bits, top) = (settings[class].bits, top_place(part));
                let [lowest, _] = value.exponent.ends();
                let full = match top.filter(|_| value.exponent.is_fixed() || !stays_floating) {
                    Some(top) => {
                        value = value.fixed(program, top - bits as i64);
                        (top - lowest).max(0) as u64
                    }
                    None if value.exponent.is_fixed() => 0,
                    None => {
                        let width = value.width();
                        value = value.rounded(program, bits);
                        width
                    }
                };
                (value, full_bits[class]) = (value.settled(program), full_bits[class].max(full));
            } else if let Work::Constant(constant) = &part.work {
                full_bits[class] = constant.bits();
            }
            if is_final {
                labels.push(annotate(
                    program,
                    &self.trace.graph,
                    part,
                    &value,
                    &labels,
                    first_new,
                ));
            }
            values.push(value);
        }
        let results = self.outputs.iter().map(|output| {
            let (value, bits) = (values[output.part].clone(), settings[output.class].bits);
            let (program, full) = (&mut self.program, &mut full_bits[output.class]);
            match output.rounding.grid {
                Grid::Fixed { limits, .. } => {
                    *full = (*full).max((-value.exponent.ends()[0]).max(0) as u64);
                    let range = &self.trace.design.circuit[output.rounding.wire].range;
                    to_integer(program, value, bits, (limits, output.max_error), range)
                }
                Grid::Float { format, grows } => {
                    *full = 1;
                    to_float(
                        program,
                        value,
                        bits > 0,
                        format,
                        grows.map(|wire| self.operands[&(wire, true)]),
                    )
                }
            }
        });
        let results = Vec::from_iter(results);
        Outcome {
            price: self
                .program
                .price(self.mark.0, results.iter().map(|it| it.code)),
            results,
            full_bits,
        }
    }

    /// How many steps the latest plan took.
    pub fn steps_of_plan(&self) -> usize {
        self.program.steps.len() - self.mark.0
    }

    /// The rounding that was furthest beyond its bound in the plan with the most bits.
    pub fn least_accurate(&mut self) -> &'a Rounding {
        let setting = Setting {
            bits: MOST_BITS,
            own_bits: MOST_BITS,
            tolerance: 0,
            method: Method::Floating,
        };
        let outcome = self.follow(
            &vec![setting; self.classes.len()],
            &mut |_, _, _| None,
            false,
        );
        let pairs = self.outputs.iter().zip(outcome.results);
        let worst = pairs.max_by(|one, other| one.1.error.total_cmp(&other.1.error));
        worst
            .expect("with no rounding, every plan keeps the bound")
            .0
            .rounding
    }

    /// A part before it is cut, and whether it is to stay floating if it is.
    fn compute(
        &mut self,
        position: usize,
        values: &[Value],
        setting: Setting,
        tables: &mut Tables,
    ) -> (Value, bool) {
        let (part, program) = (&self.parts[position].0, &mut self.program);
        let (facts, of) = (part.facts, |at: usize| values[at].clone());
        let is_fixed = |pair: [usize; 2]| pair.iter().all(|&at| values[at].exponent.is_fixed());
        let both = |program: &mut Program, pair: [usize; 2], spare: i64| match top_place(part) {
            Some(top) if is_fixed(pair) => {
                pair.map(|at| of(at).fixed(program, top - setting.bits as i64 - spare))
            }
            _ => pair.map(of),
        };
        let value = match part.work {
            Work::Integer(wire) => {
                let (code, span) = (
                    self.operands[&(wire, false)],
                    self.trace.design.circuit[wire].range.clone(),
                );
                Value::new(program, code, span, 0.into(), Error::none(facts))
            }
            Work::Float(float) => {
                let circuit = &self.trace.design.circuit;
                let name = circuit[circuit.bare(float.bits)]
                    .name
                    .as_deref()
                    .unwrap_or("float");
                Value::of_float(
                    program,
                    self.operands[&(float.bits, false)],
                    float,
                    facts,
                    name,
                )
            }
            Work::Normalised(inner) => of(inner).normalised(program),
            Work::Constant(ref constant) => Value::of_constant(program, constant, setting.bits),
            Work::Scaled(ref factor, inner) => {
                scaled(program, of(inner), factor, setting.own_bits, part)
            }
            Work::Sum(left, right) if is_fixed([left, right]) => {
                let pair = both(program, [left, right], SPARE_PLACES);
                fixed_sum(program, pair, facts)
            }
            Work::Sum(left, right) => {
                let is_tapered = [left, right].map(|at| is_tapered(&self.parts, at));
                floating_sum(
                    program,
                    [of(left), of(right)],
                    is_tapered,
                    setting.bits,
                    facts,
                )
            }
            Work::Product(left, right) => product(program, of(left), of(right), facts),
            Work::Absolute(inner) => absolute(program, of(inner), facts),
            Work::Extreme(is_greater, left, right) => {
                let pair = both(program, [left, right], 0);
                extreme(program, is_greater, pair, facts)
            }
            Work::Choice(condition, chosen, other) => {
                let pair = both(program, [chosen, other], 0);
                choice(program, self.operands[&(condition, true)], pair, facts)
            }
            Work::Power(ref factor, base, exponent) => {
                let task = Task {
                    factor,
                    exponent,
                    facts: [self.trace.graph[part.source].facts, facts],
                    method: setting.method,
                    bits: setting.own_bits,
                    tolerance: TOLERANCES[setting.tolerance],
                };
                let value = power(program, of(base), &task, &mut |method, request| {
                    tables(position, method, request)
                });
                return (value, setting.method == Method::Floating);
            }
        };
        (value, true)
    }
}

/// Is the part a float as its bits have it, but for a shift and a sign?
fn is_tapered(parts: &[(Part, usize)], position: usize) -> bool {
    match &parts[position].0.work {
        Work::Scaled(factor, inner) => factor.is_shift() && is_tapered(parts, *inner),
        other => matches!(other, Work::Float(_)),
    }
}

/// The least n for which the part is at most 2^n in size.
fn top_place(part: &Part) -> Option<i64> {
    let place = part.facts.range.size().log2().ceil();
    place.is_finite().then_some(place as i64)
}

fn scaled(
    program: &mut Program,
    mut value: Value,
    factor: &Constant,
    bits: u64,
    part: &Part,
) -> Value {
    if !factor.is_shift() {
        let factor = Value::of_constant(program, factor, bits);
        return product(program, factor, value, part.facts);
    }
    if factor.is_negative {
        value = negated(program, value);
    }
    value.exponent.constant += factor.shortened(1).exponent;
    value.error = value.error.times(factor.range.absolute(), part.facts);
    value
}
