//! The power of two that scales a computed integer: a constant, plus multiples of some integers of
//! the program. It is added up only where a shift or a float needs it.

use super::program::{Code, Program};
use crate::circuit::Range;

#[derive(Clone, Copy)]
struct Term {
    factor: i64,
    code: Code,
    /// The least and the greatest value of the code, wherever it matters.
    ends: [i64; 2],
}

#[derive(Clone, Default)]
pub struct Exponent {
    pub constant: i64,
    terms: Vec<Term>,
}

impl From<i64> for Exponent {
    fn from(constant: i64) -> Self {
        let terms = Vec::new();
        Self { constant, terms }
    }
}

impl Exponent {
    pub fn of(code: Code, ends: [i64; 2]) -> Self {
        match ends[0] == ends[1] {
            true => ends[0].into(),
            false => Self {
                constant: 0,
                terms: vec![Term {
                    factor: 1,
                    code,
                    ends,
                }],
            },
        }
    }

    pub fn is_fixed(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn plus(mut self, other: impl Into<Self>) -> Self {
        let other = other.into();
        self.constant += other.constant;
        for term in other.terms {
            match self.terms.iter_mut().find(|own| own.code == term.code) {
                Some(own) => own.factor += term.factor,
                None => self.terms.push(term),
            }
        }
        self.terms.retain(|term| term.factor != 0);
        self
    }

    pub fn times(mut self, factor: i64) -> Self {
        self.constant *= factor;
        self.terms.iter_mut().for_each(|term| term.factor *= factor);
        self
    }

    /// Its least and its greatest value.
    pub fn ends(&self) -> [i64; 2] {
        self.terms
            .iter()
            .fold([self.constant; 2], |[low, high], term| {
                let [first, last] = term.ends.map(|end| end * term.factor);
                [low + first.min(last), high + first.max(last)]
            })
    }

    pub fn only_rises(&self) -> bool {
        self.terms.iter().all(|term| term.factor > 0)
    }

    /// A number that is at most the exponent, and near it. If possible, one that saves an adder.
    pub fn floor(&self) -> i64 {
        let [low, high] = self.ends();
        match (0..=(high - low) / 8).contains(&(low - self.constant)) {
            true => self.constant,
            false => low,
        }
    }

    /// The exponent less `base`.
    pub fn above(&self, base: i64, program: &mut Program) -> Code {
        let constant = self.constant - base;
        let (rising, falling): (Vec<Term>, _) = self.terms.iter().partition(|term| term.factor > 0);
        let mut sum = program.constant(0);
        let multiple = |program: &mut Program, term: Term| {
            let factor = program.constant(term.factor.abs());
            program.multiply(factor, term.code)
        };
        for term in rising {
            let term = multiple(program, term);
            sum = program.add(sum, term);
        }
        sum = program.add_constant(sum, constant);
        for term in falling {
            let term = multiple(program, term);
            sum = program.subtract(sum, term);
        }
        let [low, high] = self.ends();
        program.wrap(sum, Range::new(low - base, high - base).shape())
    }

    /// The same in words, for a comment, where `{12}` stands for the name of step 12.
    pub fn describe(&self) -> String {
        let terms = self
            .terms
            .iter()
            .map(|term| match (term.factor, term.code.0) {
                (1, step) => format!(" + {{{step}}}"),
                (-1, step) => format!(" - {{{step}}}"),
                (factor @ 0.., step) => format!(" + {factor}*{{{step}}}"),
                (factor, step) => format!(" - {}*{{{step}}}", -factor),
            });
        match self.is_fixed() {
            true => format!("2^{}", self.constant),
            false => format!("2^({}{})", self.constant, String::from_iter(terms)),
        }
    }
}
