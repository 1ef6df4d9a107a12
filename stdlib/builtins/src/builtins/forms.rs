//! Exact formulas and expansions.

use num_bigint::BigInt;
use radicand_numbers::real::Style;
use radicand_numbers::{Context, Error, Number, Result, expansions};

use super::call::Call;
use super::{Builtin, X, default, optional, required};
use crate::{Tuple, Value};

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "exact",
        parameters: &[X, default("style", "\"text\"")],
        help: "x as a simplified formula, in a text that reads back as x. `style` is \"text\", \
               \"unicode\" or \"latex\". A tuple gives a tuple of texts.",
        example: ("exact(1/(1 + sqrt(2)))", "-1 + sqrt(2)"),
        hardware: None,
        function: |call| {
            let style = call.choice(1, &Style::NAMES, r#""text", "unicode" or "latex""#)?;
            formulas(call.value(0), style, call.context).map_err(|error| error.at(0))
        },
    },
    Builtin {
        name: "repeating",
        parameters: &[X],
        help: "A fraction as a decimal with its period in brackets, as a text.",
        example: ("repeating(1/6)", "0.1(6)"),
        hardware: None,
        function: |call| {
            Ok(expansions::repeating_decimal(&call.rational(0)?, call.context)?.into())
        },
    },
    Builtin {
        name: "continued_fraction",
        parameters: &[X, optional("terms")],
        help: "The terms of the continued fraction of x, or the first so many. An irrational x \
               needs `terms`.",
        example: ("continued_fraction(cbrt(2), 8)", "(1, 3, 1, 5, 1, 1, 4, 1)"),
        hardware: None,
        function: continued_fraction,
    },
    Builtin {
        name: "period",
        parameters: &[X],
        help: "The terms that repeat in the continued fraction of a quadratic irrational.",
        example: ("period(sqrt(7))", "(1, 1, 1, 4)"),
        hardware: None,
        function: |call| match expansions::period(call.number(0)?, Tuple::admit, call.context)? {
            Some(terms) => integers(terms),
            None => Err(call.refuse(0, "a quadratic irrational, such as `(1 + sqrt(5))/2`")),
        },
    },
    Builtin {
        name: "approximate",
        parameters: &[X, required("max_denominator")],
        help: "The fraction closest to x among those with no greater denominator.",
        example: ("approximate(sqrt(2), 100)", "140/99"),
        hardware: None,
        function: |call| {
            let (number, bound) = (call.number(0)?, call.at_least(1, 1)?.into());
            Ok(expansions::closest_fraction(number, &bound, call.context)?.into())
        },
    },
];

fn formulas(value: &Value, style: Style, context: &Context) -> Result<Value> {
    context.check()?;
    let Value::Tuple(tuple) = value else {
        return Ok(value.number()?.formula(style, context)?.into());
    };
    let items = (tuple.items().iter()).map(|item| formulas(item, style, context));
    Value::tuple(items.collect::<Result<_>>()?)
}

fn integers(terms: Vec<BigInt>) -> Result<Value> {
    Value::tuple(
        terms
            .into_iter()
            .map(|term| Number::from(term).into())
            .collect(),
    )
}

fn continued_fraction(call: &mut Call) -> Result<Value> {
    let (number, context) = (call.number(0)?, call.context);
    if call.has(1) {
        return integers(expansions::leading_terms(
            number,
            call.count(1, 0)?,
            Tuple::admit,
            context,
        )?);
    }
    match number.rational(context)? {
        Some(parts) => integers(expansions::terms_of_fraction(&parts, context)?),
        None => Err(Error::EndlessExpansion),
    }
}
