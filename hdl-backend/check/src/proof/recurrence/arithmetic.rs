//! The half of a core's proof that is about numbers alone: the recurrence keeps its invariant, never
//! outgrows its widths, and ends in what the core promises.
//!
//! z3 works over the reals, where it can decide such questions. What is true of all reals is true of
//! the integers; and since the values are integers, the denial of a ≤ b is written a ≥ b + 1.

use std::collections::{HashMap, HashSet};

use num_bigint::BigInt;
use num_traits::Signed;
use radicand_interp::with_stack;

use super::formula::{Fact, Formula, Kind, Substitution, number};
use super::model::{Model, Point, Shown};
use crate::proof::Prover;
use crate::proof::report::{Finding, Obstacle};

const ASK: &str = "(check-sat-using (then simplify propagate-values solve-eqs (! simplify :som true) qfnra-nlsat))";

#[derive(Default)]
struct Script {
    text: String,
    /// The name of the point that is being written.
    place: String,
    /// For each question: whether it must be satisfiable, and what is wrong otherwise.
    questions: Vec<(bool, String)>,
    /// The name of each term by its text, so that equal terms are one.
    names: HashMap<String, String>,
    written: HashMap<usize, (Formula, String)>,
    /// What the `Fitted` formulas that have been written claim, until that is asked.
    widths: Vec<Fact>,
    /// The facts that have been assumed, as text. They need no question.
    assumed: HashSet<String>,
    /// Each power that has been written: its base, its exponent and its name.
    powers: Vec<[String; 3]>,
}

fn literal(value: &BigInt) -> String {
    match value.is_negative() {
        true => format!("(- {}.0)", value.abs()),
        false => format!("{value}.0"),
    }
}

impl Script {
    /// `declare` gives the commands that introduce the name, the first time.
    fn named(&mut self, key: String, declare: impl FnOnce(&str) -> String) -> String {
        let count = self.names.len();
        let name = self.names.entry(key).or_insert_with(|| {
            let name = format!("t{count}");
            self.text += &declare(&name);
            name
        });
        name.clone()
    }

    fn defined(&mut self, term: String) -> String {
        self.named(term.clone(), |name| {
            format!("(define-fun {name} () Real {term})\n")
        })
    }

    fn unknown(&mut self, key: String, like: &Formula) -> String {
        let [low, high] = [&like.range().low, &like.range().high].map(literal);
        self.named(key, |name| {
            format!("(declare-const {name} Real)\n(assert (<= {low} {name} {high}))\n")
        })
    }

    /// The quotient and the remainder by 2^bits.
    fn split(&mut self, whole: &Formula, bits: u64) -> [String; 2] {
        let (name, unit) = (self.term(whole), literal(&(BigInt::ONE << bits)));
        // The parts' ranges rest on those widths, so they must not help to prove them.
        self.show_widths();
        let high = self.unknown(format!("{name} >> {bits}"), &whole.high(bits));
        let most = literal(&((BigInt::ONE << bits) - 1));
        let low = self.named(format!("{name} low {bits}"), |low| {
            format!("(define-fun {low} () Real (- {name} (* {unit} {high})))\n(assert (<= 0.0 {low} {most}))\n")
        });
        [high, low]
    }

    /// A power is an unknown, tied to the others of its base where the exponents are equal or adjacent.
    fn power(&mut self, base: &BigInt, exponent: &Formula, power: &Formula) -> String {
        let (base, exponent) = (literal(base), self.term(exponent));
        // The power's range rests on the exponent's, so it must not help to prove that.
        self.show_widths();
        let name = self.unknown(format!("{base} ^ {exponent}"), power);
        let own = [base.clone(), exponent.clone(), name.clone()];
        if !self.powers.contains(&own) {
            for [_, other, value] in self.powers.iter().filter(|it| it[0] == base) {
                self.text += &format!(
                    "(assert (=> (= {exponent} {other}) (= {name} {value})))\n\
                     (assert (=> (= {exponent} (+ {other} 1.0)) (= {name} (* {base} {value}))))\n"
                );
            }
            self.text += &format!("(assert (=> (= {exponent} 0.0) (= {name} 1.0)))\n");
            self.powers.push(own);
        }
        name
    }

    fn choice(&mut self, fact: &Fact, values: &[Formula; 2]) -> String {
        let [holds, fails] = self.cases(fact);
        // No whole number lies between the two cases.
        self.named(holds.clone(), |_| {
            format!("(assert (or {holds} {fails}))\n")
        });
        let [chosen, other] = values.each_ref().map(|it| self.term(it));
        self.defined(format!("(ite {holds} {chosen} {other})"))
    }

    fn term(&mut self, formula: &Formula) -> String {
        if let Some((_, name)) = self.written.get(&formula.identity()) {
            return name.clone();
        }
        let name = with_stack(|| match formula.kind() {
            Kind::Constant => literal(&formula.range().low),
            Kind::Variable(name) => self.unknown(name.clone(), formula),
            Kind::AddMultiple(operands) => {
                let [total, value, factor] = operands.each_ref().map(|it| self.term(it));
                self.defined(format!("(+ {total} (* {value} {factor}))"))
            }
            Kind::Subtract(operands) => {
                let [left, right] = operands.each_ref().map(|it| self.term(it));
                self.defined(format!("(- {left} {right})"))
            }
            Kind::AddWithCarry(operands) => {
                let [left, right, carry] = operands.each_ref().map(|it| self.term(it));
                self.defined(format!("(+ {left} {right} {carry})"))
            }
            Kind::Choice(fact, values) => self.choice(fact, values),
            Kind::Power(base, exponent) => self.power(base, exponent, formula),
            Kind::High(whole, bits) => self.split(whole, *bits)[0].clone(),
            Kind::Low(whole, bits) => self.split(whole, *bits)[1].clone(),
            Kind::Fitted(inner) => {
                let (name, own, allowed) = (self.term(inner), inner.range(), formula.range());
                if own.low < allowed.low {
                    self.widths.push(number(allowed.low.clone()).at_most(inner));
                }
                if own.high > allowed.high {
                    self.widths
                        .push(inner.at_most(&number(allowed.high.clone())));
                }
                name
            }
        });
        self.written
            .insert(formula.identity(), (formula.clone(), name.clone()));
        name
    }

    /// A fact, and its denial.
    fn cases(&mut self, fact: &Fact) -> [String; 2] {
        let (Fact::AtMost(left, right) | Fact::Equal(left, right)) = fact;
        let [left, right] = [left, right].map(|side| self.term(side));
        match fact {
            Fact::AtMost(..) => [
                format!("(<= {left} {right})"),
                format!("(>= {left} (+ {right} 1.0))"),
            ],
            Fact::Equal(..) => [
                format!("(= {left} {right})"),
                format!("(distinct {left} {right})"),
            ],
        }
    }

    fn assume(&mut self, facts: &[Fact]) {
        for fact in facts {
            let [holds, _] = self.cases(fact);
            self.text += &format!("(assert {holds})\n");
            self.assumed.insert(holds);
        }
    }

    fn show(&mut self, fact: &Fact, otherwise: &str) {
        let [holds, denial] = self.cases(fact);
        if self.assumed.contains(&holds) {
            return;
        }
        self.text += &format!("(push)\n(assert {denial})\n{ASK}\n(pop)\n");
        self.questions
            .push((false, format!("{} {otherwise}", self.place)));
    }

    fn show_widths(&mut self) {
        for fact in std::mem::take(&mut self.widths) {
            self.show(&fact, "a value may outgrow its width");
        }
    }

    /// Begins again, from the invariant alone.
    fn start(&mut self, point: &Point) {
        self.text += "(pop)\n(push)\n";
        self.place.clone_from(&point.name);
        self.names.clear();
        self.written.clear();
        self.assumed.clear();
        self.powers.clear();
        self.assume(&point.invariant);
    }

    fn point(&mut self, model: &Model, point: &Point) {
        self.start(point);
        if !point.may_be_unreachable {
            self.text += &format!("{ASK}\n");
            self.questions
                .push((true, format!("{} the invariant is impossible", point.name)));
        }
        for (_, shown) in &point.ports {
            if let Shown::Number(value) = shown {
                self.term(value);
            }
        }
        for fact in &point.promises {
            self.show(fact, "the promise does not follow");
        }
        self.show_widths();
        for edge in &point.edges {
            self.start(point);
            // A guard may be relied on only once its own values are known to fit.
            edge.guard.iter().for_each(|fact| drop(self.cases(fact)));
            self.show_widths();
            self.assume(&edge.guard);
            let (target, values) = (&model.points[edge.target], model.values_after(edge));
            values.iter().for_each(|value| drop(self.term(&value.1)));
            let mut substitution = Substitution::new(&values);
            for fact in &target.invariant {
                self.show(&substitution.fact(fact), "the invariant may be lost");
            }
            self.show_widths();
        }
    }
}

pub fn prove(prover: &Prover, model: &Model) -> Finding {
    let mut script = Script::default();
    script.text += "(push)\n";
    model
        .points
        .iter()
        .for_each(|point| script.point(model, point));
    prover.folder.write("recurrence.smt2", &script.text)?;
    let output = prover.solve("z3", &["recurrence.smt2"])?;
    let answers = Vec::from_iter(output.lines());
    if answers.len() != script.questions.len() {
        return Err(Obstacle::Undecided("z3"));
    }
    for (answer, (is_satisfiable, otherwise)) in answers.into_iter().zip(script.questions) {
        match (answer, is_satisfiable) {
            ("sat", true) | ("unsat", false) => {}
            ("unsat", true) => return Err(Obstacle::Empty),
            // Values that are not whole refute nothing.
            ("sat", false) => return Err(Obstacle::Tool(format!("`z3` finds that {otherwise}"))),
            _ => return Err(Obstacle::Undecided("z3")),
        }
    }
    Ok(None)
}
