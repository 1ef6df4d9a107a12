//! A ROM, in the form from which synthesis tools infer block RAM.

use num_bigint::BigInt;

use super::term::{BIT, Syntax, Term, Type, WIDEST_LITERAL};
use super::writer::Writer;
use crate::circuit::{Shape, Wire, address_bits};
use crate::cores::File;

/// The columns that the entries of one line may fill.
const LINE: usize = 96;

impl Writer<'_> {
    /// Declares the constant, and gives the entry that a table's node reads.
    pub fn table(&mut self, entries: &[BigInt], wire: Wire) -> Term {
        let node = &self.circuit[wire];
        let (address, shape) = (node.operands[0], node.range.shape());
        let name = match self.tables.get(entries) {
            Some(name) => name.clone(),
            None => self.declare_table(entries, wire),
        };
        self.text.files.push(File::GlueLogic);
        self.signal(address);
        let bits = self.fit(address, Shape::unsigned(address_bits(entries)));
        let lowest = if shape == BIT { "(0)" } else { "" };
        let text = format!("{name}(to_index({})){lowest}", bits.number().text);
        Term::new(text, shape, Syntax::Primary)
    }

    fn declare_table(&mut self, entries: &[BigInt], wire: Wire) -> String {
        let shape = self.circuit[wire].range.shape();
        let last = entries.len() - 1;
        // Downwards, or GHDL 2.0 puts a subtractor before the address. But it exports a constant as
        // zero if only its leftmost word is not, so such a table goes upwards.
        let used = entries.iter().skip_while(|entry| entry.bits() == 0).count();
        let bits = |count: usize| count as u64 * shape.width;
        let range = match bits(entries.len()) > WIDEST_LITERAL
            && bits(used.saturating_sub(1)) < WIDEST_LITERAL
        {
            true => format!("0 to {last}"),
            false => format!("{last} downto 0"),
        };
        let digits = last.to_string().len();
        let mask = Shape::unsigned(shape.width).range().high;
        let entry = |(number, value): (usize, &BigInt)| match (shape.width as usize, value & &mask)
        {
            (width, bits) if width % 4 == 0 => {
                format!("{number:digits$} => x\"{bits:00$x}\"", width / 4)
            }
            (width, bits) => format!("{number:digits$} => \"{bits:0width$b}\""),
        };
        let texts = Vec::from_iter(entries.iter().enumerate().map(entry));
        let per_line = 1 << (LINE / (texts[0].len() + 2)).max(1).ilog2();
        let lines = Vec::from_iter(texts.chunks(per_line).map(|line| line.join(", ")));

        let [name, kind] = ["ROM", "rom_type"].map(|it| self.text.names.claim_signal(it));
        let word = Type::number(shape).subtype(shape.width);
        if let Some(source) = self.quote(wire) {
            self.text.define(format!("-- For {source}"));
        }
        (self.text).define(format!("type {kind} is array ({range}) of {word};"));
        let lines = lines.join(",\n    ");
        (self.text).define(format!("constant {name} : {kind} := (\n    {lines}\n  );"));
        self.tables.insert(entries.to_vec(), name.clone());
        name
    }
}
