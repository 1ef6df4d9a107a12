//! The IR as text: one node a line, with its operands indented below it.

use radicand_builtins::Value;
use radicand_numbers::Context;

use crate::ir::{Expression, Function, Kind, Link, Pattern, Place, Program, Sequence};
use crate::with_stack;

/// Past this, more indentation would only make the text quadratic in size.
const DEEPEST_INDENT: usize = 60;

pub struct Listing<'a> {
    pub text: String,
    context: &'a Context,
}

/// What the slots are called.
#[derive(Clone, Copy)]
struct Names<'a> {
    program: &'a Program,
    locals: &'a [String],
}

type Children<'a> = Vec<(String, &'a Expression)>;

impl<'a> Listing<'a> {
    pub fn new(context: &'a Context) -> Self {
        let text = String::new();
        Self { text, context }
    }

    pub fn function(&mut self, function: &Function, program: &Program) {
        let parameters = function
            .parameters
            .iter()
            .map(|parameter| match &parameter.declared {
                Some(declared) => format!("{}: {declared}", parameter.name),
                None => parameter.name.clone(),
            });
        let result = function.result.as_ref();
        let arrow = result
            .map(|(result, _)| format!(" -> {result}"))
            .unwrap_or_default();
        self.text += &format!(
            "fn {}({}){arrow}\n",
            function.name,
            parameters.collect::<Vec<_>>().join(", ")
        );
        let locals = &function.locals;
        self.node("", &function.body, 1, Names { program, locals });
    }

    pub fn statement(&mut self, statement: &Function, program: &Program) {
        let locals = &statement.locals;
        self.node("", &statement.body, 0, Names { program, locals });
    }

    fn node(&mut self, role: &str, expression: &Expression, depth: usize, names: Names) {
        let (label, children) = describe(&expression.kind, names, self.context);
        let colon = if role.is_empty() { "" } else { ": " };
        self.text += &format!(
            "{}{role}{colon}{label}\n",
            "  ".repeat(depth.min(DEEPEST_INDENT))
        );
        for (role, child) in children {
            with_stack(|| self.node(&role, child, depth + 1, names));
        }
    }
}

fn describe<'a>(kind: &'a Kind, names: Names, context: &Context) -> (String, Children<'a>) {
    let unnamed = |all: &'a [Expression]| all.iter().map(|one| (String::new(), one)).collect();
    let named = |all: &[(&str, &'a Expression)]| {
        all.iter()
            .map(|&(role, one)| (role.to_owned(), one))
            .collect()
    };
    match kind {
        Kind::Constant(Value::Text(text)) => (format!("constant {text:?}"), Vec::new()),
        Kind::Constant(value) => (
            format!(
                "constant {}",
                value
                    .render(context)
                    .unwrap_or_else(|error| error.to_string())
            ),
            Vec::new(),
        ),
        Kind::Variable(place) => (names.place(*place), Vec::new()),
        Kind::Unary(operator, operand) => (words(operator), named(&[("", operand)])),
        Kind::Arithmetic(first, links) => ("arithmetic".into(), chain(first, links)),
        Kind::Compare(first, links) => ("compare".into(), chain(first, links)),
        Kind::And(operands) => ("and".into(), unnamed(operands)),
        Kind::Or(operands) => ("or".into(), unnamed(operands)),
        Kind::Tuple(items) => ("tuple".into(), unnamed(items)),
        Kind::Index(tuple, index) => ("item".into(), named(&[("of", tuple), ("at", index)])),
        Kind::Builtin(builtin, arguments) => {
            let role = |position: usize| match builtin.is_variadic() {
                true if position >= builtin.first_positional() => String::new(),
                _ => builtin.parameters[position].name.to_owned(),
            };
            let given = arguments.iter().enumerate();
            let given =
                given.filter_map(|(position, argument)| Some((role(position), argument.as_ref()?)));
            (format!("builtin {}", builtin.name), given.collect())
        }
        Kind::Call(id, arguments) => {
            let function = &names.program.functions[*id];
            let roles = function
                .parameters
                .iter()
                .map(|parameter| parameter.name.clone());
            (
                format!("call {}", function.name),
                roles.zip(arguments).collect(),
            )
        }
        Kind::If(branches, otherwise) => {
            let branches = branches
                .iter()
                .flat_map(|(condition, body)| [("when", condition), ("then", body)]);
            let all: Vec<_> = branches
                .chain(otherwise.as_deref().map(|body| ("else", body)))
                .collect();
            ("if".into(), named(&all))
        }
        Kind::Block(statements) => ("block".into(), unnamed(statements)),
        Kind::Assign(pattern, value) => (
            format!("assign {}", names.pattern(pattern)),
            named(&[indices(pattern), vec![("", value)]].concat()),
        ),
        Kind::While(condition, body) => {
            ("while".into(), named(&[("when", condition), ("do", body)]))
        }
        Kind::For(pattern, sequence, body) => {
            let children = match &**sequence {
                Sequence::Items(tuple) => named(&[("in", tuple), ("do", body)]),
                Sequence::Range {
                    start,
                    end,
                    inclusive,
                    step,
                } => {
                    let end = (if *inclusive { "through" } else { "below" }, end);
                    let step = Vec::from_iter(step.as_deref().map(|step| ("step", step)));
                    named(&[&[("from", start), end], &step[..], &[("do", body)]].concat())
                }
            };
            (format!("for {}", names.pattern(pattern)), children)
        }
        Kind::Break => ("break".into(), Vec::new()),
        Kind::Continue => ("continue".into(), Vec::new()),
        Kind::Return(value) => (
            "return".into(),
            value
                .iter()
                .map(|value| (String::new(), &**value))
                .collect(),
        ),
    }
}

fn indices(pattern: &Pattern) -> Vec<(&str, &Expression)> {
    match pattern {
        Pattern::Place(_) => Vec::new(),
        Pattern::Tuple(items, _) => with_stack(|| items.iter().flat_map(indices).collect()),
        Pattern::Item(_, indices, _) => indices.iter().map(|index| ("at", index)).collect(),
    }
}

fn chain<'a, T: std::fmt::Debug>(first: &'a Expression, links: &'a [Link<T>]) -> Children<'a> {
    let rest = links
        .iter()
        .map(|link| (words(&link.operator), &link.operand));
    [(String::new(), first)].into_iter().chain(rest).collect()
}

/// `FloorDivide` as "floor divide".
fn words(operator: &impl std::fmt::Debug) -> String {
    let mut text = String::new();
    for letter in format!("{operator:?}").chars() {
        if letter.is_uppercase() && !text.is_empty() {
            text.push(' ');
        }
        text.push(letter.to_ascii_lowercase());
    }
    text
}

impl Names<'_> {
    fn place(self, place: Place) -> String {
        match place {
            Place::Local(slot) => format!("local {}", self.locals[slot]),
            Place::Global(slot) => format!("global {}", self.program.globals[slot]),
        }
    }

    fn pattern(self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Place(place) => self.place(*place),
            Pattern::Item(place, indices, _) => self.place(*place) + &"[]".repeat(indices.len()),
            Pattern::Tuple(items, _) => {
                let items: Vec<_> =
                    with_stack(|| items.iter().map(|item| self.pattern(item)).collect());
                format!("({})", items.join(", "))
            }
        }
    }
}
