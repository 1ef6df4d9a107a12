//! Items of tuples, and single bits of integers.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::choice::{by_cases, choose};
use super::symbol::Symbol;
use super::tables;
use crate::circuit::{Circuit, Range, Wire};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::exponent::clamp;
use crate::refusal::Refusal;

/// Up to this length, a table that also holds the items for negative indices is smaller than an adder.
const LONGEST_DOUBLED_TABLE: i64 = 64;

/// With an index that is an input, this is a ROM if the items are constants, and otherwise a choice.
pub fn item(builder: &mut Builder, tuple: &Symbol, index: &Symbol) -> Flow<Symbol> {
    if let (Some(tuple), Some(index)) = (tuple.known(), index.known()) {
        return builder
            .fold(tuple.item(index, builder.callable.context()))
            .map(Symbol::Known);
    }
    if tuple.is_number() {
        let (integer, place) = (tuple.integer(builder)?, index.natural(builder)?);
        let shifted = builder.circuit.shift_right_by(integer, place);
        let bit = builder.circuit.low_bits(shifted, 1);
        return Symbol::of_integer(bit, builder);
    }
    let items = tuple.tuple(builder)?;
    let (index, length) = (index.integer(builder)?, items.len() as i64);
    let is_empty = builder.circuit.truth(length == 0);
    builder.fail_if(is_empty)?;
    let too_low = builder.circuit.is_below(index, -length);
    builder.fail_if(too_low)?;
    let low_enough = builder.circuit.is_below(index, length);
    builder.require(low_enough)?;
    let rows = |builder: &Builder, index: Wire| {
        let range = &builder.circuit[index].range;
        let end = |end: &BigInt| end.clamp(&(-length).into(), &(length - 1).into()).to_i64();
        let positions = end(&range.low).unwrap_or(0)..end(&range.high).unwrap_or(0) + 1;
        let row = |position: i64| items[position.rem_euclid(length) as usize].clone();
        (positions.clone(), Vec::from_iter(positions.map(row)))
    };
    let (positions, cases) = rows(builder, index);
    let address = match cases.len().next_power_of_two() > items.len().next_power_of_two() {
        true => from_the_front(&mut builder.circuit, index, length),
        false => index,
    };
    let (addresses, entries) = rows(builder, address);
    match tables::look_up(builder, address, addresses.start, &entries)? {
        Some(entry) => Ok(entry),
        None => by_cases(builder, index, positions.clone(), &mut |_, position| {
            Ok(cases[(position - positions.start) as usize].clone())
        }),
    }
}

/// An index of the same item that is not negative, where that is worth its logic.
fn from_the_front(circuit: &mut Circuit, index: Wire, length: i64) -> Wire {
    if length.count_ones() == 1 {
        return circuit.field(index, 0, length.ilog2().into());
    }
    if length <= LONGEST_DOUBLED_TABLE {
        return index;
    }
    let negative = circuit.is_negative(index);
    let offset = circuit.times(negative, &length.into());
    let position = circuit.add(index, offset);
    circuit.narrow(position, &Range::new(0, length - 1))
}

/// The tuple with `new` in the place that the indices lead to.
pub fn with_item(
    builder: &mut Builder,
    tuple: &Symbol,
    indices: &[Symbol],
    new: Symbol,
) -> Flow<Symbol> {
    let Some((index, deeper)) = indices.split_first() else {
        return Ok(new);
    };
    let mut items = tuple.tuple(builder)?.to_vec();
    let old = item(builder, tuple, index)?;
    let new = radicand_interp::with_stack(|| with_item(builder, &old, deeper, new))?;
    let (index, length) = (index.integer(builder)?, items.len() as i64);
    for (position, item) in (0..).zip(&mut items) {
        let [forwards, backwards] =
            [position, position - length].map(|it| builder.circuit.equals(index, it));
        let is_here = builder.circuit.or(forwards, backwards);
        *item = choose(builder, is_here, &new, item)?;
    }
    Symbol::of_items(items, builder)
}

pub fn repeat(builder: &mut Builder, items: &[Symbol], times: &Symbol) -> Flow<Symbol> {
    let times = times.integer(builder)?;
    let Some(times) = builder.circuit.value(times) else {
        return builder.refuse(Refusal::InputLength);
    };
    let times = if times.is_negative() {
        0
    } else {
        clamp(times) as usize
    };
    let length = items.len().saturating_mul(times);
    builder.spend(length)?;
    Symbol::of_items(
        items.iter().cycle().take(length).cloned().collect(),
        builder,
    )
}
