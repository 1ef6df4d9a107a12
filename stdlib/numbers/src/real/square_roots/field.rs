//! Arithmetic in a field that grows by one square root at a time, such as Q(√3)(√(1 + √3)).

use std::rc::Rc;

use num_bigint::BigUint;

use crate::budget::{Budget, Budgeted, Outcome, Stop};
use crate::rational::Rational;
use crate::roots::Method;

/// A number has up to 2 to this power coordinates.
const MOST_GENERATORS: usize = 12;
/// In bits of work: what a sum or a product costs, apart from the digits of its rationals.
const STEP_COST: u64 = 64;

/// Each number of the field has just one such form.
#[derive(Clone)]
pub enum Element {
    Rational(Rational),
    /// `a + b·g` for the generator g at this position. Both parts have earlier generators only, and
    /// b is not zero.
    Pair(usize, Rc<(Element, Element)>),
}

impl Element {
    pub const ZERO: Self = Self::Rational(Rational::ZERO);
    pub const ONE: Self = Self::Rational(Rational::ONE);

    pub fn pair(position: usize, a: Self, b: Self) -> Self {
        match b.is_zero() {
            true => a,
            false => Self::Pair(position, Rc::new((a, b))),
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Self::Rational(rational) if rational.is_zero())
    }

    /// How many of the generators, from the first on, it needs.
    fn height(&self) -> usize {
        match self {
            Self::Rational(_) => 0,
            Self::Pair(position, _) => position + 1,
        }
    }

    /// The a and b of `a + b·g`. No generator of the number may come after g.
    fn parts(&self, position: usize) -> (&Self, &Self) {
        match self {
            Self::Pair(own, parts) if *own == position => (&parts.0, &parts.1),
            _ => (self, &Self::ZERO),
        }
    }
}

pub struct Field<'b, 'a> {
    /// The square of each generator. It is positive, and no square of the field before it.
    pub squares: Vec<Element>,
    pub budget: &'b mut Budget<'a>,
}

impl<'a> Budgeted<'a> for Field<'_, 'a> {
    fn budget(&mut self) -> &mut Budget<'a> {
        self.budget
    }
}

impl<'b, 'a> Field<'b, 'a> {
    /// The rationals.
    pub fn new(budget: &'b mut Budget<'a>) -> Self {
        let squares = Vec::new();
        Self { squares, budget }
    }

    /// The positive root of a number for which [`Self::positive_root`] has found none.
    pub fn adjoin(&mut self, square: Element) -> Outcome<Element> {
        let position = self.squares.len();
        if position == MOST_GENERATORS {
            return Err(Stop::Exhausted);
        }
        self.squares.push(square);
        Ok(Element::pair(position, Element::ZERO, Element::ONE))
    }

    pub fn add(&mut self, x: &Element, y: &Element) -> Outcome<Element> {
        self.budget.charge(STEP_COST)?;
        match (x, y) {
            _ if x.is_zero() => Ok(y.clone()),
            _ if y.is_zero() => Ok(x.clone()),
            (Element::Rational(x), Element::Rational(y)) => {
                (self.budget).charge(Budget::fraction_cost(x) + Budget::fraction_cost(y))?;
                Ok(Element::Rational(x.add(y, self.budget.context)?))
            }
            _ => {
                let top = x.height().max(y.height()) - 1;
                let ((a, b), (c, d)) = (x.parts(top), y.parts(top));
                Ok(Element::pair(top, self.add(a, c)?, self.add(b, d)?))
            }
        }
    }

    pub fn negate(&mut self, x: &Element) -> Outcome<Element> {
        self.multiply(x, &Element::Rational((-1).into()))
    }

    pub fn subtract(&mut self, x: &Element, y: &Element) -> Outcome<Element> {
        let negated = self.negate(y)?;
        self.add(x, &negated)
    }

    pub fn multiply(&mut self, x: &Element, y: &Element) -> Outcome<Element> {
        if x.is_zero() || y.is_zero() {
            return Ok(Element::ZERO);
        }
        self.budget.charge(STEP_COST)?;
        if let (Element::Rational(x), Element::Rational(y)) = (x, y) {
            return Ok(Element::Rational(self.budget.times(x, y)?));
        }
        let top = x.height().max(y.height()) - 1;
        let ((a, b), (c, d)) = (x.parts(top), y.parts(top));
        let (ac, bd) = (self.multiply(a, c)?, self.multiply(b, d)?);
        let (ad, bc) = (self.multiply(a, d)?, self.multiply(b, c)?);
        let bdw = self.times_square(&bd, top)?;
        Ok(Element::pair(
            top,
            self.add(&ac, &bdw)?,
            self.add(&ad, &bc)?,
        ))
    }

    /// x·g² for the generator g at this position.
    pub fn times_square(&mut self, x: &Element, position: usize) -> Outcome<Element> {
        self.multiply(x, &self.squares[position].clone())
    }

    /// (a + b·g)·(a − b·g), which is free of g.
    fn norm(&mut self, position: usize, a: &Element, b: &Element) -> Outcome<Element> {
        let (aa, bb) = (self.multiply(a, a)?, self.multiply(b, b)?);
        let bbw = self.times_square(&bb, position)?;
        self.subtract(&aa, &bbw)
    }

    /// The divisor must not be zero.
    pub fn divide(&mut self, x: &Element, divisor: &Element) -> Outcome<Element> {
        let reciprocal = match divisor {
            Element::Rational(rational) => {
                Element::Rational(Rational::ONE.divide(rational, self.budget.context)?)
            }
            Element::Pair(top, parts) => {
                let conjugate = Element::pair(*top, parts.0.clone(), self.negate(&parts.1)?);
                let norm = self.norm(*top, &parts.0, &parts.1)?;
                self.divide(&conjugate, &norm)?
            }
        };
        self.multiply(x, &reciprocal)
    }

    pub fn power(&mut self, x: &Element, exponent: &BigUint) -> Outcome<Element> {
        let mut result = Element::ONE;
        for bit in (0..exponent.bits()).rev() {
            result = self.multiply(&result, &result)?;
            if exponent.bit(bit) {
                result = self.multiply(&result, x)?;
            }
        }
        Ok(result)
    }

    /// If the norm of x = a + b·g has a root n that is free of g: (a + n)/2 and (a − n)/2. These are
    /// p and q with x = (√p ± √q)².
    pub fn halves(&mut self, x: &Element) -> Outcome<Option<[Element; 2]>> {
        let Element::Pair(top, parts) = x else {
            return Ok(None);
        };
        let norm = self.norm(*top, &parts.0, &parts.1)?;
        let Some(root) = self.square_root(&norm, *top)? else {
            return Ok(None);
        };
        let sum = self.add(&parts.0, &root)?;
        let first = self.divide(&sum, &Element::Rational(2.into()))?;
        let second = self.subtract(&parts.0, &first)?;
        Ok(Some([first, second]))
    }

    /// The positive root, if it needs only the first `height` generators, as x does.
    pub fn positive_root(&mut self, x: &Element, height: usize) -> Outcome<Option<Element>> {
        match self.square_root(x, height)? {
            Some(root) if self.is_negative(&root)? => self.negate(&root).map(Some),
            other => Ok(other),
        }
    }

    /// Where a and b differ in sign, the norm a² − b²·g² says which of them wins.
    pub fn is_negative(&mut self, x: &Element) -> Outcome<bool> {
        let (top, (a, b)) = match x {
            Element::Rational(rational) => return Ok(rational.sign().is_lt()),
            Element::Pair(top, parts) => (*top, &**parts),
        };
        let is_subtracted = self.is_negative(b)?;
        if a.is_zero() || self.is_negative(a)? == is_subtracted {
            return Ok(is_subtracted);
        }
        let norm = self.norm(top, a, b)?;
        Ok(self.is_negative(&norm)? == is_subtracted)
    }

    /// A root of either sign. If x = (s + t·g)², then s² is one of its halves, and t = b/(2s). If b is zero, so is s or t.
    fn square_root(&mut self, x: &Element, height: usize) -> Outcome<Option<Element>> {
        self.budget.charge(STEP_COST)?;
        let Some(top) = height.checked_sub(1) else {
            return self.rational_square_root(x);
        };
        let (a, b) = x.parts(top);
        if b.is_zero() {
            if let Some(root) = self.square_root(a, top)? {
                return Ok(Some(root));
            }
            // If a·g² = r², then a = (r/g²·g)². Most fail, and so need no division.
            let product = self.times_square(a, top)?;
            let Some(root) = self.square_root(&product, top)? else {
                return Ok(None);
            };
            let t = self.divide(&root, &self.squares[top].clone())?;
            return Ok(Some(Element::pair(top, Element::ZERO, t)));
        }
        for half in self.halves(x)?.into_iter().flatten() {
            if let Some(s) = self.square_root(&half, top)? {
                let twice = self.add(&s, &s)?;
                return Ok(Some(Element::pair(top, s, self.divide(b, &twice)?)));
            }
        }
        Ok(None)
    }

    fn rational_square_root(&mut self, x: &Element) -> Outcome<Option<Element>> {
        match x {
            Element::Rational(rational) if rational.sign().is_gt() => {
                self.budget.charge(Budget::fraction_cost(rational))?;
                let root = (rational.parts()).exact_root(
                    &2u8.into(),
                    Method::Auto,
                    self.budget.context,
                )?;
                Ok(root.map(Element::Rational))
            }
            _ => Ok(x.is_zero().then_some(Element::ZERO)),
        }
    }
}
