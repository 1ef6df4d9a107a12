//! What an expression stands for, when the inputs are unknown.

use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_hdl::circuit::Range;
use radicand_interp::{Cause, Diagnostic, with_stack};
use radicand_numbers::Number;

use super::Reader;
use super::fraction::Fraction;
use super::real::Real;
use crate::proof::meaning::allowance::Halt;
use crate::proof::meaning::terms::Term;

#[derive(Clone)]
pub enum Symbol {
    Known(Value),
    Truth(Term),
    Number(Rc<Real>),
    Tuple(Rc<[Symbol]>),
    /// The first where the condition holds, and the second elsewhere. They are too unlike to be one
    /// symbol, as two roots are, so each operation is applied to both.
    Choice(Term, Rc<[Symbol; 2]>),
}

pub enum Stop {
    /// Every input that gets here is an error.
    Fails,
    /// The path has jumped, or has been recorded as an error.
    Ends,
    Halt(Halt),
}

pub type Flow<T> = Result<T, Stop>;

pub fn beyond<T>(what: &str) -> Flow<T> {
    Err(Halt::Beyond(format!("the statement cannot express {what}")).into())
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Halt(halt)
    }
}

/// From the interpreter, which works out all that is constant.
impl From<Diagnostic> for Stop {
    fn from(error: Diagnostic) -> Self {
        match error.cause() {
            Cause::Error => Self::Fails,
            _ => Halt::Fatal(error).into(),
        }
    }
}

impl From<radicand_numbers::Error> for Stop {
    fn from(error: radicand_numbers::Error) -> Self {
        Diagnostic::from(error).into()
    }
}

impl Symbol {
    pub const NOTHING: Self = Self::Known(Value::Nothing);

    pub fn known(&self) -> Option<&Value> {
        match self {
            Self::Known(value) => Some(value),
            _ => None,
        }
    }

    pub fn all_known(symbols: &[Self]) -> Option<Vec<Value>> {
        symbols.iter().map(|it| it.known().cloned()).collect()
    }

    pub fn items(&self) -> Option<Rc<[Self]>> {
        match self {
            Self::Tuple(items) => Some(items.clone()),
            Self::Known(value) => Some(
                value
                    .items()
                    .ok()?
                    .iter()
                    .cloned()
                    .map(Self::Known)
                    .collect(),
            ),
            _ => None,
        }
    }

    pub fn tuple(items: Vec<Self>) -> Flow<Self> {
        Ok(match Self::all_known(&items) {
            Some(values) => Self::Known(Value::tuple(values)?),
            None => Self::Tuple(items.into()),
        })
    }

    pub fn is_truth(&self) -> bool {
        matches!(self, Self::Truth(_) | Self::Known(Value::Boolean(_)))
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Known(Value::Number(_)))
    }

    pub fn of_constant(value: impl Into<BigRational>) -> Self {
        Self::Known(Number::from(value.into()).into())
    }
}

impl Reader<'_> {
    pub fn of_truth(&self, truth: Term) -> Symbol {
        match self.terms.value(truth) {
            Some(_) => Symbol::Known(self.terms.is(truth, 1).into()),
            None => Symbol::Truth(truth),
        }
    }

    pub fn of_number(&self, number: impl Into<Real>) -> Symbol {
        let number = number.into();
        match number.rational.value(self.terms) {
            Some(value) if number.summands.is_empty() => Symbol::of_constant(value),
            _ => Symbol::Number(Rc::new(number)),
        }
    }

    pub fn of_integer(&self, integer: Term) -> Symbol {
        self.of_number(Fraction::whole(self.terms, integer))
    }

    pub fn truth(&mut self, symbol: &Symbol) -> Flow<Term> {
        match symbol {
            &Symbol::Truth(truth) => Ok(truth),
            Symbol::Known(value) => Ok(self.terms.constant(value.boolean()?)),
            Symbol::Choice(..) => {
                let truth = self.each(std::slice::from_ref(symbol), &mut |this, only| {
                    this.truth(&only[0]).map(|truth| this.of_truth(truth))
                })?;
                self.truth(&truth)
            }
            Symbol::Number(_) | Symbol::Tuple(_) => Err(Stop::Fails),
        }
    }

    pub fn real(&self, symbol: &Symbol) -> Flow<Real> {
        match symbol {
            Symbol::Number(number) => Ok(Real::clone(number)),
            Symbol::Known(value) => self.real_of_constant(value.number()?),
            Symbol::Truth(_) | Symbol::Tuple(_) => Err(Stop::Fails),
            Symbol::Choice(..) => beyond("a choice between unlike values here"),
        }
    }

    pub fn fraction(&self, symbol: &Symbol) -> Flow<Fraction> {
        let number = self.in_fixed_point(&self.real(symbol)?)?;
        match number.summands.is_empty() {
            true => Ok(number.rational),
            false => beyond("a root where a fraction is needed"),
        }
    }

    /// It is an error if the number is not whole.
    pub fn integer(&mut self, symbol: &Symbol) -> Flow<Term> {
        let cut = self.cut(&self.real(symbol)?)?;
        self.require(cut.is_exact)?;
        Ok(cut.floor)
    }

    /// It is an error if the number is not in the range.
    pub fn integer_within(&mut self, symbol: &Symbol, range: &Range) -> Flow<Term> {
        let integer = self.integer(symbol)?;
        self.require(self.terms.is_within(integer, range))?;
        Ok(integer)
    }

    pub fn at_least(&mut self, symbol: &Symbol, least: impl Into<BigInt>) -> Flow<Term> {
        let integer = self.integer(symbol)?;
        self.require(self.terms.is_at_least(integer, least))?;
        Ok(integer)
    }

    /// The first where the condition holds, and the second elsewhere.
    pub fn choose(&self, condition: Term, chosen: &Symbol, other: &Symbol) -> Flow<Symbol> {
        let terms = self.terms;
        let truth = |symbol: &Symbol| match *symbol {
            Symbol::Truth(truth) => Some(truth),
            Symbol::Known(Value::Boolean(truth)) => Some(terms.constant(truth)),
            _ => None,
        };
        if terms.value(condition).is_some() {
            return Ok(if terms.is(condition, 1) {
                chosen
            } else {
                other
            }
            .clone());
        } else if is_same(chosen, other) {
            return Ok(chosen.clone());
        } else if let (Some(chosen), Some(other)) = (truth(chosen), truth(other)) {
            return Ok(self.of_truth(terms.select(condition, chosen, other)));
        } else if chosen.is_number() && other.is_number() {
            let (chosen, other) = (self.real(chosen)?, self.real(other)?);
            if chosen.summands.is_empty() && other.summands.is_empty() {
                return Ok(self.of_number(chosen.rational.select(
                    terms,
                    condition,
                    &other.rational,
                )));
            } else if let Some([(own, chosen), (theirs, other)]) = self.as_roots(&chosen, &other) {
                let (is_minus, root) = (
                    terms.select(condition, own, theirs),
                    chosen.select(terms, condition, &other),
                );
                return Ok(self.of_number(self.bounded(is_minus, root)?));
            }
        } else if let (Some(chosen), Some(other)) = (chosen.items(), other.items())
            && chosen.len() == other.len()
        {
            let pairs = chosen.iter().zip(other.iter());
            let items =
                pairs.map(|(chosen, other)| with_stack(|| self.choose(condition, chosen, other)));
            return Symbol::tuple(items.collect::<Flow<_>>()?);
        }
        Ok(Symbol::Choice(
            condition,
            Rc::new([chosen.clone(), other.clone()]),
        ))
    }
}

/// Is one a copy of the other? Most variables are, on both sides of an `if`.
fn is_same(first: &Symbol, second: &Symbol) -> bool {
    use std::sync::Arc;
    match (first, second) {
        (Symbol::Known(Value::Nothing), Symbol::Known(Value::Nothing)) => true,
        (Symbol::Known(Value::Text(first)), Symbol::Known(Value::Text(second))) => {
            Arc::ptr_eq(first, second)
        }
        (Symbol::Known(Value::Tuple(first)), Symbol::Known(Value::Tuple(second))) => {
            Arc::ptr_eq(first, second)
        }
        (Symbol::Number(first), Symbol::Number(second)) => Rc::ptr_eq(first, second),
        (Symbol::Tuple(first), Symbol::Tuple(second)) => Rc::ptr_eq(first, second),
        (Symbol::Choice(own, first), Symbol::Choice(other, second)) => {
            own == other && Rc::ptr_eq(first, second)
        }
        _ => false,
    }
}
