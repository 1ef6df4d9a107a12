//! Lowers `solve(left == right, x)`. It gives x a slot of its own with a new unknown in it, evaluates
//! `left - right` as any other expression, and asks where that is zero.

use radicand_builtins::builtins::{Builtin, UNKNOWN};
use radicand_grammar::{Span, ast};

use super::Lowering;
use crate::error::{Fault, Faulty, LowerError, Problem, fault};
use crate::ir::{Expression, Kind, Link, Operator, Pattern};

const EXAMPLE: &str = "as in `solve(x^2 == 2, x)`";
const ONE_UNKNOWN: &str = "`solve` takes one equation in one unknown";
const SUBSTITUTE: &str = "give the other unknowns values, or write them in terms of this one";

fn slip(message: impl Into<String>, hint: impl Into<String>, span: Span) -> Box<Fault> {
    let (message, hint) = (message.into(), hint.into());
    fault(LowerError::Equation { message, hint }, span)
}

fn names_in(expression: &ast::Expression) -> impl Iterator<Item = &str> {
    expression.walk().filter_map(|part| match &part.kind {
        ast::Kind::Name(name) => Some(name.as_str()),
        _ => None,
    })
}

impl Lowering<'_> {
    pub(super) fn solve(
        &mut self,
        solve: &'static Builtin,
        arguments: &[ast::Argument],
        span: Span,
    ) -> Faulty<Kind> {
        let [equation, unknown] = self.equation_and_unknown(solve, arguments, span)?;
        let (left, right) = self.sides(equation)?;
        let name = match &unknown.kind {
            ast::Kind::Name(name) => name,
            ast::Kind::Tuple(_) => return Err(slip(ONE_UNKNOWN, SUBSTITUTE, unknown.span)),
            _ => {
                let hint = format!("write the name alone, with no quotes, {EXAMPLE}");
                return Err(slip("expected the name of the unknown", hint, unknown.span));
            }
        };
        if !names_in(equation).any(|used| used == name) {
            let hint = format!(
                "the unknown is known only inside the call, so pass it on to a function, as in `f({name})`"
            );
            let message = format!("the equation has no `{name}` in it");
            return Err(slip(message, hint, unknown.span));
        }

        // As in a comprehension, the name is local, and a `break` cannot leave.
        let outer = (self.locals.clone(), std::mem::take(&mut self.inside_loop));
        self.locals.insert(name.clone(), self.slots.len());
        let slot = self.new_slot(name);
        let mut lower = |side| {
            self.expression(side)
                .map_err(|it| as_second_unknown(it, name))
        };
        let (first, operand) = (Box::new(lower(left)?), lower(&right.operand)?);
        (self.locals, self.inside_loop) = outer;

        let at = |span, kind| Expression { kind, span };
        let link = Link {
            operator: Operator::Subtract,
            span: right.span,
            operand,
        };
        let difference = at(equation.span, Kind::Arithmetic(first, vec![link]));
        let name = at(unknown.span, Kind::Constant(name.clone().into()));
        let new = at(unknown.span, Kind::Builtin(&UNKNOWN, vec![Some(name)]));
        let arguments = [difference, at(unknown.span, Kind::Variable(slot))];
        Ok(Kind::Block(vec![
            at(span, Kind::Assign(Pattern::Place(slot), Box::new(new))),
            at(span, Kind::Builtin(solve, arguments.map(Some).into())),
        ]))
    }

    fn equation_and_unknown<'e>(
        &self,
        solve: &Builtin,
        arguments: &'e [ast::Argument],
        span: Span,
    ) -> Faulty<[&'e ast::Expression; 2]> {
        let mut given = [None; 2];
        for (order, ast::Argument { name, value }) in arguments.iter().enumerate() {
            let position = match name {
                None => order,
                Some(name) => solve.position(&name.text).ok_or_else(|| match order {
                    0 => {
                        let hint = "`=` assigns; write `==` between the two sides";
                        slip("an equation needs `==`", hint, name.span.to(value.span))
                    }
                    _ => {
                        let hint =
                            format!("it needs no first guess, and gives every solution, {EXAMPLE}");
                        let message = format!("`solve` has no parameter `{}`", name.text);
                        slip(message, hint, name.span)
                    }
                })?,
            };
            match given.get_mut(position) {
                Some(free @ None) => *free = Some(value),
                _ => {
                    let hint = format!("it gives every solution, and needs no range; {SUBSTITUTE}");
                    return Err(slip(ONE_UNKNOWN, hint, value.span));
                }
            }
        }
        match given {
            [Some(equation), Some(unknown)] => Ok([equation, unknown]),
            [Some(equation), None] => {
                self.sides(equation)?;
                let free = names_in(equation).find(|name| self.find_variable(name).is_none());
                let name = free.or(names_in(equation).next()).unwrap_or("x");
                let hint = format!("name it after the equation: `solve(…, {name})`");
                Err(slip("`solve` needs the name of the unknown", hint, span))
            }
            [None, _] => {
                let hint = format!("write two sides with `==` between them, {EXAMPLE}");
                Err(slip("`solve` needs an equation", hint, span))
            }
        }
    }

    fn sides<'e>(
        &self,
        equation: &'e ast::Expression,
    ) -> Faulty<(&'e ast::Expression, &'e ast::Link<ast::Comparison>)> {
        let is_equal = |link: &ast::Link<_>| link.operator == ast::Comparison::Equal;
        let is_comparison = |it: &ast::Expression| matches!(it.kind, ast::Kind::Compare(..));
        let (message, hint) = match &equation.kind {
            ast::Kind::Compare(left, links) => match &links[..] {
                [right] if is_equal(right) => return Ok((left, right)),
                _ if links.iter().all(is_equal) => (ONE_UNKNOWN, "write `==` only once"),
                _ => (
                    "`solve` takes an equation, not an inequality",
                    "solve it with `==`, and try a value between each two solutions",
                ),
            },
            ast::Kind::And(all) | ast::Kind::Or(all) | ast::Kind::Tuple(all)
                if all.iter().any(is_comparison) =>
            {
                (
                    ONE_UNKNOWN,
                    "solve one, and choose among its solutions, as in `[x for x in solve(…) if x > 0]`",
                )
            }
            ast::Kind::Tuple(_) => (
                "`solve` needs an equation",
                "`real_roots` takes a tuple of coefficients",
            ),
            ast::Kind::Text(_) => ("`solve` needs an equation", "write it without the quotes"),
            _ => (
                "`solve` needs an equation",
                "write `==` and the other side in the call itself, as in `solve(f(x) == 0, x)`",
            ),
        };
        Err(slip(message, hint, equation.span))
    }
}

/// A letter with no value in an equation is probably meant as a second unknown.
fn as_second_unknown(mut fault: Box<Fault>, unknown: &str) -> Box<Fault> {
    if let Problem::Lower(LowerError::Unknown { kind, name, hint }) = &mut fault.problem
        && *kind == "name"
        && hint.starts_with("give it a value")
    {
        *hint = format!(
            "`solve` takes one unknown, here `{unknown}`; give `{name}` a value first, as in `{name} = 2`"
        );
    }
    fault
}
