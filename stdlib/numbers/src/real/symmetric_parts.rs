//! Replaces the parts of a number that are symmetric in the roots of a polynomial by what they equal.
//!
//! The sum of the squares of eight roots is an integer, and the product of their differences is the
//! square root of one. Multiplied out, they would have up to 8! terms.

use super::schedule::{Operand, schedule};
use super::{Exact, Operation, Real, Recognised, algebra};
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted};
use crate::{Context, Error, Result};

impl Real {
    /// Tries each largest part that is plain arithmetic on fractions and the roots of polynomials.
    pub(super) fn settle_symmetric_parts(&self, budget: &mut Budget) -> Result<()> {
        let steps = schedule(self, |_| false);
        let (mut is_plain, mut parts) = (Vec::<bool>::new(), Vec::new());
        for step in &steps {
            let inner = step.operands.iter().filter_map(|operand| match operand {
                Operand::Step(position) => Some(*position),
                Operand::Leaf(_) => None,
            });
            let own = !matches!(
                step.real.0.operation,
                Operation::Root(_) | Operation::Closed
            ) && inner.clone().all(|position| is_plain[position]);
            parts.extend(inner.filter(|&position| !own && is_plain[position]));
            is_plain.push(own);
        }
        parts.extend((is_plain.last() == Some(&true)).then(|| steps.len() - 1));
        parts.sort_unstable();
        parts.dedup();
        budget.with_share(ATTEMPT_SHARE, |budget| {
            (parts.iter()).try_for_each(|&position| steps[position].real.settle(budget))
        })
    }

    fn settle(&self, budget: &mut Budget) -> Result<()> {
        let context = budget.context;
        match algebra::degree_by_symmetry(self, 2, budget)? {
            Some(1) => self.as_fraction(context).map(drop),
            Some(2) => {
                let square = Exact::Real(self.clone()).integer_power(&2.into(), context)?;
                if let Exact::Real(square) = square
                    && algebra::degree_by_symmetry(&square, 1, budget)? == Some(1)
                    && let Some(square) = square.as_fraction(context)?
                {
                    let size = square.root(&2u8.into(), context)?;
                    let sign = Exact::from(self.sign(context)? as i64);
                    self.simplify_to(size.multiply(&sign, context)?);
                }
                Ok(())
            }
            _ => Ok(()),
        }
    }

    fn as_fraction(&self, context: &Context) -> Result<Option<Exact>> {
        match self.recognise(context) {
            Ok(Recognised::Rational(fraction)) => Ok(Some(fraction.into())),
            Ok(_) | Err(Error::Undecided { .. }) => Ok(None),
            Err(error) => Err(error),
        }
    }
}
