//! A table of polynomials as a circuit: one ROM for each coefficient, and Horner's rule.

use num_bigint::BigInt;

use super::reduction::Reduced;
use super::{Aim, Site};
use crate::approximation::{Approximation, Goal};
use crate::circuit::Wire;

impl Site<'_> {
    /// Spells [`Table::evaluate`](crate::approximation::Table::evaluate), plus `bias`.
    pub fn evaluate(&mut self, goal: Goal, operand: &Reduced, bias: i8) -> Option<Wire> {
        let found = self.tables.entry(goal);
        let found = found.or_insert_with_key(|goal| goal.approximate(self.device));
        let found = found.as_ref()?;
        self.aims.extend(edges(found, operand));
        let (circuit, table, x) = (&mut *self.circuit, found.table(), operand.value);
        let layout = &table.layout;

        let (mut line, mut first) = (
            circuit.shift_right(x, layout.offset_bits),
            table.segments.low.clone(),
        );
        if found.goal().octaves > 1 {
            // The octave takes the place of the top bit, which is always set.
            let bits = circuit.width(line) - 1;
            let segment = circuit.field(line, 0, bits);
            line = circuit.concatenate(operand.octave, segment, bits);
            first = BigInt::ZERO;
        }
        circuit.name(circuit.bare(line), "segment");
        let mut columns = table.columns.clone();
        (columns[0].iter_mut()).for_each(|entry| *entry += BigInt::from(bias) << layout.guard_bits);
        let mut coefficients = Vec::new();
        for (degree, column) in columns.iter().enumerate() {
            coefficients.push(circuit.look_up_from(line, &first, column));
            circuit.name(coefficients[degree], &format!("coefficient_{degree}"));
        }

        let mut sum = coefficients.pop()?;
        for (step, coefficient) in layout.steps.iter().zip(coefficients).rev() {
            let offset = circuit.field(x, step.dropped, layout.offset_bits - step.dropped);
            let product = circuit.multiply(sum, offset);
            let product = circuit.shift_right(product, step.shift);
            sum = circuit.add(coefficient, product);
        }
        let result = circuit.shift_right(sum, layout.guard_bits);
        Some(circuit.narrow(result, &found.results().map(|end| end + bias)))
    }
}

/// The first and the last input of each segment.
fn edges(found: &Approximation, reduced: &Reduced) -> Vec<Aim> {
    let (goal, layout) = (found.goal(), &found.table().layout);
    let lines = layout.lines(&goal.inputs, goal.octaves).into_iter();
    let ends = lines.flat_map(|(octave, start)| {
        [&start + layout.last_offset(), start].map(|end| {
            let end = end.clamp(goal.inputs.low.clone(), goal.inputs.high.clone());
            let mut aim = vec![(reduced.value, end)];
            aim.extend((goal.octaves > 1).then(|| (reduced.octave, octave.into())));
            aim
        })
    });
    ends.collect()
}
