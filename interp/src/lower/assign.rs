//! Lowers the targets of assignments, and `+=` and its kin.

use radicand_grammar::{Span, ast};

use super::Lowering;
use super::expression::binary;
use crate::error::Faulty;
use crate::ir::{Expression, Kind, Link, Pattern};
use crate::with_stack;

impl Lowering<'_> {
    pub(super) fn pattern(&mut self, pattern: &ast::Pattern) -> Faulty<Pattern> {
        Ok(match pattern {
            ast::Pattern::Name(name) => Pattern::Place(self.place(&name.text, name.span)?),
            ast::Pattern::Item(name, indices, span) => Pattern::Item(
                self.place(&name.text, name.span)?,
                self.each(indices)?,
                *span,
            ),
            ast::Pattern::Tuple(items, span) => {
                let items: Faulty<_> =
                    with_stack(|| items.iter().map(|item| self.pattern(item)).collect());
                Pattern::Tuple(items?, *span)
            }
        })
    }

    /// `t[f(i)] += x` is `index = f(i); t[index] = t[index] + x`.
    pub(super) fn update(
        &mut self,
        target: &ast::Pattern,
        link: &ast::Link<ast::BinaryOperator>,
        span: Span,
    ) -> Faulty<Kind> {
        let (mut pattern, mut statements) = (self.pattern(target)?, Vec::new());
        let old = self.read(&mut pattern, target, &mut statements);
        let link = Link {
            operator: binary(link.operator),
            span: link.span,
            operand: self.expression(&link.operand)?,
        };
        let kind = Kind::Arithmetic(Box::new(old), vec![link]);
        let kind = Kind::Assign(pattern, Box::new(Expression { kind, span }));
        if statements.is_empty() {
            return Ok(kind);
        }
        statements.push(Expression { kind, span });
        Ok(Kind::Block(statements))
    }

    /// The value that a target has now. Indices that take work move into slots, set by `first`.
    fn read(
        &mut self,
        pattern: &mut Pattern,
        written: &ast::Pattern,
        first: &mut Vec<Expression>,
    ) -> Expression {
        let (span, parts) = match written {
            ast::Pattern::Name(name) | ast::Pattern::Item(name, ..) => (name.span, &[][..]),
            ast::Pattern::Tuple(parts, span) => (*span, &parts[..]),
        };
        let kind = match pattern {
            Pattern::Place(place) => Kind::Variable(*place),
            Pattern::Tuple(items, _) => {
                let items = items.iter_mut().zip(parts);
                let items = items.map(|(item, part)| self.read(item, part, first));
                Kind::Tuple(with_stack(|| items.collect()))
            }
            Pattern::Item(place, indices, whole) => {
                let kind = Kind::Variable(*place);
                return indices
                    .iter_mut()
                    .fold(Expression { kind, span }, |outer, index| {
                        first.extend(self.move_to_slot(index));
                        let kind = Kind::Index(Box::new(outer), Box::new(index.clone()));
                        Expression { kind, span: *whole }
                    });
            }
        };
        Expression { kind, span }
    }

    fn move_to_slot(&mut self, index: &mut Expression) -> Option<Expression> {
        if matches!(index.kind, Kind::Constant(_) | Kind::Variable(_)) {
            return None;
        }
        let (slot, span) = (self.new_slot("index"), index.span);
        let kind = std::mem::replace(&mut index.kind, Kind::Variable(slot));
        let kind = Kind::Assign(Pattern::Place(slot), Box::new(Expression { kind, span }));
        Some(Expression { kind, span })
    }
}
