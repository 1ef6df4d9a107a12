//! Restoring division. With q the quotient so far, r the remainder and P the part of the dividend
//! that has been brought down, the invariant is P = q b + r and 0 ≤ r < b.

use super::super::formula::{number, unsigned};
use super::super::model::{Edge, Field, Layout, Model, Point, Shown, step_name};

pub fn model(layout: Layout, skipped: u64, divisor_width: u64) -> Model {
    let steps = layout.steps;
    let (dividend, divisor) = (
        unsigned("in_dividend", skipped + steps),
        unsigned("in_divisor", divisor_width),
    );
    let operands = vec![dividend.clone(), divisor.clone()];
    let start = Edge::new(
        Vec::new(),
        1,
        [
            ("remainder", dividend.high(steps)),
            ("rest", dividend.low(steps)),
        ],
    );
    let mut points = vec![Point::entry(
        &operands,
        vec![dividend.below(&(&divisor << steps))],
        vec![start],
    )];
    for step in 0..=steps {
        let (rest_bits, remainder_bits) = (
            steps - step,
            (skipped + layout.circuit(step)).min(divisor_width),
        );
        let quotient = unsigned("quotient", step);
        let (remainder, rest) = (
            unsigned("remainder", remainder_bits),
            unsigned("rest", rest_bits),
        );
        let prefix = quotient.clone() * &divisor + &remainder;
        let waiting = Field::part("shifter", step, rest_bits, rest.clone());
        let mut fields = vec![
            (
                Field::part("shifter", 0, step, quotient.clone()),
                "shifters",
            ),
            (
                if layout.is_pipelined {
                    waiting.inverted()
                } else {
                    waiting
                },
                "shifters",
            ),
            (
                Field::part("not_remainder", 0, remainder_bits, remainder.clone()).inverted(),
                "not_remainders",
            ),
        ];
        let mut point = Point {
            name: step_name(step),
            state: vec![quotient.clone(), remainder.clone(), rest.clone()],
            invariant: vec![
                dividend.equals(&((&prefix << rest_bits) + &rest)),
                remainder.below(&divisor),
            ],
            ..Point::default()
        };
        if step < steps {
            fields.push((Field::whole("divisor", divisor.clone()), "divisors"));
            let partial = (&remainder << 1) + &rest.high(rest_bits - 1);
            let partial =
                partial.fitted((skipped + layout.circuit(step + 1)).min(divisor_width + 1));
            let edge = |guard, digit: u8, remainder| {
                let quotient = (&quotient << 1) + &number(digit);
                let values = [
                    ("quotient", quotient),
                    ("remainder", remainder),
                    ("rest", rest.low(rest_bits - 1)),
                ];
                Edge::new(vec![guard], step as usize + 2, values)
            };
            point.edges = vec![
                edge(divisor.at_most(&partial), 1, partial.clone() - &divisor),
                edge(partial.below(&divisor), 0, partial.clone()),
            ];
        } else {
            point.promises = vec![dividend.equals(&prefix), remainder.below(&divisor)];
            point.ports = vec![
                ("out_quotient", Shown::Number(quotient)),
                ("out_remainder", Shown::Number(remainder)),
            ];
        }
        point.fields = layout.fields(step, fields);
        points.push(point);
    }
    let promise = match skipped {
        0 => "a = q·b + r and 0 ≤ r < b, if b is not zero".to_owned(),
        _ => format!("a = q·b + r and 0 ≤ r < b, if a < b·2^{steps}"),
    };
    Model {
        is_loop: false,
        control: layout.control(),
        promise,
        operands,
        points,
    }
}
