//! Roots of a + s, where a and s² are rational, without the nesting where that can be.

use num_bigint::BigInt;

use super::form::{Exponent, Form};
use super::{Algebra, Outcome, Stop};
use crate::rational::Rational;
use crate::real::{Exact, Operation, Real};
use crate::roots::Method;

const PRIMES: [i64; 6] = [2, 3, 5, 7, 11, 13];
const GUARD_BITS: u64 = 8;

/// a + s.
struct Quadratic {
    whole: Rational,
    surd_is_negative: bool,
    /// a² − s².
    norm: Rational,
}

impl Algebra<'_> {
    /// The form must be positive.
    pub(super) fn root(&mut self, form: Form, index: i64) -> Outcome<Form> {
        let Some(quadratic) = self.as_quadratic(&form)? else {
            return self.raise(form, Exponent::new(1, index));
        };
        let norm = quadratic.norm.parts();
        let sign = Rational::from(norm.sign() as i64);
        for prime in PRIMES.into_iter().filter(|prime| index % prime == 0) {
            let size = norm.exact_root(&prime.unsigned_abs().into(), Method::Auto, self.context)?;
            let Some(size) = size.filter(|_| prime != 2 || !norm.is_negative()) else {
                continue;
            };
            let norm_root = size.multiply(&sign, self.context)?;
            let denested = match prime {
                2 => Some(self.square_root(&quadratic, &norm_root)?),
                _ => self.odd_root(&form, &quadratic, &norm_root, prime)?,
            };
            match denested {
                Some(root) if index == prime => return Ok(root),
                Some(root) => return self.root(root, index / prime),
                None => {}
            }
        }
        self.raise(form, Exponent::new(1, index))
    }

    fn as_quadratic(&mut self, form: &Form) -> Outcome<Option<Quadratic>> {
        let terms: Vec<_> = form.terms.iter().take(3).collect();
        let &[(one, whole), (monomial, coefficient)] = terms.as_slice() else {
            return Ok(None);
        };
        let of_square_roots = monomial.iter().all(|factor| *factor.1.denom() == 2);
        if !one.is_empty() || !of_square_roots || !self.is_flat(form) {
            return Ok(None);
        }
        let surd = Form::term(monomial.clone(), coefficient.clone());
        let square = self.multiply(&surd, &surd)?.as_rational();
        let square = square.ok_or(Stop::Exhausted)?;
        Ok(Some(Quadratic {
            whole: whole.clone(),
            surd_is_negative: coefficient.parts().is_negative(),
            norm: self.times(whole, whole)?.subtract(&square, self.context)?,
        }))
    }

    /// `first ± √square`, with the sign of the surd.
    fn with_surd(&mut self, first: Form, square: Rational, quadratic: &Quadratic) -> Outcome<Form> {
        let second = self.raise(Form::rational(square), Exponent::new(1, 2))?;
        match quadratic.surd_is_negative {
            true => self.subtract(first, second),
            false => self.add(first, second),
        }
    }

    /// √(a + s) = √((a + n)/2) ± √((a − n)/2), where n² is the norm.
    fn square_root(&mut self, quadratic: &Quadratic, norm_root: &Rational) -> Outcome<Form> {
        let (whole, context) = (&quadratic.whole, self.context);
        let larger = whole.add(norm_root, context)?.divide(&2.into(), context)?;
        let smaller = larger.subtract(norm_root, context)?;
        let larger = self.raise(Form::rational(larger), Exponent::new(1, 2))?;
        self.with_surd(larger, smaller, quadratic)
    }

    /// The roots u of a + s and v of a − s have the product n, where n^p is the norm. If their sum
    /// t is rational too, they are t/2 ± √(t²/4 − n). An enclosure proposes t, and u^p + v^p = 2a
    /// proves it.
    fn odd_root(
        &mut self,
        form: &Form,
        quadratic: &Quadratic,
        norm_root: &Rational,
        prime: i64,
    ) -> Outcome<Option<Form>> {
        let context = self.context;
        let sum = self.propose_sum(form, norm_root, prime)?;
        let (mut last, mut power_sum) = (Rational::from(2), sum.clone());
        for _ in 1..prime {
            let next = self.times(&power_sum, &sum)?;
            let next = next.subtract(&self.times(&last, norm_root)?, context)?;
            last = std::mem::replace(&mut power_sum, next);
        }
        let twice_whole = self.times(&quadratic.whole, &2.into())?;
        if power_sum.compare(&twice_whole).is_ne() {
            return Ok(None);
        }
        let middle = sum.divide(&2.into(), context)?;
        let gap = self.times(&middle, &middle)?.subtract(norm_root, context)?;
        (self.with_surd(Form::rational(middle), gap, quadratic)).map(Some)
    }

    /// Times the denominator of the form, u + n/u is an algebraic integer: if rational, then whole.
    fn propose_sum(&mut self, form: &Form, norm_root: &Rational, prime: i64) -> Outcome<Rational> {
        let context = self.context;
        let content = self.content(form)?;
        let denominator = Rational::from(content.parts().denominator.into_owned());
        let longest = form.terms.values().map(Rational::bits).max();
        self.charge(1_024 * (longest.unwrap_or(0) + denominator.bits()))?;
        let index = Operation::Root(prime.unsigned_abs().into());
        let root = Real::build(index, self.value(form)?, Exact::ZERO, context)?;
        let other = Real::build(
            Operation::Divide,
            norm_root.clone().into(),
            root.clone(),
            context,
        )?;
        let scaled = root
            .add(&other, context)?
            .multiply(&denominator.clone().into(), context)?;
        let Exact::Real(scaled) = scaled else {
            return Err(Stop::Exhausted);
        };
        let (low, _) = (scaled.enclose(2 * GUARD_BITS, context)?).fixed_point(GUARD_BITS);
        let nearest = (low + (BigInt::ONE << (GUARD_BITS - 1))) >> GUARD_BITS;
        Ok(Rational::from(nearest).divide(&denominator, context)?)
    }
}
