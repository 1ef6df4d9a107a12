//! The expressions inside an expression, for walks that treat most kinds alike.

use crate::ir::{Expression, Kind, Link, Pattern, Sequence};
use crate::with_stack;

fn chain<'a, T>(first: &'a Expression, links: &'a [Link<T>]) -> Vec<&'a Expression> {
    let operands = links.iter().map(|link| &link.operand);
    [first].into_iter().chain(operands).collect()
}

impl Expression {
    /// Those directly inside, in the order in which they are evaluated.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Constant(_) | Kind::Variable(_) | Kind::Break | Kind::Continue => Vec::new(),
            Kind::Unary(_, operand) => vec![operand],
            Kind::Arithmetic(first, links) => chain(first, links),
            Kind::Compare(first, links) => chain(first, links),
            Kind::And(parts)
            | Kind::Or(parts)
            | Kind::Tuple(parts)
            | Kind::Call(_, parts)
            | Kind::Block(parts) => parts.iter().collect(),
            Kind::Index(first, second) | Kind::While(first, second) => vec![first, second],
            Kind::Builtin(_, arguments) => arguments.iter().flatten().collect(),
            Kind::If(branches, otherwise) => {
                let branches = branches.iter().flat_map(|branch| [&branch.0, &branch.1]);
                branches.chain(otherwise.as_deref()).collect()
            }
            Kind::Assign(pattern, value) => [vec![&**value], pattern.indices()].concat(),
            Kind::For(pattern, sequence, body) => {
                let sequence = match &**sequence {
                    Sequence::Items(whole) => vec![whole],
                    Sequence::Range {
                        start, end, step, ..
                    } => [start, end].into_iter().chain(step.as_deref()).collect(),
                };
                [sequence, pattern.indices(), vec![body]].concat()
            }
            Kind::Return(value) => value.as_deref().into_iter().collect(),
        }
    }

    /// Does the test hold for this expression, or for one anywhere inside it?
    pub(crate) fn has(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || with_stack(|| self.parts().iter().any(|part| part.has(test)))
    }
}

impl Pattern {
    /// The variables and items that it assigns, from left to right.
    pub(crate) fn targets(&self) -> Vec<&Self> {
        match self {
            Self::Tuple(items, _) => with_stack(|| items.iter().flat_map(Self::targets).collect()),
            _ => vec![self],
        }
    }

    pub(crate) fn indices(&self) -> Vec<&Expression> {
        let targets = self.targets().into_iter();
        Vec::from_iter(targets.flat_map(|target| match target {
            Self::Item(_, indices, _) => &indices[..],
            _ => &[],
        }))
    }
}
