//! The root whose exponent is an input. For each exponent e and each place, with R the root's bits
//! above the place and T = R + 2^place, the invariant is
//!
//! Δ = N − Rᵉ,  N < (R + 2^(place + 1))ᵉ,
//!
//! and either the registers hold the part of Tᵉ that has been multiplied out, or that has overflowed
//! and N < Tᵉ.

use std::collections::HashMap;

use super::super::formula::{Fact, Formula, number, unsigned};
use super::super::model::{Control, Edge, Field, Model, Point, Shown};

/// In the order of `phase_type`, which begins with `idle`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    Setting,
    /// With the power of T that is finished, and the digit of T that is next.
    Multiplying(u64, u64),
    Comparing,
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    exponent: u64,
    place: u64,
    phase: Phase,
    has_overflowed: bool,
}

struct Builder {
    width: u64,
    factor_bits: u64,
    /// The positions that edges lead to. Each is the point after its index.
    found: Vec<Position>,
    numbers: HashMap<Position, usize>,
}

impl Builder {
    fn edge(&mut self, guard: Vec<Fact>, target: Position, values: &[(&str, &Formula)]) -> Edge {
        let number = *self.numbers.entry(target).or_insert_with(|| {
            self.found.push(target);
            self.found.len()
        });
        Edge::new(
            guard,
            number,
            values.iter().map(|&(name, value)| (name, value.clone())),
        )
    }

    fn point(&mut self, at: Position) -> Point {
        let Position {
            exponent,
            place,
            phase,
            has_overflowed,
        } = at;
        let (width, top) = (self.width, (self.width - 1) / exponent);
        let (top_digit, below) = (
            top / self.factor_bits,
            if phase == Phase::Done { 0 } else { place + 1 },
        );
        let [radicand, remainder, power, product] =
            ["in_radicand", "remainder", "power", "product"].map(|name| unsigned(name, width));
        let upper = unsigned("upper", top + 1 - below);
        let root = &upper << below;
        let trial = root.clone() + &(&number(1) << place);
        let is_trying = matches!(phase, Phase::Multiplying(..) | Phase::Comparing);
        let control = |signal, value: u64| Field::control(signal, value as i64);
        let mut point = Point {
            name: format!("at bit {place} of a root with the exponent {exponent}"),
            state: vec![upper.clone(), remainder.clone()],
            invariant: vec![
                remainder.equals(&(radicand.clone() - &root.power(exponent))),
                radicand.below(&(&(upper.clone() + &number(1)) << below).power(exponent)),
            ],
            fields: vec![
                Field::whole(
                    "root",
                    if is_trying {
                        trial.clone()
                    } else {
                        root.clone()
                    },
                ),
                Field::whole("not_remainder", remainder.clone()).inverted(),
            ],
            ..Point::default()
        };
        if phase != Phase::Done {
            point
                .fields
                .push(Field::whole("not_radicand", radicand.clone()).inverted());
            point.fields.extend([
                control("exponent", exponent),
                control("place", place),
                control("top_digit", top_digit),
            ]);
        }
        if is_trying {
            point
                .fields
                .push(control("overflow", has_overflowed.into()));
        }
        let is_counting = is_trying && !has_overflowed;
        if has_overflowed {
            point.invariant.push(radicand.below(&trial.power(exponent)));
        } else if is_counting {
            point.state.push(power.clone());
            point.fields.push(Field::whole("power", power.clone()));
        }
        let kept = [("upper", &upper), ("remainder", &remainder)];
        let start_of = |finished| match finished == exponent {
            true => Phase::Comparing,
            false => Phase::Multiplying(finished, top_digit),
        };
        match phase {
            Phase::Setting => {
                point.fields.push(control("phase", 1));
                let target = Position {
                    phase: start_of(1),
                    ..at
                };
                point.edges.push(self.edge(
                    Vec::new(),
                    target,
                    &[kept[0], kept[1], ("power", &trial)],
                ));
            }
            Phase::Multiplying(finished, digit) => {
                point.fields.extend([
                    control("phase", 2),
                    control("digit", digit),
                    control("factors_left", exponent - finished),
                ]);
                let phase = if digit == 0 {
                    start_of(finished + 1)
                } else {
                    Phase::Multiplying(finished, digit - 1)
                };
                let overflowed = Position {
                    phase,
                    has_overflowed: true,
                    ..at
                };
                if has_overflowed {
                    point.edges.push(self.edge(Vec::new(), overflowed, &kept));
                    return point;
                }
                let from_here =
                    (0..digit).fold(trial.clone(), |rest, _| rest.high(self.factor_bits));
                point.state.push(product.clone());
                point.fields.push(Field::whole("product", product.clone()));
                point.invariant.push(power.equals(&trial.power(finished)));
                point
                    .invariant
                    .push(product.equals(&(power.clone() * &from_here.high(self.factor_bits))));
                let next = (&product << self.factor_bits)
                    .add_multiple(&power, &from_here.low(self.factor_bits));
                let (limit, zero) = (&number(1) << width, number(0));
                let (power, product) = if digit == 0 {
                    (&next, &zero)
                } else {
                    (&power, &next)
                };
                let values = [kept[0], kept[1], ("power", power), ("product", product)];
                point.edges.push(self.edge(
                    vec![next.below(&limit)],
                    Position { phase, ..at },
                    &values,
                ));
                point
                    .edges
                    .push(self.edge(vec![limit.at_most(&next)], overflowed, &kept));
            }
            Phase::Comparing => {
                point.fields.push(control("phase", 3));
                let target = Position {
                    exponent,
                    place: place.saturating_sub(1),
                    phase: if place == 0 {
                        Phase::Done
                    } else {
                        Phase::Setting
                    },
                    has_overflowed: false,
                };
                let (doubled, mut too_large) = (&upper << 1, Vec::new());
                if !has_overflowed {
                    point.invariant.push(power.equals(&trial.power(exponent)));
                    too_large.push(radicand.below(&power));
                    let (upper, left) = (doubled.clone() + &number(1), radicand.clone() - &power);
                    let fits = vec![power.at_most(&radicand)];
                    point.edges.push(self.edge(
                        fits,
                        target,
                        &[("upper", &upper), ("remainder", &left)],
                    ));
                }
                point
                    .edges
                    .push(self.edge(too_large, target, &[("upper", &doubled), kept[1]]));
            }
            Phase::Done => {
                point.fields.push(control("phase", 4));
                point.promises = point.invariant.clone();
                point.ports = vec![
                    ("out_root", Shown::Number(root)),
                    ("out_exact", Shown::Whether(remainder.equals(&number(0)))),
                    ("out_remainder", Shown::Number(remainder)),
                ];
            }
        }
        point
    }
}

/// About how many points the model has.
pub fn size(width: u64, max_exponent: u64, factor_bits: u64) -> u64 {
    let clocks = |exponent: u64| {
        exponent * width.div_ceil(exponent) * width.div_ceil(exponent * factor_bits)
    };
    (1..=max_exponent).map(clocks).sum::<u64>() * 2
}

pub fn model(width: u64, max_exponent: u64, factor_bits: u64) -> Model {
    let (found, numbers) = Default::default();
    let mut builder = Builder {
        width,
        factor_bits,
        found,
        numbers,
    };
    let radicand = unsigned("in_radicand", width);
    let given = unsigned("in_exponent", u64::from(max_exponent.ilog2()) + 1);
    let in_range = (1..=max_exponent).map(|exponent| (given.equals(&number(exponent)), exponent));
    let others = [
        (given.equals(&number(0)), 1),
        (number(max_exponent).below(&given), 1),
    ];
    let start = |(guard, exponent): (Fact, u64)| {
        let target = Position {
            exponent,
            place: (width - 1) / exponent,
            phase: Phase::Setting,
            has_overflowed: false,
        };
        builder.edge(vec![guard], target, &[("remainder", &radicand)])
    };
    let edges = in_range.chain(others).map(start).collect();
    let operands = vec![radicand, given];
    let mut points = vec![Point::entry(&operands, Vec::new(), edges)];
    while let Some(&position) = builder.found.get(points.len() - 1) {
        points.push(builder.point(position));
    }
    Model {
        is_loop: false,
        control: Control::Iterative {
            idle: vec![Field::control("phase", 0)],
        },
        promise: "R^e ≤ N < (R + 1)^e, with the remainder and `exact`, for each e".to_owned(),
        operands,
        points,
    }
}
