//! Declared types: their ports, and the values that fit them.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_interp::ir::{DeclaredType, Type};

use super::symbol::Symbol;
use crate::circuit::{MAX_WIDTH, Range, Shape};
use crate::design::{Encoding, Format};
use crate::elaborate::builder::{Builder, Flow};
use crate::refusal::Refusal;

/// `None` if the type is too wide.
pub fn format_of(declared: Type) -> Option<Format> {
    let (signed, width) = (
        declared.layout().is_some_and(|layout| layout.0),
        declared.width(),
    );
    (width <= MAX_WIDTH).then(|| Format {
        shape: Shape { signed, width },
        scale: BigRational::new_raw(BigInt::ONE, BigInt::ONE << declared.fraction_bits()),
        encoding: match declared {
            Type::Boolean => Encoding::Boolean,
            Type::Decimal(_) => Encoding::Decimal,
            _ => Encoding::Binary,
        },
        declared: true,
    })
}

/// The integers that the bits of its port can stand for.
pub fn integers(declared: Type) -> Range {
    let (least, greatest) = declared.steps();
    Range::new(least, greatest)
}

pub fn port_format(builder: &Builder, declared: Type) -> Flow<Format> {
    format_of(declared).map_or_else(|| builder.refuse(Refusal::TooWide), Ok)
}

/// A value outside the type is an error.
pub fn as_type(builder: &mut Builder, value: &Symbol, declared: Type) -> Flow<Symbol> {
    let format = port_format(builder, declared)?;
    if format.encoding == Encoding::Boolean {
        return value.boolean(builder).map(|_| value.clone());
    }
    let quantity = value.quantity(builder)?.times(&format.scale.recip());
    let integer = quantity.exactly_whole(builder)?;
    let integer = builder.within(integer, &integers(declared))?;
    let quantity = builder.circuit.scaled(integer, format.scale);
    Symbol::of_number(quantity, builder)
}

/// The value with the types that its ports get. A value outside them is an error.
pub fn as_result(builder: &mut Builder, value: &Symbol, result: &DeclaredType) -> Flow<Symbol> {
    each_leaf(builder, value, result, |builder, value, declared| {
        if declared == Type::Boolean {
            return as_type(builder, value, declared);
        }
        if value.sum(builder).is_ok_and(|sum| !sum.terms.is_empty()) {
            return builder.refuse(Refusal::UnroundedResult(declared));
        }
        Ok(as_type(builder, value, declared)?.typed(declared))
    })
}

/// The value with each of its numbers and booleans passed through `convert`, beside its type.
pub fn each_leaf(
    builder: &mut Builder,
    value: &Symbol,
    declared: &DeclaredType,
    convert: fn(&mut Builder, &Symbol, Type) -> Flow<Symbol>,
) -> Flow<Symbol> {
    if let Symbol::Unusable(refusal) = value {
        return builder.refuse(refusal.clone());
    }
    if let Some(only) = declared.only() {
        return convert(builder, value, only);
    }
    let (items, types) = (value.tuple(builder)?, declared.items());
    let (expected, found) = (types.len(), items.len());
    if expected != found {
        return builder.refuse(Refusal::TypeLength { expected, found });
    }
    let pairs = items.iter().zip(types);
    let items = pairs.map(|(item, own)| each_leaf(builder, item, own, convert));
    let items = items.collect::<Flow<_>>()?;
    Symbol::of_items(items, builder)
}

pub fn surely_fits(builder: &mut Builder, value: &Symbol, declared: Type) -> Flow<bool> {
    if !value.plain().is_number() {
        return Ok(false);
    }
    let (format, Some(surd)) = (port_format(builder, declared)?, value.single_root(builder)?)
    else {
        return Ok(false);
    };
    let steps = &surd.radicand.scale / &format.scale;
    let range = &builder.circuit[surd.radicand.numerator].range;
    Ok(surd.index == 1
        && builder.circuit.is(surd.radicand.denominator, 1)
        && steps.is_integer()
        && integers(declared).covers(&range.map(|end| end * steps.numer())))
}
