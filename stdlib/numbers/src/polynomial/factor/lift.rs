//! Hensel's lifting, as Newton's method on one factor at a time.
//!
//! Let g divide f modulo m. Then f = q·g + m·r, and g + m·(r/q mod g) divides f modulo m². The
//! inverse of q modulo g is kept from step to step, and a Newton step of its own keeps it up.

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::residues::{Prime, PrimePower, Residues, trimmed};
use crate::budget::{Budget, Outcome};
use crate::kernel;
use crate::polynomial::Polynomial;

/// The polynomial that is being factored, modulo a power of the prime.
pub struct Image {
    pub modulus: PrimePower,
    coefficients: Vec<BigUint>,
}

impl Image {
    pub fn new(whole: &Polynomial, modulus: BigUint) -> Self {
        let modulus = PrimePower(modulus);
        Self {
            coefficients: modulus.residues(&whole.0),
            modulus,
        }
    }

    /// In bits of work, for a product or a quotient of the polynomial and one of this degree.
    pub fn cost(&self, degree: usize) -> u64 {
        let bits = self.modulus.0.bits();
        let product = 1 + Budget::product_cost(bits, bits);
        self.coefficients.len() as u64 * (32 + (degree as u64 + 4) * product)
    }
}

/// A monic factor g of an [`Image`] f.
pub struct LocalFactor {
    pub coefficients: Vec<BigUint>,
    /// The inverse of f/g modulo g. It is one lifting behind.
    inverse: Vec<BigUint>,
}

impl LocalFactor {
    /// The modulus of the image is the prime itself.
    pub fn new(factor: &[u32], image: &Image, prime: Prime) -> Self {
        let whole = Vec::from_iter(image.coefficients.iter().filter_map(BigUint::to_u32));
        let inverse = prime.invert(&prime.divide(&whole, factor).0, factor);
        let widen = |words: &[u32]| words.iter().map(|&word| word.into()).collect();
        Self {
            coefficients: widen(factor),
            inverse: widen(&inverse),
        }
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// From a factor modulo `old` to a factor of an image whose modulus is the square of that.
    pub fn lift(&mut self, old: &PrimePower, image: &Image, budget: &mut Budget) -> Outcome<()> {
        budget.charge(3 * image.cost(self.degree()))?;
        let factor = &self.coefficients;
        let (quotient, rest) = image.modulus.divide(&image.coefficients, factor);
        let quotient = trimmed(quotient.iter().map(|each| old.reduce(each)));
        let unit = old.multiply_modulo(&old.divide(&quotient, factor).1, &self.inverse, factor);
        let correction = old.subtract(&[2u8.into()], &unit);
        budget.context.check()?;
        self.inverse = old.multiply_modulo(&self.inverse, &correction, factor);
        let rest = Vec::from_iter(rest.iter().map(|each| kernel::quotient(each, &old.0)));
        let change = old.multiply_modulo(&rest, &self.inverse, factor);
        for (coefficient, change) in self.coefficients.iter_mut().zip(change) {
            *coefficient += kernel::multiply(&change, &old.0);
        }
        Ok(())
    }

    /// f·g′/g. That of a product of factors is the sum of theirs.
    pub fn logarithmic_derivative(
        &self,
        image: &Image,
        budget: &mut Budget,
    ) -> Outcome<Vec<BigUint>> {
        budget.charge(2 * image.cost(self.degree()))?;
        let modulus = &image.modulus;
        let cofactor = modulus.divide(&image.coefficients, &self.coefficients).0;
        Ok(modulus.multiply(&cofactor, &modulus.derivative(&self.coefficients)))
    }
}
