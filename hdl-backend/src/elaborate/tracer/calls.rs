//! The built-ins that can be part of a formula, or round one. All others get exact arguments.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::{One, Zero};
use radicand_builtins::builtins::Hardware;
use radicand_interp::ir::Operator;
use radicand_numbers::Rounding;

use super::choices::Pick;
use super::nodes::is_number;
use super::operators::fraction;
use super::roundings::Steps;
use super::state::{Meaning, Recipe, Tracer};
use crate::elaborate::builder::{Builder, Flow};
use crate::elaborate::builtins::{Call, build};
use crate::elaborate::symbols::operators::operate;
use crate::elaborate::symbols::symbol::Symbol;
use crate::formula::Fraction;
use crate::refusal::Refusal;

impl Tracer {
    pub fn call(&mut self, builder: &mut Builder, mut call: Call<'static>) -> Flow<Symbol> {
        let is_constant = call.arguments.iter().all(|it| it.known().is_some());
        if self.max_error.is_none() || is_constant {
            return build(builder, &call);
        }
        let (builtin, spans) = (call.builtin, call.spans.clone());
        let recipe: Recipe = Rc::new(move |builder, arguments| {
            let (arguments, spans) = (arguments.to_vec(), spans.clone());
            build(
                builder,
                &Call {
                    builtin,
                    arguments,
                    spans,
                },
            )
        });
        if let Some(hardware) = builtin.hardware {
            if !matches!(hardware, Hardware::Minimum | Hardware::Maximum) {
                let options = self.all_exact(builder, &call.arguments[1..])?;
                call.arguments.splice(1.., options);
                call.arguments[0] = self.operand(builder, &call.arguments[0])?;
            }
            call.check_options(builder)?;
            if let Some(result) = self.apply(builder, hardware, &call, recipe.clone())? {
                return Ok(result);
            }
        }
        let arguments = self.all_exact(builder, &call.arguments)?;
        recipe(builder, &arguments)
    }

    /// `None` if the call is left to the exact circuit.
    fn apply(
        &mut self,
        builder: &mut Builder,
        hardware: Hardware,
        call: &Call,
        recipe: Recipe,
    ) -> Flow<Option<Symbol>> {
        let (first, arguments) = (&call.arguments[0], &call.arguments[..]);
        let whole = |mode| Some(Steps::new(BigRational::one(), mode));
        let (number, steps) = match hardware {
            Hardware::Root { exponent } | Hardware::IntegerRoot { exponent } => {
                let steps = match hardware {
                    Hardware::IntegerRoot { .. } => whole(Rounding::Truncate),
                    _ => places(builder, call, call.rounding())?,
                };
                let index = match exponent {
                    Some(fixed) => Some(Fraction::from(fixed as i64)),
                    None => fraction(builder, &arguments[1]),
                };
                let is_valid = |index: &Fraction| match hardware {
                    Hardware::IntegerRoot { .. } => index.is_integer() && *index.numer() > 0,
                    _ => !index.is_zero(),
                };
                let Some(index) = index.filter(is_valid).filter(|_| is_number(first)) else {
                    (self.opaque).extend(steps.map(|_| (builder.circuit.span, call.rounding())));
                    return Ok(None);
                };
                let base = self.node(builder, first)?;
                let root = Meaning::Real(self.power(builder, base, index.recip())?);
                // If the call rounds too, this symbol never leaves it, and its recipe is not asked.
                (self.defer(builder, root, arguments, recipe.clone()), steps)
            }
            Hardware::Digits => (first.clone(), places(builder, call, call.rounding())?),
            Hardware::Round(mode) => (first.clone(), places(builder, call, mode)?.or(whole(mode))),
            Hardware::Fit => return self.fit(builder, call, recipe).map(Some),
            Hardware::Absolute if self.is_real(builder, first)? => {
                let id = self.node(builder, first)?;
                let size = Meaning::Real(self.graph.absolute(id)?);
                (self.defer(builder, size, arguments, recipe.clone()), None)
            }
            Hardware::Minimum | Hardware::Maximum | Hardware::Sum | Hardware::Product => {
                return self.combine(builder, hardware, arguments);
            }
            // These only move the items of a tuple.
            Hardware::Slice | Hardware::Reverse | Hardware::Length if first.items().is_some() => {
                return recipe(builder, arguments).map(Some);
            }
            Hardware::FromFloat => return self.decode_float(builder, call, recipe),
            Hardware::ToFloat => return self.encode_float(builder, call, recipe),
            Hardware::FloatRoot => return self.float_root(builder, call, recipe),
            _ => return Ok(None),
        };
        Ok(Some(match steps {
            Some(steps) => self.round(builder, &number, steps, arguments, recipe)?,
            None => number,
        }))
    }

    /// Combines neighbours until one is left, as the exact circuit does.
    fn combine(
        &mut self,
        builder: &mut Builder,
        hardware: Hardware,
        arguments: &[Symbol],
    ) -> Flow<Option<Symbol>> {
        let mut round = match arguments {
            [only] if let Some(items) = only.items() => items.to_vec(),
            _ if matches!(hardware, Hardware::Sum | Hardware::Product) => return Ok(None),
            several => several.to_vec(),
        };
        if round.is_empty() || !round.iter().all(is_number) {
            return Ok(None);
        }
        while round.len() > 1 {
            let winners = round.chunks(2).map(|pair| match (pair, hardware) {
                ([first, second], Hardware::Sum) => {
                    self.operate(builder, Operator::Add, first, second)
                }
                ([first, second], Hardware::Product) => {
                    self.operate(builder, Operator::Multiply, first, second)
                }
                ([first, second], _) => self.pick(
                    builder,
                    Pick::Extreme(hardware == Hardware::Maximum),
                    [first, second],
                ),
                (bye, _) => Ok(bye[0].clone()),
            });
            round = winners.collect::<Flow<_>>()?;
        }
        Ok(round.pop())
    }
}

/// What the call's `digits` and `base` ask for, if it has them.
fn places(builder: &mut Builder, call: &Call, mode: Rounding) -> Flow<Option<Steps>> {
    let Some(places) = call.get("digits") else {
        return Ok(None);
    };
    let ten = Symbol::Known(10.into());
    let factor = operate(
        builder,
        Operator::Power,
        call.get("base").unwrap_or(&ten),
        places,
    )?;
    let unit = factor.constant(Refusal::NotConstant, builder)?.recip();
    Ok(Some(Steps::new(unit, mode)))
}
