//! Which inputs get to a place in the source, and which have met an error on the way.
//!
//! An error does not end a path unless it is certain. What follows it means nothing, and does no
//! harm: the inputs concerned are already among the errors.

use std::mem::replace;

use radicand_hdl::circuit::Range;
use radicand_interp::with_stack;

use super::Reader;
use super::symbol::{Flow, Stop, Symbol, beyond};
use crate::proof::meaning::terms::{Term, Terms};

#[derive(Clone)]
pub struct Path {
    /// Which of the inputs that reach the call get here.
    pub is_active: Term,
    pub locals: Vec<Symbol>,
}

/// One call.
pub struct Frame {
    is_called: Term,
    pub path: Path,
    pub returns: Vec<(Term, Symbol)>,
    pub breaks: Vec<Path>,
    pub continues: Vec<Path>,
}

impl Frame {
    pub fn new(terms: &Terms, is_called: Term, locals: Vec<Symbol>) -> Self {
        let is_active = terms.constant(1);
        Self {
            is_called,
            path: Path { is_active, locals },
            returns: Vec::new(),
            breaks: Vec::new(),
            continues: Vec::new(),
        }
    }
}

pub type Arm<'a, 'b, T> = &'a mut dyn FnMut(&mut Reader<'b>, T) -> Flow<Symbol>;

impl<'b> Reader<'b> {
    pub fn is_here(&self) -> Term {
        self.terms
            .and(self.frame.is_called, self.frame.path.is_active)
    }

    pub fn fail_if(&mut self, condition: Term) -> Flow<()> {
        if self.terms.is(condition, 1) {
            return Err(Stop::Fails);
        } else if !self.terms.is(condition, 0) {
            self.error = self
                .terms
                .or(self.error, self.terms.and(self.is_here(), condition));
        }
        Ok(())
    }

    pub fn require(&mut self, condition: Term) -> Flow<()> {
        self.fail_if(self.terms.not(condition))
    }

    /// The term, with a range no wider than this one. That it stays within is left for the proof.
    pub fn expect_within(&mut self, term: Term, range: &Range) -> Term {
        let terms = self.terms;
        let is_outside = terms.not(terms.is_within(term, range));
        let is_void = terms.all([is_outside, self.is_here(), terms.not(self.error)]);
        self.is_void = terms.or(self.is_void, is_void);
        terms.clamp(term, range)
    }

    /// The value, if the path goes on.
    pub fn survivor<T>(&mut self, flow: Flow<T>) -> Flow<Option<T>> {
        match flow {
            Ok(value) => return Ok(Some(value)),
            Err(Stop::Fails) => self.error = self.terms.or(self.error, self.is_here()),
            Err(Stop::Ends) => {}
            Err(halt) => return Err(halt),
        }
        Ok(None)
    }

    /// Follows `arm(true)` where the condition holds, and `arm(false)` elsewhere.
    pub fn fork(&mut self, condition: Term, arm: Arm<'_, 'b, bool>) -> Flow<Symbol> {
        self.allowance.check()?;
        let terms = self.terms;
        let settled = (terms.value(condition).map(|_| terms.is(condition, 1)))
            .or_else(|| Some(self.branches.iter().find(|it| it.0 == condition)?.1));
        if let Some(truth) = settled {
            return with_stack(|| arm(self, truth));
        }
        let before = self.frame.path.clone();
        let mut follow = |this: &mut Self, truth: bool| {
            let taken = if truth {
                condition
            } else {
                terms.not(condition)
            };
            let entered = terms.and(before.is_active, taken);
            this.frame.path.is_active = entered;
            this.branches.push((condition, truth));
            let flow = with_stack(|| arm(this, truth));
            let value = this.survivor(flow)?;
            this.branches.pop();
            let path = replace(&mut this.frame.path, before.clone());
            Flow::Ok(value.map(|value| (path.is_active == entered, path, value)))
        };
        match (follow(self, true)?, follow(self, false)?) {
            (Some((first_is_whole, first, chosen)), Some((second_is_whole, second, other))) => {
                self.frame.path = second;
                self.join(condition, first)?;
                if first_is_whole && second_is_whole {
                    self.frame.path.is_active = before.is_active;
                }
                self.choose(condition, &chosen, &other)
            }
            (Some((_, path, value)), None) | (None, Some((_, path, value))) => {
                self.frame.path = path;
                Ok(value)
            }
            (None, None) => Err(Stop::Ends),
        }
    }

    /// Takes another path into the current one. The condition holds on that one, and not on this.
    fn join(&mut self, condition: Term, other: Path) -> Flow<()> {
        let pairs = other.locals.iter().zip(&self.frame.path.locals);
        let locals = pairs.map(|(theirs, own)| self.choose(condition, theirs, own));
        self.frame.path = Path {
            locals: locals.collect::<Flow<_>>()?,
            is_active: self.terms.or(self.frame.path.is_active, other.is_active),
        };
        Ok(())
    }

    /// Goes on with the paths that have jumped here, and with the current one if it has not ended.
    pub fn gather(&mut self, mut jumped: Vec<Path>, goes_on: bool) -> Flow<()> {
        if !goes_on {
            self.frame.path = jumped.pop().ok_or(Stop::Ends)?;
        }
        (jumped.into_iter().rev()).try_for_each(|path| self.join(path.is_active, path))
    }

    /// Applies an operation to each side of each operand that is a choice.
    pub fn each(
        &mut self,
        operands: &[Symbol],
        operation: &mut dyn FnMut(&mut Self, &[Symbol]) -> Flow<Symbol>,
    ) -> Flow<Symbol> {
        for (position, operand) in operands.iter().enumerate() {
            if let Symbol::Choice(condition, sides) = operand {
                return self.fork(*condition, &mut |this, truth| {
                    let mut operands = operands.to_vec();
                    operands[position] = sides[usize::from(!truth)].clone();
                    this.each(&operands, operation)
                });
            }
        }
        operation(self, operands)
    }

    /// Follows `arm` for each value in the range. The term has one of them, or there has been an error.
    pub fn by_cases(&mut self, term: Term, range: &Range, arm: Arm<'_, 'b, i64>) -> Flow<Symbol> {
        let range = self
            .terms
            .range(term)
            .overlap(range)
            .unwrap_or(range.clone());
        let (Ok(low), Ok(high)) = (i64::try_from(&range.low), i64::try_from(&range.high)) else {
            return beyond("so many cases");
        };
        if low == high {
            return arm(self, low);
        }
        let middle = low.midpoint(high + 1).max(low + 1).min(high);
        self.fork(
            self.terms.is_below(term, middle),
            &mut |this, is_lower| match is_lower {
                true => this.by_cases(term, &Range::new(low, middle - 1), arm),
                false => this.by_cases(term, &Range::new(middle, high), arm),
            },
        )
    }
}
