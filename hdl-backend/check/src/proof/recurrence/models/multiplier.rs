//! Booth's multiplication. After i steps, with m the multiplier's bits that have not left and c the
//! one that left last, the invariant is a b = (the product so far) + a (m + c) 2ⁱ.

use super::super::formula::{number, signed, unsigned};
use super::super::model::{Edge, Field, Layout, Model, Point, Shown, step_name};

pub fn model(multiplicand_width: u64, steps: u64) -> Model {
    let layout = Layout {
        is_pipelined: false,
        steps,
    };
    let (multiplicand, multiplier) = (
        signed("in_multiplicand", multiplicand_width),
        signed("in_multiplier", steps),
    );
    let (operands, wanted) = (
        vec![multiplicand.clone(), multiplier.clone()],
        multiplicand.clone() * &multiplier,
    );
    let start = Edge::new(Vec::new(), 1, [("rest", multiplier)]);
    let mut points = vec![Point::entry(&operands, Vec::new(), vec![start])];
    for step in 0..=steps {
        let (high, low, rest_bits) = (
            signed("high", multiplicand_width),
            unsigned("low", step),
            steps - step,
        );
        let product = (&high << step) + &low;
        let mut fields = vec![
            Field::whole("high", high.clone()),
            Field::part("low", rest_bits + 1, step, low.clone()),
        ];
        let mut point = Point {
            name: step_name(step),
            state: vec![high.clone(), low.clone()],
            ..Point::default()
        };
        if step < steps {
            let (rest, last) = (signed("rest", rest_bits), unsigned("last", 1));
            let owed = multiplicand.clone() * &(rest.clone() + &last);
            point.invariant = vec![wanted.equals(&(product + &(&owed << step)))];
            point.state.extend([rest.clone(), last.clone()]);
            fields.extend([
                Field::whole("multiplicand", multiplicand.clone()),
                Field::part("low", 1, rest_bits, rest.clone()),
                Field::part("low", 0, 1, last.clone()),
            ]);
            // The top bit counts negative.
            let leaving = if rest_bits == 1 {
                number(0) - &rest
            } else {
                rest.low(1)
            };
            // One adder serves all cases, as in the core: −a is the inverse of a, and a carry.
            let (zero, one) = (number(0), number(1));
            let (adds, subtracts) = (leaving.below(&last), last.below(&leaving));
            let inverse = subtracts.choose(&(number(-1) - &multiplicand), &zero);
            let addend = adds.choose(&multiplicand, &inverse);
            let sum = high.add_with_carry(&addend, &subtracts.choose(&one, &zero));
            let values = [
                ("high", sum.high(1)),
                ("low", low.clone() + &(&sum.low(1) << step)),
                ("rest", rest.high(1)),
                ("last", leaving.clone()),
            ];
            // z3 works over the reals, so it is told that the bits are whole.
            for (now, before) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                let guard = vec![leaving.equals(&number(now)), last.equals(&number(before))];
                let edge = Edge::new(guard, step as usize + 2, values.clone());
                point.edges.push(edge);
            }
        } else {
            point.invariant = vec![wanted.equals(&product)];
            point.promises = point.invariant.clone();
            point.ports = vec![("out_product", Shown::Number(product))];
        }
        point.fields = layout.fields(step, fields.into_iter().map(|field| (field, "")).collect());
        points.push(point);
    }
    let promise = "the product is a·b".to_owned();
    Model {
        is_loop: false,
        control: layout.control(),
        promise,
        operands,
        points,
    }
}
