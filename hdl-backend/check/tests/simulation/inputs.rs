//! Every input of a function, from its declared types alone: the compiler has no say in it.

use num_bigint::BigInt;
use num_rational::BigRational;
use radicand_builtins::Value;
use radicand_hdl::ports::{grouped, inputs};
use radicand_interp::Callable;
use radicand_interp::ir::Type;
use radicand_numbers::Number;

fn types(callable: &Callable) -> impl Iterator<Item = Type> {
    inputs(callable).unwrap().into_iter().map(|it| it.declared)
}

pub fn input_bits(callable: &Callable) -> u64 {
    types(callable).map(Type::width).sum()
}

fn values(declared: Type) -> Vec<Value> {
    if declared == Type::Boolean {
        return vec![false.into(), true.into()];
    }
    let (low, high) = declared.steps();
    let steps = i64::try_from(low).unwrap()..=i64::try_from(high).unwrap();
    let unit = BigRational::new(BigInt::ONE, BigInt::ONE << declared.fraction_bits());
    Vec::from_iter(steps.map(|step| Number::from(&unit * BigInt::from(step)).into()))
}

pub fn every_input(callable: &Callable) -> impl Iterator<Item = Vec<Value>> {
    let choices = Vec::from_iter(types(callable).map(values));
    let count: usize = choices.iter().map(Vec::len).product();
    (0..count).map(move |mut rest| {
        let pick = |own: &Vec<Value>| {
            let value = own[rest % own.len()].clone();
            rest /= own.len();
            value
        };
        grouped(callable, choices.iter().map(pick).collect(), Value::tuple).unwrap()
    })
}
