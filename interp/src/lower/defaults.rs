//! Default values of parameters.
//!
//! Take `fn f(x, y=2*x)`. The call `f(3)` goes to a function made here, which takes only x, works
//! out y and calls the whole of f. So the IR has no defaults, and hardware needs no rule for them.

use std::sync::Arc;

use radicand_grammar::{Span, ast};

use super::{Lowering, for_assigned, parameters};
use crate::error::Faulty;
use crate::ir::{Expression, Function, Kind, Parameter, Pattern, Place};

impl Lowering<'_> {
    /// `bound` has an argument for each parameter, or `None` where the call leaves it out.
    pub(super) fn call_defined(
        &mut self,
        definition: &Arc<ast::Function>,
        mut bound: Vec<Option<Expression>>,
        span: Span,
    ) -> Faulty<Kind> {
        // A literal means the same anywhere, so the call can pass it itself.
        for (argument, parameter) in bound.iter_mut().zip(&definition.parameters) {
            use ast::Kind::{Boolean, Number, Text};
            if let (None, Some(default)) = (&argument, &parameter.default)
                && matches!(default.kind, Number(_) | Boolean(_) | Text(_))
            {
                let literal = argument.insert(self.expression(default)?);
                literal.span = span;
            }
        }
        let omitted = (0..bound.len()).filter(|&position| bound[position].is_none());
        let id = self.function_id(definition, omitted.collect());
        Ok(Kind::Call(id, bound.into_iter().flatten().collect()))
    }

    /// The function that a call goes to if it omits the parameters at these positions.
    pub(super) fn with_defaults(
        &mut self,
        definition: &Arc<ast::Function>,
        omitted: &[usize],
    ) -> Faulty<Function> {
        let span = definition.span;
        let node = |kind| Expression { kind, span };
        let given = (parameters(definition, self.sources)?
            .into_iter()
            .enumerate())
        .filter(|(position, _)| !omitted.contains(position))
        .map(|(_, parameter)| Parameter {
            declared: None,
            ..parameter
        });
        let given = Vec::from_iter(given);
        self.slots = given.iter().map(|it| it.name.clone()).collect();
        self.locals.clear();
        self.inside_function = false;

        let (mut body, mut arguments) = (Vec::new(), Vec::new());
        for (position, parameter) in definition.parameters.iter().enumerate() {
            let name = &parameter.name.text;
            let slot = match &parameter.default {
                Some(default) if omitted.contains(&position) => {
                    for_assigned(default, &mut |assigned| self.declare_local(assigned));
                    let value = self.boxed(default)?;
                    let place = self.new_slot(name);
                    body.push(node(Kind::Assign(Pattern::Place(place), value)));
                    self.slots.len() - 1
                }
                _ => position - body.len(),
            };
            // Only now can it be named, so a default sees just the parameters before its own.
            self.locals.insert(name.clone(), slot);
            arguments.push(node(Kind::Variable(Place::Local(slot))));
        }
        let whole = self.function_id(definition, Vec::new());
        body.push(node(Kind::Call(whole, arguments)));
        Ok(Function {
            name: definition.name.text.clone(),
            parameters: given,
            result: None,
            locals: std::mem::take(&mut self.slots),
            body: node(Kind::Block(body)),
            span,
        })
    }
}
