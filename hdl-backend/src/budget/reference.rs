//! Measures a result against the exact, unrounded value of its formula, for `sim`.

use std::collections::{BTreeSet, HashMap};

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use radicand_builtins::Value;
use radicand_interp::{Callable, Diagnostic, with_stack};
use radicand_numbers::floats::FloatFormat;
use radicand_numbers::{Context, Error, Number, Result};

use crate::circuit::Wire;
use crate::design::Design;
use crate::formula::{Grid, Id, Kind, Route, Trace, as_number, power_of_two};
use crate::ports::interpret;

/// An exact value is found to this many binary places below the last of its result.
const PLACES: i64 = 48;

pub struct Reference {
    trace: Trace,
    /// A function that gives the exact integers and conditions which the formulas read.
    operands: Callable,
    wires: Vec<Wire>,
}

/// The formulas for one input.
pub struct Evaluation<'a> {
    trace: &'a Trace,
    context: &'a Context,
    operands: HashMap<Wire, BigInt>,
    values: HashMap<Id, Number>,
}

/// The results that have no error at all: one, but for a float that overflows.
struct Ideal {
    ends: [BigRational; 2],
    /// Zero if no rounding leads here.
    unit: BigRational,
}

impl Reference {
    pub(super) fn new(trace: Trace, operands: Callable, wires: Vec<Wire>) -> Self {
        Self {
            trace,
            operands,
            wires,
        }
    }

    pub(super) fn design(&self) -> &Design {
        &self.trace.design
    }

    pub(super) fn wires(trace: &Trace) -> Vec<Wire> {
        let (mut wires, mut seen) = (BTreeSet::new(), BTreeSet::new());
        let mut waiting = Vec::new();
        for route in &trace.routes {
            match *route {
                Route::Rounded(position) => waiting.push(trace.roundings[position].formula),
                Route::Exact(id) => waiting.push(id),
                Route::Choice(condition, ..) => _ = wires.insert(condition),
                Route::Extreme(..) | Route::Wrapped(..) => {}
            }
        }
        while let Some(id) = waiting.pop() {
            match trace.graph[id].kind {
                _ if !seen.insert(id) => {}
                Kind::Integer { wire, .. } => _ = wires.insert(wire),
                Kind::Float(float) => _ = wires.insert(float.bits),
                Kind::Choice(condition, chosen, other) => {
                    wires.insert(condition);
                    waiting.extend([chosen, other]);
                }
                ref other => waiting.extend(other.operands()),
            }
        }
        Vec::from_iter(wires)
    }

    /// `inputs` has a value for each input port.
    pub fn at(&self, inputs: Vec<Value>) -> std::result::Result<Evaluation<'_>, Diagnostic> {
        let (context, found) = (self.operands.context(), interpret(&self.operands, inputs)?);
        let mut operands = HashMap::new();
        for (&wire, value) in self.wires.iter().zip(found.items()?) {
            operands.insert(
                wire,
                value
                    .number()?
                    .to_integer(context)?
                    .unwrap_or_default()
                    .into_owned(),
            );
        }
        let (trace, values) = (&self.trace, HashMap::new());
        Ok(Evaluation {
            trace,
            context,
            operands,
            values,
        })
    }
}

impl Evaluation<'_> {
    /// How far a port's value is from the exact one, in units of the last place. `None` if no
    /// approximate rounding leads to that port for this input.
    pub fn error(&mut self, port: usize, result: &BigRational) -> Result<Option<f64>> {
        let Some(route) = self.trace.ports[port] else {
            return Ok(None);
        };
        let Ideal {
            ends: [low, high],
            unit,
        } = self.ideal(route, result)?;
        let distance = (low - result).max(result - high).max(BigRational::zero());
        Ok((!unit.is_zero()).then(|| (distance / unit).to_f64().unwrap_or(f64::INFINITY)))
    }

    /// Is some value so near the edge of its type that it may overflow either way?
    pub fn is_near_an_edge(&mut self, units: f64) -> bool {
        self.trace.edges.iter().any(|(route, ends)| {
            ends.iter().any(|end| {
                // A formula that fails for this input lies on a path that the input does not take.
                self.ideal(*route, end).is_ok_and(|ideal| {
                    let reach = ideal.unit * BigRational::from_float(units).unwrap_or_default();
                    (&ideal.ends[0] - end).abs() < reach
                })
            })
        })
    }

    /// Where several values are ideal, as after a wrap, this is the nearest to `result`.
    fn ideal(&mut self, route: usize, result: &BigRational) -> Result<Ideal> {
        let only = |value: BigRational, unit| Ideal {
            ends: [value.clone(), value],
            unit,
        };
        let trace = self.trace;
        with_stack(|| {
            Ok(match trace.routes[route] {
                Route::Rounded(position) => {
                    let value = self.value(trace.roundings[position].formula)?;
                    match &trace.roundings[position].grid {
                        Grid::Fixed { unit, .. } => {
                            only(self.in_units(&value, unit)? * unit, unit.clone())
                        }
                        Grid::Float { format, .. } => self.as_bits(&value, *format, result)?,
                    }
                }
                Route::Exact(id) => {
                    let value = self.value(id)?.to_rational(self.context)?;
                    only(value.unwrap_or_default(), BigRational::zero())
                }
                Route::Choice(condition, chosen, other) => self.ideal(
                    if self.operands[&condition].is_zero() {
                        other
                    } else {
                        chosen
                    },
                    result,
                )?,
                Route::Extreme(is_greater, left, right) => {
                    let (left, right) = (self.ideal(left, result)?, self.ideal(right, result)?);
                    let pick = if is_greater {
                        BigRational::max
                    } else {
                        BigRational::min
                    };
                    let ends =
                        [0, 1].map(|end| pick(left.ends[end].clone(), right.ends[end].clone()));
                    Ideal {
                        ends,
                        unit: left.unit.max(right.unit),
                    }
                }
                Route::Wrapped(inner, ref length) => {
                    let Ideal {
                        ends: [value, _],
                        unit,
                    } = self.ideal(inner, result)?;
                    only(((result - &value) / length).round() * length + value, unit)
                }
            })
        })
    }

    fn in_units(&self, value: &Number, unit: &BigRational) -> Result<BigRational> {
        let scaled = value.multiply(&(power_of_two(PLACES) / unit).into(), self.context)?;
        Ok(power_of_two(-PLACES) * scaled.floor_scaled(&1u8.into(), self.context)?.value)
    }

    /// A number as the bits of a float, with a fraction for what lies between two floats.
    fn as_bits(&self, value: &Number, format: FloatFormat, result: &BigRational) -> Result<Ideal> {
        let (sign, size) = (value.sign(self.context)?, value.absolute(self.context)?);
        let (least, places) = (format.least_exponent(), format.fraction_bits as i64);
        let binade = match sign.is_eq() {
            true => least,
            false => size.floor_log(&2u8.into(), self.context)?.max(least),
        };
        let bits = self.in_units(&size, &power_of_two(binade - places))?
            + (BigInt::from(binade - least) << places);
        let infinity = BigRational::from(BigInt::from(format.infinity()));
        let ends = match bits > &infinity - BigRational::one() {
            true => [&infinity - BigRational::one(), infinity],
            false => [bits.clone(), bits],
        };
        let sign_bit = power_of_two(format.width() as i64 - 1);
        let is_negative = *result >= sign_bit;
        let [low, high] = ends.map(|end| {
            if sign.is_lt() == is_negative {
                end
            } else {
                -end
            }
        });
        let ends = [(&low).min(&high), (&low).max(&high)]
            .map(|end| end + &sign_bit * BigInt::from(is_negative));
        Ok(Ideal {
            ends,
            unit: BigRational::one(),
        })
    }

    fn value(&mut self, id: Id) -> Result<Number> {
        if let Some(known) = self.values.get(&id) {
            return Ok(known.clone());
        }
        let (trace, context) = (self.trace, self.context);
        let value = with_stack(|| match trace.graph[id].kind {
            Kind::Integer { wire, .. } => Ok(self.operands[&wire].clone().into()),
            Kind::Float(float) => {
                let bits = (&self.operands[&float.bits]).try_into().unwrap_or_default();
                float.format.value(bits).ok_or(Error::DivisionByZero)
            }
            Kind::Constant(ref constant) => Ok(constant.number.clone()),
            Kind::Scaled(ref factor, inner) => factor.number.multiply(&self.value(inner)?, context),
            Kind::Sum(left, right) => self.value(left)?.add(&self.value(right)?, context),
            Kind::Product(left, right) => self.value(left)?.multiply(&self.value(right)?, context),
            Kind::Power(base, exponent) => self.value(base)?.power(&as_number(exponent), context),
            Kind::Absolute(inner) => self.value(inner)?.absolute(context),
            Kind::Extreme(is_greater, left, right) => {
                let (left, right) = (self.value(left)?, self.value(right)?);
                Ok(if left.compare(&right, context)?.is_gt() == is_greater {
                    left
                } else {
                    right
                })
            }
            Kind::Choice(condition, chosen, other) => {
                self.value(if self.operands[&condition].is_zero() {
                    other
                } else {
                    chosen
                })
            }
        })?;
        self.values.insert(id, value.clone());
        Ok(value)
    }
}
