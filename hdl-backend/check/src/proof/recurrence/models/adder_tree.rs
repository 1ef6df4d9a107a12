//! The pipelined product. Each sum covers a group of the multiplier's bits, and each step joins the
//! groups in pairs. With m the value of a group's bits, and h that of all bits above them, the sum is
//! a m in a product, and (m + 2ᶜ h)² − (2ᶜ h)² in a square, for a group of c bits.

use radicand_hdl::circuit::Shape;
use radicand_hdl::cores::timing;

use super::super::formula::{Fact, Formula, number, signed, variable};
use super::super::model::{Control, Edge, Field, Model, Point, Shown, step_name};

pub struct Tree {
    pub multiplicand_width: u64,
    pub multiplier: Shape,
    pub is_square: bool,
}

/// The variables of a group. Only the sum is in the VHDL.
struct Group {
    rows: u64,
    sum: Formula,
    /// Its bits with all those above them.
    upwards: Formula,
}

impl Group {
    fn variables(&self) -> [&Formula; 2] {
        [&self.sum, &self.upwards]
    }
}

impl Tree {
    fn multiplicand(&self) -> Formula {
        signed("in_multiplicand", self.multiplicand_width)
    }

    fn multiplier(&self) -> Formula {
        variable("in_multiplier", self.multiplier)
    }

    /// How many places each row lies above the one before.
    fn stride(&self) -> u64 {
        1 + u64::from(self.is_square)
    }

    fn groups(&self, step: u64) -> Vec<Group> {
        let all = self.multiplier.width;
        let group = |first: u64| {
            let rows = (all - first).min(1 << step);
            let sum_bits = match self.is_square {
                true => self.multiplicand_width - first + 1 + rows,
                false => self.multiplicand_width + rows,
            };
            let upwards = Shape {
                width: all - first,
                ..self.multiplier
            };
            Group {
                rows,
                sum: signed(&format!("sum_{first}"), sum_bits),
                upwards: variable(&format!("upwards_{first}"), upwards),
            }
        };
        (0..all).step_by(1 << step).map(group).collect()
    }

    fn invariant(&self, groups: &[Group]) -> Vec<Fact> {
        let mut facts = vec![groups[0].upwards.equals(&self.multiplier())];
        for (position, group) in groups.iter().enumerate() {
            let next = groups.get(position + 1);
            let above = next.map_or(number(0), |next| &next.upwards << group.rows);
            let bits = group.upwards.clone() - &above;
            if next.is_some() {
                facts.extend([
                    number(0).at_most(&bits),
                    bits.below(&(&number(1) << group.rows)),
                ]);
            }
            let factor = match self.is_square {
                true => above + &group.upwards,
                false => self.multiplicand(),
            };
            facts.push(group.sum.equals(&(factor * &bits)));
        }
        facts
    }

    /// The values of the first groups, each of one or two rows, from the operands.
    fn first_values(&self, groups: &[Group]) -> Vec<[Formula; 2]> {
        let (mut rest, mut left) = (self.multiplier(), self.multiplier.width);
        let mut next_row = || {
            left -= 1;
            let (bit, above) = match left {
                0 => (rest.clone(), number(0)),
                _ => (rest.low(1), rest.high(1)),
            };
            let row = match self.is_square {
                true => (&above << 2) + &bit,
                false => self.multiplicand(),
            };
            // A sign bit is 0 or −1. The gates are simpler for a factor of 0 or 1.
            let row = match bit.range().is_signed() {
                true => number(0) - &(row * &(number(0) - &bit)),
                false => row * &bit,
            };
            [row, std::mem::replace(&mut rest, above)]
        };
        let values = |group: &Group| match (next_row(), group.rows) {
            (alone, 1) => alone,
            ([low, upwards], _) => [low + &(&next_row()[0] << self.stride()), upwards],
        };
        groups.iter().map(values).collect()
    }

    fn joined_values(&self, groups: &[Group]) -> Vec<[Formula; 2]> {
        let joined = |pair: &[Group]| {
            let low = &pair[0];
            let high = pair.get(1).map_or(number(0), |high| high.sum.clone());
            [
                low.sum.clone() + &(&high << (self.stride() * low.rows)),
                low.upwards.clone(),
            ]
        };
        groups.chunks(2).map(joined).collect()
    }

    /// The factors of a square are one number, so both ports hold the multiplier.
    fn entry(&self, operands: &[Formula]) -> Point {
        if !self.is_square {
            return Point::entry(operands, Vec::new(), Vec::new());
        }
        let precondition = vec![self.multiplicand().equals(&self.multiplier())];
        let mut entry = Point::entry(operands, precondition, Vec::new());
        entry.fields[0].value = self.multiplier();
        entry
    }

    pub fn model(&self) -> Model {
        let steps = timing::multiplier_pipelined(self.multiplier.width).latency;
        let levels = Vec::from_iter((1..=steps).map(|step| self.groups(step)));
        let words = levels.iter().map(|groups| groups.len() as u64).sum();
        let operands = vec![self.multiplicand(), self.multiplier()];

        let (mut points, mut word) = (vec![self.entry(&operands)], 0..);
        let mut values = self.first_values(&levels[0]);
        for (step, groups) in (1..).zip(&levels) {
            let state = Vec::from_iter(groups.iter().flat_map(Group::variables).cloned());
            let names = state.iter().filter_map(Formula::name);
            let edge = Edge::new(Vec::new(), step, names.zip(values.concat()));
            points[step - 1].edges.push(edge);
            let field = |(group, index): (&Group, u64)| Field {
                word: (index, words),
                ..Field::whole("sums", group.sum.clone())
            };
            points.push(Point {
                name: step_name(step as u64),
                invariant: self.invariant(groups),
                fields: groups.iter().zip(&mut word).map(field).collect(),
                state,
                ..Point::default()
            });
            values = self.joined_values(groups);
        }

        let (last, product) = (&mut points[levels.len()], &levels[levels.len() - 1][0].sum);
        let (factor, promise) = match self.is_square {
            true => (
                self.multiplier(),
                "the product is a², if both factors are a",
            ),
            false => (self.multiplicand(), "the product is a·b"),
        };
        let width = self.multiplicand_width + self.multiplier.width;
        let shown = product.fitted_to(&Shape::signed(width).range());
        last.promises = vec![product.equals(&(factor * &self.multiplier()))];
        last.ports = vec![("out_product", Shown::Number(shown))];
        Model {
            is_loop: false,
            control: Control::Pipelined,
            promise: promise.to_owned(),
            operands,
            points,
        }
    }
}
