//! The polynomials whose real roots have a formula that people know.

use num_bigint::BigUint;
use num_integer::Integer;

use super::Exact;
use super::polynomial::ExactPolynomial;
use crate::{Context, Result};

/// Distinct numbers, ascending, each with its multiplicity.
pub(crate) type Roots = Vec<(Exact, usize)>;

impl ExactPolynomial {
    /// The real roots, if the polynomial is linear or quadratic in a power of x, or in a power of x
    /// less the mean of its roots. The leading coefficient must be positive.
    pub(super) fn roots_by_radicals(&self, context: &Context) -> Result<Option<Roots>> {
        if let Some(roots) = self.roots_by_power(context)? {
            return Ok(Some(roots));
        }
        // Above degree 4, the shift must remove the third term too. That spares most of them.
        let (degree, mean) = (self.degree(), self.mean_of_roots(context)?);
        let pairs = Exact::from((degree * (degree - 1) / 2) as i64);
        let square = mean.multiply(&mean, context)?;
        let third = (square.multiply(&pairs, context)?).multiply(self.leading(), context)?;
        if degree > 4 && (third.compare(&self.coefficients()[degree - 2], context)?).is_ne() {
            return Ok(None);
        }
        let roots = self.shifted(&mean, context)?.roots_by_power(context)?;
        let shift = |(root, count): (Exact, usize)| Ok((mean.add(&root, context)?, count));
        (roots.map(|roots| roots.into_iter().map(shift).collect())).transpose()
    }

    fn mean_of_roots(&self, context: &Context) -> Result<Exact> {
        let divisor = (self.leading()).multiply(&(-(self.degree() as i64)).into(), context)?;
        self.coefficients()[self.degree() - 1].divide(&divisor, context)
    }

    fn roots_by_power(&self, context: &Context) -> Result<Option<Roots>> {
        let mut used = Vec::new();
        for (power, coefficient) in self.coefficients().iter().enumerate() {
            used.extend(coefficient.sign(context)?.is_ne().then_some(power));
        }
        let zeros = used[0];
        let step = (used.iter()).fold(0, |step, power| (power - zeros).gcd(&step));
        let at = |multiple: usize| &self.coefficients()[zeros + multiple * step];
        let powers = match (self.degree() - zeros).checked_div(step) {
            None => Vec::new(),
            Some(1) => vec![(at(0).negate(context)?.divide(at(1), context)?, 1)],
            Some(2) => solve_quadratic(at(2), at(1), at(0), context)?,
            Some(_) => return Ok(None),
        };
        let (index, mut negative, mut positive) = (BigUint::from(step), Vec::new(), Vec::new());
        for (power, count) in powers {
            if power.sign(context)?.is_gt() {
                let root = power.root(&index, context)?;
                if step.is_even() {
                    negative.insert(0, (root.negate(context)?, count));
                }
                positive.push((root, count));
            } else if step.is_odd() {
                negative.push((power.root(&index, context)?, count));
            }
        }
        negative.extend((zeros > 0).then_some((Exact::ZERO, zeros)));
        Ok(Some([negative, positive].concat()))
    }

    /// For a cubic with one real root: that root by Cardano's formula, and whether the formula is
    /// free of square roots.
    pub(super) fn cardano(&self, context: &Context) -> Result<Option<(Exact, bool)>> {
        if self.degree() != 3 {
            return Ok(None);
        }
        let mean = self.mean_of_roots(context)?;
        let depressed = self.shifted(&mean, context)?.monic(context)?;
        let half = depressed.coefficients()[0].divide(&(-2).into(), context)?;
        let third = depressed.coefficients()[1].divide(&3.into(), context)?;
        let square = (half.multiply(&half, context)?)
            .add(&third.integer_power(&3.into(), context)?, context)?;
        if square.sign(context)?.is_le() {
            return Ok(None);
        }
        let surd = square.root(&2u8.into(), context)?;
        let cube_root = |subtract| (half.sum(&surd, subtract, context)?).root(&3u8.into(), context);
        let root = (mean.add(&cube_root(false)?, context)?).add(&cube_root(true)?, context)?;
        Ok(Some((root, matches!(surd, Exact::Rational(_)))))
    }
}

/// The leading coefficient must be positive.
fn solve_quadratic(
    leading: &Exact,
    linear: &Exact,
    constant: &Exact,
    context: &Context,
) -> Result<Roots> {
    let twice = leading.add(leading, context)?;
    let product = twice.multiply(&constant.add(constant, context)?, context)?;
    let discriminant = (linear.multiply(linear, context)?).subtract(&product, context)?;
    let sign = discriminant.sign(context)?;
    if sign.is_lt() {
        return Ok(Vec::new());
    }
    let root = discriminant.root(&2u8.into(), context)?;
    let middle = linear.negate(context)?;
    let solve = |subtract| (middle.sum(&root, subtract, context)?).divide(&twice, context);
    Ok(match sign.is_eq() {
        true => vec![(solve(false)?, 2)],
        false => vec![(solve(true)?, 1), (solve(false)?, 1)],
    })
}
