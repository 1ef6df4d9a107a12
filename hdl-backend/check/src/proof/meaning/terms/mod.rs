//! Formulas over the integers, in which both the statement and the circuit are written.
//!
//! A term has a value for every input, and nothing is cut to a width. A truth is 0 or 1. Terms with
//! the same normal form are one term, which settles most equalities without a solver.

mod bounds;
mod evaluate;
mod form;
mod normal;
mod operations;
mod words;

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use radicand_hdl::circuit::Range;

pub use bounds::greatest_size;
pub use evaluate::{Program, Whole};
use form::Form;
use normal::Atoms;

/// Operands come before their users.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term(pub usize);

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Step {
    Input(usize, Range),
    Constant(BigInt),
    Add,
    Scale(BigInt),
    Product,
    /// The quotient by a positive constant, rounded down.
    Floor(BigInt),
    /// This many low bits.
    Low(u64),
    Not,
    And,
    Or,
    Xor,
    Less,
    Equal,
    Select,
    /// The entry that the operand counts to. The length is a power of two, and holds the operand.
    Table(Arc<[BigInt]>),
    /// The greatest R with d·R^e ≤ n, for the operands n and d. It is 0 unless n ≥ 0 and d ≥ 1.
    Root(u64),
    /// n − d·R^e, or 0 likewise.
    Remainder(u64),
}

#[derive(Clone)]
pub struct Node {
    pub step: Step,
    pub operands: Vec<Term>,
    /// It holds for every input.
    pub range: Range,
    form: Rc<Form>,
}

#[derive(Default)]
struct Store {
    nodes: Vec<Node>,
    atoms: Atoms,
    by_form: HashMap<Rc<Form>, Term>,
    /// Each product by its form without the constant factor, with that factor.
    products: HashMap<Form, (Term, BigInt)>,
    notes: HashMap<Term, Vec<Term>>,
}

/// Its methods take `&self`, so that calls can nest as the formulas do.
#[derive(Default)]
pub struct Terms(RefCell<Store>);

impl Terms {
    pub fn node(&self, term: Term) -> Node {
        self.0.borrow().nodes[term.0].clone()
    }

    pub fn range(&self, term: Term) -> Range {
        self.0.borrow().nodes[term.0].range.clone()
    }

    pub fn value(&self, term: Term) -> Option<BigInt> {
        self.0.borrow().nodes[term.0].range.only().cloned()
    }

    pub fn is(&self, term: Term, value: i8) -> bool {
        self.value(term) == Some(value.into())
    }

    /// How many low bits are zero for every input.
    pub fn trailing_zeros(&self, term: Term) -> u64 {
        let form = self.node(term).form;
        (form.content().gcd(&form.offset()).trailing_zeros()).unwrap_or(0)
    }

    /// Keeps a truth that holds for every input, for any question in which `subject` occurs.
    pub fn note(&self, subject: Term, fact: Term) {
        let notes = &mut self.0.borrow_mut().notes;
        notes.entry(subject).or_default().push(fact);
    }

    pub fn notes(&self, subject: Term) -> Vec<Term> {
        (self.0.borrow().notes.get(&subject).cloned()).unwrap_or_default()
    }

    /// In order: these terms, and all that they are made of.
    pub fn cone(&self, tops: impl IntoIterator<Item = Term>) -> Vec<Term> {
        let (store, mut waiting) = (self.0.borrow(), BTreeSet::from_iter(tops));
        let mut cone = Vec::new();
        while let Some(term) = waiting.pop_last() {
            waiting.extend(&store.nodes[term.0].operands);
            cone.push(term);
        }
        cone.reverse();
        cone
    }

    fn make(&self, step: Step, operands: &[Term]) -> Term {
        let mut guard = self.0.borrow_mut();
        let store = &mut *guard;
        let given = operands.iter().map(|term| &store.nodes[term.0]);
        let (forms, ranges): (Vec<_>, Vec<_>) = given.map(|it| (&*it.form, &it.range)).unzip();
        let is_twice = matches!(operands, [left, right] if left == right);
        let range = bounds::of_step(&step, &ranges, is_twice);
        let form = store.atoms.form(&step, operands, (&forms, &ranges), &range);
        let narrowed = |range: &Range, other: &Range| {
            (range.overlap(other)).expect("both ranges hold the value")
        };
        let range = narrowed(&range, &store.atoms.range(&form));
        if let (Some(only), false) = (range.only(), matches!(step, Step::Constant(_))) {
            drop(guard);
            return self.constant(only.clone());
        }
        if let Some(&known) = store.by_form.get(&form) {
            store.nodes[known.0].range = narrowed(&range, &store.nodes[known.0].range);
            return known;
        }
        let term = Term(store.nodes.len());
        if step == Step::Product {
            // A solver may be told no more of a product than its name, so its multiples must show.
            let (factor, rest) = form.primitive();
            let (earlier, own) =
                (store.products.entry(rest).or_insert((term, factor.clone()))).clone();
            if earlier != term {
                drop(guard);
                let common = factor.gcd(&own) * num_traits::signum(own.clone());
                return self.floor(self.scale(earlier, factor / &common), own / common);
            }
        }
        let (form, operands) = (Rc::new(form), operands.to_vec());
        store.by_form.insert(form.clone(), term);
        store.nodes.push(Node {
            step,
            operands,
            range,
            form,
        });
        term
    }
}
