//! VHDL expressions of a known shape. Every operand is brought to the shape of its result first,
//! and the range of that result guarantees that arithmetic at its width is exact.

use num_bigint::BigInt;

use crate::compile::circuit::Shape;

/// GHDL 2.0 exports a wider constant to Verilog wrongly.
pub const WIDEST_LITERAL: u64 = 32;

#[derive(Clone)]
pub struct Operand {
    pub text: String,
    pub shape: Shape,
}

pub fn kind(shape: Shape) -> &'static str {
    if shape.signed { "signed" } else { "unsigned" }
}

pub fn subtype(shape: Shape) -> String {
    format!("{}({} downto 0)", kind(shape), shape.width - 1)
}

pub fn vector(width: u64) -> String {
    format!("std_logic_vector({} downto 0)", width - 1)
}

/// Integer literals fail near 2^31, so only small ones are written as such.
pub fn literal(value: &BigInt, shape: Shape) -> String {
    match value.bits() <= 24 && shape.range().holds(value) {
        true => format!("to_{}({value}, {})", kind(shape), shape.width),
        false => format!("{}'(\"{}\")", kind(shape), shape.bits(value)),
    }
}

impl Operand {
    pub fn new(text: impl Into<String>, shape: Shape) -> Self {
        let text = text.into();
        Self { text, shape }
    }

    fn read_as(&self, signed: bool) -> Self {
        let shape = Shape {
            signed,
            ..self.shape
        };
        match signed == self.shape.signed {
            true => self.clone(),
            false => Self::new(format!("{}({})", kind(shape), self.text), shape),
        }
    }

    /// The low bits of the value, in two's complement.
    pub fn fit(&self, shape: Shape) -> String {
        if shape.width == self.shape.width {
            return self.read_as(shape.signed).text;
        }
        // A signed `resize` that narrows would keep the old sign bit.
        let source = self.read_as(self.shape.signed && shape.width > self.shape.width);
        let resized = Shape {
            width: shape.width,
            ..source.shape
        };
        let text = format!("resize({}, {})", source.text, shape.width);
        Self::new(text, resized).read_as(shape.signed).text
    }
}
