//! Loops that do less than they seem to.

use std::collections::HashSet;

use radicand_builtins::Value;
use radicand_grammar::ast::{Comparison, Expression, Kind, Sequence, UnaryOperator};
use radicand_numbers::{Context, Number};

use super::{Callee, Lint};
use crate::lower::binary;
use crate::with_stack;

/// The built-ins that are called for their effect, and not for a value.
const ACTIONS: [&str; 3] = ["print", "assert", "steps"];

/// The ends of a range are worked out before the script runs, but only up to this size.
const LARGEST_CONSTANT_BITS: u64 = 1 << 13;

impl<'a> Lint<'a> {
    /// Unlike bc, and unlike the top level, a loop prints none of its values.
    pub(super) fn dropped_values(&mut self, body: &'a Expression) {
        let mut pending = vec![body];
        while let Some(statement) = pending.pop() {
            match &statement.kind {
                Kind::Block(statements) => pending.extend(statements),
                Kind::If(branches, otherwise) => {
                    pending.extend(branches.iter().map(|it| &it.1).chain(otherwise.as_deref()));
                }
                Kind::While(..) | Kind::For(..) => {}
                _ if self.acts(statement) => {}
                kind => {
                    let written = self.quote(statement.span);
                    let other = match kind {
                        Kind::Compare(_, links) if links[0].operator == Comparison::Equal => {
                            "`=` in place of `==` to assign".to_owned()
                        }
                        _ => format!("`_ = {written}` to drop it on purpose"),
                    };
                    self.warn(
                        statement.span,
                        "this value is computed and dropped: a loop prints nothing by itself"
                            .to_owned(),
                        format!("write `print({written})` to see it, or {other}"),
                    );
                }
            }
        }
    }

    /// Whether a statement may do more than give a value.
    fn acts(&self, statement: &'a Expression) -> bool {
        let jumps_or_assigns = statement.walk().any(|part| {
            use Kind::{Assign, Break, Continue, For, Return, Update};
            matches!(
                part.kind,
                Assign(..) | Update(..) | For(..) | Break | Continue | Return(_)
            )
        });
        if jumps_or_assigns {
            return true;
        }
        let (mut pending, mut seen) = (vec![statement], HashSet::new());
        while let Some(code) = pending.pop() {
            for part in code.walk() {
                let Kind::Call(name, _) = &part.kind else {
                    continue;
                };
                match self.callee(name) {
                    Some(Callee::Builtin(builtin)) if !ACTIONS.contains(&builtin.name) => {}
                    Some(Callee::Defined(function)) if function.span.is_in_library() => {}
                    // A call checks a result type, as `assert` would.
                    Some(Callee::Defined(function)) if function.result.is_none() => {
                        pending.extend(seen.insert(&name.text).then_some(&function.body));
                    }
                    _ => return true,
                }
            }
        }
        false
    }

    pub(super) fn backward_range(&mut self, sequence: &Sequence) {
        let Sequence::Range {
            start,
            end,
            inclusive,
            step,
        } = sequence
        else {
            return;
        };
        let context = Context {
            max_bits: LARGEST_CONSTANT_BITS,
            ..Context::default()
        };
        let directions = || {
            let length = constant(end, &context)?.subtract(&constant(start, &context)?, &context);
            let stride = step
                .as_ref()
                .map_or(Some(Number::ONE), |it| constant(it, &context))?;
            Some((
                length.ok()?.sign(&context).ok()?,
                stride.sign(&context).ok()?,
            ))
        };
        if !directions().is_some_and(|(ahead, going)| ahead.is_ne() && ahead == going.reverse()) {
            return;
        }
        let (first, last) = (self.quote(start.span), self.quote(end.span));
        let dots = if *inclusive { "..=" } else { ".." };
        let hint = match step {
            None => format!(
                "write `{first}{dots}{last} step -1` to count down from {first}, \
                 or `{last}{dots}{first}` to count up from {last}"
            ),
            Some(_) => format!(
                "change the sign of the step to start at {first}, or swap the ends to start at {last}"
            ),
        };
        let message = "this range runs backwards, so it is empty".to_owned();
        self.warn(
            start.span.to(step.as_deref().unwrap_or(end).span),
            message,
            hint,
        );
    }
}

/// The value of arithmetic on literals, as long as it is plainly rational.
fn constant(expression: &Expression, context: &Context) -> Option<Number> {
    let part = |part| with_stack(|| constant(part, context));
    match &expression.kind {
        Kind::Number(text) => Number::parse(text, context).ok(),
        Kind::Unary(UnaryOperator::Negate, size) => part(size)?.negate(context).ok(),
        Kind::Arithmetic(first, links) => links.iter().try_fold(part(first)?, |left, link| {
            let (left, right) = (left.into(), part(&link.operand)?.into());
            match binary(link.operator).apply(&left, &right, context) {
                Ok(Value::Number(result)) if result.is_plainly_rational() => Some(result),
                _ => None,
            }
        }),
        _ => None,
    }
}
