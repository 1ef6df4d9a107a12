//! Proves inner roots and powers equal to other parts of the graph that look the same, innermost first.
//!
//! Two recurrences for one sequence then take a short proof for each step. Once their k-th terms are
//! one node, their next terms differ by only a few roots.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::sync::Arc;

use num_bigint::BigUint;

use super::algebra::{self, has_many_nested_roots};
use super::schedule::{Step, schedule};
use super::{Exact, Operation, Real};
use crate::budget::{ATTEMPT_SHARE, Budget, Budgeted};
use crate::{Context, Result};

/// Only numbers whose logarithms agree to within one over this are compared.
const LOGARITHM_SCALE: f64 = (1u64 << 24) as f64;
/// In bits of work: the interval of a difference.
const DIFFERENCE_COST: u64 = 1 << 9;

impl Real {
    /// True if it found any twins.
    pub(super) fn merge_twins(&self, budget: &mut Budget) -> Result<bool> {
        let context = budget.context;
        let steps = schedule(self, |_| false);
        if !has_many_nested_roots(&steps) {
            return Ok(false);
        }
        let (mut by_size, mut has_merged) = (HashMap::new(), false);
        for &Step { real, .. } in &steps[..steps.len() - 1] {
            let ball = real.cached(context)?.ball;
            let Some(sign) = ball.sign().filter(|_| real.closed(context).is_none()) else {
                continue;
            };
            let (whole, rest) = ball.log2();
            let size = ((whole as f64 + rest) * LOGARITHM_SCALE).round() as i64;
            let alike: &mut Vec<&Real> = by_size.entry((sign, size)).or_default();
            for &earlier in alike.iter().rev() {
                if !budget.spend(DIFFERENCE_COST) {
                    return Ok(has_merged);
                }
                if real.merge_with(earlier, budget)? {
                    has_merged = true;
                    break;
                }
            }
            alike.retain(|earlier| earlier.simplified().is_none());
            alike.extend(real.simplified().is_none().then_some(real));
        }
        Ok(has_merged)
    }

    fn merge_with(&self, other: &Self, budget: &mut Budget) -> Result<bool> {
        let is_arithmetic = |real: &Self| real.as_root().is_none() && real.as_power().is_none();
        if is_arithmetic(self) && is_arithmetic(other) {
            return Ok(false);
        }
        let [own, twin] = [self, other].map(|real| Exact::Real(real.clone()));
        let Exact::Real(gap) = Self::build(Operation::Subtract, own, twin, budget.context)? else {
            return Ok(false);
        };
        if gap.cached(budget.context)?.ball.sign().is_some() {
            return Ok(false);
        }
        let sign = budget.with_share(ATTEMPT_SHARE, |budget| algebra::sign(&gap, budget))?;
        let is_equal = sign == Some(Ordering::Equal);
        if is_equal {
            // The deeper node gives way. So no node comes to stand for one that is built on it, even
            // if another thread merges the same two.
            let mut both = [self, other];
            both.sort_by_key(|real| (real.0.depth, Arc::as_ptr(&real.0)));
            both[1].give_way_to(Exact::Real(both[0].clone()), budget.context)?;
        }
        Ok(is_equal)
    }

    /// The base of a square gives way too, since a recurrence goes on from the base.
    fn give_way_to(&self, twin: Exact, context: &Context) -> Result<()> {
        if let Some((Exact::Real(base), exponent)) = self.as_power()
            && *exponent == BigUint::from(2u8)
            && let Some(sign) = base.evident_sign(context)?
        {
            let size = twin.root(exponent, context)?;
            let equal = size.multiply(&(sign as i64).into(), context)?;
            if matches!(&equal, Exact::Real(equal) if equal.0.depth < base.0.depth) {
                base.simplify_to(equal);
            }
        }
        self.simplify_to(twin);
        Ok(())
    }
}
