//! The meaning of each node of the IR.

use std::mem::{replace, take};

use radicand_builtins::{Range, Value};
use radicand_interp::ir::{
    Comparison, DeclaredType, Expression, Function, Kind, Link, Pattern, Place, Sequence, Type,
};
use radicand_interp::with_stack;

use super::Reader;
use super::paths::Frame;
use super::real::power_of_two;
use super::symbol::{Flow, Stop, Symbol, beyond};

const DEEPEST_CALL: usize = 256;
/// A `while` is followed for so many turns at which it may or may not go on.
const MOST_OPEN_TURNS: usize = 256;

impl Reader<'_> {
    pub fn call(&mut self, function: &Function, mut locals: Vec<Symbol>) -> Flow<Symbol> {
        if self.depth == DEEPEST_CALL {
            return beyond("a recursion with no plain end");
        }
        for (parameter, argument) in function.parameters.iter().zip(&locals) {
            if let Some(declared) = &parameter.declared {
                self.require_type(argument, declared)?;
            }
        }
        locals.resize(function.locals.len(), Symbol::NOTHING);
        let frame = Frame::new(self.terms, self.is_here(), locals);
        let caller = replace(&mut self.frame, frame);
        self.depth += 1;
        let flow = self.evaluate(&function.body);
        let last = self.survivor(flow)?;
        self.depth -= 1;
        let mut returns = replace(&mut self.frame, caller).returns;
        let last = last.or_else(|| Some(returns.pop()?.1)).ok_or(Stop::Fails)?;
        let result = (returns.iter().rev()).try_fold(last, |later, (is_taken, value)| {
            self.choose(*is_taken, value, &later)
        })?;
        if let Some((declared, _)) = &function.result {
            self.require_type(&result, declared)?;
        }
        Ok(result)
    }

    fn require_type(&mut self, symbol: &Symbol, declared: &DeclaredType) -> Flow<Symbol> {
        self.each(std::slice::from_ref(symbol), &mut |this, symbol| {
            match (declared.only(), symbol[0].items()) {
                (Some(Type::Boolean), _) => drop(this.truth(&symbol[0])?),
                (Some(only), _) => {
                    let steps = this
                        .real(&symbol[0])?
                        .times(&power_of_two(only.fraction_bits().into()));
                    let (low, high) = only.steps();
                    this.integer_within(
                        &this.of_number(steps),
                        &radicand_hdl::circuit::Range { low, high },
                    )?;
                }
                (None, Some(items)) if items.len() == declared.items().len() => {
                    for (item, declared) in items.iter().zip(declared.items()) {
                        this.require_type(item, declared)?;
                    }
                }
                (None, _) => return Err(Stop::Fails),
            }
            Ok(Symbol::NOTHING)
        })
    }

    /// Like [`Self::evaluate`], for a place where it is an error to have no value.
    fn value(&mut self, expression: &Expression) -> Flow<Symbol> {
        let symbol = self.evaluate(expression)?;
        self.present(symbol)
    }

    fn present(&mut self, symbol: Symbol) -> Flow<Symbol> {
        self.each(&[symbol], &mut |_, symbol| match &symbol[0] {
            Symbol::Known(Value::Nothing) => Err(Stop::Fails),
            other => Ok(other.clone()),
        })
    }

    fn values<'e>(
        &mut self,
        expressions: impl IntoIterator<Item = &'e Expression>,
    ) -> Flow<Vec<Symbol>> {
        expressions.into_iter().map(|it| self.value(it)).collect()
    }

    fn evaluate(&mut self, expression: &Expression) -> Flow<Symbol> {
        with_stack(|| match &expression.kind {
            Kind::Constant(value) => Ok(Symbol::Known(value.clone())),
            Kind::Variable(place) => self.read(*place),
            Kind::Unary(operator, operand) => {
                let operand = self.value(operand)?;
                self.each(&[operand], &mut |this, operand| {
                    this.unary(*operator, &operand[0])
                })
            }
            Kind::Arithmetic(first, links) => {
                let first = self.value(first)?;
                links.iter().try_fold(first, |left, link| {
                    let right = self.value(&link.operand)?;
                    self.operate(link.operator, &left, &right)
                })
            }
            Kind::Compare(first, links) => {
                let first = self.value(first)?;
                self.chain(&first, links)
            }
            Kind::And(operands) => self.until(false, operands),
            Kind::Or(operands) => self.until(true, operands),
            Kind::Tuple(items) => Symbol::tuple(self.values(items)?),
            Kind::Index(tuple, index) => {
                let (tuple, index) = (self.value(tuple)?, self.value(index)?);
                self.item(&tuple, &index)
            }
            Kind::Builtin(builtin, given) => {
                let arguments = given
                    .iter()
                    .map(|it| it.as_ref().map_or(Ok(Symbol::NOTHING), |it| self.value(it)));
                let arguments = arguments.collect::<Flow<Vec<_>>>()?;
                self.builtin(builtin, &arguments)
            }
            Kind::Call(id, arguments) => {
                let arguments = self.values(arguments)?;
                match Symbol::all_known(&arguments) {
                    Some(values) => Ok(Symbol::Known(self.callable.call_function(
                        *id,
                        &values,
                        &mut std::io::sink(),
                    )?)),
                    None => self.call(&self.callable.program().functions[*id], arguments),
                }
            }
            Kind::If(branches, otherwise) => self.branch(branches, otherwise.as_deref()),
            Kind::Block(statements) => {
                (statements.iter()).try_fold(Symbol::NOTHING, |_, it| self.evaluate(it))
            }
            Kind::Assign(pattern, value) => {
                let value = self.value(value)?;
                self.assign(pattern, value)
            }
            Kind::While(condition, body) => self.while_loop(condition, body),
            Kind::For(pattern, sequence, body) => self.for_loop(pattern, sequence, body),
            Kind::Break => {
                self.frame.breaks.push(self.frame.path.clone());
                Err(Stop::Ends)
            }
            Kind::Continue => {
                self.frame.continues.push(self.frame.path.clone());
                Err(Stop::Ends)
            }
            Kind::Return(value) => {
                let value = value
                    .as_ref()
                    .map_or(Ok(Symbol::NOTHING), |it| self.evaluate(it))?;
                self.frame.returns.push((self.frame.path.is_active, value));
                Err(Stop::Ends)
            }
        })
    }

    fn read(&mut self, place: Place) -> Flow<Symbol> {
        self.present(match place {
            Place::Local(slot) => self.frame.path.locals[slot].clone(),
            Place::Global(slot) => {
                Symbol::Known(self.callable.global(slot).cloned().unwrap_or_default())
            }
        })
    }

    fn assign(&mut self, pattern: &Pattern, value: Symbol) -> Flow<Symbol> {
        match pattern {
            Pattern::Place(Place::Global(_)) => unreachable!("a function assigns only its locals"),
            Pattern::Place(Place::Local(slot)) => self.frame.path.locals[*slot] = value,
            Pattern::Item(place, indices, _) => {
                let (indices, tuple) = (self.values(indices)?, self.read(*place)?);
                let changed = self.with_item(&tuple, &indices, &value)?;
                self.assign(&Pattern::Place(*place), changed)?;
            }
            Pattern::Tuple(patterns, _) => {
                self.each(&[value], &mut |this, value| {
                    let items = value[0]
                        .items()
                        .filter(|items| items.len() == patterns.len());
                    let mut pairs = patterns.iter().zip(items.ok_or(Stop::Fails)?.to_vec());
                    pairs.try_fold(Symbol::NOTHING, |_, (pattern, item)| {
                        this.assign(pattern, item)
                    })
                })?;
            }
        }
        Ok(Symbol::NOTHING)
    }

    fn chain(&mut self, left: &Symbol, links: &[Link<Comparison>]) -> Flow<Symbol> {
        let Some((link, later)) = links.split_first() else {
            return Ok(Symbol::Known(true.into()));
        };
        let right = self.value(&link.operand)?;
        let holds = self.compare(link.operator, left, &right)?;
        self.fork(holds, &mut |this, holds| match holds {
            true => this.chain(&right, later),
            false => Ok(Symbol::Known(false.into())),
        })
    }

    /// `and` stops at the first false operand, and `or` at the first true one.
    fn until(&mut self, deciding: bool, operands: &[Expression]) -> Flow<Symbol> {
        let Some((first, later)) = operands.split_first() else {
            return Ok(Symbol::Known((!deciding).into()));
        };
        let first = self.value(first)?;
        let condition = self.truth(&first)?;
        self.fork(condition, &mut |this, truth| match truth == deciding {
            true => Ok(Symbol::Known(deciding.into())),
            false => this.until(deciding, later),
        })
    }

    fn branch(
        &mut self,
        branches: &[(Expression, Expression)],
        otherwise: Option<&Expression>,
    ) -> Flow<Symbol> {
        let Some(((condition, body), later)) = branches.split_first() else {
            return otherwise.map_or(Ok(Symbol::NOTHING), |body| self.evaluate(body));
        };
        let condition = self.value(condition)?;
        let condition = self.truth(&condition)?;
        self.fork(condition, &mut |this, is_taken| match is_taken {
            true => this.evaluate(body),
            false => this.branch(later, otherwise),
        })
    }

    /// Follows the body once for each time that `prepare` says so.
    fn repeat(
        &mut self,
        body: &Expression,
        mut prepare: impl FnMut(&mut Self) -> Flow<bool>,
    ) -> Flow<Symbol> {
        let outer = (
            take(&mut self.frame.breaks),
            take(&mut self.frame.continues),
        );
        let mut turns = || {
            while prepare(self)? {
                self.allowance.check()?;
                let flow = self.evaluate(body);
                let goes_on = self.survivor(flow)?.is_some();
                let continues = take(&mut self.frame.continues);
                self.gather(continues, goes_on)?;
            }
            Ok(())
        };
        let flow = turns();
        let goes_on = self.survivor(flow)?.is_some();
        let breaks = replace(&mut self.frame.breaks, outer.0);
        self.frame.continues = outer.1;
        self.gather(breaks, goes_on).map(|()| Symbol::NOTHING)
    }

    fn while_loop(&mut self, condition: &Expression, body: &Expression) -> Flow<Symbol> {
        let mut open_turns = 0;
        self.repeat(body, |this| {
            let condition = this.value(condition)?;
            if let Some(value) = condition.known() {
                return Ok(value.boolean()?);
            } else if open_turns == MOST_OPEN_TURNS {
                return beyond("a loop with no plain end");
            }
            open_turns += 1;
            let condition = this.truth(&condition)?;
            this.fork(condition, &mut |this, goes_on| {
                if goes_on {
                    return Ok(Symbol::NOTHING);
                }
                this.frame.breaks.push(this.frame.path.clone());
                Err(Stop::Ends)
            })?;
            Ok(true)
        })
    }

    fn for_loop(
        &mut self,
        pattern: &Pattern,
        sequence: &Sequence,
        body: &Expression,
    ) -> Flow<Symbol> {
        let context = self.context;
        let mut next: Box<dyn FnMut() -> Flow<Option<Symbol>>> = match sequence {
            Sequence::Items(tuple) => match self.value(tuple)?.items() {
                Some(items) => {
                    let mut items = Vec::from(&*items).into_iter();
                    Box::new(move || Ok(items.next()))
                }
                None => return beyond("a loop over what is no tuple"),
            },
            Sequence::Range {
                start,
                end,
                inclusive,
                step,
            } => {
                let given = self.values([start, end].into_iter().chain(step.as_deref()))?;
                let Some(given) = Symbol::all_known(&given) else {
                    return beyond("a loop with no plain end");
                };
                let number = |position: usize| {
                    given
                        .get(position)
                        .map_or(Ok(1.into()), |it| it.number().cloned())
                };
                let (start, end) = (number(0)?, number(1)?);
                if step.is_none() {
                    start.integer(context).and(end.integer(context))?;
                }
                let mut range = Range::new(start, end, *inclusive, number(2)?, context)?;
                Box::new(move || Ok(range.advance(context)?.map(|it| Symbol::Known(it.into()))))
            }
        };
        self.repeat(body, |this| match next()? {
            Some(item) => this.assign(pattern, item).map(|_| true),
            None => Ok(false),
        })
    }
}
