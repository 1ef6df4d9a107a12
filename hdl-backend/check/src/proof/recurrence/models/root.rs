//! Digit-by-digit roots. With b the divisor (1 for a plain root), R the root so far, Δ the remainder
//! and P the part of N that has been brought down, the invariant is
//!
//! P = b Rᵉ + Δ,  0 ≤ Δ,  P < b (R + 1)ᵉ,  and each kept term has its value.

use super::super::formula::{Fact, Formula, number, unsigned};
use super::super::model::{Edge, Field, Layout, Model, Point, Shown, step_name};
use super::root_steps::{Datapath, Root};

impl Root {
    fn radicand(&self) -> Formula {
        let name = if self.is_of_quotient() {
            "in_dividend"
        } else {
            "in_radicand"
        };
        unsigned(name, self.width)
    }

    /// The bits of the radicand that are still to come after a step.
    fn rest(&self, step: u64) -> (Formula, u64) {
        let bits = (self.layout.steps - step) * self.block_bits();
        (unsigned("rest", bits), bits)
    }

    /// Sequential trials have a point for each digit that they try, from the greatest down.
    fn trials(&self) -> u64 {
        match self.datapath {
            Datapath::Terms {
                is_parallel: false, ..
            } => (1 << self.digit_bits()) - 1,
            _ => 1,
        }
    }

    fn first_point(&self, step: u64) -> usize {
        (1 + step * self.trials()) as usize
    }

    fn scaled_power(&self, root: &Formula) -> Formula {
        self.divisor() * &root.power(self.exponent)
    }

    fn point(&self, step: u64) -> Point {
        let (root, remainder, (rest, rest_bits)) =
            (self.root(step), self.remainder(step), self.rest(step));
        let prefix = self.scaled_power(&root) + &remainder;
        let mut invariant = vec![
            root.below(&(&number(1) << self.root_bits(step))),
            self.radicand().equals(&((&prefix << rest_bits) + &rest)),
            prefix.below(&self.scaled_power(&(root.clone() + &number(1)))),
        ];
        let Layout {
            is_pipelined,
            steps,
        } = self.layout;
        let lowest = if is_pipelined {
            0
        } else {
            steps * self.block_bits() - rest_bits
        };
        let staged = if self.is_of_quotient() {
            "not_dividends"
        } else {
            "not_radicands"
        };
        let remainder_bits = remainder.range().shape().width;
        let mut fields = vec![
            (Field::whole("root", root.clone()), "roots"),
            (
                Field::part("not_remainder", 0, remainder_bits, remainder.clone()).inverted(),
                "not_remainders",
            ),
            (
                Field::part("not_blocks", lowest, rest_bits, rest.clone()).inverted(),
                staged,
            ),
        ];
        let mut state = vec![root, remainder, rest];
        if step < steps {
            for term in self.terms(step) {
                invariant.push(term.variable.equals(&term.meaning));
                fields.push((
                    Field::part("terms", term.lowest, term.count, term.variable.clone()),
                    "terms",
                ));
                state.push(term.variable);
            }
            if self.is_of_quotient() {
                fields.push((
                    Field::whole("not_divisor", self.divisor()).inverted(),
                    "not_divisors",
                ));
            }
        }
        Point {
            name: step_name(step),
            state,
            invariant,
            fields: self.layout.fields(step, fields),
            ..Point::default()
        }
    }

    /// The remainder with the next block brought down.
    fn partial(&self, step: u64) -> Formula {
        let (rest, bits) = self.rest(step);
        (&self.remainder(step) << self.block_bits()) + &rest.high(bits - self.block_bits())
    }

    fn append(&self, step: u64, digit: u64, guard: Vec<Fact>) -> Edge {
        let (remainder, terms) = self.tried(step, &self.partial(step), digit);
        let root = (&self.root(step) << self.digit_bits()) + &number(digit);
        let rest = self.rest(step).0.low(self.rest(step + 1).1);
        let values = [("root", root), ("remainder", remainder), ("rest", rest)];
        let mut edge = Edge::new(guard, self.first_point(step + 1), values);
        edge.values.extend(terms);
        edge
    }

    fn trial_point(&self, step: u64, position: u64) -> Point {
        let (mut point, digit) = (self.point(step), self.trials() - position);
        let (left, zero) = (self.tried(step, &self.partial(step), digit).0, number(0));
        let too_large = vec![left.below(&zero)];
        let otherwise = match digit {
            1 => self.append(step, 0, too_large),
            _ => {
                let kept = point
                    .state
                    .iter()
                    .filter_map(|it| Some((it.name()?, it.clone())));
                Edge::new(
                    too_large,
                    self.first_point(step) + position as usize + 1,
                    kept,
                )
            }
        };
        point.edges = vec![
            self.append(step, digit, vec![zero.at_most(&left)]),
            otherwise,
        ];
        if self.trials() > 1 {
            point.name += &format!(", trying the digit {digit}");
            point.fields.push(Field::control("trial", digit as i64));
        }
        if position > 0 {
            let root = self.root(step);
            let prefix = (&self.scaled_power(&root) << self.block_bits()) + &self.partial(step);
            let refused = (&root << self.digit_bits()) + &number(digit + 1);
            point
                .invariant
                .push(prefix.below(&self.scaled_power(&refused)));
        }
        point
    }

    fn parallel_point(&self, step: u64) -> Point {
        let (radix, zero, partial) = (1 << self.digit_bits(), number(0), self.partial(step));
        let left =
            Vec::from_iter((0..radix).map(|digit| self.tried_as_constant(step, &partial, digit)));
        let edge = |digit: usize| {
            let greater = left[digit + 1..].iter().map(|left| left.below(&zero));
            let guard = greater.chain([zero.at_most(&left[digit])]);
            self.append(step, digit as u64, guard.collect())
        };
        let edges = (0..left.len()).map(edge).collect();
        Point {
            edges,
            ..self.point(step)
        }
    }

    fn last_point(&self) -> Point {
        let steps = self.layout.steps;
        let (root, remainder, radicand) =
            (self.root(steps), self.remainder(steps), self.radicand());
        let mut point = self.point(steps);
        point.name = "at the end".to_owned();
        point.promises = vec![
            self.scaled_power(&root).at_most(&radicand),
            radicand.below(&self.scaled_power(&(root.clone() + &number(1)))),
            remainder.equals(&(radicand - &self.scaled_power(&root))),
        ];
        point.ports = vec![
            (
                "out_root",
                Shown::Number(root.fitted(self.root_bits(steps))),
            ),
            ("out_exact", Shown::Whether(remainder.equals(&number(0)))),
        ];
        if !self.is_of_quotient() {
            point
                .ports
                .push(("out_remainder", Shown::Number(remainder.fitted(self.width))));
        }
        point
    }

    pub fn model(&self) -> Model {
        let (radicand, low_bits, exponent) = (self.radicand(), self.rest(0).1, self.exponent);
        let (mut operands, mut precondition) = (vec![radicand.clone()], Vec::new());
        let mut first = radicand.high(low_bits);
        let mut promise =
            format!("R^{exponent} ≤ N < (R + 1)^{exponent}, with the remainder and `exact`");
        if let Datapath::Quotient { divisor_width } = self.datapath {
            operands.push(self.divisor());
            precondition.push(radicand.below(&(&self.divisor() << low_bits)));
            if !self.layout.is_pipelined {
                first = first.fitted(divisor_width);
            }
            promise = format!(
                "b·R^{exponent} ≤ a < b·(R + 1)^{exponent}, with `exact`, if a < b·2^{low_bits}"
            );
        }
        let values = [
            ("remainder", first),
            ("rest", radicand.low(low_bits)),
            ("increment", self.divisor()),
        ];
        let mut points = vec![Point::entry(
            &operands,
            precondition,
            vec![Edge::new(Vec::new(), 1, values)],
        )];
        for step in 0..self.layout.steps {
            match self.datapath {
                Datapath::Terms {
                    is_parallel: true, ..
                } => points.push(self.parallel_point(step)),
                _ => points
                    .extend((0..self.trials()).map(|position| self.trial_point(step, position))),
            }
        }
        points.push(self.last_point());
        Model {
            is_loop: false,
            control: self.layout.control(),
            promise,
            operands,
            points,
        }
    }
}
