//! Finds the variables whose value is never read again, such as the old `t` in `t = push(t, x)`.
//!
//! The evaluator empties such a variable before it hands the value on. A tuple then has one owner,
//! and can grow or shrink in place. Wherever this file is unsure, it says that the value is needed.

use std::ptr;

use crate::ir::{Expression, Function, Kind, Pattern, Place, Program};
use crate::with_stack;

/// Is `operand`, a variable in `function`, dead once the step that takes it has all its operands?
pub fn is_last_use(operand: &Expression, function: &Function, program: &Program) -> bool {
    let Kind::Variable(place) = operand.kind else {
        return false;
    };
    let mut path = Vec::new();
    if !find(&function.body, operand, &mut path) {
        return false;
    }
    let is_global = matches!(place, Place::Global(_));
    let mut variable = Variable {
        place,
        is_read_by_calls: false,
    };
    variable.is_read_by_calls =
        is_global && (program.functions.iter()).any(|callee| variable.is_read_in(&callee.body));
    let is_read_by =
        |step: &Expression| variable.is_read_by_calls && matches!(step.kind, Kind::Call(..));
    if is_read_by(path[0]) {
        return false;
    }
    // Each pair is an expression and the one around it, from the step outward.
    for pair in path.windows(2) {
        let (inner, outer) = (pair[0], pair[1]);
        match &outer.kind {
            Kind::Assign(pattern, value) if ptr::eq(inner, &**value) => {
                let mut indices = pattern.indices().into_iter();
                if variable.is_changed_by(pattern) || indices.any(|it| variable.is_needed_by(it)) {
                    return false;
                } else if variable.is_replaced_by(pattern) {
                    return true;
                }
            }
            Kind::Return(_) => return !is_global,
            Kind::If(branches, _) if !branches.iter().any(|branch| ptr::eq(&branch.0, inner)) => {}
            Kind::While(..) | Kind::For(..) | Kind::Assign(..) => return false,
            _ => {
                let later = outer.parts().into_iter();
                let mut later = later.skip_while(|part| !ptr::eq(*part, inner)).skip(1);
                if is_read_by(outer) || later.any(|part| variable.is_needed_by(part)) {
                    return false;
                }
            }
        }
    }
    !is_global
}

/// Collects the expressions around `wanted`, innermost first.
fn find<'a>(within: &'a Expression, wanted: &Expression, path: &mut Vec<&'a Expression>) -> bool {
    let holds = |part: &&'a Expression| ptr::eq(*part, wanted) || find(part, wanted, path);
    let is_found = with_stack(|| within.parts().iter().any(holds));
    path.extend(is_found.then_some(within));
    is_found
}

struct Variable {
    place: Place,
    /// It is a global, and some function reads it.
    is_read_by_calls: bool,
}

impl Variable {
    fn is_read_in(&self, expression: &Expression) -> bool {
        expression.has(&|part| match &part.kind {
            Kind::Variable(place) => *place == self.place,
            Kind::Assign(pattern, _) | Kind::For(pattern, ..) => self.is_changed_by(pattern),
            Kind::Call(..) => self.is_read_by_calls,
            _ => false,
        })
    }

    /// A `break` or a `continue` counts, since it may skip the assignment that ends the old value.
    fn is_needed_by(&self, expression: &Expression) -> bool {
        self.is_read_in(expression)
            || expression.has(&|part| matches!(part.kind, Kind::Break | Kind::Continue))
    }

    /// Assigning to an item, as in `t[0] = 1`, keeps the rest of the old value.
    fn is_changed_by(&self, pattern: &Pattern) -> bool {
        let mut targets = pattern.targets().into_iter();
        targets.any(|target| matches!(target, Pattern::Item(place, ..) if *place == self.place))
    }

    fn is_replaced_by(&self, pattern: &Pattern) -> bool {
        let mut targets = pattern.targets().into_iter();
        targets.any(|target| matches!(target, Pattern::Place(place) if *place == self.place))
    }
}
