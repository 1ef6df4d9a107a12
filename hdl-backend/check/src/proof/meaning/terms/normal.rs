//! The normal form of each operation. What is no polynomial becomes an *atom*: a variable that
//! stands for it wherever it occurs.

use std::collections::HashMap;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use radicand_hdl::circuit::Range;

use super::form::Form;
use super::{Step, Term, bounds};

/// A longer polynomial is not worked out. That loses an identity at worst.
const MOST_MONOMIALS: usize = 2048;
const HIGHEST_DEGREE: usize = 64;

#[derive(Clone, PartialEq, Eq, Hash)]
enum Atom {
    Floor(Form, BigInt),
    IsNegative(Form),
    IsZero(Form),
    /// The second where the first is 1, and otherwise 0.
    Gated(Form, Form),
    Opaque(Step, Vec<Term>),
}

#[derive(Default)]
pub struct Atoms {
    all: Vec<(Atom, Range)>,
    numbers: HashMap<Atom, usize>,
}

impl Atoms {
    fn atom(&mut self, atom: Atom, range: Range) -> Form {
        if let Some(only) = range.only() {
            return Form::constant(only.clone());
        }
        let number = self.numbers.entry(atom).or_insert_with_key(|atom| {
            self.all.push((atom.clone(), range));
            self.all.len() - 1
        });
        Form::atom(*number)
    }

    fn is_boolean(&self, atom: usize) -> bool {
        self.all[atom].1 == Range::boolean()
    }

    pub fn range(&self, form: &Form) -> Range {
        let of_monomial = |(monomial, coefficient): (&Vec<usize>, &BigInt)| {
            let start = Range::new(coefficient.clone(), coefficient.clone());
            (monomial.iter()).fold(start, |all, &atom| bounds::product(&all, &self.all[atom].1))
        };
        (form.monomials().map(of_monomial))
            .fold(Range::new(0, 0), |all, own| bounds::sum(&all, &own))
    }

    /// The form of a step, from the forms and the ranges of its operands. `range` is its own.
    pub fn form(
        &mut self,
        step: &Step,
        operands: &[Term],
        (forms, ranges): (&[&Form], &[&Range]),
        range: &Range,
    ) -> Form {
        let worked_out = match (step, forms) {
            (Step::Constant(value), _) => Some(Form::constant(value.clone())),
            (Step::Add, [left, right]) => Some(left.plus(1, right)),
            (Step::Scale(factor), [only]) => Some(only.scaled(factor.clone())),
            (Step::Product, [left, right]) => self.product(left, right),
            (Step::Floor(divisor), [only]) => Some(self.floor(only, divisor, ranges[0])),
            (Step::Low(count), [only]) => {
                let unit = BigInt::ONE << count;
                Some(only.plus(-&unit, &self.floor(only, &unit, ranges[0])))
            }
            (Step::Not, [only]) => Some(opposite(only)),
            (Step::Less, [left, right]) => Some(self.is_negative(&left.plus(-1, right))),
            (Step::Equal, [left, right]) => Some(self.is_zero(&left.plus(-1, right))),
            (Step::Select, [condition, chosen, other]) => self.select(condition, chosen, other),
            _ => None,
        };
        (worked_out.filter(|form| form.monomials().len() <= MOST_MONOMIALS)).unwrap_or_else(|| {
            self.atom(Atom::Opaque(step.clone(), operands.to_vec()), range.clone())
        })
    }

    fn product(&self, left: &Form, right: &Form) -> Option<Form> {
        let degree = |form: &Form| form.monomials().map(|it| it.0.len()).max().unwrap_or(0);
        let is_short = left.monomials().len() * right.monomials().len() <= 4 * MOST_MONOMIALS
            && degree(left) + degree(right) <= HIGHEST_DEGREE;
        is_short.then(|| left.times(right, |atom| self.is_boolean(atom)))
    }

    /// `range` is that of the dividend.
    fn floor(&mut self, dividend: &Form, divisor: &BigInt, range: &Range) -> Form {
        // However far a sign is shifted, it is the same atom.
        let quotients = range.map(|end| end.div_floor(divisor));
        if quotients == Range::new(-1, 0) {
            return self.is_negative(dividend).scaled(-1);
        } else if let Some(only) = quotients.only() {
            return Form::constant(only.clone());
        }
        // ⌊m·x/s⌋ = ⌊x/d⌋, if 0 ≤ x·(m·d − s) < s. That is how a circuit divides by a constant.
        let (factor, rest) = dividend.primitive();
        if factor > BigInt::ONE && factor < *divisor && !range.is_signed() {
            let (by, range) = (
                Integer::div_ceil(divisor, &factor),
                range.map(|end| end / &factor),
            );
            if &range.high * (&factor * &by - divisor) < *divisor {
                return self.floor(&rest, &by, &range);
            }
        }
        let (whole, rest) = dividend.split(divisor);
        let common = rest.content().gcd(divisor);
        let (rest, divisor) = (rest.over(&common), divisor / common);
        let floors = rest.variable_part().filter_map(|(monomial, coefficient)| {
            match (&monomial[..], &self.all[monomial[0]].0) {
                (&[atom], Atom::Floor(inner, by)) if coefficient.is_one() => {
                    Some((atom, inner, by))
                }
                _ => None,
            }
        });
        // ⌊(⌊x/a⌋ + y)/b⌋ = ⌊(x + a·y)/(a·b)⌋
        let (rest, divisor) = match floors.last() {
            Some((atom, inner, by)) => {
                let joined = inner.plus(by.clone(), &rest.plus(-1, &Form::atom(atom)));
                let (divisor, range) = (by * divisor, self.range(&joined));
                return whole.plus(1, &self.floor(&joined, &divisor, &range));
            }
            None => (rest, divisor),
        };
        let range = self.range(&rest).map(|end| end.div_floor(&divisor));
        let fraction = match range == Range::new(-1, 0) {
            true => self.is_negative(&rest).scaled(-1),
            false => self.atom(Atom::Floor(rest, divisor), range),
        };
        whole.plus(1, &fraction)
    }

    /// The form of a test on something that has at most two values.
    fn by_cases(&self, form: &Form, test: fn(&BigInt) -> bool) -> Option<Form> {
        let unset = i8::from(test(&form.offset()));
        match Vec::from_iter(form.variable_part())[..] {
            [] => Some(Form::constant(unset)),
            [(monomial, step)] if monomial.len() == 1 && self.is_boolean(monomial[0]) => {
                let set = i8::from(test(&(form.offset() + step)));
                Some(Form::constant(unset).plus(set - unset, &Form::atom(monomial[0])))
            }
            _ => None,
        }
    }

    fn is_negative(&mut self, form: &Form) -> Form {
        if let Some(decided) = self.by_cases(form, BigInt::is_negative) {
            return decided;
        } else if form.starts_negative() {
            return opposite(&self.is_negative(&Form::constant(-1).plus(-1, form)));
        }
        let (form, range) = (form.over(&form.content()), self.range(form));
        let [low, high] = [range.high, range.low].map(|end| u8::from(end.is_negative()));
        self.atom(Atom::IsNegative(form), Range::new(low, high))
    }

    fn is_zero(&mut self, form: &Form) -> Form {
        if let Some(decided) = self.by_cases(form, BigInt::is_zero) {
            return decided;
        }
        let is_possible =
            form.offset().is_multiple_of(&form.content()) && self.range(form).holds(&BigInt::ZERO);
        let range = Range::new(0, u8::from(is_possible));
        self.atom(Atom::IsZero(form.primitive().1), range)
    }

    fn select(&mut self, condition: &Form, chosen: &Form, other: &Form) -> Option<Form> {
        if condition.starts_negative() {
            return self.select(&opposite(condition), other, chosen);
        }
        let change = chosen.plus(-1, other);
        // A negation is multiplied out, so that |x|² is x². Any other choice stays short.
        if change.value().is_some() || chosen.plus(1, other) == Form::default() {
            return Some(other.plus(1, &self.product(condition, &change)?));
        }
        let (factor, change) = change.primitive();
        let range = self.range(&change).hull(&Range::new(0, 0));
        Some(other.plus(
            factor,
            &self.atom(Atom::Gated(condition.clone(), change), range),
        ))
    }
}

fn opposite(truth: &Form) -> Form {
    Form::constant(1).plus(-1, truth)
}
