//! The exponent of a power of two.

use num_traits::ToPrimitive;

use crate::circuit::{Circuit, Wire};

/// `wire + offset`. Constants gather in the offset, so that one adder serves them all.
#[derive(Clone, Copy)]
pub struct Twos {
    wire: Wire,
    offset: i64,
}

impl Twos {
    pub fn new(wire: Wire, offset: i64, circuit: &mut Circuit) -> Self {
        match circuit.value(wire).and_then(ToPrimitive::to_i64) {
            Some(value) => Self::constant(value + offset, circuit),
            None => Self { wire, offset },
        }
    }

    pub fn constant(offset: i64, circuit: &mut Circuit) -> Self {
        let wire = circuit.constant(0);
        Self { wire, offset }
    }

    pub fn name(self, name: &str, circuit: &mut Circuit) {
        circuit.named(name, |_| self.wire);
    }

    pub fn value(self, circuit: &Circuit) -> Option<i64> {
        circuit.is(self.wire, 0).then_some(self.offset)
    }

    /// The least value and the greatest.
    pub fn ends(self, circuit: &Circuit) -> [i64; 2] {
        let range = &circuit[self.wire].range;
        [&range.low, &range.high]
            .map(|end| end.to_i64().expect("`Float::is_within_limits` holds") + self.offset)
    }

    pub fn wire(self, circuit: &mut Circuit) -> Wire {
        circuit.add_constant(self.wire, self.offset)
    }

    pub fn plus(self, constant: i64) -> Self {
        let offset = self.offset + constant;
        Self { offset, ..self }
    }

    pub fn add(self, other: Self, circuit: &mut Circuit) -> Self {
        let wire = circuit.add(self.wire, other.wire);
        Self::new(wire, self.offset + other.offset, circuit)
    }

    /// −x is the inverse of x plus 1, and inverting takes no adder.
    pub fn negate(self, circuit: &mut Circuit) -> Self {
        let wire = circuit.invert(self.wire);
        Self::new(wire, 1 - self.offset, circuit)
    }

    pub fn times(self, factor: u64, circuit: &mut Circuit) -> Self {
        let wire = circuit.times(self.wire, &factor.into());
        Self::new(wire, self.offset * factor as i64, circuit)
    }

    pub fn is_negative(self, circuit: &mut Circuit) -> Wire {
        circuit.is_below(self.wire, -self.offset)
    }

    pub fn is_zero(self, circuit: &mut Circuit) -> Wire {
        circuit.equals(self.wire, -self.offset)
    }

    pub fn select(condition: Wire, chosen: Self, other: Self, circuit: &mut Circuit) -> Self {
        // A constant can take the other's offset with no adder.
        let offset = match chosen.value(circuit) {
            Some(_) => other.offset,
            None => chosen.offset,
        };
        let [chosen, other] = [chosen, other].map(|side| side.plus(-offset).wire(circuit));
        let wire = circuit.select(condition, chosen, other);
        Self::new(wire, offset, circuit)
    }
}
