//! Decides which wires get a signal. One that is used once, and has no name in the source, is
//! folded into its user.

use std::collections::HashMap;

use num_bigint::BigInt;

use super::architecture::Body;
use super::names::printable;
use super::stems::stems;
use super::term::{Syntax, Term, Type, WIDEST_LITERAL, number_literal};
use crate::circuit::{Circuit, Operation, Shape, Wire};
use crate::compiled::Compiled;
use crate::schedule::Scheduled;

/// The longest piece of source that is quoted beside a signal.
const LONGEST_QUOTE: usize = 48;
/// With its target, an expression this long fills a line.
const LONGEST_EXPRESSION: usize = 72;
/// The most arms of one `when … else`.
const MOST_ARMS: usize = 16;

pub struct Writer<'a> {
    pub compiled: &'a Compiled,
    pub scheduled: &'a Scheduled,
    pub circuit: &'a Circuit,
    pub input_ports: &'a [String],
    pub text: Body,
    pub terms: HashMap<Wire, Term>,
    /// The nodes that read each wire, once for each time. A port is `None`.
    pub users: HashMap<Wire, Vec<Option<Wire>>>,
    pub stems: HashMap<Wire, String>,
    /// The label of each core.
    pub labels: HashMap<Wire, String>,
    /// The constant that holds each ROM, by its entries.
    pub tables: HashMap<Vec<BigInt>, String>,
    /// The first signal of each value, which its copies are named after.
    first_names: HashMap<Wire, String>,
    last_quote: Option<String>,
}

impl<'a> Writer<'a> {
    pub fn new(compiled: &'a Compiled, text: Body) -> Self {
        let design = &compiled.scheduled.design;
        Self {
            compiled,
            scheduled: &compiled.scheduled,
            circuit: &design.circuit,
            input_ports: &compiled.input_ports,
            text,
            terms: HashMap::new(),
            users: design.users(),
            stems: stems(&compiled.scheduled),
            labels: HashMap::new(),
            tables: HashMap::new(),
            first_names: HashMap::new(),
            last_quote: None,
        }
    }

    /// The part of the architecture that a wire's logic goes in.
    pub fn section(&self, wire: Wire) -> u64 {
        match self.scheduled.sequence {
            Some(_) => 0,
            None => self.scheduled.places[wire.0].stage,
        }
    }

    /// The source that a node came from, if that is short enough to help.
    pub fn quote(&self, wire: Wire) -> Option<String> {
        let text = self.compiled.callable.source_text(self.circuit[wire].span);
        (text.len() <= LONGEST_QUOTE && !text.contains('\n')).then(|| printable(text))
    }

    fn only_feeds_a_register(&self, wire: Wire) -> bool {
        matches!(self.users[&wire][..], [Some(user)]
            if matches!(self.circuit[user].operation, Operation::Hold | Operation::Delay(1)))
    }

    /// Declares a signal for a wire, and gives its name.
    pub fn declare(&mut self, wire: Wire, subtype: String) -> String {
        let (node, original) = (&self.circuit[wire], self.scheduled.places[wire.0].original);
        if let Some(first) = self.first_names.get(&original) {
            let wanted = match self.scheduled.sequence {
                Some(_) => format!("{first}_held"),
                None => format!("{first}_stage{}", self.section(wire)),
            };
            return self.text.declare(&wanted, subtype, "");
        }
        let is_full = node.range == node.range.shape().range() || node.range.shape().width > 64;
        let range = (!is_full && node.range.only().is_none()).then(|| node.range.to_string());
        let quote = match self.circuit[original].operation {
            Operation::Constant(_) | Operation::Input(_) => None,
            _ => self.quote(wire).map(|source| format!("for {source}")),
        };
        // One remark serves a run of signals.
        let is_new = quote != std::mem::replace(&mut self.last_quote, quote.clone());
        let quote = quote.filter(|_| is_new);
        let remark = Vec::from_iter(range.into_iter().chain(quote)).join(", ");
        let name = self.text.declare(&self.stems[&wire], subtype, &remark);
        self.first_names.insert(original, name.clone());
        name
    }

    /// Finds the expression of a node of logic, and gives it a signal if it should have one.
    pub fn logic(&mut self, wire: Wire) {
        let node = &self.circuit[wire];
        let mut term = self.expression(wire);
        while term
            .text
            .lines()
            .any(|line| line.len() > LONGEST_EXPRESSION)
        {
            let folded = (node.operands.iter())
                .filter_map(|wire| Some((*wire, self.terms.get(wire)?)))
                .filter(|(_, term)| !term.is_signal());
            let Some((longest, _)) = folded.max_by_key(|(_, term)| term.text.len()) else {
                break;
            };
            self.signal(longest);
            term = self.expression(wire);
        }
        // A port has the source's name already, and a register takes that of what it alone reads.
        let is_named = node.name.is_some()
            && !matches!(node.operation, Operation::Input(_) | Operation::Narrow(_))
            && !self.only_feeds_a_register(wire);
        let is_shared = self.users[&wire].len() > 1 && !term.is_signal();
        self.terms.insert(wire, term);
        if is_named || is_shared {
            self.give_signal(wire);
        }
    }

    fn give_signal(&mut self, wire: Wire) -> Term {
        let term = self.terms[&wire].natural();
        let subtype = term.written.subtype(term.shape.width);
        let name = match self.only_feeds_a_register(wire) {
            true => (self.text).declare(&format!("{}_next", self.stems[&wire]), subtype, ""),
            false => self.declare(wire, subtype),
        };
        self.text.assign(self.section(wire), &name, &term.text);
        let signal = Term::signal(&name, term.shape, term.written);
        self.terms.insert(wire, signal.clone());
        signal
    }

    /// A wire as a signal or a slice of one.
    pub fn signal(&mut self, wire: Wire) -> Term {
        match self.terms.get(&wire) {
            Some(term) if term.is_signal() => term.clone(),
            Some(_) => self.give_signal(wire),
            None => self.constant(wire),
        }
    }

    /// A constant beside a value too wide for a literal is a signal, put together from pieces.
    fn constant(&mut self, wire: Wire) -> Term {
        let (range, section) = (&self.circuit[wire].range, self.section(wire));
        let shape = range.shape();
        let written = Type::number(shape);
        let name = self.declare(wire, written.subtype(shape.width));
        if shape.width <= WIDEST_LITERAL {
            (self.text).assign(section, &name, &number_literal(&range.low, shape));
        } else {
            let bits = shape.bits(&range.low);
            for low in (0..shape.width).step_by(WIDEST_LITERAL as usize) {
                let end = shape.width.min(low + WIDEST_LITERAL);
                let piece = &bits[(shape.width - end) as usize..(shape.width - low) as usize];
                let target = format!("{name}({} downto {low})", end - 1);
                self.text.assign(section, &target, &format!("\"{piece}\""));
            }
        }
        let signal = Term::signal(&name, shape, written);
        self.terms.insert(wire, signal.clone());
        signal
    }

    /// A wire as an expression of its own shape.
    pub fn term(&mut self, wire: Wire) -> Term {
        self.fit(wire, self.circuit[wire].range.shape())
    }

    /// A wire as an expression of this shape.
    pub fn fit(&mut self, wire: Wire, shape: Shape) -> Term {
        if let Some(value) = self.circuit.value(wire)
            && (shape.width <= WIDEST_LITERAL || value.bits() == 0)
        {
            return Term::literal(value, shape);
        }
        if let Some((source, count)) = self.folded_shift(wire)
            && count < shape.width
        {
            return self.shifted(source, count, shape);
        }
        let folded = (self.terms.get(&wire)).filter(|term| term.syntax != Syntax::Choice);
        (folded.and_then(|term| term.fit(shape)))
            .or_else(|| self.signal(wire).fit(shape))
            .expect("a signal can take any shape")
    }

    /// What a wire without a signal shifts to the left, and how far.
    pub fn folded_shift(&self, wire: Wire) -> Option<(Wire, u64)> {
        let node = &self.circuit[wire];
        match node.operation {
            Operation::ShiftLeft(count) if !self.terms[&wire].is_signal() => {
                Some((node.operands[0], count))
            }
            _ => None,
        }
    }

    /// A choice of this shape that has no signal, and room for another arm.
    pub fn folded_choice(&self, wire: Wire, shape: Shape) -> Option<Term> {
        let term = self.terms.get(&wire)?;
        let fits = term.syntax == Syntax::Choice && term.shape == shape;
        (fits && term.text.lines().count() < MOST_ARMS).then(|| term.clone())
    }
}
