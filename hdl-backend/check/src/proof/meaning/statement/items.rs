//! Items and slices of tuples, and bits of integers.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_hdl::circuit::Range;
use radicand_interp::with_stack;
use radicand_numbers::Number;

use super::Reader;
use super::fraction::Fraction;
use super::symbol::{Flow, Stop, Symbol, beyond};
use crate::proof::meaning::terms::{Step, Term};

impl Reader<'_> {
    pub fn item(&mut self, whole: &Symbol, index: &Symbol) -> Flow<Symbol> {
        self.each(&[whole.clone(), index.clone()], &mut |this, pair| {
            let (terms, whole, index) = (this.terms, &pair[0], &pair[1]);
            if let (Some(whole), Some(index)) = (whole.known(), index.known()) {
                return Ok(Symbol::Known(whole.item(index, this.context)?));
            } else if whole.is_number() {
                let (integer, place) = (this.integer(whole)?, this.at_least(index, 0)?);
                return Ok(
                    this.of_integer(terms.low_bits(terms.shift_right_by(integer, place).0, 1))
                );
            }
            let Some(items) = whole.items() else {
                return beyond("an item of what is no tuple");
            };
            let position = this.position(index, items.len())?;
            this.look_up(&items, position)
        })
    }

    /// A negative index counts from the end, and one outside the tuple is an error.
    fn position(&mut self, index: &Symbol, length: usize) -> Flow<Term> {
        let (terms, length) = (self.terms, length as i64);
        self.fail_if(terms.constant(length == 0))?;
        let index = self.integer_within(index, &Range::new(-length, length - 1))?;
        Ok(terms.add(index, terms.scale(terms.is_below(index, 0), length)))
    }

    /// Constants make a table, or one for each column. Anything else is a choice.
    fn look_up(&mut self, items: &[Symbol], position: Term) -> Flow<Symbol> {
        let terms = self.terms;
        if let (Some(values), None) = (Symbol::all_known(items), terms.value(position)) {
            let (context, is_inside) = (
                self.context,
                terms.is_within(position, &Range::new(0, items.len() - 1)),
            );
            let mut table = |mut entries: Vec<BigInt>| {
                entries.resize(entries.len().next_power_of_two(), entries[0].clone());
                let entry = terms.table(&entries, position);
                self.entries.push((entry, is_inside));
                entry
            };
            let ratio = |value: &Value| value.number().ok()?.to_rational(context).ok()?;
            let truth = |value: &Value| value.boolean().ok().map(BigInt::from);
            if let Some(ratios) = values.iter().map(ratio).collect::<Option<Vec<_>>>() {
                let unit = ratios
                    .iter()
                    .fold(BigInt::ONE, |all, own| all.lcm(own.denom()));
                let entry = table(
                    ratios
                        .iter()
                        .map(|own| (own * &unit).to_integer())
                        .collect(),
                );
                return Ok(self.of_number(
                    Fraction::whole(terms, entry).times(&BigRational::from(unit).recip()),
                ));
            } else if let Some(truths) = values.iter().map(truth).collect() {
                let entry = table(truths);
                return Ok(self.of_truth(entry));
            } else if let Some(rows) = items.iter().map(Symbol::items).collect::<Option<Vec<_>>>()
                && rows.iter().all(|row| row.len() == rows[0].len())
            {
                let columns = (0..rows[0].len()).map(|column| {
                    let column = Vec::from_iter(rows.iter().map(|row| row[column].clone()));
                    with_stack(|| self.look_up(&column, position))
                });
                return Symbol::tuple(columns.collect::<Flow<_>>()?);
            }
        }
        self.by_cases(position, &Range::new(0, items.len() - 1), &mut |_, at| {
            Ok(items[at as usize].clone())
        })
    }

    /// The tuple with `new` in the place that the indices lead to.
    pub fn with_item(&mut self, tuple: &Symbol, indices: &[Symbol], new: &Symbol) -> Flow<Symbol> {
        let Some((index, deeper)) = indices.split_first() else {
            return Ok(new.clone());
        };
        let Some(items) = tuple.items() else {
            return beyond("a change to what is no tuple");
        };
        let (old, position) = (self.item(tuple, index)?, self.position(index, items.len())?);
        let new = with_stack(|| self.with_item(&old, deeper, new))?;
        let each = items.iter().enumerate();
        let items =
            each.map(|(own, item)| self.choose(self.terms.equals(position, own), &new, item));
        Symbol::tuple(items.collect::<Flow<_>>()?)
    }

    /// The interpreter rearranges the positions of the items, and the items follow.
    pub fn rearranged(
        &self,
        tuple: &Symbol,
        rearrange: impl FnOnce(&Value) -> radicand_numbers::Result<Value>,
    ) -> Flow<Symbol> {
        let items = tuple.items().ok_or(Stop::Fails)?;
        let positions = rearrange(&Value::tuple(
            (0..items.len() as i64).map(Value::from).collect(),
        )?)?;
        let item = |position: &Value| match position {
            &Value::Number(Number::Small(position)) => items[position as usize].clone(),
            _ => unreachable!("these are positions"),
        };
        Symbol::tuple(positions.items()?.iter().map(item).collect())
    }

    /// `x[start..end]`, of an integer.
    pub fn bits(
        &mut self,
        whole: &Symbol,
        ends: [Option<&Symbol>; 2],
        is_inclusive: bool,
    ) -> Flow<Symbol> {
        let (terms, integer) = (self.terms, self.integer(whole)?);
        let start = ends[0].map_or(Ok(terms.constant(0)), |start| self.at_least(start, 0))?;
        let mut bits = terms.shift_right_by(integer, start).0;
        if let Some(end) = ends[1] {
            let distance = terms.subtract(self.at_least(end, 0)?, start);
            self.require(terms.is_at_least(distance, 0))?;
            let mut count = terms.plus(distance, is_inclusive);
            if !terms.range(bits).is_signed() {
                count = terms.clamp(count, &Range::new(0, terms.width(bits)));
            }
            let mask = terms.plus(self.shifted_left(terms.constant(1), count), -1);
            bits = terms.bitwise(Step::And, bits, mask);
        }
        Ok(self.of_integer(bits))
    }
}
