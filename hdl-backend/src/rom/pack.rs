//! Puts the tables that share an index side by side, as fields of the words of one memory.

use std::collections::HashMap;

use num_bigint::BigInt;

use crate::circuit::{Circuit, MAX_WIDTH, Operation, Range, Shape, Wire, address_bits};
use crate::design::Design;

/// The tables of one memory, the first at the bottom of its word.
#[derive(Default)]
struct Memory {
    tables: Vec<Wire>,
    words: Vec<BigInt>,
    width: u64,
}

/// The wire whose low `bits` bits an address is. Two branches may narrow one index differently.
fn index_of(circuit: &Circuit, address: Wire, bits: u64) -> Wire {
    let mut index = circuit.bare(address);
    while matches!(circuit[index].operation, Operation::LowBits(count) if count >= bits) {
        index = circuit.bare(circuit[index].operands[0]);
    }
    index
}

/// The memories that hold several tables, each under its first table, with its index.
fn shared_memories(design: &Design) -> HashMap<Wire, (Wire, Memory)> {
    let (circuit, mut by_index) = (&design.circuit, HashMap::<_, Vec<Memory>>::new());
    for wire in design.live() {
        let Operation::Table(entries) = &circuit[wire].operation else {
            continue;
        };
        let (bits, width) = (address_bits(entries), circuit.width(wire));
        let index = index_of(circuit, circuit[wire].operands[0], bits);
        let memories = by_index.entry((index, bits)).or_default();
        let mut memory =
            (memories.pop_if(|last| last.width + width <= MAX_WIDTH)).unwrap_or_default();
        let mask = Shape::unsigned(width).range().high;
        memory.words.resize(entries.len(), BigInt::ZERO);
        for (word, entry) in memory.words.iter_mut().zip(entries.iter()) {
            *word |= (entry & &mask) << memory.width;
        }
        memory.tables.push(wire);
        memory.width += width;
        memories.push(memory);
    }
    let each = by_index.into_iter().flat_map(|((index, _), memories)| {
        let shared = memories.into_iter().filter(|it| it.tables.len() > 1);
        shared.map(move |memory| (memory.tables[0], (index, memory)))
    });
    each.collect()
}

pub fn pack(design: Design) -> Design {
    let (old, memories) = (&design.circuit, shared_memories(&design));
    if memories.is_empty() {
        return design;
    }
    design.rebuilt(|new, wires, wire| {
        let Some((index, memory)) = memories.get(&wire) else {
            return;
        };
        let address = new.low_bits(wires[index], address_bits(&memory.words));
        let table = Operation::Table(memory.words.as_slice().into());
        let word = new.node(table, &[address], Range::of_values(&memory.words));
        let mut low = 0;
        for &table in &memory.tables {
            let Shape { signed, width } = old[table].range.shape();
            let high = new.shift_right(word, low);
            let field = match signed {
                true => new.signed_bits(high, width),
                false => new.low_bits(high, width),
            };
            wires.insert(table, new.standing_for(field, &old[table]));
            low += width;
        }
    })
}
