//! Factors a polynomial over the integers. Each row uses only those above it.
//!
//! | Module | Job |
//! |---|---|
//! | `residues` | Polynomials modulo a prime, or modulo a power of it |
//! | `prime` | Chooses a prime, and finds the irreducible factors modulo it: the *local* factors |
//! | `lift` | Makes a local factor right modulo ever higher powers of the prime |
//! | `reduce`, `lattice` | A lattice whose short vectors say which local factors belong together |
//! | `combine` | Multiplies those together, and proves each true factor by dividing by it |

mod combine;
mod lattice;
mod lift;
mod prime;
mod reduce;
mod residues;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;

use super::Polynomial;
use crate::budget::{Budget, Outcome};

/// Factoring takes time as the cube of the degree: a few seconds at this one.
const ALWAYS_FACTORED: usize = 1_000;

impl Polynomial {
    /// The irreducible factors of a primitive polynomial, each primitive and with its multiplicity.
    pub(crate) fn factors(&self, budget: &mut Budget) -> Outcome<Vec<(Self, usize)>> {
        self.factors_up_to(usize::MAX, budget)
    }

    /// The same, except that one of a very high degree may have further factors. It has no repeated
    /// root and no rational one.
    pub(crate) fn affordable_factors(&self, budget: &mut Budget) -> Outcome<Vec<(Self, usize)>> {
        self.factors_up_to(ALWAYS_FACTORED, budget)
    }

    /// For one of [`Self::affordable_factors`].
    pub(crate) fn is_surely_irreducible(&self) -> bool {
        self.degree() <= ALWAYS_FACTORED
    }

    fn factors_up_to(&self, degree: usize, budget: &mut Budget) -> Outcome<Vec<(Self, usize)>> {
        let mut found = Vec::new();
        let rest = self.without_zeros();
        let zeros = self.degree() - rest.degree();
        if zeros > 0 {
            found.push((Self(vec![BigInt::ZERO, BigInt::ONE]), zeros));
        }
        for (mut part, multiplicity) in rest.by_multiplicity(budget.context)? {
            let mut factors = Vec::new();
            if part.degree() > degree {
                factors = combine::take_linear_factors(&mut part, budget)?;
            }
            if part.degree() > degree {
                factors.push(part);
            } else if part.degree() > 0 {
                factors.extend(combine::irreducible_factors(part, budget)?);
            }
            found.extend(factors.into_iter().map(|factor| (factor, multiplicity)));
        }
        Ok(found)
    }
}
