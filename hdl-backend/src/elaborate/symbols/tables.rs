//! A tuple of constants with an index that is an input: a ROM for each number or boolean of an item.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use radicand_builtins::Value;
use radicand_interp::with_stack;
use radicand_numbers::Number;

use super::symbol::Symbol;
use crate::circuit::{MAX_WIDTH, Operation, Wire, address_bits};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::numbers::quantity::size;
use crate::elaborate::numbers::surd::Surd;
use crate::refusal::Refusal;

/// The most entries that rows and columns may have together, as one table.
const MOST_JOINED_ENTRIES: usize = 1 << 20;

/// An index, and the value that it has for the first row.
#[derive(Clone, Copy)]
struct Index {
    wire: Wire,
    first: i64,
}

impl Index {
    fn look_up(self, builder: &mut Builder, entries: &[BigInt]) -> Wire {
        (builder.circuit).look_up_from(self.wire, &self.first.into(), entries)
    }
}

/// `rows[index - first]`. `None` unless the rows are constants of one kind, or were themselves
/// read from one table: `T[i][j]` is then a single ROM, with `i` and `j` side by side as its index.
pub fn look_up(
    builder: &mut Builder,
    index: Wire,
    first: i64,
    rows: &[Symbol],
) -> Flow<Option<Symbol>> {
    let index = Index { wire: index, first };
    let Some((outer, bits)) = rows.iter().find_map(|row| address_of(builder, row)) else {
        return table(builder, index, rows);
    };
    if rows.len() << bits > MOST_JOINED_ENTRIES {
        return Ok(None);
    }
    let each = rows
        .iter()
        .flat_map(|row| (0..1 << bits).map(move |at| (row, at)));
    let each = each.map(|(row, at)| constant_at(builder, row, (outer, bits), at));
    let Some(rows) = each.collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let joined = Index {
        wire: builder.circuit.concatenate(index.wire, outer, bits),
        first: first << bits,
    };
    table(builder, joined, &rows)
}

/// The address of a table that a value was read from, and its count of bits.
fn address_of(builder: &Builder, symbol: &Symbol) -> Option<(Wire, u64)> {
    let wire = match symbol.plain() {
        Symbol::Boolean(wire) => *wire,
        Symbol::Number(surd) => surd.radicand.numerator,
        Symbol::Tuple(items, _) => {
            return with_stack(|| items.iter().find_map(|item| address_of(builder, item)));
        }
        _ => return None,
    };
    match &builder.circuit[wire].operation {
        Operation::Table(entries) => {
            Some((builder.circuit[wire].operands[0], address_bits(entries)))
        }
        _ => None,
    }
}

/// The constant that a value is where `address` is `at`, if nothing else decides that.
fn constant_at(
    builder: &Builder,
    symbol: &Symbol,
    address: (Wire, u64),
    at: usize,
) -> Option<Symbol> {
    let entry = |wire: Wire| match &builder.circuit[wire].operation {
        Operation::Table(entries) if address_of(builder, symbol) == Some(address) => {
            Some(&entries[at])
        }
        _ => None,
    };
    let inner = |symbol| with_stack(|| constant_at(builder, symbol, address, at));
    Some(match symbol {
        Symbol::Known(_) => symbol.clone(),
        Symbol::Boolean(wire) => Symbol::Known(entry(*wire)?.is_one().into()),
        Symbol::Number(Surd { radicand, index: 1 })
            if builder.circuit.is(radicand.denominator, 1) =>
        {
            Symbol::Known(Number::from(&radicand.scale * entry(radicand.numerator)?).into())
        }
        Symbol::Typed(plain, declared) => inner(plain)?.typed(*declared),
        Symbol::Tuple(items, depth) => {
            Symbol::Tuple(items.iter().map(inner).collect::<Option<_>>()?, *depth)
        }
        _ => return None,
    })
}

fn table(builder: &mut Builder, index: Index, rows: &[Symbol]) -> Flow<Option<Symbol>> {
    builder.spend(rows.len())?;
    match rows[0].plain() {
        Symbol::Known(Value::Boolean(_)) => Ok(of_truths(builder, index, rows)),
        Symbol::Known(Value::Number(_)) => of_numbers(builder, index, rows),
        _ => with_stack(|| of_tuples(builder, index, rows)),
    }
}

fn of_tuples(builder: &mut Builder, index: Index, rows: &[Symbol]) -> Flow<Option<Symbol>> {
    let rows = rows.iter().map(Symbol::items).collect::<Option<Vec<_>>>();
    let Some(rows) = rows.filter(|rows| rows.iter().all(|row| row.len() == rows[0].len())) else {
        return Ok(None);
    };
    let mut items = Vec::new();
    for position in 0..rows[0].len() {
        let column = Vec::from_iter(rows.iter().map(|row| row[position].clone()));
        let Some(item) = table(builder, index, &column)? else {
            return Ok(None);
        };
        items.push(item);
    }
    Symbol::of_items(items, builder).map(Some)
}

fn of_truths(builder: &mut Builder, index: Index, rows: &[Symbol]) -> Option<Symbol> {
    let truths = rows.iter().map(|row| row.known()?.boolean().ok());
    let truths: Vec<bool> = truths.collect::<Option<_>>()?;
    let wire = match Vec::from_iter(truths.chunk_by(|one, next| one == next))[..] {
        // A single step is a comparison, from which a branch learns the range of the index.
        [lower, upper] => {
            let step = index.first + lower.len() as i64;
            let is_lower = builder.circuit.is_below(index.wire, step);
            match upper[0] {
                true => builder.circuit.not(is_lower),
                false => is_lower,
            }
        }
        _ => index.look_up(
            builder,
            &Vec::from_iter(truths.into_iter().map(BigInt::from)),
        ),
    };
    Some(Symbol::of_truth(wire, builder))
}

/// The table holds multiples of one scale. Roots such as `sqrt(2)` are stored as their radicands.
fn of_numbers(builder: &mut Builder, index: Index, rows: &[Symbol]) -> Flow<Option<Symbol>> {
    let declared = |row: &Symbol| match row {
        Symbol::Typed(_, declared) => Some(*declared),
        _ => None,
    };
    if rows.iter().any(|row| declared(row) != declared(&rows[0])) {
        return Ok(None);
    }
    let Some((radicands, root)) = under_one_root(builder, rows)? else {
        return Ok(None);
    };
    let (mut above, mut below) = (BigInt::ZERO, BigInt::ONE);
    for radicand in &radicands {
        if !above.is_one() {
            above = above.gcd(radicand.numer());
        }
        if !below.is_multiple_of(radicand.denom()) {
            below = below.lcm(radicand.denom());
        }
        if below.bits() > MAX_WIDTH {
            return builder.refuse(Refusal::TooWide);
        }
    }
    if above.is_zero() {
        return Ok(Some(rows[0].clone()));
    }
    let multiple = |value: &BigRational| value.numer() / &above * (&below / value.denom());
    let wire = index.look_up(builder, &Vec::from_iter(radicands.iter().map(multiple)));
    if builder.circuit.value(wire).is_some() {
        return Ok(Some(rows[0].clone()));
    }
    let radicand = builder.circuit.scaled(wire, BigRational::new(above, below));
    let number = Symbol::of_number(
        Surd {
            radicand,
            index: root,
        },
        builder,
    )?;
    Ok(Some(match declared(&rows[0]) {
        Some(declared) => number.typed(declared),
        None => number,
    }))
}

/// Each row as the root of a rational, and the index that all those roots have.
fn under_one_root(builder: &mut Builder, rows: &[Symbol]) -> Flow<Option<(Vec<BigRational>, u64)>> {
    let mut roots = Vec::new();
    for row in rows {
        let Some(Value::Number(number)) = row.known() else {
            return Ok(None);
        };
        let root = match builder.ratio(number)? {
            Some(ratio) => Some((ratio, 1)),
            None => (Surd::of_constant(number, builder)?)
                .and_then(|surd| Some((surd.radicand.constant(&builder.circuit)?, surd.index))),
        };
        let Some(root) = root else {
            return Ok(None);
        };
        roots.push(root);
    }
    let common = roots
        .iter()
        .fold(1, |common: u64, root| common.lcm(&root.1));
    let raised = roots.into_iter().map(|(radicand, own)| match common / own {
        1 => Some(radicand),
        power => (size(&radicand) * power <= MAX_WIDTH)
            .then(|| radicand.abs().pow(power as i32) * radicand.signum()),
    });
    Ok(raised
        .collect::<Option<_>>()
        .map(|radicands| (radicands, common)))
}
