//! Lowers `f"…"` to calls of two built-ins: one formats a field, and one joins the parts.

use radicand_builtins::Value;
use radicand_builtins::builtins::{FIELD, TEMPLATE};
use radicand_grammar::{Span, ast};
use radicand_numbers::Specification;

use super::Lowering;
use crate::error::{Faulty, fault};
use crate::ir::{Expression, Kind};

impl Lowering<'_> {
    pub(super) fn template(&mut self, parts: &[ast::Expression]) -> Faulty<Kind> {
        let mut parts = self.each(parts)?;
        Ok(match &mut parts[..] {
            [] => Kind::Constant(String::new().into()),
            [only] => std::mem::replace(&mut only.kind, Kind::Break),
            _ => Kind::Builtin(&TEMPLATE, parts.into_iter().map(Some).collect()),
        })
    }

    pub(super) fn field(&mut self, field: &ast::Field, span: Span) -> Faulty<Kind> {
        let value = self.expression(&field.value)?;
        let format = (field.format.as_ref().map(|format| self.expression(format))).transpose()?;
        // A wrong format is reported before anything runs, unless it has fields of its own.
        if let Some(format) = &format
            && let Kind::Constant(Value::Text(text)) = &format.kind
        {
            Specification::parse(text).map_err(|error| fault(error, format.span))?;
        }
        let label = field.label.clone().map(|label| Expression {
            kind: Kind::Constant(label.into()),
            span,
        });
        Ok(Kind::Builtin(&FIELD, vec![Some(value), format, label]))
    }
}
