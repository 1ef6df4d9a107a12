//! Real numbers that depend on the inputs: a fraction plus some multiples of roots. Their sums and
//! products are exact, and take no root.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, ToPrimitive};
use radicand_numbers::Number;

use super::Reader;
use super::fraction::Fraction;
use super::symbol::{Flow, beyond};
use crate::proof::meaning::terms::{Term, Terms};

const MOST_SUMMANDS: usize = 16;
const HIGHEST_INDEX: u64 = 1 << 12;
/// An irrational constant can go under a root sign if one of its first powers is rational.
const HIGHEST_CONSTANT_INDEX: i64 = 8;

/// (radicand · 2^twos)^(1/index). The radicand is not negative. A float is such a root of index 1.
#[derive(Clone, PartialEq, Eq)]
pub struct Root {
    pub radicand: Fraction,
    pub twos: Term,
    pub index: u64,
}

#[derive(Clone)]
pub enum Base {
    /// It is irrational and positive.
    Constant(Number),
    Root(Root),
}

/// ±factor·base. The factor is not negative. A zero may have either sign.
#[derive(Clone)]
pub struct Summand {
    pub is_minus: Term,
    pub factor: Fraction,
    pub base: Base,
}

#[derive(Clone)]
pub struct Real {
    pub rational: Fraction,
    pub summands: Vec<Summand>,
}

pub fn power_of_two(exponent: i64) -> BigRational {
    BigRational::from(BigInt::from(2)).pow(exponent as i32)
}

impl Root {
    pub fn of(terms: &Terms, radicand: Fraction, index: u64) -> Self {
        let twos = terms.constant(0);
        Self {
            radicand,
            twos,
            index,
        }
    }

    /// All that is under the root sign. For a float that takes hundreds of bits.
    pub fn content(&self, terms: &Terms) -> Fraction {
        let least = terms.range(self.twos).low;
        let shifted = terms.shift_left_by(self.radicand.numerator, terms.plus(self.twos, -&least));
        (self.radicand.with(shifted)).times(&power_of_two(least.to_i64().unwrap_or(0)))
    }

    pub fn power(&self, terms: &Terms, exponent: u64) -> Self {
        let common = exponent.gcd(&self.index);
        let raised = self.under(terms, self.index * (exponent / common));
        Self {
            index: self.index / common,
            ..raised
        }
    }

    /// The same number, with an index that is a multiple of its own.
    pub fn under(&self, terms: &Terms, index: u64) -> Self {
        let (base, exponent) = match index / self.index {
            1 => return self.clone(),
            exponent => (self.normalised(terms), exponent),
        };
        Self {
            radicand: base.radicand.power(terms, exponent),
            twos: terms.scale(base.twos, exponent),
            index,
        }
    }

    /// The same number, with no leading zeros if it is a float. A solver cannot tell how many a
    /// product has from those of its factors.
    fn normalised(&self, terms: &Terms) -> Self {
        if terms.value(self.twos).is_some() {
            return self.clone();
        }
        let [above, below] = [self.radicand.numerator, self.radicand.denominator].map(|term| {
            let (digits, length, width) = terms.normalise(term);
            (digits, terms.plus(length, -BigInt::from(width)))
        });
        Self {
            radicand: Fraction {
                denominator: below.0,
                ..self.radicand.with(above.0)
            },
            twos: terms.add(self.twos, terms.subtract(above.1, below.1)),
            index: self.index,
        }
    }

    pub fn multiply(&self, terms: &Terms, other: &Self) -> Self {
        let index = self.index.lcm(&other.index);
        let mut pair = [self, other].map(|side| side.under(terms, index));
        let both_vary = |part: fn(&Fraction) -> Term| {
            (pair.iter()).all(|side| terms.value(part(&side.radicand)).is_none())
        };
        if both_vary(|it| it.numerator) || both_vary(|it| it.denominator) {
            pair = pair.map(|side| side.normalised(terms));
        }
        let [first, second] = pair;
        Self {
            radicand: first.radicand.multiply(terms, &second.radicand),
            twos: terms.add(first.twos, second.twos),
            index,
        }
    }

    pub fn select(&self, terms: &Terms, condition: Term, other: &Self) -> Self {
        let index = self.index.lcm(&other.index);
        let (chosen, other) = (self.under(terms, index), other.under(terms, index));
        Self {
            radicand: chosen.radicand.select(terms, condition, &other.radicand),
            twos: terms.select(condition, chosen.twos, other.twos),
            index,
        }
    }

    /// Whether this is less than the other, and whether they are equal.
    pub fn compare(&self, terms: &Terms, other: &Self) -> (Term, Term) {
        let index = self.index.lcm(&other.index);
        let sides = [self, other].map(|side| side.under(terms, index));
        if sides.iter().all(|side| terms.value(side.twos).is_some()) {
            return sides[0]
                .content(terms)
                .compare(terms, &sides[1].content(terms));
        }
        // Floats go by their exponents, and then by their significands.
        let (own, theirs, _) = sides[0].radicand.in_one_unit(terms, &sides[1].radicand);
        let [own_is_zero, theirs_is_zero] = [own, theirs].map(|size| terms.equals(size, 0));
        let [own, theirs] = [own, theirs].map(|size| terms.normalise(size));
        let exponents = [
            terms.add(own.1, sides[0].twos),
            terms.add(theirs.1, sides[1].twos),
        ];
        let digits = [
            terms.shift_left(own.0, theirs.2),
            terms.shift_left(theirs.0, own.2),
        ];
        let is_level = terms.equal(exponents[0], exponents[1]);
        let is_less = terms.select(
            is_level,
            terms.less(digits[0], digits[1]),
            terms.less(exponents[0], exponents[1]),
        );
        let is_equal = terms.and(is_level, terms.equal(digits[0], digits[1]));
        let has_zero = terms.or(own_is_zero, theirs_is_zero);
        (
            terms.select(has_zero, terms.not(theirs_is_zero), is_less),
            terms.select(has_zero, terms.and(own_is_zero, theirs_is_zero), is_equal),
        )
    }

    pub fn inverse(&self, terms: &Terms) -> Self {
        let Fraction {
            numerator,
            denominator,
            ref scale,
        } = self.radicand;
        Self {
            radicand: Fraction {
                numerator: denominator,
                denominator: numerator,
                scale: scale.recip(),
            },
            twos: terms.scale(self.twos, -1),
            index: self.index,
        }
    }
}

impl Summand {
    pub fn new(terms: &Terms, factor: &Fraction, base: Base) -> Self {
        Self {
            is_minus: factor.is_negative(terms),
            factor: factor.size(terms),
            base,
        }
    }

    pub fn signed_factor(&self, terms: &Terms) -> Fraction {
        self.factor.negate_if(terms, self.is_minus)
    }
}

impl From<Fraction> for Real {
    fn from(rational: Fraction) -> Self {
        let summands = Vec::new();
        Self { rational, summands }
    }
}

impl Real {
    pub fn only(terms: &Terms, summand: Summand) -> Self {
        Self {
            rational: Fraction::whole(terms, terms.constant(0)),
            summands: vec![summand],
        }
    }

    pub fn of_root(terms: &Terms, is_minus: Term, root: Root) -> Self {
        if root.index == 1 && terms.value(root.twos).is_some() {
            return root.content(terms).negate_if(terms, is_minus).into();
        }
        let (factor, base) = (Fraction::whole(terms, terms.constant(1)), Base::Root(root));
        Self::only(
            terms,
            Summand {
                is_minus,
                factor,
                base,
            },
        )
    }

    /// Is it no sum?
    pub fn is_single(&self, terms: &Terms) -> bool {
        self.summands.len() + usize::from(!terms.is(self.rational.numerator, 0)) <= 1
    }

    /// The factor is positive.
    pub fn times(&self, factor: &BigRational) -> Self {
        let mut scaled = self.clone();
        scaled.rational = self.rational.times(factor);
        (scaled.summands.iter_mut()).for_each(|it| it.factor = it.factor.times(factor));
        scaled
    }

    pub fn negate_if(&self, terms: &Terms, condition: Term) -> Self {
        let mut negated = self.clone();
        negated.rational = self.rational.negate_if(terms, condition);
        (negated.summands.iter_mut())
            .for_each(|it| it.is_minus = terms.xor(it.is_minus, condition));
        negated
    }
}

impl Reader<'_> {
    pub fn real_of_constant(&self, number: &Number) -> Flow<Real> {
        let terms = self.terms;
        if let Some(value) = number.to_rational(self.context)? {
            return Ok(Fraction::constant(terms, value).into());
        }
        let sign = Fraction::constant(terms, BigInt::from(number.sign(self.context)? as i8));
        let base = Base::Constant(number.absolute(self.context)?);
        Ok(Real::only(terms, Summand::new(terms, &sign, base)))
    }

    fn root_of_base(&self, base: &Base) -> Flow<Root> {
        let number = match base {
            Base::Root(root) => return Ok(root.clone()),
            Base::Constant(number) => number,
        };
        for index in 2..=HIGHEST_CONSTANT_INDEX {
            if let Some(power) =
                (number.power(&index.into(), self.context)?).to_rational(self.context)?
            {
                return Ok(Root::of(
                    self.terms,
                    Fraction::constant(self.terms, power),
                    index as u64,
                ));
            }
        }
        beyond("a constant that is no root of a fraction, under or beside a root")
    }

    /// The size of a summand, under one root sign.
    pub fn size_of(&self, summand: &Summand) -> Flow<Root> {
        let factor = Root::of(self.terms, summand.factor.clone(), 1);
        Ok(self
            .root_of_base(&summand.base)?
            .multiply(self.terms, &factor))
    }

    /// Whether it has a minus sign, and its size.
    pub fn as_root(&self, number: &Real) -> Flow<(Term, Root)> {
        let (terms, rational) = (self.terms, &number.rational);
        match &number.summands[..] {
            [] => Ok((
                rational.is_negative(terms),
                Root::of(terms, rational.size(terms), 1),
            )),
            [only] if number.is_single(terms) => Ok((only.is_minus, self.size_of(only)?)),
            _ => beyond("a root of a sum of roots"),
        }
    }

    /// Both in that form, if neither is a sum, and some input is under a root sign or in a float.
    pub fn as_roots(&self, left: &Real, right: &Real) -> Option<[(Term, Root); 2]> {
        let mut summands = left.summands.iter().chain(&right.summands);
        let has_root = summands.any(|it| matches!(it.base, Base::Root(_)));
        has_root.then(|| Some([self.as_root(left).ok()?, self.as_root(right).ok()?]))?
    }

    /// With each float as a fraction.
    pub fn in_fixed_point(&self, number: &Real) -> Flow<Real> {
        self.add(
            &Fraction::whole(self.terms, self.terms.constant(0)).into(),
            number,
        )
    }

    pub fn add(&self, left: &Real, right: &Real) -> Flow<Real> {
        let mut sum = Real::from(left.rational.add(self.terms, &right.rational));
        for summand in left.summands.iter().chain(&right.summands) {
            self.include(&mut sum, summand.signed_factor(self.terms), summand)?;
        }
        Ok(sum)
    }

    /// Adds a summand whose factor, with its sign, is given.
    fn include(&self, sum: &mut Real, factor: Fraction, summand: &Summand) -> Flow<()> {
        let terms = self.terms;
        if terms.is(factor.numerator, 0) {
            return Ok(());
        } else if let Base::Root(root @ Root { index: 1, .. }) = &summand.base {
            let size = root.content(terms).multiply(terms, &summand.factor);
            sum.rational = sum
                .rational
                .add(terms, &size.negate_if(terms, summand.is_minus));
            return Ok(());
        }
        for (position, earlier) in sum.summands.iter().enumerate() {
            if let Some(both) = self.collected(earlier, &factor, &summand.base)? {
                sum.summands.remove(position);
                *sum = self.add(sum, &both)?;
                return Ok(());
            }
        }
        sum.summands.push(summand.clone());
        match sum.summands.len() {
            ..=MOST_SUMMANDS => Ok(()),
            _ => beyond("a sum of many roots"),
        }
    }

    /// `first + factor·base` as one summand, as for a√2 + b√8, or x√2 + x√3.
    fn collected(&self, first: &Summand, factor: &Fraction, base: &Base) -> Flow<Option<Real>> {
        let (terms, context, own) = (self.terms, self.context, first.signed_factor(self.terms));
        let proportion = match (&first.base, base) {
            (Base::Constant(first), Base::Constant(second)) => second.divide(first, context)?,
            (Base::Root(first), Base::Root(second)) => {
                let ratio = &second.radicand.scale / &first.radicand.scale;
                let radicand = first.radicand.times(&ratio);
                if (Root {
                    radicand,
                    ..first.clone()
                }) != *second
                {
                    return Ok(None);
                }
                Number::from(ratio).root(&first.index.into(), context)?
            }
            _ => return Ok(None),
        };
        if let Some(proportion) = proportion.to_rational(context)? {
            let factor = own.add(terms, &factor.times(&proportion));
            return Ok(Some(Real::only(
                terms,
                Summand::new(terms, &factor, first.base.clone()),
            )));
        }
        let (Base::Constant(first), Base::Constant(second)) = (&first.base, base) else {
            return Ok(None);
        };
        let ratio = match (factor.value(terms), own.value(terms)) {
            (Some(above), Some(below)) => above / below,
            _ if factor.denominator != own.denominator => return Ok(None),
            _ if factor.numerator == own.numerator => &factor.scale / &own.scale,
            _ if terms.is(terms.add(factor.numerator, own.numerator), 0) => {
                -&factor.scale / &own.scale
            }
            _ => return Ok(None),
        };
        let both = second
            .multiply(&ratio.into(), context)?
            .add(first, context)?;
        Ok(Some(self.scaled(&self.real_of_constant(&both)?, &own)))
    }

    fn scaled(&self, number: &Real, factor: &Fraction) -> Real {
        let terms = self.terms;
        let mut scaled = number.negate_if(terms, factor.is_negative(terms));
        scaled.rational = match terms.is(number.rational.numerator, 0) {
            true => number.rational.clone(),
            false => number.rational.multiply(terms, factor),
        };
        (scaled.summands.iter_mut())
            .for_each(|it| it.factor = it.factor.multiply(terms, &factor.size(terms)));
        scaled
    }

    pub fn multiply(&self, left: &Real, right: &Real) -> Flow<Real> {
        let terms = self.terms;
        if let Some([first, second]) = self.as_roots(left, right) {
            let root = first.1.multiply(terms, &second.1);
            return self.bounded(terms.xor(first.0, second.0), root);
        }
        let mut product = self.scaled(left, &right.rational);
        for second in &right.summands {
            let only = Real::only(terms, second.clone());
            product = self.add(&product, &self.scaled(&only, &left.rational))?;
            for first in &left.summands {
                let bases = match (&first.base, &second.base) {
                    (Base::Constant(first), Base::Constant(second)) => {
                        self.real_of_constant(&first.multiply(second, self.context)?)?
                    }
                    (first, second) => {
                        let root = match (self.root_of_base(first)?, self.root_of_base(second)?) {
                            (first, second) if first == second => first.power(terms, 2),
                            (first, second) => first.multiply(terms, &second),
                        };
                        self.bounded(terms.constant(0), root)?
                    }
                };
                let factor = first
                    .signed_factor(terms)
                    .multiply(terms, &second.signed_factor(terms));
                product = self.add(&product, &self.scaled(&bases, &factor))?;
            }
        }
        self.in_fixed_point(&product)
    }

    pub fn bounded(&self, is_minus: Term, root: Root) -> Flow<Real> {
        match root.index {
            ..=HIGHEST_INDEX => Ok(Real::of_root(self.terms, is_minus, root)),
            _ => beyond("a root of a very high index"),
        }
    }

    /// It is an error if the number is zero.
    pub fn inverse(&mut self, number: &Real) -> Flow<Real> {
        let terms = self.terms;
        self.fail_if(self.sign(number)?.is_zero)?;
        let summand = match &number.summands[..] {
            [] => return Ok(number.rational.inverse(terms).into()),
            [
                Summand {
                    base: Base::Constant(constant),
                    ..
                },
            ] if number.is_single(terms) => {
                let inverse =
                    self.real_of_constant(&Number::ONE.divide(constant, self.context)?)?;
                return Ok(self.scaled(
                    &inverse,
                    &number.summands[0].signed_factor(terms).inverse(terms),
                ));
            }
            _ if number.is_single(terms) => {
                let (is_minus, size) = self.as_root(number)?;
                return self.bounded(is_minus, size.inverse(terms));
            }
            [.., last] => last,
        };
        // 1/(p + y) = (p − y)/(p² − y²). Where p = y, it is p/(2p²).
        let mut rest = number.clone();
        rest.summands.pop();
        let only = Real::only(terms, summand.clone());
        let square = |number: &Real| -> Flow<Fraction> {
            match self.as_root(number)?.1.power(terms, 2) {
                root @ Root { index: 1, .. } => Ok(root.content(terms)),
                _ => beyond("a quotient by a sum of higher roots"),
            }
        };
        let (first, second) = (square(&rest)?, square(&only)?);
        let (_, are_equal) = first.compare(terms, &second);
        let difference = first.add(terms, &second.negate_if(terms, terms.constant(1)));
        let norm = first
            .times(&BigInt::from(2).into())
            .select(terms, are_equal, &difference);
        let weight = Fraction::whole(terms, terms.scale(terms.not(are_equal), -1));
        let conjugate = self.add(&rest, &self.scaled(&only, &weight))?;
        Ok(self.scaled(&conjugate, &norm.inverse(terms)))
    }

    /// An even root of a negative number is an error.
    pub fn root(&mut self, number: &Real, index: u64) -> Flow<Real> {
        if index == 1 {
            return Ok(number.clone());
        }
        let (mut is_minus, size) = self.as_root(number)?;
        if index.is_even() {
            self.fail_if(self.sign(number)?.is_negative)?;
            is_minus = self.terms.constant(0);
        }
        let index = size.index.saturating_mul(index);
        self.bounded(is_minus, Root { index, ..size })
    }

    pub fn power(&mut self, base: &Real, exponent: &BigRational) -> Flow<Real> {
        let (terms, count) = (self.terms, exponent.numer().magnitude().to_u64());
        let (Some(count @ ..=HIGHEST_INDEX), Some(index)) = (count, exponent.denom().to_u64())
        else {
            return beyond("a very high power");
        };
        let mut base = self.root(base, index)?;
        if *exponent.numer() < BigInt::ZERO {
            base = self.inverse(&base)?;
        }
        if base.summands.is_empty() {
            return Ok(base.rational.power(terms, count).into());
        } else if base.is_single(terms) && count > 0 {
            let (is_minus, size) = self.as_root(&base)?;
            let is_minus = terms.and(is_minus, terms.constant(count % 2));
            return self.bounded(is_minus, size.power(terms, count));
        }
        let one = Real::from(Fraction::constant(terms, BigRational::one()));
        (0..count).try_fold(one, |power, _| self.multiply(&power, &base))
    }
}
