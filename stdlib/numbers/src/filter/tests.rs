use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use proptest::prelude::*;

use super::{Deferred, Input, Operation};
use crate::real::{Exact, Recognised};
use crate::testing::cases;
use crate::{Context, Number, Result};

#[derive(Clone, Debug)]
enum Formula {
    /// A numerator, a denominator, and a power of two to multiply by.
    Rational(i64, u32, i32),
    Step(Operation, Box<Formula>, Box<Formula>),
}

/// Small leaves make ties, and the others reach past both ends of an estimate's range.
fn formula() -> impl Strategy<Value = Formula> {
    let shift = prop_oneof![-430..-370, -210..-190, 190..210, 370..430, 1000..1100];
    let leaf = prop_oneof![
        8 => (-3..20i64, 1..4u32, Just(0)),
        2 => (any::<i64>(), 1..u32::MAX, Just(0)),
        1 => (1..9i64, 1..4u32, shift),
    ];
    let leaf = leaf.prop_map(|(above, below, shift)| Formula::Rational(above, below, shift));
    let step = |operation, left, right| Formula::Step(operation, Box::new(left), Box::new(right));
    let one = || Formula::Rational(1, 1, 0);
    let root = (leaf.clone(), 2..4u16)
        .prop_map(move |(radicand, index)| step(Operation::Root(index), radicand, one()));
    prop_oneof![leaf, root.clone(), root].prop_recursive(3, 8, 2, move |inner| {
        let operation = prop_oneof![
            3 => Just(Operation::Add),
            3 => Just(Operation::Subtract),
            2 => Just(Operation::Multiply),
            2 => Just(Operation::Divide),
            1 => (2..5u16).prop_map(Operation::Power),
            1 => (2..6u16).prop_map(Operation::Root),
        ];
        (operation, inner.clone(), inner).prop_map(move |(it, left, right)| step(it, left, right))
    })
}

impl Formula {
    fn evaluate(&self, is_filtered: bool, context: &Context) -> Result<Number> {
        let (operation, left, right) = match self {
            &Self::Rational(above, below, shift) => {
                let scale = BigRational::from(BigInt::from(2)).pow(shift);
                return Ok((BigRational::new(above.into(), below.into()) * scale).into());
            }
            Self::Step(operation, left, right) => (operation, left, right),
        };
        let left = left.evaluate(is_filtered, context)?;
        let right = right.evaluate(is_filtered, context)?;
        if is_filtered {
            return match *operation {
                Operation::Add => left.add(&right, context),
                Operation::Subtract => left.subtract(&right, context),
                Operation::Multiply => left.multiply(&right, context),
                Operation::Divide => left.divide(&right, context),
                Operation::Power(exponent) => left.integer_power(&exponent.into(), context),
                Operation::Root(index) => left.root(&index.into(), context),
            };
        }
        let (left, right) = (left.exact(context)?, right.exact(context)?);
        Ok(Number::from(match *operation {
            Operation::Add => left.add(&right, context),
            Operation::Subtract => left.subtract(&right, context),
            Operation::Multiply => left.multiply(&right, context),
            Operation::Divide => left.divide(&right, context),
            Operation::Power(exponent) => left.integer_power(&exponent.into(), context),
            Operation::Root(index) => left.root(&index.into(), context),
        }?))
    }
}

fn of_float(float: f64) -> BigRational {
    BigRational::from_float(float).unwrap()
}

fn square_root(radicand: i64, context: &Context) -> Number {
    Number::from(radicand).root(&2u8.into(), context).unwrap()
}

fn deferred(number: &Number) -> &Deferred {
    match number {
        Number::Deferred(deferred) => deferred,
        _ => panic!("the number is not deferred"),
    }
}

proptest! {
    #![proptest_config(cases(600))]

    #[test]
    fn an_estimate_holds_its_number_and_errors_come_as_without_it(formula in formula()) {
        let context = &Context::default();
        let (filtered, direct) = (formula.evaluate(true, context), formula.evaluate(false, context));
        prop_assert_eq!(filtered.is_ok(), direct.is_ok());
        if let (Ok(Number::Deferred(deferred)), Ok(direct)) = (filtered, direct) {
            let estimate = deferred.estimate();
            let (centre, radius) = (of_float(estimate.centre), of_float(estimate.radius));
            let [low, high] = [&centre - &radius, &centre + &radius].map(Number::from);
            prop_assert!(direct.compare(&low, context).unwrap().is_ge());
            prop_assert!(direct.compare(&high, context).unwrap().is_le());
            if deferred.0.shape.is_irrational() || deferred.differs_from_its_conjugate(context).unwrap() {
                let Exact::Real(real) = direct.exact(context).unwrap() else {
                    panic!("a rational passed for irrational");
                };
                let found = real.recognise(context).unwrap();
                prop_assert!(!matches!(found, Recognised::Rational(_)));
            }
        }
    }

    #[test]
    fn floors_and_near_ties_are_those_of_the_exact_path(formula in formula(), bits in 0..70u32) {
        let context = &Context::default();
        let Ok(direct) = formula.evaluate(false, context) else {
            return Ok(());
        };
        // A question can leave the exact number behind, so each gets a new one.
        let filtered = || formula.evaluate(true, context).unwrap();
        let scale = BigUint::ONE << bits;
        let floor = direct.floor_scaled(&scale, context).unwrap();
        let found = filtered().floor_scaled(&scale, context).unwrap();
        prop_assert_eq!((&found.value, found.exact), (&floor.value, floor.exact));
        if direct.sign(context).unwrap().is_gt() {
            let base = BigUint::from(bits + 2);
            let logarithm = direct.floor_log(&base, context).unwrap();
            prop_assert_eq!(filtered().floor_log(&base, context).unwrap(), logarithm);
        }
        for step in 0..2 {
            let near = Number::from(BigRational::new(&floor.value + step, scale.clone().into()));
            let order = direct.compare(&near, context).unwrap();
            prop_assert_eq!(filtered().compare(&near, context).unwrap(), order);
        }
    }

    #[test]
    fn a_tie_and_its_neighbours_are_told_apart(
        (first, second) in (2..1000i64, 2..1000i64),
        bits in 30..80u32,
        side in -1..=1i64,
    ) {
        // √a + √b = √(a + b + 2√(ab)).
        let context = &Context::default();
        let root = |radicand| square_root(radicand, context);
        let sum = root(first).add(&root(second), context).unwrap();
        let nudge = BigRational::new(side.into(), BigInt::ONE << bits);
        let square = Number::from(nudge + BigInt::from(first + second));
        let square = square.add(&root(4 * first * second), context).unwrap();
        let nested = square.root(&2u8.into(), context).unwrap();
        prop_assert_eq!(nested.compare(&sum, context).unwrap(), side.cmp(&0));
    }
}

#[test]
fn a_long_sum_is_printed_and_compared_without_its_exact_value() {
    let context = &Context::default();
    let add = |sum: Number, radicand| sum.add(&square_root(radicand, context), context).unwrap();
    let sum = (1..=100_000).fold(Number::ZERO, add);
    // Each term cut after 30 places, so the true sum is less than 10^−25 above this.
    let cut = |radicand: u32| (BigUint::from(10u8).pow(60) * radicand).sqrt();
    let digits = (1..=100_000).map(cut).sum::<BigUint>().to_string();
    let expected = format!("{}.{}...", &digits[..8], &digits[8..28]);
    assert_eq!(sum.render(context).unwrap(), expected);

    let tiny = Number::from(BigRational::new(1.into(), BigInt::ONE << 80));
    let larger = sum.add(&tiny, context).unwrap();
    assert_eq!(sum.compare(&larger, context).unwrap(), Ordering::Less);
    assert!(deferred(&sum).known().is_none());
}

#[test]
fn a_long_sum_of_both_signs_is_printed_without_its_exact_value() {
    let context = &Context::default();
    let step = |sum: Number, radicand| square_root(radicand, context).subtract(&sum, context);
    let sum = (1..=2_000).try_fold(Number::ZERO, step).unwrap();
    let cut = |radicand: u32| BigInt::from(BigUint::from(10u8).pow(60) * radicand).sqrt();
    let digits = (1..=2_000).fold(BigInt::ZERO, |sum, radicand| cut(radicand) - sum);
    let digits = digits.to_string();
    let expected = format!("{}.{}...", &digits[..2], &digits[2..22]);
    assert_eq!(sum.render(context).unwrap(), expected);
    assert!(deferred(&sum).known().is_none());
}

#[test]
fn a_long_sum_that_cancels_prints_as_its_fraction() {
    let context = &Context::default();
    let mut sum = Number::from(BigRational::new(1.into(), 3.into()));
    for radicand in 2..60 {
        sum = sum
            .add(&square_root(4 * radicand, context), context)
            .unwrap();
        for _ in 0..2 {
            sum = sum
                .subtract(&square_root(radicand, context), context)
                .unwrap();
        }
    }
    assert_eq!(sum.render(context).unwrap(), "1/3");
}

/// Another thread can cause this between any two looks at a number.
#[test]
fn a_number_that_has_turned_out_rational_starts_no_irrational_one() {
    let context = &Context::default();
    let four = (square_root(2, context).multiply(&square_root(8, context), context)).unwrap();
    deferred(&four).exact(context).unwrap();
    let input = || Input::deferred(deferred(&four)).unwrap();
    let product = Deferred::record(Operation::Multiply, input(), input(), context).unwrap();
    assert!(product.is_none());
    let root = four.root(&2u8.into(), context).unwrap();
    assert!(matches!(root, Number::Small(2)));
}

#[test]
fn a_loop_in_one_field_keeps_few_steps() {
    let context = &Context::default();
    let step = square_root(2, context);
    let sum = (0..10_000).fold(Number::ZERO, |sum, _| sum.add(&step, context).unwrap());
    assert!(deferred(&sum).0.depth <= 9);
    let expected = square_root(200_000_000, context);
    assert_eq!(sum.compare(&expected, context).unwrap(), Ordering::Equal);
}
