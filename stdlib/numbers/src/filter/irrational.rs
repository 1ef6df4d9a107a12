//! Shows from a formula's shape alone that its value is irrational, as a sum of distances is.
//!
//! A *radical* here is an irrational real root of a positive rational, such as √8 or 1/∛5. Radicals
//! whose ratios are irrational are linearly independent of each other and of 1 (Besicovitch, 1940;
//! Siegel, 1972). So radicals that are added with one sign can never cancel to a rational.

use super::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Rational,
    /// One radical, or its negative.
    Radical,
    /// A rational and some radicals, which are all added or else all subtracted.
    Sum {
        added: bool,
    },
    /// Irrational for another reason: the root of an irrational number, say.
    Irrational,
    Unknown,
}

/// An operand's shape, and whether it is positive.
type Signed = (Shape, bool);

impl Shape {
    pub fn is_irrational(self) -> bool {
        !matches!(self, Self::Rational | Self::Unknown)
    }

    /// No factor is 0, and the root of a rational has been found to be irrational.
    #[inline]
    pub fn of(operation: Operation, left: Signed, right: Signed) -> Self {
        use Shape::{Irrational, Radical, Rational, Sum, Unknown};
        let as_sum = |(shape, positive): Signed| match shape {
            Radical => Sum { added: positive },
            other => other,
        };
        let sum = |left, right| match (left, right) {
            (Rational, other) | (other, Rational) => other,
            (Sum { .. }, _) if left == right => left,
            _ => Unknown,
        };
        match (operation, left.0, right.0) {
            (Operation::Add, ..) => sum(as_sum(left), as_sum(right)),
            (Operation::Subtract, ..) => sum(as_sum(left), as_sum(right).times(false)),
            (Operation::Multiply | Operation::Divide, shape, Rational) => shape.times(right.1),
            (Operation::Multiply, Rational, shape) => shape.times(left.1),
            (Operation::Divide, Rational, Radical) => Radical,
            (Operation::Root(_), Rational | Radical, _) => Radical,
            (Operation::Divide, Rational, Sum { .. } | Irrational)
            | (Operation::Root(_), Sum { .. } | Irrational, _) => Irrational,
            _ => Unknown,
        }
    }

    /// The shape of its product with a positive or a negative rational.
    fn times(self, positive: bool) -> Self {
        match self {
            Self::Sum { added } => Self::Sum {
                added: added == positive,
            },
            other => other,
        }
    }
}
