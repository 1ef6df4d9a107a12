//! Lowers expressions and statements, resolving each variable to a slot.

use radicand_builtins::builtins::{IN, SLICE};
use radicand_builtins::{Comparison, Operator, UnaryOperator, Value};
use radicand_grammar::{Span, ast};
use radicand_numbers::Number;

use super::Lowering;
use super::comprehension::Gather;
use crate::error::{Faulty, LowerError, fault};
use crate::ir::{Expression, Kind, Link, Place, Sequence};
use crate::with_stack;

impl Lowering<'_> {
    pub(super) fn expression(&mut self, expression: &ast::Expression) -> Faulty<Expression> {
        if let ast::Kind::Block(statements) = &expression.kind
            && let [only] = &statements[..]
        {
            return with_stack(|| self.expression(only));
        }
        let span = expression.span;
        let kind = with_stack(|| self.kind(&expression.kind, span))?;
        Ok(Expression { kind, span })
    }

    pub(super) fn each<'e>(
        &mut self,
        all: impl IntoIterator<Item = &'e ast::Expression>,
    ) -> Faulty<Vec<Expression>> {
        all.into_iter().map(|one| self.expression(one)).collect()
    }

    pub(super) fn boxed(&mut self, expression: &ast::Expression) -> Faulty<Box<Expression>> {
        self.expression(expression).map(Box::new)
    }

    fn optional(
        &mut self,
        expression: Option<&ast::Expression>,
    ) -> Faulty<Option<Box<Expression>>> {
        expression.map(|present| self.boxed(present)).transpose()
    }

    fn kind(&mut self, kind: &ast::Kind, span: Span) -> Faulty<Kind> {
        use ast::Kind as Tree;
        let misplaced = |word, place| Err(fault(LowerError::Misplaced(word, place), span));
        Ok(match kind {
            Tree::Number(text) => {
                let number =
                    Number::parse(text, self.context).map_err(|error| fault(error, span))?;
                Kind::Constant(number.into())
            }
            Tree::Boolean(truth) => Kind::Constant((*truth).into()),
            Tree::Text(text) => Kind::Constant(Value::from(text.clone())),
            Tree::Template(parts) => self.template(parts)?,
            Tree::Field(field) => self.field(field, span)?,
            Tree::Name(name) => Kind::Variable(self.place(name, span)?),
            Tree::Unary(operator, operand) => Kind::Unary(unary(*operator), self.boxed(operand)?),
            Tree::Radical(index, radicand) => self.radical(*index, radicand, span)?,
            Tree::Arithmetic(first, links) => {
                Kind::Arithmetic(self.boxed(first)?, self.links(links, binary)?)
            }
            Tree::Compare(first, links) => {
                Kind::Compare(self.boxed(first)?, self.links(links, comparison)?)
            }
            Tree::And(operands) => Kind::And(self.each(operands)?),
            Tree::Or(operands) => Kind::Or(self.each(operands)?),
            Tree::Tuple(items) => Kind::Tuple(self.each(items)?),
            Tree::Index(tuple, index) => Kind::Index(self.boxed(tuple)?, self.boxed(index)?),
            Tree::Slice(slice) => self.slice(slice, span)?,
            Tree::Factorial(operand) => self.factorial(operand)?,
            Tree::In(item, sequence) => {
                let arguments = self.each([&**item, sequence])?;
                Kind::Builtin(&IN, arguments.into_iter().map(Some).collect())
            }
            Tree::Comprehension(item, clauses) => {
                self.comprehension(Gather::Tuple, item, clauses, span)?
            }
            Tree::Update(pattern, link) => self.update(pattern, link, span)?,
            Tree::Call(name, arguments) => self.call(name, arguments, span)?,
            Tree::If(branches, otherwise) => {
                let branches = (branches.iter())
                    .map(|(condition, body)| {
                        Ok((self.expression(condition)?, self.expression(body)?))
                    })
                    .collect::<Faulty<_>>()?;
                Kind::If(branches, self.optional(otherwise.as_deref())?)
            }
            Tree::Block(statements) => Kind::Block(self.each(statements)?),
            Tree::Assign(pattern, value) => {
                Kind::Assign(self.pattern(pattern)?, self.boxed(value)?)
            }
            Tree::While(condition, body) => {
                Kind::While(self.boxed(condition)?, self.loop_body(body)?)
            }
            Tree::For(pattern, sequence, body) => Kind::For(
                self.pattern(pattern)?,
                Box::new(self.sequence(sequence)?),
                self.loop_body(body)?,
            ),
            Tree::Break if !self.inside_loop => return misplaced("break", "loop"),
            Tree::Continue if !self.inside_loop => return misplaced("continue", "loop"),
            Tree::Return(_) if !self.inside_function => return misplaced("return", "function"),
            Tree::Break => Kind::Break,
            Tree::Continue => Kind::Continue,
            Tree::Return(value) => Kind::Return(self.optional(value.as_deref())?),
        })
    }

    fn slice(&mut self, slice: &ast::Slice, span: Span) -> Faulty<Kind> {
        let written = [Some(&slice.whole), slice.start.as_ref(), slice.end.as_ref()];
        let mut arguments = (written.into_iter())
            .map(|part| part.map(|part| self.expression(part)).transpose())
            .collect::<Faulty<Vec<_>>>()?;
        let kind = Kind::Constant(slice.inclusive.into());
        arguments.push(Some(Expression { kind, span }));
        Ok(Kind::Builtin(&SLICE, arguments))
    }

    fn links<A: Copy, B>(
        &mut self,
        links: &[ast::Link<A>],
        convert: fn(A) -> B,
    ) -> Faulty<Vec<Link<B>>> {
        let lower = |link: &ast::Link<A>| {
            Ok(Link {
                operator: convert(link.operator),
                span: link.span,
                operand: self.expression(&link.operand)?,
            })
        };
        links.iter().map(lower).collect()
    }

    fn loop_body(&mut self, body: &ast::Expression) -> Faulty<Box<Expression>> {
        let outer = std::mem::replace(&mut self.inside_loop, true);
        let body = self.boxed(body);
        self.inside_loop = outer;
        body
    }

    pub(super) fn sequence(&mut self, sequence: &ast::Sequence) -> Faulty<Sequence> {
        Ok(match sequence {
            ast::Sequence::Items(tuple) => Sequence::Items(self.expression(tuple)?),
            ast::Sequence::Range {
                start,
                end,
                inclusive,
                step,
            } => Sequence::Range {
                start: self.expression(start)?,
                end: self.expression(end)?,
                inclusive: *inclusive,
                step: self.optional(step.as_deref())?,
            },
        })
    }

    pub(super) fn find_variable(&self, name: &str) -> Option<Place> {
        (self.locals.get(name).copied())
            .map(Place::Local)
            .or_else(|| self.scope.global(name).map(Place::Global))
    }

    pub(super) fn place(&self, name: &str, span: Span) -> Faulty<Place> {
        self.find_variable(name)
            .ok_or_else(|| fault(self.unknown_variable(name), span))
    }
}

fn unary(operator: ast::UnaryOperator) -> UnaryOperator {
    match operator {
        ast::UnaryOperator::Negate => UnaryOperator::Negate,
        ast::UnaryOperator::Plus => UnaryOperator::Plus,
        ast::UnaryOperator::Not => UnaryOperator::Not,
    }
}

pub fn binary(operator: ast::BinaryOperator) -> Operator {
    use ast::BinaryOperator as Tree;
    match operator {
        Tree::Add => Operator::Add,
        Tree::Subtract => Operator::Subtract,
        Tree::Multiply => Operator::Multiply,
        Tree::Divide => Operator::Divide,
        Tree::FloorDivide => Operator::FloorDivide,
        Tree::Modulo => Operator::Modulo,
        Tree::Power => Operator::Power,
        Tree::ShiftLeft => Operator::ShiftLeft,
        Tree::ShiftRight => Operator::ShiftRight,
        Tree::BitAnd => Operator::BitAnd,
        Tree::BitOr => Operator::BitOr,
    }
}

fn comparison(operator: ast::Comparison) -> Comparison {
    use ast::Comparison as Tree;
    match operator {
        Tree::Equal => Comparison::Equal,
        Tree::NotEqual => Comparison::NotEqual,
        Tree::Less => Comparison::Less,
        Tree::LessEqual => Comparison::LessEqual,
        Tree::Greater => Comparison::Greater,
        Tree::GreaterEqual => Comparison::GreaterEqual,
    }
}
