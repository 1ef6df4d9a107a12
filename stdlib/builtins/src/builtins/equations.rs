//! Equations, and the polynomials of numbers.

use radicand_numbers::equation::{self, RationalFunction};
use radicand_numbers::{Error, Number, Result, Unsolvable};

use super::call::{Call, pair};
use super::{Builtin, Hardware, X, default, required};
use crate::Value;

pub const BUILTINS: &[Builtin] = &[
    // Lowering makes the call: it passes the difference of the two sides, and a new unknown.
    Builtin {
        name: "solve",
        parameters: &[required("equation"), required("unknown")],
        help: "The distinct real solutions of `left == right`, ascending, as exact numbers. The \
               second argument names the unknown, which is known only inside the call. Both sides \
               may apply `+ - * /` and integer powers to it.",
        example: ("solve(x + 6/x == 5, x)", "(2, 3)"),
        hardware: None,
        function: |call| {
            let Value::Unknown(unknown) = call.value(1) else {
                return Err(call.refuse(1, "the unknown, which the equation must not assign"));
            };
            let difference = call.value(0).in_terms_of(unknown, call.context)?;
            let zeros = difference.zeros(call.context)?;
            Value::tuple(zeros.into_iter().map(Value::from).collect())
        },
    },
    Builtin {
        name: "real_roots",
        parameters: &[required("coefficients"), default("multiplicity", "false")],
        help: "The distinct real roots of a polynomial, ascending, as exact numbers. The \
               coefficients are a tuple of numbers, highest power first. With `multiplicity=true`, \
               pairs `(root, count)`.",
        example: (
            "real_roots((2, -3, -4, 6))",
            "(-1.41421356237309504880..., 1.41421356237309504880..., 1.5)",
        ),
        hardware: None,
        function: real_roots,
    },
    Builtin {
        name: "minimal_polynomial",
        parameters: &[X],
        help: "The irreducible polynomial that has x as a root. Its coefficients are integers with \
               no common factor, highest power first, and the first is positive.",
        example: ("minimal_polynomial(sqrt(2) + sqrt(3))", "(1, 0, -10, 0, 1)"),
        hardware: None,
        function: |call| {
            let coefficients = equation::minimal_polynomial(call.number(0)?, call.context)?;
            let numbers = coefficients.into_iter().map(Number::from);
            Value::tuple(numbers.map(Value::from).collect())
        },
    },
];

/// What `solve` gives its unknown as a value. It cannot be reached by name.
pub static UNKNOWN: Builtin = Builtin {
    name: "unknown",
    parameters: &[required("name")],
    help: "A new unknown.",
    example: ("solve(2*x == 1, x)", "(0.5,)"),
    hardware: None,
    function: |call| Ok(RationalFunction::unknown(call.text(0)?).into()),
};

impl Builtin {
    /// An error of this built-in. If it was given the unknown, the error says what it would do to it.
    #[cold]
    pub fn explain(&self, error: Error) -> Error {
        if !matches!(error, Error::Unsolvable(Unsolvable::Other)) {
            return error;
        }
        Error::Unsolvable(match self.hardware {
            Some(Hardware::Root { .. } | Hardware::IntegerRoot { .. }) => Unsolvable::Root,
            Some(Hardware::Round(_) | Hardware::Digits | Hardware::Fit) => Unsolvable::Rounding,
            Some(Hardware::Absolute | Hardware::Sign | Hardware::Minimum | Hardware::Maximum) => {
                Unsolvable::Comparison
            }
            _ => Unsolvable::Other,
        })
    }
}

fn real_roots(call: &mut Call) -> Result<Value> {
    let Value::Tuple(tuple) = call.value(0) else {
        return Err(call.refuse(
            0,
            "a tuple of coefficients, such as `(1, 0, -2)` for x^2 - 2",
        ));
    };
    let coefficients = tuple.items().iter().map(|item| match item {
        Value::Number(number) => Ok(number),
        other => Err(other.unexpected("a tuple of numbers").at(0)),
    });
    let coefficients: Vec<_> = coefficients.collect::<Result<_>>()?;
    let with_counts = call.has(1) && call.value(1).boolean().map_err(|error| error.at(1))?;
    let roots = equation::real_roots(&coefficients, call.context)?.into_iter();
    let items = roots.map(|(root, count)| match with_counts {
        true => pair(root, count as i64),
        false => Ok(root.into()),
    });
    Value::tuple(items.collect::<Result<_>>()?)
}
