//! Tuples, and texts as sequences of characters.

use std::cmp::Ordering;

use radicand_numbers::{Context, Number, Result};

use super::call::Call;
use super::{Builtin, Hardware, Parameter, X, optional, required};
use crate::operators::order;
use crate::{Comparison, Operator, Text, Tuple, Value};

const T: Parameter = required("t");
/// The bytes that a short text takes, with its allocations.
const TEXT_BYTES: usize = size_of::<Text>() + 64;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "len",
        parameters: &[T],
        help: "How many items a tuple has, or how many characters a text.",
        example: ("len((1, 2, 3))", "3"),
        hardware: Some(Hardware::Length),
        function: |call| {
            let length = call.value(0).length().map_err(|error| error.at(0))?;
            Ok((length as i64).into())
        },
    },
    Builtin {
        name: "sum",
        parameters: &[T],
        help: "The exact sum of some numbers; 0 for none.",
        example: ("sum(1/k for k in 1..=4)", "25/12"),
        hardware: Some(Hardware::Sum),
        function: |call| combine(call, 0, Operator::Add),
    },
    Builtin {
        name: "product",
        parameters: &[T],
        help: "The exact product of some numbers; 1 for none.",
        example: ("product([sqrt(2), sqrt(3), sqrt(6)])", "6"),
        hardware: Some(Hardware::Product),
        function: |call| combine(call, 1, Operator::Multiply),
    },
    Builtin {
        name: "sort",
        parameters: &[T],
        help: "A tuple of the same numbers, texts or tuples, ascending. Equal items keep their \
               order.",
        example: ("sort([3/2, 1.4, 1])", "(1, 1.4, 1.5)"),
        hardware: Some(Hardware::Sort),
        function: sort,
    },
    Builtin {
        name: "reverse",
        parameters: &[T],
        help: "A tuple or a text, backwards.",
        example: ("reverse([1, 2, 3])", "(3, 2, 1)"),
        hardware: Some(Hardware::Reverse),
        function: reverse,
    },
    Builtin {
        name: "any",
        parameters: &[T],
        help: "Whether some item is true. Over `… for …`, it stops at the first.",
        example: ("any(91 % d == 0 for d in 2..10)", "true"),
        hardware: Some(Hardware::Any),
        function: |call| until(call, true),
    },
    Builtin {
        name: "all",
        parameters: &[T],
        help: "Whether every item is true. Over `… for …`, it stops at the first that is not.",
        example: ("all(is_square(n) for n in [4, 9, 12])", "false"),
        hardware: Some(Hardware::All),
        function: |call| until(call, false),
    },
];

/// What `t[start..end]` calls. Like [`IN`], it cannot be reached by name.
pub static SLICE: Builtin = Builtin {
    name: "slice",
    parameters: &[T, optional("start"), optional("end"), required("inclusive")],
    help: "Part of a tuple or a text, or some bits of an integer.",
    example: ("[1, 2, 3][1..]", "(2, 3)"),
    hardware: Some(Hardware::Slice),
    function: |call| (call.value(0).clone()).into_slice(&call.arguments[1..], call.context),
};

pub static IN: Builtin = Builtin {
    name: "in",
    parameters: &[X, T],
    help: "Whether x is an item of a tuple, or a part of a text.",
    example: ("2 in [1, 2]", "true"),
    hardware: Some(Hardware::Contains),
    function: |call| {
        if let Value::Text(text) = call.value(1) {
            return Ok(text.contains(call.text(0)?).into());
        }
        for item in call.items(1)? {
            call.context.check()?;
            if Comparison::Equal.apply(call.value(0), item, call.context)? {
                return Ok(true.into());
            }
        }
        Ok(false.into())
    },
};

/// Combines the items in halves, which keeps the operands of each step alike in size.
fn combine(call: &Call, empty: i64, operator: Operator) -> Result<Value> {
    fn halves(items: &[Value], operator: Operator, context: &Context) -> Result<Value> {
        match items {
            [only @ (Value::Number(_) | Value::Unknown(_))] => return Ok(only.clone()),
            [other] => return Err(other.unexpected("a number").at(0)),
            _ => context.check()?,
        }
        let (first, second) = items.split_at(items.len() / 2);
        let first = halves(first, operator, context)?;
        operator.apply(&first, &halves(second, operator, context)?, context)
    }
    let (empty, context) = (Value::from(empty), call.context);
    match call.items(0)? {
        [] => Ok(empty),
        items => operator.apply(&empty, &halves(items, operator, context)?, context),
    }
}

fn until(call: &Call, deciding: bool) -> Result<Value> {
    for item in call.items(0)? {
        if item.boolean().map_err(|error| error.at(0))? == deciding {
            return Ok(deciding.into());
        }
    }
    Ok((!deciding).into())
}

fn reverse(call: &mut Call) -> Result<Value> {
    if let Value::Text(text) = call.value(0) {
        call.context.reserve(text.len() as u64)?;
        return Ok(String::from_iter(text.chars().rev()).into());
    }
    let items = call.items(0)?;
    Tuple::reserve(items.len() as u64, call.context)?;
    Value::tuple(items.iter().rev().cloned().collect())
}

fn sort(call: &mut Call) -> Result<Value> {
    let whole = call.value(0);
    let length = whole.length().map_err(|error| error.at(0))? as u64;
    Tuple::admit(length)?;
    // The copy, its keys, and room to sort it in. Each character becomes a text.
    let each = 3 * size_of::<Value>() + whole.items().map_or(TEXT_BYTES, |_| 0);
    call.context.reserve(length * each as u64)?;
    let word = |item: &Value| match *item {
        Value::Number(Number::Small(word)) => Some(word),
        _ => None,
    };
    if let Ok(items) = whole.items()
        && let Some(mut words) = items.iter().map(word).collect::<Option<Vec<_>>>()
    {
        words.sort_unstable();
        return Value::tuple(words.into_iter().map(Value::from).collect());
    }
    let items = match whole.items().ok().and_then(roughly_sorted) {
        Some(items) => items,
        None => whole.each()?.collect(),
    };
    Value::tuple(merge_sort(items, call.context)?)
}

/// Numbers in the order of the floats near them, so that sorting takes about one comparison for each.
fn roughly_sorted(items: &[Value]) -> Option<Vec<Value>> {
    let keyed = items.iter().map(|item| match item {
        Value::Number(number) => Some((number.hint()?, item)),
        _ => None,
    });
    let mut keyed = keyed.collect::<Option<Vec<_>>>()?;
    keyed.sort_by(|left, right| left.0.total_cmp(&right.0));
    Some(keyed.into_iter().map(|(_, item)| item.clone()).collect())
}

/// Our own sort, since those of `std` cannot stop at a comparison that fails or is interrupted.
fn merge_sort(mut items: Vec<Value>, context: &Context) -> Result<Vec<Value>> {
    let mut is_sorted = true;
    for pair in items.windows(2) {
        context.check()?;
        is_sorted = order(&pair[1], &pair[0], context)?.is_ge();
        if !is_sorted {
            break;
        }
    }
    if is_sorted {
        return Ok(items);
    }
    let second = items.split_off(items.len() / 2);
    let mut merged = Vec::with_capacity(items.len() + second.len());
    let first = merge_sort(items, context)?;
    let mut second = merge_sort(second, context)?.into_iter().peekable();
    for item in first {
        while let Some(other) = second.peek() {
            context.check()?;
            if order(other, &item, context)? != Ordering::Less {
                break;
            }
            merged.extend(second.next());
        }
        merged.push(item);
    }
    merged.extend(second);
    Ok(merged)
}
