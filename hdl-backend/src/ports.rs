//! From a function's parameters and result to its ports. Each number or boolean in them has one.

use std::collections::BTreeSet;

use radicand_builtins::Value;
use radicand_interp::ir::{DeclaredType, Expression, Function, Kind, Span, Type};
use radicand_interp::{Callable, Diagnostic};

use crate::design::Design;
use crate::refusal::{MAX_INPUTS, Refusal};

/// What the ports of a result are named after, unless the source names them.
const RESULT: &str = "result";

pub struct Input {
    /// The parameter's name, or the way to an item of it, such as `x[2]`.
    pub name: String,
    pub declared: Type,
    pub span: Span,
}

/// `x[2].real` as `x_2_real`.
pub fn identifier(name: &str) -> String {
    name.replace(['[', '.'], "_").replace(']', "")
}

/// In the order of their ports.
pub fn inputs(callable: &Callable) -> Result<Vec<Input>, Diagnostic> {
    let mut inputs = Vec::new();
    for parameter in &callable.entry().parameters {
        let span = parameter.span;
        let Some(declared) = &parameter.declared else {
            return Err(Refusal::Untyped(parameter.name.clone()).at(span, callable));
        };
        if inputs.len() + declared.count() > MAX_INPUTS {
            return Err(Refusal::TooManyInputs.at(span, callable));
        }
        let leaves = declared.leaves(&parameter.name).into_iter();
        inputs.extend(leaves.map(|(name, declared)| Input {
            name,
            declared,
            span,
        }));
    }
    Ok(inputs)
}

/// One value for each parameter, from one for each input port.
pub fn grouped<T, E>(
    callable: &Callable,
    inputs: Vec<T>,
    mut tuple: impl FnMut(Vec<T>) -> Result<T, E>,
) -> Result<Vec<T>, E> {
    let mut inputs = inputs.into_iter();
    let mut next = || inputs.next().expect("each input has a value");
    let parameters = callable.entry().parameters.iter();
    let types = parameters.filter_map(|parameter| parameter.declared.as_ref());
    types
        .map(|declared| declared.assemble(&mut next, &mut tuple))
        .collect()
}

/// What the interpreter gives where the input ports have these values.
pub fn interpret(callable: &Callable, inputs: Vec<Value>) -> Result<Value, Diagnostic> {
    let arguments = grouped(callable, inputs, Value::tuple)?;
    callable.call(&arguments, &mut std::io::sink())
}

/// The expression that gives a body its value.
pub(crate) fn last_expression(mut body: &Expression) -> &Expression {
    while let Kind::Block(statements) = &body.kind
        && let Some(last) = statements.last()
    {
        body = last;
    }
    body
}

/// The type after the entry's `->`, or that of the function which it ends by calling.
fn result_type(callable: &Callable) -> Option<&DeclaredType> {
    let functions = &callable.program().functions;
    let callee = |function: &&Function| match last_expression(&function.body).kind {
        Kind::Call(id, _) => Some(&*functions[id]),
        _ => None,
    };
    let chain = std::iter::successors(Some(callable.entry()), callee);
    (chain.take(functions.len() + 1)).find_map(|function| Some(&function.result.as_ref()?.0))
}

/// The type from which `count` outputs have their formats or their names, if there is one.
pub(crate) fn declared_result(callable: &Callable, count: usize) -> Option<&DeclaredType> {
    let is_own = callable.entry().result.is_some();
    result_type(callable).filter(|it| is_own || has_names_or_arrays(it) && it.count() == count)
}

fn has_names_or_arrays(declared: &DeclaredType) -> bool {
    match declared {
        DeclaredType::One(_) => false,
        DeclaredType::Tuple(items) => items.iter().any(has_names_or_arrays),
        DeclaredType::Array(..) | DeclaredType::Named(..) => true,
    }
}

/// A name for each output, such as `root` or `result[1][0]`. Plain tuples, however they nest, have
/// their items numbered straight through.
pub(crate) fn output_names(callable: &Callable, design: &Design) -> Vec<String> {
    let count = design.outputs.len();
    match declared_result(callable, count) {
        Some(declared) if has_names_or_arrays(declared) && declared.count() == count => {
            let named = format!("{RESULT}.");
            let shorten = |name: String| name.strip_prefix(&named).unwrap_or(&name).to_owned();
            let leaves = declared.leaves(RESULT).into_iter();
            leaves.map(|(name, _)| shorten(name)).collect()
        }
        _ if design.is_tuple => (0..count).map(|at| format!("{RESULT}[{at}]")).collect(),
        _ => vec![RESULT.to_owned()],
    }
}

/// Is this `result` or `result[3]`, which says no more than the position of an output does?
pub(crate) fn is_numbered_result(name: &str) -> bool {
    let rest = name
        .strip_prefix(RESULT)
        .map(|rest| rest.trim_matches(['[', ']']));
    let is_position = |rest: &str| name.ends_with(']') && rest.parse::<usize>().is_ok();
    rest.is_some_and(|rest| rest.is_empty() || is_position(rest))
}

/// The function as a heading shows it, after the globals that it has taken as constants.
pub(crate) fn source_lines(callable: &Callable, globals: &BTreeSet<usize>) -> Vec<String> {
    let mut lines = Vec::new();
    for &slot in globals {
        let value = match callable.global(slot) {
            Some(Value::Number(number)) => number.brief(callable.context()),
            other => format!("({})", other.map_or("no value", Value::kind)),
        };
        lines.push(format!("{} = {value}", callable.program().globals[slot]));
    }
    // A function that is defined inside the entry's own text is there already.
    let entry = callable.entry().span;
    let others = callable.definitions().into_iter();
    let apart = others.filter(|span| {
        span.source != entry.source || span.end <= entry.start || span.start >= entry.end
    });
    for span in apart.chain([entry]) {
        lines.extend(callable.source_text(span).lines().map(String::from));
    }
    lines
}
