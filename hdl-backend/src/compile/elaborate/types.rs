//! Declared types: their ports, and the values that fit them.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_interp::ir::Type;

use super::{Elaborator, Flow, Symbol};
use crate::compile::circuit::{MAX_WIDTH, Range, Shape, Wire};
use crate::compile::design::{Encoding, Format};
use crate::compile::refusal::Refusal;

/// `None` if the type is too wide.
pub fn format_of(declared: Type) -> Option<Format> {
    let (signed, width, fraction, encoding) = match declared {
        Type::Boolean => (false, 1, 0, Encoding::Boolean),
        Type::Unsigned(width) => (false, width.into(), 0, Encoding::Binary),
        Type::Signed(width) => (true, width.into(), 0, Encoding::Binary),
        Type::Decimal(digits) => (false, 4 * u64::from(digits), 0, Encoding::Decimal),
        Type::Fixed {
            signed,
            integer,
            fraction,
        } => (
            signed,
            (integer + fraction).into(),
            fraction,
            Encoding::Binary,
        ),
    };
    (width <= MAX_WIDTH).then(|| Format {
        shape: Shape { signed, width },
        scale: BigRational::new_raw(BigInt::ONE, BigInt::ONE << fraction),
        encoding,
        declared: true,
    })
}

/// The integers that the bits of a port can stand for.
fn integers(format: &Format) -> Range {
    match format.encoding {
        Encoding::Decimal => Range::new(0, BigInt::from(10).pow(format.shape.width as u32 / 4) - 1),
        Encoding::Binary | Encoding::Boolean => format.shape.range(),
    }
}

impl Elaborator<'_> {
    pub(super) fn format(&self, declared: Type) -> Flow<Format> {
        format_of(declared).map_or_else(|| self.refuse(Refusal::TooWide), Ok)
    }

    /// The same integer, once any outside the range has been made an error.
    pub(super) fn within(&mut self, integer: Wire, range: &Range) -> Flow<Wire> {
        let too_low = self.circuit.is_below(integer, range.low.clone());
        self.fail_if(too_low)?;
        let low_enough = self.circuit.is_below(integer, &range.high + 1);
        self.require(low_enough)?;
        Ok(self.circuit.narrow(integer, range))
    }

    /// A value outside the type is an error.
    pub(super) fn as_type(&mut self, value: &Symbol, declared: Type) -> Flow<Symbol> {
        let format = self.format(declared)?;
        if format.encoding == Encoding::Boolean {
            return self.boolean(value).map(|_| value.clone());
        }
        let quantity = self.quantity(value)?.times(&format.scale.recip());
        let integer = self.exactly_whole(&quantity)?;
        let integer = self.within(integer, &integers(&format))?;
        let quantity = self.circuit.scaled(integer, format.scale);
        self.number_symbol(quantity)
    }

    /// A choice keeps the type of one side, if the other side is sure to lie in it.
    pub(super) fn merge_typed(
        &mut self,
        condition: Wire,
        chosen: &Symbol,
        other: &Symbol,
    ) -> Flow<Symbol> {
        let merged = self.merge(condition, chosen.plain(), other.plain())?;
        for side in [chosen, other] {
            if let &Symbol::Typed(_, declared) = side
                && self.surely_fits(&merged, declared)?
            {
                return Ok(merged.typed(declared));
            }
        }
        Ok(merged)
    }

    fn surely_fits(&mut self, value: &Symbol, declared: Type) -> Flow<bool> {
        if !value.is_number() {
            return Ok(false);
        }
        let (format, surd) = (self.format(declared)?, self.surd(value)?);
        let steps = &surd.radicand.scale / &format.scale;
        let range = &self.circuit[surd.radicand.numerator].range;
        Ok(surd.index == 1
            && self.circuit.is(surd.radicand.denominator, 1)
            && steps.is_integer()
            && integers(&format).covers(&range.map(|end| end * steps.numer())))
    }
}
