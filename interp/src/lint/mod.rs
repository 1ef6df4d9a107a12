//! Finds valid input that probably means something else.

mod commas;
mod escapes;
mod floats;
mod loops;
mod settings;
mod signs;
mod wrapped;

use std::collections::HashMap;

use radicand_builtins::builtins::{self, Builtin};
use radicand_grammar::ast::{self, Expression, Item, Kind};
use radicand_grammar::{SourceId, Span};

use crate::lower::Scope;
use crate::source::Sources;
pub use settings::{may_set_one, unread_settings};

/// More warnings than this would bury the results of the script.
const MOST_FOR_ONE_TEXT: usize = 10;

pub struct Finding {
    pub span: Span,
    /// How the input was read.
    pub message: String,
    /// How to write either meaning.
    pub hint: String,
}

struct Lint<'a> {
    text: &'a str,
    /// The functions of this text.
    own: HashMap<&'a str, &'a ast::Function>,
    scope: &'a Scope,
    findings: Vec<Finding>,
}

enum Callee<'a> {
    Builtin(&'static Builtin),
    Defined(&'a ast::Function),
}

/// What is suspect in one text, in the order of its places.
pub fn check(items: &[Item], id: SourceId, sources: &Sources, scope: &Scope) -> Vec<Finding> {
    let (mut functions, mut statements) = (Vec::new(), Vec::new());
    for item in items {
        match item {
            Item::Function(function) => functions.push(function),
            Item::Statement(statement) => statements.push(statement),
            Item::Import(..) => {}
        }
    }
    let mut lint = Lint {
        text: &sources.get(id).text,
        own: functions.iter().map(|&it| (&*it.name.text, it)).collect(),
        scope,
        findings: Vec::new(),
    };
    lint.visit_lines(&statements);
    let bodies = functions.iter().map(|function| &function.body);
    let parameters = functions.iter().flat_map(|function| &function.parameters);
    let defaults = parameters.filter_map(|parameter| parameter.default.as_ref());
    for root in statements.iter().copied().chain(bodies).chain(defaults) {
        root.walk().for_each(|expression| lint.visit(expression));
    }
    lint.findings.sort_by_key(|finding| finding.span.start);
    lint.findings.dedup_by_key(|finding| finding.span);
    lint.findings.truncate(MOST_FOR_ONE_TEXT);
    lint.findings
}

impl<'a> Lint<'a> {
    fn visit_lines(&mut self, statements: &[&Expression]) {
        self.wrapped_numbers(statements);
        for statement in statements {
            self.doubled_sign(statement.span);
        }
    }

    fn visit(&mut self, expression: &'a Expression) {
        match &expression.kind {
            Kind::Call(name, arguments) => {
                self.commas_in_call(name, arguments);
                self.number_for_bits(name, arguments);
            }
            Kind::Template(parts) => self.commands_as_escapes(parts),
            Kind::Tuple(items) => self.commas_in_tuple(items),
            Kind::Arithmetic(first, links) => {
                self.commas_in_product(first, links);
                self.signs_after_a_value(links);
            }
            Kind::Block(statements) => self.visit_lines(&Vec::from_iter(statements)),
            Kind::While(_, body) => self.dropped_values(body),
            Kind::For(_, sequence, body) => {
                self.backward_range(sequence);
                self.dropped_values(body);
            }
            Kind::Comprehension(_, clauses) => {
                for clause in clauses {
                    if let ast::Clause::For(_, sequence) = clause {
                        self.backward_range(sequence);
                    }
                }
            }
            _ => {}
        }
    }

    fn callee(&self, name: &ast::Name) -> Option<Callee<'a>> {
        let earlier = || self.scope.callee(name).map(|function| &**function);
        match self.own.get(&*name.text).copied().or_else(earlier) {
            Some(function) => Some(Callee::Defined(function)),
            None => builtins::find(&name.text).map(Callee::Builtin),
        }
    }

    /// The source of something, cut to fit in a message.
    fn quote(&self, span: Span) -> String {
        radicand_numbers::Error::excerpt(&self.text[span.range()])
    }

    fn warn(&mut self, span: Span, message: String, hint: String) {
        self.findings.push(Finding {
            span,
            message,
            hint,
        });
    }
}
