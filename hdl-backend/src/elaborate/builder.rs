//! The circuit under construction, with the errors that it raises and the limits on its making.

use num_rational::BigRational;
use radicand_interp::ir::Span;
use radicand_interp::{Callable, Diagnostic, with_stack};
use radicand_numbers::{Error, Number};

use crate::circuit::{Circuit, Range, Wire};
use crate::options::Options;
use crate::refusal::{MAX_STEPS, Refusal, check_size};

/// Only this many of the latest conditions narrow a variable, so that long code stays linear.
const FACTS_USED: usize = 16;

/// All that arithmetic needs. It knows nothing of variables, calls or loops.
pub struct Builder<'a> {
    pub callable: &'a Callable,
    pub options: Options,
    pub circuit: Circuit,
    pub guard: Guard,
    /// Each of these wires is high where the current function gives an error.
    pub errors: Vec<Wire>,
    /// The latest error that a path could not escape.
    pub certain_error: Option<Diagnostic>,
    steps: u64,
}

/// The inputs for which the current piece of the function runs.
#[derive(Clone)]
pub struct Guard {
    /// Does an input that calls the function come this way?
    pub active: Wire,
    /// Conditions whose truth is known here.
    pub facts: Vec<(Wire, bool)>,
}

impl Guard {
    /// Every input comes this way, as at the start of a function.
    pub fn open(circuit: &mut Circuit) -> Self {
        Self {
            active: circuit.truth(true),
            facts: Vec::new(),
        }
    }
}

pub enum Stop {
    /// No input gets past this point: it has jumped, or failed.
    PathEnds,
    Refused(Diagnostic),
}

pub type Flow<T> = Result<T, Stop>;

impl From<Diagnostic> for Stop {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::Refused(diagnostic)
    }
}

/// `None` if no input came out at the end.
pub fn survivor<T>(flow: Flow<T>) -> Flow<Option<T>> {
    match flow {
        Err(Stop::PathEnds) => Ok(None),
        other => other.map(Some),
    }
}

impl<'a> Builder<'a> {
    pub fn new(callable: &'a Callable, options: Options) -> Self {
        let mut circuit = Circuit::default();
        circuit.span = callable.entry().span;
        Self {
            callable,
            options,
            guard: Guard::open(&mut circuit),
            circuit,
            errors: Vec::new(),
            certain_error: None,
            steps: 0,
        }
    }

    pub fn refuse<T>(&self, refusal: Refusal) -> Flow<T> {
        Err(refusal.at(self.circuit.span, self.callable).into())
    }

    /// Counts work towards the limit on unrolling, and looks for an interruption.
    pub fn spend(&mut self, steps: usize) -> Flow<()> {
        self.steps = self.steps.saturating_add(steps as u64);
        self.callable.context().check().map_err(Diagnostic::from)?;
        match self.steps {
            ..=MAX_STEPS => Ok(()),
            _ => self.refuse(Refusal::TooManySteps),
        }
    }

    /// Inputs that get here and meet the condition give an error.
    pub fn fail_if(&mut self, condition: Wire) -> Flow<()> {
        if self.circuit.is(condition, 0) {
            return Ok(());
        }
        // Past a limit, conditions mean nothing.
        check_size(&self.circuit, self.callable)?;
        let raised = self.circuit.and(self.guard.active, condition);
        self.errors.push(raised);
        if self.circuit.is(condition, 1) {
            self.certain_error = Some(Refusal::AlwaysFails.at(self.circuit.span, self.callable));
            return Err(Stop::PathEnds);
        }
        self.guard.facts.push((condition, false));
        Ok(())
    }

    pub fn require(&mut self, condition: Wire) -> Flow<()> {
        let violated = self.circuit.not(condition);
        self.fail_if(violated)
    }

    pub fn require_nonzero(&mut self, divisor: Wire) -> Flow<()> {
        if self.circuit.is(divisor, 0) {
            return self.fold(Err(Error::DivisionByZero));
        }
        let zero = self.circuit.equals(divisor, 0);
        self.fail_if(zero)
    }

    /// The same integer, once any outside the range has been made an error.
    pub fn within(&mut self, integer: Wire, range: &Range) -> Flow<Wire> {
        let too_low = self.circuit.is_below(integer, range.low.clone());
        self.fail_if(too_low)?;
        let low_enough = self.circuit.is_below(integer, &range.high + 1);
        self.require(low_enough)?;
        Ok(self.circuit.narrow(integer, range))
    }

    pub fn diagnose(&self, error: Error) -> Diagnostic {
        match error {
            Error::Interrupted => error.into(),
            _ => (self.callable).diagnose(self.circuit.span, &error, error.hint()),
        }
    }

    /// The interpreter's result for constants. If that is an error, it is one for this path.
    pub fn fold<T>(&mut self, outcome: Result<T, Error>) -> Flow<T> {
        use Error::{Interrupted, Limit, TooLarge, Undecided, UndecidedFraction, UndecidedSize};
        outcome.map_err(|error| {
            let is_limit = matches!(
                error,
                Interrupted
                    | TooLarge(_)
                    | Limit { .. }
                    | Undecided { .. }
                    | UndecidedFraction { .. }
                    | UndecidedSize { .. }
                    | Error::UndecidedPolynomial { .. }
            );
            let diagnostic = self.diagnose(error);
            if is_limit {
                return diagnostic.into();
            }
            self.errors.push(self.guard.active);
            self.certain_error = Some(diagnostic);
            Stop::PathEnds
        })
    }

    /// `None` if the constant is irrational.
    pub fn ratio(&mut self, number: &Number) -> Flow<Option<BigRational>> {
        self.fold(number.to_rational(self.callable.context()))
    }

    /// Runs `task` with new nodes and refusals pointing at `span`.
    pub fn at<T>(&mut self, span: Span, task: impl FnOnce(&mut Self) -> Flow<T>) -> Flow<T> {
        let outer = self.enter(span);
        let flow = self.spend(1).and_then(|()| with_stack(|| task(self)));
        self.leave(outer, flow)
    }

    /// Moves to a span, and gives back the one before. In the library, it stays at the script's call.
    pub fn enter(&mut self, span: Span) -> Span {
        match span.is_in_library() {
            true => self.circuit.span,
            false => std::mem::replace(&mut self.circuit.span, span),
        }
    }

    /// Ends a task that ran at another span. A limit that it has passed overrules its outcome.
    pub fn leave<T>(&mut self, outer: Span, flow: Flow<T>) -> Flow<T> {
        self.circuit.span = outer;
        check_size(&self.circuit, self.callable)?;
        flow
    }

    /// A wire, with all that the conditions on this path say about it.
    pub fn on_this_path(&mut self, wire: Wire) -> Wire {
        let facts = self.guard.facts.iter().rev().take(FACTS_USED);
        facts.fold(wire, |wire, &(condition, truth)| {
            self.circuit.assuming(condition, truth, wire)
        })
    }
}
