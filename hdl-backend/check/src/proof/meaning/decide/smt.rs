//! Terms as a question for z3, in one of three theories.

use std::collections::HashSet;
use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::Signed;
use radicand_hdl::circuit::{Range, Shape};

use crate::proof::meaning::terms::{Node, Step, Term, Terms};

/// A product is written out, in any theory, if one factor has at most this many bits.
const NARROW_FACTOR: u64 = 3;
/// In bits, so is one of two factors with this many pairs of bits.
const SMALL_PRODUCT: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theory {
    /// Best for shifts and fields. Products and roots are unknowns.
    Bits,
    /// Best for long sums. Products, roots and the logic of words are unknowns.
    Linear,
    /// The same, but products and roots have their definitions.
    Nonlinear,
}

/// Is it an unknown of the solver, of which only the lemmas tell?
pub fn is_opaque(terms: &Terms, node: &Node) -> bool {
    match node.step {
        Step::Root(_) | Step::Remainder(_) => true,
        Step::Product => (node.operands.iter()).all(|&factor| terms.width(factor) > NARROW_FACTOR),
        _ => false,
    }
}

/// Term 7 is called `t7`. In integers, the same as a Boolean is `b7`.
pub struct Script<'a> {
    terms: &'a Terms,
    theory: Theory,
    pub text: String,
    quotients: HashSet<String>,
}

fn numeral(value: &BigInt) -> String {
    match value.is_negative() {
        true => format!("(- {})", value.abs()),
        false => value.to_string(),
    }
}

fn bits(value: &BigInt, width: u64) -> String {
    format!("(_ bv{} {width})", value & ((BigInt::ONE << width) - 1))
}

/// A tree of choices among the entries. `is_upper(n)` tests whether the index is in the upper half of
/// the entries that are split at the n-th.
fn choices(entries: &[String], start: usize, is_upper: &dyn Fn(usize) -> String) -> String {
    if entries.iter().all(|entry| *entry == entries[0]) {
        return entries[0].clone();
    }
    let (lower, upper) = entries.split_at(entries.len() / 2);
    let middle = start + lower.len();
    let (lower, upper) = (
        choices(lower, start, is_upper),
        choices(upper, middle, is_upper),
    );
    format!("(ite {} {upper} {lower})", is_upper(middle))
}

impl<'a> Script<'a> {
    pub fn new(terms: &'a Terms, theory: Theory, cone: &[Term]) -> Self {
        let mut script = Self {
            terms,
            theory,
            text: String::new(),
            quotients: HashSet::new(),
        };
        if theory != Theory::Bits {
            for name in ["And", "Or", "Xor"] {
                script.line(format_args!("(declare-fun word{name} (Int Int) Int)"));
            }
        }
        for &term in cone {
            match theory {
                Theory::Bits => script.in_bits(term),
                Theory::Linear | Theory::Nonlinear => script.in_integers(term),
            }
        }
        script
    }

    pub fn line(&mut self, line: std::fmt::Arguments) {
        writeln!(self.text, "{line}").expect("a string takes any text");
    }

    pub fn assert_value(&mut self, term: Term, value: &BigInt) {
        let value = match self.theory {
            Theory::Bits => bits(value, self.shape(term).width),
            Theory::Linear | Theory::Nonlinear => numeral(value),
        };
        self.line(format_args!("(assert (= t{} {value}))", term.0));
    }

    pub fn check(&mut self) {
        let tactic = match self.theory {
            Theory::Bits => "(then simplify propagate-values solve-eqs simplify bit-blast sat)",
            Theory::Linear | Theory::Nonlinear => "(then simplify propagate-values solve-eqs smt)",
        };
        self.line(format_args!("(check-sat-using {tactic})"));
    }

    /// The values in an answer to `get-value`, in order.
    pub fn read_values(&self, asked: &[Term], answer: &str) -> Option<Vec<BigInt>> {
        let mut pieces = answer.split("(t").skip(1);
        let read = |&term: &Term| {
            let (_, text) = pieces.next()?.split_once(char::is_whitespace)?;
            let (text, shape) = (text.trim().trim_end_matches(')'), self.shape(term));
            let unsigned = match text.split_at_checked(2) {
                Some(("#x", digits)) => BigInt::parse_bytes(digits.as_bytes(), 16)?,
                Some(("#b", digits)) => BigInt::parse_bytes(digits.as_bytes(), 2)?,
                Some(("(-", digits)) => return Some(-digits.trim().parse::<BigInt>().ok()?),
                _ => return text.parse().ok(),
            };
            let sign = shape.signed && unsigned.bit(shape.width - 1);
            Some(unsigned - (BigInt::from(sign) << shape.width))
        };
        asked.iter().map(read).collect()
    }

    fn shape(&self, term: Term) -> Shape {
        self.terms.range(term).shape()
    }

    /// `width` bits of the term from the `start`-th, in two's complement.
    fn word(&self, term: Term, start: u64, width: u64) -> String {
        let shape = self.shape(term);
        let extension = if shape.signed {
            "sign_extend"
        } else {
            "zero_extend"
        };
        let (more, top) = (
            (start + width).saturating_sub(shape.width),
            start + width - 1,
        );
        format!(
            "((_ extract {top} {start}) ((_ {extension} {more}) t{}))",
            term.0
        )
    }

    /// Each term has just the bits that its range needs. Sums and products are right modulo those.
    fn in_bits(&mut self, term: Term) {
        let (node, width) = (self.terms.node(term), self.shape(term).width);
        self.line(format_args!(
            "(declare-const t{} (_ BitVec {width}))",
            term.0
        ));
        let operand = |position: usize| self.word(node.operands[position], 0, width);
        let binary = |name: &str| format!("({name} {} {})", operand(0), operand(1));
        let widths = Vec::from_iter(node.operands.iter().map(|&it| self.shape(it).width));
        let test = |name: &str| {
            let [left, right] =
                [0, 1].map(|at| self.word(node.operands[at], 0, widths[0].max(widths[1]) + 1));
            format!("(ite ({name} {left} {right}) #b1 #b0)")
        };
        let definition = match &node.step {
            _ if node.range.only().is_some() => bits(&node.range.low, width),
            Step::Input(..) | Step::Constant(_) => return,
            Step::Add => binary("bvadd"),
            Step::Scale(factor) => {
                let multiple = format!("(bvmul {} {})", bits(&factor.abs(), width), operand(0));
                if factor.is_negative() {
                    format!("(bvneg {multiple})")
                } else {
                    multiple
                }
            }
            Step::Product
                if !is_opaque(self.terms, &node) || widths[0] * widths[1] <= SMALL_PRODUCT =>
            {
                binary("bvmul")
            }
            Step::Product | Step::Root(_) | Step::Remainder(_) => {
                let own = self.word(term, 0, width + 1);
                let [low, high] =
                    [&node.range.low, &node.range.high].map(|end| bits(end, width + 1));
                return self.line(format_args!(
                    "(assert (and (bvsle {low} {own}) (bvsle {own} {high})))"
                ));
            }
            Step::Floor(divisor) if divisor.magnitude().count_ones() == 1 => {
                self.word(node.operands[0], divisor.bits() - 1, width)
            }
            Step::Floor(divisor) => {
                let wide = widths[0].max(width + divisor.bits()) + 2;
                let (whole, own, divisor) = (
                    self.word(node.operands[0], 0, wide),
                    self.word(term, 0, wide),
                    bits(divisor, wide),
                );
                return self.line(format_args!(
                    "(assert (bvult (bvsub {whole} (bvmul {divisor} {own})) {divisor}))"
                ));
            }
            &Step::Low(count) => {
                let kept = count.min(width);
                format!(
                    "((_ zero_extend {}) {})",
                    width - kept,
                    self.word(node.operands[0], 0, kept)
                )
            }
            Step::Not => format!("(bvnot {})", operand(0)),
            Step::And => binary("bvand"),
            Step::Or => binary("bvor"),
            Step::Xor => binary("bvxor"),
            Step::Less => test("bvslt"),
            Step::Equal => test("="),
            Step::Select => format!(
                "(ite (= t{} #b1) {} {})",
                node.operands[0].0,
                operand(1),
                operand(2)
            ),
            Step::Table(entries) => {
                let entries = Vec::from_iter(entries.iter().map(|entry| bits(entry, width)));
                choices(&entries, 0, &|middle| {
                    format!(
                        "(= #b1 {})",
                        self.word(node.operands[0], middle.trailing_zeros().into(), 1)
                    )
                })
            }
        };
        self.line(format_args!("(assert (= t{} {definition}))", term.0));
    }

    /// The name of the quotient, rounded down.
    fn quotient(&mut self, dividend: Term, divisor: &BigInt) -> String {
        let name = format!("q{}_{divisor}", dividend.0);
        if self.quotients.insert(name.clone()) {
            let (rest, most) = (
                format!("(- t{} (* {divisor} {name}))", dividend.0),
                divisor - 1,
            );
            self.line(format_args!(
                "(declare-const {name} Int)\n(assert (<= 0 {rest} {most}))"
            ));
        }
        name
    }

    fn in_integers(&mut self, term: Term) {
        let (node, own) = (self.terms.node(term), term.0);
        let is_truth = |&term: &Term| Range::boolean().covers(&self.terms.range(term));
        let (reads_truths, gives_truth) = (node.operands.iter().all(is_truth), is_truth(&term));
        let [first, second, third] =
            std::array::from_fn(|at| node.operands.get(at).map_or(0, |it| it.0));
        self.line(format_args!("(declare-const t{own} Int)"));
        let truth = match &node.step {
            Step::Not => Some(format!("(not b{first})")),
            Step::And if reads_truths => Some(format!("(and b{first} b{second})")),
            Step::Or if reads_truths => Some(format!("(or b{first} b{second})")),
            Step::Xor if reads_truths => Some(format!("(xor b{first} b{second})")),
            Step::Select if reads_truths => Some(format!("(ite b{first} b{second} b{third})")),
            Step::Less => Some(format!("(< t{first} t{second})")),
            Step::Equal => Some(format!("(= t{first} t{second})")),
            _ => None,
        };
        if let Some(truth) = truth {
            self.line(format_args!(
                "(declare-const b{own} Bool)\n(assert (= b{own} {truth}))"
            ));
            return self.line(format_args!("(assert (= t{own} (ite b{own} 1 0)))"));
        }
        let is_nonlinear = self.theory == Theory::Nonlinear;
        let definition = match &node.step {
            Step::Constant(value) => Some(numeral(value)),
            Step::Add => Some(format!("(+ t{first} t{second})")),
            Step::Scale(factor) => Some(format!("(* {} t{first})", numeral(factor))),
            Step::Product if !is_opaque(self.terms, &node) => Some(self.product_by_cases(&node)),
            Step::Product => is_nonlinear.then(|| format!("(* t{first} t{second})")),
            Step::Floor(divisor) => Some(self.quotient(node.operands[0], divisor)),
            Step::Low(count) => {
                let unit = BigInt::ONE << count;
                Some(format!(
                    "(- t{first} (* {unit} {}))",
                    self.quotient(node.operands[0], &unit)
                ))
            }
            Step::And | Step::Or | Step::Xor => {
                Some(format!("(word{:?} t{first} t{second})", node.step))
            }
            Step::Select => Some(format!("(ite b{first} t{second} t{third})")),
            Step::Table(entries) => {
                let entries = Vec::from_iter(entries.iter().map(numeral));
                Some(choices(&entries, 0, &|middle| {
                    format!("(>= t{first} {middle})")
                }))
            }
            Step::Input(..) | Step::Root(_) | Step::Remainder(_) => None,
            Step::Not | Step::Less | Step::Equal => unreachable!("these are truths"),
        };
        if let Some(definition) = &definition {
            self.line(format_args!("(assert (= t{own} {definition}))"));
        }
        if definition.is_none()
            || gives_truth
            || matches!(node.step, Step::Product | Step::And | Step::Or | Step::Xor)
        {
            let [low, high] = [&node.range.low, &node.range.high].map(numeral);
            self.line(format_args!("(assert (<= {low} t{own} {high}))"));
        }
        if gives_truth {
            self.line(format_args!(
                "(declare-const b{own} Bool)\n(assert (= b{own} (>= t{own} 1)))"
            ));
        }
    }

    /// A case for each value of the narrower factor.
    fn product_by_cases(&self, node: &Node) -> String {
        let mut factors = node.operands.clone();
        factors.sort_by_key(|&factor| self.terms.width(factor));
        let (Range { low, high }, short, long) =
            (self.terms.range(factors[0]), factors[0].0, factors[1].0);
        let values =
            std::iter::successors(Some(low.clone()), |last| (*last < high).then(|| last + 1));
        let multiples =
            Vec::from_iter(values.map(|value| format!("(* {} t{long})", numeral(&value))));
        choices(&multiples, 0, &|middle| {
            format!("(>= t{short} {})", numeral(&(&low + middle)))
        })
    }
}
