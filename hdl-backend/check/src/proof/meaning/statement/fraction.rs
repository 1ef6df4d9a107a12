//! Rational numbers that depend on the inputs.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::proof::meaning::terms::{Term, Terms};

/// `scale · numerator / denominator`. The scale is positive, and so is the denominator unless there
/// has been an error.
#[derive(Clone, PartialEq, Eq)]
pub struct Fraction {
    pub numerator: Term,
    pub denominator: Term,
    pub scale: BigRational,
}

/// The floor of a number, and whether the number is whole.
#[derive(Clone, Copy)]
pub struct Cut {
    pub floor: Term,
    pub is_exact: Term,
}

impl Fraction {
    pub fn whole(terms: &Terms, numerator: Term) -> Self {
        Self {
            numerator,
            denominator: terms.constant(1),
            scale: BigRational::one(),
        }
    }

    pub fn constant(terms: &Terms, value: impl Into<BigRational>) -> Self {
        let value = value.into();
        let sign = Self::whole(terms, terms.constant(value.numer().signum()));
        match value.is_zero() {
            true => sign,
            false => sign.times(&value.abs()),
        }
    }

    pub fn value(&self, terms: &Terms) -> Option<BigRational> {
        match terms.value(self.numerator)? {
            zero if zero.is_zero() => Some(BigRational::zero()),
            above => Some(&self.scale * above / terms.value(self.denominator)?.max(BigInt::ONE)),
        }
    }

    pub fn with(&self, numerator: Term) -> Self {
        Self {
            numerator,
            ..self.clone()
        }
    }

    /// The factor is positive.
    pub fn times(&self, factor: &BigRational) -> Self {
        Self {
            scale: &self.scale * factor,
            ..self.clone()
        }
    }

    pub fn is_negative(&self, terms: &Terms) -> Term {
        terms.is_below(self.numerator, 0)
    }

    pub fn is_zero(&self, terms: &Terms) -> Term {
        terms.equals(self.numerator, 0)
    }

    pub fn size(&self, terms: &Terms) -> Self {
        self.with(terms.absolute(self.numerator))
    }

    pub fn negate_if(&self, terms: &Terms, condition: Term) -> Self {
        self.with(terms.negate_if(condition, self.numerator))
    }

    /// Both numerators at one scale, and that scale.
    fn on_one_scale(&self, terms: &Terms, other: &Self) -> (Term, Term, BigRational) {
        let (own, theirs) = (&self.scale, &other.scale);
        let scale = match [self, other].map(|it| terms.is(it.numerator, 0)) {
            [true, _] => theirs.clone(),
            [_, true] => own.clone(),
            _ => BigRational::new(
                own.numer().gcd(theirs.numer()),
                own.denom().lcm(theirs.denom()),
            ),
        };
        let [first, second] =
            [self, other].map(|it| terms.scale(it.numerator, (&it.scale / &scale).to_integer()));
        (first, second, scale)
    }

    /// Both as multiples of one unit: the two multiples, and the unit.
    pub fn in_one_unit(&self, terms: &Terms, other: &Self) -> (Term, Term, Self) {
        let (mut first, mut second, scale) = self.on_one_scale(terms, other);
        let mut denominator = self.denominator;
        if denominator != other.denominator {
            first = terms.multiply(first, other.denominator);
            second = terms.multiply(second, denominator);
            denominator = terms.multiply(denominator, other.denominator);
        }
        let numerator = terms.constant(1);
        (
            first,
            second,
            Self {
                numerator,
                denominator,
                scale,
            },
        )
    }

    pub fn add(&self, terms: &Terms, other: &Self) -> Self {
        if terms.is(self.numerator, 0) {
            return other.clone();
        } else if terms.is(other.numerator, 0) {
            return self.clone();
        }
        let (first, second, unit) = self.in_one_unit(terms, other);
        unit.with(terms.add(first, second))
    }

    /// Whether this is less than the other, and whether they are equal.
    pub fn compare(&self, terms: &Terms, other: &Self) -> (Term, Term) {
        let (first, second, _) = self.in_one_unit(terms, other);
        (terms.less(first, second), terms.equal(first, second))
    }

    pub fn multiply(&self, terms: &Terms, other: &Self) -> Self {
        Self {
            numerator: terms.multiply(self.numerator, other.numerator),
            denominator: terms.multiply(self.denominator, other.denominator),
            scale: &self.scale * &other.scale,
        }
    }

    pub fn inverse(&self, terms: &Terms) -> Self {
        if let Some(value) = self.value(terms).filter(|value| !value.is_zero()) {
            return Self::constant(terms, value.recip());
        }
        Self {
            numerator: terms.negate_if(self.is_negative(terms), self.denominator),
            denominator: terms.absolute(self.numerator),
            scale: self.scale.recip(),
        }
    }

    pub fn power(&self, terms: &Terms, exponent: u64) -> Self {
        Self {
            numerator: terms.power(self.numerator, exponent),
            denominator: terms.power(self.denominator, exponent),
            scale: self.scale.pow(exponent as i32),
        }
    }

    pub fn select(&self, terms: &Terms, condition: Term, other: &Self) -> Self {
        let (first, second, scale) = self.on_one_scale(terms, other);
        Self {
            numerator: terms.select(condition, first, second),
            denominator: terms.select(condition, self.denominator, other.denominator),
            scale,
        }
    }

    /// As one integer over another.
    pub fn ratio(&self, terms: &Terms) -> (Term, Term) {
        (
            terms.scale(self.numerator, self.scale.numer().clone()),
            terms.scale(self.denominator, self.scale.denom().clone()),
        )
    }

    pub fn cut(&self, terms: &Terms) -> Cut {
        let (above, below) = self.ratio(terms);
        let (floor, remainder) = terms.divide(above, below);
        let is_exact = terms.equals(remainder, 0);
        Cut { floor, is_exact }
    }

    /// That of its root. The number is not negative.
    pub fn cut_root(&self, terms: &Terms, index: u64) -> Cut {
        let (above, below) = self.ratio(terms);
        let (floor, remainder) = terms.root(above, below, index);
        let is_exact = terms.equals(remainder, 0);
        Cut { floor, is_exact }
    }
}

impl Cut {
    /// That of the negated number, where the condition holds.
    pub fn negate_if(self, terms: &Terms, condition: Term) -> Self {
        let negated = terms.add(terms.invert(self.floor), self.is_exact);
        let floor = terms.select(condition, negated, self.floor);
        Self { floor, ..self }
    }

    /// That of half the number.
    pub fn halved(self, terms: &Terms) -> Self {
        let is_even = terms.not(terms.low_bits(self.floor, 1));
        Self {
            floor: terms.shift_right(self.floor, 1),
            is_exact: terms.and(self.is_exact, is_even),
        }
    }

    pub fn select(self, terms: &Terms, condition: Term, other: Self) -> Self {
        Self {
            floor: terms.select(condition, self.floor, other.floor),
            is_exact: terms.select(condition, self.is_exact, other.is_exact),
        }
    }
}
